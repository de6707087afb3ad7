#include "plain/relaxation.hpp"

#include <cmath>
#include <cstring>

namespace bnr {

void Relaxation::load(Component component) {
    component_ = component;
    at_root_ = component.first == root_.first;
    sweeps_ = 0;
    ++loads_;
    build();
}

void Relaxation::read_domains() {
    for (int i = 0; i < length(nodes_); ++i) {
        const Node& node = nodes_[i];
        programme_.columns[i].low = domains_[node.piece] == kWhiteLabel;
        programme_.columns[i].high = domains_[node.piece] & kWhiteLabel;
        if (!node.inner_labels || (node.pieces == 1 && !(domains_[node.piece] & node.inner_labels)))
            programme_.set_equation(i);
    }
    for (const Link& link : links_) {
        if (!sweeps_) break;  // the columns were made for these domains
        const Port& port = kernel_.ports[link.id];
        const States nears = states_at(link.port, domains_[link.vertex]);
        const States fars = states_at(port.back(), domains_[port.neighbour]);
        for (int pair = 0; pair < kPairCount; ++pair)
            if (link.columns[pair] >= 0)
                programme_.columns[link.columns[pair]].high =
                    nears >> kPairs[pair][0] & fars >> kPairs[pair][1] & 1;
    }
    programme_.prepare();
}

// Goes on until the bound passes the target, or is as good as it will get for the purpose.
void Relaxation::converge(double target) {
    for (int block = 0; block < tuning::kMostBlocks; ++block) {
        programme_.iterate(tuning::kPassesInBlock);
        const auto [dual, primal] = programme_.estimates();
        if (dual > target + 1e-4) return;
        const double wanted = std::min(target - primal, tuning::kPrecision * std::abs(primal) + 1);
        if (primal - dual < (at_root_ ? tuning::kStricterAtRoot : 1) * wanted + 1e-3) return;
    }
}

bool Relaxation::separate() {
    Fractional point;
    for (int i = 0; i < length(nodes_); ++i) point.white.push_back(programme_.columns[i].value);
    for (const Link& link : links_) {
        const int column = link.columns[kBothHere];
        point.links.push_back({link.nodes[0], link.nodes[1]});
        point.matched.push_back(column < 0 ? 0 : programme_.columns[column].value);
        point.conflict.push_back(Cheapest::is_zero(kernel_.link_value(link.id, kWhite, kWhite)));
    }
    const int before = length(cuts_);
    for (Cut& cut : violated_cuts(point, domains_.budget())) {
        for (int& vertex : cut.vertices) vertex = nodes_[vertex].hub;
        for (int& link : cut.links) link = links_[link].id;
        if (const int id = pool_.add(std::move(cut)); id >= 0) add_cut(id);
        if (length(cuts_) - before > length(nodes_)) break;
    }
    return length(cuts_) > before;
}

// One round. Returns whether the last three have raised the bound at all.
bool Relaxation::cut_root(double target) {
    if (!separate()) return false;
    converge(target);
    const double reached = programme_.estimates().dual;
    root_bounds_.push_back(reached + static_cast<double>(offset_));
    const double before = root_bounds_[std::max(length(root_bounds_) - 4, 0)];
    return root_bounds_.back() - before > 0.01;
}

void Relaxation::sweep(Cost cutoff) {
    removals.clear();
    read_domains();
    const double target = static_cast<double>(cutoff - 1 - offset_);
    if (!sweeps_) converge(target);
    wants_more = false;
    if (with_cuts_ && programme_.estimates().dual <= target) {
        if (loads_ == 1 && !sweeps_)
            root_bounds_.assign(1, programme_.estimates().dual + static_cast<double>(offset_));
        if (loads_ == 1) wants_more = cut_root(target);
        else if ((at_root_ || loads_ % tuning::kNodesBetweenCuts == 0) && separate())
            converge(target);
    }
    keep();
    ++sweeps_;

    using Wide = Programme::Wide;
    const Wide unit = Wide{1} << programme_.shift(), total = programme_.certify();
    const Wide slack = (cutoff - 1 - offset_) * unit - total;
    if (slack < 0) {
        estimate = static_cast<double>(proven = cutoff);
        return;
    }
    proven = offset_ -
             static_cast<Cost>(std::min<Wide>(-total >> programme_.shift(), kMaxTotalCost * 8));
    estimate =
        static_cast<double>(offset_) + static_cast<double>(total) / static_cast<double>(unit);
    remove_dear_labels(slack);
}

void Relaxation::keep() {
    for (int j = 0; j < length(column_places_); ++j)
        kept_[column_places_[j]] = programme_.columns[j].value;
    for (int i = 0; i < length(row_places_); ++i) kept_[row_places_[i]] = programme_.rows[i].price;
    for (int i = 0; i < length(cuts_); ++i) {
        CutPool::Entry& cut = pool_[cuts_[i]];
        cut.price = programme_.rows[row_places_.size() + i].price;
        cut.idle = cut.price > 0 ? 0 : cut.idle + 1;
    }
}

void Relaxation::remove_dear_labels(Programme::Wide slack) {
    using Wide = Programme::Wide;
    const Vec<Wide>& reduced = programme_.reduced;
    const auto is_free = [&](int j) {
        return programme_.columns[j].low < programme_.columns[j].high;
    };
    const auto to_raise = [&](int j) { return is_free(j) ? std::max<Wide>(reduced[j], 0) : 0; };
    const auto to_lower = [&](int j) { return is_free(j) ? std::max<Wide>(-reduced[j], 0) : 0; };
    for (int i = 0; i < length(nodes_); ++i) {
        const Node& node = nodes_[i];
        Labels dear = to_raise(i) > slack ? kWhiteLabel : to_lower(i) > slack ? kYellowLabels : 0;
        if (node.pieces == 1 && to_lower(i) + programme_.prices[i] > slack)
            dear |= node.inner_labels;
        if (dear & domains_[node.piece]) removals.push_back({node.piece, dear});
    }
    for (const Link& link : links_)
        for (const int side : {0, 1}) {
            std::optional<Wide> least;
            for (int pair = 0; pair < kPairCount; ++pair)
                if (link.columns[pair] >= 0 && kPairs[pair][side] == kHere)
                    least = std::min(least.value_or(slack + 1), to_raise(link.columns[pair]));
            if (!least || *least + to_lower(link.nodes[side]) <= slack) continue;
            const Port& port = kernel_.ports[link.id];
            removals.push_back(side ? Removal{port.neighbour, port.back()}
                                    : Removal{link.vertex, link.port});
        }
}

float Relaxation::indecision(int position) const {
    const int vertex = component_.first[position].vertex, node = node_of_[kernel_.hub(vertex)];
    const double white = programme_.columns[node].value;
    double doubt = 4 * white * (1 - white);
    if (!whiteness_open(domains_[vertex])) {
        doubt = 0;
        for (int entry = first_mate_[node]; entry >= 0; entry = next_mate_[entry]) {
            const double value = programme_.columns[entry / 2].value;
            doubt += value * (1 - value);
        }
    }
    return static_cast<float>(doubt + 1e-3) * nodes_[node].pieces;
}

Labels Relaxation::cheapest_label(int position) const {
    const Member member = component_.first[position];
    const Labels own = domains_[member.vertex];
    const int node = node_of_[kernel_.hub(member.vertex)];
    if ((own & kWhiteLabel) && programme_.columns[node].value > 0.5) return kWhiteLabel;
    double elsewhere = 1 - programme_.columns[node].value, most = 0;
    Labels best = 0;
    for (Labels ports = own & member.live; ports; ports &= ports - 1) {
        const int id = kernel_.port_id(member.vertex, ports),
                  twin = kernel_.twin_id(kernel_.ports[id]);
        const float* values = &kept_[place_at_port(std::min(id, twin))];
        const double value =
            values[kBothHere] + (id < twin ? values[kHereWhite] + values[kHereAway]
                                           : values[kWhiteHere] + values[kAwayHere]);
        elsewhere -= value;
        if (value >= most) most = value, best = lowest(ports);
    }
    if (const Labels inner = own & kYellowLabels & ~member.live;
        inner && (!best || elsewhere > most))
        return cheapest_of(kernel_, domains_, member, inner).first;
    return best ? best : lowest(own);
}

void Relaxation::save(Snapshot& into) const {
    into.resize((column_places_.size() + row_places_.size() + cuts_.size()) * sizeof(Kept));
    char* next = into.data();
    const auto write = [&](Kept kept) {
        std::memcpy(next, &kept, sizeof kept), next += sizeof kept;
    };
    for (const int place : column_places_) write({place, kept_[place]});
    for (const int place : row_places_) write({place, kept_[place]});
    for (int i = 0; i < length(cuts_); ++i)
        write({~cuts_[i], static_cast<float>(programme_.rows[row_places_.size() + i].price)});
}

void Relaxation::restore(Component, const Snapshot& from) {
    for (const int id : cuts_) pool_[id].price = 0;
    for (std::size_t at = 0; at < from.size(); at += sizeof(Kept)) {
        Kept kept;
        std::memcpy(&kept, &from[at], sizeof kept);
        if (kept.place >= 0) kept_[kept.place] = kept.value;
        else pool_[~kept.place].price = kept.value;
    }
}

std::unique_ptr<Relaxation> create_relaxation(const Kernel<Cheapest>& kernel,
                                              const Domains& domains, Component root,
                                              bool with_cuts) {
    // No subproblem's column costs more than a few times the span of everything at its vertices.
    double typical = 0;
    Cost largest = 1;
    const auto cover = [&](Cost cost) {
        largest = std::max(largest, Cheapest::is_zero(cost) ? 0 : std::abs(cost));
    };
    for (const Member member : root) {
        const auto row = inner_row(kernel, domains, member);
        for (const Cost cost : row) cover(cost);
        Cost matched = kInfinite;  // stands in for an own mate, which a matching lacks
        for (Labels ports = member.live; ports; ports &= ports - 1) {
            const auto table = kernel.link_table(kernel.port_id(member.vertex, ports));
            for (const auto& costs : table)
                for (const Cost cost : costs) cover(cost);
            if (!Cheapest::is_zero(table[kAway][kAway]))
                matched = std::min(matched, std::abs(table[kHere][kHere] - table[kAway][kAway]));
        }
        const int hub = kernel.hub(member.vertex);
        const Cost inner =
            kernel.vertex_value(hub, kInnerLabel) - kernel.vertex_value(hub, kPortLabels);
        const Cost mate = kernel.elimination.kind().monotone ? inner : matched;
        if (!Cheapest::is_zero(mate)) typical += static_cast<double>(mate) / root.size();
    }
    int shift = 0;
    while (largest << shift < Cost{1} << 30) ++shift;
    return std::make_unique<Relaxation>(kernel, domains, root, with_cuts,
                                        tuning::kStep / std::max(typical, 0.5), shift);
}

}  // namespace bnr
