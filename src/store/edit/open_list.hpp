#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

#include "base/lazy.hpp"
#include "store/index/id_index.hpp"

namespace ifcstep::detail {

/// A long list of references that gains and loses members in O(1), such as the contents of a storey. A record never
/// changes, so each such edit would otherwise copy the list. Instead the record stays as it was, the members are linked
/// here, and a new record is composed only when somebody reads the list.
///
/// An edit toggles one member. Toggles must be undone in reverse order, as the journal does.
class OpenList {
public:
    /// A member's number, which it keeps while it is out of the list.
    using Member = std::uint32_t;
    static constexpr Member none = 0;

    /// `arena_lock` guards the store's arena among readers.
    OpenList(Store& store, Slot slot, const Record& base, std::size_t position, std::mutex& arena_lock);

    Slot slot() const noexcept { return slot_; }
    std::size_t position() const noexcept { return position_; }
    /// The record before any toggle.
    const Record& base() const noexcept { return base_; }
    /// The record as it is now. Any number of threads may ask.
    const Record& composed() const { return composed_.get(*this).record; }
    /// Whether any toggle is in force.
    bool is_edited() const noexcept { return toggles_ != 0; }

    std::size_t size() const noexcept { return size_; }
    Id id_of(Member member) const noexcept { return nodes_[member].id; }
    bool is_listed(Member member) const noexcept { return nodes_[nodes_[member].previous].next == member; }
    /// A member that refers to this id, or `none`. Only this one of several may be taken out.
    Member find(Id id) const noexcept;
    std::size_t count(Id id) const noexcept;

    /// Calls `test(id)` in order, until it gives true.
    template <class Test>
    bool any_of(const Test& test) const {
        for (Member member = nodes_[none].next; member != none; member = nodes_[member].next) {
            if (test(nodes_[member].id)) return true;
        }
        return false;
    }

    /// A member that a toggle will put in before `next`; or last, for `none`.
    Member prepare(Id id, Member next);
    /// Takes a member out, or puts it in.
    void toggle(Member member, bool is_undo) noexcept;

private:
    struct Node {
        Id id = 0;
        Member previous = none;
        Member next = none;
        /// The one that `find` gave for this id before.
        Member twin = none;
    };

    struct Composed {
        explicit Composed(const OpenList& list);
        Record record;
    };

    void link(Member member) noexcept;

    Store& store_;
    std::mutex& arena_lock_;
    Slot slot_;
    Record base_;
    std::size_t position_;
    /// A ring through `none`. The members of the base come next, in order.
    std::vector<Node> nodes_;
    IdMap<Member> by_id_;
    std::size_t size_ = 0;
    std::size_t toggles_ = 0;
    Lazy<Composed> composed_;
};

/// The open lists of a model. They last as long as it does, since an undo may come back to any.
class OpenLists {
public:
    /// Null unless the attribute is a long list of nothing but references. Linear the first time, and then O(1).
    OpenList* open(Store& store, Slot slot, std::size_t position);

private:
    /// By where the list's text begins, which tells one state of a record from another.
    boost::unordered_flat_map<const char*, std::unique_ptr<OpenList>> lists_;
    std::mutex arena_lock_;
};

}  // namespace ifcstep::detail
