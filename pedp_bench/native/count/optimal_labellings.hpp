// Every optimal labelling of a kernel, once.
//
// Each step fixes the label of one vertex, and is kept only if the optimum is still within reach.
// So every kept step leads to a labelling.
#pragma once

#include "count/oracle.hpp"

namespace bnr {

class OptimalLabellings {
public:
    OptimalLabellings(const Kernel<Cheapest>& kernel, Parity& parity, Component all);

    // Returns false after the last. Otherwise the domains hold the labelling.
    bool next();

private:
    struct Choice {
        int vertex, mark;
        Labels untried;
    };

    int open_vertex() const;

    Parity& parity_;
    const Domains& domains_;
    Component all_;
    Splitter splitter_;
    Partition parts_;
    Ordering ordering_;
    Oracle oracle_;
    Cost optimum_;
    bool within_reach_;
    Vec<Choice> choices_;
};

}  // namespace bnr
