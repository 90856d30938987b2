#pragma once

#include <boost/container/pmr/deque.hpp>

#include <algorithm>
#include <optional>
#include <vector>

#include "base/compiler.hpp"
#include "store/records/arena.hpp"
#include "store/records/segment.hpp"

namespace ifcstep::detail {

class OpenList;

/// An instance that is not simply what the file holds, or a header record.
struct Revision {
    Slot slot = 0;
    Id id = 0;
    /// That of its latest record, also once it is removed.
    Symbol symbol = 0;
    /// The record reuses an id, so it is in the file but not in the model.
    bool is_duplicate = false;
    Record original;
    /// It lacks the edits of `open_list`; `RecordTable::current` has them.
    Record current;
    OpenList* open_list = nullptr;

    bool is_edited() const noexcept { return !is_duplicate && (current.text != original.text || open_list != nullptr); }
};

/// Every record of a model by slot: first those that were read, then those that were created.
class RecordTable {
public:
    /// Header records have the slots from here on.
    static constexpr Slot first_header_slot = Slot{1} << (8 * sizeof(Slot) - 1);

    explicit RecordTable(Arena& arena) : revisions_(&arena) {}

    /// Before any instance is created.
    void add(Segment segment);
    /// For streaming: the slots so far come to hold nothing.
    void forget_segments() noexcept;
    /// These two give a slot that holds nothing yet.
    Slot add_instance(Id id, Symbol symbol);
    Slot add_header_record(Symbol symbol, const Record& original = {});
    void set(Slot slot, const Record& record, OpenList* open_list = nullptr);
    void mark_duplicate(Slot slot);

    Slot read_limit() const noexcept { return forgotten_ + read_; }
    Slot limit() const noexcept { return read_limit() + created_.size(); }
    std::size_t size() const noexcept { return read_ + created_.size() - absent_; }
    /// Of the instances that were read.
    const IdSummary& read_ids() const noexcept { return read_ids_; }
    /// Whether some were read, and the range of their ids has at most so many places for each.
    bool has_ids_within(Id places) const noexcept {
        return !read_ids_.empty() && (read_ids_.highest - read_ids_.lowest) / places < read_limit();
    }
    const std::vector<Segment>& segments() const noexcept { return segments_; }
    /// In no order.
    const boost::container::pmr::deque<Revision>& revisions() const noexcept { return revisions_; }
    const std::vector<Revision>& header() const noexcept { return header_; }

    /// After edits to an open list, the first call composes the record, in time linear in it.
    IFCSTEP_ALWAYS_INLINE Record current(Slot slot) const { return current_at(slot, every_position); }
    /// Always O(1), but a list that is open has its old members. For the id, the type and the number of attributes.
    IFCSTEP_ALWAYS_INLINE Record outline(Slot slot) const noexcept { return current_at(slot, no_position); }
    /// The cheaper of the two in which this attribute is right.
    IFCSTEP_ALWAYS_INLINE Record current_at(Slot slot, std::size_t position) const {
        if (is_read(slot)) [[likely]] {
            const Segment& segment = segment_of(slot);
            const Entry& entry = segment.entries[slot - segment.first_slot];
            if (entry.code() != Entry::revised) [[likely]]
                return segment.record(entry);
        }
        return revised_record(slot, position);
    }
    /// The instance's list whose edits are not in its outline, or null.
    OpenList* open_list(Slot slot) const noexcept {
        const Revision* revision = find_revision(slot);
        return revision != nullptr ? revision->open_list : nullptr;
    }
    bool holds(Slot slot) const noexcept { return (absent_ == 0 && is_read(slot)) || holds_record(slot); }
    /// Null for an instance that is as it was read.
    const Revision* find_revision(Slot slot) const noexcept;
    /// From where one record begins in the file to where a later one does. Empty unless both are as they were read.
    std::string_view text_between(Slot first, Slot last) const {
        if (last >= read_limit() || (!revisions_.empty() && (find_revision(first) || find_revision(last)))) return {};
        return {current(first).text, current(last).text};
    }

    /// Calls `visit(slot, id, symbol)` for all that are or were instances, in file order.
    template <class Visit>
    void for_each_known(const Visit& visit) const {
        for (const Segment& segment : segments_) for_each_known(segment, visit);
        for_each_created(visit);
    }
    template <class Visit>
    void for_each_known(const Segment& segment, const Visit& visit) const {
        Slot slot = segment.first_slot;
        for (const Entry& entry : segment.entries) {
            if (entry.code() != Entry::revised) [[likely]] {
                const Record record = segment.record(entry);
                visit(slot, record.id, record.symbol());
            } else if (const Revision& revision = revisions_[entry.place()]; !revision.is_duplicate) {
                visit(slot, revision.id, revision.symbol);
            }
            ++slot;
        }
    }
    template <class Visit>
    void for_each_created(const Visit& visit) const {
        for (const std::uint32_t number : created_) {
            const Revision& revision = revisions_[number];
            visit(revision.slot, revision.id, revision.symbol);
        }
    }

private:
    static constexpr unsigned page_bits = 8;

    bool is_read(Slot slot) const noexcept { return slot - forgotten_ < read_; }

    const Segment& segment_of(Slot slot) const noexcept {
        const Segment* segment = &segments_[segment_of_page_[(slot - forgotten_) >> page_bits]];
        while (slot - segment->first_slot >= segment->entries.size()) ++segment;
        return *segment;
    }

    IFCSTEP_NOINLINE bool holds_record(Slot slot) const noexcept { return static_cast<bool>(outline(slot)); }
    IFCSTEP_NOINLINE const Record& revised_record(Slot slot, std::size_t position) const;
    Revision& revise(Slot slot);
    std::uint32_t add_revision(const Revision& revision);

    std::vector<Segment> segments_;
    /// For each page of slots, the segment that holds its first.
    std::vector<std::uint32_t> segment_of_page_;
    std::size_t forgotten_ = 0;
    std::size_t read_ = 0;
    std::size_t absent_ = 0;
    IdSummary read_ids_;
    boost::container::pmr::deque<Revision> revisions_;
    std::vector<std::uint32_t> created_;
    std::vector<Revision> header_;
};

/// A slot in the indexes, which are half the size for it.
using ShortSlot = std::uint32_t;

}  // namespace ifcstep::detail
