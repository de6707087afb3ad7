// Probing: try one label, and remove it if propagation fails.
//
// Propagation loses no solution, so a label that leads it to a contradiction is in none. A label
// that an earlier, successful probe forced cannot fail either as long as nothing else changes, and
// is skipped; that keeps one long cascade from being repeated for each of its vertices.
#pragma once

#include "infer/components.hpp"

namespace bnr {

class Prober {
public:
    explicit Prober(Domains& domains);

    // Both return false if no solution is left. Probes that remove nothing use up an allowance.
    bool probe_all(Component component, Work allowance);
    bool probe_changes(int since_mark, Component component);

private:
    bool probe(int vertex);
    bool follow(int mark);
    void forget();

    Domains& domains_;
    Vec<Labels> passed_;
    Vec<int> touched_;  // the vertices with a label in `passed_`
    Work credit_ = 0;
};

}  // namespace bnr
