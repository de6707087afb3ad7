#include "perfect/parity.hpp"

#include <algorithm>

#include "perfect/null_space.hpp"

namespace bnr {

bool Parity::adopt(Component component, const Techniques& techniques, Work most) {
    adopted_ = 0;
    postponed_ = kEndless;
    if (!techniques.parity) return true;
    for (const int prime : promising_primes(*domains_, component))
        if (!adopt_modulo(prime, component, most)) return false;
    return true;
}

bool Parity::adopt_modulo(int prime, Component component, Work most) {
    Budget& budget = domains_->budget();
    if (adopted_ == length(systems_)) systems_.emplace_back();
    System& system = systems_[adopted_];
    system.indicators.reset(domains_->network().size());
    const Equations equations = congruences(*domains_, component, prime, system.indicators);
    // Few equations among many variables say no more than propagation does.
    const int most_dimensions = std::min(tuning::kMostDimensions, equations.variables / 2);
    if (equations.variables - equations.size() > most_dimensions) return true;
    const Peeling peeling = peel(equations, budget);
    if (const Work work = null_space_work(peeling, prime); work > most || work == kEndless) {
        postponed_ = std::min(postponed_, work);
        return true;
    }
    std::optional<Space> space = null_space(peeling, prime, most_dimensions, budget);
    if (!space) return true;

    if (!space->is_open(Indicators::kOne)) return false;
    space->fix(Indicators::kOne, 1, determined_, budget);
    determined_.clear();
    for (int variable = Indicators::kOne + 1; variable < equations.variables; ++variable)
        if (!space->is_open(variable)) determined_.push_back(variable);
    system.space = std::move(*space);
    system.retired_at.clear();
    ++adopted_;
    absorbed_ = domains_->mark();
    return keep_determined(system) && propagate();
}

bool Parity::absorb_changes() {
    for (; absorbed_ < domains_->mark(); ++absorbed_)
        for (int i = 0; i < adopted_; ++i)
            if (!absorb(systems_[i], domains_->changed_vertex(absorbed_))) return false;
    return true;
}

bool Parity::absorb(System& system, int vertex) {
    auto& [indicators, space, retired_at] = system;
    for (int variable = indicators.first_of(vertex); variable != Indicators::kNone;
         variable = indicators[variable].next) {
        const Labels own = domains()[vertex], labels = indicators[variable].labels;
        if ((own & labels) && (own & ~labels)) continue;
        const int value = (own & labels) != 0;
        if (!space.is_open(variable)) {
            if (space.value(variable) != value) return false;
            continue;
        }
        determined_.clear();
        retired_at.push_back(absorbed_);
        space.fix(variable, value, determined_, domains_->budget());
        if (!keep_determined(system) || !domains_->propagate()) return false;
    }
    return true;
}

bool Parity::keep_determined(const System& system) {
    domains_->budget().spend(length(determined_));
    for (const int variable : determined_) {
        const Indicator indicator = system.indicators[variable];
        const int value = system.space.value(variable);
        if (value > 1 ||
            !domains_->keep(indicator.vertex, value ? indicator.labels : ~indicator.labels))
            return false;
    }
    return true;
}

void Parity::undo(int mark) {
    domains_->undo(mark);
    absorbed_ = std::min(absorbed_, mark);
    for (int i = 0; i < adopted_; ++i)
        for (auto& at = systems_[i].retired_at; !at.empty() && at.back() >= mark; at.pop_back())
            systems_[i].space.release();
}

}  // namespace bnr
