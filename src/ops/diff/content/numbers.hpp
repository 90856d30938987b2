#pragma once

// When two numbers of two models are the same.

#include <ifcstep/model.hpp>

#include <cstddef>
#include <optional>

#include "ifc/indirect_measures.hpp"
#include "ifc/measures/measure.hpp"
#include "ops/diff/content/implied.hpp"

namespace ifcstep::ops::diffing {

/// Where a walk into an attribute's value has got to.
class Place {
public:
    /// `attribute` may be null.
    Place(Instance holder, const Attribute* attribute);

    Place member(std::size_t index) const;
    Place inside(const Typed& typed) const;

    Instance holder() const noexcept { return holder_; }
    /// Null where no schema says it.
    const Attribute* attribute() const noexcept { return attribute_; }
    const Type* type() const noexcept { return type_; }
    /// In the innermost list.
    std::size_t index() const noexcept { return index_; }
    const ifc::MeasureCursor& cursor() const noexcept { return cursor_; }

private:
    Instance holder_;
    const Attribute* attribute_;
    const Type* type_ = nullptr;
    std::size_t index_ = 0;
    ifc::MeasureCursor cursor_;
};

/// How far apart two amounts in SI units may be.
struct Tolerance {
    double absolute = 0;
    double relative = 0;
    /// Areas and volumes are compared as the edges of a square and a cube.
    int root = 1;

    bool allows(double left, double right) const;
    /// A scale on which amounts that it allows are less than 2 apart.
    double steps(double amount) const;
};

inline constexpr Tolerance plain_tolerance{1e-12, 1e-9};
/// For directions, angles and ratios, which exporters cut to six decimals.
inline constexpr Tolerance ratio_tolerance{1e-6, 1e-9};

struct Amount {
    /// As the file has it.
    double written = 0;
    /// In SI units, where the unit has a size.
    double in_si = 0;
    ifc::Unit unit;
    Tolerance tolerance;
    /// Exporters write the same number in any unit: a context's precision, a vector's magnitude.
    bool is_customary = false;
};

/// The precision that a model declares, in metres.
double precision_of(const Model& model);

/// Reads the numbers of one model.
class Numbers {
public:
    /// `precision` is that of both models, in metres.
    Numbers(const Model& model, double precision);

    /// Only where the models' units differ does it matter that a texture's points, for one, are no lengths.
    void read_indirect_measures(const Model& model) { indirect_ = ifc::IndirectMeasures(model); }

    const ifc::ProjectUnits& units() const noexcept { return units_; }
    double metres_per_unit() const noexcept { return metres_per_unit_; }
    const Tolerance& length_tolerance() const noexcept { return length_tolerance_; }

    /// Nothing for what is no number, and for an integer without a unit.
    std::optional<Amount> amount_of(const Value& value, const Place& place) const;

private:
    Tolerance tolerance_for(const ifc::Unit& unit, const Type* type) const;

    ifc::ProjectUnits units_;
    ifc::IndirectMeasures indirect_;
    double metres_per_unit_;
    Tolerance length_tolerance_;
};

enum class Likeness {
    different,
    same,
    converted,  ///< Another number in another unit, which comes to the same.
};

Likeness likeness_of(const Amount& before, const Amount& after);
bool is_same_unit(const ifc::Unit& before, const ifc::Unit& after);
/// Of another name and size, but for the same thing.
bool is_another_unit(const ifc::Unit& before, const ifc::Unit& after);
bool have_same_units(const Numbers& before, const Numbers& after);

/// Each is in its model's units.
Likeness likeness_of(const Meaning& before, const Numbers& old_numbers, const Meaning& after,
                     const Numbers& new_numbers);

}  // namespace ifcstep::ops::diffing
