#include "ops/table/typed_cells.hpp"

#include "base/text/dates.hpp"

namespace ifcstep::ops {
namespace {

/// Null where nothing says it.
const Type* type_at(const query::Address& address, const query::Field& field, const std::optional<Pattern>& pattern) {
    if (!field.attribute.empty() && field.exists) return &field.owner->declaration().attribute(field.attribute).type();
    const query::PropertyName* const name = address.property();
    if (name == nullptr) return nullptr;
    const auto type_in = [&](const Property& property) {
        return query::value_of_part(property, name->part).value_or(PropertyValue()).type;
    };
    const Type* const own = field.property != nullptr ? type_in(field.entry()) : nullptr;
    return own == nullptr && pattern ? type_in(pattern->entry) : own;
}

}  // namespace

std::string text_of_formatted_cell(const formats::TableCell& cell, const query::Address& address,
                                   const query::Field& field, const std::optional<Pattern>& pattern,
                                   std::string_view shown) {
    const Type* const type = type_at(address, field, pattern);
    const bool is_for_text = type != nullptr && type->resolved().kind() == TypeKind::string;
    if (cell.type == formats::CellType::date) {
        if (!is_for_text && !shown.empty() && cell.number == shown) return std::string(shown);
        const bool lacks_time = type != nullptr && type->name() == "IfcDateTime" && text::is_iso_date(cell.text);
        return text::concat(cell.text, lacks_time ? "T00:00:00" : "");
    }
    // In a new column, `007` is a code.
    const bool keeps_format =
        is_for_text || (type == nullptr && field.computed == nullptr && !cell.text.ends_with('%'));
    return std::string(keeps_format ? cell.text : cell.number);
}

std::optional<std::string> fault_of_typed_cell(const formats::TableCell& cell, std::string_view shown) {
    if (cell.type == formats::CellType::uncomputed) return std::string(formats::uncomputed_advice);
    if (cell.type == formats::CellType::error) return text::concat("the cell holds the spreadsheet error ", cell.text);
    // A short text was surely meant to replace the whole.
    if (cell.text.size() > formats::most_cell_characters / 2 && formats::cut_to_cell(shown).size() < shown.size())
        return "the model's text is longer than a cell holds, so this change would lose its end; use CSV";
    return std::nullopt;
}

}  // namespace ifcstep::ops
