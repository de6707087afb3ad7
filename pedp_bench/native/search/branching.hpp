// The choice of a vertex to branch on, for the search and for lockstep. Any choice is correct.
//
// Branching asks whether a vertex is white. The best vertex is one on which both answers have
// raised the dual bound most in the past (pseudo-costs), that has many open links, and that the
// bound has not made up its mind about.
#pragma once

#include "infer/bound.hpp"
#include "schedule/options.hpp"

namespace bnr {

class Branching {
public:
    // `small_gain` is in the units of the caller's bound, and stands in until there is experience.
    Branching(const Kernel<Cheapest>& kernel, const Domains& domains, float small_gain)
        : domains_(domains),
          perfect_(kernel.elimination.kind().edge == kPerfectEdge),
          small_gain_(small_gain),
          gains_(kernel.size(), Gains{}) {}

    // A position in the component, or -1 if every member is down to one label. `bound` has the
    // `excess` and the `indecision` at each position.
    template <class Swept>
    int choose(Component component, const Swept& bound) const {
        const float usual[] = {overall_[0].value(small_gain_), overall_[1].value(small_gain_)};
        const float per_excess = tuning::kCertaintyWeight / (usual[0] + usual[1]);
        int chosen = -1;
        float best = -1;
        for (int position = 0; position < component.size(); ++position) {
            const Member member = component.first[position];
            const Labels own = domains_[member.vertex];
            if (!several(own)) continue;
            float score = tuning::kKnownWhiteness * usual[0] * usual[1];
            if (whiteness_open(own)) {
                const Gains& gains = gains_[member.vertex];
                const auto [white, black, yellow] = bound.excess(position);
                score = gains[0].value(usual[0]) * gains[1].value(usual[1]) /
                        (1 + per_excess * std::max(white, std::min(black, yellow)));
            }
            score *= bound.indecision(position);
            const float most = tuning::kTellingLink * how_many(member.live);
            if (score * most * most < best) continue;
            const float links = open_links(member);
            score *= links * links;
            if (score > best) best = score, chosen = position;
        }
        return chosen;
    }

    void learn(int vertex, bool white, double gain);

private:
    struct Mean {
        double sum = 0, count = 0;

        float value(float prior) const { return static_cast<float>((sum + prior) / (count + 1)); }
    };
    using Gains = std::array<Mean, 2>;  // of not white, and of white

    float open_links(Member member) const;

    const Domains& domains_;
    bool perfect_;
    float small_gain_;
    Vec<Gains> gains_;
    Gains overall_;
};

// For a search without a bound.
struct Unbounded {
    Bound::Excess excess(int) const { return {}; }
    float indecision(int) const { return 1; }
};

}  // namespace bnr
