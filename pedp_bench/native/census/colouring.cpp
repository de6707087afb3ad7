#include "colouring.hpp"

#include <utility>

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
// Until the end, `optimum` is the most of those.
struct MostEdgesLeftOut {
    using Value = Figures;
    static Value none() { return {}; }
    static bool is_none(Value value) { return value.count == 0; }
    Value of_white(Set white) const {
        Value value{0, 1, 1};
        while (white) value.optimum += size(graph.neighbours[take_first(white)]);
        return value;
    }
    static Value either(Value a, Value b) {
        if (a.optimum < b.optimum) std::swap(a, b);
        return {a.optimum, a.count + b.count,
                a.optimal_count + (a.optimum == b.optimum) * b.optimal_count};
    }
    static Value both(Value a, Value b) {
        if (is_none(b)) return b;
        return {a.optimum + b.optimum, a.count * b.count, a.optimal_count * b.optimal_count};
    }

    const SmallGraph& graph;
};

}  // namespace

std::int64_t count_colourings(const SmallGraph& graph, bool efficient, Steps& steps) {
    return bitsets::ColourSearch(graph, NumberOfWays{}, efficient, steps).run();
}

Figures figures_of_colourings(const SmallGraph& graph, bool efficient, Steps& steps) {
    Figures found = bitsets::ColourSearch(graph, MostEdgesLeftOut{graph}, efficient, steps).run();
    if (found.count) found.optimum = graph.edges - found.optimum;
    return found;
}

}  // namespace census
