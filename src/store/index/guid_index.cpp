#include "store/index/guid_index.hpp"

#include <ifcstep/guid.hpp>

#include <algorithm>

#include "store/records/access.hpp"

namespace ifcstep::detail {
namespace {

/// An entity that the schema lacks may have one, as a wall of a newer release has.
bool may_have_global_id(const Binding& binding) {
    const Attribute* first = binding.attribute_at(0);
    return first == nullptr || is_global_id(*first);
}

}  // namespace

GuidIndex::GuidIndex(const Store& store) : store_(store) {
    for (Symbol symbol = 0; symbol < store.symbols.size(); ++symbol) {
        if (!may_have_global_id(store.binding(symbol))) continue;
        for (const Slot slot : store.types()[symbol]) update(slot, {}, store.records.current(slot));
    }
}

void GuidIndex::update(Slot slot, const Record& before, const Record& after) {
    std::string buffer;
    std::string old_buffer;
    const std::optional<std::string_view> global_id = global_id_of(after, buffer);
    if (!global_id || global_id == global_id_of(before, old_buffer)) return;
    std::size_t& first = first_link_.try_emplace(std::hash<std::string_view>()(*global_id), no_link).first->second;
    links_.push_back({slot, first});
    first = links_.size() - 1;
}

template <class Visit>
void GuidIndex::for_each_holder(std::string_view global_id, const Visit& visit) const {
    const auto first = first_link_.find(std::hash<std::string_view>()(global_id));
    if (first == first_link_.end()) return;
    std::string buffer;
    for (std::size_t link = first->second; link != no_link; link = links_[link].next) {
        const Slot slot = links_[link].slot;
        if (global_id_of(store_.records.current(slot), buffer) == global_id) visit(slot);
    }
}

std::optional<Slot> GuidIndex::find(std::string_view global_id) const {
    std::optional<Slot> earliest;
    for_each_holder(global_id, [&](Slot slot) { earliest = std::min(slot, earliest.value_or(slot)); });
    return earliest;
}

std::vector<Slot> GuidIndex::find_all(std::string_view global_id) const {
    std::vector<Slot> slots;
    for_each_holder(global_id, [&](Slot slot) { slots.push_back(slot); });
    // One that lost its GlobalId and got it back is listed twice.
    std::sort(slots.begin(), slots.end());
    slots.erase(std::unique(slots.begin(), slots.end()), slots.end());
    return slots;
}

std::vector<Instance> instances_with_global_id(const Model& model, std::string_view global_id) {
    const Store& store = Access::store(model);
    std::vector<Instance> instances;
    for (const Slot slot : store.guids().find_all(global_id)) instances.push_back(Access::instance(store, slot));
    return instances;
}

std::optional<std::string_view> GuidIndex::global_id_of(const Record& record, std::string& buffer) const {
    if (!record || record.size() == 0) return std::nullopt;
    const Binding& binding = store_.binding(record.symbol());
    const Value first = Access::values(store_, record)[0];
    if (!first.is_string() || !may_have_global_id(binding)) return std::nullopt;
    const std::string_view text = first.as_string(buffer);
    return binding.attribute_at(0) != nullptr || guid::is_valid(text) ? std::optional(text) : std::nullopt;
}

}  // namespace ifcstep::detail
