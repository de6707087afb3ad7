// The order in which the techniques meet an instance: cheap ones first, each for a share of work.
#include <numeric>
#include <stdexcept>

#include "reduce/expansion.hpp"
#include "search/enumeration.hpp"
#include "search/improvement.hpp"
#include "search/search.hpp"
#include "search/tabulation.hpp"
#include "solver.hpp"

namespace bnr {
namespace {

// Shares of work, as multiples of the size of the part that they are spent on.
constexpr Work kPlainEnumeration = 50, kProbedEnumeration = 100;
constexpr Work kRootProbing = 5;
constexpr Work kCheapTables = 200;
constexpr Work kTurn = 200;

constexpr Work kSmallKernel = 5000;  // a larger one is probed before anything else
constexpr Work kMostRootProbing = 1'000'000;
constexpr int kWorthImproving = 100;  // vertices
constexpr int kTurnsBeforeImproving = 8;

// Enumeration gives up after this many solutions that cost it under 1 / kCloseness of the size.
constexpr int kManySolutions = 6, kCloseness = 6;

struct Interval {
    Cost lower = -kInfinite;
    Cost upper = kInfinite;  // the cost of a known solution
};

// A component of the kernel, or all of it, and what is known of its optimum.
struct Part : Interval {
    Component members;
    Work size = 0;
    int close_solutions = 0;

    Part(const Network& network, Component component) : members(component) {
        for (const Member member : component) size += 1 + network.degree(member.vertex);
    }
    bool settled() const { return lower >= upper; }
    bool few_solutions() const { return close_solutions < kManySolutions; }
};

// An enumeration with labels of its own, so that it can pause while the search runs.
struct Rival {
    Domains domains;
    Parity parity;
    Prober prober;
    Enumeration enumeration;

    Rival(const Parity& from, Component members, bool probing)
        : domains(from.domains()),
          parity(from, domains),
          prober(domains),
          enumeration(parity, members, probing ? &prober : nullptr) {}
};

class Solver {
public:
    Solver(const Graph& graph, const Techniques& techniques, Budget& budget)
        : graph_(graph),
          techniques_(techniques),
          budget_(budget),
          kernel_(graph, techniques.elimination, budget),
          domains_(kernel_, budget),
          parity_(domains_),
          all_(whole(kernel_)),
          whole_(kernel_, all_),
          best_(kernel_.size()) {}

    // Returns whether there is a solution.
    bool run();

    // Also after `run` was cut short.
    void write_solution(Outcome& outcome);
    std::int64_t nodes() const { return nodes_ + (search_ ? search_->nodes() : 0); }

private:
    void offer(Part& part, const Vec<Labels>& labelling);
    void enumerate(Part& part, Enumeration& enumeration, Work work);
    void enumerate_briefly(Part& part, Prober* prober);
    void split();
    void solve_part(Part& part);
    void search(Part& part, Work work);
    void consult_search();

    const Graph& graph_;
    Techniques techniques_;
    Budget& budget_;
    Kernel<Cheapest> kernel_;
    Domains domains_;
    Parity parity_;
    Vec<Member> all_;
    Part whole_;
    Vec<Labels> best_;
    std::int64_t nodes_ = 0;

