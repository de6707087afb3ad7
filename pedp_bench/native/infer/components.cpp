#include "infer/components.hpp"

namespace bnr {

Vec<Member> whole(const Network& network) {
    Vec<Member> members(network.size());
    for (int v = 0; v < network.size(); ++v) members[v] = {v, network.all_ports(v), 0};
    return members;
}

Splitter::Splitter(const Domains& domains, bool separate)
    : domains_(domains), separate_(separate), position_(domains.network().size()) {}

inline Member Splitter::update(Member member, Partition& into) const {
    const Network& network = domains_.network();
    const int vertex = member.vertex;
    const Labels own = domains_[vertex];
    Member updated{vertex, 0, 0};
    for (Labels ports = member.live | member.hanging; ports; ports &= ports - 1) {
        const Labels at = lowest(ports);
        const Port& port = network.port(vertex, at);
        const bool near = decided(states_at(at, own), port.thin);
        const bool far = decided(states_at(port.back(), domains_[port.neighbour]), port.far_thin);
        updated.live |= !near && !far ? at : 0;
        updated.hanging |= !near && far ? at : 0;
        // A link that was live is seen from both ends, and must be counted once.
        if (near && far && ((member.hanging & at) || vertex < port.neighbour))
            into.decided.push_back({vertex, at});
    }
    return updated;
}

int Splitter::number_components() {
    const Network& network = domains_.network();
    number_.assign(linked_.size(), -1);
    stack_.resize(linked_.size() + 1);
    sizes_.clear();
    for (int start = 0; start < length(linked_); ++start) {
        if (number_[start] >= 0) continue;
        const int number = number_[start] = length(sizes_);
        int reached = 1;
        stack_[0] = start;
        for (int next = 0; next < reached; ++next) {
            const Member member = linked_[stack_[next]];
            for (Labels ports = member.live; ports; ports &= ports - 1) {
                const int other = position_[network.port(member.vertex, ports).neighbour];
                stack_[reached] = other;
                reached += number_[other] < 0;
                number_[other] = number;
            }
        }
        sizes_.push_back(reached);
    }
    return length(sizes_);
}

void Splitter::split(Component component, Partition& into) {
    domains_.budget().spend(6 * component.size());
    into.components.clear();
    into.lone.clear();
    into.decided.clear();
    linked_.clear();
    linked_.reserve(component.size());
    for (const Member member : component) {
        const Member updated = update(member, into);
        position_[member.vertex] = length(linked_);
        (updated.live ? linked_ : into.lone).push_back(updated);
    }
    if (linked_.empty()) return;
    if (!separate_ || number_components() == 1) {
        into.members = linked_;
        into.components.emplace_back(into.members);
        return;
    }
    into.members.resize(linked_.size());
    int start = 0;
    for (int& size : sizes_) {
        const Member* first = into.members.data() + start;
        into.components.emplace_back(first, first + size);
        start += std::exchange(size, start);
    }
    for (int i = 0; i < length(linked_); ++i) into.members[sizes_[number_[i]]++] = linked_[i];
    std::sort(into.components.begin(), into.components.end(), [](Component a, Component b) {
        return std::pair(a.size(), a.first) < std::pair(b.size(), b.first);
    });
}

std::pair<Labels, Cost> cheapest_of(const Kernel<Cheapest>& kernel, const Domains& domains,
                                    Member member, Labels labels) {
    std::pair<Labels, Cost> best(0, kInfinite);
    for (Labels left = labels & domains[member.vertex]; left; left &= left - 1) {
        const Cost cost = label_value(kernel, domains, member, lowest(left));
        if (cost < best.second) best = {lowest(left), cost};
    }
    assert(!Cheapest::is_zero(best.second));
    return best;
}

Cost least_cost(const Kernel<Cheapest>& kernel, Component component) {
    const auto least = [](const auto& row) { return *std::min_element(row.begin(), row.end()); };
    Cost total = 0;
    for (const auto [vertex, live, hanging] : component) {
        total += least(kernel.elimination.row(kernel.origin[vertex]));
        for (Labels ports = live | hanging; ports; ports &= ports - 1) {
            if ((live & lowest(ports)) && kernel.port(vertex, ports).neighbour < vertex) continue;
            const auto table = kernel.link_table(kernel.port_id(vertex, ports));
            total += std::min({least(table[0]), least(table[1]), least(table[2]), least(table[3])});
        }
    }
    return total;
}

Cost settle(const Kernel<Cheapest>& kernel, const Domains& domains, const Partition& partition,
            Vec<Labels>& labelling) {
    Cost total = decided_value(kernel, domains, partition);
    for (const Member member : partition.lone) {
        const auto [label, cost] = cheapest_of(kernel, domains, member, ~Labels{0});
        labelling[member.vertex] = label;
        total += cost;
    }
    return total;
}

Cost cost_of(const Kernel<Cheapest>& kernel, Component component, const Vec<Labels>& labelling) {
    Cost twice = 0;  // a live link is seen from both ends
    for (const auto [vertex, live, hanging] : component) {
        const Labels label = labelling[vertex];
        twice += 2 * kernel.vertex_value(vertex, label);
        const auto add = [&, hanging = hanging](Labels ports, Cost cost) {
            assert(!Cheapest::is_zero(cost));
            twice += hanging & lowest(ports) ? 2 * cost : cost;
        };
        const Labels counted = live | hanging, tabled = kernel.tabled[vertex];
        const Labels chosen = (label == kBlackLabel ? kPortLabels : label) & ~tabled;
        for (Labels ports = counted & chosen; ports; ports &= ports - 1)
            add(ports, kernel.link_value(kernel.port_id(vertex, ports), kBlack, kBlack));
        for (Labels ports = counted & tabled; ports; ports &= ports - 1) {
            const Labels far = labelling[kernel.port(vertex, ports).neighbour];
            add(ports, link_value(kernel, vertex, lowest(ports), label, far));
        }
    }
    return twice / 2;
}

}  // namespace bnr
