#include "store/index/line_index.hpp"

#include <doctest/doctest.h>

#include <array>
#include <string>

#include "support/random.hpp"

namespace ifcstep::test {

TEST_CASE("the index of lines agrees with counting from the start") {
    Random random(7);
    const std::array<std::string, 6> pieces{"\r", "\n", "\r\n", "\xC3\xA9", "ab", std::string(5000, 'x')};
    std::string text = std::string(4095, 'x') + "\r\n";
    while (text.size() < 2'200'000) text += random.pick(pieces);
    const detail::LineIndex index(text, 3);

    text::LineCounter counter;
    for (std::size_t offset = 0, step = 4096; offset + step <= text.size(); step = 1 + random.below(9000)) {
        counter.advance(std::string_view(text).substr(offset, step));
        offset += step;
        Diagnostic counted;
        Diagnostic looked_up;
        counter.place(counted, text, offset);
        index.place(looked_up, offset);
        REQUIRE(looked_up.line == counted.line);
        REQUIRE(looked_up.column == counted.column);
    }
}

}  // namespace ifcstep::test
