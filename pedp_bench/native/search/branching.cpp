#include "search/branching.hpp"

namespace bnr {

float Branching::open_links(Member member) const {
    const Network& network = domains_.network();
    float links = 0;
    for (Labels ports = member.live; ports; ports &= ports - 1) {
        const Port& port = network.port(member.vertex, ports);
        const Labels far = domains_[port.neighbour];
        if (decided(states_at(port.back(), far), port.far_thin)) continue;
        // Perfect edges propagate further through a vertex that has lost labels. Other edges
        // propagate nothing but its colour.
        const bool telling = perfect_ ? far != network.labels[port.neighbour] : whiteness_open(far);
        links += telling ? tuning::kTellingLink : 1;
    }
    return links;
}

void Branching::learn(int vertex, bool white, double gain) {
    for (Mean* mean : {&gains_[vertex][white], &overall_[white]})
        mean->sum += std::max(gain, 0.0), ++mean->count;
}

}  // namespace bnr
