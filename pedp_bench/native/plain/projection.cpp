#include "plain/projection.hpp"

namespace bnr {
namespace {

using Step = Elimination<Cheapest>::Step;

// For each end of a link, whether the mate of its vertex lies in that link.
Vec<char> ends_with_mates(const Graph& graph, const Elimination<Cheapest>& elimination,
                          const Vec<int>& mates) {
    Vec<char> holds(elimination.ends(), false);
    for (int end = 0; end < 2 * length(graph.edges); ++end)
        holds[end] = mates[graph.edges[end / 2][end & 1]] == end / 2;
    for (const Step& step : elimination.steps()) {
        const int link = 2 * step.result;
        if (step.kind == Step::kSeries) {
            holds[link] = holds[step.first ^ 1];
            holds[link + 1] = holds[step.second ^ 1];
        } else if (step.kind == Step::kParallel) {
            holds[link] = holds[step.first] | holds[step.second];
            holds[link + 1] = holds[step.first ^ 1] | holds[step.second ^ 1];
        }
    }
    return holds;
}

// Elimination drops the pairs of states that an inner mate matches in cost.
void replace_dropped_mates(const Kernel<Cheapest>& kernel, int u, Vec<Labels>& labels) {
    const Port& port = kernel.port(u, labels[u]);
    const int v = port.neighbour, id = kernel.port_id(u, labels[u]);
    const State far = first_state_at(port.back(), labels[v]);
    if (!Cheapest::is_zero(kernel.link_value(id, kHere, far))) return;
    if (far != kHere) {
        labels[u] = kInnerLabel;
        return;
    }
    const auto inner = [&](int vertex) {
        const int hub = kernel.hub(vertex);
        return kernel.vertex_value(hub, kInnerLabel) - kernel.vertex_value(hub, kPortLabels);
    };
    const Cost only_u = inner(u) + kernel.link_value(id, kAway, kHere);
    const Cost only_v = inner(v) + kernel.link_value(id, kHere, kAway);
    const Cost both = inner(u) + inner(v) + kernel.link_value(id, kAway, kAway);
    if (std::min(only_u, both) <= only_v) labels[u] = kInnerLabel;
    if (std::min(only_v, both) < only_u) labels[v] = kInnerLabel;
}

}  // namespace

Vec<Labels> project(const Graph& graph, const Kernel<Cheapest>& kernel, const Vec<int>& mates) {
    const Vec<char> holds = ends_with_mates(graph, kernel.elimination, mates);
    Vec<Labels> labels(kernel.size());
    for (int v = 0; v < kernel.size(); ++v) {
        labels[v] = mates[kernel.origin[kernel.hub(v)]] == kNoMate ? kWhiteLabel : kInnerLabel;
        for (int i = 0; i < kernel.degree(v); ++i)
            if (holds[kernel.end_of[kernel.first_port[v] + i]]) labels[v] = port_label(i);
    }
    mend_mates(kernel, whole(kernel), labels);
    return labels;
}

void mend_mates(const Kernel<Cheapest>& kernel, Component members, Vec<Labels>& labels) {
    for (const Member member : members)
        if (labels[member.vertex] & kPortLabels)
            replace_dropped_mates(kernel, member.vertex, labels);
    if (kernel.hubs.empty()) return;

    // The other pieces of a hub point along their chain, to the piece that holds the mate.
    Vec<int> holder = kernel.hubs;
    for (const Member member : members)
        if (labels[member.vertex] & kPortLabels) holder[kernel.hub(member.vertex)] = member.vertex;
    for (const Member member : members) {
        const int v = member.vertex, target = holder[kernel.hub(v)];
        for (int i = 0; v != target && labels[v] != kWhiteLabel && i < kernel.degree(v); ++i) {
            const int next = kernel.port(v, port_label(i)).neighbour;
            if (kernel.hub(next) == kernel.hub(v) && (next < v) == (target < v))
                labels[v] = port_label(i);
        }
    }
}

}  // namespace bnr
