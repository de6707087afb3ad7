// A graph so small that a set of its vertices is one or two machine words.
#pragma once

#include <array>
#include <cstdint>

namespace bitsets {

using Word = std::uint64_t;

inline int size(Word set) { return __builtin_popcountll(set); }
inline int first(Word set) { return __builtin_ctzll(set); }
inline bool several(Word set) { return (set & (set - 1)) != 0; }
inline void insert(Word& set, int vertex) { set |= Word{1} << vertex; }

inline int take_first(Word& set) {
    const int vertex = first(set);
    set &= set - 1;
    return vertex;
}

// A set twice as wide, with the same operations.
struct TwoWords {
    Word low = 0, high = 0;

    explicit operator bool() const { return low | high; }
    TwoWords operator~() const { return {~low, ~high}; }
    TwoWords operator&(TwoWords other) const { return {low & other.low, high & other.high}; }
    TwoWords operator|(TwoWords other) const { return {low | other.low, high | other.high}; }
    void operator&=(TwoWords other) { *this = *this & other; }
    void operator|=(TwoWords other) { *this = *this | other; }
};

inline int size(TwoWords set) { return size(set.low) + size(set.high); }
inline int first(TwoWords set) { return set.low ? first(set.low) : 64 + first(set.high); }
inline bool several(TwoWords set) { return size(set) > 1; }
inline void insert(TwoWords& set, int vertex) {
    insert(vertex < 64 ? set.low : set.high, vertex % 64);
}
inline int take_first(TwoWords& set) {
    return set.low ? take_first(set.low) : 64 + take_first(set.high);
}

template <class Set = Word>
Set only(int vertex) {
    Set set{};
    insert(set, vertex);
    return set;
}

template <class VertexSet>
struct SmallGraph {
    using Set = VertexSet;
    static constexpr int kMostVertices = 8 * sizeof(Set);

    int order = 0;
    int edges = 0;
    std::array<Set, kMostVertices> neighbours;  // only the first `order` are meaningful

    void clear(int new_order) {
        order = new_order;
        edges = 0;
        for (int vertex = 0; vertex < order; ++vertex) neighbours[vertex] = Set{};
    }

    void join(int u, int v) {
        insert(neighbours[u], v);
        insert(neighbours[v], u);
        ++edges;
    }

    // The vertices that have an edge. The others play no part in edge domination.
    Set ends() const {
        Set found{};
        for (int vertex = 0; vertex < order; ++vertex) found |= neighbours[vertex];
        return found;
    }
};

// Steps that a search may still take. Once they run out, its result means nothing.
class Steps {
public:
    explicit Steps(std::int64_t allowed) : left_(allowed) {}
    bool take() { return --left_ >= 0; }
    bool ran_out() const { return left_ < 0; }
    std::int64_t left() const { return left_; }

private:
    std::int64_t left_;
};

}  // namespace bitsets
