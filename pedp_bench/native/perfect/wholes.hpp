// Wholes: a hub and its chain of copies, seen as one vertex again.
//
// A link of a chain keeps the colour, and is `kHere` at exactly one end. A tree of k yellow
// vertices has k - 1 such links, so exactly one of them has its mate elsewhere. Any other vertex is
// a whole by itself.
#pragma once

#include "infer/components.hpp"

namespace bnr {

class Wholes {
public:
    struct Piece : Member {
        Labels chain;  // the ports that lead to other pieces of the whole
        Labels up;     // of these, the one to an earlier piece
    };
    struct Pieces {
        const Piece *first, *last;
        const Piece* begin() const { return first; }
        const Piece* end() const { return last; }
    };

    Wholes(const Network& network, Component component);

    int size() const { return length(starts_) - 1; }
    int of(int vertex) const { return whole_of_[vertex]; }
    Pieces operator[](int whole) const {
        return {pieces_.data() + starts_[whole], pieces_.data() + starts_[whole + 1]};
    }

private:
    Vec<Piece> pieces_;
    Vec<int> starts_{0};
    Vec<int> whole_of_;  // each vertex of the component
};

inline bool surely_yellow(Labels labels) { return !(labels & ~kYellowLabels); }

}  // namespace bnr
