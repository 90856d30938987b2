#include "part21/scan/lookahead.hpp"

#include "base/text/ascii.hpp"
#include "support/checks.hpp"
#include "support/random.hpp"

namespace ifcstep::test {

TEST_CASE("every classifier of this processor finds the same stops, for each byte in each lane") {
    using text::StopBits;
    for (const auto& classifier : text::classifiers()) {
        CAPTURE(classifier.name);
        int wrong = 0;
        for (std::size_t shift = 0; shift < StopBits::block_bytes; ++shift) {
            std::string bytes;
            for (std::size_t index = 0; index < 256; ++index) bytes += static_cast<char>(index + shift);
            StopBits stops{};
            classifier.run(bytes.data(), bytes.size() / StopBits::block_bytes, stops);
            for (std::size_t index = 0; index < bytes.size(); ++index) {
                const char c = bytes[index];
                const auto passes = [&](const StopBits::Bits& bits) { return (bits[index / 8] >> index % 8 & 1) == 0; };
                wrong += static_cast<int>(passes(stops.digits) != text::is_digit(c));
                wrong += static_cast<int>(passes(stops.capitals) != (text::is_name_part(c) && !text::is_lower(c)));
                wrong += static_cast<int>(passes(stops.plain_text) != (c >= ' ' && c <= '~' && c != '\'' && c != '\\'));
            }
        }
        CHECK(wrong == 0);
    }
}

TEST_CASE("looking ahead finds the ends that scanning does, also past where it was told that the text ends") {
    Random random(5);
    std::string runs;
    while (runs.size() < 20'000) runs.append(random.below(150), random.pick(std::string_view("7Ax"))) += '\'';
    const std::size_t size = runs.size();
    runs.append(text::padding, '\0');

    text::Lookahead ahead(runs.data() + size - 500);
    int wrong = 0;
    for (const char* at = runs.data(); at <= runs.data() + size; ++at) {
        wrong += static_cast<int>(ahead.skip_capitals(at) != text::skip_capitals(at));
        wrong += static_cast<int>(ahead.skip_plain_text(at) != text::skip_plain_text(at));
        wrong += static_cast<int>(ahead.number_stops(at).second != text::NumberStops(at).second);
    }
    CHECK(wrong == 0);
}

}  // namespace ifcstep::test
