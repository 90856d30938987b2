#include "ifc/rules/type_pairs.hpp"

#include <array>

#include "base/text/concat.hpp"
#include "ifc/entities.hpp"
#include "schema/facts.hpp"

namespace ifcstep::ifc {
namespace {

constexpr std::array<std::string_view, 2> type_suffixes{"Type", "Style"};

/// By the nearest rule such as CorrectTypeAssigned, or null.
const Entity* demanded_type(const Entity& occurrence) {
    for (const Entity* step = &occurrence; step != nullptr; step = supertype_of(*step)) {
        for (const detail::RuleFacts& rule : detail::facts_of(step->schema()).entities[step->index()].rules) {
            if (rule.form == detail::RuleForm::typed_by) return step->schema().find_entity(rule.arguments[0]);
        }
    }
    return nullptr;
}

/// IfcWall for IfcWallType, and IfcFlowTerminal for IFC2X3's IfcLampType.
const Entity* named_occurrence(const Entity& type) {
    for (const Entity* step = &type; step != nullptr; step = supertype_of(*step)) {
        for (const std::string_view suffix : type_suffixes) {
            if (!step->name().ends_with(suffix)) continue;
            const std::string_view stem = step->name().substr(0, step->name().size() - suffix.size());
            if (const Entity* occurrence = type.schema().find_entity(stem)) return occurrence;
        }
    }
    return nullptr;
}

const Entity* named_type(const Entity& occurrence) {
    for (const Entity* step = &occurrence; step != nullptr; step = supertype_of(*step)) {
        for (const std::string_view suffix : type_suffixes) {
            const Entity* type = occurrence.schema().find_entity(text::concat(step->name(), suffix));
            if (type != nullptr && descends_from(*type, "IfcTypeObject")) return type;
        }
    }
    return nullptr;
}

const Entity* unless_abstract(const Entity* entity) {
    return entity != nullptr && !entity->is_abstract() ? entity : nullptr;
}

}  // namespace

bool is_allowed_type(const Entity& occurrence, Instance type) {
    if (type.is_a("IfcTypeProduct") && !descends_from(occurrence, "IfcProduct")) return false;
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

}  // namespace ifcstep::ifc
