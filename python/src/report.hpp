#pragma once

#include <ifcstep/report.hpp>

#include <string>

#include "python.hpp"

namespace ifcstep::python {

nb::tuple entries_to_python(const std::vector<ReportEntry>& entries);

/// The fields of `ifcstep.Report`, as keywords for it or for a class that derives from it.
nb::dict report_fields(const Report& report, const std::string& text);

/// The same with the text of the report's own `to_string`.
template <class AnyReport>
nb::dict report_fields(const AnyReport& report) {
    return report_fields(report, to_string(report));
}

}  // namespace ifcstep::python
