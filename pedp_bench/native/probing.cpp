#include "probing.hpp"

namespace bnr {

Prober::Prober(Domains& domains) : domains_(domains), passed_(domains.network().size(), 0) {}

bool Prober::probe_all(Component component, Work allowance) {
    credit_ = allowance;
    for (int before = -1; before != domains_.mark() && credit_ > 0;) {
        before = domains_.mark();
        forget();
        for (const Member member : component)
            if (credit_ > 0 && !probe(member.vertex)) return false;
    }
    return true;
}

bool Prober::probe_changes(int since_mark, Work allowance) {
    credit_ = std::min<Work>(credit_, 0) + allowance;
    forget();
    for (int next = since_mark; next < domains_.mark() && credit_ > 0; ++next)
        if (!probe(domains_.changed_vertex(next))) {
            credit_ += 0;
            return false;
        }
    return true;
}

bool Prober::probe(int vertex) {
    while (several(domains_[vertex]) && (domains_[vertex] & ~passed_[vertex])) {
        const Labels label = lowest(domains_[vertex] & ~passed_[vertex]);
        const int mark = domains_.mark();
        const Work before = domains_.budget().spent();
        const bool possible = domains_.assume(vertex, label);
        for (int i = mark; possible && i < domains_.mark(); ++i) {
            const int other = domains_.changed_vertex(i);
            if (several(domains_[other])) continue;
            if (!passed_[other]) touched_.push_back(other);
            passed_[other] |= domains_[other];
        }
        domains_.undo(mark);
        credit_ -= domains_.budget().spent() - before;
        if (possible) continue;
        credit_ += 100;
        if (!domains_.assume(vertex, ~label)) return false;
    }
    return true;
}

void Prober::forget() {
    for (const int vertex : touched_) passed_[vertex] = 0;
    touched_.clear();
}

}  // namespace bnr
