#include "formats/zip/extra_fields.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "formats/zip/little_endian.hpp"

namespace ifcstep::formats {
namespace {

constexpr std::uint16_t zip64_tag = 0x0001;
constexpr std::uint16_t ntfs_tag = 0x000A;
constexpr std::uint16_t pkware_unix_tag = 0x000D;
constexpr std::uint16_t timestamp_tag = 0x5455;
constexpr std::uint16_t info_zip_unix_tag = 0x5855;

/// Zip64 sizes, PKWARE's authenticity check, signatures of a file and of the directory, an MD5 digest.
constexpr std::array<std::uint16_t, 5> tags_bound_to_content{zip64_tag, 0x0007, 0x0015, 0x0016, 0x4B46};

constexpr std::size_t tag_and_length_bytes = 4;

struct ExtraField {
    std::uint16_t tag = 0;
    std::string_view data;
};

std::optional<ExtraField> take_extra_field(std::string_view& extra) noexcept {
    if (extra.size() < tag_and_length_bytes) return std::nullopt;
    const auto tag = take_integer<std::uint16_t>(extra);
    const auto length = take_integer<std::uint16_t>(extra);
    if (length > extra.size()) return std::nullopt;
    const ExtraField field{tag, extra.substr(0, length)};
    extra.remove_prefix(length);
    return field;
}

std::string print_extra_field(std::uint16_t tag, std::string_view data) {
    return little_endian(tag, field_length(data)).append(data);
}

std::optional<std::string_view> find_zip64_data(std::string_view extra) noexcept {
    while (const std::optional<ExtraField> field = take_extra_field(extra)) {
        if (field->tag == zip64_tag) return field->data;
    }
    return std::nullopt;
}

/// Adds the field if there is none.
void set_zip64_data(LocalHeader& header, std::string_view data) {
    const std::string field = print_extra_field(zip64_tag, data);
    if (const std::optional<std::string_view> old = find_zip64_data(header.extra)) {
        const auto data_at = static_cast<std::size_t>(old->data() - header.extra.data());
        header.extra.replace(data_at - tag_and_length_bytes, tag_and_length_bytes + old->size(), field);
    } else {
        header.extra.insert(0, field);
        header.version_needed = std::max(header.version_needed, zip64_version);
    }
}

std::string with_modification_time(const ExtraField& field, std::chrono::sys_seconds now) {
    constexpr std::uint64_t seconds_from_1601_to_1970 = 11'644'473'600;
    constexpr std::uint64_t ntfs_ticks_per_second = 10'000'000;
    const auto seconds = static_cast<std::uint64_t>(now.time_since_epoch().count());
    const std::string unix_time = little_endian(static_cast<std::uint32_t>(seconds));

    std::string data(field.data);
    const auto overwrite = [&](std::size_t at, const std::string& time) {
        if (at + time.size() <= data.size()) data.replace(at, time.size(), time);
    };
    // The first bit of the one and the first attribute of the other say whether the time is there.
    if (field.tag == timestamp_tag && !data.empty() && (data[0] & 1) != 0) overwrite(1, unix_time);
    if (field.tag == ntfs_tag && data.size() > 4 && data[4] == 1)
        overwrite(8, little_endian((seconds + seconds_from_1601_to_1970) * ntfs_ticks_per_second));
    if (field.tag == pkware_unix_tag || field.tag == info_zip_unix_tag) overwrite(4, unix_time);
    return data;
}

}  // namespace

MemberExtent extent_of(const CentralHeader& header) {
    // The field holds just the values that are marked, in this order.
    std::string_view data = find_zip64_data(header.extra).value_or("");
    const auto widened = [&](std::uint32_t value) -> std::uint64_t {
        return value == zip64_marker && data.size() >= sizeof(std::uint64_t) ? take_integer<std::uint64_t>(data)
                                                                             : value;
    };
    MemberExtent extent;
    extent.size = widened(header.size);
    extent.compressed_size = widened(header.compressed_size);
    extent.offset = widened(header.offset);
    return extent;
}

void set_sizes(LocalHeader& header, std::uint64_t size, std::uint64_t compressed_size) {
    const bool is_large = std::max(size, compressed_size) >= zip64_marker;
    header.size = is_large ? zip64_marker : static_cast<std::uint32_t>(size);
    header.compressed_size = is_large ? zip64_marker : static_cast<std::uint32_t>(compressed_size);
    if (is_large) set_zip64_data(header, little_endian(size, compressed_size));
}

void set_offset(CentralHeader& header, std::uint64_t offset) {
    if (header.offset != zip64_marker && offset < zip64_marker) {
        header.offset = static_cast<std::uint32_t>(offset);
        return;
    }
    const MemberExtent extent = extent_of(header);
    std::string data;
    if (header.size == zip64_marker) data += little_endian(extent.size);
    if (header.compressed_size == zip64_marker) data += little_endian(extent.compressed_size);
    const std::size_t replaced_bytes = data.size() + (header.offset == zip64_marker ? sizeof offset : 0);
    const std::string_view old = find_zip64_data(header.extra).value_or("");
    data.append(little_endian(offset)).append(old.substr(std::min(replaced_bytes, old.size())));
    header.offset = zip64_marker;
    set_zip64_data(header, data);
}

std::string extra_for_new_content(std::string_view extra, std::chrono::sys_seconds now) {
    std::string kept;
    while (const std::optional<ExtraField> field = take_extra_field(extra)) {
        if (std::count(tags_bound_to_content.begin(), tags_bound_to_content.end(), field->tag) == 0)
            kept += print_extra_field(field->tag, with_modification_time(*field, now));
    }
    return kept;
}

}  // namespace ifcstep::formats
