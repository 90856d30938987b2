#include "store/index/guid_index.hpp"

#include <ifcstep/guid.hpp>

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "base/os/threads.hpp"
#include "store/records/prefetch.hpp"

namespace ifcstep::detail {
namespace {

/// An entity that the schema lacks may have one, as a wall of a newer release has.
bool may_have_global_id(const Binding& binding) {
    const Attribute* first = binding.attribute_at(0);
    return first == nullptr || is_global_id(*first);
}

}  // namespace

GuidIndex::GuidIndex(const Store& store) : store_(store) {
    constexpr std::size_t links_per_task = 8192;
    constexpr std::size_t look_ahead = 8;
    for (Symbol symbol = 0; symbol < store.symbols.size(); ++symbol) {
        if (!may_have_global_id(store.binding(symbol))) continue;
        store.types().for_each(symbol, [&](ShortSlot slot) { links_.push_back({slot, 0, no_link}); });
    }
    // The time goes into fetching each record's text.
    os::for_each_task(links_.size() / links_per_task + 1, store.threads, [&](std::size_t task, unsigned) {
        std::string buffer;
        const std::size_t limit = std::min((task + 1) * links_per_task, links_.size());
        for (std::size_t link = task * links_per_task; link < limit; ++link) {
            if (link + look_ahead < limit) prefetch(store.records.outline(links_[link + look_ahead].slot));
            const auto global_id = global_id_of(store.records.outline(links_[link].slot), buffer);
            links_[link].hash = global_id ? hash_of(*global_id) : 0;
        }
    });
    std::erase_if(links_, [](const Link& link) { return link.hash == 0; });
    chain_all();
}

void GuidIndex::update(Slot slot, const Record& before, const Record& after) {
    std::string buffer;
    std::string old_buffer;
    const std::optional<std::string_view> global_id = global_id_of(after, buffer);
    if (!global_id || global_id == global_id_of(before, old_buffer)) return;
    if (links_.size() == no_link) throw std::length_error("too many GlobalIds");
    links_.push_back({static_cast<ShortSlot>(slot), hash_of(*global_id), no_link});
    links_.size() <= first_links_.size() ? chain(links_.size() - 1) : chain_all();
}

/// Never 0.
std::uint32_t GuidIndex::hash_of(std::string_view global_id) const noexcept {
    const std::uint64_t hash = std::hash<std::string_view>()(global_id) * scramble_.multiplier;
    return std::max(static_cast<std::uint32_t>(hash >> 32U), std::uint32_t{1});
}

void GuidIndex::chain_all() {
    first_links_.assign(std::bit_ceil(links_.size() + 1), no_link);
    for (std::size_t link = 0; link < links_.size(); ++link) chain(link);
}

void GuidIndex::chain(std::size_t link) noexcept {
    std::uint32_t& first = first_links_[links_[link].hash & (first_links_.size() - 1)];
    links_[link].next = std::exchange(first, static_cast<std::uint32_t>(link));
}

template <class Visit>
void GuidIndex::for_each_holder(std::string_view global_id, const Visit& visit) const {
    const std::uint32_t hash = hash_of(global_id);
    std::string buffer;
    for (std::uint32_t link = first_links_[hash & (first_links_.size() - 1)]; link != no_link;
         link = links_[link].next) {
        const Slot slot = links_[link].slot;
        if (links_[link].hash == hash && global_id_of(store_.records.outline(slot), buffer) == global_id) visit(slot);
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
