#include "search/branching.hpp"

namespace bnr {
namespace {

constexpr float kCertaintyWeight = 10;
constexpr float kNarrowedWeight = 0.3f;  // a neighbour that has lost labels propagates further
constexpr float kWhitenessKnownWeight = 0.01f;
constexpr float kOptimism = 1.3f;  // about vertices that have not been tried

}  // namespace

Branching::Branching(const Domains& domains)
    : domains_(domains), gains_(domains.network().size(), Gains{}) {}

int Branching::choose(Component component, const Bound* bound) const {
    const Network& network = domains_.network();
    const float usual[] = {overall_[0].value(1e-3f), overall_[1].value(1e-3f)};
    const float per_excess = kCertaintyWeight / (usual[0] + usual[1]);
    int chosen = 0;
    float best = -1;
    for (int position = 0; position < component.size(); ++position) {
        const auto [vertex, live, hanging] = component.first[position];
        const Labels own = domains_[vertex];
        if (!several(own)) continue;
        float score = 0;
        for (Labels ports = live; ports; ports &= ports - 1) {
            const int neighbour = network.port(vertex, ports).neighbour;
            score += 1 + kNarrowedWeight * (domains_[neighbour] != network.labels[neighbour]);
        }
        if (!whiteness_open(own)) {
            score *= kWhitenessKnownWeight;
        } else if (bound) {
            for (const int white : {0, 1})
                score *= gains_[vertex][white].value(kOptimism * usual[white]) / usual[white];
            const Bound::Excess excess = bound->excess(position);
            score /= 1 + per_excess * std::max(excess.white, std::min(excess.black, excess.yellow));
        }
        if (bound) score *= bound->indecision(position);
        if (score > best) best = score, chosen = position;
    }
    return chosen;
}

void Branching::learn(int vertex, bool white, double gain) {
    gains_[vertex][white].add(gain, 0.85f);
    overall_[white].add(gain, 0.99f);
}

}  // namespace bnr
