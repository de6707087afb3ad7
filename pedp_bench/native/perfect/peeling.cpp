#include "perfect/peeling.hpp"

#include <algorithm>
#include <numeric>

#include "perfect/fields.hpp"

namespace bnr {
namespace {

// Items by a small priority, the last in first out among equals. Stale ones are the user's concern.
class Buckets {
public:
    static constexpr int kHighest = 63;

    Buckets() { std::fill(std::begin(heads_), std::end(heads_), -1); }

    bool empty() const { return !filled_; }
    int top_priority() const { return kHighest - __builtin_clzll(filled_); }
    void push(int item, int priority) {
        priority = std::clamp(priority, 0, kHighest);
        entries_.push_back({item, heads_[priority]});
        heads_[priority] = length(entries_) - 1;
        filled_ |= std::uint64_t{1} << priority;
    }
    int top() const { return entries_[heads_[top_priority()]].item; }
    void pop() {
        const int priority = top_priority();
        heads_[priority] = entries_[heads_[priority]].next;
        if (heads_[priority] < 0) filled_ ^= std::uint64_t{1} << priority;
    }

private:
    struct Entry {
        int item, next;
    };
    Vec<Entry> entries_;
    int heads_[kHighest + 1];
    std::uint64_t filled_ = 0;
};

// Equations with two unknowns tie variables into clusters, in which any one defines all. The dense
// work is cubic in the parameters, so each is taken from the largest cluster.
class Peeler {
public:
    Peeler(const Equations& equations, Budget& budget);
    Peeling run();

private:
    static constexpr int kUnknown = -1;

    struct Progress {
        int unknowns, their_xor;
    };

    bool known(int variable) const { return result_.step_of[variable] != kUnknown; }
    int first_unknown(int equation) const;
    int cluster_of(int variable);
    void file(int equation);
    void tie(int equation);
    int next_parameter();
    void define(int equation);
    void make_known(int variable, int defining_equation);

    const Equations& equations_;
    Budget& budget_;
    Vec<int> first_occurrence_, occurrences_;
    Vec<Progress> progress_;
    Vec<int> parent_;  // in its cluster; at the root, minus the size
    Vec<int> ready_, pairs_, complete_;
    Buckets clusters_, shortest_;
    int next_unused_ = 0;
    Peeling result_;
};

Peeler::Peeler(const Equations& equations, Budget& budget)
    : equations_(equations),
      budget_(budget),
      first_occurrence_(equations.variables + 2, 0),
      occurrences_(equations.terms.size()),
      progress_(equations.size(), Progress{}),
      parent_(equations.variables, -1) {
    result_.step_of.assign(equations.variables, kUnknown);
    result_.definitions.terms.reserve(equations.terms.size());
    result_.definitions.starts.reserve(equations.variables + 1);
    for (const Term term : equations.terms) ++first_occurrence_[term.variable + 2];
    std::partial_sum(first_occurrence_.begin(), first_occurrence_.end(), first_occurrence_.begin());
    for (int equation = 0; equation < equations.size(); ++equation) {
        for (const Term term : equations[equation]) {
            occurrences_[first_occurrence_[term.variable + 1]++] = equation;
            progress_[equation].their_xor ^= term.variable;
        }
        progress_[equation].unknowns = equations[equation].size();
        file(equation);
    }
}

Peeling Peeler::run() {
    for (int next = 0; result_.definitions.size() < equations_.variables;) {
        if (next < length(ready_)) {
            define(ready_[next++]);
        } else {
            result_.parameters.push_back(result_.definitions.size());
            make_known(next_parameter(), kUnknown);
        }
    }
    std::reverse(result_.parameters.begin(), result_.parameters.end());
    std::reverse(complete_.begin(), complete_.end());
    for (const int equation : complete_) {
        for (const auto [variable, coefficient] : equations_[equation])
            result_.conditions.terms.push_back({result_.step_of[variable], coefficient});
        result_.conditions.end_form();
    }
    return std::move(result_);
}

int Peeler::first_unknown(int equation) const {
    const Term* term = equations_[equation].begin();
    while (known(term->variable)) ++term;
    return term->variable;
}

int Peeler::cluster_of(int variable) {
    while (parent_[variable] >= 0) variable = parent_[variable];
    return variable;
}

void Peeler::file(int equation) {
    const int unknowns = progress_[equation].unknowns;
    if (unknowns == 0) complete_.push_back(equation);
    else if (unknowns == 1) ready_.push_back(equation);
    else if (unknowns == 2) pairs_.push_back(equation);
    else shortest_.push(equation, Buckets::kHighest - unknowns);
}

void Peeler::tie(int equation) {
    const int one = first_unknown(equation);
    int large = cluster_of(one), small = cluster_of(one ^ progress_[equation].their_xor);
    if (large == small) return;
    if (parent_[large] > parent_[small]) std::swap(large, small);
    parent_[large] += std::exchange(parent_[small], large);
    clusters_.push(large, -parent_[large]);
}

int Peeler::next_parameter() {
    for (const int equation : pairs_)
        if (progress_[equation].unknowns == 2) tie(equation);
    pairs_.clear();
    for (; !clusters_.empty(); clusters_.pop())
        if (!known(clusters_.top())) return clusters_.top();
    for (; !shortest_.empty(); shortest_.pop())
        if (progress_[shortest_.top()].unknowns) return first_unknown(shortest_.top());
    while (known(next_unused_)) ++next_unused_;
    return next_unused_;
}

void Peeler::define(int equation) {
    if (!progress_[equation].unknowns) return;
    const int defined = progress_[equation].their_xor, prime = equations_.prime;
    int factor = 0;
    for (const auto [variable, coefficient] : equations_[equation])
        if (variable == defined) factor = prime - inverse_modulo(prime, coefficient);
    for (const auto [variable, coefficient] : equations_[equation])
        if (variable != defined)
            result_.definitions.terms.push_back(
                {result_.step_of[variable], coefficient * factor % prime});
    make_known(defined, equation);
}

void Peeler::make_known(int variable, int defining_equation) {
    result_.step_of[variable] = result_.definitions.size();
    result_.definitions.end_form();
    const int first = first_occurrence_[variable], last = first_occurrence_[variable + 1];
    for (int i = first; i < last; ++i) {
        const int equation = occurrences_[i];
        --progress_[equation].unknowns;
        progress_[equation].their_xor ^= variable;
        if (equation != defining_equation) file(equation);
    }
    budget_.spend(1 + 2 * (last - first));
}

}  // namespace

Peeling peel(const Equations& equations, Budget& budget) { return Peeler(equations, budget).run(); }

}  // namespace bnr
