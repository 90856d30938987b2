#pragma once

#include <ifcstep/instance.hpp>
#include <ifcstep/schema.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace ifcstep::ops::diffing {

/// One attribute of one instance.
struct Slot {
    Instance instance;
    /// Nothing where the entity lacks the attribute.
    std::optional<std::size_t> position;

    /// Nothing where the record lacks it.
    std::optional<Value> value() const {
        return position && *position < instance.size() ? std::optional(instance[*position]) : std::nullopt;
    }
    /// Null where no schema declares it.
    const Attribute* attribute() const { return position ? instance.attribute_at(*position) : nullptr; }
};

struct SlotPair {
    Slot before;
    Slot after;

    /// The attribute's name, or else its position from 1.
    std::string name() const;
};

/// Paired by name, so that the two may be of different entities or releases.
std::vector<SlotPair> pair_attributes(Instance before, Instance after);

}  // namespace ifcstep::ops::diffing
