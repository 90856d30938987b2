#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace ifcstep::validation {

/// Positions by hash, in one flat array: a million GlobalIds must not cost a million allocations.
class PositionTable {
public:
    /// The first position under this hash for which `matches` holds.
    template <class Matches>
    std::optional<std::size_t> find(std::size_t hash, const Matches& matches) const {
        if (cells_.empty()) return std::nullopt;
        for (std::size_t i = home_of(hash); cells_[i].position != vacant; i = after(i))
            if (cells_[i].hash == hash && matches(cells_[i].position)) return cells_[i].position;
        return std::nullopt;
    }

    void add(std::size_t hash, std::size_t position) {
        if (2 * ++count_ > cells_.size()) {
            const std::size_t size = cells_.empty() ? 64 : 2 * cells_.size();
            for (const Cell& cell : std::exchange(cells_, std::vector<Cell>(size)))
                if (cell.position != vacant) put(cell);
        }
        put({hash, position});
    }

private:
    static constexpr std::size_t vacant = SIZE_MAX;

    struct Cell {
        std::size_t hash = 0;
        std::size_t position = vacant;
    };

    std::size_t home_of(std::uint64_t hash) const noexcept {
        return (hash * 0x9E3779B97F4A7C15 >> 32U) & (cells_.size() - 1);
    }
    std::size_t after(std::size_t i) const noexcept { return (i + 1) & (cells_.size() - 1); }

    void put(const Cell& cell) noexcept {
        std::size_t i = home_of(cell.hash);
        while (cells_[i].position != vacant) i = after(i);
        cells_[i] = cell;
    }

    std::vector<Cell> cells_;
    std::size_t count_ = 0;
};

}  // namespace ifcstep::validation
