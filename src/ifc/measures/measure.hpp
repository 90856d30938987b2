#pragma once

// What the numbers of a model measure, and in which unit.
//
//     const ProjectUnits units(model);
//     for_each_number(instance, position, [&](const Value& number, const Measure& measure) {
//         const auto to_metres = Conversion::between(units.unit_of(measure), si_unit(length_type()));
//     });

#include <ifcstep/instance.hpp>

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "ifc/measures/unit.hpp"

namespace ifcstep::ifc {

/// How a number is measured, in terms that hold under any project's units. The default is a plain number.
struct Measure {
    const UnitType* type = nullptr;
    /// The Unit of a property, the MapUnit of a map and the like, which overrides the project's.
    std::optional<Instance> own_unit{};
    /// The unit is multiplied by this power of the project's length: a map's Scale is in map units per length.
    int length_power = 0;
    /// The parameter of a composite curve is a sum of angles and plain numbers. So much of it is of `type`.
    double share = 1;
    /// A rise in temperature, to which no offset applies.
    bool is_difference = false;

    bool is_plain() const noexcept { return !type && !own_unit && length_power == 0; }
    bool depends_on_project() const noexcept { return (type && !own_unit) || length_power != 0; }
    friend bool operator==(const Measure&, const Measure&) = default;
};

/// The units of a model's project as they were when it was made, which takes time linear in their number.
/// Any number of threads may ask it.
class ProjectUnits {
public:
    /// Those of no project.
    ProjectUnits();
    explicit ProjectUnits(const Model& model);

    /// In place of what it has for the type of this unit, which must have one.
    void declare(const Unit& unit);

    /// Whether there is no project, or it declares no unit at all.
    bool empty() const noexcept { return is_empty_; }
    /// The declared unit, else the SI one. O(1).
    const Unit& operator[](const UnitType& type) const noexcept;
    /// The unit that a number is in. O(1), but for reading an own unit.
    Unit unit_of(const Measure& measure) const;
    /// The unit that it would be in if it had none of its own. Where the project has none for it, as for an IfcReal
    /// or a count, that is its own unit still.
    Unit project_unit_of(const Measure& measure) const;
    /// To SI units; nothing for a currency, a context-dependent unit or a damaged one.
    std::optional<Conversion> to_si(const Measure& measure) const;

private:
    std::vector<Unit> units_;
    bool is_empty_ = true;
};

/// The IfcProject, or for want of one the IfcProjectLibrary.
std::optional<Instance> find_project(const Model& model);
/// All the units that it declares.
std::vector<Instance> declared_units(const Model& model);
/// For a single question, this is cheaper than `ProjectUnits`.
std::optional<Instance> declared_unit(const Model& model, const UnitType& type);

/// Follows a walk into one attribute's value, and tells how the numbers there are measured. The schema says it of
/// most, and a table of the rest. Each step is O(1), except that a parameter is linear in the segments of its curve,
/// and that the first cell of a table or value of a time series indexes the model's references.
class MeasureCursor {
public:
    /// At a place where every number is plain.
    MeasureCursor() = default;
    MeasureCursor(Instance instance, std::size_t position);
    MeasureCursor(Instance instance, const Attribute& attribute);
    /// All is plain if the entity lacks the attribute.
    MeasureCursor(Instance instance, std::string_view attribute);

    /// True only if every number from here down is plain.
    bool is_plain() const noexcept { return !is_select_ && !rule_ && measure_.is_plain(); }

    MeasureCursor member(std::size_t index) const;
    MeasureCursor inside(const Typed& typed) const;
    /// Of the number that the walk has reached. It looks through the wrappers that are still around it.
    Measure measure_of(const Value& number) const;

    /// The attribute of this instance that names the own unit of these numbers, set or not. Empty if it has none.
    std::string_view unit_attribute() const noexcept { return unit_attribute_; }

private:
    struct Rule;

    Measure measure_;
    Instance instance_;
    /// Set where the measure depends on the number or on its place in a list.
    const Rule* rule_ = nullptr;
    std::string_view unit_attribute_;
    std::size_t index_ = 0;
    bool is_select_ = false;
};

/// Calls `visit(number, measure)` for each integer and real in a value, at any depth.
template <class Visit>
void for_each_number(const Value& value, const MeasureCursor& cursor, const Visit& visit) {
    if (value.is_real() || value.is_integer()) {
        visit(value, cursor.measure_of(value));
    } else if (value.is_typed()) {
        const Typed typed = value.as_typed();
        for_each_number(typed.value, cursor.inside(typed), visit);
    } else if (value.is_list()) {
        std::size_t index = 0;
        for (const Value member : value.as_list()) for_each_number(member, cursor.member(index++), visit);
    }
}

template <class Visit>
void for_each_number(Instance instance, std::size_t position, const Visit& visit) {
    for_each_number(instance[position], MeasureCursor(instance, position), visit);
}

}  // namespace ifcstep::ifc
