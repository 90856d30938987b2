#include "validating.hpp"

using namespace ifcstep;
using test::broken;
using test::validated;

namespace {

constexpr std::string_view kinds_of_type = R"(
    TYPE label = STRING(3); END_TYPE;
    TYPE size = REAL; END_TYPE;
    TYPE pair = LIST [2:2] OF INTEGER; END_TYPE;
    TYPE colour = ENUMERATION OF (red, green); END_TYPE;
    TYPE inner = SELECT (size, colour); END_TYPE;
    TYPE choice = SELECT (label, pair, inner, part); END_TYPE;
    ENTITY part; END_ENTITY;
    ENTITY bolt SUBTYPE OF (part); END_ENTITY;
    ENTITY other; END_ENTITY;)";

std::string fault_of(std::string_view type, std::string_view value) {
    const std::string schema = std::string(kinds_of_type) + "ENTITY a; x : " + std::string(type) + "; END_ENTITY;";
    const Validation result = validated(schema, "#1=A(" + std::string(value) + ");#2=BOLT();#3=OTHER();#4=PART();");
    std::string rules;
    for (const Diagnostic& finding : result.findings) rules += (rules.empty() ? "" : " ") + finding.rule;
    return rules;
}

}  // namespace

TEST_CASE("each value is held against its type") {
    const std::string_view cases[][3] = {
        {"INTEGER", "1", ""},
        {"INTEGER", "1.", "wrong-type"},
        {"REAL", "1", "integer-for-real"},
        {"LIST OF REAL", "(1,2,3)", "integer-for-real"},
        {"NUMBER", "1", ""},
        {"NUMBER", "'1'", "wrong-type"},
        {"BOOLEAN", ".U.", "enumeration"},
        {"LOGICAL", ".U.", ""},
        {"colour", ".RED.", ""},
        {"colour", ".BLUE.", "enumeration"},
        {"label", "'\\X2\\03B103B203B3\\X0\\'", ""},
        {"label", "'abcd'", "width"},
        {"label", "LABEL('a')", "wrong-type"},
        {"STRING(2) FIXED", "'a'", "width"},
        {"BINARY(5) FIXED", "\"316\"", ""},
        {"BINARY(5)", "\"016\"", "width"},
        {"REAL", "$", "missing-value"},
        {"OPTIONAL REAL", "$", ""},
        {"OPTIONAL REAL", "*", "derived-attribute"},
        {"part", "#2", ""},
        {"bolt", "#4", "wrong-type"},
        {"part", "#9", "dangling-reference"},
        {"REAL", "(#9)", "wrong-type dangling-reference"},
        {"choice", "#2", ""},
        {"choice", "#3", "wrong-type"},
        {"choice", "SIZE(1.)", ""},
        {"choice", "COLOUR(.BLUE.)", "enumeration"},
        {"choice", "PAIR((1))", "aggregate-size"},
        {"choice", "INNER(SIZE(1.))", "select"},
        {"choice", "'a'", "select"},
        {"choice", "LABEL($)", "missing-value"},
        {"LIST [1:2] OF part", "()", "aggregate-size"},
        {"LIST [1:2] OF part", "(#2,#2)", ""},
        {"LIST OF part", "#2", "wrong-type"},
        {"LIST OF part", "($)", "missing-value"},
        {"ARRAY [0:2] OF OPTIONAL UNIQUE INTEGER", "(1,$,$)", ""},
        {"ARRAY [0:2] OF INTEGER", "(1,2)", "aggregate-size"},
        {"SET OF part", "(#2,#4,#2)", "repeated-member"},
        {"SET OF REAL", "(1.,2.,3.,4.,5.,6.,7.,8.,9.,10.,11.,12.,13.,0.1E1)", "repeated-member"},
        {"SET OF SET OF INTEGER", "((1,2),(2,1))", "repeated-member"},
        {"SET OF BAG OF INTEGER", "((1,1,2),(2,1,2),())", ""},
        {"SET OF BAG OF INTEGER", "((1,1,2,3,4,5,6,7,8,9,10,11,12),(12,11,10,9,8,7,6,5,4,3,2,2,1))", ""},
        {"SET OF BAG OF INTEGER", "((1,1,2,3,4,5,6,7,8,9,10,11,12),(12,11,10,9,8,7,6,5,4,3,1,2,1))", "repeated-member"},
        {"SET OF LIST OF REAL", "((NaN),(NaN))", "not-finite repeated-member"},
        {"SET OF pair", "((1,2),(2,1))", ""},
    };
    for (const auto& one : cases) {
        INFO(one[0], " holding ", one[1]);
        CHECK(fault_of(one[0], one[1]) == one[2]);
    }
}

