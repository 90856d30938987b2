#include <filesystem>

#include "base/text/concat.hpp"
#include "repairing.hpp"

namespace ifcstep::test::repairs {

TEST_CASE("repair corrects a damaged record that has one reading") {
    const auto corrected = [](const std::string& record) {
        const std::string data = repaired_data(record + '\n');
        return data.substr(0, data.size() - 1);
    };
    CHECK(corrected("#1=IFCORGANIZATION($,'A' 'B',$$);") == "#1=IFCORGANIZATION($,'A' ,'B',$,$);");
    CHECK(corrected("#1=IFCORGANIZATION($,'the 'big' one',$,$,$);") ==
          "#1=IFCORGANIZATION($,'the ''big'' one',$,$,$);");
    CHECK(corrected("#1=IFCORGANIZATION($,'Open,$,$,$);") == "#1=IFCORGANIZATION($,'Open',$,$,$);");
    CHECK(corrected("#1=IFCPROPERTYSINGLEVALUE('N',$,IFCTEXT('it's'),$);") ==
          "#1=IFCPROPERTYSINGLEVALUE('N',$,IFCTEXT('it''s'),$);");
    CHECK(corrected("#1=IFCPROPERTYSINGLEVALUE('N',$,IFCREAL(2,5),$);") ==
          "#1=IFCPROPERTYSINGLEVALUE('N',$,IFCREAL(2.5),$);");
    CHECK(corrected("#1=IFCDIRECTION((1.,2.)));") == "#1=IFCDIRECTION((1.,2.));");
    CHECK(corrected("#1=IFCDIRECTION((1. 2.));\n#2=IFCVECTOR(#1 1.);") ==
          "#1=IFCDIRECTION((1. ,2.));\n#2=IFCVECTOR(#1 ,1.);");
    CHECK(corrected("#1 IFCDIRECTION((1.,2.));") == "#1 =IFCDIRECTION((1.,2.));");
}

TEST_CASE("repair makes a comment of damage that has no reading, or several") {
    for (const std::string record :
         {"#1=IFCPROPERTYSINGLEVALUE('N',$,IFCREAL(2,500),$);", "#1=IFCDIRECTION((1.25.5,3.));",
          "#1=IFCDIRECTION((1.,2.)", "#1=IFCDIRECTION((1 000.,2.));", "IFCDIRECTION((1.,2.));",
          "#1=IFCPOLYLINE((#2#2));", "#1=IFCPOLYLINE((#7#7));", "#2=IFCDIRECTION((0.,1.));"}) {
        const std::string sound = "#2=IFCDIRECTION((1.,0.));\n";
        const RepairResult result = repaired(with_frame(sound + record + '\n'));
        CHECK(result.model.to_string() == with_frame(text::concat(sound, "/* damaged: ", record, " */\n")));
        CHECK(contains(result.report.changes.at(0).message, "line 9: this is now a comment: " + record));
        CHECK(result.report.unresolved.size() == 1);
    }
    CHECK(repaired_data("text */ #x\n") == "/* damaged: text * / #x */\n");
}

TEST_CASE("repair corrects a damaged header record") {
    std::string text = with_frame("");
    text.insert(text.find("FILE_NAME('") + 11, "Bob's ");
    CHECK(repaired(text).model.header().name().starts_with("Bob's "));
}

TEST_CASE("repair gives an end to a file that is cut anywhere") {
    const std::string data = "#1=IFCORGANIZATION($,'A',$,$,$); /* c */\n#2=IFCDIRECTION((1.,0.));\n";
    const std::string whole = with_frame(data);
    for (std::size_t length = whole.find("ENDSEC;"); length < whole.rfind("END-ISO"); length += 3) {
        INFO(whole.substr(0, length));
        const Model cut = parse(whole.substr(0, length), {.recover = true});
        const RepairResult result = repair(cut, {.with_warnings = true});
        const Model reopened = parse(result.model.to_string(), {.strict = true});
        CHECK(reopened.size() == cut.size());
        CHECK(result.report.unresolved.empty() == validate(cut).is_valid());
    }
}

TEST_CASE("repair brings instances that follow the end marker into the data") {
    const std::string first = "#1=IFCDIRECTION((1.,0.));\n";
    const std::string second = "#2=IFCDIRECTION((0.,1.));\n";
    CHECK(repaired(with_frame(first) + second).model.to_string() == with_frame(first + second));
}

TEST_CASE("repair writes what the reader warns of properly, unless the model is valid") {
    const std::string odd =
        "#1=IFCORGANIZATION(,'C:\\x','\xE9',$,$,) // why\n#2=IFCDIRECTION((1E2,.5));;\n#2=IFCDIRECTION((1E2,.5));\n";
    const std::string proper =
        "#1=IFCORGANIZATION($,'C:\\\\x','\\X2\\00E9\\X0\\',$,$); /* why */\n#2=IFCDIRECTION((100.,0.5));\n";
    CHECK(repaired_data(odd + "#3=IFCDIRECTION((1,0));\n") == proper + "#3=IFCDIRECTION((1.,0.));\n");

    const RepairResult kept = repaired(with_frame(odd));
    CHECK(kept.report.changes.empty());
    CHECK(kept.report.unresolved.empty());
    CHECK(contains(rules_of(kept.report.warnings), "lone-backslash"));
    CHECK(repair(parse(with_frame(odd)), {.with_warnings = true}).model.to_string() == with_frame(proper));
}

TEST_CASE("repair completes the header, but guesses no schema") {
    const auto header_of = [](const std::string& records) {
        const std::string saved =
            repaired("ISO-10303-21;\nHEADER;\n" + records + "ENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n")
                .model.to_string();
        const std::size_t first = saved.find("HEADER;\n") + 8;
        return saved.substr(first, saved.find("ENDSEC;") - first);
    };
    const std::string name = "FILE_NAME('','',(''),(''),'','','');\n";
    CHECK(header_of("FILE_SCHEMA('IFC4');\nFILE_DESCRIPTION('d');\n") ==
          "FILE_DESCRIPTION(('d'),'2;1');\n" + name + "FILE_SCHEMA(('IFC4'));\n");
    CHECK(header_of("FILE_DESCRIPTION((),'2;1');\nFILE_NAME($,(''),($));\nFILE_SCHEMA(());\n") ==
          "FILE_DESCRIPTION((''),'2;1');\n" + name + "FILE_SCHEMA(());\n");
}

TEST_CASE("repair keeps the line ends and the byte-order mark") {
    const auto with_crlf = [](const std::string& data) {
        std::string text = "\xEF\xBB\xBF";
        for (const char c : with_frame(data)) text += c == '\n' ? "\r\n" : std::string(1, c);
        return text;
    };
    const std::string broken =
        with_crlf("#1= IFCDIRECTION ( (1, /* y */ 0) );\n" + rooted(2, "IFCPROPERTYSET") + "());\n");
    CHECK(repaired(broken.substr(0, broken.rfind("ENDSEC;"))).model.to_string() ==
          with_crlf("#1= IFCDIRECTION ( (1., /* y */ 0.) );\n"));
}

TEST_CASE("every case that can be read opens without recovery once it is repaired") {
    std::size_t repaired_cases = 0;
    for (const auto& entry : std::filesystem::directory_iterator(fixture("cases"))) {
        if (entry.path().extension() != ".ifc") continue;
        INFO(entry.path().filename().string());
        std::optional<Model> model;
        try {
            model = read(entry.path(), {.recover = true});
        } catch (const Error&) {
            continue;
        }
        const RepairResult result = repair(*model, {.with_warnings = true});
        if (result.report.changes.empty()) continue;
        ++repaired_cases;
        const Model reopened = parse(result.model.to_string());
        CHECK(reopened.size() >= model->size());
        CHECK(repair(reopened, {.with_warnings = true}).report.changes.empty());
    }
    CHECK(repaired_cases > 50);
}

}  // namespace ifcstep::test::repairs
