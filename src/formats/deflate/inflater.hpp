#pragma once

#include <ifcstep/progress.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/byte_source.hpp"
#include "formats/deflate/decoder.hpp"

namespace ifcstep::formats {

/// Deflate cannot expand more than this many times.
inline constexpr unsigned greatest_deflate_ratio = 1032;

/// Gives the checksum of `out` if `deflated` is a whole stream that fills it exactly. What a `Deflater` made is
/// inflated on all threads. Any other stream takes one, and a few others hand what is ready to `on_part`.
/// `progress` is told of bytes of `out`.
std::optional<std::uint32_t> inflate_whole(std::string_view deflated, std::span<char> out, unsigned threads,
                                           const Progress& progress = {}, const io::OnPart& on_part = {});

/// Inflates a raw Deflate stream piece by piece, in constant memory.
class Inflater {
public:
    /// Fills a buffer with the next deflated bytes and returns their number, which is less only at the end.
    using Supply = std::function<std::size_t(char*, std::size_t)>;

    explicit Inflater(Supply supply);

    /// Returns fewer bytes than asked for only where the stream ends or is damaged.
    std::size_t read(char* out, std::size_t count);

private:
    void decode_more();

    Supply supply_;
    bool has_all_input_ = false;
    Decoder decoder_;
    std::string input_;
    std::string output_;
    /// How much of `output_` has been read.
    std::size_t given_ = 0;
};

}  // namespace ifcstep::formats
