#pragma once

namespace bnr {

// A mean in which recent values count most.
struct Mean {
    float sum = 0, count = 0;

    void add(double value, float decay) {
        sum = sum * decay + static_cast<float>(value);
        count = count * decay + 1;
    }
    float value(float prior) const { return (sum + prior) / (count + 1); }
};

}  // namespace bnr
