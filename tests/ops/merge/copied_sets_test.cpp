#include "ops/merge/versions.hpp"

namespace ifcstep::test::merges {
namespace {

std::string rated(const std::string& walls) {
    return "\n#43=IFCRELDEFINESBYPROPERTIES(@43,$,$,$,(" + walls + "),#42);";
}

std::string rating(int id, const std::string& name, const std::string& value) {
    return "\n#" + std::to_string(id) + "=IFCPROPERTYSINGLEVALUE('" + name + "',$,IFCLABEL('" + value + "'),$);";
}

/// A copy of the set, as #51. Its GlobalIds begin with `digit`.
std::string copied(const std::string& digit, const std::string& walls, const std::string& properties) {
    return "\n#51=IFCPROPERTYSET(@" + digit + "1,$,'Ratings',$,(" + properties +
           "));\n#52=IFCRELDEFINESBYPROPERTIES(@" + digit + "2,$,$,$,(" + walls + "),#51);";
}

const std::string rated_walls = house + R"(
    #12=IFCWALL(@12,$,'East',$,$,$,$,$,$);
    #13=IFCWALL(@13,$,'West',$,$,$,$,$,$);)" +
                                rated("#10,#11,#12,#13");

/// "30 40, 60 40": the values of each wall, in the order of their names.
std::string ratings_in(const Model& model) {
    std::map<Id, std::multimap<std::string, std::string>> walls;
    for (const Instance link : model.by_type("IfcRelDefinesByProperties")) {
        for (const Value wall : link[4].as_list()) {
            for (const Value property : link[5].as_instance()[4].as_list())
                walls[wall.as_id()].emplace(property.as_instance()[0].as_string(),
                                            property.as_instance()[2].as_string());
        }
    }
    std::string text;
    for (const auto& [wall, values] : walls) {
        if (!text.empty()) text += ',';
        for (const auto& [name, value] : values) text.append(text.empty() ? "" : " ").append(value);
    }
    return text;
}

/// It requires the same of both orders, no conflict, and no set or property that nothing uses.
std::string merged_ratings(const std::string& data, const std::string& one, const std::string& another) {
    const Model model = Three(data, one, another).clean();
    const Model swapped = Three(data, another, one).clean();
    CHECK(ratings_in(swapped) == ratings_in(model));
    for (const Model* each : {&model, &swapped}) {
        for (const char* entity : {"IfcPropertySet", "IfcProperty"}) {
            for (const Instance instance : each->by_type(entity)) CHECK(instance.incoming_reference_count() > 0);
        }
    }
    return ratings_in(model);
}

const std::string south_fire = rated("#10,#12,#13") + rating(50, "Fire", "60") + copied("5", "#11", "#50,#41");

TEST_CASE("merge: two copies of a shared set are merged by property") {
    const std::string rest = rated("#10,#12,#13");
    CHECK(merged_ratings(rated_walls, south_fire, rest + rating(50, "Sound", "55") + copied("6", "#11", "#40,#50")) ==
          "30 40, 60 55, 30 40, 30 40");
    CHECK(merged_ratings(rated_walls, south_fire, rest + rating(50, "Wind", "7") + copied("6", "#11", "#40,#50")) ==
          "30 40, 60 7, 30 40, 30 40");

    const Three three(rated_walls, south_fire,
                      rest + rating(50, "Fire", "90") + rating(53, "Sound", "55") + copied("6", "#11", "#50,#53"));
    CHECK(conflicts_in(three.merged()) == "both-changed Ratings.Fire.NominalValue");
    CHECK(ratings_in(three.merged().model) == "30 40, 60 55, 30 40, 30 40");
    CHECK(differences(three.theirs, three.merged({.prefer = MergeSide::theirs}).model) == "");
    CHECK(Three(rated_walls, south_fire, rest + copied("6", "#11", "#41")).all_or_nothing() ==
          "removed-and-changed Ratings.Fire.NominalValue");
}

TEST_CASE("merge: a copy takes in the edits of the shared set") {
    const std::string edited =
        rating(41, "Sound", "55") + rating(50, "Wind", "7") + "\n#42=IFCPROPERTYSET(@42,$,'Ratings',$,(#40,#41,#50));";
    CHECK(merged_ratings(rated_walls, south_fire, edited) == "30 55 7, 60 55 7, 30 55 7, 30 55 7");
    CHECK(merged_ratings(rated_walls, south_fire + rating(53, "Sound", "40") + copied("5", "#11", "#50,#53"), edited) ==
          "30 55 7, 60 55 7, 30 55 7, 30 55 7");
    // No wall is left with the original.
    CHECK(merged_ratings(house + rated("#10,#11"), south_fire + rated("#10"),
                         edited + rated("#11") + rating(53, "Sound", "40") + copied("6", "#10", "#53")) ==
          "40, 60 55 7");
}

TEST_CASE("merge: objects that are in a copy of each side get a third") {
    const std::string fire = rated("#12,#13") + rating(50, "Fire", "60") + copied("5", "#10,#11", "#50,#41");
    const std::string sound = rated("#10,#13") + rating(50, "Sound", "55") + copied("6", "#11,#12", "#40,#50");
    CHECK(merged_ratings(rated_walls, fire, sound) == "60 40, 60 55, 30 55, 30 40");
    CHECK(merged_ratings(rated_walls, fire,
                         rated("#11,#12,#13") + rating(41, "Sound", "55") + copied("6", "#10", "#40")) ==
          "60, 60 55, 30 55, 30 55");
}

TEST_CASE("merge: a set's relationship goes with its last object, though the other side has edited the set") {
    CHECK(merged_ratings(
              house + rated("#10,#11"),
              rated("#10") + rating(40, "Fire", "60") + rating(50, "Fire", "90") + copied("5", "#11", "#50,#41"),
              "-42 -43 -41" + rating(50, "Sound", "55") + copied("6", "#10,#11", "#40,#50")) == "60 55, 90 55");
}

TEST_CASE("merge: properties whose ids an earlier merge has exchanged are not renamed") {
    const std::string exchanged = rating(40, "Sound", "55") + rating(50, "Fire", "30") +
                                  "\n-41\n#42=IFCPROPERTYSET(@42,$,'Ratings',$,(#50,#40));";
    CHECK(merged_ratings(house, exchanged, rating(40, "Fire", "60")) == "60 55");
}

TEST_CASE("merge: a relationship that each side points to a copy") {
    const auto repointed = [](const std::string& digit, const std::string& properties) {
        return "\n-42\n#51=IFCPROPERTYSET(@" + digit + "1,$,'Ratings',$,(" + properties +
               "));\n#43=IFCRELDEFINESBYPROPERTIES(@43,$,$,$,(#10),#51);";
    };
    CHECK(merged_ratings(house, "-40" + rating(50, "Fire", "60") + repointed("5", "#50,#41"),
                         "-41" + rating(50, "Sound", "55") + repointed("6", "#40,#50")) == "60 55");
}

}  // namespace
}  // namespace ifcstep::test::merges
