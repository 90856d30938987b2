#include "store/values/number_array.hpp"

namespace ifcstep::detail {

Input NumberArray::make_input(Numbers numbers, const ArrayShape& shape) {
    Input input = Input::list();
    input.array_ = std::make_shared<const NumberArray>(std::move(numbers), shape);
    return input;
}

Input NumberArray::number(std::size_t index) const {
    return std::visit([&](const auto& numbers) { return Input(numbers[index]); }, numbers_);
}

Input NumberArray::to_reals() const {
    const auto& integers = std::get<Integers>(numbers_);
    return make_input(Reals(integers.begin(), integers.end()), shape_);
}

std::vector<Input> NumberArray::numbers_from(std::size_t first, std::size_t count) const {
    std::vector<Input> inputs;
    inputs.reserve(count);
    for (std::size_t index = first; index < first + count; ++index) inputs.push_back(number(index));
    return inputs;
}

NumberArray::Members::Members(const NumberArray& array) {
    const auto [rows, columns] = array.shape_;
    if (!columns) {
        inputs = array.numbers_from(0, rows);
        return;
    }
    inputs.reserve(rows);
    for (std::size_t row = 0; row < rows; ++row) inputs.emplace_back(array.numbers_from(row * *columns, *columns));
}

}  // namespace ifcstep::detail
