#include <ifcstep/compact.hpp>

#include "document.hpp"
#include "report.hpp"

namespace ifcstep::python {
namespace {

nb::tuple compact_document(Document& document, bool unite_equal, bool drop_unused, nb::object on_progress) {
    const LongRead reading{&document};
    Job job(std::move(on_progress));
    const CompactOptions options{.unite_equal = unite_equal, .drop_unused = drop_unused, .progress = job.progress()};
    CompactResult result = job.run([&] { return compact(document.model(), options); });

    const CompactReport& report = result.report;
    nb::dict fields = report_fields(report);
    fields["instances_before"] = report.instances_before;
    fields["instances_after"] = report.instances_after;
    fields["bytes_before"] = report.bytes_before;
    fields["bytes_after"] = report.bytes_after;
    const nb::tuple counts = to_tuple(report.entities, [](const CompactCount& count) {
        return nb::make_tuple(count.entity, count.united, count.unused);
    });
    return nb::make_tuple(std::make_shared<Document>(std::move(result.model)), fields, counts);
}

}  // namespace

void bind_compact(nb::module_& module) { module.def("compact", &compact_document, needed, needed, needed, or_none); }

}  // namespace ifcstep::python
