#pragma once

// A unit, and the conversion from one to another.

#include <ifcstep/instance.hpp>

#include <optional>
#include <string>

#include "ifc/measures/unit_types.hpp"

namespace ifcstep::ifc {

/// An amount in SI units is `amount * scale + zero`.
struct UnitSize {
    double scale = 1;
    double zero = 0;
    Dimensions dimensions{};
};

/// The default is that of a plain number.
struct Unit {
    /// Null for a plain number and for a unit of a USERDEFINED type.
    const UnitType* type = nullptr;
    /// Nothing where no instance declares it, as for the SI unit that a project leaves unsaid.
    std::optional<Instance> instance{};
    /// Nothing for a currency, a context-dependent unit and a damaged one.
    std::optional<UnitSize> size = UnitSize();
};

/// Whether it is an IfcNamedUnit, IfcDerivedUnit or IfcMonetaryUnit.
bool is_unit(Instance instance);
/// The type that a unit says it has, or null.
const UnitType* declared_unit_type(Instance unit);
/// Follows a unit's definition down to SI units.
Unit read_unit(Instance unit);
/// A multiple of the SI unit of a type.
Unit si_unit(const UnitType& type, double scale = 1);
/// "mm", "W/(m²·K)", "EUR". Empty for a plain number.
std::string symbol_of(const Unit& unit);

/// Of an IfcCompoundPlaneAngleMeasure: degrees, minutes, seconds and millionths of a second.
std::optional<double> degrees_in(const Value& compound_angle);

/// Whether two scales differ by no more than the digits that exporters cut off.
bool is_same_scale(double left, double right) noexcept;
/// Whether a map's Scale is this ratio of units. Surveyors also put a projection's own scale into it, which is near 1.
bool fits_ratio(double scale, double ratio) noexcept;

class Conversion {
public:
    /// Changes nothing.
    Conversion() = default;
    /// Nothing if they measure different things, or if either has no size, unless they are one currency or the like.
    static std::optional<Conversion> between(const Unit& from, const Unit& to);
    static Conversion by_factor(double factor) noexcept { return {UnitSize{factor}, UnitSize()}; }

    bool is_identity() const noexcept { return factor_ == 1 && shift_ == 0; }
    /// For a difference, such as a tolerance.
    double factor() const noexcept { return factor_; }
    /// Free of rounding noise: 4000 mm are 4 m, 1.1 m are 1100 mm and 68 °F are 20 °C, to the last bit.
    double operator()(double amount) const noexcept;
    /// With that noise, and many times as fast.
    double roughly(double amount) const noexcept { return amount * factor_ + shift_; }

private:
    Conversion(const UnitSize& from, const UnitSize& to) noexcept;

    double factor_ = 1;
    double shift_ = 0;
    /// The largest term of the shift, on which its rounding error depends.
    double shift_magnitude_ = 0;
    bool is_decimal_ = false;
};

}  // namespace ifcstep::ifc
