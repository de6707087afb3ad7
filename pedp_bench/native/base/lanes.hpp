// One number for each state, in a vector register.
#pragma once

#include <cstdint>

#include "base/labels.hpp"

namespace bnr {

template <class Lane>
struct Lanes {
    typedef Lane Register __attribute__((vector_size(kStates * sizeof(Lane)), aligned(16)));
    Register values;

    static constexpr Lanes of(Lane a, Lane b, Lane c, Lane d) { return {Register{a, b, c, d}}; }
    static constexpr Lanes all(Lane value) { return of(value, value, value, value); }

    Lane operator[](int state) const { return values[state]; }

    template <int a, int b = a, int c = a, int d = a>
    Lanes pick() const {
        return of(values[a], values[b], values[c], values[d]);
    }

    friend Lanes operator+(const Lanes& a, const Lanes& b) { return {a.values + b.values}; }
    friend Lanes operator-(const Lanes& a, const Lanes& b) { return {a.values - b.values}; }
    friend Lanes operator*(const Lanes& a, const Lanes& b) { return {a.values * b.values}; }
    friend Lanes operator>>(const Lanes& a, int bits) { return {a.values >> bits}; }
    friend Lanes min(const Lanes& a, const Lanes& b) {
        const Register x = a.values, y = b.values;
        return {x < y ? x : y};
    }
    friend Lanes max(const Lanes& a, const Lanes& b) {
        const Register x = a.values, y = b.values;
        return {x > y ? x : y};
    }

    // The least of the four, in every lane.
    Lanes least() const {
        const Lanes pairs = min(*this, pick<1, 0, 3, 2>());
        return min(pairs, pairs.template pick<2, 3, 0, 1>());
    }
};

// The costs of two parts of a vertex taken together: the mate is `kHere` in at most one.
template <class Lane>
Lanes<Lane> join(const Lanes<Lane>& a, const Lanes<Lane>& b) {
    return min(a + b.template pick<kWhite, kBlack, kAway, kAway>(),
               b + a.template pick<kWhite, kBlack, kAway, kAway>());
}

}  // namespace bnr
