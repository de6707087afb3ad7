// Listing: every labelling of the kernel, and for each every way to undo the elimination.
#include "infer/probing.hpp"
#include "reduce/expansion.hpp"
#include "search/enumeration.hpp"
#include "solver.hpp"

namespace bnr {

struct Listing::Progress {
    Progress(Graph input, Limits limits)
        : graph(std::move(input)),
          budget(std::move(limits)),
          kernel(graph, true, budget),
          domains(kernel, budget),
          parity(domains),
          prober(domains),
          all(whole(kernel)) {
        if (!Cheapest::is_zero(kernel.elimination.constant()) && domains.start() &&
            prober.probe_all(all, 100 * Work{length(kernel.ports)}) && parity.adopt(all))
            labellings.emplace(parity, all, &prober);
    }

    Graph graph;
    Budget budget;
    Kernel<Cheapest> kernel;
    Domains domains;
    Parity parity;
    Prober prober;
    Vec<Member> all;
    std::optional<Enumeration> labellings;
    Expansions expansions;
};

// Backtracking alone is a poor way to learn that there is no solution.
Listing::Listing(Graph graph, Limits limits) {
    graph.costs.assign(graph.edges.size(), 0);
    if (graph.efficient && solve(graph, Techniques(), limits).status == Status::kInfeasible) return;
    progress_ = std::make_unique<Progress>(std::move(graph), std::move(limits));
}

Listing::~Listing() = default;

std::optional<Vec<int>> Listing::next() {
    if (!progress_ || !progress_->labellings) return std::nullopt;
    Progress& at = *progress_;
    if (!at.expansions.advance() && at.labellings->next(kEndless) != Enumeration::kSolution)
        return std::nullopt;
    return at.expansions.current(at.graph, at.kernel, at.domains.all());
}

}  // namespace bnr
