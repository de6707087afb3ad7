#include "count/by_solving.hpp"

#include <algorithm>

#include "plain/matching.hpp"

namespace bnr {

constexpr Work kSolvingAnEdge = 100;

ListingBySolving::ListingBySolving(Graph graph, Limits limits)
    : graph_(std::move(graph)),
      limits_(limits),
      budget_(std::move(limits)),
      is_costless_(std::count(graph_.costs.begin(), graph_.costs.end(), 0) ==
                   length(graph_.costs)) {}

std::optional<Vec<int>> ListingBySolving::next() {
    while (!std::exchange(started_, true) || next_case()) {
        std::optional<Vec<int>> chosen = solve_case();
        if (!chosen) continue;
        graph_.forces.resize(graph_.edges.size(), Force::kNone);
        Cases& cases = stack_.emplace_back();
        for (const int edge : *chosen)
            if (graph_.forces[edge] == Force::kNone) {
                cases.edges.push_back(edge);
                graph_.forces[edge] = Force::kIncluded;
            }
        cases.excluded = length(cases.edges);
        return chosen;
    }
    return std::nullopt;
}

bool ListingBySolving::next_case() {
    for (; !stack_.empty(); stack_.pop_back()) {
        auto& [edges, excluded] = stack_.back();
        if (excluded < length(edges)) graph_.forces[edges[excluded]] = Force::kNone;
        if (--excluded < 0) continue;
        graph_.forces[edges[excluded]] = Force::kExcluded;
        return true;
    }
    return false;
}

std::optional<Vec<int>> ListingBySolving::solve_case() {
    budget_.spend(kSolvingAnEdge * length(graph_.edges));
    if (graph_.kind == &kMatching) {
        std::optional<Vec<int>> greedy = is_costless_ ? greedy_matching(graph_) : std::nullopt;
        return greedy ? greedy : cheapest(graph_);
    }
    Graph generous = graph_;
    generous.forces.resize(graph_.edges.size(), Force::kNone);
    for (int edge = 0; edge < length(graph_.edges); ++edge)
        if (!graph_.costs[edge] && generous.forces[edge] == Force::kNone)
            generous.forces[edge] = Force::kIncluded;
    return cheapest(generous);
}

std::optional<Vec<int>> ListingBySolving::cheapest(const Graph& graph) {
    limits_.seconds = budget_.seconds_left();
    Outcome outcome = solve(graph, Techniques(), limits_);
    if (outcome.status == Status::kTimeLimit) throw OutOfTime{};
    if (outcome.status == Status::kMemoryLimit) throw std::bad_alloc();
    if (outcome.status == Status::kInfeasible) return std::nullopt;
    if (!optimum_) optimum_ = outcome.bound;
    return outcome.bound == *optimum_ ? std::move(outcome.chosen) : std::nullopt;
}

}  // namespace bnr
