#include <ifcstep/anonymize.hpp>

#include "document.hpp"
#include "report.hpp"

namespace ifcstep::python {
namespace {

nb::tuple anonymize_document(Document& document, bool all_text, bool global_ids, const std::string& key,
                             nb::object progress) {
    const LongRead reading{&document};
    Job job(std::move(progress));
    const AnonymizeOptions options{all_text, global_ids, key, job.progress()};
    AnonymizeResult result = job.run([&] { return anonymize(document.model(), options); });

    nb::dict fields = report_fields(result.report);
    nb::dict replaced;
    for (const auto& [rule, count] : result.report.replaced) replaced[to_str(rule)] = count;
    fields["replaced"] = replaced;
    fields["caveats"] = to_tuple(result.report.caveats, [](const std::string& caveat) { return to_str(caveat); });
    return nb::make_tuple(std::make_shared<Document>(std::move(result.model)), fields);
}

}  // namespace

void bind_anonymize(nb::module_& module) {
    module.def("anonymize", &anonymize_document, needed, needed, needed, needed, or_none);
}

}  // namespace ifcstep::python
