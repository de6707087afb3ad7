#include "search/lockstep.hpp"

#include "search/exhaustion.hpp"
#include "search/search.hpp"

namespace bnr {
namespace {

Vec<Member> lane_order(const Parity& parity, Component component) {
    Vec<int> scratch(parity.domains().network().size());
    return sweep_order(parity.domains().network(), component, scratch);
}

constexpr auto kHigherBound = [](const auto& a, const auto& b) { return a->total > b->total; };

}  // namespace

Lockstep::Lockstep(Round& round)
    : part_(round.part),
      fork_(round),
      prober_(domains_),
      probing_(round.techniques.probing && parity_.active()),
      root_mark_(round.root_mark),
      members_(lane_order(parity_, part_.members)),
      bound_(round.kernel(), domains_, members_),
      most_by_bound_(
          static_cast<int>(std::min(tuning::kBytesByBound, bytes_left / 8) / (8 * part_.size))),
      gains_(members_.size(), std::array<Mean, 2>{}) {
    restart();
}

void Lockstep::restart() {
    by_bound_.clear();
    latest_.clear();
    for (Lane& lane : lanes_) lane.node.reset();
    parity_.undo(root_mark_);
    Open root = blank();
    for (int i = 0; i < length(members_); ++i) root->labels[i] = domains_[members_[i].vertex];
    root->messages.clear();
    root->total = 0;
    root->position = -1;
    file(std::move(root));
}

void Lockstep::run(Work work) {
    if (!bound_.precise()) return;
    if (nodes_ > tuning::kNodesBeforeRestart && !std::exchange(restarted_, true)) restart();
    Budget& budget = domains_.budget();
    for (const Work until = budget.spent() + work; budget.spent() < until && fill_lanes();) {
        budget.spend(bound_.sweep(part_.upper));
        for (int lane = 0; lane < Abreast::kLanes; ++lane)
            if (lanes_[lane].node) review(lane);
    }
    part_.lower = std::max(part_.lower, lowest_bound());
}

// Returns whether any lane has a node.
bool Lockstep::fill_lanes() {
    bool busy = false;
    for (int lane = 0; lane < Abreast::kLanes; ++lane) {
        if (Open node = lanes_[lane].node ? nullptr : next_open()) {
            bound_.restore(lane, node->messages);
            start(lane, std::move(node));
        }
        busy |= lanes_[lane].node != nullptr;
    }
    return busy;
}

void Lockstep::start(int lane, Open node) {
    bound_.set_labels(lane, node->labels);
    const std::int64_t total = node->total;
    lanes_[lane] = {std::move(node), 0, total, total};
    ++nodes_, ++part_.incumbent.nodes;
    domains_.budget().spend(part_.size / 2);
}

void Lockstep::review(int lane) {
    auto& [node, sweeps, total, last_total] = lanes_[lane];
    const std::int64_t now = bound_.total(lane), rise = now - std::exchange(last_total, now);
    total = std::max(total, now);
    const double cutoff = bound_.total_of(part_.upper);
    if (closed(total)) {
        learn(*node, cutoff - node->total);
        return spare_.push_back(std::move(node));
    }
    const double gap = bound_.total_of(part_.upper - 1) - now;
    if (++sweeps < tuning::kLeastLaneSweeps ||
        (sweeps < tuning::kMostSweeps && rise * tuning::kSweepsAhead >= gap))
        return;
    learn(*node, total - node->total);
    branch(lane);
}

void Lockstep::branch(int lane) {
    Vec<Labels>& labels = lanes_[lane].node->labels;
    parity_.undo(root_mark_);
    bool possible = true;
    for (int i = 0; i < length(members_); ++i)
        possible &= domains_.keep(members_[i].vertex, bound_.labels(lane, i));
    if (!possible || !parity_.propagate()) return spare_.push_back(std::move(lanes_[lane].node));
    for (int i = 0; i < length(members_); ++i) labels[i] = domains_[members_[i].vertex];
    const int position = choose_member(lane);
    Open first, second;
    if (position < 0) {
        part_.offer(domains_.all());
    } else {
        Labels cheaper = lowest(labels[position]);
        if (!(cheaper & kYellowLabels) &&
            bound_.excess(lane, position,
                          cheaper == kWhiteLabel ? Abreast::kWhites : Abreast::kBlacks))
            cheaper = ~cheaper;
        first = child(lane, position, cheaper);
        second = child(lane, position, ~cheaper);
    }
    spare_.push_back(std::move(lanes_[lane].node));
    if (!first) first.swap(second);
    if (second) {
        bound_.save(lane, second->messages);
        file(std::move(second));
    }
    if (first) start(lane, std::move(first));
}

// As in search/branching.hpp. Returns -1 if every member is down to one label.
int Lockstep::choose_member(int lane) const {
    const float usual[] = {overall_[0].value(1), overall_[1].value(1)};
    const float per_excess = tuning::kCertaintyWeight / (usual[0] + usual[1]);
    const Vec<Labels>& labels = lanes_[lane].node->labels;
    int chosen = -1;
    float best = -1;
    for (int position = 0; position < length(members_); ++position) {
        if (!several(labels[position])) continue;
        const auto excess = [&](Abreast::Colour colour) {
            return bound_.excess(lane, position, colour);
        };
        float score = tuning::kKnownWhiteness * usual[0] * usual[1];
        if (whiteness_open(labels[position]))
            score = gains_[position][0].value(tuning::kOptimism * usual[0]) *
                    gains_[position][1].value(tuning::kOptimism * usual[1]) /
                    (1 + per_excess * std::max(excess(Abreast::kWhites),
                                               std::min(excess(Abreast::kBlacks),
                                                        excess(Abreast::kYellows))));
        if (score * tuning::kNarrowedLink * how_many(members_[position].live) < best) continue;
        score *= open_links(position);
        if (score > best) best = score, chosen = position;
    }
    return chosen;
}

float Lockstep::open_links(int position) const {
    const Network& network = domains_.network();
    const auto [vertex, live, hanging] = members_[position];
    float links = 0;
    for (Labels ports = live; ports; ports &= ports - 1) {
        const Port& port = network.port(vertex, ports);
        const Labels far = domains_[port.neighbour];
        if (!decided(states_at(port.back(), far), port.far_thin))
            links += far == network.labels[port.neighbour] ? 1 : tuning::kNarrowedLink;
    }
    return links;
}

// None if it has no solution. The domains are those of the lane's node, before and after.
Lockstep::Open Lockstep::child(int lane, int position, Labels labels) {
    const int mark = domains_.mark(), vertex = members_[position].vertex;
    Open node = blank();
    node->total = lanes_[lane].total;
    node->position = whiteness_open(domains_[vertex]) ? position : -1;
    const bool possible =
        parity_.assume(vertex, labels) &&
        (!probing_ || (prober_.probe_changes(mark, tuning::kLaneProbing) && parity_.propagate()));
    for (int i = 0; i < length(members_); ++i) node->labels[i] = domains_[members_[i].vertex];
    parity_.undo(mark);
    if (possible) return node;
    learn(*node, bound_.total_of(part_.upper) - node->total);
    spare_.push_back(std::move(node));
    return nullptr;
}

void Lockstep::learn(const Node& node, double gain) {
    if (node.position < 0 || part_.upper == kInfinite) return;
    const bool white = node.labels[node.position] == kWhiteLabel;
    gain = std::max(gain, 0.0);
    gains_[node.position][white].add(gain, tuning::kVertexMemory);
    overall_[white].add(gain, tuning::kOverallMemory);
}

void Lockstep::file(Open node) {
    if (length(by_bound_) >= most_by_bound_) return latest_.push_back(std::move(node));
    by_bound_.push_back(std::move(node));
    std::push_heap(by_bound_.begin(), by_bound_.end(), kHigherBound);
}

Lockstep::Open Lockstep::next_open() {
    while (!latest_.empty() || !by_bound_.empty()) {
        if (latest_.empty()) std::pop_heap(by_bound_.begin(), by_bound_.end(), kHigherBound);
        Vec<Open>& from = latest_.empty() ? by_bound_ : latest_;
        Open node = std::move(from.back());
        from.pop_back();
        if (!closed(node->total)) return node;
        spare_.push_back(std::move(node));
    }
    return nullptr;
}

Lockstep::Open Lockstep::blank() {
    if (spare_.empty())
        return std::make_unique<Node>(Node{Vec<Labels>(members_.size()), {}, 0, -1});
    Open node = std::move(spare_.back());
    spare_.pop_back();
    return node;
}

Cost Lockstep::lowest_bound() const {
    Cost lowest = part_.upper;
    const auto cover = [&](std::int64_t total) {
        lowest = std::min(lowest, bound_.rounded_up(total));
    };
    if (!by_bound_.empty()) cover(by_bound_.front()->total);
    for (const Open& node : latest_) cover(node->total);
    for (const Lane& lane : lanes_)
        if (lane.node) cover(lane.total);
    return lowest;
}

namespace {
class LockstepTurns final : public Engine {
public:
    explicit LockstepTurns(Round& round) : round_(round), last_upper_(round.first_upper) {}
    Work share() override {
        Part& part_ = round_.part;
        const Techniques& techniques_ = round_.techniques;
        const bool very_sparse =
            part_.size < (1 + tuning::kVerySparseDegree) * part_.members.size();
        const auto nodes = round_.search.nodes();
        const bool probing_leads = techniques_.probing && 3 * round_.search.refuted() > nodes;
        if (!((!round_.relaxed || very_sparse) && !probing_leads)) return 0;
        const Work turn = round_.relaxed ? round_.turn / 3 : round_.turn;
        if (!turns_) first_nodes_ = nodes;
        const Work searched = turn * turns_++;
        improvements_ += part_.upper < std::exchange(last_upper_, part_.upper);
        const bool pays =
            turns_ > 10 && searched > 2 * part_.size * (nodes - first_nodes_) &&
            (improvements_ >= 3 || !(techniques_.enumeration && few_solutions(part_)));
        if ((techniques_.components || techniques_.probing) && !pays) return 0;
        return 20 * turn;
    }
    void run(Work work) override {
        const Work before = round_.budget().spent();
        if (!lockstep_) lockstep_.emplace(round_);
        lockstep_->run(work);
        round_.in_lockstep = round_.budget().spent() - before;
    }
    Round& round_;
    int turns_ = 0, improvements_ = 0;
    std::int64_t first_nodes_ = 0;
    Cost last_upper_;
    std::optional<Lockstep> lockstep_;
};
}  // namespace

std::unique_ptr<Engine> start_lockstep(Round& round) {
    if (!round.large() || !round.techniques.bound ||
        round.part.members.size() > Abreast::kMostVertices)
        return nullptr;
    return std::make_unique<LockstepTurns>(round);
}

}  // namespace bnr
