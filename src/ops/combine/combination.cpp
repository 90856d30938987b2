#include "ops/combine/combination.hpp"

#include <algorithm>
#include <utility>

#include "base/os/threads.hpp"
#include "base/text/concat.hpp"
#include "ifc/editing.hpp"
#include "ifc/placements/placement.hpp"
#include "ifc/report_entries.hpp"

namespace ifcstep::combining {

void Combination::for_each_run(std::size_t count, std::size_t run,
                               const std::function<void(std::size_t, std::size_t, unsigned)>& job) const {
    os::for_each_task((count + run - 1) / run, threads, [&](std::size_t task, unsigned worker) {
        job(task * run, std::min(count, (task + 1) * run), worker);
    });
}

bool Combination::have_same(Ref left, Ref right, std::size_t position) {
    const auto fingerprint = sources[left.source].fingerprints.of(instance(left), position);
    return fingerprint && fingerprint == sources[right.source].fingerprints.of(instance(right), position);
}

std::optional<Placement> Combination::shift_between(Ref original, Ref first, ifc::WorldPlacements& known) const {
    const std::optional<Placement> from = sources[original.source].place_of(instance(original), known);
    const std::optional<Placement> to = first ? sources[first.source].place_of(instance(first), known) : Placement();
    if (!from || !to) return std::nullopt;
    // Far from the origin, the product would leave more than rounding.
    return *from == *to ? Placement() : ifc::inverse(*to) * *from;
}

bool Combination::coincide(Ref original, Ref first) {
    const std::optional<Placement> shift = shift_between(original, first, placements);
    return shift && ifc::is_negligible(*shift, metres_per_unit());
}

std::string input_name(const Model& model, std::size_t position) {
    // `<text>` and the like tell no two apart.
    const std::string& name = model.file_name();
    return name.empty() || name.starts_with('<') ? text::concat("model ", position + 1) : name;
}

std::string Combination::name_of(const Source& source) { return input_name(source.model, source.number); }

std::string Combination::name_of(Ref ref) const {
    return text::concat('#', instance(ref).id(), " of ", name_of(sources[ref.source]));
}

ReportEntry Combination::entry(const Source& source, std::string_view rule, std::string message) const {
    return {.rule = std::string(rule), .message = std::move(message), .file = name_of(source)};
}

ReportEntry Combination::entry(const Source& source, Instance subject, std::string_view rule,
                               std::string message) const {
    ReportEntry about = ifc::entry_about(subject, rule, std::move(message));
    about.file = name_of(source);
    return about;
}

void refuse_to_combine(std::string_view reason) { ifc::refuse(text::concat("cannot combine: ", printable(reason))); }

}  // namespace ifcstep::combining
