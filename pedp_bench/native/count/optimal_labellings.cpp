#include "count/optimal_labellings.hpp"

namespace bnr {

OptimalLabellings::OptimalLabellings(const Kernel<Cheapest>& kernel, Parity& parity, Component all)
    : parity_(parity),
      domains_(parity.domains()),
      all_(all),
      splitter_(domains_, true),
      ordering_(domains_),
      oracle_(kernel, parity, ordering_, Techniques()) {
    splitter_.split(all, parts_);
    for (const Component component : parts_.components) ordering_.add(component);
    optimum_ = oracle_.optimum(parts_);
    within_reach_ = optimum_ < kInfinite;
}

bool OptimalLabellings::next() {
    while (true) {
        if (std::exchange(within_reach_, false)) {
            const int vertex = open_vertex();
            if (vertex < 0) return true;
            choices_.push_back({vertex, domains_.mark(), domains_[vertex]});
        }
        while (!choices_.empty() && !choices_.back().untried) choices_.pop_back();
        if (choices_.empty()) return false;
        Choice& choice = choices_.back();
        const Labels label = lowest(choice.untried);
        choice.untried ^= label;
        parity_.undo(choice.mark);
        if (!parity_.assume(choice.vertex, label)) continue;
        splitter_.split(all_, parts_);
        within_reach_ = oracle_.optimum(parts_, optimum_) == optimum_;
    }
}

int OptimalLabellings::open_vertex() const {
    if (!parts_.components.empty()) return ordering_.last(parts_.components.back())->vertex;
    for (const Member member : parts_.lone)
        if (several(domains_[member.vertex])) return member.vertex;
    return -1;
}

}  // namespace bnr
