#include "arrow/table.hpp"

#include <ifcstep/plain_text.hpp>

#include <bit>

namespace ifcstep::python {

Column::Column(std::string name, ColumnType type) : name_(std::move(name)), type_(type) {
    if (type == ColumnType::text) words_.push_back(0);
}

std::vector<const void*> Column::buffers() const {
    alignas(8) static constexpr std::uint64_t nothing = 0;
    const auto start = [](const auto& buffer) -> const void* {
        if (buffer.empty()) return &nothing;
        return buffer.data();
    };
    if (type_ == ColumnType::text) return {start(validity_), start(words_), start(text_)};
    return {start(validity_), type_ == ColumnType::boolean ? start(booleans_) : start(words_)};
}

void Column::add_null() {
    if (type_ == ColumnType::boolean) {
        append_bit(booleans_, false);
    } else {
        words_.push_back(std::ssize(text_));
    }
    end_cell(false);
}

void Column::add_text(std::string_view text) {
    text_ += text;
    add_integer(std::ssize(text_));
}

void Column::add_integer(std::int64_t integer) {
    words_.push_back(integer);
    end_cell(true);
}

void Column::add_real(double real) { add_integer(std::bit_cast<std::int64_t>(real)); }

void Column::add_boolean(bool boolean) {
    append_bit(booleans_, boolean);
    end_cell(true);
}

void Column::add(const Value& value) {
    const Value bare = value.unwrapped();
    if (type_ == ColumnType::text && !bare.is_null() && !bare.is_derived()) return add_text(to_plain_text(bare));
    if (type_ == ColumnType::real && (bare.is_real() || bare.is_integer())) return add_real(bare.as_real());
    if (type_ == ColumnType::boolean && bare.is_boolean()) return add_boolean(bare.as_boolean());
    if (type_ == ColumnType::integer) {
        if (const auto id = bare.if_id()) return add_integer(static_cast<std::int64_t>(*id));
        if (const auto integer = bare.if_integer()) return add_integer(*integer);
    }
    add_null();
}

void Column::append_bit(std::vector<std::uint8_t>& bits, bool bit) const {
    if (size_ % 8 == 0) bits.push_back(0);
    if (bit) bits.back() |= static_cast<std::uint8_t>(1U << (size_ % 8));
}

void Column::end_cell(bool is_valid) {
    append_bit(validity_, is_valid);
    null_count_ += is_valid ? 0 : 1;
    ++size_;
}

}  // namespace ifcstep::python
