// The search as an engine. It leads every round, and tells the others how it fares.
#include "plain/shared_swaps.hpp"
#include "schedule/engine.hpp"
#include "search/search.hpp"

namespace bnr {
namespace {

class Lead final : public Engine {
public:
    explicit Lead(Round& round) : round_(round), part_(round.part), search_(round.search) {}

    // However the turns end, the part gets what the search holds.
    ~Lead() override {
        if (started_) consult();
        search_.abandon();
    }

    Work share() override { return round_.techniques.patience ? tuning::kTurn * part_.size : 1; }

    void run(Work work) override {
        const Techniques& techniques = round_.techniques;
        if (std::exchange(started_, true)) search_.lower_cutoff(part_.upper);
        else search_.start(part_.members, part_.upper);
        const Work before = round_.budget().spent();
        const bool over = search_.run(std::min(round_.until, before + work));
        consult();
        if (over) part_.lower = part_.upper;
        if (!over && techniques.relaxation && round_.waited(tuning::kRoundsBeforeRelaxing) &&
            !std::exchange(tried_relaxation_, true)) {
            if (round_.swaps) round_.swaps->run(2 * work);
            search_.try_relaxation(part_.upper);
            consult();
        }
        round_.turn =
            techniques.relaxation ? std::max(work, round_.budget().spent() - before) : work;
        if (!techniques.patience) round_.turn = tuning::kFirstLook * part_.size;
        round_.relaxed = search_.relaxed();
        round_.in_lockstep = 0;
    }

private:
    void consult() {
        part_.upper = search_.take_best(part_.incumbent.labelling, part_.upper);
        part_.lower = std::max(part_.lower, search_.root_bound());
    }

    Round& round_;
    Part& part_;
    Search& search_;
    bool started_ = false, tried_relaxation_ = false;
};

}  // namespace

std::unique_ptr<Engine> start_search(Round& round) { return std::make_unique<Lead>(round); }

}  // namespace bnr
