// Polynomials whose coefficients are natural numbers of any size. A plain number has degree 0.
//
// Many polynomials lie in one block, and all have the same room: so many terms, each of so many
// limbs. The room for a result is worked out beforehand, so no sum ever carries out of its term.
#pragma once

#include <cstdint>
#include <string>

#include "base/memory.hpp"

namespace bnr {

using Index = std::int64_t;
using Limb = std::uint64_t;

// Adds `factor` times a number to another, which must have room for the result.
inline void add_multiple(Limb* sum, const Limb* number, Index limbs, Limb factor) {
    Limb carry = 0;
    for (const Limb* end = number + limbs; number != end; ++number, ++sum) {
        const auto product = static_cast<unsigned __int128>(*number) * factor + *sum + carry;
        *sum = static_cast<Limb>(product);
        carry = static_cast<Limb>(product >> 64);
    }
    for (; carry; ++sum) carry = (*sum += carry) < carry;
}

// Bounds on the degrees and the coefficients of some polynomials.
struct Extent {
    int lowest = 0, terms = 0, bits = 0;

    int limbs() const { return (bits + 63) / 64; }

    // Of a sum of up to 2^`doublings` products.
    Extent times(Extent other, int doublings = 0) const;
};

class Polynomials {
public:
    Polynomials() = default;
    Polynomials(Index count, Extent room) { reset(count, room), clear(0, count); }

    // Leaves them unset, and keeps the memory if that is large enough.
    void reset(Index count, Extent room);

    Extent extent() const { return extent_; }
    int term_limbs() const { return term_limbs_; }
    Index limbs_each() const { return Index{room_terms_} * term_limbs_; }

    // The term of the lowest degree in the extent.
    const Limb* operator[](Index i) const { return limbs_.data() + i * limbs_each() + skipped_; }
    Limb* operator[](Index i) { return limbs_.data() + i * limbs_each() + skipped_; }

    bool is_zero(Index i) const;
    void clear(Index first, Index count);

    // The extent must hold the results of these two.
    void add(Index to, const Polynomials& from, Index i);
    void add_product(Index to, const Polynomials& a, Index i, const Polynomials& b, Index j);

    // Narrows the extent to what is there. It reads everything.
    void measure();

protected:
    Vec<Limb> limbs_;  // of a coefficient, the least significant first
    Extent extent_;
    int room_terms_ = 0, term_limbs_ = 0;
    Index skipped_ = 0;  // limbs of each, before the lowest term
};

// A single one, always measured.
class Polynomial : public Polynomials {
public:
    Polynomial() = default;
    Polynomial(const Polynomials& from, Index i);
    explicit Polynomial(Limb coefficient, int degree = 0);

    bool is_zero() const { return extent_.terms == 0; }
    std::string little_endian_bytes(int degree) const;  // none for a zero

    Polynomial& operator+=(const Polynomial& other);
    friend Polynomial operator*(const Polynomial& a, const Polynomial& b);

private:
    explicit Polynomial(Extent room) : Polynomials(1, room) {}
};

// The least extent that holds both.
Extent either(Extent a, Extent b);

// The least d with `count` <= 2^d.
inline int doublings(Index count) { return count > 1 ? 64 - __builtin_clzll(count - 1) : 0; }

}  // namespace bnr
