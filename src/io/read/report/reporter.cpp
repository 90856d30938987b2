#include "io/read/report/reporter.hpp"

#include "base/text/concat.hpp"
#include "store/print/part21.hpp"
#include "store/records/extent.hpp"

namespace ifcstep::io {

using text::Fault;

namespace {

/// The values in their one normal spelling. Unlike the values themselves, that can be kept while a stream moves on.
std::string meaning_of(const detail::Store& store, const detail::Record& record) {
    std::string meaning;
    detail::append_part21(meaning, detail::Access::values(store, record));
    return meaning;
}

}  // namespace

void Reporter::move_to(std::string_view text, const char* kept) noexcept {
    count_lines_to(kept);
    counted_ = text.data() + (counted_ - kept);
    text_ = text;
}

void Reporter::report_through(Notes& notes, const char* last) {
    for (; !notes.empty() && notes.next().at <= last; notes.pop()) report(notes.next());
}

void Reporter::report_all(Notes& notes) {
    for (; !notes.empty(); notes.pop()) report(notes.next());
}

bool Reporter::report_duplicate(const detail::Record& first, const detail::Record& later) {
    const bool is_same = first && says_the_same(first, later);
    Note note = make_note(is_same ? Fault::repeated_instance : Fault::duplicate_id, later.text, later.id);
    if (!first)
        note.message = std::make_unique<std::string>(
            "this id belongs to an earlier instance, too far back to compare while streaming");
    report(note);
    return is_same;
}

bool Reporter::says_the_same(const detail::Record& first, const detail::Record& later) {
    constexpr std::size_t long_record_bytes = 256;
    if (first.symbol() != later.symbol()) return false;
    const std::string meaning = meaning_of(store_, later);
    if (const auto known = long_meanings_.find(first.id); known != long_meanings_.end())
        return known->second == meaning;
    if (text_of(store_, first).size() < long_record_bytes) return meaning_of(store_, first) == meaning;
    return long_meanings_.emplace(first.id, meaning_of(store_, first)).first->second == meaning;
}

void Reporter::report(const Note& note) {
    const Severity severity = options_.strict ? Severity::error : severity_of(note.fault);
    const bool is_recoverable = note.fault != Fault::not_part21;
    if (severity == Severity::error && !(options_.recover && is_recoverable)) {
        const ErrorKind kind = note.fault == Fault::too_deep ? ErrorKind::limit : ErrorKind::syntax;
        throw ReadError(kind, worded(note, severity), is_recoverable);
    }
    count(note.fault, severity);
    if (store_.diagnostics.size() >= options_.limits.diagnostics) return;
    store_.diagnostics.push_back(worded(note, severity));
    if (options_.on_diagnostic) options_.on_diagnostic(store_.diagnostics.back());
}

void Reporter::count(Fault fault, Severity severity) {
    std::vector<DiagnosticCount>& counts = store_.diagnostic_counts;
    std::size_t& number = count_numbers_[static_cast<std::size_t>(fault)];
    if (number == 0) {
        const std::string_view rule = wording_of(fault).rule;
        while (number < counts.size() && counts[number].rule != rule) ++number;
        if (number++ == counts.size()) counts.push_back({severity, std::string(rule), 0});
    }
    ++counts[number - 1].count;
}

void Reporter::count_lines_to(const char* at) noexcept {
    if (at <= counted_) return;
    lines_.advance({counted_, at});
    counted_ = at;
}

Diagnostic Reporter::worded(const Note& note, Severity severity) {
    const text::FaultWording wording = wording_of(note.fault);
    Diagnostic diagnostic{severity, std::string(wording.rule),
                          note.message ? *note.message : std::string(wording.message), store_.file_name};
    if (note.fault == Fault::too_deep) diagnostic.message += text::concat(" of ", store_.nesting_limit);
    if (note.has_id) {
        diagnostic.id = note.id;
        diagnostic.message = text::concat('#', note.id, ": ", diagnostic.message);
    }
    count_lines_to(note.at);
    lines_.place(diagnostic, text_, static_cast<std::size_t>(counted_ - text_.data()));
    return diagnostic;
}

}  // namespace ifcstep::io
