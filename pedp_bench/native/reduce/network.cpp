#include "reduce/network.hpp"

namespace bnr {
namespace {

template <class Ring>
Relation relation_at(const Elimination<Ring>& elimination, int end) {
    if (elimination.is_perfect_edge(end)) return kEdgeRelation;
    Relation relation{};
#pragma GCC unroll 4
    for (int near = 0; near < kStates; ++near) {
        States fitting = 0;
#pragma GCC unroll 4
        for (int far = 0; far < kStates; ++far)
            fitting |= States{!Ring::is_zero(elimination.entry(end, near, far))} << far;
        relation.allow(near, fitting);
    }
    return relation;
}

}  // namespace

template <class Ring>
Kernel<Ring>::Kernel(const Graph& graph, bool eliminate, Budget& budget)
    : elimination(graph, eliminate, budget) {
    elimination.split_hubs();
    struct Place {
        int vertex, ports;
    };
    Vec<Place> places(elimination.vertices());
    origin.reserve(places.size());
    for (int old = 0; old < elimination.vertices(); ++old) {
        if (elimination.degree(old) == elimination.kNone) continue;
        places[old] = {length(origin), 0};
        origin.push_back(old);
    }
    if (elimination.vertices() > graph.order)
        for (const int old : origin) hubs.push_back(places[elimination.hub_of(old)].vertex);
    labels.resize(origin.size());
    tabled.assign(origin.size(), 0);
    first_port.resize(origin.size() + 1);
    first_port[0] = 0;
    for (int vertex = 0; vertex < size(); ++vertex) {
        first_port[vertex + 1] = first_port[vertex] + elimination.degree(origin[vertex]);
        assert(degree(vertex) <= kMaxPorts);
        labels[vertex] = 0;
        for (const Labels kind : {kWhiteLabel, kBlackLabel, kInnerLabel})
            if (!Ring::is_zero(vertex_value(vertex, kind))) labels[vertex] |= kind;
        if (!Ring::is_zero(vertex_value(vertex, kPortLabels))) labels[vertex] |= all_ports(vertex);
    }
    ports.resize(first_port.back());
    end_of.resize(ports.size());
    const auto attach = [&](int end, Place near, Place far) {
        const int id = first_port[near.vertex] + near.ports;
        ports[id] = {far.vertex, static_cast<std::uint8_t>(far.ports), elimination.is_thin(end),
                     elimination.is_thin(end ^ 1)};
        end_of[id] = end;
        if (!elimination.is_perfect_edge(end)) tabled[near.vertex] |= port_label(near.ports);
    };
    for (int end = 0; end < elimination.ends(); end += 2) {
        if (!elimination.alive(end)) continue;
        Place &u = places[elimination.vertex_at(end)], &v = places[elimination.vertex_at(end + 1)];
        attach(end, u, v);
        attach(end + 1, v, u);
        ++u.ports, ++v.ports;
    }
    relations.resize(ports.size());
    for (int vertex = 0; vertex < size(); ++vertex)
        for (int id = first_port[vertex]; tabled[vertex] && id < first_port[vertex + 1]; ++id)
            relations[id] = relation_at(elimination, end_of[id]);
    budget.spend(length(ports));
}

template struct Kernel<Cheapest>;
template struct Kernel<Counting>;

}  // namespace bnr
