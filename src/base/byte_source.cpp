#include "base/byte_source.hpp"

#include <ifcstep/error.hpp>

#include <istream>

#include "base/os/file.hpp"

namespace ifcstep::io {
namespace {

class FileBytes final : public ByteSource {
public:
    explicit FileBytes(os::File file) : file_(std::move(file)), size_(file_.size()) {
        // Files that the system makes up as they are read claim to be empty.
        if (size_ == 0U) size_.reset();
    }

    std::optional<std::uint64_t> size() const override { return size_; }
    bool has_random_access() const override { return size_.has_value(); }
    std::size_t read_at(std::uint64_t offset, char* out, std::size_t count) const override {
        return file_.read_at(offset, out, count);
    }

private:
    std::size_t produce(char* out, std::size_t count) override { return file_.read(out, count); }

    os::File file_;
    std::optional<std::uint64_t> size_;
};

class StreamBytes final : public ByteSource {
public:
    explicit StreamBytes(std::istream& in) : in_(in) {
        if (in.fail()) throw Error(ErrorKind::io, "cannot read the stream: it has already failed");
    }

private:
    std::size_t produce(char* out, std::size_t count) override {
        try {
            in_.read(out, static_cast<std::streamsize>(count));
        } catch (const std::ios::failure&) {
            // A stream may be set to throw at its end, which is no failure here.
        }
        if (in_.bad()) throw Error(ErrorKind::io, "cannot read the stream");
        return static_cast<std::size_t>(in_.gcount());
    }

    std::istream& in_;
};

class TextBytes final : public RandomAccessBytes {
public:
    explicit TextBytes(std::string_view text) : text_(text) {}

    std::optional<std::uint64_t> size() const override { return text_.size(); }
    std::size_t read_at(std::uint64_t offset, char* out, std::size_t count) const override {
        return offset < text_.size() ? text_.copy(out, count, offset) : 0;
    }

private:
    std::string_view text_;
};

}  // namespace

std::size_t ByteSource::read(char* out, std::size_t count) {
    const std::size_t ready = peeked_.copy(out, count);
    peeked_.erase(0, ready);
    return ready == count ? ready : ready + produce(out + ready, count - ready);
}

std::string_view ByteSource::peek(std::size_t count) {
    if (const std::size_t ready = peeked_.size(); ready < count) {
        peeked_.resize(count);
        peeked_.resize(ready + produce(peeked_.data() + ready, count - ready));
    }
    return std::string_view(peeked_).substr(0, count);
}

std::size_t ByteSource::read_at(std::uint64_t, char*, std::size_t) const {
    throw Error(ErrorKind::io, "this source can only be read in order");
}

std::string ByteSource::text_at(std::uint64_t offset, std::size_t count) const {
    std::string text(count, '\0');
    text.resize(read_at(offset, text.data(), count));
    return text;
}

std::size_t RandomAccessBytes::produce(char* out, std::size_t count) {
    const std::size_t copied = read_at(position_, out, count);
    position_ += copied;
    return copied;
}

std::unique_ptr<ByteSource> bytes_of_file(const std::filesystem::path& path) {
    return std::make_unique<FileBytes>(os::File::open(path));
}

std::unique_ptr<ByteSource> bytes_of_stream(std::istream& in) { return std::make_unique<StreamBytes>(in); }

std::unique_ptr<ByteSource> bytes_of_text(std::string_view text) { return std::make_unique<TextBytes>(text); }

std::unique_ptr<ByteSource> with_random_access(std::unique_ptr<ByteSource> source) {
    if (source->has_random_access()) return source;
    os::File copy = os::File::temporary();
    std::string block(std::size_t{1} << 16U, '\0');
    while (const std::size_t count = source->read(block.data(), block.size())) copy.write({block.data(), count});
    return std::make_unique<FileBytes>(std::move(copy));
}

}  // namespace ifcstep::io
