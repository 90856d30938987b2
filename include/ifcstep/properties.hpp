#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/input.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/value.hpp>

#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

class Type;
struct Changes;

// Properties and quantities, on every release of IFC. Names are matched exactly. What is read is a copy
// that later edits do not change. Reading skips dangling references and members of the wrong kind, throws
// only for a removed instance, and is linear in the object's referrers and properties.

/// What a property is, and so what its `value` holds.
enum class PropertyKind {
    single,      ///< One value in its wrapper: `IFCLABEL('EI 60')`.
    enumerated,  ///< A list of wrapped values.
    list,        ///< A list of wrapped values.
    bounded,     ///< The set point, if any. `values_of` gives the bounds too.
    table,       ///< Null. `values_of` gives the two columns.
    reference,   ///< A reference to an instance.
    complex,     ///< Null. `properties_in(instance)` gives the members of this property or quantity.
    quantity,    ///< A bare number.
    attribute,   ///< An attribute of a predefined set, such as IfcDoorLiningProperties; `instance` is that set.
};

/// "single", "quantity" and so on.
IFCSTEP_API std::string_view to_string(PropertyKind kind) noexcept;

struct Property {
    std::string name;
    PropertyKind kind = PropertyKind::single;
    /// Null where the file has none.
    Value value;
    /// The IfcProperty or IfcPhysicalQuantity.
    Instance instance;
    /// True where it comes from the object's type.
    bool inherited = false;
};

/// Which of its property's values a value is. Only bounded values and tables have several.
enum class PropertyPart { value, lower_bound, upper_bound, set_point, defining_values, defined_values };

/// The standard's name for it, such as "LowerBoundValue". Empty for `value`.
IFCSTEP_API std::string_view to_string(PropertyPart part) noexcept;

struct PropertyValue {
    PropertyPart part = PropertyPart::value;
    /// Null where the file has none.
    Value value;
    /// Such as IfcLengthMeasure; of a list, that of one member. Null where nothing says it.
    const Type* type = nullptr;
    /// The unit that the property names for it. Without one, a measure is in the project's unit for `type`.
    std::optional<Instance> own_unit;
};

/// The values of a property, set or not, in the order of `PropertyPart`: the bounds and the set point of a bounded
/// value (IFC2X3 has no set point), the columns of a table, none of a complex property, and one of any other. O(1).
IFCSTEP_API std::vector<PropertyValue> values_of(const Property& property);
/// Its own unit, else the one that the project declares for its type. Linear in the project's units.
IFCSTEP_API std::optional<Instance> unit_of_value(const Model& model, const PropertyValue& value);

enum class PropertySource { object, type, material };

/// Whether an entry is the one that its names stand for.
enum class PropertyStatus {
    effective,
    duplicate,   ///< It holds, but a later entry from the same source has the same names: a door's other leaf.
    overridden,  ///< It does not hold: the object has its own in place of its type's, or an override of IFC2X3.
};

/// "type", "duplicate" and so on.
IFCSTEP_API std::string_view to_string(PropertySource source) noexcept;
IFCSTEP_API std::string_view to_string(PropertyStatus status) noexcept;

/// A complex property or quantity, as its members see it.
struct PropertyParent {
    std::string name;
    Instance instance;
    std::shared_ptr<const PropertyParent> parent;
};

/// A property in its place among those of an object.
struct PropertyEntry : Property {
    Instance set;
    /// Empty for a set without a name.
    std::string set_name;
    /// How many earlier sets from this source have that name.
    std::size_t set_ordinal = 0;
    /// Null for a direct member of the set.
    std::shared_ptr<const PropertyParent> parent;
    /// How many complex properties are around it.
    std::size_t depth = 0;
    PropertySource source = PropertySource::object;
    /// The object, type or material that has the set.
    Instance owner;
    PropertyStatus status = PropertyStatus::effective;
    /// Which of several that hold under the same names it is, from 1, as in the path `Leaf.PanelDepth[1]`. Else 0.
    std::size_t ordinal = 0;
    /// True for a complex property whose members are left out here: it holds itself, or meets `property_nesting_limit`.
    bool truncated = false;

    /// The names of the complex properties around it, the outermost first.
    IFCSTEP_API std::vector<std::string> parent_names() const;
};

/// Bounds what a damaged file can make of one set: the depth of complex properties, and the entries that come from
/// opening a shared one again.
inline constexpr std::size_t property_nesting_limit = 10'000;

/// All that an object has under one set's name.
struct PropertySet {
    /// Empty for a set without a name.
    std::string name;
    /// The object's own set where it has one, else its type's.
    Instance instance;
    /// True for an IfcElementQuantity.
    bool holds_quantities = false;
    /// Each name once. The object's own value stands in the place of its type's.
    std::vector<Property> properties;

    /// Null if there is none. Linear in the properties.
    IFCSTEP_API const Property* find(std::string_view property) const noexcept;
};

struct PropertyOptions {
    bool properties = true;
    bool quantities = true;
    /// Include what the object's type has.
    bool inherit = true;
    /// Include what its material has: the set of layers, profiles or constituents, its members, and their materials.
    /// This costs time linear in their referrers.
    bool materials = false;
};

/// Every property and quantity of an object, a type, a material or a profile: its material's, its type's, then its
/// own. Sets come in file order, but those of one name in the order of their relationships' ids. The members of a
/// complex property follow it. Names may repeat; of the entries with the same names, the last is `effective`.
IFCSTEP_API std::vector<PropertyEntry> properties_of(Instance object, const PropertyOptions& options = {});
/// The same without those that are overridden, and in the order of `property_sets`: by set, with the object's own
/// value in the place of its type's. Duplicates stand side by side.
IFCSTEP_API std::vector<PropertyEntry> properties_in_force(Instance object, const PropertyOptions& options = {});

