#include "infer/parity.hpp"

namespace bnr {
namespace {

constexpr int kMostDimensions = 1024;
constexpr int kNoVariable = -1;

// Whether, among the states that are left, the port is `kAway` exactly if the neighbour is white.
bool mirrors_whiteness(Relation relation, States near, States far) {
    constexpr States kIsAway = 1 << kAway, kIsWhite = 1 << kWhite;
    return !(relation.fitting(near & kIsAway) & far & ~kIsWhite) &&
           !(relation.fitting(near & ~kIsAway) & far & kIsWhite);
}

}  // namespace

Equations Parity::equations_of(Component component) {
    const Network& network = domains_->network();
    Equations equations;
    const auto add_term = [&](int vertex) {
        if (variable_of_[vertex] == kNoVariable) {
            variable_of_[vertex] = length(vertex_of_);
            vertex_of_.push_back(vertex);
        }
        equations.terms.push_back(variable_of_[vertex]);
    };
    for (const Member member : component) {
        const int vertex = member.vertex;
        const Labels own = domains()[vertex];
        const Labels odd_labels = network.degree(vertex) % 2 ? kInnerLabel : kPortLabels;
        const bool odd = own & odd_labels;
        if (odd && (own & ~odd_labels & ~kWhiteLabel)) continue;

        int open[kMaxPorts + 1], count = 0;
        bool constant = odd, linear = true;
        for (int i = 0; linear && i < network.degree(vertex); ++i) {
            const Port& port = network.port(vertex, port_label(i));
            const States near = states_at(port_label(i), own);
            if (near == 1 << kAway) constant = !constant;
            if (near == 1 << kAway || !(near & 1 << kAway)) continue;
            linear = mirrors_whiteness(network.relation(vertex, port_label(i)), near,
                                       states_at(port.back(), domains()[port.neighbour]));
            open[count++] = port.neighbour;
        }
        if (!linear || !count) continue;
        if (odd && (own & kWhiteLabel)) open[count++] = vertex;
        std::for_each(open, open + count, add_term);
        if (constant) equations.terms.push_back(0);
        equations.starts.push_back(length(equations.terms));
    }
    equations.variables = length(vertex_of_);
    return equations;
}

bool Parity::adopt(Component component) {
    variable_of_.resize(domains_->network().size(), kNoVariable);
    for (int i = 1; i < length(vertex_of_); ++i) variable_of_[vertex_of_[i]] = kNoVariable;
    vertex_of_.assign(1, -1);
    retired_at_.clear();
    active_ = false;

    const Equations equations = equations_of(component);
    // Few equations among many variables say no more than propagation does.
    const int most = std::min(kMostDimensions, equations.variables / 2);
    if (2 * equations.size() < component.size()) return true;
    auto basis = null_space(equations, most, domains_->budget());
    if (!basis) return true;

    active_ = true;
    basis_ = std::move(*basis);
    dimension_ = length(basis_);
    point_ = Bits(equations.variables);
    absorbed_ = domains_->mark();
    Bits all(equations.variables);
    for (int variable = 1; variable < equations.variables; ++variable) all.flip(variable);
    return fix(0, true) && keep_determined(all) && propagate();
}

bool Parity::absorb_changes() {
    while (absorbed_ < domains_->mark()) {
        const Bits open = open_variables();
        for (; absorbed_ < domains_->mark(); ++absorbed_) {
            const int vertex = domains_->changed_vertex(absorbed_), variable = variable_of_[vertex];
            if (variable == kNoVariable || whiteness_open(domains()[vertex])) continue;
            const int before = dimension_;
            if (!fix(variable, domains()[vertex] == kWhiteLabel)) return false;
            if (dimension_ < before) retired_at_.push_back(absorbed_);
        }
        if (!keep_determined(open) || !domains_->propagate()) return false;
    }
    return true;
}

bool Parity::fix(int variable, bool value) {
    domains_->budget().spend(1 + dimension_);
    const auto first = basis_.begin(), last = first + dimension_;
    const auto pivot = std::find_if(first, last, [&](const Bits& v) { return v[variable]; });
    if (pivot == last) return point_[variable] == value;
    for (auto vector = pivot + 1; vector != last; ++vector)
        if ((*vector)[variable]) *vector ^= *pivot;
    if (point_[variable] != value) point_ ^= *pivot;
    std::swap(*pivot, basis_[--dimension_]);
    return true;
}

bool Parity::keep_determined(const Bits& open_before) {
    const Bits open = open_variables();
    for (int i = 0; i < length(open.words); ++i)
        for (auto word = open_before.words[i] & ~open.words[i]; word; word &= word - 1) {
            const int variable = 64 * i + __builtin_ctzll(word);
            if (!domains_->keep(vertex_of_[variable],
                                point_[variable] ? kWhiteLabel : ~kWhiteLabel))
                return false;
        }
    return true;
}

Bits Parity::open_variables() const {
    Bits open(length(vertex_of_));
    const int words = length(open.words);
    for (int d = 0; d < dimension_; ++d)
        for (int i = 0; i < words; ++i) open.words[i] |= basis_[d].words[i];
    domains_->budget().spend(10 + dimension_ * words / 8);
    return open;
}

void Parity::undo(int mark) {
    domains_->undo(mark);
    absorbed_ = std::min(absorbed_, mark);
    for (; !retired_at_.empty() && retired_at_.back() >= mark; ++dimension_) retired_at_.pop_back();
}

}  // namespace bnr
