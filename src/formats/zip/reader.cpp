#include "formats/zip/reader.hpp"

#include <ifcstep/diagnostic.hpp>

#include <algorithm>

namespace ifcstep::io {

ZipReader::ZipReader(std::unique_ptr<ByteSource> archive, std::string file_name)
    : archive_(with_random_access(std::move(archive))), file_name_(std::move(file_name)) {
    zlib_filefunc64_def functions = callbacks();
    zip_.reset(unzOpen2_64("", &functions));
    require(zip_ != nullptr);
    int status = unzGoToFirstFile(zip_.get());
    for (; status == UNZ_OK; status = unzGoToNextFile(zip_.get())) members_.push_back(current_member());
    require(status == UNZ_END_OF_LIST_OF_FILE);
}

void ZipReader::open(const ZipMember& member, Form form) {
    const bool is_raw = form == Form::as_stored;
    if ((member.info.flag & 1U) != 0) fail(member.name + " is encrypted; unpack the archive first");
    if (member.info.compression_method != 0 && member.info.compression_method != Z_DEFLATED) {
        fail(member.name + " is compressed by another method than Deflate; unpack the archive first");
    }
    require(unzGoToFilePos64(zip_.get(), &member.position) == UNZ_OK);
    require(unzOpenCurrentFile2(zip_.get(), nullptr, nullptr, static_cast<int>(is_raw)) == UNZ_OK);
    bytes_left_ = is_raw ? member.info.compressed_size : member.info.uncompressed_size;
}

std::size_t ZipReader::read(char* out, std::size_t count) {
    constexpr std::size_t most_at_once = std::size_t{1} << 30U;
    count = std::min<std::uint64_t>(count, bytes_left_);
    for (std::size_t done = 0; done < count;) {
        const int got =
            unzReadCurrentFile(zip_.get(), out + done, static_cast<unsigned>(std::min(count - done, most_at_once)));
        require(got > 0);
        done += static_cast<std::size_t>(got);
    }
    bytes_left_ -= count;
    if (count > 0 && bytes_left_ == 0) require(unzCloseCurrentFile(zip_.get()) == UNZ_OK);
    return count;
}

void ZipReader::fail(const std::string& message, ErrorKind kind) const {
    throw ReadError(kind, {Severity::error, "archive", message, file_name_});
}

zlib_filefunc64_def ZipReader::callbacks() {
    zlib_filefunc64_def functions{};
    functions.opaque = this;
    functions.zopen64_file = [](voidpf self, const void*, int) { return self; };
    functions.zclose_file = functions.zerror_file = [](voidpf, voidpf) { return 0; };
    functions.ztell64_file = [](voidpf self, voidpf) -> ZPOS64_T { return static_cast<ZipReader*>(self)->position_; };
    functions.zseek64_file = [](voidpf self, voidpf, ZPOS64_T offset, int origin) {
        auto& reader = *static_cast<ZipReader*>(self);
        const std::uint64_t size = reader.archive_->size().value_or(0);
        reader.position_ = seek_target(offset, origin, reader.position_, size);
        return reader.position_ <= size ? 0L : -1L;
    };
    functions.zread_file = [](voidpf self, voidpf, void* out, uLong count) -> uLong {
        auto& reader = *static_cast<ZipReader*>(self);
        try {
            count = reader.archive_->read_at(reader.position_, static_cast<char*>(out), count);
        } catch (...) {
            reader.read_failure_ = std::current_exception();
            count = 0;
        }
        reader.position_ += count;
        return count;
    };
    return functions;
}

ZipMember ZipReader::current_member() {
    ZipMember member{};
    require(unzGetCurrentFileInfo64(zip_.get(), &member.info, nullptr, 0, nullptr, 0, nullptr, 0) == UNZ_OK);
    member.name.resize(member.info.size_filename);
    require(unzGetCurrentFileInfo64(zip_.get(), nullptr, member.name.data(), member.name.size(), nullptr, 0, nullptr,
                                    0) == UNZ_OK);
    require(unzGetFilePos64(zip_.get(), &member.position) == UNZ_OK);
    return member;
}

void ZipReader::require(bool holds) const {
    if (read_failure_) std::rethrow_exception(read_failure_);
    if (!holds) fail("the ZIP archive is damaged or cut short");
}

}  // namespace ifcstep::io
