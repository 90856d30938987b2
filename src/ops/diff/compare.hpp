#pragma once

#include <ifcstep/diff.hpp>
#include <ifcstep/schema.hpp>

#include <functional>
#include <string_view>
#include <vector>

namespace ifcstep::ifc {

/// Whether the order of a value's members means nothing. `attribute` may be null.
bool is_unordered(const Attribute* attribute);

/// Whether two values of an attribute count as the same. The attribute is null where no schema declares it.
using SameValue = std::function<bool(const Value& before, const Value& after, const Attribute* attribute)>;

/// Appends the attributes that differ, paired by name, each with `prefix` before its name. One that an instance
/// lacks counts as unset.
void compare_attributes(Instance before, Instance after, const SameValue& is_same, std::string_view prefix,
                        std::vector<Difference>& differences);

Diff diff_by_id(const Model& before, const Model& after);
Diff diff_by_global_id(const Model& before, const Model& after);

}  // namespace ifcstep::ifc
