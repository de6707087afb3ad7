// Gaussian elimination of a dense matrix, by the method of the four Russians.
//
// Swapping rows, scaling one and adding a multiple of one to another all keep the null space. The
// pivots of a panel of columns are first reduced against each other, so that a row's entries in
// those columns say which combination of them clears it. All combinations of a few pivots are
// tabulated, and one look-up then stands for several additions.
//
// The matrix arrives in stripes, one block wide. Each replays the operations recorded so far, which
// keeps the work within the cache, and then gives the next panels.
#pragma once

#include <algorithm>
#include <array>

#include "base/budget.hpp"
#include "perfect/fields.hpp"

namespace bnr {

constexpr int kTablesInPanel = 8;

// How many pivots share a table: a power of two, so that a panel lies within a word.
constexpr int pivots_in_table(int prime, int rows) {
    int pivots = 1;
    for (int entries = prime * prime; entries <= std::min(256, rows / 2); entries *= entries)
        pivots *= 2;
    return pivots;
}

template <class Field>
class Echelon {
public:
    Echelon(Field field, int rows, Budget& budget)
        : field_(field), rows_(rows), group_(pivots_in_table(field.prime, rows)), budget_(budget) {
        for (int i = 0; i < group_; ++i) entries_ *= field.prime;
        tables_ = Blocks(kTablesInPanel * entries_);
    }

    // A block for each row, of which the first `columns` lanes count. Only the last is not full.
    void add_stripe(Blocks stripe, int columns);

    int nullity() const { return length(free_columns_); }

    // One of `nullity` vectors that span the null space, as a block for each stripe.
    Blocks null_vector(int index) const;

private:
    using Lookups = std::array<std::uint8_t, kTablesInPanel>;

    struct RowOperation {
        enum Kind { kSwap, kAdd } kind;  // a row may be added to itself, which scales it
        int target, source, factor;
    };
    struct Panel {
        int first_row;
        Vec<int> pivots;  // their columns, counted from the panel's first
        Vec<RowOperation> operations;
        Vec<Lookups> lookups;  // of the rows after the pivots, up to the last that needs any

        int next_row() const { return first_row + length(pivots); }
    };

    int rank() const { return length(pivot_columns_); }
    void perform(RowOperation operation, Block* stripe) const;
    int find_pivot(const Panel& panel, const Block* stripe, int first_lane, int lane) const;
    Panel choose_pivots(Block* stripe, int first_lane, int last_lane);
    void note_lookups(Panel& panel, const Block* stripe, int first_lane) const;
    void tabulate(const Panel& panel, const Block* stripe);
    void clear_rows(const Panel& panel, Block* stripe);

