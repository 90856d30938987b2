#include "part21/scan/scan.hpp"

#include "base/text/ascii.hpp"
#include "base/text/lines.hpp"
#include "support/checks.hpp"

namespace ifcstep::test {

TEST_CASE("each scan stops at just the bytes that it should, in every lane") {
    int wrong = 0;
    for (int byte = 0; byte < 256; ++byte) {
        const auto c = static_cast<char>(byte);
        for (std::size_t place = 0; place < 40; ++place) {
            const std::string run = std::string(place, '7') + c + std::string(text::padding, '\0');
            const auto past_if = [&](bool goes_on) { return run.data() + place + (goes_on ? 1 : 0); };
            wrong += static_cast<int>(text::skip_all<text::digits>(run.data()) != past_if(text::is_digit(c)));
            wrong += static_cast<int>(text::skip_capitals(run.data()) !=
                                      past_if(text::is_name_part(c) && !text::is_lower(c)));
            wrong += static_cast<int>(text::skip_plain_text(run.data()) !=
                                      past_if(byte >= ' ' && byte <= '~' && c != '\'' && c != '\\'));
        }
    }
    CHECK(wrong == 0);
}

TEST_CASE("lines and columns do not depend on how the text is cut") {
    const std::string_view text = "a\r\nb\rc\n\n\ré\t€x";
    for (std::size_t cut = 0; cut < text.size(); ++cut) {
        text::LineCounter counter;
        counter.advance(text.substr(0, cut));
        counter.advance(text.substr(cut, text.size() - 1 - cut));
        Diagnostic place;
        counter.place(place, text, text.size() - 1);
        CHECK(render(place) == "6:4: error: \n  é €x\n     ^\n");
    }
}

}  // namespace ifcstep::test
