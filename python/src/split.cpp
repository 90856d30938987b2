#include <ifcstep/split.hpp>

#include <filesystem>
#include <memory>
#include <utility>

#include "document.hpp"
#include "report.hpp"

namespace ifcstep::python {
namespace {

/// It keeps the model alive.
struct SplitDocument {
    std::shared_ptr<Document> document;
    SplitPlan plan;
};

SplitDocument split_document(Document& document, const std::string& by, nb::object on_progress) {
    const LongRead reading{&document};
    Job job(std::move(on_progress));
    const SplitOptions options{.progress = job.progress()};
    return {document.shared_from_this(), job.run([&] { return split(document.model(), by, options); })};
}

nb::tuple split_parts_to_python(const SplitDocument& self) {
    std::size_t number = 0;
    return to_tuple(self.plan.parts(), [&](const SplitPart& part) {
        const std::span<const Instance> objects = self.plan.objects(number++);
        return nb::make_tuple(to_str(to_string(part.kind)), to_str(part.name), to_str(part.file_name),
                              wrap_all(*self.document, {objects.begin(), objects.end()}), part.instance_count);
    });
}

std::shared_ptr<Document> model_of_part(const SplitDocument& self, std::size_t part, nb::object on_progress) {
    const LongRead reading{self.document.get()};
    Job job(std::move(on_progress));
    const SplitOptions options{.progress = job.progress()};
    return std::make_shared<Document>(job.run([&] { return self.plan.model(part, options); }));
}

nb::dict write_parts(const SplitDocument& self, const std::filesystem::path& folder, bool dry_run,
                     nb::object on_progress) {
    const LongRead reading{self.document.get()};
    Job job(std::move(on_progress));
    const SplitWriteOptions options{.dry_run = dry_run, .progress = job.progress()};
    return report_fields(job.run([&] { return self.plan.write(folder, options); }));
}

}  // namespace

void bind_split(nb::module_& module) {
    nb::class_<SplitDocument>(module, "Split")
        .def("parts", &split_parts_to_python)
        .def("report", [](const SplitDocument& self) { return report_fields(self.plan.report()); })
        .def("model", &model_of_part, needed, or_none)
        .def("write", &write_parts, needed, needed, or_none);
    module.def("split", &split_document, needed, needed, or_none);
}

}  // namespace ifcstep::python
