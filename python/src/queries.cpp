#include <ifcstep/select.hpp>

#include "document.hpp"

namespace ifcstep::python {
namespace {

/// The entities and the warnings. `among` is None, or some entities.
nb::tuple run_query(Document& document, nb::handle text, nb::handle among) {
    const Query query(text_of(text));
    const std::vector<Instance> given = among.is_none() ? std::vector<Instance>() : unwrap_all(document, among);
    Job job;
    SelectOptions options{.progress = job.progress()};
    if (!among.is_none()) options.among = given;
    const LongRead reading{&document};
    const Selection selection = job.run([&] { return query.run(document.model(), options); });
    return nb::make_tuple(wrap_all(document, selection.instances), diagnostics_to_python(selection.warnings));
}

}  // namespace

void bind_queries(nb::module_& module) { module.def("run_query", &run_query, nb::arg(), nb::arg(), nb::arg().none()); }

}  // namespace ifcstep::python
