// Components: the parts of a subproblem that no longer interact.
//
// Once one port of a link is decided, the link's value depends on the other end alone, and after
// propagation it allows every label that is left there. So only links with two undecided ports
// tie vertices together. The value of a subproblem is the product of the values of the connected
// components under those links, of the vertices that have none, and of the links decided at both
// ends.
#pragma once

#include "infer/propagation.hpp"

namespace bnr {

struct Member {
    int vertex;
    Labels live;     // ports of links that are undecided at both ends
    Labels hanging;  // ports of links that are undecided at this end only
};

struct Component {
    const Member* first = nullptr;
    const Member* last = nullptr;

    Component() = default;
    Component(const Member* from, const Member* to) : first(from), last(to) {}
    Component(const Vec<Member>& all) : first(all.data()), last(first + all.size()) {}

    const Member* begin() const { return first; }
    const Member* end() const { return last; }
    int size() const { return static_cast<int>(last - first); }
};

// Every vertex, with every link counted as live.
Vec<Member> whole(const Network& network);

struct Partition {
    struct DecidedLink {
        int vertex;
        Labels port;
    };

    Vec<Member> members;
    Vec<Component> components;  // smallest first; each keeps the order of its members
    Vec<Member> lone;
    Vec<DecidedLink> decided;
};

class Splitter {
public:
    // With `separate` off, all vertices with a live link stay in one component.
    Splitter(const Domains& domains, bool separate);

    void split(Component component, Partition& into);

private:
    Member update(Member member, Partition& into) const;
    int number_components();

    const Domains& domains_;
    bool separate_;
    Vec<Member> linked_;
    Vec<int> position_, number_, stack_, sizes_;
};

// The value of a link whose far port is decided, given labels at this end that show one state.
template <class Ring>
auto link_value(const Kernel<Ring>& kernel, int vertex, Labels port, Labels own, Labels far) {
    const int id = kernel.port_id(vertex, port);
    return kernel.link_value(id, first_state_at(port, own),
                             first_state_at(kernel.ports[id].back(), far));
}

// The value of a label together with the vertex's hanging links.
template <class Ring>
auto label_value(const Kernel<Ring>& kernel, const Domains& domains, Member member, Labels label) {
    auto value = kernel.vertex_value(member.vertex, label);
    for (Labels ports = member.hanging; ports; ports &= ports - 1) {
        const Labels far = domains[kernel.port(member.vertex, ports).neighbour];
        value = Ring::times(value, link_value(kernel, member.vertex, lowest(ports), label, far));
    }
    return value;
}

// A vertex's row with every port folded in that is not live, and only the labels that are left.
template <class Ring>
auto inner_row(const Kernel<Ring>& kernel, const Domains& domains, Member member) {
    const Labels own = domains[member.vertex];
    auto row = kernel.elimination.row(kernel.origin[member.vertex]);
    if (!(own & kWhiteLabel)) row[kWhite] = Ring::zero();
    if (!(own & kBlackLabel)) row[kBlack] = Ring::zero();
    if (!(own & kInnerLabel)) row[kHere] = Ring::zero();
    // A decided port that may hold the mate is the only one that may.
    if (own & kPortLabels & ~member.live & ~member.hanging) Ring::add(row[kHere], row[kAway]);
    for (Labels ports = member.hanging; ports; ports &= ports - 1) {
        const int id = kernel.port_id(member.vertex, ports);
        const Port& port = kernel.ports[id];
        const State far = first_state_at(port.back(), domains[port.neighbour]);
        decltype(row) joined = {Ring::zero(), Ring::zero(), Ring::zero(), Ring::zero()};
#pragma GCC unroll 5
        for (const auto [whole, first, second] : kSharings)
            if (second != kHere || (own & lowest(ports)))
                Ring::add(joined[whole],
                          Ring::times(row[first], kernel.link_value(id, second, far)));
        row = std::move(joined);
    }
    return row;
}

template <class Ring>
auto decided_value(const Kernel<Ring>& kernel, const Domains& domains, const Partition& partition) {
    auto value = Ring::one();
    for (const auto [vertex, port] : partition.decided) {
        const Labels far = domains[kernel.port(vertex, port).neighbour];
        value = Ring::times(value, link_value(kernel, vertex, port, domains[vertex], far));
    }
    return value;
}

// The cheapest of these labels that is left, and its `label_value`.
std::pair<Labels, Cost> cheapest_of(const Kernel<Cheapest>& kernel, const Domains& domains,
                                    Member member, Labels labels);

// A lower bound on a component that needs no search: every vertex and link at its cheapest.
Cost least_cost(const Kernel<Cheapest>& kernel, Component component);

// The cost of all but the components. Writes the best label of each lone vertex.
Cost settle(const Kernel<Cheapest>& kernel, const Domains& domains, const Partition& partition,
            Vec<Labels>& labelling);

// The cost of a component in a feasible labelling of it and its neighbours.
Cost cost_of(const Kernel<Cheapest>& kernel, Component component, const Vec<Labels>& labelling);

}  // namespace bnr
