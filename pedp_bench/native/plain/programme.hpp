// A linear programme, min c x subject to A x <= b and 0 <= x <= 1, with entries 1 and -1 in A.
//
// Give each row a price p >= 0 (any p, for an equation). Every feasible x then costs at least
// c x + p (A x - b), and so at least the minimum of that over the box, which is a sum over the
// columns. This holds for all prices. Floating point only looks for good ones, by coordinate
// ascent on the augmented Lagrangian; `certify` rounds them, and computes the bound in integers.
#pragma once

#include "base/budget.hpp"
#include "base/graph.hpp"

namespace bnr {

class Programme {
public:
    using Wide = __int128;

    struct Column {
        double shifted;  // the value, less the step that the reduced cost asks for
        double low, high;
        double value;
    };
    struct Row {
        int first, middle, last;  // in the terms: those that add, then those that subtract
        int limit;
        double price;  // in steps
        double floor;  // of the price
    };

    // `step` is how far a unit of reduced cost moves a column. Costs gain `shift` bits.
    Programme(double step, int shift, Budget& budget)
        : step_(step), shift_(shift), budget_(budget) {}

    void clear();
    int add_column(double value);
    void add_term(int column) { terms_.push_back(column); }
    int open_terms() const { return length(terms_) - (rows.empty() ? 0 : rows.back().last); }
    void discard_terms() { terms_.resize(terms_.size() - open_terms()); }

    // Of the open terms, the last `negative` subtract.
    int add_row(int limit, double price, int negative = 0);
    void set_equation(int row) { rows[row].floor = -kFar; }

    // After any change to the costs, rows or bounds.
    void prepare();
    void iterate(int passes);

    // Neither is proven. The optimum lies near or between them.
    struct Estimates {
        double dual, primal;
    };
    Estimates estimates() const;

    // The bound, and `reduced` and `prices`, all shifted.
    Wide certify();
    int shift() const { return shift_; }

    Vec<Column> columns;
    Vec<Cost> costs;
    Vec<Row> rows;
    Vec<Wide> reduced;
    Vec<Cost> prices;

private:
    static constexpr double kFar = 1e30;

    // The commonest row: three columns add up to at most 1.
    struct Triple {
        int terms[3], row;
        double price;
    };

    void schedule();
    void ascend(Row& row);
    void ascend(Triple& row);

    double step_;
    int shift_;
    Budget& budget_;
    Vec<int> terms_, others_;
    Vec<Triple> triples_;
};

}  // namespace bnr
