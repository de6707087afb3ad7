// A run from start to end: whatever ends it, its best solution and its bound are delivered.
#include <numeric>

#include "perfect/small_graphs.hpp"
#include "plain/covering.hpp"
#include "plain/matching.hpp"
#include "schedule/booking.hpp"
#include "schedule/optimiser.hpp"
#include "solver.hpp"

namespace bnr {

namespace {

// `work` returns whether there is a solution.
template <class Function>
Status status_of(Function work) {
    try {
        return work() ? Status::kOptimal : Status::kInfeasible;
    } catch (const OutOfTime&) {
        return Status::kTimeLimit;
    } catch (const std::bad_alloc&) {
        return Status::kMemoryLimit;
    }
}

// `in_input` turns the graph's costs into those that the watcher knows.
template <class Convert>
Outcome optimise(const Graph& graph, const Techniques& techniques, Budget& budget,
                 Convert in_input) {
    Outcome outcome;
    outcome.bound = lowest_conceivable(graph);
    std::optional<Optimiser> optimiser;
    budget.describe = [&](Progress& progress) {
        if (!optimiser) return;
        const Interval known = optimiser->known();
        if (!Cheapest::is_zero(known.upper)) progress.best = in_input(known.upper);
        if (!Cheapest::is_zero(known.lower))
            progress.bound = in_input(std::max(outcome.bound, known.lower));
        progress.nodes = optimiser->nodes();
    };
    outcome.status = status_of([&] {
        budget.enter("eliminating");
        {
            const Booking booking(budget, "elimination");
            optimiser.emplace(graph, techniques, budget);
        }
        return optimiser->run();
    });
    budget.lift();
    if (!optimiser) return outcome;
    outcome.nodes = optimiser->nodes();
    if (outcome.status == Status::kInfeasible) return outcome;
    outcome.chosen = optimiser->best_solution();
    outcome.bound = std::max(outcome.bound, optimiser->known().lower);
    return outcome;
}

// For a run that a limit has ended.
void offer_last(const Graph& graph, Vec<int> chosen, Outcome& outcome) {
    const auto cost = [&](const Vec<int>& edges) {
        return std::accumulate(edges.begin(), edges.end(), Cost{0},
                               [&](Cost sum, int edge) { return sum + graph.costs[edge]; });
    };
    if (!outcome.chosen || cost(chosen) < cost(*outcome.chosen)) outcome.chosen = std::move(chosen);
}

Outcome solve_plain(const Graph& graph, const Techniques& techniques, Budget& budget) {
    std::optional<Estimate> greedy;
    if (!graph.forces.empty() && !(greedy = greedy_estimate(graph))) return {};
    Outcome outcome;
    std::optional<Covering> covering;
    outcome.status = status_of([&] {
        budget.enter("reducing");
        const Booking booking(budget, "reduction");
        covering.emplace(graph, techniques.dominance, budget);
        return true;
    });
    if (covering) {
        const auto in_input = [&](Cost cost) { return covering->input_cost(cost); };
        outcome = optimise(covering->graph, techniques, budget, in_input);
        outcome.bound = in_input(outcome.bound);
        if (outcome.chosen) outcome.chosen = covering->input_edges(*outcome.chosen);
    }
    if (outcome.status == Status::kOptimal) return outcome;

    budget.lift();
    if (!greedy) greedy = greedy_estimate(graph);
    offer_last(graph, greedy->chosen, outcome);
    outcome.bound = covering ? std::max(outcome.bound, greedy->bound) : greedy->bound;
    return outcome;
}

Outcome solve_matching(const Graph& graph, const Techniques& techniques, Budget& budget) {
    if (asks_for_fewest_edges(graph)) {
        Outcome outcome = solve_plain(graph, techniques.fitting(kPlain), budget);
        outcome.chosen = greedy_matching(graph, *outcome.chosen);
        return outcome;
    }
    Outcome outcome =
        optimise(graph, techniques.fitting(kMatching), budget, [](Cost cost) { return cost; });
    if (outcome.status == Status::kOptimal || outcome.status == Status::kInfeasible) return outcome;
    if (const auto greedy = greedy_matching(graph)) offer_last(graph, *greedy, outcome);
    // Every maximal matching dominates.
    if (const auto plain = greedy_estimate(graph))
        outcome.bound = std::max(outcome.bound, plain->bound);
    return outcome;
}

Outcome solve_any(const Graph& graph, const Techniques& techniques, Budget& budget) {
    if (graph.kind->monotone) return solve_plain(graph, techniques.fitting(*graph.kind), budget);
    if (graph.kind == &kMatching) return solve_matching(graph, techniques, budget);
    Outcome outcome =
        optimise(graph, techniques.fitting(*graph.kind), budget, [](Cost cost) { return cost; });
    if (!outcome.chosen && graph.admits_every_edge()) {
        assert(outcome.status == Status::kTimeLimit || outcome.status == Status::kMemoryLimit);
        outcome.chosen.emplace(graph.edges.size());
        std::iota(outcome.chosen->begin(), outcome.chosen->end(), 0);
    }
    return outcome;
}

}  // namespace

Outcome solve(const Graph& graph, const Techniques& techniques, Limits limits) {
    lowest_conceivable(graph);
    if (techniques.bitsets)
        if (std::optional<Outcome> outcome = solve_small(graph)) return std::move(*outcome);
    Budget budget(std::move(limits));
    Outcome outcome = solve_any(graph, techniques, budget);
    outcome.accounts.assign(budget.ledger.begin(), budget.ledger.end());
    return outcome;
}

}  // namespace bnr
