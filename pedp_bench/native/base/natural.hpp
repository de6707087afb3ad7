// Natural numbers of any size, with the two operations that counting needs.
#pragma once

#include <cstdint>
#include <string>

#include "base/memory.hpp"

namespace bnr {

class Natural {
public:
    Natural() = default;
    explicit Natural(std::uint64_t value) {
        if (value) limbs_.push_back(value);
    }

    bool is_zero() const { return limbs_.empty(); }
    int limbs() const { return length(limbs_); }
    std::string little_endian_bytes() const;

    Natural& operator+=(const Natural& other);
    friend Natural operator*(const Natural& a, const Natural& b);

private:
    Vec<std::uint64_t> limbs_;  // least significant first, and the last is not zero
};

}  // namespace bnr
