#include "formats/zip/headers.hpp"

#include <ifcstep/error.hpp>

#include <algorithm>

#include "formats/zip/little_endian.hpp"

namespace ifcstep::formats {
namespace {

constexpr std::size_t central_fixed_bytes = 46;

struct TextLengths {
    std::uint16_t name = 0;
    std::uint16_t extra = 0;
    std::uint16_t comment = 0;
};

TextLengths take_shared_fields(std::string_view& bytes, LocalHeader& header) noexcept {
    TextLengths lengths;
    take_integers(bytes, header.version_needed, header.flags, header.method, header.dos_time, header.crc,
                  header.compressed_size, header.size, lengths.name, lengths.extra);
    return lengths;
}

std::string print_shared_fields(const LocalHeader& header) {
    return little_endian(header.version_needed, header.flags, header.method, header.dos_time, header.crc,
                         header.compressed_size, header.size, field_length(header.name), field_length(header.extra));
}

bool take_counted_text(std::string_view& bytes, std::size_t length, std::string& text) {
    if (bytes.size() < length) return false;
    text = bytes.substr(0, length);
    bytes.remove_prefix(length);
    return true;
}

}  // namespace

std::size_t local_header_length(std::string_view start) noexcept {
    LocalHeader header;
    start.remove_prefix(std::min(start.size(), local_header_signature.size()));
    const TextLengths lengths = take_shared_fields(start, header);
    return LocalHeader::fixed_bytes + lengths.name + lengths.extra;
}

std::optional<LocalHeader> take_local_header(std::string_view& bytes) {
    if (bytes.size() < LocalHeader::fixed_bytes || !bytes.starts_with(local_header_signature)) return std::nullopt;
    bytes.remove_prefix(local_header_signature.size());
    LocalHeader header;
    const TextLengths lengths = take_shared_fields(bytes, header);
    if (!take_counted_text(bytes, lengths.name, header.name) || !take_counted_text(bytes, lengths.extra, header.extra))
        return std::nullopt;
    return header;
}

std::optional<CentralHeader> take_central_header(std::string_view& bytes) {
    if (bytes.size() < central_fixed_bytes || !bytes.starts_with(central_header_signature)) return std::nullopt;
    bytes.remove_prefix(central_header_signature.size());
    CentralHeader header;
    take_integers(bytes, header.version_made_by);
    TextLengths lengths = take_shared_fields(bytes, header);
    take_integers(bytes, lengths.comment, header.disk, header.internal_attributes, header.external_attributes,
                  header.offset);
    if (!take_counted_text(bytes, lengths.name, header.name) ||
        !take_counted_text(bytes, lengths.extra, header.extra) ||
        !take_counted_text(bytes, lengths.comment, header.comment))
        return std::nullopt;
    return header;
}

std::string print_local_header(const LocalHeader& header) {
    return std::string(local_header_signature) + print_shared_fields(header) + header.name + header.extra;
}

std::string print_central_header(const CentralHeader& header) {
    return std::string(central_header_signature) + little_endian(header.version_made_by) + print_shared_fields(header) +
           little_endian(field_length(header.comment), header.disk, header.internal_attributes,
                         header.external_attributes, header.offset) +
           header.name + header.extra + header.comment;
}

std::uint16_t field_length(std::string_view text) {
    if (text.size() > UINT16_MAX)
        throw Error(ErrorKind::limit, "a name, comment or extra field of a ZIP archive is longer than 65535 bytes");
    return static_cast<std::uint16_t>(text.size());
}

}  // namespace ifcstep::formats
