// One pass of the sparse tables over a part, with room for so many entries a table.
//
// Where a table would outgrow its room, the entries of greatest excess go. The pass then still
// ends with a solution or none, and any cheaper solution uses a dropped entry, whose excess bounds
// its cost. If nothing had to go, the pass is exact.
#pragma once

#include <deque>

#include "base/semiring.hpp"
#include "tables/faces.hpp"
#include "tables/sparse_table.hpp"

namespace bnr {

// What every pass starts from: a table for each link. Costs are counted from `base`.
struct SparseProblem {
    Excess fine(Cost cost) const { return shift >= 0 ? cost * (Cost{1} << shift) : cost >> -shift; }

    Vec<SparseVertex> vertices;
    Vec<std::array<int, 2>> links;
    Vec<std::array<std::array<Cost, kStates>, kStates>> costs;  // of each link
    Faces faces;
    Cost base = 0;
    int shift = 0;
    Excess most = 0;  // more than any solution that matters
};

class SparsePass {
public:
    SparsePass(const SparseProblem& problem, const Decomposition& decomposition, int room,
               Budget& budget);

    // Looks for solutions below `cutoff`, which must never rise. Returns whether the pass is over.
    bool run(Cost cutoff, Work until);

    Cost lower() const;

    // Once it is over: the states at the ends of each link, if it found a solution.
    std::optional<Vec<std::array<int, 2>>> solution() const;

private:
    // What is kept of a table once it is joined.
    struct Trace {
        int parts[2];  // or -1, for the table of a link or a vertex
        Vec<std::array<int, 2>> from;
    };

    void add_link_table(int link);
    int add_table(Vec<int> scope);
    void add_vertex_table(int vertex);
    void join_faces();
    void reprice(int sweeps);
    bool step();
    std::array<int, 2> next_pair(const Vec<int>& ids) const;
    void join(int first, int second, int summed_out);
    void retire(int id);
    Excess slack() const { return problem_.fine(cutoff_ - 1 - problem_.base) - bound_; }

    const SparseProblem& problem_;
    Vec<int> order_;
    int room_;
    Budget& budget_;
    Vec<SparseVertex> vertices_;
    Vec<Vec<int>> conflicts_, tables_at_;  // of each vertex
    std::deque<SparseTable> tables_;
    Vec<Trace> traces_;
    int done_ = 0;       // vertices
    int finished_ = -1;  // the table of the components that are done
    bool failed_ = false;
    Cost cutoff_ = kInfinite;
    Excess bound_ = 0, dropped_ = kNoEntry;  // the least bound of an entry that found no room
    Work sweep_work_ = 0, since_sweep_ = 0;
};

}  // namespace bnr
