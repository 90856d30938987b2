#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/diagnostic.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/value.hpp>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

// Values as people type them: `North wall`, `2.5`, `true`, `SOLIDWALL`, `#12`, `0, 0, 1`.

struct SetReport {
    /// The values that differed from the text.
    std::size_t changed_values = 0;
    /// A name that looks misspelt, a number that may be in another unit, objects that a path leads nowhere from.
    std::vector<Diagnostic> warnings;
};

/// Sets what a path (see path.hpp) names in every object to the value that `text` spells, converted to its type.
/// `$` unsets it. A property is made where it is missing. Where several types would do, the text may name one:
/// `IfcLengthMeasure(2.5)`. Numbers are in the project's units, and a property with a unit of its own keeps it.
/// The text that the path reads already changes nothing.
///
/// `type`, `material`, `container`, `storey`, `group`, `classification` and their kin give the object the instance that
/// the text names, by name, GlobalId or `#id`; `type.Name` renames that instance for all who share it. `x`, `easting`
/// and `rotation_z` move the object with its parts, and `class` calls `reclass`.
///
/// It is one transaction, and costs what `resolve_paths` does. It throws an `Error`, and nothing changes, for an
/// ambiguous or read-only path, for text that does not fit, for a value outside its type's range or form, and for a
/// GlobalId that is malformed or taken.
IFCSTEP_API SetReport set_by_path(std::span<const Instance> objects, std::string_view path, std::string_view text);
/// The same for one object, fit for a loop: the names of sets and properties are looked up among what that object has.
IFCSTEP_API SetReport set_by_path(Instance object, std::string_view path, std::string_view text);

/// The same for each `SELECTOR.PATH=VALUE` in turn, on all that `select` finds. The model's names are listed only once.
/// This is the command's `--set`. For the sake of older scripts, a number that is nearer to the present value in the
/// property's own unit is read in that, with a warning; `4 mm` and `4 m` leave no doubt.
IFCSTEP_API SetReport set_by_path(Model& model, std::span<const std::string> assignments);

/// The same for each `PATH=VALUE` in turn, on these objects: the command's `--set` after `--select`. A new path that
/// begins like a selector, such as `IfcWall.Name`, is refused.
IFCSTEP_API SetReport set_by_path(std::span<const Instance> objects, std::span<const std::string> assignments);

/// A plainer `set_by_path`, linear in the objects and their properties. It looks names up among these objects alone,
/// takes a number in the property's own unit, checks neither ranges nor GlobalIds, and warns of nothing.
IFCSTEP_API void set_from_text(std::span<const Instance> objects, std::string_view field, std::string_view text);
IFCSTEP_API void set_from_text(Instance object, std::string_view field, std::string_view text);

/// The same from `SELECTOR.PATH=VALUE`.
IFCSTEP_API void set_from_text(Model& model, std::string_view assignment);

}  // namespace ifcstep
