#include "formats/spreadsheet/error_cells.hpp"

#include <algorithm>
#include <array>

#include "base/text/ascii.hpp"

namespace ifcstep::formats {
namespace {

/// Those that end in neither `!` nor `?`: "not available" in its translations, and a few of waiting and overflow.
constexpr auto unpunctuated_errors =
    std::to_array<std::string_view>({"#N/A", "#NV", "#N/V", "#N/D", "#N/B", "#N/T", "#I/T", "#SAKNAS", "#PUUTTUU",
                                     "#YOK", "#HI\u00C1NYZIK", "#NEN\u00CD_K_DISPOZICI", "#NEDOSTUPN\u00DD",
                                     "#\u041D/\u0414", "#\u0394/\u03A5", "#GETTING_DATA", "#DATEN_ABRUFEN", "#FMT"});

constexpr auto numbered_errors = std::to_array<std::string_view>(
    {"Err", "Error", "Fehler", "Erro", "Errore", "Erreur", "Fout", "Fel", "Feil", "Fejl", "Virhe", "Chyba", "Hiba",
     "B\u0142\u0105d", "\u041E\u0448\u0438\u0431\u043A\u0430"});

/// LibreOffice's `Err:502`. French has a blank before the colon.
bool is_numbered_error(std::string_view cell) {
    const std::size_t colon = cell.find(':');
    if (colon == std::string_view::npos) return false;
    const std::string_view code = text::trimmed(cell.substr(colon + 1));
    if (code.size() != 3 || !code.starts_with('5') || !std::ranges::all_of(code, text::is_digit)) return false;
    std::string_view word = text::trimmed(cell.substr(0, colon));
    if (word.ends_with("\u00A0")) word.remove_suffix(2);
    return std::ranges::find(numbered_errors, word) != numbered_errors.end();
}

/// A word in capitals between `#` and `!` or `?`.
bool is_punctuated_error(std::string_view cell) {
    if (cell.size() < 4 || !cell.starts_with('#') || (!cell.ends_with('!') && !cell.ends_with('?'))) return false;
    std::string_view word = cell.substr(1, cell.size() - 2);
    if (word.ends_with("/0")) word.remove_suffix(2);
    return std::ranges::none_of(word, [](char c) { return text::is_lower(c) || text::is_digit(c); });
}

}  // namespace

bool is_error_cell(std::string_view cell) {
    const bool is_too_narrow = cell.size() >= 3 && cell.find_first_not_of('#') == std::string_view::npos;
    return is_too_narrow || is_punctuated_error(cell) || is_numbered_error(cell) ||
           std::ranges::find(unpunctuated_errors, cell) != unpunctuated_errors.end();
}

}  // namespace ifcstep::formats
