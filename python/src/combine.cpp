#include <ifcstep/combine.hpp>

#include <functional>
#include <vector>

#include "document.hpp"
#include "report.hpp"

namespace ifcstep::python {
namespace {

nb::tuple combine_documents(const nb::tuple& inputs, bool keep_places_apart, nb::object on_progress) {
    std::vector<Document*> documents;
    std::vector<std::reference_wrapper<const Model>> models;
    documents.reserve(inputs.size());
    models.reserve(inputs.size());
    for (const nb::handle input : inputs) {
        documents.push_back(&nb::cast<Document&>(input));
        models.emplace_back(documents.back()->model());
    }
    const LongRead reading(std::move(documents));
    Job job(std::move(on_progress));
    const CombineOptions options{.keep_places_apart = keep_places_apart, .progress = job.progress()};
    CombineResult result = job.run([&] { return combine(models, options); });

    const nb::tuple counts = to_tuple(result.report.inputs, [](const CombinedInput& input) {
        return nb::make_tuple(to_str(input.file), input.added, input.united, input.dropped, input.is_renumbered);
    });
    return nb::make_tuple(std::make_shared<Document>(std::move(result.model)), report_fields(result.report), counts);
}

}  // namespace

void bind_combine(nb::module_& module) { module.def("combine", &combine_documents, needed, needed, or_none); }

}  // namespace ifcstep::python
