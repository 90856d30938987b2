#pragma once

#include <ifcstep/progress.hpp>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/table_reader.hpp"
#include "formats/xlsx/workbook.hpp"

namespace ifcstep::formats {

/// The cells of a sheet that hold something. Its memory and time follow those, and not the sheet's extent.
class Worksheet {
public:
    struct Cell {
        /// In the sheet's texts or the workbook's. The bare number, if there is one, follows the text.
        const char* start = nullptr;
        std::uint32_t text_size = 0;
        /// From 0.
        std::uint16_t column = 0;
        std::uint8_t number_size = 0;
        CellType type = CellType::untyped;

        TableCell content() const noexcept { return {{start, text_size}, type, {start + text_size, number_size}}; }
    };
    struct Row {
        std::size_t number = 0;
        /// Among the sheet's cells.
        std::size_t first = 0;
        std::size_t end = 0;
        /// Whether one of them is formatted as text.
        bool has_text_format = false;
    };
    struct Merge {
        CellAddress first;
        CellAddress last;
    };

    /// Reads it whole, or until it has at least `wanted_rows`. The workbook must outlive it. `progress` is told of
    /// bytes. Damage throws a `ReadError`.
    Worksheet(Package& package, const Workbook& book, const Workbook::SheetEntry& entry, std::size_t wanted_rows,
              const Progress& progress);
    Worksheet(const Worksheet&) = delete;
    Worksheet& operator=(const Worksheet&) = delete;

    /// Those that have more than blanks, in order.
    const std::vector<Row>& rows() const noexcept { return rows_; }
    std::span<const Cell> cells_of(const Row& row) const noexcept {
        return std::span(cells_).subspan(row.first, row.end - row.first);
    }
    TableCell cell_at(CellAddress address) const noexcept;
    /// By their first row.
    const std::vector<Merge>& merges() const noexcept { return merges_; }

private:
    class Handler;

    std::vector<Row> rows_;
    std::vector<Cell> cells_;
    std::vector<Merge> merges_;
    /// In blocks that never move.
    std::deque<std::string> texts_;
};

}  // namespace ifcstep::formats
