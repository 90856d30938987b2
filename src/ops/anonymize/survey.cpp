#include "ops/anonymize/survey.hpp"

#include <algorithm>

#include "base/in_order.hpp"
#include "base/os/threads.hpp"
#include "base/text/words.hpp"
#include "ifc/attributes.hpp"
#include "ops/anonymize/findings.hpp"
#include "ops/anonymize/text/folding.hpp"
#include "ops/anonymize/text/patterns.hpp"
#include "ops/anonymize/unparsed.hpp"
#include "store/records/stretches.hpp"

namespace ifcstep::anonymizing {
namespace {

/// The first word of an application's name, and those that it shares with its developer's.
void exempt_exporters(const Model& model, NameSearch& names) {
    for (const Instance application : ifc::all_of_entity(model, "IfcApplication")) {
        const std::optional<Instance> developer = ifc::instance_at(application, "ApplicationDeveloper");
        const std::string developer_name = developer ? ifc::text_at(*developer, "Name") : "";
        const std::vector<std::string> shared = folded_words(developer_name.substr(0, NameSearch::longest_name));
        for (const std::string_view attribute : {"ApplicationFullName", "ApplicationIdentifier"}) {
            const std::string name = ifc::text_at(application, attribute);
            if (!find_patterns(name).empty()) continue;
            for (const std::string& word : folded_words(name.substr(0, name.find(' ')))) names.exempt_exporter(word);
            for (const std::string& word : folded_words(name)) {
                if (std::ranges::find(shared, word) != shared.end()) names.exempt_developer(word);
            }
        }
    }
}

std::unordered_set<Id> find_planned_dates(const Model& model) {
    std::unordered_set<Id> dates;
    if (ifc::all_of_entity(model, "IfcCalendarDate").empty()) return dates;
    for (const std::string_view entity :
         {"IfcScheduleTimeControl", "IfcWorkControl", "IfcTimeSeries", "IfcIrregularTimeSeriesValue"}) {
        for (const Instance schedule : ifc::all_of_entity(model, entity)) {
            const std::optional<Instance> creation = ifc::instance_at(schedule, "CreationDate");
            for (const Instance date : schedule.references()) {
                if (date == creation) continue;
                if (date.is_a("IfcCalendarDate") || date.is_a("IfcLocalTime")) dates.insert(date.id());
                if (!date.is_a("IfcDateAndTime")) continue;
                for (const Instance part : date.references()) dates.insert(part.id());
            }
        }
    }
    return dates;
}

/// What a member of a personal set holds, if its own name does not say.
Field field_of_member(std::string_view name, Field of_set) {
    const std::string loose = text::loose_name(name);
    if (of_set == Field::place) {
        if (loose == "mapunit" || loose == "scale") return Field::value;
        return loose.starts_with("factor") || loose.starts_with("scale") ? Field::direction : Field::place;
    }
    if (of_set == Field::person && loose.ends_with("name")) return Field::person;
    return of_set == Field::address ? of_set : Field::remark;
}

/// Joins what the threads find, in file order.
class Surveyor {
public:
    Surveyor(const Model& model, Survey& survey)
        : model_(model), store_(detail::Access::store(model)), survey_(survey), scale_(model) {}

    void run(const AnonymizeOptions& options) {
        const std::size_t stretches = detail::count_stretches(store_);
        ifc::StepCounter steps(options.progress, 2 * stretches);
        exempt_exporters(model_, survey_.names);
        std::vector<Finder> finders(os::thread_count(store_.threads),
                                    Finder(store_, survey_.fields, scale_, options.all_text));
        io::make_in_order<Findings>(
            stretches, store_.threads,
            [&](std::size_t stretch, Findings& found, unsigned worker) {
                detail::for_each_in_stretch(store_, stretch, [&](Instance instance, const detail::Record& record) {
                    survey_.of_values[instance.index()] = finders[worker].look_at(instance, record, found);
                });
            },
            [&](std::size_t, Findings& found) {
                take(found);
                steps.count();
                // A step is thousands of instances.
                steps.report();
            });
        Findings found;
        look_outside_instances(finders.front(), found);
        follow_personal_properties(finders.front(), found);
        take(found);

        const Progress still_halfway = [&](std::uint64_t, std::uint64_t) {
            steps.report();
            return true;
        };
        ifc::StepCounter placements(still_halfway);
        survey_.shift = plan_map_shift(model_, far_points_, placements);
        for (const double length : survey_.shift.offset.value_or(Placement::Vector()))
            survey_.coordinates.add_length(length);
        survey_.coordinates.sort();
    }

private:
    void look_outside_instances(Finder& finder, Findings& found) {
        for (const Instance record : model_.header().records()) finder.look_at_header(detail::record_of(record), found);
        const detail::Layout& layout = store_.source.layout;
        for (const detail::Layout::DataSection& section : layout.data_sections) {
            if (section.parameters) finder.look_at_header(section.parameters, found);
        }
        for (const detail::Record& record : duplicate_records(store_)) finder.look_at_values(record, found);
        for (const auto* statements : {&layout.anchors, &layout.references}) {
            for (const std::string_view statement : *statements) {
                rewritten_link(statement, [&](std::string_view text, Field field) {
                    finder.look_at_text({{}, field}, text, found);
                    return std::string();
                });
            }
        }
        for (const std::string_view damage : layout.damage) finder.look_at_damage(damage, found);

        // A model's file is often named after its project, and an exporter's banner holds the login.
        const std::string name = model_.header().name();
        const std::string file = name.substr(name.find_last_of("/\\") + 1);
        const std::string stem = file.substr(0, file.rfind('.'));
        // One word is as often what the file holds.
        if (folded_words(stem).size() > 1) found.add(stem, Field::project);
        const char* data = layout.data_sections.empty() ? nullptr : layout.data_sections.front().begin;
        if (data != nullptr) found.add_owners({store_.source.text.data(), data});
    }

