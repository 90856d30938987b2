#pragma once

#include <ifcstep/diff.hpp>
#include <ifcstep/model.hpp>

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

namespace ifcstep::test {

/// "40: Name Tag; 50: Name", by the ids of the older model.
std::string names_in(const std::vector<ChangedInstance>& changes);

struct ExportOptions {
    std::uint64_t seed = 1;
    /// Each coordinate of a point moves by up to this, and every other real in its last digits.
    double rounding = 0;
    /// Each reference to a point, a direction or an axis placement gets a copy of its own.
    bool copies = false;
};

/// As another export would be: with other ids, another order of records and within sets, and new GlobalIds for all
/// but objects.
Model exported(const Model& model, const ExportOptions& options = {});

using Replacements = std::initializer_list<std::pair<std::string_view, std::string_view>>;

/// With the first of each text replaced, which must be there.
Model replaced(const Model& model, Replacements replacements);

/// The differences by GlobalId from an export of `after`: `names_in` them, then "+2" for those added and "-1" for
/// those removed.
std::string export_diff(const Model& before, const Model& after);

/// Gives one attribute a value of another meaning, as one edit. False where it knows none.
bool change_value(Instance instance, std::size_t position, std::uint64_t seed);

/// Those that are not part of an owner history.
std::vector<Instance> instances_that_count(const Model& model);

}  // namespace ifcstep::test
