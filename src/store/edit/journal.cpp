#include "store/edit/journal.hpp"

#include <ifcstep/error.hpp>

#include "store/records/store.hpp"

namespace ifcstep::detail {

void Journal::perform(Slot slot, const Record& after) {
    const Record before = store_.records.current(slot);
    // All that can fail comes first.
    store_.records.set(slot, before);
    entries_.resize(done_);
    entries_.push_back({{slot, before, after}, open_.empty() || open_.front().start == done_});
    ++done_;
    store_.replace(slot, before, after);
}

Journal::Ticket Journal::begin() {
    open_.push_back({++last_ticket_, done_});
    return last_ticket_;
}

std::optional<std::size_t> Journal::start_of(Ticket ticket) const noexcept {
    for (auto open = open_.rbegin(); open != open_.rend(); ++open) {
        if (open->ticket == ticket) return open->start;
    }
    return std::nullopt;
}

void Journal::commit(Ticket ticket) noexcept {
    while (!open_.empty() && open_.back().ticket >= ticket) open_.pop_back();
}

void Journal::roll_back(Ticket ticket) noexcept {
    const std::optional<std::size_t> start = start_of(ticket);
    if (!start) return;
    while (done_ > *start) {
        take_back_last();
        entries_.pop_back();
    }
    commit(ticket);
}

bool Journal::undo() {
    require_no_transaction();
    if (done_ == 0) return false;
    do take_back_last();
    while (!entries_[done_].starts_step);
    return true;
}

bool Journal::redo() {
    require_no_transaction();
    if (done_ == entries_.size()) return false;
    do {
        const Edit& edit = entries_[done_++].edit;
        store_.replace(edit.slot, edit.before, edit.after);
    } while (done_ < entries_.size() && !entries_[done_].starts_step);
    return true;
}

void Journal::take_back_last() noexcept {
    const Edit& edit = entries_[--done_].edit;
    store_.replace(edit.slot, edit.after, edit.before);
}

void Journal::require_no_transaction() const {
    if (!open_.empty()) throw Error(ErrorKind::refused, "cannot undo or redo inside a transaction");
}

}  // namespace ifcstep::detail
