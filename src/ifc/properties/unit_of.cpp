#include <ifcstep/properties.hpp>
#include <ifcstep/units.hpp>

#include "ifc/attributes.hpp"
#include "ifc/measures/measure.hpp"
#include "ifc/properties/definitions.hpp"

namespace ifcstep {

std::optional<Instance> unit_of(const Property& property) {
    const Instance holder = ifc::instance_at(property.instance, "EnumerationReference").value_or(property.instance);
    const std::string_view attribute = property.kind == PropertyKind::table ? "DefiningUnit" : "Unit";
    if (const auto unit = ifc::instance_at(holder, attribute)) return unit;
    const Type* values = ifc::type_of_values(property);
    const ifc::UnitType* type = values ? ifc::unit_type_of(*values) : nullptr;
    return type ? ifc::declared_unit(property.instance.model(), *type) : std::nullopt;
}

}  // namespace ifcstep
