#include <ifcstep/diff_text.hpp>
#include <ifcstep/guid.hpp>
#include <ifcstep/print.hpp>

#include <algorithm>
#include <set>
#include <sstream>

#include "ifc/entities.hpp"
#include "io/archives.hpp"
#include "io/write/rewrite.hpp"
#include "support/generated.hpp"
#include "support/models.hpp"

namespace ifcstep::test::diff_texts {
namespace {

constexpr std::string_view south_wall = "1jm6eOyNX9AQjkNLECaSis";

std::string text_of(std::string_view data, std::string_view schema = "IFC4") {
    return diff_text(parse(with_frame(data, schema), {.recover = true}));
}

std::set<std::string> lines_of(const std::string& text) {
    std::set<std::string> lines;
    std::istringstream in(text);
    for (std::string line; std::getline(in, line);) lines.insert(line);
    return lines;
}

/// The lines of the second that the first lacks.
std::string new_lines(const std::string& before, const std::string& after) {
    const std::set<std::string> known = lines_of(before);
    std::string added;
    for (const std::string& line : lines_of(after)) {
        if (!known.contains(line)) added.append(line) += '\n';
    }
    return added;
}

/// With other ids and the records backwards, and the members of every set too.
Model exported_anew(const Model& model) {
    const io::IdMap map_id = [](Id id) { return 1'000'000 - 3 * id; };
    const auto reverse_sets = [&](Instance instance, io::RecordEdit& edit) {
        for (std::size_t position = 0; position < instance.size(); ++position) {
            if (!instance[position].is_list() || !ifc::is_unordered(&instance.attribute_at(position)->type())) continue;
            const List members = instance[position].as_list();
            for (std::size_t next = 0; next < members.size(); ++next) {
                std::string mirrored;
                io::append_mapped(mirrored, members[members.size() - 1 - next], map_id);
                edit.set(members[next], mirrored);
            }
        }
    };
    return parse(io::rewrite(model, {.records = {reverse_sets, map_id}}).to_string({.normalize = true}));
}

bool is_about_saving(Instance instance) {
    return std::ranges::any_of(
        std::array{"IfcOwnerHistory", "IfcPerson", "IfcOrganization", "IfcPersonAndOrganization", "IfcApplication"},
        [&](const char* entity) { return instance.is_a(entity); });
}

/// The text of another value, or nothing where none is at hand.
std::optional<std::string> changed(const Value& value) {
    if (value.is_list() && value.as_list().size() > 1) return '(' + std::string(value.as_list()[0].raw()) + ')';
    if (value.is_string()) return "'other'";
    if (value.is_real()) return to_part21(Input(value.as_real() + 0.001));
    const bool is_history = value.is_instance() && value.as_instance().is_a("IfcOwnerHistory");
    if (is_history || value.is_null() || value.kind() == Kind::derived) return std::nullopt;
    return "$";
}

}  // namespace

TEST_CASE("the diff text gives an object's facts, each under its GlobalId") {
    const std::set<std::string> lines = lines_of(diff_text(tower()));
    CHECK(lines.contains("IfcWall \"South wall\" 1jm6eOyNX9AQjkNLECaSis"));
    for (const std::string_view fact : {
             "Tag: \"W1\"",
             "place: (0, 0, 0), relative to IfcBuildingStorey \"Ground floor\" 3_uCkLK2P1MOK5DAN5W6bA",
             "container: IfcBuildingStorey \"Ground floor\" 3_uCkLK2P1MOK5DAN5W6bA",
             "type: IfcWallType \"Brick 300\" 356P4Ps5D2evIbdhNPiaCP",
             "Pset_WallCommon.FireRating: IfcLabel(\"REI 90\")",
             "Qto_WallBaseQuantities.NetVolume: IfcQuantityVolume(3.87)",
             // It is the same on every platform.
             "shape: IfcShapeRepresentation \"Body\" \"SweptSolid\" a60c0b6e9b4e",
         }) {
        CHECK_MESSAGE(lines.contains("  " + std::string(south_wall) + ' ' + std::string(fact)), fact);
    }
}

TEST_CASE("one change is one line of the diff text") {
    const Model model = tower();
    const std::string before = diff_text(model);
    const Instance storey = model.by_guid("3_uCkLK2P1MOK5DAN5W6bA");
    storey["ObjectPlacement"].as_instance().set("PlacementRelTo", Input());
    model.by_guid(south_wall).set("Tag", "a\"b\n\x1B");
    CHECK(new_lines(before, diff_text(model)) ==
          "  1jm6eOyNX9AQjkNLECaSis Tag: \"a\\\"b\\n\\x1B\"\n  3_uCkLK2P1MOK5DAN5W6bA place: (0, 0, 0)\n");
}

TEST_CASE("ids, order, spelling and time stamps leave no trace in the diff text") {
    for (const std::string_view release : current_releases) {
        const Model model = generated_model({.seed = 7, .release = release});
        const Model other = exported_anew(model);
        other.header().set_time_stamp("2001-01-01T00:00:00");
        for (const Instance history : other.by_type("IfcOwnerHistory")) history.set("CreationDate", 1);
        for (const Instance link : other.by_type("IfcRelationship")) link.set("GlobalId", guid::make());
        CHECK(diff_text(other) == diff_text(model));
    }
    CHECK(text_of("#1=IFCDIRECTION((1.0,-0.,1.E1));") == text_of("#2 = ifcdirection((1,0.,10.)); /* c */"));
}

TEST_CASE("any change of one value shows in the diff text") {
    std::uint64_t seed = 0;
    for (const std::string_view release : current_releases) {
        const Model model = generated_model({.seed = ++seed, .release = release});
        const std::string before = diff_text(model);
        std::set<std::pair<std::string_view, std::size_t>> tried;
        for (const Instance instance : model) {
            for (std::size_t position = instance.is_a("IfcRoot") ? 1 : 0; position < instance.size(); ++position) {
                const std::optional<std::string> value = changed(instance[position]);
                if (!value || is_about_saving(instance) || !tried.emplace(instance.type_name(), position).second ||
                    (tried.size() + seed) % 3 != 0)
                    continue;
                const auto edit = [&](Instance each, io::RecordEdit& record) {
                    if (each == instance) record.set(position, *value);
                };
                const bool shows = diff_text(io::rewrite(model, {.records = {edit}})) != before;
                CHECK_MESSAGE(shows, instance.raw(), " at ", position);
            }
        }
        CHECK(tried.size() > 100);
    }
}

TEST_CASE("the order of what is nested shows in the diff text") {
    const auto nested = [](std::string_view order) {
        return text_of("#1=IFCTASK('A');#2=IFCTASK('B');#3=IFCTASK('C');#4=IFCRELNESTS('D',$,$,$,#1," +
                       std::string(order) + ");");
    };
    CHECK(new_lines(nested("(#2,#3)"), nested("(#3,#2)")) ==
          "  B nested in: IfcTask A (after IfcTask C)\n  C nested in: IfcTask A\n");
}

TEST_CASE("the diff text tells namesakes apart, and unites equal ones") {
    const std::string twice = text_of("#1=IFCMATERIAL('M',$,$);#2=IFCMATERIAL('M',$,$);");
    CHECK(twice == text_of("#1=IFCMATERIAL('M',$,$);"));
    CHECK(contains(text_of("#1=IFCMATERIAL('M','a',$);#2=IFCMATERIAL('M','b',$);"), "Description: \"b\""));
    CHECK(contains(text_of("#1=IFCWALL('A',$,'y');#2=IFCWALL('A',$,'x');"), "  A/2 Name: \"y\"\n"));
}

TEST_CASE("the diff text ends on cycles and long chains, and shows a change deep in them") {
    const auto chain = [](int last, Id end) {
        std::string data;
        constexpr Id length = 3000;
        for (Id id = 1; id < length; ++id) data += "#" + std::to_string(id) + "=A(#" + std::to_string(id + 1) + ");\n";
        return text_of(data + "#3000=B(" + std::to_string(last) + ",#" + std::to_string(end) + ");", "OWN");
    };
    CHECK(chain(1, 0) != chain(2, 0));
    CHECK(chain(1, 2000) != chain(2, 2000));
    CHECK(lines_of(chain(1, 2000)).size() < 10);
    CHECK(contains(text_of("#1=A(#1,#9);", "OWN"), "missing"));
    CHECK(contains(text_of("#1=IFCWALLTYPE('A',$,$,$,$,(#2));#2=IFCPROPERTYSET('B',$,'S',$,(#3));"
                           "#3=IFCCOMPLEXPROPERTY('C',$,'u',(#3,#3));"),
                   ".C.C: "));
}

TEST_CASE("the diff text has damage, anchors and an archive's other members") {
    CHECK(contains(text_of("#1=A(;\r\n"), "Damaged text\n  damaged: #1=A(;\n"));
    std::string linked = with_frame("#1=IFCWALL('A',$,#2);\n");
    linked.insert(linked.find("DATA;"), "ANCHOR;\n<a>=#1;\nENDSEC;\nREFERENCE;\n#2=<b.ifc#c>;\nENDSEC;\n");
    CHECK(contains(diff_text(parse(linked)), "anchor: <a>=#0; with #0 for IfcWall A\n"));
    CHECK(contains(diff_text(parse(linked)), "A Name: <b.ifc#c>\n"));
    const auto archived = [](const char* note) {
        return diff_text(parse(archive_of({{"a.ifc", with_frame("")}, {"note.txt", note}})));
    };
    CHECK(new_lines(archived("a"), archived("b")).starts_with("  member \"note.txt\": 1 bytes "));
}

TEST_CASE("any file has a diff text, without its name") {
    const ScratchFolder folder;
    const auto text_of_file = [&](std::string_view content) {
        write_file(folder / "scratch", content);
        std::string text = diff_text(folder / "scratch");
        CHECK_FALSE(contains(text, "scratch"));
        return text;
    };
    CHECK(text_of_file("").empty());
    CHECK(contains(text_of_file("version https://git-lfs.github.com/spec/v1\noid sha256:12\n"), "text: oid sha256:12"));
    CHECK(contains(text_of_file(archive_of({{"a.ifc", with_frame("")}}).substr(0, 50)), "content: 50 bytes"));
    CHECK(contains(text_of_file(with_frame("#1=A(;\n")), "damaged: "));
    failure(ErrorKind::io, [&] { diff_text(folder / "none"); });
    failure(ErrorKind::cancelled, [&] { diff_text(tower(), [](std::uint64_t, std::uint64_t) { return false; }); });
}

}  // namespace ifcstep::test::diff_texts
