#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/schema.hpp>

#include <span>
#include <string_view>
#include <vector>

/// What the standard says of its property sets (`Pset_...`) and quantity sets (`Qto_...`).
///
/// Templates live for ever. IFC2x3's serve the releases before it too, and IFC4's serve 4.1 and 4.2. A schema
/// that is not IFC has none. The first call for a release sets its table up; any thread may make it.
namespace ifcstep::templates {

/// How a property or quantity is stored.
enum class Form {
    single,      ///< IfcPropertySingleValue
    enumerated,  ///< IfcPropertyEnumeratedValue
    bounded,     ///< IfcPropertyBoundedValue
    list,        ///< IfcPropertyListValue
    table,       ///< IfcPropertyTableValue
    reference,   ///< IfcPropertyReferenceValue
    complex,     ///< IfcComplexProperty
    length,      ///< IfcQuantityLength
    area,        ///< IfcQuantityArea
    volume,      ///< IfcQuantityVolume
    count,       ///< IfcQuantityCount
    weight,      ///< IfcQuantityWeight
    time,        ///< IfcQuantityTime
};

/// The entity that stores this form, as named above.
IFCSTEP_API std::string_view entity_name(Form form) noexcept;

struct Property {
    std::string_view name;
    Form form = Form::single;
    /// The type of its values (`IfcLabel`, `IfcAreaMeasure`), the entity that a reference names, or a complex
    /// property's usage name. Empty for the few that the standard leaves open.
    std::string_view value_type;
    /// The type of a table's defined values or of a referenced time series' values; else empty.
    std::string_view second_type;
    /// The items of an enumerated property.
    std::vector<std::string_view> items;
    /// The members of a complex property.
    std::vector<Property> parts;
};

/// What may carry a set.
enum class Carrier {
    type_or_occurrence,   ///< A type object or an occurrence, whose values win.
    occurrence,           ///< An occurrence only.
    performance_history,  ///< The IfcPerformanceHistory of such an object.
    material,
    profile,
};

/// An entity, with its subtypes, that a set is meant for.
struct Target {
    std::string_view entity;
    /// A predefined type (`SHOE`) or an ObjectType (`Wire loop`). Empty if any will do.
    std::string_view predefined_type;
};

struct Set {
    std::string_view name;
    bool is_quantity_set = false;
    Carrier carrier = Carrier::type_or_occurrence;
    std::vector<Target> targets;
    std::vector<Property> properties;

    /// Null if it has no property of just that name. Linear in its properties.
    IFCSTEP_API const Property* find(std::string_view property) const noexcept;
};

/// Sorted by name. O(1).
IFCSTEP_API std::span<const Set> all(const Schema& schema);

/// Null if no standard set has just that name. Logarithmic in the number of sets.
IFCSTEP_API const Set* find(const Schema& schema, std::string_view set);
IFCSTEP_API const Property* find(const Schema& schema, std::string_view set, std::string_view property);

/// The sets that apply to an instance of `entity`, sorted by name: those for any instance, and those for
/// this predefined type or ObjectType, whatever its case. Linear in the number of sets.
IFCSTEP_API std::vector<const Set*> applicable(const Entity& entity, std::string_view predefined_type = {});

/// The same for an object, a type object, a material or a profile, by its PredefinedType and its ObjectType,
/// ElementType or Category, and by those of its type object. Empty for an entity that the schema lacks.
IFCSTEP_API std::vector<const Set*> applicable(Instance object);

}  // namespace ifcstep::templates