TEST_CASE("sets within sets are compared once") {
    std::string nested = "#1";
    for (int depth = 0; depth < 60; ++depth) nested.insert(0, "IFCPROPERTYSETDEFINITIONSET((").append("))");
    const std::string data = "#1=IFCRELAGGREGATES($,$,$,$,#1,(" + nested + ',' + nested + "));";
    CHECK(test::contains(broken(test::validated_ifc("IFC4", data)), "#1 repeated-member"));
}

TEST_CASE("a finding says where, what was found and what is allowed") {
    const Validation result = test::validated_ifc("IFC4", "#1=IFCDIRECTION((1.,0.));\n#2=IFCPOLYLINE((#1,#7));");
    REQUIRE(result.findings.size() == 2);
    const Diagnostic& first = result.findings[0];
    CHECK(first.message ==
          "IfcPolyline #2: Points[1] is IfcDirection #1, but must be an instance of IfcCartesianPoint");
    CHECK(first.line == 9);
    CHECK(first.column == 17);
    CHECK(first.id == 2);
    CHECK(result.findings[1].message == "IfcPolyline #2: Points[2] refers to #7, which is not in the file");
}

TEST_CASE("an instance is of a known, concrete entity and has all its attributes") {
    constexpr std::string_view schema = R"(
        ENTITY a ABSTRACT SUPERTYPE; x : REAL; END_ENTITY;
        ENTITY b SUBTYPE OF (a); DERIVE SELF\a.x : REAL := 1.; END_ENTITY;)";
    CHECK(broken(validated(schema, "#1=A(1.);#2=B(*);#3=B($);#4=B();#5=B(*,#9);#6=C(#9);")) ==
          "#1 abstract-entity, #3 derived-attribute, #4 attribute-count, #5 attribute-count, #5 dangling-reference, "
          "#6 unknown-entity, #6 dangling-reference");
}

TEST_CASE("an unknown entity gets a hint") {
    const Validation result = test::validated_ifc("IFC2X3", "#1=IFCFOOTINGTYPE();#2=IFCWAL();");
    CHECK(result.findings.at(0).message.ends_with("IFC2X3 has no entity IFCFOOTINGTYPE; IFC4 has it"));
    CHECK(result.findings.at(1).message.ends_with("did you mean IfcWall?"));
}

TEST_CASE("a complex instance is checked part by part") {
    constexpr std::string_view schema = R"(
        ENTITY unit SUPERTYPE OF (ONEOF (si, custom) ANDOR long); scale : NUMBER; END_ENTITY;
        ENTITY si SUBTYPE OF (unit); name : STRING; DERIVE SELF\unit.scale : NUMBER := -1; END_ENTITY;
        ENTITY custom SUBTYPE OF (unit); SELF\unit.scale : INTEGER; END_ENTITY;
        ENTITY long SUBTYPE OF (unit); WHERE w : scale > 0; END_ENTITY;)";
    const auto faults = [&](std::string_view parts) {
        return broken(validated(schema, "#1=(" + std::string(parts) + ");"));
    };
    CHECK(faults("CUSTOM()LONG()UNIT(2)").empty());
    CHECK(faults("CUSTOM()LONG()UNIT(2.)") == "#1 wrong-type");
    CHECK(faults("LONG()SI('m')UNIT(*)") == "#1 long.w");
    CHECK(faults("CUSTOM()SI('m')UNIT(*)") == "#1 complex-instance");
    CHECK(faults("CUSTOM()LONG()") == "#1 complex-instance");
    CHECK(faults("SI()UNIT('m',*)") == "#1 attribute-count, #1 attribute-count");
}

