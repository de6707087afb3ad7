#include "perfect/squares.hpp"

#include <algorithm>

#include "schedule/options.hpp"

namespace bnr {
namespace {

Lists neighbours_by_edges(const Network& network, const Wholes& wholes) {
    Lists neighbours;
    for (int whole = 0; whole < wholes.size(); ++whole) {
        for (const Wholes::Piece& piece : wholes[whole])
            for (Labels ports = piece.live & ~network.tabled[piece.vertex]; ports;
                 ports &= ports - 1)
                neighbours.numbers.push_back(
                    wholes.of(network.port(piece.vertex, ports).neighbour));
        neighbours.end_list();
    }
    return neighbours;
}

int class_root(Vec<int>& parents, int whole) {
    while (parents[whole] != whole) whole = parents[whole] = parents[parents[whole]];
    return whole;
}

// Each square is met from its corner of highest degree, which keeps the paths through hubs few.
Vec<int> tie_corners(const Lists& neighbours, Budget& budget) {
    const int count = neighbours.size();
    Vec<int> parents(count);
    std::iota(parents.begin(), parents.end(), 0);
    Vec<int> order = parents;
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return neighbours[a].size() > neighbours[b].size(); });
    const auto tie = [&](int a, int b) {
        const int root = class_root(parents, a);
        parents[class_root(parents, b)] = root;
    };
    struct Path {
        int from, through;
    };
    Vec<Path> first_path(count, Path{-1, -1});
    Vec<char> done(count, false);
    const Work until = budget.spent() + tuning::kPathsForEachPort * length(neighbours.numbers);
    for (const int corner : order) {
        done[corner] = true;
        for (const int middle : neighbours[corner]) {
            if (done[middle] || budget.spent() > until) continue;
            for (const int opposite : neighbours[middle]) {
                Path& path = first_path[opposite];
                if (done[opposite]) continue;
                if (path.from != corner) path = {corner, middle};
                else if (path.through != middle) tie(corner, opposite), tie(path.through, middle);
            }
            budget.spend(neighbours[middle].size());
        }
    }
    return parents;
}

}  // namespace

Lists large_classes(const Network& network, const Wholes& wholes, Budget& budget) {
    Vec<int> parents = tie_corners(neighbours_by_edges(network, wholes), budget);
    Vec<Work> ports(wholes.size(), 0);
    Vec<int> sizes(wholes.size(), 0), large;
    for (int whole = 0; whole < wholes.size(); ++whole) {
        const int root = class_root(parents, whole);
        ++sizes[root];
        for (const Wholes::Piece& piece : wholes[whole])
            ports[root] += how_many(piece.live & ~piece.chain);
    }
    const Work all = std::accumulate(ports.begin(), ports.end(), Work{0});
    for (int root = 0; root < wholes.size(); ++root)
        if (sizes[root] > 1 && tuning::kLargeClass * ports[root] > all) large.push_back(root);
    std::stable_sort(large.begin(), large.end(), [&](int a, int b) { return ports[a] > ports[b]; });

    Lists classes;
    for (const int root : large) {
        for (int whole = 0; whole < wholes.size(); ++whole)
            if (class_root(parents, whole) == root) classes.numbers.push_back(whole);
        classes.end_list();
    }
    return classes;
}

}  // namespace bnr
