#include "count/oracle.hpp"

namespace bnr {

Oracle::Oracle(const Kernel<Cheapest>& kernel, Parity& parity, const Ordering& ordering,
               const Techniques& techniques)
    : kernel_(kernel),
      domains_(parity.domains()),
      search_(kernel, parity, ordering, techniques),
      optima_(domains_),
      scratch_(kernel.size()) {}

Cost Oracle::optimum(Component component, Cost most) {
    if (const Cost* known = optima_.find(component)) return *known <= most ? *known : kInfinite;
    search_.start(component, most + 1);
    search_.run(kEndless);
    const Cost found = search_.take_best(scratch_, kInfinite);
    if (found < kInfinite) optima_.store(component, found);
    return found;
}

Cost Oracle::optimum(const Partition& partition, Cost most) {
    Cost sum = settle(kernel_, domains_, partition, scratch_);
    for (const Component& component : partition.components) {
        const bool last = &component == &partition.components.back();
        sum += last ? optimum(component, most - sum) : optimum(component);
        if (Cheapest::is_zero(sum)) return kInfinite;
    }
    return sum <= most ? sum : kInfinite;
}

}  // namespace bnr
