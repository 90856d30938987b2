#include "formats/spreadsheet/grid.hpp"

#include "base/text/unicode.hpp"
#include "base/text/words.hpp"

namespace ifcstep::formats {
namespace {

constexpr std::size_t letters_in_alphabet = 26;

}  // namespace

std::string column_letters(std::size_t column) {
    std::string letters;
    for (; column > 0; column = (column - 1) / letters_in_alphabet) {
        letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % letters_in_alphabet));
    }
    return letters;
}

std::string cell_name(CellAddress address) { return column_letters(address.column) + std::to_string(address.row); }

std::optional<CellAddress> cell_named(std::string_view name) noexcept {
    std::size_t column = 0;
    for (; !name.empty() && text::is_letter(name.front()) && column <= most_sheet_columns; name.remove_prefix(1)) {
        column = column * letters_in_alphabet + static_cast<std::size_t>(text::to_upper(name.front()) - 'A' + 1);
    }
    const std::size_t row = text::as_number<std::size_t>(name).value_or(0);
    if (row == 0 || row > most_sheet_rows || column == 0 || column > most_sheet_columns) return std::nullopt;
    return CellAddress{row, column};
}

std::string_view cut_to_cell(std::string_view text) noexcept {
    if (text.size() <= most_cell_characters) return text;
    std::size_t units = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t taken = text.size() - rest.size();
        units += text::take_utf8(rest).value_or(0) > 0xFFFF ? 2U : 1U;
        if (units > most_cell_characters) return text.substr(0, taken);
    }
    return text;
}

}  // namespace ifcstep::formats
