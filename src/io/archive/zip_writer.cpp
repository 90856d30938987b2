#include "io/archive/zip_writer.hpp"

#include <minizip/zip.h>

#include <algorithm>

#include "base/clock.hpp"
#include "base/text/unicode.hpp"
#include "formats/zip/reader.hpp"

namespace ifcstep::io {
namespace {

constexpr uLong utf8_name_flag = 1U << 11U;

zip_fileinfo dated_now() {
    const UtcTime now = utc_now();
    zip_fileinfo info{};
    info.dosDate = static_cast<uLong>(std::max(now.year - 1980, 0)) << 25U | now.month << 21U | now.day << 16U |
                   now.hour << 11U | now.minute << 5U | now.second / 2;
    return info;
}

/// It builds the archive in memory, because minizip goes back to fill in each member's size.
class ZipWriter {
public:
    ZipWriter() {
        zlib_filefunc64_def functions = callbacks();
        zip_.reset(zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions));
        require(zip_ ? ZIP_OK : ZIP_ERRNO);
    }
    ZipWriter(const ZipWriter&) = delete;
    ZipWriter& operator=(const ZipWriter&) = delete;

    void add(const std::string& name, bool may_pass_4_gb, const std::function<void(const Sink&)>& content) {
        const bool is_unicode = text::is_utf8(name) && text::count_characters(name) != name.size();
        open(name, dated_now(), Z_DEFLATED, false, 0, is_unicode ? utf8_name_flag : 0, may_pass_4_gb);
        content([&](std::string_view bytes) { write(bytes); });
        require(zipCloseFileInZip(zip_.get()));
    }

    void copy(ZipReader& from, const ZipMember& member) {
        const unz_file_info64& info = member.info;
        from.open(member, ZipReader::Form::as_stored);
        open(member.name, {{}, info.dosDate, info.internal_fa, info.external_fa},
             static_cast<int>(info.compression_method), true, info.version, info.flag & utf8_name_flag,
             info.uncompressed_size >= UINT32_MAX);
        std::string block(std::size_t{1} << 16U, '\0');
        while (const std::size_t count = from.read(block.data(), block.size())) write({block.data(), count});
        require(zipCloseFileInZipRaw64(zip_.get(), info.uncompressed_size, info.crc));
    }

    std::string finish() {
        require(zipClose(zip_.release(), nullptr));
        return std::move(bytes_);
    }

private:
    static void require(int status) {
        if (status != ZIP_OK) throw Error(ErrorKind::limit, "cannot build the archive: out of memory");
    }

    void open(const std::string& name, const zip_fileinfo& info, int method, bool is_raw, uLong made_by, uLong flags,
              bool is_large) {
        require(zipOpenNewFileInZip4_64(zip_.get(), name.c_str(), &info, nullptr, 0, nullptr, 0, nullptr, method,
                                        Z_DEFAULT_COMPRESSION, static_cast<int>(is_raw), -MAX_WBITS, DEF_MEM_LEVEL,
                                        Z_DEFAULT_STRATEGY, nullptr, 0, made_by, flags, static_cast<int>(is_large)));
    }

    void write(std::string_view bytes) {
        require(zipWriteInFileInZip(zip_.get(), bytes.data(), static_cast<unsigned>(bytes.size())));
    }

    zlib_filefunc64_def callbacks() {
        zlib_filefunc64_def functions{};
        functions.opaque = this;
        functions.zopen64_file = [](voidpf self, const void*, int) { return self; };
        functions.zclose_file = functions.zerror_file = [](voidpf, voidpf) { return 0; };
        functions.ztell64_file = [](voidpf self, voidpf) -> ZPOS64_T {
            return static_cast<ZipWriter*>(self)->position_;
        };
        functions.zseek64_file = [](voidpf self, voidpf, ZPOS64_T offset, int origin) {
            auto& writer = *static_cast<ZipWriter*>(self);
            writer.position_ = seek_target(offset, origin, writer.position_, writer.bytes_.size());
            return 0L;
        };
        functions.zwrite_file = [](voidpf self, voidpf, const void* bytes, uLong count) -> uLong {
            auto& writer = *static_cast<ZipWriter*>(self);
            try {
                writer.bytes_.replace(writer.position_, count, static_cast<const char*>(bytes), count);
            } catch (const std::exception&) {
                return 0;
            }
            writer.position_ += count;
            return count;
        };
        return functions;
    }

    std::string bytes_;
    std::uint64_t position_ = 0;
    std::unique_ptr<void, int (*)(zipFile)> zip_{nullptr, [](zipFile zip) { return zipClose(zip, nullptr); }};
};

}  // namespace

std::string make_archive(const detail::Source& source, const std::string& member_name,
                         const std::function<void(const Sink&)>& write_model) {
    // The size is not known beforehand, and older programs cannot read the large form.
    constexpr std::size_t may_pass_4_gb = std::size_t{1} << 30U;
    ZipWriter writer;
    writer.add(member_name, source.text.size() >= may_pass_4_gb, write_model);
    if (source.wrapping.archive.empty()) return writer.finish();
    ZipReader original(bytes_of_text(source.wrapping.archive), "the original archive");
    for (const ZipMember& member : original.members()) {
        if (member.name != source.wrapping.member_name) writer.copy(original, member);
    }
    return writer.finish();
}

}  // namespace ifcstep::io
