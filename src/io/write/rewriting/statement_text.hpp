#pragma once

// Changes to the spelling of sound statements, which leave their meaning as it is.

#include <mutex>
#include <string>
#include <string_view>

#include "io/write/rewrite.hpp"
#include "store/records/source.hpp"

namespace ifcstep::io {

/// What a file expects of text that comes from another.
class TextStyle {
public:
    /// Plain ASCII, on one line.
    TextStyle() = default;
    explicit TextStyle(const detail::Source& source);

    std::string_view line_end() const noexcept { return line_end_; }
    /// Whether the file's own text has the encoding of this. Any thread may ask.
    bool has_encoding_of(std::string_view token) const;

private:
    enum class Encoding { ascii, utf8, single_bytes };

    Encoding find_encoding() const;

    const detail::Source* source_ = nullptr;
    std::string_view line_end_;
    mutable std::once_flag once_;
    mutable Encoding encoding_ = Encoding::ascii;
};

/// These change the part of `text` from `first` on, which is whole statements or values.
void drop_comments(std::string& text, std::size_t first);
/// A string in another encoding gets escapes, and such a comment is dropped.
void adapt_to(const TextStyle& style, std::string& text, std::size_t first);

/// A statement of the ANCHOR or REFERENCE section, with its ids mapped.
std::string with_mapped_ids(std::string_view link, const IdMap& map_id);

/// The first comment that begins before `end` in a model's text, where no string or address stands; else it is empty.
std::string_view find_comment(const char* at, const char* end, std::string_view whole) noexcept;

}  // namespace ifcstep::io
