#include "infer/gf2.hpp"

#include <algorithm>
#include <numeric>

namespace bnr {
namespace {

constexpr int kMostParameters = 20'000;  // the dense system then takes 50 MB and some seconds

using Word = std::uint64_t;

struct Substitution {
    struct Definition {
        int variable, equation;
    };
    Vec<int> parameters;
    Vec<Definition> definitions;
    Vec<int> unused;  // equations
};

Substitution substitute(const Equations& equations) {
    Vec<int> first(equations.variables + 2, 0), occurrences(equations.terms.size());
    for (const int variable : equations.terms) ++first[variable + 2];
    std::partial_sum(first.begin(), first.end(), first.begin());
    Vec<int> unknowns(equations.size());
    Vec<Vec<int>> by_unknowns(4);  // with stale entries; the last holds three or more
    for (int e = 0; e < equations.size(); ++e) {
        for (int t = equations.starts[e]; t < equations.starts[e + 1]; ++t)
            occurrences[first[equations.terms[t] + 1]++] = e;
        unknowns[e] = equations.starts[e + 1] - equations.starts[e];
        by_unknowns[std::min(unknowns[e], 3)].push_back(e);
    }

    Substitution result;
    Vec<char> known(equations.variables, false), used(equations.size(), false);
    for (int level = 1; level <= 3;) {
        if (by_unknowns[level].empty()) {
            ++level;
            continue;
        }
        const int e = by_unknowns[level].back();
        if (!unknowns[e]) {
            by_unknowns[level].pop_back();
            continue;
        }
        const int* term = &equations.terms[equations.starts[e]];
        while (known[*term]) ++term;
        known[*term] = true;
        used[e] = unknowns[e] == 1;
        if (used[e]) result.definitions.push_back({*term, e});
        else result.parameters.push_back(*term);
        for (int i = first[*term]; i < first[*term + 1]; ++i)
            if (const int left = --unknowns[occurrences[i]]; left == 1 || left == 2)
                by_unknowns[left].push_back(occurrences[i]);
        level = 1;
    }
    for (int variable = 0; variable < equations.variables; ++variable)
        if (!known[variable]) result.parameters.push_back(variable);
    for (int e = 0; e < equations.size(); ++e)
        if (!used[e]) result.unused.push_back(e);
    return result;
}

Word sum_of(const Equations& equations, int e, const Vec<Word>& values) {
    Word sum = 0;
    for (int t = equations.starts[e]; t < equations.starts[e + 1]; ++t)
        sum ^= values[equations.terms[t]];
    return sum;
}

// The variables under 64 settings of the parameters at once.
template <class Setting>
Vec<Word> evaluate(const Equations& equations, const Substitution& substitution, Setting setting) {
    Vec<Word> values(equations.variables, 0);
    for (int p = 0; p < length(substitution.parameters); ++p)
        values[substitution.parameters[p]] = setting(p);
    for (const auto [variable, e] : substitution.definitions)
        values[variable] = sum_of(equations, e, values);
    return values;
}

std::optional<Vec<Bits>> dense_null_space(Vec<Bits> rows, int columns, int most, Budget& budget) {
    Vec<int> pivots, free;
    for (int column = 0; column < columns; ++column) {
        const auto top = rows.begin() + length(pivots);
        const auto pivot = std::find_if(top, rows.end(), [&](Bits& row) { return row[column]; });
        if (pivot == rows.end()) {
            free.push_back(column);
            if (length(free) > most) return std::nullopt;
            continue;
        }
        std::swap(*top, *pivot);
        for (auto row = rows.begin(); row != rows.end(); ++row)
            if (row != top && (*row)[column]) *row ^= *top;
        pivots.push_back(column);
        budget.spend(Work{length(rows)} * (1 + columns / 1024));
    }
    Vec<Bits> basis(free.size(), Bits(columns));
    for (int i = 0; i < length(free); ++i) {
        basis[i].flip(free[i]);
        for (int row = 0; row < length(pivots); ++row)
            if (rows[row][free[i]]) basis[i].flip(pivots[row]);
    }
    return basis;
}

}  // namespace

std::optional<Vec<Bits>> null_space(const Equations& equations, int most, Budget& budget) {
    if (equations.variables - equations.size() > most) return std::nullopt;
    const Substitution substitution = substitute(equations);
    const int parameters = length(substitution.parameters);
    const std::int64_t dense_bytes = std::int64_t{parameters} * length(substitution.unused) / 8;
    if (parameters > kMostParameters || dense_bytes > bytes_left / 2) return std::nullopt;

    Vec<Bits> rows(substitution.unused.size(), Bits(parameters));
    for (int word = 0; 64 * word < parameters; ++word) {
        const Vec<Word> values = evaluate(equations, substitution,
                                          [&](int p) { return Word{p / 64 == word} << p % 64; });
        for (int row = 0; row < length(rows); ++row)
            rows[row].words[word] = sum_of(equations, substitution.unused[row], values);
        budget.spend(length(equations.terms));
    }
    const auto settings = dense_null_space(std::move(rows), parameters, most, budget);
    if (!settings) return std::nullopt;

    Vec<Bits> basis(settings->size(), Bits(equations.variables));
    for (int start = 0; start < length(basis); start += 64) {
        const Vec<Word> values = evaluate(equations, substitution, [&](int p) {
            Word word = 0;
            for (int i = start; i < std::min(start + 64, length(basis)); ++i)
                word |= Word{(*settings)[i][p]} << (i - start);
            return word;
        });
        for (int variable = 0; variable < equations.variables; ++variable)
            for (Word word = values[variable]; word; word &= word - 1)
                basis[start + __builtin_ctzll(word)].flip(variable);
        budget.spend(length(equations.terms));
    }
    return basis;
}

}  // namespace bnr
