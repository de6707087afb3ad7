// Decodes, solves and tallies a run of lines.
#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

namespace census {

enum class Domination { kPerfect, kEfficient, kPlain };

struct Question {
    Domination domination;
    bool counting;           // or else the optimum
    std::int64_t low, high;  // the values to pick; none if low > high
    std::uint64_t sample_every;
    std::int64_t steps;  // that one graph may take
};

struct Line {
    std::int64_t number;
    std::string_view text;
};

struct Solved {
    Line line;
    int order;
    std::int64_t value;  // -1 for an optimum that does not exist
};

struct Class {
    Solved example;  // the first
    std::int64_t graphs;
};

struct Batch {
    std::map<std::pair<int, std::int64_t>, Class> classes;  // by order and value
    std::vector<Solved> picked, sampled;
    std::vector<Line> handed_back;  // too large, too hard, or no plain graph6 or sparse6
};

// The result points into `text`.
Batch solve_batch(std::string_view text, std::int64_t first_number, const Question& question);

}  // namespace census
