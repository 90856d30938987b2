#include <limits>
#include <locale>
#include <sstream>

#include "base/text/encoding.hpp"
#include "support/reading.hpp"

namespace ifcstep::test {
namespace {

/// How a new value is spelled.
std::string spelled(const Input& value) {
    Model model("OWN_SCHEMA");
    return std::string(model.create("A", {value})[0].raw());
}

std::string with_line_ends(std::string_view text, std::string_view line_end) {
    std::string changed;
    for (const char c : text) changed += c == '\n' ? line_end : std::string_view(&c, 1);
    return changed;
}

struct DecimalComma : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
};

}  // namespace

TEST_CASE("no digit is lost or added") {
    Model model = parse_data("#1=A(0.10000000000000000555,1.0E+0,+007,'a');\n");
    model.by_id(1).set(3, "b");
    CHECK(model.to_string() == with_frame("#1=A(0.10000000000000000555,1.0E+0,+007,'b');\n"));
    CHECK(spelled(0.1) == "0.1");
    CHECK(spelled(0.1 + 0.2) == "0.30000000000000004");
}

TEST_CASE("a new real is valid Part 21") {
    CHECK(spelled(100000.) == "100000.");
    CHECK(spelled(1e-5) == "1.E-05");
    CHECK(spelled(1.3e140) == "1.3E+140");
    CHECK(spelled(-0.) == "-0.");
}

TEST_CASE("every value keeps its kind") {
    const std::string data = "#1=A(1,1.,'1',IFCREAL(1.),.T.,\"0F\",*,$,(0.,0.));\n";
    CHECK(parse_data(data).to_string({.normalize = true}) == with_frame(data));
    Model model("IFC4");
    CHECK(model.create("IfcCartesianPoint", {{0, 1}}).raw() == "#1=IFCCARTESIANPOINT((0.,1.));");
    CHECK(model.create_with("IfcSIUnit", {{"UnitType", "LengthUnit"}, {"Name", "METRE"}}).raw() ==
          "#2=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);");
}

TEST_CASE("integers and ids have 64 bits") {
    CHECK(spelled(std::numeric_limits<std::int64_t>::min()) == "-9223372036854775808");
    Model model = parse_data("#9223372036854775807=A();\n");
    CHECK(model.create("!B", {*model.begin()}).raw() == "#9223372036854775808=!B(#9223372036854775807);");
    Model full = parse_data("#18446744073709551615=A();\n");
    failure(ErrorKind::limit, [&] { full.create("!B"); });
}

TEST_CASE("NaN and infinity are refused by instance and attribute") {
    const Model model = parse_data("#5=IFCCARTESIANPOINT((0.,0.));\n");
    for (const double real : {std::numeric_limits<double>::quiet_NaN(), std::numeric_limits<double>::infinity()}) {
        CHECK(failure(ErrorKind::refused, [&] {
                  model.by_id(5).set(0, {real, 0.});
              }) == "cannot set Coordinates of #5=IFCCARTESIANPOINT: a real must be finite");
    }
}

TEST_CASE("the locale changes nothing") {
    const std::locale before = std::locale::global(std::locale(std::locale(), new DecimalComma));
    Model model = parse_data("#1234567=A(1234.5);\n");
    model.create("!B", {model.by_id(1234567)[0].as_real() * 2.5, 1234567});
    std::ostringstream out;
    model.write(out);
    std::locale::global(before);
    CHECK(contains(out.str(), "#1234568=!B(3086.25,1234567);"));
}

TEST_CASE("header and data share one way to escape") {
    const std::string text = "it's C:\\a\tb é";
    const std::string escaped = R"('it''s C:\\a\X2\0009\X0\b \X2\00E9\X0\')";
    const Model model("IFC4");
    model.header().set_name(text);
    CHECK(spelled(text) == escaped);
    CHECK(contains(model.to_string(), "FILE_NAME(" + escaped));
}

TEST_CASE("a string is escaped once, however often it is saved") {
    std::string text = with_frame("#1=A($);\n");
    std::string value = "\\X2\\ 🏠 ''";
    for (int round = 0; round < 3; ++round) {
        const Model model = parse(text);
        model.by_id(1).set(0, Input());
        model.by_id(1).set(0, value);
        text = model.to_string();
        value = parse(text).by_id(1)[0].as_string();
    }
    CHECK(value == "\\X2\\ 🏠 ''");
}

TEST_CASE("the long escape is used only beyond the basic plane, and untouched strings keep theirs") {
    CHECK(spelled("αβ🏠") == R"('\X2\03B103B2\X0\\X4\0001F3E0\X0\')");
    const Model model = parse_data("#1=A('caf\\S\\i',1);\n");
    model.by_id(1).set(0, "café");
    model.by_id(1).set(1, 2);
    CHECK(model.by_id(1).raw() == "#1=A('caf\\S\\i',2);");
}

TEST_CASE("a header is kept, and a new one is complete") {
    const std::string text = file_text(fixture("cases/header-schema-lowercase-x.ifc"));
    Model model = parse(text);
    model.create("IfcWall");
    CHECK(model.to_string().starts_with(text.substr(0, text.find("#1"))));
    const Model fresh = parse(Model("ifc4x3_add2").to_string(), {.strict = true});
    CHECK(fresh.header().schemas() == std::vector<std::string>{"IFC4X3_ADD2"});
    CHECK(fresh.header().time_stamp().size() == 20);
    CHECK(contains(failure(ErrorKind::not_found, [] { Model("IFC2X3_FINAL").size(); }), "did you mean IFC2X3?"));
}

