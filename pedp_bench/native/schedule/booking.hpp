// Books to one technique whatever happens while the booking lives. Bookings do not nest.
#pragma once

#include "schedule/part.hpp"

namespace bnr {

class Booking {
public:
    Booking(Budget& budget, std::string_view technique, const Interval& known = kNothing)
        : budget_(budget),
          account_(budget.ledger[technique]),
          known_(known),
          before_(known),
          started_(budget.spent()) {}
    Booking(const Booking&) = delete;

    ~Booking() {
        account_.work += budget_.spent() - started_;
        account_.solutions += known_.upper < before_.upper;
        account_.bounds += known_.lower > before_.lower;
        account_.parts += known_.settled() && !before_.settled();
    }

private:
    static constexpr Interval kNothing{};

    const Budget& budget_;
    Ledger::Account& account_;
    const Interval& known_;
    Interval before_;
    Work started_;
};

}  // namespace bnr
