#include "io/write/rewriting/record_writer.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>

#include "base/text/concat.hpp"
#include "io/write/rewriting/statement_text.hpp"
#include "part21/scan/scan.hpp"
#include "part21/tokens/trivia.hpp"
#include "store/records/extent.hpp"
#include "store/values/occurrences.hpp"

namespace ifcstep::io {
namespace {

const char* end_of_view(std::string_view text) noexcept { return text.data() + text.size(); }

void require_simple(const detail::Store& store, const detail::Record& record) {
    if (store.symbols[record.symbol()].parts.empty()) return;
    throw Error(ErrorKind::refused,
                text::concat('#', record.id, " is a complex instance, whose names and number of attributes are fixed"));
}

}  // namespace

void Patches::clear() noexcept {
    patches_.clear();
    texts_.clear();
    end_ = nullptr;
}

void Patches::add(std::string_view old_text, std::string_view text) {
    end_ = patches_.empty() ? end_of_view(old_text) : std::max(end_, end_of_view(old_text));
    patches_.push_back({old_text.data(), end_of_view(old_text), texts_.size(), text.size()});
    texts_ += text;
}

void Patches::map_id_at(const char* at, Id id, const IdMap& map_id) {
    const Id new_id = map_id(id);
    if (new_id == id) return;
    // Only a line break or a great length lets digits follow those that are found at once.
    text::Unbroken old_digits(at + 1 + text::leading_digits(at + 1));
    old_digits.accept_while(text::is_digit);
    std::array<char, std::numeric_limits<Id>::digits10 + 1> digits{};
    add({at + 1, old_digits.position()},
        {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), new_id).ptr});
}

void Patches::map_references(const Value& value, const IdMap& map_id) {
    detail::for_each_occurrence(value, [&](const char* at, Id id) { map_id_at(at, id, map_id); });
}

void Patches::append_patched(std::string& out, std::string_view whole) {
    const auto precedes = [](const Patch& a, const Patch& b) {
        if (a.first != b.first) return a.first < b.first;
        return a.last != b.last ? a.last > b.last : a.offset > b.offset;
    };
    if (!std::is_sorted(patches_.begin(), patches_.end(), precedes))
        std::sort(patches_.begin(), patches_.end(), precedes);
    const char* copied = whole.data();
    const char* last_start = nullptr;
    for (const Patch& patch : patches_) {
        if (patch.first < copied || std::exchange(last_start, patch.first) == patch.first) continue;
        out.append(copied, static_cast<std::size_t>(patch.first - copied)).append(texts_, patch.offset, patch.size);
        copied = patch.last;
    }
    out += std::string_view(copied, end_of_view(whole));
}

void RecordEdit::drop() noexcept { state_.is_dropped = true; }

void RecordEdit::replace(std::string_view record) { state_.replacement = record; }

void RecordEdit::set(std::size_t position, std::string_view text) {
    const List values = detail::Access::values(*state_.store, state_.record);
    if (position < values.size()) return set(values[position], text);
    require_simple(*state_.store, state_.record);
    std::vector<std::string>& added = state_.added_attributes;
    added.resize(std::max(added.size(), position - values.size() + 1), "$");
    added[position - values.size()] = text;
}

void RecordEdit::set(const Value& value, std::string_view text) {
    const std::string_view old_text = value.raw();
    const std::less<> is_before;
    if (is_before(old_text.data(), state_.record.text) ||
        !is_before(old_text.data(), end_of_values(*state_.store, state_.record))) {
        throw Error(ErrorKind::refused, text::concat("the value is not one of #", state_.record.id));
    }
    state_.patches.add(old_text, text);
}

void RecordEdit::truncate(std::size_t count) {
    require_simple(*state_.store, state_.record);
    const List values = detail::Access::values(*state_.store, state_.record);
    std::vector<std::string>& added = state_.added_attributes;
    added.resize(std::min(added.size(), count - std::min(count, values.size())));
    if (count >= values.size()) return;
    const char* first = count > 0 ? end_of_view(values[count - 1].raw()) : values[0].raw().data();
    state_.patches.add({first, end_of_values(*state_.store, state_.record) - 1}, {});
}

