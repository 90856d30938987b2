#pragma once

// The two ways to store a position. It has been checked, and its scale is settled.

#include <ifcstep/georef.hpp>

#include <string_view>

namespace ifcstep::ifc::georef {

/// Gives every geometric context of the project an operation, and returns that of the 3D model.
Instance write_operations(Instance project, const Georeference& position);

/// Puts the two property sets on the project, and returns ePSet_MapConversion.
Instance write_property_sets(Instance project, const Georeference& position);

/// Takes those sets off the project and the sites, but for the ones that `keeper` has in the usual spelling.
void remove_property_sets(const Model& model, Instance keeper = {});

[[noreturn]] void refuse(std::string_view reason);
/// Because the model's release has no place for `what`.
[[noreturn]] void refuse_to_store(const Model& model, std::string_view what);

}  // namespace ifcstep::ifc::georef
