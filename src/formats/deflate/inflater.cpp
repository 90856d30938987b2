#include "formats/deflate/inflater.hpp"

#include <libdeflate.h>

#include <algorithm>
#include <new>
#include <utility>

#include "formats/deflate/zlib_stream.hpp"

namespace ifcstep::formats {

bool inflate_whole(std::string_view deflated, std::span<char> out) {
    libdeflate_decompressor* decompressor = libdeflate_alloc_decompressor();
    if (decompressor == nullptr) throw std::bad_alloc();
    const libdeflate_result result =
        libdeflate_deflate_decompress(decompressor, deflated.data(), deflated.size(), out.data(), out.size(), nullptr);
    libdeflate_free_decompressor(decompressor);
    return result == LIBDEFLATE_SUCCESS;
}

Inflater::Inflater(Supply supply)
    : supply_(std::move(supply)), stream_(std::make_unique<ZlibStream>()), input_(std::size_t{1} << 16U, '\0') {}

Inflater::~Inflater() = default;

std::size_t Inflater::read(char* out, std::size_t count) {
    // zlib counts in 32 bits.
    constexpr std::size_t most_at_once = std::size_t{1} << 30U;
    std::size_t done = 0;
    while (done < count && !has_stopped_) {
        if (stream_->avail_in == 0) {
            stream_->next_in = reinterpret_cast<const Bytef*>(input_.data());
            stream_->avail_in = static_cast<uInt>(supply_(input_.data(), input_.size()));
        }
        const std::size_t wanted = std::min(count - done, most_at_once);
        stream_->next_out = reinterpret_cast<Bytef*>(out + done);
        stream_->avail_out = static_cast<uInt>(wanted);
        has_stopped_ = stream_->advance(Z_NO_FLUSH) != Z_OK;
        done += wanted - stream_->avail_out;
    }
    return done;
}

}  // namespace ifcstep::formats
