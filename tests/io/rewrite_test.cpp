#include "io/write/rewrite.hpp"

#include <ifcstep/print.hpp>

#include <algorithm>
#include <filesystem>
#include <limits>

#include "base/text/encoding.hpp"
#include "io/archives.hpp"
#include "support/reading.hpp"

namespace ifcstep::test::rewriting {
namespace {

using io::RecordEdit;
using io::Rewrite;
using Edit = std::function<void(Instance, RecordEdit&)>;

Model recovered(std::string_view text) { return parse(text, {.recover = true}); }

std::string rewritten(std::string_view text, const Rewrite& plan) {
    return io::rewrite(recovered(text), plan).to_string();
}

/// What becomes of the DATA section.
std::string data_after(std::string_view data, const Rewrite& plan) {
    const std::string text = rewritten(with_frame(data), plan);
    const std::size_t first = text.find("DATA;\n") + 6;
    return text.substr(first, text.rfind("ENDSEC;") - first);
}

std::string edited(std::string_view data, const Edit& edit) { return data_after(data, {.records = {edit}}); }

Edit dropping(Id id) {
    return [id](Instance instance, RecordEdit& edit) {
        if (instance.id() == id) edit.drop();
    };
}

Id plus_100(Id id) { return id + 100; }

std::optional<std::string> no_text(std::string_view) { return ""; }

std::string replaced(std::string text, std::string_view part, std::string_view by) {
    for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; at += by.size())
        text.replace(at, part.size(), by);
    return text;
}

std::vector<std::string> odd_files() {
    std::vector<std::string> texts;
    for (const auto& entry : std::filesystem::directory_iterator(fixture("cases"))) {
        if (!entry.is_regular_file() || entry.file_size() > 20'000) continue;
        try {
            std::string text = file_text(entry.path());
            recovered(text);
            texts.push_back(std::move(text));
        } catch (const Error&) {
            continue;
        }
    }
    REQUIRE(texts.size() > 50);
    return texts;
}

std::string values_of(const Model& model) {
    std::string values;
    for (const Instance instance : model) values += dumped(instance);
    return values;
}

}  // namespace

TEST_CASE("a rewrite drops and replaces records, and keeps all other bytes") {
    CHECK(edited("#1=A();\n  #2=B(); \n#3=C(); /* c */\n", dropping(2)) == "#1=A();\n#3=C(); /* c */\n");
    CHECK(edited("#1=A();#2=B();\n", dropping(2)) == "#1=A();\n");
    CHECK(edited("#1 = A( 1.0 );\n", [](Instance, RecordEdit& edit) { edit.replace("#7=B();"); }) == "#7=B();\n");
    CHECK(edited("#1=A();\n", [](Instance, RecordEdit& edit) { edit.add_after("#2=B();"); }) == "#1=A();\n#2=B();\n");
}

TEST_CASE("a rewrite changes parts of a record") {
    const std::string_view record = "#1 = a( 1.0 , /* x */ (#2,T('t')), $ );\n";
    CHECK(edited(record, [](Instance, RecordEdit& edit) { edit.set(2, "'z'"); }) ==
          "#1 = a( 1.0 , /* x */ (#2,T('t')), 'z' );\n");
    CHECK(edited(record, [](Instance it, RecordEdit& edit) { edit.set(it[1].as_list()[1].unwrapped(), "''"); }) ==
          "#1 = a( 1.0 , /* x */ (#2,T('')), $ );\n");
    CHECK(edited(record, [](Instance it, RecordEdit& edit) {
              edit.set(1, "1");
              edit.set(1, "2");
              edit.set(it[1].as_list()[0], "3");
              edit.set(4, "4");
              edit.rename("B");
          }) == "#1 = B( 1.0 , /* x */ 2, $ ,$,4);\n");
    CHECK(edited(record, [](Instance, RecordEdit& edit) { edit.truncate(1); }) == "#1 = a( 1.0);\n");
    CHECK(edited("#1=A();\n", [](Instance, RecordEdit& edit) { edit.set(0, "1"); }) == "#1=A(1);\n");
    CHECK(edited("#1=A(1,,3);\n", [](Instance, RecordEdit& edit) { edit.set(1, "2"); }) == "#1=A(1,2,3);\n");
}

TEST_CASE("ids are mapped in records and links, but not in strings, comments or addresses") {
    CHECK(data_after("#1=A('#1',(#2,T(#1)),/* #1 */#9);\n#2=(B(#1)C(#\n2));\n", {.records = {{}, plus_100}}) ==
          "#101=A('#1',(#102,T(#101)),/* #1 */#109);\n#102=(B(#101)C(#102));\n");
    const auto file = [](std::string_view links, std::string_view data) {
        return replaced(with_frame(data), "DATA;", std::string(links) + "DATA;");
    };
    CHECK(rewritten(file("ANCHOR;\n<a>=(#1,'#1',<b#1>){t:#1};\nENDSEC;\nREFERENCE;\n#2=<b#2>;\n@3=<c>;\nENDSEC;\n",
                         "#1=A(#2,@3);\n"),
                    {.records = {{}, plus_100}}) ==
          file("ANCHOR;\n<a>=(#101,'#1',<b#1>){t:#101};\nENDSEC;\nREFERENCE;\n#102=<b#2>;\n@103=<c>;\nENDSEC;\n",
               "#101=A(#102,@103);\n"));
    const Edit set_first = [](Instance, RecordEdit& edit) { edit.set(0, "#5"); };
    CHECK(data_after("#1=A(#1,#1);\n", {.records = {set_first, plus_100}}) == "#101=A(#5,#101);\n");
}

TEST_CASE("appended records get the line ends and the encoding of the result") {
    const Model other = parse_data("#1=B('\xE9',\n#2) /* \xE9 */;\n#2=C('é')\n#3=D();\n");
    const Rewrite plan{.appended = {{&other, {dropping(3), plus_100}}}, .new_records = {"#200=E();"}};
    CHECK(rewritten(replaced(with_frame("#1=A('ü');\n"), "\n", "\r\n"), plan) ==
          replaced(with_frame("#1=A('ü');\n#101=B('\\X2\\00E9\\X0\\',\n#102) ;\n#102=C('é');\n#200=E();\n"), "\n",
                   "\r\n"));
    CHECK(contains(data_after("", plan), "#102=C('\\X2\\00E9\\X0\\');"));

    std::string value;
    io::append_mapped(value, parse_data("#1=A((1.0,// c\n#2,'\xE9'));\n").by_id(1)[0], plus_100);
    CHECK(value == "(1.0,#102,'\\X2\\00E9\\X0\\')");
}

TEST_CASE("records are appended to the last DATA section, or to a new one") {
    const Rewrite plan{.new_records = {"#9=N();"}};
    CHECK(data_after("#1=A();\nENDSEC;\nDATA('b',('S'));\n#2=B();", plan) ==
          "#1=A();\nENDSEC;\nDATA('b',('S'));\n#2=B();\n#9=N();\n");
    CHECK(rewritten(replaced(with_frame(""), "DATA;\nENDSEC;\n", ""), plan) == with_frame("#9=N();\n"));
}

TEST_CASE("a rewrite drops comments wherever they stand") {
    const std::string clean = replaced(with_frame("#1=A('/* s */',1);\n#2=B(); \n"), "DATA;",
                                       "ANCHOR;\n<a>=<http://b/*c*/>;\nENDSEC;\nDATA;");
    std::string text = "/* it's */\n" + replaced(clean, "',1)", "',/* c */1)");
    text = replaced(replaced(text, "B(); ", "B(); // it's"), "<a>=", "<a>=/* c */");
    text = replaced(text, "FILE_NAME(", "  /* two\nlines */\nFILE_NAME(/* c */") + "SIGNATURE;\nab//cd=\nENDSEC;\n";
    CHECK(rewritten(text, {.drops_comments = true}) == clean);
}

TEST_CASE("damage is kept, dropped or replaced") {
    const std::string_view data = "#1=A();\n#2=B(;\n#3=C();\n";
    CHECK(data_after(data, {.records = {{}, plus_100}}) == "#101=A();\n#2=B(;\n#103=C();\n");
    CHECK(data_after(data, {.edit_damage = no_text}) == "#1=A();\n#3=C();\n");
    CHECK(data_after(data, {.edit_damage = [](std::string_view) { return "#2=B();\n"; }}) ==
          "#1=A();\n#2=B();\n#3=C();\n");
}

TEST_CASE("a record that reuses an id never becomes the instance") {
    CHECK(edited("#1=A(1);\n#1=A(1);\n", dropping(1)).empty());
    CHECK(data_after("#1=A(1);\n#1=A(1);\n", {.records = {{}, plus_100}}) == "#101=A(1);\n#101=A(1);\n");
    CHECK(edited("#1=A(1);\n#1=A('*/');\n", dropping(1)) == "/* #1=A('* /'); */\n");
    Model model = recovered(with_frame("#1=A(1);\n#1=A(2);\n"));
    model.erase(model.by_id(1));
    CHECK(model.to_string() == with_frame("/* #1=A(2); */\n"));
    CHECK(model.clone().to_string() == model.to_string());
}

TEST_CASE("a rewrite refuses what would not read back") {
    const Model model = parse_data("#1=A(1);\n#2=A(2);\n");
    CHECK(contains(failure(ErrorKind::refused, [&] { io::rewrite(model, {.new_records = {"#3=A(;"}}); }), "#3=A("));
    failure(ErrorKind::refused, [&] { io::rewrite(model, {.records = {{}, [](Id) { return Id{1}; }}}); });
    failure(ErrorKind::cancelled, [&] { model.clone([](std::uint64_t, std::uint64_t) { return false; }); });
}

TEST_CASE("a rewritten model gives no id twice") {
    Model model = io::rewrite(parse_data("#1=A(#6,#20);\n#5=A();\n"), {.records = {dropping(5)}});
    CHECK(io::first_free_id(model, 13) == 7);
    CHECK(io::first_free_id(model, 14) == 21);
    CHECK(io::highest_named_id(model) == 20);
    failure(ErrorKind::limit, [&] { io::first_free_id(model, std::numeric_limits<Id>::max()); });
    CHECK(model.create("!B").id() == 7);
    io::forget_history(model);
    CHECK_FALSE(model.undo());
}

TEST_CASE("a rewrite keeps the archive and the encoding") {
    const auto archive = [](std::string_view data) {
        return archive_of({{"a.ifc", "\xEF\xBB\xBF" + with_frame(data)}, {"note.txt", "text"}});
    };
    const Model model = parse(archive("#1=A();\n#2=A();\n"));
    CHECK(model.clone().to_string({.zip = true}) == archive("#1=A();\n#2=A();\n"));
    const Model smaller = io::rewrite(model, {.records = {dropping(1)}}).clone();
    CHECK(files_in(smaller.to_string({.zip = true})) == files_in(archive("#2=A();\n")));
    CHECK(files_in(io::rewrite(model, {.drops_archive = true}).to_string({.zip = true})).size() == 1);

    std::string wide;
    text::append_as_wide(wide, "\xEF\xBB\xBF" + with_frame("#1=A('é');\n"), {});
    CHECK(parse(wide).clone().to_string() == wide);
}

TEST_CASE("a rewrite can change the schema") {
    const Edit rename = [](Instance record, RecordEdit& edit) {
        if (record.type_name() == "FILE_SCHEMA") edit.set(0, "('IFC2X3')");
    };
    const std::shared_ptr<const Schema> schema(std::shared_ptr<void>(), &Schema::builtin("IFC2X3"));
    const Model old_model = io::rewrite(parse_data(""), {.edit_header = rename, .schema = schema});
    CHECK(old_model.to_string() == with_frame("", "IFC2X3"));
    CHECK(old_model.clone().schema().name() == "IFC2X3");
}

TEST_CASE("a clone of any odd file is saved as the file is, edited or not") {
    for (const std::string& text : odd_files()) {
        CAPTURE(text);
        Model model = recovered(text);
        CHECK(model.clone().to_string() == model.to_string());
        CHECK(listed_rules(model.clone().diagnostics()) == listed_rules(model.diagnostics()));
        CHECK(io::rewrite(model, {}).diagnostics().empty());
        if (!model.empty()) model.erase(*model.begin());
        model.create("!NEW");
        model.header().set_name("edited");
        CHECK(model.clone().to_string() == model.to_string());
        CHECK_FALSE(model.clone().undo());
    }
}

TEST_CASE("any odd file keeps its values without its comments and damage, and gets whole markers") {
    for (const std::string& text : odd_files()) {
        CAPTURE(text);
        const Model model = recovered(text);
        const Rewrite plan{.edit_damage = no_text, .drops_comments = true, .completes_markers = true};
        const Model clean = parse(io::rewrite(model, plan).to_string());
        CHECK(values_of(clean) == values_of(model));
        for (const Diagnostic& left : clean.diagnostics()) {
            for (const std::string_view word : {"marker", "section-start", "section-end", "comment"})
                CHECK_MESSAGE(!contains(left.rule, word), left.rule);
        }
    }
}

TEST_CASE("the statements beside the instances can be replaced") {
    const auto file = [](std::string_view anchor, std::string_view data) {
        return replaced(with_frame(data), "DATA;", "ANCHOR;\n" + std::string(anchor) + "\nENDSEC;\nDATA;");
    };
    const auto hide = [](std::string_view statement) { return replaced(std::string(statement), "x", "y"); };
    CHECK(rewritten(file("<x>=#1;", "#1=A('x');\n#1=A('xx');\n"), {.edit_damage = no_text, .edit_statement = hide}) ==
          file("<y>=#1;", "#1=A('x');\n#1=A('yy');\n"));
}

TEST_CASE("a long rewrite is the same on any number of threads") {
    std::string data;
    std::string expected;
    for (Id id = 1; id <= 9000; ++id) {
        data += "  #" + std::to_string(id) + "=A(#1);\n/* c */\n" + (id % 1024 == 0 ? "#0=(;\n" : "");
        if (id % 3 != 0) expected += "  #" + std::to_string(id + 100) + "=A(#101);\n";
    }
    const Edit thin_out = [](Instance instance, RecordEdit& edit) {
        if (instance.id() % 3 == 0) edit.drop();
    };
    const ScratchFolder folder;
    write_file(folder / "long.ifc", with_frame(data));
    for (const unsigned threads : {1U, 3U}) {
        const Model model = read(folder / "long.ifc", {.recover = true, .threads = threads, .map_file = true});
        std::vector<std::uint64_t> told;
        const Progress progress = [&](std::uint64_t done, std::uint64_t) { return told.push_back(done), true; };
        const Rewrite plan{
            .records = {thin_out, plus_100}, .edit_damage = no_text, .drops_comments = true, .progress = progress};
        CHECK(io::rewrite(model, plan).to_string() == with_frame(expected));
        CHECK(told.size() > 4);
        CHECK(std::is_sorted(told.begin(), told.end()));
    }
}

}  // namespace ifcstep::test::rewriting
