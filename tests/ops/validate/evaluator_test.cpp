#include "validating.hpp"

using namespace ifcstep;
using test::broken;
using test::contains;
using test::validated;

namespace {

constexpr std::string_view probed_world = R"(
    CONSTANT origin : point := shape('o') || point([0., 0.]); two : INTEGER := 1 + 1; END_CONSTANT;
    TYPE size = REAL; END_TYPE;
    TYPE width = size; END_TYPE;
    TYPE colour = ENUMERATION OF (red, green, blue); END_TYPE;
    TYPE anything = SELECT (width, colour, shape); END_TYPE;
    ENTITY shape; name : STRING; DERIVE dim : INTEGER := 0; INVERSE users : SET OF probe FOR points; END_ENTITY;
    ENTITY point SUBTYPE OF (shape); xy : LIST [1:3] OF REAL; DERIVE SELF\shape.dim : INTEGER := HIINDEX(xy); END_ENTITY;
    ENTITY line SUBTYPE OF (shape); END_ENTITY;
    ENTITY probe; points : LIST OF shape; any : anything; tint : colour; absent : OPTIONAL REAL; bits : BINARY;)";

/// What an expression comes to in a rule of `probe`, or why it cannot be evaluated.
std::string value_of(std::string_view expression, std::string_view functions = "") {
    const std::string test(expression);
    const Validation result =
        validated(std::string(probed_world) + "WHERE holds : " + test + "; fails : NOT (" + test + "); END_ENTITY;" +
                      std::string(functions),
                  "#1=POINT('p',(1.,2.));#2=POINT('p',(1.,2.));#3=PROBE((#1,#2,#1),WIDTH(2.5),.GREEN.,$,\"316\");");
    if (result.findings.empty()) return "UNKNOWN";
    const Diagnostic& finding = result.findings[0];
    return finding.rule == "probe.holds" ? "FALSE" : finding.rule == "probe.fails" ? "TRUE" : finding.message;
}

void check_all(std::string_view wanted, std::initializer_list<std::string_view> expressions,
               std::string_view functions = "") {
    for (const std::string_view expression : expressions) {
        INFO(expression);
        const std::string value = value_of(expression, functions);
        CHECK_MESSAGE(value.ends_with(wanted), value);
    }
}

constexpr std::string_view chain_schema = R"(
    ENTITY link; next : OPTIONAL link; DERIVE depth : INTEGER := NVL(next.depth, 0) + 1;
    WHERE short : depth < 3000; END_ENTITY;)";

/// Each link refers to the one after it, and the last to `end`.
std::string chain_of(int length, std::string_view end) {
    std::string data;
    for (int id = 1; id <= length; ++id)
        data += '#' + std::to_string(id) + "=LINK(" + (id < length ? '#' + std::to_string(id + 1) : std::string(end)) +
                ");\n";
    return data;
}

}  // namespace

TEST_CASE("logic has three values") {
    check_all("TRUE",
              {"TRUE OR UNKNOWN", "TRUE XOR FALSE", "NOT EXISTS(absent)", "FALSE < UNKNOWN", "UNKNOWN = UNKNOWN"});
    check_all("FALSE", {"UNKNOWN AND FALSE", "TRUE XOR TRUE", "EXISTS(absent + 1)", "EXISTS(points[4].name)"});
    check_all("UNKNOWN", {"TRUE AND UNKNOWN", "FALSE OR ?", "TRUE XOR UNKNOWN", "absent > 0", "absent = absent",
                          "{0 < absent < 1}", "absent IN [1]", "2 IN [1, ?]"});
}

TEST_CASE("numbers") {
    check_all("TRUE",
              {"1 + 2 * 3 ** 2 = 19", "7 / 2 = 3.5", "7 DIV 2 = 3", "-7 MOD 3 = 2", "1 = 1.0", "{1 <= two < 3}",
               "9223372036854775807 + 1 > 0", "ABS(-2.5) = any", "SQRT(1.6E1) = 4", "ODD(-3)", "NVL(absent, 2) = two",
               "ABS(ATAN(1, 0) - ACOS(0)) < 1.E-9", "ABS(LOG(CONST_E) - SIN(PI / 2)) < 1.E-9", "VALUE('-1.5') = -1.5",
               "NOT EXISTS(VALUE('x'))", "FORMAT(3.14159, '+7.2F') = '  +3.14'"});
    check_all("FALSE", {"{1 < 1 <= 2}", "tint > blue", "tint = colour.red"});
}

TEST_CASE("strings and binaries") {
    check_all("TRUE", {"points[1].name + 'q' = 'pq'", "'a' < 'b'", "LENGTH('it''s') = 4", "LENGTH(\"000003B1\") = 1",
                       "'abcd'[2:3] = 'bc'", "'A1 x' LIKE '^#?@'", "'one two' LIKE '$ t*o'", "'a*' LIKE '!#\\*&'",
                       "bits = %10110", "BLENGTH(bits + %1) = 6", "bits[2] = %0"});
    check_all("FALSE", {"'a' = 'A'", "'ab' LIKE 'a'", "'a1' LIKE '^#'", "EXISTS('ab'[3])"});
}

