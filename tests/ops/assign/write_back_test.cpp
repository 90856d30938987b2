// Seeded: what a path reads can be written back, through an assignment or a table.

#include <ifcstep/path.hpp>
#include <ifcstep/plain_text.hpp>
#include <ifcstep/table.hpp>

#include <filesystem>
#include <set>

#include "formats/csv/reader.hpp"
#include "support/generated.hpp"
#include "support/models.hpp"
#include "support/random.hpp"
#include "support/tangled_properties.hpp"

using namespace ifcstep;
using namespace ifcstep::test;

namespace {

template <class Visit>
void for_each_sample_model(const Visit& visit) {
    std::set<std::filesystem::path> files{fixture("tower.ifc"), fixture("depot.ifc")};
    for (const auto& file : std::filesystem::directory_iterator(fixture("topics"))) {
        if (file.path().extension() == ".ifc") files.insert(file.path());
    }
    std::uint64_t seed = 0;
    for (const std::filesystem::path& file : files) {
        INFO(file.string());
        Model model = read(file);
        visit(model, ++seed);
    }
    for (const std::string_view release : current_releases) {
        for (const UnitSystem units : unit_systems) {
            Model model = generated_model({.seed = ++seed, .release = release, .units = units});
            INFO("seed ", seed);
            visit(model, seed);
        }
        for (int count = 0; count < 6; ++count) {
            Model model = parse(TangledProperties::make(++seed, release).to_string());
            INFO("tangled properties of seed ", seed);
            visit(model, seed);
        }
    }
}

/// The oldest releases have no supertype of the two.
std::vector<Instance> objects_and_types(const Model& model) {
    std::vector<Instance> objects = model.by_type("IfcObject");
    for (const Instance type : model.by_type("IfcTypeObject")) objects.push_back(type);
    return objects;
}

/// Nothing for a value that takes more than a glance to change rightly, such as a date.
std::optional<std::string> other_text(const Path& path, const PathReader& reader) {
    const Value value = reader.value(0);
    if (value.unwrapped().is_real()) return reader.number(0) == 0.25 ? "0.5" : "0.25";
    if (value.unwrapped().is_boolean()) return value.as_boolean() ? "false" : "true";
    const bool is_free_text =
        path.text() == "Name" || value.raw().starts_with("IFCLABEL") || value.raw().starts_with("IFCTEXT");
    return is_free_text ? std::optional("new, \"quoted\" text") : std::nullopt;
}

/// The titles of the object's table, but for those that identify it.
std::vector<Path> paths_of_all_values(Instance object) {
    const std::string csv = to_csv({&object, 1});
    formats::CsvReader table(csv, "table");
    table.seek_header([](std::string_view) { return true; });
    const std::vector<std::string> titles = table.literal_texts();
    return resolve_paths(object.model(), {&object, 1}, std::span(titles).subspan(3)).paths;
}

PathReader reader_at(Instance object, const Path& path) {
    PathReader reader(object.model(), {&path, 1});
    reader.load(object);
    return reader;
}

}  // namespace

TEST_CASE("a value that is read by a path and written back changes no byte") {
    for_each_sample_model([](Model& model, std::uint64_t) {
        const std::string before = model.to_string();
        const std::vector<Instance> objects = objects_and_types(model);
        for (const Instance object : objects) {
            for (const Path& path : paths_of_all_values(object)) {
                const std::optional<std::string> text = reader_at(object, path).text(0);
                if (!text) continue;
                INFO("#", object.id(), " ", path.text(), "=", *text);
                CHECK(set_by_path({&object, 1}, path.text(), *text).changed_values == 0);
                // Another spelling of the same number goes all the way to the setter.
                if (reader_at(object, path).number(0)) set_by_path({&object, 1}, path.text(), ' ' + *text);
                CHECK(!model.undo());
            }
        }
        const CsvReport report = apply_csv(model, to_csv(objects));
        CHECK(report.changed_cells == 0);
        CHECK(report.warnings.empty());
        CHECK(model.to_string() == before);
    });
}

TEST_CASE("a changed value that is written by a path reads back, and is the only cell of the table that changes") {
    std::size_t changed = 0;
    for_each_sample_model([&](Model& model, std::uint64_t seed) {
        Random random(seed);
        const std::vector<Instance> objects = model.by_type("IfcObject");
        const std::string original = model.to_string();
        const std::string table = to_csv(objects);
        for (int attempt = 0; attempt < 25 && !objects.empty(); ++attempt) {
            const Instance object = random.pick(objects);
            std::vector<Path> paths = paths_of_all_values(object);
            // A path without a number writes all namesakes, and so more than one cell.
            std::erase_if(paths, [&](const Path& path) {
                return contains(table, path.text() + "[1]") || !other_text(path, reader_at(object, path));
            });
            if (paths.empty()) continue;
            const Path path = random.pick(paths);
            const std::string text = *other_text(path, reader_at(object, path));
            INFO("#", object.id(), " ", path.text(), "=", text);
            try {
                CHECK(set_by_path({&object, 1}, path.text(), text).changed_values == 1);
            } catch (const Error& error) {
                REQUIRE(contains(error.what(), "its type has several of that name"));
                continue;
            }
            CHECK(reader_at(object, path).text(0) == text);
            const std::string edited = to_csv(objects);
            REQUIRE(model.undo());
            REQUIRE(model.to_string() == original);

            CHECK(apply_csv(model, edited).changed_cells == 1);
            CHECK(reader_at(object, path).text(0) == text);
            REQUIRE(model.undo());
            ++changed;
        }
    });
    CHECK(changed > 250);
}
