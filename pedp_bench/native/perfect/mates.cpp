#include "perfect/mates.hpp"

#include "perfect/congruences.hpp"

namespace bnr {
namespace {

constexpr int kUnshared = -1;

// A number that the mates of one option have in common: a whole, or past these a port.
int option_key(const Domains& domains, const Wholes& wholes, Member member, Labels mate) {
    if (!(mate & member.live)) return kUnshared;
    const Network& network = domains.network();
    const Port& port = network.port(member.vertex, mate);
    const Relation relation = network.relation(member.vertex, mate);
    const States near = states_at(mate, domains[member.vertex]);
    const States far = states_at(port.back(), domains[port.neighbour]);
    if (away_mirrors(kWhite, relation, near, far)) return wholes.of(port.neighbour);
    if (!away_mirrors(kAway, relation, near, far)) return kUnshared;
    return wholes.size() + std::min(network.port_id(member.vertex, mate), network.twin_id(port));
}

}  // namespace

ExactCover::Verdict choose_mates(Domains& domains, const Wholes& wholes, Work until) {
    struct Mate {
        int vertex;
        Labels label;
    };
    Lists offers;
    Vec<Mate> mates;  // one for each number of `offers`
    Vec<int> option_of(wholes.size() + domains.network().ports.size(), kUnshared);
    Vec<int> last_item;  // of each option
    for (int whole = 0; whole < wholes.size(); ++whole) {
        if (!surely_yellow(domains[wholes[whole].begin()->vertex])) continue;
        for (const Wholes::Piece& piece : wholes[whole])
            for (Labels left = domains[piece.vertex] & ~piece.chain; left; left &= left - 1) {
                const int key = option_key(domains, wholes, piece, lowest(left));
                int option = key == kUnshared ? kUnshared : option_of[key];
                if (option == kUnshared || last_item[option] == whole) {
                    option = length(last_item);
                    last_item.emplace_back();
                    if (key != kUnshared) option_of[key] = option;
                }
                last_item[option] = whole;
                offers.numbers.push_back(option);
                mates.push_back({piece.vertex, lowest(left)});
            }
        offers.end_list();
    }

    ExactCover cover(offers, length(last_item), domains.budget());
    const ExactCover::Verdict verdict = cover.run(until);
    for (int item = 0; verdict == ExactCover::kFound && item < offers.size(); ++item)
        for (int i = offers.starts[item]; i < offers.starts[item + 1]; ++i)
            if (offers.numbers[i] == cover.option_for(item))
                domains.keep(mates[i].vertex, mates[i].label);
    return verdict;
}

}  // namespace bnr
