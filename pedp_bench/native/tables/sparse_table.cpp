#include "tables/sparse_table.hpp"

#include <algorithm>

#include "base/semiring.hpp"
#include "schedule/options.hpp"

namespace bnr {
namespace {

using Entry = SparseTable::Entry;
using Group = SparseTable::Group;

// The groups that differ only at the vertex that is summed out: touched there, and white there.
struct Cluster {
    Slots shared, white;
    Excess least;
    const Group* groups[2];
};

Vec<Cluster> clusters_of(const SparseTable& table, Slots shared, Slots gone) {
    Vec<Cluster> clusters;
    clusters.reserve(table.groups.size());
    for (const Group& group : table.groups) {
        Cluster cluster{group.white & shared & ~gone, group.white & ~gone, kNoEntry, {}};
        cluster.groups[(group.white & gone) != 0] = &group;
        for (int i = group.begin; i < group.end; ++i)
            cluster.least = std::min(cluster.least, table.entries[i].excess);
        clusters.push_back(cluster);
    }
    if (gone) {
        std::sort(clusters.begin(), clusters.end(),
                  [](const Cluster& a, const Cluster& b) { return a.white < b.white; });
        int kept = 0;
        for (const Cluster& cluster : clusters) {
            if (!kept || clusters[kept - 1].white != cluster.white) {
                clusters[kept++] = cluster;
                continue;
            }
            Cluster& twin = clusters[kept - 1];
            twin.least = std::min(twin.least, cluster.least);
            twin.groups[!twin.groups[1]] = cluster.groups[!twin.groups[1]];
        }
        clusters.resize(kept);
    }
    std::sort(clusters.begin(), clusters.end(), [](const Cluster& a, const Cluster& b) {
        return std::tie(a.shared, a.least, a.white) < std::tie(b.shared, b.least, b.white);
    });
    return clusters;
}

class Joiner {
public:
    Joiner(Join& join, const SparseTable& first, const SparseTable& second, SparseTable& into,
           Budget& budget)
        : join_(join),
          first_(first),
          second_(second),
          into_(into),
          budget_(budget),
          gone_(join.summed_out ? join.summed_out->slot : 0) {}

    Excess run() {
        const Slots shared = first_.slots & second_.slots;
        const Vec<Cluster> as = clusters_of(first_, shared, gone_),
                           bs = clusters_of(second_, shared, gone_);
        budget_.spend(30 + 16 * (length(as) + length(bs)));
        auto matching = bs.begin();
        for (const Cluster& a : as) {
            while (matching != bs.end() && matching->shared < a.shared) ++matching;
            Slots forbidden = 0;
            for (Slots rest = a.white & ~shared; rest; rest &= rest - 1)
                forbidden |= join_.conflicts[__builtin_ctz(rest)];
            for (auto b = matching; b != bs.end() && b->shared == a.shared; ++b) {
                if (a.least + b->least > join_.slack) break;
                budget_.spend(2);
                if (b->white & forbidden) continue;
                candidates_.clear();
                for (const int white : {0, 1})
                    if (a.groups[white] && b->groups[white])
                        combine(*a.groups[white], *b->groups[white]);
                if (!candidates_.empty()) add_group(a.white | b->white);
                if (length(into_.entries) > 2 * join_.room) make_room();
            }
        }
        if (gone_) drop_needless_whites();
        if (length(into_.entries) > join_.room) make_room();
        return dropped_;
    }

private:
    void combine(const Group& left, const Group& right) {
        // What the summed-out vertex adds, without its mate here and with it.
        Cost costs[2] = {0, 0};
        Excess excesses[2] = {0, 0};
        if (const SparseVertex* vertex = join_.summed_out; vertex && (left.white & gone_)) {
            if (Cheapest::is_zero(vertex->white)) return;
            costs[0] = vertex->white, excesses[0] = vertex->if_white;
        } else if (vertex) {
            costs[0] = vertex->own;
            excesses[0] = vertex->if_touched + vertex->fine_own - vertex->mate_price;
            excesses[1] = vertex->if_touched;
        }
        for (int i = left.begin; i < left.end; ++i) {
            const Entry& a = first_.entries[i];
            for (int j = right.begin; j < right.end; ++j) {
                const Entry& b = second_.entries[j];
                const Slots here = a.here | b.here;
                const bool mated = here & gone_;
                Excess excess = a.excess + b.excess + excesses[mated];
                if (excess > join_.slack) continue;
                for (Slots twice = a.here & b.here; twice; twice &= twice - 1)
                    excess += join_.vertices[__builtin_ctz(twice)]->mate_price;
                if (excess > join_.slack) continue;
                candidates_.push_back(
                    {a.cost + b.cost + costs[mated], excess, here & ~gone_, {i, j}});
            }
            budget_.spend(1 + (right.end - right.begin) / 2);
        }
    }

