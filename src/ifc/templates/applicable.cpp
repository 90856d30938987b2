// Which standard sets apply to an entity or an object.

#include <ifcstep/relationships.hpp>
#include <ifcstep/templates.hpp>

#include <algorithm>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"

namespace ifcstep::templates {
namespace {

using ifc::descends_from;

/// What sets are sought for.
struct Subject {
    const Entity* entity = nullptr;
    /// In IFC2x3 many sets name only a type entity, since the occurrences are all of one general entity.
    const Entity* type_entity = nullptr;
    std::vector<std::string> designations{};
};

/// IFC4's templates name the occurrence's entity and leave its type's understood.
bool is_type_for(const Entity& entity, std::string_view occurrence) {
    if (!descends_from(entity, "IfcTypeObject")) return false;
    return descends_from(entity, text::concat(occurrence, "Type")) ||
           descends_from(entity, text::concat(occurrence, "Style")) ||
           descends_from(entity, text::concat("IfcType", occurrence.substr(std::string_view("Ifc").size())));
}

bool has_entity(const Subject& subject, const Target& target, Carrier carrier) {
    if (descends_from(*subject.entity, target.entity)) return true;
    if (carrier != Carrier::type_or_occurrence) return false;
    return is_type_for(*subject.entity, target.entity) ||
           (subject.type_entity && descends_from(*subject.type_entity, target.entity));
}

bool has_designation(const Subject& subject, const Target& target) {
    return target.predefined_type.empty() ||
           std::any_of(subject.designations.begin(), subject.designations.end(), [&](const std::string& designation) {
               return text::equals_ignoring_case(text::trimmed(designation), target.predefined_type);
           });
}

bool applies(const Set& set, const Subject& subject) {
    if (set.carrier == Carrier::performance_history && descends_from(*subject.entity, "IfcPerformanceHistory"))
        return true;
    return std::any_of(set.targets.begin(), set.targets.end(), [&](const Target& target) {
        return has_designation(subject, target) && has_entity(subject, target, set.carrier);
    });
}

std::vector<const Set*> sets_for(const Subject& subject) {
    std::vector<const Set*> sets;
    for (const Set& set : all(subject.entity->schema()))
        if (applies(set, subject)) sets.push_back(&set);
    return sets;
}

void add_own_words(std::vector<std::string>& designations, Instance object) {
    for (const std::string_view attribute : {"ObjectType", "ElementType", "Category"})
        designations.push_back(ifc::text_at(object, attribute));
}

}  // namespace

std::vector<const Set*> applicable(const Entity& entity, std::string_view predefined_type) {
    return sets_for({.entity = &entity, .designations = {std::string(predefined_type)}});
}

std::vector<const Set*> applicable(Instance object) {
    Subject subject{.entity = object.find_declaration()};
    if (!subject.entity) return {};
    if (auto word = predefined_type(object)) subject.designations.push_back(std::move(*word));
    add_own_words(subject.designations, object);
    if (const std::optional<Instance> type = type_of(object)) {
        subject.type_entity = type->find_declaration();
        add_own_words(subject.designations, *type);
    }
    return sets_for(subject);
}

}  // namespace ifcstep::templates
