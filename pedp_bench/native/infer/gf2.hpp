// The null space of a sparse system of equations over GF(2).
//
// An equation with one unknown left defines it. Where there is none, a variable becomes a
// parameter. Every variable is then a sum of parameters, and the equations that defined nothing
// form a small dense system in them, which Gaussian elimination solves.
#pragma once

#include <optional>

#include "base/budget.hpp"

namespace bnr {

class Bits {
public:
    explicit Bits(int size = 0) : words((size + 63) / 64, 0) {}

    bool operator[](int i) const { return words[i / 64] >> i % 64 & 1; }
    void flip(int i) { words[i / 64] ^= std::uint64_t{1} << i % 64; }
    void operator^=(const Bits& other) {
        for (std::size_t i = 0, count = words.size(); i < count; ++i) words[i] ^= other.words[i];
    }

    Vec<std::uint64_t> words;
};

// Each equation says that its variables, all different, sum to zero.
struct Equations {
    int variables = 0;
    Vec<int> terms;
    Vec<int> starts{0};  // of each equation in `terms`, and one past the last

    int size() const { return length(starts) - 1; }
};

// A basis, or nothing if it would have more than `most` vectors or take too long to find.
std::optional<Vec<Bits>> null_space(const Equations& equations, int most, Budget& budget);

}  // namespace bnr
