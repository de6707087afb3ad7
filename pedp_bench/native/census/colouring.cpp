#include "colouring.hpp"

#include <algorithm>

namespace census {
namespace {

// The two things to find out. `either` joins alternatives, and `both` joins independent parts.
struct NumberOfWays {
    static constexpr std::int64_t kNone = 0;
    static std::int64_t of_white(const SmallGraph&, Set) { return 1; }
    static std::int64_t either(std::int64_t a, std::int64_t b) { return a + b; }
    static std::int64_t both(std::int64_t a, std::int64_t b) { return a * b; }
};

// No edge has two white ends, so the degrees of the white vertices add up to the edges left out.
struct MostEdgesLeftOut {
    static constexpr std::int64_t kNone = -1;
    static std::int64_t of_white(const SmallGraph& graph, Set white) {
        std::int64_t edges = 0;
        while (white) edges += size(graph.neighbours[take_first(white)]);
        return edges;
    }
    static std::int64_t either(std::int64_t a, std::int64_t b) { return std::max(a, b); }
    static std::int64_t both(std::int64_t a, std::int64_t b) { return b == kNone ? kNone : a + b; }
};

// A vertex in neither set is undecided.
struct Colours {
    Set white = 0;
    Set touched = 0;
};

template <class Measure>
class ColourSearch {
public:
    ColourSearch(const SmallGraph& graph, bool efficient, Steps& steps)
        : graph_(graph), efficient_(efficient), steps_(steps) {}

    std::int64_t run() {
        // A leaf with a white neighbour would be white too.
        Set next_to_leaves = 0;
        for (int vertex = 0; vertex < graph_.order; ++vertex) {
            if (!several(graph_.neighbours[vertex])) next_to_leaves |= graph_.neighbours[vertex];
        }
        return extend({}, 0, next_to_leaves, graph_.ends());
    }

private:
    // The measure over the undecided vertices `open`, once some of them are given these colours.
    std::int64_t extend(Colours colours, Set to_whiten, Set to_touch, Set open) {
        if (!steps_.take() || !propagate(colours, to_whiten, to_touch)) return Measure::kNone;
        std::int64_t total = Measure::of_white(graph_, open & colours.white);
        open &= ~(colours.white | colours.touched);
        while (open && total != Measure::kNone) {
            const auto [part, pivot] = first_part(colours, open);
            const std::int64_t if_white = extend(colours, only(pivot), 0, part);
            const std::int64_t if_touched = extend(colours, 0, only(pivot), part);
            total = Measure::both(total, Measure::either(if_white, if_touched));
            open &= ~part;
        }
        return total;
    }

    // Gives the colours, and all that follow from them. False if some vertex is left with no way.
    bool propagate(Colours& colours, Set to_whiten, Set to_touch) const {
        for (Set to_check = 0;;) {
            colours.white |= to_whiten;
            while (to_whiten) {
                const Set around = graph_.neighbours[take_first(to_whiten)];
                if (around & colours.white) return false;
                to_touch |= around & ~colours.touched;
                to_check |= around;
            }
            colours.touched |= to_touch;
            to_check |= to_touch;
            while (to_touch) to_check |= graph_.neighbours[take_first(to_touch)];
            to_check &= colours.touched;
            while (!(to_whiten | to_touch)) {
                if (!to_check) return true;
                const Set around = graph_.neighbours[take_first(to_check)];
                const Set mates = around & colours.touched;
                const Set undecided = around & ~(colours.white | colours.touched);
                const bool takes_one_mate = efficient_ || (around & colours.white);
                if (!mates) {
                    if (!undecided) return false;
                    if (!several(undecided)) to_touch = undecided;
                } else if (takes_one_mate) {
                    if (several(mates)) return false;
                    to_whiten = undecided;
                } else if (several(mates)) {
                    to_touch = undecided;
                }
            }
        }
    }

    struct Part {
        Set vertices;
        int pivot;  // the one whose colour decides most
    };

    // Undecided vertices depend on each other only as neighbours, or through a touched neighbour.
    Part first_part(Colours colours, Set open) const {
        Part part{open & -open, 0};
        Set crossed = 0;
        int best_score = -1;
        for (Set unvisited = part.vertices; unvisited;) {
            const int vertex = take_first(unvisited);
            const Set around = graph_.neighbours[vertex];
            const int score = 2 * size(around) + size(around & colours.touched);
            if (score > best_score) best_score = score, part.pivot = vertex;
            Set reached = around;
            for (Set bridges = around & colours.touched & ~crossed; bridges;) {
                reached |= graph_.neighbours[take_first(bridges)];
            }
            crossed |= around;
            reached &= open & ~part.vertices;
            part.vertices |= reached;
            unvisited |= reached;
        }
        return part;
    }

    const SmallGraph& graph_;
    const bool efficient_;
    Steps& steps_;
};

}  // namespace

std::int64_t count_solutions(const SmallGraph& graph, bool efficient, Steps& steps) {
    return ColourSearch<NumberOfWays>(graph, efficient, steps).run();
}

std::int64_t smallest_solution(const SmallGraph& graph, bool efficient, Steps& steps) {
    const std::int64_t left_out = ColourSearch<MostEdgesLeftOut>(graph, efficient, steps).run();
    return left_out == MostEdgesLeftOut::kNone ? kInfeasible : graph.edges - left_out;
}

}  // namespace census
