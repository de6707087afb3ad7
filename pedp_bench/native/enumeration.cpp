#include "enumeration.hpp"

namespace bnr {

Enumeration::Enumeration(Parity& parity, Component component)
    : parity_(parity),
      domains_(parity.domains()),
      component_(component),
      start_(domains_.mark()),
      cursor_{start_, component.begin()} {
    int most = 0;
    for (const Member member : component) {
        const int degree = domains_.network().degree(member.vertex);
        if (degree > most && several(domains_[member.vertex])) most = degree, busiest_ = member.vertex;
    }
    alternatives_.reserve(32);
}

Enumeration::Event Enumeration::next(Work until) {
    while (domains_.budget().spent() < until) {
        if (consistent_) {
            const int vertex = open_vertex();
            if (vertex < 0) {
                consistent_ = false;
                return kSolution;
            }
            const Alternative other = divide(vertex);
            alternatives_.push_back(other);
            consistent_ = parity_.assume(other.vertex, ~other.labels);
        } else if (alternatives_.empty()) {
            abandon();
            return kExhausted;
        } else {
            const Alternative other = alternatives_.back();
            alternatives_.pop_back();
            parity_.undo(other.mark);
            cursor_ = other.cursor;
            consistent_ = parity_.assume(other.vertex, other.labels);
        }
        ++nodes_;
    }
    return kPaused;
}

int Enumeration::open_vertex() {
    if (domains_.mark() == start_) return busiest_;
    for (; cursor_.change < domains_.mark(); ++cursor_.change)
        if (const int vertex = domains_.changed_vertex(cursor_.change); several(domains_[vertex]))
            return vertex;
    for (; cursor_.member != component_.end(); ++cursor_.member)
        if (several(domains_[cursor_.member->vertex])) return cursor_.member->vertex;
    return -1;
}

// Whether a vertex is white is the most telling question; failing that, whether a neighbour is.
Enumeration::Alternative Enumeration::divide(int vertex) const {
    const Network& network = domains_.network();
    const Labels own = domains_[vertex];
    if (!whiteness_open(own) && 1) {
        int best = -1, most = 0;
        for (Labels ports = own & kPortLabels; ports; ports &= ports - 1) {
            const Port& port = network.port(vertex, ports);
            const int degree = network.degree(port.neighbour);
            if (degree > most && whiteness_open(domains_[port.neighbour]) &&
                !decided(states_at(lowest(ports), own), port.thin))
                most = degree, best = port.neighbour;
        }
        if (best >= 0) vertex = best;
    }
    return {vertex, ~lowest(domains_[vertex]), domains_.mark(), cursor_};
}

}  // namespace bnr
