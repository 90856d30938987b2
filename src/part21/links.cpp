#include "part21/links.hpp"

#include "part21/tokens/strings.hpp"
#include "part21/tokens/tokens.hpp"
#include "part21/tokens/trivia.hpp"

namespace ifcstep::part21 {
namespace {

/// Gives what stands between `<` and `>`, and moves past it.
std::string take_uri(const char*& at) {
    const char* begin = at + 1;
    while (*at != '>') ++at;
    return text::without_line_breaks({begin, at++});
}

}  // namespace

Link parse_link(std::string_view statement) {
    Link link;
    const char* at = statement.data();
    const char* part_begin = at;
    const char* semicolon = &statement.back();
    link.number = occurrence_number(at);
    if (*at == '<') {
        link.name = take_uri(at);
    } else {
        ++at;
    }

    link.parts.emplace_back();
    text::Warnings known;
    while ((at = text::skip_trivia(at, text::known_whole)) < semicolon) {
        Link::Part& part = link.parts.back();
        if (*at == '\'') {
            at = text::scan_string(at, text::known_whole, known);
        } else if (*at == '<') {
            if (const std::string uri = take_uri(at); uri.starts_with('#')) part.local_anchors.push_back(uri.substr(1));
        } else if (*at == '{') {
            part.text = {part_begin, at};
            part_begin = at++;
            link.parts.emplace_back();
        } else if (const std::optional<Id> number = occurrence_number(at++)) {
            part.numbers.push_back(*number);
        }
    }
    link.parts.back().text = {part_begin, semicolon};
    return link;
}

std::optional<Id> occurrence_number(const char* at) {
    if (*at != '@') return text::scan_id(at).id;
    const char* end = text::scan_external(at);
    if (end == nullptr) return std::nullopt;
    const std::string as_id = '#' + std::string(at + 1, end);
    return text::scan_id(as_id.c_str()).id;
}

}  // namespace ifcstep::part21
