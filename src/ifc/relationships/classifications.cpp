#include "ifc/relationships/classifications.hpp"

#include <unordered_set>

#include "ifc/relationships/links.hpp"

namespace ifcstep {
namespace {

std::optional<Instance> system_above(Instance entry) {
    std::unordered_set<Instance> seen;
    std::optional<Instance> current = entry;
    while (current && seen.insert(*current).second) {
        if (current->is_a("IfcClassification")) return current;
        current = ifc::instance_at(*current, "ReferencedSource");
    }
    return std::nullopt;
}

/// Before IFC4, a code may be made of facets, which the items of a system name.
void read_notation(Classification& entry) {
    for (const Instance facet : ifc::instances_in(ifc::value_at(entry.instance, "NotationFacets"))) {
        if (!entry.identification.empty()) entry.identification += ' ';
        entry.identification += ifc::text_at(facet, "NotationValue");
        for (const Instance item : facet.referrers()) {
            if (!item.is_a("IfcClassificationItem")) continue;
            entry.name = ifc::text_at(item, "Title");
            entry.system = ifc::instance_at(item, "ItemOf");
        }
    }
}

}  // namespace

Classification ifc::read_classification(Instance instance) {
    Classification entry;
    entry.instance = instance;
    entry.identification = ifc::text_at(instance, instance.find("ItemReference") ? "ItemReference" : "Identification");
    entry.name = ifc::text_at(instance, "Name");
    entry.location = ifc::text_at(instance, instance.find("Specification") ? "Specification" : "Location");
    entry.system = system_above(instance);
    read_notation(entry);
    if (entry.system) entry.system_name = ifc::text_at(*entry.system, "Name");
    return entry;
}

std::vector<Instance> ifc::own_classifications(Instance object) {
    const ifc::Links links(object);
    std::vector<Instance> entries = links.relating("IfcRelAssociatesClassification");
    // Materials and other resources are no objects, and have relationships of their own.
    for (const Instance reference : links.relating("IfcExternalReferenceRelationship")) {
        if (reference.is_a("IfcClassificationReference")) entries.push_back(reference);
    }
    if (object.is_a("IfcMaterial")) {
        for (const Instance referrer : object.referrers()) {
            const auto more = ifc::instances_in(ifc::value_at(referrer, "MaterialClassifications"));
            entries.insert(entries.end(), more.begin(), more.end());
        }
    }
    ifc::drop_repeats(entries);
    return entries;
}

std::vector<Classification> classifications_of(Instance object, const ClassificationOptions& options) {
    std::vector<Classification> entries;
    std::unordered_set<Instance> own_systems;
    for (const Instance instance : ifc::own_classifications(object)) {
        entries.push_back(ifc::read_classification(instance));
        own_systems.insert(entries.back().system.value_or(instance));
    }
    const auto type = options.inherit ? ifc::Links(object).first_relating("IfcRelDefinesByType") : std::nullopt;
    if (!type) return entries;
    for (const Instance instance : ifc::own_classifications(*type)) {
        Classification entry = ifc::read_classification(instance);
        entry.inherited = true;
        if (!own_systems.contains(entry.system.value_or(instance))) entries.push_back(std::move(entry));
    }
    return entries;
}

}  // namespace ifcstep
