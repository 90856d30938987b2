#include "ops/reclass/types.hpp"

#include <ifcstep/guid.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/print.hpp>
#include <ifcstep/relationships.hpp>

#include <algorithm>

#include "base/named_uuid.hpp"
#include "base/text/concat.hpp"
#include "ifc/editing.hpp"
#include "ifc/entities.hpp"
#include "ifc/properties/definitions.hpp"
#include "ifc/properties/edit/linked_copies.hpp"
#include "ifc/properties/sharing.hpp"

namespace ifcstep::reclassing {
namespace {

/// What the occurrences of a type get from it.
std::string summary_of_type(Instance type) {
    std::string summary = to_part21(ifc::value_at(type, "Name")) + to_part21(ifc::value_at(type, "RepresentationMaps"));
    for (const PropertyEntry& entry : properties_of(type)) {
        if (entry.kind != PropertyKind::attribute) summary += text::concat(entry.set_name, '#', entry.instance.id());
    }
    for (const Instance associated : relating(type, "IfcRelAssociates")) summary += text::concat('#', associated.id());
    return summary;
}

bool fits_type(Instance set, Instance type) {
    for (const std::string_view stem : {"IFCDOOR", "IFCWINDOW"}) {
        if (set.type_name().starts_with(stem)) return type.type_name().starts_with(stem);
    }
    return true;
}

}  // namespace

TypeCopy find_type_copy(Instance type, const Entity& entity) {
    for (std::size_t attempt = 0;; ++attempt) {
        std::string global_id =
            guid::compress(uuid_for_name(text::concat(attempt, ifc::text_at(type, "GlobalId"), entity.name())));
        const std::optional<Instance> holder = type.model().find(global_id);
        if (!holder || (holder->find_declaration() == &entity && summary_of_type(*holder) == summary_of_type(type)))
            return {std::move(global_id), holder};
    }
}

Instance copy_type(Instance type, const std::string& global_id) {
    const Instance copy = ifc::copy_of(type, {{"GlobalId", global_id}});
    ifc::LinkedCopies copies;
    std::vector<Input> sets;
    for (const Instance set : ifc::instances_in(ifc::sets_of_type(type)))
        sets.emplace_back(set.find_declaration() != nullptr ? copies.copy(set, copy) : set);
    if (!sets.empty()) ifc::change_sets_of_type(copy, Input::list(std::move(sets)));
    copies.link_like(type, copy, copy);
    copies.write_links();
    for (const Instance context : relating(type, "IfcRelDeclares")) relate("IfcRelDeclares", context, copy);
    return copy;
}

void drop_unfitting_sets(Reclassed& type, ifc::ObjectWarnings& warnings) {
    const Instance object = type.object;
    const auto is_unfitting = [&](Instance set) { return !fits_type(set, object); };
    std::vector<Instance> dropped = ifc::instances_in(ifc::sets_of_type(object));
    std::erase_if(dropped, [&](Instance set) { return !is_unfitting(set); });
    if (dropped.empty()) return;

    ifc::change_sets_of_type(object, ifc::without(ifc::sets_of_type(object), is_unfitting));
    for (const Instance set : dropped) {
        type.lost.push_back({"HasPropertySets", to_part21(set)});
        warnings.add("lost-value", object,
                     text::concat("its ", ifc::entity_name_of(set), " is lost, since ", object.declaration().name(),
                                  " cannot have one"));
    }
    std::erase_if(dropped, [](Instance set) { return !ifc::users_of(set).empty(); });
    object.model().remove(dropped, {.with_unused = true});
}

}  // namespace ifcstep::reclassing
