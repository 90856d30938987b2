#include <ifcstep/compact.hpp>

#include <algorithm>
#include <optional>
#include <tuple>

#include "base/job.hpp"
#include "base/progress_share.hpp"
#include "base/text/concat.hpp"
#include "ifc/report_entries.hpp"
#include "ops/compact/forms.hpp"
#include "ops/compact/result.hpp"
#include "ops/compact/unite.hpp"
#include "ops/compact/unused.hpp"

namespace ifcstep::compacting {
namespace {

/// Reading the references, comparing the values and writing each take a step for every slot.
constexpr std::uint64_t steps_per_slot = 3;

void warn(CompactReport& report, std::string_view rule, std::string message) {
    report.warnings.push_back({.rule = std::string(rule), .message = std::move(message)});
}

/// Each step can give the other more to do, so they take turns until neither finds anything. That last round is just
/// what a second run would do. False if it was not reached.
bool shrink(Graph& graph, const CompactOptions& options, ifc::StepCounter& steps) {
    // The limit keeps a contrived model from taking quadratic time.
    constexpr int most_rounds = 64;
    std::optional<Forms> forms;
    std::optional<Classes> classes;
    for (int round = 0; round < most_rounds; ++round) {
        steps.report();
        Referrers referrers(graph);
        std::size_t gone = options.drop_unused ? drop_unused(graph, referrers) : 0;
        if (options.unite_equal) {
            if (gone > 0) referrers = Referrers(graph);
            if (!forms) forms = find_forms(graph, steps);
            if (!classes || !classes->still_hold(graph, referrers)) classes.emplace(graph, referrers, *forms, steps);
            gone += unite_equal(graph, referrers, *classes);
        }
        if (gone == 0) return true;
    }
    return false;
}

std::vector<CompactCount> count_by_entity(const Graph& graph) {
    const detail::Store& store = graph.store();
    std::vector<CompactCount> counts(store.symbols.size());
    store.records.for_each_known([&](detail::Slot slot, Id, detail::Symbol symbol) {
        const Fate fate = graph[static_cast<ShortSlot>(slot)].fate;
        if (fate != Fate::united && fate != Fate::unused) return;
        CompactCount& count = counts[symbol];
        if (count.entity.empty()) count.entity = store.binding(symbol).entity->name();
        ++(fate == Fate::united ? count.united : count.unused);
    });
    std::erase_if(counts, [](const CompactCount& count) { return count.entity.empty(); });
    std::ranges::sort(counts, [](const CompactCount& left, const CompactCount& right) {
        const std::size_t lefts = left.united + left.unused;
        const std::size_t rights = right.united + right.unused;
        return std::tie(rights, left.entity) < std::tie(lefts, right.entity);
    });
    return counts;
}

/// The first of each type stands for the others.
void warn_of_opaque_instances(const Graph& graph, CompactReport& report) {
    const detail::Store& store = graph.store();
    std::vector<std::size_t> counts(store.symbols.size());
    std::vector<Instance> firsts;
    for (ShortSlot slot = 0; slot < graph.limit(); ++slot) {
        if (graph[slot].is_opaque && ++counts[store.records.outline(slot).symbol()] == 1)
            firsts.push_back(detail::Access::instance(store, slot));
    }
    for (const Instance first : firsts) {
        const std::size_t others = counts[detail::outline_of(first).symbol()] - 1;
        const Entity* entity = first.find_declaration();
        const std::string_view cause = first.is_complex()                            ? "it is complex"
                                       : entity == nullptr                           ? "the schema lacks its entity"
                                       : entity->attributes().size() != first.size() ? "it has a wrong number of values"
                                                                                     : "its meaning is not known";
        std::string message = text::concat(cause, ", so it stays with all that it names");
        if (others > 0) message += text::concat("; the same holds for ", others, " more of its type");
        report.warnings.push_back(ifc::entry_about(first, "not-understood", std::move(message)));
    }
}

/// Another program may have packed the larger text more tightly.
void warn_if_archive_grows(const Model& model, const Model& result, const Progress& progress, CompactReport& report) {
    const detail::Wrapping& wrapping = detail::Access::store(model).source.wrapping;
    if (wrapping.archive.empty() || report.entities.empty()) return;
    const std::uint64_t before = wrapping.archive.size() + wrapping.omitted_size;
    const std::uint64_t after = saved_size(result, {.zip = true, .progress = progress});
    if (after > before)
        warn(report, "larger-archive",
             text::concat("packed again, the archive is larger by ", after - before, " bytes"));
}

Model compacted(const Model& model, const CompactOptions& options, CompactReport& report) {
    const Schema* schema = model.find_schema();
    if (schema == nullptr || schema->find_entity("IfcRoot") == nullptr) {
        warn(report, "no-ifc-schema",
             "nothing was compacted: without an IFC schema, it is not known what may be shared or dropped");
        return model.clone();
    }
    const std::uint64_t total = steps_per_slot * model.index_limit();
    ifc::StepCounter steps(options.progress, total);
    Graph graph(model, steps);
    if (!shrink(graph, options, steps))
        warn(report, "unfinished", "equal instances are nested so deeply that another run would save more");
    if (!graph.store().source.layout.damage.empty()) {
        warn(report, "damaged-records",
             "damaged text stays, with every instance whose id can be read in it; what only a lost reference named "
             "counts as unused");
    }
    warn_of_opaque_instances(graph, report);
    report.entities = count_by_entity(graph);

    Model result =
        write_result(model, graph, io::share_of(options.progress, total - model.index_limit(), total, total));
    steps.finish();
    warn_if_archive_grows(model, result, io::share_of(options.progress, total, total, total), report);
    return result;
}

}  // namespace
}  // namespace ifcstep::compacting

namespace ifcstep {

CompactResult compact(const Model& model, const CompactOptions& options) {
    return io::within_memory([&] {
        CompactReport report;
        Model result = compacting::compacted(model, options, report);
        report.instances_before = model.size();
        report.instances_after = result.size();
        report.bytes_before = compacting::saved_size(model, {.zip = false});
        report.bytes_after = compacting::saved_size(result, {.zip = false});
        return CompactResult{std::move(result), std::move(report)};
    });
}

}  // namespace ifcstep
