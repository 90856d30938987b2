#include "query/keywords.hpp"

#include <ifcstep/materials.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/schema.hpp>

#include <algorithm>
#include <array>

namespace ifcstep::query {
namespace {

std::string id_text(Instance instance) { return std::to_string(instance.id()); }

double id_number(Instance instance) { return static_cast<double>(instance.id()); }

std::string entity_text(Instance instance) {
    const Entity* entity = instance.find_declaration();
    return std::string(entity != nullptr ? entity->name() : instance.type_name());
}

std::optional<Instance> material_or_set(Instance object) { return material_of(object, {.skip_usage = true}); }

constexpr auto keyword_table = std::to_array<Keyword>({
    {.name = "id", .compute = id_text, .compute_number = id_number},
    {.name = "entity", .compute = entity_text},
    {.name = "type", .follow = type_of},
    {.name = "container", .follow = container_of},
    {.name = "material", .follow = material_or_set},
});

}  // namespace

std::span<const Keyword> keywords() noexcept { return keyword_table; }

const Keyword* find_keyword(std::string_view name) noexcept {
    const auto found = std::ranges::find(keyword_table, name, &Keyword::name);
    return found == keyword_table.end() ? nullptr : &*found;
}

}  // namespace ifcstep::query
