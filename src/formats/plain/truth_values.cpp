#include "formats/plain/truth_values.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "base/text/ascii.hpp"

namespace ifcstep::formats {
namespace {

using Words = std::span<const std::string_view>;

// Letters beyond ASCII are in upper case, as spreadsheets write them.
constexpr auto spreadsheet_true = std::to_array<std::string_view>(
    {"true", "wahr", "vrai", "verdadero", "vero", "waar", "sant", "sand", "sann", "tosi", "prawda", "pravda",
     "verdadeiro", "igaz", "do\u011Eru", "\u0418\u0421\u0422\u0418\u041D\u0410"});
constexpr auto spreadsheet_false = std::to_array<std::string_view>(
    {"false", "falsch", "faux", "falso", "onwaar", "falskt", "falsk", "usann", "ep\u00C4tosi", "fa\u0141sz", "nepravda",
     "hamis", "yanli\u015E", "\u041B\u041E\u0416\u042C"});
constexpr auto typed_true = std::to_array<std::string_view>({"t", "yes", "y", "1"});
constexpr auto typed_false = std::to_array<std::string_view>({"f", "no", "n", "0"});

std::optional<bool> truth_among(std::string_view word, Words for_true, Words for_false) {
    const auto matches = [&](std::string_view known) { return text::equals_ignoring_case(word, known); };
    if (std::ranges::any_of(for_true, matches)) return true;
    return std::ranges::any_of(for_false, matches) ? std::optional(false) : std::nullopt;
}

}  // namespace

std::optional<bool> spreadsheet_truth(std::string_view word) {
    return truth_among(word, spreadsheet_true, spreadsheet_false);
}

std::optional<bool> typed_truth(std::string_view word) {
    const std::optional<bool> truth = spreadsheet_truth(word);
    return truth ? truth : truth_among(word, typed_true, typed_false);
}

}  // namespace ifcstep::formats
