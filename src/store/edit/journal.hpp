#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "store/edit/open_list.hpp"

namespace ifcstep::detail {

/// Either a new record, or the toggle of one member of an open list. Then both records are the list's base.
struct Edit {
    Slot slot;
    Record before;
    Record after;
    /// For a new record, the list that was open before, if any.
    OpenList* list = nullptr;
    OpenList::Member member = OpenList::none;

    bool is_toggle() const noexcept { return member != OpenList::none; }
};

/// A model's edits in order, grouped into the steps that undo takes. Records never change, so
/// taking an edit back is pointing a slot at its earlier record.
class Journal {
public:
    using Ticket = std::size_t;

    explicit Journal(Store& store) noexcept : store_(store) {}

    /// These two make the edit and remember it. A toggle must be part of a transaction.
    void perform(Slot slot, const Record& after);
    void toggle(OpenList& list, OpenList::Member member);

    Ticket begin();
    /// How many edits came before this transaction; nothing if it has ended.
    std::optional<std::size_t> start_of(Ticket ticket) const noexcept;
    /// These two also end the transactions inside it.
    void commit(Ticket ticket) noexcept;
    void roll_back(Ticket ticket) noexcept;

    bool undo();
    bool redo();
    /// Leaves nothing to undo or redo.
    void forget();

    std::size_t done() const noexcept { return entries_.size(); }
    const Edit& operator[](std::size_t number) const noexcept { return entries_[number].edit; }

private:
    struct Logged {
        Edit edit;
        bool starts_step;
    };
    struct Open {
        Ticket ticket;
        std::size_t start;
    };

    void log_and_apply(const Edit& edit);
    void apply(const Edit& edit) noexcept;
    void take_back_last() noexcept;
    void close(Ticket ticket) noexcept;
    void require_no_transaction() const;

    Store& store_;
    std::deque<Logged> entries_;
    /// What waits for redo, the next at the back. Only an edit that lasts ends the wait, not one that is rolled back.
    std::vector<Logged> undone_;
    std::vector<Open> open_;
    Ticket last_ticket_ = 0;
};

}  // namespace ifcstep::detail
