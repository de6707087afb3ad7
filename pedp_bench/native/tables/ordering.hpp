// Two orders of a component's vertices. Any order is correct; these are fast.
#pragma once

#include "infer/components.hpp"

namespace bnr {

// For the dual bound: long paths run one way, so that a sweep carries costs far.
Vec<Member> sweep_order(const Network& network, Component component, Vec<int>& scratch);

// An elimination order, whose last vertices separate the rest. Vertices leave by least degree, and
// their neighbours become a clique. After branching on the vertices from the last one backwards, a
// component touches at most `width` decided vertices, which bounds how many versions of it the
// cache can meet.
class Ordering {
public:
    static constexpr int kTooWide = 32;

    explicit Ordering(const Domains& domains);

    // Orders one more component.
    Vec<Member> add(Component component);

    const Member* last(Component component) const;

    // The most neighbours that this vertex or one below it left with, up to `kTooWide`.
    int width(int vertex) const { return places_[vertex].width; }

private:
    struct Place {
        Member member;
        int rank = 0, width = 0, height = 0;
        Vec<int> neighbours;
    };

    void eliminate(int vertex);

    const Domains& domains_;
    Vec<Place> places_;
    Vec<int> merged_;
};

}  // namespace bnr
