// The choice of a vertex to branch on. Any choice is correct.
//
// Branching asks whether a vertex is white. The best vertex is one on which both answers have
// raised the dual bound most in the past (pseudo-costs), that has many live links, and that the
// bound has not made up its mind about.
#pragma once

#include "base/mean.hpp"
#include "infer/bound.hpp"

namespace bnr {

class Branching {
public:
    explicit Branching(const Domains& domains);

    // A position in the component. `bound` has just swept it, or is null.
    int choose(Component component, const Bound* bound) const;

    void learn(int vertex, bool white, double gain);

private:
    using Gains = std::array<Mean, 2>;  // of not white, and of white

    const Domains& domains_;
    Vec<Gains> gains_;
    Gains overall_;
};

}  // namespace bnr
