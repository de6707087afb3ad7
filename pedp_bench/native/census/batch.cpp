#include "batch.hpp"

#include <algorithm>

#include "colouring.hpp"
#include "covering.hpp"
#include "decoding.hpp"
#include "exclusion.hpp"
#include "matchings.hpp"

namespace census {
namespace {

// Only the wanted figure is sure to be set.
std::optional<Figures> figures(const SmallGraph& graph, Column column, Steps& steps) {
    const auto [domination, wanted] = column;
    if (domination == Domination::kPerfect || domination == Domination::kEfficient) {
        const bool efficient = domination == Domination::kEfficient;
        if (wanted == &Figures::count) return Figures{0, count_colourings(graph, efficient, steps)};
        return figures_of_colourings(graph, efficient, steps);
    }
    // Some smallest edge dominating set is a matching.
    if (wanted == &Figures::optimum) return Figures{edge_domination_number(graph, steps)};
    if (domination == Domination::kMatching) return figures_of_matchings(graph, steps);
    return figures_of_dominating_sets(graph);
}

// False if one of the values is too hard.
bool answer(const SmallGraph& graph, const Question& question, Values& values) {
    values.clear();
    for (const Column column : question.columns) {
        Steps steps(question.steps);
        const std::optional<Figures> found = figures(graph, column, steps);
        if (!found || steps.ran_out()) return false;
        values.push_back(*found.*column.figure);
    }
    return true;
}

bool is_picked(const Values& values, Pick pick) {
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    const bool equal = *least == *most;
    return pick.low <= *least && *most <= pick.high && equal == pick.equal.value_or(equal);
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
    Solved solved;
    Values key;
    Class* found = nullptr;  // of the last graph, which the next one often shares
    for (std::int64_t number = first_number; !text.empty(); ++number) {
        const Line line{number, text.substr(0, text.find('\n'))};
        text.remove_prefix(std::min(text.size(), line.text.size() + 1));
        if (line.text.empty()) continue;
        if (!decode(line.text, graph) || !answer(graph, question, solved.values)) {
            batch.handed_back.push_back(line);
            continue;
        }
        solved.line = line, solved.order = graph.order;
        if (!found || found->example.order != graph.order ||
            found->example.values != solved.values) {
            (key = solved.values).push_back(graph.order);
            found = &batch.classes[key];
        }
        if (!found->graphs++) found->example = solved;
        if (question.pick && is_picked(solved.values, *question.pick))
            batch.picked.push_back(solved);
        if (is_sampled(number, question.sample_every)) batch.sampled.push_back(solved);
    }
    return batch;
}

}  // namespace census
