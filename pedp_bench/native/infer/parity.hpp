// Parity: linear equations over GF(2) in the variables "this vertex is white".
//
// Across an edge, a port is `kAway` exactly if the neighbour is white. Of d ports, a label makes
// none `kAway` (white, black), d - 1 (a mate at a port) or d (an inner mate). If all labels left
// to a vertex make that number even, its white neighbours sum to 0; if all but white make it odd,
// they and the vertex sum to 1. Every solution satisfies these equations, so a variable that they
// determine can be fixed. The open variables of one equation are joined by live links, so the
// equations never carry a conclusion from one component to another.
#pragma once

#include "infer/components.hpp"
#include "infer/gf2.hpp"

namespace bnr {

// Propagation and parity together. Until `adopt` finds useful equations it is propagation alone.
class Parity {
public:
    explicit Parity(Domains& domains) : domains_(&domains) {}

    // The same equations, for a copy of the domains.
    Parity(const Parity& other, Domains& copy) : Parity(other) { domains_ = &copy; }

    // Replaces the equations by those of this component. What they fix at once stays fixed.
    // Like the next two, it returns false if no solution is left.
    bool adopt(Component component);

    bool propagate() { return domains_->propagate() && (!active_ || absorb_changes()); }
    bool assume(int vertex, Labels kept) { return domains_->keep(vertex, kept) && propagate(); }

    // To a mark that was taken right after a `propagate`.
    void undo(int mark);

    bool active() const { return active_; }
    Domains& domains() const { return *domains_; }

private:
    Equations equations_of(Component component);
    bool absorb_changes();
    bool fix(int variable, bool value);
    bool keep_determined(const Bits& open_before);
    Bits open_variables() const;

    Domains* domains_;
    bool active_ = false;
    Vec<int> variable_of_, vertex_of_;  // variable 0 is the constant 1

    // The solutions are `point_` plus the span of the first `dimension_` vectors. Fixing a variable
    // retires one vector, and bringing it back restores the space, so nothing is copied.
    Bits point_;
    Vec<Bits> basis_;
    int dimension_ = 0;
    Vec<int> retired_at_;  // positions on the trail
    int absorbed_ = 0;
};

}  // namespace bnr
