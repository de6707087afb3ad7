#include "base/polynomials.hpp"

#include <algorithm>
#include <cassert>

namespace bnr {

Extent Extent::times(Extent other, int more_doublings) const {
    if (!terms || !other.terms) return {};
    const int overlap = doublings(std::min(terms, other.terms));
    return {lowest + other.lowest, terms + other.terms - 1,
            bits + other.bits + overlap + more_doublings};
}

Extent either(Extent a, Extent b) {
    if (!a.terms || !b.terms) return a.terms ? a : b;
    const int lowest = std::min(a.lowest, b.lowest);
    return {lowest, std::max(a.lowest + a.terms, b.lowest + b.terms) - lowest,
            std::max(a.bits, b.bits)};
}

void Polynomials::reset(Index count, Extent room) {
    extent_ = room, room_terms_ = room.terms, term_limbs_ = room.limbs(), skipped_ = 0;
    if (count * limbs_each() > static_cast<Index>(limbs_.size())) limbs_ = Vec<Limb>();
    limbs_.resize(count * limbs_each());
}

bool Polynomials::is_zero(Index i) const {
    const Limb* const first = (*this)[i];
    return std::all_of(first, first + Index{extent_.terms} * term_limbs_,
                       [](Limb limb) { return limb == 0; });
}

void Polynomials::clear(Index first, Index count) {
    std::fill_n(limbs_.data() + first * limbs_each(), count * limbs_each(), 0);
}

void Polynomials::add(Index to, const Polynomials& from, Index i) {
    for (Index term = 0; term < from.extent_.terms; ++term)
        add_multiple((*this)[to] + (from.extent_.lowest - extent_.lowest + term) * term_limbs_,
                     from[i] + term * from.term_limbs_, from.extent_.limbs(), 1);
}

void Polynomials::add_product(Index to, const Polynomials& a, Index i, const Polynomials& b,
                              Index j) {
    assert(extent_.lowest == a.extent_.lowest + b.extent_.lowest);
    const int a_limbs = a.extent_.limbs(), b_limbs = b.extent_.limbs();
    if (a_limbs < b_limbs) return add_product(to, b, j, a, i);
    for (Index a_term = 0; a_term < a.extent_.terms; ++a_term) {
        const Limb* const number = a[i] + a_term * a.term_limbs_;
        int limbs = a_limbs;
        while (limbs && !number[limbs - 1]) --limbs;
        for (Index b_term = 0; limbs && b_term < b.extent_.terms; ++b_term) {
            const Limb* const factors = b[j] + b_term * b.term_limbs_;
            Limb* const sum = (*this)[to] + (a_term + b_term) * term_limbs_;
            for (int k = 0; k < b_limbs; ++k)
                if (factors[k]) add_multiple(sum + k, number, limbs, factors[k]);
        }
    }
}

void Polynomials::measure() {
    const Index each = limbs_each();
    Vec<Limb> any(each == static_cast<Index>(limbs_.size()) || each == 1 ? 0 : each, 0);
    Limb word = 0;
    const Limb* seen = limbs_.data();  // has every bit that some polynomial has
    if (each == 1) {
        for (const Limb limb : limbs_) word |= limb;
        seen = &word;
    } else if (!any.empty()) {
        for (const Limb* first = seen; first != seen + limbs_.size(); first += each)
            for (Index k = 0; k < each; ++k) any[k] |= first[k];
        seen = any.data();
    }
    const int room_lowest = extent_.lowest - static_cast<int>(skipped_ / std::max(term_limbs_, 1));
    extent_ = {};
    for (int term = 0; term < room_terms_; ++term, seen += term_limbs_) {
        int limbs = term_limbs_;
        while (limbs && !seen[limbs - 1]) --limbs;
        if (!limbs) continue;
        if (!extent_.terms) skipped_ = Index{term} * term_limbs_;
        const int bits = 64 * limbs - __builtin_clzll(seen[limbs - 1]);
        extent_ = either(extent_, {room_lowest + term, 1, bits});
    }
}

Polynomial::Polynomial(const Polynomials& from, Index i) : Polynomial(from.extent()) {
    add(0, from, i);
    measure();
}

Polynomial::Polynomial(Limb coefficient, int degree) : Polynomials(1, {degree, 1, 64}) {
    limbs_[0] = coefficient;
    extent_ = coefficient ? Extent{degree, 1, 64 - __builtin_clzll(coefficient)} : Extent{};
}

std::string Polynomial::little_endian_bytes(int degree) const {
    std::string bytes;
    const Limb* const first = (*this)[0] + Index{degree - extent_.lowest} * term_limbs_;
    for (int k = 0; k < extent_.limbs(); ++k)
        for (int shift = 0; shift < 64; shift += 8) bytes += static_cast<char>(first[k] >> shift);
    bytes.erase(bytes.find_last_not_of('\0') + 1);
    return bytes;
}

Polynomial& Polynomial::operator+=(const Polynomial& other) {
    if (other.is_zero()) return *this;
    Extent room = either(extent_, other.extent_);
    ++room.bits;
    if (room.terms > extent_.terms || room.limbs() > term_limbs_) {
        Polynomial wider(room);
        wider.add(0, *this, 0);
        *this = std::move(wider);
    }
    add(0, other, 0);
    measure();
    return *this;
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    if (a.is_zero() || b.is_zero()) return {};
    const auto is_power = [](Extent extent) { return extent.terms == 1 && extent.bits == 1; };
    if (is_power(a.extent_) || is_power(b.extent_)) {
        Polynomial shifted = is_power(a.extent_) ? b : a;
        shifted.extent_.lowest = a.extent_.lowest + b.extent_.lowest;
        return shifted;
    }
    Polynomial product(a.extent_.times(b.extent_));
    product.add_product(0, a, 0, b, 0);
    product.measure();
    return product;
}

}  // namespace bnr
