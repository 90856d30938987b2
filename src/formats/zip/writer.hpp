#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/output.hpp"
#include "formats/deflate/deflater.hpp"
#include "formats/zip/reader.hpp"

namespace ifcstep::formats {

/// Of the members that are written. With `fixed`, the same content gives the same bytes.
enum class ZipDates { now, fixed };

/// Writes a ZIP archive from front to back, so the sink may be a pipe. It uses Zip64 only where it must, since older
/// programs cannot read that.
class ZipWriter {
public:
    /// The sink must outlive it.
    explicit ZipWriter(const io::Sink& sink, ZipDates dates = ZipDates::now) noexcept
        : dates_(dates), out_(sink, no_progress_, 0) {}

    void add(const std::string& name, const Deflated& content);

    /// Everything in `original` as it is stored, but with new content in one member. That one is dated anew, and keeps
    /// its name, place, comment, attributes and the extra fields that stay true. If a member cannot be copied, it
    /// throws before it writes.
    void copy_replacing(const ZipReader& original, const ZipMember& replaced, const Deflated& content);

    /// Writes the directory.
    void finish();

private:
    /// These two return the member's record for the directory.
    std::string write_member(CentralHeader header, std::string_view local_extra, const Deflated& content);
    std::string copy_member(const ZipReader& original, const ZipMember& member);

    void copy_bytes(const ZipReader& original, std::uint64_t begin, std::uint64_t end);
    void write(std::string_view bytes);

    ZipDates dates_;
    Progress no_progress_;
    io::Output out_;
    std::uint64_t offset_ = 0;
    std::vector<std::string> directory_;
    EndRecord end_;
};

}  // namespace ifcstep::formats
