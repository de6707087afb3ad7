#include "colouring.hpp"

#include <algorithm>

#include "perfect/colour_search.hpp"

namespace census {
namespace {

struct NumberOfWays {
    using Value = std::int64_t;
    static Value none() { return 0; }
    static bool is_none(Value value) { return value == 0; }
    static Value of_white(Set) { return 1; }
    static Value either(Value a, Value b) { return a + b; }
    static Value both(Value a, Value b) { return a * b; }
};

// No edge has two white ends, so the degrees of the white vertices add up to the edges left out.
struct MostEdgesLeftOut {
    using Value = std::int64_t;
    static Value none() { return -1; }
    static bool is_none(Value value) { return value < 0; }
    Value of_white(Set white) const {
        Value edges = 0;
        while (white) edges += size(graph.neighbours[take_first(white)]);
        return edges;
    }
    static Value either(Value a, Value b) { return std::max(a, b); }
    static Value both(Value a, Value b) { return is_none(b) ? b : a + b; }

    const SmallGraph& graph;
};

}  // namespace

std::int64_t count_solutions(const SmallGraph& graph, bool efficient, Steps& steps) {
    return bitsets::ColourSearch(graph, NumberOfWays{}, efficient, steps).run();
}

std::int64_t smallest_solution(const SmallGraph& graph, bool efficient, Steps& steps) {
    const std::int64_t left_out =
        bitsets::ColourSearch(graph, MostEdgesLeftOut{graph}, efficient, steps).run();
    return MostEdgesLeftOut::is_none(left_out) ? kInfeasible : graph.edges - left_out;
}

}  // namespace census
