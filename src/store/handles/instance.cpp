#include <ifcstep/instance.hpp>

#include <algorithm>

#include "base/compiler.hpp"
#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "store/records/extent.hpp"
#include "store/records/names.hpp"
#include "store/values/references.hpp"

namespace ifcstep {

using detail::Access;
using detail::outline_of;
using detail::record_of;

void detail::fail_on_missing(Instance instance) {
    const Store* store = Access::store(instance);
    if (store == nullptr) throw Error(ErrorKind::removed, "this handle is to no instance");
    const Revision* revision = store->records.find_revision(instance.index());
    if (revision == nullptr) throw Error(ErrorKind::removed, "the stream has moved on from this instance");
    throw Error(ErrorKind::removed, text::concat('#', revision->id, " has been removed"));
}

std::string detail::describe(Instance instance) {
    const std::string_view name = instance.type_name();
    return instance.index() >= RecordTable::first_header_slot ? std::string(name)
                                                              : text::concat('#', instance.id(), '=', name);
}

std::string detail::shortened(std::string_view text) { return printable(text::shortened(text)); }

bool Instance::exists() const noexcept { return store_ != nullptr && store_->records.holds(slot_); }

Id Instance::id() const {
    if (store_ != nullptr) {
        if (const detail::Record record = store_->records.outline(slot_)) return record.id;
        if (const detail::Revision* revision = store_->records.find_revision(slot_)) return revision->id;
    }
    detail::fail_on_missing(*this);
}

Model& Instance::model() const {
    if (store_ == nullptr) detail::fail_on_missing(*this);
    store_->require_model("reach the model");
    return *store_->model;
}

std::string_view Instance::raw() const {
    const detail::Record record = record_of(*this);
    return detail::text_of(*store_, record);
}

std::string_view Instance::type_name() const { return detail::type_of(*this).name; }

const Entity* Instance::find_declaration() const { return detail::binding_of(*this).entity; }

const Entity& Instance::declaration() const {
    const Entity* entity = find_declaration();
    if (entity == nullptr) detail::fail_on_unknown_entity(*this);
    return *entity;
}

bool Instance::is_a(std::string_view entity) const {
    const detail::TypeName& type = detail::type_of(*this);
    const Schema* schema = store_->schema();
    const Entity* declared = schema != nullptr ? schema->find_entity(entity) : nullptr;
    return declared != nullptr ? detail::binding_of(*this).is_a(*declared) : detail::is_named(type, entity);
}

bool Instance::is_a(const Entity& entity) const {
    if (detail::binding_of(*this).is_a(entity)) return true;
    return &entity.schema() != store_->schema() && is_a(entity.name());
}

bool Instance::is_complex() const { return !detail::type_of(*this).parts.empty(); }

std::vector<Part> Instance::parts() const {
    if (!is_complex()) return {{type_name(), values()}};
    std::vector<Part> parts;
    std::size_t first = 0;
    for (const detail::PartShape& shape : detail::type_of(*this).parts) {
        parts.push_back({shape.name, Access::values(*store_, record_of(*this), first, shape.size)});
        first += shape.size;
    }
    return parts;
}

IFCSTEP_FLATTEN detail::RecordStart detail::find_record(const Store* store, std::size_t slot, std::size_t position,
                                                        std::size_t& width) {
    if (store == nullptr) fail_on_missing({});
    const Record record = record_of(Access::instance(*store, slot), position);
    width = record.width;
    return {record.text, record.head};
}

Value Instance::operator[](std::string_view attribute) const {
    const std::optional<Value> value = find(attribute);
    if (!value) detail::fail_on_attribute(*this, attribute);
    return *value;
}

std::optional<Value> Instance::find(std::string_view attribute) const {
    const detail::Record outline = outline_of(*this);
    const std::optional<std::size_t> position = store_->binding(outline.symbol()).position_of(attribute);
    if (!position) return std::nullopt;
    if (*position >= outline.size()) return Value();
    const Value value = Access::values(*store_, outline)[*position];
    return value.is_list() ? (*this)[*position] : value;
}

const Attribute* Instance::attribute_at(std::size_t position) const {
    return detail::binding_of(*this).attribute_at(position);
}

std::vector<Instance> Instance::references() const {
    const List attributes = values();
    store_->require_model("follow a reference");
    constexpr std::size_t usual_references = 8;
    const detail::IdIndex& ids = store_->ids();
    std::vector<Instance> targets;
    for (const Value value : attributes) {
        detail::for_each_reference(value, [&](const Value& reference) {
            const detail::Slot slot = ids.find(detail::referenced_id(reference));
            if (slot == detail::no_slot || !store_->records.holds(slot)) return;
            if (targets.empty()) targets.reserve(usual_references);
            targets.push_back(Access::instance(*store_, slot));
        });
    }
    return targets;
}

}  // namespace ifcstep
