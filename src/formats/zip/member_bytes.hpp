#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "base/byte_source.hpp"
#include "formats/deflate/inflater.hpp"
#include "formats/zip/reader.hpp"

namespace ifcstep::formats {

/// The content of a stored or deflated member, read in constant memory. It never gives more than the size in the
/// directory, and checks that size and the checksum before it gives the last byte. The reader must outlive it.
class MemberBytes final : public io::ByteSource {
public:
    MemberBytes(const ZipReader& zip, const ZipMember& member);
    MemberBytes(const MemberBytes&) = delete;
    MemberBytes& operator=(const MemberBytes&) = delete;

    std::optional<std::uint64_t> size() const override { return member_.size; }
    /// Where its data begins in the archive.
    std::uint64_t data_offset() const noexcept { return data_offset_; }

    /// Inflates all of it at once, from a copy of the whole archive, which is faster than `read`.
    /// If that fails it returns false, and `read` finds the reason.
    bool inflate_from(std::string_view archive, char* out, unsigned threads, const Progress& progress,
                      const io::OnPart& on_part) const;

private:
    std::size_t produce(char* out, std::size_t count) override;
    std::size_t read_data(char* out, std::size_t count);
    void check_end();
    [[noreturn]] void fail_on_size() const;

    const ZipReader& zip_;
    const ZipMember& member_;
    std::uint64_t data_offset_ = 0;
    std::uint64_t data_read_ = 0;
    std::uint64_t produced_ = 0;
    std::uint32_t crc_ = 0;
    std::optional<Inflater> inflater_;
};

}  // namespace ifcstep::formats
