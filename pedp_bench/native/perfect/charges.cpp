#include "perfect/charges.hpp"

namespace bnr {
namespace {

using Halves = std::array<Cost, kStates>;  // for each state, twice its cost
constexpr Halves kNoState = {kInfinite, kInfinite, kInfinite, kInfinite};

void lower_to_sum(Cost& least, Cost a, Cost b) {
    if (!Cheapest::is_zero(a) && !Cheapest::is_zero(b)) least = std::min(least, a + b);
}

Cost multiple_of(Cost cost, int factor) {
    return Cheapest::is_zero(cost) ? kInfinite : factor * cost;
}

Halves charge_at(const Kernel<Cheapest>& kernel, const Domains& domains, int vertex, Labels at) {
    const Port& port = kernel.port(vertex, at);
    const Labels own = domains[vertex], other = domains[port.neighbour];
    const int halves = 1 + surely_yellow(own) - surely_yellow(other);
    const States nears = states_at(at, own), fars = states_at(port.back(), other);
    const auto table = kernel.link_table(kernel.port_id(vertex, at));
    Halves charge = kNoState;
    for (int near = 0; near < kStates; ++near)
        for (int far = 0; far < kStates; ++far)
            if (nears >> near & fars >> far & 1)
                charge[near] = std::min(charge[near], multiple_of(table[near][far], halves));
    return charge;
}

// What a piece and those behind it cost, for each state at the far end of its link up the chain.
Halves passed_up(const Kernel<Cheapest>& kernel, const Wholes::Piece& piece, const Halves& row) {
    const Halves showing = {row[kWhite], row[kBlack], row[kHere], row[kAway]};
    const auto table = kernel.link_table(kernel.port_id(piece.vertex, piece.up));
    Halves passed = kNoState;
    for (int near = 0; near < kStates; ++near)
        for (int far = 0; far < kStates; ++far)
            lower_to_sum(passed[far], showing[near], multiple_of(table[near][far], 2));
    return passed;
}

}  // namespace

Cost charged_bound(const Kernel<Cheapest>& kernel, const Domains& domains, const Wholes& wholes) {
    Vec<Halves> from_below(kernel.size());
    Cost twice = 0;
    for (int whole = 0; whole < wholes.size(); ++whole)
        for (const Wholes::Piece* piece = wholes[whole].end(); piece != wholes[whole].begin();) {
            const int vertex = (--piece)->vertex;
            Halves row = inner_row(kernel, domains, *piece);
            for (Cost& cost : row) cost = multiple_of(cost, 2);
            for (Labels ports = piece->live & ~piece->up; ports; ports &= ports - 1) {
                const Halves charge = piece->chain & lowest(ports)
                                          ? from_below[kernel.port(vertex, ports).neighbour]
                                          : charge_at(kernel, domains, vertex, lowest(ports));
                Halves joined = kNoState;
                for (const auto [both, first, second] : kSharings)
                    lower_to_sum(joined[both], row[first], charge[second]);
                row = joined;
            }
            domains.budget().spend(4 * kernel.degree(vertex));
            if (piece->up) {
                from_below[vertex] = passed_up(kernel, *piece, row);
                continue;
            }
            const Cost least = std::min({row[kWhite], row[kBlack], row[kHere]});
            if (Cheapest::is_zero(least)) return kInfinite;
            twice += least;
        }
    return (twice + 1) >> 1;
}

}  // namespace bnr
