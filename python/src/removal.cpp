// `Model::remove` keeps a model valid. Scripts for IfcOpenShell instead take a model apart piece by piece, in any
// order, and count on nothing going but what they name. That manner is here.

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "document.hpp"

namespace ifcstep::python {
namespace {

using InstanceSet = std::unordered_set<Instance>;

bool is_among(const Value& value, const InstanceSet& instances) {
    const auto target = value.if_instance();
    return target && instances.contains(*target);
}

bool mentions_any(const Value& value, const InstanceSet& instances) {
    const List members = value.if_list().value_or(List());
    return is_among(value, instances) || std::any_of(members.begin(), members.end(),
                                                     [&](const Value& each) { return mentions_any(each, instances); });
}

Input without(const Value& value, const InstanceSet& gone) {
    if (is_among(value, gone)) return {};
    if (value.is_typed()) return Input::typed(value.as_typed().type_name, without(value.as_typed().value, gone));
    if (!value.is_list()) return value;
    std::vector<Input> members;
    members.reserve(value.as_list().size());
    for (const Value member : value.as_list()) {
        if (!is_among(member, gone)) members.push_back(without(member, gone));
    }
    return Input::list(std::move(members));
}

/// False if that leaves a mandatory attribute unset or a list too short.
bool drop_references(Instance referrer, const InstanceSet& gone) {
    bool is_complete = true;
    for (std::size_t position = 0; position < referrer.size(); ++position) {
        if (!mentions_any(referrer[position], gone)) continue;
        Input rest = without(referrer[position], gone);
        if (const Attribute* attribute = referrer.attribute_at(position)) {
            const bool is_empty = rest.kind() == Kind::null || (rest.kind() == Kind::list && rest.members().empty());
            const bool is_short = rest.members().size() < attribute->type().resolved().min_size();
            if (is_empty && attribute->is_optional()) {
                rest = {};
            } else if (rest.kind() == Kind::null || is_short) {
                is_complete = false;
            }
        }
        referrer.set(position, rest, Check::syntax);
    }
    return is_complete;
}

/// Gives the referrers that are left incomplete.
std::vector<Instance> take_out(Model& model, const InstanceSet& gone) {
    std::vector<Instance> referrers;
    for (const Instance instance : gone) {
        for (const Instance referrer : instance.referrers()) {
            if (!gone.contains(referrer)) referrers.push_back(referrer);
        }
    }
    std::sort(referrers.begin(), referrers.end());
    referrers.erase(std::unique(referrers.begin(), referrers.end()), referrers.end());
    model.transaction([&] {
        std::erase_if(referrers, [&](Instance referrer) { return drop_references(referrer, gone); });
        for (const Instance instance : gone) model.erase(instance);
    });
    return referrers;
}

/// `start`, unless something uses it, and all that only it uses. A reference from `ignored` is no use.
InstanceSet unused_below(Instance start, const InstanceSet& ignored, const InstanceSet& kept) {
    const auto count_users = [&](Instance instance) {
        return std::ranges::count_if(instance.referrers(), [&](Instance each) { return !ignored.contains(each); });
    };
    if (kept.contains(start) || count_users(start) > 0) return {};
    InstanceSet unused{start};
    std::unordered_map<Instance, std::ptrdiff_t> users_left;
    for (std::vector<Instance> pending{start}; !pending.empty();) {
        const Instance user = pending.back();
        pending.pop_back();
        const std::vector<Instance> references = user.references();
        for (const Instance used : InstanceSet(references.begin(), references.end())) {
            if (!users_left.contains(used)) users_left[used] = count_users(used);
            if (!ignored.contains(user)) --users_left[used];
            if (users_left[used] == 0 && !kept.contains(used) && unused.insert(used).second) pending.push_back(used);
        }
    }
    return unused;
}

InstanceSet unwrap_set(const Document& document, nb::handle entities) {
    const std::vector<Instance> instances = unwrap_all(document, entities);
    return {instances.begin(), instances.end()};
}

}  // namespace

void bind_removal(nb::module_& module) {
    module.def("take_out", [](Document& document, nb::handle entities) {
        const InstanceSet gone = unwrap_set(document, entities);
        return wrap_all(document, take_out(document.edit(), gone));
    });
    module.def("take_out_unused", [](const Handle& start, nb::handle ignoring, nb::handle keeping) {
        const InstanceSet ignored = unwrap_set(start.document(), ignoring);
        const InstanceSet kept = unwrap_set(start.document(), keeping);
        Model& model = start.document().edit();
        take_out(model, unused_below(start.instance, ignored, kept));
    });
    module.def("remove", [](Document& document, nb::handle entities, bool with_unused) {
        const std::vector<Instance> instances = unwrap_all(document, entities);
        return changes_to_python(document.edit().remove(instances, {with_unused}));
    });
}

}  // namespace ifcstep::python
