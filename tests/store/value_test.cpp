#include "support/reading.hpp"

namespace ifcstep::test {

TEST_CASE("a value tells its kind and its source text") {
    const Model model = parse_data("#1=A($,*,-1,2.E1,'a''b',.T.,\"0F\",#1,( 1 ,() ),B (C(1) ),@7);\n");
    std::string seen;
    for (const Value value : model.by_id(1))
        seen.append(to_string(value.kind())).append(":").append(value.raw()).append(" ");
    CHECK(seen ==
          "null:$ derived:* integer:-1 real:2.E1 string:'a''b' enumeration:.T. binary:\"0F\" instance:#1 list:( 1 ,() "
          ") typed:B (C(1) ) external:@7 ");
    CHECK(Value().raw() == "$");
}

TEST_CASE("as converts or throws, if converts or gives nothing, and both look through wrappers") {
    const Model model = parse_data("#1=A(ifcReal(2),.u.,.F.,#9,99999999999999999999,B((1)));\n");
    const Instance instance = model.by_id(1);
    CHECK(!instance[0].is_integer());
    CHECK(instance[0].as_integer() == 2);
    CHECK(instance[0].as_real() == 2);
    CHECK(instance[0].as_typed().type_name == "IFCREAL");
    CHECK(!instance[0].if_string());
    CHECK(failure(ErrorKind::wrong_type, [&] { instance[0].as_string(); }) == "#1: ifcReal(2) is not a string");
    CHECK(instance[1].as_enumeration() == "U");
    CHECK(!instance[1].is_boolean());
    CHECK(instance[2].if_boolean() == false);
    CHECK(instance[3].as_id() == 9);
    CHECK(!instance[3].if_instance());
    CHECK(contains(failure(ErrorKind::not_found, [&] { instance[3].as_instance(); }), "#1 refers to #9"));
    failure(ErrorKind::wrong_type, [&] { instance[4].as_integer(); });
    CHECK(instance[4].as_real() == 1e20);
    CHECK(instance[5].as_list().size() == 1);
    failure(ErrorKind::not_found, [&] { instance[6]; });
}

TEST_CASE("values are equal by meaning") {
    const Model model = parse_data("#1=A((+1,10.,'\\X\\E9',#01,b(.t.),NaN),(1,1.E1,'é',#1,B(.T.),nan),1,1.);\n");
    CHECK(model.by_id(1)[0] == model.by_id(1)[1]);
    CHECK(model.by_id(1)[2] != model.by_id(1)[3]);
}

}  // namespace ifcstep::test
