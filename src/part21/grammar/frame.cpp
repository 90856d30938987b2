#include "part21/grammar/frame.hpp"

#include <algorithm>
#include <array>

#include "part21/tokens/strings.hpp"
#include "part21/tokens/tokens.hpp"
#include "part21/tokens/trivia.hpp"

namespace ifcstep::part21 {
namespace {

using text::Fault;

struct Marker {
    std::string_view name;
    StatementKind kind;
};

constexpr std::array<Marker, 8> markers{{{"ENDSEC", StatementKind::section_end},
                                         {"DATA", StatementKind::data_start},
                                         {"HEADER", StatementKind::header_start},
                                         {"ISO-10303-21", StatementKind::file_start},
                                         {"END-ISO-10303-21", StatementKind::file_end},
                                         {"ANCHOR", StatementKind::anchor_start},
                                         {"REFERENCE", StatementKind::reference_start},
                                         {"SIGNATURE", StatementKind::signature_start}}};

const Marker* accept_marker(text::Unbroken& text) noexcept {
    for (const Marker& marker : markers) {
        if (text.accept_any_case(marker.name)) return &marker;
    }
    return nullptr;
}

bool finish(Statement& statement, StatementKind kind, const char* end) noexcept {
    statement.kind = kind;
    statement.end = end;
    statement.horizon = std::max(statement.horizon, end);
    return true;
}

/// From its `<`. Null if it is never closed.
const char* skip_uri(const char* at, Statement& statement) noexcept {
    do ++at;
    while (*at != '>' && *at != '<' && *at != '\0');
    statement.horizon = std::max(statement.horizon, at);
    return *at == '>' ? at + 1 : nullptr;
}

const char* skip_link_name(Statement& statement) noexcept {
    const char* at = statement.begin;
    if (*at == '<') return skip_uri(at, statement);
    return *at == '@' ? text::scan_external(at) : text::scan_id(at).end;
}

}  // namespace

bool scan_marker(Statement& statement, const char* end) noexcept {
    text::Unbroken text(statement.begin);
    const Marker* marker = accept_marker(text);
    if (marker == nullptr) return false;
    const char* after_name = text.position();
    const char* next = text::skip_trivia(after_name, end);
    statement.horizon = text::starts_comment(next) ? end : next;
    if (*next == ';') return finish(statement, marker->kind, next + 1);
    statement.has_parameters = *next == '(' && marker->kind == StatementKind::data_start;
    if (statement.has_parameters) return finish(statement, marker->kind, after_name);

    const char* on_line = after_name;
    while (*on_line == ' ' || *on_line == '\t') ++on_line;
    const bool stands_alone = *on_line == '\0' || text::is_line_break(*on_line) || text::starts_comment(on_line);
    if (!stands_alone || *next == '(') return false;
    statement.warnings.add(Fault::missing_semicolon, after_name - 1);
    return finish(statement, marker->kind, after_name);
}

bool starts_marker(const char* at) noexcept {
    text::Unbroken text(at);
    if (accept_marker(text) == nullptr) return false;
    text.accept_while(text::is_blank);
    return text.peek() == ';';
}

bool scan_filler(Statement& statement, const char* end) noexcept {
    const auto is_padding = [](char c) { return c == '\0' || c == '\x1A'; };
    const char* at = statement.begin;
    if (text::starts_line_comment(at)) {
        statement.warnings.add(Fault::line_comment, at);
        at = text::skip_to_line_end(at);
    } else if (*at == ';') {
        statement.warnings.add(Fault::extra_semicolon, at);
        at = std::find_if(at, end, [](char c) { return c != ';'; });
    } else if (is_padding(*at)) {
        statement.warnings.add(Fault::filler_bytes, at);
        at = std::find_if_not(at, end, is_padding);
    }
    return at != statement.begin && finish(statement, StatementKind::filler, at);
}

bool scan_stray_bytes(Statement& statement) noexcept {
    constexpr int most_bytes = 3;
    const char* at = statement.begin;
    if (text::starts_comment(at)) return false;
    for (int count = 0; count < most_bytes && *at != '\0'; ++count) {
        ++at;
        while (text::is_blank(*at)) ++at;
        if (!starts_marker(at)) continue;
        statement.warnings.add(Fault::stray_bytes, statement.begin);
        return finish(statement, StatementKind::filler, at);
    }
    return false;
}

bool scan_link(Statement& statement, const char* end) noexcept {
    const bool is_anchor = *statement.begin == '<';
    const char* at = skip_link_name(statement);
    if (at == nullptr) return false;
    at = statement.horizon = text::skip_trivia(at, end);
    if (*at != '=') return false;
    at = statement.horizon = text::skip_trivia(at + 1, end);
    if (!is_anchor && *at != '<') return false;

    while (at != nullptr && *at != ';' && *at != '=' && *at != '\0' && !text::starts_comment(at)) {
        at = *at == '<'    ? skip_uri(at, statement)
             : *at == '\'' ? text::scan_string(at, end, statement.warnings)
                           : at + 1;
        if (at != nullptr) at = statement.horizon = text::skip_trivia(at, end);
    }
    if (at == nullptr || text::starts_comment(at)) statement.horizon = end;
    if (at == nullptr || *at != ';') return false;
    statement.id = text::scan_id(statement.begin).id;
    return finish(statement, StatementKind::link, at + 1);
}

bool scan_signature(Statement& statement) noexcept {
    const auto is_base64 = [](char c) { return text::is_name_part(c) || c == '+' || c == '/' || c == '='; };
    const char* at = statement.begin;
    while ((is_base64(*at) || text::is_blank(*at)) && !(*at == 'E' && starts_marker(at))) ++at;
    return at != statement.begin && finish(statement, StatementKind::signature, at);
}

}  // namespace ifcstep::part21
