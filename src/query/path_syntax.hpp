#pragma once

// The text of a path, before any model says what its dots mean.

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::query {

/// What stands between two dots. Without quotes it may be just a piece of a name that has dots of its own.
struct Segment {
    std::string text;
    bool is_quoted = false;
    /// It stood between slashes.
    bool is_regex = false;
};

using Segments = std::span<const Segment>;

/// A path has at most this many.
inline constexpr std::size_t segment_limit = 200;

struct PathSyntax {
    std::vector<Segment> segments;
    /// The 2 of a final `[2]`, or 0. After a segment without quotes, the brackets are still part of its text.
    std::size_t ordinal = 0;
};

/// Quotes and slashes count only around a whole segment, so `Pipe.3" bend` needs no escape. Quotes around a whole path
/// with dots are dropped. Throws an `Error` past `segment_limit`.
PathSyntax parse_path(std::string_view text);
/// Takes every slash as part of a name.
PathSyntax parse_path_without_regex(std::string_view text);
/// Takes every quote, too, as part of a name.
PathSyntax parse_literal_path(std::string_view text);

bool has_regex(Segments segments);
bool ends_in_star(Segments segments);

/// `A.b, c` for `"A.b, c"`; any other path as it is.
std::string without_outer_quotes(std::string_view text);

/// Where the first `delimiter` outside quotes and regular expressions stands, or `npos`.
std::size_t find_unquoted(std::string_view text, char delimiter);

/// With dots between them.
std::string joined(Segments segments);
/// Between double quotes, with a backslash before each quote and backslash.
std::string in_quotes(std::string_view name);

}  // namespace ifcstep::query
