// Short cycles without a common link, which the sparse tables join first. Any choice is correct.
//
// Messages between the tables of such faces meet every cut on them, as those between links cannot.
// Each face is sought at a corner of an earlier one, which on a grid gives a chessboard pattern.
#pragma once

#include "base/budget.hpp"
#include "base/incidence.hpp"
#include "base/lists.hpp"

namespace bnr {

struct Faces {
    Faces() = default;
    Faces(int order, const Vec<std::array<int, 2>>& all_links, Budget& budget);

    Lists links;                        // of each face, with its chords
    Vec<std::array<int, 2>> diagonals;  // pairs that share a face, but no link
};

}  // namespace bnr
