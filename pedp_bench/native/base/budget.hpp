// Limits, and the count of work that schedules the techniques.
//
// A unit of work is about one look at one link. Every choice of the solver depends on work and
// never on the clock, which can only end a run, so runs are repeatable.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>

#include "base/ledger.hpp"
#include "base/memory.hpp"

namespace bnr {

using Work = std::int64_t;
constexpr Work kEndless = std::numeric_limits<Work>::max();

struct Progress {
    const char* phase = "eliminating";
    std::optional<std::int64_t> best, bound;
    std::int64_t nodes = 0;
};

struct Limits {
    double seconds = std::numeric_limits<double>::infinity();  // of the process's CPU time
    std::int64_t bytes = kUnlimitedBytes;
    Work work = kEndless;  // these two end a run at a chosen place, for tests
    std::int64_t allocations = kEndless;
    std::function<void()> poll;  // called now and then; whatever it throws ends the run
    std::function<bool(const Progress&)> watch;  // likewise; true ends the run as its limit would
};

struct OutOfTime {};

class Budget {
public:
    explicit Budget(Limits limits);
    Budget(const Budget&) = delete;
    ~Budget() { lift(); }

    Work spent() const { return spent_; }
    double seconds_left() const;

    // May throw `OutOfTime`, or what `poll` throws.
    void spend(Work work) {
        spent_ += work;
        if (spent_ >= next_look_) look_up();
    }

    // The first time that a run enters a phase, the watcher hears of it at once.
    void enter(const char* phase) {
        if (limits_.watch) announce(phase);
    }
    std::function<void(Progress&)> describe;  // fills in the figures for the watcher

    Ledger ledger;

    // For results that must be delivered although a limit has been reached.
    void lift();

private:
    static constexpr Work kBetweenLooks = 1 << 17;

    void look_up();
    void announce(const char* phase);
    void tell_watcher();

    Limits limits_;
    std::vector<const char*> phases_;  // that were announced
    Progress progress_;
    double deadline_;
    double next_poll_ = 0;
    Work spent_ = 0;
    Work next_look_ = std::min(kBetweenLooks, limits_.work);
};

}  // namespace bnr
