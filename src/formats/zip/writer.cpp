#include "formats/zip/writer.hpp"

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <utility>

#include "base/clock.hpp"
#include "base/text/unicode.hpp"

namespace ifcstep::formats {
namespace {

constexpr std::uint16_t deflate_version = 20;

std::uint32_t dos_time_of(const io::UtcTime& time) noexcept {
    return static_cast<std::uint32_t>(std::clamp(time.year - 1980, 0, 127)) << 25U | time.month << 21U |
           time.day << 16U | time.hour << 11U | time.minute << 5U | time.second / 2;
}

}  // namespace

void ZipWriter::add(const std::string& name, const Deflated& content) {
    // Info-ZIP reads the names of an archive from MS-DOS in its code page, even those that are marked as UTF-8.
    constexpr std::uint16_t made_on_unix = 3U << 8U | zip64_version;
    constexpr std::uint32_t regular_file = 0100644U << 16U;
    CentralHeader header;
    header.name = name;
    header.version_made_by = made_on_unix;
    header.external_attributes = regular_file;
    if (text::is_utf8(name) && text::count_characters(name) != name.size()) header.flags = LocalHeader::utf8_flag;
    directory_.push_back(write_member(std::move(header), {}, content));
}

void ZipWriter::copy_replacing(const ZipReader& original, const ZipMember& replaced, const Deflated& content) {
    const std::vector<ZipMember>& members = original.members();
    for (const ZipMember& member : members) original.local_header(member);

    const std::size_t first = directory_.size();
    directory_.resize(first + members.size());
    copy_bytes(original, 0, members[original.file_order().front()].offset);
    for (const std::size_t index : original.file_order()) {
        const ZipMember& member = members[index];
        directory_[first + index] = &member == &replaced
                                        ? write_member(member.header, original.local_header(member).extra, content)
                                        : copy_member(original, member);
    }
    end_.comment = original.end_record().comment;
    end_.trailer = original.end_record().trailer;
}

void ZipWriter::finish() {
    end_.members = directory_.size();
    end_.directory_offset = offset_;
    for (const std::string& record : directory_) write(record);
    end_.directory_size = offset_ - end_.directory_offset;
    write(print_end_record(end_));
    out_.finish();
}

std::string ZipWriter::write_member(CentralHeader header, std::string_view local_extra, const Deflated& content) {
    const auto now = std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now());
    header.version_needed = deflate_version;
    header.flags &= LocalHeader::utf8_flag;
    header.method = LocalHeader::deflated;
    header.dos_time = dos_time_of(dates_ == ZipDates::now ? io::utc_now() : io::UtcTime{1980, 1, 1, 0, 0, 0});
    header.crc = content.crc;
    header.disk = 0;
    header.offset = 0;

    LocalHeader local = static_cast<const LocalHeader&>(header);
    local.extra = extra_for_new_content(local_extra, now);
    header.extra = extra_for_new_content(header.extra, now);
    set_sizes(local, content.size, content.compressed_size());
    set_sizes(header, content.size, content.compressed_size());
    set_offset(header, offset_);
    local.version_needed = header.version_needed;

    write(print_local_header(local));
    for (const std::string& piece : content.pieces) write(piece);
    return print_central_header(header);
}

std::string ZipWriter::copy_member(const ZipReader& original, const ZipMember& member) {
    CentralHeader header = member.header;
    set_offset(header, offset_);
    // Up to the next member, which takes in a data descriptor of any form.
    copy_bytes(original, member.offset, member.end);
    return print_central_header(header);
}

void ZipWriter::copy_bytes(const ZipReader& original, std::uint64_t begin, std::uint64_t end) {
    constexpr std::uint64_t block_bytes = std::uint64_t{1} << 20U;
    std::string block;
    for (std::uint64_t at = begin; at < end; at += block.size()) {
        block.resize(std::min(block_bytes, end - at));
        original.read_at(at, block.data(), block.size());
        write(block);
    }
}

void ZipWriter::write(std::string_view bytes) {
    out_ << bytes;
    offset_ += bytes.size();
}

}  // namespace ifcstep::formats
