#include "tables/decomposition.hpp"

#include <algorithm>
#include <queue>

namespace bnr {

constexpr std::int64_t kNotYet = std::numeric_limits<std::int64_t>::max(), kEliminated = -1;

Decomposer::Decomposer(int order, const Vec<std::array<int, 2>>& links, Budget& budget)
    : budget_(budget), arcs_(order, links), neighbours_(order), marks_(order, 0), ties_(order) {}

Decomposition Decomposer::draw(double most_size, int widest) {
    const bool sweep = tries_++ % 3 == 1;
    const int order = length(neighbours_);
    int start = random_() % order;
    for (int v = 0; v < order; ++v) {
        neighbours_[v].clear();
        for (const Arc arc : arcs_[v]) neighbours_[v].push_back(arc.neighbour);
        ties_[v] = sweep ? -1 : random_() % order;
        budget_.spend(4 + arcs_[v].size());
    }
    for (int i = 0, from = start; tries_ % 2 == 0 && i < order; ++i)
        if (const int v = (from + i) % order; arcs_[v].size() < arcs_[start].size()) start = v;

    if (tries_ % 12 == 2) start = farthest_from(start);

    using Entry = std::pair<std::int64_t, int>;
    std::priority_queue<Entry, Vec<Entry>, std::greater<>> queue;
    Vec<std::int64_t> priorities(order, kNotYet);
    int reached = sweep ? 0 : order;
    const auto update = [&](int v) {
        if (ties_[v] < 0) ties_[v] = reached++;
        if ((priorities[v] = priority(v, sweep)) != kNotYet) queue.emplace(priorities[v], v);
    };
    for (int v = 0; v < order; ++v)
        if (!sweep || v == start) update(v);
    Decomposition found{{}, {}, 0};
    for (int unseen = 0; found.size < most_size;) {
        // With nothing left on its rim, a sweep goes on in the next component.
        if (queue.empty() && reached == length(found.order) && reached < order) {
            while (ties_[unseen] >= 0) ++unseen;
            update(farthest_from(unseen));
        }
        if (queue.empty()) break;
        const auto [queued, vertex] = queue.top();
        queue.pop();
        if (queued != priorities[vertex]) continue;
        if (length(neighbours_[vertex]) > widest) break;
        priorities[vertex] = kEliminated;
        found.order.push_back(vertex);
        found.size += static_cast<double>(std::int64_t{1} << length(neighbours_[vertex]));
        eliminate(vertex);
        for (const int other : neighbours_[vertex]) update(other);
    }
    return length(found.order) < order || found.size >= most_size ? Decomposition{} : found;
}

void Decomposer::improve() {
    Decomposition found = draw(best_.size);
    if (found.order.empty()) return;
    best_ = std::move(found);
    assign_slots();
}

// A sweep that starts at an end of a long graph has one rim, and not two.
int Decomposer::farthest_from(int vertex) {
    Vec<int> found{vertex};
    marks_[vertex] = next_stamp();
    for (int next = 0; next < length(found); ++next)
        for (const Arc arc : arcs_[found[next]])
            if (std::exchange(marks_[arc.neighbour], stamp_) != stamp_)
                found.push_back(arc.neighbour);
    return found.back();
}

std::int64_t Decomposer::priority(int vertex, bool sweep) {
    const std::int64_t degree = length(neighbours_[vertex]);
    if (degree >= Decomposition::kSlots) return kNotYet;
    const std::int64_t fill = sweep ? 0 : missing_links(vertex) * Decomposition::kSlots;
    return (fill + degree) << 32 | ties_[vertex];
}

int Decomposer::missing_links(int vertex) {
    mark_neighbours(vertex);
    const int degree = length(neighbours_[vertex]);
    int ends = 0;
    for (const int other : neighbours_[vertex]) {
        for (const int next : neighbours_[other]) ends += marks_[next] == stamp_;
        budget_.spend(2 + length(neighbours_[other]) / 4);
    }
    return (degree * (degree - 1) - ends) / 2;
}

void Decomposer::eliminate(int vertex) {
    for (const int other : neighbours_[vertex]) {
        Vec<int>& around = neighbours_[other];
        *std::find(around.begin(), around.end(), vertex) = around.back();
        around.pop_back();
        mark_neighbours(other);
        for (const int next : neighbours_[vertex])
            if (next != other && marks_[next] != stamp_) around.push_back(next);
        budget_.spend(20 + length(around));
    }
}

int Decomposer::next_stamp() {
    if (stamp_ == std::numeric_limits<int>::max()) marks_.assign(marks_.size(), stamp_ = 0);
    return ++stamp_;
}

void Decomposer::mark_neighbours(int vertex) {
    next_stamp();
    for (const int other : neighbours_[vertex]) marks_[other] = stamp_;
}

// A vertex meets only those that it leaves with, and those that leave with it before.
void Decomposer::assign_slots() {
    best_.slots.resize(best_.order.size());
    for (auto vertex = best_.order.rbegin(); vertex != best_.order.rend(); ++vertex) {
        std::uint32_t taken = 0;
        for (const int other : neighbours_[*vertex]) taken |= 1u << best_.slots[other];
        best_.slots[*vertex] = __builtin_ctz(~taken);
    }
}

}  // namespace bnr
