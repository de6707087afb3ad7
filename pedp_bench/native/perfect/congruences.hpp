// Congruences: the linear equations modulo a prime that every solution satisfies.
//
// Of a vertex's d ports, a label makes none `kAway` (white, black), d - 1 (a mate at a port) or d
// (an inner mate). If all labels that are left, white apart, give the same number c modulo p, then
//
//     the number of ports that are `kAway`  +  c * [the vertex is white]  =  c   (mod p).
//
// So a vertex of the graph, which has black and port labels, gives an equation for each prime that
// divides d - 1. What makes these a system is that links share the terms. Across an edge, a port is
// `kAway` exactly if the neighbour is white. Across a vertex of degree two, it is so exactly if the
// far port is. Both are read off the link's relation, and a vertex with any other link is left out.
#pragma once

#include "infer/components.hpp"
#include "perfect/peeling.hpp"

namespace bnr {

// A variable: 1 if the vertex takes one of these labels, and otherwise 0.
struct Indicator {
    int vertex;
    Labels labels;
    int next;  // another variable of the same vertex
};

class Indicators {
public:
    static constexpr int kNone = -1;
    static constexpr int kOne = 0;  // the variable that stands for the constant

    // Forgets all but the constant.
    void reset(int vertices);
    int find_or_add(int vertex, Labels labels);

    int size() const { return length(all_); }
    int first_of(int vertex) const { return first_[vertex]; }
    const Indicator& operator[](int variable) const { return all_[variable]; }

private:
    Vec<Indicator> all_;
    Vec<int> first_;
};

// Whether, among the states that are left, the port is `kAway` exactly if the far one is `state`.
inline bool away_mirrors(State state, Relation relation, States near, States far) {
    constexpr States kIsAway = 1 << kAway;
    return !(relation.fitting(near & kIsAway) & far & ~(1 << state)) &&
           !(relation.fitting(near & ~kIsAway) & far & 1 << state);
}

// Those for which most of the component has an equation, the smallest first.
Vec<int> promising_primes(const Domains& domains, Component component);

// Adds the variables that the equations need. The domains must be propagated.
Equations congruences(const Domains& domains, Component component, int prime,
                      Indicators& indicators);

}  // namespace bnr
