#include <ifcstep/anonymize.hpp>
#include <ifcstep/error.hpp>

#include <functional>
#include <map>

#include "base/job.hpp"
#include "io/write/rewrite.hpp"
#include "ops/anonymize/scrubber.hpp"
#include "ops/anonymize/unparsed.hpp"
#include "store/records/extent.hpp"

namespace ifcstep::anonymizing {
namespace {

using Replace = std::function<void(const Value&, std::string_view)>;

class Anonymizer {
public:
    Anonymizer(const Model& model, const AnonymizeOptions& options, const KeyedHash& hash, const Survey& survey)
        : model_(model),
          store_(detail::Access::store(model)),
          options_(options),
          survey_(survey),
          scrubber_(model, options, hash, survey, tally_) {}

    AnonymizeResult run(bool drops_damage) {
        const std::map<const char*, std::string> statements = other_statements();
        const auto into = [](io::RecordEdit& edit) {
            return [&edit](const Value& value, std::string_view token) { edit.set(value, token); };
        };
        io::Rewrite plan;
        plan.records.edit = [&](Instance instance, io::RecordEdit& edit) {
            const Field of_values = survey_.of_values[instance.index()];
            if (of_values != Field::fixed || !survey_.shift.points.empty())
                scrub_instance(detail::record_of(instance), of_values, into(edit));
        };
        plan.edit_header = [&](Instance record, io::RecordEdit& edit) {
            scrub_header_record(detail::record_of(record), into(edit));
        };
        plan.edit_statement = [&](std::string_view statement) { return statements.at(statement.data()); };
        plan.edit_damage = [&](std::string_view damage) {
            return drops_damage ? std::string() : masked_damage(damage, model_.find_schema());
        };
        plan.drops_comments = plan.drops_archive = true;
        plan.completes_markers = drops_damage;
        plan.progress = [&](std::uint64_t done, std::uint64_t total) {
            return !options_.progress || options_.progress(total + done, 2 * total);
        };
        Model result = io::rewrite(model_, plan);
        detail::Access::store(result).file_name = "<text>";
        return {std::move(result), tally_.report(model_, options_, survey_, drops_damage)};
    }

private:
    void scrub_instance(const detail::Record& record, Field of_values, const Replace& replace) {
        if (survey_.planned_dates.contains(record.id)) return;
        if (survey_.fields.sort_of(record) == Fields::Sort::point && move_point(record, replace)) return;
        const auto visit = [&](const Leaf& leaf) {
            if (const auto token = scrubber_.token_for(leaf, record.id)) replace(leaf.value, *token);
        };
        survey_.fields.visit_instance(record, of_values, std::cref(visit));
    }

    void scrub_header_record(const detail::Record& record, const Replace& replace) const {
        survey_.fields.visit_header_record(record, [&](const Leaf& leaf) {
            if (const auto token = scrubber_.token_for(leaf, 0)) replace(leaf.value, *token);
        });
    }

    bool move_point(const detail::Record& record, const Replace& replace) {
        const auto moved = survey_.shift.points.find(record.id);
        if (moved == survey_.shift.points.end() || record.size() != 1) return false;
        const List coordinates = detail::Access::values(store_, record)[0].if_list().value_or(List());
        for (std::size_t axis = 0; axis < std::min(coordinates.size(), moved->second.size()); ++axis) {
            const Value old = coordinates[axis].unwrapped();
            if (old.if_real() != moved->second[axis]) replace(old, number_like(old, moved->second[axis]));
        }
        tally_.count(Field::coordinate);
        return true;
    }

    /// A record that repeats another must still do so.
    Field of_duplicate(const detail::Record& record) const {
        const std::optional<Instance> first = model_.find(record.id);
        if (first && detail::record_of(*first).symbol() == record.symbol() &&
            is_personal(survey_.of_values[first->index()]))
            return survey_.of_values[first->index()];
        const bool is_property = survey_.fields.sort_of(record) == Fields::Sort::property && record.size() > 0;
        return is_property ? field_named(detail::Access::values(store_, record)[0].if_string().value_or(""))
                           : Field::value;
    }

    /// What is neither an instance, a header record nor damage, by where it begins.
    std::map<const char*, std::string> other_statements() {
        std::map<const char*, std::string> statements;
        const auto add_record = [&](const detail::Record& record, bool is_instance) {
            std::string_view rest = detail::text_of(store_, record);
            std::string& out = statements[rest.data()];
            const Replace splice = [&](const Value& value, std::string_view token) {
                const std::string_view old = value.raw();
                append_without_comments(out, {rest.data(), old.data()});
                out += token;
                rest = {old.data() + old.size(), rest.data() + rest.size()};
            };
            is_instance ? scrub_instance(record, of_duplicate(record), splice) : scrub_header_record(record, splice);
            append_without_comments(out, rest);
        };
        const detail::Layout& layout = store_.source.layout;
        for (const detail::Record& record : duplicate_records(store_)) add_record(record, true);
        for (const detail::Layout::DataSection& section : layout.data_sections) {
            if (section.parameters) add_record(section.parameters, false);
        }
        for (const auto* links : {&layout.anchors, &layout.references}) {
            for (const std::string_view link : *links) {
                statements[link.data()] = rewritten_link(link, [&](std::string_view text, Field field) {
                    return scrubber_.text_for({{}, field}, text, 0).value_or(std::string(text));
                });
            }
        }
        return statements;
    }

    const Model& model_;
    const detail::Store& store_;
    const AnonymizeOptions& options_;
    const Survey& survey_;
    Tally tally_;
    Scrubber scrubber_;
};

}  // namespace
}  // namespace ifcstep::anonymizing

namespace ifcstep {

AnonymizeResult anonymize(const Model& model, const AnonymizeOptions& options) {
    using namespace anonymizing;
    return io::within_memory([&] {
        const KeyedHash hash =
            options.key.empty() ? KeyedHash::with_random_key() : KeyedHash::with_passphrase(options.key);
        const Survey survey(model, options, hash);
        // Where damage ends can depend on the text in and after it.
        const bool has_damage = !detail::Access::store(model).source.layout.damage.empty();
        try {
            AnonymizeResult result = Anonymizer(model, options, hash, survey).run(false);
            if (!has_damage || result.model.size() == model.size()) return result;
        } catch (const Error& error) {
            if (!has_damage || error.kind() == ErrorKind::cancelled) throw;
        }
        return Anonymizer(model, options, hash, survey).run(true);
    });
}

}  // namespace ifcstep
