#include "ops/combine/match/projects.hpp"

#include <algorithm>
#include <functional>
#include <string>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/georef/sources.hpp"
#include "ifc/matching/contexts.hpp"

namespace ifcstep::combining {
namespace {

/// Those that the project lists first, and subcontexts last.
std::vector<Instance> contexts_in(const Model& model) {
    std::vector<Instance> contexts = ifc::georef::project_contexts(model);
    for (const Instance context : ifc::all_of_entity(model, "IfcRepresentationContext")) contexts.push_back(context);
    ifc::drop_repeats(contexts);
    std::ranges::stable_partition(contexts, [](Instance context) { return !context.find("ParentContext"); });
    return contexts;
}

}  // namespace

void Projects::add(Source& source) {
    if (!has_units_ && !source.model.empty()) {
        has_units_ = true;
        all_.units = source.units;
        const std::optional<Instance> holder = ifc::find_project(source.model);
        if (const auto assignment = holder ? ifc::instance_at(*holder, "UnitsInContext") : std::nullopt)
            assignment_ = source.ref(*assignment);
        if (!source.units[ifc::length_type()].instance)
            all_.report.warnings.push_back(
                all_.entry(source, "no-unit", "it has no unit of length; metres are assumed"));
    }
    for (const Instance project : ifc::all_of_entity(source.model, "IfcProject")) {
        if (!project_) project_ = source.stand_in(project);
    }
    for (const Instance context : contexts_in(source.model)) {
        if (source.is_kept(context)) add_context(source, context);
    }
}

Ref Projects::find_context(Instance context) const {
    const std::optional<Instance> first = ifc::matching_context(contexts_, context);
    return first ? context_refs_[static_cast<std::size_t>(std::ranges::find(contexts_, *first) - contexts_.begin())]
                 : Ref();
}

/// The first input may have two contexts of a kind, each with subcontexts.
std::optional<std::uint64_t> Projects::key_of_subcontext(Instance subcontext) const {
    const std::optional<Instance> parent = ifc::instance_at(subcontext, "ParentContext");
    const Ref first_parent = parent ? find_context(*parent) : Ref();
    if (!first_parent) return std::nullopt;
    const std::string identifier = text::to_lower(ifc::text_at(subcontext, "ContextIdentifier"));
    return detail::mix(first_parent.key(), std::hash<std::string>()(identifier));
}

void Projects::add_context(const Source& source, Instance context) {
    if (context.find("ParentContext")) {
        if (const auto key = key_of_subcontext(context)) subcontexts_[*key].push_back(source.ref(context));
        return;
    }
    contexts_.push_back(context);
    context_refs_.push_back(source.ref(context));
    if (!all_.edits.leading_context && ifc::instance_at(context, "WorldCoordinateSystem"))
        all_.edits.leading_context = source.ref(context);
}

void Projects::match(Source& source) {
    match_units(source);
    for (const Instance project : ifc::all_of_entity(source.model, "IfcProject")) {
        if (project_) {
            source.unite(project, project_);
            continue;
        }
        project_ = source.ref(project);
        if (!assignment_) all_.edits.project_without_units = project_;
    }
    const std::size_t listed = ifc::georef::project_contexts(source.model).size();
    std::size_t position = 0;
    for (const Instance context : contexts_in(source.model)) {
        if (context.find("ParentContext")) {
            match_subcontext(source, context);
        } else {
            match_context(source, context, position++ < listed);
        }
        if (source.is_kept(context)) add_context(source, context);
    }
}

bool Projects::is_same_project(const Source& source) const {
    const std::vector<Instance> projects = ifc::all_of_entity(source.model, "IfcProject");
    return !projects.empty() && source.is_united(projects.front()) &&
           have_same_global_id(projects.front(), all_.instance(project_));
}

void Projects::match_units(Source& source) {
    adopt_currency(source);
    source.conversion = {source.units, all_.units, ifc::ProjectConversion::UndeclaredLength::metres};
    const ifc::Unit& length = source.units[ifc::length_type()];
    if (!source.conversion.of(ifc::length_type())) {
        const Instance unit = *(length.size ? all_.units[ifc::length_type()] : length).instance;
        refuse_to_combine(text::concat("the lengths of ", all_.name_of(source), " cannot be converted, for ",
                                       detail::describe(unit), " has no size"));
    }
    if (!length.instance && !source.model.empty())
        all_.report.warnings.push_back(all_.entry(source, "no-unit", "it has no unit of length; metres are assumed"));

    for (const ifc::UnitType& type : ifc::unit_types()) {
        const std::optional<Instance>& unit = source.units[type].instance;
        if (!unit || source.conversion.of(type)) continue;
        source.needed.push_back(*unit);
        all_.edits.spare_units.push_back(source.ref(*unit));
    }
    for (const Instance assignment : ifc::all_of_entity(source.model, "IfcUnitAssignment"))
        source.unite(assignment, assignment_);
}

/// There is no SI unit to fall back on, so the first input that names one decides.
void Projects::adopt_currency(Source& source) {
    const ifc::Unit& currency = source.units[ifc::money_type()];
    if (!currency.instance || all_.units[ifc::money_type()].instance || !assignment_) return;
    all_.units.declare(currency);
    all_.patch(assignment_, 0).lists.push_back({source.ref(*currency.instance)});
    source.needed.push_back(*currency.instance);
    all_.report.changes.push_back(all_.entry(
        source, "unit-added", text::concat("its currency, ", symbol_of(currency), ", is now the project's")));
}

void Projects::match_context(Source& source, Instance context, bool is_listed) {
    const Ref first = find_context(context);
    if (first) source.unite(context, first);
    if (!first && all_.edits.leading_context && context.find("WorldCoordinateSystem"))
        all_.edits.contexts.push_back(source.ref(context));
    // The project may not list the first one.
    if (!project_ || (first && !is_listed)) return;
    const Attribute* list = all_.instance(project_).declaration().find_attribute("RepresentationContexts");
    if (list != nullptr) all_.patch(project_, list->index()).lists.push_back({source.ref(context)});
}

void Projects::match_subcontext(Source& source, Instance subcontext) {
    const std::optional<std::uint64_t> key = key_of_subcontext(subcontext);
    const auto candidates = key ? subcontexts_.find(*key) : subcontexts_.end();
    if (candidates == subcontexts_.end()) return;
    for (const Ref candidate : candidates->second) {
        if (ifc::is_same_subcontext(all_.instance(candidate), subcontext)) return source.unite(subcontext, candidate);
    }
}

}  // namespace ifcstep::combining
