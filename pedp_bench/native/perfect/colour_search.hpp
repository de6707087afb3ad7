// Perfect and efficient edge domination on a small graph, by deciding which vertices are white.
//
// A vertex is white if no chosen edge touches it. The solutions correspond one to one to the
// independent sets of white vertices in which every other vertex has either no white neighbour, or
// exactly one that is not white (docs/bnr.md has the proof). Efficient domination allows only the
// second kind. The chosen edges are those with no white end.
#pragma once

#include "base/small_graph.hpp"

namespace bitsets {

// A `Measure` says what to find out. Its `of_white` is the value of some white vertices, `either`
// joins alternatives, `both` joins independent parts, and `none` stands for no solution.
template <class Set, class Measure>
class ColourSearch {
public:
    using Value = typename Measure::Value;

    ColourSearch(const SmallGraph<Set>& graph, const Measure& measure, bool efficient, Steps& steps)
        : graph_(graph), measure_(measure), efficient_(efficient), steps_(steps) {}

    Value run() {
        // A leaf with a white neighbour would be white too.
        Set next_to_leaves{};
        for (int vertex = 0; vertex < graph_.order; ++vertex) {
            if (!several(graph_.neighbours[vertex])) next_to_leaves |= graph_.neighbours[vertex];
        }
        return extend({}, {}, next_to_leaves, graph_.ends());
    }

private:
    // A vertex in neither set is undecided.
    struct Colours {
        Set white{}, touched{};
    };

    // The measure over the undecided vertices `open`, once some of them are given these colours.
    Value extend(Colours colours, Set to_whiten, Set to_touch, Set open) {
        if (!steps_.take() || !propagate(colours, to_whiten, to_touch)) return Measure::none();
        Value total = measure_.of_white(open & colours.white);
        open &= ~(colours.white | colours.touched);
        while (open && !Measure::is_none(total)) {
            const auto [part, pivot] = first_part(colours, open);
            const Value if_white = extend(colours, only<Set>(pivot), {}, part);
            const Value if_touched = extend(colours, {}, only<Set>(pivot), part);
            total = Measure::both(total, Measure::either(if_white, if_touched));
            open &= ~part;
        }
        return total;
    }

    // Gives the colours, and all that follow from them. False if some vertex is left with no way.
    bool propagate(Colours& colours, Set to_whiten, Set to_touch) const {
        for (Set to_check{};;) {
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
        Part part{only<Set>(first(open)), 0};
        Set crossed{};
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

    const SmallGraph<Set>& graph_;
    const Measure& measure_;
    const bool efficient_;
    Steps& steps_;
};

}  // namespace bitsets
