#include <ifcstep/path.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/select.hpp>

#include <string>
#include <vector>

#include "support/models.hpp"
#include "support/random.hpp"

using namespace ifcstep;
using namespace ifcstep::test;

namespace {

Model depot() { return read(fixture("depot.ifc")); }

ResolvedPaths resolved(const Model& model, const std::string& text) {
    return resolve_paths(model, model.by_type("IfcElement"), {&text, 1});
}

/// "path = value" for each path that the text stands for.
std::string reading(const Model& model, Id id, const std::string& text) {
    const std::vector<Path> paths = resolved(model, text).paths;
    PathReader reader(model, paths);
    reader.load(model.by_id(id));
    std::string out;
    for (std::size_t column = 0; column < paths.size(); ++column) {
        out += (out.empty() ? "" : " | ") + paths[column].text() + " = " + reader.text(column).value_or("nothing");
    }
    return out;
}

std::string warning_for(const Model& model, const std::string& text) {
    const std::vector<Diagnostic> warnings = resolved(model, text).warnings;
    return warnings.empty() ? "none" : warnings.front().message;
}

}  // namespace

TEST_CASE("a path reads attributes, properties and what the object is linked to") {
    const Model model = depot();
    CHECK(reading(model, 20, "name") == "Name = North");
    CHECK(reading(model, 20, "Overall Height") == "OverallHeight = nothing");
    CHECK(reading(model, 23, "entity") == "entity = IfcDoor");
    CHECK(reading(model, 23, "id") == "id = 23");
    CHECK(reading(model, 20, "pset wall common.fire rating") == "Pset_WallCommon.FireRating = REI 60");
    CHECK(reading(model, 22, ".Length") == ".Length = 15");
    CHECK(reading(model, 20, "type") == "type = Brick 240");
    CHECK(reading(model, 22, "type") == "type = nothing");
    CHECK(reading(model, 20, "type.tag") == "type.Tag = T1");
    CHECK(reading(model, 20, "type.entity") == "type.entity = IfcWallType");
    CHECK(reading(model, 20, "type.Pset_WallCommon.*") == "type.Pset_WallCommon.FireRating = REI 60");
    CHECK(reading(model, 20, "container.Elevation") == "container.Elevation = 0");
    CHECK(reading(model, 20, "ObjectPlacement.RelativePlacement.Location.Coordinates").ends_with("= 0, 0, 0"));

    const Model layered = tower();
    CHECK(reading(layered, 40, "material.Name").substr(13) == reading(layered, 40, "material").substr(8));
    CHECK(!reading(layered, 40, "material").ends_with("nothing"));
}

TEST_CASE("an exact name beats a loose one, and quotes settle dots") {
    const Model model = depot();
    CHECK(reading(model, 20, "Section.d") == "Section.d = 12");
    CHECK(reading(model, 20, "section.D") == "Section.D = 240");
    CHECK(reading(model, 20, "Section.Trim") == "Section.Trim = oak");
    CHECK(reading(model, 20, "Section.Trim ") == "Section.\"Trim \" = ash");
    CHECK(reading(model, 20, "Section.\"trim\"").ends_with("nothing"));
    for (const char* text :
         {"3.1 Fire.Class, EN 13501", "\"3.1 Fire\".Class, EN 13501", "\"3.1 Fire.Class, EN 13501\""}) {
        CHECK(reading(model, 20, text) == "3.1 Fire.Class, EN 13501 = A1");
    }
    CHECK(reading(model, 20, "Finishes.Inside.Colour") == "Finishes.Inside.Colour = White");
    CHECK(reading(model, 20, "Finishes.\"Inside.Coats\"") == "Finishes.\"Inside.Coats\" = 3");
    CHECK(reading(model, 20, "Finishes. \"Inside.Coats\" ") == "Finishes.\"Inside.Coats\" = 3");
    CHECK(reading(model, 20, "Finishes.\"Inside\".Coats") == "\"Finishes\".\"Inside\".\"Coats\" = 2");
}

TEST_CASE("a path that fits two properties is an error that spells both") {
    const Model model = depot();
    const std::string message = failure(ErrorKind::refused, [&] { resolved(model, "Finishes.Inside.Coats"); });
    CHECK(contains(message, "Finishes.\"Inside.Coats\""));
    CHECK(contains(message, "\"Finishes\".\"Inside\".\"Coats\""));
    CHECK(contains(failure(ErrorKind::refused, [&] { resolved(model, "Section._d"); }), "Section.D or Section.d"));
    failure(ErrorKind::limit, [&] { resolved(model, std::string(5000, '.')); });
}

