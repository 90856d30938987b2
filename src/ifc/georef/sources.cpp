#include "ifc/georef/sources.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/text/ascii.hpp"
#include "ifc/attributes.hpp"

namespace ifcstep::ifc::georef {
namespace {

/// Higher for a context that is more likely to hold the 3D model.
int rank_of(Instance context) {
    const bool is_model = text::equals_ignoring_case(text_at(context, "ContextType"), "Model");
    const bool is_3d = value_at(context, "CoordinateSpaceDimension").if_integer() == 3;
    return 1 + (is_3d ? 2 : 0) + (is_model ? 1 : 0);
}

template <class Rank>
void sort_best_first(std::vector<Instance>& instances, const Rank& rank) {
    std::stable_sort(instances.begin(), instances.end(),
                     [&](Instance left, Instance right) { return rank(left) > rank(right); });
}

}  // namespace

std::vector<Instance> project_contexts(const Model& model) {
    const std::vector<Instance> projects = all_of_entity(model, "IfcProject");
    if (projects.empty()) return {};
    std::vector<Instance> contexts = instances_in(value_at(projects.front(), "RepresentationContexts"));
    drop_repeats(contexts);
    std::erase_if(contexts, [](Instance context) {
        return !context.is_a("IfcGeometricRepresentationContext") ||
               context.is_a("IfcGeometricRepresentationSubContext");
    });
    sort_best_first(contexts, rank_of);
    return contexts;
}

std::vector<Instance> placing_operations(const Model& model) {
    std::vector<Instance> operations = all_of_entity(model, "IfcCoordinateOperation");
    const auto source_of = [](Instance operation) { return instance_at(operation, "SourceCRS"); };
    std::erase_if(operations, [&](Instance operation) {
        const std::optional<Instance> source = source_of(operation);
        return source && source->is_a("IfcCoordinateReferenceSystem");
    });
    const std::vector<Instance> contexts = project_contexts(model);
    const std::unordered_set<Instance> listed(contexts.begin(), contexts.end());
    sort_best_first(operations, [&](Instance operation) {
        const std::optional<Instance> context = source_of(operation);
        return std::pair(context && listed.contains(*context), context ? rank_of(*context) : 0);
    });
    return operations;
}

std::vector<Instance> set_carriers(const Model& model) {
    std::vector<Instance> carriers = all_of_entity(model, "IfcProject");
    for (const Instance site : all_of_entity(model, "IfcSite")) carriers.push_back(site);
    return carriers;
}

std::vector<PropertySet> sets_named(Instance carrier, std::string_view name) {
    std::vector<PropertySet> sets = property_sets(carrier);
    std::erase_if(sets, [&](const PropertySet& set) { return !text::equals_ignoring_case(set.name, name); });
    return sets;
}

std::vector<Instance> texts_defining(Instance system) {
    if (!system.model().schema().find_entity("IfcWellKnownText")) return {};
    std::vector<Instance> texts = system.referrers();
    std::erase_if(texts, [](Instance referrer) { return !referrer.is_a("IfcWellKnownText"); });
    return texts;
}

}  // namespace ifcstep::ifc::georef
