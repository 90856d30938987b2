#pragma once

#include <ifcstep/value.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::python {

enum class ColumnType { text, integer, real, boolean };

/// One column, in the buffers of the Arrow columnar format. A cell must be of the column's type.
class Column {
public:
    Column(std::string name, ColumnType type);

    const std::string& name() const noexcept { return name_; }
    ColumnType type() const noexcept { return type_; }
    std::int64_t size() const noexcept { return size_; }
    std::int64_t null_count() const noexcept { return null_count_; }
    /// Validity, then the values; for text the offsets stand between them. None is null.
    std::vector<const void*> buffers() const;

    void add_null();
    void add_text(std::string_view text);
    void add_integer(std::int64_t integer);
    void add_real(double real);
    void add_boolean(bool boolean);
    /// Text takes any value, as plain text; the other types give null for a value that is not theirs.
    /// An integer column takes a reference as its id.
    void add(const Value& value);

private:
    void append_bit(std::vector<std::uint8_t>& bits, bool bit) const;
    void end_cell(bool is_valid);

    std::string name_;
    ColumnType type_;
    std::int64_t size_ = 0;
    std::int64_t null_count_ = 0;
    std::vector<std::uint8_t> validity_;
    /// The integers, the bits of the reals, or the offsets into `text_`.
    std::vector<std::int64_t> words_;
    std::vector<std::uint8_t> booleans_;
    std::string text_;
};

/// At least one column, and all of one length.
using Table = std::vector<Column>;

}  // namespace ifcstep::python
