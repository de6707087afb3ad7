#include "ordering.hpp"

#include <queue>

namespace bnr {

Ordering::Ordering(const Domains& domains) : domains_(domains), places_(domains.network().size()) {}

void Ordering::add(Component component) {
    // A long thin graph would be eaten from its ends, and searched as deep as it is long, if the
    // height of the elimination tree did not count.
    const auto priority = [&](int vertex) {
        return 8 * length(places_[vertex].neighbours) + places_[vertex].height;
    };
    using Entry = std::pair<int, int>;
    std::priority_queue<Entry, Vec<Entry>, std::greater<>> queue;
    for (const Member member : component) {
        Place& place = places_[member.vertex] = Place{};
        place.neighbours.reserve(8);
        for (Labels ports = member.live; ports; ports &= ports - 1)
            place.neighbours.push_back(domains_.network().port(member.vertex, ports).neighbour);
        std::sort(place.neighbours.begin(), place.neighbours.end());
        queue.emplace(priority(member.vertex), member.vertex);
    }
    bool too_wide = false;
    for (int rank = 1; !queue.empty();) {
        const auto [queued, vertex] = queue.top();
        queue.pop();
        Place& place = places_[vertex];
        if (place.rank || queued != priority(vertex)) continue;
        place.rank = rank++;
        too_wide |= length(place.neighbours) >= kTooWide;
        place.width = too_wide ? kTooWide : std::max(place.width, length(place.neighbours));
        if (!too_wide) {
            eliminate(vertex);
            for (const int other : place.neighbours) queue.emplace(priority(other), other);
        }
        place.neighbours = Vec<int>();
    }
}

void Ordering::eliminate(int vertex) {
    const Place& place = places_[vertex];
    for (const int other : place.neighbours) {
        Place& above = places_[other];
        merged_.resize(above.neighbours.size() + place.neighbours.size());
        auto end = std::set_union(above.neighbours.begin(), above.neighbours.end(),
                                  place.neighbours.begin(), place.neighbours.end(), merged_.begin());
        end = std::remove_if(merged_.begin(), end, [&](int v) { return v == vertex || v == other; });
        above.neighbours.assign(merged_.begin(), end);
        above.width = std::max(above.width, place.width);
        above.height = std::max(above.height, place.height + 1);
        domains_.budget().spend(10 + length(merged_));
    }
}

int Ordering::last(Component component) const {
    const auto earlier = [&](Member a, Member b) {
        return places_[a.vertex].rank < places_[b.vertex].rank;
    };
    return std::max_element(component.begin(), component.end(), earlier)->vertex;
}

}  // namespace bnr
