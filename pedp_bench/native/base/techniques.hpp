// The switches. No answer depends on them, only the time that it takes.
#pragma once

#include <string_view>
#include <utility>

namespace bnr {

struct Techniques {
    bool bitsets = true;
    bool elimination = true;
    bool enumeration = true;
    bool probing = true;
    bool components = true;
    bool parity = true;
    bool bound = true;
    bool squares = true;
    bool covers = true;
    bool lockstep = true;
    bool deepening = true;
    bool dominance = true;
    bool swaps = true;
    bool relaxation = true;
    bool cuts = true;
    bool sparsity = true;

    // Costly techniques wait for cheap ones. Tests turn this off, to reach them on small graphs.
    bool patience = true;
};

// But for the last, the same as `TECHNIQUES` in `__init__.py`.
constexpr std::pair<std::string_view, bool Techniques::*> kSwitches[] = {
    {"bitsets", &Techniques::bitsets},
    {"elimination", &Techniques::elimination},
    {"enumeration", &Techniques::enumeration},
    {"probing", &Techniques::probing},
    {"components", &Techniques::components},
    {"parity", &Techniques::parity},
    {"bound", &Techniques::bound},
    {"squares", &Techniques::squares},
    {"covers", &Techniques::covers},
    {"lockstep", &Techniques::lockstep},
    {"deepening", &Techniques::deepening},
    {"dominance", &Techniques::dominance},
    {"swaps", &Techniques::swaps},
    {"relaxation", &Techniques::relaxation},
    {"cuts", &Techniques::cuts},
    {"sparsity", &Techniques::sparsity},
    {"patience", &Techniques::patience},
};

}  // namespace bnr
