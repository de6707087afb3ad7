// Sparse tables for plain edge domination, in passes with ever more room.
//
// Between the passes it looks for a narrower order. The pieces of a hub count as one vertex.
#pragma once

#include "schedule/part.hpp"
#include "tables/sparse_pass.hpp"

namespace bnr {

class SparseTabulation {
public:
    // The part must have a solution. Copies the domains as they were at `mark`.
    SparseTabulation(Part& part, const Domains& domains, int mark, int first_room);

    // Takes a share of what the search has just had.
    void take_turn(Work turn);

private:
    struct Link {
        int vertex;
        Labels port;
    };

    void add_vertices(Vec<int>& number);
    void add_links(const Vec<int>& number);
    Work share_of(Work turn) const;
    void advance(Work until);
    void offer(const Vec<std::array<int, 2>>& states);

    Part& part_;
    const Kernel<Cheapest>& kernel_;
    Domains domains_;
    SparseProblem problem_;
    Vec<Link> links_;      // behind those of the problem
    Vec<Link> own_mates_;  // of each vertex: the piece and the label
    std::optional<Decomposer> decomposer_;
    std::optional<SparsePass> pass_;
    int room_;
    bool gained_ = true;      // a better solution, in the last pass
    std::int64_t bytes_ = 0;  // that the pass holds
    Work credit_ = 0, ordering_work_ = 0, table_work_ = 0;
};

}  // namespace bnr
