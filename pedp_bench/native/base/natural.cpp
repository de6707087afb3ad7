#include "base/natural.hpp"

namespace bnr {

using Wide = unsigned __int128;

std::string Natural::little_endian_bytes() const {
    std::string bytes;
    for (const std::uint64_t limb : limbs_)
        for (int shift = 0; shift < 64; shift += 8) bytes += static_cast<char>(limb >> shift);
    return bytes;
}

Natural& Natural::operator+=(const Natural& other) {
    if (limbs() < other.limbs()) limbs_.resize(other.limbs_.size(), 0);
    Wide carry = 0;
    for (int i = 0; i < limbs() && (carry || i < other.limbs()); ++i) {
        carry += Wide{limbs_[i]} + (i < other.limbs() ? other.limbs_[i] : 0);
        limbs_[i] = static_cast<std::uint64_t>(carry);
        carry >>= 64;
    }
    if (carry) limbs_.push_back(1);
    return *this;
}

Natural operator*(const Natural& a, const Natural& b) {
    Natural product;
    if (a.is_zero() || b.is_zero()) return product;
    if (a.limbs() > b.limbs()) return b * a;
    product.limbs_.assign(a.limbs_.size() + b.limbs_.size(), 0);
    for (int i = 0; i < a.limbs(); ++i) {
        Wide carry = 0;
        for (int j = 0; j < b.limbs(); ++j) {
            carry += Wide{a.limbs_[i]} * b.limbs_[j] + product.limbs_[i + j];
            product.limbs_[i + j] = static_cast<std::uint64_t>(carry);
            carry >>= 64;
        }
        product.limbs_[i + b.limbs()] = static_cast<std::uint64_t>(carry);
    }
    if (!product.limbs_.back()) product.limbs_.pop_back();
    return product;
}

}  // namespace bnr
