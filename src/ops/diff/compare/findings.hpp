#pragma once

// Compares two instances one step deep: what their references lead to is left as further pairs to compare.

#include <ifcstep/diff.hpp>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ops/diff/compare/attribute_pairs.hpp"
#include "ops/diff/content/side.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ops::diffing {

/// Of one difference.
inline constexpr std::size_t most_details = 8;

/// A place in an attribute that differs, or that may.
struct Lead {
    /// The way there from the attribute, such as `[2]`. Often empty.
    std::string step;
    std::optional<Value> before;
    std::optional<Value> after;
    /// If set, it differs only if these do.
    std::optional<Pair> inner{};
    std::string before_unit{};
    std::string after_unit{};
};

/// An attribute, an attachment or a property. It differs if one of its leads does.
struct Finding {
    std::string name;
    std::optional<Value> before;
    std::optional<Value> after;
    std::vector<Lead> leads;
    /// A complex property: its one lead's findings are worth listing in its place.
    bool is_group = false;
};

/// One that is known to differ.
inline Finding plain_finding(std::string name, const std::optional<Value>& before, const std::optional<Value>& after) {
    return {std::move(name), before, after, {{"", before, after}}};
}

/// Whether two handles are to the very same value of one record. O(1).
inline bool is_one_value(const std::optional<Value>& left, const std::optional<Value>& right) {
    using detail::Access;
    if (!left || !right) return !left && !right;
    return Access::cells(*left).text == Access::cells(*right).text && Access::offset(*left) == Access::offset(*right);
}

/// Linear in the two instances, their attachments and their properties.
std::vector<Finding> findings_of(Sides& sides, const Pair& pair);

// Its parts.

/// Nothing if the attribute is the same.
std::vector<Lead> leads_in(Sides& sides, const SlotPair& slots);

/// Gives an attribute's finding its name, or nothing to leave the attribute out.
using Naming = std::function<std::optional<std::string>(const SlotPair&)>;
void compare_attributes(Sides& sides, const Pair& pair, const Naming& naming, std::vector<Finding>& findings);

std::vector<Instance> attachments_of(const Graph& graph, Instance instance);
void compare_attachments(Sides& sides, std::vector<Instance> before, std::vector<Instance> after,
                         std::string_view prefix, std::vector<Finding>& findings);

}  // namespace ifcstep::ops::diffing
