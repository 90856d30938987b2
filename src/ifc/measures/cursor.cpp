// The numbers whose measure or unit the schema does not tell.

#include <ifcstep/schema.hpp>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "ifc/attributes.hpp"
#include "ifc/measures/measure.hpp"
#include "ifc/measures/parameters.hpp"

namespace ifcstep::ifc {

struct MeasureCursor::Rule {
    enum class Reading {
        own_unit,          ///< In the unit that the other attribute names.
        enumeration_unit,  ///< In the Unit of the enumeration that the other attribute names.
        series_unit,       ///< In the Unit of the time series that lists the instance.
        column_unit,       ///< In the Unit of its column, in the table that lists the instance.
        map_unit,          ///< In a unit of the reference system that the other attribute names.
        map_scale,         ///< In that system's unit per length of the project.
        axis_scale,        ///< The same, but a mere factor in an IfcMapConversionScaled.
        length,            ///< A length that the schema declares as a bare real.
        per_length,        ///< Its reciprocal.
        per_area,          ///< The square of that.
        coefficient,       ///< The nth of a polynomial from length to length.
        difference,        ///< Of two temperatures.
        curve_parameter,   ///< On the curve that the other attribute names.
        surface_u,         ///< On the surface that the other attribute names.
        surface_v,
    };

    std::string_view entity;
    /// Separated by blanks. A release may lack some.
    std::string_view attributes;
    Reading reading;
    std::string_view other{};

    static const Rule* find(Instance instance, const Attribute& attribute);

