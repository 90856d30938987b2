#include "ops/copy/copy_job.hpp"

#include <ifcstep/print.hpp>

#include <vector>

#include "base/text/concat.hpp"
#include "ifc/editing.hpp"

namespace ifcstep::ops::copying {

std::optional<Instance> CopyJob::earlier_copy(Instance original) const {
    const auto found = earlier.find(original);
    return found != earlier.end() && found->second.exists() ? std::optional(found->second) : std::nullopt;
}

void CopyJob::warn(std::string_view rule, Instance original, std::string_view message) const {
    const Diagnostic warning{.severity = Severity::warning,
                             .rule = std::string(rule),
                             .message = text::concat(printable(to_display_text(original)), ": ", message)};
    report.warnings.push_back(source.locate(warning, original));
}

void refuse_to_copy(std::string_view reason) { ifc::refuse(text::concat("cannot copy: ", reason)); }

void discard_if_unused(const CopyJob& job, Instance copy) {
    for (std::vector<Instance> pending{copy}; !pending.empty();) {
        const Instance instance = pending.back();
        pending.pop_back();
        const auto is_user = [](const ifc::Referrer&) { return true; };
        if (!job.is_new(instance) || !instance.exists() || ifc::any_referrer(instance, is_user)) continue;
        for (const Instance used : instance.references()) pending.push_back(used);
        job.target.erase(instance);
    }
}

}  // namespace ifcstep::ops::copying
