#include "plain/programme.hpp"

#include <algorithm>
#include <cmath>

namespace bnr {
namespace {

constexpr double kHighestPrice = 0x1p60;  // shifted
constexpr double kTripleStep = 0.42;      // a third never overshoots, and a little more is faster
constexpr int kShortRow = 4, kStretches = 4;

double clipped(const Programme::Column& column) {
    return std::min(std::max(column.shifted, column.low), column.high);
}

}  // namespace

void Programme::clear() {
    columns.clear();
    costs.clear();
    rows.clear();
    terms_.clear();
}

int Programme::add_column(double value) {
    columns.push_back({0, 0, 1, value});
    costs.push_back(0);
    return length(columns) - 1;
}

int Programme::add_row(int limit, double price, int negative) {
    const int last = length(terms_);
    rows.push_back({last - open_terms(), last - negative, last, limit, price, 0});
    return length(rows) - 1;
}

void Programme::prepare() {
    for (int j = 0; j < length(columns); ++j) {
        Column& column = columns[j];
        column.value = std::clamp(column.value, column.low, column.high);
        column.shifted = column.value - step_ * static_cast<double>(costs[j]);
    }
    for (Row& row : rows) {
        row.price = std::max(row.price, row.floor);
        for (int t = row.first; t < row.last; ++t)
            columns[terms_[t]].shifted -= t < row.middle ? row.price : -row.price;
    }
    budget_.spend(length(terms_) / 2);
}

// The change of price is the excess over the number of columns that can react, so it never
// overshoots.
inline void Programme::ascend(Row& row) {
    Column* const at = columns.data();
    const int* const terms = terms_.data();
    double excess = -row.limit;
    for (int t = row.first; t < row.middle; ++t) excess += clipped(at[terms[t]]);
    for (int t = row.middle; t < row.last; ++t) excess -= clipped(at[terms[t]]);
    if (excess <= 0 && row.price == row.floor) return;
    int reacting = row.last - row.first;
    if (reacting > kShortRow) {
        const double reach = std::min(excess, 0.0);
        for (int t = row.first; t < row.middle; ++t) reacting -= at[terms[t]].shifted <= reach;
        reacting = std::max(reacting, 1);
    }
    const double price = std::max(row.price + excess / reacting, row.floor);
    const double change = price - row.price;
    row.price = price;
    for (int t = row.first; t < row.middle; ++t) at[terms[t]].shifted -= change;
    for (int t = row.middle; t < row.last; ++t) at[terms[t]].shifted += change;
}

// Rows that follow each other share columns, and would wait for each other. So the schedule takes
// turns between distant stretches of them.
void Programme::schedule() {
    triples_.clear(), others_.clear();
    const int stretch = (length(rows) + kStretches - 1) / kStretches;
    for (int offset = 0; offset < stretch; ++offset)
        for (int i = offset; i < length(rows); i += stretch) {
            const Row& row = rows[i];
            const int* const terms = terms_.data() + row.first;
            if (row.last - row.first == 3 && row.middle == row.last && row.limit == 1 && !row.floor)
                triples_.push_back({{terms[0], terms[1], terms[2]}, i, row.price});
            else others_.push_back(i);
        }
}

inline void Programme::ascend(Triple& row) {
    Column &a = columns[row.terms[0]], &b = columns[row.terms[1]], &c = columns[row.terms[2]];
    const double excess = (clipped(a) + clipped(b)) + (clipped(c) - 1);
    const double change = std::max(excess * kTripleStep, -row.price);
    row.price += change;
    a.shifted -= change, b.shifted -= change, c.shifted -= change;
}

// Going through the rows one way only can oscillate.
void Programme::iterate(int passes) {
    schedule();
    for (int pass = 0; pass < passes; ++pass) {
        for (Triple& row : triples_) ascend(row);
        for (const int row : others_) ascend(rows[row]);
        for (auto row = others_.rbegin(); row != others_.rend(); ++row) ascend(rows[*row]);
        for (auto row = triples_.rbegin(); row != triples_.rend(); ++row) ascend(*row);
        for (Column& column : columns) {
            const double next = clipped(column);
            column.shifted += next - column.value;
            column.value = next;
        }
        budget_.spend(1 + length(terms_));
    }
    for (const Triple& row : triples_) rows[row.row].price = row.price;
}

Programme::Estimates Programme::estimates() const {
    double dual = 0, primal = 0;
    for (int j = 0; j < length(columns); ++j) {
        const Column& column = columns[j];
        const double cost = column.value - column.shifted;
        dual += std::min(cost * column.low, cost * column.high);
        primal += cost * column.value;
    }
    double paid = 0;
    for (const Row& row : rows) paid += row.price * row.limit;
    double value = 0;
    for (int j = 0; j < length(columns); ++j)
        value += columns[j].value * static_cast<double>(costs[j]);
    return {(dual - paid) / step_, std::max(value, (primal - paid) / step_)};
}

Programme::Wide Programme::certify() {
    const double scale = std::ldexp(1 / step_, shift_);
    reduced.resize(columns.size());
    prices.resize(rows.size());
    for (int j = 0; j < length(columns); ++j) reduced[j] = costs[j] * (Wide{1} << shift_);
    Wide bound = 0;
    for (int i = 0; i < length(rows); ++i) {
        const Row& row = rows[i];
        // In this order, the limits also catch a NaN.
        const double least = row.floor < 0 ? -kHighestPrice : 0;
        const auto price =
            static_cast<Cost>(std::min(kHighestPrice, std::max(least, row.price * scale)));
        prices[i] = price;
        bound -= Wide{price} * row.limit;
        for (int t = row.first; t < row.last; ++t)
            reduced[terms_[t]] += t < row.middle ? price : -price;
    }
    for (int j = 0; j < length(columns); ++j)
        if (reduced[j] < 0 ? columns[j].high > 0 : columns[j].low > 0) bound += reduced[j];
    budget_.spend(length(terms_));
    return bound;
}

}  // namespace bnr
