#include "perfect/small_graphs.hpp"

#include "perfect/colour_search.hpp"

namespace bnr {
namespace {

using bitsets::take_first;

// No edge has two white ends, so the cheapest solution is the one whose white vertices save most.
template <class Set>
struct GreatestSaving {
    struct Value {
        Cost saved;
        double ways;  // to save that much; exact below `kMostWays`
        Set white;    // of one of them
    };

    static Value none() { return {-kMaxTotalCost, 0, {}}; }
    static bool is_none(const Value& value) { return value.ways == 0; }
    Value of_white(Set white) const {
        Value value{0, 1, white};
        while (white) value.saved += savings[take_first(white)];
        return value;
    }
    static Value either(const Value& a, const Value& b) {
        if (a.saved == b.saved) return {a.saved, a.ways + b.ways, a.white};
        return a.saved > b.saved ? a : b;
    }
    static Value both(const Value& a, const Value& b) {
        return is_none(b) ? b : Value{a.saved + b.saved, a.ways * b.ways, a.white | b.white};
    }

    std::array<Cost, bitsets::SmallGraph<Set>::kMostVertices> savings{};
};

constexpr double kMostWays = 0x1p53;

struct Searched {
    Outcome outcome;
    double ways;
};

template <class Set>
std::optional<Searched> search_with(const Graph& graph) {
    bitsets::SmallGraph<Set> small;
    GreatestSaving<Set> measure;
    small.clear(graph.order);
    for (const auto [u, v] : graph.edges) small.join(u, v);
    Cost total = 0;
    for (int edge = 0; edge < length(graph.costs); ++edge) {
        total += graph.costs[edge];
        for (const int end : graph.edges[edge]) measure.savings[end] += graph.costs[edge];
    }

    const Work allowed = tuning::kBitsetSteps * small.edges;
    bitsets::Steps steps(allowed);
    const auto best = bitsets::ColourSearch(small, measure, graph.kind == &kEfficient, steps).run();
    if (steps.ran_out()) return std::nullopt;

    Searched found{{}, best.ways};
    found.outcome.nodes = allowed - steps.left() - 1;
    const int solutions = !measure.is_none(best);
    found.outcome.accounts = {{"bitsets", found.outcome.nodes + 1, solutions, 1, 1}};
    if (!solutions) return found;
    found.outcome.status = Status::kOptimal;
    found.outcome.bound = total - best.saved;
    Vec<int>& chosen = found.outcome.chosen.emplace();
    chosen.reserve(small.edges);
    for (int edge = 0; edge < small.edges; ++edge) {
        const auto [u, v] = graph.edges[edge];
        if (!(best.white & (bitsets::only<Set>(u) | bitsets::only<Set>(v)))) chosen.push_back(edge);
    }
    return found;
}

std::optional<Searched> search_small(const Graph& graph) {
    using bitsets::TwoWords, bitsets::Word;
    if (!(graph.kind->edge == kPerfectEdge) || !graph.forces.empty()) return std::nullopt;
    if (graph.order <= 64) return search_with<Word>(graph);
    if (graph.order <= 128) return search_with<TwoWords>(graph);
    return std::nullopt;  // wider sets were no faster than the kernel
}

}  // namespace

std::optional<Outcome> solve_small(const Graph& graph) {
    std::optional<Searched> found = search_small(graph);
    if (!found) return std::nullopt;
    return std::move(found->outcome);
}

std::optional<std::uint64_t> count_small(const Graph& graph) {
    const std::optional<Searched> found = search_small(graph);
    if (!found || found->ways >= kMostWays) return std::nullopt;
    return static_cast<std::uint64_t>(found->ways);
}

}  // namespace bnr
