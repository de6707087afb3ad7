// A graph so small that a set of its vertices is one machine word.
#pragma once

#include <array>
#include <cstdint>

namespace census {

using Set = std::uint64_t;

// Up to here nauty writes the order as one character, and a count of vertex sets fits 63 bits.
constexpr int kMaxOrder = 62;

inline Set only(int vertex) { return Set{1} << vertex; }
inline int size(Set set) { return __builtin_popcountll(set); }
inline int first(Set set) { return __builtin_ctzll(set); }
inline bool several(Set set) { return (set & (set - 1)) != 0; }

inline int take_first(Set& set) {
    const int vertex = first(set);
    set &= set - 1;
    return vertex;
}

struct SmallGraph {
    int order = 0;
    int edges = 0;
    std::array<Set, kMaxOrder> neighbours;  // only the first `order` are meaningful

    void clear(int new_order) {
        order = new_order;
        edges = 0;
        for (int vertex = 0; vertex < order; ++vertex) neighbours[vertex] = 0;
    }

    void join(int u, int v) {
        neighbours[u] |= only(v);
        neighbours[v] |= only(u);
        ++edges;
    }

    // The vertices that have an edge. The others play no part in edge domination.
    Set ends() const {
        Set found = 0;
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

private:
    std::int64_t left_;
};

}  // namespace census
