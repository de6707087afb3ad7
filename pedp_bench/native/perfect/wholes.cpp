#include "perfect/wholes.hpp"

namespace bnr {
namespace {

constexpr Relation kChainRelation = [] {
    Relation relation{};
    relation.allow(kWhite, 1 << kWhite);
    relation.allow(kBlack, 1 << kBlack);
    relation.allow(kAway, 1 << kHere);
    relation.allow(kHere, 1 << kAway);
    return relation;
}();

}  // namespace

Wholes::Wholes(const Network& network, Component component) : whole_of_(network.size()) {
    // Until a vertex joins a whole, it holds the complement of its position.
    for (int i = 0; i < component.size(); ++i) whole_of_[component.first[i].vertex] = ~i;
    pieces_.reserve(component.size());
    const auto join = [&](int vertex, Labels up) {
        pieces_.push_back({component.first[~whole_of_[vertex]], up, up});
        whole_of_[vertex] = size();
    };
    for (const Member member : component) {
        if (whole_of_[member.vertex] >= 0) continue;
        join(member.vertex, 0);
        for (int next = starts_.back(); next < length(pieces_); ++next) {
            const int vertex = pieces_[next].vertex;
            for (Labels ports = pieces_[next].live & network.tabled[vertex]; ports;
                 ports &= ports - 1) {
                const Port& port = network.port(vertex, ports);
                if (whole_of_[port.neighbour] >= 0 ||
                    network.relation(vertex, ports).nibbles != kChainRelation.nibbles)
                    continue;
                pieces_[next].chain |= lowest(ports);
                join(port.neighbour, port.back());
            }
        }
        starts_.push_back(length(pieces_));
    }
}

}  // namespace bnr
