#include "formats/zip/member_bytes.hpp"

#include <algorithm>

#include "base/text/concat.hpp"
#include "formats/deflate/crc.hpp"

namespace ifcstep::formats {
namespace {

bool headers_agree(const LocalHeader& local, const ZipMember& member) noexcept {
    if (local.method != member.header.method || local.name.size() != member.name().size()) return false;
    if (local.has_descriptor()) return true;
    return local.crc == member.header.crc && (local.size == member.size || local.size == zip64_marker) &&
           (local.compressed_size == member.compressed_size || local.compressed_size == zip64_marker);
}

}  // namespace

MemberBytes::MemberBytes(const ZipReader& zip, const ZipMember& member) : zip_(zip), member_(member) {
    const bool is_deflated = member.header.method == LocalHeader::deflated;
    if (member.header.is_encrypted()) zip.fail(member.name() + " is encrypted; unpack the archive first");
    if (!is_deflated && member.header.method != LocalHeader::stored)
        zip.fail(member.name() + " is compressed by another method than Deflate; unpack the archive first");

    const LocalHeader local = zip.local_header(member);
    if (!headers_agree(local, member)) zip.fail_as_damaged("the two headers of " + member.name() + " disagree");
    data_offset_ = member.offset + local.length();

    // Callers allocate by the size, so one that cannot be true is refused now.
    if (is_deflated ? member.size / greatest_deflate_ratio > member.compressed_size
                    : member.size != member.compressed_size)
        fail_on_size();
    if (is_deflated) inflater_.emplace([this](char* out, std::size_t count) { return read_data(out, count); });
    if (member.size == 0) check_end();
}

bool MemberBytes::inflate_from(std::string_view archive, char* out, unsigned threads, const Progress& progress,
                               const io::OnPart& on_part) const {
    const std::span<char> whole(out, static_cast<std::size_t>(member_.size));
    return inflater_ && inflate_whole(archive.substr(data_offset_, member_.compressed_size), whole, threads, progress,
                                      on_part) == member_.header.crc;
}

std::size_t MemberBytes::produce(char* out, std::size_t count) {
    count = std::min<std::uint64_t>(count, member_.size - produced_);
    if (count == 0) return 0;
    if ((inflater_ ? inflater_->read(out, count) : read_data(out, count)) != count) fail_on_size();
    crc_ = crc_of({out, count}, crc_);
    produced_ += count;
    if (produced_ == member_.size) check_end();
    return count;
}

std::size_t MemberBytes::read_data(char* out, std::size_t count) {
    count = std::min<std::uint64_t>(count, member_.compressed_size - data_read_);
    zip_.read_at(data_offset_ + data_read_, out, count);
    data_read_ += count;
    return count;
}

void MemberBytes::check_end() {
    char surplus = 0;
    if (inflater_ && inflater_->read(&surplus, 1) != 0) fail_on_size();
    if (crc_ != member_.header.crc) zip_.fail_as_damaged("the checksum of " + member_.name() + " is wrong");
}

void MemberBytes::fail_on_size() const {
    zip_.fail_as_damaged(text::concat(member_.name(), " does not unpack to its stated ", member_.size, " bytes"));
}

}  // namespace ifcstep::formats
