#include "query/reader.hpp"

#include <bit>
#include <utility>

#include "base/compiler.hpp"
#include "formats/plain/numbers.hpp"
#include "query/values.hpp"
#include "store/records/names.hpp"

namespace ifcstep::query {
namespace {

/// A set of layers has its name under another name.
std::string_view name_attribute(Instance instance) { return instance.find("LayerSetName") ? "LayerSetName" : "Name"; }

constexpr std::size_t word_bits = 64;

void set_bit(std::vector<std::uint64_t>& words, std::size_t bit) {
    words[bit / word_bits] |= std::uint64_t{1} << bit % word_bits;
}

}  // namespace

Reader::Reader(const Model& model, std::vector<Address> addresses)
    : addresses_(std::move(addresses)), always_present_(addresses_.size() / word_bits + 1), own_units_(model) {
    for (const Address& address : addresses_) {
        Group& group = group_for(address.steps);
        Node* node = &group.wanted.root();
        if (const PropertyName* property = address.property()) {
            for (const std::string& name : property->names) node = &group.wanted.add(*node, name);
            node->columns.push_back(places_.size());
        } else {
            set_bit(always_present_, places_.size());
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
    for (Group& group : groups_) {
        std::optional<Instance> owner = object;
        for (const Step& step : group.steps) owner = owner ? follow(*owner, step) : std::nullopt;
        if (std::exchange(group.owner, owner) != owner && !group.wanted.root().children.empty())
            group.load_properties();
    }
}

void Reader::Group::load_properties() {
    for (Node* node : filled) node->copies.clear();
    filled.clear();
    if (!owner) return;

    std::vector<ifc::Definition> sets = ifc::definitions_of(*owner);
    std::erase_if(sets,
                  [&](const ifc::Definition& set) { return !wanted.root().find(ifc::name_of_set(set.instance)); });
    list.load(std::move(sets));

    const ifc::NameNumbers& names = list.names();
    while (node_by_name.size() < names.size()) {
        const std::size_t scope = names.scope(node_by_name.size());
        const Node* parent = scope == ifc::NameNumbers::none ? &wanted.root() : node_by_name[scope];
        node_by_name.push_back(parent != nullptr ? parent->find(names.text(node_by_name.size())) : nullptr);
    }
    for (const ifc::ListedProperty& property : list.properties()) {
        Node* node = node_by_name[property.name];
        if (node == nullptr || property.status == PropertyStatus::overridden) continue;
        if (node->copies.empty()) filled.push_back(node);
        node->copies.push_back(&property);
    }
}

std::span<const std::size_t> Reader::present_columns() {
    present_ = always_present_;
    for (const Group& group : groups_) {
        for (const Node* node : group.filled) {
            for (const std::size_t column : node->columns) set_bit(present_, column);
        }
    }
    present_columns_.clear();
    for (std::size_t word = 0; word < present_.size(); ++word) {
        for (std::uint64_t bits = present_[word]; bits != 0; bits &= bits - 1) {
            present_columns_.push_back(word * word_bits + static_cast<std::size_t>(std::countr_zero(bits)));
        }
    }
    return present_columns_;
}

IFCSTEP_FLATTEN Field Reader::field(std::size_t column) const {
    const Address& at = address(column);
    const Place& place = places_[column];
    Field field(place.group->owner);
    if (!field.owner) return field;
    if (const PropertyName* property = at.property()) {
        field.list = &place.group->list;
        field.copies = place.node->copies;
        read_property(*property, field);
        return field;
    }
    std::optional<Value> value;
    if (const AttributeName* attribute = at.attribute()) {
        field.attribute = attribute->name;
        if (!at.steps.empty() && attribute->name == "Name") field.attribute = name_attribute(*field.owner);
        value = read_attribute(place, *field.owner, field.attribute);
    } else if (at.keyword()->compute != nullptr) {
        value = Value();
        const bool is_id = at.keyword()->compute_number != nullptr;
        place.computed = is_id ? integer_value(field.owner->id()) : text_value(at.keyword()->compute(*field.owner));
        field.computed = &place.computed;
    } else if (const std::optional<Instance> other = at.keyword()->follow(*field.owner)) {
        value = other->find(name_attribute(*other));
    }
    field.exists = value.has_value();
    field.value = value.value_or(Value());
    return field;
}

PathValue Reader::read(std::size_t column) const {
    const Field found = field(column);
    return found.computed != nullptr ? *found.computed : decoded(found.value, found.unit);
}

/// Objects of one entity mostly come in a row, so the attribute is seldom searched for.
std::optional<Value> Reader::read_attribute(const Place& place, Instance owner, std::string_view name) {
    const detail::Binding& binding = detail::binding_of(owner);
    if (std::exchange(place.binding, &binding) != &binding) place.position = binding.position_of(name);
    if (!place.position) return std::nullopt;
    return ifc::value_at(owner.values(), *place.position);
}

void Reader::read_property(const PropertyName& name, Field& field) const {
    const std::size_t count = field.copies.size();
    if (count == 0 || name.ordinal > count || (name.ordinal != 0 && count == 1)) return;
    field.property = field.copies[(name.ordinal == 0 ? count : name.ordinal) - 1];
    if (name.part == PropertyPart::value) {
        field.exists = true;
        field.value = field.property->value;
    } else if (const std::optional<PropertyValue> part = value_of_part(field.entry(), name.part)) {
        field.exists = true;
        field.value = part->value;
    }
    const Value inner = field.value.unwrapped();
    if (inner.is_null() || inner.is_string() || inner.is_enumeration()) return;
    if (ifc::may_name_unit(field.property->instance)) field.unit = own_units_.of(field.entry(), name.part);
}

std::optional<double> Reader::number(std::size_t column, const Field& field) const {
    if (const Keyword* keyword = address(column).keyword(); keyword != nullptr && keyword->compute_number != nullptr) {
        return field.exists ? std::optional(keyword->compute_number(*field.owner)) : std::nullopt;
    }
    const std::optional<double> number = field.value.if_real();
    return number && field.unit != nullptr ? field.unit->to_project(*number) : number;
}

IFCSTEP_FLATTEN std::optional<std::string_view> Reader::text(std::size_t column, const Field& field,
                                                             std::string& buffer) const {
    if (!field.exists) return std::nullopt;
    if (const Keyword* keyword = address(column).keyword(); keyword != nullptr && keyword->compute != nullptr) {
        return buffer = keyword->compute(*field.owner);
    }
    const Value inner = field.value.unwrapped();
    if (inner.is_null()) return std::nullopt;
    if (inner.is_string()) return inner.as_string(buffer);
    const OwnUnit* unit = field.unit;
    if (inner.is_real() && unit == nullptr) {
        if (const std::string_view digits = formats::shortened_real(inner.raw()); !digits.empty()) return digits;
    }
    return buffer = unit != nullptr && unit->is_convertible ? converted_text(field.value, unit->to_project)
                                                            : to_plain_text(field.value);
}

std::optional<std::string> Reader::text(std::size_t column, const Field& field) const {
    std::string buffer;
    return std::optional<std::string>(text(column, field, buffer));
}

}  // namespace ifcstep::query
