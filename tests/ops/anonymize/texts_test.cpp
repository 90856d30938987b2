#include <ifcstep/guid.hpp>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ops/anonymize/anonymized.hpp"

namespace ifcstep::test::anonymity {
namespace {

std::string person(std::string_view family, std::string_view given = "") {
    return text::concat("#1=IFCPERSON($,'", family, "','", given, "',$,$,$,$,$);");
}

TEST_CASE("anonymize: a name goes wherever other text repeats it") {
    const std::string named = person("M\\X\\FCller", "Jo Quillon");
    CHECK(scrubbed("by M\xC3\xBCller.", named) ==
          "by Person\xC3\xA9"
          "1.");
    for (const std::string_view repeat : {"M\xC3\x9CLLER", "mueller_v2", "xxMullerxx", "Mu\xCC\x88ller", "QUILLON"}) {
        CAPTURE(repeat);
        CHECK(contains(text::to_lower(scrubbed(repeat, named)), "person"));
    }
    CHECK(scrubbed("\xD0\x98\xD0\x92\xD0\x90\xD0\x9D", person("\\X2\\04380432\\X0\\\xD0\xB0\xD0\xBD"))
              .starts_with("PERSON"));
    CHECK(scrubbed("\xE5\xB1\xB1\xE7\x94\xB0\xE9\x82\xB8", person("\\X2\\5C717530\\X0\\")) ==
          "Person\xC3\xA9"
          "1\xE9\x82\xB8");
    // A short name must be a word of its own.
    CHECK(scrubbed("Timber TimWall tim_2 Optimal", person("Tim")) == "Timber Person1Wall person1_2 Optimal");
}

TEST_CASE("anonymize: a short or common name does not wreck other text") {
    for (const std::string_view name : {"A", "TH", "Unknown", "Wall", "User 1", "Level", "0001"}) {
        CAPTURE(name);
        const std::string other = text::concat("Basic ", name);
        CHECK(scrubbed(other, person(name)) == other);
        CHECK(anonymized(person(name)).by_id(1)[1].as_string() == "Person1");
    }
    CHECK(listed(anonymize(model_of(person("Wall"))).report.warnings) == "#1 common-name");
    CHECK(listed(anonymize(model_of(person("Unknown"))).report.warnings) == "");
    CHECK(scrubbed("Wood, Mark / wood mark", person("Wood", "Mark")).starts_with("Person"));
    CHECK(scrubbed("Wood floor", person("Wood", "Mark")) == "Wood floor");

    const std::string exporter =
        "#1=IFCORGANIZATION($,'Zorb Ltd',$,$,$);#2=IFCAPPLICATION(#1,'2','Zorb Drafter','ZD');";
    CHECK(record(anonymized(exporter), 1) == "#1=IFCORGANIZATION($,'Organization1',$,$,$);");
    CHECK(record(anonymized(exporter), 2) == "#2=IFCAPPLICATION(#1,'2','Zorb Drafter','ZD');");
    const std::string application =
        "#2=IFCORGANIZATION($,'Quill',$,$,$);#3=IFCAPPLICATION(#2,'2','Zorb by Quill','Z');";
    CHECK(anonymized(person("Quill") + application).by_id(3)[2].as_string() == "Zorb by Person1");
    CHECK(listed(anonymize(model_of(person("Zorb") + application)).report.warnings) == "#1 common-name");
}

TEST_CASE("anonymize: addresses, paths and time stamps go from any text") {
    CHECK(scrubbed("Ask q.f@example.org.") == "Ask Address1.");
    CHECK(scrubbed("Call +44 (20) 7946-0000 now") == "Call Address1 now");
    CHECK(scrubbed("See (https://example.org/a?b=c), twice") == "See (Link1), twice");
    CHECK(scrubbed("Saved 05.04.2016 - 09:30:39") == "Saved Time1");
    CHECK(scrubbed("In EPSG:25832") == "In Place1");
    for (const std::string_view path : {"C:\\Users\\q f\\a.rvt", "d:/jobs/a", "\\\\server\\share", "/home/q/a", "~/a",
                                        "/Users/q/a", "..\\q\\a", "www.example.org", "file:///a", "/mnt/q"}) {
        CAPTURE(path);
        CHECK(scrubbed(text::concat("From ", path)).starts_with("From Link"));
        CHECK(scrubbed(text::concat("From ", path)).ends_with('1'));
    }
    for (const std::string_view plain : {"T12@200", "Basic Wall:200/300", "Office/Home/Other", "1:100", "+3.500"})
        CHECK(scrubbed(plain) == plain);
    CHECK(contains(scrubbed("Copy of quillf", "#1=IFCMATERIAL('/home/quillf/a',$,$);"), "Copy of Person"));
}

TEST_CASE("anonymize: personal properties are known by their name or their set's") {
    const auto value_of = [](std::string_view name, std::string_view value = "IFCLABEL('Quill')") {
        const std::string data = text::concat("#1=IFCPROPERTYSINGLEVALUE('", name, "',$,", value, ",$);");
        return std::string(anonymized(data).by_id(1)[2].raw());
    };
    for (const std::string_view name : {"Author", "Client Name", "Project Address", "COBieCreatedBy", "PointOfContact",
                                        "E-Mail", "CHECKED_BY", "Address Line 2", "Projektadresse", "Project Number"}) {
        CAPTURE(name);
        CHECK(!contains(value_of(name), "Quill"));
    }
    for (const std::string_view name : {"Capacity", "Family Name", "Hosted By", "Diffuser", "Town Planning Note"})
        CHECK(value_of(name) == "IFCLABEL('Quill')");
    CHECK(scrubbed("Quill Author", "#1=IFCPROPERTYSINGLEVALUE('Quill Author',$,IFCLABEL('Quill Author'),$);") ==
          "Quill Author");
    CHECK(value_of("Phone", "IFCINTEGER(79460000)") == "IFCINTEGER(0)");
    CHECK(value_of("Gain Per Person", "IFCREAL(75.)") == "IFCREAL(75.)");
    CHECK(value_of("Made", "IFCDATE('2021-03-04')") == "IFCDATE('1970-01-01')");

    const Model model = anonymized(
        "#1=IFCPROPERTYSET('0000000000000000000001',$,'COBie_Contact',$,(#2));"
        "#2=IFCPROPERTYSINGLEVALUE('FamilyName',$,IFCLABEL('Quill'),$);"
        "#3=IFCPROPERTYENUMERATION('Staff',(IFCLABEL('A'),IFCLABEL('B')),$);"
        "#4=IFCPROPERTYENUMERATEDVALUE('Drawn By',$,(IFCLABEL('A')),#3);"
        "#5=IFCPROPERTYENUMERATEDVALUE('Next',$,(IFCLABEL('B')),#3);");
    CHECK(!contains(record(model, 2), "Quill"));
    const List staff = model.by_id(3)[1].as_list();
    CHECK(staff[1].as_string().starts_with("Person"));
    CHECK(model.by_id(4)[2].as_list()[0] == staff[0]);
    CHECK(model.by_id(5)[2].as_list()[0] == staff[1]);
}

TEST_CASE("anonymize: with all text, equal texts stay equal and the standard's words stay") {
    const Model model = anonymized(
        "#1=IFCMATERIAL('Oak','O\\X\\61k','oak');"
        "#2=IFCPROPERTYSET('0000000000000000000001',$,'Pset_WallCommon','Pset_WallCommon',(#3,#4));"
        "#3=IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('NEW')),$);"
        "#4=IFCPROPERTYSINGLEVALUE('Wall Colour',$,IFCDURATION('P1D'),$);"
        "#5=IFCMONETARYUNIT('EUR');#6=IFCCONVERSIONBASEDUNIT($,.AREAUNIT.,'square foot',$);"
        "#7=IFCDRAUGHTINGPREDEFINEDCURVEFONT('chain double dash');",
        {.all_text = true});
    const Instance oak = model.by_id(1);
    CHECK(oak[0].as_string().starts_with("Text_"));
    CHECK(oak[0] == oak[1]);
    CHECK(oak[0] != oak[2]);
    CHECK(record(model, 2).starts_with("#2=IFCPROPERTYSET('0000000000000000000001',$,'Pset_WallCommon','Pset_Text_"));
    CHECK(record(model, 3) == "#3=IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('NEW')),$);");
    CHECK(model.by_id(4)[0].as_string().starts_with("Text_"));
    CHECK(model.by_id(4)[2].as_string() == "P1D");
    CHECK(model.by_id(5)[0].as_string() == "EUR");
    CHECK(model.by_id(6)[2].as_string() == "square foot");
    CHECK(model.by_id(7)[0].as_string() == "chain double dash");
}

TEST_CASE("anonymize: GlobalIds are replaced alike wherever they stand") {
    const std::string id = "2O2Fr$t4X7Zf8NOew3FLOH";
    const std::string data = text::concat(
        "#1=IFCGROUP('", id, "',$,'Group_", id, "','{", text::to_upper(guid::expand(id)), "}',$);#2=IFCGROUP('", id,
        "',$,'See 9O2Fr$t4X7Zf8NOew3FLOH',$,$);#3=IFCGROUP('9O2Fr$t4X7Zf8NOew3FLOH',$,$,$,$);",
        "#4=IFCGROUP('1',$,'1',$,$);#5=IFCGROUP('2O2Fr-t4X7Zf8NOew3FLOH',$,$,$,$);");
    CHECK(anonymized(data).by_id(1)[2].as_string() == "Group_" + id);

    const Model model = anonymized(data, {.global_ids = true});
    const std::string fresh = model.by_id(1)[0].as_string();
    REQUIRE(guid::is_valid(fresh));
    CHECK(!contains(model.to_string(), "7Zf8NOew"));
    CHECK(model.by_id(1)[2].as_string() == "Group_" + fresh);
    CHECK(model.by_id(1)[3].as_string() == '{' + text::to_upper(guid::expand(fresh)) + '}');
    CHECK(model.by_id(2)[2].as_string() == "See " + model.by_id(3)[0].as_string());
    CHECK(model.by_id(4)[2].as_string() == "1");
    CHECK(findings_by_rule(model) == findings_by_rule(model_of(data)));

    CHECK(anonymized(data, {.global_ids = true}).by_id(1)[0].as_string() != fresh);
    const AnonymizeOptions keyed{.all_text = true, .global_ids = true, .key = "one"};
    CHECK(record(anonymized("#9=IFCACTORROLE($,'More',$);" + data, keyed), 1) == record(anonymized(data, keyed), 1));
    CHECK(anonymized(data, {.global_ids = true, .key = "two"}).by_id(1)[0] != anonymized(data, keyed).by_id(1)[0]);
}

TEST_CASE("anonymize: what looks personal and stays is reported without its text") {
    const AnonymizeReport report =
        anonymize(model_of("#1=IFCMATERIAL('Quill GmbH',$,$);#2=IFCMATERIAL('Quill.rvt',$,$);"
                           "#3=IFCMATERIAL('Quill GmbH',$,$);#4=IFCMATERIAL('DR 01',$,$);"))
            .report;
    CHECK(listed(report.warnings) == "#1 looks-personal, #2 looks-personal");
    std::string json;
    append_json(json, report);
    CHECK(!contains(json + to_string(report), "Quill"));
}

}  // namespace
}  // namespace ifcstep::test::anonymity
