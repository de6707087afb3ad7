// A bounded memory of solved components.
//
// The key is the whole subproblem: its vertices, the labels left to each, and the state at the far
// end of each hanging link. Keys are compared in full, so a hit is never a coincidence of hashes.
// Forgetting costs only time, so a full cache is simply emptied.
#pragma once

#include <string_view>
#include <unordered_map>

#include "infer/components.hpp"
#include "schedule/options.hpp"

namespace bnr {

template <class Entry>
class Cache {
public:
    explicit Cache(const Domains& domains)
        : domains_(domains), capacity_(std::min(tuning::kCacheBytes, bytes_left / 3)) {}

    const Entry* find(Component component) {
        describe(component);
        const auto found = entries_.find(key_);
        return found == entries_.end() ? nullptr : &found->second;
    }

    void store(Component component, const Entry& entry) {
        if (bytes_ > capacity_) entries_.clear(), bytes_ = 0;
        describe(component);
        const std::int64_t before = bytes_left;
        entries_.insert_or_assign(key_, entry);
        bytes_ += before - bytes_left;
    }

private:
    using Key = Vec<std::uint32_t>;
    struct Hash {
        std::size_t operator()(const Key& key) const {
            const auto* bytes = reinterpret_cast<const char*>(key.data());
            return std::hash<std::string_view>()({bytes, key.size() * sizeof key[0]});
        }
    };

    void describe(Component component) {
        domains_.budget().spend(20 + 2 * component.size());
        key_.clear();
        for (const Member member : component) {
            key_.push_back(member.vertex);
            key_.push_back(domains_[member.vertex]);
            for (Labels ports = member.hanging; ports; ports &= ports - 1) {
                const Port& port = domains_.network().port(member.vertex, ports);
                // Set apart from the numbers of vertices.
                key_.push_back(~Labels{first_state_at(port.back(), domains_[port.neighbour])});
            }
        }
    }

    const Domains& domains_;
    std::int64_t capacity_, bytes_ = 0;
    Key key_;
    std::unordered_map<Key, Entry, Hash, std::equal_to<>, Counted<std::pair<const Key, Entry>>>
        entries_;
};

}  // namespace bnr
