// The library's interface: optimise, count and list perfect or efficient edge dominating sets.
#pragma once

#include <memory>
#include <optional>

#include "base/budget.hpp"
#include "base/graph.hpp"
#include "base/natural.hpp"

namespace bnr {

// No answer depends on these, only the time that it takes.
struct Techniques {
    bool elimination = true;
    bool enumeration = true;
    bool probing = true;
    bool components = true;
    bool parity = true;
    bool bound = true;
};

enum class Status { kOptimal, kInfeasible, kTimeLimit, kMemoryLimit };

struct Outcome {
    Status status = Status::kInfeasible;
    std::optional<Vec<int>> chosen;  // the edges of the best solution found
    Cost bound = 0;
    std::int64_t nodes = 0;
};

// Throws `std::overflow_error` if the absolute costs reach `kMaxTotalCost` in sum.
Outcome solve(const Graph& graph, const Techniques& techniques, Limits limits);

Natural count(const Graph& graph, const Techniques& techniques, Limits limits);

// Every solution once, one at a time.
class Listing {
public:
    Listing(Graph graph, Limits limits);
    ~Listing();

    std::optional<Vec<int>> next();

private:
    struct Progress;
    std::unique_ptr<Progress> progress_;
};

}  // namespace bnr
