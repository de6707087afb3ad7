// Peeling: most variables of a sparse system are linear in a few.
//
// An equation with one unknown left defines it. Where there is none, a variable becomes a
// parameter. Each setting of the parameters then extends in exactly one way to values that satisfy
// the defining equations, so the solutions correspond to the settings that satisfy the others.
#pragma once

#include "base/budget.hpp"
#include "base/range.hpp"

namespace bnr {

struct Term {
    int variable, coefficient;
};

// Linear forms. The variables of one are all different, and no coefficient is zero.
struct Forms {
    Vec<Term> terms;
    Vec<int> starts{0};  // of each form in `terms`, and one past the last

    int size() const { return length(starts) - 1; }
    Range<Term> operator[](int i) const {
        return {terms.data() + starts[i], terms.data() + starts[i + 1]};
    }
    void end_form() { starts.push_back(length(terms)); }
};

// Each form is zero modulo the prime.
struct Equations : Forms {
    int prime = 2;
    int variables = 0;
};

// Here a variable goes by its step: its place in the order in which they became known.
struct Peeling {
    Vec<int> step_of;     // each variable of the equations
    Forms definitions;    // of each step in earlier ones; empty for a parameter
    Vec<int> parameters;  // the latest first
    Forms conditions;     // the equations that defined nothing, the latest to be complete first
};

Peeling peel(const Equations& equations, Budget& budget);

}  // namespace bnr
