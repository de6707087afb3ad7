#include "tables/tabulation.hpp"

namespace bnr {
namespace {

constexpr std::int64_t kMostBytes = std::int64_t{640} << 20;
constexpr int kTermsInUnitOfWork = 3;

constexpr int digit(int index, int weight) { return index / weight % kStates; }

}  // namespace

template <class Ring>
Tabulation<Ring>::Tabulation(const Kernel<Ring>& kernel, const Domains& domains,
                             const Vec<Member>& order)
    : kernel_(kernel), domains_(domains), order_(order) {
    Vec<std::pair<int, int>> positions(order.size());
    for (int i = 0; i < length(order); ++i) positions[i] = {order[i].vertex, i};
    std::sort(positions.begin(), positions.end());

    Vec<Vec<int>> buckets(order.size());  // the tables whose first vertex this is
    for (int i = 0; i < length(order); ++i) {
        Vec<int>& bucket = buckets[i];
        for (Labels ports = order[i].live; ports; ports &= ports - 1) {
            const std::pair wanted(kernel.port(order[i].vertex, ports).neighbour, 0);
            const int other = std::lower_bound(positions.begin(), positions.end(), wanted)->second;
            if (other < i) continue;
            bucket.push_back(length(tables_));
            tables_.push_back({Table::kLink, i, first_port_index(ports), 2, {i, other}});
        }
        std::sort(bucket.begin(), bucket.end(), [&](int a, int b) {
            return std::pair(tables_[a].size, a) < std::pair(tables_[b].size, b);
        });
        assert(!bucket.empty());
        tables_.push_back({Table::kRow, i, 0, 1, {i}});
        for (const int id : bucket)
            if (!plan_join(length(tables_) - 1, id, id == bucket.back())) {
                work_ = kEndless;
                return;
            }
        assert((tables_.back().size == 0) == (i + 1 == length(order)));  // it is connected
        if (tables_.back().size) buckets[tables_.back().scope[0]].push_back(length(tables_) - 1);
    }
}

template <class Ring>
bool Tabulation<Ring>::plan_join(int first, int second, bool last) {
    const Table &a = tables_[first], &b = tables_[second];
    int both[2 * kWidest];
    const int* end = std::set_union(a.scope, a.scope + a.size, b.scope, b.scope + b.size, both);
    Table join{last ? Table::kLastJoin : Table::kJoin, first, second, int(end - both) - last, {}};
    if (join.size > kWidest) return false;
    std::copy(both + last, both + last + join.size, join.scope);
    Work terms = 1;
    for_each_digit(join, [&](Term, const Sharing*, int ways) { terms *= ways; });
    work_ += 30 + terms / kTermsInUnitOfWork * Ring::size(Ring::one());
    entries_ += join.entries();
    tables_.push_back(join);
    return entries_ * std::int64_t{sizeof(Value)} < std::min(kMostBytes, bytes_left / 2);
}

// For each vertex of a join: what a state there adds to the three indices (0 where the vertex is
// absent), and the combinations of states that it can take.
template <class Ring>
template <class Visit>
void Tabulation<Ring>::for_each_digit(const Table& join, Visit visit) const {
    static constexpr Sharing kUnshared[] = {{kWhite, kWhite, kWhite},
                                            {kBlack, kBlack, kBlack},
                                            {kAway, kAway, kAway},
                                            {kHere, kHere, kHere}};
    static constexpr Sharing kFinal[] = {{kWhite, kWhite, kWhite},
                                         {kBlack, kBlack, kBlack},
                                         {kHere, kHere, kAway},
                                         {kHere, kAway, kHere}};
    const Table &a = tables_[join.first], &b = tables_[join.second];
    for (int i = 0, j = 0, k = join.kind == Table::kLastJoin ? -1 : 0; k < join.size; ++k) {
        const int position = k < 0 ? a.scope[0] : join.scope[k];
        const int first = i < a.size && a.scope[i] == position ? 1 << 2 * i++ : 0;
        const int second = j < b.size && b.scope[j] == position ? 1 << 2 * j++ : 0;
        if (k < 0) visit(Term{0, first, second}, kFinal, 4);
        else if (first && second) visit(Term{1 << 2 * k, first, second}, kSharings, 5);
        else visit(Term{1 << 2 * k, first, second}, kUnshared, 4);
    }
}

template <class Ring>
void Tabulation<Ring>::fill_leaf(int id) {
    const Table& table = tables_[id];
    const Member member = order_[table.first];
    if (table.kind == Table::kRow) {
        const auto row = inner_row(kernel_, domains_, member);
        std::copy(row.begin(), row.end(), values_[id].begin());
        return;
    }
    const Labels at = port_label(table.second);
    const Port& port = kernel_.port(member.vertex, at);
    const States nears = states_at(at, domains_[member.vertex]);
    const States fars = states_at(port.back(), domains_[port.neighbour]);
    for (int near = 0; near < kStates; ++near)
        for (int far = 0; far < kStates; ++far)
            if (nears >> near & fars >> far & 1)
                values_[id][near + kStates * far] =
                    kernel_.link_value(kernel_.port_id(member.vertex, at), near, far);
}

// The terms are the sums of one from `low_` and one from `high_`, which keeps both lists short.
template <class Ring>
void Tabulation<Ring>::fill_join(int id) {
    const Table& join = tables_[id];
    low_.assign(1, Term{});
    high_.assign(1, Term{});
    for_each_digit(join, [&](Term weights, const Sharing* sharings, int ways) {
        Vec<Term>& terms =
            low_.size() < 16 || low_.size() < std::size_t{1} << join.size ? low_ : high_;
        grown_.clear();
        for (const Sharing* sharing = sharings; sharing != sharings + ways; ++sharing)
            for (const Term term : terms)
                grown_.push_back({term.whole + weights.whole * sharing->whole,
                                  term.first + weights.first * sharing->first,
                                  term.second + weights.second * sharing->second});
        terms.swap(grown_);
    });
    for (const Term high : high_) {
        Value* const whole = &values_[id][high.whole];
        const Value *first = &values_[join.first][high.first],
                    *second = &values_[join.second][high.second];
        for (const Term low : low_)
            Ring::add(whole[low.whole], Ring::times(first[low.first], second[low.second]));
        domains_.budget().spend(length(low_) / kTermsInUnitOfWork * Ring::size(*whole));
    }
}

template <class Ring>
typename Ring::Value Tabulation<Ring>::run() {
    assert(work_ != kEndless);
    values_.resize(tables_.size());
    for (int id = 0; id < length(tables_); ++id) {
        const Table& table = tables_[id];
        values_[id].assign(table.entries(), Ring::zero());
        if (table.kind == Table::kRow || table.kind == Table::kLink) {
            fill_leaf(id);
            continue;
        }
        fill_join(id);
        if (!Ring::kLooksBack)
            values_[table.first] = Vec<Value>(), values_[table.second] = Vec<Value>();
    }
    return values_.back()[0];
}

// Follows the cheapest term of each entry down to the rows and links.
template <>
void Tabulation<Cheapest>::label(Vec<Labels>& labelling) const {
    Vec<int> entry(tables_.size(), 0);
    Vec<Term> terms, grown;
    for (int id = length(tables_); id-- > 0;) {
        const Table& table = tables_[id];
        if (table.kind == Table::kRow) {
            const Member member = order_[table.first];
            const Labels fitting =
                entry[id] == kHere ? kYellowLabels & ~member.live : 1 << entry[id];
            if (entry[id] != kAway)
                labelling[member.vertex] = cheapest_of(kernel_, domains_, member, fitting).first;
        } else if (table.kind == Table::kLink) {
            const int vertex = order_[table.first].vertex;
            const Port& port = kernel_.port(vertex, port_label(table.second));
            if (digit(entry[id], 1) == kHere) labelling[vertex] = port_label(table.second);
            if (digit(entry[id], kStates) == kHere) labelling[port.neighbour] = port.back();
        } else {
            terms.assign(1, Term{});
            for_each_digit(table, [&](Term weights, const Sharing* sharings, int ways) {
                grown.clear();
                for (const Sharing* sharing = sharings; sharing != sharings + ways; ++sharing)
                    if (!weights.whole || digit(entry[id], weights.whole) == sharing->whole)
                        for (const Term term : terms)
                            grown.push_back({0, term.first + weights.first * sharing->first,
                                             term.second + weights.second * sharing->second});
                terms.swap(grown);
            });
            const auto taken = std::find_if(terms.begin(), terms.end(), [&](Term term) {
                return values_[table.first][term.first] + values_[table.second][term.second] ==
                       values_[id][entry[id]];
            });
            assert(taken != terms.end());
            entry[table.first] = taken->first;
            entry[table.second] = taken->second;
        }
    }
}

template class Tabulation<Cheapest>;
template class Tabulation<Counting>;
template class Tabulation<CountingCheapest>;

}  // namespace bnr
