#include "store/records/store.hpp"

#include "base/text/concat.hpp"

namespace ifcstep::detail {
namespace {

/// An index that cannot be kept right, for lack of memory, is built anew when it is next needed.
template <class Index, class Update>
void update_if_built(Lazy<Index>& lazy, const Update& update) noexcept {
    try {
        if (Index* index = lazy.if_built()) update(*index);
    } catch (const std::exception&) {
        lazy.reset();
    }
}

}  // namespace

void Store::adopt(Segment segment) {
    for (const SymbolCount& counted : segment.symbol_counts) count_of(counted.symbol) += counted.count;
    new_ids.stay_above(segment.ids.highest);
    records.add(std::move(segment));
}

void Store::mark_duplicate(Slot slot) {
    --count_of(records.current(slot).symbol());
    records.mark_duplicate(slot);
}

Slot Store::add_instance(Id id, Symbol symbol) {
    const Slot slot = records.add_instance(id, symbol);
    new_ids.stay_above(id);
    update_if_built(ids_, [&](IdIndex& index) { index.add(id, slot); });
    update_if_built(types_, [&](TypeIndex& index) { index.add(symbol, slot); });
    return slot;
}

void Store::replace(Slot slot, const Record& before, const Record& after) noexcept {
    records.set(slot, after);
    if (slot >= RecordTable::first_header_slot) return;
    if (before) --counts_[before.symbol()];
    if (after) ++counts_[after.symbol()];
    if (before && after && before.symbol() != after.symbol())
        update_if_built(types_, [&](TypeIndex& index) { index.move(slot, before.symbol(), after.symbol()); });
    if (!before || !after)
        update_if_built(highest_id_, [&](HighestId& index) { index.update(slot, before ? before.id : after.id); });
    update_if_built(guids_, [&](GuidIndex& index) { index.update(slot, before, after); });
    update_if_built(referrers_, [&](ReferrerIndex& index) { index.update(slot, before, after); });
    update_if_built(relationships_, [&](ReferrerIndex& index) { index.update(slot, before, after); });
}

void Store::toggle(OpenList& list, OpenList::Member member, bool is_undo) noexcept {
    list.toggle(member, is_undo);
    records.set(list.slot(), list.base(), list.is_edited() ? &list : nullptr);
    const Referrer referrer{static_cast<ShortSlot>(list.slot()), static_cast<std::uint32_t>(list.position())};
    const auto update = [&](ReferrerIndex& index) {
        index.update(list.base().symbol(), referrer, list.id_of(member), list.is_listed(member));
    };
    update_if_built(referrers_, update);
    update_if_built(relationships_, update);
}

Symbol Store::symbol_for(std::string_view keyword) {
    const Symbol symbol = symbols.intern(keyword);
    bind_new_symbols();
    count_of(symbol);
    return symbol;
}

void Store::bind_new_symbols() {
    if (Bindings* bindings = bindings_.if_built()) bindings->bind_new(symbols);
}

void Store::fail_while_streaming(std::string_view action) {
    throw Error(ErrorKind::refused, text::concat("cannot ", action, " while streaming; read the whole model for that"));
}

std::size_t& Store::count_of(Symbol symbol) {
    if (symbol >= counts_.size()) counts_.resize(std::size_t{symbol} + 1);
    return counts_[symbol];
}

}  // namespace ifcstep::detail
