#include "store/records/record_table.hpp"

#include <ifcstep/error.hpp>

#include "store/edit/open_list.hpp"

namespace ifcstep::detail {
namespace {

void require_room(std::size_t instances) {
    if (instances >= std::numeric_limits<ShortSlot>::max()) {
        throw Error(ErrorKind::limit, "a model holds at most 4,294,967,294 instances");
    }
}

}  // namespace

void RecordTable::add(Segment segment) {
    if (segment.entries.empty()) return;
    require_room(read_ + segment.entries.size());
    segment.first_slot = read_limit();
    read_ += segment.entries.size();
    read_ids_.add(segment.ids);
    segment_of_page_.resize(((read_ - 1) >> page_bits) + 1, static_cast<std::uint32_t>(segments_.size()));
    segments_.push_back(std::move(segment));
}

void RecordTable::forget_segments() noexcept {
    forgotten_ += std::exchange(read_, 0);
    segments_.clear();
    segment_of_page_.clear();
}

Slot RecordTable::add_instance(Id id, Symbol symbol) {
    const Slot slot = limit();
    require_room(slot + 1);
    created_.push_back(add_revision({slot, id, symbol, false, {}, {}}));
    ++absent_;
    return slot;
}

Slot RecordTable::add_header_record(Symbol symbol, const Record& original) {
    header_.push_back({first_header_slot + header_.size(), 0, symbol, false, original, original});
    return header_.back().slot;
}

void RecordTable::set(Slot slot, const Record& record, OpenList* open_list) {
    Revision& revision = revise(slot);
    if (slot < first_header_slot) absent_ = absent_ + (revision.current ? 1 : 0) - (record ? 1 : 0);
    if (record) revision.symbol = record.symbol();
    revision.current = record;
    revision.open_list = open_list;
}

void RecordTable::mark_duplicate(Slot slot) {
    set(slot, {});
    revise(slot).is_duplicate = true;
}

const Revision* RecordTable::find_revision(Slot slot) const noexcept {
    if (slot >= first_header_slot) return &header_[slot - first_header_slot];
    if (slot >= read_limit()) return &revisions_[created_[slot - read_limit()]];
    if (!is_read(slot)) return nullptr;
    const Segment& segment = segment_of(slot);
    const Entry& entry = segment.entries[slot - segment.first_slot];
    return entry.code() == Entry::revised ? &revisions_[entry.place()] : nullptr;
}

const Record& RecordTable::revised_record(Slot slot, std::size_t position) const {
    static constexpr Record absent;
    const Revision* revision = find_revision(slot);
    if (revision == nullptr) return absent;
    const OpenList* list = revision->open_list;
    const bool needs_list = list != nullptr && (position == every_position || position == list->position());
    return needs_list ? list->composed() : revision->current;
}

Revision& RecordTable::revise(Slot slot) {
    if (const Revision* revision = find_revision(slot)) return const_cast<Revision&>(*revision);
    const Segment& segment = segment_of(slot);
    Entry& entry = segment.entries[slot - segment.first_slot];
    const Record record = segment.record(entry);
    const std::uint32_t number = add_revision({slot, record.id, record.symbol(), false, record, record});
    entry.cells = number << Entry::code_bits | Entry::revised;
    return revisions_.back();
}

std::uint32_t RecordTable::add_revision(const Revision& revision) {
    if (revisions_.size() >> (32 - Entry::code_bits) != 0) {
        throw Error(ErrorKind::limit, "at most 1,073,741,824 instances of a model can be edited");
    }
    revisions_.push_back(revision);
    return static_cast<std::uint32_t>(revisions_.size() - 1);
}

}  // namespace ifcstep::detail
