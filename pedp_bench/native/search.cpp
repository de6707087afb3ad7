#include "search.hpp"
#include <cmath>

namespace bnr {

Search::Search(const Kernel<Cheapest>& kernel, Parity& parity, const Techniques& techniques,
               Cost total_cost, Vec<Labels>& labelling)
    : kernel_(kernel),
      parity_(parity),
      domains_(parity.domains()),
      techniques_(techniques),
      total_cost_(total_cost),
      labelling_(labelling),
      splitter_(domains_, techniques.components),
      prober_(domains_),
      ordering_(domains_),
      cache_(domains_),
      gains_(kernel.size()) {}

void Search::prepare(Component root) {
    if (techniques_.components) ordering_.add(root);
    if (techniques_.bound) bound_.emplace(kernel_, domains_, root, total_cost_);
}

void Search::start(Component root, Cost cutoff) {
    found_ = false;
    lower_ = -kInfinite;
    open(root, cutoff, false);
}

bool Search::run(Work until) {
    while (depth_ && domains_.budget().spent() < until) {
        Frame& frame = frames_[depth_ - 1];
        if (!frame.in_branch) {
            if (frame.next_branch < frame.branch_count && frame.lower < frame.cutoff) enter_branch(frame);
            else close();
        } else if (const int left = length(frame.parts.components) - frame.next_part) {
            const Component part = frame.parts.components[frame.next_part];
            open(part, left == 1 ? frame.cutoff - frame.sum : kInfinite,
                 techniques_.components && (frame.ordered || left > 1));
        } else {
            finish_branch(frame);
        }
    }
    return !depth_;
}

void Search::open(Component component, Cost cutoff, bool cached) {
    cutoff = std::min(cutoff, total_cost_ + 1);
    if (const Known* known = cached ? cache_.find(component) : nullptr) {
        if (known->cost >= cutoff) return report(component, cutoff, {});
        if (!known->labels.empty()) return report(component, known->cost, known->labels);
    }
    if (depth_ == length(frames_)) frames_.emplace_back();
    Frame& frame = frames_[depth_];
    frame.component = component;
    frame.cutoff = cutoff;
    frame.lower = -kInfinite;
    frame.best.clear();
    frame.best.reserve(component.size());
    frame.entry_mark = domains_.mark();
    frame.cached = cached;
    frame.in_branch = false;
    frame.branch_count = frame.next_branch = 0;
    ++depth_;
    frame.ordered = false;
    if (techniques_.components) {
        frame.vertex = ordering_.last(component);
        const int width = ordering_.width(frame.vertex);
        frame.ordered = width <= 3 || (width < Ordering::kTooWide && width * width * 2.0 < component.size());
    }
    frame.bounded = bound_ && (!frame.ordered || 0);
    if (!frame.bounded && !cached && techniques_.components && depth_ > 1) {
        frame.cached = true;
    }
    const bool alive = !frame.bounded || tighten(frame);
    if (depth_ > 1 && frame.bounded) {
        const Frame& parent = frames_[depth_ - 2];
        if (parent.bounded && !parent.ordered && parent.next_part + 1 == length(parent.parts.components))
            learn(parent, (alive ? frame.estimate : cutoff) + parent.sum - parent.estimate);
    }
    if (!alive) return;
    if (depth_ == 1) lower_ = frame.lower;
    frame.branch_mark = domains_.mark();
    choose_branches(frame);
    if (frame.bounded) bound_->save(frame.messages);
}

void Search::learn(const Frame& parent, double gain) {
    const int side = parent.branches[parent.next_branch - 1] & 1;
    gain = std::clamp(gain, 0.0, parent.cutoff - parent.estimate);
    Gain& g = gains_[parent.vertex];
    const double decay = 0.9;
    g.sum[side] = g.sum[side] * decay + gain; g.count[side] = g.count[side] * decay + 1;
    all_.sum[side] = all_.sum[side] * 0.99 + gain; all_.count[side] = all_.count[side] * .99 + 1;
}

bool Search::tighten(Frame& frame) {
    bound_->load(frame.component);
    double before = -1e300;
    for (int round = 0; round < 30; ++round) {
        frame.estimate = bound_->sweep(frame.cutoff);
        frame.lower = std::max(frame.lower, bound_->proven());
        if (frame.lower >= frame.cutoff) return false;
        for (const auto [vertex, labels] : bound_->removals())
            if (!domains_.keep(vertex, ~labels)) return false;
        if (!parity_.propagate()) return false;
        if ((frame.estimate - before) * (depth_ == 1 ? 200 : 20) < frame.cutoff - frame.estimate) break;
        before = frame.estimate;
    }
    return true;
}

void Search::choose_branches(Frame& frame) {
    int position = -1;
    if (frame.ordered) {
        if (frame.bounded) {
            position = 0;
            while (frame.component.first[position].vertex != frame.vertex) ++position;
            frame.branches[frame.branch_count++] = bound_->cheapest_label(position);
        }
        for (Labels left = domains_[frame.vertex] & ~(frame.bounded ? frame.branches[0] : 0); left; left &= left - 1)
            frame.branches[frame.branch_count++] = lowest(left);
        return;
    }
    double best = -1;
    const double gap = frame.cutoff - frame.estimate;
    for (int i = 0; i < frame.component.size(); ++i) {
        const Member member = frame.component.first[i];
        const Labels own = domains_[member.vertex];
        if (!several(own)) continue;
        double score = how_many(member.live);
        if (0.0 > 0) for (Labels p = member.live; p; p &= p - 1) score += 0.0 * how_many(domains_[kernel_.port(member.vertex, p).neighbour]);
        if (frame.bounded) {
            const auto e = bound_->excess(i);
            const Gain& g = gains_[member.vertex];
            double est[2];
            for (int s : {0, 1}) est[s] = (g.sum[s] + 1.0 * (all_.sum[s] + 1e-6) / (all_.count[s] + 1)) / (g.count[s] + 1.0);
            const double x = whiteness_open(own) ? bound_->in_costs(std::max(e.white, std::min(e.black, e.yellow))) : 0;
            const double mean = (all_.sum[0] + all_.sum[1] + 1e-6) / (all_.count[0] + all_.count[1] + 1);
            score = std::pow(score, 1.0) * est[0] * est[1] / (1 + 5.0 * x / mean);
            (void)gap;
        }
        if (!whiteness_open(own)) score *= 0.01;
        if (score > best) best = score, position = i;
    }
    if (position < 0) {
        frame.vertex = frame.component.first->vertex;
        frame.branches[frame.branch_count++] = ~Labels{0};
        return;
    }
    frame.vertex = frame.component.first[position].vertex;
    const Labels own = domains_[frame.vertex];
    const Labels liked = frame.bounded ? bound_->cheapest_label(position) : lowest(own);
    Labels first = liked;
    if (whiteness_open(own) && liked != kWhiteLabel) first = ~kWhiteLabel;
    frame.branches[frame.branch_count++] = first;
    frame.branches[frame.branch_count++] = ~first;
}

bool Search::probe(int mark, Component component) {
    return !techniques_.probing ||
           (prober_.probe_changes(mark, 2 * component.size()) && parity_.propagate());
}

void Search::enter_branch(Frame& frame) {
    parity_.undo(frame.branch_mark);
    if (frame.bounded && frame.next_branch) bound_->restore(frame.component, frame.messages);
    nodes_ += frame.branch_count > 1;
    if (!parity_.assume(frame.vertex, frame.branches[frame.next_branch++]) || !probe(frame.branch_mark, frame.component)) {
        if (frame.bounded && !frame.ordered) learn(frame, 1e300);
        return;
    }
    splitter_.split(frame.component, frame.parts);
    frame.sum = settle(kernel_, domains_, frame.parts, labelling_);
    frame.next_part = 0;
    frame.in_branch = true;
}

void Search::finish_branch(Frame& frame) {
    frame.in_branch = false;
    if (frame.sum >= frame.cutoff) return;
    frame.cutoff = frame.sum;
    frame.best.clear();
    for (const Member member : frame.component) frame.best.push_back(labelling_[member.vertex]);
}

void Search::close() {
    Frame& frame = frames_[depth_ - 1];
    parity_.undo(frame.entry_mark);
    if (frame.cached) cache_.store(frame.component, {frame.cutoff, frame.best});
    --depth_;
    report(frame.component, frame.cutoff, frame.best);
}

// Hands a node's outcome to its parent. Without labels, it has no solution below its cutoff.
void Search::report(Component component, Cost cost, const Vec<Labels>& labels) {
    for (int i = 0; i < length(labels); ++i) labelling_[component.first[i].vertex] = labels[i];
    if (!depth_) {
        found_ = !labels.empty();
        value_ = cost;
        return;
    }
    Frame& parent = frames_[depth_ - 1];
    parent.in_branch = !labels.empty();
    parent.sum += cost;
    ++parent.next_part;
}

void Search::abandon() {
    while (depth_) {
        Frame& frame = frames_[depth_ - 1];
        if (frame.in_branch && frame.next_part == length(frame.parts.components)) finish_branch(frame);
        frame.cached = false;
        close();
    }
}

}  // namespace bnr
