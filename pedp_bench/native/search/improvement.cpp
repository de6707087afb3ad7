#include "search/improvement.hpp"

namespace bnr {

constexpr Work kWorkPerFreeVertex = 600, kRelaxedWorkPerFreeVertex = 18'000;

Improver::Improver(const Kernel<Cheapest>& kernel, const Domains& domains, const Ordering& ordering,
                   const Techniques& techniques, Component root)
    : kernel_(kernel),
      root_(root),
      domains_(domains),
      parity_(domains_),
      splitter_(domains_, techniques.components),
      search_(kernel, parity_, ordering, techniques),
      outside_(kernel.size()) {}

void Improver::improve(Vec<Labels>& labelling, Cost& cost, Work work, bool relaxed) {
    for (const Member member : root_)  // the solution may lie in a case that has been closed
        if (!(labelling[member.vertex] & domains_[member.vertex])) return;
    const Work until = domains_.budget().spent() + work;
    while (domains_.budget().spent() < until) improve_ball(labelling, cost, relaxed);
}

// Grows from a random vertex, each time at a random place on its rim.
void Improver::mark_ball() {
    for (const Member member : root_) outside_[member.vertex] = member.live;
    ball_.assign(1, root_.first[random_() % root_.size()].vertex);
    for (int size = 0; size < ball_size_ && !ball_.empty();) {
        std::swap(ball_[random_() % ball_.size()], ball_.back());
        const int vertex = ball_.back();
        ball_.pop_back();
        size += outside_[vertex] != 0;
        for (Labels ports = std::exchange(outside_[vertex], 0); ports; ports &= ports - 1)
            ball_.push_back(kernel_.port(vertex, ports).neighbour);
    }
}

void Improver::improve_ball(Vec<Labels>& labelling, Cost& cost, bool relaxed) {
    mark_ball();
    const int mark = domains_.mark();
    for (const Member member : root_)
        if (outside_[member.vertex]) domains_.keep(member.vertex, labelling[member.vertex]);
    [[maybe_unused]] const bool consistent = domains_.propagate();
    assert(consistent);
    splitter_.split(root_, parts_);

    const Work allowance = relaxed ? kRelaxedWorkPerFreeVertex : kWorkPerFreeVertex;
    bool easy = true;
    for (const Component part : parts_.components) {
        const Cost before = cost_of(kernel_, part, labelling);
        search_.start(part, before, relaxed);
        easy &= search_.run(domains_.budget().spent() + allowance * part.size());
        const Cost after = search_.take_best(labelling, before);
        search_.abandon();
        cost -= before - after;
    }
    domains_.undo(mark);
    ball_size_ = std::min<double>(ball_size_ * (easy ? 1.05 : 0.85), root_.size());
}

}  // namespace bnr
