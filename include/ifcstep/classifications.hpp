#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>

#include <optional>
#include <string>
#include <vector>

namespace ifcstep {

/// One entry of a classification system that an object is filed under. Texts that the file lacks are empty.
struct Classification {
    /// The IfcClassificationReference or IfcClassificationNotation; or the IfcClassification, if no entry is named.
    Instance instance;
    /// The code, such as "21.22".
    std::string identification;
    std::string name;
    std::string location;
    /// The IfcClassification at the top of the entry's chain.
    std::optional<Instance> system;
    std::string system_name;
    /// True where it comes from the object's type.
    bool inherited = false;
};

struct ClassificationOptions {
    /// Include the type's entries, of those systems in which the object has none.
    bool inherit = true;
};

/// The entries of an object, a type or a material, its own first. Linear in the referrers of the object and
/// of its type. Throws only for a removed instance.
/// To add one, call `relate("IfcRelAssociatesClassification", reference, objects)`.
IFCSTEP_API std::vector<Classification> classifications_of(Instance object, const ClassificationOptions& options = {});

}  // namespace ifcstep
