#include "search/enumeration.hpp"

namespace bnr {

Enumeration::Enumeration(Parity& parity, Component component, Prober* prober)
    : parity_(parity),
      domains_(parity.domains()),
      prober_(prober),
      component_(component),
      start_(domains_.mark()),
      cursor_{0, start_, component.begin()} {
    const Network& network = domains_.network();
    int busiest = -1, most = 0;
    for (const Member member : component) {
        const int vertex = member.vertex;
        if (!several(domains_[vertex])) continue;
        if (network.degree(vertex) > most) most = network.degree(vertex), busiest = vertex;
        if (prober && domains_[vertex] != network.labels[vertex]) seeds_.push_back(vertex);
    }
    // A few constrained places steer the search; many would only scatter it.
    if (seeds_.size() * seeds_.size() > static_cast<std::size_t>(component.size())) seeds_.clear();
    if (seeds_.empty() && busiest >= 0) seeds_.push_back(busiest);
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
            consistent_ = descend(other.vertex, ~other.labels);
        } else if (alternatives_.empty()) {
            abandon();
            return kExhausted;
        } else {
            const Alternative other = alternatives_.back();
            alternatives_.pop_back();
            parity_.undo(other.mark);
            cursor_ = other.cursor;
            consistent_ = descend(other.vertex, other.labels);
        }
        ++nodes_;
    }
    return kPaused;
}

bool Enumeration::descend(int vertex, Labels labels) {
    const int mark = domains_.mark();
    if (!parity_.assume(vertex, labels)) return false;
    return !prober_ || (prober_->probe_changes(mark, component_) && parity_.propagate());
}

int Enumeration::open_vertex() {
    for (; cursor_.seed < length(seeds_); ++cursor_.seed)
        if (several(domains_[seeds_[cursor_.seed]])) return seeds_[cursor_.seed];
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
    if (!whiteness_open(own)) {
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
