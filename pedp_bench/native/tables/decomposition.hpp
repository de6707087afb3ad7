// Narrow elimination orders for the tables. Any order is correct.
//
// Tries take turns between two rules, with ties broken by chance. Least fill suits graphs that
// branch like a tree. A sweep, which only ever takes a vertex on the rim of what is gone, suits
// lattices.
#pragma once

#include <random>

#include "base/budget.hpp"
#include "base/incidence.hpp"

namespace bnr {

struct Decomposition {
    static constexpr int kSlots = 32;

    Vec<int> order;  // empty if none is narrow enough
    Vec<int> slots;  // of each vertex, unlike those of all that it ever shares a table with
    double size = std::numeric_limits<double>::infinity();  // an estimate, in entries
};

class Decomposer {
public:
    Decomposer(int order, const Vec<std::array<int, 2>>& links, Budget& budget);

    // One more try. Its order is empty if it reaches that size, or needs a wider table.
    Decomposition draw(double most_size, int widest = Decomposition::kSlots - 1);

    // One more try, kept if it is the best so far.
    void improve();
    const Decomposition& best() const { return best_; }

private:
    int farthest_from(int vertex);
    std::int64_t priority(int vertex, bool sweep);
    int missing_links(int vertex);
    void eliminate(int vertex);
    int next_stamp();
    void mark_neighbours(int vertex);
    void assign_slots();

    Budget& budget_;
    Incidence arcs_;
    Vec<Vec<int>> neighbours_;  // of a vertex that is gone, those that it left with
    Vec<int> marks_, ties_;
    int stamp_ = 0, tries_ = 0;
    Decomposition best_;
    std::minstd_rand random_;  // the standard fixes its sequence
};

}  // namespace bnr
