// A run from start to end: whatever ends it, its best solution and its bound are delivered.
#include <numeric>

#include "search/optimiser.hpp"
#include "solver.hpp"

namespace bnr {

Outcome solve(const Graph& graph, const Techniques& techniques, Limits limits) {
    Outcome outcome;
    outcome.bound = lowest_conceivable(graph);
    Budget budget(std::move(limits));
    std::optional<Optimiser> optimiser;
    budget.describe = [&](Progress& progress) {
        if (!optimiser) return;
        const Interval known = optimiser->known();
        if (!Cheapest::is_zero(known.upper)) progress.best = known.upper;
        if (!Cheapest::is_zero(known.lower)) progress.bound = std::max(outcome.bound, known.lower);
        progress.nodes = optimiser->nodes();
    };
    try {
        budget.enter("eliminating");
        optimiser.emplace(graph, techniques, budget);
        outcome.status = optimiser->run() ? Status::kOptimal : Status::kInfeasible;
    } catch (const OutOfTime&) {
        outcome.status = Status::kTimeLimit;
    } catch (const std::bad_alloc&) {
        outcome.status = Status::kMemoryLimit;
    }
    budget.lift();
    if (optimiser) outcome.nodes = optimiser->nodes();
    if (outcome.status == Status::kInfeasible) return outcome;
    if (optimiser) {
        outcome.chosen = optimiser->best_solution();
        outcome.bound = std::max(outcome.bound, optimiser->known().lower);
    }
    if (!outcome.chosen && graph.admits_every_edge()) {
        assert(outcome.status != Status::kOptimal);
        outcome.chosen.emplace(graph.edges.size());
        std::iota(outcome.chosen->begin(), outcome.chosen->end(), 0);
    }
    return outcome;
}

}  // namespace bnr
