#include "search/branching.hpp"

namespace bnr {

float Branching::open_links(Member member) const {
    const Network& network = domains_.network();
    float links = 0;
    for (Labels ports = member.live; ports; ports &= ports - 1) {
        const Port& port = network.port(member.vertex, ports);
        const Labels far = domains_[port.neighbour];
        if (!decided(states_at(port.back(), far), port.far_thin))
            links += far == network.labels[port.neighbour] ? 1 : tuning::kNarrowedLink;
    }
    return links;
}

void Branching::learn(int vertex, bool white, double gain) {
    gains_[vertex][white].add(std::max(gain, 0.0), tuning::kVertexMemory);
    overall_[white].add(std::max(gain, 0.0), tuning::kOverallMemory);
}

}  // namespace bnr
