#include "formats/deflate/deflater.hpp"

#include <ifcstep/error.hpp>

#include <libdeflate.h>

#include <algorithm>
#include <memory>
#include <new>
#include <utility>

#include "base/os/threads.hpp"
#include "formats/deflate/crc.hpp"
#include "formats/deflate/zlib_stream.hpp"

namespace ifcstep::formats {
namespace {

/// On IFC text this takes half the time of zlib's default level, for up to a tenth more bytes.
constexpr int compression_level = 4;

std::string deflate_chunk(std::string_view chunk) {
    const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
        libdeflate_alloc_compressor(compression_level), libdeflate_free_compressor);
    if (!compressor) throw std::bad_alloc();
    std::string stream(libdeflate_deflate_compress_bound(compressor.get(), chunk.size()), '\0');
    stream.resize(
        libdeflate_deflate_compress(compressor.get(), chunk.data(), chunk.size(), stream.data(), stream.size()));
    return stream;
}

struct BitRange {
    std::size_t begin = 0;
    std::size_t end = 0;
};

/// Blocks have no stated length, so only decoding finds them.
BitRange find_final_block(std::string_view stream) {
    // What zlib reports in `data_type`.
    constexpr unsigned unused_bits = 63;
    constexpr unsigned in_final_block = 64;
    constexpr unsigned at_block_end = 128;

    ZlibStream zlib;
    zlib.next_in = reinterpret_cast<const Bytef*>(stream.data());
    zlib.avail_in = static_cast<uInt>(stream.size());
    std::vector<Bytef> discarded(std::size_t{1} << 18U);
    for (BitRange block;;) {
        zlib.next_out = discarded.data();
        zlib.avail_out = static_cast<uInt>(discarded.size());
        if (zlib.advance(Z_BLOCK) != Z_OK) throw Error(ErrorKind::io, "cannot compress: libdeflate and zlib disagree");
        const auto state = static_cast<unsigned>(zlib.data_type);
        if ((state & at_block_end) == 0) continue;
        block = {block.end, (stream.size() - zlib.avail_in) * 8 - (state & unused_bits)};
        if ((state & in_final_block) != 0) return block;
    }
}

/// libdeflate writes only whole streams. This turns one into the start of a longer one, as zlib's sync flush would:
/// no block is final, and an empty stored block pads it to a whole byte.
void leave_open(std::string& stream) {
    constexpr std::size_t block_header_bits = 3;
    constexpr std::string_view stored_length_of_zero("\0\0\xFF\xFF", 4);
    const auto clear_bit = [&](std::size_t bit) {
        stream[bit / 8] = static_cast<char>(static_cast<unsigned char>(stream[bit / 8]) & ~(1U << bit % 8));
    };

    const BitRange block = find_final_block(stream);
    clear_bit(block.begin);
    stream.resize((block.end + block_header_bits + 7) / 8);
    for (std::size_t bit = block.end; bit < stream.size() * 8; ++bit) clear_bit(bit);
    stream += stored_length_of_zero;
}

}  // namespace

std::uint64_t Deflated::compressed_size() const noexcept {
    std::uint64_t bytes = 0;
    for (const std::string& piece : pieces) bytes += piece.size();
    return bytes;
}

Deflater::Deflater(unsigned threads) : threads_(os::thread_count(threads)) {}

void Deflater::write(std::string_view bytes) {
    // Several chunks for each thread even out their differences.
    const std::size_t batch_bytes = std::min<std::size_t>(std::size_t{8} * threads_, 128) * chunk_bytes;
    while (!bytes.empty()) {
        // A full batch waits for more input, which shows that its last chunk is not the stream's last.
        if (pending_.size() == batch_bytes) compress_pending(false);
        const std::string_view taken = bytes.substr(0, batch_bytes - pending_.size());
        pending_ += taken;
        bytes.remove_prefix(taken.size());
    }
}

Deflated Deflater::finish() && {
    compress_pending(true);
    return std::move(result_);
}

void Deflater::compress_pending(bool is_end) {
    const std::size_t chunks = std::max<std::size_t>((pending_.size() + chunk_bytes - 1) / chunk_bytes, 1);
    const std::size_t first = result_.pieces.size();
    result_.pieces.resize(first + chunks);
    os::for_each_task(chunks, threads_, [&](std::size_t chunk, unsigned) {
        std::string& piece = result_.pieces[first + chunk];
        piece = deflate_chunk(std::string_view(pending_).substr(chunk * chunk_bytes, chunk_bytes));
        if (!is_end || chunk + 1 < chunks) leave_open(piece);
        piece.shrink_to_fit();
    });
    result_.size += pending_.size();
    result_.crc = crc_of(pending_, result_.crc);
    pending_.clear();
}

}  // namespace ifcstep::formats
