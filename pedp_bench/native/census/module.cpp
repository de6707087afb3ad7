// The Python face of the census. `_census.pyi` describes it.
#include <nanobind/nanobind.h>
#include <nanobind/stl/string_view.h>

#include "base/processor.hpp"
#include "batch.hpp"

namespace nb = nanobind;

namespace census {
namespace {

Domination domination_named(std::string_view name) {
    if (name == "perfect") return Domination::kPerfect;
    if (name == "efficient") return Domination::kEfficient;
    if (name == "plain") return Domination::kPlain;
    if (name == "matching") return Domination::kMatching;
    throw nb::value_error("unknown kind of domination");
}

auto figure_named(std::string_view name) {
    if (name == "optimum") return &Figures::optimum;
    if (name == "count") return &Figures::count;
    if (name == "optimal-count") return &Figures::optimal_count;
    throw nb::value_error("unknown quantity");
}

nb::tuple as_tuple(const Solved& solved) {
    nb::list values;
    for (const std::int64_t value : solved.values)
        values.append(value == kInfeasible ? nb::none() : nb::object(nb::int_(value)));
    return nb::make_tuple(solved.line.number, solved.line.text, solved.order, nb::tuple(values));
}

nb::tuple solve_lines(std::string_view text, std::int64_t first_number, nb::list columns,
                      nb::tuple pick, std::uint64_t sample_every, std::int64_t steps) {
    Question question{{}, {}, sample_every, steps};
    for (const nb::handle column : columns)
        question.columns.push_back({domination_named(nb::cast<std::string_view>(column[0])),
                                    figure_named(nb::cast<std::string_view>(column[1]))});
    if (pick.size()) {
        question.pick = {nb::cast<std::int64_t>(pick[0]), nb::cast<std::int64_t>(pick[1]), {}};
        if (!pick[2].is_none()) question.pick->equal = nb::cast<bool>(pick[2]);
    }
    if (question.columns.empty()) throw nb::value_error("there must be a column");
    if (sample_every == 0) throw nb::value_error("sample_every must be positive");
    Batch batch;
    {
        nb::gil_scoped_release released;
        batch = solve_batch(text, first_number, question);
    }
    nb::list classes, picked, sampled, handed_back;
    for (const auto& [key, found] : batch.classes) {
        classes.append(nb::make_tuple(as_tuple(found.example), found.graphs));
    }
    for (const Solved& solved : batch.picked) picked.append(as_tuple(solved));
    for (const Solved& solved : batch.sampled) sampled.append(as_tuple(solved));
    for (const Line& line : batch.handed_back) {
        handed_back.append(nb::make_tuple(line.number, line.text));
    }
    return nb::make_tuple(classes, picked, sampled, handed_back);
}

void define(nb::module_& module) { module.def("solve_lines", &solve_lines); }

}  // namespace
}  // namespace census

NB_MODULE(_census, module) { bnr::define_if_supported(census::define, module); }
