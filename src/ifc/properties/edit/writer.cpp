#include "ifc/properties/edit/writer.hpp"

#include <ifcstep/model.hpp>

#include <algorithm>

#include "ifc/editing.hpp"
#include "ifc/ownership/ownership.hpp"
#include "ifc/properties/definitions.hpp"
#include "ifc/properties/sharing.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {
namespace {

void assign_values(Instance instance, const Assignment& assignment) {
    for (const NamedInput& each : assignment.values) instance.set(each.attribute, each.value);
}

/// A property like this one, without its values or members, and without the formula that gave them.
Instance blank_copy_of(Instance pattern) {
    std::vector<NamedInput> blanks;
    if (const auto members = members_attribute(pattern)) blanks.push_back({*members, {}});
    for (const PropertyValue& value : values_of(read_property(pattern).value())) {
        if (value.part != PropertyPart::value) blanks.push_back({to_string(value.part), {}});
    }
    for (const std::string_view derivation : {"Formula", "Expression"}) {
        if (pattern.find(derivation)) blanks.push_back({derivation, {}});
    }
    return copy_of(pattern, blanks);
}

/// Its members are still to come.
Instance create_complex(Model& model, const std::string& name, SetKind kind) {
    if (kind == SetKind::quantities) {
        return model.create_with("IfcPhysicalComplexQuantity", {{"Name", name}, {"Discrimination", name}},
                                 Check::partial);
    }
    return model.create_with("IfcComplexProperty", {{"Name", name}, {"UsageName", name}}, Check::partial);
}

Instance create_resource_set(Instance resource, std::string_view name, const Input& members) {
    Model& model = resource.model();
    const bool is_before_ifc4 = !model.schema().find_entity("IfcExtendedProperties");
    if (is_before_ifc4 && resource.is_a("IfcMaterial")) {
        return model.create_with("IfcExtendedMaterialProperties",
                                 {{"Name", name}, {"ExtendedProperties", members}, {"Material", resource}});
    }
    if (resource.is_a("IfcMaterialDefinition")) {
        return model.create_with("IfcMaterialProperties",
                                 {{"Name", name}, {"Properties", members}, {"Material", resource}});
    }
    if (!is_before_ifc4 && resource.is_a("IfcProfileDef")) {
        return model.create_with("IfcProfileProperties",
                                 {{"Name", name}, {"Properties", members}, {"ProfileDefinition", resource}});
    }
    refuse(detail::describe(resource) + " cannot have properties");
}

Instance create_quantity_set(Instance object, std::string_view name, const Input& members) {
    const Instance set = create_rooted(object, "IfcElementQuantity", {{"Name", name}, {"Quantities", members}});
    // IFC2x demands a method.
    if (!set.declaration().attribute("MethodOfMeasurement").is_optional()) set.set("MethodOfMeasurement", "");
    return set;
}

Instance create_set(const NewSet& fresh, const Input& members) {
    const auto& [object, name, kind] = fresh;
    if (!object.is_a("IfcObject") && !object.is_a("IfcContext") && !object.is_a("IfcTypeObject")) {
        return create_resource_set(object, name, members);
    }
    const Instance set = kind == SetKind::quantities
                             ? create_quantity_set(object, name, members)
                             : create_rooted(object, "IfcPropertySet", {{"Name", name}, {"HasProperties", members}});
    // A property set must have a name, be it an empty one.
    if (name.empty() && kind == SetKind::quantities) set.set("Name", std::nullopt);
    attach(object, set);
    return set;
}

}  // namespace

void SetWriter::change(Instance set, const MemberChanges& changes) {
    if (is_predefined(set)) {
        for (const MemberChange& change : changes) {
            change.removes() ? set.set(change.path.back().name, std::nullopt) : assign_values(set, change.assignment);
        }
        return;
    }
    start(set, kind_of_set(set));
    for (const MemberChange& change : changes) apply(set, change);
    write_lists();
}

void SetWriter::create(const NewSet& set, const NewSetContents& contents) {
    start(set.object, set.kind);
    for (const MemberChange& change : contents.changes) apply(Instance(), change);
    const std::vector<Input> members = lists_.extract(Instance()).mapped().take_members();
    write_lists();
    const Instance made = create_set(set, members);
    if (contents.inherited) copies_.link_like(*contents.inherited, made, owner_);
}

void SetWriter::start(Instance owner, SetKind kind) {
    owner_ = owner;
    kind_ = kind;
    lists_.clear();
    added_.clear();
}

MemberList& SetWriter::members_of(Instance holder) { return lists_.try_emplace(holder, holder, copies_).first->second; }

void SetWriter::apply(Instance set, const MemberChange& change) {
    Instance holder = set;
    for (const Member& member : change.path) {
        const bool is_last = &member == &change.path.back();
        if (is_last && change.removes()) return remove(holder, member);
        const std::optional<Instance> next = member.origin == Origin::present
                                                 ? make_private(holder, member)
                                                 : add(holder, member, is_last ? &change.assignment : nullptr);
        // An earlier change has removed it.
        if (!next) return;
        holder = *next;
    }
    assign_values(holder, change.assignment);
}

void SetWriter::remove(Instance holder, const Member& member) {
    for (const Instance removed : members_of(holder).remove(member.instance)) orphans_.push_back(removed);
}

/// The member, or a copy in its place if others have it too.
std::optional<Instance> SetWriter::make_private(Instance holder, const Member& member) {
    MemberList& list = members_of(holder);
    const std::optional<Instance> present = list.find(member.instance);
    if (!present || !is_shared(*present)) return present;

    const Instance copy = copies_.copy_with_members(*present, owner_);
    list.replace(*present, copy);
    shared_[copy] = false;
    orphans_.push_back(*present);
    return copy;
}

/// Several changes may ask for one complex property, and get the same.
Instance SetWriter::add(Instance holder, const Member& member, const Assignment* assignment) {
    const auto [entry, is_new] = added_.try_emplace({holder, member.name});
    const bool fits = !is_new && (assignment ? entry->second.is_a(*assignment->entity)
                                             : members_attribute(entry->second).has_value());
    if (!is_new && !fits) {
        refuse("two edits ask for " + printable(member.name) + " to be added as different kinds of property");
    }
    if (is_new) members_of(holder).append(entry->second = make_member(member, assignment));
    return entry->second;
}

/// Without an assignment it is a complex property.
Instance SetWriter::make_member(const Member& member, const Assignment* assignment) {
    if (member.origin == Origin::copy) return copies_.copy_with_members(member.instance, owner_);
    if (member.origin == Origin::pattern) return blank_copy_of(member.instance);
    if (!assignment) return create_complex(owner_.model(), member.name, kind_);
    std::vector<NamedInput> values = assignment->values;
    values.push_back({"Name", member.name});
    return owner_.model().create_with(assignment->entity->name(), values, Check::complete);
}

void SetWriter::write_lists() {
    for (auto& [holder, list] : lists_) list.write();
}

bool SetWriter::is_shared(Instance property) {
    const auto [entry, is_new] = shared_.try_emplace(property);
    if (is_new) {
        std::optional<Instance> first_holder;
        entry->second = any_referrer(property, [&](const Referrer& referrer) {
            if (!members_attribute(referrer.instance)) return false;
            return std::exchange(first_holder, referrer.instance).value_or(referrer.instance) != referrer.instance;
        });
    }
    return entry->second;
}

}  // namespace ifcstep::ifc
