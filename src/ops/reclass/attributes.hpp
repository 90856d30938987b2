#pragma once

#include <ifcstep/reclass.hpp>

#include <span>
#include <vector>

#include "ifc/object_warnings.hpp"

namespace ifcstep::reclassing {

/// Changes one instance's entity, carries its attributes over by name, and gives those that are lost. It looks at no
/// other instance's needs. Throws a `Refusal` for a mandatory value that it cannot make up.
std::vector<LostValue> carry_over(Instance object, const Entity& entity, std::span<const NamedInput> given,
                                  ifc::ObjectWarnings& warnings);

}  // namespace ifcstep::reclassing
