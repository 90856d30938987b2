#include "ops/reclass/types.hpp"

#include <ifcstep/guid.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/print.hpp>
#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <cstdint>

#include "base/text/concat.hpp"
#include "base/text/words.hpp"
#include "ifc/editing.hpp"
#include "ifc/entities.hpp"
#include "ifc/properties/definitions.hpp"
#include "ifc/properties/edit/linked_copies.hpp"
#include "ifc/properties/sharing.hpp"
#include "schema/facts.hpp"

namespace ifcstep::reclassing {
namespace {

constexpr std::array<std::string_view, 2> type_suffixes{"Type", "Style"};

/// By the nearest rule such as CorrectTypeAssigned, or null.
const Entity* demanded_type(const Entity& occurrence) {
    for (const Entity* step = &occurrence; step != nullptr; step = ifc::supertype_of(*step)) {
        for (const detail::RuleFacts& rule : detail::facts_of(step->schema()).entities[step->index()].rules) {
            if (rule.form == detail::RuleForm::typed_by) return step->schema().find_entity(rule.arguments[0]);
        }
    }
    return nullptr;
}

/// IfcWall for IfcWallType, and IfcFlowTerminal for IFC2X3's IfcLampType.
const Entity* named_occurrence(const Entity& type) {
    for (const Entity* step = &type; step != nullptr; step = ifc::supertype_of(*step)) {
        for (const std::string_view suffix : type_suffixes) {
            if (!step->name().ends_with(suffix)) continue;
            const std::string_view stem = step->name().substr(0, step->name().size() - suffix.size());
            if (const Entity* occurrence = type.schema().find_entity(stem)) return occurrence;
        }
    }
    return nullptr;
}

const Entity* named_type(const Entity& occurrence) {
    for (const Entity* step = &occurrence; step != nullptr; step = ifc::supertype_of(*step)) {
        for (const std::string_view suffix : type_suffixes) {
            const Entity* type = occurrence.schema().find_entity(text::concat(step->name(), suffix));
            if (type != nullptr && ifc::descends_from(*type, "IfcTypeObject")) return type;
        }
    }
    return nullptr;
}

const Entity* unless_abstract(const Entity* entity) {
    return entity != nullptr && !entity->is_abstract() ? entity : nullptr;
}

/// A UUID of version 8, from FNV-1a hashes.
std::string global_id_from(std::string_view seed) {
    std::string uuid;
    for (std::uint64_t hash = 0xCBF29CE484222325U; uuid.size() < 32;) {
        for (const char c : seed) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3U;
        for (unsigned shift = 32; shift < 64; shift += 4) uuid += text::hex_digits[hash >> shift & 15U];
    }
    uuid[12] = uuid[16] = '8';
    return guid::compress(uuid);
}

/// What the occurrences of a type get from it.
std::string summary_of_type(Instance type) {
    std::string summary = to_part21(ifc::value_at(type, "Name")) + to_part21(ifc::value_at(type, "RepresentationMaps"));
    for (const PropertyEntry& entry : properties_of(type)) {
        if (entry.kind != PropertyKind::attribute) summary += text::concat(entry.set_name, '#', entry.instance.id());
    }
    for (const Instance associated : relating(type, "IfcRelAssociates")) summary += text::concat('#', associated.id());
    return summary;
}

bool fits_type(Instance set, Instance type) {
    for (const std::string_view stem : {"IFCDOOR", "IFCWINDOW"}) {
        if (set.type_name().starts_with(stem)) return type.type_name().starts_with(stem);
    }
    return true;
}

}  // namespace

bool is_allowed_type(const Entity& occurrence, Instance type) {
    if (type.is_a("IfcTypeProduct") && !ifc::descends_from(occurrence, "IfcProduct")) return false;
    const Entity* demanded = demanded_type(occurrence);
    return demanded == nullptr || type.is_a(*demanded);
}

bool go_together(const Entity& occurrence, const Entity& type) {
    if (const Entity* demanded = demanded_type(occurrence)) return type.is_a(*demanded);
    const Entity* named = named_occurrence(type);
    return named == nullptr || occurrence.is_a(*named);
}

const Entity* type_entity_for(const Entity& occurrence) {
    const Entity* demanded = demanded_type(occurrence);
    return unless_abstract(demanded != nullptr ? demanded : named_type(occurrence));
}

const Entity* occurrence_entity_for(const Entity& type) { return unless_abstract(named_occurrence(type)); }

TypeCopy find_type_copy(Instance type, const Entity& entity) {
    for (std::size_t attempt = 0;; ++attempt) {
        std::string global_id = global_id_from(text::concat(attempt, ifc::text_at(type, "GlobalId"), entity.name()));
        const std::optional<Instance> holder = type.model().find(global_id);
        if (!holder || (holder->find_declaration() == &entity && summary_of_type(*holder) == summary_of_type(type)))
            return {std::move(global_id), holder};
    }
}

Instance copy_type(Instance type, const std::string& global_id) {
    const Instance copy = ifc::copy_of(type, {{"GlobalId", global_id}});
    ifc::LinkedCopies copies;
    std::vector<Input> sets;
    for (const Instance set : ifc::instances_in(ifc::sets_of_type(type)))
        sets.emplace_back(set.find_declaration() != nullptr ? copies.copy(set, copy) : set);
    if (!sets.empty()) ifc::change_sets_of_type(copy, Input::list(std::move(sets)));
    copies.link_like(type, copy, copy);
    copies.write_links();
    for (const Instance context : relating(type, "IfcRelDeclares")) relate("IfcRelDeclares", context, copy);
    return copy;
}

void drop_unfitting_sets(Reclassed& type, ifc::ObjectWarnings& warnings) {
    const Instance object = type.object;
    const auto is_unfitting = [&](Instance set) { return !fits_type(set, object); };
    std::vector<Instance> dropped = ifc::instances_in(ifc::sets_of_type(object));
    std::erase_if(dropped, [&](Instance set) { return !is_unfitting(set); });
    if (dropped.empty()) return;

    ifc::change_sets_of_type(object, ifc::without(ifc::sets_of_type(object), is_unfitting));
    for (const Instance set : dropped) {
        type.lost.push_back({"HasPropertySets", to_part21(set)});
        warnings.add("lost-value", object,
                     text::concat("its ", ifc::entity_name_of(set), " is lost, since ", object.declaration().name(),
                                  " cannot have one"));
    }
    std::erase_if(dropped, [](Instance set) { return !ifc::users_of(set).empty(); });
    object.model().remove(dropped, {.with_unused = true});
}

}  // namespace ifcstep::reclassing
