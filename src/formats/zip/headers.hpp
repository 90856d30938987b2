#pragma once

// The two headers of a member, as PKWARE's APPNOTE lays them out. Printing a parsed header gives the same bytes.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ifcstep::formats {

inline constexpr std::string_view local_header_signature = "PK\3\4";
inline constexpr std::string_view central_header_signature = "PK\1\2";

/// In a field of 32 bits, it says that the value stands in a Zip64 record.
inline constexpr std::uint32_t zip64_marker = 0xFFFFFFFF;
inline constexpr std::uint16_t zip64_version = 45;

/// What stands before a member's data.
struct LocalHeader {
    /// Without the name and the extra fields.
    static constexpr std::size_t fixed_bytes = 30;

    static constexpr std::uint16_t encrypted_flag = 1U << 0U;
    static constexpr std::uint16_t descriptor_flag = 1U << 3U;
    static constexpr std::uint16_t utf8_flag = 1U << 11U;

    static constexpr std::uint16_t stored = 0;
    static constexpr std::uint16_t deflated = 8;

    std::uint16_t version_needed = 0;
    std::uint16_t flags = 0;
    std::uint16_t method = stored;
    std::uint32_t dos_time = 0;
    std::uint32_t crc = 0;
    std::uint32_t compressed_size = 0;
    std::uint32_t size = 0;
    std::string name;
    std::string extra;

    std::size_t length() const noexcept { return fixed_bytes + name.size() + extra.size(); }
    bool is_encrypted() const noexcept { return (flags & encrypted_flag) != 0; }
    /// If so, the checksum and the sizes follow the data.
    bool has_descriptor() const noexcept { return (flags & descriptor_flag) != 0; }
};

/// A member's record in the central directory.
struct CentralHeader : LocalHeader {
    std::uint16_t version_made_by = 0;
    std::uint16_t disk = 0;
    std::uint16_t internal_attributes = 0;
    std::uint32_t external_attributes = 0;
    std::uint32_t offset = 0;
    std::string comment;
};

/// The length of the local header that begins with these `fixed_bytes`.
std::size_t local_header_length(std::string_view start) noexcept;

/// These take a header off the front of `bytes`, and return `nullopt` unless a whole one stands there.
std::optional<LocalHeader> take_local_header(std::string_view& bytes);
std::optional<CentralHeader> take_central_header(std::string_view& bytes);

/// These throw an `Error` of kind `limit` for a text that is too long for its field.
std::string print_local_header(const LocalHeader& header);
std::string print_central_header(const CentralHeader& header);
std::uint16_t field_length(std::string_view text);

}  // namespace ifcstep::formats
