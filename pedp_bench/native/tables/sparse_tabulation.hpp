// Sparse tables for plain edge domination, in passes with ever more room.
//
// Between the passes it looks for a narrower order. The pieces of a hub count as one vertex.
#pragma once

#include "schedule/engine.hpp"
#include "tables/sparse_pass.hpp"

namespace bnr {

class SparseTabulation final : public Engine {
public:
    explicit SparseTabulation(Round& round);

    Work share() override;
    void run(Work work) override;

private:
    struct Link {
        int vertex;
        Labels port;
    };

    void add_vertices(Vec<int>& number);
    void add_links(const Vec<int>& number);
    void advance(Work until);
    void offer(const Vec<std::array<int, 2>>& states);

    Round& round_;
    Part& part_;
    const Kernel<Cheapest>& kernel_;
    Domains domains_;
    SparseProblem problem_;
    Vec<Link> links_;      // behind those of the problem
    Vec<Link> own_mates_;  // of each vertex: the piece and the label
    std::optional<Decomposer> decomposer_;
    std::optional<SparsePass> pass_;
    int room_;
    Cost reached_ = -kInfinite;  // the best bound of any pass
    std::int64_t bytes_ = 0;     // that the pass holds
    Work ordering_work_ = 0, table_work_ = 0;
};

}  // namespace bnr
