// The vocabulary of the solver.
//
// A vertex is white if no chosen edge touches it, yellow if one does (the edge to its mate), and
// black if it has two or more edges and all are chosen. In a perfect edge dominating set there is
// no other kind, and every edge is either chosen or joins a white and a yellow vertex.
//
// Vertices are joined by links, each an edge or a whole subgraph between two vertices. The end of
// a link is a port. A vertex takes one label: white, black, or yellow with the port of its mate.
// All that a link sees of a label is one of four states.
#pragma once

#include <cassert>
#include <cstdint>

namespace bnr {

enum State : std::uint8_t {
    kWhite,
    kBlack,
    kAway,  // yellow, and the mate is not in this link
    kHere,  // yellow, and the mate is in this link
};
constexpr int kStates = 4;

using States = unsigned;       // a set of states
using Labels = std::uint32_t;  // a set of labels; a single label is a set of one

constexpr Labels kWhiteLabel = 1;
constexpr Labels kBlackLabel = 2;
constexpr Labels kInnerLabel = 4;  // yellow, with the mate in what was eliminated into the vertex
constexpr Labels kYellowLabels = ~Labels{3};
constexpr Labels kPortLabels = ~Labels{7};
constexpr int kMaxPorts = 29;

// Yellow with the mate at this port. A set of such labels also serves as a set of ports.
constexpr Labels port_label(int index) { return Labels{8} << index; }
inline int first_port_index(Labels ports) { return __builtin_ctz(ports) - 3; }

constexpr Labels lowest(Labels labels) { return labels & (0 - labels); }
constexpr bool several(Labels labels) { return (labels & (labels - 1)) != 0; }
constexpr bool whiteness_open(Labels labels) { return (labels & kWhiteLabel) && labels > 1; }

inline int how_many(Labels labels) { return __builtin_popcount(labels); }

// The states that these labels show at a port.
constexpr States states_at(Labels port, Labels labels) {
    return (labels & 3) | States{(labels & kYellowLabels & ~port) != 0} << kAway |
           States{(labels & port) != 0} << kHere;
}

// The labels that show one of these states at a port.
constexpr Labels labels_showing(Labels port, States states) {
    return (states & 3) | ((0 - (states >> kAway & 1)) & kYellowLabels & ~port) |
           ((0 - (states >> kHere & 1)) & port);
}

inline State first_state_at(Labels port, Labels labels) {
    assert(labels);
    return static_cast<State>(__builtin_ctz(states_at(port, labels)));
}

}  // namespace bnr
