#include "propagation.hpp"

namespace bnr {

Domains::Domains(const Network& network, Budget& budget)
    : network_(network),
      budget_(budget),
      labels_(network.labels),
      waiting_(network.size(), false),
      trail_(network.ports.size() + 3 * labels_.size() + 1) {}

bool Domains::start() {
    for (int vertex = 0; vertex < network_.size(); ++vertex)
        if (!labels_[vertex] || !revise(vertex)) return false;
    return propagate();
}

// Whether a neighbour changes is hard to predict, so the loop does not branch on it.
bool Domains::revise(int vertex) {
    const Labels own = labels_[vertex];
    const Port* port = network_.ports.data() + network_.first_port[vertex];
    const Port* const last = port + network_.degree(vertex);
    int changes = changes_;
    for (Labels at = port_label(0); port != last; ++port, at <<= 1) {
        const int neighbour = port->neighbour;
        const Labels before = labels_[neighbour];
        const Labels after =
            before & labels_showing(port->back(), port->relation.fitting(states_at(at, own)));
        if (!after) break;
        labels_[neighbour] = after;
        trail_[changes] = {neighbour, before};
        changes += after != before;
        waiting_[neighbour] |= after != before;
    }
    changes_ = changes;
    return port == last;
}

bool Domains::propagate() {
    Work work = 1;
    bool consistent = true;
    while (consistent && propagated_ < changes_) {
        const int vertex = trail_[propagated_++].vertex;
        if (!waiting_[vertex]) continue;
        waiting_[vertex] = false;
        work += network_.degree(vertex);
        consistent = revise(vertex);
    }
    budget_.spend(work);
    return consistent;
}

void Domains::undo(int mark) {
    assert(mark <= changes_);
    for (int i = changes_; i-- > mark;) labels_[trail_[i].vertex] = trail_[i].before;
    changes_ = mark;
    propagated_ = std::min(propagated_, mark);
}

}  // namespace bnr
