#include "report.hpp"

namespace ifcstep::python {
namespace {

nb::tuple entries_to_python(const std::vector<ReportEntry>& entries) {
    const nb::object entry_class = package_member("ReportEntry");
    return to_tuple(entries, [&](const ReportEntry& entry) { return entry_to_python(entry_class, entry); });
}

}  // namespace

nb::dict report_fields(const Report& report, const std::string& text) {
    nb::dict fields;
    fields["changes"] = entries_to_python(report.changes);
    fields["warnings"] = entries_to_python(report.warnings);
    fields["unresolved"] = entries_to_python(report.unresolved);
    fields["text"] = to_str(text);
    return fields;
}

}  // namespace ifcstep::python
