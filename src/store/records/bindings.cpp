#include "store/records/bindings.hpp"

#include <algorithm>

#include "base/text/ascii.hpp"

namespace ifcstep::detail {
namespace {

/// A part that descends from the attribute's owner may have narrowed or derived it.
const Attribute* as_refined(const Attribute& declared, const std::vector<const Entity*>& parts) {
    const Attribute* refined = &declared;
    for (const Entity* part : parts) {
        for (const Attribute& seen : part->attributes()) {
            if (&seen.owner() != &declared.owner() || seen.name() != declared.name() || refined->is_derived()) continue;
            if (seen.is_derived() || &seen.type() != &declared.type()) refined = &seen;
        }
    }
    return refined;
}

Binding bind_complex(const Schema& schema, const std::vector<PartShape>& shapes) {
    Binding binding;
    binding.is_complex = true;
    std::vector<const Entity*>& parts = binding.parts;
    for (const PartShape& shape : shapes) {
        const Entity* part = schema.find_entity(shape.name);
        if (part != nullptr && std::find(parts.begin(), parts.end(), part) == parts.end()) parts.push_back(part);
    }
    for (const PartShape& shape : shapes) {
        const std::size_t end = binding.part_attributes.size() + shape.size;
        if (const Entity* part = schema.find_entity(shape.name)) {
            for (const Attribute& attribute : part->attributes()) {
                if (&attribute.owner() == part) binding.part_attributes.push_back(as_refined(attribute, parts));
            }
        }
        binding.part_attributes.resize(end);
    }
    for (const Entity* part : parts) {
        const bool is_leaf =
            std::all_of(parts.begin(), parts.end(), [&](const Entity* other) { return part->is_a(*other); });
        if (is_leaf && parts.size() == shapes.size()) binding.entity = part;
    }
    return binding;
}

}  // namespace

bool Binding::is_a(const Entity& other) const noexcept {
    if (entity != nullptr) return entity->is_a(other);
    return std::any_of(parts.begin(), parts.end(), [&](const Entity* part) { return part->is_a(other); });
}

const Attribute* Binding::attribute_at(std::size_t position) const noexcept {
    if (is_complex) return position < part_attributes.size() ? part_attributes[position] : nullptr;
    return entity != nullptr && position < entity->attributes().size() ? &entity->attributes()[position] : nullptr;
}

std::optional<std::size_t> Binding::position_of(std::string_view attribute) const noexcept {
    if (!is_complex) {
        const Attribute* found = entity != nullptr ? entity->find_attribute(attribute) : nullptr;
        return found != nullptr ? std::optional(found->index()) : std::nullopt;
    }
    for (std::size_t position = 0; position < part_attributes.size(); ++position) {
        const Attribute* declared = part_attributes[position];
        if (declared != nullptr && text::equals_ignoring_case(declared->name(), attribute)) return position;
    }
    return std::nullopt;
}

const Inverse* Binding::find_inverse(std::string_view name) const noexcept {
    if (entity != nullptr) return entity->find_inverse(name);
    for (const Entity* part : parts) {
        if (const Inverse* inverse = part->find_inverse(name)) return inverse;
    }
    return nullptr;
}

Bindings::Bindings(const SchemaChoice& choice, const Symbols& symbols)
    : schema_(choice.is_builtin ? &Schema::builtin(choice.name) : choice.given.get()) {
    bind_new(symbols);
}

void Bindings::bind_new(const Symbols& symbols) {
    while (bindings_.size() < symbols.size()) {
        const TypeName& type = symbols[static_cast<Symbol>(bindings_.size())];
        if (schema_ == nullptr) {
            bindings_.emplace_back();
        } else if (type.parts.empty()) {
            bindings_.emplace_back().entity = schema_->find_entity(type.name);
        } else {
            bindings_.push_back(bind_complex(*schema_, type.parts));
        }
        Binding& added = bindings_.back();
        added.is_relationship = added.entity != nullptr && is_relationship(*added.entity);
    }
}

}  // namespace ifcstep::detail
