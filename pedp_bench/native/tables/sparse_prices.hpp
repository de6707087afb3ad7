// The bound of the sparse tables.
//
// A vertex may move cost between itself and its tables: any amount for being white, and one price
// for its mate, which lies between 0 and the cost of its own mate. No solution changes its cost, so
// the least entries of all tables and vertices add up to a lower bound. Evening out what the tables
// at one vertex prefer raises that bound as far as this vertex can.
#pragma once

#include "tables/sparse_table.hpp"

namespace bnr {

// Returns by how much the bound rose. No table may be empty. Amounts stay below `most`.
Excess even_out(SparseVertex& vertex, const Vec<SparseTable*>& tables, Excess most, Budget& budget);

}  // namespace bnr
