#include <ifcstep/combine.hpp>
#include <ifcstep/json_writer.hpp>

#include <algorithm>
#include <utility>

#include "base/job.hpp"
#include "base/os/threads.hpp"
#include "base/progress_share.hpp"
#include "base/text/concat.hpp"
#include "ifc/ownership/sweep.hpp"
#include "ifc/report_entries.hpp"
#include "ops/combine/match/frames.hpp"
#include "ops/combine/match/parts.hpp"
#include "ops/combine/match/places.hpp"
#include "ops/combine/match/projects.hpp"
#include "ops/combine/match/relations.hpp"
#include "ops/combine/match/resources.hpp"
#include "ops/combine/match/twins.hpp"
#include "ops/combine/write/final_edits.hpp"
#include "ops/combine/write/records.hpp"

namespace ifcstep::combining {
namespace {

using Models = std::vector<std::reference_wrapper<const Model>>;

void check_releases(const Models& models) {
    if (models.empty()) refuse_to_combine("there is no model");
    const Model& first = models.front();
    for (std::size_t position = 0; position < models.size(); ++position) {
        const Model& model = models[position];
        const Schema* schema = model.find_schema();
        if (schema == nullptr || schema->find_entity("IfcProject") == nullptr)
            refuse_to_combine(text::concat(input_name(model, position), " is not of a release of IFC"));
        if (model.schema_name() != first.schema_name() ||
            schema->entities().size() != first.schema().entities().size()) {
            refuse_to_combine(text::concat(input_name(first, 0), " is ", first.schema_name(), " and ",
                                           input_name(model, position), " is ", model.schema_name(),
                                           "; migrate them to one release first"));
        }
    }
}

/// Only the first input keeps the text around its instances.
void check_text(Combination& all, const Source& source) {
    const detail::Store& store = detail::Access::store(source.model);
    const detail::Layout& layout = store.source.layout;
    const auto reused_ids = std::ranges::count_if(store.records.revisions(), &detail::Revision::is_duplicate);
    if (!layout.damage.empty() || std::cmp_greater(reused_ids, layout.repeats.size())) {
        refuse_to_combine(text::concat(all.name_of(source),
                                       " has damaged records, which would be lost; repair it, or name it first"));
    }
    if (!layout.references.empty())
        refuse_to_combine(text::concat(all.name_of(source), " refers into other files, which only the first may do"));
    if (!layout.anchors.empty())
        all.report.warnings.push_back(all.entry(source, "anchors", "its ANCHOR section is left out"));
}

/// Whether something that stays is invalid without it, as a segment is without a curve.
bool is_required(const Source& source, Instance holder) {
    const ifc::EntityRoles& roles = source.ownership[holder];
    if (!roles.is_witness || roles.is_relationship || roles.has_subject || !roles.requirements.empty()) return false;
    const auto needs_holder = [&](Instance target) {
        const auto is_met_by_holder = [&](const ifc::Requirement& requirement) {
            return requirement.inverses.size() == 1 && holder.is_a(requirement.inverses.front()->source());
        };
        if (!source.is_kept(target) || std::ranges::none_of(source.ownership[target].requirements, is_met_by_holder))
            return false;
        return !ifc::any_referrer(target, [&](const ifc::Referrer& other) {
            return source.is_kept(other.instance) && other.instance.is_a(holder.declaration());
        });
    };
    return std::any_of(holder.begin(), holder.end(),
                       [&](const Value& value) { return ifc::any_target(value, needs_holder); });
}

/// With all that it refers to.
void take_back(Source& source, Instance dropped) {
    for (std::vector<Instance> pending{dropped}; !pending.empty();) {
        const Instance instance = pending.back();
        pending.pop_back();
        if (!source.is_dropped(instance)) continue;
        source.keep(instance);
        for (const Instance target : instance.references()) pending.push_back(target);
    }
}

/// Drops what only served the instances that are united or dropped.
void drop_unused(Source& source, ifc::StepCounter& steps) {
    std::vector<Instance> leaving = source.leaving();
    // What two parts share is the very same, and needs all that it refers to.
    if (source.is_part) std::erase_if(leaving, [&](Instance instance) { return source.is_united(instance); });
    if (leaving.empty()) return;
    ifc::Sweep sweep(source.ownership, {.steps = &steps});
    for (const Instance instance : source.needed) {
        if (source.is_kept(instance)) sweep.keep(instance);
    }
    for (const Instance instance : leaving) sweep.ignore(instance);
    for (const Instance instance : leaving) sweep.release(instance);
    std::vector<Instance> unused = sweep.finish();
    std::erase_if(unused, [&](Instance instance) { return !source.is_kept(instance); });
    for (const Instance instance : unused) source.drop(instance);
    for (const Instance instance : unused) {
        if (source.is_dropped(instance) && is_required(source, instance)) take_back(source, instance);
    }
}

class Planner {
public:
    Planner(Combination& all, Numbering& numbering) : all_(all), numbering_(numbering) {}

