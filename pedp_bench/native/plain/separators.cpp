// Plain domination across small separators: each piece is solved alone, for a few of their states.
//
// Let the vertex v have edges on two sides. If v is a cut vertex, the smaller side is solved
// without v, and with v white and touched. The differences become v's costs, and that side is gone.
//
// Otherwise there are two cases. If v's mate is on the second side, v is touched, and its edges on
// the first side can go. If not, its edges on the second side can go, provided that they end up
// dominated. They mostly do; if not, either v is touched or all their other ends are.
//
// Once the sides have come apart their optima add, and each subproblem is solved only once.
#include <map>

#include "plain/dissection.hpp"
#include "plain/projection.hpp"
#include "plain/region.hpp"
#include "schedule/optimiser.hpp"

namespace bnr {
namespace {

struct Subproblem {
    struct Vertex {
        int id;
        Cost own, white;  // the costs of its own mate, and of being white
    };
    Vec<Vertex> vertices;  // by ascending id
    Vec<int> edges;

    int position(int id) const {
        const auto before = [](const Vertex& vertex, int other) { return vertex.id < other; };
        return static_cast<int>(std::lower_bound(vertices.begin(), vertices.end(), id, before) -
                                vertices.begin());
    }
    Vertex& at(int id) { return vertices[position(id)]; }
};

struct Solution {
    Cost cost = 0;
    Vec<std::array<int, 2>> mates;  // each touched vertex, and its mate as `project` takes it

    int mate_of(int vertex) const {
        for (const auto [v, mate] : mates)
            if (v == vertex) return mate;
        return kNoMate;
    }
    void add(const Solution& other) {
        cost += other.cost;
        mates.insert(mates.end(), other.mates.begin(), other.mates.end());
    }
};

class Separators final : public Engine {
public:
    Separators(Round& round, Region region, Dissection dissection)
        : round_(round),
          budget_(round.budget()),
          region_(std::move(region)),
          graph_(region_.graph),
          dissection_(std::move(dissection)),
          techniques_(round.techniques),
          allowance_(tuning::kPieceAllowance),
          most_bytes_(std::min(tuning::kCacheBytes, bytes_left / 4)),
          scratch_(graph_.order) {
        techniques_.separators = false;
    }

    // Narrow parts are for the tables.
    Work share() override {
        if (bytes_ > most_bytes_) return 0;
        if (round_.sparse()) return round_.turn / tuning::kMinorShare;
        return tuning::kLeadingShare * round_.turn / (1 + dissection_.largest_separator);
    }

    // Each turn starts at the top, and finds there what the earlier ones have solved.
    void run(Work work) override {
        until_ = budget_.spent() + work;
        Subproblem all{{}, Vec<int>(graph_.edges.size())};
        std::iota(all.edges.begin(), all.edges.end(), 0);
        for (int v = 0; v < graph_.order; ++v) {
            const auto [own, may_be_white] = graph_.vertices[v];
            all.vertices.push_back({v, own, may_be_white ? 0 : kInfinite});
        }
        try {
            progressed_ = false;
            const Solution best = solve(all);
            Vec<int> mates(graph_.order, kNoMate);
            for (const auto [v, mate] : best.mates) mates[v] = mate;
            region_.offer(mates, best.cost);
            round_.part.lower = round_.part.upper;
        } catch (const Paused&) {
        }
    }

private:
    struct Paused {};
    using Key = Vec<Cost>;

    Solution solve(const Subproblem& problem) {
        Solution sum;
        for (const Subproblem& component : components(problem, sum)) {
            Key key(component.edges.begin(), component.edges.end());
            for (const auto [id, own, white] : component.vertices)
                key.push_back(own), key.push_back(white);
            key.push_back(length(component.edges));
            auto known = solved_.find(key);
            if (known == solved_.end()) {
                if (progressed_ && budget_.spent() >= until_) throw Paused{};
                Solution solution = solve_connected(component);
                bytes_ += 8 * (length(key) + length(solution.mates)) + 200;
                known = solved_.emplace(std::move(key), std::move(solution)).first;
                progressed_ = true;
            }
            sum.add(known->second);
        }
        return sum;
    }

