// Branch and bound over components.
//
// A node is a component and a cutoff. It finds the component's optimum if that lies below the
// cutoff, and otherwise proves that it does not. Its branches divide the labels of one vertex;
// each is propagated and split, and costs what it settled plus the optima of its components. The
// largest of these comes last and inherits what is left of the cutoff. Labels that the bound
// removes are in no solution below the cutoff, so neither outcome changes. The stack is our own.
#pragma once

#include <deque>

#include "bound.hpp"
#include "cache.hpp"
#include "ordering.hpp"
#include "parity.hpp"
#include "probing.hpp"
#include "solver.hpp"

namespace bnr {

class Search {
public:
    // Each better solution of a root is written to `labelling`, which also serves as scratch.
    Search(const Kernel<Cheapest>& kernel, Parity& parity, const Techniques& techniques,
           Cost total_cost, Vec<Labels>& labelling);

    void prepare(Component root);
    void start(Component root, Cost cutoff);

    // Returns whether the root is settled; pauses once the budget has spent `until`.
    bool run(Work until);

    // Ends a paused or interrupted search with the best solution that it holds.
    void abandon();

    bool found() const { return found_; }
    Cost value() const { return value_; }
    Cost lower() const { return lower_; }
    std::int64_t nodes() const { return nodes_; }

private:
    struct Known {
        Cost cost;           // the optimum, or without `labels` a lower bound
        Vec<Labels> labels;  // of the members, in order
    };
    struct Frame {
        Component component;
        Cost cutoff;  // or the cost of `best`
        Cost lower;
        double estimate;
        Vec<Labels> best;
        int entry_mark, branch_mark;
        bool cached, bounded, ordered;
        Vec<Bound::Message> messages;

        int vertex;
        Labels branches[kMaxPorts + 3];
        int branch_count, next_branch;

        bool in_branch;
        Partition parts;
        int next_part;
        Cost sum;
    };

    void open(Component component, Cost cutoff, bool cached);
    bool tighten(Frame& frame);
    bool probe(int mark, Component component);
    void choose_branches(Frame& frame);
    void enter_branch(Frame& frame);
    void finish_branch(Frame& frame);
    void close();
    void report(Component component, Cost cost, const Vec<Labels>& labels);
    void learn(const Frame& parent, double gain);

    const Kernel<Cheapest>& kernel_;
    Parity& parity_;
    Domains& domains_;
    Techniques techniques_;
    Cost total_cost_;
    Vec<Labels>& labelling_;
    Splitter splitter_;
    Prober prober_;
    Ordering ordering_;
    Cache<Known> cache_;
    std::optional<Bound> bound_;
    std::deque<Frame> frames_;
    int depth_ = 0;
    bool found_ = false;
    Cost value_ = 0, lower_ = 0;
    std::int64_t nodes_ = 0;

    struct Gain { double sum[2] = {0, 0}; double count[2] = {0, 0}; };
    Vec<Gain> gains_;
    Gain all_;
};

}  // namespace bnr
