// Counting by components.
//
// The branches at a vertex divide the solutions, so their counts add. The components of a branch
// combine freely, so their counts multiply. A labelling is determined by its edge set, since
// black needs two chosen edges and a vertex without edges is white, so nothing is counted twice.
#pragma once

#include <deque>

#include "infer/parity.hpp"
#include "infer/probing.hpp"
#include "search/cache.hpp"
#include "search/ordering.hpp"
#include "solver.hpp"

namespace bnr {

class Counter {
public:
    Counter(const Graph& graph, const Techniques& techniques, Budget& budget);

    Natural count();

private:
    struct Frame {
        Component component;
        int mark, vertex;
        Labels untried;
        Natural total;

        Partition parts;
        int next_part;
        Natural product;  // of the current branch, so far
    };

    Natural count_root(Component root);
    std::optional<Natural> search(Component root, Work until);
    Natural count_settled(const Partition& parts) const;
    void open(Component component);
    void enter_branch(Frame& frame);

    Techniques techniques_;
    Kernel<Counting> kernel_;
    Domains domains_;
    Parity parity_;
    Prober prober_;
    Splitter splitter_;
    Ordering ordering_;
    Cache<Natural> cache_;
    std::deque<Frame> frames_;
};

}  // namespace bnr
