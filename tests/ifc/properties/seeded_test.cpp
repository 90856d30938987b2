#include <ifcstep/validate.hpp>

#include <algorithm>
#include <map>

#include "doors.hpp"
#include "support/generated.hpp"
#include "support/tangled_properties.hpp"

namespace ifcstep::test {
namespace {

/// By object, the values of all that hold, by their names.
using PropertyTexts = std::map<std::pair<Id, std::string>, std::string>;

PropertyTexts texts_in(const Model& model) {
    PropertyTexts texts;
    for (const Instance object : model.by_type("IfcObjectDefinition")) {
        for (const PropertyEntry& entry : properties_in_force(object)) {
            for (const PropertyValue& value : values_of(entry)) {
                texts[{object.id(), names_of(entry)}] +=
                    to_plain_text(value.value) + '/' + std::to_string(id_of(value.own_unit)) + ' ';
            }
        }
    }
    return texts;
}

std::vector<Model> models_with_properties(std::uint64_t seed) {
    std::vector<Model> models;
    models.reserve(current_releases.size() + 1);
    for (const std::string_view release : current_releases) models.push_back(TangledProperties::make(seed, release));
    if (seed <= current_releases.size()) {
        models.push_back(generated_model({.seed = seed, .release = current_releases[seed - 1]}));
    }
    if (seed == 1) models.push_back(tower());
    return models;
}

PropertyEdit edit_of(Instance object, const PropertyEntry& entry, const PropertyValue& value) {
    PropertyEdit edit{object, entry.set_name, entry.name, value.value, false, entry.parent_names(), value.part};
    edit.ordinal = entry.ordinal;
    return edit;
}

/// Another value of the same shape, or nothing.
std::optional<Input> another_value(const Value& value) {
    const Value bare = value.unwrapped();
    if (bare.is_real()) return bare.as_real() + 1000;
    if (bare.is_boolean()) return !bare.as_boolean();
    if (bare.is_string()) return "NEW";
    if (!bare.is_list() || !bare.as_list()[0].unwrapped().is_real()) return std::nullopt;
    std::vector<Input> members;
    for (const Value member : bare.as_list()) members.push_back(another_value(member).value());
    return Input::list(std::move(members));
}

/// Calls `test(object, entry, value)` for every value of an occurrence.
template <class Test>
void for_each_value(const Model& model, const Test& test) {
    for (const Instance object : model.by_type("IfcObject")) {
        for (const PropertyEntry& entry : properties_in_force(object)) {
            CAPTURE(object.id());
            CAPTURE(names_of(entry));
            for (const PropertyValue& value : values_of(entry)) test(object, entry, value);
        }
    }
}

}  // namespace

TEST_CASE("seeded: the views by name give the effective entries of the walk") {
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        for (const Model& model : models_with_properties(seed)) {
            for (const Instance object : model.by_type("IfcObjectDefinition")) {
                std::vector<Property> merged;
                for (const PropertySet& set : property_sets(object)) {
                    merged.insert(merged.end(), set.properties.begin(), set.properties.end());
                }
                std::vector<PropertyEntry> entries = properties_in_force(object);
                std::erase_if(entries, [](const PropertyEntry& entry) {
                    return entry.depth > 0 || entry.status != PropertyStatus::effective;
                });
                REQUIRE(std::ranges::equal(entries, merged, {}, &Property::instance, &Property::instance));
                for (const PropertyEntry& entry : entries) {
                    REQUIRE(find_property(object, entry.set_name, entry.name)->instance == entry.instance);
                }
            }
        }
    }
}

TEST_CASE("seeded: a value that is written back changes no byte") {
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        for (const Model& model : models_with_properties(seed)) {
            const std::string before = model.to_string();
            for_each_value(model, [](Instance object, const PropertyEntry& entry, const PropertyValue& value) {
                set_all({edit_of(object, entry, value)});
            });
            CHECK(model.to_string() == before);
        }
    }
}

TEST_CASE("seeded: setting one value changes that alone, and is reported") {
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
        for (Model& model : models_with_properties(seed)) {
            CAPTURE(seed);
            CAPTURE(model.schema_name());
            const PropertyTexts before = texts_in(model);
            const bool was_valid = validate(model, {.threads = 1}).is_valid();
            Random random(seed);
            for_each_value(model, [&](Instance object, const PropertyEntry& entry, const PropertyValue& value) {
                PropertyEdit edit = edit_of(object, entry, value);
                const std::optional<Input> other = another_value(value.value);
                const bool is_refused =
                    entry.inherited && entry.kind != PropertyKind::attribute &&
                    std::ranges::any_of(properties_in_force(object), [&](const PropertyEntry& each) {
                        return each.inherited && each.ordinal > 0 && each.set_name == entry.set_name;
                    });
                if (!other || is_refused || random.below(4) != 0) return;
                edit.value = *other;
                Transaction step = model.transaction();
                set_all({edit});
                const Changes changes = step.changes();
                step.commit();

                PropertyTexts after = texts_in(model);
                const std::pair key(object.id(), names_of(entry));
                CHECK(after.at(key) != before.at(key));
                after.at(key) = before.at(key);
                CHECK(after == before);
                CHECK((was_valid ? validate(model, {.threads = 1}).is_valid() : count_dangling(model) == 0));

                const std::vector<PropertyChange> report = property_changes(model, changes);
                CHECK(std::ranges::count_if(report, [](const PropertyChange& change) {
                          return change.before.value().value != change.after.value().value;
                      }) == 1);
                CHECK(
                    std::ranges::all_of(report, [&](const PropertyChange& change) { return change.object == object; }));
                model.undo();
            });
        }
    }
}

}  // namespace ifcstep::test
