#include "io/archive/unwrap.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/os/threads.hpp"
#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"
#include "formats/zip/member_bytes.hpp"
#include "io/archive/model_member.hpp"

namespace ifcstep::io {
namespace {

void check_expansion(const formats::ZipReader& zip, const formats::ZipMember& model, const Limits& limits) {
    constexpr std::uint64_t harmless_bytes = std::uint64_t{256} << 20U;
    const std::uint64_t bytes = model.size;
    const std::uint64_t archive_bytes = zip.archive().size().value_or(1);
    if (bytes > limits.archive_bytes) {
        zip.fail(text::concat("the archive expands to ", bytes, " bytes, past the limit of ", limits.archive_bytes),
                 ErrorKind::limit);
    }
    if (bytes > harmless_bytes && bytes / archive_bytes > limits.archive_ratio) {
        zip.fail(text::concat("the archive expands to ", bytes / archive_bytes, " times its size, past the limit of ",
                              limits.archive_ratio),
                 ErrorKind::limit);
    }
}

class ZippedBytes final : public ByteSource {
public:
    ZippedBytes(std::unique_ptr<ByteSource> archive, const std::string& file_name, const Limits& limits)
        : zip_(std::move(archive), file_name), model_(model_member(zip_)) {
        check_expansion(zip_, model_, limits);
        content_.emplace(zip_, model_);
    }

    /// Copies what a save needs into `wrapping`, which must outlive this.
    void keep_in(detail::Wrapping& wrapping, unsigned threads) {
        wrapping.member_name = model_.name();
        if (model_.header.method == formats::LocalHeader::stored) {
            wrapping.omitted_at = content_->data_offset();
            wrapping.omitted_size = model_.size;
        }
        const auto size = static_cast<std::size_t>(zip_.archive().size().value_or(0) - wrapping.omitted_size);
        std::string& kept = wrapping.archive;
        kept.reserve(size);
        os::for_each_huge_page(size, threads, [&](std::size_t first, std::size_t count, unsigned) {
            os::prepare_to_write(kept.data() + first, count);
        });
        kept.resize(size);
        const auto copy = [&](std::uint64_t offset, char* out, std::size_t bytes) {
            os::for_each_huge_page(bytes, threads, [&](std::size_t first, std::size_t count, unsigned) {
                zip_.read_at(offset + first, out + first, count);
            });
        };
        const std::size_t split = wrapping.omitted_at;
        copy(0, kept.data(), split);
        copy(split + wrapping.omitted_size, kept.data() + split, size - split);
        if (wrapping.omitted_size == 0) whole_archive_ = kept;
    }

    std::optional<std::uint64_t> size() const override { return model_.size; }
    bool try_read_whole(char* out, unsigned threads, const Progress& progress, const OnPart& on_part) const override {
        return !whole_archive_.empty() && content_->inflate_from(whole_archive_, out, threads, progress, on_part);
    }

private:
    std::size_t produce(char* out, std::size_t count) override { return content_->read(out, count); }

    formats::ZipReader zip_;
    const formats::ZipMember& model_;
    std::optional<formats::MemberBytes> content_;
    std::string_view whole_archive_;
};

/// UTF-16 or UTF-32, as UTF-8.
class NarrowedBytes final : public ByteSource {
public:
    NarrowedBytes(std::unique_ptr<ByteSource> wide, text::WideEncoding encoding)
        : wide_(std::move(wide)), encoding_(encoding) {}

private:
    std::size_t produce(char* out, std::size_t count) override {
        std::size_t done = 0;
        while (done < count && (given_ < narrowed_.size() || narrow_more())) {
            const std::size_t copied = narrowed_.copy(out + done, count - done, given_);
            given_ += copied;
            done += copied;
        }
        return done;
    }

    bool narrow_more() {
        constexpr std::size_t step_bytes = std::size_t{1} << 16U;
        const std::size_t left_over = units_.size();
        units_.resize(left_over + step_bytes);
        units_.resize(left_over + wide_->read(units_.data() + left_over, step_bytes));
        narrowed_.clear();
        given_ = 0;
        units_.erase(0, text::append_from_wide(narrowed_, units_, encoding_));
        if (narrowed_.empty() && !units_.empty()) {
            // The file ends in half a character, which the parser then reports.
            text::append_utf8(narrowed_, text::replacement_character);
            units_.clear();
        }
        return !narrowed_.empty();
    }

    std::unique_ptr<ByteSource> wide_;
    text::WideEncoding encoding_;
    std::string units_;
    std::string narrowed_;
    std::size_t given_ = 0;
};

}  // namespace

std::unique_ptr<ByteSource> unwrap(std::unique_ptr<ByteSource> bytes, const std::string& file_name,
                                   const ReadOptions& options, Purpose purpose, detail::Wrapping& wrapping) {
    constexpr std::size_t telling_bytes = 16;
    if (bytes->peek(telling_bytes).starts_with(formats::local_header_signature)) {
        auto zipped = std::make_unique<ZippedBytes>(std::move(bytes), file_name, options.limits);
        if (purpose == Purpose::read) zipped->keep_in(wrapping, options.threads);
        bytes = std::move(zipped);
    }
    wrapping.wide_encoding = text::detect_wide_encoding(bytes->peek(telling_bytes));
    if (wrapping.wide_encoding) bytes = std::make_unique<NarrowedBytes>(std::move(bytes), *wrapping.wide_encoding);
    wrapping.has_byte_order_mark = bytes->peek(telling_bytes).starts_with(text::utf8_bom);
    return bytes;
}

}  // namespace ifcstep::io
