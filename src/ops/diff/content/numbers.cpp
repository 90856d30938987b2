#include "ops/diff/content/numbers.hpp"

#include <algorithm>
#include <cmath>

#include "ifc/attributes.hpp"

namespace ifcstep::ops::diffing {
namespace {

/// The standard's, in the project's unit.
constexpr double default_precision = 1e-5;
/// In metres. Some files declare a centimetre or more, which would hide real changes.
constexpr double coarsest_precision = 1e-3;
constexpr double finest_precision = 1e-12;
/// What printing 15 digits and converting them can lose.
constexpr double printing_error = 1e-13;
constexpr double computed_size_error = 1e-7;
/// In SI units, real amounts can be tiny: a vapour permeability is about 1e-12.
constexpr Tolerance physical_tolerance{1e-18, 1e-9};

double metres_in(const ifc::ProjectUnits& units) {
    return units[ifc::length_type()].size.value_or(ifc::UnitSize()).scale;
}

double nth_root(double amount, int root) {
    return root == 1 ? amount : root == 2 ? std::copysign(std::sqrt(std::abs(amount)), amount) : std::cbrt(amount);
}

bool is_ratio(const Type* type) {
    return type != nullptr && (type->keyword().ends_with("RATIOMEASURE") || type->keyword() == "IFCPARAMETERVALUE");
}

bool is_attribute(const Place& place, std::string_view entity, std::string_view attribute) {
    return place.attribute() != nullptr && place.attribute()->name() == attribute && place.holder().is_a(entity);
}

/// A parameter on a line counts in lengths of the line's vector.
std::optional<double> magnitude_of_trimmed_line(const Place& place) {
    if (!is_attribute(place, "IfcTrimmedCurve", "Trim1") && !is_attribute(place, "IfcTrimmedCurve", "Trim2")) {
        return std::nullopt;
    }
    const std::optional<Instance> line = ifc::instance_at(place.holder(), "BasisCurve");
    const std::optional<Instance> vector = line ? ifc::instance_at(*line, "Dir") : std::nullopt;
    const std::optional<double> magnitude = vector ? ifc::value_at(*vector, "Magnitude").if_real() : std::nullopt;
    return magnitude > 0 ? magnitude : std::nullopt;
}

/// Beyond 15 digits, every real is.
bool is_whole(double number) { return number == std::floor(number) && std::abs(number) < 1e15; }

}  // namespace

Place::Place(Instance holder, const Attribute* attribute) : holder_(holder), attribute_(attribute) {
    if (attribute == nullptr) return;
    type_ = &attribute->type();
    cursor_ = ifc::MeasureCursor(holder, *attribute);
}

Place Place::member(std::size_t index) const {
    Place inner = *this;
    inner.type_ =
        type_ != nullptr && type_->resolved().kind() == TypeKind::aggregate ? type_->resolved().base() : nullptr;
    inner.index_ = index;
    inner.cursor_ = cursor_.member(index);
    return inner;
}

Place Place::inside(const Typed& typed) const {
    Place inner = *this;
    inner.type_ = holder_.model().schema().find_type(typed.type_name);
    inner.cursor_ = cursor_.inside(typed);
    return inner;
}

bool Tolerance::allows(double left, double right) const {
    if (!std::isfinite(left) || !std::isfinite(right)) return left == right || (std::isnan(left) && std::isnan(right));
    left = nth_root(left, root);
    right = nth_root(right, root);
    return std::abs(left - right) <= absolute + relative * std::max(std::abs(left), std::abs(right));
}

double Tolerance::steps(double amount) const {
    const double count = std::asinh(nth_root(amount, root) * relative / absolute) / relative;
    return std::isfinite(count) ? count : 0;
}

double precision_of(const Model& model) {
    double precision = 0;
    for (const Instance context : ifc::all_of_entity(model, "IfcGeometricRepresentationContext")) {
        precision = std::max(precision, ifc::value_at(context, "Precision").if_real().value_or(0));
    }
    const double metres = (precision > 0 ? precision : default_precision) * metres_in(ifc::ProjectUnits(model));
    return metres > finest_precision ? std::min(metres, coarsest_precision) : finest_precision;
}

Numbers::Numbers(const Model& model, double precision)
    : units_(model), metres_per_unit_(metres_in(units_)), length_tolerance_{precision, printing_error} {}

std::optional<Amount> Numbers::amount_of(const Value& value, const Place& place) const {
    if (!value.is_real() && !value.is_integer()) return std::nullopt;
    const ifc::Measure measure = indirect_.measure_of(place.holder(), place.index(), place.cursor().measure_of(value));
    if (value.is_integer() && measure.is_plain()) return std::nullopt;

    Amount amount{.written = value.as_real(), .unit = units_.unit_of(measure), .tolerance = {}};
    if (const std::optional<double> magnitude = measure.is_plain() ? magnitude_of_trimmed_line(place) : std::nullopt) {
        amount.unit = ifc::si_unit(ifc::length_type(), *magnitude * metres_per_unit_);
    }
    const ifc::UnitSize size = amount.unit.size.value_or(ifc::UnitSize());
    const bool is_fixed = measure.type != nullptr && measure.type->is_fixed;
    amount.in_si = is_fixed ? amount.written : amount.written * size.scale + size.zero;
    const bool is_precision = is_attribute(place, "IfcGeometricRepresentationContext", "Precision");
    amount.tolerance = is_precision ? physical_tolerance : tolerance_for(amount.unit, place.type());
    amount.is_customary = is_precision || is_attribute(place, "IfcVector", "Magnitude");
    return amount;
}

Tolerance Numbers::tolerance_for(const ifc::Unit& unit, const Type* type) const {
    const ifc::Dimensions dimensions = unit.size.value_or(ifc::UnitSize()).dimensions;
    if (dimensions == ifc::Dimensions{1}) return length_tolerance_;
    if (dimensions == ifc::Dimensions{2} || dimensions == ifc::Dimensions{3}) {
        return {length_tolerance_.absolute, computed_size_error, dimensions[0]};
    }
    if (dimensions != ifc::Dimensions{}) return physical_tolerance;
    return unit.type == &ifc::angle_type() || is_ratio(type) ? ratio_tolerance : plain_tolerance;
}

bool is_same_unit(const ifc::Unit& before, const ifc::Unit& after) {
    // Nearly all are, and this is far quicker than working out a conversion.
    if (before.size && after.size && before.type == after.type && before.size->scale == after.size->scale &&
        before.size->zero == after.size->zero && before.size->dimensions == after.size->dimensions) {
        return true;
    }
    const std::optional<ifc::Conversion> conversion = ifc::Conversion::between(before, after);
    return conversion && conversion->is_identity();
}

bool is_another_unit(const ifc::Unit& before, const ifc::Unit& after) {
    const std::optional<ifc::Conversion> conversion = ifc::Conversion::between(before, after);
    return conversion && !conversion->is_identity() && ifc::symbol_of(before) != ifc::symbol_of(after);
}

bool have_same_units(const Numbers& before, const Numbers& after) {
    return std::ranges::all_of(ifc::unit_types(), [&](const ifc::UnitType& type) {
        return is_same_unit(before.units()[type], after.units()[type]);
    });
}

Likeness likeness_of(const Amount& before, const Amount& after) {
    const bool is_written_alike = plain_tolerance.allows(before.written, after.written);
    const bool have_one_dimension =
        before.unit.size && after.unit.size && before.unit.size->dimensions == after.unit.size->dimensions;
    if (!have_one_dimension && !is_same_unit(before.unit, after.unit)) return Likeness::different;
    if (before.written == after.written && (before.is_customary || is_same_unit(before.unit, after.unit))) {
        return Likeness::same;
    }
    if (!before.tolerance.allows(before.in_si, after.in_si)) return Likeness::different;
    if (have_one_dimension && !ifc::is_same_scale(before.unit.size->scale, after.unit.size->scale)) {
        return is_written_alike ? Likeness::same : Likeness::converted;
    }
    if (have_one_dimension && before.unit.size->zero != after.unit.size->zero) return Likeness::converted;
    // Rounding does not make one whole number of another, however large they are.
    const bool are_whole = is_whole(before.written) && is_whole(after.written) && before.written != after.written;
    return are_whole ? Likeness::different : Likeness::same;
}

Likeness likeness_of(const Meaning& before, const Numbers& old_numbers, const Meaning& after,
                     const Numbers& new_numbers) {
    if (!plain_tolerance.allows(before.scale, after.scale)) return Likeness::different;
    Likeness likeness = Likeness::same;
    const Placement& old_place = before.placement;
    const Placement& new_place = after.placement;
    for (std::size_t i = 0; i < old_place.origin.size(); ++i) {
        if (!ratio_tolerance.allows(old_place.x[i], new_place.x[i]) ||
            !ratio_tolerance.allows(old_place.z[i], new_place.z[i]) ||
            !old_numbers.length_tolerance().allows(old_place.origin[i] * old_numbers.metres_per_unit(),
                                                   new_place.origin[i] * new_numbers.metres_per_unit())) {
            return Likeness::different;
        }
        if (old_numbers.metres_per_unit() != new_numbers.metres_per_unit() &&
            !plain_tolerance.allows(old_place.origin[i], new_place.origin[i])) {
            likeness = Likeness::converted;
        }
    }
    return likeness;
}

}  // namespace ifcstep::ops::diffing