TEST_CASE("aggregates") {
    check_all("TRUE", {"[1, 2 : 2] = [1, 2, 2]", "0 + [1] + 2 = [0, 1, 2]", "[1, 1, 2] - 1 = [2, 1]",
                       "[1, 1, 2] * [1, 3] = [1]", "[1] <= [2, 1]", "SIZEOF(QUERY(p <* points | p :=: points[1])) = 2",
                       "points[2] IN points", "HIBOUND(points[1].xy) = 3", "LOBOUND(points[1].xy) = LOINDEX(points)",
                       "VALUE_IN([points[1]], points[2])", "VALUE_UNIQUE([1, 2])"});
    check_all("FALSE",
              {"[1, 2] = [2, 1]", "[1, 1] <= [1]", "points[2] IN [points[1]]", "VALUE_UNIQUE([points[1], points[2]])"});
}

TEST_CASE("entities") {
    check_all("TRUE", {"points[1] = points[2]", "points[1] :<>: points[2]", "points[1]\\shape.dim = 2",
                       "origin.dim = 2", "shape('p') || point([1, 2]) = points[1]", "NOT EXISTS(points[1]\\line.name)",
                       "points[1].users = [SELF]", "USEDIN(points[1], 'S.PROBE.POINTS') = [SELF]",
                       "SIZEOF(USEDIN(points[2], '')) = 1", "'S.PROBE.POINTS' IN ROLESOF(points[1])"});
    check_all("FALSE", {"origin = points[1]", "shape('p') || line() = points[1]"});
}

TEST_CASE("TYPEOF holds supertypes, underlying types and selects") {
    check_all("TRUE",
              {"'S.SHAPE' IN TYPEOF(points[1])", "'S.' + 'ANYTHING' IN TYPEOF(origin)", "'S.SIZE' IN TYPEOF(any)",
               "'NUMBER' IN TYPEOF(any)", "'LIST' IN TYPEOF(points)", "TYPEOF(points[1]) = TYPEOF(origin)",
               "TYPEOF(origin) = ['S.POINT', 'S.SHAPE', 'S.ANYTHING']", "SIZEOF(TYPEOF(absent)) = 0",
               "SIZEOF(['S.POINT', 'S.LINE', 'S.SHAPE', 'S.POINT'] * TYPEOF(origin)) = 2"});
    check_all("FALSE", {"'S.LINE' IN TYPEOF(origin)", "'S.COLOUR' IN TYPEOF(any)", "'S.POINT' IN TYPEOF(absent)"});
}

TEST_CASE("functions and procedures") {
    check_all("TRUE",
              {"factorial(5) = 120", "evens(9) = [8, 6, 4]", "distinct([1, 2, 1]) = 2", "shifted(7)[0] = 7",
               "HIINDEX(shifted(7)) = 2", "word(red) + word(blue) = 'warmother'", "reworked = [9, 2, 3]",
               "(moved(points[1]).xy[1] = 5) AND (points[1].xy[1] = 1)", "distinct(counting(20000)) = 20000"},
              R"(
        FUNCTION factorial(n : INTEGER) : INTEGER;
          IF n <= 1 THEN RETURN (1); ELSE RETURN (n * factorial(n - 1)); END_IF;
        END_FUNCTION;
        FUNCTION evens(top : INTEGER) : LIST OF INTEGER;
          LOCAL found : LIST OF INTEGER := []; END_LOCAL;
          REPEAT i := top TO 0 BY -1 WHILE i > 0 UNTIL i = 4;
            IF ODD(i) THEN SKIP; END_IF;
            found := found + i;
          END_REPEAT;
          RETURN (found);
        END_FUNCTION;
        FUNCTION counting(top : INTEGER) : SET OF INTEGER;
          LOCAL found : SET OF INTEGER := []; END_LOCAL;
          REPEAT; found := found + SIZEOF(found) + 0; IF SIZEOF(found) = top THEN ESCAPE; END_IF; END_REPEAT;
          RETURN (found);
        END_FUNCTION;
        FUNCTION distinct(members : SET OF GENERIC : t) : INTEGER; RETURN (SIZEOF(members)); END_FUNCTION;
        FUNCTION shifted(first : INTEGER) : ARRAY OF INTEGER;
          LOCAL cells : ARRAY [0:2] OF INTEGER := [0 : 3]; END_LOCAL;
          cells[0] := first;
          RETURN (cells);
        END_FUNCTION;
        FUNCTION word(c : colour) : STRING;
          CASE c OF green, red : RETURN ('warm'); OTHERWISE : BEGIN RETURN ('other'); END; END_CASE;
        END_FUNCTION;
        FUNCTION moved(p : point) : point;
          ALIAS xy FOR p.xy; xy[1] := 5; END_ALIAS;
          RETURN (p);
        END_FUNCTION;
        FUNCTION reworked : LIST OF INTEGER;
          PROCEDURE lead(VAR cells : LIST OF INTEGER; first : INTEGER); INSERT(cells, first, 0); END_PROCEDURE;
          LOCAL cells : LIST OF INTEGER := [1, 2, 3]; END_LOCAL;
          REMOVE(cells, 1); lead(cells, 9);
          RETURN (cells);
        END_FUNCTION;)");
}

