// Decodes, solves and tallies a run of lines.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "figures.hpp"

namespace census {

enum class Domination { kPerfect, kEfficient, kPlain, kMatching };

// One value of a graph.
struct Column {
    Domination domination;
    std::int64_t Figures::* figure;
};
using Values = std::vector<std::int64_t>;

// A graph is picked if all its values are in the range, and compare as wanted.
struct Pick {
    std::int64_t low, high;
    std::optional<bool> equal;
};

struct Question {
    std::vector<Column> columns;
    std::optional<Pick> pick;
    std::uint64_t sample_every;
    std::int64_t steps;  // that one value may take
};

struct Line {
    std::int64_t number;
    std::string_view text;
};

struct Solved {
    Line line;
    int order;
    Values values;
};

struct Class {
    Solved example;  // the first
    std::int64_t graphs = 0;
};

struct Batch {
    std::map<Values, Class> classes;  // by the values and then the order
    std::vector<Solved> picked, sampled;
    std::vector<Line> handed_back;  // too large, too hard, or no plain graph6 or sparse6
};

// The result points into `text`.
Batch solve_batch(std::string_view text, std::int64_t first_number, const Question& question);

}  // namespace census
