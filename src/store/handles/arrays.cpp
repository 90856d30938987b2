#include <ifcstep/arrays.hpp>
#include <ifcstep/error.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/compiler.hpp"
#include "base/text/concat.hpp"
#include "part21/tokens/numbers.hpp"
#include "part21/tokens/tokens.hpp"
#include "store/records/access.hpp"
#include "store/records/packed_list.hpp"
#include "store/values/number_array.hpp"

namespace ifcstep {
namespace {

using detail::Access;

template <class... Pieces>
[[noreturn]] IFCSTEP_COLD void fail_on_array(ErrorKind kind, const Value& list, const Pieces&... problem) {
    const std::optional<Id> id = text::scan_id(Access::cells(list).text).id;
    throw Error(kind, text::concat(id ? text::concat('#', *id, ": ") : "", problem...));
}

/// Null unless the list is packed. A row of a packed list does not count.
const detail::PackedNumbers* packed_numbers_of(const Value& list) {
    const List members = list.as_list();
    if (members.empty() || Access::cells(list).width == 0) return nullptr;
    const Value first = members[0];
    if (Access::cells(first).width != 0) return nullptr;
    return static_cast<const detail::PackedNumbers*>(
        reinterpret_cast<const detail::PackedList*>(Access::cells(first).blocks));
}

template <class Number>
constexpr bool converts_from(Kind kind) noexcept {
    return kind == Kind::integer || (kind == Kind::real && std::is_floating_point_v<Number>);
}

/// False if the number lies outside the type's range.
template <class Number>
bool convert_number(const char* token, Number& out) {
    if constexpr (std::is_floating_point_v<Number>) {
        const double real = text::real_value(token);
        out = static_cast<Number>(real);
        return std::is_same_v<Number, double> || std::isinf(out) == std::isinf(real);
    } else {
        std::int64_t integer = 0;
        const bool fits = text::convert_integer(token, integer) && std::in_range<Number>(integer);
        out = static_cast<Number>(integer);
        return fits;
    }
}

/// False at a number that the type cannot hold.
template <class Number>
bool convert_packed(const detail::PackedNumbers& packed, std::span<Number> out) {
    if (!converts_from<Number>(packed.shape().has_reals ? Kind::real : Kind::integer)) return false;
    for (std::size_t index = 0; index < out.size(); ++index) {
        if (!convert_number(packed.number(index), out[index])) return false;
    }
    return true;
}

/// What a member that was refused would have to be.
template <class Number>
std::string wanted_in_place_of(const Value& member) {
    using Range = std::numeric_limits<Number>;
    if constexpr (std::is_floating_point_v<Number>) {
        return member.if_real() ? "within the range of a float" : "a number";
    } else {
        if (!member.unwrapped().is_integer()) return "an integer";
        const auto most = std::min<std::uint64_t>(Range::max(), INT64_MAX);
        return text::concat("between ", std::int64_t{Range::min()}, " and ", most);
    }
}

template <class Number>
Number* convert_list(const Value& list, std::optional<std::size_t> row, Number* const first) {
    Number* out = first;
    for (const Value member : list.as_list()) {
        const Value inner = member.unwrapped();
        if (!converts_from<Number>(inner.kind()) || !convert_number(Access::text(inner), *out)) [[unlikely]] {
            fail_on_array(ErrorKind::wrong_type, list, detail::shortened(member.raw()), " at ",
                          row ? text::concat('[', *row, ']') : "", '[', out - first, "] is not ",
                          wanted_in_place_of<Number>(member));
        }
        ++out;
    }
    return out;
}

template <class Number>
ArrayShape convert_array(const Value& list, std::span<Number> out) {
    const ArrayShape shape = array_shape(list);
    if (shape.size() > out.size())
        fail_on_array(ErrorKind::limit, list, "the list has ", shape.size(), " numbers, with room for ", out.size());
    const detail::PackedNumbers* packed = packed_numbers_of(list);
    if (packed != nullptr && convert_packed(*packed, out.first(shape.size()))) return shape;

    // This way is for all other lists, and names what a packed one failed at.
    Number* next = out.data();
    if (!shape.columns) {
        convert_list(list, std::nullopt, next);
        return shape;
    }
    std::size_t row = 0;
    for (const Value member : list.as_list()) next = convert_list(member, row++, next);
    return shape;
}

bool has_shape(std::size_t count, const ArrayShape& shape) noexcept {
    // By division, since the shape's size may overflow.
    const std::size_t columns = shape.columns.value_or(1);
    return columns == 0 ? count == 0 : count % columns == 0 && count / columns == shape.rows;
}

template <class Number>
Input widen_to_input(std::span<const Number> numbers, const ArrayShape& shape) {
    using detail::NumberArray;
    if (!has_shape(numbers.size(), shape)) {
        throw Error(ErrorKind::refused, text::concat(numbers.size(), " numbers do not make ", shape.rows, " rows of ",
                                                     shape.columns.value_or(1)));
    }
    if constexpr (std::is_floating_point_v<Number>) {
        return NumberArray::make_input(NumberArray::Reals(numbers.begin(), numbers.end()), shape);
    } else {
        // An input refuses an integer that is too large.
        if (!numbers.empty()) static_cast<void>(Input(std::ranges::max(numbers)));
        return NumberArray::make_input(NumberArray::Integers(numbers.begin(), numbers.end()), shape);
    }
}

}  // namespace

ArrayShape array_shape(const Value& list) {
    const List rows = list.as_list();
    const std::optional<List> first = rows.empty() ? std::nullopt : rows[0].if_list();
    if (!first) return {.rows = rows.size()};
    if (packed_numbers_of(list) != nullptr) return {rows.size(), first->size()};
    std::size_t position = 0;
    for (const Value member : rows) {
        const std::optional<List> row = member.if_list();
        if (!row || row->size() != first->size()) [[unlikely]] {
            fail_on_array(ErrorKind::wrong_type, list, detail::shortened(member.raw()), " at [", position,
                          "] is not a list of ", first->size(), ", as the first row is");
        }
        ++position;
    }
    return {rows.size(), first->size()};
}

ArrayShape detail::read_into_span(const Value& list, NumberSpans::Writable out) {
    return std::visit([&](auto span) { return convert_array(list, span); }, out);
}

Input detail::input_from_span(NumberSpans::Readable numbers, const ArrayShape& shape) {
    return std::visit([&](auto span) { return widen_to_input(span, shape); }, numbers);
}

}  // namespace ifcstep
