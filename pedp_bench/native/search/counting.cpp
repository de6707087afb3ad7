#include "search/counting.hpp"

#include "search/tabulation.hpp"

namespace bnr {

Counter::Counter(const Graph& graph, const Techniques& techniques, Budget& budget)
    : techniques_(techniques),
      kernel_(graph, techniques.elimination, budget),
      domains_(kernel_, budget),
      parity_(domains_),
      prober_(domains_),
      splitter_(domains_, techniques.components),
      ordering_(domains_),
      cache_(domains_) {}

Natural Counter::count() {
    const Vec<Member> all = whole(kernel_);
    if (kernel_.elimination.constant().is_zero() || !domains_.start()) return Natural();
    if (techniques_.probing && !prober_.probe_all(all, 100 * Work{length(kernel_.ports)}))
        return Natural();
    Partition parts;
    splitter_.split(all, parts);
    Natural product = kernel_.elimination.constant() * count_settled(parts);
    for (const Component root : parts.components)
        if (!product.is_zero()) product = product * count_root(root);
    return product;
}

Natural Counter::count_root(Component root) {
    if (techniques_.parity && !parity_.adopt(root)) return Natural();
    const Vec<Member> order = ordering_.add(root);
    if (!techniques_.elimination || !techniques_.components) return *search(root, kEndless);

    // Where solutions are few, the search is far faster than tables that are nearly all zero.
    Tabulation<Counting> tables(kernel_, domains_, order);
    if (tables.work() == kEndless) return *search(root, kEndless);
    const std::optional<Natural> found =
        search(root, domains_.budget().spent() + tables.work() / 4);
    return found ? *found : tables.run();
}

std::optional<Natural> Counter::search(Component root, Work until) {
    open(root);
    while (domains_.budget().spent() < until) {
        Frame& frame = frames_.back();
        if (!frame.product.is_zero() && frame.next_part < length(frame.parts.components)) {
            const Component part = frame.parts.components[frame.next_part++];
            if (const Natural* known = cache_.find(part)) frame.product = frame.product * *known;
            else open(part);
            continue;
        }
        frame.total += std::exchange(frame.product, Natural());
        parity_.undo(frame.mark);
        if (frame.untried) {
            enter_branch(frame);
            continue;
        }
        const Natural total = std::move(frame.total);
        if (frames_.size() > 1) cache_.store(frame.component, total);
        frames_.pop_back();
        if (frames_.empty()) return total;
        frames_.back().product = frames_.back().product * total;
    }
    parity_.undo(frames_.front().mark);
    frames_.clear();
    return std::nullopt;
}

void Counter::open(Component component) {
    Frame& frame = frames_.emplace_back();
    frame.component = component;
    frame.mark = domains_.mark();
    frame.vertex = ordering_.last(component)->vertex;
    frame.untried = domains_[frame.vertex];
}

void Counter::enter_branch(Frame& frame) {
    const Labels label = lowest(frame.untried);
    frame.untried ^= label;
    if (!parity_.assume(frame.vertex, label)) return;
    if (techniques_.probing &&
        !(prober_.probe_changes(frame.mark, 2 * frame.component.size()) && parity_.propagate()))
        return;
    splitter_.split(frame.component, frame.parts);
    frame.next_part = 0;
    frame.product = count_settled(frame.parts);
}

Natural Counter::count_settled(const Partition& parts) const {
    Natural product = decided_value(kernel_, domains_, parts);
    for (const Member member : parts.lone) {
        Natural ways;
        for (Labels left = domains_[member.vertex]; left; left &= left - 1)
            ways += label_value(kernel_, domains_, member, lowest(left));
        product = product * ways;
        domains_.budget().spend(Counting::size(product));
    }
    return product;
}

Natural count(const Graph& graph, const Techniques& techniques, Limits limits) {
    Budget budget(std::move(limits));
    return Counter(graph, techniques, budget).count();
}

}  // namespace bnr
