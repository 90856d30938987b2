#include <ifcstep/validate.hpp>

#include "schema/facts.hpp"
#include "support/checks.hpp"
#include "support/files.hpp"

using namespace ifcstep;

namespace {

/// The declarations begin on line 2.
std::string in_schema(std::string_view declarations) {
    return "SCHEMA s;\n" + std::string(declarations) + "\nEND_SCHEMA;";
}

std::string attribute_names(const Entity& entity) {
    std::string names;
    for (const Attribute& attribute : entity.attributes()) names += std::string(attribute.name()) + ' ';
    return names;
}

std::string fault_in(const std::string& text) {
    try {
        Rules::parse(text);
    } catch (const ReadError& error) {
        return to_string(error.diagnostic());
    }
    return "no fault";
}

std::string times(std::size_t count, std::string_view piece) {
    std::string text;
    while (count-- > 0) text += piece;
    return text;
}

}  // namespace

TEST_CASE("several supertypes give their attributes in order, each once") {
    const auto schema = Schema::parse(in_schema(R"(
        entity top; a, b : optional number; end_entity;  -- case does not count
        ENTITY left SUBTYPE OF (top); c : REAL(6); SELF\top.a RENAMED count : INTEGER; END_ENTITY;
        ENTITY right SUBTYPE OF (top); d : BINARY(8) FIXED; DERIVE SELF\top.b : NUMBER := 1; END_ENTITY;
        (* remarks (* nest *) *)
        ENTITY both SUBTYPE OF (left, right); e : ARRAY [-1:1] OF OPTIONAL UNIQUE top; END_ENTITY;)"));
    const Entity& both = schema->entity("both");
    CHECK(schema->name() == "S");
    CHECK(attribute_names(both) == "count b c d e ");
    CHECK(both.attribute("count").type().kind() == TypeKind::integer);
    CHECK_FALSE(both.attribute("count").is_optional());
    CHECK(both.attribute("b").is_derived());
    CHECK(both.attribute("d").index() == 3);
    CHECK(both.attribute("e").type().to_string() == "ARRAY [-1:1] OF OPTIONAL UNIQUE top");
    CHECK(both.is_a(schema->entity("right")));
}

TEST_CASE("selects may nest, circle and be extended") {
    const auto schema = Schema::parse(in_schema(R"(
        ENTITY a; END_ENTITY; ENTITY b; END_ENTITY; ENTITY c; END_ENTITY;
        TYPE one = SELECT (a, two); END_TYPE;
        TYPE two = SELECT (one, wrapped); END_TYPE;
        TYPE wrapped = open; END_TYPE;
        TYPE open = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE;
        TYPE with_b = SELECT BASED_ON open WITH (b); END_TYPE;
        TYPE colour = EXTENSIBLE ENUMERATION OF (red); END_TYPE;
        TYPE warm = ENUMERATION BASED_ON colour WITH (amber); END_TYPE;
        TYPE cold = ENUMERATION BASED_ON colour WITH (blue); END_TYPE;
        SUBTYPE_CONSTRAINT never FOR c; ABSTRACT SUPERTYPE; END_SUBTYPE_CONSTRAINT;)"));
    CHECK(schema->type("one").choices().size() == 2);
    CHECK(schema->type("one").accepts(schema->entity("b")));
    CHECK_FALSE(schema->type("one").accepts(schema->entity("c")));
    CHECK(schema->type("colour").items().size() == 3);
    CHECK(schema->type("warm").find_item("RED"));
    CHECK_FALSE(schema->type("warm").find_item("BLUE"));
    CHECK(schema->entity("c").is_abstract());
}

TEST_CASE("bad EXPRESS gets a line, a column and a cause") {
    const std::pair<std::string_view, std::string_view> faults[] = {
        {"ENTITY a x : REAL; END_ENTITY;", "2:10: error: expected ';', but found 'x'"},
        {"ENTITY a; x : lenght; END_ENTITY; TYPE length = REAL; END_TYPE;",
         "2:15: error: lenght is not declared; did you mean length?"},
        {"ENTITY a; END_ENTITY; TYPE A = REAL; END_TYPE;", "2:8: error: a is declared twice"},
        {"ENTITY a SUBTYPE OF (a); END_ENTITY;", "2:8: error: the supertypes of a form a circle"},
        {"TYPE a = b; END_TYPE; TYPE b = a; END_TYPE;", "2:6: error: a is defined in a circle"},
        {"TYPE a = LIST [3:2] OF REAL; END_TYPE;", "2:16: error: no aggregate fits these bounds"},
        {"ENTITY a; INVERSE i : a FOR x; END_ENTITY;", "2:29: error: a has no attribute x"},
        {"ENTITY a; UNIQUE u : x; END_ENTITY;", "2:22: error: a has no attribute x"},
        {"(* open", "2:1: error: this remark never ends"},
        {"TYPE a = REAL; WHERE w : SELF = 'open;", "2:33: error: this string never ends"},
        {"TYPE a = REAL; WHERE w : SELF # 1;", "2:31: error: the character '#' has no place in EXPRESS"},
        {"ENTITY a; size : REAL; WHERE w : sise > 0; END_ENTITY;",
         "2:34: error: sise is not declared; did you mean size?"},
        {"TYPE a = REAL; WHERE w : ABS(1, 2) > 0; END_TYPE;", "2:26: error: ABS takes 1 argument, not 2"},
        {"TYPE a = ENUMERATION OF (x); WHERE w : SELF = a.y; END_TYPE;", "2:49: error: a has no item y"},
        {"PROCEDURE p; PROCEDURE q(VAR x : REAL); END_PROCEDURE; PROCEDURE q; END_PROCEDURE; END_PROCEDURE;",
         "2:66: error: q is declared twice"},
        {"PROCEDURE p; ESCAPE; END_PROCEDURE;", "2:14: error: ESCAPE is outside any REPEAT"},
        {"PROCEDURE p; PI := 3; END_PROCEDURE;",
         "2:14: error: only a variable, or a part of one, can be given a value"},
    };
    for (const auto& [declarations, fault] : faults) CHECK(fault_in(in_schema(declarations)) == fault);
    CHECK(fault_in("") == "1:1: error: expected SCHEMA, but found the end of the text");
    CHECK(test::contains(fault_in(in_schema("USE FROM other;")), "long form"));
}

TEST_CASE("deep nesting is refused before it fills the stack") {
    constexpr std::size_t deep = 100'000;
    for (const std::string& rule :
         {times(deep, "("), times(deep, "NOT "), times(deep, "1 + "), "SELF" + times(deep, "[1]")})
        test::failure(ErrorKind::limit, [&] { Schema::parse(in_schema("TYPE a = REAL; WHERE w : " + rule)); });
    test::failure(ErrorKind::limit, [&] { Schema::parse(in_schema("TYPE a = " + times(deep, "LIST OF "))); });
    test::failure(ErrorKind::limit, [&] { Schema::parse(in_schema("PROCEDURE p; " + times(deep, "BEGIN "))); });
}

TEST_CASE("a text that is cut anywhere is refused") {
    const std::string text = test::file_text(test::fixture("library.exp"));
    CHECK(fault_in(text) == "no fault");
    for (std::size_t length = 0; length <= text.rfind(';'); ++length)
        CHECK(fault_in(text.substr(0, length)) != "no fault");
}

TEST_CASE("a rule's form is known by what it means") {
    const auto form_of = [](std::string_view rule) {
        const auto schema = Schema::parse(in_schema("ENTITY a; WHERE w : " + std::string(rule) + "; END_ENTITY;"));
        return detail::facts_of(*schema).entities[0].rules[0].form;
    };
    using detail::RuleForm;
    CHECK(form_of("(k <> e.USERDEFINED) OR EXISTS(SELF\\b.t)") == RuleForm::user_defined);
    CHECK(form_of("NOT (EXISTS(k) AND (k = e.USERDEFINED) AND NOT EXISTS(t))") == RuleForm::user_defined);
    CHECK(form_of("(k = e.USERDEFINED) OR EXISTS(t)") == RuleForm::other);
    CHECK(form_of("(k <> e.USERDEFINED) OR EXISTS(t) OR EXISTS(u)") == RuleForm::other);
    CHECK(form_of("(SIZEOF(IsTypedBy) = 0) OR ('S.T' IN TYPEOF(IsTypedBy[1].RelatingType))") == RuleForm::typed_by);
    CHECK(form_of("(SIZEOF(IsTypedBy) = 1) OR ('S.T' IN TYPEOF(IsTypedBy[1].RelatingType))") == RuleForm::other);
}

TEST_CASE("a folder yields the latest addendum of a schema") {
    const test::ScratchFolder folder;
    for (const char* name : {"S_FINAL.exp", "S_ADD1.exp", "S_ADD2.exp", "S_ADD2_TC1.EXP", "S_ADD3.txt"})
        test::write_file(folder / name, "(* SCHEMA t; *) " + in_schema(""));
    test::write_file(folder / "T_ADD9.exp", "SCHEMA t; END_SCHEMA;");
    test::write_file(folder / "junk_ADD10.exp", "\x01");
    CHECK(Rules::find(folder.path(), "s { 1 0 }").filename() == "S_ADD2_TC1.EXP");
    test::failure(ErrorKind::not_found, [&] { Rules::find(folder.path(), "U"); });
    test::failure(ErrorKind::io, [&] { Rules::find(folder / "absent", "S"); });
    test::failure(ErrorKind::io, [&] { Schema::load(folder / "absent.exp"); });
}
