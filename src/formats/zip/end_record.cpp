#include "formats/zip/end_record.hpp"

#include <algorithm>
#include <string_view>

#include "formats/zip/headers.hpp"
#include "formats/zip/little_endian.hpp"

namespace ifcstep::formats {
namespace {

constexpr std::string_view end_signature = "PK\5\6";
constexpr std::string_view zip64_end_signature = "PK\6\6";
constexpr std::string_view zip64_locator_signature = "PK\6\7";
constexpr std::size_t end_bytes = 22;
constexpr std::size_t zip64_end_bytes = 56;
constexpr std::size_t zip64_locator_bytes = 20;

/// The fields that both forms of the record have, in their two widths.
template <class Disk, class Count, class Offset>
void take_directory_fields(std::string_view& bytes, EndRecord& end) noexcept {
    const auto disk = take_integer<Disk>(bytes);
    const auto directory_disk = take_integer<Disk>(bytes);
    take_integer<Count>(bytes);  // The members on this disk.
    end.is_split = disk != 0 || directory_disk != 0;
    end.members = take_integer<Count>(bytes);
    end.directory_size = take_integer<Offset>(bytes);
    end.directory_offset = take_integer<Offset>(bytes);
}

/// Reads the Zip64 record that belongs to the end record at `end_at`, and returns its offset.
std::optional<std::uint64_t> read_zip64_end(const io::ByteSource& archive, std::uint64_t end_at, EndRecord& end) {
    constexpr std::size_t offset_in_locator = 8;
    constexpr std::size_t fields_in_record = 16;
    if (end_at < zip64_end_bytes + zip64_locator_bytes) return std::nullopt;
    const std::string locator = archive.text_at(end_at - zip64_locator_bytes, zip64_locator_bytes);
    if (locator.size() < zip64_locator_bytes || !locator.starts_with(zip64_locator_signature)) return std::nullopt;
    std::string_view stated = std::string_view(locator).substr(offset_in_locator);

    // The record usually touches the locator. The stated offset is wrong if the archive has a prefix.
    const std::uint64_t adjacent = end_at - zip64_locator_bytes - zip64_end_bytes;
    for (const std::uint64_t at : {adjacent, std::min(adjacent, take_integer<std::uint64_t>(stated))}) {
        const std::string record = archive.text_at(at, zip64_end_bytes);
        if (record.size() < zip64_end_bytes || !record.starts_with(zip64_end_signature)) continue;
        std::string_view fields = std::string_view(record).substr(fields_in_record);
        take_directory_fields<std::uint32_t, std::uint64_t, std::uint64_t>(fields, end);
        return at;
    }
    return std::nullopt;
}

/// `bytes` run from the signature at `at` to the end of the file.
std::optional<EndRecord> read_end_record(const io::ByteSource& archive, std::uint64_t at, std::string_view bytes) {
    if (bytes.size() < end_bytes) return std::nullopt;
    EndRecord end;
    bytes.remove_prefix(end_signature.size());
    take_directory_fields<std::uint16_t, std::uint16_t, std::uint32_t>(bytes, end);
    const auto comment_length = take_integer<std::uint16_t>(bytes);

    const std::uint64_t directory_end = read_zip64_end(archive, at, end).value_or(at);
    if (end.directory_size > directory_end || end.directory_offset > directory_end - end.directory_size)
        return std::nullopt;
    end.prefix_size = directory_end - end.directory_size - end.directory_offset;
    end.directory_offset += end.prefix_size;
    const bool is_empty_archive = at == 0;
    if (!is_empty_archive &&
        archive.text_at(end.directory_offset, central_header_signature.size()) != central_header_signature)
        return std::nullopt;
    end.comment = bytes.substr(0, comment_length);
    end.trailer = bytes.substr(end.comment.size());
    return end;
}

}  // namespace

std::optional<EndRecord> find_end_record(const io::ByteSource& archive) {
    constexpr std::size_t tail_bytes = end_bytes + UINT16_MAX;
    const std::uint64_t size = archive.size().value_or(0);
    const std::uint64_t tail_at = size - std::min<std::uint64_t>(size, tail_bytes);
    const std::string tail = archive.text_at(tail_at, tail_bytes);
    for (std::size_t at = tail.size(); at > 0 && (at = tail.rfind(end_signature, at - 1)) != std::string::npos;) {
        if (auto end = read_end_record(archive, tail_at + at, std::string_view(tail).substr(at))) return end;
    }
    return std::nullopt;
}

std::string print_end_record(const EndRecord& end) {
    const auto members = static_cast<std::uint16_t>(std::min<std::uint64_t>(end.members, UINT16_MAX));
    const auto size = static_cast<std::uint32_t>(std::min<std::uint64_t>(end.directory_size, zip64_marker));
    const auto offset = static_cast<std::uint32_t>(std::min<std::uint64_t>(end.directory_offset, zip64_marker));
    constexpr std::uint16_t disk = 0;
    constexpr std::uint32_t wide_disk = 0;
    constexpr std::uint32_t disks = 1;

    std::string bytes;
    if (members == UINT16_MAX || size == zip64_marker || offset == zip64_marker) {
        const std::string fields = little_endian(zip64_version, zip64_version, wide_disk, wide_disk, end.members,
                                                 end.members, end.directory_size, end.directory_offset);
        bytes.append(zip64_end_signature).append(little_endian(std::uint64_t{fields.size()})).append(fields);
        bytes.append(zip64_locator_signature)
            .append(little_endian(wide_disk, end.directory_offset + end.directory_size, disks));
    }
    bytes.append(end_signature)
        .append(little_endian(disk, disk, members, members, size, offset, field_length(end.comment)));
    return bytes + end.comment + end.trailer;
}

}  // namespace ifcstep::formats
