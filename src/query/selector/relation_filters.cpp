#include "query/selector/relation_filters.hpp"

#include <ifcstep/materials.hpp>
#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "base/text/suggest.hpp"
#include "ifc/entities.hpp"
#include "ifc/properties/definitions.hpp"
#include "ifc/relationships/ancestry.hpp"
#include "ifc/relationships/classifications.hpp"
#include "ifc/relationships/links.hpp"

namespace ifcstep::query {
namespace {

struct Relation {
    std::string_view word;
    Subject subject;
    /// What the related objects are, in one release or another.
    std::array<std::string_view, 2> entities;
};

constexpr auto relations = std::to_array<Relation>({
    {"type", Subject::type, {"IfcTypeObject"}},
    {"material", Subject::material, {"IfcMaterial"}},
    {"classification", Subject::classification, {"IfcClassificationReference", "IfcClassificationNotation"}},
    {"location", Subject::location, {"IfcSpatialElement", "IfcSpatialStructureElement"}},
    {"parent", Subject::parent, {"IfcObjectDefinition"}},
    {"group", Subject::group, {"IfcGroup"}},
});

std::vector<std::string> names_of(const Classification& entry) {
    // Where an object is filed under a whole system, there is no entry.
    if (entry.instance == entry.system) return {};
    return {entry.identification, entry.name};
}

std::vector<std::string> names_of_material(Instance material) {
    return {ifc::text_at(material, "Name"), ifc::text_at(material, "Category")};
}

Findings compare_names(const Comparison& comparison, const std::vector<std::string>& names) {
    Findings all = names.empty() ? 0 : found::value;
    for (const std::string& name : names) {
        if (!name.empty()) all |= compare_text(comparison, name);
    }
    return all;
}

/// For relatives that are one step away.
class RelativeFilter : public Filter {
public:
    explicit RelativeFilter(const Comparison& comparison) : comparison_(comparison) {}

    Findings test(Instance object) override {
        switch (comparison_.subject) {
            case Subject::type: return test_type(object);
            case Subject::material: return test_materials(object);
            case Subject::classification: return test_classifications(object);
            default: return test_groups(object);
        }
    }

private:
    Findings test_named(Instance relative) {
        return known_.of(relative, [&] { return compare_instance(comparison_, relative); });
    }

    Findings test_type(Instance object) {
        const std::optional<Instance> type = ifc::is_type_object(object) ? object : type_of(object);
        return type ? test_named(*type) : 0;
    }

    Findings test_groups(Instance object) {
        Findings all = 0;
        for (const Instance group : groups_of(object)) all |= test_named(group);
        return all;
    }

    Findings test_materials(Instance object) {
        if (const std::optional<Findings> own = test_own_materials(object)) return *own;
        const std::optional<Instance> type = type_of(object);
        return type ? known_.of(*type, [&] { return test_own_materials(*type).value_or(0); }) : 0;
    }

    std::optional<Findings> test_own_materials(Instance object) {
        const std::optional<Instance> definition = material_of(object, {.inherit = false, .skip_usage = true});
        if (!definition) return std::nullopt;
        return known_.of(*definition, [&] {
            Findings all = 0;
            for (const MaterialPart& part : materials_of(object)) {
                if (part.material) all |= compare_names(comparison_, names_of_material(*part.material));
            }
            return all;
        });
    }

    /// Objects with the same entries of their own and the same type have the same entries in all.
    Findings test_classifications(Instance object) {
        const auto [known, is_new] = by_entries_.try_emplace({ifc::own_classifications(object), type_of(object)});
        if (!is_new) return known->second;
        for (const Classification& entry : classifications_of(object))
            known->second |= compare_names(comparison_, names_of(entry));
        return known->second;
    }

    const Comparison& comparison_;
    SharedFindings known_;
    std::map<std::pair<std::vector<Instance>, std::optional<Instance>>, Findings> by_entries_;
};

/// Whether a comparison looks no further than this relative.
bool settles(const Comparison& comparison, Instance relative) {
    return comparison.operand.kind == Operand::Kind::null ||
           (compare_instance(comparison, relative) & found::match) != 0;
}

class LocationFilter : public Filter {
public:
    explicit LocationFilter(const Comparison& comparison)
        : search_(ifc::UpwardSearch::for_ancestor(
              [&comparison](Instance above) { return ifc::is_place(above) && settles(comparison, above); })) {}

    Findings test(Instance object) override { return search_.from(object) ? found::value | found::match : 0; }

private:
    ifc::UpwardSearch search_;
};

/// An object may have several parents, such as a door its storey and its opening, so this searches a graph.
class ParentFilter : public Filter {
public:
    explicit ParentFilter(const Comparison& comparison) : comparison_(comparison) {}

    Findings test(Instance object) override {
        if (comparison_.operand.kind == Operand::Kind::null) return parent_of(object) ? found::value : 0;
        if (states_[object] == State::unseen) search_from(object);
        return states_[object] == State::within ? found::value | found::match : 0;
    }

private:
    enum class State : std::uint8_t { unseen, outside, within };

