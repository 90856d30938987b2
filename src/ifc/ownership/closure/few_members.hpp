#pragma once

// Which few members of a very long list are in a closure, without reading the list.

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/compiler.hpp"
#include "ifc/ownership/ownership.hpp"

namespace ifcstep::ifc {

/// Those of `some` and `others` that the attribute lists, in its order. Nothing if it is as cheap to read the list, or
/// if that has one of them twice.
std::optional<std::vector<Instance>> few_members(Instance holder, std::size_t position,
                                                 std::span<const detail::ShortSlot> some,
                                                 std::span<const detail::ShortSlot> others);

/// Whether the attribute is a list that `few_members` may spare reading.
bool is_long_list(const Referrer& attribute);

/// The members of each long list that have been met so far.
class ListedMembers {
public:
    IFCSTEP_NOINLINE void add(const Referrer& attribute, Instance member);
    std::span<const detail::ShortSlot> in(Instance holder, std::size_t position) const;

private:
    std::map<std::pair<std::size_t, std::size_t>, std::vector<detail::ShortSlot>> members_;
};

}  // namespace ifcstep::ifc
