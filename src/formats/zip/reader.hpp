#pragma once

#include <ifcstep/error.hpp>

#include <minizip/unzip.h>

#include <exception>
#include <memory>
#include <string>
#include <vector>

#include "base/byte_source.hpp"

namespace ifcstep::io {

struct ZipMember {
    std::string name;
    unz_file_info64 info;
    unz64_file_pos position;
};

/// A ZIP archive, read through minizip. Damage throws a `ReadError`.
class ZipReader {
public:
    ZipReader(std::unique_ptr<ByteSource> archive, std::string file_name);
    ZipReader(const ZipReader&) = delete;
    ZipReader& operator=(const ZipReader&) = delete;

    const ByteSource& archive() const noexcept { return *archive_; }
    const std::vector<ZipMember>& members() const noexcept { return members_; }

    enum class Form { expanded, as_stored };
    void open(const ZipMember& member, Form form);
    /// Gives fewer bytes than asked for only at the member's end, and has then checked its size and checksum.
    std::size_t read(char* out, std::size_t count);

    [[noreturn]] void fail(const std::string& message, ErrorKind kind = ErrorKind::io) const;

private:
    zlib_filefunc64_def callbacks();
    ZipMember current_member();
    void require(bool holds) const;

    std::unique_ptr<ByteSource> archive_;
    std::string file_name_;
    std::uint64_t position_ = 0;
    /// An exception cannot pass through minizip, so it waits here.
    std::exception_ptr read_failure_;
    std::unique_ptr<void, int (*)(unzFile)> zip_{nullptr, unzClose};
    std::vector<ZipMember> members_;
    std::uint64_t bytes_left_ = 0;
};

/// Where a seek of minizip's leads.
inline std::uint64_t seek_target(std::uint64_t offset, int origin, std::uint64_t position,
                                 std::uint64_t size) noexcept {
    if (origin == ZLIB_FILEFUNC_SEEK_SET) return offset;
    return offset + (origin == ZLIB_FILEFUNC_SEEK_CUR ? position : size);
}

}  // namespace ifcstep::io
