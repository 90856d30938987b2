#pragma once

#include <ifcstep/progress.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/xlsx/number_formats.hpp"
#include "formats/xlsx/package.hpp"

namespace ifcstep::formats {

/// What a workbook's sheets share. Damage throws a `ReadError`.
class Workbook {
public:
    struct SheetEntry {
        std::string name;
        std::string part;
        bool is_hidden = false;
    };

    /// `progress` is only asked whether to go on.
    Workbook(Package& package, const Progress& progress);

    /// In the order of their tabs, without those of charts and macros.
    const std::vector<SheetEntry>& sheets() const noexcept { return sheets_; }
    std::optional<std::string_view> shared_string(std::size_t index) const noexcept;
    /// Plain for a style that is missing.
    NumberFormat format_of_style(std::size_t style) const noexcept;
    DateSystem dates() const noexcept { return dates_; }
    /// If so, the program that wrote it does not compute, and may have given 0 for every formula.
    bool asks_for_calculation() const noexcept { return asks_for_calculation_; }

private:
    void read_main_part(Package& package, const std::string& part, const std::vector<Package::Relationship>& links);

    std::vector<SheetEntry> sheets_;
    std::string strings_;
    /// Where each of them ends.
    std::vector<std::size_t> string_ends_;
    std::vector<NumberFormat> formats_;
    DateSystem dates_ = DateSystem::from_1900;
    bool asks_for_calculation_ = false;
};

}  // namespace ifcstep::formats
