#pragma once

#include <ifcstep/instance.hpp>
#include <ifcstep/value.hpp>

#include <span>
#include <string>
#include <string_view>

namespace ifcstep {

// Values as people type them: `North wall`, `2.5`, `true`, `SOLIDWALL`, `#12`, `0, 0, 1`.

/// Gives every object's `field` the value that `text` spells, converted to the field's type; `$` unsets it.
/// A field is an attribute (`Name`), or a property or quantity (`Pset_WallCommon.FireRating`), which is made
/// where it is missing. Where several types would do, the text may name one: `IfcLengthMeasure(2.5)`.
///
/// It is one transaction, linear in the objects and their properties. If the text does not fit, the `Error`
/// names the instance and the field, and nothing changes.
void set_from_text(std::span<const Instance> objects, std::string_view field, std::string_view text);
void set_from_text(Instance object, std::string_view field, std::string_view text);

/// The same from `SELECTOR.Attribute=VALUE` or `SELECTOR.Pset.Property=VALUE`, for all that `select` finds.
void set_from_text(Model& model, std::string_view assignment);

}  // namespace ifcstep
