// An elimination order, whose last vertices separate the rest.
//
// Any order is correct; this one makes components small and repetitive. Vertices leave by least
// degree, and their neighbours become a clique. After branching on the vertices from the last one
// backwards, a component touches at most `width` decided vertices, which bounds how many versions
// of it the cache can meet.
#pragma once

#include "components.hpp"

namespace bnr {

class Ordering {
public:
    static constexpr int kTooWide = 40;

    explicit Ordering(const Domains& domains);

    // Orders one more component.
    void add(Component component);

    int last(Component component) const;

    // The most neighbours that this vertex or one below it left with, up to `kTooWide`.
    int width(int vertex) const { return places_[vertex].width; }

private:
    struct Place {
        int rank = 0, width = 0, height = 0;
        Vec<int> neighbours;
    };

    void eliminate(int vertex);

    const Domains& domains_;
    Vec<Place> places_;
    Vec<int> merged_;
};

}  // namespace bnr
