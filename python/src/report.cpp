#include "report.hpp"

namespace ifcstep::python {

nb::tuple entries_to_python(const std::vector<ReportEntry>& entries) {
    const nb::object entry_class = package_member("ReportEntry");
    const auto if_any = [](const std::string& text) { return text.empty() ? nb::none() : to_str(text); };
    return to_tuple(entries, [&](const ReportEntry& entry) {
        return entry_class(to_str(entry.rule), to_str(entry.message), if_any(entry.file), entry.id,
                           if_any(entry.entity), if_any(entry.global_id), if_any(entry.name));
    });
}

nb::dict report_fields(const Report& report, const std::string& text) {
    nb::dict fields;
    fields["changes"] = entries_to_python(report.changes);
    fields["warnings"] = entries_to_python(report.warnings);
    fields["unresolved"] = entries_to_python(report.unresolved);
    fields["text"] = to_str(text);
    return fields;
}

}  // namespace ifcstep::python
