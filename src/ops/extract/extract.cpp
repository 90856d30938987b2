#include <ifcstep/extract.hpp>

#include <optional>

#include "ifc/editing.hpp"
#include "ifc/ownership/closure.hpp"
#include "store/records/access.hpp"
#include "store/values/references.hpp"

namespace ifcstep {

Model extract(const Model& model, std::span<const Instance> chosen, const ExtractOptions& options) {
    ifc::require_in(model, chosen);
    const ifc::Closure closure = ifc::closure_of(model, chosen, {.progress = options.progress});
    Model part = model.subset(closure.instances);
    for (const ifc::Trim& trim : closure.trims) {
        const Instance copy = part.by_id(trim.instance.id());
        const auto rest = detail::map_references(copy[trim.position], [](const Value& reference) {
            return reference.if_instance() ? std::optional(Input(reference)) : std::nullopt;
        });
        copy.set(trim.position, rest.value_or(Input()), Check::syntax);
    }
    return part;
}

}  // namespace ifcstep
