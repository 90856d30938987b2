#include "part21/grammar/tolerant_scanner.hpp"

#include <algorithm>

#include "part21/tokens/numbers.hpp"
#include "part21/tokens/strings.hpp"
#include "part21/tokens/tokens.hpp"
#include "part21/tokens/trivia.hpp"

namespace ifcstep::part21 {

using text::Fault;

namespace {

bool starts_conflict_marker(const char* at, const char* end) noexcept {
    const std::string_view rest(at, end);
    return rest.starts_with("<<<<<<<") || rest.starts_with("=======") || rest.starts_with(">>>>>>>");
}

void end_damage(Statement& statement, const char* resume_point) noexcept {
    statement.kind = StatementKind::damage;
    statement.end = resume_point;
    statement.horizon = std::max(statement.horizon, resume_point);
    statement.error_at = std::min(statement.error_at, resume_point);
    statement.warnings = {};
}

}  // namespace

bool TolerantScanner::instance_name(const char*& at) {
    const text::IdToken token = text::scan_id(at);
    if (token.end != nullptr && !token.id) return fail(Fault::id_overflow, at);
    statement_.id = token.id;
    if (token.id == Id{0}) warn(Fault::id_zero, at);
    return advance(at, token.end, Fault::bad_id);
}

std::optional<std::string_view> TolerantScanner::keyword(const char*& at) {
    const char* name = skip_gap(at);
    const char* end = text::scan_keyword(name, statement_.warnings);
    if (end == nullptr) return std::nullopt;
    at = end;
    return std::string_view(name, end);
}

bool TolerantScanner::mark(char wanted, const char*& at) {
    const char* next = skip_gap(at);
    if (*next != wanted) return false;
    at = skip_gap(next + 1);
    return true;
}

bool TolerantScanner::comma(const char*& at) {
    const char* next = at;
    if (!mark(',', next) || *next == ')') return false;
    at = next;
    return true;
}

bool TolerantScanner::close(const char*& at) {
    const char* next = skip_gap(at);
    if (*next == ',' && *skip_gap(next + 1) == ')') {
        warn(Fault::trailing_comma, next);
        next = skip_gap(next + 1);
    }
    if (*next != ')') return false;
    at = next + 1;
    return true;
}

bool TolerantScanner::semicolon(const char*& at) {
    // Without a semicolon, the gap is not part of this record.
    text::Warnings in_gap;
    const char* next = text::skip_odd_trivia(at, end_, in_gap);
    statement_.horizon = std::max(statement_.horizon, next);
    if (*next == ';') {
        at = skip_gap(at) + 1;
        return true;
    }
    if (next != end_ && !starts_statement(next, records_)) return false;
    warn(Fault::missing_semicolon, at - 1);
    return true;
}

bool TolerantScanner::reference(const char*& at) {
    if (*at != '#' || text::scan_external(at) != nullptr) return false;
    const text::IdToken token = text::scan_id(at);
    if (token.end != nullptr && !token.id) return fail(Fault::id_overflow, at);
    last_reference_ = at;
    return advance(at, token.end, Fault::bad_id);
}

std::optional<Kind> TolerantScanner::number(const char*& at) {
    const bool must_be_one = text::is_digit(*at) || *at == '-' || *at == '+';
    if (!must_be_one && *at != '.' && text::to_upper(*at) != 'N' && text::to_upper(*at) != 'I') return std::nullopt;
    const text::NumberToken token = text::scan_number(at, statement_.warnings);
    if (token.end == nullptr && !must_be_one) return std::nullopt;
    const bool runs_on = token.end != nullptr && (text::is_name_part(*token.end) || *token.end == '.');
    if (!advance(at, runs_on ? nullptr : token.end, Fault::bad_number)) return std::nullopt;
    return token.is_real ? Kind::real : Kind::integer;
}

bool TolerantScanner::string(const char*& at) {
    if (*at != '\'') return false;
    last_string_end_ = text::scan_string(at, end_, statement_.warnings);
    const char* reach = last_string_end_ != nullptr ? last_string_end_ : end_;
    statement_.horizon = std::max(statement_.horizon, reach);
    const char* inside = find_resume_point(at, reach, records_);
    while (inside != reach && text::starts_comment(inside)) inside = find_resume_point(inside + 1, reach, records_);
    if (inside != reach) {
        suspect_string_ = {at, reach};
        statement_in_string_ = inside;
    }
    return advance(at, last_string_end_, Fault::unclosed_string);
}

bool TolerantScanner::enumeration(const char*& at) {
    return *at == '.' && advance(at, text::scan_enumeration(at, statement_.warnings), Fault::bad_enumeration);
}

bool TolerantScanner::binary(const char*& at) {
    return *at == '"' && advance(at, text::scan_binary(at, statement_.warnings), Fault::bad_binary);
}

bool TolerantScanner::external(const char*& at) {
    return (*at == '@' || *at == '#') && advance(at, text::scan_external(at), Fault::expected_value);
}

bool TolerantScanner::fail(Fault fault, const char* at) {
    if (has_failed()) return false;
    statement_.error_at = skip_gap(at);
    statement_.error = refined(fault, statement_.error_at);
    return false;
}

bool TolerantScanner::run_out_of_text(const char* at) {
    statement_.horizon = std::max(statement_.horizon, end_);
    return fail(Fault::cut_file, at);
}

Fault TolerantScanner::refined(Fault fault, const char* at) const noexcept {
    if (text::starts_comment(at)) return Fault::unclosed_comment;
    if (starts_conflict_marker(at, end_)) return Fault::merge_conflict;
    if (fault == Fault::expected_keyword && text::Unbroken(at).accept_any_case("&SCOPE")) return Fault::scope;
    if (fault != Fault::expected_comma && fault != Fault::several_typed_values) return fault;
    if (at == last_string_end_ && *at != ';') return Fault::text_after_string;
    return *at == ',' ? fault : Fault::expected_comma;
}

void TolerantScanner::skip_damage() {
    if (statement_.error == Fault::unclosed_comment) return end_damage(statement_, end_);
    if (const char* resume_point = resume_within_string()) {
        statement_.error = Fault::unclosed_string;
        statement_.error_at = suspect_string_.data();
        return end_damage(statement_, resume_point);
    }

    // In `(1,#3=B(`, what seemed a reference begins the next instance.
    const bool took_next_id =
        *statement_.error_at == '=' && last_reference_ != nullptr && starts_instance(last_reference_);
    const char* from = took_next_id ? last_reference_ : std::max(statement_.error_at, statement_.begin + 1);
    end_damage(statement_, find_resume_point(from, end_, records_));
    if (statement_.end != end_) return;
    const char* last = end_of_content(statement_.begin, end_);
    const bool is_cut = last[-1] != ';' || statement_.error_at >= last;
    if (is_cut && statement_.error != Fault::too_deep) {
        statement_.error = Fault::cut_file;
        statement_.error_at = last;
    }
}

const char* TolerantScanner::resume_within_string() const noexcept {
    // With its quotes turned inside out a record fails soon. Going back further could take quadratic time.
    constexpr std::ptrdiff_t soon = 256;
    if (statement_in_string_ == nullptr) return nullptr;
    return statement_.error_at - (suspect_string_.data() + suspect_string_.size()) <= soon ? statement_in_string_
                                                                                           : nullptr;
}

const char* TolerantScanner::skip_gap(const char* at) {
    if (*at > '/' && *at != '\\') return at;
    at = text::skip_odd_trivia(at, end_, statement_.warnings);
    statement_.horizon = std::max(statement_.horizon, at);
    return at;
}

bool TolerantScanner::advance(const char*& at, const char* token_end, Fault otherwise) {
    if (token_end == nullptr) return fail(otherwise, at);
    at = token_end;
    return true;
}

void skip_stray_text(Statement& statement, const char* end, Records records) {
    const char* begin = statement.error_at = statement.begin;
    if (text::starts_comment(begin)) {
        statement.error = Fault::unclosed_comment;
        return end_damage(statement, end);
    }
    statement.error = starts_named_record(begin) ? Fault::missing_id : Fault::stray_text;
    if (starts_conflict_marker(begin, end)) statement.error = Fault::merge_conflict;
    const char* boundary = std::find_if(begin + 1, end, [](const char& c) {
        return c == ';' || c == '\0' || text::is_line_break(c) || starts_instance(&c);
    });
    end_damage(statement, find_resume_point(boundary, end, records));
}

const char* end_of_content(const char* begin, const char* end) noexcept {
    while (end > begin && text::is_blank(end[-1])) --end;
    return end;
}

}  // namespace ifcstep::part21
