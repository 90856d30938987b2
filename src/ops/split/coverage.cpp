#include "ops/split/coverage.hpp"

#include <algorithm>

#include "ifc/ownership/targets.hpp"

namespace ifcstep::splitting {

void Coverage::add(const ifc::Closure& closure) {
    auto trim = closure.trims.begin();
    for (const detail::ShortSlot slot : closure.slots) {
        const auto first = trim;
        while (trim != closure.trims.end() && trim->instance.index() == slot) ++trim;
        if (trim == first) {
            marks_[slot] |= whole;
        } else {
            add_trimmed(closure, {first, trim});
        }
    }
}

void Coverage::add_trimmed(const ifc::Closure& closure, std::span<const ifc::Trim> trims) {
    const Instance holder = trims.front().instance;
    marks_[holder.index()] |= trimmed;
    bool has_all = true;
    const auto add_link = [&](Instance target) {
        if (closure.contains(target)) {
            links_.insert(key_of(holder, target));
        } else {
            has_all = false;
        }
    };
    for (std::size_t position = 0; position < holder.size(); ++position) {
        const auto trim = std::ranges::find(trims, position, &ifc::Trim::position);
        if (trim != trims.end() && trim->few_members) {
            has_all = false;
            std::ranges::for_each(*trim->few_members, add_link);
        } else {
            ifc::for_each_target(holder[position], add_link);
        }
    }
    // All that it has lost are references that dangle.
    if (has_all) marks_[holder.index()] |= whole;
}

}  // namespace ifcstep::splitting
