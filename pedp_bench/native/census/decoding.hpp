// graph6 and sparse6 lines of small simple graphs. Any other line is left to the Python reader,
// which knows headers, remarks, large graphs and loops, and which words the errors.
#pragma once

#include <string_view>

#include "small_graph.hpp"

namespace census {

// False if the line is not just such a graph.
bool decode(std::string_view line, SmallGraph& graph);

}  // namespace census
