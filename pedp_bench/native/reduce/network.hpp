// What elimination leaves, laid out for search: `Network` says what is allowed, `Kernel` adds
// what it is worth.
#pragma once

#include "reduce/elimination.hpp"

namespace bnr {

// For each of the 16 sets of states at one end of a link, the states that fit at the other end.
struct Relation {
    constexpr void allow(int near, States far) {
        constexpr std::uint64_t kSetsHolding[] = {0x1010101010101010, 0x1100110011001100,
                                                  0x1111000011110000, 0x1111111100000000};
        nibbles |= kSetsHolding[near] * far;
    }
    constexpr States fitting(States near) const { return nibbles >> 4 * near & 15; }

    std::uint64_t nibbles;
};

constexpr Relation kEdgeRelation = [] {
    Relation relation{};
    relation.allow(kWhite, 1 << kAway);
    relation.allow(kAway, 1 << kWhite);
    relation.allow(kBlack, 1 << kBlack | 1 << kHere);
    relation.allow(kHere, 1 << kBlack | 1 << kHere);
    return relation;
}();

struct Port {
    int neighbour;
    std::uint8_t back_index;  // of the link's port at the neighbour
    bool thin, far_thin;

    Labels back() const { return port_label(back_index); }
};

// Whether a link can no longer tell apart the states that are left at a port.
constexpr bool decided(States states, bool thin) {
    return !several(states) || (thin && states == (1 << kBlack | 1 << kHere));
}

struct Network {
    Vec<int> first_port;  // of each vertex, and one past the last
    Vec<Port> ports;
    Vec<Labels> labels;       // those that the vertex's row allows
    Vec<Labels> tabled;       // each vertex's ports whose link is no `kPerfectEdge`
    Vec<Relation> relations;  // of each port; unset at vertices with nothing `tabled`
    Vec<int> hubs;  // the hub of which each vertex is a copy, or itself; empty if there is no copy

    int hub(int vertex) const { return hubs.empty() ? vertex : hubs[vertex]; }
    int size() const { return length(labels); }
    int degree(int vertex) const { return first_port[vertex + 1] - first_port[vertex]; }
    Labels all_ports(int vertex) const { return (port_label(degree(vertex)) - 1) & kPortLabels; }
    int port_id(int vertex, Labels set) const { return first_port[vertex] + first_port_index(set); }
    const Port& port(int vertex, Labels set) const { return ports[port_id(vertex, set)]; }
    Relation relation(int vertex, Labels set) const {
        return tabled[vertex] ? relations[port_id(vertex, set)] : kEdgeRelation;
    }
    int twin_id(const Port& port) const { return first_port[port.neighbour] + port.back_index; }
};

constexpr State row_state(Labels label) {
    if (label & kPortLabels) return kAway;
    return label == kWhiteLabel ? kWhite : label == kBlackLabel ? kBlack : kHere;
}

template <class Ring>
struct Kernel : Network {
    using Value = typename Ring::Value;

    Kernel(const Graph& graph, bool eliminate, Budget& budget);

    const Value& vertex_value(int vertex, Labels label) const {
        return elimination.row(origin[vertex])[row_state(label)];
    }
    Value link_value(int port_id, int near, int far) const {
        return elimination.entry(end_of[port_id], near, far);
    }
    auto link_table(int port_id) const { return elimination.table_from(end_of[port_id]); }

    Elimination<Ring> elimination;
    Vec<int> origin;  // each vertex's number in `elimination`
    Vec<int> end_of;  // each port's
};

}  // namespace bnr
