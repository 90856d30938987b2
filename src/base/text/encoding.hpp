#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace ifcstep::text {

/// UTF-16 or UTF-32.
struct WideEncoding {
    std::size_t unit_bytes = 2;
    std::endian order = std::endian::little;
};

/// From a byte-order mark or, lacking one, from the zero bytes around the first ASCII characters.
std::optional<WideEncoding> detect_wide_encoding(std::string_view start) noexcept;

/// Appends the whole characters of `bytes` as UTF-8, a byte-order mark included, and returns how many bytes
/// that took. A lone surrogate keeps its three-byte form, so that `is_utf8` shows the damage.
std::size_t append_from_wide(std::string& out, std::string_view bytes, WideEncoding encoding);

/// The reverse, which takes whole characters too.
std::size_t append_as_wide(std::string& out, std::string_view utf8, WideEncoding encoding);

/// The five bytes that Windows-1252 leaves open keep their number.
char32_t from_windows_1252(unsigned char byte) noexcept;

/// A byte of ISO 8859, part 1 to 9; U+FFFD where that part has no character.
char32_t from_iso_8859(int part, unsigned char byte) noexcept;

}  // namespace ifcstep::text
