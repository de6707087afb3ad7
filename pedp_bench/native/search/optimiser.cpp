#include "search/optimiser.hpp"

#include "reduce/expansion.hpp"
#include "search/improvement.hpp"
#include "search/lockstep.hpp"
#include "search/tabulation.hpp"

namespace bnr {
namespace {

// Shares of work, as multiples of the size of the part that they are spent on.
constexpr Work kRootProbing = 5;
constexpr Work kCheapTables = 200;
constexpr Work kTurn = 200;

constexpr Work kSmallKernel = 5000;  // a larger one is probed before anything else
constexpr Work kMostRootProbing = 1'000'000;
constexpr int kWorthImproving = 100;  // vertices
constexpr int kTurnsBeforeImproving = 8;

}  // namespace

Optimiser::Optimiser(const Graph& graph, const Techniques& techniques, Budget& budget)
    : graph_(graph),
      techniques_(techniques),
      budget_(budget),
      kernel_(graph, techniques.elimination, budget),
      domains_(kernel_, budget),
      parity_(domains_),
      all_(whole(kernel_)),
      incumbent_(kernel_),
      whole_(incumbent_, all_) {}

bool Optimiser::run() {
    if (Cheapest::is_zero(kernel_.elimination.constant()) || !domains_.start()) return false;
    budget_.enter("propagating");
    if (techniques_.enumeration && whole_.size < kSmallKernel)
        exhaust_briefly(whole_, parity_, nullptr);
    if (whole_.settled()) return whole_.upper < kInfinite;
    if (techniques_.probing) prober_.emplace(domains_);
    const Work allowance = std::min(kRootProbing * whole_.size, kMostRootProbing + whole_.size / 4);
    if (prober_ && !prober_->probe_all(all_, allowance)) return false;
    split();
    for (Part& part : parts_) {
        solve_part(part);
        part.lower = part.upper;
        if (part.upper == kInfinite) return false;
    }
    return true;
}

void Optimiser::split() {
    Splitter(domains_, techniques_.components).split(all_, partition_);
    for (const Component component : partition_.components)
        parts_.emplace_back(incumbent_, component);
    if (whole_.upper < kInfinite)
        for (Part& part : parts_) part.offer(incumbent_.labelling);
    if (graph_.admits_every_edge()) {
        // Every edge chosen. Only a vertex with fewer than two edges is then not black.
        Vec<Labels> trivial(kernel_.size(), kBlackLabel);
        for (int vertex = 0; vertex < kernel_.size(); ++vertex)
            if (!(kernel_.labels[vertex] & kBlackLabel))
                trivial[vertex] = kernel_.degree(vertex) ? port_label(0) : kWhiteLabel;
        for (Part& part : parts_) part.offer(trivial);
    }
    outside_parts_ = settle(kernel_, domains_, partition_, incumbent_.labelling);
}

void Optimiser::solve_part(Part& part) {
    budget_.enter("solving equations");
    prepare_part(part, parity_, prober_ ? &*prober_ : nullptr, techniques_, few_solutions(whole_));
    if (part.settled()) return;
    if (!techniques_.components) return search(part, kEndless);

    if (!ordering_) ordering_.emplace(domains_);
    const Vec<Member> order = ordering_->add(part.members);
    if (!techniques_.elimination ||
        ordering_->width(order.back().vertex) > Tabulation<Cheapest>::kWidest)
        return search(part, kEndless);

    // The search is often much faster than the tables, and sometimes far slower.
    Tabulation<Cheapest> tables(kernel_, domains_, order);
    if (tables.work() > kCheapTables * part.size) search(part, tables.work());
    if (part.settled()) return;
    budget_.enter("filling tables");
    if (Cheapest::is_zero(tables.run())) return;
    Vec<Labels> labelling = incumbent_.labelling;
    tables.label(labelling);
    part.offer(labelling);
}

// The search takes turns with two others, which work on copies of the domains. While solutions are
// few, enumeration may well finish first. Improvement waits the longer, the less it has achieved.
void Optimiser::search(Part& part, Work work) {
    if (!ordering_) ordering_.emplace(domains_);
    if (!search_) search_.emplace(kernel_, parity_, *ordering_, techniques_);
    const Work until = work == kEndless ? kEndless : budget_.spent() + work;
    const Work turn = kTurn * part.size;
    const bool worth_copies = part.members.size() > kernel_.size() / 100;
    std::optional<Rival> rival;
    if (worth_copies && Rival::has_a_chance(part, techniques_))
        rival.emplace(part, parity_, techniques_);
    std::optional<Improver> improver;
    if (worth_copies && techniques_.bound && part.members.size() >= kWorthImproving)
        improver.emplace(kernel_, domains_, *ordering_, techniques_, part.members);
    LockstepTurns lockstep(part, parity_, techniques_,
                           worth_copies && graph_.kind->edge == kPerfectEdge);

    budget_.enter("searching");
    searched_ = &part;
    search_->start(part.members, part.upper);
    int failures = 0, turns_to_wait = kTurnsBeforeImproving;
    while (!part.settled() && budget_.spent() < until) {
        const Work side_turn = std::max(turn, lockstep.take(turn, search_->nodes()) / 4);
        const bool over = search_->run(std::min(until, budget_.spent() + turn));
        consult_search();
        if (over) part.lower = part.upper;
        if (over) break;
        if (rival) rival->take_turn(turn);
        if (improver && part.upper < kInfinite && !part.settled() && --turns_to_wait <= 0) {
            const Cost before = part.upper;
            improver->improve(incumbent_.labelling, part.upper, side_turn);
            failures = part.upper < before ? 0 : failures + 1;
            turns_to_wait = 1 + failures / 2;
        }
        search_->lower_cutoff(part.upper);
    }
    consult_search();
    search_->abandon();
    searched_ = nullptr;
}

void Optimiser::consult_search() {
    searched_->upper = search_->take_best(incumbent_.labelling, searched_->upper);
    searched_->lower = std::max(searched_->lower, search_->root_bound());
}

Interval Optimiser::known() {
    Interval total = whole_;
    if (outside_parts_) {
        total = {*outside_parts_, *outside_parts_};
        for (Part& part : parts_) {
            if (part.lower == -kInfinite) part.lower = least_cost(kernel_, part.members);
            total.lower = std::min(total.lower + part.lower, kInfinite);
            total.upper = std::min(total.upper + part.upper, kInfinite);
        }
    }
    const Cost constant = kernel_.elimination.constant();
    return {constant + total.lower, constant + total.upper};
}

std::optional<Vec<int>> Optimiser::best_solution() {
    if (searched_) consult_search();
    if (Cheapest::is_zero(known().upper)) return std::nullopt;
    assert(kernel_.elimination.constant() + cost_of(kernel_, all_, incumbent_.labelling) ==
           known().upper);
    return cheapest_expansion(graph_, kernel_, incumbent_.labelling);
}

}  // namespace bnr
