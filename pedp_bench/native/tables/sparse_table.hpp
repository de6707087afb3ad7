// A table of plain edge domination that lists only the entries that can matter, and its join.
//
// An entry is a way to label a subgraph. At each vertex where that meets the rest, it says whether
// the vertex is white, and whether its mate is here. A second mate does no harm, so two entries
// fit whenever their white vertices agree. An entry is dropped if another of the same colours is
// no dearer even after paying own mates for what it lacks, or if its excess lifts the bound to
// the cutoff.
#pragma once

#include "tables/decomposition.hpp"

namespace bnr {

using Slots = std::uint32_t;  // a set of a table's vertices
using Excess = std::int64_t;  // a cost above the bound, in the fine units of the prices
constexpr Excess kNoEntry = Excess{1} << 60;

struct SparseTable {
    struct Entry {
        Cost cost;
        Excess excess;
        Slots here;
        int from[2];  // the entries that were joined, or the states at the ends of a link
    };
    struct Group {
        Slots white;
        int begin, end;
    };

    // Keeps the entries below `limit`, and the first `ties` of those at it.
    void trim(Excess limit, int ties = 0);

    // Lowers all entries until the least has no excess, and returns by how much.
    Excess level();

    Vec<int> scope;
    Slots slots = 0;
    Vec<Group> groups;
    Vec<Entry> entries;
};

// A vertex, as the tables see it. Its colour is paid for when it is summed out.
struct SparseVertex {
    Cost white, own;  // above being touched with the mate in a table
    Excess if_white, if_touched;
    Excess fine_own;
    Excess mate_price;  // which every entry with the mate here has had taken off
    Slots slot;
};

struct Join {
    // The excess of the best entry that was dropped for lack of room, or `kNoEntry`.
    Excess run(const SparseTable& first, const SparseTable& second, SparseTable& into,
               Budget& budget);

    std::array<const SparseVertex*, Decomposition::kSlots> vertices;
    std::array<Slots, Decomposition::kSlots> conflicts;  // that cannot be white with this slot
    const SparseVertex* summed_out;                      // or null
    Excess slack;
    int room;  // entries
};

}  // namespace bnr