    Field field_;
    int rows_, group_, entries_ = 1;
    Budget& budget_;
    Blocks tables_;
    Vec<Blocks> stripes_;
    Vec<Panel> panels_;
    Vec<int> pivot_columns_, free_columns_;
};

template <class Field>
void Echelon<Field>::add_stripe(Blocks stripe, int columns) {
    for (const Panel& panel : panels_) {
        vectorised([&] {
            for (const RowOperation operation : panel.operations) perform(operation, stripe.data());
        });
        clear_rows(panel, stripe.data());
    }
    const int width = kTablesInPanel * group_;
    for (int lane = 0; lane < columns; lane += width) {
        Panel panel = choose_pivots(stripe.data(), lane, std::min(lane + width, columns));
        if (panel.pivots.empty()) continue;
        note_lookups(panel, stripe.data(), lane);
        clear_rows(panel, stripe.data());
        panels_.push_back(std::move(panel));
    }
    stripes_.push_back(std::move(stripe));
}

template <class Field>
void Echelon<Field>::perform(RowOperation operation, Block* stripe) const {
    const auto [kind, target, source, factor] = operation;
    if (kind == RowOperation::kSwap) std::swap(stripe[target], stripe[source]);
    else add_multiple(field_, stripe[target], Block(stripe[source]), factor);
}

// The first row that has an entry in this lane once the panel's pivots have cleared it, or `rows_`.
template <class Field>
int Echelon<Field>::find_pivot(const Panel& panel, const Block* stripe, int first_lane,
                               int lane) const {
    Block weights{};
    field_.put(weights, lane, 1);
    for (int i = 0; i < length(panel.pivots); ++i)
        field_.put(weights, first_lane + panel.pivots[i],
                   negative_modulo(field_.prime, field_.get(stripe[panel.first_row + i], lane)));
    int row = panel.next_row();
    while (row < rows_ && field_.dot(stripe[row], weights) % field_.prime == 0) ++row;
    budget_.spend(row - panel.first_row);
    return row;
}

template <class Field>
auto Echelon<Field>::choose_pivots(Block* stripe, int first_lane, int last_lane) -> Panel {
    Panel panel{rank(), {}, {}, {}};
    const auto record = [&](RowOperation operation) {
        perform(operation, stripe);
        panel.operations.push_back(operation);
    };
    const auto clear = [&](int target, int source, int lane) {
        if (const int entry = field_.get(stripe[target], lane))
            record({RowOperation::kAdd, target, source, field_.prime - entry});
    };
    for (int lane = first_lane; lane < last_lane; ++lane) {
        const int column = length(stripes_) * Field::kLanes + lane;
        const int found = find_pivot(panel, stripe, first_lane, lane), row = panel.next_row();
        (found == rows_ ? free_columns_ : pivot_columns_).push_back(column);
        if (found == rows_) continue;
        if (found != row) record({RowOperation::kSwap, row, found, 0});
        for (int i = 0; i < length(panel.pivots); ++i)
            clear(row, panel.first_row + i, first_lane + panel.pivots[i]);
        if (const int entry = field_.get(stripe[row], lane); entry != 1)
            record({RowOperation::kAdd, row, row, inverse_modulo(field_.prime, entry) - 1});
        for (int earlier = panel.first_row; earlier < row; ++earlier) clear(earlier, row, lane);
        panel.pivots.push_back(lane - first_lane);
    }
    return panel;
}

template <class Field>
void Echelon<Field>::note_lookups(Panel& panel, const Block* stripe, int first_lane) const {
    const auto lookups_of = [&](int row) {
        Lookups lookups;
        for (int table = 0; table < kTablesInPanel; ++table)
            lookups[table] = field_.digits(stripe[row], first_lane + table * group_, group_);
        return lookups;
    };
    int last = rows_;
    while (last > panel.next_row() && lookups_of(last - 1) == Lookups{}) --last;
    panel.lookups.resize(last - panel.next_row());
    for (int i = 0; i < length(panel.lookups); ++i)
        panel.lookups[i] = lookups_of(panel.next_row() + i);
    budget_.spend(rows_ - panel.first_row);
}

// An entry is minus the combination of pivots that its digits name. A free column adds nothing.
template <class Field>
void Echelon<Field>::tabulate(const Panel& panel, const Block* stripe) {
    const Field field = field_;
    for (int table = 0, pivot = 0; table < kTablesInPanel; ++table) {
        Block* const entries = &tables_[table * entries_];
        for (int digit = 0, filled = 1; digit < group_; ++digit, filled *= field.prime) {
            Block step{};
            if (pivot < length(panel.pivots) && panel.pivots[pivot] == table * group_ + digit)
                add_multiple(field, step, stripe[panel.first_row + pivot++], field.prime - 1);
            for (int i = filled; i < filled * field.prime; ++i) {
                Block sum = step;
                field.add(sum, entries[i - filled]);
                entries[i].low = sum.low, entries[i].high = sum.high;
            }
        }
    }
}

template <class Field>
void Echelon<Field>::clear_rows(const Panel& panel, Block* stripe) {
    budget_.spend(length(panel.operations) + length(panel.lookups) + entries_);
    if (panel.lookups.empty()) return;
    vectorised([&] {
        tabulate(panel, stripe);
        const Field field = field_;
        const Block* const tables = tables_.data();
        const std::size_t entries = entries_;
        Block* row = stripe + panel.next_row();
        for (const Lookups& lookups : panel.lookups) {
            Block sum{row->low, row->high};
#pragma GCC unroll 8
            for (int table = 0; table < kTablesInPanel; ++table)
                field.add(sum, (tables + table * entries)[lookups[table]]);
            row->low = sum.low, row->high = sum.high;
            ++row;
        }
    });
}

// A pivot's row is zero before its column, so the pivots are solved for from the last to the first.
template <class Field>
Blocks Echelon<Field>::null_vector(int index) const {
    constexpr int kLanes = Field::kLanes;
    const int free = free_columns_[index], last_stripe = free / kLanes;
    Blocks vector(stripes_.size());
    field_.put(vector[last_stripe], free % kLanes, 1);
    for (int row = rank(); row--;) {
        const int column = pivot_columns_[row];
        if (column > free) continue;
        std::int64_t sum = 0;
        for (int stripe = column / kLanes; stripe <= last_stripe; ++stripe)
            sum += field_.dot(stripes_[stripe][row], vector[stripe]);
        field_.put(vector[column / kLanes], column % kLanes,
                   negative_modulo(field_.prime, static_cast<int>(sum % field_.prime)));
        budget_.spend(1 + last_stripe - column / kLanes);
    }
    return vector;
}

}  // namespace bnr
