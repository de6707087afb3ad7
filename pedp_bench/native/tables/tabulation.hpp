// Elimination carried on to vertices with more links, for components of small width.
//
// A table gives the value of a subgraph for each combination of states at the vertices where it
// meets the rest. Two tables join as parallel links do, sharing the state of each common vertex.
// Once all tables at a vertex are joined with its row, it occurs nowhere else and is summed out.
// The work is known in advance: it grows with four to the power of the order's width.
#pragma once

#include "tables/ordering.hpp"

namespace bnr {

template <class Ring>
class Tabulation {
public:
    using Value = typename Ring::Value;

    static constexpr int kWidest = 12;

    // Only plans. `order` holds the members of a component in the order of their elimination.
    Tabulation(const Kernel<Ring>& kernel, const Domains& domains, const Vec<Member>& order);

    // `kEndless` if the tables would be too large.
    Work work() const { return work_; }

    Value run();

    // After a `run` of `Cheapest` that found a solution.
    void label(Vec<Labels>& labelling) const;

private:
    struct Table {
        enum Kind { kRow, kLink, kJoin, kLastJoin } kind;  // a last join sums out a vertex
        int first, second;  // the tables joined; or the vertex's position, and its port's index
        int size;
        int scope[kWidest];  // positions in the order, ascending; the first is the lowest digit

        int entries() const { return 1 << 2 * size; }
    };
    // An entry of a join, and one in each of the two tables that it is made from.
    struct Term {
        int whole, first, second;
    };

    bool plan_join(int first, int second, bool last);
    void fill_leaf(int id);
    void fill_join(int id);
    template <class Visit>
    void for_each_digit(const Table& join, Visit visit) const;

    const Kernel<Ring>& kernel_;
    const Domains& domains_;
    const Vec<Member>& order_;
    Vec<Table> tables_;  // each after those that it joins
    Vec<Vec<Value>> values_;
    Vec<Term> low_, high_, grown_;
    Work work_ = 0;
    std::int64_t entries_ = 0;
};

template <>
void Tabulation<Cheapest>::label(Vec<Labels>& labelling) const;

}  // namespace bnr
