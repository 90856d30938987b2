#include "io/write/splicer.hpp"

#include <algorithm>
#include <utility>

#include "base/text/ascii.hpp"
#include "store/records/extent.hpp"

namespace ifcstep::io {
namespace {

constexpr bool is_indent(char c) noexcept { return c == ' ' || c == '\t'; }

}  // namespace

void sort_splices(std::vector<Splice>& splices) {
    std::stable_sort(splices.begin(), splices.end(),
                     [](const Splice& a, const Splice& b) { return a.precedes(b.old_text.data(), b.rank); });
}

Splice header_splice(const detail::Store& store, const detail::Revision& record, std::string text) {
    if (record.original) return Splice::replacing(text_of(store, record.original), std::move(text));
    const auto rank_of = [&](const detail::Revision& each) {
        return detail::header_rank(store.symbols[each.symbol].name);
    };
    const std::vector<detail::Revision>& header = store.records.header();
    const auto next = std::find_if(header.begin(), header.end(), [&](const detail::Revision& other) {
        return other.original && rank_of(other) > rank_of(record);
    });
    return Splice::inserting(next != header.end() ? next->original.text : store.source.layout.header_end,
                             Splice::header_record + rank_of(record), std::move(text));
}

std::string as_comment(std::string_view record) {
    std::string comment = "/* ";
    // A line break does not part the two characters that would end the comment.
    char last = ' ';
    for (const char c : record) {
        if (c == '/' && last == '*') comment += ' ';
        comment += c;
        if (!text::is_line_break(c)) last = c;
    }
    comment += " */";
    return comment;
}

void Splicer::apply(const Splice& splice) {
    if (splice.rank == Splice::replacement) {
        replace(splice.old_text, splice.text);
    } else if (!splice.text.empty()) {
        insert_line(splice.old_text.data(), splice.text);
    }
}

void Splicer::replace(std::string_view old_text, std::string_view text) {
    const char* first = old_text.data();
    const char* last = first + old_text.size();
    if (const char* line_start = text.empty() ? start_of_indent(store_.source.text, first) : nullptr) {
        const char* after = last;
        while (is_indent(*after)) ++after;
        if (text::is_line_break(*after)) {
            first = line_start;
            last = after + (after[0] == '\r' && after[1] == '\n' ? 2 : 1);
        }
    }
    copy_to(first);
    out_(text);
    copied_ = std::max(copied_, last);
}

void Splicer::add_instances(std::string_view lines) {
    const detail::Layout& layout = store_.source.layout;
    if (layout.data_sections.empty() && !std::exchange(has_opened_section_, true))
        insert_line(layout.data_end, "DATA;");
    insert_line(layout.data_end, lines);
}

void Splicer::end_instances() {
    if (has_opened_section_) insert_line(store_.source.layout.data_end, "ENDSEC;");
}

void Splicer::insert_line(const char* at, std::string_view line) {
    if (std::exchange(last_insertion_, at) != at) {
        const char* line_start = start_of_indent(store_.source.text, at);
        copy_to(line_start != nullptr ? line_start : at);
        if (line_start == nullptr) out_(line_end_);
    }
    out_(line);
    out_(line_end_);
}

void Splicer::copy_to(const char* at) {
    if (at > copied_) out_(std::string_view(std::exchange(copied_, at), at));
}

const char* start_of_indent(std::string_view text, const char* at) noexcept {
    while (at != text.data() && is_indent(at[-1])) --at;
    return at == text.data() || text::is_line_break(at[-1]) ? at : nullptr;
}

std::string_view line_end_of(std::string_view text) noexcept {
    const std::string_view rest(std::find_if(text.begin(), text.end(), text::is_line_break), text.end());
    if (rest.starts_with("\r\n")) return "\r\n";
    return rest.starts_with('\r') ? "\r" : "\n";
}

}  // namespace ifcstep::io