TEST_CASE("comments survive an edit, and a comma in one shifts nothing") {
    const Model model = parse_data("/* a */ #1 = A( 1 /* b, c */ , (2 /*)*/ ) ,3 ) /* d */ ; /* e */\n");
    model.by_id(1).set(1, "x");
    model.by_id(1).set(2, 4);
    CHECK(model.to_string() == with_frame("/* a */ #1 = A( 1 /* b, c */ , 'x' ,4 ) /* d */ ; /* e */\n"));
}

TEST_CASE("order is kept, and new instances go last in the file's own line ends") {
    for (const std::string_view line_end : {"\n", "\r\n", "\r"}) {
        Model model = parse(with_line_ends(with_frame("#9=A(1);\n  #5=B();\n#2=C(); #3=D();\n"), line_end));
        model.create("!E");
        model.by_id(9).set(0, 2);
        model.erase(model.by_id(5));
        model.erase(model.by_id(3));
        CHECK(model.to_string() == with_line_ends(with_frame("#9=A(2);\n#2=C(); \n#10=!E();\n"), line_end));
    }
}

TEST_CASE("no id is used twice") {
    Model model = parse_data("#1=A(#4);\n#2=B();\n#3=C(?);\n", {.recover = true});
    model.erase(model.by_id(2));
    CHECK(model.create("!A").id() == 5);
    model.undo();
    CHECK(model.create("!A").id() == 6);
    model.set_id_floor(100);
    CHECK(model.create("!A").id() == 100);
    CHECK(Model("IFC4").create("IfcWall").id() == 1);
}

TEST_CASE("all that was read is written, known or not") {
    const std::string data = "#1=IFCVENDORTHING(1);\n#2=(A()B(2));\n#3=broken;\n";
    Model model = parse_data(data, {.recover = true});
    model.by_id(2).set(0, 3);
    CHECK(model.to_string() == with_frame("#1=IFCVENDORTHING(1);\n#2=(A()B(3));\n#3=broken;\n"));
    CHECK(contains(model.to_string({.normalize = true}), "/* damaged: #3=broken; */"));
}

TEST_CASE("output comes in pieces, whatever its size") {
    struct Counter : std::streambuf {
        std::streamsize xsputn(const char*, std::streamsize count) override {
            largest = std::max(largest, count);
            total += count;
            return count;
        }
        std::streamsize largest = 0;
        std::streamsize total = 0;
    } counter;
    std::ostream out(&counter);
    const std::string text = with_frame("#1=A('" + std::string(std::size_t{9} << 20U, 'x') + "');\n");
    parse(text).write(out);
    CHECK(counter.total == static_cast<std::streamsize>(text.size()));
    CHECK(counter.largest < counter.total);
}

TEST_CASE("a repeated instance goes when its first is edited") {
    const Model model = parse_data("#1=A(1);\n#1=A(1);\n");
    model.by_id(1).set(0, 2);
    CHECK(model.to_string() == with_frame("#1=A(2);\n"));
}

TEST_CASE("a new instance is not lost in damage at the end") {
    const std::string whole = with_frame("#1=A();\n/* never closed\n");
    Model model = parse(whole, {.recover = true});
    model.create("!B");
    CHECK(listed_ids(parse(model.to_string(), {.recover = true})) == "1 2");
}

TEST_CASE("a wide file is written back in its encoding") {
    for (const text::WideEncoding encoding : {text::WideEncoding{2, std::endian::big}, {4, std::endian::little}}) {
        const auto widened = [&](std::string_view data) {
            std::string wide;
            text::append_as_wide(wide, "\xEF\xBB\xBF" + with_frame(data), encoding);
            return wide;
        };
        const Model model = parse(widened("#1=A('é🏠',1);\n"));
        CHECK(model.by_id(1)[0].as_string() == "é🏠");
        model.by_id(1).set(1, 2);
        CHECK(model.to_string() == widened("#1=A('é🏠',2);\n"));
    }
}

TEST_CASE("normalizing sorts, respells and completes") {
    const Model model =
        parse("ISO-10303-21;HEADER;FILE_SCHEMA('IFC4');ENDSEC;DATA;#02=a(+01,.5,1.#INF,,'é');#1=(B()c(.t.));ENDSEC;");
    CHECK(model.to_string({.normalize = true}) ==
          "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('"
          "IFC4'));\n"
          "ENDSEC;\nDATA;\n#1=(B()C(.T.));\n#2=A(1,0.5,1.E999,$,'\\X2\\00E9\\X0\\');\nENDSEC;\nEND-ISO-10303-21;\n");
}

TEST_CASE("a subset keeps ids and bytes") {
    const Model model = parse_data("#1=A( 1 );\n#2=B();\n#3=C(#2)\n");
    const Model part = model.subset(std::vector{model.by_id(3), model.by_id(1), model.by_id(3)});
    CHECK(part.to_string() == with_frame("#1=A( 1 );\n#3=C(#2);\n"));
    CHECK(part.schema().name() == "IFC4");
    failure(ErrorKind::refused, [&] { part.subset(std::vector{model.by_id(1)}); });
}

}  // namespace ifcstep::test