void RecordEdit::rename(std::string_view keyword) {
    require_simple(*state_.store, state_.record);
    text::Warnings known;
    const auto skip_trivia = [&](const char* at) { return text::skip_odd_trivia(at, text::known_whole, known); };
    const char* name = state_.record.text;
    if (*name == '#') name = skip_trivia(skip_trivia(text::scan_id(name).end) + 1);
    state_.patches.add({name, text::scan_keyword(name, known)}, keyword);
}

void RecordEdit::add_after(std::string_view record) { state_.added_records.emplace_back(record); }

RecordWriter::RecordWriter(const detail::Store& store, const RecordRules& rules, std::string_view line_end,
                           bool drops_comments)
    : rules_(rules), line_end_(line_end), drops_comments_(drops_comments) {
    state_.store = &store;
}

void RecordWriter::prepare(detail::Slot slot) {
    const detail::Store& store = *state_.store;
    state_.record = store.records.current(slot);
    state_.is_dropped = false;
    state_.replacement.reset();
    state_.patches.clear();
    state_.added_attributes.clear();
    state_.added_records.clear();
    if (rules_.edit) {
        RecordEdit edit(state_);
        rules_.edit(detail::Access::instance(store, slot), edit);
    }
    if (!rules_.map_id || state_.is_dropped || state_.replacement) return;
    state_.patches.map_id_at(state_.record.text, state_.record.id, rules_.map_id);
    for (const Value value : detail::Access::values(store, state_.record))
        state_.patches.map_references(value, rules_.map_id);
}

bool RecordWriter::keeps_id() const {
    if (state_.is_dropped) return false;
    if (state_.replacement) return text::scan_id(state_.replacement->c_str()).id == state_.record.id;
    return !rules_.map_id || rules_.map_id(state_.record.id) == state_.record.id;
}

void RecordWriter::append_to(std::string& out) {
    const std::size_t first = out.size();
    if (!state_.is_dropped && state_.replacement) {
        out += *state_.replacement;
    } else if (!state_.is_dropped) {
        append_patched(out);
    }
    for (const std::string& record : state_.added_records) {
        if (out.size() > first) out += line_end_;
        out += record;
    }
    if (drops_comments_) drop_comments(out, first);
}

std::string_view RecordWriter::append_changed_part(std::string& out) {
    if (drops_comments_ || state_.is_dropped || state_.replacement || !state_.added_attributes.empty() ||
        !state_.added_records.empty()) {
        append_to(out);
        return text_of(*state_.store, state_.record);
    }
    if (state_.patches.empty()) return {};
    const std::string_view part(state_.record.text, state_.patches.end());
    state_.patches.append_patched(out, part);
    return part;
}

void RecordWriter::append_patched(std::string& out) {
    const std::string_view whole = text_of(*state_.store, state_.record);
    if (state_.added_attributes.empty()) return state_.patches.append_patched(out, whole);
    const char* closing = end_of_values(*state_.store, state_.record) - 1;
    state_.patches.append_patched(out, {whole.data(), closing});
    bool needs_comma = state_.record.size() > 0;
    for (const std::string& attribute : state_.added_attributes) {
        if (std::exchange(needs_comma, true)) out += ',';
        out += attribute;
    }
    out += std::string_view(closing, end_of_view(whole));
}

void append_mapped(std::string& out, const Value& value, const IdMap& map_id) {
    const std::size_t first = out.size();
    Patches patches;
    if (map_id) patches.map_references(value, map_id);
    patches.append_patched(out, value.raw());
    // An omitted value has no text.
    if (out.size() == first) out += '$';
    adapt_to(TextStyle(), out, first);
}

}  // namespace ifcstep::io
