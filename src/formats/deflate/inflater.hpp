#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace ifcstep::formats {

/// Deflate cannot expand more than this many times.
inline constexpr unsigned greatest_deflate_ratio = 1032;

/// Whether `deflated` is a whole stream that fills `out` exactly. About three times as fast as an `Inflater`.
bool inflate_whole(std::string_view deflated, std::span<char> out);

struct ZlibStream;

/// Inflates a raw Deflate stream piece by piece, in constant memory.
class Inflater {
public:
    /// Fills a buffer with the next deflated bytes and returns their number, which is 0 at the end.
    using Supply = std::function<std::size_t(char*, std::size_t)>;

    explicit Inflater(Supply supply);
    ~Inflater();

    /// Returns fewer bytes than asked for only where the stream ends or is damaged.
    std::size_t read(char* out, std::size_t count);

private:
    Supply supply_;
    std::unique_ptr<ZlibStream> stream_;
    std::string input_;
    bool has_stopped_ = false;
};

}  // namespace ifcstep::formats
