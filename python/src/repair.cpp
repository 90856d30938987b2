#include <ifcstep/repair.hpp>

#include "document.hpp"
#include "report.hpp"

namespace ifcstep::python {
namespace {

nb::tuple repair_document(Document& document, std::vector<std::string> only, std::vector<std::string> skip,
                          bool with_warnings, const Rules* rules, nb::object on_progress) {
    const LongRead reading{&document};
    Job job(std::move(on_progress));
    const RepairOptions options{.only = std::move(only),
                                .skip = std::move(skip),
                                .with_warnings = with_warnings,
                                .rules = rules != nullptr ? std::optional(*rules) : std::nullopt,
                                .progress = job.progress()};
    RepairResult result = job.run([&] { return repair(document.model(), options); });

    const RepairReport& report = result.report;
    nb::dict fields = report_fields(report);
    fields["errors_left"] = report.errors_left;
    fields["unchecked_rules"] = report.unchecked_rules;
    fields["likely_schema"] = report.likely_schema.empty() ? nb::none() : nb::object(to_str(report.likely_schema));
    return nb::make_tuple(std::make_shared<Document>(std::move(result.model)), fields);
}

}  // namespace

void bind_repair(nb::module_& module) {
    module.def("repair", &repair_document, needed, needed, needed, needed, or_none, or_none);
    module.def("repair_names",
               [] { return to_tuple(repair_names(), [](std::string_view name) { return to_str(name); }); });
}

}  // namespace ifcstep::python
