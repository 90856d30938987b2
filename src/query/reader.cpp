#include "query/reader.hpp"

#include <utility>

#include "base/compiler.hpp"
#include "formats/plain/numbers.hpp"
#include "query/evaluate/derived.hpp"
#include "query/evaluate/list_reader.hpp"
#include "query/values.hpp"
#include "store/records/names.hpp"

namespace ifcstep::query {

Reader::Reader(const Model& model, std::vector<Address> addresses)
    : addresses_(std::move(addresses)), always_present_(addresses_.size()), own_units_(model), navigator_(model) {
    for (const Address& address : addresses_) {
        const bool has_list = !address.has_one_owner();
        Group& group = group_for(has_list ? std::vector<Step>() : address.steps);
        Node* node = &group.wanted.root();
        if (const PropertyName* property = has_list ? nullptr : address.property()) {
            for (const std::string& name : property->names) node = &group.wanted.add(*node, name);
            node->columns.push_back(places_.size());
        } else {
            always_present_.insert(places_.size());
        }
        Place& place = places_.emplace_back(Place{&group, node});
        if (has_list) {
            place.list_reader = std::make_unique<ListReader>(model, address);
        } else if (const PropertyPattern* pattern = address.pattern()) {
            place.pattern_reader = std::make_unique<PatternReader>(*pattern);
        }
    }
}

Reader::Reader(Reader&& other) noexcept = default;
Reader::~Reader() = default;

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
        if (!group.steps.empty()) {
            reached_.start_at(object);
            for (const Step& step : group.steps) navigator_.advance(reached_, step);
            owner = reached_.single();
        }
        if (std::exchange(group.owner, owner) != owner && !group.wanted.root().children.empty())
            group.load_properties();
    }
}

/// This only saves work. A table of all values wants every set, and there the test itself is worth saving.
void Reader::Group::drop_unwanted(std::vector<ifc::Definition>& sets) {
    constexpr std::size_t several_sets = 3;
    constexpr std::size_t objects_between_tests = 15;
    if (untested_objects > 0) {
        --untested_objects;
        return;
    }
    const auto is_unwanted = [&](const ifc::Definition& set) {
        return !wanted.root().find(ifc::name_of_set(set.instance));
    };
    if (std::erase_if(sets, is_unwanted) == 0 && sets.size() >= several_sets) untested_objects = objects_between_tests;
}

void Reader::Group::load_properties() {
    for (Node* node : filled) node->copies.clear();
    filled.clear();
    if (!owner) return;

    std::vector<ifc::Definition> sets = ifc::definitions_of(*owner);
    drop_unwanted(sets);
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
            for (const std::size_t column : node->columns) present_.insert(column);
        }
    }
    present_columns_.clear();
    present_.for_each([&](std::size_t column) { present_columns_.push_back(column); });
    return present_columns_;
}

IFCSTEP_FLATTEN Field Reader::field(std::size_t column) const {
    const Address& at = address(column);
    const Place& place = places_[column];
    Field field(place.group->owner);
    if (!field.owner) return field;
    if (const PropertyName* property = at.property(); property != nullptr && !place.list_reader) {
        field.list = &place.group->list;
        field.copies = place.node->copies;
        read_property(*property, field);
    } else if (const AttributeName* attribute = at.attribute();
               attribute != nullptr && !attribute->is_computed && !place.list_reader) {
        field.attribute = at.steps.empty() ? attribute->name : stored_name(*field.owner, attribute->name);
        const std::optional<Value> value = read_attribute(place, *field.owner, field.attribute);
        field.exists = value.has_value();
        field.value = value.value_or(Value());
        if (field.value.is_derived() && !at.steps.empty())
            field.value = find_value(*field.owner, field.attribute).value_or(Value());
    } else {
        compute(at, place, field);
    }
    return field;
}

IFCSTEP_NOINLINE void Reader::compute(const Address& address, const Place& place, Field& field) const {
    const Instance owner = *field.owner;
    field.exists = true;
    if (place.list_reader) {
        place.computed = place.list_reader->read(owner, navigator_);
        field.fault = place.list_reader->fault();
    } else if (place.pattern_reader) {
        place.computed = place.pattern_reader->read(owner, own_units_);
    } else if (const AttributeName* attribute = address.attribute()) {
        place.computed = computed_attribute(owner, attribute->name).value_or(PathValue());
    } else {
        try {
            place.computed = navigator_.value_of(*address.keyword(), owner);
        } catch (const Error& error) {
            if (error.kind() == ErrorKind::removed) throw;
            place.computed = {};
            field.fault = place.fault = error.what();
        }
        if (place.computed.kind == PathValue::Kind::instance) {
            const Instance other = place.computed.instance;
            field.value = ifc::value_at(other, stored_name(other, "Name"));
            return;
        }
    }
    if (!is_blank(place.computed)) field.computed = &place.computed;
}

PathValue Reader::read(std::size_t column, const Field& field) const {
    if (!field.exists) return {};
    if (field.property != nullptr) {
        const bool is_whole = address(column).property()->part == PropertyPart::value;
        return is_whole ? value_of_listed(*field.list, *field.property, own_units_) : decoded(field.value, field.unit);
    }
    if (field.attribute.empty()) return places_[column].computed;
    return decoded(field.value.is_derived() ? find_value(*field.owner, field.attribute).value_or(Value()) : field.value,
                   nullptr);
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

std::optional<double> Field::number() const {
    if (is_computed_number())
        return computed->kind == PathValue::Kind::real ? computed->real : static_cast<double>(computed->integer);
    const std::optional<double> stored = value.if_real();
    return stored && unit != nullptr ? unit->to_project(*stored) : stored;
}

IFCSTEP_FLATTEN std::optional<std::string_view> Reader::text(std::size_t column, const Field& field,
                                                             std::string& buffer) const {
    if (!field.exists) return std::nullopt;
    if (field.computed != nullptr) {
        buffer.clear();
        append_text(buffer, *field.computed,
                    address(column).keyword() != nullptr ? InstanceText::label : InstanceText::id);
        return buffer;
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
