// Many lists of numbers, in one array.
#pragma once

#include <numeric>

#include "base/memory.hpp"
#include "base/range.hpp"

namespace bnr {

struct Lists {
    Vec<int> numbers;
    Vec<int> starts{0};  // of each list, and one past the last

    int size() const { return length(starts) - 1; }
    Range<int> operator[](int list) const {
        return {numbers.data() + starts[list], numbers.data() + starts[list + 1]};
    }
    void end_list() { starts.push_back(length(numbers)); }

    // For each number below `count`, the lists that hold it, in ascending order.
    Lists transposed(int count) const {
        Lists result;
        result.numbers.resize(numbers.size());
        result.starts.assign(count + 2, 0);
        for (const int number : numbers) ++result.starts[number + 2];
        std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
        for (int list = 0; list < size(); ++list)
            for (const int number : (*this)[list])
                result.numbers[result.starts[number + 1]++] = list;
        result.starts.pop_back();
        return result;
    }
};

}  // namespace bnr