TEST_CASE("what cannot be evaluated is reported, never passed") {
    check_all("it divides by zero", {"1 / 0 = 1", "1 MOD 0 = 1"});
    check_all("a calculation has no finite result", {"SQRT(-1) > 0"});
    check_all("it needs a number but finds a string", {"1 < 'a'"});
    check_all("it needs a logical value but finds an integer", {"1"});
    check_all("no entity has an attribute nmae", {"origin.nmae = 'o'"});
    check_all("it recurses without end, or too deeply", {"f(1)"},
              "FUNCTION f(n : INTEGER) : BOOLEAN; RETURN (f(n + 1)); END_FUNCTION;");
    check_all(
        "nested too deeply", {"f"},
        "FUNCTION f : BOOLEAN; LOCAL x : GENERIC := [1]; END_LOCAL; REPEAT; x[1] := x; END_REPEAT; END_FUNCTION;");
    CHECK(contains(value_of("SIZEOF([1 : 1000000000000]) > 0"), "too many steps"));
    CHECK(broken(validated(chain_schema, "#1=LINK(#2);")) == "#1 not-evaluated, #1 dangling-reference");
}

TEST_CASE("comparing values that double at each turn of a loop counts as steps") {
    constexpr std::string_view doubled =
        "FUNCTION doubled(turns : INTEGER) : GENERIC; LOCAL x : GENERIC := [1]; END_LOCAL; "
        "REPEAT i := 1 TO turns; x := [x, x]; END_REPEAT; RETURN (x); END_FUNCTION;";
    check_all("TRUE", {"doubled(10) :=: doubled(10)"}, doubled);
    for (const std::string_view comparison : {"doubled(60) :=: doubled(60)", "doubled(60) IN [1 : 20]"})
        CHECK(contains(value_of(comparison, doubled), "too many steps"));
}

TEST_CASE("an endless loop is reported once") {
    const Validation result = validated(
        "ENTITY link; next : OPTIONAL link; WHERE w : f; END_ENTITY; FUNCTION f : BOOLEAN; REPEAT; END_REPEAT; "
        "END_FUNCTION;",
        chain_of(5000, "$"), {.threads = 2});
    CHECK(broken(result) == "#1 not-evaluated");
    CHECK(result.errors == 1);
}

TEST_CASE("a derived attribute may rest on a chain of any length, but not on a circle") {
    CHECK(broken(validated(chain_schema, chain_of(3001, "$"))) == "#1 link.short, #2 link.short");
    for (const int length : {1, 1009}) {
        const Validation result = validated(chain_schema, chain_of(length, "#1"));
        CHECK(result.errors == length);
        CHECK(contains(result.findings.back().message, "rests on a circle of references"));
    }
}

TEST_CASE("a long list is searched once for all the members of another, and a function changes only its copy") {
    std::string list = "(0";
    for (int member = 1; member < 50'000; ++member) list += ',' + std::to_string(member);
    constexpr std::string_view schema = R"(
        ENTITY a; some, all : LIST OF INTEGER;
        WHERE copied : (-1 IN changed(all)) AND NOT (-1 IN all); within : SIZEOF(QUERY(x <* some | NOT (x IN all))) = 0;
        END_ENTITY;
        FUNCTION changed(cells : LIST OF INTEGER) : LIST OF INTEGER; cells[1] := -1; RETURN (cells); END_FUNCTION;)";
    CHECK(broken(validated(schema, "#1=A(" + list + ")," + list + "));#2=A(" + list + ",-2)," + list + "));")) ==
          "#2 a.within");
}

TEST_CASE("circles of instances can be compared") {
    CHECK(broken(validated("ENTITY link; next : link; WHERE w : SELF <> next; END_ENTITY;", chain_of(2, "#1"))) ==
          "#1 link.w, #2 link.w");
}

TEST_CASE("a type's rules hold wherever the type is used") {
    const Validation result = validated(R"(
        TYPE size = REAL; WHERE positive : SELF > 0; END_TYPE;
        TYPE ratio = size; WHERE small : SELF <= 1; END_TYPE;
        TYPE any = SELECT (ratio); END_TYPE;
        ENTITY a; x : LIST OF ratio; y : any; END_ENTITY;)",
                                        "#1=A((0.5,-1.,2.),RATIO(0.));");
    CHECK(broken(result) == "#1 size.positive, #1 ratio.small, #1 size.positive");
    CHECK(result.findings[0].message == "a #1: x[2] is -1, but the rule requires SELF > 0");
}

TEST_CASE("a word in the wrong case breaks its rule") {
    const std::string schema = "ENTITY a; side : STRING; WHERE w : side IN ['left', 'right']; END_ENTITY;";
    constexpr std::string_view data = "#1=A('left');#2=A('LEFT');#3=A('up');";
    CHECK(broken(validated(schema, data)) == "#2 a.w, #3 a.w");
}
