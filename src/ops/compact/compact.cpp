#include <ifcstep/compact.hpp>

#include <algorithm>
#include <optional>
#include <tuple>

#include "base/job.hpp"
#include "base/text/concat.hpp"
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
    // Real models need up to five. The limit keeps a contrived one from taking quadratic time.
    constexpr int most_rounds = 64;
    std::optional<std::vector<ShortSlot>> forms;
    for (int round = 0; round < most_rounds; ++round) {
        steps.report();
        const Referrers referrers(graph);
        if (options.drop_unused && drop_unused(graph, referrers) > 0) continue;
        if (!options.unite_equal) return true;
        if (!forms) forms = find_forms(graph, steps);
        if (unite_equal(graph, Classes(graph, referrers, *forms, steps)) == 0) return true;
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

void warn_of_strange_text(const Model& model, CompactReport& report) {
    const detail::Store& store = detail::Access::store(model);
    if (!store.source.layout.damage.empty()) {
        warn(report, "damaged-records",
             "damaged text stays, and so does every instance whose id can be read in it; one that only a lost "
             "reference named counts as unused");
    }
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
    warn_of_strange_text(model, report);
    report.entities = count_by_entity(graph);

    const Progress last_third = [&](std::uint64_t done, std::uint64_t of) {
        const double share = of == 0 ? 0 : static_cast<double>(done) / static_cast<double>(of);
        const auto rest = static_cast<std::uint64_t>((1 - share) * static_cast<double>(model.index_limit()));
        return options.progress(total - rest, total);
    };
    Model result = write_result(model, graph, options.progress ? last_third : Progress());
    steps.finish();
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
        report.bytes_before = compacting::saved_size(model);
        report.bytes_after = compacting::saved_size(result);
        return CompactResult{std::move(result), std::move(report)};
    });
}

}  // namespace ifcstep
