#pragma once

#include <ifcstep/error.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "base/byte_source.hpp"
#include "formats/zip/end_record.hpp"
#include "formats/zip/extra_fields.hpp"
#include "formats/zip/headers.hpp"

namespace ifcstep::formats {

/// Its offsets count from the start of the file.
struct ZipMember : MemberExtent {
    CentralHeader header;
    /// Where the next member or the directory begins.
    std::uint64_t end = 0;

    /// As it is stored, which need not be UTF-8.
    const std::string& name() const noexcept { return header.name; }
};

/// The directory of a ZIP archive. A member's own header and data are checked only when they are used, so one member
/// can be read whatever the others hold. Damage throws a `ReadError`.
class ZipReader {
public:
    /// `file_name` is for messages. A pipe is first copied to a temporary file.
    ZipReader(std::unique_ptr<io::ByteSource> archive, std::string file_name);

    const io::ByteSource& archive() const noexcept { return *archive_; }
    const EndRecord& end_record() const noexcept { return end_; }
    /// In the order of the directory.
    const std::vector<ZipMember>& members() const noexcept { return members_; }
    /// Indexes into `members`, in the order of their data.
    const std::vector<std::size_t>& file_order() const noexcept { return file_order_; }

    /// Also checks that the header and the data lie within the member.
    LocalHeader local_header(const ZipMember& member) const;
    /// Reads exactly `count` bytes of the archive.
    void read_at(std::uint64_t offset, char* out, std::size_t count) const;

    [[noreturn]] void fail(const std::string& message, ErrorKind kind = ErrorKind::io) const;
    [[noreturn]] void fail_as_damaged(const std::string& reason) const;

private:
    void read_directory();
    void find_member_ends();
    bool is_data_of_member(std::uint64_t offset) const;

    std::unique_ptr<io::ByteSource> archive_;
    std::string file_name_;
    EndRecord end_;
    std::vector<ZipMember> members_;
    std::vector<std::size_t> file_order_;
};

}  // namespace ifcstep::formats
