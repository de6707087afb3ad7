// Listing: every labelling of the kernel, and for each every way to undo the elimination.
#include "enumeration.hpp"
#include "expansion.hpp"
#include "probing.hpp"
#include "solver.hpp"

namespace bnr {

struct Listing::Progress {
    Progress(Graph input, Limits limits)
        : graph(std::move(input)),
          budget(std::move(limits)),
          kernel(graph, true, budget),
          domains(kernel, budget),
          parity(domains),
          all(whole(kernel)) {
        if (!Cheapest::is_zero(kernel.elimination.constant()) && domains.start() &&
            Prober(domains).probe_all(all, 100 * Work{length(kernel.ports)}) && parity.adopt(all))
            labellings.emplace(parity, all);
    }

    Graph graph;
    Budget budget;
    Kernel<Cheapest> kernel;
    Domains domains;
    Parity parity;
    Vec<Member> all;
    std::optional<Enumeration> labellings;
    Expansions expansions;
};

Listing::Listing(Graph graph, Limits limits) {
    graph.costs.assign(graph.edges.size(), 0);
    progress_ = std::make_unique<Progress>(std::move(graph), std::move(limits));
}

Listing::~Listing() = default;

std::optional<Vec<int>> Listing::next() {
    Progress& at = *progress_;
    if (!at.labellings) return std::nullopt;
    if (!at.expansions.advance() && at.labellings->next(kEndless) != Enumeration::kSolution)
        return std::nullopt;
    return at.expansions.current(at.graph, at.kernel, at.domains.all());
}

}  // namespace bnr
