#pragma once

#include <ifcstep/input.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/value.hpp>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

class Type;

// Properties and quantities, on every release of IFC. Names are matched exactly. What is read is a copy
// that later edits do not change. Reading skips dangling references and members of the wrong kind, throws
// only for a removed instance, and is linear in the object's referrers and properties.

/// What a property is, and so what its `value` holds.
enum class PropertyKind {
    single,      ///< One value in its wrapper: `IFCLABEL('EI 60')`.
    enumerated,  ///< A list of wrapped values.
    list,        ///< A list of wrapped values.
    bounded,     ///< The set point, if any. The bounds are attributes of `instance`.
    table,       ///< Null. The two columns are attributes of `instance`.
    reference,   ///< A reference to an instance.
    complex,     ///< Null. `properties_in(instance)` gives the members of this property or quantity.
    quantity,    ///< A bare number.
    attribute,   ///< An attribute of a predefined set, such as IfcDoorLiningProperties; `instance` is that set.
};

/// "single", "quantity" and so on.
std::string_view to_string(PropertyKind kind) noexcept;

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
    const Property* find(std::string_view property) const noexcept;
};

struct PropertyOptions {
    bool properties = true;
    bool quantities = true;
    /// Include what the object's type has.
    bool inherit = true;
};

/// The sets of an object, a type, a material or a profile, merged by name: the type's first, then in file order.
std::vector<PropertySet> property_sets(Instance object, const PropertyOptions& options = {});
std::optional<PropertySet> find_property_set(Instance object, std::string_view set,
                                             const PropertyOptions& options = {});
std::optional<Property> find_property(Instance object, std::string_view set, std::string_view property,
                                      const PropertyOptions& options = {});

/// The instances that `property_sets` merges, in its order: of two values under one name, the later wins.
std::vector<Instance> property_definitions(Instance object, const PropertyOptions& options = {});
/// The members of one set, complex property or complex quantity, as the file lists them. In a damaged
/// file a complex property may hold itself, so a caller that descends must keep track.
std::vector<Property> properties_in(Instance definition);

// Each edit is one transaction: if it throws an `Error`, nothing has changed. A set or a property that
// other objects share is copied first, so they keep their values, and an occurrence never changes its type.

/// Gives an object's property or quantity a value, and makes it and its set where they are missing. Nothing
/// changes if the object already has or inherits that value. Linear in the instances that share the set.
///
/// A bare value gets the type that `property_type` names; lacking one it becomes an IfcLabel (IfcText if long),
/// IfcBoolean, IfcInteger or IfcReal. `Input::typed` chooses another. `$` leaves the property without a value.
/// A bounded value takes its set point or `{lower, upper}`, and a table its two columns.
void set_property(Instance object, std::string_view set, std::string_view property, const Input& value);
/// The same, but a new set is an IfcElementQuantity even where no template says so. A new quantity that is not
/// standard needs its measure: `Input::typed("IfcAreaMeasure", 12.5)`.
void set_quantity(Instance object, std::string_view set, std::string_view quantity, const Input& value);

struct PropertyEdit {
    Instance object;
    std::string set;
    std::string property;
    Input value{};
    /// Do as `remove_property` does, and ignore `value`.
    bool remove = false;
};

/// `set_property` for many at once, in time linear in all of them, however many objects share a set. Objects
/// that shared one and get the same values go on sharing. Of two edits of one property, the later wins.
void set_properties(std::span<const PropertyEdit> edits);

/// The type of a property's values: that of the value which the object has or inherits, else the one in the
/// standard's template, else null. For a list or an enumerated value it is the type of one member.
/// It costs and throws as reading does.
const Type* property_type(Instance object, std::string_view set, std::string_view property);

/// Takes a property or a quantity from the objects' own sets; a set that is left empty goes too. What they
/// inherit stays. False if none had it. Linear in the instances that share the set, its properties or their units.
bool remove_property(std::span<const Instance> objects, std::string_view set, std::string_view property);
bool remove_property(Instance object, std::string_view set, std::string_view property);
/// The same for a whole set.
bool remove_property_set(std::span<const Instance> objects, std::string_view set);
bool remove_property_set(Instance object, std::string_view set);

}  // namespace ifcstep
