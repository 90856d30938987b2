#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/write/rewrite.hpp"
#include "store/records/access.hpp"

namespace ifcstep::io {

/// Stretches of one record's text, and what goes in their place. They come in any order.
class Patches {
public:
    bool empty() const noexcept { return patches_.empty(); }
    /// Where the last one ends; null if there is none.
    const char* end() const noexcept { return end_; }
    void clear() noexcept;
    void add(std::string_view old_text, std::string_view text);
    /// For a `#12` or `@12` at this place.
    void map_id_at(const char* at, Id id, const IdMap& map_id);
    void map_references(const Value& value, const IdMap& map_id);
    /// Of two that overlap, the outer counts, or else the later.
    void append_patched(std::string& out, std::string_view whole);

private:
    struct Patch {
        const char* first;
        const char* last;
        /// In `texts_`.
        std::size_t offset;
        std::size_t size;
    };

    std::vector<Patch> patches_;
    std::string texts_;
    const char* end_ = nullptr;
};

struct RecordEdit::State {
    const detail::Store* store = nullptr;
    detail::Record record;
    bool is_dropped = false;
    std::optional<std::string> replacement;
    Patches patches;
    /// The attributes past the record's last.
    std::vector<std::string> added_attributes;
    std::vector<std::string> added_records;
};

/// Applies the rules to one record after the other. Each thread has its own.
class RecordWriter {
public:
    RecordWriter(const detail::Store& store, const RecordRules& rules, std::string_view line_end, bool drops_comments);

    /// Asks the rules about a live instance or header record. The other functions then tell of that one.
    void prepare(detail::Slot slot);

    /// How many records `append_to` gives.
    std::size_t count() const noexcept { return (state_.is_dropped ? 0 : 1) + state_.added_records.size(); }
    /// Whether the first of them has the id that the record had.
    bool keeps_id() const;
    /// No line end follows the last.
    void append_to(std::string& out);
    /// The same without any end of the record that stays as it is, which spares finding that. It gives the part of the
    /// record that it has replaced, which is empty if nothing changes.
    std::string_view append_changed_part(std::string& out);

private:
    void append_patched(std::string& out);

    const RecordRules& rules_;
    std::string_view line_end_;
    bool drops_comments_;
    RecordEdit::State state_;
};

}  // namespace ifcstep::io
