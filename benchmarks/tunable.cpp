// The end of the one file that tunable.py compiles: a run of bnr that tells its work.
#include "count/by_tables.hpp"
#include "count/counting.hpp"
#include "solver.hpp"

// `edges` has both ends and the cost of each, or 0 for none. `out` gets the work, the bound and the
// best cost. For a count the last two only tell, by being equal, that it has ended.
extern "C" void run(int kind, bool counts, int order, int size, const std::int64_t* edges,
                    std::int64_t most_work, std::int64_t* out) {
    using namespace bnr;
    Graph graph;
    graph.order = order;
    graph.kind = std::array{&kPerfect, &kEfficient, &kPlain, &kMatching}[kind];
    for (const std::int64_t* edge = edges; edge != edges + 3 * size; edge += 3) {
        graph.edges.push_back({static_cast<int>(edge[0]), static_cast<int>(edge[1])});
        if (edge[2]) graph.costs.push_back(edge[2]);
    }
    Limits limits;
    limits.work = most_work, limits.bytes = 1 << 30;
    if (!counts) {
        const Outcome outcome = solve(graph, {}, limits);
        for (const Ledger::Account& account : outcome.accounts) out[0] += account.work;
        out[1] = outcome.status == Status::kInfeasible ? kMaxTotalCost : outcome.bound;
        if (!outcome.chosen) out[2] = kMaxTotalCost;
        else
            for (const int edge : *outcome.chosen) out[2] += graph.costs[edge];
        return;
    }
    Budget budget(limits);
    try {
        if (graph.kind == &kPerfect) Counter(graph, {}, budget).count();
        else count_by_tables(graph, true, budget);
        out[0] = budget.spent();
    } catch (...) {
        out[0] = most_work, out[2] = 1;
    }
}
