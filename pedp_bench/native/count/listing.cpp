// Listing: every cheapest labelling of the kernel, and for each every cheapest way to undo the
// elimination. Without costs, these are all the solutions.
#include "count/by_solving.hpp"
#include "count/optimal_labellings.hpp"
#include "perfect/cases.hpp"
#include "reduce/expansion.hpp"
#include "search/enumeration.hpp"
#include "solver.hpp"

namespace bnr {

struct Listing::Position {
    Position(Graph input, Limits limits)
        : graph(std::move(input)),
          budget(std::move(limits)),
          kernel(graph, true, budget),
          domains(kernel, budget),
          parity(domains),
          prober(domains),
          all(whole(kernel)) {
        if (Cheapest::is_zero(kernel.elimination.constant()) || !domains.start() ||
            !prober.probe_all(all, tuning::kCountProbing * Work{length(kernel.ports)}) ||
            !parity.adopt(all) ||
            !Cases(parity, all, Techniques()).close_impossible(tuning::kThoroughly))
            return;
        const auto costs_something = [](Cost cost) { return cost != 0; };
        if (std::any_of(graph.costs.begin(), graph.costs.end(), costs_something))
            cheapest.emplace(kernel, parity, all);
        else every.emplace(parity, all, &prober);
    }

    bool next_labelling() {
        if (cheapest) return cheapest->next();
        return every && every->next(kEndless) == Enumeration::kSolution;
    }

    Graph graph;
    Budget budget;
    Kernel<Cheapest> kernel;
    Domains domains;
    Parity parity;
    Prober prober;
    Vec<Member> all;
    std::optional<Enumeration> every;
    std::optional<OptimalLabellings> cheapest;
    Expansions expansions;
};

Listing::Listing(Graph graph, Limits limits) {
    lowest_conceivable(graph);
    if (!(graph.kind->edge == kPerfectEdge)) {
        by_solving_ = std::make_unique<ListingBySolving>(std::move(graph), std::move(limits));
        return;
    }
    // Backtracking alone is a poor way to learn that there is no solution.
    if (!graph.admits_every_edge()) {
        Graph costless = graph;
        costless.costs.assign(graph.edges.size(), 0);
        const Status status = solve(costless, Techniques(), limits).status;
        if (status == Status::kTimeLimit) throw OutOfTime{};
        if (status == Status::kMemoryLimit) throw std::bad_alloc();
        if (status == Status::kInfeasible) return;
    }
    position_ = std::make_unique<Position>(std::move(graph), std::move(limits));
}

Listing::~Listing() = default;

std::optional<Vec<int>> Listing::next() {
    if (by_solving_) return by_solving_->next();
    if (!position_) return std::nullopt;
    Position& at = *position_;
    at.budget.spend(length(at.graph.edges));
    if (!at.expansions.advance() && !at.next_labelling()) return std::nullopt;
    return at.expansions.current(at.graph, at.kernel, at.domains.all());
}

}  // namespace bnr
