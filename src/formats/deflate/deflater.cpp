#include "formats/deflate/deflater.hpp"

#include <ifcstep/error.hpp>

#include <libdeflate.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <new>
#include <utility>

#include "base/os/threads.hpp"
#include "formats/deflate/crc.hpp"
#include "formats/deflate/decoder.hpp"

namespace ifcstep::formats {
namespace {

/// On IFC text this takes a third of the time of zlib's default level, for up to a tenth more bytes.
constexpr int compression_level = 4;

struct BitRange {
    std::size_t begin = 0;
    std::size_t end = 0;
};

/// Blocks have no stated length, so only decoding finds them.
BitRange find_final_block(std::string_view stream, std::span<char> scratch) {
    Decoder decoder;
    std::uint64_t begin = 0;
    while (!decoder.has_stopped()) {
        if (decoder.state() == Decoder::State::between_blocks) begin = decoder.input_bit;
        decoder.step(stream, scratch);
    }
    if (decoder.state() != Decoder::State::finished)
        throw Error(ErrorKind::io, "cannot compress: the result is damaged");
    return {static_cast<std::size_t>(begin), static_cast<std::size_t>(decoder.input_bit)};
}

/// libdeflate writes only whole streams. This turns one into the start of a longer one, as zlib's sync flush would:
/// no block is final, and an empty stored block pads it to a whole byte.
void leave_open(std::string& stream, std::span<char> scratch) {
    constexpr std::size_t block_header_bits = 3;
    const auto clear_bit = [&](std::size_t bit) {
        stream[bit / 8] = static_cast<char>(static_cast<unsigned char>(stream[bit / 8]) & ~(1U << bit % 8));
    };

    const BitRange block = find_final_block(stream, scratch);
    clear_bit(block.begin);
    stream.resize((block.end + block_header_bits + 7) / 8);
    for (std::size_t bit = block.end; bit < stream.size() * 8; ++bit) clear_bit(bit);
    stream += Deflater::chunk_end;
}

}  // namespace

class Deflater::Compressor {
public:
    Compressor() {
        if (!state_) throw std::bad_alloc();
    }

    std::string compress(std::string_view chunk, bool is_last) {
        scratch_.resize(libdeflate_deflate_compress_bound(state_.get(), chunk.size()));
        const std::size_t size =
            libdeflate_deflate_compress(state_.get(), chunk.data(), chunk.size(), scratch_.data(), scratch_.size());
        std::string stream;
        stream.reserve(size + 1 + chunk_end.size());
        stream.append(scratch_, 0, size);
        if (!is_last) leave_open(stream, scratch_);
        return stream;
    }

private:
    std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> state_{
        libdeflate_alloc_compressor(compression_level), libdeflate_free_compressor};
    std::string scratch_;
};

std::uint64_t Deflated::compressed_size() const noexcept {
    std::uint64_t bytes = 0;
    for (const std::string& piece : pieces) bytes += piece.size();
    return bytes;
}

void Deflated::append(Deflated later) {
    pieces.insert(pieces.end(), std::make_move_iterator(later.pieces.begin()),
                  std::make_move_iterator(later.pieces.end()));
    crc = joined_crc(crc, later.crc, later.size);
    size += later.size;
}

Deflater::Deflater(unsigned threads) : compressors_(os::thread_count(threads)) {}

Deflater::~Deflater() = default;

void Deflater::write(std::string_view bytes) {
    // Several chunks for each thread even out their differences.
    const std::size_t batch_bytes = std::min<std::size_t>(8 * compressors_.size(), 128) * chunk_bytes;
    while (!bytes.empty()) {
        // A full batch waits for more input, which shows that its last chunk is not the stream's last.
        if (pending_.size() == batch_bytes) compress_pending(false);
        const std::string_view taken = bytes.substr(0, batch_bytes - pending_.size());
        // Growing by steps would copy and clear the batch twice over.
        if (pending_.size() + taken.size() > chunk_bytes) pending_.reserve(batch_bytes);
        pending_ += taken;
        bytes.remove_prefix(taken.size());
    }
}

Deflated Deflater::flush() {
    compress_pending(false);
    return std::exchange(result_, {});
}

Deflated Deflater::finish() && {
    compress_pending(true);
    return std::move(result_);
}

void Deflater::compress_pending(bool is_end) {
    const std::size_t chunks = std::max<std::size_t>((pending_.size() + chunk_bytes - 1) / chunk_bytes, 1);
    const std::size_t first = result_.pieces.size();
    result_.pieces.resize(first + chunks);
    const auto chunk_at = [&](std::size_t chunk) {
        return std::string_view(pending_).substr(chunk * chunk_bytes, chunk_bytes);
    };
    std::vector<std::uint32_t> crcs(chunks);
    os::for_each_task(chunks, static_cast<unsigned>(compressors_.size()), [&](std::size_t chunk, unsigned worker) {
        if (!compressors_[worker]) compressors_[worker] = std::make_unique<Compressor>();
        result_.pieces[first + chunk] = compressors_[worker]->compress(chunk_at(chunk), is_end && chunk + 1 == chunks);
        crcs[chunk] = crc_of(chunk_at(chunk));
    });
    for (std::size_t chunk = 0; chunk < chunks; ++chunk)
        result_.crc = joined_crc(result_.crc, crcs[chunk], chunk_at(chunk).size());
    result_.size += pending_.size();
    pending_.clear();
}

Deflated deflated(std::string_view bytes) {
    Deflater deflater(1);
    deflater.write(bytes);
    return std::move(deflater).finish();
}

}  // namespace ifcstep::formats
