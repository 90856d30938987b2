#include <ifcstep/properties.hpp>
#include <ifcstep/units.hpp>

#include "ifc/measures/measure.hpp"

namespace ifcstep {

std::optional<Instance> unit_of_value(const Model& model, const PropertyValue& value) {
    if (value.own_unit) return value.own_unit;
    const ifc::UnitType* type = value.type ? ifc::unit_type_of(*value.type) : nullptr;
    return type ? ifc::declared_unit(model, *type) : std::nullopt;
}

std::optional<Instance> unit_of(const Property& property) {
    const std::vector<PropertyValue> values = values_of(property);
    return values.empty() ? std::nullopt : unit_of_value(property.instance.model(), values.front());
}

}  // namespace ifcstep
