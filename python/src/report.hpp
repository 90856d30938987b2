#pragma once

#include <ifcstep/report.hpp>

#include <string>

#include "python.hpp"

namespace ifcstep::python {

/// An `ifcstep.ReportEntry`, or one of a class that derives from it and has these fields more.
template <class... More>
nb::object entry_to_python(nb::handle entry_class, const ReportEntry& entry, const More&... more) {
    const auto if_any = [](const std::string& text) { return text.empty() ? nb::none() : to_str(text); };
    return entry_class(to_str(entry.rule), to_str(entry.message), if_any(entry.file), entry.id, if_any(entry.entity),
                       if_any(entry.global_id), if_any(entry.name), more...);
}

/// The fields of `ifcstep.Report`, as keywords for it or for a class that derives from it.
nb::dict report_fields(const Report& report, const std::string& text);

/// The same with the text of the report's own `to_string`.
template <class AnyReport>
nb::dict report_fields(const AnyReport& report) {
    return report_fields(report, to_string(report));
}

}  // namespace ifcstep::python
