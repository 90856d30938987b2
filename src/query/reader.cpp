#include "query/reader.hpp"

#include <utility>

namespace ifcstep::query {
namespace {

/// A set of layers has its name under another name.
std::string_view name_attribute(Instance instance) { return instance.find("LayerSetName") ? "LayerSetName" : "Name"; }

void read_property(const PropertyName& name, Field& field) {
    const std::size_t count = field.copies.size();
    if (count == 0 || name.ordinal > count || (name.ordinal != 0 && count == 1)) return;
    field.entry = field.copies[(name.ordinal == 0 ? count : name.ordinal) - 1];
    if (name.part == PropertyPart::value) {
        field.exists = true;
        field.value = field.entry->value;
    } else if (const std::optional<PropertyValue> part = value_of_part(*field.entry, name.part)) {
        field.exists = true;
        field.value = part->value;
    }
}

}  // namespace

Reader::Reader(const Model& model, std::vector<Address> addresses)
    : addresses_(std::move(addresses)), own_units_(model) {
    for (const Address& address : addresses_) {
        Group& group = group_for(address.steps);
        Node* node = &group.wanted.root();
        if (const PropertyName* property = address.property()) {
            for (const std::string& name : property->names) node = &group.wanted.add(*node, name);
        }
        places_.push_back({&group, node});
    }
}

Reader::Group& Reader::group_for(const std::vector<Step>& steps) {
    for (Group& group : groups_) {
        if (group.steps == steps) return group;
    }
    groups_.emplace_back().steps = steps;
    return groups_.back();
}

void Reader::load(Instance object) {
    for (Group& group : groups_) load(group, object);
}

void Reader::load(Group& group, Instance object) {
    std::optional<Instance> owner = object;
    for (const Step& step : group.steps) owner = owner ? follow(*owner, step) : std::nullopt;
    if (std::exchange(group.owner, owner) == owner || group.wanted.root().children.empty()) return;

    for (Node* node : group.filled) node->copies.clear();
    group.filled.clear();
    group.entries = owner ? properties_of(*owner) : std::vector<PropertyEntry>();
    for (const PropertyEntry& entry : group.entries) {
        Node* node = group.wanted.find(entry);
        if (node == nullptr || entry.status == PropertyStatus::overridden) continue;
        node->copies.push_back(&entry);
        group.filled.push_back(node);
    }
}

Field Reader::field(std::size_t column) const {
    const Address& at = address(column);
    Field field{places_[column].group->owner};
    if (!field.owner) return field;

    std::optional<Value> value;
    if (const PropertyName* property = at.property()) {
        field.copies = places_[column].node->copies;
        read_property(*property, field);
        const Value inner = field.value.unwrapped();
        if (!inner.is_null() && !inner.is_string() && !inner.is_enumeration())
            field.unit = own_units_.of(*field.entry, property->part);
        return field;
    }
    if (const AttributeName* attribute = at.attribute()) {
        field.attribute = attribute->name;
        if (!at.steps.empty() && attribute->name == "Name") field.attribute = name_attribute(*field.owner);
        value = field.owner->find(field.attribute);
    } else if (at.keyword()->compute != nullptr) {
        value = Value();
    } else if (const std::optional<Instance> other = at.keyword()->follow(*field.owner)) {
        value = other->find(name_attribute(*other));
    }
    field.exists = value.has_value();
    field.value = value.value_or(Value());
    return field;
}

std::optional<double> Reader::number(std::size_t column, const Field& field) const {
    if (const Keyword* keyword = address(column).keyword(); keyword != nullptr && keyword->compute_number != nullptr) {
        return field.exists ? std::optional(keyword->compute_number(*field.owner)) : std::nullopt;
    }
    const std::optional<double> number = field.value.if_real();
    return number && field.unit != nullptr ? field.unit->to_project(*number) : number;
}

std::optional<std::string> Reader::text(std::size_t column, const Field& field) const {
    if (!field.exists) return std::nullopt;
    if (const Keyword* keyword = address(column).keyword(); keyword != nullptr && keyword->compute != nullptr) {
        return keyword->compute(*field.owner);
    }
    if (field.value.unwrapped().is_null()) return std::nullopt;
    const OwnUnit* unit = field.unit;
    return unit != nullptr && unit->is_convertible ? converted_text(field.value, unit->to_project)
                                                   : to_plain_text(field.value);
}

}  // namespace ifcstep::query