    Partition partition_;
    Vec<Part> parts_;
    std::optional<Cost> outside_parts_;  // the cost of the rest, once the kernel is split
    std::optional<Prober> prober_;
    std::optional<Ordering> ordering_;
    std::optional<Search> search_;
    Part* searched_ = nullptr;
};

bool Solver::run() {
    if (Cheapest::is_zero(kernel_.elimination.constant()) || !domains_.start()) return false;
    if (whole_.size < kSmallKernel) enumerate_briefly(whole_, nullptr);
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

void Solver::offer(Part& part, const Vec<Labels>& labelling) {
    const Cost cost = cost_of(kernel_, part.members, labelling);
    if (cost >= part.upper) return;
    part.upper = cost;
    for (const Member member : part.members) best_[member.vertex] = labelling[member.vertex];
}

void Solver::enumerate(Part& part, Enumeration& enumeration, Work work) {
    const Work until = budget_.spent() + work;
    const std::int64_t nodes_before = enumeration.nodes();
    while (part.few_solutions()) {
        const Work before = budget_.spent();
        const Enumeration::Event event = enumeration.next(until);
        if (event == Enumeration::kExhausted) part.lower = part.upper;
        if (event != Enumeration::kSolution) break;
        offer(part, enumeration.labels());
        part.close_solutions += kCloseness * (budget_.spent() - before) < part.size;
    }
    nodes_ += enumeration.nodes() - nodes_before;
}

void Solver::enumerate_briefly(Part& part, Prober* prober) {
    if (!techniques_.enumeration) return;
    Enumeration enumeration(parity_, part.members, prober);
    enumerate(part, enumeration, (prober ? kProbedEnumeration : kPlainEnumeration) * part.size);
    enumeration.abandon();
}

void Solver::split() {
    Splitter(domains_, techniques_.components).split(all_, partition_);
    for (const Component component : partition_.components) parts_.emplace_back(kernel_, component);
    if (whole_.upper < kInfinite)
        for (Part& part : parts_) offer(part, best_);
    if (!graph_.efficient) {
        // Every edge chosen. Only a vertex with fewer than two edges is then not black.
        Vec<Labels> trivial(kernel_.size(), kBlackLabel);
        for (int vertex = 0; vertex < kernel_.size(); ++vertex)
            if (!(kernel_.labels[vertex] & kBlackLabel))
                trivial[vertex] = kernel_.degree(vertex) ? port_label(0) : kWhiteLabel;
        for (Part& part : parts_) offer(part, trivial);
    }
    outside_parts_ = settle(kernel_, domains_, partition_, best_);
}

void Solver::solve_part(Part& part) {
    if (techniques_.parity && !parity_.adopt(part.members)) return;
    if (parity_.active() || whole_.few_solutions())
        enumerate_briefly(part, prober_ ? &*prober_ : nullptr);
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
    if (part.settled() || Cheapest::is_zero(tables.run())) return;
    Vec<Labels> labelling = best_;
    tables.label(labelling);
    offer(part, labelling);
}

// The search takes turns with two others, which work on copies of the domains. While solutions are
// few, enumeration may well finish first. Improvement waits the longer, the less it has achieved.
void Solver::search(Part& part, Work work) {
    if (!ordering_) ordering_.emplace(domains_);
    if (!search_) search_.emplace(kernel_, parity_, *ordering_, techniques_);
    const Work until = work == kEndless ? kEndless : budget_.spent() + work;
    const Work turn = kTurn * part.size;
    const bool worth_copies = part.members.size() > kernel_.size() / 100;
    std::optional<Rival> rival;
    if (worth_copies && techniques_.enumeration && part.few_solutions())
        rival.emplace(parity_, part.members, techniques_.probing);
    std::optional<Improver> improver;
    if (worth_copies && techniques_.bound && part.members.size() >= kWorthImproving)
        improver.emplace(kernel_, domains_, *ordering_, techniques_, part.members);

    searched_ = &part;
    search_->start(part.members, part.upper);
    int failures = 0, turns_to_wait = kTurnsBeforeImproving;
    while (!part.settled() && budget_.spent() < until) {
        const bool over = search_->run(std::min(until, budget_.spent() + turn));
        consult_search();
        if (over) part.lower = part.upper;
        if (over) break;
        if (rival) enumerate(part, rival->enumeration, turn);
        if (improver && part.upper < kInfinite && !part.settled() && --turns_to_wait <= 0) {
            const Cost before = part.upper;
            improver->improve(best_, part.upper, turn);
            failures = part.upper < before ? 0 : failures + 1;
            turns_to_wait = 1 + failures / 2;
        }
        search_->lower_cutoff(part.upper);
    }
    consult_search();
    search_->abandon();
    searched_ = nullptr;
}

void Solver::consult_search() {
    searched_->upper = search_->take_best(best_, searched_->upper);
    searched_->lower = std::max(searched_->lower, search_->root_bound());
}

void Solver::write_solution(Outcome& outcome) {
    if (searched_) consult_search();
    Interval total = whole_;
    if (outside_parts_) {
        total = {*outside_parts_, *outside_parts_};
        for (const Part& part : parts_) {
            total.lower += part.lower > -kInfinite ? part.lower : least_cost(kernel_, part.members);
            total.upper = std::min(total.upper + part.upper, kInfinite);
        }
    }
    outcome.bound = std::max(outcome.bound, kernel_.elimination.constant() + total.lower);
    if (Cheapest::is_zero(total.upper)) return;
    assert(cost_of(kernel_, all_, best_) == total.upper);
    outcome.chosen = cheapest_expansion(graph_, kernel_, best_);
}

// The sum of the negative costs, which bounds every solution.
Cost check_costs(const Graph& graph) {
    Cost negative = 0, positive = 0;
    for (const Cost cost : graph.costs) {
        negative += std::clamp<Cost>(cost, -kMaxTotalCost, 0);
        positive += std::clamp<Cost>(cost, 0, kMaxTotalCost);
        if (positive - negative >= kMaxTotalCost)
            throw std::overflow_error("the absolute costs must sum to less than 2^56");
    }
    return negative;
}

}  // namespace

Outcome solve(const Graph& graph, const Techniques& techniques, Limits limits) {
    Outcome outcome;
    outcome.bound = check_costs(graph);
    Budget budget(std::move(limits));
    std::optional<Solver> solver;
    try {
        solver.emplace(graph, techniques, budget);
        outcome.status = solver->run() ? Status::kOptimal : Status::kInfeasible;
    } catch (const OutOfTime&) {
        outcome.status = Status::kTimeLimit;
    } catch (const std::bad_alloc&) {
        outcome.status = Status::kMemoryLimit;
    }
    budget.lift();
    if (solver && outcome.status != Status::kInfeasible) solver->write_solution(outcome);
    if (solver) outcome.nodes = solver->nodes();
    if (!outcome.chosen && !graph.efficient) {
        assert(outcome.status == Status::kTimeLimit || outcome.status == Status::kMemoryLimit);
        outcome.chosen.emplace(graph.edges.size());
        std::iota(outcome.chosen->begin(), outcome.chosen->end(), 0);
    }
    return outcome;
}

}  // namespace bnr