    // Vertices without edges go straight into `lone`.
    Vec<Subproblem> components(const Subproblem& problem, Solution& lone) {
        budget_.spend(8 * (length(problem.edges) + length(problem.vertices)));
        Vec<int>& leader = scratch_;
        const auto find = [&](int v) {
            while (leader[v] != v) v = leader[v] = leader[leader[v]];
            return v;
        };
        for (const auto& vertex : problem.vertices) leader[vertex.id] = vertex.id;
        for (const int edge : problem.edges) {
            const int u = find(graph_.edges[edge][0]), v = find(graph_.edges[edge][1]);
            leader[u] = v;
        }
        Vec<Subproblem> found;
        Vec<int> number(problem.vertices.size(), -1);
        for (const int edge : problem.edges) {
            int& n = number[problem.position(find(graph_.edges[edge][0]))];
            if (n < 0) n = length(found), found.emplace_back();
            found[n].edges.push_back(edge);
        }
        for (const auto& vertex : problem.vertices) {
            if (const int n = number[problem.position(find(vertex.id))]; n >= 0)
                found[n].vertices.push_back(vertex);
            else if (vertex.white <= vertex.own) lone.cost += vertex.white;
            else lone.add({vertex.own, {{vertex.id, kOwnMate}}});
        }
        return found;
    }

    Solution solve_connected(const Subproblem& problem) {
        const auto by_piece = [&](int a, int b) {
            return dissection_.piece[a] < dissection_.piece[b];
        };
        const auto [low, high] =
            std::minmax_element(problem.edges.begin(), problem.edges.end(), by_piece);
        const int first = dissection_.piece[*low], last = dissection_.piece[*high];
        if (first == last) return solve_piece(problem);
        const auto depths = dissection_.depth.begin();
        const auto cut = std::min_element(depths + first + 1, depths + last + 1) - depths;

        Vec<int> sides[2];
        Vec<int> met(problem.vertices.size(), 0);
        for (const int edge : problem.edges) {
            const int side = dissection_.piece[edge] >= cut;
            sides[side].push_back(edge);
            for (const int end : graph_.edges[edge]) met[problem.position(end)] |= 1 << side;
        }
        const int v = problem.vertices[std::find(met.begin(), met.end(), 3) - met.begin()].id;
        if (std::count(met.begin(), met.end(), 3) > 1) return branch(problem, v, sides);

        const int small = sides[1].size() < sides[0].size();
        Subproblem halves[2] = {{{}, sides[0]}, {{}, sides[1]}};
        for (int i = 0; i < length(met); ++i)
            for (const int side : {0, 1})
                if (met[i] >> side & 1) halves[side].vertices.push_back(problem.vertices[i]);
        return fold(std::move(halves[small]), std::move(halves[!small]), v);
    }

    Solution fold(Subproblem side, Subproblem rest, int v) {
        side.at(v).white = 0;
        const Solution apart = solve(without(side, edges_at(v, side.edges))), free = solve(side);
        const bool white = free.mate_of(v) == kNoMate;
        side.at(v).white = kInfinite;
        const Solution touched = white ? solve(side) : free;
        // If the side is no dearer with v touched, v need never be white.
        Subproblem::Vertex& vertex = rest.at(v);
        vertex.own = touched.cost - apart.cost;
        vertex.white =
            white ? std::min(vertex.white + free.cost - apart.cost, kInfinite) : kInfinite;

        if (vertex.own == 0) {
            vertex.white = kInfinite;
            rest = without(rest, edges_at(v, rest.edges));
        }

        Solution solution = solve(rest);
        const int mate = solution.mate_of(v);
        const Cost cost = solution.cost + apart.cost;
        if (auto& mates = solution.mates; mate == kOwnMate)
            mates.erase(std::find(mates.begin(), mates.end(), std::array{v, mate}));
        solution.add(mate == kOwnMate ? touched : mate == kNoMate ? free : apart);
        solution.cost = cost;
        return solution;
    }

