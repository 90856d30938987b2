#pragma once

// A list of numbers, or a list of equally long lists of them, read or written in one call.

#include <ifcstep/detail/export.hpp>
#include <ifcstep/input.hpp>
#include <ifcstep/value.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <variant>

namespace ifcstep {

/// `(1,2,3)` has three rows and no columns. `((1,2,3))` has one row and three columns.
struct ArrayShape {
    std::size_t rows = 0;
    std::optional<std::size_t> columns{};

    /// How many numbers there are.
    constexpr std::size_t size() const noexcept { return rows * columns.value_or(1); }

    friend constexpr bool operator==(const ArrayShape&, const ArrayShape&) = default;
};

namespace detail {

template <class... Numbers>
struct SpansOf {
    using Writable = std::variant<std::span<Numbers>...>;
    using Readable = std::variant<std::span<const Numbers>...>;
};
using NumberSpans = SpansOf<double, float, signed char, short, int, long, long long, unsigned char, unsigned short,
                            unsigned, unsigned long, unsigned long long>;

template <class Range>
using ElementOf = typename decltype(std::span(std::declval<Range&>()))::element_type;

IFCSTEP_API ArrayShape read_into_span(const Value& list, NumberSpans::Writable out);
IFCSTEP_API Input input_from_span(NumberSpans::Readable numbers, const ArrayShape& shape);

}  // namespace detail

/// A `std::span`, or what converts to one, of `double`, `float` or a signed or unsigned integer type.
template <class Range>
concept NumberRange = std::is_constructible_v<detail::NumberSpans::Readable, std::span<const detail::ElementOf<Range>>>;

/// At most linear in the rows. Throws an `Error` for what is no list, and for rows that differ in length.
/// Like `read_array`, it looks through wrappers such as `IFCLINEINDEX((1,2))`.
IFCSTEP_API ArrayShape array_shape(const Value& list);

/// Writes the numbers to the start of `out`, row after row, and gives their shape. Linear in the list.
///
/// Integers can be read as reals, but not the reverse. It throws an `Error` where `array_shape` does, if `out` is too
/// short, and for a member that is no number or lies outside the range of the type. `out` may be partly written then.
template <NumberRange Range>
ArrayShape read_array(const Value& list, Range&& out) {
    return detail::read_into_span(list, std::span<detail::ElementOf<Range>>(out));
}

/// A list for `set` or `create`, from numbers that lie row after row. It holds a copy of them, in 8 bytes each.
/// Throws an `Error` unless there are just as many as the shape has, and for an integer above the signed 64-bit range.
template <NumberRange Range>
Input array_input(const Range& numbers, const ArrayShape& shape) {
    return detail::input_from_span(std::span<const detail::ElementOf<const Range>>(numbers), shape);
}

/// The same for a plain list.
template <NumberRange Range>
Input array_input(const Range& numbers) {
    return array_input(numbers, {.rows = std::span(numbers).size()});
}

}  // namespace ifcstep
