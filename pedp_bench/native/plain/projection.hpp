// From a solution of plain edge domination to a labelling of the kernel that costs no more.
#pragma once

#include "infer/components.hpp"

namespace bnr {

// A vertex's mate is given as the edge to it, or as one of these.
constexpr int kNoMate = -1, kOwnMate = -2;

Vec<Labels> project(const Graph& graph, const Kernel<Cheapest>& kernel, const Vec<int>& mates);

// Makes a labelling of labels that are nearly one, at no greater cost: a mate may lie in a link
// that does not allow it, and all but one piece of a hub that is not white have the inner label.
void mend_mates(const Kernel<Cheapest>& kernel, Component members, Vec<Labels>& labels);

}  // namespace bnr
