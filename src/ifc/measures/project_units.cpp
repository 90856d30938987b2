#include <ifcstep/model.hpp>

#include "base/power.hpp"
#include "ifc/attributes.hpp"
#include "ifc/measures/measure.hpp"

namespace ifcstep::ifc {

std::optional<Instance> find_project(const Model& model) {
    for (const std::string_view entity : {"IfcProject", "IfcProjectLibrary"}) {
        const std::vector<Instance> projects = all_of_entity(model, entity);
        if (!projects.empty()) return projects.front();
    }
    return std::nullopt;
}

std::vector<Instance> declared_units(const Model& model) {
    const auto project = find_project(model);
    const auto assignment = project ? instance_at(*project, "UnitsInContext") : std::nullopt;
    return assignment ? instances_in(value_at(*assignment, "Units")) : std::vector<Instance>();
}

std::optional<Instance> declared_unit(const Model& model, const UnitType& type) {
    for (const Instance unit : declared_units(model)) {
        if (declared_unit_type(unit) == &type) return unit;
    }
    return std::nullopt;
}

ProjectUnits::ProjectUnits() {
    units_.reserve(unit_types().size());
    for (const UnitType& type : unit_types()) units_.push_back(si_unit(type));
}

ProjectUnits::ProjectUnits(const Model& model) : ProjectUnits() {
    for (const Instance declared : declared_units(model)) {
        const UnitType* type = declared_unit_type(declared);
        if (!type || units_[index_of(*type)].instance) continue;
        units_[index_of(*type)] = read_unit(declared);
        is_empty_ = false;
    }
}

void ProjectUnits::declare(const Unit& unit) {
    units_[index_of(*unit.type)] = unit;
    is_empty_ = false;
}

const Unit& ProjectUnits::operator[](const UnitType& type) const noexcept { return units_[index_of(type)]; }

Unit ProjectUnits::unit_of(const Measure& measure) const {
    Unit unit = measure.own_unit ? read_unit(*measure.own_unit) : measure.type ? (*this)[*measure.type] : Unit();
    if (unit.size && measure.is_difference) unit.size->zero = 0;
    if (!unit.size || (measure.share == 1 && measure.length_power == 0)) return unit;

    UnitSize size{1 - measure.share + measure.share * unit.size->scale, 0, unit.size->dimensions};
    if (measure.length_power != 0) {
        const std::optional<UnitSize>& length = (*this)[length_type()].size;
        if (!length) return (*this)[length_type()];
        size.scale *= real_power(length->scale, measure.length_power);
        size.dimensions[0] += measure.length_power;
    }
    return {nullptr, std::nullopt, size};
}

Unit ProjectUnits::project_unit_of(const Measure& measure) const {
    Measure usual = measure;
    if (usual.type) usual.own_unit.reset();
    return unit_of(usual);
}

std::optional<Conversion> ProjectUnits::to_si(const Measure& measure) const {
    const Unit unit = unit_of(measure);
    if (!unit.size) return std::nullopt;
    return Conversion::between(unit, {unit.type, std::nullopt, UnitSize{1, 0, unit.size->dimensions}});
}

}  // namespace ifcstep::ifc
