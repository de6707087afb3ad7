#include "schedule/optimiser.hpp"

#include "plain/projection.hpp"
#include "reduce/expansion.hpp"
#include "schedule/helpers.hpp"
#include "tables/tabulation.hpp"

namespace bnr {
namespace {

// Shares of work, as multiples of the size of the part that they are spent on.
constexpr Work kRootProbing = 5;
constexpr Work kCheapTables = 200;
constexpr Work kFirstSwaps = 40;
constexpr Work kTurn = 200;
constexpr Work kFirstLook = 50 * kTurn;

constexpr int kTurnsBeforeRelaxing = 3;
constexpr Work kMostRootProbing = 1'000'000;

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
    // A first look at each part, so that one hard part does not leave the others without a bound.
    int left = length(parts_);
    for (const bool first_look : {true, false})
        for (Part& part : parts_) {
            if (!first_look && part.settled()) continue;
            solve_part(part, first_look && left > 1 ? kFirstLook * part.size : kEndless);
            if (part.settled() && part.upper == kInfinite) return false;
            left -= part.settled();
        }
    return true;
}

void Optimiser::split() {
    Splitter(domains_, techniques_.components).split(all_, partition_);
    for (const Component component : partition_.components)
        parts_.emplace_back(incumbent_, component);
    if (whole_.upper < kInfinite)
        for (Part& part : parts_) part.offer(incumbent_.labelling);
    else  // the cost of a part looks at its neighbours, which may lie in parts without a solution
        for (const Member member : partition_.members)
            incumbent_.labelling[member.vertex] = lowest(domains_[member.vertex]);
    if (!graph_.kind->monotone && graph_.admits_every_edge()) {
        // Every edge chosen. Only a vertex with fewer than two edges is then not black.
        Vec<Labels> trivial(kernel_.size(), kBlackLabel);
        for (int vertex = 0; vertex < kernel_.size(); ++vertex)
            if (!(kernel_.labels[vertex] & kBlackLabel))
                trivial[vertex] = kernel_.degree(vertex) ? port_label(0) : kWhiteLabel;
        for (Part& part : parts_) part.offer(trivial);
    }
    outside_parts_ = settle(kernel_, domains_, partition_, incumbent_.labelling);
}

// Gives up on a search that would take more than `most`.
void Optimiser::solve_part(Part& part, Work most) {
    budget_.enter("solving equations");
    prepare_part(part, parity_, prober_ ? &*prober_ : nullptr, techniques_, few_solutions(whole_));
    if (part.settled()) return;
    if (!techniques_.components) return search(part, most);

    if (!ordering_) ordering_.emplace(domains_);
    const Vec<Member> order = ordering_->add(part.members);
    if (!techniques_.elimination || !techniques_.patience ||
        ordering_->width(order.back().vertex) > Tabulation<Cheapest>::kWidest)
        return search(part, most);

    // The search is often much faster than the tables, and sometimes far slower.
    Tabulation<Cheapest> tables(kernel_, domains_, order);
    if (tables.work() > kCheapTables * part.size) search(part, std::min(tables.work(), most));
    if (part.settled() || tables.work() > most) return;
    budget_.enter("filling tables");
    if (!Cheapest::is_zero(tables.run())) {
        Vec<Labels> labelling = incumbent_.labelling;
        tables.label(labelling);
        part.offer(labelling);
    }
    part.lower = part.upper;
}

void Optimiser::search(Part& part, Work work) {
    if (!ordering_) ordering_.emplace(domains_);
    if (!search_) search_.emplace(kernel_, parity_, *ordering_, techniques_);
    const Work until = work == kEndless ? kEndless : budget_.spent() + work;
    const Work turn = techniques_.patience ? kTurn * part.size : 1;
    Helpers helpers(part, parity_, *ordering_, techniques_);
    budget_.enter("searching");
    if (techniques_.swaps && !swaps_) {
        swaps_.emplace(graph_, budget_);
        swaps_->run((techniques_.patience ? kFirstSwaps : 0) * whole_.size);
        offer_swaps();
    }
    searched_ = &part;
    search_->start(part.members, part.upper);
    for (int turns = 1; !part.settled() && budget_.spent() < until; ++turns) {
        const Work before = budget_.spent();
        bool over = search_->run(std::min(until, before + turn));
        consult_search();
        if (!over && techniques_.relaxation &&
            turns == (techniques_.patience ? kTurnsBeforeRelaxing : 1)) {
            swap_edges(2 * turn);
            search_->try_relaxation(part.upper);
            consult_search();
        }
        if (over) part.lower = part.upper;
        if (part.settled()) break;
        const Work taken = techniques_.relaxation ? std::max(turn, budget_.spent() - before) : turn;
        // The longer the swaps have been of no use, the less they get.
        swap_edges(
            taken /
            std::min<Work>(2 * (budget_.spent() + 10 * turn) / (swaps_gained_at_ + 10 * turn), 20));
        helpers.take_turns(techniques_.patience ? taken : kFirstLook * part.size, *search_);
        search_->lower_cutoff(part.upper);
    }
    consult_search();
    search_->abandon();
    searched_ = nullptr;
}

void Optimiser::swap_edges(Work work) {
    if (swaps_ && swaps_->run(work)) offer_swaps();
}

// The swaps work on the whole graph, and each part takes what is better for it.
void Optimiser::offer_swaps() {
    const Vec<Labels> labelling = project(graph_, kernel_, swaps_->mates());
    for (Part& part : parts_) {
        const Cost before = part.upper;
        part.offer(labelling);
        if (part.upper < before) swaps_gained_at_ = budget_.spent();
    }
    budget_.spend(whole_.size + length(graph_.edges));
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
    if (swaps_ && known().lower < known().upper) offer_swaps();
    if (Cheapest::is_zero(known().upper)) return std::nullopt;
    assert(kernel_.elimination.constant() + cost_of(kernel_, all_, incumbent_.labelling) ==
           known().upper);
    return cheapest_expansion(graph_, kernel_, incumbent_.labelling);
}

}  // namespace bnr
