#pragma once

// IFC2X3 has no IfcAirTerminal, but an IfcFlowTerminal whose type is an IfcAirTerminalType. An IDS names it as IFC4
// does.

#include <ifcstep/schema.hpp>

#include <string_view>
#include <vector>

#include "ops/ids/constraint.hpp"

namespace ifcstep::ids {

struct TypedEntity {
    /// IFCAIRTERMINAL
    std::string_view name;
    /// IfcFlowTerminal. It may be abstract; then its subtypes are meant.
    const Entity* occurrence = nullptr;
    /// IfcAirTerminalType
    const Entity* type = nullptr;
};

/// Those of a schema whose names are allowed. Linear in the schema.
std::vector<TypedEntity> typed_entities(const Schema& schema, const Constraint& name);

}  // namespace ifcstep::ids
