#pragma once

#include <ifcstep/progress.hpp>

#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace ifcstep::io {

/// Is given parts of a text that is still being made: in no order, on several threads, and perhaps not all.
/// `worker` is the thread's number, below the number of threads.
using OnPart = std::function<void(std::string_view part, unsigned worker)>;

/// Bytes from anywhere. A failure is thrown.
class ByteSource {
public:
    virtual ~ByteSource() = default;

    /// Gives fewer bytes than asked for only at the end.
    std::size_t read(char* out, std::size_t count);
    /// The first bytes, which `read` will still give.
    std::string_view peek(std::size_t count);

    /// Of the whole, if it is known beforehand.
    virtual std::optional<std::uint64_t> size() const { return std::nullopt; }
    /// If so, the size is known and many threads may `read_at`.
    virtual bool has_random_access() const { return false; }
    virtual std::size_t read_at(std::uint64_t offset, char* out, std::size_t count) const;
    /// `read_at` into a string.
    std::string text_at(std::uint64_t offset, std::size_t count) const;
    /// Writes all `size` bytes to `out`, if the source has a faster way than `read`. It does not move `read` on.
    virtual bool try_read_whole(char* /*out*/, unsigned /*threads*/, const Progress&, const OnPart&) const {
        return false;
    }

private:
    virtual std::size_t produce(char* out, std::size_t count) = 0;

    std::string peeked_;
};

/// A source that has only `size` and `read_at` of its own.
class RandomAccessBytes : public ByteSource {
public:
    bool has_random_access() const final { return true; }

private:
    std::size_t produce(char* out, std::size_t count) final;

    std::uint64_t position_ = 0;
};

std::unique_ptr<ByteSource> bytes_of_file(const std::filesystem::path& path);
/// These two do not own what they read.
std::unique_ptr<ByteSource> bytes_of_stream(std::istream& in);
std::unique_ptr<ByteSource> bytes_of_text(std::string_view text);

/// Copies a pipe to a temporary file first.
std::unique_ptr<ByteSource> with_random_access(std::unique_ptr<ByteSource> source);

}  // namespace ifcstep::io
