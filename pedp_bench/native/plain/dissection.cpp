#include "plain/dissection.hpp"

#include <algorithm>
#include <random>

#include "base/incidence.hpp"
#include "schedule/options.hpp"

namespace bnr {
namespace {

// Paths without a common vertex, from one ball to another. Vertex v is the nodes 2v and 2v + 1, by
// which a path enters and leaves it.
class Paths {
public:
    Paths(int order, const Vec<std::array<int, 2>>& edges, Budget& budget)
        : order_(order), arcs_(order, edges), budget_(budget) {}

    // Breadth first from a vertex.
    Vec<int> around(int start) {
        Vec<int> reached{start};
        Vec<char> seen(order_, false);
        seen[start] = true;
        for (int next = 0; next < length(reached); ++next) {
            for (const Arc arc : arcs_[reached[next]])
                if (!std::exchange(seen[arc.neighbour], true)) reached.push_back(arc.neighbour);
            budget_.spend(1 + arcs_[reached[next]].size() / 2);
        }
        return reached;
    }

    // From a vertex, each time by the vertex that has the most neighbours inside. Unlike a search
    // by distance, this does not leave a community before it is full.
    Vec<int> ball(int start, int size) {
        Vec<int> inside(order_, 0), ball;
        Vec<std::array<int, 2>> heap{{0, start}};
        while (!heap.empty() && length(ball) < size) {
            std::pop_heap(heap.begin(), heap.end());
            const int v = heap.back()[1];
            heap.pop_back();
            if (std::exchange(inside[v], -1) < 0) continue;
            ball.push_back(v);
            for (const auto [other, edge] : arcs_[v]) {
                if (inside[other] < 0) continue;
                heap.push_back({++inside[other] * order_ - length(ball), other});
                std::push_heap(heap.begin(), heap.end());
            }
            budget_.spend(4 * arcs_[v].size());
        }
        return ball;
    }

    // How many there are, up to `most`. If fewer, `near` then tells the two sides apart.
    int count(const Vec<int>& sources, const Vec<int>& sinks, int most) {
        is_sink_.assign(order_, false);
        for (const int v : sinks) is_sink_[v] = true;
        from_.assign(order_, kUnused);
        int paths = 0;
        while (paths < most && add_path(sources)) ++paths;
        return paths;
    }

    bool near(int vertex) const { return before_[2 * vertex + 1] != kUnseen; }

private:
    static constexpr int kUnused = -1, kUnseen = -1, kSource = -2;

    bool add_path(const Vec<int>& sources) {
        before_.assign(2 * order_, kUnseen);
        queue_.clear();
        const auto reach = [&](int node, int before) {
            if (before_[node] == kUnseen) before_[node] = before, queue_.push_back(node);
        };
        for (const int v : sources) reach(2 * v, kSource);
        for (int next = 0; next < length(queue_); ++next) {
            const int node = queue_[next], v = node / 2;
            if (node % 2 == 0) {
                if (from_[v] == kUnused) reach(node + 1, node);
                else if (from_[v] != kSource) reach(2 * from_[v] + 1, node);
            } else if (is_sink_[v]) {
                for (int at = node; at != kSource; at = before_[at])
                    if (const int before = before_[at]; at % 2 == 0)
                        from_[at / 2] = before == kSource  ? kSource
                                        : before == at + 1 ? kUnused
                                                           : before / 2;
                return true;
            } else {
                if (from_[v] != kUnused) reach(node - 1, node);
                for (const Arc arc : arcs_[v]) reach(2 * arc.neighbour, node);
                budget_.spend(2 + arcs_[v].size() / 2);
            }
        }
        return false;
    }

    int order_;
    Incidence arcs_;
    Budget& budget_;
    Vec<char> is_sink_;
    Vec<int> from_;  // the vertex before each on its path
    Vec<int> before_, queue_;
};

class Dissector {
public:
    Dissector(const Graph& graph, Budget& budget, Dissection& into)
        : graph_(graph),
          budget_(budget),
          into_(into),
          until_(budget.spent() + tuning::kThoroughly * (graph.order + 2 * length(graph.edges))),
          number_(graph.order, -1) {}

    // `before` is the depth of the cut before these edges.
    void dissect(const Vec<int>& edges, int depth, int before) {
        const bool go_on = depth < tuning::kDeepestCut && budget_.spent() < until_;
        const Vec<char> near = go_on ? best_cut(edges) : Vec<char>();
        if (near.empty()) {
            for (const int edge : edges) into_.piece[edge] = length(into_.depth);
            return into_.depth.push_back(before);
        }
        Vec<int> sides[2];
        for (int i = 0; i < length(edges); ++i) sides[near[i] != 0].push_back(edges[i]);
        dissect(sides[0], depth + 1, before);
        dissect(sides[1], depth + 1, depth);
    }

private:
    // The side of each edge, or nothing.
    Vec<char> best_cut(const Vec<int>& edges) {
        Vec<std::array<int, 2>> local;
        int order = 0;
        for (const int edge : edges) {
            for (const int end : graph_.edges[edge])
                if (number_[end] < 0) number_[end] = order++;
            local.push_back({number_[graph_.edges[edge][0]], number_[graph_.edges[edge][1]]});
        }
        for (const int edge : edges)
            for (const int end : graph_.edges[edge]) number_[end] = -1;
        if (order < 2 * tuning::kSmallestPiece) return {};

        Paths paths(order, local, budget_);
        Vec<char> best;
        std::pair<int, int> best_rank(tuning::kLargestSeparator + 1, -order);
        for (int attempt = 0; attempt < tuning::kTriesAtCut; ++attempt) {
            const int start = random_() % order;
            const Vec<int> reached = paths.around(start);
            const int far = reached[reached.size() - 1 - random_() % (1 + reached.size() / 8)];
            const int size = attempt % 2
                                 ? tuning::kSmallestPiece
                                 : std::max(order / tuning::kBalance, tuning::kSmallestPiece);
            const int separator = length(reached) < order
                                      ? paths.count(reached, {}, 1)
                                      : paths.count(paths.ball(start, size), paths.ball(far, size),
                                                    best_rank.first + 1);
            int near = 0;
            for (int v = 0; v < order; ++v) near += paths.near(v);
            const int smaller = std::min(near, order - near - separator);
            const bool worth =
                separator == 0 || (smaller >= std::max(tuning::kSmallestPiece - 1,
                                                       tuning::kPieceToSeparator * separator) &&
                                   (separator == 1 || smaller * tuning::kBalance >= order));
            if (!worth || std::pair(separator, -smaller) >= best_rank) continue;
            best_rank = {separator, -smaller};
            best.clear();
            for (const auto [u, v] : local) best.push_back(paths.near(u) || paths.near(v));
        }
        if (!best.empty())
            into_.largest_separator = std::max(into_.largest_separator, best_rank.first);
        return best;
    }

    const Graph& graph_;
    Budget& budget_;
    Dissection& into_;
    Work until_;
    Vec<int> number_;
    std::minstd_rand random_;  // the standard fixes its sequence
};

}  // namespace

Dissection::Dissection(const Graph& graph, Budget& budget) : piece(graph.edges.size()) {
    Vec<int> edges(graph.edges.size());
    std::iota(edges.begin(), edges.end(), 0);
    Dissector(graph, budget, *this).dissect(edges, 0, 0);
}

}  // namespace bnr
