#include "io/agreement.hpp"
#include "io/read/reading.hpp"
#include "store/records/access.hpp"
#include "support/models.hpp"

namespace ifcstep::test {
namespace {

/// `count` members side by side, each of which `member(index)` spells.
template <class Member>
std::string long_list(std::size_t count, std::string_view comma, const Member& member) {
    std::string text = "(";
    for (std::size_t index = 0; index < count; ++index) text.append(index > 0 ? comma : "").append(member(index));
    return text + ')';
}

std::string triangles(std::size_t count) {
    return long_list(count, ",", [](std::size_t row) {
        return long_list(3, ",", [row](std::size_t column) { return std::to_string(row + column); });
    });
}

bool is_packed(const Value& list) { return detail::Access::cells(list.as_list()[0]).width == 0; }

Model model_with(const std::string& list, const ReadOptions& options = {}) {
    return parse(with_frame("#1=MESH('a'," + list + ",.T.);"), options);
}

TEST_CASE("a long regular list of numbers is packed, and reads as any other") {
    const std::string text = triangles(1000);
    const Model model = model_with(text);
    const Value list = model.by_id(1)[1];
    REQUIRE(is_packed(list));
    CHECK(list.raw() == text);
    CHECK(list.as_list().size() == 1000);
    const Value row = list.as_list()[998];
    CHECK(row.raw() == "(998,999,1000)");
    CHECK(row.as_list().size() == 3);
    CHECK(row.as_list()[2].is_integer());
    CHECK(row.as_list()[2].as_integer() == 1000);
    failure(ErrorKind::not_found, [&] { row.as_list()[3]; });
    CHECK(model.by_id(1)[2].as_boolean());
}

TEST_CASE("lists are packed in every usual spelling") {
    for (const std::string_view row : {"(1.,-2.5,3.E-105)", "( 1.5E+12 , 0.E0 )", "(\r\n-7\r\n)", "-0.25", "123456"}) {
        for (const std::string_view comma : {",", ", ", "\n,", ",\r\n\t"}) {
            CAPTURE(row);
            const std::string text = long_list(400, comma, [&](std::size_t) { return row; });
            const Model model = model_with(text);
            REQUIRE(is_packed(model.by_id(1)[1]));
            for (const Value member : model.by_id(1)[1].as_list()) REQUIRE(member.raw() == row);
        }
    }
}

TEST_CASE("one irregular member anywhere gets the reading and the message that it gets in a short list") {
    for (const std::string_view odd : {"(1,2)",           "(1,2,3,4)",
                                       "(1,2),(3,4,5,6)", "()",
                                       "(1,2,)",          "(1,,3)",
                                       "(1,2,3.)",        "(1,2,$)",
                                       "(1,2,-)",         "(1,2,+3)",
                                       "(1,2,3 4)",       "(1,2,3\n4)",
                                       "(1,2,/**/3)",     "(1,2,99999999999999999999)",
                                       "1,2,3",           "((1,2,3))",
                                       "(1,2,3",          "(1,2,3))",
                                       "(1,2,3)(1,2,3)",  "(1,2,3),",
                                       "(1,2,#1)"}) {
        for (std::size_t place = 100; place < 120; place += 3) {
            CAPTURE(odd);
            const auto member = [&](std::size_t row) { return row == place ? odd : "(10,200,3)"; };
            CHECK(find_disagreement(with_frame("#1=MESH(" + long_list(119, ",", member) + ");")) == "");
        }
    }
    for (const std::string_view odd :
         {"1", ".5", "1.e5", "1.E", "1.E+", "1.E999", "1.E-9999", "1..", "1.2.3", "--1.", "1.-2", "NaN"}) {
        CAPTURE(odd);
        const auto member = [&](std::size_t index) { return index == 500 ? odd : "1.25"; };
        CHECK(find_disagreement(with_frame("#1=MESH(" + long_list(501, ",", member) + ");")) == "");
    }
}

TEST_CASE("a packed list counts towards the limit on nesting") {
    const std::string deep = "((" + triangles(200) + "))";
    CHECK(is_packed(model_with(deep, {.limits = {.nesting_depth = 4}}).by_id(1)[1].as_list()[0].as_list()[0]));
    CHECK_THROWS_AS(model_with(deep, {.limits = {.nesting_depth = 3}}), ReadError);
}

TEST_CASE("threads share one long list, and it reads the same") {
    const std::string text = triangles(20'000);
    const std::string file = with_frame("#1=MESH(" + text + ',' + text + ");\n#2=NEXT();");
    for (const unsigned threads : {1U, 2U, 5U}) {
        const Model model = io::read_model(io::bytes_of_text(file), "f", {.threads = threads}, {.piece_bytes = 500});
        REQUIRE(model.size() == 2);
        for (const Value list : model.by_id(1)) {
            REQUIRE(is_packed(list));
            std::int64_t row = 0;
            for (const Value member : list.as_list()) REQUIRE(member.as_list()[1].as_integer() == ++row);
            CHECK(row == 20'000);
        }
    }
}

TEST_CASE("an edit beside a packed list keeps its text") {
    const std::string text = triangles(500);
    Model model = model_with(text);
    model.by_id(1).set(0, "longer", Check::syntax);
    CHECK(model.by_id(1).raw() == "#1=MESH('longer'," + text + ",.T.);");
    CHECK(model.by_id(1)[1].as_list()[499].raw() == "(499,500,501)");
}

}  // namespace
}  // namespace ifcstep::test
