#include "bound.hpp"

#include <cmath>

namespace bnr {
namespace {

constexpr Cost kScaledTotal = Cost{1} << 48;
constexpr Cost kLargestMessage = Cost{1} << 52;

}  // namespace

Bound::Bound(const Kernel<Cheapest>& kernel, const Domains& domains, Component root, Cost total_cost)
    : kernel_(kernel),
      domains_(domains),
      ceiling_(total_cost + 1),
      message_of_(kernel.ports.size()),
      later_(kernel.size()) {
    while (ceiling_ << shift_ < kScaledTotal) ++shift_;
    unit_ = std::ldexp(1.0, -shift_);
    for (const Member member : root) later_[member.vertex] = member.live;
    tables_.reserve(2 * root.size());
    for (const Member member : root)
        for (Labels ports = later_[member.vertex]; ports; ports &= ports - 1) {
            const int id = kernel.port_id(member.vertex, ports);
            const Port& port = kernel.ports[id];
            later_[port.neighbour] &= ~port.back();
            message_of_[id] = 2 * length(tables_);
            message_of_[kernel.twin_id(port)] = 2 * length(tables_) + 1;
            Table& table = tables_.emplace_back();
            for (int near = 0; near < kStates; ++near)
                for (int far = 0; far < kStates; ++far)
                    table[near][far] = scaled(kernel.link_value(id, near, far));
        }
    messages_.assign(2 * tables_.size(), Message{});
    arcs_.reserve(messages_.size());
}

inline Cost Bound::scaled(Cost cost) const {
    return Cheapest::is_zero(cost) ? kInfinite : cost * (Cost{1} << shift_);
}

void Bound::load(Component component) {
    nodes_.resize(component.size());
    arcs_.clear();
    Node* node = nodes_.data();
    for (const Member member : component) {
        const int vertex = member.vertex;
        const auto add_arcs = [&](Labels ports) {
            for (; ports; ports &= ports - 1)
                arcs_.push_back({message_of_[kernel_.port_id(vertex, ports)], lowest(ports)});
            return length(arcs_);
        };
        const auto cheapest = [&](Labels labels) {
            Cost least = kInfinite;
            for (labels &= domains_[vertex]; labels; labels &= labels - 1)
                least = std::min(least, label_value(kernel_, domains_, member, lowest(labels)));
            return scaled(least);
        };
        node->vertex = vertex;
        node->first = length(arcs_);
        node->middle = add_arcs(member.live & ~later_[vertex]);
        node->last = add_arcs(member.live & later_[vertex]);
        node->share = 64 / std::max({1, node->middle - node->first, node->last - node->middle});
        node->inner = kYellowLabels & ~member.live;
        node->white = cheapest(kWhiteLabel);
        node->black = cheapest(kBlackLabel);
        node->away = cheapest(lowest(member.live & domains_[vertex]));
        node->inner_cost = cheapest(node->inner);
        ++node;
    }
    domains_.budget().spend(2 * length(arcs_));
}

// Returns the cost of the vertex's cheapest label. A label that is gone costs `kInfinite`.
template <bool kForward>
inline Cost Bound::visit(Node& node, Sum slack) {
    const Labels own = domains_[node.vertex];
    Cost white = node.white, black = node.black, all_away = 0;
    Cost best = own & node.inner ? node.inner_cost : kInfinite, second = kInfinite;
    Cost mate_costs[kMaxPorts];
    const Arc* const arcs = arcs_.data() + node.first;
    const int degree = node.last - node.first, earlier = node.middle - node.first;
    for (int i = 0; i < degree; ++i) {
        const Message& in = messages_[arcs[i].message];
        white += in[kWhite];
        black += in[kBlack];
        all_away += in[kAway];
        const Cost cost = own & arcs[i].port ? node.away + in[kHere] - in[kAway] : kInfinite;
        mate_costs[i] = cost;
        second = std::min(second, std::max(best, cost));
        best = std::min(best, cost);
    }
    white = own & kWhiteLabel ? white : kInfinite;
    black = own & kBlackLabel ? black : kInfinite;
    const Cost least = std::min({white, black, all_away + best});
    white -= least, black -= least, all_away -= least;

    if (!kForward) {
        node.excess = {white, black, all_away + best};
        const Cost most = static_cast<Cost>(std::clamp<Sum>(slack - least, -1, kInfinite / 2));
        Labels dear = (white > most ? kWhiteLabel : 0) | (black > most ? kBlackLabel : 0) |
                      (all_away + node.inner_cost > most ? node.inner : 0);
        for (int i = 0; i < degree; ++i) dear |= all_away + mate_costs[i] > most ? arcs[i].port : 0;
        if (dear & own) removals_.push_back({node.vertex, dear});
    }

    const auto share = [&](Cost excess) { return (excess >> 6) * node.share; };
    white = share(white), black = share(black);
    for (int i = kForward ? earlier : 0; i < (kForward ? degree : earlier); ++i) {
        const int message = arcs[i].message;
        const Message& in = messages_[message];
        const Cost offer[kStates] = {
            white - in[kWhite], black - in[kBlack],
            share(all_away + (mate_costs[i] == best ? second : best)) - in[kAway],
            share(all_away + mate_costs[i]) - in[kHere]};
        const Table& table = tables_[message >> 1];
        Message& out = messages_[message ^ 1];
#pragma GCC unroll 4
        for (int far = 0; far < kStates; ++far) {
            Cost passed = kLargestMessage;
#pragma GCC unroll 4
            for (int near = 0; near < kStates; ++near)
                passed = std::min(passed, offer[near] + (kForward ? table[near][far] : table[far][near]));
            out[far] = passed;
        }
    }
    return least;
}

double Bound::sweep(Cost cutoff) {
    assert(cutoff <= ceiling_);
    domains_.budget().spend(4 * length(arcs_));
    removals_.clear();
    const Sum highest = Sum{cutoff - 1} * (Cost{1} << shift_);  // that admits a cheaper solution
    Sum total = 0;
    for (Node& node : nodes_) total += node.least = visit<true>(node, 0);
    // After the way there, `total` is a valid bound at every step of the way back.
    for (auto node = nodes_.rbegin(); node != nodes_.rend() && total <= highest; ++node) {
        total -= node->least;
        total += visit<false>(*node, highest - total);
    }
    if (total > highest) return static_cast<double>(proven_ = cutoff);
    const Cost bound = static_cast<Cost>(std::max<Sum>(total, -kInfinite));
    proven_ = -(-bound >> shift_);
    return in_costs(bound);
}

Labels Bound::cheapest_label(int position) const {
    const Node& node = nodes_[position];
    const Labels own = domains_[node.vertex];
    if (!node.excess.white && (own & kWhiteLabel)) return kWhiteLabel;
    if (!node.excess.black && (own & kBlackLabel)) return kBlackLabel;
    Labels label = lowest(own & node.inner);
    Cost least = label ? node.inner_cost : kInfinite;
    for (int a = node.first; a < node.last; ++a) {
        const Message& in = messages_[arcs_[a].message];
        const Cost cost = node.away + in[kHere] - in[kAway];
        if ((own & arcs_[a].port) && cost < least) least = cost, label = arcs_[a].port;
    }
    return label ? label : lowest(own);
}

// A sweep starts by overwriting the messages at later ends, so only the others are kept.
void Bound::save(Vec<Message>& into) const {
    into.resize(arcs_.size() / 2);
    Message* next = into.data();
    for (const Node& node : nodes_)
        for (int a = node.middle; a < node.last; ++a) *next++ = messages_[arcs_[a].message];
}

void Bound::restore(Component component, const Vec<Message>& from) {
    const Message* next = from.data();
    for (const Member member : component)
        for (Labels ports = member.live & later_[member.vertex]; ports; ports &= ports - 1)
            messages_[message_of_[kernel_.port_id(member.vertex, ports)]] = *next++;
}

}  // namespace bnr
