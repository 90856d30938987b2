#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>

#include <optional>
#include <string>
#include <vector>

namespace ifcstep {

// Each call is linear in the referrers of the object and of its type, and throws only for a removed instance.
// To give objects a material, call `relate("IfcRelAssociatesMaterial", material, objects)`.

struct MaterialOptions {
    /// An object without a material of its own has its type's.
    bool inherit = true;
    /// Give the layer set or profile set in place of its usage.
    bool skip_usage = false;
};

/// What is associated with an object: a material, a list, a set of layers, profiles or constituents, or a set's usage.
IFCSTEP_API std::optional<Instance> material_of(Instance object, const MaterialOptions& options = {});

/// One material in an object.
struct MaterialPart {
    /// The layer, profile or constituent; else the material itself.
    Instance instance;
    /// The IfcMaterial. A layer of air may have none.
    std::optional<Instance> material;
    /// The material's name.
    std::string name;
    /// A layer's, in the project's unit of length.
    std::optional<double> thickness;
};

/// `material_of`, taken apart, in the file's order.
IFCSTEP_API std::vector<MaterialPart> materials_of(Instance object, const MaterialOptions& options = {});

}  // namespace ifcstep
