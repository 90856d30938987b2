#pragma once

// A workbook stores a date or a percentage as a number. Only the cell's format tells what was meant.

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace ifcstep::formats {

struct NumberFormat {
    enum class Kind : std::uint8_t {
        plain,
        text,
        percent,
        padded,  ///< `000`
        date,    ///< With a time or without.
        time,
    };

    Kind kind = Kind::plain;
    /// Of `padded`.
    std::uint8_t digits = 0;
};

/// The day that a workbook's dates count from.
enum class DateSystem { from_1900, from_1904 };

NumberFormat builtin_number_format(std::size_t id) noexcept;
/// Of a code such as `dd.mm.yyyy` or `0.0 "m"`.
NumberFormat number_format_of(std::string_view code);

/// `5%`, `007`, `13:20:00`, `2024-01-31` or `2024-01-31T13:20:00`. Empty where the number means just itself.
std::string formatted_number(double number, NumberFormat format, DateSystem dates);

}  // namespace ifcstep::formats
