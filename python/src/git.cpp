#include <ifcstep/diff_text.hpp>

#include "document.hpp"

namespace ifcstep::python {
namespace {

nb::object diff_text_of_document(Document& document, nb::object on_progress) {
    const LongRead reading{&document};
    Job job(std::move(on_progress));
    return to_str(job.run([&] { return diff_text(document.model(), job.progress()); }));
}

nb::object diff_text_of_file(const std::filesystem::path& path, nb::object on_progress) {
    Job job(std::move(on_progress));
    return to_str(job.run([&] { return diff_text(path, {.progress = job.progress()}); }));
}

}  // namespace

void bind_git(nb::module_& module) {
    module.def("diff_text", &diff_text_of_document, needed, or_none);
    module.def("diff_text_of_file", &diff_text_of_file, needed, or_none);
}

}  // namespace ifcstep::python
