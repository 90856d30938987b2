#pragma once

#include <memory>
#include <vector>

#include "schema/data.hpp"

namespace ifcstep::detail {

/// The one writer of a schema's parts.
class SchemaBuilder {
public:
    static std::unique_ptr<const Schema> build(SchemaFacts facts);
    static const SchemaFacts& facts(const Schema& schema) noexcept { return schema.data_->facts; }

private:
    explicit SchemaBuilder(Schema& schema) : schema_(schema), data_(*schema.data_), facts_(data_.facts) {}

    void declare_names();
    Type& declare(std::string_view name, TypeKind kind);
    const Type& type_named(std::string_view name) const;
    Entity& entity_named(std::string_view name) const;

    // In build_types.cpp.
    void define_types();
    void resolve(std::size_t type);
    void gather_choices(Type& select) const;
    const Type& use(const TypeUse& facts);
    Type& unnamed(TypeKind kind);

    // In build_entities.cpp.
    void define_entities();
    std::vector<Entity*> link_supertypes();
    void inherit(Entity& entity) const;
    void add_attributes(Entity& entity);
    Attribute* find_inherited(Entity& entity, const QualifiedName& name) const;
    void add_inverses(Entity& entity) const;
    Inverse make_inverse(const Entity& owner, const InverseFacts& facts) const;

    Schema& schema_;
    Schema::Data& data_;
    const SchemaFacts& facts_;
};

}  // namespace ifcstep::detail
