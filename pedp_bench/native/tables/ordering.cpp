#include "tables/ordering.hpp"

#include <queue>

namespace bnr {

Vec<Member> sweep_order(const Network& network, Component component, Vec<int>& scratch) {
    // Next comes the vertex with the most links back, less those ahead.
    Vec<int> priority(component.size());
    using Entry = std::pair<int, int>;
    std::priority_queue<Entry, Vec<Entry>> queue;
    for (int i = 0; i < component.size(); ++i) {
        scratch[component.first[i].vertex] = i;
        queue.emplace(priority[i] = -how_many(component.first[i].live), i);
    }
    constexpr int kPlaced = 4 * kMaxPorts;
    Vec<Member> order;
    order.reserve(component.size());
    while (length(order) < component.size()) {
        const auto [queued, i] = queue.top();
        queue.pop();
        if (queued != priority[i]) continue;
        priority[i] = kPlaced;
        order.push_back(component.first[i]);
        for (Labels ports = order.back().live; ports; ports &= ports - 1) {
            const int other = scratch[network.port(order.back().vertex, ports).neighbour];
            if (priority[other] != kPlaced) queue.emplace(priority[other] += 2, other);
        }
    }
    return order;
}

Ordering::Ordering(const Domains& domains) : domains_(domains), places_(domains.network().size()) {}

Vec<Member> Ordering::add(Component component) {
    // Among equal degrees, the lowest in the elimination tree goes first, to keep the search
    // shallow.
    const auto priority = [&](int vertex) {
        const Place& place = places_[vertex];
        return 64 * length(place.neighbours) + std::min(place.height, 63);
    };
    using Entry = std::pair<int, int>;
    std::priority_queue<Entry, Vec<Entry>, std::greater<>> queue;
    for (const Member member : component) {
        Place& place = places_[member.vertex] = Place{};
        place.member = member;
        place.neighbours.reserve(8);
        for (Labels ports = member.live; ports; ports &= ports - 1)
            place.neighbours.push_back(domains_.network().port(member.vertex, ports).neighbour);
        std::sort(place.neighbours.begin(), place.neighbours.end());
        queue.emplace(priority(member.vertex), member.vertex);
    }
    bool too_wide = false;
    Vec<Member> order;
    order.reserve(component.size());
    while (length(order) < component.size()) {
        const auto [queued, vertex] = queue.top();
        queue.pop();
        Place& place = places_[vertex];
        if (place.rank || queued != priority(vertex)) continue;
        order.push_back(place.member);
        place.rank = length(order);
        too_wide |= length(place.neighbours) >= kTooWide;
        place.width = too_wide ? kTooWide : std::max(place.width, length(place.neighbours));
        if (!too_wide) {
            eliminate(vertex);
            for (const int other : place.neighbours) queue.emplace(priority(other), other);
        }
        place.neighbours = Vec<int>();
    }
    return order;
}

void Ordering::eliminate(int vertex) {
    const Place& place = places_[vertex];
    for (const int other : place.neighbours) {
        Place& above = places_[other];
        merged_.resize(above.neighbours.size() + place.neighbours.size());
        auto end =
            std::set_union(above.neighbours.begin(), above.neighbours.end(),
                           place.neighbours.begin(), place.neighbours.end(), merged_.begin());
        end =
            std::remove_if(merged_.begin(), end, [&](int v) { return v == vertex || v == other; });
        above.neighbours.assign(merged_.begin(), end);
        above.width = std::max(above.width, place.width);
        above.height = std::max(above.height, place.height + 1);
        domains_.budget().spend(10 + length(merged_));
    }
}

const Member* Ordering::last(Component component) const {
    const auto earlier = [&](Member a, Member b) {
        return places_[a.vertex].rank < places_[b.vertex].rank;
    };
    return std::max_element(component.begin(), component.end(), earlier);
}

}  // namespace bnr