    bool dominates(const Entry& cheaper, const Entry& entry, Slots also_here = 0) const {
        Cost saved = entry.cost - cheaper.cost;
        for (Slots lacking = (entry.here | also_here) & ~cheaper.here; lacking;
             lacking &= lacking - 1)
            if ((saved -= join_.vertices[__builtin_ctz(lacking)]->own) < 0) return false;
        return true;
    }

    void add_group(Slots white) {
        // A superset of mates comes first, and equal entries are neighbours.
        std::sort(candidates_.begin(), candidates_.end(), [](const Entry& a, const Entry& b) {
            return std::tie(a.cost, b.here, a.from[0], a.from[1]) <
                   std::tie(b.cost, a.here, b.from[0], b.from[1]);
        });
        Vec<Entry>& entries = into_.entries;
        const int begin = length(entries);
        Work looks = 0;
        for (const Entry& entry : candidates_) {
            const int end = length(entries), last = std::min(end, begin + tuning::kMostRivals);
            int rival = begin;
            while (rival < last && !dominates(entries[rival], entry)) ++rival;
            looks += 6 + rival - begin;
            if (rival == last && (last == end || !dominates(entries.back(), entry)))
                entries.push_back(entry);
        }
        into_.groups.push_back({white, begin, length(entries)});
        budget_.spend(looks);
    }

    // Rather than white, a vertex may as well be touched and have its mate.
    void drop_needless_whites() {
        Vec<Group> groups = into_.groups;
        std::sort(groups.begin(), groups.end(), [](Group a, Group b) { return a.white < b.white; });
        Vec<Entry>& entries = into_.entries;
        for (Slots slots = into_.slots; slots; slots &= slots - 1) {
            const Slots slot = slots & -slots;
            auto touched = groups.begin();
            Work looks = length(groups) / 2;
            for (const Group group : groups) {
                if (!(group.white & slot)) continue;
                while (touched->white < (group.white ^ slot)) ++touched;
                if (touched->white != (group.white ^ slot)) continue;
                const int last = std::min(touched->end, touched->begin + tuning::kMostRivals);
                for (int i = group.begin; i < group.end; ++i) {
                    Entry& entry = entries[i];
                    for (int j = touched->begin;
                         entry.excess != kNoEntry && j < last && entries[j].cost <= entry.cost;
                         ++j, ++looks)
                        if (dominates(entries[j], entry, slot)) entry.excess = kNoEntry;
                }
            }
            budget_.spend(looks);
        }
        into_.trim(kNoEntry);
    }

    void make_room() {
        Vec<Excess> excesses;
        for (const Entry& entry : into_.entries) excesses.push_back(entry.excess);
        std::nth_element(excesses.begin(), excesses.begin() + join_.room, excesses.end());
        const Excess limit = excesses[join_.room];
        const auto below =
            std::count_if(excesses.begin(), excesses.end(), [&](Excess e) { return e < limit; });
        into_.trim(limit, join_.room - static_cast<int>(below));
        dropped_ = std::min(dropped_, limit);
        join_.slack = std::min(join_.slack, limit - 1);
        budget_.spend(4 * length(excesses));
    }

    Join& join_;
    const SparseTable &first_, &second_;
    SparseTable& into_;
    Budget& budget_;
    Slots gone_;
    Vec<Entry> candidates_;
    Excess dropped_ = kNoEntry;
};

}  // namespace

Excess Join::run(const SparseTable& first, const SparseTable& second, SparseTable& into,
                 Budget& budget) {
    return Joiner(*this, first, second, into, budget).run();
}

void SparseTable::trim(Excess limit, int ties) {
    int kept = 0, kept_groups = 0;
    for (const Group group : groups) {
        const int begin = kept;
        for (int i = group.begin; i < group.end; ++i)
            if (entries[i].excess < limit || (entries[i].excess == limit && ties-- > 0))
                entries[kept++] = entries[i];
        if (kept > begin) groups[kept_groups++] = {group.white, begin, kept};
    }
    entries.resize(kept);
    groups.resize(kept_groups);
}

Excess SparseTable::level() {
    Excess least = kNoEntry;
    for (const Entry& entry : entries) least = std::min(least, entry.excess);
    for (Entry& entry : entries) entry.excess -= least;
    return least;
}

}  // namespace bnr
