#include "base/budget.hpp"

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
}

void Budget::lift() {
    deadline_ = std::numeric_limits<double>::infinity();
    bytes_left = kUnlimitedBytes;
}

void Budget::look_up() {
    next_look_ = spent_ + kBetweenLooks;
    const double now = cpu_seconds();
    if (now >= deadline_) throw OutOfTime{};
    if (limits_.poll && now >= next_poll_) {
        next_poll_ = now + kSecondsBetweenPolls;
        limits_.poll();
    }
}

}  // namespace bnr
