// Optimising and counting are one computation over two semirings: `times` joins independent
// parts of a solution, `add` gathers alternatives, and `zero` stands for no solution.
#pragma once

#include <algorithm>

#include "base/budget.hpp"
#include "base/graph.hpp"
#include "base/polynomials.hpp"

namespace bnr {

// Three of these can be added. Negative costs wear it down by less than `kMaxTotalCost`.
constexpr Cost kInfinite = Cost{1} << 61;

struct Cheapest {
    using Value = Cost;
    static constexpr bool kLooksBack = true;  // at its tables, to find the solution
    static Value zero() { return kInfinite; }
    static Value one() { return 0; }
    static Value chosen(const Graph& graph, int edge) { return graph.costs[edge]; }
    static bool is_zero(Value value) { return value > kInfinite / 2; }
    static Value times(Value a, Value b) { return a + b; }
    static void add(Value& sum, Value term) { sum = std::min(sum, term); }
    static Work size(Value) { return 1; }
};

// The least cost, and the ways to have it. Without costs, every solution has the least. A chosen
// edge counts x where sizes are wanted, and otherwise 1.
struct Counting {
    struct Value {
        Cost cost = 0;
        Polynomial ways;
    };
    static constexpr bool kLooksBack = false;
    static Value zero() { return {}; }
    static Value one() { return {0, Polynomial(1)}; }
    static Value chosen(const Graph& graph, int edge) {
        return {graph.costs.empty() ? 0 : graph.costs[edge], Polynomial(1, graph.by_size)};
    }
    static bool is_zero(const Value& value) { return value.ways.is_zero(); }
    static Value times(const Value& a, const Value& b) {
        return is_zero(a) || is_zero(b) ? zero() : Value{a.cost + b.cost, a.ways * b.ways};
    }
    static void add(Value& sum, Value term) {
        if (is_zero(term)) return;
        if (is_zero(sum) || term.cost < sum.cost) sum = std::move(term);
        else if (term.cost == sum.cost) sum.ways += term.ways;
    }
    static Work size(const Value& value) { return 4 + value.ways.limbs_each(); }
};

}  // namespace bnr
