#include "ops/assign/link_targets.hpp"

#include <ifcstep/error.hpp>

#include <algorithm>
#include <set>
#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"
#include "formats/plain/lists.hpp"
#include "formats/plain/numbers.hpp"
#include "ifc/attributes.hpp"
#include "ifc/relationships/assignments.hpp"
#include "ifc/relationships/classifications.hpp"
#include "ifc/relationships/materials.hpp"
#include "ifc/rules/type_pairs.hpp"
#include "query/values.hpp"
#include "store/index/guid_index.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ops {
namespace {

using Meaning = query::Keyword::Meaning;

std::vector<std::string_view> entities_behind(const query::Keyword& keyword) {
    switch (keyword.meaning) {
        case Meaning::type: return {"IfcTypeObject"};
        case Meaning::container: return {"IfcSpatialElement", "IfcSpatialStructureElement"};
        case Meaning::material:
            return {"IfcMaterial", "IfcMaterialLayerSet", "IfcMaterialProfileSet", "IfcMaterialConstituentSet",
                    "IfcMaterialList"};
        case Meaning::classifications:
            return {"IfcClassificationReference", "IfcClassificationNotation", "IfcClassification"};
        default: return {keyword.entity};
    }
}

/// Such a set says no more than its material does.
bool is_named_after_its_material(Instance set) {
    const std::vector<Instance> members = ifc::members_of_material_set(set);
    const auto material = members.size() == 1 ? ifc::instance_at(members.front(), "Material") : std::nullopt;
    return material && query::label_of(*material) == query::label_of(set);
}

template <class Test>
void keep_if_any(std::vector<Instance>& instances, const Test& test) {
    if (std::ranges::any_of(instances, test)) std::erase_if(instances, [&](Instance each) { return !test(each); });
}

}  // namespace

LinkTargets::LinkTargets(const Model& model, const query::Keyword& keyword)
    : model_(model), keyword_(keyword), entities_(entities_behind(keyword)) {}

const LinkTargets::ByLabel& LinkTargets::by_label() const {
    if (by_label_) return *by_label_;
    ByLabel labels;
    std::set<Instance> candidates;
    for (const std::string_view entity : entities_) {
        for (const Instance instance : ifc::all_of_entity(model_, entity)) {
            if (is_candidate(instance) && !is_named_after_its_material(instance)) candidates.insert(instance);
        }
    }
    // Exporters repeat one entry of a classification for each object.
    std::set<std::pair<std::string, std::string>> entries;
    std::vector<std::pair<std::string, Instance>> second_names;
    for (const Instance instance : candidates) {
        std::string label = query::label_of(instance);
        if (keyword_.meaning == Meaning::classifications) {
            Classification entry = ifc::read_classification(instance);
            if (!entries.emplace(entry.system_name, label).second) continue;
            second_names.emplace_back(std::move(entry.name), instance);
        }
        labels[std::move(label)].push_back(instance);
    }
    std::erase_if(second_names, [&](const auto& each) { return labels.contains(each.first); });
    for (const auto& [name, instance] : second_names) labels[name].push_back(instance);
    labels.erase("");
    return by_label_.emplace(std::move(labels));
}

bool LinkTargets::is_candidate(Instance instance) const {
    if (keyword_.meaning == Meaning::groups) return ifc::is_group_of_kind(instance, keyword_.entity);
    return std::ranges::any_of(entities_, [&](std::string_view entity) { return instance.is_a(entity); });
}

std::vector<Instance> LinkTargets::named(std::string_view text, Instance object, std::span<const Instance> now) const {
    if (!keyword_.leads_to_list() || (!text.starts_with('#') && by_label().contains(text)))
        return {find_one(text, object, now)};
    std::vector<Instance> all;
    std::vector<Instance> unnamed(now.begin(), now.end());
    for (const std::string_view member : formats::split_list(text, 1)) {
        all.push_back(find_one(formats::unquoted(member), object, unnamed));
        std::erase(unnamed, all.back());
    }
    ifc::drop_repeats(all);
    return all;
}

std::vector<Instance> LinkTargets::find_all(std::string_view name) const {
    const std::string_view bare = text::trimmed(name);
    const std::optional<Id> id = bare.starts_with('#') ? formats::id_from(bare) : std::nullopt;
    const std::optional<Instance> numbered = id ? model_.find(*id) : std::nullopt;
    if (numbered && is_candidate(*numbered)) return {*numbered};
    for (const std::string_view label : {name, bare}) {
        if (const auto known = by_label().find(label); known != by_label().end()) return known->second;
    }
    std::vector<Instance> found = numbered ? std::vector{*numbered} : detail::instances_with_global_id(model_, bare);
    if (found.size() == 1 && !is_candidate(found.front()))
        throw Error(ErrorKind::refused, text::concat(detail::describe(found.front()), " is no ", keyword_.name));
    std::erase_if(found, [&](Instance each) { return !is_candidate(each); });
    return found;
}

Instance LinkTargets::find_one(std::string_view name, Instance object, std::span<const Instance> now) const {
    for (const Instance present : now) {
        if (const std::string label = query::label_of(present); label == name || label == text::trimmed(name))
            return present;
    }
    std::vector<Instance> found = find_all(name);
    const Entity* entity = object.find_declaration();
    if (keyword_.meaning == Meaning::type && entity != nullptr)
        keep_if_any(found, [&](Instance type) { return ifc::go_together(*entity, type.declaration()); });
    if (found.size() == 1) return found.front();

    if (found.empty()) {
        std::vector<std::string_view> known;
        known.reserve(by_label().size());
        for (const auto& [label, instances] : by_label()) known.emplace_back(label);
        throw Error(ErrorKind::not_found, printable(text::concat("the model has no ", keyword_.name, " '", name, '\'',
                                                                 detail::suggestion(name, known))));
    }
    constexpr std::size_t most_listed = 5;
    std::string message = text::concat('\'', name, "' is ambiguous; write ");
    for (std::size_t position = 0; position < std::min(found.size(), most_listed); ++position) {
        message += text::concat(position > 0 ? " or #" : "#", found[position].id(), " for that ",
                                found[position].declaration().name());
    }
    if (found.size() > most_listed) message += text::concat(", or one of ", found.size() - most_listed, " more");
    throw Error(ErrorKind::refused, printable(message));
}

}  // namespace ifcstep::ops
