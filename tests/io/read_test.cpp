#include <ifcstep/stream.hpp>

#include <algorithm>
#include <sstream>

#include "support/reading.hpp"

namespace ifcstep::test {
namespace {

std::string many_points(std::size_t count) {
    std::string data;
    for (std::size_t id = 1; id <= count; ++id)
        data += '#' + std::to_string(id) + "=IFCCARTESIANPOINT((0.,1.5,-2.25E-3));\n";
    return with_frame(data);
}

/// The ids that recovery yields, then the messages.
std::string recovered(std::string_view data) {
    const Model model = parse_data(data, {.recover = true});
    CHECK(model.to_string() == with_frame(data));
    return listed_ids(model) + " | " + listed_rules(model.diagnostics());
}

}  // namespace

TEST_CASE("damage is thrown with its place and the source line") {
    try {
        parse_data("#1=A(1);\n#2=B('é',\x1B 2);\n", {.file_name = "a.ifc"});
        FAIL("nothing was thrown");
    } catch (const ReadError& error) {
        CHECK(error.recoverable());
        CHECK(error.diagnostic().id == Id{2});
        CHECK(render(error.diagnostic()) ==
              "a.ifc:9:10: error: #2: expected a value\n  #2=B('é',\\x1B 2);\n           ^\n");
    }
}

TEST_CASE("a long line is cut to the place of the fault") {
    const std::string padding(5000, ' ');
    const Diagnostic warning = parse_data("#1=A(" + padding + "1E5" + padding + ");\n").diagnostics().at(0);
    CHECK(warning.column == 5006);
    CHECK(warning.excerpt.size() < 140);
    CHECK(warning.excerpt.substr(warning.caret, 3) == "1E5");
}

TEST_CASE("recovery yields every sound instance") {
    CHECK(recovered("#1=A(1,\n#2=B();\n") == "2 | 9:1 syntax");
    CHECK(recovered("#1=A((1)#2=B();\n") == "2 | 8:9 syntax");
    CHECK(recovered("#1=A('open);#2=B('x');#3=C();\n") == "2 3 | 8:6 unclosed-string");
    CHECK(recovered("#1=A(?);\n#2=B(?);\n#3=C();\n") == "3 | 8:6 syntax, 9:6 syntax");
    CHECK(recovered("#1=A(?);\n/*\n#2=B();\n*/\n#3=C();\n") == "3 | 8:6 syntax");
    CHECK(recovered("junk#1=A();\n") == "1 | 8:1 stray-text");
    CHECK(recovered("#1=&SCOPE\n#2=A();\nENDSCOPE B(#2);\n") == "2 | 8:4 scope, 10:1 stray-text");
    CHECK(recovered("#1=A(#18446744073709551616);\n") == " | 8:6 id-overflow");
    CHECK(recovered("#2=A(1);\n#1=A();\n#2=A( 01 );\n#2=A(2);\n") == "2 1 | 10:1 repeated-instance, 11:1 duplicate-id");
}

TEST_CASE("a long instance is compared with each that reuses its id") {
    const std::string text(300, 'x');
    CHECK(recovered("#1=A('" + text + "');\n#1=A('y');\n#1=A( '" + text + "' );\n") ==
          "1 | 9:1 duplicate-id, 10:1 repeated-instance");
}

TEST_CASE("a few stray bytes between sections lose nothing, but more might") {
    std::string text = with_frame("#1=A();\n");
    text.insert(text.find("\nDATA;"), "`");
    CHECK(listed_rules(parse(text).diagnostics()) == "6:8 stray-bytes");
    failure(ErrorKind::syntax, [&] { parse(text.insert(text.find('`'), "#2=")); });
    CHECK(recovered("#1=A();\n#2\n") == "1 | 10:1 syntax");
}

TEST_CASE("a file whose start is lost can be recovered") {
    const Model model = parse("5.,1.));\n#7=A();\nENDSEC;\nEND-ISO-10303-21;\n", {.recover = true});
    CHECK(listed_ids(model) == "7");
    CHECK(model.diagnostics().at(0).rule == "missing-start-marker");
}

TEST_CASE("what is no Part 21 file cannot be recovered") {
    CHECK(contains(failure(ErrorKind::syntax, [] { parse("\x1F\x8B\x08", {.recover = true}); }), "gzip"));
    CHECK(contains(failure(ErrorKind::syntax, [] { parse("<html>\n#1=A();", {.recover = true}); }), "HTML"));
    CHECK(contains(failure(ErrorKind::io, [] { read("no/such.ifc"); }), "no/such.ifc"));
    failure(ErrorKind::io, [] { read(fixture("cases")); });
}

TEST_CASE("strict takes a warning as an error") {
    CHECK(parse_data("#1=A(1E5);\n").diagnostics().at(0).severity == Severity::warning);
    CHECK(contains(failure(ErrorKind::syntax, [] { parse_data("#1=A(1E5);\n", {.strict = true}); }), ":8:6: error"));
}

TEST_CASE("the sections of edition 3 are read and kept") {
    std::string text = with_frame("#1=A(#20,@21,#PI,@E);\n");
    text.insert(text.find("DATA;"),
                "ANCHOR;\n<a;#/*>=(#1,'é;'){note:1};\nENDSEC;\nREFERENCE;\n#20=<b.stp#c>;\n@21=<b.stp#d>;\nENDSEC;\n");
    text += "SIGNATURE;\nAb+/ENDSECx==\nENDSEC;\n";
    Model model = parse(text);
    CHECK(listed_rules(model.diagnostics()) == "");
    CHECK(dumped(model.by_id(1)[1]) == R"({"external":"@21"})");
    CHECK(model.to_string() == text);
    CHECK(contains(model.to_string({.normalize = true}), R"(<a;#/*>=(#1,'\X2\00E9\X0\;'){note:1};)"));
    CHECK(model.create("B", {}, Check::syntax).id() == 22);
}

TEST_CASE("nesting is limited") {
    const auto nested = [](std::size_t depth) {
        return "#1=A(" + std::string(depth, '(') + std::string(depth, ')') + ");\n";
    };
    CHECK(parse_data(nested(128)).size() == 1);
    CHECK(contains(failure(ErrorKind::limit, [&] { parse_data(nested(129)); }), "limit of 128"));
    failure(ErrorKind::limit, [&] { parse_data(nested(2), {.limits = {.nesting_depth = 1}}); });
    const Model deepest = parse_data(nested(1000), {.limits = {.nesting_depth = 1'000'000}});
    CHECK(deepest.by_id(1)[0].raw().size() == 2000);
    failure(ErrorKind::limit, [&] { parse_data(nested(100'000), {.limits = {.nesting_depth = 1'000'000}}); });
}

TEST_CASE("diagnostics past the limit are counted") {
    const Model model = parse_data("#1=A(1E5);#2=A(1E5);#3=A(1E5,'\\');\n", {.limits = {.diagnostics = 2}});
    CHECK(model.diagnostics().size() == 2);
    CHECK(model.diagnostic_counts() ==
          std::vector<DiagnosticCount>{{Severity::warning, "odd-real", 3}, {Severity::warning, "lone-backslash", 1}});
}

TEST_CASE("records of every size and ids of every width are stored") {
    std::string members;
    for (int member = 0; member < 70'000; ++member) members += std::to_string(member) + ',';
    const Model model = parse_data("#18446744073709551615=A((" + members + "#4294967295));\n#4294967295=B('" +
                                   std::string(5000, 'x') + "',2);\n#1=" + std::string(100, 'C') + "();\n");
    const List list = model.by_id(18446744073709551615U)[0].as_list();
    CHECK(list.size() == 70'001);
    CHECK(list[69'999].as_integer() == 69'999);
    CHECK(list[70'000].as_instance()[1].as_integer() == 2);
    CHECK(model.by_id(1).type_name().size() == 100);
}

TEST_CASE("a model of many slices is the same on any number of threads") {
    std::string text = many_points(60'000);
    text.insert(text.find("#40000="), "#7=IFCDIRECTION((1E0));\n");
    for (const unsigned threads : {1U, 4U}) {
        const Model model = parse(text, {.recover = true, .threads = threads});
        CHECK(model.size() == 60'000);
        CHECK(model.type_counts().size() == 1);
        CHECK(model.by_id(59'999).id() == 59'999);
        CHECK(listed_rules(model.diagnostics()) == "40007:1 duplicate-id, 40007:18 odd-real");
    }
}

TEST_CASE("progress rises to the whole, and can cancel") {
    const std::string text = many_points(30'000);
    std::vector<std::uint64_t> steps;
    const Model model = parse(text, {.threads = 1, .progress = [&](std::uint64_t done, std::uint64_t total) {
                                         steps.push_back(done);
                                         return total == text.size();
                                     }});
    CHECK(steps.size() > 3);
    CHECK(std::is_sorted(steps.begin(), steps.end()));
    CHECK(steps.back() == text.size());

    const Progress cancel = [](std::uint64_t, std::uint64_t) { return false; };
    std::istringstream in(text);
    failure(ErrorKind::cancelled, [&] { parse(text, {.progress = cancel}); });
    failure(ErrorKind::cancelled, [&] { stream(in, [](Instance) {}, {.progress = cancel}); });
    failure(ErrorKind::cancelled, [&] { model.to_string({.progress = cancel}); });
}

TEST_CASE("a stream of unknown length is read whole") {
    const std::string text = many_points(70'000);
    std::istringstream in(text);
    CHECK(read(in).to_string() == text);
}

}  // namespace ifcstep::test
