#include "part21/scan/number_runs.hpp"

#include <vector>

#include "part21/scan/scan.hpp"
#include "support/checks.hpp"

namespace ifcstep::test {
namespace {

using Ending = text::NumberRun::Ending;

TEST_CASE("every scanner of numbers finds each number, and the list's end, wherever the blocks are cut") {
    for (const auto& scanner : text::number_scanners()) {
        CAPTURE(scanner.name);
        for (std::size_t rows = 1; rows < 70; ++rows) {
            std::string list;
            std::vector<std::size_t> starts;
            for (std::size_t row = 0; row < rows; ++row) {
                list += row > 0 ? ", (" : "(";
                starts.push_back(list.size());
                list += std::to_string(row * row) + ".,";
                starts.push_back(list.size());
                list += "-1.5E-3)";
            }
            const std::string padded = list + "),(1.,2.)" + std::string(text::padding, '\0');
            std::vector<std::uint16_t> places(text::room_for_numbers(padded.size()));
            const char* begin = padded.data();
            const text::NumberRun run = scanner.run(begin, begin + list.size() + 9, {true, 2}, places.data());

            REQUIRE(run.ending == Ending::closed);
            CHECK(run.end == begin + list.size() + 1);
            REQUIRE(run.count == starts.size());
            for (std::size_t number = 0; number < run.count; ++number)
                CHECK(text::next_with_place(begin, places[number]) == begin + starts[number]);
            CHECK(scanner.run(begin, begin + list.size() + 9, {true, 3}, places.data()).ending == Ending::irregular);
        }
    }
}

}  // namespace
}  // namespace ifcstep::test
