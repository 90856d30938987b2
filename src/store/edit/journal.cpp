#include "store/edit/journal.hpp"

#include <ifcstep/error.hpp>

#include <algorithm>

#include "store/records/store.hpp"

namespace ifcstep::detail {

void Journal::perform(Slot slot, const Record& after) {
    log_and_apply({slot, store_.records.current(slot), after, store_.records.open_list(slot)});
}

void Journal::toggle(OpenList& list, OpenList::Member member) {
    // A record has one open list at a time.
    const OpenList* other = store_.records.open_list(list.slot());
    if (other != nullptr && other != &list) perform(list.slot(), list.base());
    log_and_apply({list.slot(), list.base(), list.base(), &list, member});
}

void Journal::log_and_apply(const Edit& edit) {
    // All that can fail comes first.
    if (store_.records.find_revision(edit.slot) == nullptr) store_.records.set(edit.slot, edit.before);
    entries_.push_back({edit, open_.empty() || open_.front().start == done()});
    if (open_.empty()) undone_.clear();
    apply(edit);
}

void Journal::apply(const Edit& edit) noexcept {
    if (edit.is_toggle()) return store_.toggle(*edit.list, edit.member, false);
    store_.replace(edit.slot, edit.before, edit.after);
}

Journal::Ticket Journal::begin() {
    open_.push_back({++last_ticket_, done()});
    return last_ticket_;
}

std::optional<std::size_t> Journal::start_of(Ticket ticket) const noexcept {
    for (auto open = open_.rbegin(); open != open_.rend(); ++open) {
        if (open->ticket == ticket) return open->start;
    }
    return std::nullopt;
}

void Journal::commit(Ticket ticket) noexcept {
    const bool has_edits = !open_.empty() && open_.front().start < done();
    close(ticket);
    if (open_.empty() && has_edits) undone_.clear();
}

void Journal::roll_back(Ticket ticket) noexcept {
    const std::optional<std::size_t> start = start_of(ticket);
    if (!start) return;
    while (done() > *start) take_back_last();
    close(ticket);
}

bool Journal::undo() {
    require_no_transaction();
    if (entries_.empty()) return false;
    const auto first =
        std::find_if(entries_.rbegin(), entries_.rend(), [](const Logged& it) { return it.starts_step; });
    const auto count = first + 1 - entries_.rbegin();
    undone_.insert(undone_.end(), entries_.rbegin(), first + 1);
    for (auto left = count; left > 0; --left) take_back_last();
    return true;
}

bool Journal::redo() {
    require_no_transaction();
    if (undone_.empty()) return false;
    const auto next =
        std::find_if(undone_.rbegin() + 1, undone_.rend(), [](const Logged& it) { return it.starts_step; });
    // All that can fail comes first.
    entries_.insert(entries_.end(), undone_.rbegin(), next);
    std::for_each(undone_.rbegin(), next, [&](const Logged& it) { apply(it.edit); });
    undone_.erase(next.base(), undone_.end());
    return true;
}

void Journal::forget() {
    require_no_transaction();
    entries_.clear();
    undone_.clear();
}

void Journal::take_back_last() noexcept {
    const Edit& edit = entries_.back().edit;
    if (edit.is_toggle()) {
        store_.toggle(*edit.list, edit.member, true);
    } else {
        store_.replace(edit.slot, edit.after, edit.before);
        if (edit.list != nullptr) store_.records.set(edit.slot, edit.list->base(), edit.list);
    }
    entries_.pop_back();
}

void Journal::close(Ticket ticket) noexcept {
    while (!open_.empty() && open_.back().ticket >= ticket) open_.pop_back();
}

void Journal::require_no_transaction() const {
    if (!open_.empty()) throw Error(ErrorKind::refused, "cannot undo or redo inside a transaction");
}

}  // namespace ifcstep::detail
