#include "infer/propagation.hpp"

namespace bnr {

Domains::Domains(const Network& network, Budget& budget)
    : network_(network),
      budget_(budget),
      labels_(network.labels),
      revised_(labels_.size()),
      trail_(network.ports.size() + 3 * labels_.size() + 1) {}

// Whether a neighbour changes is hard to predict, so the loop does not branch on it.
template <class Allowed>
inline bool Domains::restrict_neighbours(int vertex, Allowed allowed) {
    const Port* port = network_.ports.data() + network_.first_port[vertex];
    const Port* const last = port + network_.degree(vertex);
    Labels* const labels = labels_.data();
    Change* change = trail_.data() + changes_;
    for (Labels at = port_label(0); port != last; ++port, at <<= 1) {
        const int neighbour = port->neighbour;
        const Labels before = labels[neighbour], after = before & allowed(*port, at);
        if (!after) break;
        labels[neighbour] = after;
        *change = {neighbour, before};
        change += after != before;
    }
    changes_ = static_cast<int>(change - trail_.data());
    return port == last;
}

inline bool Domains::revise(int vertex) {
    const Labels own = revised_[vertex] = labels_[vertex];
    if (network_.tabled[vertex]) {
        const Relation* relation = network_.relations.data() + network_.first_port[vertex];
        return restrict_neighbours(vertex, [own, &relation](const Port& port, Labels at) {
            return labels_showing(port.back(), relation++->fitting(states_at(at, own)));
        });
    }

    // Plain edges differ only in whether they may lead to the mate.
    const Labels yellow = own & kYellowLabels;
    const Labels if_white = own & kWhiteLabel ? kYellowLabels : 0;
    const Labels if_chosen = own & kBlackLabel ? ~Labels{0} : 0;
    if (if_white && if_chosen && several(yellow)) return true;
    const Labels to_other = if_white | (if_chosen & kBlackLabel) | (yellow ? kWhiteLabel : 0);
    const Labels to_mate = if_white | kBlackLabel | (several(yellow) ? kWhiteLabel : 0);
    const Labels flip_other = if_white ^ (if_chosen & kYellowLabels), flip_mate = ~if_white;
    return restrict_neighbours(vertex, [=](const Port& port, Labels at) {
        const Labels mate = 0 - Labels{(own & at) != 0};
        return (to_other ^ (mate & (to_other ^ to_mate))) ^
               (port.back() & (flip_other ^ (mate & (flip_other ^ flip_mate))));
    });
}

bool Domains::start() {
    for (int vertex = 0; vertex < network_.size(); ++vertex)
        if (!labels_[vertex] || !revise(vertex)) return false;
    return propagate();
}

bool Domains::propagate(Work most) {
    constexpr int kLookAhead = 12;  // in a large graph, the time goes on waiting for memory
    Work work = 1;
    bool consistent = true;
    while (consistent && propagated_ < changes_ && work < most) {
        if (const int soon = propagated_ + kLookAhead; soon < changes_)
            prefetch(network_.ports.data() + network_.first_port[trail_[soon].vertex]);
        const int vertex = trail_[propagated_++].vertex;
        if (revised_[vertex] == labels_[vertex]) continue;
        work += network_.degree(vertex);
        consistent = revise(vertex);
    }
    budget_.spend(work);
    return consistent;
}

void Domains::undo(int mark) {
    assert(mark <= changes_);
    for (int i = changes_; i-- > mark;) {
        const auto [vertex, before] = trail_[i];
        labels_[vertex] = before;
        revised_[vertex] = 0;
    }
    changes_ = mark;
    propagated_ = std::min(propagated_, mark);
}

}  // namespace bnr
