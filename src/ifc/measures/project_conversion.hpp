#pragma once

#include <optional>
#include <vector>

#include "ifc/measures/measure.hpp"

namespace ifcstep::ifc {

/// Takes numbers from the units of one project to those of another. Any number of threads may ask it.
class ProjectConversion {
public:
    /// What a project that declares no unit of length is taken to mean.
    enum class UndeclaredLength { metres, same_as_the_other };

    /// Changes nothing.
    ProjectConversion() = default;
    /// Linear in the types of unit.
    ProjectConversion(const ProjectUnits& from, const ProjectUnits& to, UndeclaredLength undeclared);

    /// False if no number can change.
    bool is_needed() const noexcept { return !by_type_.empty(); }
    /// Of the units of length.
    double length_factor() const;

    // These two are O(1). They give nothing for what cannot be converted, such as another currency.

    std::optional<Conversion> of(const UnitType& type) const;
    std::optional<Conversion> of(const Measure& measure) const;

private:
    /// Empty unless any is needed.
    std::vector<std::optional<Conversion>> by_type_;
};

/// The type of the project's unit that a measure `depends_on_project` through.
inline const UnitType& project_unit_type(const Measure& measure) noexcept {
    return measure.length_power != 0 ? length_type() : *measure.type;
}

}  // namespace ifcstep::ifc
