#include <algorithm>

#include "base/text/concat.hpp"
#include "schema/builder.hpp"

namespace ifcstep::detail {
namespace {

Attribute* find_by_origin(std::vector<Attribute>& attributes, const Attribute& like) {
    for (Attribute& attribute : attributes)
        if (&attribute.origin() == &like.origin()) return &attribute;
    return nullptr;
}

}  // namespace

void SchemaBuilder::define_entities() {
    const std::vector<Entity*> order = link_supertypes();
    for (Entity* entity : order) {
        inherit(*entity);
        add_attributes(*entity);
    }
    for (Entity* entity : order) add_inverses(*entity);
    for (const EntityFacts& facts : facts_.entities)
        for (const OneOf& exclusion : facts.exclusions)
            for (const Names& group : exclusion)
                for (const std::string_view name : group) entity_named(name);
}

/// Gives every entity after all its supertypes.
std::vector<Entity*> SchemaBuilder::link_supertypes() {
    std::vector<Entity*> order;
    std::vector<std::size_t> awaited;
    for (Entity& entity : data_.entities) {
        for (const std::string_view name : facts_.entities[entity.index_].supertypes) {
            Entity& supertype = entity_named(name);
            entity.supertypes_.push_back(&supertype);
            supertype.subtypes_.push_back(&entity);
        }
        awaited.push_back(entity.supertypes_.size());
        if (entity.supertypes_.empty()) order.push_back(&entity);
    }
    for (std::size_t next = 0; next < order.size(); ++next)
        for (const Entity* subtype : order[next]->subtypes_)
            if (--awaited[subtype->index_] == 0) order.push_back(&data_.entities[subtype->index_]);

    for (std::size_t i = 0; i < awaited.size(); ++i) {
        const std::string_view name = facts_.entities[i].name;
        if (awaited[i] != 0) throw SchemaFault(name, text::concat("the supertypes of ", name, " form a circle"));
    }
    return order;
}

void SchemaBuilder::inherit(Entity& entity) const {
    std::size_t most = facts_.entities[entity.index_].attributes.size();
    for (const Entity* supertype : entity.supertypes_) most += supertype->attributes_.size();
    entity.attributes_.reserve(most);  // Subtypes and inverses will point into it.

    if (entity.supertypes_.empty()) {
        entity.ancestors_.resize(data_.entities.size());
    } else {
        entity.ancestors_ = entity.supertypes_[0]->ancestors_;
        entity.attributes_.assign(entity.supertypes_[0]->attributes_.begin(), entity.supertypes_[0]->attributes_.end());
    }
    entity.ancestors_[entity.index_] = true;

    for (std::size_t further = 1; further < entity.supertypes_.size(); ++further) {
        const Entity& supertype = *entity.supertypes_[further];
        for (std::size_t i = 0; i < entity.ancestors_.size(); ++i)
            if (supertype.ancestors_[i]) entity.ancestors_[i] = true;
        for (const Attribute& attribute : supertype.attributes_) {
            Attribute* known = find_by_origin(entity.attributes_, attribute);
            if (known == nullptr) {
                entity.attributes_.push_back(attribute);
                entity.attributes_.back().index_ = entity.attributes_.size() - 1;
                continue;
            }
            // It was reached twice, and either way may have redeclared it.
            known->derived_ |= attribute.derived_;
            known->optional_ &= attribute.optional_;
            if (known->type_ == known->origin_->type_) known->type_ = attribute.type_;
        }
    }
}

void SchemaBuilder::add_attributes(Entity& entity) {
    const EntityFacts& facts = facts_.entities[entity.index_];
    for (const AttributeFacts& declared : facts.attributes) {
        Attribute* attribute = nullptr;
        if (declared.redeclares.name.empty()) {
            for (const Attribute& other : entity.attributes_)
                if (other.owner_ == &entity && NameEqual()(other.name_, declared.name))
                    fail_declared_twice(declared.name);
            attribute = &entity.attributes_.emplace_back();
            attribute->owner_ = &entity;
            attribute->origin_ = attribute;
            attribute->index_ = entity.attributes_.size() - 1;
        } else if (attribute = find_inherited(entity, declared.redeclares); attribute == nullptr) {
            const auto& [supertype, name] = declared.redeclares;
            throw SchemaFault(name, text::concat(supertype, " has no attribute ", name));
        }
        attribute->name_ = declared.name;
        attribute->type_ = &use(declared.type);
        attribute->optional_ = declared.optional;
    }
    // What is not found here was derived from the start, and has no place in a file.
    for (const QualifiedName& name : facts.derives)
        if (Attribute* attribute = find_inherited(entity, name)) attribute->derived_ = true;
}

Attribute* SchemaBuilder::find_inherited(Entity& entity, const QualifiedName& name) const {
    const Entity& supertype = entity_named(name.entity);
    if (!entity.is_a(supertype))
        throw SchemaFault(name.entity, text::concat(name.entity, " is no supertype of ", entity.name_));
    const Attribute* declared = supertype.find_attribute(name.name);
    return declared != nullptr ? find_by_origin(entity.attributes_, *declared) : nullptr;
}

void SchemaBuilder::add_inverses(Entity& entity) const {
    std::vector<Inverse>& inverses = entity.inverses_;
    const auto add = [&](const Inverse& inverse) {
        for (Inverse& known : inverses) {
            if (!NameEqual()(known.name_, inverse.name_)) continue;
            if (inverse.owner_->is_a(*known.owner_)) known = inverse;
            if (known.owner_->is_a(*inverse.owner_)) return;
        }
        inverses.push_back(inverse);
    };
    for (const Entity* supertype : entity.supertypes_) {
        if (inverses.empty()) {
            inverses = supertype->inverses_;
        } else {
            std::for_each(supertype->inverses_.begin(), supertype->inverses_.end(), add);
        }
    }
    for (const InverseFacts& facts : facts_.entities[entity.index_].inverses) add(make_inverse(entity, facts));
}

Inverse SchemaBuilder::make_inverse(const Entity& owner, const InverseFacts& facts) const {
    Inverse inverse;
    inverse.name_ = facts.name;
    inverse.owner_ = &owner;
    Entity& source = entity_named(facts.source.name);
    inverse.source_ = &source;
    const auto& [qualifier, name] = facts.attribute;
    inverse.attribute_ = qualifier.empty() ? source.find_attribute(name) : find_inherited(source, facts.attribute);
    if (inverse.attribute_ == nullptr) throw SchemaFault(name, text::concat(source.name_, " has no attribute ", name));

    if (facts.source.aggregates.empty()) {
        inverse.max_size_ = inverse.min_size_ = 1;
    } else {
        const AggregateFacts& aggregate = facts.source.aggregates.front();
        inverse.aggregate_kind_ = aggregate.kind;
        inverse.min_size_ = static_cast<std::size_t>(aggregate.low.value_or(0));
        inverse.max_size_ = aggregate.high;
    }
    return inverse;
}

}  // namespace ifcstep::detail
