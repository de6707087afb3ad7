// The products that make up a join, arranged for speed.
//
// Each picks one way for every vertex of the two tables. The vertices that only the larger table
// has leave the entry of the smaller one as it is. Neighbouring digits among those form a *run*,
// which is one tight loop, and a zero in the smaller table saves all its runs.
#pragma once

#include "base/polynomials.hpp"
#include "tables/plan.hpp"

namespace bnr {

// An entry of a join, and one in each of the two tables that it is made from.
struct Indices {
    Index whole = 0, first = 0, second = 0;

    Indices operator+(Indices other) const {
        return {whole + other.whole, first + other.first, second + other.second};
    }
};

struct Run {
    Index count = 1, whole_step = 1, first_step = 1;
};

struct Products {
    // The ways at one vertex, as what they add to the three indices.
    struct Wheel {
        Indices weights;  // 0 where the vertex is absent
        int radix, size;
        std::array<Indices, std::size(kSharings) + 1> ways;

        Range<Indices> all() const { return {ways.data(), ways.data() + size}; }
    };

    // Only fills `wheels`, with one for each vertex.
    void list(const Layout& layout, const Plan& plan, int id);

    // Then every product is one of `run`, plus one of `inner`, plus one way of each wheel left.
    void arrange();

    Vec<Wheel> wheels;
    int second_wheels;  // the first so many are those of the smaller table
    Vec<Indices> inner;
    Run run;

    // Where `inner` has all that adds to its entries, the starts of their runs. These can then be
    // cleared just before they are filled, which saves a pass through memory.
    Vec<Index> blocks;

    int overlap;  // an entry is a sum of at most 2^`overlap` products

private:
    void take_run();
};

}  // namespace bnr