/// The same walk over one set or complex property, without the list. An entry lives only during its call, and has no
/// owner. `visit` returns whether to go into the members of a complex property.
IFCSTEP_API void for_each_property(Instance definition, const std::function<bool(const PropertyEntry&)>& visit);

/// The direct members of an object's sets, with sets and properties merged by name.
IFCSTEP_API std::vector<PropertySet> property_sets(Instance object, const PropertyOptions& options = {});
IFCSTEP_API std::optional<PropertySet> find_property_set(Instance object, std::string_view set,
                                                         const PropertyOptions& options = {});
IFCSTEP_API std::optional<Property> find_property(Instance object, std::string_view set, std::string_view property,
                                                  const PropertyOptions& options = {});

/// The instances that `property_sets` merges, in its order: of two values under one name, the later wins.
IFCSTEP_API std::vector<Instance> property_definitions(Instance object, const PropertyOptions& options = {});
/// The direct members of one set, complex property or complex quantity, as the file lists them.
IFCSTEP_API std::vector<Property> properties_in(Instance definition);

// Each edit is one transaction: if it throws an `Error`, nothing has changed. A set or a property that
// other objects share is copied first, with its links to templates, classifications, constraints and approvals,
// so they keep their values. An occurrence never changes its type.

/// Gives an object's property or quantity a value, and makes it and its set where they are missing. Nothing
/// changes if the object already has or inherits that value; otherwise its duplicates get the value too. The property
/// keeps its kind, its type and its unit, so a number is in that unit. Linear in the instances that share the set.
///
/// A bare value gets the type that `property_type` names; lacking one it becomes an IfcLabel (IfcText if long),
/// IfcBoolean, IfcInteger or IfcReal. `Input::typed` chooses another. `$` leaves the property without a value.
/// That is refused where the release demands one, as of a quantity, and for an inherited attribute. A bounded value
/// takes its set point,
/// `{lower, upper}` or `{lower, upper, set point}`, and a table its two columns.
IFCSTEP_API void set_property(Instance object, std::string_view set, std::string_view property, const Input& value);
/// The same, but a new set is an IfcElementQuantity even where no template says so. A new quantity that is not
/// standard needs its measure: `Input::typed("IfcAreaMeasure", 12.5)`.
IFCSTEP_API void set_quantity(Instance object, std::string_view set, std::string_view quantity, const Input& value);

struct PropertyEdit {
    Instance object;
    /// May be empty for a set that exists or has a pattern; so may `property`.
    std::string set;
    std::string property;
    Input value{};
    /// Do as `remove_property` does, and ignore `value`.
    bool remove = false;
    /// For a member of a complex property or quantity, the names of those around it, the outermost first.
    std::vector<std::string> parents{};
    /// Set only this value of a bounded value or a table.
    PropertyPart part = PropertyPart::value;
    /// Of several sets with that name, edit only this one. A missing property is added to it.
    std::optional<Instance> only_in{};
    /// Another object. Where this one lacks the property, it is made after the one that the other has under the same
    /// names: of the same kind, type, choices and unit, and in the same kind of set.
    std::optional<Instance> pattern{};
    /// Of several properties with these names, edit only the one with this `PropertyEntry::ordinal`. 0 is all.
    std::size_t ordinal = 0;
};

/// `set_property` for many at once, in time linear in all of them, however many objects share a set and
/// however large it is. Objects that shared one and get the same values go on sharing. Of two edits of one property,
/// the later wins.
IFCSTEP_API void set_properties(std::span<const PropertyEdit> edits);

/// The type of a property's values: that of the value which the object has or inherits, else the one in the
/// standard's template, else null. For a list or an enumerated value it is the type of one member.
/// It costs and throws as reading does.
IFCSTEP_API const Type* property_type(Instance object, std::string_view set, std::string_view property);

/// Takes a property or a quantity from the objects' own sets; a set that is left empty goes too. What they
/// inherit stays. False if none had it. Linear in the objects and in their sets of that name.
IFCSTEP_API bool remove_property(std::span<const Instance> objects, std::string_view set, std::string_view property);
IFCSTEP_API bool remove_property(Instance object, std::string_view set, std::string_view property);
/// The same for a whole set.
IFCSTEP_API bool remove_property_set(std::span<const Instance> objects, std::string_view set);
IFCSTEP_API bool remove_property_set(Instance object, std::string_view set);

/// What an object had under some names, before or after an edit.
struct PropertyState {
    Value value;
    /// As `unit_symbol` gives it; empty without a unit.
    std::string unit;
    bool inherited = false;
};

struct PropertyChange {
    Instance object;
    std::string set;
    std::vector<std::string> parents;
    std::string property;
    PropertyPart part = PropertyPart::value;
    /// As in `PropertyEntry`.
    std::size_t ordinal = 0;
    /// Nothing where the object lacked the property.
    std::optional<PropertyState> before;
    std::optional<PropertyState> after;
};

/// What the last transaction did to the properties of each object, whatever it copied or shared to do so. `changes`
/// must be its own, and it must be committed, for it is undone and redone to see the old values. A change to a type is
/// given once, and not for its occurrences. Objects that came or went are left out. Linear in `changes`, in the objects
/// that they reach and in those objects' sets. It stops at `max_count`. Throws an `Error` inside a transaction.
IFCSTEP_API std::vector<PropertyChange> property_changes(
    Model& model, const Changes& changes, std::size_t max_count = (std::numeric_limits<std::size_t>::max)());

}  // namespace ifcstep
