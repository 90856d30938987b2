#include <filesystem>

#include "base/text/concat.hpp"
#include "ops/anonymize/anonymized.hpp"

namespace ifcstep::test::anonymity {
namespace {

std::string anonymized_file(std::string_view text, const AnonymizeOptions& options = {}) {
    return anonymize(parse(text, {.recover = true}), options).model.to_string();
}

TEST_CASE("anonymize: every odd file keeps its instances, its lines and its findings") {
    int files = 0;
    for (const auto& entry : std::filesystem::directory_iterator(fixture("cases"))) {
        if (entry.path().extension() != ".ifc") continue;
        std::optional<Model> model;
        try {
            model = read(entry.path(), {.recover = true});
        } catch (const Error&) {
            continue;
        }
        CAPTURE(entry.path());
        ++files;
        const AnonymizeResult result = anonymize(*model);
        const Model saved = parse(result.model.to_string(), {.recover = true});
        CHECK(saved.size() == model->size());
        const auto faults = [](const Model& each) {
            std::string out;
            for (const Diagnostic& fault : each.diagnostics()) {
                if (fault.rule != "line-comment") out += text::concat(fault.line, ' ', fault.rule, ' ');
            }
            return out;
        };
        CHECK(faults(saved) == faults(*model));
    }
    CHECK(files > 140);
}

TEST_CASE("anonymize: the header, comments and the sections of edition 3") {
    const std::string result = anonymized_file(
        "ISO-10303-21; /* Licensed to\nQuilla */\nHEADER;\n"
        "FILE_DESCRIPTION(('ViewDefinition [CoordinationView] Quillb','Quillc'),'2;1');\n"
        "FILE_NAME('Quilld.ifc','2021-03-04T05:06:07',('Quille'/* Quillf */),('Quillg'),'Zorb 2','For "
        "Quille','Quillh');\n"
        "FILE_SCHEMA(('IFC4'));\n!NOTE('Quilli');\nENDSEC;\n"
        "ANCHOR;\n<Quille>=#1 /* Quillj */ {note:'Quillk'};\nENDSEC;\n"
        "REFERENCE;\n#9=<Quilll.ifc#door>;\n#8=<#Quille>;\nENDSEC;\n"
        "DATA('Quillm',('IFC4'));\n#1=IFCMATERIAL(/* Quilln */'/* Oak */',$,$); // Quillo\nENDSEC;\nEND-ISO-10303-21;\n"
        "SIGNATURE;\nQuillp==\nENDSEC;\n");
    CHECK(!contains(result, "Quill"));
    for (const std::string_view part : {"(('ViewDefinition [CoordinationView]','Text1'),'2;1');",
                                        "'1970-01-01T00:00:00',('Person3'),", "'Zorb 2','For Person3'", "<Person3>=#1 ",
                                        "#8=<#Person3>;", "#door>;", ",('IFC4'));\n#1=IFCMATERIAL('/* Oak */',$,$);"})
        CHECK_MESSAGE(contains(result, part), part, " in ", result);
}

TEST_CASE("anonymize: damage keeps its shape and loses its words") {
    const std::string result = anonymized_file(
        with_frame("#1=IFCPERSON($,'O'Quill','Flat #12',.T.,51.5E3,#2);\n#2=IFCMATERIAL('For Quill',$,$);\n"
                   "#2=IFCPERSON($,'Feather',$,$,$,$,$,$);\n") +
        "Sent by Feather\n");
    CHECK(contains(result, "#1=IFCPERSON($,'x'x','x #0',.T.,0.0E0,#2);\n#2=IFCMATERIAL('For Person"));
    CHECK(contains(result, "#2=IFCPERSON($,'Person1',"));
    CHECK(result.ends_with("END-ISO-10303-21;\nx x x\n"));
}

TEST_CASE("anonymize: damage that blanking would heal is dropped") {
    const std::string text = with_frame("#1=IFCVERTEX();\n#2=IFCVERTEXPOINT(/**/#99999999999999999999);");
    const AnonymizeResult result = anonymize(parse(text, {.recover = true}));
    CHECK(parse(result.model.to_string()).size() == 1);
    CHECK(listed(result.report.warnings) == "damage");
}

TEST_CASE("anonymize: unknown entities, complex instances and records of the wrong length") {
    const AnonymizeResult result =
        anonymize(model_of("#1=IFCGADGET('2O2Fr$t4X7Zf8NOew3FLOH','Quilla',(IFCLABEL('Quillb')),2.5,\"0FF\");"
                           "#2=IFCMAPCONVERSION($,$,458657.,5438232.,1.,$,$,$);"
                           "#3=(IFCADDRESS($,'Quillc',$)IFCTELECOMADDRESS(('Quilld'),$,$,$,$)OWN('Quille'));"
                           "#4=IFCPERSON('Quillf');#5=IFCORGANIZATION($,'Quillg',$,$,$,'Quillh');"
                           "#6=IFCSITE('2O2Fr$t4X7Zf8NOew3FLO6',$,$,$,$,$,$,(51,28,40),(7,1,2));"
                           "#7=IFCPERSON($,'Quilli'/* a */);#7=IFCPERSON($,'Quilli'/* a */);",
                           "IFC2X3"));
    const Model model = parse(result.model.to_string());
    CHECK(!contains(model.to_string(), "Quill"));
    CHECK(record(model, 1) == "#1=IFCGADGET('2O2Fr$t4X7Zf8NOew3FLOH','Text1',(IFCLABEL('Text2')),2.5,\"000\");");
    CHECK(record(model, 2) == "#2=IFCMAPCONVERSION($,$,0.,0.,0.,$,$,$);");
    CHECK(record(model, 6).ends_with("(0,0,0),(0,0,0));"));
    CHECK(listed(result.report.warnings) == "unknown-entity");
}

TEST_CASE("anonymize: a replacement has the oddities of its text") {
    const std::string data = text::concat(
        "#1=IFCPERSON('D''Quill','Qu\xEFll','C:\\Quill',('Qu\xC3\xAFlls'),$,$,$,$);\n#2=IFCORGANIZATION($,'",
        std::string(300, 'q'), "',$,$,$);\n#3=IFCPERSON($,'Quy',$,$,$,$,$,$);\n#4=IFCMATERIAL('Quy ",
        std::string(251, '-'), "',$,$);");
    const Model model = anonymized(data);
    CHECK(record(model, 1).starts_with("#1=IFCPERSON('Person''1','Person\xE9"));
    CHECK(findings_by_rule(model) == findings_by_rule(model_of(data)));
}

TEST_CASE("anonymize: times and images go, but a schedule stays") {
    const std::string data =
        "#1=IFCOWNERHISTORY($,$,$,$,1600000001,$,$,1600000000);#2=IFCCALENDARDATE(4,3,2021);#3=IFCCALENDARDATE(5,6,"
        "2022);"
        "#5=IFCIRREGULARTIMESERIESVALUE(#3,$);"
        "#6=IFCPIXELTEXTURE($,$,$,$,1,1,3,(\"0A1B2C3\"));";
    const Model model = anonymized(data, {}, "IFC2X3");
    CHECK(contains(model.to_string(), "($,$,$,$,0,$,$,0);#2=IFCCALENDARDATE(1,1,1970);#3=IFCCALENDARDATE(5,6,2022);"));
    CHECK(record(model, 6).ends_with("(\"0000000\"));"));
    CHECK(record(anonymized(data, everything, "IFC2X3"), 3) == "#3=IFCCALENDARDATE(1,1,1970);");

    const std::string later =
        "#1=IFCWORKTIME($,$,$,$,'2021-03-04',$);#2=IFCBLOBTEXTURE(.T.,.T.,$,$,$,'JPG',\"0FFD8FFE0\");";
    CHECK(anonymized(later).by_id(1)[4].as_string() == "2021-03-04");
    CHECK(anonymized(later, everything).by_id(1)[4].as_string() == "1970-01-01");
    CHECK(contains(record(anonymized(later), 2), "'PNG',\"089504E47"));
}

}  // namespace
}  // namespace ifcstep::test::anonymity