    /// `progress` is asked now and then whether to go on.
    void settle(Source& source, const Progress& progress) {
        if (source.number > 0) check_text(all_, source);
        source.is_part = has_only_parts_ && (is_empty_ || unite_as_part(all_, source, numbering_));
        has_only_parts_ = source.is_part;
        if (!is_empty_) {
            if (!source.is_part) match(source, progress);
            relations_.match(source);
            ifc::StepCounter steps(progress);
            drop_unused(source, steps);
            relations_.commit();
        }
        if (!source.is_part) {
            resources_.fill_layers(source);
            identities_.make_unique(source);
        }
        is_empty_ = is_empty_ && source.model.empty();

        CombinedInput counts{all_.name_of(source)};
        for (const Instance instance : source.leaving())
            ++(source.is_dropped(instance) ? counts.dropped : counts.united);
        counts.added = source.model.size() - counts.dropped - counts.united;
        counts.is_renumbered = numbering_.add(source);
        all_.report.inputs.push_back(std::move(counts));
    }

private:
    void match(Source& source, const Progress& progress) {
        // Parts alone never need these tables, and the last input need not be in them.
        for (; offered_ < source.number; ++offered_) offer(all_.sources[offered_]);
        all_.placements = {};
        projects_.match(source);
        frames_.match(source);
        resources_.match(source);
        io::tell_progress(progress, 0, 0);
        match_by_global_id(all_, source, identities_);
        if (!all_.options.keep_places_apart) places_.match(source, projects_.is_same_project(source));
        io::tell_progress(progress, 0, 0);
        reconcile_twins(all_, source);
    }

    void offer(Source& source) {
        resources_.add(source);
        if (!source.is_part) return;
        projects_.add(source);
        frames_.add(source);
        identities_.add(source);
        places_.add(source);
    }

    Combination& all_;
    Numbering& numbering_;
    Projects projects_{all_};
    Frames frames_{all_};
    Resources resources_{all_};
    Identities identities_{all_};
    Places places_{all_};
    Relations relations_{all_, identities_};
    bool has_only_parts_ = true;
    bool is_empty_ = true;
    std::size_t offered_ = 0;
};

CombineResult run(const Models& models, const CombineOptions& options) {
    check_releases(models);
    Combination all{options, os::thread_count(detail::Access::store(models.front().get()).threads)};
    std::uint64_t size = 1;
    for (const Model& model : models) {
        all.sources.emplace_back(model, static_cast<std::uint32_t>(all.sources.size()));
        size += model.size();
    }
    const std::uint64_t total = 3 * size;

    Numbering numbering(all);
    Planner planner(all, numbering);
    std::uint64_t done = 0;
    for (Source& source : all.sources) {
        io::tell_progress(options.progress, done, total);
        planner.settle(source, io::share_of(options.progress, done, done, total));
        done += source.model.size();
    }
    Model result = write_records(all, numbering, io::share_of(options.progress, size, 2 * size, total));
    make_final_edits(all, numbering, result, io::share_of(options.progress, 2 * size, total, total));
    io::tell_progress(options.progress, total, total);
    return {std::move(result), std::move(all.report)};
}

}  // namespace
}  // namespace ifcstep::combining

namespace ifcstep {

CombineResult combine(const std::vector<std::reference_wrapper<const Model>>& models, const CombineOptions& options) {
    return io::within_memory([&] { return combining::run(models, options); });
}

std::string to_string(const CombineReport& report) {
    std::string out;
    for (const CombinedInput& input : report.inputs) {
        out += text::concat(printable(input.file), ": ", input.added, " instances added",
                            input.is_renumbered ? " with new ids" : "");
        if (input.united + input.dropped > 0)
            out += text::concat(", ", input.united, " united, ", input.dropped, " dropped");
        out += '\n';
    }
    return out + to_string(static_cast<const Report&>(report));
}

void append_json(std::string& out, const CombineReport& report) {
    JsonWriter json(out);
    json.begin_object().key("inputs").begin_array();
    for (const CombinedInput& input : report.inputs) {
        json.begin_object().member("file", input.file).member("added", input.added).member("united", input.united);
        json.member("dropped", input.dropped).member("is_renumbered", input.is_renumbered).end_object();
    }
    json.end_array();
    ifc::write_members(json, report);
    json.end_object();
}

}  // namespace ifcstep
