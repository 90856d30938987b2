#pragma once

// What a merge must know of each entity, beyond the ownership table.

#include <ifcstep/model.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ifc/entities.hpp"
#include "ifc/ownership/ownership.hpp"

namespace ifcstep::merging {

enum class Order {
    fixed,     ///< One value, also if it is a list: coordinates, a polygon.
    none,      ///< A set, or a list whose order means nothing.
    sequence,  ///< A list of things that each count by themselves.
};

struct Field {
    /// Null where no schema declares it.
    const Attribute* attribute = nullptr;
    Order order = Order::fixed;
    bool is_history = false;
    /// The holder says something of what it names here, and does not use it.
    bool is_subject = false;
    /// Some of what it may name can bear only so many such references.
    bool is_limited = false;

    bool is_unordered() const { return attribute != nullptr && ifc::is_unordered(&attribute->type()); }
    bool is_optional() const { return attribute != nullptr && attribute->is_optional(); }
};

struct Traits {
    const ifc::EntityRoles* roles = nullptr;
    /// It begins with a GlobalId.
    bool is_rooted = false;
    bool is_object = false;
    /// It is no part of what refers to it: an object, a relationship, a material, a context.
    bool stands_alone = false;
    /// It only joins or gathers others: a relationship, a layer.
    bool is_link = false;
    /// Of a styled item and the like: the position of the one thing that it describes.
    std::optional<std::size_t> subject{};
    bool is_property_set = false;
    /// The relationship that gives objects a property set.
    bool attaches_set = false;
    bool is_placement = false;
    bool is_representation = false;
    /// It means no more than its content, so one that takes its place is another value. Also what IFC does not have.
    bool is_geometry = false;
    /// Its attributes fit only each other, as points and indices do.
    bool is_indivisible = false;
    /// A point, a direction or a set of axes, which exporters share freely.
    bool is_primitive = false;
    bool is_history = false;
    /// An owner history, or a person or program that one names.
    bool is_authorship = false;
    /// Two equal ones are one too many.
    bool is_unique = false;
    /// The attributes that tell it from the other members of a list.
    std::vector<std::size_t> label{};
    std::vector<Field> fields{};

    Field at(std::size_t position) const { return position < fields.size() ? fields[position] : Field(); }
};

class TraitsTable {
public:
    explicit TraitsTable(const Model& model);

    const Traits& operator[](Instance instance) const;

private:
    const ifc::Ownership& ownership_;
    std::vector<Traits> by_symbol_;
    ifc::EntityRoles no_roles_;
    Traits of_unknown_object_;
};

/// Whether a reference makes its target a part of the holder. One placement is no part of another.
inline bool holds_part(const Traits& holder, std::size_t position, const Traits& target) {
    return !target.stands_alone && !holder.at(position).is_subject && (!target.is_placement || holder.is_object);
}

/// How many references by this attribute the target can bear, if there is a limit, and what it calls them.
struct Limit {
    std::size_t most = 1;
    std::string_view name;
};
std::optional<Limit> limit_of(Instance holder, const Attribute& attribute, Instance target);

/// A property's name, a representation's identifier, a unit's type. Empty if it has none.
std::string label_of(Instance instance, const Traits& traits);

}  // namespace ifcstep::merging
