#include <algorithm>
#include <array>

#include "io/agreement.hpp"
#include "support/random.hpp"
#include "support/reading.hpp"

namespace ifcstep::test {
namespace {

std::vector<std::string> case_texts() {
    std::vector<std::filesystem::path> paths;
    for (const auto& entry : std::filesystem::directory_iterator(fixture("cases"))) {
        if (entry.path().extension() != ".json" && entry.file_size() < 4000) paths.push_back(entry.path());
    }
    std::sort(paths.begin(), paths.end());
    std::vector<std::string> texts(paths.size());
    std::transform(paths.begin(), paths.end(), texts.begin(), file_text);
    return texts;
}

Model generated_model(Random& random, std::vector<std::string>& expected) {
    Model model("OWN_SCHEMA");
    std::vector<Instance> instances;
    for (std::size_t count = 1 + random.below(30); count > 0; --count) {
        std::vector<Input> values(random.below(6));
        for (Input& value : values) value = random.value(instances);
        instances.push_back(model.create("THING", values));
        expected.push_back(R"({"id":)" + std::to_string(instances.size()) + R"(,"type":"THING","args":)" +
                           json_of(values) + '}');
    }
    return model;
}

void mutate(std::string& text, Random& random) {
    constexpr std::array insertions{"'",  "\n", "\r\n",  "(",       ")", ";",    ",", "/*", "*/",
                                    "//", "\\", "#2=A(", "ENDSEC;", " ", "\xE9", "E", "."};
    const std::size_t at = text.size() - random.below(std::min<std::size_t>(text.size(), 250) + 1);
    text.replace(at, random.below(3), random.below(3) == 0 ? "" : random.pick(insertions));
}

}  // namespace

TEST_CASE("any generated model survives writing and reading") {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        std::vector<std::string> expected;
        const std::string text = generated_model(random, expected).to_string();
        const Model model = parse(text);
        std::vector<std::string> found;
        for (const Instance instance : model) found.push_back(dumped(instance));
        CHECK(found == expected);
        CHECK(model.diagnostics().size() == 1);
        CHECK(find_disagreement(text) == "");
    }
}

TEST_CASE("line breaks at any place change no value") {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        std::vector<std::string> expected;
        std::string text = generated_model(random, expected).to_string();
        for (std::size_t at = random.below(9); at < text.size(); at += 2 + random.below(20)) text.insert(at, "\n");
        const Model model = parse(text);
        std::vector<std::string> found;
        for (const Instance instance : model) found.push_back(dumped(instance));
        CHECK(found == expected);
        CHECK(model.diagnostics().size() == 1);
    }
}

TEST_CASE("all ways of reading agree on the cases, and on damaged copies of them") {
    const std::vector<std::string> texts = case_texts();
    REQUIRE(texts.size() > 150);
    Random random(1);
    for (std::string text : texts) {
        for (int round = 0; round < 4; ++round, mutate(text, random)) {
            CAPTURE(text);
            CHECK(find_disagreement(text) == "");
        }
    }
}

TEST_CASE("two messages for one place come in one order") {
    CHECK(find_disagreement(with_frame("#1=A();\n#2=B#1=C();\n#0=A();#0=B();\n")) == "");
    CHECK(find_disagreement("ISO-10303-21;DATA;#1=A// note;\n") == "");
}

TEST_CASE("a file cut at any byte is never taken as whole without a message") {
    const std::string text = with_frame("#1=A('it''s',(1.5E3,#2),B(.T.));\n/* note */\n#2=(C()D(\"0F\"));\n");
    for (std::size_t size = 0; size <= text.rfind(';'); ++size) {
        CAPTURE(size);
        bool has_message = false;
        try {
            has_message = !parse(text.substr(0, size)).diagnostics().empty();
        } catch (const ReadError&) {
            has_message = true;
        }
        CHECK(has_message);
        CHECK(find_disagreement(text.substr(0, size)) == "");
    }
}

}  // namespace ifcstep::test
