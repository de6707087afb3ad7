#include "perfect/space.hpp"

namespace bnr {

Space::Space(int prime, int variables, int dimension)
    : prime_(prime),
      blocks_((variables - 1) / lanes_modulo(prime) + 1),
      capacity_(dimension),
      dimension_(dimension),
      point_(blocks_),
      basis_(std::size_t(blocks_) * dimension),
      moved_(std::size_t(blocks_) * (dimension + 1)),
      multiples_(dimension) {}

void Space::put(int vector, int variable, int value) {
    with_field(prime_, [&](auto field) {
        field.put(slice(variable / field.kLanes)[vector], variable % field.kLanes, value);
    });
}

void Space::seal() {
    for (int block = 0; block < blocks_; ++block)
        for (int vector = 0; vector < dimension_; ++vector)
            moved_[dimension_ * blocks_ + block] |= slice(block)[vector];
}

void Space::fix(int variable, int value, Vec<int>& determined, Budget& budget) {
    assert(is_open(variable));
    Work work = 0;
    with_field(prime_, [&](auto field) {
        vectorised([&] { work = fix_in(field, variable, value, determined); });
    });
    budget.spend(work);
}

template <class Field>
Work Space::fix_in(Field field, int variable, int value, Vec<int>& determined) {
    const int prime = field.prime, lane = variable % Field::kLanes;
    const Block* const column = slice(variable / Field::kLanes);
    int movers = 0;
    for (int vector = 0; vector < dimension_; ++vector) {
        multiples_[movers] = {vector, field.get(column[vector], lane)};
        movers += multiples_[movers].factor != 0;
    }
    const auto [pivot, pivot_entry] = multiples_[--movers];
    const int inverse = inverse_modulo(prime, pivot_entry);
    for (int i = 0; i < movers; ++i)
        multiples_[i].factor = (prime - multiples_[i].factor) * inverse % prime;
    const int shift = (prime + value - this->value(variable)) * inverse % prime;

    const Block* const before = &moved_[dimension_-- * blocks_];
    Block* const after = &moved_[dimension_ * blocks_];
    Work work = dimension_ + blocks_;
    for (int block = 0; block < blocks_; ++block) {
        Block* const vectors = slice(block);
        const Block retired = vectors[pivot];
        vectors[pivot] = vectors[dimension_];
        vectors[dimension_] = retired;
        after[block] = before[block];
        if (retired.is_zero()) continue;
        add_multiple(field, point_[block], retired, shift);
        for (int i = 0; i < movers; ++i)
            add_multiple(field, vectors[multiples_[i].vector], retired, multiples_[i].factor);
        Block moved{};
        for (int vector = 0; vector < dimension_; ++vector) moved |= vectors[vector];
        after[block] = moved;
        for (int word = 0; word < Field::kLanes / Field::kLanesInWord; ++word)
            for (auto gone = field.support(retired, word) & ~field.support(moved, word); gone;
                 gone &= gone - 1)
                determined.push_back(block * Field::kLanes + word * Field::kLanesInWord +
                                     __builtin_ctzll(gone) * Field::kLanesInWord / 64);
        work += 2 + (dimension_ + 2 * movers) / 8;
    }
    return work;
}

}  // namespace bnr
