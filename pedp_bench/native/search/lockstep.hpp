// A second branch and bound, which bounds eight nodes at a time and splits no components.
//
// Each lane dives: it sweeps its node while the bound rises fast enough, then divides the labels of
// one vertex, keeps one half, and files the other. A lane whose node is closed takes the latest
// open node. Every solution below the best known lies in an open node, so their lowest bound is one
// on the part.
#pragma once

#include <memory>

#include "infer/abreast.hpp"
#include "infer/probing.hpp"
#include "perfect/parity.hpp"
#include "schedule/engine.hpp"
#include "search/branching.hpp"

namespace bnr {

class Lockstep final : public Engine {
public:
    explicit Lockstep(Round& round);

    Work share() override;
    void run(Work work) override;

private:
    struct Node {
        Vec<Labels> labels;  // of the members
        Abreast::Messages messages;
        std::int64_t total;  // of its parent
        int position;        // of the member that its parent divided, or -1 to learn nothing
    };
    using Open = std::unique_ptr<Node>;
    struct Lane {
        Open node;
        int sweeps;
        std::int64_t total, last_total;  // the highest so far, and that of the last sweep
    };

    bool fill_lanes();
    void start(int lane, Open node);
    void review(int lane);
    void branch(int lane);
    Open child(int lane, int position, Labels labels);
    void learn(const Node& node, double gain);
    Open next_open();
    Open blank();
    bool closed(std::int64_t total) const { return bound_.rounded_up(total) >= part_.upper; }
    Cost lowest_bound() const;

    Round& round_;
    Part& part_;
    Fork fork_;
    Domains& domains_ = fork_.domains;
    Parity& parity_ = fork_.parity;
    Prober prober_;
    bool probing_;
    int root_mark_;
    Vec<Member> members_;
    Abreast bound_;
    Lane lanes_[Abreast::kLanes];
    Vec<Open> filed_, spare_;
    Branching branching_;
};

}  // namespace bnr
