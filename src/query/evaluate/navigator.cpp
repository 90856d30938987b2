#include "query/evaluate/navigator.hpp"

#include <ifcstep/materials.hpp>
#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <cmath>
#include <unordered_set>
#include <utility>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/ownership/targets.hpp"
#include "ifc/placements/placement.hpp"
#include "ifc/relationships/assignments.hpp"
#include "ifc/relationships/materials.hpp"
#include "query/evaluate/derived.hpp"
#include "query/values.hpp"
#include "store/records/access.hpp"

namespace ifcstep::query {
namespace {

using Meaning = Keyword::Meaning;

constexpr std::size_t least_list_limit = std::size_t{1} << 16U;

bool append_targets(Instance from, std::string_view attribute, std::vector<Instance>& next) {
    if (const std::optional<Value> value = find_value(from, attribute)) {
        ifc::for_each_target(*value, [&](Instance target) { next.push_back(target); });
        return value->unwrapped().is_list();
    }
    const Inverse* inverse = find_inverse(from, attribute);
    if (inverse == nullptr) return false;
    const std::vector<Instance> referrers = from.inverse(*inverse);
    next.insert(next.end(), referrers.begin(), referrers.end());
    return inverse->aggregate_kind().has_value();
}

}  // namespace

void Navigator::advance(Reached& reached, const Step& step) {
    std::vector<Instance>& instances = reached.instances;
    if (const auto* index = std::get_if<Index>(&step)) {
        const Instance chosen = index->position < instances.size() ? instances[index->position] : Instance();
        reached.start_at(chosen);
        if (chosen == Instance()) instances.clear();
        return;
    }
    spare_.clear();
    const bool was_list = reached.is_list;
    for (const Instance from : instances) {
        const std::size_t before = spare_.size();
        const bool gives_list = from != Instance() && append_next(step, from, spare_);
        if (was_list && !gives_list && spare_.size() == before) spare_.emplace_back();
        reached.is_list |= gives_list;
        if (spare_.size() > least_list_limit && spare_.size() > model_.size()) {
            throw Error(ErrorKind::limit, text::concat("a path leads through ", name_of(step),
                                                       " to a list that is longer than the whole model"));
        }
    }
    instances.swap(spare_);
}

std::vector<Instance> Navigator::reach_from_each(std::span<const Instance> objects, std::span<const Step> steps) {
    std::vector<Instance> all(objects.begin(), objects.end());
    Reached reached;
    while (!steps.empty()) {
        // Repeats are dropped after each step, except within a list that an index is still to pick from.
        const auto* keyword = std::get_if<const Keyword*>(&steps.front());
        const auto index =
            std::ranges::find_if(steps, [](const Step& step) { return std::holds_alternative<Index>(step); });
        const bool is_alone = index == steps.end() || (keyword != nullptr && !(*keyword)->leads_to_list());
        const std::size_t count = is_alone ? 1 : static_cast<std::size_t>(index - steps.begin()) + 1;
        std::unordered_set<Instance> seen;
        for (const Instance object : std::exchange(all, {})) {
            reached.start_at(object);
            for (const Step& step : steps.first(count)) advance(reached, step);
            for (const Instance other : reached.instances) {
                if (other != Instance() && seen.insert(other).second) all.push_back(other);
            }
        }
        steps = steps.subspan(count);
    }
    return all;
}

bool Navigator::append_next(const Step& step, Instance from, std::vector<Instance>& next) {
    if (const auto* attribute = std::get_if<AttributeName>(&step)) return append_targets(from, attribute->name, next);
    const Keyword& keyword = *std::get<const Keyword*>(step);
    if (keyword.leads_to_list()) {
        const std::vector<Instance> all = follow_to_list(keyword, from);
        next.insert(next.end(), all.begin(), all.end());
    } else if (const std::optional<Instance> one = follow(keyword, from)) {
        next.push_back(*one);
    }
    return keyword.leads_to_list();
}

std::optional<Instance> Navigator::follow(const Keyword& keyword, Instance object) {
    switch (keyword.meaning) {
        case Meaning::type: return type_of(object);
        case Meaning::material: return material_of(object, {.skip_usage = true});
        case Meaning::container: return containers_.from(object);
        case Meaning::parent: return parent_of(object);
        default: break;
    }
    auto search = ancestors_.find(keyword.entity);
    if (search == ancestors_.end())
        search = ancestors_.emplace(keyword.entity, ifc::UpwardSearch::for_ancestor(keyword.entity)).first;
    return search->second.from(object);
}

std::vector<Instance> Navigator::follow_to_list(const Keyword& keyword, Instance object) {
    switch (keyword.meaning) {
        case Meaning::occurrences: return occurrences_of(object);
        case Meaning::material_items:
            return object.is_a("IfcMaterial") ? std::vector{object}
                                              : ifc::members_of_material_set(ifc::without_usage(object));
        case Meaning::profiles: return ifc::profiles_of(object);
        case Meaning::styles: return ifc::styles_of(object, styles_);
        case Meaning::classifications: return ifc::classifications_in_force(object);
        case Meaning::groups: return ifc::groups_of_kind(object, keyword.entity);
        default: break;
    }
    std::vector<Instance> materials;
    for (const MaterialPart& part : materials_of(object)) materials.push_back(part.material.value_or(Instance()));
    return materials;
}

PathValue Navigator::value_of(const Keyword& keyword, Instance object) {
    if (keyword.leads_to_list()) return list_of_instances(follow_to_list(keyword, object));
    if (keyword.leads_on()) return instance_value(follow(keyword, object).value_or(Instance()));
    switch (keyword.meaning) {
        case Meaning::id: return integer_value(object.id());
        case Meaning::entity:
        case Meaning::changeable_entity: {
            const Entity* entity = object.find_declaration();
            return text_value(std::string(entity != nullptr ? entity->name() : object.type_name()));
        }
        case Meaning::predefined_type: {
            std::optional<std::string> word = predefined_type(object);
            return word ? text_value(std::move(*word)) : PathValue();
        }
        default: return coordinate_of(keyword, object);
    }
}

PathValue Navigator::coordinate_of(const Keyword& keyword, Instance object) {
    if (placed_ != object) {
        if (!object.is_a("IfcProduct") || !ifc::own_placement(object)) return {};
        placement_ = placements_.of(object);
        placed_ = object;
    }
    if (keyword.meaning == Meaning::rotation) return real_value(ifc::rotation_angles(placement_)[keyword.axis]);
    const Georeference* map = keyword.meaning == Meaning::map_position ? georeference() : nullptr;
    const double number =
        ifc::without_noise(map != nullptr ? map->to_map(placement_.origin) : placement_.origin)[keyword.axis];
    if (!std::isfinite(number)) ifc::fail_to_place(object, "lies beyond the range of numbers");
    return real_value(number);
}

const Georeference* Navigator::georeference() {
    if (!std::exchange(has_read_georeference_, true)) {
        try {
            georeference_ = ifcstep::georeference(model_);
        } catch (const Error&) {
            georeference_fault_ = std::current_exception();
        }
    }
    if (georeference_fault_) std::rethrow_exception(georeference_fault_);
    return georeference_ ? &*georeference_ : nullptr;
}

}  // namespace ifcstep::query
