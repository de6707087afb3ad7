// Books to one technique whatever happens while the booking lives. A technique that calls others
// bears their work.
#pragma once

#include "schedule/part.hpp"

namespace bnr {

class Booking {
public:
    Booking(Budget& budget, std::string_view technique, const Interval& known = kNothing)
        : budget_(budget),
          technique_(technique),
          known_(known),
          before_(known),
          started_(budget.spent()) {
        ++budget.ledger.bookings;
    }
    Booking(const Booking&) = delete;

    ~Booking() {
        if (--budget_.ledger.bookings) return;
        Ledger::Account& account = budget_.ledger[technique_];
        account.work += budget_.spent() - started_;
        account.solutions += known_.upper < before_.upper;
        account.bounds += known_.lower > before_.lower;
        account.parts += known_.settled() && !before_.settled();
    }

private:
    static constexpr Interval kNothing{};

    Budget& budget_;
    std::string_view technique_;
    const Interval& known_;
    Interval before_;
    Work started_;
};

}  // namespace bnr
