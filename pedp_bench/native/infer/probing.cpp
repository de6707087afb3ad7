#include "infer/probing.hpp"

#include <numeric>

#include "schedule/options.hpp"

namespace bnr {

Prober::Prober(Domains& domains) : domains_(domains), passed_(domains.network().size(), 0) {}

// Failures come soonest where vertices have few links, and next to other failures.
bool Prober::probe_all(Component component, Work allowance) {
    const Network& network = domains_.network();
    int starts[kMaxPorts + 3] = {};
    for (const Member member : component) ++starts[network.degree(member.vertex) + 1];
    std::partial_sum(std::begin(starts), std::end(starts), starts);
    Vec<int> by_degree(component.size());
    for (const Member member : component)
        by_degree[starts[network.degree(member.vertex)]++] = member.vertex;

    credit_ = allowance;
    for (int before = -1; before != domains_.mark() && credit_ > 0;) {
        before = domains_.mark();
        forget();
        for (const int vertex : by_degree) {
            const int mark = domains_.mark();
            if (credit_ > 0 && !(probe(vertex) && follow(mark))) return false;
        }
    }
    return true;
}

bool Prober::probe_changes(int since_mark, Component component) {
    const Work allowance = std::min<Work>(component.size(), tuning::kMostProbing);
    credit_ = std::min<Work>(credit_, 0) + allowance;
    forget();
    return follow(since_mark);
}

bool Prober::follow(int mark) {
    for (int next = mark; next < domains_.mark() && credit_ > 0; ++next)
        if (!probe(domains_.changed_vertex(next))) return false;
    return true;
}

bool Prober::probe(int vertex) {
    while (several(domains_[vertex]) && (domains_[vertex] & ~passed_[vertex])) {
        const Labels label = lowest(domains_[vertex] & ~passed_[vertex]);
        const int mark = domains_.mark();
        const Work before = domains_.budget().spent();
        const bool possible =
            domains_.keep(vertex, label) && domains_.propagate(tuning::kMostProbing);
        for (int i = mark; possible && i < domains_.mark(); ++i) {
            const int other = domains_.changed_vertex(i);
            if (several(domains_[other])) continue;
            if (!passed_[other]) touched_.push_back(other);
            passed_[other] |= domains_[other];
        }
        domains_.undo(mark);
        credit_ -= domains_.budget().spent() - before;
        if (possible) continue;
        credit_ += tuning::kCreditForRemoval;
        if (!domains_.assume(vertex, ~label)) return false;
    }
    return true;
}

void Prober::forget() {
    for (const int vertex : touched_) passed_[vertex] = 0;
    touched_.clear();
}

}  // namespace bnr