    /// Climbs to all that is unseen above the object, and then passes each match down the same way, so that cycles
    /// need no care.
    void search_from(Instance object) {
        open_.assign(1, object);
        states_.set(object, State::outside);
        edges_.clear();
        while (!open_.empty()) {
            const Instance child = open_.back();
            open_.pop_back();
            // What has nothing below it is no parent, whatever its name.
            if (settles(comparison_, child) && (child != object || !children_of(object).empty())) {
                matches_.push_back(child);
            } else {
                climb_from(child);
            }
        }
        std::ranges::sort(edges_);
        while (!matches_.empty()) {
            const Instance parent = matches_.back();
            matches_.pop_back();
            if (states_[parent] == State::within) continue;
            states_.set(parent, State::within);
            auto edge = std::ranges::lower_bound(edges_, parent, {}, &Edge::first);
            for (; edge != edges_.end() && edge->first == parent; ++edge) matches_.push_back(edge->second);
        }
    }

    void climb_from(Instance child) {
        for (const Instance parent : ifc::Links(child).parents()) {
            if (states_[parent] == State::within) return matches_.push_back(child);
            edges_.emplace_back(parent, child);
            if (states_[parent] != State::unseen) continue;
            states_.set(parent, State::outside);
            open_.push_back(parent);
        }
    }

    /// A parent and its child.
    using Edge = std::pair<Instance, Instance>;

    const Comparison& comparison_;
    ifc::Marks<State> states_;
    std::vector<Instance> open_;
    std::vector<Instance> matches_;
    std::vector<Edge> edges_;
};

std::vector<std::string> names_of(Subject subject, Instance relative) {
    if (subject == Subject::material) return names_of_material(relative);
    if (subject == Subject::classification) return names_of(ifc::read_classification(relative));
    return {ifc::text_at(relative, "Name")};
}

const Relation& relation_of(Subject subject) { return *std::ranges::find(relations, subject, &Relation::subject); }

/// A table's column `material` shows the set's name, so people copy that.
bool names_material_set(const Model& model, const Comparison& comparison) {
    for (const std::string_view entity :
         {"IfcMaterialLayerSet", "IfcMaterialProfileSet", "IfcMaterialConstituentSet"}) {
        const auto is_named = [&](Instance set) { return settles(comparison, set); };
        if (std::ranges::any_of(ifc::all_of_entity(model, entity), is_named)) return true;
    }
    return false;
}

std::optional<Doubt> doubt_about_name(const Model& model, const Comparison& comparison, const Relation& relation) {
    const Operand& operand = comparison.operand;
    if (comparison.op != Operator::equals || operand.kind != Operand::Kind::text) return std::nullopt;
    std::vector<std::string> names;
    for (const std::string_view entity : relation.entities) {
        for (const Instance relative : ifc::all_of_entity(model, entity)) {
            if (settles(comparison, relative)) return std::nullopt;
            for (std::string& name : names_of(relation.subject, relative)) names.push_back(std::move(name));
        }
    }
    if (std::ranges::find(names, operand.text) != names.end()) return std::nullopt;
    const std::string hint =
        relation.subject == Subject::material && names_material_set(model, comparison)
            ? "; a set has that name, which is material.Name"
            : detail::suggestion(operand.text, std::vector<std::string_view>(names.begin(), names.end()));
    return Doubt{{operand.source,
                  text::concat("the model has no ", relation.word, " '", text::shortened(operand.text), '\'', hint)}};
}

}  // namespace

Subject subject_named(std::string_view word) noexcept {
    const auto relation = std::ranges::find(relations, word, &Relation::word);
    return relation == relations.end() ? Subject::path : relation->subject;
}

std::unique_ptr<Filter> make_relation_filter(const Comparison& comparison) {
    if (comparison.subject == Subject::location) return std::make_unique<LocationFilter>(comparison);
    if (comparison.subject == Subject::parent) return std::make_unique<ParentFilter>(comparison);
    return std::make_unique<RelativeFilter>(comparison);
}

std::optional<Doubt> doubt_about_relative(const Model& model, const Comparison& comparison) {
    return doubt_about_name(model, comparison, relation_of(comparison.subject));
}

std::optional<Doubt> doubt_about_relative(const Model& model, const Comparison& comparison, const Address& address) {
    const Keyword* keyword = address.keyword();
    if (address.attribute() != nullptr && address.attribute()->name == "Name" && !address.steps.empty()) {
        if (const auto* step = std::get_if<const Keyword*>(&address.steps.back())) keyword = *step;
    }
    if (keyword == nullptr || !keyword->leads_on() || !address.picks.empty()) return std::nullopt;
    switch (keyword->meaning) {
        case Keyword::Meaning::type: return doubt_about_name(model, comparison, relation_of(Subject::type));
        case Keyword::Meaning::materials: return doubt_about_name(model, comparison, relation_of(Subject::material));
        case Keyword::Meaning::container: return doubt_about_name(model, comparison, relation_of(Subject::location));
        default: break;
    }
    if (keyword->entity.empty()) return std::nullopt;
    return doubt_about_name(model, comparison, {keyword->name, Subject::path, {keyword->entity}});
}

}  // namespace ifcstep::query
