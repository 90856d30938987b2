#include "ops/combine/source.hpp"

#include <ifcstep/error.hpp>

#include <algorithm>

#include "ifc/entities.hpp"
#include "schema/traits.hpp"

namespace ifcstep::combining {

bool has_global_id(const ifc::Ownership& ownership, Instance instance) {
    const Attribute* first = instance.attribute_at(0);
    if (first == nullptr) return ownership.is_object(instance);
    return detail::is_global_id(*first) && instance.size() > 0 && instance[0].is_string();
}

Inventory::Inventory(const Model& model) {
    const ifc::Ownership& ownership = ifc::Ownership::of(model);
    const auto list_for = [&](const Entity& entity) -> std::vector<Instance>* {
        if (ownership[entity].from_side != nullptr) return &relationships;
        if (ifc::descends_from(entity, "IfcRoot")) return &rooted;
        if (ownership[entity].is_resource || ifc::descends_from(entity, "IfcPresentationLayerAssignment"))
            return &resources;
        return ifc::descends_from(entity, "IfcObjectPlacement") ? &placements : nullptr;
    };
    for (const TypeCount& type : model.type_counts()) {
        const Entity* entity = model.schema().find_entity(type.type_name);
        std::vector<Instance>* list = entity != nullptr ? list_for(*entity) : &rooted;
        if (list == nullptr) continue;
        for (const Instance instance : model.by_exact_type(type.type_name)) {
            if (entity != nullptr ? !instance.is_complex() : ownership.is_object(instance)) list->push_back(instance);
        }
    }
    for (std::vector<Instance>* list : {&rooted, &relationships, &resources, &placements})
        std::ranges::sort(*list, {}, &Instance::index);
}

Source::Source(const Model& input, std::uint32_t position)
    : model(input), number(position), stand_ins_(input.index_limit()), is_patched_(input.index_limit()) {
    keep_all();
}

void Source::keep_all() noexcept {
    for (detail::ShortSlot slot = 0; slot < stand_ins_.size(); ++slot) stand_ins_[slot] = {number, slot};
}

std::vector<Instance> Source::leaving() const {
    std::vector<Instance> instances;
    for (detail::ShortSlot slot = 0; slot < stand_ins_.size(); ++slot) {
        if (stand_ins_[slot].source != number || stand_ins_[slot].slot != slot) instances.push_back(instance(slot));
    }
    return instances;
}

Patch& Source::patch(Instance instance, std::size_t position) {
    is_patched_[instance.index()] = true;
    return patches_[{instance.index(), position}];
}

const Patch* Source::find_patch(Instance instance, std::size_t position) const {
    const auto found = patches_.find({instance.index(), position});
    return found != patches_.end() ? &found->second : nullptr;
}

const Inventory& Source::inventory() {
    if (!inventory_) inventory_.emplace(model);
    return *inventory_;
}

std::optional<Placement> Source::place_of(Instance instance, ifc::WorldPlacements& known) const {
    try {
        Placement place = known.of(instance);
        const auto to_result_unit = ifc::Conversion::by_factor(conversion.length_factor());
        for (double& coordinate : place.origin) coordinate = to_result_unit(coordinate);
        return frame * place;
    } catch (const Error&) {
        return std::nullopt;
    }
}

}  // namespace ifcstep::combining