TEST_CASE("a path that matches nothing is warned of, with the nearest name in the model or the standard") {
    const Model model = depot();
    CHECK(warning_for(model, "Design.Span") == "none");
    CHECK(warning_for(model, "Design.Spam") == "the model has no property Design.Spam; did you mean Span?");
    CHECK(warning_for(model, "Desing.*").ends_with("did you mean Design?"));
    CHECK(warning_for(model, "Finishes.Inside.Color").ends_with("did you mean Colour?"));
    CHECK(warning_for(model, "Pset_WallCommon.LoadBaring").ends_with("did you mean LoadBearing?"));
    CHECK(warning_for(model, "Pset_DoorComon.IsExternal").ends_with("did you mean Pset_DoorCommon?"));
    CHECK(warning_for(model, "Pset_DoorCommon.IsExternal") == "the model has no property Pset_DoorCommon.IsExternal");
    CHECK(warning_for(model, "type.Nmae").ends_with("did you mean Name?"));
}

TEST_CASE("a whole set has its members, bounds, columns and namesakes, in the project's units") {
    const Model model = depot();
    CHECK(reading(model, 20, "Design.*") ==
          "Design.Span = 2500 | Design.Gap = nothing | Design.Gap.LowerBoundValue = 100 | "
          "Design.Gap.UpperBoundValue = 400 | Design.Sag.DefiningValues = 1000, 2000 | "
          "Design.Sag.DefinedValues = 3, 9 | Design.Grade = Good | Design.Cost = 900");
    CHECK(reading(model, 22, "Data.*") == "Data.Mark[1] = A | Data.Mark = B");
    CHECK(reading(model, 23, "Leaf.PanelDepth[2]") == "Leaf.PanelDepth[2] = 45");
    CHECK(reading(model, 23, "Leaf.PanelDepth[3]") == "Leaf.PanelDepth[3] = nothing");

    PathReader reader(model, resolved(model, "Design.Span").paths);
    reader.load(model.by_id(20));
    CHECK(reader.number(0) == 2500);
    CHECK(reader.value(0).as_real() == 2.5);
}

TEST_CASE("printing a path and resolving it again gives the same value, whatever the names hold") {
    const std::vector<std::string> pieces = {"a", "A", ".", " ", "\"", "\\", "*", "[1]", "type", "Name", "_", ",", "="};
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const auto name = [&] {
            std::string text;
            for (std::size_t count = 1 + random.below(3); count > 0; --count) text += random.pick(pieces);
            return text;
        };
        const Model model = depot();
        const std::vector<Instance> walls = pick(model, {21});
        for (int value = 0; value < 25; ++value) {
            const std::string set = name();
            set_property(walls[0], set, name(), value);
        }
        // Without quotes of their own, these two would read as one quoted wildcard.
        set_property(walls[0], "\"b", "*\"", 25);

        for (const PropertyEntry& entry : properties_of(walls[0], {.inherit = false})) {
            const auto quoted = [](const std::string& bare) {
                std::string text = "\"";
                for (const char c : bare) text += (c == '"' || c == '\\' ? "\\" : "") + std::string(1, c);
                return text + '"';
            };
            const std::string full = quoted(entry.set_name) + '.' + quoted(entry.name);
            CAPTURE(full);
            CHECK(split_paths((full + ", ").append(full)) == std::vector{full, full});
            const std::string printed = resolve_paths(model, walls, {&full, 1}).paths.at(0).text();
            const ResolvedPaths again = resolve_paths(model, walls, {&printed, 1});
            REQUIRE(again.paths.size() == 1);
            CHECK(again.paths[0].text() == printed);
            PathReader reader(model, again.paths);
            reader.load(walls[0]);
            CHECK(reader.value(0) == entry.value);
        }
    }
}

TEST_CASE("a list of paths is split at the commas outside quotes") {
    CHECK(split_paths("Name, \"3.1 Fire\".Note,,\"A.b, c\" ,A.b\", \"c") ==
          std::vector<std::string>{"Name", "\"3.1 Fire\".Note", "\"A.b, c\"", "A.b, c"});
    failure(ErrorKind::syntax, [] { split_paths("Name,\"A.b"); });
}

TEST_CASE("a GlobalId that two objects share selects both") {
    const Model model = depot();
    const std::string global_id = model.by_id(20)["GlobalId"].as_string();
    model.by_id(22).set("GlobalId", global_id);
    CHECK(ids(select(model, std::string_view(global_id))) == "20 22");
}
