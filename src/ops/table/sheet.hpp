#pragma once

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/instance.hpp>

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/table_reader.hpp"
#include "query/address.hpp"

namespace ifcstep::ops {

/// The titles and cells of a table on its way out, whatever its format. Its rows come in blocks, which several threads
/// may read at once.
class Sheet {
public:
    struct Cell {
        std::size_t column = 0;
        std::string_view text;
        /// Text, number or boolean.
        formats::CellType type = formats::CellType::text;
    };
    /// Is given a row's position and its cells that are not empty, in order. They live only during the call.
    using VisitRow = std::function<void(std::size_t, std::span<const Cell>)>;

    /// `paths` are `TableOptions::columns`. The objects must outlive it. Throws as `write_table` does.
    Sheet(std::span<const Instance> objects, std::span<const std::string> paths);
    ~Sheet();

    /// `id` and `GlobalId` come first.
    const std::vector<std::string>& titles() const noexcept { return titles_; }
    std::size_t blocks() const noexcept;
    /// As many as the model was read with.
    unsigned threads() const noexcept { return static_cast<unsigned>(readers_.size()); }
    /// `worker` is the caller's number among the threads.
    void read_block(std::size_t block, unsigned worker, const VisitRow& visit);
    /// Complete once all blocks are read.
    std::vector<Diagnostic> warnings() const;

private:
    class RowReader;

    std::size_t rows_in_block() const noexcept;

    std::span<const Instance> objects_;
    std::vector<std::string> titles_{"id", "GlobalId"};
    std::vector<query::Address> addresses_;
    /// For each column, whether it is a property that the model has, though perhaps none of the rows.
    std::vector<bool> is_expected_;
    std::vector<Diagnostic> warnings_;
    /// Each is made by its thread.
    std::vector<std::unique_ptr<RowReader>> readers_;
};

/// A number that a spreadsheet can hold.
bool is_finite_number(const Value& value);

}  // namespace ifcstep::ops
