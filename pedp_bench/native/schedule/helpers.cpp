#include "schedule/helpers.hpp"

namespace bnr {
namespace {

constexpr double kVerySparseDegree = 3.3;
constexpr int kWorthImproving = 100;  // vertices
constexpr int kTurnsBeforeTables = 2, kTurnsBeforeImproving = 8, kTurnsBeforeDeepening = 12;
constexpr int kFirstRoom = 500;

}  // namespace

Helpers::Helpers(Part& part, Parity& parity, const Ordering& ordering, const Techniques& techniques)
    : part_(part),
      parity_(parity),
      ordering_(ordering),
      techniques_(techniques),
      root_mark_(parity.domains().mark()),
      worth_copies_(part.members.size() > part.incumbent.kernel.size() / 100),
      turns_to_wait_(kTurnsBeforeImproving),
      lockstep_(part, parity, techniques, worth_copies_) {
    if (!worth_copies_) return;
    if (Rival::has_a_chance(part, techniques)) rival_.emplace(part, parity, techniques);
    if (techniques.bound && part.members.size() >= kWorthImproving)
        improver_.emplace(part.incumbent.kernel, parity.domains(), ordering, techniques,
                          part.members);
}

void Helpers::take_turns(Work turn, const Search& search) {
    const bool relaxed = search.relaxed();
    const Kernel<Cheapest>& kernel = part_.incumbent.kernel;
    ++turns_;
    if (rival_) rival_->take_turn(turn);
    if (!worth_copies_ && turns_ * turn < 100 * Work{kernel.size()}) return;

    // Beside the relaxation, messages can keep up only on a very sparse part.
    const bool very_sparse = part_.size < (1 + kVerySparseDegree) * part_.members.size();
    // Lockstep does not probe, so it falls behind where probing closes many nodes.
    const bool probing_leads = techniques_.probing && 3 * search.refuted() > search.nodes();
    const bool keeps_up = (!relaxed || very_sparse) && !probing_leads;
    const Work in_lockstep =
        keeps_up ? lockstep_.take(relaxed ? turn / 3 : turn, search.nodes()) : 0;
    const Work side_turn = std::max(turn, in_lockstep / 4);
    if (part_.settled()) return;

    const auto is_time = [&](int turns) { return turns_ >= turns || !techniques_.patience; };
    const bool has_solution = part_.upper < kInfinite;
    if (!tables_ && techniques_.sparsity && has_solution && is_time(kTurnsBeforeTables))
        tables_.emplace(part_, parity_.domains(), root_mark_,
                        techniques_.patience ? kFirstRoom : 1);
    if (tables_) tables_->take_turn(side_turn);

    if (!deepening_ && techniques_.deepening && techniques_.bound && is_time(kTurnsBeforeDeepening))
        deepening_.emplace(part_, parity_, root_mark_, ordering_, techniques_, relaxed);
    if (deepening_) deepening_->take_turn(std::max(turn / 5, in_lockstep / 25));

    if (improver_ && has_solution && !part_.settled() && --turns_to_wait_ <= 0)
        improve(side_turn, relaxed);
}

void Helpers::improve(Work turn, bool relaxed) {
    const Cost before = part_.upper;
    const Work started = parity_.domains().budget().spent();
    improver_->improve(part_.incumbent.labelling, part_.upper, turn, relaxed);
    failures_ = part_.upper < before ? 0 : failures_ + 1;
    const Work turns_taken = (parity_.domains().budget().spent() - started) / turn;
    turns_to_wait_ = (1 + failures_ / 2) * static_cast<int>(std::max<Work>(turns_taken, 1));
}

}  // namespace bnr
