// Parity: propagation through the congruences, modulo 2 and modulo other primes.
//
// Every solution satisfies them, so a variable that they determine can be fixed, and there is no
// solution if its value is neither 0 nor 1. The open variables of one equation are joined by live
// links, so the equations never carry a conclusion from one component to another.
#pragma once

#include "perfect/congruences.hpp"
#include "perfect/space.hpp"
#include "schedule/options.hpp"

namespace bnr {

// Propagation and parity together. Until `adopt` finds useful equations it is propagation alone.
class Parity {
public:
    explicit Parity(Domains& domains) : domains_(&domains) {}

    // The same equations, for a copy of the domains.
    Parity(const Parity& other, Domains& copy) : Parity(other) { domains_ = &copy; }

    // Replaces the equations by those of this component. What they fix at once stays fixed. It
    // leaves out a system that would take more than `most` work to solve.
    // Like the next two, it returns false if no solution is left.
    bool adopt(Component component, const Techniques& techniques = {}, Work most = kEndless);

    bool propagate() { return domains_->propagate() && (!active() || absorb_changes()); }
    bool assume(int vertex, Labels kept) { return domains_->keep(vertex, kept) && propagate(); }

    // To a mark that was taken right after a `propagate`.
    void undo(int mark);

    bool active() const { return adopted_ > 0; }
    Domains& domains() const { return *domains_; }

    // The work of the cheapest system that `adopt` left out, or `kEndless`.
    Work postponed() const { return postponed_; }

private:
    struct System {
        Indicators indicators;
        Space space;
        Vec<int> retired_at;  // for each dimension that is lost, a position on the trail
    };

    bool adopt_modulo(int prime, Component component, Work most);
    bool absorb_changes();
    bool absorb(System& system, int vertex);
    bool keep_determined(const System& system);

    Domains* domains_;
    Vec<System> systems_;  // one a prime; those past `adopted_` keep their memory
    int adopted_ = 0;
    Vec<int> determined_;
    int absorbed_ = 0;
    Work postponed_ = kEndless;
};

}  // namespace bnr
