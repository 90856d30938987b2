#include <ifcstep/arrays.hpp>
#include <ifcstep/print.hpp>

#include <array>
#include <cmath>

#include "support/models.hpp"
#include "support/random.hpp"

namespace ifcstep::test {
namespace {

/// A model whose only value is this text.
class OneValue {
public:
    explicit OneValue(const std::string& text) : model_(model_of("#7=A(" + text + ");")) {}

    Value value() const { return model_.by_id(7)[0]; }

    template <class Number>
    std::vector<Number> as() const {
        std::vector<Number> numbers(array_shape(value()).size());
        CHECK(read_array(value(), numbers) == array_shape(value()));
        return numbers;
    }

    template <class Number>
    std::string fault() const {
        return failure(ErrorKind::wrong_type, [&] { as<Number>(); });
    }

private:
    Model model_;
};

/// What `create` writes, or why it refuses.
std::string outcome_of_creating(std::string_view entity, std::string_view attribute, const Input& value) {
    Model model = model_of("");
    try {
        return std::string(model.create_with(entity, {{attribute, value}}, Check::partial).raw());
    } catch (const Error& error) {
        CHECK(model.size() == 0);
        return error.what();
    }
}

}  // namespace

TEST_CASE("an array has rows, and columns if they are lists") {
    CHECK(array_shape(OneValue("()").value()) == ArrayShape{0});
    CHECK(array_shape(OneValue("(1,2,3)").value()) == ArrayShape{3});
    CHECK(array_shape(OneValue("((1,2,3))").value()) == ArrayShape{1, 3});
    CHECK(array_shape(OneValue("((),())").value()) == ArrayShape{2, 0});
    CHECK(array_shape(OneValue("(IFCLINEINDEX((1,2)),IFCLINEINDEX((2,3)))").value()) == ArrayShape{2, 2});
}

TEST_CASE("an array is read row after row, however it is spelled") {
    CHECK(OneValue("((1.5,-2.),(3.E2,4))").as<double>() == std::vector{1.5, -2., 300., 4.});
    CHECK(OneValue("( ( 0.1 /* (9) */ ,+2.) ,\n(3\n0.,IFCREAL(4.)))").as<float>() == std::vector{.1F, 2.F, 30.F, 4.F});
    CHECK(OneValue("(IFCLINEINDEX((1,2)),IFCLINEINDEX((2,3)))").as<int>() == std::vector{1, 2, 2, 3});
    CHECK(OneValue("IFCARCINDEX((4,5,255))").as<std::uint8_t>() == std::vector<std::uint8_t>{4, 5, 255});
    CHECK(OneValue("(-9223372036854775808)").as<std::int64_t>() == std::vector<std::int64_t>{INT64_MIN});
    CHECK(OneValue("(18446744073709551616)").as<double>() == std::vector{0x1p64});
    CHECK(OneValue("((),())").as<double>().empty());
    CHECK(std::isnan(OneValue("(nan)").as<float>().front()));
    CHECK(OneValue("(-1.E999)").as<float>().front() == -HUGE_VALF);
}

TEST_CASE("a member that an array cannot hold is named") {
    CHECK(OneValue("$").fault<double>() == "#7: $ is not a list");
    CHECK(OneValue("((1.,2.),(3.,$))").fault<double>() == "#7: $ at [1][1] is not a number");
    CHECK(OneValue("(1,(2))").fault<double>() == "#7: (2) at [1] is not a number");
    CHECK(OneValue("(((1)))").fault<int>() == "#7: (1) at [0][0] is not an integer");
    CHECK(OneValue("(1,2.)").fault<int>() == "#7: 2. at [1] is not an integer");
    CHECK(OneValue("(65536)").fault<std::uint16_t>() == "#7: 65536 at [0] is not between 0 and 65535");
    CHECK(OneValue("(-129)").fault<std::int8_t>() == "#7: -129 at [0] is not between -128 and 127");
    CHECK(contains(OneValue("(-1)").fault<std::uint64_t>(), "not between 0 and 9223372036854775807"));
    CHECK(contains(OneValue("(9223372036854775808)").fault<std::int64_t>(), "not between"));
    CHECK(OneValue("(1.E39)").fault<float>() == "#7: 1.E39 at [0] is not within the range of a float");
    CHECK(OneValue("((1,2),(3),(4,5,6))").fault<int>() == "#7: (3) at [1] is not a list of 2, as the first row is");
    CHECK(OneValue("((1),$)").fault<int>() == "#7: $ at [1] is not a list of 1, as the first row is");
}

TEST_CASE("a list that is long enough to be packed reads like a short one") {
    std::string rows = "((0,0)";
    std::vector<double> wanted{0, 0};
    for (int row = 1; row <= 20'000; ++row) {
        rows += ",(" + std::to_string(row) + ", " + std::to_string(-row) + ')';
        wanted.insert(wanted.end(), {1. * row, -1. * row});
    }
    const OneValue list(rows + ')');
    CHECK(list.as<double>() == wanted);
    CHECK(list.as<short>() == std::vector<short>(wanted.begin(), wanted.end()));
    CHECK(list.fault<std::int8_t>() == "#7: 128 at [128][0] is not between -128 and 127");

    std::array<int, 2> row{};
    CHECK(read_array(list.value().as_list()[300], row) == ArrayShape{2});
    CHECK(row == std::array{300, -300});
}

TEST_CASE("an array stays within its span") {
    std::array<int, 3> room{9, 9, 9};
    CHECK(read_array(OneValue("(1,2)").value(), room).rows == 2);
    const std::string message = failure(ErrorKind::limit, [&] { read_array(OneValue("((3,4),(5,6))").value(), room); });
    CHECK(message == "#7: the list has 4 numbers, with room for 3");
    CHECK(room == std::array{1, 2, 9});
}

TEST_CASE("an array input is checked and written like a list of inputs") {
    const std::vector<std::pair<std::string_view, std::string_view>> attributes{
        {"IfcCartesianPoint", "Coordinates"},
        {"IfcCartesianPointList3D", "CoordList"},
        {"IfcTriangulatedFaceSet", "CoordIndex"},
        {"IfcIndexedPolygonalFace", "CoordIndex"},
        {"IfcIndexedPolygonalFaceWithVoids", "InnerCoordIndices"},
        {"IfcIndexedPolyCurve", "Segments"},
        {"IfcPropertyListValue", "ListValues"},
        {"IfcPropertySingleValue", "NominalValue"},
        {"IfcPolyline", "Points"},
        {"IfcPerson", "GivenName"}};
    const auto compare = [&](const auto& numbers, const ArrayShape& shape) {
        const Input array = array_input(std::span(numbers).first(shape.size()), shape);
        for (const auto& [entity, attribute] : attributes) {
            CHECK(outcome_of_creating(entity, attribute, array) ==
                  outcome_of_creating(entity, attribute, Input::list(array.members())));
        }
    };
    for (const ArrayShape shape : {ArrayShape{0}, {3}, {5}, {0, 3}, {2, 0}, {2, 2}, {2, 3}, {1, 4}}) {
        compare(std::vector{1, 2, 3, 4, 4, -6}, shape);
        compare(std::vector{.5, -0., 1e300, 4., std::nan(""), 6.}, shape);
        compare(std::vector{.5F, 2.F, 3.F, 4.F, 5.F, 6.F}, shape);
    }
}

TEST_CASE("an array input has the members that its shape says") {
    const std::array numbers{1, 2, 3, 4, 5, 6};
    CHECK(to_part21(array_input(numbers)) == "(1,2,3,4,5,6)");
    CHECK(to_part21(array_input(numbers, {2, 3})) == "((1,2,3),(4,5,6))");
    CHECK(outcome_of_creating("IfcCartesianPointList3D", "CoordList", array_input(numbers, {2, 3})) ==
          "#1=IFCCARTESIANPOINTLIST3D(((1.,2.,3.),(4.,5.,6.)));");
    CHECK(failure(ErrorKind::refused, [&] { array_input(numbers, {2, 2}); }) == "6 numbers do not make 2 rows of 2");
    failure(ErrorKind::refused, [&] { array_input(numbers, {SIZE_MAX / 2 + 4, 2}); });
    failure(ErrorKind::refused, [&] { array_input(std::array{UINT64_MAX}); });
}

TEST_CASE("a long array comes back the same after saving, and can be undone") {
    Random random(5);
    std::vector<double> written(30'000);
    for (double& real : written) real = random.finite_real();
    Model model = model_of("#1=IFCCARTESIANPOINTLIST3D(((0.,0.,0.)));");
    const std::string before = model.to_string();
    model.by_id(1).set("CoordList", array_input(written, {10'000, 3}));

    const Model saved = parse(model.to_string());
    for (const Instance points : {model.by_id(1), saved.by_id(1)}) {
        std::vector<double> found(written.size());
        CHECK(read_array(points["CoordList"], found) == ArrayShape{10'000, 3});
        CHECK(found == written);
    }
    CHECK(model.undo());
    CHECK(model.to_string() == before);
}

}  // namespace ifcstep::test
