// Some neighbouring items of an array.
#pragma once

namespace bnr {

template <class Item>
struct Range {
    const Item *first, *last;

    const Item* begin() const { return first; }
    const Item* end() const { return last; }
    int size() const { return static_cast<int>(last - first); }
};

}  // namespace bnr
