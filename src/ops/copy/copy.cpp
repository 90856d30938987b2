#include <ifcstep/copy.hpp>
#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <utility>

#include "base/job.hpp"
#include "base/text/concat.hpp"
#include "ifc/editing.hpp"
#include "ifc/entities.hpp"
#include "ops/copy/match/contexts.hpp"
#include "ops/copy/match/selection.hpp"
#include "ops/copy/units_cache.hpp"
#include "ops/copy/write/copy_writer.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ops::copying {
namespace {

bool is_verbatim(const CopyOptions& options) { return options.references_only && !options.convert_units; }

void check_copy(const Model& target, const Model& source, const CopyOptions& options) {
    if (!is_verbatim(options) && source.schema_name() != target.schema_name()) {
        refuse_to_copy(text::concat("the source is ", printable(source.schema_name()), " and the target is ",
                                    printable(target.schema_name())));
    }
    if (!options.container) return;
    ifc::require_in(target, {&*options.container, 1});
    if (options.references_only) refuse_to_copy("a copy of references only goes into no container");
    if (!ifc::is_place(*options.container))
        refuse_to_copy(detail::describe(*options.container) + " is no storey, space or other place");
}

/// What had no parent in the source has nothing that could lead it to the container.
void put_orphans_in_container(const CopyJob& job) {
    std::vector<Instance> places;
    std::vector<Instance> elements;
    for (const Instance copy : job.report.copies) {
        if (!copy.exists() || !job.is_new(copy) || !copy.is_a("IfcProduct")) continue;
        const std::optional<Instance> parent = parent_of(copy);
        if (ifc::is_place(copy) && (!parent || parent == job.target_project)) places.push_back(copy);
        if (!parent && copy.declaration().find_inverse("ContainedInStructure")) elements.push_back(copy);
    }
    if (!places.empty()) aggregate(*job.options.container, places);
    if (!elements.empty()) contain(*job.options.container, elements);
}

void fit_into_target(const CopyJob& job, const PlacementShifts& shifts) {
    const Schema* schema = job.target.find_schema();
    const Entity* context = schema ? schema->find_entity("IfcRepresentationContext") : nullptr;
    const Entity* placement = schema ? schema->find_entity("IfcObjectPlacement") : nullptr;
    bool has_placements = false;
    for (const auto& [original, copy] : job.report.created) {
        if (!copy.exists()) continue;
        if (context && copy.is_a(*context)) adopt_context(job, copy);
        if (!placement || !copy.is_a(*placement)) continue;
        shifts.restate(original, copy);
        has_placements = true;
    }
    for (const auto& [original, copy] : job.report.created) {
        if (has_placements && copy.exists() && job.ownership.is_object(copy)) shifts.attach_to_parent(original, copy);
    }
    if (job.options.container) put_orphans_in_container(job);
    if (has_placements && job.target_project && job.earlier.empty()) warn_if_projects_lie_apart(job, shifts);
}

void complete_report(const CopyJob& job, const Counterparts& counterparts) {
    CopyReport& report = job.report;
    std::erase_if(report.created, [](const CopiedInstance& each) { return !each.copy.exists(); });
    for (const auto& [original, copy] : counterparts) {
        if (copy.exists() && !job.is_new(copy)) report.reused.push_back({original, copy});
    }
    for (std::vector<CopiedInstance>* list : {&report.created, &report.reused, &report.renewed})
        std::ranges::sort(*list, {}, [](const CopiedInstance& each) { return each.original.index(); });
}

void run_copy(const CopyJob& job, std::span<const Instance> chosen, ResourceIndex& resources,
              Converter::Conversions& conversions) {
    Converter converter(job, conversions);
    PlacementShifts shifts(job, converter.length_factor());
    Matcher matcher(job, chosen, shifts, resources);
    Counterparts counterparts;
    const ifc::Closure closure = select_for_copy(job, chosen, matcher, counterparts);
    counterparts.reserve(counterparts.size() + closure.slots.size());

    Transaction step = job.target.transaction();
    CopyWriter(job, closure, counterparts, converter).write(chosen);
    for (const Instance original : chosen) job.report.copies.push_back(counterparts.at(original));
    if (!job.options.references_only) fit_into_target(job, shifts);
    complete_report(job, counterparts);
    converter.finish();
    io::tell_progress(job.options.progress, closure.slots.size(), closure.slots.size());
    step.commit();
}

}  // namespace
}  // namespace ifcstep::ops::copying

namespace ifcstep {

struct Copier::Memory {
    // Like handles, these survive moving the models.
    detail::Store& target;
    const detail::Store& source;
    ops::copying::Counterparts copies{};
    ops::copying::ResourceIndex resources{};
    ops::copying::UnitsCache source_units{};
    ops::copying::UnitsCache target_units{};
    ops::copying::Converter::Conversions conversions{};
    /// Of both units together, when `conversions` were worked out.
    std::size_t units_version = 0;
};

Copier::Copier(Model& target, const Model& source)
    : memory_(std::make_unique<Memory>(Memory{detail::Access::store(target), detail::Access::store(source)})) {}

Copier::Copier(Copier&& other) noexcept = default;
Copier& Copier::operator=(Copier&& other) noexcept = default;
Copier::~Copier() = default;

CopyReport Copier::copy(std::span<const Instance> instances, const CopyOptions& options) {
    Model& target = *memory_->target.model;
    const Model& source = *memory_->source.model;
    ifc::require_in(source, instances);
    ops::copying::check_copy(target, source, options);
    CopyReport report;
    if (instances.empty()) return report;
    const auto project_of = [&](const Model& model) {
        return ops::copying::is_verbatim(options) ? std::nullopt : ifc::find_project(model);
    };
    const std::optional<Instance> target_project = project_of(target);
    const ops::copying::CopyJob job{target,
                                    source,
                                    options,
                                    report,
                                    memory_->copies,
                                    target_project,
                                    memory_->source_units.of(source, project_of(source)),
                                    memory_->target_units.of(target, target_project)};
    const std::size_t units_version = memory_->source_units.version() + memory_->target_units.version();
    if (std::exchange(memory_->units_version, units_version) != units_version) memory_->conversions.reset();
    io::within_memory([&] { ops::copying::run_copy(job, instances, memory_->resources, memory_->conversions); });
    for (const auto& [original, copy] : report.created) memory_->copies.insert_or_assign(original, copy);
    return report;
}

CopyReport copy(Model& target, std::span<const Instance> instances, const CopyOptions& options) {
    return instances.empty() ? CopyReport() : Copier(target, instances.front().model()).copy(instances, options);
}

}  // namespace ifcstep