    bool is_parameter() const noexcept {
        return reading == Reading::curve_parameter || reading == Reading::surface_u || reading == Reading::surface_v;
    }
    /// Whether it depends on the number, on its type or on its place in a list.
    bool varies() const noexcept {
        return reading == Reading::column_unit || reading == Reading::map_unit || reading == Reading::coefficient ||
               is_parameter();
    }
    Measure apply(Measure declared, Instance instance, std::size_t index, const Value& number) const;
};

namespace {

std::optional<Instance> unit_of_referrer(Instance instance, std::string_view entity) {
    for (const Instance referrer : instance.referrers()) {
        if (referrer.is_a(entity)) return instance_at(referrer, "Unit");
    }
    return std::nullopt;
}

std::optional<Instance> unit_of_column(Instance row, std::size_t index) {
    for (const Instance table : row.referrers()) {
        const List columns = value_at(table, "Columns").if_list().value_or(List());
        const auto column = index < columns.size() ? columns[index].if_instance() : std::nullopt;
        if (column) return instance_at(*column, "Unit");
    }
    return std::nullopt;
}

std::optional<Instance> unit_of_map(std::optional<Instance> system, const UnitType* type) {
    if (!system) return std::nullopt;
    for (const std::string_view attribute : {"MapUnit", "AngleUnit", "HeightUnit", "Unit"}) {
        const auto unit = instance_at(*system, attribute);
        if (unit && (attribute == "MapUnit" ? type == &length_type() : declared_unit_type(*unit) == type)) return unit;
    }
    return std::nullopt;
}

/// A map that names no unit has the project's, unless its Scale says otherwise.
bool scale_converts_units(Instance operation) {
    return !fits_ratio(value_at(operation, "Scale").if_real().value_or(1), 1);
}

const Type& innermost(const Type& type) noexcept {
    const Type* inner = &type;
    while (inner->base()) inner = inner->base();
    return *inner;
}

}  // namespace

const MeasureCursor::Rule* MeasureCursor::Rule::find(Instance instance, const Attribute& attribute) {
    using enum Reading;
    static constexpr auto rules = std::to_array<Rule>({
        {"IfcPropertySingleValue", "NominalValue", own_unit, "Unit"},
        {"IfcPropertyBoundedValue", "UpperBoundValue LowerBoundValue SetPointValue", own_unit, "Unit"},
        {"IfcPropertyListValue", "ListValues", own_unit, "Unit"},
        {"IfcPropertyTableValue", "DefiningValues", own_unit, "DefiningUnit"},
        {"IfcPropertyTableValue", "DefinedValues", own_unit, "DefinedUnit"},
        {"IfcPropertyEnumeration", "EnumerationValues", own_unit, "Unit"},
        {"IfcPropertyEnumeratedValue", "EnumerationValues", enumeration_unit, "EnumerationReference"},
        {"IfcPhysicalQuantity", "LengthValue AreaValue VolumeValue CountValue WeightValue TimeValue NumberValue",
         own_unit, "Unit"},
        {"IfcMeasureWithUnit", "ValueComponent", own_unit, "UnitComponent"},
        {"IfcTimeSeriesValue", "ListValues", series_unit},
        {"IfcIrregularTimeSeriesValue", "ListValues", series_unit},
        {"IfcTableRow", "RowCells", column_unit},

        {"IfcMapConversion", "Eastings Northings OrthogonalHeight", map_unit, "TargetCRS"},
        {"IfcMapConversion", "Scale", map_scale, "TargetCRS"},
        {"IfcMapConversion", "ScaleY ScaleZ", axis_scale, "TargetCRS"},
        {"IfcRigidOperation", "FirstCoordinate SecondCoordinate Height", map_unit, "TargetCRS"},

        {"IfcGeometricRepresentationContext", "Precision", length},
        {"IfcSpiral", "ConstantTerm", length},
        {"IfcLightSourcePositional", "DistanceAttenuation", per_length},
        {"IfcLightSourcePositional", "QuadricAttenuation", per_area},
        {"IfcPolynomialCurve", "CoefficientsX CoefficientsY CoefficientsZ", coefficient},
        {"IfcSeriesParameterCurve", "CoefficientsX CoefficientsY", coefficient},
        {"IfcStructuralLoadTemperature", "DeltaTConstant DeltaTY DeltaTZ DeltaT_Constant DeltaT_Y DeltaT_Z",
         difference},

        {"IfcTrimmedCurve", "Trim1 Trim2", curve_parameter, "BasisCurve"},
        {"IfcPointOnCurve", "PointParameter", curve_parameter, "BasisCurve"},
        {"IfcPointByDistanceExpression", "DistanceAlong", curve_parameter, "BasisCurve"},
        {"IfcCurveSegment", "SegmentStart SegmentLength", curve_parameter, "ParentCurve"},
        {"IfcSolidModel", "StartParam EndParam CrossSectionPositions", curve_parameter, "Directrix"},
        {"IfcPointOnSurface", "PointParameterU", surface_u, "BasisSurface"},
        {"IfcPointOnSurface", "PointParameterV", surface_v, "BasisSurface"},
        {"IfcRectangularTrimmedSurface", "U1 U2", surface_u, "BasisSurface"},
        {"IfcRectangularTrimmedSurface", "V1 V2", surface_v, "BasisSurface"},
    });
    static const auto by_attribute = [] {
        std::unordered_multimap<std::string_view, const Rule*> index;
        for (const Rule& rule : rules) {
            for (std::string_view rest = rule.attributes; !rest.empty();) {
                const std::string_view name = rest.substr(0, rest.find(' '));
                index.emplace(name, &rule);
                rest.remove_prefix(std::min(name.size() + 1, rest.size()));
            }
        }
        return index;
    }();
    for (auto [each, end] = by_attribute.equal_range(attribute.name()); each != end; ++each) {
        if (instance.is_a(each->second->entity)) return each->second;
    }
    return nullptr;
}

Measure MeasureCursor::Rule::apply(Measure declared, Instance instance, std::size_t index, const Value& number) const {
    const std::optional<Instance> named = other.empty() ? std::nullopt : instance_at(instance, other);
    const auto in = [&](std::optional<Instance> unit) { return Measure{declared.type, unit}; };
    // Where a select allows a length in place of a parameter, it is one.
    if (is_parameter() && declared.type) return declared;
    switch (reading) {
        case Reading::own_unit: return in(named);
        case Reading::enumeration_unit: return in(named ? instance_at(*named, "Unit") : std::nullopt);
        case Reading::series_unit: return in(unit_of_referrer(instance, "IfcTimeSeries"));
        case Reading::column_unit: return in(unit_of_column(instance, index));
        case Reading::map_unit: {
            const auto unit = unit_of_map(named, declared.type);
            return !unit && scale_converts_units(instance) ? Measure() : in(unit);
        }
        case Reading::axis_scale:
        case Reading::map_scale: {
            if (reading == Reading::axis_scale && instance.is_a("IfcMapConversionScaled")) return {};
            const auto unit = unit_of_map(named, &length_type());
            return {.own_unit = unit, .length_power = unit || scale_converts_units(instance) ? -1 : 0};
        }
        case Reading::length: return {&length_type()};
        case Reading::per_length: return {.length_power = -1};
        case Reading::per_area: return {.length_power = -2};
        case Reading::coefficient:
            return index == 0 ? Measure{&length_type()} : Measure{.length_power = 1 - static_cast<int>(index)};
        case Reading::difference: return {.type = declared.type, .is_difference = true};
        case Reading::curve_parameter: return curve_parameter(named, number.if_real().value_or(0));
        case Reading::surface_u: return surface_parameter(named, SurfaceAxis::u, number.if_real().value_or(0));
        case Reading::surface_v: return surface_parameter(named, SurfaceAxis::v, number.if_real().value_or(0));
    }
    return declared;
}

MeasureCursor::MeasureCursor(Instance instance, std::size_t position) {
    if (const Attribute* attribute = instance.attribute_at(position)) *this = MeasureCursor(instance, *attribute);
}

MeasureCursor::MeasureCursor(Instance instance, std::string_view attribute) {
    const Entity* entity = instance.find_declaration();
    if (const Attribute* found = entity ? entity->find_attribute(attribute) : nullptr)
        *this = MeasureCursor(instance, *found);
}

MeasureCursor::MeasureCursor(Instance instance, const Attribute& attribute) : instance_(instance) {
    const TypeKind kind = innermost(attribute.type()).kind();
    is_select_ = kind == TypeKind::select;
    if (!is_select_ && kind != TypeKind::real && kind != TypeKind::number && kind != TypeKind::integer) return;
    measure_.type = unit_type_of(attribute.type());
    const Rule* rule = Rule::find(instance, attribute);
    if (!rule) return;
    if (rule->reading == Rule::Reading::own_unit) unit_attribute_ = rule->other;
    if (rule->varies()) {
        rule_ = rule;
    } else {
        measure_ = rule->apply(measure_, instance, 0, Value());
    }
}

MeasureCursor MeasureCursor::member(std::size_t index) const {
    MeasureCursor inner = *this;
    // A list within a select, such as a complex number, is one cell of its row.
    if (is_select_ || (rule_ && rule_->reading == Rule::Reading::coefficient)) inner.index_ = index;
    return inner;
}

MeasureCursor MeasureCursor::inside(const Typed& typed) const {
    MeasureCursor inner = *this;
    // Some exporters wrap a value where no select asks for it; then the declared type holds.
    if (is_select_) inner.measure_.type = unit_type_of(typed.type_name);
    inner.is_select_ = is_select_ && typed.value.is_typed();
    return inner;
}

Measure MeasureCursor::measure_of(const Value& number) const {
    if (number.is_typed()) {
        const Typed typed = number.as_typed();
        return inside(typed).measure_of(typed.value);
    }
    return rule_ ? rule_->apply(measure_, instance_, index_, number) : measure_;
}

}  // namespace ifcstep::ifc
