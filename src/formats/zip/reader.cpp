#include "formats/zip/reader.hpp"

#include <ifcstep/diagnostic.hpp>

#include <algorithm>
#include <numeric>
#include <optional>
#include <string_view>
#include <utility>

#include "base/text/concat.hpp"

namespace ifcstep::formats {
namespace {

std::optional<LocalHeader> local_header_at(const io::ByteSource& archive, std::uint64_t offset) {
    const std::string header =
        archive.text_at(offset, local_header_length(archive.text_at(offset, LocalHeader::fixed_bytes)));
    std::string_view bytes = header;
    return take_local_header(bytes);
}

}  // namespace

ZipReader::ZipReader(std::unique_ptr<io::ByteSource> archive, std::string file_name)
    : archive_(io::with_random_access(std::move(archive))), file_name_(std::move(file_name)) {
    std::optional<EndRecord> end = find_end_record(*archive_);
    // A cut archive may end in an archive that it holds, which must not be taken for the whole.
    if (!end || is_data_of_member(end->prefix_size)) fail_as_damaged("its directory is missing");
    end_ = std::move(*end);
    if (end_.is_split) fail("the ZIP archive is split over several files; unpack it first");
    read_directory();
    find_member_ends();
}

LocalHeader ZipReader::local_header(const ZipMember& member) const {
    std::optional<LocalHeader> header;
    if (member.offset < member.end) header = local_header_at(*archive_, member.offset);
    if (!header) fail_as_damaged("the header of " + member.name() + " is missing");
    if (header->length() + member.compressed_size > member.end - member.offset) fail_as_damaged("its members overlap");
    return std::move(*header);
}

void ZipReader::read_at(std::uint64_t offset, char* out, std::size_t count) const {
    if (archive_->read_at(offset, out, count) != count) fail_as_damaged("the file shrank while it was read");
}

void ZipReader::fail(const std::string& message, ErrorKind kind) const {
    throw ReadError(kind, {Severity::error, "archive", message, file_name_});
}

void ZipReader::fail_as_damaged(const std::string& reason) const {
    fail("the ZIP archive is damaged or cut short: " + reason);
}

void ZipReader::read_directory() {
    const std::string directory = archive_->text_at(end_.directory_offset, end_.directory_size);
    std::string_view rest = directory;
    // Programs without Zip64 let the count wrap at 65,536, so there may be more members than it says.
    while (std::optional<CentralHeader> header = take_central_header(rest)) {
        MemberExtent extent = extent_of(*header);
        extent.offset = std::min(extent.offset, end_.directory_offset - end_.prefix_size) + end_.prefix_size;
        members_.push_back({extent, std::move(*header), 0});
    }
    if (members_.size() < end_.members)
        fail_as_damaged(text::concat("its directory lists ", members_.size(), " of ", end_.members, " members"));
}

void ZipReader::find_member_ends() {
    file_order_.resize(members_.size());
    std::iota(file_order_.begin(), file_order_.end(), std::size_t{0});
    std::sort(file_order_.begin(), file_order_.end(),
              [&](std::size_t a, std::size_t b) { return members_[a].offset < members_[b].offset; });
    std::uint64_t next = end_.directory_offset;
    for (auto index = file_order_.rbegin(); index != file_order_.rend(); ++index) {
        ZipMember& member = members_[*index];
        member.end = std::exchange(next, member.offset);
        // One that lies beyond the data harms no other, and fails when it is used.
        if (member.offset == end_.directory_offset) continue;
        // Members that share their data would grow without bound when they are unpacked or copied.
        if (member.compressed_size >= member.end - member.offset) fail_as_damaged("its members overlap");
    }
}

bool ZipReader::is_data_of_member(std::uint64_t offset) const {
    for (std::uint64_t at = 0; at < offset;) {
        const std::optional<LocalHeader> header = local_header_at(*archive_, at);
        if (!header) break;
        if (at + header->length() == offset) return header->compressed_size != 0 || header->has_descriptor();
        at += header->length() + header->compressed_size;
    }
    return false;
}

}  // namespace ifcstep::formats
