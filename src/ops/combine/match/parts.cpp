#include "ops/combine/match/parts.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <utility>
#include <vector>

#include "ops/combine/match/frames.hpp"

namespace ifcstep::combining {
namespace {

bool holds_only_references(const Value& value) {
    if (!value.is_list()) return value.is_null() || value.is_instance();
    const List members = value.as_list();
    return std::all_of(members.begin(), members.end(), [](const Value& member) { return member.is_instance(); });
}

/// Whether both may be what is left of one record, each without the references to what its file lacks.
bool are_cut_from_one(const ifc::EntityRoles& roles, Instance left, Instance right) {
    if (left.type_name() != right.type_name() || left.size() != right.size()) return false;
    for (std::size_t position = 0; position < left.size(); ++position) {
        const Value a = left[position];
        const Value b = right[position];
        if (a == b) continue;
        const ifc::AttributeRoles attribute = roles.at(position);
        const bool may_be_cut = attribute.is_subject || (roles.from_side && attribute.roles.to != ifc::Role::none);
        if (!may_be_cut || !holds_only_references(a) || !holds_only_references(b)) return false;
        if (a.is_instance() ? !b.is_null() : b.is_instance() && !a.is_null()) return false;
    }
    return true;
}

/// Every part has the position of the whole.
bool was_placed_anew(const Source& source) {
    const std::vector<Instance> sources = georeferencing_of(source.model);
    return std::ranges::any_of(sources, [&](Instance each) { return source.is_kept(each); });
}

}  // namespace

void add_references(Combination& all, const Source& source, Instance original, std::size_t position) {
    std::vector<Ref> members;
    ifc::for_each_target(original[position], [&](Instance member) { members.push_back(source.ref(member)); });
    if (!members.empty()) all.patch(source.stand_in(original), position).lists.push_back(std::move(members));
}

bool unite_as_part(Combination& all, Source& source, const Numbering& numbering) {
    const std::optional<Instance> project = ifc::find_project(source.model);
    if (project && !numbering.holder_of(project->id())) return false;

    std::atomic<bool> has_shared = false;
    std::atomic<bool> has_clash = false;
    std::vector<Instance> cut;
    std::mutex lock;
    all.for_each_run(source.model.index_limit(), 1U << 14U, [&](std::size_t first, std::size_t limit, unsigned) {
        if (has_clash) return;
        bool shares = false;
        for (const Instance instance : source.model.range(first, limit)) {
            const Ref holder = numbering.holder_of(instance.id());
            if (!holder) continue;
            shares = true;
            source.unite(instance, holder);
            if (instance.raw() == all.instance(holder).raw()) continue;
            if (!are_cut_from_one(source.ownership[instance], instance, all.instance(holder))) {
                has_clash = true;
                return;
            }
            const std::lock_guard guard(lock);
            cut.push_back(instance);
        }
        if (shares) has_shared = true;
    });
    if (has_clash || !has_shared || was_placed_anew(source)) {
        source.keep_all();
        return false;
    }

    // The sides of relationships are settled with those of any other input.
    for (const Instance instance : cut) {
        const ifc::EntityRoles& roles = source.ownership[instance];
        for (std::size_t position = 0; position < instance.size() && roles.from_side == nullptr; ++position) {
            if (roles.at(position).is_subject) add_references(all, source, instance, position);
        }
    }
    return true;
}

}  // namespace ifcstep::combining
