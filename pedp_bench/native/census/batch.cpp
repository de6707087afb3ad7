#include "batch.hpp"

#include <algorithm>
#include <optional>

#include "colouring.hpp"
#include "covering.hpp"
#include "decoding.hpp"

namespace census {
namespace {

std::optional<std::int64_t> answer(const SmallGraph& graph, const Question& question) {
    Steps steps(question.steps);
    const bool efficient = question.domination == Domination::kEfficient;
    std::int64_t value;
    if (question.domination == Domination::kPlain) value = edge_domination_number(graph, steps);
    else if (question.counting) value = count_solutions(graph, efficient, steps);
    else value = smallest_solution(graph, efficient, steps);
    if (steps.ran_out()) return std::nullopt;
    return value;
}

// Multiples of the golden ratio spread evenly, and keep step with no period of the input. The
// sample depends on the line's number alone, so not on how the input was cut into batches.
bool is_sampled(std::int64_t number, std::uint64_t every) {
    constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
    return static_cast<std::uint64_t>(number) * kGoldenRatio <= UINT64_MAX / every;
}

}  // namespace

Batch solve_batch(std::string_view text, std::int64_t first_number, const Question& question) {
    Batch batch;
    SmallGraph graph;
    for (std::int64_t number = first_number; !text.empty(); ++number) {
        const Line line{number, text.substr(0, text.find('\n'))};
        text.remove_prefix(std::min(text.size(), line.text.size() + 1));
        if (line.text.empty()) continue;
        const auto value = decode(line.text, graph) ? answer(graph, question) : std::nullopt;
        if (!value) {
            batch.handed_back.push_back(line);
            continue;
        }
        const Solved solved{line, graph.order, *value};
        ++batch.classes.try_emplace({graph.order, *value}, Class{solved, 0}).first->second.graphs;
        if (question.low <= *value && *value <= question.high) batch.picked.push_back(solved);
        if (is_sampled(number, question.sample_every)) batch.sampled.push_back(solved);
    }
    return batch;
}

}  // namespace census
