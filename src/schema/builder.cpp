#include "schema/builder.hpp"

#include <utility>

#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"

namespace ifcstep::detail {

std::unique_ptr<const Schema> build_schema(SchemaFacts facts) { return SchemaBuilder::build(std::move(facts)); }

const SchemaFacts& facts_of(const Schema& schema) noexcept { return SchemaBuilder::facts(schema); }

std::unique_ptr<const Schema> SchemaBuilder::build(SchemaFacts facts) {
    std::unique_ptr<Schema> schema(new Schema);
    schema->data_->facts = std::move(facts);
    SchemaBuilder builder(*schema);
    builder.declare_names();
    builder.define_types();
    builder.define_entities();
    return schema;
}

void SchemaBuilder::declare_names() {
    data_.name = text::to_upper(facts_.name);
    // The parts point at each other, so they must never move.
    data_.named_types.reserve(facts_.types.size() + facts_.entities.size());
    data_.by_name.reserve(data_.named_types.capacity());
    data_.entities.resize(facts_.entities.size());

    for (const TypeFacts& facts : facts_.types) data_.declared_types.push_back(&declare(facts.name, facts.kind));
    for (std::size_t i = 0; i < facts_.entities.size(); ++i) {
        Entity& entity = data_.entities[i];
        Type& type = declare(facts_.entities[i].name, TypeKind::entity);
        type.entity_ = &entity;
        entity.name_ = type.name_;
        entity.keyword_ = type.keyword_;
        entity.schema_ = &schema_;
        entity.type_ = &type;
        entity.index_ = i;
        entity.abstract_ = facts_.entities[i].abstract;
    }
}

Type& SchemaBuilder::declare(std::string_view name, TypeKind kind) {
    Type& type = data_.named_types.emplace_back();
    type.kind_ = kind;
    type.index_ = data_.named_types.size() - 1;
    type.name_ = name;
    type.keyword_ = text::to_upper(name);
    if (kind != TypeKind::defined) type.resolved_ = &type;
    if (!data_.by_name.emplace(type.keyword_, &type).second) fail_declared_twice(name);
    return type;
}

const Type& SchemaBuilder::type_named(std::string_view name) const {
    const auto found = data_.by_name.find(name);
    if (found != data_.by_name.end()) return *found->second;
    Names names;
    for (const Type& type : data_.named_types) names.push_back(type.name());
    throw SchemaFault(name, text::concat(name, " is not declared", suggestion(name, names)));
}

Entity& SchemaBuilder::entity_named(std::string_view name) const {
    const Entity* entity = type_named(name).entity();
    if (entity == nullptr) throw SchemaFault(name, text::concat(name, " is a type, but an entity is needed here"));
    return data_.entities[entity->index()];
}

}  // namespace ifcstep::detail
