// Plain backtracking over all labellings of a component.
//
// Every branch divides the labels of one vertex in two, so each solution is met exactly once. A
// node costs no more than its propagation, which makes this the fastest method where solutions are
// few. It branches where labels were first removed, so that the decided region stays compact and
// contradictions come early.
#pragma once

#include "infer/probing.hpp"
#include "perfect/parity.hpp"

namespace bnr {

class Enumeration {
public:
    enum Event { kSolution, kExhausted, kPaused };

    // With a `prober`, every node is probed.
    Enumeration(Parity& parity, Component component, Prober* prober = nullptr);

    // Pauses once the budget has spent `until`. At a solution, the domains hold its labels.
    Event next(Work until);

    // Returns the domains to where they were. An exhausted enumeration has done so.
    void abandon() { parity_.undo(start_); }

    const Vec<Labels>& labels() const { return domains_.all(); }
    std::int64_t nodes() const { return nodes_; }

private:
    // Every seed, vertex on the trail and member before these is down to one label.
    struct Cursor {
        int seed, change;
        const Member* member;
    };
    struct Alternative {
        int vertex;
        Labels labels;
        int mark;
        Cursor cursor;
    };

    bool descend(int vertex, Labels labels);
    int open_vertex();
    Alternative divide(int vertex) const;

    Parity& parity_;
    const Domains& domains_;
    Prober* prober_;
    Component component_;
    int start_;
    Vec<int> seeds_;  // the vertices to branch on first
    Cursor cursor_;
    Vec<Alternative> alternatives_;
    bool consistent_ = true;
    std::int64_t nodes_ = 0;
};

}  // namespace bnr
