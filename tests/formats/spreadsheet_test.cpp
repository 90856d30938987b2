#include <string>
#include <utility>
#include <vector>

#include "formats/spreadsheet/comparison.hpp"
#include "formats/spreadsheet/error_cells.hpp"
#include "support/checks.hpp"

using namespace ifcstep::formats;

namespace {

/// The original, and the cell that came back.
using CellPairs = std::vector<std::pair<std::string, std::string>>;

void check_texts(CellState expected, const CellPairs& pairs, bool is_code_page_guessed = false) {
    for (const auto& pair : pairs) {
        INFO(pair.first, " came back as ", pair.second);
        CHECK(compare_text(pair.second, pair.first, is_code_page_guessed) == expected);
    }
}

void check_numbers(CellState expected, const CellPairs& pairs) {
    for (const auto& pair : pairs) {
        INFO(pair.first, " came back as ", pair.second);
        CHECK(compare_number(pair.second, pair.first, NumberStyle()) == expected);
    }
}

}  // namespace

TEST_CASE("a number that a spreadsheet rounded is told from a small edit") {
    check_numbers(CellState::same,
                  {{"-0", "0"}, {"0.0000020022507705702", "2.0022507705702E-06"}, {"1500", "1,500.00"}});
    check_numbers(CellState::rounded, {{"-299.9999999999999", "-300"},
                                       {"6.437500000000378", "6.43750000000038"},
                                       {"8.356e-07", "8.36E-07"},
                                       {"1.234567e+15", "1.23E+15"},
                                       {"0.0000123456789", "1.23457E-05"},
                                       {"123456789012345678", "123456789012346000"}});
    check_numbers(CellState::regrouped, {{"2.375", "2375"}, {"0.016", "16"}, {"1234.567", "1.234.567"}});
    check_numbers(CellState::edited, {{"1.23456789012345", "1.23456789012346"},
                                      {"2100", "2100.000001"},
                                      {"8.356e-07", "8.35E-07"},
                                      {"8.356e-07", "8.4E-07"},
                                      {"8.356e-07", "0.000000836"},
                                      {"1234", "1.23E+03"},
                                      {"1234567890123", "1234570000000"},
                                      {"123456789012345678", "123456789012345679"},
                                      {"1e-20", "0"},
                                      {"2.5", "25"}});
}

TEST_CASE("a text that a spreadsheet took for a number, a date or a time is told from an edit") {
    check_texts(CellState::same, {{"Primed\r\n", "Primed\n"}, {" a\r\nb ", "a\nb"}, {"a\u00A0b", "a b"}});
    check_texts(CellState::reformatted, {{"1,000", "1000"},
                                         {"1.234,50", "1234,5"},
                                         {"16.0", "16"},
                                         {"1E5", "1.00E+05"},
                                         {"5%", "5.00%"},
                                         {"$1,200", "$1,200.00"},
                                         {"(5)", "-5"},
                                         {"12345678901234567890", "1.23456789012346E+019"},
                                         {"False", "FALSCH"},
                                         {"1/20", "01/20/26"},
                                         {"1-2", "2-Jan"},
                                         {"1.5", "01. Mai"},
                                         {"1:20", "01:20:00 AM"},
                                         {"2024-03-04", "3/4/24"},
                                         {"03/12/2012 13:56:51", "03/12/12 01:56 PM"},
                                         {"2026-02-23T23:51:39.573925", "2026-02-23T23:51:39.574"},
                                         {"#N/A", "#NV"}});
    check_texts(CellState::edited, {{"1000", "1,000"},
                                    {"16", "16.0"},
                                    {"5%", "5"},
                                    {"5%", "6.00%"},
                                    {"yes", "TRUE"},
                                    {"TRUE", "True"},
                                    {"a", "a "},
                                    {"1.2", "1.2.30"},
                                    {"1:20", "1:25"},
                                    {"12:30:45", "12:30"},
                                    {"31.01.2024", "2024-01-31"},
                                    {"04/03/2024", "03/04/2024"},
                                    {"2024-01-31", "2024-01-31T00:00:00"},
                                    {"2024-01-31T12:00:30", "2024-01-31T12:00:31"}});
    check_texts(CellState::cut, {{std::string(40'000, 'a'), std::string(32'767, 'a')}});
}

TEST_CASE("a text in another code page is told from another letter") {
    // Windows-1250, Windows-1251, Mac Roman and Shift JIS, each read as Windows-1252.
    const CellPairs foreign = {{"\u015Aciana no\u015Bna", "\u0152ciana no\u0153na"},
                               {"\u0414\u043E\u043C 1", "\u00C4\u00EE\u00EC 1"},
                               {"T\u00FCr", "T\u0178r"},
                               {"\u58C1 A", "\u2022\u00C7 A"}};
    check_texts(CellState::other_code_page, foreign, true);
    check_texts(CellState::edited, foreign, false);
    check_texts(CellState::edited, {{"T\u00FCr", "T\u00F6r"}, {"m\u00B2", "m\u00B3"}, {"\u015Aciana", "\u0152ciany"}},
                true);
}

TEST_CASE("error cells are known in any language, and names that look like them are not") {
    for (const char* cell : {"#REF!", "#DIV/0!", "#CALC!", "#BEZUG!", "#NV", "#N/D", "#\u00BFNOMBRE?",
                             "#\u0417\u041D\u0410\u0427!", "Err:502", "Fehler:522", "Err :508", "#####"}) {
        CHECK_MESSAGE(is_error_cell(cell), std::string(cell));
    }
    for (const char* cell : {"#A12", "#12", "#FFFFFF", "#NEW", "#really?", "#12?", "Err wall", "Room:502", "#"}) {
        CHECK_MESSAGE(!is_error_cell(cell), std::string(cell));
    }
}
