#pragma once

#include <ifcstep/detail/cell.hpp>

#include <cstring>
#include <span>

namespace ifcstep::detail {

/// Writes cells as a narrower type that holds each of them, and gives the end of what it wrote.
template <class Packed, class Cell>
std::byte* pack_as(std::span<const Cell> cells, std::byte* out) noexcept {
    for (std::size_t index = 0; index < cells.size(); ++index) {
        const auto packed = static_cast<Packed>(cells[index]);
        std::memcpy(out + index * sizeof packed, &packed, sizeof packed);
    }
    return out + cells.size() * sizeof(Packed);
}

/// One record's cells before they are stored, in two pieces that follow each other.
template <class Cell>
class LooseCells {
public:
    explicit LooseCells(std::span<const Cell> front, std::span<const Cell> back = {}) noexcept
        : front_(front), back_(back) {
        std::uint64_t bits = 0;
        for (const Cell cell : front) bits |= cell;
        for (const Cell cell : back) bits |= cell;
        width_ = bits <= UINT16_MAX ? 2 : bits <= UINT32_MAX ? 4 : 8;
    }

    std::size_t symbol() const noexcept { return front_.front(); }
    /// The fewest bytes that hold each cell.
    std::size_t width() const noexcept { return width_; }
    std::size_t packed_bytes() const noexcept { return (front_.size() + back_.size()) * width_; }

    void pack(std::byte* out) const noexcept {
        if (width_ == 2) return pack_both<std::uint16_t>(out);
        return width_ == 4 ? pack_both<std::uint32_t>(out) : pack_both<std::uint64_t>(out);
    }

private:
    template <class Packed>
    void pack_both(std::byte* out) const noexcept {
        pack_as<Packed>(back_, pack_as<Packed>(front_, out));
    }

    std::span<const Cell> front_;
    std::span<const Cell> back_;
    std::size_t width_;
};

}  // namespace ifcstep::detail
