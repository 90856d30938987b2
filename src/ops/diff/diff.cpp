#include <ifcstep/diff.hpp>
#include <ifcstep/model.hpp>

#include "base/job.hpp"
#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ops/diff/modes.hpp"

namespace ifcstep {
namespace {

bool holds_global_id(const Model& model, Id id, const std::string& global_id) {
    const std::optional<Instance> instance = model.find(id);
    return instance && ifc::text_at(*instance, "GlobalId") == global_id;
}

/// An editor may give one object a new id, but it never hands that of one instance to another. An exporter does.
bool is_renumbered(const Model& before, const Model& after) {
    std::size_t stayed = 0;
    std::size_t moved = 0;
    for (const Instance old_object : ifc::all_of_entity(before, "IfcRoot")) {
        const std::string global_id = ifc::text_at(old_object, "GlobalId");
        if (holds_global_id(after, old_object.id(), global_id)) {
            ++stayed;
            continue;
        }
        const std::optional<Instance> new_object = after.find(global_id);
        if (!new_object || holds_global_id(before, new_object->id(), global_id)) continue;
        if (after.find(old_object.id()) || before.find(new_object->id())) return true;
        ++moved;
    }
    return moved > stayed;
}

bool has_global_ids(const Model& model) {
    const Schema* schema = model.find_schema();
    return schema != nullptr && schema->find_entity("IfcRoot") != nullptr;
}

}  // namespace

std::string_view to_string(Matching matching) noexcept { return matching == Matching::id ? "id" : "GlobalId"; }

Diff diff(const Model& before, const Model& after, const DiffOptions& options) {
    const bool are_ifc = has_global_ids(before) && has_global_ids(after);
    const bool by_global_id =
        options.matching ? options.matching == Matching::global_id : are_ifc && is_renumbered(before, after);
    if (by_global_id && !are_ifc) {
        const Model& other = has_global_ids(before) ? after : before;
        throw Error(ErrorKind::not_found, text::concat(other.file_name(), " is not IFC, so it has no GlobalIds"));
    }
    return io::within_memory([&] {
        using namespace ops::diffing;
        ifc::StepCounter steps(options.progress, before.size() + after.size());
        steps.report();
        Diff found = by_global_id ? diff_by_global_id(before, after, steps) : diff_by_id(before, after, steps);
        if (are_ifc && !by_global_id && !found.empty()) found.affected = affected_objects(before, after, found, steps);
        steps.finish();
        return found;
    });
}

}  // namespace ifcstep
