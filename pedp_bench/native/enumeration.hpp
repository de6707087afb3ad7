// Plain backtracking over all labellings of a component.
//
// Every branch divides the labels of one vertex in two, so each solution is met exactly once. A
// node costs no more than its propagation, which makes this the fastest method where solutions are
// few. It branches where labels were first removed, so that the decided region stays compact and
// contradictions come early.
#pragma once

#include "parity.hpp"

namespace bnr {

class Enumeration {
public:
    enum Event { kSolution, kExhausted, kPaused };

    Enumeration(Parity& parity, Component component);

    // Pauses once the budget has spent `until`. At a solution, the domains hold its labels.
    Event next(Work until);

    // Returns the domains to where they were. An exhausted enumeration has done so.
    void abandon() { parity_.undo(start_); }

    std::int64_t nodes() const { return nodes_; }

private:
    struct Cursor {
        int change;            // every vertex on the trail before this has one label
        const Member* member;  // and so has every member before this
    };
    struct Alternative {
        int vertex;
        Labels labels;
        int mark;
        Cursor cursor;
    };

    int open_vertex();
    Alternative divide(int vertex) const;

    Parity& parity_;
    const Domains& domains_;
    Component component_;
    int start_;
    int busiest_ = -1;
    Cursor cursor_;
    Vec<Alternative> alternatives_;
    bool consistent_ = true;
    std::int64_t nodes_ = 0;
};

}  // namespace bnr
