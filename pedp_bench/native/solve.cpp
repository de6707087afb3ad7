// The order in which the techniques meet an instance: cheap ones first.
#include <numeric>
#include <stdexcept>

#include "enumeration.hpp"
#include "expansion.hpp"
#include "search.hpp"
#include "solver.hpp"

namespace bnr {
namespace {

// The best that is known of a part of the kernel.
struct Standing {
    Cost lower = -kInfinite;
    Cost upper = kInfinite;
};

class Solver {
public:
    Solver(const Graph& graph, const Techniques& techniques, Cost total_cost, Budget& budget)
        : graph_(graph),
          techniques_(techniques),
          total_cost_(total_cost),
          budget_(budget),
          kernel_(graph, techniques.elimination, budget),
          domains_(kernel_, budget),
          parity_(domains_),
          all_(whole(kernel_)),
          best_(kernel_.size()) {}

    // Returns whether there is a solution.
    bool run() {
        if (Cheapest::is_zero(kernel_.elimination.constant()) || !domains_.start()) return false;
        if (enumerate(all_, overall_)) return overall_.upper < kInfinite;
        if (techniques_.probing && !Prober(domains_).probe_all(all_, 30 * length(kernel_.ports)))
            return false;
        split();
        for (int i = 0; i < length(standings_); ++i)
            if (!solve_part(parts_.components[i], standings_[i])) return false;
        return true;
    }

    void write(Outcome& outcome) {
        if (search_ && searched_) {
            search_->abandon();
            take_from_search();
        }
        outcome.nodes = nodes_ + (search_ ? search_->nodes() : 0);
        Standing total = overall_;
        if (split_) {
            total = {settled_, settled_};
            for (const Standing& part : standings_) {
                total.lower = std::max(total.lower + part.lower, -kInfinite);
                total.upper = std::min(total.upper + part.upper, kInfinite);
            }
        }
        if (total.lower > -kInfinite / 2) outcome.bound = std::max(outcome.bound, kernel_.elimination.constant() + total.lower);
        if (!Cheapest::is_zero(total.upper)) outcome.chosen = cheapest_expansion(graph_, kernel_, best_);
    }

private:
    void offer(Component part, Standing& standing, const Vec<Labels>& labelling) {
        const Cost cost = cost_of(kernel_, part, labelling);
        if (cost >= standing.upper) return;
        standing.upper = cost;
        for (const Member member : part) best_[member.vertex] = labelling[member.vertex];
    }

    // Returns whether that settled the part.
    bool enumerate(Component part, Standing& standing) {
        if (!techniques_.enumeration) return false;
        Work size = 0;
        for (const Member member : part) size += kernel_.degree(member.vertex);
        const Work until = budget_.spent() + 60 * size + 100;
        Enumeration enumeration(parity_, part);
        Enumeration::Event event;
        while ((event = enumeration.next(until)) == Enumeration::kSolution) {
            offer(part, standing, domains_.all());
            budget_.spend(2 * size);
        }
        enumeration.abandon();
        nodes_ += enumeration.nodes();
        if (event == Enumeration::kExhausted) standing.lower = standing.upper;
        return event == Enumeration::kExhausted;
    }

    void split() {
        Splitter(domains_, techniques_.components).split(all_, parts_);
        standings_.resize(parts_.components.size());
        scratch_.resize(kernel_.size());
        const auto offer_to_all = [&](const Vec<Labels>& labelling) {
            for (int i = 0; i < length(standings_); ++i) offer(parts_.components[i], standings_[i], labelling);
        };
        if (overall_.upper < kInfinite) offer_to_all(best_);
        if (!graph_.efficient) {
            // Every edge chosen. Only a vertex with fewer than two edges cannot be black.
            for (int v = 0; v < kernel_.size(); ++v)
                scratch_[v] = kernel_.labels[v] & kBlackLabel ? kBlackLabel : kernel_.degree(v) ? port_label(0) : kWhiteLabel;
            offer_to_all(scratch_);
        }
        settled_ = settle(kernel_, domains_, parts_, best_);
        split_ = true;
    }

    bool solve_part(Component part, Standing& standing) {
        if (techniques_.parity) {
            if (!parity_.adopt(part)) return false;
            if (parity_.active() && enumerate(part, standing)) return standing.upper < kInfinite;
        }
        if (!search_) search_.emplace(kernel_, parity_, techniques_, total_cost_, scratch_);
        search_->prepare(part);
        searched_ = &standing;
        searched_part_ = part;
        search_->start(part, standing.upper);
        search_->run(kEndless);
        take_from_search();
        standing.lower = standing.upper;
        return standing.upper < kInfinite;
    }

    void take_from_search() {
        if (search_->found()) offer(searched_part_, *searched_, scratch_);
        assert(!search_->found() || searched_->upper == search_->value());
        searched_->lower = search_->lower();
        searched_ = nullptr;
    }

    const Graph& graph_;
    Techniques techniques_;
    Cost total_cost_;
    Budget& budget_;
    Kernel<Cheapest> kernel_;
    Domains domains_;
    Parity parity_;
    Vec<Member> all_;
    Vec<Labels> best_, scratch_;
    Standing overall_;
    bool split_ = false;
    Partition parts_;
    Vec<Standing> standings_;
    Cost settled_ = 0;
    std::optional<Search> search_;
    Standing* searched_ = nullptr;
    Component searched_part_;
    std::int64_t nodes_ = 0;
};

}  // namespace

Outcome solve(Graph graph, const Techniques& techniques, Limits limits) {
    Outcome outcome;
    Cost total = 0;
    for (const Cost cost : graph.costs) {
        if (cost <= -kMaxTotalCost || cost >= kMaxTotalCost || (total += std::abs(cost)) >= kMaxTotalCost)
            throw std::overflow_error("the absolute costs must sum to less than 2^56");
        outcome.bound += std::min<Cost>(cost, 0);
    }
    Budget budget(std::move(limits));
    std::optional<Solver> solver;
    try {
        solver.emplace(graph, techniques, total, budget);
        if (!solver->run()) {
            solver->write(outcome);
            return {Status::kInfeasible, std::nullopt, 0, outcome.nodes};
        }
        outcome.status = Status::kOptimal;
    } catch (const OutOfTime&) {
        outcome.status = Status::kTimeLimit;
    } catch (const std::bad_alloc&) {
        outcome.status = Status::kMemoryLimit;
    }
    budget.lift();
    if (solver) solver->write(outcome);
    if (!outcome.chosen && !graph.efficient) {
        outcome.chosen.emplace(graph.edges.size());
        std::iota(outcome.chosen->begin(), outcome.chosen->end(), 0);
    }
    return outcome;
}

}  // namespace bnr
