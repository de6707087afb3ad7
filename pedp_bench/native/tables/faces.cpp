#include "tables/faces.hpp"

#include <algorithm>

#include "schedule/options.hpp"

namespace bnr {
namespace {

// The corners of a square at this vertex, or else of a triangle, or none.
Vec<int> face_at(int v, const Incidence& arcs, const Vec<char>& used, Budget& budget) {
    const auto is_free = [&](Arc arc) {
        return !used[arc.edge] && arcs[arc.neighbour].size() <= tuning::kBusiestCorner;
    };
    Vec<std::array<int, 2>> paths;  // of two links: the middle and the end
    Vec<int> triangle;
    for (const Arc first : arcs[v]) {
        if (!is_free(first)) continue;
        for (const Arc second : arcs[first.neighbour]) {
            if (!is_free(second) || second.neighbour == v) continue;
            budget.spend(1 + length(paths));
            for (const auto [middle, end] : paths) {
                if (end == second.neighbour) return {v, middle, end, first.neighbour};
                if (middle == second.neighbour) triangle = {v, middle, first.neighbour};
            }
            paths.push_back({first.neighbour, second.neighbour});
        }
    }
    return triangle;
}

}  // namespace

Faces::Faces(int order, const Vec<std::array<int, 2>>& all_links, Budget& budget) {
    const Incidence arcs(order, all_links);
    Vec<char> used(all_links.size(), false);
    Vec<int> corners;
    for (int start = 0, next = 0; start < order; ++start)
        for (corners.push_back(start); next < length(corners); ++next) {
            if (arcs[corners[next]].size() > tuning::kBusiestCorner) continue;
            const Vec<int> face = face_at(corners[next], arcs, used, budget);
            for (int i = 1; i < length(face); ++i)
                for (int j = 0; j < i; ++j) {
                    const Range<Arc> at = arcs[face[i]];
                    const Arc* arc = std::find_if(
                        at.begin(), at.end(), [&](Arc one) { return one.neighbour == face[j]; });
                    if (arc == at.end())
                        diagonals.push_back(
                            {std::min(face[i], face[j]), std::max(face[i], face[j])});
                    else if (!std::exchange(used[arc->edge], true))
                        links.numbers.push_back(arc->edge);
                }
            if (!face.empty()) links.end_list();
            corners.insert(corners.end(), face.begin(), face.end());
        }
    std::sort(diagonals.begin(), diagonals.end());
    diagonals.erase(std::unique(diagonals.begin(), diagonals.end()), diagonals.end());
}

}  // namespace bnr