    /// The members of personal sets, and the enumerations of personal properties.
    void follow_personal_properties(Finder& finder, Findings& found) {
        const auto mark = [&](Instance instance, Field field) {
            if (is_personal(survey_.of_values[instance.index()])) return;
            survey_.of_values[instance.index()] = field;
            finder.look_at_values(detail::record_of(instance), field, found);
        };
        std::unordered_set<Instance> seen;
        for (std::size_t next = 0; next < sets_.size(); ++next) {
            const auto [set, field] = sets_[next];
            for (const Instance member : ifc::instances_in(ifc::value_at(set, "HasProperties"))) {
                if (!seen.insert(member).second) continue;
                if (member.is_a("IfcComplexProperty")) sets_.emplace_back(member, field);
                const Field of_member = field_of_member(ifc::text_at(member, "Name"), field);
                if (is_personal(of_member)) mark(member, of_member);
            }
        }
        for (const Instance property : ifc::all_of_entity(model_, "IfcPropertyEnumeratedValue")) {
            const Field field = survey_.of_values[property.index()];
            const std::optional<Instance> enumeration = ifc::instance_at(property, "EnumerationReference");
            if (enumeration && is_personal(field)) mark(*enumeration, field);
        }
    }

    void take(Findings& found) {
        for (const FoundText& each : found.texts) {
            if (each.is_item) survey_.personal_items.insert(each.text);
            if (each.has_stand_in) survey_.stand_ins.add(each.text, each.field);
            if (!each.is_searched || !searched_.insert(static_cast<char>(each.field) + each.text).second) continue;
            const bool is_new_holder = survey_.unsearched.empty() || survey_.unsearched.back() != each.holder;
            if (!survey_.names.add(each.text, each.field) && each.has_stand_in && is_new_holder)
                survey_.unsearched.push_back(each.holder);
        }
        sets_.insert(sets_.end(), found.sets.begin(), found.sets.end());
        far_points_.insert(far_points_.end(), found.far_points.begin(), found.far_points.end());
        for (const double length : found.lengths) survey_.coordinates.add_length(length);
        for (const double degrees : found.degrees) survey_.coordinates.add_degrees(degrees);
        survey_.unknown_instances += found.unknown_instances;
        survey_.has_malformed_global_ids |= found.has_malformed_global_ids;
        found = {};
    }

    const Model& model_;
    const detail::Store& store_;
    Survey& survey_;
    MapScale scale_;
    /// A text's field, and then the text.
    TextSet searched_;
    std::vector<std::pair<Instance, Field>> sets_;
    std::vector<FarPoint> far_points_;
};

}  // namespace

Survey::Survey(const Model& model, const AnonymizeOptions& options, const KeyedHash& hash)
    : fields(model),
      of_values(model.index_limit(), Field::fixed),
      stand_ins(hash.derived("texts"), options.key.empty()) {
    if (!options.all_text) planned_dates = find_planned_dates(model);
    Surveyor(model, *this).run(options);
}

std::vector<detail::Record> duplicate_records(const detail::Store& store) {
    std::vector<detail::Record> records;
    for (const detail::Revision& revision : store.records.revisions()) {
        if (revision.is_duplicate) records.push_back(revision.original);
    }
    std::ranges::sort(records, std::less(), &detail::Record::text);
    return records;
}

}  // namespace ifcstep::anonymizing
