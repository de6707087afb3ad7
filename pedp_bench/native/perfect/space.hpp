// An affine space modulo a prime, in which variables are fixed one by one and released again.
//
// The space is a point plus the span of some vectors. To fix a variable, one vector that moves it
// is subtracted from the others until they do not, moves the point to the wanted value, and
// retires. With that vector back, the span is the old one and still holds the point, so undoing
// copies nothing. A variable is determined when no vector moves it.
#pragma once

#include "base/budget.hpp"
#include "perfect/fields.hpp"

namespace bnr {

class Space {
public:
    Space() = default;

    // Through the origin. The vectors are zero until `put` has filled them, and `seal` follows.
    Space(int prime, int variables, int dimension);
    void put(int vector, int variable, int value);
    void seal();

    int dimension() const { return dimension_; }
    bool is_open(int variable) const { return entry(&moved_[dimension_ * blocks_], variable); }
    int value(int variable) const { return entry(point_.data(), variable); }

    // For an open variable. Appends the variables that become determined, itself among them.
    void fix(int variable, int value, Vec<int>& determined, Budget& budget);

    // Undoes the latest `fix`.
    void release() {
        assert(dimension_ < capacity_);
        ++dimension_;
    }

private:
    int entry(const Block* blocks, int variable) const {
        return with_field(prime_, [=](auto field) {
            return field.get(blocks[unsigned(variable) / field.kLanes],
                             unsigned(variable) % field.kLanes);
        });
    }
    Block* slice(int block) const { return basis_.data() + std::size_t(block) * capacity_; }

    template <class Field>
    Work fix_in(Field field, int variable, int value, Vec<int>& determined);

    struct Multiple {
        int vector, factor;
    };

    int prime_ = 2, blocks_ = 0, capacity_ = 0, dimension_ = 0;
    Blocks point_;
    Blocks basis_;  // the first block of every vector, then the second, and so on
    Blocks moved_;  // for each dimension, the union of the bits of the vectors that were left
    Vec<Multiple> multiples_;
};

}  // namespace bnr
