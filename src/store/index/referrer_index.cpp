#include "store/index/referrer_index.hpp"

#include <algorithm>
#include <iterator>

#include "store/records/extent.hpp"
#include "store/values/references.hpp"

namespace ifcstep::detail {
namespace {

std::vector<Id> sorted_targets(const Store& store, const Record& record, std::size_t position) {
    std::vector<Id> targets;
    if (position >= record.size()) return targets;
    for_each_reference(Access::values(store, record)[position],
                       [&](const Value& reference) { targets.push_back(referenced_id(reference)); });
    if (!std::is_sorted(targets.begin(), targets.end())) std::sort(targets.begin(), targets.end());
    return targets;
}

std::vector<Id> without(const std::vector<Id>& all, const std::vector<Id>& some) {
    std::vector<Id> rest;
    std::set_difference(all.begin(), all.end(), some.begin(), some.end(), std::back_inserter(rest));
    return rest;
}

}  // namespace

ReferrerIndex::ReferrerIndex(const Store& store, Sources sources, ReferrerTable::Overflow overflow)
    : store_(store), sources_(sources), table_(store, sources, overflow) {
    for (const auto& [target, referrer] : overflow) added_[target].insert(referrer);
}

void ReferrerIndex::update(Slot source, const Record& before, const Record& after) {
    if (before && after && covers(before.symbol()) != covers(after.symbol())) {
        update(source, before, Record());
        return update(source, Record(), after);
    }
    const Record& either = after ? after : before;
    if (!either || !covers(either.symbol())) return;
    Referrer referrer{static_cast<ShortSlot>(source), 0};
    if (!before || !after) {
        for (const Value value : Access::values(store_, either)) {
            for_each_reference(value, [&](const Value& reference) {
                after ? add(referenced_id(reference), referrer) : remove(referenced_id(reference), referrer);
            });
            ++referrer.position;
        }
        return;
    }
    for (const std::size_t position : changed_positions(store_, before, after)) {
        referrer.position = static_cast<std::uint32_t>(position);
        const std::vector<Id> old_targets = sorted_targets(store_, before, position);
        const std::vector<Id> new_targets = sorted_targets(store_, after, position);
        for (const Id target : without(old_targets, new_targets)) remove(target, referrer);
        for (const Id target : without(new_targets, old_targets)) add(target, referrer);
    }
}

void ReferrerIndex::update(Symbol symbol, Referrer referrer, Id target, bool is_gained) {
    if (covers(symbol)) is_gained ? add(target, referrer) : remove(target, referrer);
}

std::size_t ReferrerIndex::count(Slot target) const noexcept {
    const auto [first, limit] = table_.places_of(target);
    const auto added = added_.find(target);
    return limit - first - removed_.count(first, limit) + (added != added_.end() ? added->second.size() : 0);
}

bool ReferrerIndex::covers(Symbol symbol) const {
    return sources_ == Sources::all || store_.binding(symbol).is_relationship;
}

void ReferrerIndex::add(Id target, Referrer referrer) {
    const Slot slot = store_.ids().find(target);
    if (slot == no_slot) return;
    const auto [first, limit] = table_.places_of(slot, referrer);
    const std::size_t present = removed_.next_clear(first, limit);
    if (present != first) return removed_.flip(present - 1);
    std::multiset<Referrer>& added = added_[slot];
    added.insert(added.end(), referrer);
}

void ReferrerIndex::remove(Id target, Referrer referrer) {
    const Slot slot = store_.ids().find(target);
    if (slot == no_slot) return;
    const auto [first, limit] = table_.places_of(slot, referrer);
    const std::size_t present = removed_.next_clear(first, limit);
    if (present != limit) return removed_.flip(present);
    const auto added = added_.find(slot);
    if (added == added_.end()) return;
    if (const auto one = added->second.find(referrer); one != added->second.end()) added->second.erase(one);
}

}  // namespace ifcstep::detail
