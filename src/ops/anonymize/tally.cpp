#include "ops/anonymize/tally.hpp"

#include <ifcstep/json_writer.hpp>

#include <algorithm>
#include <thread>

#include "base/sorting.hpp"
#include "base/text/concat.hpp"
#include "ifc/report_entries.hpp"

namespace ifcstep::anonymizing {
namespace {

struct ChangeWording {
    Field field;
    std::string_view rule;
    std::string_view subject;
};

constexpr auto change_wordings = std::to_array<ChangeWording>({
    {Field::person, "person", "names of people"},
    {Field::organization, "organization", "names of organisations"},
    {Field::address, "address", "addresses and telephone numbers"},
    {Field::project, "project", "texts of the project, its sites and buildings"},
    {Field::remark, "remark", "roles, approvals and other personal remarks"},
    {Field::link, "link", "paths and links"},
    {Field::place, "position", "values that give the position on Earth"},
    {Field::coordinate, "placement", "placements at map coordinates, now near the origin"},
    {Field::time, "time", "dates and times"},
    {Field::image, "image", "images and other binary values"},
    {Field::unknown, "other-text", "other texts of the header and of unknown entities"},
    {Field::value, "repeat", "texts that repeated any of these"},
    {Field::free_text, "free-text", "free texts"},
    {Field::global_id, "global-id", "GlobalIds"},
});

/// Unlike other reports' entries, it has neither the name nor the GlobalId.
ReportEntry bare_entry(const Model& model, std::optional<Id> id, std::string_view rule, std::string message) {
    ReportEntry entry{.rule = std::string(rule), .message = std::move(message), .id = id};
    const std::optional<Instance> instance = id ? model.find(*id) : std::nullopt;
    if (const Entity* entity = instance ? instance->find_declaration() : nullptr) entry.entity = entity->name();
    return entry;
}

void report_position(const Model& model, const MapShift& shift, AnonymizeReport& report) {
    if (shift.left.empty()) return;
    report.unresolved.push_back(bare_entry(
        model, shift.left.front().id(), "map-coordinates",
        text::concat("the position on Earth may still show: this is the first of ", shift.left.size(),
                     " points or lists of points far from the origin",
                     shift.is_held_by_geometry ? "; geometry has them too, so no placement was moved" : "")));
}

std::vector<std::string> caveats_for(const AnonymizeOptions& options) {
    std::vector<std::string> caveats{
        "Geometry, true north and the numbers in properties stay. "
        "Whoever knows the building can recognise it."};
    if (options.all_text) {
        caveats.emplace_back("Free text is gone, but it still shows which texts were equal.");
    } else {
        caveats.emplace_back(
            "Free text stays: the names of rooms, elements, materials and layers, text on drawings, most properties, "
            "and the dates of schedules. A name that stands only there is not found. Read them, or replace all text.");
    }
    if (!options.global_ids) {
        caveats.emplace_back(
            "GlobalIds stay. They link this file to every other copy of the model, and some hold a time and a "
            "network address.");
    }
    if (!options.key.empty()) caveats.emplace_back("Whoever has or guesses the key can check a guess at a text.");
    return caveats;
}

}  // namespace

void Tally::count(Field field) noexcept {
    auto& row = counts_[std::hash<std::thread::id>()(std::this_thread::get_id()) % counts_.size()];
    row[static_cast<std::size_t>(field)].fetch_add(1, std::memory_order_relaxed);
}

void Tally::add_kept(Id holder, std::string_view text, std::string_view resemblance) {
    const std::lock_guard lock(mutex_);
    Kept& kept = kept_.try_emplace(std::string(text), Kept{holder, resemblance}).first->second;
    kept.holder = std::min(kept.holder, holder);
}

void Tally::report_kept(const Model& model, AnonymizeReport& report) const {
    std::vector<std::pair<Id, std::string_view>> kept;
    kept.reserve(kept_.size());
    for (const auto& each : kept_) kept.emplace_back(each.second.holder, each.second.resemblance);
    sort_and_drop_repeats(kept);
    for (const auto& [holder, resemblance] : kept) {
        report.warnings.push_back(bare_entry(model, holder != 0 ? std::optional(holder) : std::nullopt,
                                             "looks-personal",
                                             text::concat("a text that stays may hold ", resemblance)));
    }
}

AnonymizeReport Tally::report(const Model& model, const AnonymizeOptions& options, const Survey& survey,
                              bool has_dropped_damage) const {
    AnonymizeReport report;
    const auto add = [&](std::vector<ReportEntry>& entries, std::string_view rule, std::string message) {
        entries.push_back(bare_entry(model, std::nullopt, rule, std::move(message)));
    };
    for (const auto& [field, rule, subject] : change_wordings) {
        std::size_t count = 0;
        for (const auto& row : counts_) count += row[static_cast<std::size_t>(field)];
        if (count == 0) continue;
        report.replaced.emplace(rule, count);
        add(report.changes, rule, text::concat(subject, ": ", count));
    }
    const detail::Source& source = detail::Access::store(model).source;
    add(report.changes, "comments", "any comment or signature is dropped");
    if (!source.wrapping.member_name.empty())
        add(report.changes, "archive", "the archive is dropped, with its names and any other members");
    if (has_dropped_damage) {
        add(report.warnings, "damage", "damaged text is dropped: blanked, it would have been read in another way");
    } else if (!source.layout.damage.empty()) {
        add(report.changes, "damage", "damaged text keeps its punctuation, ids and keywords, but no words or numbers");
    }

    if (survey.unknown_instances != 0) {
        add(report.warnings, "unknown-entity",
            text::concat("instances of entities that IFC lacks keep their numbers, which may be times or a position: ",
                         survey.unknown_instances));
    }
    for (const std::optional<Id> holder : options.all_text ? std::vector<std::optional<Id>>() : survey.unsearched) {
        report.warnings.push_back(
            bare_entry(model, holder, "common-name",
                       text::concat("a name ", holder ? "here" : "in the header",
                                    " is too short or too common to search for, and stays if other text repeats it")));
    }
    report_kept(model, report);
    report_position(model, survey.shift, report);
    report.caveats = caveats_for(options);
    return report;
}

}  // namespace ifcstep::anonymizing

namespace ifcstep {

std::string to_string(const AnonymizeReport& report) {
    std::string out = to_string(static_cast<const Report&>(report));
    for (const std::string& caveat : report.caveats) out += text::concat("caveat: ", caveat, '\n');
    return out;
}

void append_json(std::string& out, const AnonymizeReport& report) {
    JsonWriter json(out);
    ifc::write_members(json.begin_object(), report);
    json.key("replaced").begin_object();
    for (const auto& [rule, count] : report.replaced) json.key(rule).value(count);
    json.end_object().member("caveats", report.caveats).end_object();
}

}  // namespace ifcstep
