#include "store/records/arena.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <memory>

#include "part21/scan/scan.hpp"

namespace ifcstep::detail {
namespace {

constexpr std::size_t largest_chunk_bytes = std::size_t{64} << 20U;

}  // namespace

void Arena::expect(std::size_t bytes) noexcept {
    next_chunk_bytes_ = std::clamp(bytes, next_chunk_bytes_, largest_chunk_bytes);
}

std::size_t Arena::reserved_bytes() const noexcept {
    std::size_t bytes = 0;
    for (const os::Pages& chunk : chunks_) bytes += chunk.size();
    return bytes;
}

const char* Arena::copy_text(std::string_view text) {
    // Chunks start out zeroed, so the NUL is there.
    return static_cast<const char*>(std::memcpy(allocate(text.size() + 1, 1), text.data(), text.size()));
}

void* Arena::copy_bytes(const void* bytes, std::size_t count) {
    void* copy = allocate(count, alignof(std::uint64_t));
    os::prepare_to_write(copy, count);
    return std::memcpy(copy, bytes, count);
}

void* Arena::do_allocate(std::size_t bytes, std::size_t alignment) {
    if (std::align(alignment, bytes, free_, free_bytes_) == nullptr) {
        const os::Pages& chunk = chunks_.emplace_back(std::max(next_chunk_bytes_, bytes + alignment + text::padding));
        expect(2 * next_chunk_bytes_);
        free_ = chunk.data();
        free_bytes_ = chunk.size() - text::padding;
        std::align(alignment, bytes, free_, free_bytes_);
    }
    free_bytes_ -= bytes;
    return std::exchange(free_, static_cast<char*>(free_) + bytes);
}

}  // namespace ifcstep::detail
