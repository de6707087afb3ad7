#include "tables/products.hpp"

#include <algorithm>

namespace bnr {
namespace {

constexpr Index kLongRun = 27, kLongestRun = 729;
constexpr int kFewInner = 128, kMostInner = 4096;

}  // namespace

void Products::list(const Layout& layout, const Plan& plan, int id) {
    const auto weight_in = [&](int table, int vertex) {
        Index weight = 1;
        for (const Plan::Digit digit : plan.scope(table)) {
            if (digit.vertex == vertex) return weight;
            weight *= layout.radix(digit.vertex);
        }
        return Index{0};
    };
    const int first = plan[id].first, second = plan[id].second;
    wheels.clear();
    Index most_products = 1;
    const auto add_wheel = [&](int vertex) {
        Wheel& wheel = wheels.emplace_back();
        const Indices weights = wheel.weights = {weight_in(id, vertex), weight_in(first, vertex),
                                                 weight_in(second, vertex)};
        wheel.radix = layout.radix(vertex), wheel.size = 0;
        const auto add = [&](int whole, int in_first, int in_second) {
            wheel.ways[wheel.size++] = {whole * weights.whole, in_first * weights.first,
                                        in_second * weights.second};
        };
        if (!weights.first || !weights.second) {
            for (int digit = 0; digit < wheel.radix; ++digit) add(digit, digit, digit);
            return;
        }
        layout.for_each_sharing(vertex, !weights.whole, [&](Sharing way) {
            add(layout.digit(vertex, way.whole), layout.digit(vertex, way.first),
                layout.digit(vertex, way.second));
        });
        most_products *= weights.whole ? wheel.size - wheel.radix + 1 : wheel.size;
    };
    for (const Plan::Digit digit : plan.scope(second)) add_wheel(digit.vertex);
    second_wheels = length(wheels);
    for (const Plan::Digit digit : plan.scope(first))
        if (!weight_in(second, digit.vertex)) add_wheel(digit.vertex);
    overlap = doublings(most_products);
}

void Products::arrange() {
    Index repeats = 1;
    for (int i = second_wheels; i < length(wheels); ++i) repeats *= wheels[i].radix;
    take_run();
    // The lowest digits turn fastest.
    std::reverse(wheels.begin() + second_wheels, wheels.end());
    std::sort(wheels.begin(), wheels.begin() + second_wheels, [](const Wheel& a, const Wheel& b) {
        return std::pair(a.weights.first, a.weights.second) >
               std::pair(b.weights.first, b.weights.second);
    });
    inner.assign(1, Indices{});
    const Index room = std::min<Index>(kFewInner * repeats, kMostInner);
    while (second_wheels && length(inner) * wheels[second_wheels - 1].size <= room) {
        const Wheel& wheel = wheels[--second_wheels];
        const int before = length(inner);
        inner.resize(before * wheel.size);
        for (int way = wheel.size; way-- > 0;)
            for (int i = 0; i < before; ++i) inner[way * before + i] = inner[i] + wheel.ways[way];
        wheels.erase(wheels.begin() + second_wheels);
    }
    blocks.clear();
    if (second_wheels || run.whole_step > 1 || repeats < kLongestRun) return;
    for (const Indices term : inner) blocks.push_back(term.whole);
    std::sort(blocks.begin(), blocks.end());
    blocks.erase(std::unique(blocks.begin(), blocks.end()), blocks.end());
}

// The lowest run that is long, or else the longest.
void Products::take_run() {
    run = {};
    int taken = second_wheels, end_of_taken = taken;
    for (int i = second_wheels, end = i; i < length(wheels) && run.count < kLongRun; i = end) {
        Run found{1, wheels[i].weights.whole, wheels[i].weights.first};
        while (end < length(wheels) && found.count * wheels[end].radix <= kLongestRun &&
               wheels[end].weights.whole == found.count * found.whole_step &&
               wheels[end].weights.first == found.count * found.first_step)
            found.count *= wheels[end++].radix;
        if (found.count > run.count) run = found, taken = i, end_of_taken = end;
    }
    wheels.erase(wheels.begin() + taken, wheels.begin() + end_of_taken);
}

}  // namespace bnr
