// The linear relaxation of plain domination and maximal matchings, with cuts, as the bound of the
// search.
//
// A column says that a vertex is white, or that a link has a certain pair of states. The pairs
// away-away, white-away and away-white, and a vertex's inner mate, are whatever the other columns
// leave; the rows say that this is not negative. Every labelling meets the rows and the cuts at its
// own cost, so the programme's bound holds for it. A label that would lift that bound to the
// cutoff, through the reduced costs of the columns that it fixes, is in no cheaper solution.
//
// The pieces of a hub share one column and one row.
#pragma once

#include "infer/bound.hpp"
#include "plain/cut_pool.hpp"
#include "plain/programme.hpp"
#include "schedule/options.hpp"

namespace bnr {

class Relaxation final : public Bound {
public:
    Relaxation(const Kernel<Cheapest>& kernel, const Domains& domains, Component root,
               bool with_cuts, double step, int shift)
        : kernel_(kernel),
          root_(root),
          domains_(domains),
          with_cuts_(with_cuts),
          programme_(step, shift, domains.budget()),
          pool_(kernel),
          kept_(kKeptAtVertex * kernel.size() + kKeptAtPort * kernel.ports.size(), 0),
          node_of_(kernel.size(), -1),
          matched_column_(kernel.ports.size(), -1) {}

    void load(Component component) override;
    void sweep(Cost cutoff) override;
    Excess excess(int) const override { return {}; }
    float indecision(int position) const override;
    Labels cheapest_label(int position) const override;
    void save(Snapshot& into) const override;
    void restore(Component component, const Snapshot& from) override;

    // How white a member is, from 0 to 1.
    double whiteness(int vertex) const {
        return programme_.columns[node_of_[kernel_.hub(vertex)]].value;
    }

private:
    // The pairs of states that have a column.
    static constexpr State kPairs[][2] = {{kHere, kHere},  {kWhite, kWhite}, {kWhite, kHere},
                                          {kHere, kWhite}, {kHere, kAway},   {kAway, kHere}};
    enum Pair { kBothHere, kBothWhite, kWhiteHere, kHereWhite, kHereAway, kAwayHere, kPairCount };

    // What carries over from one subproblem to the next: for each port, that many numbers.
    static constexpr int kLinkRows = 3, kKeptAtPort = kPairCount + kLinkRows, kKeptAtVertex = 2;

    // A vertex, or the pieces of a hub that are in the component. Node i has column i and row i.
    struct Node {
        int hub, piece, pieces;
        Cost inner;  // above the cost of a mate at a live port
        int inner_piece;
        Labels inner_labels;
    };
    struct Link {
        int vertex, id;
        Labels port;
        int nodes[2];
        int columns[kPairCount];
    };
    struct Kept {
        int place;
        float value;
    };

    int place_at_port(int id) const { return kKeptAtVertex * kernel_.size() + kKeptAtPort * id; }
    int add_column(int place) {
        column_places_.push_back(place);
        return programme_.add_column(kept_[place]);
    }
    void add_row(int place, int limit, int negative = 0) {
        row_places_.push_back(place);
        programme_.add_row(limit, kept_[place], negative);
    }
    void build();
    bool cut_root(double target);
    void add_node(Member member);
    void add_link(int vertex, Labels port);
    void add_rows();
    void add_cut(int id);
    void read_domains();
    void converge(double target);
    bool separate();
    void keep();
    void remove_dear_labels(Programme::Wide slack);

    const Kernel<Cheapest>& kernel_;
    Component root_;
    const Domains& domains_;
    bool with_cuts_;
    Programme programme_;
    CutPool pool_;
    Vec<float> kept_;
    Vec<int> node_of_;         // each hub, or -1
    Vec<int> matched_column_;  // each link's lower port, or -1

    Component component_;
    Vec<Node> nodes_;
    Vec<Link> links_;
    Vec<int> column_places_, row_places_, cuts_;  // the rows of the cuts come last
    Vec<int> next_mate_, first_mate_;
    Cost offset_ = 0;
    int loads_ = 0, sweeps_ = 0;
    bool at_root_ = false;
    Vec<double> root_bounds_;  // after each round of cuts
};

std::unique_ptr<Relaxation> create_relaxation(const Kernel<Cheapest>& kernel,
                                              const Domains& domains, Component root,
                                              bool with_cuts);

}  // namespace bnr
