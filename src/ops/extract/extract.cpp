#include <ifcstep/extract.hpp>

#include <optional>

#include "ifc/editing.hpp"
#include "ifc/ownership/closure.hpp"
#include "store/edit/edit.hpp"
#include "store/records/external.hpp"
#include "store/values/references.hpp"

namespace ifcstep {

Model extract(const Model& model, std::span<const Instance> chosen, const ExtractOptions& options) {
    ifc::require_in(model, chosen);
    const ifc::Closure closure = ifc::closure_of(model, chosen, {.progress = options.progress});
    Model part = model.subset(closure.instances(model));
    for (const ifc::Trim& trim : closure.trims) {
        const Instance copy = part.by_id(trim.instance.id());
        const auto rest = detail::map_references(copy[trim.position], [&](const Value& reference) {
            const bool stays = reference.if_instance() || detail::is_defined_elsewhere(model, reference.as_id());
            return stays ? std::optional(Input(reference)) : std::nullopt;
        });
        copy.set(trim.position, rest.value_or(Input()), Check::syntax);
    }
    detail::forget_edits(part);
    return part;
}

Model extract(const Model& model, std::span<const Instance> chosen) { return extract(model, chosen, {}); }

}  // namespace ifcstep
