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
    throw nb::value_error("unknown kind of domination");
}

nb::tuple as_tuple(const Solved& solved) {
    const nb::object value = solved.value < 0 ? nb::none() : nb::object(nb::int_(solved.value));
    return nb::make_tuple(solved.line.number, solved.line.text, solved.order, value);
}

nb::tuple solve_lines(std::string_view text, std::int64_t first_number, std::string_view domination,
                      bool counting, std::int64_t low, std::int64_t high,
                      std::uint64_t sample_every, std::int64_t steps) {
    const Question question{domination_named(domination), counting, low, high, sample_every, steps};
    if (counting && question.domination == Domination::kPlain) {
        throw nb::value_error("plain edge dominating sets are not counted");
    }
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
