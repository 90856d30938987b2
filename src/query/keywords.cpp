#include "query/keywords.hpp"

#include <ifcstep/path.hpp>

#include <algorithm>
#include <array>
#include <string>

#include "base/text/words.hpp"

namespace ifcstep::query {
namespace {

using Meaning = Keyword::Meaning;

constexpr auto keyword_table = std::to_array<Keyword>({
    {.name = "id", .meaning = Meaning::id, .is_reserved = true},
    {.name = "entity", .meaning = Meaning::entity, .is_reserved = true},
    {.name = "type", .meaning = Meaning::type, .is_reserved = true},
    {.name = "container", .meaning = Meaning::container, .is_reserved = true},
    {.name = "material", .meaning = Meaning::material, .is_reserved = true},
    {"class", Meaning::changeable_entity},
    {"predefined_type", Meaning::predefined_type},
    {"occurrences", Meaning::occurrences},
    {"types", Meaning::occurrences},
    {"mat", Meaning::material},
    {"item", Meaning::material_items},
    {"i", Meaning::material_items},
    {"materials", Meaning::materials},
    {"mats", Meaning::materials},
    {"profiles", Meaning::profiles},
    {"styles", Meaning::styles},
    {"parent", Meaning::parent},
    {"space", Meaning::ancestor, "IfcSpace"},
    {"storey", Meaning::ancestor, "IfcBuildingStorey"},
    {"building", Meaning::ancestor, "IfcBuilding"},
    {"site", Meaning::ancestor, "IfcSite"},
    {"classification", Meaning::classifications},
    {"group", Meaning::groups, "IfcGroup"},
    {"system", Meaning::groups, "IfcSystem"},
    {"zone", Meaning::groups, "IfcZone"},
    {"x", Meaning::position, {}, 0},
    {"y", Meaning::position, {}, 1},
    {"z", Meaning::position, {}, 2},
    {"easting", Meaning::map_position, {}, 0},
    {"northing", Meaning::map_position, {}, 1},
    {"elevation", Meaning::map_position, {}, 2},
    {"map_elevation", Meaning::map_position, {}, 2},
    {"rotation_x", Meaning::rotation, {}, 0},
    {"rotation_y", Meaning::rotation, {}, 1},
    {"rotation_z", Meaning::rotation, {}, 2},
});

}  // namespace

std::span<const Keyword> keywords() noexcept { return keyword_table; }

const Keyword* find_keyword(std::string_view name) noexcept {
    const auto found = std::ranges::find(keyword_table, name, &Keyword::name);
    return found == keyword_table.end() ? nullptr : &*found;
}

const Keyword* find_keyword_like(std::string_view name) {
    const auto loose = [](const Keyword& keyword) { return text::loose_name(keyword.name); };
    const auto found = std::ranges::find(keyword_table, text::loose_name(name), loose);
    return found == keyword_table.end() ? nullptr : &*found;
}

}  // namespace ifcstep::query

namespace ifcstep {

PathValue::Kind kind_of_keyword(std::string_view word) noexcept {
    using Meaning = query::Keyword::Meaning;
    const query::Keyword* keyword = query::find_keyword(word);
    if (keyword == nullptr) return PathValue::Kind::nothing;
    if (keyword->leads_on()) return keyword->leads_to_list() ? PathValue::Kind::list : PathValue::Kind::instance;
    if (keyword->meaning == Meaning::id) return PathValue::Kind::integer;
    return keyword->meaning >= Meaning::position ? PathValue::Kind::real : PathValue::Kind::text;
}

}  // namespace ifcstep
