// The Python face of the library. `_bnr.pyi` describes it.
#include <nanobind/nanobind.h>

#include <string_view>

#include "solver.hpp"

namespace nb = nanobind;

namespace {

// The items of a sequence. A list or a tuple is read in place.
class Items {
public:
    explicit Items(nb::handle sequence)
        : owner_(nb::steal(PySequence_Fast(sequence.ptr(), "expected a sequence"))) {
        if (!owner_.is_valid()) throw nb::python_error();
    }
    std::size_t size() const { return PySequence_Fast_GET_SIZE(owner_.ptr()); }
    PyObject* operator[](std::size_t i) const { return PySequence_Fast_GET_ITEM(owner_.ptr(), i); }

private:
    nb::object owner_;
};

std::int64_t read_integer(PyObject* number) {
    std::int64_t value;
    if (nb::try_cast(nb::handle(number), value, false)) return value;
    value = PyLong_AsLongLong(number);  // slower, but it takes NumPy's integers and names the fault
    if (PyErr_Occurred()) throw nb::python_error();
    return value;
}

std::pair<std::int64_t, std::int64_t> read_pair(PyObject* pair) {
    if (PyTuple_CheckExact(pair) && PyTuple_GET_SIZE(pair) == 2)
        return {read_integer(PyTuple_GET_ITEM(pair, 0)), read_integer(PyTuple_GET_ITEM(pair, 1))};
    const Items ends(pair);
    if (ends.size() != 2) throw nb::value_error("an edge must have two ends");
    return {read_integer(ends[0]), read_integer(ends[1])};
}

bnr::Graph read_graph(int order, nb::handle edges, bool efficient) {
    const Items pairs(edges);
    if (order < 0 || order > 1 << 28 || pairs.size() > 1 << 28)
        throw std::overflow_error("bnr takes up to 2^28 vertices and edges");
    bnr::Graph graph{order, bnr::Vec<std::array<int, 2>>(pairs.size()), {}, efficient};
    for (std::size_t i = 0; i < graph.edges.size(); ++i) {
        const auto [u, v] = read_pair(pairs[i]);
        if (u < 0 || v < 0 || u >= order || v >= order || u == v)
            throw nb::value_error("an edge must join two different vertices of the graph");
        graph.edges[i] = {static_cast<int>(u), static_cast<int>(v)};
    }
    return graph;
}

void read_costs(nb::handle costs, bnr::Graph& graph) {
    const Items numbers(costs);
    if (numbers.size() != graph.edges.size()) throw nb::value_error("each edge must have one cost");
    graph.costs.resize(numbers.size());
    for (std::size_t i = 0; i < graph.costs.size(); ++i) graph.costs[i] = read_integer(numbers[i]);
}

bnr::Techniques read_techniques(nb::handle without) {
    bnr::Techniques on;
    for (const nb::handle item : without) {
        const std::string_view name = nb::cast<const char*>(item);
        if (name == "elimination") on.elimination = false;
        else if (name == "enumeration") on.enumeration = false;
        else if (name == "probing") on.probing = false;
        else if (name == "components") on.components = false;
        else if (name == "parity") on.parity = false;
        else if (name == "bound") on.bound = false;
        else throw std::invalid_argument("bnr has no technique named " + std::string(name));
    }
    return on;
}

bnr::Limits interruptible() {
    bnr::Limits limits;
    limits.poll = [] {
        const nb::gil_scoped_acquire held;
        if (PyErr_CheckSignals()) throw nb::python_error();
    };
    return limits;
}

nb::object edge_list(const std::optional<bnr::Vec<int>>& edges) {
    if (!edges) return nb::none();
    nb::object list = nb::steal(PyList_New(edges->size()));
    if (!list.is_valid()) throw nb::python_error();
    for (std::size_t i = 0; i < edges->size(); ++i) {
        PyObject* number = PyLong_FromLong((*edges)[i]);
        if (!number) throw nb::python_error();
        PyList_SET_ITEM(list.ptr(), i, number);
    }
    return list;
}

template <class Function>
auto without_gil(Function function) {
    const nb::gil_scoped_release released;
    return function();
}

nb::tuple solve(int order, nb::handle edges, nb::handle costs, bool efficient, nb::handle without,
                double seconds, double bytes) {
    bnr::Graph graph = read_graph(order, edges, efficient);
    read_costs(costs, graph);
    const bnr::Techniques techniques = read_techniques(without);
    bnr::Limits limits = interruptible();
    limits.seconds = seconds;
    if (bytes < static_cast<double>(limits.bytes)) limits.bytes = static_cast<std::int64_t>(bytes);
    const bnr::Outcome outcome =
        without_gil([&] { return bnr::solve(graph, techniques, std::move(limits)); });
    return nb::make_tuple(static_cast<int>(outcome.status), edge_list(outcome.chosen),
                          outcome.bound, outcome.nodes);
}

nb::bytes count(int order, nb::handle edges, bool efficient, nb::handle without) {
    const bnr::Graph graph = read_graph(order, edges, efficient);
    const bnr::Techniques techniques = read_techniques(without);
    const std::string bytes = without_gil(
        [&] { return bnr::count(graph, techniques, interruptible()).little_endian_bytes(); });
    return nb::bytes(bytes.data(), bytes.size());
}

}  // namespace

NB_MODULE(_bnr, module) {
    module.doc() = "The C++ core of bnr.";
    module.def("solve", &solve);
    module.def("count", &count);
    nb::class_<bnr::Listing>(module, "Listing")
        .def("__init__",
             [](bnr::Listing* self, int order, nb::handle edges, bool efficient) {
                 bnr::Graph graph = read_graph(order, edges, efficient);
                 without_gil([&] { new (self) bnr::Listing(std::move(graph), interruptible()); });
             })
        .def("next", [](bnr::Listing& self) {
            return edge_list(without_gil([&] { return self.next(); }));
        });
}