    Solution branch(const Subproblem& problem, int v, const Vec<int> (&sides)[2]) {
        Vec<int> many = edges_at(v, sides[0]), few = edges_at(v, sides[1]);
        if (many.size() < few.size()) many.swap(few);
        Subproblem across = without(problem, many), within = without(problem, few);
        across.at(v).white = kInfinite;
        Solution best = solve(across), relaxed = solve(within);
        if (relaxed.cost >= best.cost) return best;
        const auto other = [&](int edge) { return graph_.edges[edge][graph_.edges[edge][0] == v]; };
        const auto dominated = [&](int edge) { return relaxed.mate_of(other(edge)) != kNoMate; };
        if (relaxed.mate_of(v) != kNoMate || std::all_of(few.begin(), few.end(), dominated))
            return relaxed;

        Subproblem cases[2] = {within, within};
        cases[0].at(v).white = kInfinite;
        for (const int edge : few) cases[1].at(other(edge)).white = kInfinite;
        for (const Subproblem& one : cases)
            if (best.cost > relaxed.cost)
                if (Solution found = solve(one); found.cost < best.cost) best = std::move(found);
        return best;
    }

    Vec<int> edges_at(int v, const Vec<int>& edges) const {
        Vec<int> found;
        for (const int edge : edges)
            if (graph_.edges[edge][0] == v || graph_.edges[edge][1] == v) found.push_back(edge);
        return found;
    }

    static Subproblem without(const Subproblem& problem, const Vec<int>& edges) {
        Subproblem left{problem.vertices, {}};
        std::set_difference(problem.edges.begin(), problem.edges.end(), edges.begin(), edges.end(),
                            std::back_inserter(left.edges));
        return left;
    }

    // A cost of being white becomes a neighbour that has only its own mate, at that cost.
    Graph as_graph(const Subproblem& problem) const {
        Graph graph;
        graph.kind = graph_.kind;
        const auto join = [&](int u, int v, Cost cost, Force force) {
            graph.edges.push_back({u, v}), graph.costs.push_back(cost),
                graph.forces.push_back(force);
        };
        for (const int edge : problem.edges)
            join(problem.position(graph_.edges[edge][0]), problem.position(graph_.edges[edge][1]),
                 graph_.costs[edge], graph_.force(edge));
        for (const auto [id, own, white] : problem.vertices)
            graph.vertices.push_back({own, white < own});
        for (int v = 0; v < length(problem.vertices); ++v)
            if (const auto [id, own, white] = problem.vertices[v]; white > 0 && white < own) {
                join(v, length(graph.vertices), own, Force::kExcluded);
                graph.vertices.push_back({white, true});
            }
        graph.order = length(graph.vertices);
        return graph;
    }

    Solution solve_piece(const Subproblem& problem) {
        const Graph graph = as_graph(problem);
        Optimiser optimiser(graph, techniques_, budget_);
        optimiser.run(budget_.spent() + allowance_);
        round_.part.incumbent.nodes += optimiser.nodes();
        if (!optimiser.known().settled()) {
            allowance_ *= 4;
            throw Paused{};
        }
        Solution solution{optimiser.known().upper, {}};
        const Vec<int> chosen = *optimiser.best_solution();
        for (const int item : chosen) {
            const int v = item - length(graph.edges);
            if (v < 0)
                for (const int end : graph_.edges[problem.edges[item]])
                    solution.mates.push_back({end, problem.edges[item]});
            else if (v < length(problem.vertices))
                solution.mates.push_back({problem.vertices[v].id, kOwnMate});
        }
        return solution;
    }

    Round& round_;
    Budget& budget_;
    Region region_;
    const Graph& graph_;
    Dissection dissection_;
    Techniques techniques_;  // for the pieces
    Work allowance_, until_ = 0;
    bool progressed_ = false;
    std::int64_t most_bytes_, bytes_ = 0;
    Vec<int> scratch_;
    std::map<Key, Solution, std::less<>, Counted<std::pair<const Key, Solution>>> solved_;
};

}  // namespace

std::unique_ptr<Engine> start_separators(Round& round) {
    // The tables often end such a part for less than its dissection would cost.
    const Component members = round.part.members;
    const bool narrow =
        round.ordering.width(round.ordering.last(members)->vertex) < Ordering::kTooWide;
    const bool later = round.sparse() || (narrow && members.size() > tuning::kLargePart);
    if (!round.waited(later ? tuning::kLateRounds : 1)) return nullptr;
    Region region(round);
    if (!region.has_own_mates()) return idle();
    Dissection dissection(region.graph, round.budget());
    if (length(dissection.depth) < 2) return idle();
    return std::make_unique<Separators>(round, std::move(region), std::move(dissection));
}

}  // namespace bnr
