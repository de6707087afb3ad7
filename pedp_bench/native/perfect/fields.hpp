// Arithmetic modulo a small prime, on a cache line of numbers at a time.
//
// A field says how `kLanes` numbers are packed into a `Block`, and how to add two blocks. In every
// packing, a number is zero exactly if all its bits are.
#pragma once

#include <cassert>
#include <cstdint>
#include <type_traits>

#include "base/memory.hpp"
#include "base/vectorised.hpp"

namespace bnr {

struct Block {
    typedef std::uint64_t Half __attribute__((vector_size(32), aligned(16)));
    Half low, high;

    std::uint64_t word(int i) const { return i < 4 ? low[i] : high[i - 4]; }
    void add_bits(int i, std::uint64_t bits) {
        if (i < 4) low[i] |= bits;
        else high[i - 4] |= bits;
    }
    void operator|=(const Block& other) { low |= other.low, high |= other.high; }
    bool is_zero() const {
        const Half both = low | high;
        return !(both[0] | both[1] | both[2] | both[3]);
    }
};

// Blocks that start as zero, each within one cache line.
class Blocks {
public:
    Blocks() = default;
    explicit Blocks(std::size_t count) : storage_(count ? count + 1 : 0, Block{}) {}
    Blocks(const Blocks& other) : Blocks(other.size()) {
        for (std::size_t i = 0; i < size(); ++i) (*this)[i] = other[i];
    }
    Blocks(Blocks&&) = default;
    Blocks& operator=(Blocks&&) = default;

    std::size_t size() const { return storage_.empty() ? 0 : storage_.size() - 1; }
    Block* data() const {
        const auto address = reinterpret_cast<std::uintptr_t>(storage_.data());
        return reinterpret_cast<Block*>((address + sizeof(Block) - 1) & ~(sizeof(Block) - 1));
    }
    Block& operator[](std::size_t i) const {
        assert(i < size());
        return data()[i];
    }

private:
    Vec<Block> storage_;
};

// One bit a number.
struct Binary {
    static constexpr int prime = 2, kLanes = 512, kLanesInWord = 64;

    static int get(const Block& block, int lane) { return block.word(lane / 64) >> lane % 64 & 1; }
    // The lane must hold zero.
    static void put(Block& block, int lane, int value) {
        block.add_bits(lane / 64, std::uint64_t(value) << lane % 64);
    }
    static void add(Block& sum, const Block& term) { sum.low ^= term.low, sum.high ^= term.high; }

    // One bit for each lane of a word that does not hold zero.
    static std::uint64_t support(const Block& block, int word) { return block.word(word); }

    // Up to eight lanes of one word, as the digits of a number in base `prime`.
    static int digits(const Block& block, int first, int count) {
        return block.word(first / 64) >> first % 64 & ((1 << count) - 1);
    }

    // The inner product, not yet reduced.
    static int dot(const Block& a, const Block& b) {
        const Block::Half both = (a.low & b.low) ^ (a.high & b.high);
        return __builtin_popcountll(both[0] ^ both[1] ^ both[2] ^ both[3]);
    }
};

// The low half marks the ones, and the high half the twos.
struct Ternary {
    static constexpr int prime = 3, kLanes = 256, kLanesInWord = 64;

    static int get(const Block& block, int lane) { return digits(block, lane, 1); }
    static void put(Block& block, int lane, int value) {
        if (value) block.add_bits(4 * (value - 1) + lane / 64, std::uint64_t{1} << lane % 64);
    }
    static void add(Block& sum, const Block& term) {
        const Block::Half differ = (sum.low | term.high) ^ (sum.high | term.low);
        const Block::Half ones = (sum.high | term.high) ^ differ;
        sum.high = (sum.low | term.low) ^ differ;
        sum.low = ones;
    }
    static std::uint64_t support(const Block& block, int word) {
        return block.low[word] | block.high[word];
    }
    static int digits(const Block& block, int first, int count) {
        static constexpr int kInBase3[] = {0,  1,  3,  4,  9,  10, 12, 13,
                                           27, 28, 30, 31, 36, 37, 39, 40};
        assert(count <= 4);
        const int word = first / 64, shift = first % 64, mask = (1 << count) - 1;
        return kInBase3[block.low[word] >> shift & mask] +
               2 * kInBase3[block.high[word] >> shift & mask];
    }
    static int dot(const Block& a, const Block& b) {
        const Block::Half ones = (a.low & b.low) | (a.high & b.high);
        const Block::Half twos = (a.low & b.high) | (a.high & b.low);
        int sum = 0;
        for (int i = 0; i < 4; ++i)
            sum += __builtin_popcountll(ones[i]) + 2 * __builtin_popcountll(twos[i]);
        return sum;
    }
};

// One byte a number, for any prime below 128.
struct Bytewise {
    static constexpr int kLanes = 64, kLanesInWord = 8;
    static constexpr std::uint64_t kEachByte = 0x0101010101010101, kTopBits = 128 * kEachByte;
    int prime;

    static int get(const Block& block, int lane) {
        return block.word(lane / 8) >> lane % 8 * 8 & 255;
    }
    static void put(Block& block, int lane, int value) {
        block.add_bits(lane / 8, std::uint64_t(value) << lane % 8 * 8);
    }
    void add(Block& sum, const Block& term) const {
        add_half(sum.low, term.low);
        add_half(sum.high, term.high);
    }
    static std::uint64_t support(const Block& block, int word) {
        return (block.word(word) + 127 * kEachByte) & kTopBits;
    }
    int digits(const Block& block, int first, int count) const {
        int number = 0;
        while (count--) number = number * prime + get(block, first + count);
        return number;
    }
    static int dot(const Block& a, const Block& b) {
        const auto *x = reinterpret_cast<const unsigned char*>(&a),
                   *y = reinterpret_cast<const unsigned char*>(&b);
        int sum = 0;
        for (int i = 0; i < kLanes; ++i) sum += x[i] * y[i];
        return sum;
    }

private:
    void add_half(Block::Half& sum, const Block::Half& term) const {
        sum += term;
        const Block::Half too_large = (sum + (128 - prime) * kEachByte) & kTopBits;
        sum -= (too_large - (too_large >> 7)) & prime * kEachByte;
    }
};

template <class Action>
auto with_field(int prime, Action action) {
    if (prime == 2) return action(Binary{});
    if (prime == 3) return action(Ternary{});
    return action(Bytewise{prime});
}

inline int lanes_modulo(int prime) {
    return with_field(prime, [](auto field) { return field.kLanes; });
}

template <class Field>
void add_multiple(Field field, Block& sum, const Block& term, int factor) {
    assert(0 <= factor && factor < field.prime);
    if (factor & 1) field.add(sum, term);
    if constexpr (std::is_same_v<Field, Ternary>) {
        if (factor == 2) field.add(sum, Block{term.high, term.low});
    } else if constexpr (std::is_same_v<Field, Bytewise>) {
        for (Block doubled = term; factor >>= 1;) {
            field.add(doubled, Block(doubled));
            if (factor & 1) field.add(sum, doubled);
        }
    }
}

constexpr int negative_modulo(int prime, int value) { return value ? prime - value : 0; }

constexpr int inverse_modulo(int prime, int value) {
    assert(0 < value && value < prime);
    int inverse = 1;
    while (inverse * value % prime != 1) ++inverse;
    return inverse;
}

}  // namespace bnr
