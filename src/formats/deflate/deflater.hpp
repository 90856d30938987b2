#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::formats {

struct Deflated {
    /// One raw Deflate stream, when joined.
    std::vector<std::string> pieces;
    /// Of the original bytes.
    std::uint64_t size = 0;
    std::uint32_t crc = 0;

    std::uint64_t compressed_size() const noexcept;
    /// Goes on from one that `Deflater::flush` gave.
    void append(Deflated later);
};

/// Compresses into memory on several threads. It cuts its input into chunks of a fixed size, so the result depends
/// neither on the number of threads nor on how the input is divided among calls.
class Deflater {
public:
    static constexpr std::size_t chunk_bytes = std::size_t{1} << 20U;
    /// The length of an empty stored block, with which every chunk but the last ends. No match reaches across it.
    static constexpr std::string_view chunk_end{"\0\0\xFF\xFF", 4};

    /// 0 threads means one for each core.
    explicit Deflater(unsigned threads);
    ~Deflater();

    void write(std::string_view bytes);
    /// What was written since the last call, as a part that another must follow.
    Deflated flush();
    Deflated finish() &&;

private:
    class Compressor;

    void compress_pending(bool is_end);

    /// One for each thread, made when it is first needed.
    std::vector<std::unique_ptr<Compressor>> compressors_;
    std::string pending_;
    Deflated result_;
};

/// All at once, on this thread.
Deflated deflated(std::string_view bytes);

}  // namespace ifcstep::formats
