// Propagation: the labels that each vertex may still take, with a trail to undo changes.
//
// A label goes when the state that it shows at some port fits no state that is left at the other
// end of the link. No solution uses such a label, so none is lost. When every vertex is down to
// one label, every link is satisfied and the labels are a solution.
#pragma once

#include "base/budget.hpp"
#include "reduce/network.hpp"

namespace bnr {

class Domains {
public:
    Domains(const Network& network, Budget& budget);

    const Network& network() const { return network_; }
    Budget& budget() const { return budget_; }
    Labels operator[](int vertex) const { return labels_[vertex]; }
    const Vec<Labels>& all() const { return labels_; }

    // The first propagation. Like the next three, it returns false if no solution is left.
    bool start();

    // Takes effect on other vertices at the next `propagate`.
    bool keep(int vertex, Labels kept) {
        const Labels before = labels_[vertex];
        if (!(before & kept)) return false;
        if (before & ~kept) {
            trail_[changes_++] = {vertex, before};
            labels_[vertex] = before & kept;
        }
        return true;
    }
    bool propagate(Work most = kEndless);  // stopping early only leaves labels that could go
    bool assume(int vertex, Labels kept) { return keep(vertex, kept) && propagate(); }

    int mark() const { return changes_; }
    int changed_vertex(int position) const { return trail_[position].vertex; }
    void undo(int mark);

private:
    struct Change {
        int vertex;
        Labels before;
    };

    bool revise(int vertex);
    template <class Allowed>
    bool restrict_neighbours(int vertex, Allowed allowed);

    const Network& network_;
    Budget& budget_;
    Vec<Labels> labels_;
    Vec<Labels> revised_;  // the labels last passed on to the neighbours, or none
    Vec<Change> trail_;    // also the queue; every change removes a label, which bounds its length
    int changes_ = 0;
    int propagated_ = 0;
};

}  // namespace bnr