TEST_CASE("inverses are counted") {
    constexpr std::string_view schema = R"(
        ENTITY item; INVERSE owner : box FOR items; END_ENTITY;
        ENTITY holder; items : LIST OF item; END_ENTITY;
        ENTITY box SUBTYPE OF (holder); END_ENTITY;)";
    CHECK(broken(validated(schema, "#1=ITEM();#2=ITEM();#3=ITEM();#4=BOX((#1,#1,#2));#5=BOX((#2));#6=HOLDER((#3));")) ==
          "#2 inverse-cardinality, #3 inverse-cardinality");
}

TEST_CASE("UNIQUE rules span subtypes, skip unset values and may name derived attributes") {
    constexpr std::string_view schema = R"(
        ENTITY a; x : OPTIONAL STRING; y : INTEGER; DERIVE z : INTEGER := ABS(y); UNIQUE both : x, y; z; END_ENTITY;
        ENTITY b SUBTYPE OF (a); END_ENTITY;)";
    CHECK(broken(validated(schema, "#1=A('p',1);#2=B('\\X\\70',1);#3=A($,2);#4=A($,2);#5=A('p',-1);")) ==
          "#2 a.both, #2 a.2, #4 a.2, #5 a.2");
}

TEST_CASE("GlobalIds are well formed and unique") {
    const auto group = [](int id, const std::string& guid) {
        return '#' + std::to_string(id) + "=IFCGROUP('" + guid + "',$,$,$,$);\n";
    };
    const std::string good(22, '1');
    CHECK(broken(test::validated_ifc(
              "IFC4", group(1, good) + group(2, good) + group(3, "1") + group(4, std::string(22, '4')))) ==
          "#2 IfcRoot.UR1, #3 global-id, #4 global-id");
}

TEST_CASE("the header is checked, and the reader's diagnostics are among the findings") {
    std::string text = test::with_frame("#1=IFCDIRECTION((1E0,'x'));");
    text.replace(text.find("(''),('')"), 9, "(),$");
    const Validation result = validate(parse(text));
    REQUIRE(result.findings.size() == 4);
    CHECK(result.findings[0].message == "FILE_NAME: author has 0 members, but must have at least 1");
    CHECK(result.findings[1].line == 4);
    CHECK(result.findings[2].severity == Severity::warning);
    CHECK(result.errors == 3);
    CHECK(result.warnings == 1);
}

TEST_CASE("a model is never passed against no schema or another one") {
    const Model model = parse(test::with_frame("#1=A(#2);", "ELSEWHERE"));
    CHECK(test::contains(broken(validate(model)), "no-schema"));
    CHECK(test::contains(broken(validate(model)), "#1 dangling-reference"));
    CHECK(test::contains(broken(validate(model, {.rules = Rules::parse("SCHEMA s; END_SCHEMA;")})), "other-schema"));
}

TEST_CASE("a model is checked as it stands after edits") {
    Model model = parse(test::with_frame("#1=IFCCARTESIANPOINT((0.,0.));#2=IFCVERTEXPOINT(#1);"));
    CHECK(validate(model).is_valid());
    model.erase(model.by_id(1));
    model.create("IfcVertexPoint");
    CHECK(broken(validate(model)) == "#2 dangling-reference, #3 missing-value");
}

TEST_CASE("findings are in file order and counted in full, whatever the threads and the limit") {
    std::string data;
    for (int id = 10'000; id > 0; --id) data += '#' + std::to_string(id) + (id % 100 == 0 ? "=A(-1);\n" : "=B();\n");
    constexpr std::string_view schema =
        "ENTITY a; x : INTEGER; UNIQUE u : x; WHERE w : x > 0; END_ENTITY; ENTITY b; END_ENTITY;";
    const Validation all = validated(schema, data, {.threads = 1});
    CHECK(all.counts == std::vector<DiagnosticCount>{{Severity::error, "a.w", 100}, {Severity::error, "a.u", 99}});
    CHECK(all.findings.front().id == 10'000);
    CHECK(all.findings.back().id == 100);
    for (const unsigned threads : {2U, 5U})
        CHECK(validated(schema, data, {.threads = threads}).findings == all.findings);

    const Validation some = validated(schema, data, {.threads = 4, .max_findings = 101});
    CHECK(some.findings == std::vector(all.findings.begin(), all.findings.begin() + 101));
    CHECK(some.counts == all.counts);
    test::failure(ErrorKind::cancelled,
                  [&] { validated(schema, data, {.progress = [](auto, auto) { return false; }}); });
}
