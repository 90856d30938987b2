#pragma once

#include <ifcstep/anonymize.hpp>
#include <ifcstep/read.hpp>
#include <ifcstep/validate.hpp>

#include <map>
#include <string>
#include <string_view>

#include "support/models.hpp"

namespace ifcstep::test::anonymity {

inline const AnonymizeOptions everything{.all_text = true, .global_ids = true};

/// As it is saved.
inline Model anonymized(std::string_view data, const AnonymizeOptions& options = {}, std::string_view schema = "IFC4") {
    return parse(anonymize(model_of(data, schema), options).model.to_string());
}

inline std::string record(const Model& model, Id id) { return std::string(model.by_id(id).raw()); }

/// What becomes of a material's name in a model that also has `data`.
inline std::string scrubbed(std::string_view name, std::string_view data = "", const AnonymizeOptions& options = {}) {
    Model model = model_of(data);
    const Id id = model.create("IfcMaterial", {name}).id();
    return anonymize(model, options).model.by_id(id)[0].as_string();
}

/// Of the saved text, so with the reader's.
inline std::map<std::string, std::uint64_t> findings_by_rule(const Model& model) {
    std::map<std::string, std::uint64_t> counts;
    for (const DiagnosticCount& each : validate(parse(model.to_string(), {.recover = true})).counts)
        counts[each.rule] = each.count;
    return counts;
}

/// "#1 common-name, damage"
inline std::string listed(const std::vector<ReportEntry>& entries) {
    std::string out;
    for (const ReportEntry& entry : entries)
        out.append(out.empty() ? "" : ", ")
            .append(entry.id ? '#' + std::to_string(*entry.id) + ' ' : "")
            .append(entry.rule);
    return out;
}

}  // namespace ifcstep::test::anonymity
