// What each technique has cost and what it has achieved, for the end of the log.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace bnr {

class Ledger {
public:
    struct Account {
        std::string_view name;
        std::int64_t work;
        int solutions, bounds, parts;  // the turns that improved either, and that settled a part
    };

    // Never allocates, so that it also serves a run that is out of memory.
    Account& operator[](std::string_view name) {
        for (int i = 0; i < size_; ++i)
            if (accounts_[i].name == name) return accounts_[i];
        return accounts_.at(size_++) = {name, 0, 0, 0, 0};
    }
    const Account* begin() const { return accounts_.data(); }
    const Account* end() const { return begin() + size_; }

    int bookings = 0;  // that are open

private:
    std::array<Account, 24> accounts_;
    int size_ = 0;
};

}  // namespace bnr
