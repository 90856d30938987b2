#include <ifcstep/diff.hpp>
#include <ifcstep/model.hpp>

#include <algorithm>

#include "base/job.hpp"
#include "base/os/threads.hpp"
#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ops/diff/content/side.hpp"
#include "ops/diff/modes.hpp"

namespace ifcstep {
namespace {

std::string_view global_id_in(Instance instance, std::string& buffer) {
    const Value value = ifc::value_at(instance, "GlobalId");
    return value.unwrapped().is_string() ? value.as_string(buffer) : std::string_view();
}

bool holds_global_id(const Model& model, Id id, std::string_view global_id) {
    const std::optional<Instance> instance = model.find(id);
    std::string buffer;
    return instance && global_id_in(*instance, buffer) == global_id;
}

/// What has become of an object's id.
enum class Fate { stayed, moved, handed_on, unknown };

Fate fate_of(Instance old_object, const Model& after) {
    const Model& before = old_object.model();
    std::string buffer;
    const std::string_view global_id = global_id_in(old_object, buffer);
    if (holds_global_id(after, old_object.id(), global_id)) return Fate::stayed;
    const std::optional<Instance> new_object = after.find(global_id);
    if (!new_object || holds_global_id(before, new_object->id(), global_id)) return Fate::unknown;
    return after.find(old_object.id()) || before.find(new_object->id()) ? Fate::handed_on : Fate::moved;
}

/// An editor may give one object a new id, but it never hands that of one instance to another. An exporter does.
bool is_renumbered(const Model& before, const Model& after) {
    constexpr std::size_t objects_in_task = 1024;
    const std::vector<Instance> objects = ifc::all_of_entity(before, "IfcRoot");
    std::vector<Fate> fates(objects.size());
    const std::size_t tasks = (objects.size() + objects_in_task - 1) / objects_in_task;
    os::for_each_task(tasks, ops::diffing::threads_for(before, after), [&](std::size_t task, unsigned /*worker*/) {
        const std::size_t end = std::min(objects.size(), (task + 1) * objects_in_task);
        for (std::size_t next = task * objects_in_task; next < end; ++next) fates[next] = fate_of(objects[next], after);
    });
    const auto count = [&](Fate fate) { return std::ranges::count(fates, fate); };
    return count(Fate::handed_on) > 0 || count(Fate::moved) > count(Fate::stayed);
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
