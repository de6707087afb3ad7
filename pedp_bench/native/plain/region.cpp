#include "plain/region.hpp"

#include "base/incidence.hpp"
#include "plain/projection.hpp"

namespace bnr {

Region::Region(const Round& round)
    : whole_(round.graph), part_(round.part), budget_(round.budget()) {
    const Incidence arcs(whole_.order, whole_.edges);
    const Kernel<Cheapest>& kernel = round.kernel();
    Vec<int> number(whole_.order, -1);
    const auto reach = [&](int vertex) {
        if (number[vertex] >= 0) return;
        number[vertex] = graph.order++;
        vertices_.push_back(vertex);
        graph.vertices.push_back(whole_.vertices[vertex]);
    };
    // Without the splitting into components, a part may lie in several.
    int next = 0;
    for (const Member member : part_.members)
        for (reach(kernel.origin[kernel.hub(member.vertex)]); next < graph.order; ++next)
            for (const auto [other, edge] : arcs[vertices_[next]]) {
                reach(other);
                if (number[other] < next) continue;
                edges_.push_back(edge);
                graph.edges.push_back({next, number[other]});
                graph.costs.push_back(whole_.costs[edge]);
                graph.forces.push_back(whole_.force(edge));
            }
    graph.kind = whole_.kind;
    budget_.spend(whole_.order + 4 * length(whole_.edges));
}

bool Region::has_own_mates() const {
    const auto lacks = [](VertexTerms terms) { return Cheapest::is_zero(terms.own_mate); };
    return std::none_of(graph.vertices.begin(), graph.vertices.end(), lacks);
}

void Region::offer(const Vec<int>& mates, Cost cost) {
    Vec<int> all(whole_.order, kOwnMate);
    for (int v = 0; v < graph.order; ++v)
        all[vertices_[v]] = mates[v] < 0 ? mates[v] : edges_[mates[v]];
    const Kernel<Cheapest>& kernel = part_.incumbent.kernel;
    const Vec<Labels> labelling = project(whole_, kernel, all);
    part_.offer(labelling);
    rest_ = std::min(rest_, cost - cost_of(kernel, part_.members, labelling));
    budget_.spend(whole_.order + 4 * length(whole_.edges));
}

}  // namespace bnr
