#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "part21/scan/scan.hpp"

namespace ifcstep::detail {

/// Cells count from the start of their record, so records of one type whose values are equally long have the same.
/// Most records can therefore use the cells of an earlier one. Fresh memory costs more than looking for those.
class SharedCells {
public:
    /// So many bytes after a record's cells, and after those that are kept, may be read and written.
    static constexpr std::size_t padding = 2 * text::vector_bytes;

    /// Gives the place of these cells among the `kept_bytes` at `kept`, where it adds them if it finds none.
    std::size_t find_or_append(std::span<const std::byte> cells, std::byte* kept, std::size_t& kept_bytes) noexcept {
        if (cells.size() <= padding) [[likely]] {
            const auto* own = reinterpret_cast<const char*>(cells.data());
            std::uint32_t& hint = hints_[hash(own, cells.size())];
            if (hint + cells.size() <= kept_bytes &&
                begin_alike(own, reinterpret_cast<const char*>(kept) + hint, cells.size())) [[likely]]
                return hint;
            hint = static_cast<std::uint32_t>(kept_bytes);
            std::memcpy(kept + kept_bytes, own, padding);
        } else {
            std::memcpy(kept + kept_bytes, cells.data(), cells.size());
        }
        return std::exchange(kept_bytes, kept_bytes + cells.size());
    }

private:
    static constexpr unsigned hash_bits = 12;

    /// Of the first cells and the last, which tell most records apart.
    static std::size_t hash(const char* cells, std::size_t bytes) noexcept {
        constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15;
        const std::uint64_t first = text::load_word(cells);
        const std::uint64_t last = text::load_word(cells + std::max(bytes, sizeof last) - sizeof last);
        return (first + last * mixer) * mixer >> (64 - hash_bits);
    }

    static bool begin_alike(const char* left, const char* right, std::size_t bytes) noexcept {
        const auto same = [&](std::size_t at) {
            return text::Bytes(left + at).equal(text::Bytes(right + at)).bits() << at;
        };
        return text::first_bit(~std::uint64_t{same(0) | same(text::vector_bytes)}) >= bytes;
    }

    /// By hash, where such cells may be. One that is left from an earlier segment is only wrong.
    std::array<std::uint32_t, std::size_t{1} << hash_bits> hints_{};
};

}  // namespace ifcstep::detail
