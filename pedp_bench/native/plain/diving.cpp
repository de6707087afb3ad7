// Good solutions on large graphs: round the relaxation, a few vertices at a time.
//
// The search decides one vertex at a node, and on thousands of them never gets to a solution. A
// dive makes the whitest vertices white, solves the relaxation again, and so on. The swaps then
// find the mates for its colours. It only ever supplies solutions.
#include "plain/projection.hpp"
#include "plain/relaxation.hpp"
#include "plain/shared_swaps.hpp"
#include "schedule/engine.hpp"

namespace bnr {
namespace {

class Diving final : public Engine {
public:
    explicit Diving(Round& round)
        : round_(round),
          kernel_(round.kernel()),
          fork_(round),
          splitter_(fork_.domains, false),
          relaxation_(create_relaxation(kernel_, fork_.domains, round.part.members,
                                        round.techniques.cuts)) {}

    Work share() override { return round_.turn / (1 + failures_ * failures_); }

    void run(Work work) override {
        for (const Work until = round_.budget().spent() + work; round_.budget().spent() < until;)
            if (!descend()) return finish();
    }

private:
    // Returns whether any colour is still in doubt.
    bool descend() {
        Domains& domains = fork_.domains;
        if (!steps_++) {
            component_ = round_.part.members;
            labelling_ = round_.part.incumbent.labelling;
            relaxation_->restore(component_, root_);
        }
        // A dive must reach its end even if it cannot win, as the swaps may still make it.
        const Cost cutoff = round_.part.upper + (round_.part.upper - round_.part.lower);
        relaxation_->load(component_);
        do relaxation_->sweep(cutoff - settled_);
        while (*relaxation_->wants_more && relaxation_->proven < cutoff - settled_);
        if (steps_ == 1) relaxation_->save(root_);

        Vec<std::pair<double, int>> whitest;
        for (int position = 0; position < component_.size(); ++position) {
            const Member member = component_.first[position];
            labelling_[member.vertex] = relaxation_->cheapest_label(position);
            const double white = relaxation_->whiteness(member.vertex);
            if (whiteness_open(domains[member.vertex]) && white > 0)
                whitest.emplace_back(-white, member.vertex);
        }
        if (whitest.empty()) return false;
        std::sort(whitest.begin(), whitest.end());
        const auto doubtful =
            std::lower_bound(whitest.begin(), whitest.end(), std::pair(-tuning::kSureWhite, 0));
        if (doubtful != whitest.end())
            whitest.erase(doubtful + 1 + (whitest.end() - doubtful - 1) / tuning::kDivingPace,
                          whitest.end());
        for (const auto& [rank, vertex] : whitest)
            domains.assume(vertex, kWhiteLabel);  // fails only if it has lost that label
        Partition& left = partitions_[steps_ % 2];
        splitter_.split(component_, left);
        settled_ += settle(kernel_, domains, left, labelling_);
        if (left.components.empty()) return false;
        component_ = left.components[0];
        return true;
    }

    void finish() {
        Part& part = round_.part;
        for (const Member member : part.members) {
            Labels& label = labelling_[member.vertex];
            if (fork_.domains[member.vertex] == kWhiteLabel) label = kWhiteLabel;
            else if (label == kWhiteLabel || is_hub(member.vertex)) label = kInnerLabel;
        }
        mend_mates(kernel_, part.members, labelling_);
        const Cost before = part.upper;
        round_.swaps->adopt(labelling_, tuning::kTurn * part.size);
        failures_ = part.upper < before ? 0 : failures_ + 1;
        fork_.domains.undo(round_.root_mark);
        steps_ = 0, settled_ = 0;
    }

    bool is_hub(int vertex) const {
        for (Labels ports = kernel_.all_ports(vertex); ports; ports &= ports - 1)
            if (kernel_.hub(kernel_.port(vertex, ports).neighbour) == kernel_.hub(vertex))
                return true;
        return false;
    }

    Round& round_;
    const Kernel<Cheapest>& kernel_;
    Fork fork_;
    Splitter splitter_;
    std::unique_ptr<Relaxation> relaxation_;
    Bound::Snapshot root_;
    Partition partitions_[2];
    Component component_;
    Vec<Labels> labelling_;
    Cost settled_ = 0;
    int steps_ = 0, failures_ = 0;
};

}  // namespace

std::unique_ptr<Engine> start_diving(Round& round) {
    const auto has_own_mate = [&](Member member) {
        return round.kernel().labels[round.kernel().hub(member.vertex)] & kInnerLabel;
    };
    const bool small = !round.larger_than(tuning::kLargePart);
    if (!round.swaps || !round.techniques.relaxation || small) return idle();
    if (!round.waited()) return nullptr;
    if (!std::all_of(round.part.members.begin(), round.part.members.end(), has_own_mate))
        return idle();
    return std::make_unique<Diving>(round);
}

}  // namespace bnr
