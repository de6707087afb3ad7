#include "infer/abreast.hpp"

#include "base/vectorised.hpp"

namespace bnr {
namespace {

// Messages stay within +-kLargestMessage. An excess holds one kRuledOut and at most 64 such
// numbers, so nothing overflows.
constexpr std::int32_t kTableSpread = 1 << 20, kLargestMessage = 1 << 23, kRuledOut = 1 << 29;
constexpr std::int32_t kAmpleSlack = 1 << 30;  // stands for any larger one, and removes nothing
constexpr int kBitsOfShare = 5;
constexpr int kLowBits = 12;  // a total is summed in two halves

// No templates, whose arguments would lose the alignment of the type.
using Vector = Abreast::Vector;

void lower(Vector& value, const Vector& most) {
    const Vector a = value, b = most;
    value = a < b ? a : b;
}

void raise(Vector& value, const Vector& least) {
    const Vector a = value, b = least;
    value = a > b ? a : b;
}

template <class Costs>
std::pair<Cost, Cost> finite_range(const Costs& costs, std::pair<Cost, Cost> range) {
    for (const Cost cost : costs)
        if (!Cheapest::is_zero(cost))
            range = {std::min(range.first, cost), std::max(range.second, cost)};
    return range;
}

constexpr std::pair<Cost, Cost> kEmptyRange{kInfinite, -kInfinite};

std::pair<Cost, Cost> link_range(const Kernel<Cheapest>& kernel, int port_id) {
    std::pair<Cost, Cost> range = kEmptyRange;
    for (const auto& row : kernel.link_table(port_id)) range = finite_range(row, range);
    return range;
}

}  // namespace

Abreast::Abreast(const Kernel<Cheapest>& kernel, const Domains& domains, Component root) {
    assert(root.size() <= kMostVertices);
    Cost spread = 1;
    for (const Member member : root) {
        const auto row = finite_range(inner_row(kernel, domains, member), kEmptyRange);
        spread = std::max(spread, (row.second - row.first) / 4);
        for (Labels ports = member.live; ports; ports &= ports - 1) {
            const auto [least, greatest] = link_range(kernel, kernel.port_id(member.vertex, ports));
            spread = std::max(spread, greatest - least);
        }
    }
    while (2 * spread << shift_ <= kTableSpread) ++shift_;
    if (!precise()) return;

    constexpr int kUnplaced = -1;
    Vec<int> arc_of(kernel.ports.size(), kUnplaced);
    for (const Member member : root) {
        Labels earlier = 0;
        for (Labels ports = member.live; ports; ports &= ports - 1)
            if (arc_of[kernel.twin_id(kernel.port(member.vertex, ports))] != kUnplaced)
                earlier |= lowest(ports);
        Node& node = nodes_.emplace_back();
        node.inner = static_cast<std::int32_t>(kYellowLabels & ~member.live);
        node.first_arc = length(arcs_);
        node.earlier = how_many(earlier);
        node.later = how_many(member.live & ~earlier);
        node.share = (1 << kBitsOfShare) / std::max({1, node.earlier, node.later});
        for (const Labels side : {earlier, member.live & ~earlier})
            for (Labels ports = side; ports; ports &= ports - 1) {
                const int id = kernel.port_id(member.vertex, ports);
                arc_of[id] = length(arcs_);
                arcs_.push_back({0, static_cast<std::int32_t>(lowest(ports)), {}});
                if (earlier & ports & lowest(ports))
                    add_link(kernel, id, arcs_.back(),
                             arcs_[arc_of[kernel.twin_id(kernel.ports[id])]]);
            }
        const auto row = inner_row(kernel, domains, member);
        const Cost least = finite_range(row, kEmptyRange).first;
        offset_ += least;
        for (int state = 0; state < kStates; ++state)
            node.row[state] = shifted(row[state], least, kLargestMessage);
    }
    labels_.assign(root.size());
    leasts_.assign(root.size());
    excesses_.assign(kColours * root.size());
    messages_.assign(message_count_);
    previous_.assign(message_count_);
}

void Abreast::add_link(const Kernel<Cheapest>& kernel, int port_id, Arc& near, Arc& far) {
    constexpr Seen kSeenAs[kStates] = {kSeenWhite, kSeenChosen, kSeenAway, kSeenChosen};
    constexpr std::int32_t kForbidden = 4 * kLargestMessage;
    near.message = far.message = message_count_;
    message_count_ += kSeen;
    const Cost least = link_range(kernel, port_id).first;
    offset_ += least;
    for (auto& row : near.table) std::fill(std::begin(row), std::end(row), kForbidden);
    for (int a = 0; a < kStates; ++a)
        for (int b = 0; b < kStates; ++b) {
            std::int32_t& entry = near.table[kSeenAs[a]][kSeenAs[b]];
            entry = std::min(entry, shifted(kernel.link_value(port_id, a, b), least, kForbidden));
            far.table[kSeenAs[b]][kSeenAs[a]] = entry;
        }
}

std::int32_t Abreast::shifted(Cost cost, Cost least, std::int32_t infinite) const {
    if (Cheapest::is_zero(cost)) return infinite;
    return static_cast<std::int32_t>((cost - least) << shift_);
}

void Abreast::set_labels(int lane, const Vec<Labels>& labels) {
    Vector* const all = labels_.data();
    for (int i = 0; i < length(labels); ++i) all[i][lane] = static_cast<std::int32_t>(labels[i]);
    moving_[lane] = 0;
}

void Abreast::save(int lane, Messages& into) const {
    into.resize(message_count_);
    const Vector* const all = messages_.data();
    for (int i = 0, count = message_count_; i < count; ++i) into[i] = all[i][lane];
}

void Abreast::restore(int lane, const Messages& from) {
    Vector* const all = messages_.data();
    for (int i = 0, count = length(from); i < count; ++i) all[i][lane] = from[i];
}

// Momentum: messages go on in the direction that the last sweep moved them.
inline void Abreast::extrapolate() {
    const Vector largest = Vector{} + kLargestMessage, smallest = -largest, moving = moving_;
    Vector *message = messages_.data(), *previous = previous_.data();
    for (const Vector* end = message + message_count_; message != end;) {
        Vector least = message[0];
        lower(least, message[1]);
        lower(least, message[2]);
#pragma GCC unroll 3
        for (int seen = 0; seen < kSeen; ++seen) {
            Vector now = *message - least;
            lower(now, largest);
            const Vector moved = (now - *previous) & moving;
            *previous++ = now;
            now += moved - (moved >> 3);
            lower(now, largest);
            raise(now, smallest);
            *message++ = now;
        }
    }
    moving_ = Vector{} - 1;
}

// `kIn` and `kOut` count the arcs that the sweep has passed and those ahead of it, or are -1 if
// only the node knows.
template <bool kForward, int kIn, int kOut>
inline void Abreast::visit(int position, Vector& slack) {
    const Node& node = nodes_[position];
    const int ins = kIn >= 0 ? kIn : kForward ? node.earlier : node.later;
    const int outs = kOut >= 0 ? kOut : kForward ? node.later : node.earlier;
    const Arc* const arcs = arcs_.data() + node.first_arc;
    Vector* const messages = messages_.data();
    const Vector own = labels_[position], none{};

    Vector white = (((own & std::int32_t{kWhiteLabel}) == 0) & kRuledOut) + node.row[kWhite];
    Vector black = (((own & std::int32_t{kBlackLabel}) == 0) & kRuledOut) + node.row[kBlack];
    Vector away = none + node.row[kAway];
    // What a mate adds to `away`: at each port, the cheapest of all, and the next cheapest.
    Vector mate[kOut >= 0 ? kIn + kOut : kMaxPorts];
    const Vector inner =
        (((own & node.inner) == 0) & kRuledOut) + (node.row[kHere] - node.row[kAway]);
    Vector best = inner, second = none + kRuledOut;
#pragma GCC unroll 4
    for (int i = 0; i < ins + outs; ++i) {
        const Vector* const message = messages + arcs[i].message;
        white += message[kSeenWhite];
        black += message[kSeenChosen];
        away += message[kSeenAway];
        mate[i] =
            (((own & arcs[i].port) == 0) & kRuledOut) + message[kSeenChosen] - message[kSeenAway];
        Vector dearer = best;
        raise(dearer, mate[i]);
        lower(second, dearer);
        lower(best, mate[i]);
    }
    Vector cheapest = away + best;
    lower(cheapest, white);
    lower(cheapest, black);
    white -= cheapest, black -= cheapest, away -= cheapest;
    if (!kForward) {
        Vector* const excess = &excesses_[kColours * position];
        excess[kWhites] = white, excess[kBlacks] = black, excess[kYellows] = away + best;
        slack = slack == kAmpleSlack ? slack : slack + leasts_[position] - cheapest;
        lower(slack, Vector(none + kAmpleSlack));
        raise(slack, Vector(none - 1));
        const Vector for_mate = slack - away;
        Vector dear = ((white > slack) & std::int32_t{kWhiteLabel}) |
                      ((black > slack) & std::int32_t{kBlackLabel}) |
                      ((inner > for_mate) & node.inner);
#pragma GCC unroll 4
        for (int i = 0; i < ins + outs; ++i) dear |= (mate[i] > for_mate) & arcs[i].port;
        labels_[position] = own & ~dear;
    }
    leasts_[position] = cheapest;

    const Vector share = none + node.share, largest = none + kLargestMessage;
    const auto take_share = [&](Vector& excess) {
        if (kOut < 0) excess = (excess >> kBitsOfShare) * share;
        else excess >>= std::max(kIn, kOut) - 1;
    };
    take_share(white);
#pragma GCC unroll 2
    for (int out = 0; out < outs; ++out) {
        const int i = kForward ? ins + out : out;
        Vector* const message = messages + arcs[i].message;
        Vector chosen = away + mate[i], elsewhere = away + (mate[i] == best ? second : best);
        lower(chosen, black);
        take_share(chosen);
        take_share(elsewhere);
        const Vector offers[kSeen] = {white - message[kSeenWhite], chosen - message[kSeenChosen],
                                      elsewhere - message[kSeenAway]};
#pragma GCC unroll 3
        for (int far = 0; far < kSeen; ++far) {
            Vector passed = largest;
#pragma GCC unroll 3
            for (int near = 0; near < kSeen; ++near)
                lower(passed, Vector(offers[near] + arcs[i].table[near][far]));
            message[far] = passed;
        }
    }
}

template <bool kForward>
inline void Abreast::dispatch(int position, Vector& slack) {
    const Node& node = nodes_[position];
    const int ins = kForward ? node.earlier : node.later, outs = node.earlier + node.later - ins;
    switch (32 * ins + outs) {
        case 32 * 1 + 2: return visit<kForward, 1, 2>(position, slack);
        case 32 * 2 + 1: return visit<kForward, 2, 1>(position, slack);
        case 32 * 2 + 2: return visit<kForward, 2, 2>(position, slack);
        default: return visit<kForward, -1, -1>(position, slack);
    }
}

template <bool kForward>
inline void Abreast::pass(Vector& slack) {
    Vector high{}, low{};
    for (int step = 0, size = length(nodes_); step < size; ++step) {
        const int position = kForward ? step : size - 1 - step;
        dispatch<kForward>(position, slack);
        high += leasts_[position] >> kLowBits;
        low += leasts_[position] & ((1 << kLowBits) - 1);
    }
    for (int lane = 0; lane < kLanes; ++lane)
        totals_[lane] = std::int64_t{high[lane]} * (1 << kLowBits) + low[lane];
}

// After the way there, the total is a valid bound at every step of the way back. The slack is what
// it may still rise by and admit a solution below the cutoff.
Work Abreast::sweep(Cost cutoff) {
    const __int128 highest = __int128{cutoff - 1 - offset_} * (1 << shift_);
    vectorised([&] {
        extrapolate();
        Vector slack{};
        pass<true>(slack);
        for (int lane = 0; lane < kLanes; ++lane)
            slack[lane] = static_cast<std::int32_t>(
                std::clamp<__int128>(highest - totals_[lane], -1, kAmpleSlack));
        pass<false>(slack);
    });
    return 2 * length(arcs_);
}

}  // namespace bnr
