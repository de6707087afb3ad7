// The census takes the graphs whose sets of vertices are one machine word.
#pragma once

#include "base/small_graph.hpp"

namespace census {

using Set = bitsets::Word;
using SmallGraph = bitsets::SmallGraph<Set>;
using bitsets::first, bitsets::only, bitsets::several, bitsets::size, bitsets::take_first;
using bitsets::Steps;

// Up to here nauty writes the order as one character, and a count of vertex sets fits 63 bits.
constexpr int kMaxOrder = 62;

}  // namespace census
