#include <ifcstep/error.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/units.hpp>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/measures/measure.hpp"
#include "store/records/access.hpp"

namespace ifcstep {
namespace {

bool is_unit_type(const Schema& schema, std::string_view unit_type) {
    const auto lists = [&](std::string_view enumeration) {
        const Type* type = schema.find_type(enumeration);
        return type && type->find_item(unit_type);
    };
    return unit_type == ifc::money_type().name || lists("IfcUnitEnum") || lists("IfcDerivedUnitEnum");
}

std::optional<double> converted(double amount, const std::optional<ifc::Conversion>& conversion) {
    return conversion ? std::optional((*conversion)(amount)) : std::nullopt;
}

}  // namespace

std::optional<Instance> project_unit(const Model& model, std::string_view unit_type) {
    const std::string item = text::to_upper(unit_type);
    if (!is_unit_type(model.schema(), item)) {
        throw Error(ErrorKind::not_found,
                    text::concat(printable(model.schema_name()), " has no unit type ", printable(item)));
    }
    for (const Instance unit : ifc::declared_units(model)) {
        const auto type =
            unit.is_a("IfcMonetaryUnit") ? ifc::money_type().name : ifc::value_at(unit, "UnitType").if_enumeration();
        if (type == item) return unit;
    }
    return std::nullopt;
}

std::optional<double> unit_scale(Instance unit) {
    const auto size = ifc::read_unit(unit).size;
    return size ? std::optional(size->scale) : std::nullopt;
}

double unit_scale(const Model& model, std::string_view unit_type) {
    const auto unit = project_unit(model, unit_type);
    if (!unit) return 1;
    if (const auto scale = unit_scale(*unit)) return *scale;
    throw Error(ErrorKind::wrong_type, detail::describe(*unit) + " cannot be converted to SI units");
}

double length_scale(const Model& model) { return unit_scale(model, ifc::length_type().name); }

std::optional<double> convert_unit(double amount, Instance from_unit, Instance to_unit) {
    if (!ifc::is_unit(from_unit) || !ifc::is_unit(to_unit)) return std::nullopt;
    return converted(amount, ifc::Conversion::between(ifc::read_unit(from_unit), ifc::read_unit(to_unit)));
}

std::vector<MeasuredValue> measured_values(Instance instance, std::string_view attribute) {
    const Value value = instance[attribute];
    const ifc::ProjectUnits units(instance.model());
    std::vector<MeasuredValue> values;
    ifc::for_each_number(value, {instance, attribute}, [&](const Value& number, const ifc::Measure& measure) {
        const double amount = number.as_real();
        const ifc::Unit unit = units.unit_of(measure);
        const ifc::UnitType* type = measure.type && measure.share == 1 ? measure.type : unit.type;
        values.push_back({amount, type ? type->name : "", unit.instance, converted(amount, units.to_si(measure)),
                          converted(amount, ifc::Conversion::between(unit, units.project_unit_of(measure)))});
    });
    return values;
}

}  // namespace ifcstep
