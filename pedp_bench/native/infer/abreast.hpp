// The dual bound of infer/bound.hpp for eight subproblems at once, one in each lane of a vector.
//
// All are subproblems of one root, and differ only in their labels and messages, so the same
// instructions serve them all. A link has three states here: black and `kHere` count as one, at the
// lower of their costs, which loses nothing on a thin end. As there, all is in integers, and
// rounding and clipping can only lower the bound.
#pragma once

#include "infer/components.hpp"

namespace bnr {

class Abreast {
public:
    static constexpr int kLanes = 8;
    static constexpr int kMostVertices = 4096;

    typedef std::int32_t Vector __attribute__((vector_size(4 * kLanes), aligned(16), may_alias));
    using Messages = Vec<std::int32_t>;

    // The members are swept in this order. The domains are those of the root.
    Abreast(const Kernel<Cheapest>& kernel, const Domains& domains, Component root);

    // Whether the costs leave enough bits for precision: those of a link may differ by 2^17. If
    // not, nothing else may be called.
    bool precise() const { return shift_ >= 3; }

    // One for each member. They start a new subproblem in the lane.
    void set_labels(int lane, const Vec<Labels>& labels);

    // Any messages are valid. At first they are zero.
    void save(int lane, Messages& into) const;
    void restore(int lane, const Messages& from);

    // There and back, in all lanes. It removes labels that are in no solution below the cutoff, and
    // returns its work.
    Work sweep(Cost cutoff);

    // The rest holds after a sweep. Totals and excesses are in fractions of a cost.
    Labels labels(int lane, int position) const { return labels_[position][lane]; }
    std::int64_t total(int lane) const { return totals_[lane]; }
    Cost rounded_up(std::int64_t total) const { return offset_ - (-total >> shift_); }
    double total_of(Cost cost) const { return static_cast<double>(cost - offset_) * (1 << shift_); }

    // What the cheapest label of a colour costs above the member's cheapest.
    enum Colour { kWhites, kBlacks, kYellows, kColours };
    std::int32_t excess(int lane, int position, Colour colour) const {
        return excesses_[kColours * position + colour][lane];
    }

private:
    enum Seen { kSeenWhite, kSeenChosen, kSeenAway, kSeen };

    // Vectors that start as zero, none across two cache lines.
    class Vectors {
    public:
        void assign(int count) { storage_.assign((count + 1) * kLanes, 0); }
        Vector* data() const {
            const auto address = reinterpret_cast<std::uintptr_t>(storage_.data());
            return reinterpret_cast<Vector*>((address + sizeof(Vector) - 1) & -sizeof(Vector));
        }
        Vector& operator[](int i) const { return data()[i]; }

    private:
        Vec<std::int32_t> storage_;
    };
    struct Arc {
        int message;  // the first of the link's; both ends use them, in turn
        std::int32_t port;
        std::int32_t table[kSeen][kSeen];  // by the state at this end, then at the other
    };
    struct Node {
        std::int32_t row[kStates];
        std::int32_t inner;  // the yellow labels whose mate is at no live port
        std::int32_t share;
        int first_arc, earlier, later;
    };

    void add_link(const Kernel<Cheapest>& kernel, int port_id, Arc& near, Arc& far);
    std::int32_t shifted(Cost cost, Cost least, std::int32_t infinite) const;
    void extrapolate();
    template <bool kForward>
    void pass(Vector& slack);
    template <bool kForward>
    void dispatch(int position, Vector& slack);
    template <bool kForward, int kIn, int kOut>
    void visit(int position, Vector& slack);

    int shift_ = 0;
    Cost offset_ = 0;  // taken out of rows and tables
    int message_count_ = 0;
    Vec<Node> nodes_;
    Vec<Arc> arcs_;  // of each node: those to earlier vertices, then those to later ones
    Vectors labels_, leasts_, excesses_, messages_, previous_;
    Vector moving_{};  // all bits are set in the lanes that have a sweep behind them
    std::int64_t totals_[kLanes];
};

}  // namespace bnr
