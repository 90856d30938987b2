#pragma once

#include <ifcstep/input.hpp>
#include <ifcstep/model.hpp>

#include <optional>
#include <string_view>

#include "formats/plain/numbers.hpp"

namespace ifcstep::ops {

/// "T", "F" or "U" for `true`, `FALSE`, `no`, `1`, `.T.`, `unknown`, and for what spreadsheets write in other
/// languages.
std::optional<std::string_view> logical_item(std::string_view word);

/// Turns plain text into values of a schema's types. What does not fit throws an `Error` that says what would.
class TextConverter {
public:
    TextConverter(const Model& model, const formats::NumberStyle& numbers) : model_(model), numbers_(numbers) {}

    /// In a select, the value keeps the type of the `current` one unless the text names another.
    Input convert(const Type& type, std::string_view text, const Value& current = {}) const;
    Input convert_list(const Type& member_type, std::string_view text, const Value& current = {}) const;
    /// The wrapped value of a text such as `IfcLabel(12)`; nothing if it names no type.
    std::optional<Input> convert_named(std::string_view text) const;
    /// The instance of an id or a GlobalId.
    Instance reference(std::string_view text) const;

private:
    Input number(const Type& type, std::string_view text) const;
    Input choice(const Type& select, std::string_view text, const Value& current) const;
    Input wrapped(const Type& type, std::string_view text, const Value& current) const;
    TextConverter deeper() const;

    const Model& model_;
    const formats::NumberStyle& numbers_;
    std::size_t depth_ = 0;
};

}  // namespace ifcstep::ops
