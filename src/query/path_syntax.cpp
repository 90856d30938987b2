#include "query/path_syntax.hpp"

#include <ifcstep/error.hpp>
#include <ifcstep/path.hpp>

#include <algorithm>
#include <optional>

#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "base/text/words.hpp"

namespace ifcstep::query {
namespace {

/// The number in `[2]`; 0 for any other text.
std::size_t ordinal_in(std::string_view text) {
    if (!text.starts_with('[') || !text.ends_with(']') || text.starts_with("[0")) return 0;
    return text::as_number<std::size_t>(text.substr(1, text.size() - 2)).value_or(0);
}

std::string_view without_leading_blanks(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(' '), text.size()));
}

/// Takes `"name"` off the front, if it is there and is closed.
std::optional<std::string> take_quoted_name(std::string_view& text) {
    if (!text.starts_with('"')) return std::nullopt;
    std::string name;
    for (std::size_t i = 1; i < text.size(); ++i) {
        if (text[i] == '"') {
            text.remove_prefix(i + 1);
            return name;
        }
        if (text.substr(i).starts_with("\\\"") || text.substr(i).starts_with("\\\\")) ++i;
        name += text[i];
    }
    return std::nullopt;
}

/// The length of the `/regex/` at the front, if the text ends there or goes on with one of `followers`; else 0.
std::size_t regex_length(std::string_view text, std::string_view followers) {
    if (!text.starts_with('/')) return 0;
    std::size_t end = 1;
    while (end < text.size() && text[end] != '/') end += text[end] == '\\' ? 2U : 1U;
    if (end == 1 || end >= text.size()) return 0;
    return end + 1 == text.size() || followers.find(text[end + 1]) != std::string_view::npos ? end + 1 : 0;
}

PathSyntax parse_segments(std::string_view whole, bool heeds_quotes, bool heeds_slashes) {
    PathSyntax path;
    for (std::string_view rest = whole; path.segments.size() < segment_limit; rest.remove_prefix(1)) {
        std::string_view after = without_leading_blanks(rest);
        std::optional<std::string> name = heeds_quotes ? take_quoted_name(after) : std::nullopt;
        after = without_leading_blanks(after);
        if (name && (after.empty() || after.starts_with('.') || ordinal_in(after) != 0)) {
            path.segments.push_back({std::move(*name), true});
            path.ordinal = ordinal_in(after);
            rest = path.ordinal == 0 ? after : "";
        } else if (const std::size_t length = heeds_slashes ? regex_length(rest, ".") : 0; length != 0) {
            path.segments.push_back({std::string(rest.substr(1, length - 2)), false, true});
            path.ordinal = 0;
            rest.remove_prefix(length);
        } else {
            const std::string_view piece = rest.substr(0, rest.find('.'));
            path.segments.push_back({std::string(piece), false});
            path.ordinal = ordinal_in(piece.substr(std::min(piece.rfind('['), piece.size())));
            rest.remove_prefix(piece.size());
        }
        if (rest.empty()) return path;
    }
    throw Error(ErrorKind::limit,
                text::concat("the path '", text::shortened(whole), "' has more than ", segment_limit, " parts"));
}

}  // namespace

std::string without_outer_quotes(std::string_view text) {
    std::string_view after = text;
    const std::optional<std::string> inner = take_quoted_name(after);
    return inner && after.empty() ? *inner : std::string(text);
}

PathSyntax parse_path(std::string_view text) {
    const std::string bare = without_outer_quotes(text);
    return parse_segments(bare, bare == text, true);
}

PathSyntax parse_path_without_regex(std::string_view text) {
    const std::string bare = without_outer_quotes(text);
    return parse_segments(bare, bare == text, false);
}

PathSyntax parse_literal_path(std::string_view text) { return parse_segments(text, false, false); }

std::size_t find_unquoted(std::string_view text, char delimiter) {
    for (std::size_t i = 0; i < text.size(); ++i) {
        std::string_view after = text.substr(i);
        const bool begins_segment = i == 0 || text[i - 1] == '.';
        const std::string followers{'.', '[', ' ', delimiter};
        if (begins_segment && take_quoted_name(after) && after.find_first_of(followers) == 0) {
            i = text.size() - after.size();
        } else if (const std::size_t length = begins_segment ? regex_length(text.substr(i), followers) : 0;
                   length != 0 && text.find(delimiter, i + length) != std::string_view::npos) {
            i += length;
        }
        if (text[i] == delimiter) return i;
    }
    return std::string_view::npos;
}

bool has_regex(Segments segments) { return std::ranges::any_of(segments, &Segment::is_regex); }

bool ends_in_star(Segments segments) {
    return segments.size() > 1 && segments.back().text == "*" && !segments.back().is_quoted &&
           !segments.back().is_regex;
}

std::string joined(Segments segments) {
    std::string name;
    for (const Segment& segment : segments) {
        if (&segment != segments.data()) name += '.';
        name += segment.text;
    }
    return name;
}

std::string in_quotes(std::string_view name) {
    std::string quoted = "\"";
    for (const char c : name) {
        if (c == '"' || c == '\\') quoted += '\\';
        quoted += c;
    }
    return quoted + '"';
}

}  // namespace ifcstep::query

namespace ifcstep {

bool is_wildcard_path(std::string_view text) { return query::ends_in_star(query::parse_path(text).segments); }

std::vector<std::string> split_paths(std::string_view list) {
    std::vector<std::string> paths(1);
    for (std::string_view rest = list; !rest.empty();) {
        std::string& path = paths.back();
        const std::string_view before = rest;
        if (const std::optional<std::string> name = query::take_quoted_name(rest)) {
            // Quotes around less than a name only shield its commas.
            const std::string_view after = query::without_leading_blanks(rest);
            const bool ends_path = after.empty() || after.starts_with(',');
            const bool is_whole_name =
                (path.empty() || path.ends_with('.')) && (ends_path || rest.find_first_of(".[") == 0);
            path += is_whole_name ? before.substr(0, before.size() - rest.size()) : *name;
            if (is_whole_name && ends_path) rest = after;
            continue;
        }
        if (const std::size_t length = path.empty() || path.ends_with('.') ? query::regex_length(rest, ".,") : 0) {
            path += rest.substr(0, length);
            rest.remove_prefix(length);
            continue;
        }
        if (rest.front() == '"')
            throw Error(ErrorKind::syntax, text::concat("a quote in '", list, "' is never closed"));
        if (rest.front() == ',') {
            paths.emplace_back();
        } else if (rest.front() != ' ' || !path.empty()) {
            path += rest.front();
        }
        rest.remove_prefix(1);
    }
    std::erase(paths, "");
    return paths;
}

}  // namespace ifcstep
