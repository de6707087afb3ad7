#include "search/branching.hpp"

#include "schedule/options.hpp"

namespace bnr {

Branching::Branching(const Domains& domains)
    : domains_(domains), gains_(domains.network().size(), Gains{}) {}

int Branching::choose(Component component, const Bound* bound) const {
    const Network& network = domains_.network();
    const float usual[] = {overall_[0].value(1e-3f), overall_[1].value(1e-3f)};
    const float per_excess = tuning::kCertaintyWeight / (usual[0] + usual[1]);
    int chosen = 0;
    float best = -1;
    for (int position = 0; position < component.size(); ++position) {
        const auto [vertex, live, hanging] = component.first[position];
        const Labels own = domains_[vertex];
        if (!several(own)) continue;
        float score = 0;
        for (Labels ports = live; ports; ports &= ports - 1) {
            const int neighbour = network.port(vertex, ports).neighbour;
            score += domains_[neighbour] == network.labels[neighbour] ? 1 : tuning::kNarrowedLink;
        }
        if (!whiteness_open(own)) {
            score *= tuning::kKnownWhiteness;
        } else if (bound) {
            for (const int white : {0, 1})
                score *=
                    gains_[vertex][white].value(tuning::kOptimism * usual[white]) / usual[white];
            const Bound::Excess excess = bound->excess(position);
            score /= 1 + per_excess * std::max(excess.white, std::min(excess.black, excess.yellow));
        }
        if (bound) score *= bound->indecision(position);
        if (score > best) best = score, chosen = position;
    }
    return chosen;
}

void Branching::learn(int vertex, bool white, double gain) {
    gains_[vertex][white].add(gain, tuning::kVertexMemory);
    overall_[white].add(gain, tuning::kOverallMemory);
}

}  // namespace bnr
