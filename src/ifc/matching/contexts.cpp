#include "ifc/matching/contexts.hpp"

#include <string>
#include <string_view>
#include <vector>

#include "base/text/ascii.hpp"
#include "ifc/attributes.hpp"
#include "ifc/georef/sources.hpp"

namespace ifcstep::ifc {
namespace {

bool have_same_text(Instance left, Instance right, std::string_view attribute) {
    return text::equals_ignoring_case(text_at(left, attribute), text_at(right, attribute));
}

bool have_same_value(Instance left, Instance right, std::string_view attribute) {
    return value_at(left, attribute) == value_at(right, attribute);
}

std::string context_type_of(Instance context) {
    const std::string type = text_at(context, "ContextType");
    return type.empty() ? "model" : text::to_lower(type);
}

}  // namespace

std::optional<Instance> matching_context(std::span<const Instance> candidates, Instance context) {
    std::optional<Instance> best;
    for (const Instance candidate : candidates) {
        if (candidate.type_name() != context.type_name() || context_type_of(candidate) != context_type_of(context) ||
            !have_same_value(candidate, context, "CoordinateSpaceDimension")) {
            continue;
        }
        if (have_same_text(candidate, context, "ContextIdentifier")) return candidate;
        if (!best) best = candidate;
    }
    return best;
}

bool is_same_subcontext(Instance left, Instance right) {
    return have_same_text(left, right, "ContextIdentifier") && context_type_of(left) == context_type_of(right) &&
           have_same_text(left, right, "UserDefinedTargetView") && have_same_value(left, right, "TargetView");
}

std::optional<Instance> world_of(const Model& model) {
    std::vector<Instance> contexts = georef::project_contexts(model);
    if (contexts.empty()) contexts = all_of_entity(model, "IfcGeometricRepresentationContext");
    std::erase_if(contexts, [](Instance context) { return context.find("ParentContext").has_value(); });
    return contexts.empty() ? std::nullopt : instance_at(contexts.front(), "WorldCoordinateSystem");
}

void share_world(Instance context, Instance leader) {
    for (const std::string_view attribute : {"WorldCoordinateSystem", "Precision"})
        context.set(attribute, leader[attribute], Check::syntax);
}

}  // namespace ifcstep::ifc
