#include "tables/sparse_prices.hpp"

#include <algorithm>

#include "base/semiring.hpp"

namespace bnr {
namespace {

// The least excess in a table for each state of one vertex.
struct Least {
    Excess white = kNoEntry, away = kNoEntry, here = kNoEntry;
};

Least least_at(const SparseTable& table, Slots slot) {
    Least least;
    for (const SparseTable::Group& group : table.groups)
        for (int i = group.begin; i < group.end; ++i) {
            const SparseTable::Entry& entry = table.entries[i];
            const bool white = group.white & slot, here = entry.here & slot;
            least.white = std::min(least.white, white ? entry.excess : kNoEntry);
            least.here = std::min(least.here, here ? entry.excess : kNoEntry);
            least.away = std::min(least.away, (white | here) ? kNoEntry : entry.excess);
        }
    return least;
}

}  // namespace

Excess even_out(SparseVertex& vertex, const Vec<SparseTable*>& tables, Excess most,
                Budget& budget) {
    static thread_local std::vector<Least> leasts;
    leasts.clear();
    // Halfway between the two cheapest offers of a mate, just one of them is worth taking.
    Excess cheapest = vertex.fine_own, next = vertex.fine_own;
    for (const SparseTable* table : tables) {
        const Least least = leasts.emplace_back(least_at(*table, vertex.slot));
        budget.spend(3 + length(table->entries) / 2);
        if (least.here == kNoEntry) continue;
        const Excess offer = std::max<Excess>(least.here + vertex.mate_price - least.away, 0);
        next = std::min(next, std::max(cheapest, offer));
        cheapest = std::min(cheapest, offer);
    }
    const Excess rise = (cheapest + next) / 2 - vertex.mate_price;
    vertex.mate_price += rise;
    vertex.if_touched += rise;

    const auto touched = [&](Least least) { return std::min(least.away, least.here - rise); };
    const auto preference = [&](Least least) {
        return std::clamp(least.white - touched(least), -most, most);
    };
    Excess total = vertex.if_white - vertex.if_touched;
    for (const Least least : leasts) total += preference(least);
    const Excess share = std::clamp(total / length(tables), -most, most);
    Excess gain = 0;
    for (int t = 0; t < length(tables); ++t) {
        const Excess added = share - preference(leasts[t]);
        const Excess level = std::min(leasts[t].white + added, touched(leasts[t]));
        vertex.if_white -= added;
        gain += level;
        for (const SparseTable::Group& group : tables[t]->groups) {
            const Excess change = (group.white & vertex.slot ? added : 0) - level;
            for (int i = group.begin; i < group.end; ++i) {
                SparseTable::Entry& entry = tables[t]->entries[i];
                entry.excess += change - (entry.here & vertex.slot ? rise : 0);
            }
        }
    }
    const Excess level = std::min(vertex.if_white, vertex.if_touched);
    vertex.if_white -= level, vertex.if_touched -= level;
    return gain + level;
}

}  // namespace bnr
