// The swaps work on the whole graph, and each part takes what is better for it.
#pragma once

#include "plain/swaps.hpp"
#include "schedule/part.hpp"

namespace bnr {

class SharedSwaps {
public:
    // Offers a first solution, after so much work.
    SharedSwaps(const Graph& graph, Vec<Part>& parts, Budget& budget, Work work)
        : graph_(graph), parts_(parts), budget_(budget), swaps_(graph, budget) {
        swaps_.run(work);
        offer();
    }

    void run(Work work) {
        if (swaps_.run(work)) offer();
    }
    void offer();

    // Mends a labelling of the kernel for so much work.
    void adopt(const Vec<Labels>& labelling, Work work);

    Work gained_at() const { return gained_at_; }

private:
    const Graph& graph_;
    Vec<Part>& parts_;
    Budget& budget_;

    Swaps swaps_;
    Work gained_at_ = 0;
};

}  // namespace bnr
