#include <string>
#include <vector>

#include "query/selector/selecting.hpp"
#include "query/selector/syntax.hpp"
#include "support/random.hpp"

namespace ifcstep::test {
namespace {

/// "COLUMN: error: MESSAGE" of the error, or of the first warning.
std::string complaint_about(const Model& model, std::string_view query) {
    const auto text_of = [](const Diagnostic& diagnostic) {
        return to_string(diagnostic).substr(std::string_view("query:1:").size());
    };
    try {
        const Selection selection = Query(query).run(model);
        return selection.warnings.empty() ? "none" : text_of(selection.warnings.front());
    } catch (const QueryError& error) {
        return text_of(error.diagnostic());
    }
}

void check_complaints(std::initializer_list<QueryCase> cases) {
    const Model model = tower();
    for (const QueryCase& each : cases) {
        const std::string complaint = complaint_about(model, each.query);
        CHECK_MESSAGE(complaint.starts_with(each.expected), std::string(each.query), " gives ", complaint);
    }
}

std::string repeated(std::string_view piece, std::size_t times) {
    std::string all;
    for (std::size_t i = 0; i < times; ++i) all += piece;
    return all;
}

}  // namespace

TEST_CASE("a malformed query gets a caret and a suggestion") {
    CHECK(failure(ErrorKind::syntax, [] { return Query("IfcWall, Name==x"); }) ==
          "write = for ==\n  IfcWall, Name==x\n               ^");
    check_complaints({
        {" ", "2: error: the query is empty"},
        {"IfcWall,", "9: error: nothing follows the last comma"},
        {"IfcWall,,IfcDoor", "9: error: an entity, a GlobalId or a comparison must stand here"},
        {"IfcWall IfcDoor", "9: error: a comma is missing here"},
        {"IfcWall and Name=x", "9: error: write a comma for 'and'"},
        {"Name=x OR Name=y", "8: error: write + for 'or'"},
        {"IfcElement, not IfcWall", "13: error: write ! before an entity"},
        {"(IfcWall, IfcDoor), Name=x", "1: error: a query has no parentheses"},
        {"IfcWall, !Name=x", "10: error: ! goes before one entity"},
        {".IfcWall", "1: error: no dot goes before"},
        {"Name<>x", "5: error: write != for <>"},
        {"Name=>1", "5: error: write >= for =>"},
        {"Name=", "6: error: a value must stand here"},
        {"Name=\"South wall", "6: error: this quote is never closed"},
        {"Name=South wall, IfcDoor",
         "12: error: a text with blanks or any of , = < > * ! needs quotes: \"South wall\""},
        {"Name='South wall'", "6: error: only straight double quotes"},
        {"Name=South*", "11: error: * is no wildcard; write a regular expression, as in /South.*/"},
        {"Pset_*Common.X=1", "6: error: * is no wildcard; write a regular expression, as in /Pset_.*Common/"},
        {"My Set.X=1", "4: error: a name with blanks needs quotes: \"My Set\""},
        {"Survey.Year", "12: error: a comparison must follow; to ask for any value, write Survey.Year!=NULL"},
        {"Survey.Year>2,5", "15: error: a decimal has a point, as in 2.5"},
        {"Survey.Year>2 m", "15: error: a number has no unit"},
        {"Survey.Year>NULL", "13: error: NULL goes only with = and !="},
        {"Name=/south/i", "13: error: nothing may follow a regular expression"},
        {"Name=/South", "6: error: this regular expression is never closed"},
        {"Name=/\u00E4(?!b)/", "8: error: a lookahead cannot be matched"},
        {"/a(/.X=1", "3: error: this '(' is never closed"},
        {"IfcWall /* why", "9: error: this comment is never closed"},
    });
}

TEST_CASE("a mistyped name in a query is an error or earns a warning") {
    check_complaints({
        {"IfcDoor, IfcWal", "10: error: IFC4 has no entity IfcWal; did you mean IfcWall?"},
        {"IfcWall, Name", "10: error: a comparison must follow"},
        {"IfcWall + IfcRoad", "11: warning: IFC4 has no entity IfcRoad"},
        {"IfcWall, ! #999", "12: warning: "},
        {"! IfcWall", "3: warning: there is nothing yet to take it from"},
        {"IfcRamp, Nmae!=x", "10: error: no entity has an attribute 'Nmae'; did you mean Name?"},
        {"IfcWall, type.Nmae!=x", "10: error: no entity has an attribute 'Nmae'; did you mean Name?"},
        {"IfcWall, matrial!=x", "10: error: no entity has an attribute 'matrial'; did you mean material?"},
        {"IfcWall, IsExternal=TRUE", "10: error: no entity has an attribute 'IsExternal'; did you mean Pset_"},
        {"IfcWall, OverallHeight!=1", "10: warning: none of the instances has an attribute 'OverallHeight'"},
        {"Survy.Year!=1", "1: warning: the model has no property Survy.Year; did you mean Survey"},
        {"Survey.Yaer=NULL", "1: warning: the model has no property Survey.Yaer; did you mean"},
        {"/Srv.*/.Year!=1", "1: warning: "},
        {"Pset_WallCommon.IsExternal!=true", "29: error: true is text; did you mean TRUE?"},
        {"Survey.Condition=TRUE", "18: warning: these values are text"},
        {"Survey.Condition!=good", "19: warning: some values differ from good only in case"},
        {"Survey.Year!=20x4", "14: warning: these values are numbers"},
        {"Tag!=null", "6: warning: null is text; did you mean NULL?"},
        {"Tag!='W1'", "6: warning: these quotes are part of the text"},
        {"Tag!=W1+IfcDoor", "8: warning: this + is part of the text"},
        {"material!=Brik", "11: warning: the model has no material 'Brik'; did you mean Brick?"},
        {"location!=\"Ground flor\"",
         "11: warning: the model has no location 'Ground flor'; did you mean Ground floor?"},
        {"IfcWall, storey!=\"Ground flor\"",
         "18: warning: the model has no storey 'Ground flor'; did you mean Ground floor?"},
        {"material=\"Plastered brick\"", "10: warning: the model has no material 'Plastered brick'; a set has"},
        {"IfcWall, class!=IfcWal", "17: warning: IFC4 has no entity IfcWal; did you mean IfcWall?"},
        {"IfcDoor, material=Brick", "none"},
    });
}

TEST_CASE("without a place for warnings, a doubtful or fruitless query is an error") {
    const Model model = tower();
    CHECK(ids(select(model, "IfcWall, Tag=W2")) == "50");
    CHECK(select(model, "IfcWall, Tag=W9", {}).instances.empty());
    CHECK(select(model, "IfcRamp", {}).instances.empty());
    CHECK(failure(ErrorKind::not_found, [&] { select(model, "IfcWall, Tag=W9"); }) ==
          "nothing matches the query IfcWall, Tag=W9");
    CHECK(contains(failure(ErrorKind::not_found, [&] { select(model, "Survy.Year!=1"); }), "did you mean"));
    CHECK(contains(failure(ErrorKind::not_found, [&] { select(model, "Survy.Year=1", {.require_match = true}); }),
                   "did you mean"));
    failure(ErrorKind::not_found, [&] { select(model, "Name=="); });
}

TEST_CASE("a malformed GlobalId is a selector even if it looks like a query") {
    const Model model = tower();
    for (const char* odd : {"q1w+e2r/t3y==", "a b", "No=1", "0jm6eOyNX9AQjkNLECaSis,"}) {
        model.by_id(50).set("GlobalId", odd, Check::syntax);
        CHECK(ids(select(model, odd)) == "50");
    }
}

TEST_CASE("a huge query is answered or refused") {
    const Model model = tower();
    CHECK(ids(select(model, repeated("#40,!#40,", 10'000) + "#50")) == "50");
    CHECK(ids(select(model, repeated("1jm6eOyNX9AQjkNLECaSis+", 2'000))) == "40");
    CHECK(Query(repeated("#999+", 100)).run(model).warnings.size() == query::query_warning_limit);
    failure(ErrorKind::limit, [] { return Query(repeated("a=1 +", query::query_term_limit + 1)); });
    failure(ErrorKind::limit, [] { return Query(repeated("a=/b/+", query::query_regex_limit + 1)); });
    failure(ErrorKind::limit, [] { return Query(repeated("query:\"a./b/\"=1 +", query::query_regex_limit + 1)); });
    failure(ErrorKind::limit, [] { return Query(std::string(query::query_size_limit + 1, ' ')); });
    for (const std::string_view piece : {"(", "!", "\"", "/", "/*", "a.", "a+", "a ", "\\", "+", "\xFF"}) {
        INFO(std::string(piece));
        CHECK_THROWS_AS(Query(repeated(piece, 10'001) + "=1").run(model), QueryError);
    }
}

TEST_CASE("a mutated query is answered or gets an error with a place") {
    const Model model = tower();
    const std::vector<std::string> sound{
        R"(IfcWall, IfcDoor, ! #50, Pset_WallCommon.IsExternal=TRUE + Name!*="a \" b")",
        R"(/Pset_.*/."FireRating"=/(?i)[a-z]{2,}\d+/, query:"type.Name"!=NULL /* c */)",
        R"(1jm6eOyNX9AQjkNLECaSis, material*=Brick, location=Hill, parent!=Tower, Survey.Year>=-1.5e3)",
    };
    const std::string signs = std::string(",+!=<>*./\"\\ ()[]{}#:'\n\xC3\xFF") + '\0';
    Random random(1);
    std::size_t answered = 0;
    for (int round = 0; round < 1500; ++round) {
        std::string query = random.pick(sound);
        for (std::size_t edits = 1 + random.below(3); edits > 0; --edits) {
            const std::size_t at = random.below(query.size() + 1);
            const std::string& other = random.pick(sound);
            const std::string piece = random.below(2) == 0 ? std::string(random.below(2), random.pick(signs))
                                                           : other.substr(random.below(other.size()), 6);
            query.replace(at, random.below(8) == 0 ? query.size() : random.below(4), piece);
        }
        INFO(printable(query));
        try {
            Query(query).run(model);
            ++answered;
        } catch (const QueryError& error) {
            CHECK(error.diagnostic().caret <= error.diagnostic().excerpt.size());
            CHECK(printable(error.diagnostic().message) == error.diagnostic().message);
        }
    }
    CHECK(answered > 100);
}

}  // namespace ifcstep::test
