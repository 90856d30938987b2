#pragma once

#include <ifcstep/arrays.hpp>

#include <cstdint>
#include <variant>
#include <vector>

#include "base/lazy.hpp"
#include "part21/print.hpp"

namespace ifcstep::detail {

/// What an input from `array_input` holds in place of an `Input` for each number. Copies of that input share it.
class NumberArray {
public:
    using Integers = std::vector<std::int64_t>;
    using Reals = std::vector<double>;
    using Numbers = std::variant<Integers, Reals>;

    static Input make_input(Numbers numbers, const ArrayShape& shape);
    /// Null for any other input.
    static const NumberArray* of(const Input& input) noexcept { return input.array_.get(); }

    NumberArray(Numbers numbers, const ArrayShape& shape) : numbers_(std::move(numbers)), shape_(shape) {}

    const ArrayShape& shape() const noexcept { return shape_; }
    /// These two count row after row.
    part21::Token token(std::size_t index) const {
        if (const Reals* reals = std::get_if<Reals>(&numbers_)) return {.kind = Kind::real, .real = (*reals)[index]};
        return {.kind = Kind::integer, .integer = std::get<Integers>(numbers_)[index]};
    }
    Input number(std::size_t index) const;

    /// For an array of integers.
    Input to_reals() const;
    /// Made on the first call, for code that treats all lists alike.
    const std::vector<Input>& members() const { return members_.get(*this).inputs; }

private:
    struct Members {
        explicit Members(const NumberArray& array);
        std::vector<Input> inputs;
    };

    std::vector<Input> numbers_from(std::size_t first, std::size_t count) const;

    Numbers numbers_;
    ArrayShape shape_;
    Lazy<Members> members_;
};

}  // namespace ifcstep::detail
