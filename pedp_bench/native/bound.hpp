// The dual bound, and the labels that it rules out.
//
// Give each port a message, one number a state. Add it to the cost of the vertex and take it from
// the cost of the link: whatever the messages are, no labelling changes its cost, so the sum of
// every vertex's and link's own minimum is a lower bound. A sweep visits the vertices in turn.
// Each hands shares of what its labels cost above their minimum to the links ahead of it, and
// those pass on all that leaves their own minimum at zero (sequential tree-reweighted message
// passing). The bound rises towards that of the linear relaxation. A label whose excess over its
// vertex's minimum would lift the bound to the cutoff is in no cheaper solution.
//
// All is in integers, with costs shifted left for precision. Shares are rounded down and messages
// are clipped from above; both only leave some excess where it was, so the bound stays valid.
#pragma once

#include "components.hpp"

namespace bnr {

class Bound {
public:
    using Message = std::array<Cost, kStates>;

    // What the cheapest label of each colour costs above the vertex's cheapest.
    struct Excess {
        Cost white, black, yellow;
    };
    struct Removal {
        int vertex;
        Labels labels;
    };

    // For subproblems of `root`, swept in the order of its members.
    Bound(const Kernel<Cheapest>& kernel, const Domains& domains, Component root, Cost total_cost);

    void load(Component component);

    // One sweep there and back, over the labels that are left. Returns the bound, at most `cutoff`.
    double sweep(Cost cutoff);
    Cost proven() const { return proven_; }
    const Vec<Removal>& removals() const { return removals_; }

    // For the member at this position, in units of cost.
    Excess excess(int position) const { return nodes_[position].excess; }
    double in_costs(Cost scaled) const { return static_cast<double>(scaled) * unit_; }
    Labels cheapest_label(int position) const;

    void save(Vec<Message>& into) const;
    void restore(Component component, const Vec<Message>& from);

    // Above the cost of every solution.
    Cost ceiling() const { return ceiling_; }

private:
    using Sum = __int128;
    using Table = std::array<Message, kStates>;

    struct Arc {
        int message;  // 2 * link at the link's earlier end, and one more at its later end
        Labels port;
    };
    struct Node {
        int vertex;
        int first, middle, last;  // arcs: those to earlier vertices, then those to later ones
        int share;                // in 64ths
        Labels inner;             // the yellow labels whose mate is at no live port
        Cost white, black, away, inner_cost;
        Cost least;
        Excess excess;
    };

    template <bool kForward>
    Cost visit(Node& node, Sum slack);
    Cost scaled(Cost cost) const;

    const Kernel<Cheapest>& kernel_;
    const Domains& domains_;
    int shift_ = 0;
    double unit_;
    Cost ceiling_, proven_ = 0;
    Vec<int> message_of_;  // each port
    Vec<Labels> later_;    // each vertex's ports to later vertices
    Vec<Table> tables_;
    Vec<Message> messages_;
    Vec<Node> nodes_;
    Vec<Arc> arcs_;
    Vec<Removal> removals_;
};

}  // namespace bnr
