#include "store/edit/edit.hpp"

#include <ifcstep/guid.hpp>

#include "base/text/ascii.hpp"
#include "store/edit/composer.hpp"
#include "store/edit/conform.hpp"
#include "store/edit/refusal.hpp"
#include "store/records/extent.hpp"
#include "store/records/names.hpp"

namespace ifcstep {
namespace detail {
namespace {

/// The text that a new value takes the place of; empty where it is appended.
std::string_view gap_for(const Store& store, const Record& record, std::size_t position) {
    const List values = Access::values(store, record);
    if (position < values.size()) return values[position].raw();
    if (values.empty()) return std::string_view(end_of_values(store, record) - 1, 1).substr(0, 0);
    const std::string_view last = values[values.size() - 1].raw();
    return last.substr(last.size());
}

std::string attribute_in_words(const Attribute* attribute, std::size_t position) {
    return attribute != nullptr ? std::string(attribute->name()) : text::concat("position ", position);
}

const Entity* entity_to_create(const Store& store, std::string_view name, Check check) {
    const Schema* schema = store.schema();
    const Entity* entity = schema != nullptr ? schema->find_entity(name) : nullptr;
    if (schema == nullptr || check == Check::syntax || name.starts_with('!')) return entity;
    if (entity == nullptr) fail_on_entity(store, name);
    if (entity->is_abstract()) throw Refusal("it is abstract");
    return entity;
}

Input value_to_create(const Store& store, const Input& given, const Attribute* attribute, Check check) {
    if (given.kind() == Kind::null && attribute != nullptr) {
        if (attribute->is_derived()) return Input::derived();
        if (is_global_id(*attribute)) return guid::make();
    }
    check_targets(store, given);
    return conform(given, attribute, check);
}

Instance create_instance(Store& store, std::string_view name, const std::vector<Input>& values, Check check) {
    check_keyword(name);
    const Entity* entity = entity_to_create(store, name, check);
    const std::span<const Attribute> attributes =
        entity != nullptr ? entity->attributes() : std::span<const Attribute>();
    if (entity != nullptr && check != Check::syntax && values.size() > attributes.size()) {
        throw Refusal("it has ", attributes.size(), " attributes, not ", values.size());
    }

    const Id id = store.new_ids.next(store);
    const std::string keyword = text::to_upper(name);
    Composer composer(store);
    composer.write(text::concat('#', id, '=', keyword, '('));
    const Input unset;
    for (std::size_t position = 0; position < std::max(values.size(), attributes.size()); ++position) {
        const Attribute* attribute = position < attributes.size() ? &attributes[position] : nullptr;
        if (position > 0) composer.write(",");
        try {
            composer.print(
                value_to_create(store, position < values.size() ? values[position] : unset, attribute, check));
        } catch (const Refusal& refusal) {
            throw Refusal(attribute_in_words(attribute, position), ": ", refusal.what());
        }
    }
    composer.write(");");

    const Symbol symbol = store.symbol_for(keyword);
    const Record record = composer.store(composer.draft(id, symbol));
    const Slot slot = store.add_instance(id, symbol);
    store.journal.perform(slot, record);
    return Access::instance(store, slot);
}

}  // namespace

Record draft_with(Composer& composer, const Store& store, const Record& before, std::size_t position,
                  const Input& value) {
    const List values = Access::values(store, before);
    const std::string_view whole = text_of(store, before);
    const std::string_view gap = gap_for(store, before, position);
    const auto gap_start = static_cast<std::size_t>(gap.data() - whole.data());

    composer.write(whole.substr(0, gap_start));
    for (std::size_t kept = 0; kept < std::min(position, values.size()); ++kept) composer.keep(values[kept], 0);
    for (std::size_t added = values.size(); added <= position; ++added) {
        if (added > 0) composer.write(",");
        if (added < position) composer.print({});
    }
    composer.print(value);
    const auto shift = static_cast<std::ptrdiff_t>(composer.size() - gap_start - gap.size());
    for (std::size_t kept = position + 1; kept < values.size(); ++kept) composer.keep(values[kept], shift);
    composer.write(whole.substr(gap_start + gap.size()));
    return composer.draft(before.id, before.symbol());
}

void replace_attribute(Store& store, Slot slot, std::size_t position, const Input& value) {
    const Record before = store.records.current(slot);
    Composer composer(store);
    const Record draft = draft_with(composer, store, before, position, value);
    const Value old_value = position < before.size() ? Access::values(store, before)[position] : Value();
    if (Access::values(store, draft)[position] != old_value) store.journal.perform(slot, composer.store(draft));
}

void add_header_record(Store& store, std::string_view name, std::span<const Input> values) {
    Composer composer(store);
    composer.write(name);
    for (const Input& value : values) {
        composer.write(&value == values.data() ? "(" : ",");
        composer.print(value);
    }
    composer.write(");");
    const Symbol symbol = store.symbols.intern(name);
    store.bind_new_symbols();
    const Record record = composer.store(composer.draft(0, symbol));
    store.journal.perform(store.records.add_header_record(symbol), record);
}

}  // namespace detail

void Instance::set(std::size_t position, const Input& value, Check check) const {
    const Attribute* attribute = attribute_at(position);
    store_->require_model("edit");
    if (position >= size() && attribute == nullptr) {
        throw Error(ErrorKind::not_found, text::concat(detail::describe(*this), " has no position ", position));
    }
    try {
        detail::check_targets(*store_, value);
        if (attribute == nullptr || check == Check::syntax)
            return detail::replace_attribute(*store_, slot_, position, value);
        detail::replace_attribute(*store_, slot_, position, detail::conform(value, attribute, check));
    } catch (const detail::Refusal& refusal) {
        throw Error(ErrorKind::refused, text::concat("cannot set ", detail::attribute_in_words(attribute, position),
                                                     " of ", detail::describe(*this), ": ", refusal.what()));
    }
}

void Instance::set(std::string_view attribute, const Input& value, Check check) const {
    const std::optional<std::size_t> position = detail::binding_of(*this).position_of(attribute);
    if (!position) detail::fail_on_attribute(*this, attribute);
    set(*position, value, check);
}

Instance Model::create(std::string_view entity, const std::vector<Input>& values, Check check) {
    try {
        return detail::create_instance(*store_, entity, values, check);
    } catch (const detail::Refusal& refusal) {
        throw Error(ErrorKind::refused,
                    text::concat("cannot create ", detail::shortened(entity), ": ", refusal.what()));
    }
}

Instance Model::create_with(std::string_view entity, const std::vector<NamedInput>& values, Check check) {
    const Entity& declaration = schema().entity(entity);
    std::vector<Input> by_position(declaration.attributes().size());
    for (const NamedInput& named : values) by_position[declaration.attribute(named.attribute).index()] = named.value;
    return create(entity, by_position, check);
}

void Model::erase(Instance instance) {
    detail::record_of(instance);
    if (detail::Access::store(instance) != store_.get() || instance.index() >= index_limit()) {
        throw Error(ErrorKind::refused,
                    text::concat("cannot remove ", detail::describe(instance), ": it is no instance of this model"));
    }
    store_->journal.perform(instance.index(), {});
}

void Model::set_id_floor(Id floor) noexcept {
    if (floor > 0) store_->new_ids.stay_above(floor - 1);
}

}  // namespace ifcstep
