#include "schema/domains.hpp"

#include "store/values/domains.hpp"
#include "support/generated.hpp"
#include "validating.hpp"

namespace ifcstep::test {
namespace {

std::string broken_by_value(std::string_view value, std::string_view release = "IFC4") {
    return broken(validated_ifc(release, "#1=IFCPROPERTYSINGLEVALUE('P',$," + std::string(value) + ",$);"));
}

bool is_allowed(std::string_view type, const Input& value) {
    const Schema& schema = Schema::builtin("IFC4");
    return !detail::find_outside(detail::Domains(schema), schema.type(type), value);
}

void check_forms(std::string_view type, std::initializer_list<std::string_view> right,
                 std::initializer_list<std::string_view> wrong) {
    for (const std::string_view text : right) CHECK_MESSAGE(is_allowed(type, text), text);
    for (const std::string_view text : wrong) CHECK_MESSAGE(!is_allowed(type, text), text);
}

TEST_CASE("the ranges of defined types are checked without EXPRESS") {
    CHECK(broken_by_value("IFCPOSITIVELENGTHMEASURE(1.E-300)").empty());
    CHECK(broken_by_value("IFCPOSITIVELENGTHMEASURE(0.)") == "#1 IfcPositiveLengthMeasure.WR1");
    CHECK(broken_by_value("IFCNONNEGATIVELENGTHMEASURE(0.)").empty());
    CHECK(broken_by_value("IFCNONNEGATIVELENGTHMEASURE(-1.)") == "#1 IfcNonNegativeLengthMeasure.NotNegative");
    CHECK(broken_by_value("IFCNORMALISEDRATIOMEASURE(1.)").empty());
    CHECK(broken_by_value("IFCNORMALISEDRATIOMEASURE(1.5)") == "#1 IfcNormalisedRatioMeasure.WR1");
    CHECK(validated_ifc("IFC4", "#1=IFCCOLOURRGB($,0.,255.,0.);").findings.at(0).message ==
          "IfcColourRgb #1: Green is 255., but an IfcNormalisedRatioMeasure must be at least 0 and at most 1");
}

TEST_CASE("each release has its own limits on a compound angle") {
    CHECK(broken_by_value("IFCCOMPOUNDPLANEANGLEMEASURE((-51,-28,0))").empty());
    CHECK(broken_by_value("IFCCOMPOUNDPLANEANGLEMEASURE((-51,-60,0))") ==
          "#1 IfcCompoundPlaneAngleMeasure.MinutesInRange");
    CHECK(broken_by_value("IFCCOMPOUNDPLANEANGLEMEASURE((-51,-60,0))", "IFC2X3").empty());
    CHECK(broken_by_value("IFCCOMPOUNDPLANEANGLEMEASURE((1,2,3,-4))") ==
          "#1 IfcCompoundPlaneAngleMeasure.ConsistentSign");
    CHECK(broken_by_value("IFCCOMPOUNDPLANEANGLEMEASURE((1,2,3,-4))", "IFC2X3").empty());
    CHECK(broken_by_value("IFCCOMPOUNDPLANEANGLEMEASURE((1,2,3,1000000))") ==
          "#1 IfcCompoundPlaneAngleMeasure.MicrosecondsInRange");
}

TEST_CASE("every rule of every built-in defined type is built in") {
    for (const std::string_view release : Schema::builtin_names()) {
        const Schema& schema = Schema::builtin(release);
        std::size_t declared = 0;
        for (const detail::TypeFacts& type : detail::facts_of(schema).types) declared += type.rules.size();
        CHECK(declared > 0);
        CHECK_MESSAGE(detail::Domains(schema).rule_count() == declared, release);
    }
}

TEST_CASE("a rule of a loaded schema is known by its form, and reported once") {
    constexpr std::string_view schema = R"(TYPE small = INTEGER; WHERE w : {-2 < SELF <= 3}; END_TYPE;
        TYPE odd_one = INTEGER; WHERE w : (SELF > 5) OR (SELF < 0); END_TYPE;
        TYPE side = STRING; WHERE w : SELF IN ['left', 'right']; END_TYPE;
        ENTITY a; x : LIST [0:?] OF small; y : odd_one; z : side; END_ENTITY;)";
    constexpr std::string_view data = "#1=A((3,-2),2,'LEFT');";
    CHECK(broken(validated(schema, data)) == "#1 small.w, #1 odd_one.w, #1 side.w");
    const auto loaded = Schema::parse("SCHEMA s; " + std::string(schema) + " END_SCHEMA;");
    const Validation plain = validate(parse(with_frame(data, "S"), {.schema = loaded}));
    CHECK(broken(plain) == "#1 small.w, #1 side.w");
    CHECK(plain.unchecked_rules == 1);
}

TEST_CASE("dates, times, durations and languages have their forms") {
    check_forms("IfcDate",
                {"2024-02-29", "2000-02-29", "-0044-03-15", "12024-01-01", "2024-01-31Z", "2024-01-31+01:00"},
                {"", "2023-02-29", "1900-02-29", "2024-13-01", "2024-00-10", "2024-1-1", "31.01.2024", "0000-01-01",
                 "02024-01-01", "2024-01-31T12:00:00", "2024-01-31 ", "99999999999999-01-01"});
    check_forms("IfcTime", {"00:00:00", "23:59:59.125", "24:00:00", "13:20:00-05:00"},
                {"13:20", "24:00:01", "12:60:00", "12:00:00.", "1:00:00", "12:00:00+1"});
    check_forms("IfcDateTime", {"2024-01-31T12:00:00", "2024-01-31T12:00:00.5Z"},
                {"2024-01-31", "2024-01-31 12:00:00", "2024-01-31T12:00"});
    check_forms("IfcDuration", {"P1Y2M3DT4H5M6.5S", "PT8H", "P0D", "-P1M"},
                {"", "P", "PT", "P1DT", "8H", "P1H", "P1D1Y", "P1.5D", "P1", "PT1S1S"});
    check_forms("IfcLanguageId", {"en", "de-CH", "zh-Hant-TW", "es-419"},
                {"", "en_GB", "en-", "-en", "1en", "Plattdeutsch"});
    CHECK(broken_by_value("IFCDATE('3/4/24')") == "#1 text-form");
}

TEST_CASE("a value is checked within lists and selects, and against the types under its own") {
    CHECK(!is_allowed("IfcValue", Input::typed("IfcPositiveRatioMeasure", 0.)));
    CHECK(is_allowed("IfcValue", Input::typed("IfcRatioMeasure", 0.)));
    CHECK(!is_allowed("IfcLineIndex", {1, 0}));
    CHECK(!is_allowed("IfcBoxAlignment", "CENTER"));
    CHECK(is_allowed("IfcPositiveLengthMeasure", Input()));
}

TEST_CASE("an id that the REFERENCE section defines does not dangle") {
    const auto broken_with = [](std::string_view reference) {
        std::string text = with_frame("#1=IFCVERTEXPOINT(#31);");
        return broken(
            validate(parse(text.insert(text.find("DATA;"), "REFERENCE;" + std::string(reference) + "ENDSEC;"))));
    };
    CHECK(broken_with("#31=<library.ifc#point>;").empty());
    CHECK(broken_with("#32=<library.ifc#point>;") == "#1 dangling-reference");
    CHECK(broken_with("@31=<library.ifc#point>;") == "#1 dangling-reference");
}

TEST_CASE("the generated models are valid") {
    for (const std::string_view release : current_releases) {
        for (const UnitSystem units : unit_systems) {
            CHECK(broken(validate(generated_model({7, release, units}))) == "");
        }
    }
}

}  // namespace
}  // namespace ifcstep::test
