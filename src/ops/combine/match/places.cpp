#include "ops/combine/match/places.hpp"

#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <span>
#include <string>
#include <unordered_map>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ops/combine/match/twins.hpp"

namespace ifcstep::combining {
namespace {

constexpr std::string_view site_keyword = "IFCSITE";

/// A space is a thing that someone drew, and is no more the same for its name than a wall is.
bool is_matched_by_name(Instance object) {
    return object.is_a("IfcSpatialStructureElement") && !object.is_a("IfcSpace");
}

bool is_site_or_facility(Instance place) {
    return place.is_a("IfcSite") || place.is_a("IfcBuilding") || place.is_a("IfcFacility");
}

std::uint64_t entity_key(Ref scope, std::string_view keyword) {
    return detail::mix(scope.key(), std::hash<std::string_view>()(keyword));
}

std::uint64_t name_key(Ref scope, Instance place) {
    const std::string name = text::to_lower(text::trimmed(ifc::text_at(place, "Name")));
    return detail::mix(entity_key(scope, place.type_name()), std::hash<std::string>()(name));
}

/// By their parent, which is a handle to nothing for those at the top.
std::unordered_map<Instance, std::vector<Instance>> places_by_parent(const Model& model) {
    std::unordered_map<Instance, std::vector<Instance>> places;
    for (const Instance place : ifc::all_of_entity(model, "IfcSpatialStructureElement")) {
        if (!is_matched_by_name(place)) continue;
        const std::optional<Instance> parent = whole_of(place);
        places[parent && is_matched_by_name(*parent) ? *parent : Instance()].push_back(place);
    }
    return places;
}

}  // namespace

void Places::visit(Source& source, bool is_same_project, bool may_unite) {
    taken_.clear();
    first_free_.clear();
    for (const Twin& twin : source.twins) taken_.emplace(twin.first.key(), true);
    std::unordered_map<Instance, std::vector<Instance>> children = places_by_parent(source.model);
    const auto to_result_unit = ifc::Conversion::by_factor(source.conversion.length_factor());

    std::vector<Node> nodes;
    const auto add_children = [&](Instance parent, Ref scope, double base, bool is_shared) {
        std::unordered_map<std::string_view, std::size_t> counts;
        for (const Instance place : children[parent]) ++counts[place.type_name()];
        for (const Instance place : children[parent]) {
            Height height{.of_placement = {}, .elevation = ifc::value_at(place, "Elevation").if_real(), .base = base};
            if (height.elevation) height.elevation = to_result_unit(*height.elevation);
            if (const auto at =
                    ifc::instance_at(place, "ObjectPlacement") ? source.place_of(place, all_.placements) : std::nullopt)
                height.of_placement = at->origin[2];
            nodes.push_back({place, scope, height, counts[place.type_name()] == 1, is_shared});
        }
    };
    add_children(Instance(), {}, source.frame.origin[2], is_same_project);
    // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
    for (std::size_t next = 0; next < nodes.size(); ++next) {
        const Node node = nodes[next];
        const bool is_shared =
            source.is_united(node.place) && have_same_global_id(node.place, all_.instance(source.stand_in(node.place)));
        const Ref scope = settle(source, node, may_unite);
        add_children(node.place, scope, node.height.of_placement.value_or(node.height.base), is_shared);
    }

    // Only now, so that no two of one input are united.
    for (const Node& node : nodes) {
        const Ref place = source.ref(node.place);
        if (!source.is_kept(node.place) || scope_within(place).source < source.number) continue;
        by_entity_[entity_key(node.scope, node.place.type_name())].push_back(place);
        by_name_[name_key(node.scope, node.place)].push_back({place, node.height});
    }
}

Ref Places::scope_within(Ref place) const {
    const auto found = scopes_.find(place.key());
    return found != scopes_.end() ? found->second : place;
}

/// Gives the scope for what lies in it.
Ref Places::settle(Source& source, const Node& node, bool may_unite) {
    const Ref own = source.ref(node.place);
    if (!may_unite || !source.is_kept(node.place)) return scope_within(source.stand_in(node.place));
    const Ref first = find_first(source, node);
    if (!first) {
        // Where the others have no site, their buildings stand right in the project.
        if (node.place.type_name() == site_keyword && node.is_alone && !node.scope &&
            !by_entity_.contains(entity_key({}, site_keyword))) {
            scopes_.emplace(own.key(), Ref());
        }
        return scope_within(own);
    }
    taken_.emplace(first.key(), true);
    const Attribute& shape = node.place.declaration().attribute("Representation");
    if (ifc::value_of(node.place, shape).is_null() || can_adopt_shape(all_, source, node.place, first) ||
        (all_.have_same(own, first, shape.index()) && all_.coincide(own, first))) {
        source.unite(node.place, first);
        source.twins.push_back({node.place, first, false});
    } else {
        all_.report.warnings.push_back(
            all_.entry(source, node.place, "kept-apart",
                       text::concat("it stays beside ", all_.name_of(first), ", since it has a shape of its own")));
        scopes_.emplace(own.key(), scope_within(first));
    }
    return scope_within(first);
}

/// A building without a site is looked for on the only site.
Ref Places::scope_to_search(const Node& node) const {
    const auto sites = by_entity_.find(entity_key({}, site_keyword));
    const bool descends = !node.scope && !by_entity_.contains(entity_key({}, node.place.type_name())) &&
                          sites != by_entity_.end() && sites->second.size() == 1;
    return descends ? scope_within(sites->second.front()) : node.scope;
}

Ref Places::find_first(const Source& source, const Node& node) {
    const Ref scope = scope_to_search(node);
    const bool is_storey = node.place.is_a("IfcBuildingStorey");
    if (const auto named = by_name_.find(name_key(scope, node.place)); named != by_name_.end()) {
        Ref at_other_height;
        const std::span<const Known> candidates = named->second;
        std::size_t& first_free = first_free_[named->first];
        while (first_free < candidates.size() && taken_.contains(candidates[first_free].place.key())) ++first_free;
        for (const Known& candidate : candidates.subspan(first_free)) {
            if (taken_.contains(candidate.place.key())) continue;
            if (!is_storey || is_same_height(candidate.height, node.height)) return candidate.place;
            if (!at_other_height) at_other_height = candidate.place;
        }
        if (at_other_height) {
            all_.report.warnings.push_back(
                all_.entry(source, node.place, "kept-apart",
                           text::concat(all_.name_of(at_other_height), " has the same name, but another elevation")));
        }
    }
    if (!node.is_alone || node.has_shared_parent || !is_site_or_facility(node.place)) return {};
    const auto others = by_entity_.find(entity_key(scope, node.place.type_name()));
    if (others == by_entity_.end() || others->second.size() != 1) return {};
    return taken_.contains(others->second.front().key()) ? Ref() : others->second.front();
}

/// Some exporters leave every storey's placement at its building, and some give no Elevation.
bool Places::is_same_height(const Height& left, const Height& right) const {
    constexpr double tolerance_in_metres = 0.001;
    const auto agree = [&](double a, double b) {
        return std::abs(a - b) * all_.metres_per_unit() <= tolerance_in_metres;
    };
    const auto placed = [](const Height& height) {
        return height.of_placement.value_or(height.base + height.elevation.value_or(0));
    };
    if (!left.elevation || !right.elevation) return agree(placed(left), placed(right));
    if (agree(left.base + *left.elevation, right.base + *right.elevation)) return true;
    // One counts from its building and the other from the sea, but neither merely lies at its building.
    return agree(placed(left), placed(right)) &&
           !(agree(placed(left), left.base) && agree(placed(right), right.base) && agree(left.base, right.base));
}

}  // namespace ifcstep::combining
