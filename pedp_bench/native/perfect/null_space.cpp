#include "perfect/null_space.hpp"

#include "perfect/echelon.hpp"
#include "schedule/options.hpp"

namespace bnr {
namespace {

constexpr int kFormsBetweenLooks = 4096;

// Adds the value of each form, from `first` on, to its place in `results`.
template <class Field>
void evaluate_forms(Field field, const Forms& forms, int first, const Blocks& values,
                    Blocks& results, Budget& budget) {
    constexpr int kTermsAhead = 24;  // in a large system, the time goes on waiting for memory
    for (; first < forms.size(); first += kFormsBetweenLooks) {
        const int last = std::min(first + kFormsBetweenLooks, forms.size());
        vectorised([&] {
            const Block* const known = values.data();
            const Term* const end = forms.terms.data() + forms.terms.size();
            for (int i = first; i < last; ++i) {
                if (!forms[i].size()) continue;
                Block sum{};
                for (const Term& term : forms[i]) {
                    if (end - &term > kTermsAhead) prefetch(known + (&term)[kTermsAhead].variable);
                    add_multiple(field, sum, known[term.variable], term.coefficient);
                }
                results[i].low = sum.low, results[i].high = sum.high;
            }
        });
        budget.spend(forms.starts[last] - forms.starts[first]);
    }
}

template <class Field>
std::optional<Space> null_space_in(Field field, const Peeling& peeling, int most, Budget& budget) {
    constexpr int kLanes = Field::kLanes;
    const Vec<int>& parameters = peeling.parameters;
    const int variables = length(peeling.step_of), rows = peeling.conditions.size();
    Blocks values(variables);

    // The latest parameters come first: what was known before them is still zero, and the rows
    // that they reach are the first few.
    Echelon<Field> echelon(field, rows, budget);
    for (int first = 0; first < length(parameters); first += kLanes) {
        const int columns = std::min(kLanes, length(parameters) - first);
        const int* const steps = &parameters[first];
        for (int lane = 0; lane < columns; ++lane) field.put(values[steps[lane]], lane, 1);
        evaluate_forms(field, peeling.definitions, steps[columns - 1], values, values, budget);
        Blocks stripe(rows);
        evaluate_forms(field, peeling.conditions, 0, values, stripe, budget);
        for (int lane = 0; lane < columns; ++lane) values[steps[lane]] = Block{};
        echelon.add_stripe(std::move(stripe), columns);
        if (echelon.nullity() > most) return std::nullopt;
    }

    Space space(field.prime, variables, echelon.nullity());
    for (int first = 0; first < echelon.nullity(); first += kLanes) {
        const int vectors = std::min(kLanes, echelon.nullity() - first);
        for (const int step : parameters) values[step] = Block{};
        for (int lane = 0; lane < vectors; ++lane) {
            const Blocks setting = echelon.null_vector(first + lane);
            for (int i = 0; i < length(parameters); ++i)
                field.put(values[parameters[i]], lane, field.get(setting[i / kLanes], i % kLanes));
            budget.spend(length(parameters));
        }
        evaluate_forms(field, peeling.definitions, 0, values, values, budget);
        for (int variable = 0; variable < variables; ++variable) {
            const Block& block = values[peeling.step_of[variable]];
            for (int word = 0; word * Field::kLanesInWord < vectors; ++word)
                for (auto left = field.support(block, word); left; left &= left - 1) {
                    const int lane = (64 * word + __builtin_ctzll(left)) * Field::kLanesInWord / 64;
                    space.put(first + lane, variable, field.get(block, lane));
                }
            budget.spend(1 + vectors / 8);
        }
    }
    space.seal();
    return space;
}

}  // namespace

Work null_space_work(const Peeling& peeling, int prime) {
    const Work columns = length(peeling.parameters), rows = peeling.conditions.size();
    const Work stripes = columns / lanes_modulo(prime) + 1;
    const Work panels =
        std::min(rows, columns) / (kTablesInPanel * pivots_in_table(prime, rows)) + 1;
    const double bytes = sizeof(Block) * (1.0 * stripes * rows + length(peeling.step_of)) +
                         0.5 * kTablesInPanel * panels * rows;
    if (bytes > std::min(tuning::kMostDenseBytes, 0.5 * bytes_left)) return kEndless;
    return stripes * (length(peeling.definitions.terms) + panels * rows / 3);
}

std::optional<Space> null_space(const Peeling& peeling, int prime, int most, Budget& budget) {
    return with_field(prime,
                      [&](auto field) { return null_space_in(field, peeling, most, budget); });
}

}  // namespace bnr
