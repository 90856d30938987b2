#include "ifc/editing.hpp"

#include <ifcstep/error.hpp>
#include <ifcstep/guid.hpp>
#include <ifcstep/model.hpp>

#include <algorithm>

#include "base/text/concat.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {
namespace {

std::optional<Instance> owner_history_for(Instance object) {
    const auto own = instance_at(object, "OwnerHistory");
    if (own && own->is_a("IfcOwnerHistory")) return own;
    const std::vector<Instance> all = all_of_entity(object.model(), "IfcOwnerHistory");
    return all.empty() ? std::nullopt : std::optional(all.front());
}

}  // namespace

void refuse(const std::string& message) { throw Error(ErrorKind::refused, message); }

bool is_header_record(Instance instance) {
    return instance.exists() && instance.index() >= instance.model().index_limit();
}

void require_in(const Model& model, std::span<const Instance> instances) {
    for (const Instance instance : instances) {
        if (!instance.exists()) throw Error(ErrorKind::removed, text::concat('#', instance.id(), " has been removed"));
        if (&instance.model() != &model) refuse(detail::describe(instance) + " belongs to another model");
        if (is_header_record(instance)) refuse(detail::describe(instance) + " is a record of the header");
    }
}

Instance create_rooted(Instance beside, std::string_view entity, std::vector<NamedInput> values) {
    Model& model = beside.model();
    const Attribute* history = model.schema().entity(entity).find_attribute("OwnerHistory");
    if (history && !history->is_optional()) values.push_back({"OwnerHistory", owner_history_for(beside)});
    return model.create_with(entity, values);
}

Instance copy_of(Instance original, const std::vector<NamedInput>& changes) {
    const Entity& entity = original.declaration();
    std::vector<Input> values(entity.attributes().size());
    for (const Attribute& attribute : entity.attributes()) {
        // What is replaced is not read: it may be the list of all who share a set.
        const bool is_replaced = std::ranges::count(changes, attribute.name(), &NamedInput::attribute) > 0;
        if (!is_replaced && attribute.index() < original.size())
            values[attribute.index()] = original[attribute.index()];
    }
    if (const Attribute* global_id = entity.find_attribute("GlobalId")) values[global_id->index()] = guid::make();
    for (const NamedInput& change : changes) values[entity.attribute(change.attribute).index()] = change.value;
    return original.model().create(entity.name(), values, Check::syntax);
}

std::vector<Input> members_of_list(const Value& list) {
    std::vector<Input> members;
    for_each_member(list, [&](const Value& member) { members.emplace_back(member); });
    return members;
}

void set_members(Instance instance, std::string_view attribute, std::vector<Input> members) {
    Input value;
    if (!members.empty()) value = Input::list(std::move(members));
    instance.set(attribute, value, Check::syntax);
}

}  // namespace ifcstep::ifc
