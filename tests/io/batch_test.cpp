// The fast terminals and their sink, at the edges of what they take. The tolerant ones are the measure.

#include "io/read/parse/batch_parser.hpp"

#include "io/agreement.hpp"
#include "support/random.hpp"
#include "support/reading.hpp"

namespace ifcstep::test {
namespace {

using detail::BatchRoom;
using io::BatchEnding;

std::string repeated(std::string_view piece, std::size_t bytes) {
    std::string text;
    while (text.size() < bytes) text += piece;
    return text;
}

/// Parses batches of one text in one room.
struct Batches {
    explicit Batches(const std::string& records) : text(records + std::string(text::padding, '\0')) {}

    std::string_view records() const { return {text.data(), text.size() - text::padding}; }
    io::ParsedBatch first() {
        const char* end = records().data() + records().size();
        text::Lookahead lookahead(end);
        return io::parse_batch(text.data(), end, room, *cache, lookahead, text.size());
    }

    std::string text;
    detail::Symbols symbols;
    std::unique_ptr<io::SymbolCache> cache = std::make_unique<io::SymbolCache>(symbols);
    BatchRoom room;
};

std::string random_value(Random& random, std::size_t depth) {
    constexpr std::array tokens{"$",       "*",       "#1",     "#123456789", "-7", "0.25", "1.E-5",
                                "2.5E-14", "1.E-140", "1.E+14", "'it''s'",    "''", ".T.",  "\"0F\""};
    const std::size_t choice = depth == 0 ? 3 : random.below(6);
    if (choice == 0) return "KIND(" + random_value(random, depth - 1) + ')';
    if (choice > 2) return random.pick(tokens);
    std::string list = "(";
    for (std::size_t count = random.below(4); count > 0; --count)
        list += random_value(random, depth - 1) + (count > 1 ? "," : "");
    return list + ')';
}

}  // namespace

TEST_CASE("what exporters usually write stays with the fast terminals") {
    Batches batches(
        "#1=A();#2= IFCPOINT((-1.5E-3, 0., 2));\r\n#3 = B ('caf\\X\\E9' /* why */,$,*,.T.,\"0F\",KIND(#1));\n"
        "#4=B((#1,KIND(1.)),((1,2),()),(KIND((1,2))));\n#5=B(1);\n");
    const io::ParsedBatch parsed = batches.first();
    CHECK(parsed.ending == BatchEnding::full);
    CHECK(parsed.batch.entries.size() == 5);
}

TEST_CASE("a batch says why it ends") {
    CHECK(Batches("#1=A();ENDSEC;").first().ending == BatchEnding::unusual_text);
    CHECK(Batches("#1=A(" + repeated("$,", 600) + "$);").first().ending == BatchEnding::unusual_text);
    CHECK(Batches("#1=A('" + repeated("x", 3000) + "');").first().ending == BatchEnding::large_record);
    CHECK(Batches("#4294967295=A();").first().large.id == 4'294'967'295);
}

TEST_CASE("the room grows for a long record, until that cannot help") {
    Batches whole("#1=A((" + repeated("1,", 100'000) + "1));");
    CHECK(whole.first().ending == BatchEnding::long_record);
    CHECK(whole.room.grow_for(whole.records()));
    CHECK(whole.first().ending == BatchEnding::large_record);

    Batches cut("#1=A((" + repeated("1,", 100'000) + "1");
    CHECK(cut.room.grow_for(cut.records()));
    CHECK(!cut.room.grow_for(cut.records()));
}

TEST_CASE("the densest text fits the room") {
    for (const std::string member : {"$", "()", "(1)", "(())", "KIND(())"}) {
        CAPTURE(member);
        std::string data = "#1=A(" + repeated("$,", 2 * (BatchRoom::most_attributes - 1)) + "$);";
        for (const std::size_t bytes : {2000, 2100, 12'000, 40'000})
            data += '#' + std::to_string(bytes) + "=A((" + repeated(member + ',', bytes) + "()));";
        CHECK(find_disagreement(with_frame(data)) == "");
    }
    Batches shortest(repeated("#1=A();", 2 * BatchRoom::batch_bytes));
    CHECK(shortest.first().batch.entries.size() == BatchRoom::batch_bytes / 7 + 1);
}

TEST_CASE("records of one type may differ in shape") {
    Random random(4);
    std::string data;
    for (int id = 1; id <= 1500; ++id) {
        data += '#' + std::to_string(id) + "=A(" + random_value(random, 4);
        for (std::size_t more = random.below(4); more > 0; --more) data += ',' + random_value(random, 3);
        data += ");\n";
    }
    CHECK(find_disagreement(with_frame(data)) == "");
}

TEST_CASE("type names are told apart at every length, and beyond what a thread remembers") {
    std::vector<std::string> names;
    for (std::size_t size = 1; size <= 52; ++size) {
        for (std::size_t place = 0; place <= size; ++place)
            names.push_back(std::string(size + 1, 'A').replace(place, 1, "B").substr(0, size));
    }
    std::string data;
    for (std::size_t index = 0; index < 2 * names.size(); ++index) {
        data += '#' + std::to_string(index + 1) + '=' + names[index % names.size()] + (index % 3 == 0 ? "();" : "(1);");
    }
    const Model model = parse_data(data);
    CHECK(model.size() == 2 * names.size());
    for (const Instance instance : model) {
        if (instance.type_name() != names[instance.index() % names.size()]) FAIL(instance.raw());
        if (instance.size() != (instance.index() % 3 == 0 ? 0 : 1)) FAIL(instance.raw());
    }
}

TEST_CASE("a name is not taken for the one that usually comes next") {
    const std::string stem(31, 'A');
    const std::array<std::string, 7> names{"KIND", "KINDS", stem, stem + 'B', stem + "BC", stem + "BD", stem + "BDE"};
    Random random(5);
    std::vector<std::string> written;
    std::string data;
    for (int id = 1; id <= 2000; ++id) {
        written.push_back(random.pick(names));
        data += '#' + std::to_string(id) + '=' + written.back() + (random.below(5) == 0 ? " (1);" : "(1);");
    }
    const Model model = parse_data(data);
    REQUIRE(model.size() == written.size());
    for (const Instance instance : model) {
        if (instance.type_name() != written[instance.index()]) FAIL(instance.raw());
    }
}

}  // namespace ifcstep::test
