#include "query/evaluate/list_reader.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>

#include "query/values.hpp"

namespace ifcstep::query {
namespace {

constexpr std::size_t shortest_remembered_list = 32;

/// The first item of one instance is that instance, so this step only marks the target as one that is reached.
Address target_alone(const Address& address) {
    return {.steps = address.steps.empty() ? std::vector<Step>() : std::vector<Step>{Index{0}},
            .target = address.target};
}

PathValue picked(PathValue value, const Pick& pick) {
    if (value.kind == PathValue::Kind::nothing) return value;
    const bool is_list = value.kind == PathValue::Kind::list;
    if (!pick.position) return integer_value(is_list ? value.items.size() : 1);
    if (!is_list) return pick.position == 0U ? std::move(value) : PathValue();
    return *pick.position < value.items.size() ? std::move(value.items[*pick.position]) : PathValue();
}

}  // namespace

ListReader::ListReader(const Model& model, const Address& address)
    : steps_(address.steps), picks_(address.picks), target_(model, {target_alone(address)}) {}

PathValue ListReader::read(Instance object, Navigator& navigator) {
    fault_.clear();
    reached_.start_at(object);
    std::optional<Waypoint> last_shared;
    std::size_t longest = 0;
    for (std::size_t taken = 0; taken < steps_.size();) {
        navigator.advance(reached_, steps_[taken++]);
        longest = std::max(longest, reached_.instances.size());
        if (reached_.instances.size() != 1 || longest >= shortest_remembered_list) continue;
        last_shared = Waypoint(taken, reached_.instances.front(), reached_.is_list);
        if (const auto known = known_.find(*last_shared); known != known_.end()) {
            fault_ = known->second.second;
            return known->second.first;
        }
    }
    PathValue value = read_targets();
    longest = std::max(longest, value.items.size());
    for (const Pick& pick : picks_) value = picked(std::move(value), pick);
    if (last_shared && longest >= shortest_remembered_list && value.items.size() < shortest_remembered_list)
        known_.try_emplace(*last_shared, value, fault_);
    return value;
}

PathValue ListReader::read_targets() {
    if (!reached_.is_list) return read_target(reached_.single().value_or(Instance()));
    std::vector<PathValue> items;
    items.reserve(reached_.instances.size());
    for (const Instance owner : reached_.instances) {
        PathValue value = read_target(owner);
        // Lists of instances are joined, as they are by a step. A point's coordinates stay together.
        const bool is_joined =
            value.kind == PathValue::Kind::list && (target_.address(0).keyword() != nullptr || value.items.empty() ||
                                                    value.items.front().kind == PathValue::Kind::instance);
        if (is_joined) {
            std::ranges::move(value.items, std::back_inserter(items));
        } else {
            items.push_back(std::move(value));
        }
    }
    return list_value(std::move(items));
}

PathValue ListReader::read_target(Instance owner) {
    if (owner == Instance()) return {};
    target_.load(owner);
    const Field field = target_.field(0);
    if (fault_.empty()) fault_ = field.fault;
    return target_.read(0, field);
}

}  // namespace ifcstep::query
