#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "store/build/cell_builder.hpp"
#include "store/records/access.hpp"
#include "store/values/number_array.hpp"

namespace ifcstep::detail {

/// Writes a record's text and its cells side by side, from new values and from pieces of an older record.
class Composer {
public:
    explicit Composer(Store& store) : store_(store) {}

    /// Text that holds no value, or only values that are then kept.
    void write(std::string_view text) { text_ += text; }
    const std::string& text() const noexcept { return text_; }
    std::size_t size() const noexcept { return text_.size(); }

    /// Adds an attribute whose text has moved by `shift` bytes.
    void keep(const Value& value, std::ptrdiff_t shift);
    /// Adds an attribute and its text, or throws a `Refusal`.
    void print(const Input& value, std::size_t depth = 0);

    /// Valid while the composer lives.
    Record draft(Id id, Symbol symbol);
    /// The draft, moved to the store's arena.
    Record store(Record draft);

private:
    void print_members(const Input& value, std::size_t depth);
    void print_array(const NumberArray& array, std::size_t depth);
    /// `count` members between parentheses, each by `print_member(position)`.
    template <class PrintMember>
    void print_enclosed(std::size_t count, std::size_t depth, const PrintMember& print_member);
    void print_token(const Input& value);

    Store& store_;
    std::string text_;
    CellBuilder cells_;
    std::vector<std::byte> packed_;
};

/// Throws a `Refusal` for what is no keyword.
void check_keyword(std::string_view name);

/// Throws a `Refusal` if the value refers to what `store` does not hold.
void check_targets(const Store& store, const Input& value);

}  // namespace ifcstep::detail
