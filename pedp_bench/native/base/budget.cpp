#include "base/budget.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>

namespace bnr {
namespace {

constexpr double kSecondsBetweenPolls = 0.05;

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

}  // namespace

Budget::Budget(Limits limits) : limits_(std::move(limits)), deadline_(limits_.seconds) {
    if (std::isfinite(deadline_)) deadline_ += cpu_seconds();
    bytes_left = limits_.bytes;
    allocations_left = limits_.allocations;
}

double Budget::seconds_left() const {
    return std::isfinite(deadline_) ? deadline_ - cpu_seconds() : deadline_;
}

void Budget::lift() {
    deadline_ = std::numeric_limits<double>::infinity();
    limits_.watch = nullptr;
    limits_.work = allocations_left = kEndless;
    bytes_left = kUnlimitedBytes;
}

void Budget::look_up() {
    next_look_ = std::min(spent_ + kBetweenLooks, limits_.work);
    const double now = cpu_seconds();
    if (now >= deadline_ || spent_ >= limits_.work) throw OutOfTime{};
    if (limits_.poll && now >= next_poll_) {
        next_poll_ = now + kSecondsBetweenPolls;
        limits_.poll();
        if (limits_.watch) tell_watcher();
    }
}

void Budget::announce(const char* phase) {
    progress_.phase = phase;
    if (std::find(phases_.begin(), phases_.end(), phase) != phases_.end()) return;
    phases_.push_back(phase);
    tell_watcher();
}

void Budget::tell_watcher() {
    if (describe) describe(progress_);
    if (limits_.watch(progress_)) throw OutOfTime{};
}

}  // namespace bnr
