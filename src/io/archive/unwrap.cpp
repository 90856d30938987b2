#include "io/archive/unwrap.hpp"

#include <algorithm>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"
#include "formats/zip/reader.hpp"

namespace ifcstep::io {
namespace {

std::vector<const ZipMember*> members_named(const ZipReader& zip, std::initializer_list<std::string_view> extensions) {
    std::vector<const ZipMember*> found;
    for (const ZipMember& member : zip.members()) {
        const auto ends_name = [&](std::string_view extension) {
            return text::ends_ignoring_case(member.name, extension);
        };
        // macOS adds a shadow of each file.
        if (!member.name.starts_with("__MACOSX/") && std::any_of(extensions.begin(), extensions.end(), ends_name))
            found.push_back(&member);
    }
    return found;
}

const ZipMember& model_member(const ZipReader& zip) {
    std::vector<const ZipMember*> models = members_named(zip, {".ifc"});
    if (models.empty()) models = members_named(zip, {".stp", ".step", ".p21"});
    if (models.size() > 1) {
        zip.fail(text::concat("the archive holds ", models.size(), " models, such as ", models[0]->name, " and ",
                              models[1]->name, "; unpack the one to read"));
    }
    if (!models.empty()) return *models.front();
    const bool holds_xml = !members_named(zip, {".ifcxml", ".xml"}).empty();
    zip.fail(holds_xml ? "the archive holds XML, such as ifcXML, and only Part 21 files are read"
                       : "the archive holds no .ifc file");
}

void check_expansion(const ZipReader& zip, const ZipMember& model, const Limits& limits) {
    constexpr std::uint64_t harmless_bytes = std::uint64_t{256} << 20U;
    const std::uint64_t bytes = model.info.uncompressed_size;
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
    // Members that overlap would grow without bound when they are written back.
    std::uint64_t unclaimed = archive_bytes;
    for (const ZipMember& member : zip.members()) {
        if (member.info.compressed_size > unclaimed) zip.fail("the ZIP archive is damaged: its members overlap");
        unclaimed -= member.info.compressed_size;
    }
}

class ZippedBytes final : public ByteSource {
public:
    ZippedBytes(std::unique_ptr<ByteSource> archive, const std::string& file_name, const Limits& limits)
        : zip_(std::move(archive), file_name), model_(model_member(zip_)) {
        check_expansion(zip_, model_, limits);
        zip_.open(model_, ZipReader::Form::expanded);
    }

    void describe(detail::Wrapping& wrapping) const {
        wrapping.member_name = model_.name;
        if (zip_.members().size() == 1) return;
        wrapping.archive.resize(zip_.archive().size().value_or(0));
        zip_.archive().read_at(0, wrapping.archive.data(), wrapping.archive.size());
    }

    std::optional<std::uint64_t> size() const override { return model_.info.uncompressed_size; }

private:
    std::size_t produce(char* out, std::size_t count) override { return zip_.read(out, count); }

    ZipReader zip_;
    const ZipMember& model_;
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
                                   const Limits& limits, Purpose purpose, detail::Wrapping& wrapping) {
    constexpr std::size_t telling_bytes = 16;
    if (bytes->peek(telling_bytes).starts_with("PK\3\4")) {
        auto zipped = std::make_unique<ZippedBytes>(std::move(bytes), file_name, limits);
        if (purpose == Purpose::read) zipped->describe(wrapping);
        bytes = std::move(zipped);
    }
    wrapping.wide_encoding = text::detect_wide_encoding(bytes->peek(telling_bytes));
    if (wrapping.wide_encoding) bytes = std::make_unique<NarrowedBytes>(std::move(bytes), *wrapping.wide_encoding);
    wrapping.has_byte_order_mark = bytes->peek(telling_bytes).starts_with(text::utf8_bom);
    return bytes;
}

}  // namespace ifcstep::io
