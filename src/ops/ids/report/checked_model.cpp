#include <ifcstep/ids_report.hpp>

#include <algorithm>

#include "ifc/attributes.hpp"

namespace ifcstep {

bool CheckedModel::ok() const noexcept {
    return error.empty() && read_errors == 0 &&
           std::all_of(results.begin(), results.end(), [](const IdsResult& result) { return result.ok(); });
}

CheckedModel check_model(const Model& model, std::span<const Ids> ids, const IdsOptions& options) {
    CheckedModel checked{.file = model.file_name(),
                         .schema = std::string(model.schema_name()),
                         .application = model.header().originating_system(),
                         .time_stamp = model.header().time_stamp()};
    if (const std::vector<Instance> projects = ifc::all_of_entity(model, "IfcProject"); !projects.empty()) {
        checked.project = ifc::text_at(projects.front(), "Name");
        checked.project_global_id = ifc::text_at(projects.front(), "GlobalId");
    }
    for (const DiagnosticCount& count : model.diagnostic_counts()) {
        if (count.severity == Severity::error) checked.read_errors += count.count;
    }
    checked.results.reserve(ids.size());
    for (const Ids& each : ids) checked.results.push_back(check_ids(model, each, options));
    return checked;
}

CheckedModel check_model(const Model& model, const Ids& ids, const IdsOptions& options) {
    return check_model(model, std::span(&ids, 1), options);
}

}  // namespace ifcstep
