#include "tables/sparse_pass.hpp"

#include "infer/bound.hpp"
#include "schedule/options.hpp"
#include "tables/sparse_prices.hpp"

namespace bnr {
namespace {

Work work_of_sweep(const SparseTable& table) {
    return length(table.scope) * Work{3 + length(table.entries) / 2};
}

}  // namespace

SparsePass::SparsePass(const SparseProblem& problem, const Decomposition& decomposition, int room,
                       Budget& budget)
    : problem_(problem),
      order_(decomposition.order),
      room_(room),
      budget_(budget),
      vertices_(problem.vertices),
      conflicts_(vertices_.size()),
      tables_at_(vertices_.size()) {
    for (int v = 0; v < length(vertices_); ++v) {
        SparseVertex& vertex = vertices_[v];
        const Excess white = Cheapest::is_zero(vertex.white) ? 0 : problem.fine(vertex.white);
        vertex.slot = 1u << decomposition.slots[v];
        vertex.fine_own = problem.fine(vertex.own);
        vertex.if_white = white, vertex.if_touched = vertex.mate_price = 0;
    }
    for (int link = 0; link < length(problem.links); ++link) add_link_table(link);
    for (int v = 0; v < length(vertices_); ++v)
        if (tables_at_[v].empty()) add_vertex_table(v);
}

int SparsePass::add_table(Vec<int> scope) {
    const int id = length(tables_);
    SparseTable& table = tables_.emplace_back();
    for (const int v : scope) table.slots |= vertices_[v].slot, tables_at_[v].push_back(id);
    table.scope = std::move(scope);
    traces_.push_back({{-1, -1}, {}});
    budget_.spend(50);
    return id;
}

void SparsePass::add_link_table(int link) {
    const int u = problem_.links[link][0], v = problem_.links[link][1];
    SparseTable& table = tables_[add_table({u, v})];
    const auto with = [&](State wanted, State near, State far) {
        return (near == wanted ? vertices_[u].slot : 0) | (far == wanted ? vertices_[v].slot : 0);
    };
    static constexpr State kByColour[][2] = {{kWhite, kWhite}, {kWhite, kAway}, {kWhite, kHere},
                                             {kAway, kWhite},  {kHere, kWhite}, {kAway, kAway},
                                             {kAway, kHere},   {kHere, kAway},  {kHere, kHere}};
    for (const auto [near, far] : kByColour) {
        const Cost cost = problem_.costs[link][near][far];
        if (Cheapest::is_zero(cost)) continue;
        const Slots white = with(kWhite, near, far);
        if (table.groups.empty() || table.groups.back().white != white)
            table.groups.push_back({white, length(table.entries), 0});
        table.entries.push_back({cost, problem_.fine(cost), with(kHere, near, far), {near, far}});
        table.groups.back().end = length(table.entries);
    }
    if (Cheapest::is_zero(problem_.costs[link][kWhite][kWhite]))
        conflicts_[u].push_back(v), conflicts_[v].push_back(u);
    bound_ += table.level();
    sweep_work_ += work_of_sweep(table);
}

// For a vertex with one table only to be summed out against.
void SparsePass::add_vertex_table(int vertex) {
    SparseTable& table = tables_[add_table({vertex})];
    table.groups = {{0, 0, 1}, {vertices_[vertex].slot, 1, 2}};
    table.entries.assign(2, {0, 0, 0, {0, 0}});
    sweep_work_ += work_of_sweep(table);
}

bool SparsePass::run(Cost cutoff, Work until) {
    const bool first = std::exchange(cutoff_, cutoff) == kInfinite;
    if (first) join_faces();
    for (int round = 1; first && !failed_; ++round) {
        const Excess before = bound_;
        reprice(tuning::kRepricingSweeps);
        if (!worth_another_sweep(round, bound_ - before, slack())) break;
    }
    while (!failed_ && done_ < length(order_)) {
        if (budget_.spent() >= until) return false;
        done_ += step();
    }
    return true;
}

void SparsePass::join_faces() {
    for (int face = 0; face < problem_.faces.links.size(); ++face) {
        int joined = -1;
        for (const int link : problem_.faces.links[face]) {
            if (joined >= 0) join(joined, link, -1);
            if (failed_) return;
            joined = joined < 0 ? link : length(tables_) - 1;
        }
    }
}

void SparsePass::reprice(int sweeps) {
    Vec<SparseTable*> tables;
    for (int sweep = 0; sweep < sweeps && slack() >= 0; ++sweep)
        for (int i = done_; i < length(order_); ++i) {
            const int vertex = order_[sweep % 2 ? length(order_) - 1 - i + done_ : i];
            tables.clear();
            for (const int id : tables_at_[vertex]) tables.push_back(&tables_[id]);
            bound_ += even_out(vertices_[vertex], tables, problem_.most, budget_);
        }
    for (int i = done_; i < length(order_); ++i)
        for (const int id : tables_at_[order_[i]]) {
            SparseTable& table = tables_[id];
            if (table.scope[0] != order_[i]) continue;
            sweep_work_ -= work_of_sweep(table);
            table.trim(slack() + 1);
            sweep_work_ += work_of_sweep(table);
            failed_ |= table.entries.empty();
        }
    since_sweep_ = 0;
}

// One join. Returns whether it summed out a vertex.
bool SparsePass::step() {
    const int vertex = order_[done_];
    if (tables_at_[vertex].size() == 1) add_vertex_table(vertex);
    const bool last = tables_at_[vertex].size() == 2;
    const auto [first, second] = next_pair(tables_at_[vertex]);
    if (const Work sweeps = since_sweep_ / tuning::kJoinsToSweeps / sweep_work_; sweeps >= 2)
        reprice(static_cast<int>(std::min<Work>(sweeps, tuning::kRepricingSweeps)));
    if (failed_) return false;
    const Work before = budget_.spent();
    join(first, second, last ? vertex : -1);
    // A table without vertices is a whole component. The last table must hold them all.
    if (!failed_ && tables_.back().scope.empty()) {
        if (finished_ >= 0) join(finished_, length(tables_) - 1, -1);
        finished_ = length(tables_) - 1;
    }
    since_sweep_ += budget_.spent() - before;
    return last;
}

// The largest, and the one that adds the fewest vertices to it.
std::array<int, 2> SparsePass::next_pair(const Vec<int>& ids) const {
    const auto size = [&](int id) { return Work{length(tables_[id].entries)}; };
    Vec<int> sorted = ids;
    std::sort(sorted.begin(), sorted.end(),
              [&](int a, int b) { return std::pair(size(a), a) < std::pair(size(b), b); });
    budget_.spend(4 * length(ids));
    const auto added = [&](int id) {
        return __builtin_popcount(tables_[id].slots & ~tables_[sorted.back()].slots);
    };
    return {sorted.back(), *std::min_element(sorted.begin(), sorted.end() - 1,
                                             [&](int a, int b) { return added(a) < added(b); })};
}

void SparsePass::join(int first, int second, int summed_out) {
    Join join{{}, {}, summed_out < 0 ? nullptr : &vertices_[summed_out], slack(), room_};
    Vec<int> scope;
    for (const int id : {first, second})
        for (const int v : tables_[id].scope) {
            const bool is_new =
                !std::exchange(join.vertices[__builtin_ctz(vertices_[v].slot)], &vertices_[v]);
            if (is_new && v != summed_out) scope.push_back(v);
        }
    for (const int v : scope) {
        if (vertices_[v].slot & tables_[second].slots) continue;
        for (const int other : conflicts_[v])
            if (join.vertices[__builtin_ctz(vertices_[other].slot)] == &vertices_[other])
                join.conflicts[__builtin_ctz(vertices_[v].slot)] |= vertices_[other].slot;
        budget_.spend(length(conflicts_[v]));
    }
    const int id = add_table(std::move(scope));
    SparseTable& table = tables_[id];
    const Excess dropped = join.run(tables_[first], tables_[second], table, budget_);
    if (dropped != kNoEntry) dropped_ = std::min(dropped_, bound_ + dropped);
    traces_[id].parts[0] = first, traces_[id].parts[1] = second;
    retire(first), retire(second);
    if ((failed_ = table.entries.empty())) return;
    bound_ += table.level();
    sweep_work_ += work_of_sweep(table);
}

void SparsePass::retire(int id) {
    SparseTable& table = tables_[id];
    for (const int v : table.scope) {
        Vec<int>& ids = tables_at_[v];
        ids.erase(std::find(ids.begin(), ids.end(), id));
    }
    traces_[id].from.reserve(table.entries.size());
    for (const SparseTable::Entry& entry : table.entries)
        traces_[id].from.push_back({entry.from[0], entry.from[1]});
    sweep_work_ -= work_of_sweep(table);
    table = {};
}

Cost SparsePass::lower() const {
    const auto coarse = [&](Excess excess) {
        const Excess within = std::clamp<Excess>(excess, 0, problem_.most);
        return problem_.base +
               (problem_.shift >= 0 ? -(-within >> problem_.shift) : within << -problem_.shift);
    };
    Cost kept = cutoff_;
    if (!failed_)
        kept = done_ < length(order_) ? coarse(bound_)
                                      : problem_.base + tables_.back().entries[0].cost;
    return std::min({kept, cutoff_, dropped_ == kNoEntry ? kInfinite : coarse(dropped_)});
}

std::optional<Vec<std::array<int, 2>>> SparsePass::solution() const {
    if (failed_) return std::nullopt;
    const int* top = tables_.back().entries[0].from;
    Vec<std::array<int, 2>> from(traces_.size());
    from.back() = {top[0], top[1]};
    for (int id = length(traces_); id-- > 0;)
        for (const int side : {0, 1})
            if (const int part = traces_[id].parts[side]; part >= 0)
                from[part] = traces_[part].from[from[id][side]];
    from.resize(problem_.links.size());
    return from;
}

}  // namespace bnr
