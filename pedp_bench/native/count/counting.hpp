// Counting perfect and efficient solutions, by a search over components or by tables.
//
// The branches at a vertex divide the solutions, so their counts add. The components of a branch
// combine freely, so their counts multiply. A labelling is determined by its edge set, since
// black needs two chosen edges and a vertex without edges is white, so nothing is counted twice.
#pragma once

#include <deque>

#include "count/oracle.hpp"
#include "infer/probing.hpp"
#include "perfect/parity.hpp"
#include "search/cache.hpp"
#include "tables/ordering.hpp"

namespace bnr {

class Counter {
public:
    using Value = Counting::Value;

    Counter(const Graph& graph, const Techniques& techniques, Budget& budget);

    Value count();

private:
    struct Frame {
        Component component;
        int mark, vertex;
        Labels untried;
        Cost optimum;  // if there is an oracle
        Value total;

        Partition parts;
        int next_part;
        Value product;  // of the current branch, so far
    };

    Value count_root(Component root);
    std::optional<Value> search(Component root, Work until);
    Value count_settled(const Partition& parts) const;
    void open(Component component);
    void enter_branch(Frame& frame);

    const Graph& graph_;
    Techniques techniques_;
    Kernel<Counting> kernel_;
    Domains domains_;
    Parity parity_;
    Prober prober_;
    Splitter splitter_;
    Ordering ordering_;
    Cache<Value> cache_;
    std::deque<Frame> frames_;

    // For the cheapest solutions. Elimination gives every semiring the same network.
    std::optional<Kernel<Cheapest>> costs_;
    std::optional<Oracle> oracle_;
};

}  // namespace bnr
