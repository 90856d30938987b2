// Reading and writing whole files.

#include <ifcstep/read.hpp>
#include <ifcstep/validate.hpp>

#include "document.hpp"

namespace ifcstep::python {
namespace {

void set_up_options(ReadOptions* options, bool recover, bool strict, unsigned threads, const Rules* rules,
                    const nb::bytes& file_name, bool map_file) {
    new (options) ReadOptions{.recover = recover,
                              .strict = strict,
                              .threads = threads,
                              .schema = rules != nullptr ? rules->schema() : nullptr,
                              .file_name = std::string(file_name.c_str(), file_name.size()),
                              .map_file = map_file};
}

template <class Read>
std::shared_ptr<Document> load(ReadOptions options, nb::object on_progress, const Read& read) {
    Job job(std::move(on_progress));
    options.progress = job.progress();
    return std::make_shared<Document>(job.run([&] { return read(options); }));
}

std::shared_ptr<Document> read_path(const std::filesystem::path& path, const ReadOptions& options,
                                    nb::object progress) {
    return load(options, std::move(progress), [&](const ReadOptions& all) { return read(path, all); });
}

std::shared_ptr<Document> read_bytes(const nb::bytes& content, const ReadOptions& options, nb::object progress) {
    const std::string_view text(content.c_str(), content.size());
    return load(options, std::move(progress), [&](const ReadOptions& all) { return parse(text, all); });
}

void write_path(Document& document, const std::filesystem::path& path, bool normalize, std::optional<bool> zip,
                nb::object progress) {
    const LongRead reading{&document};
    Job job(std::move(progress));
    job.run([&] { document.model().write(path, {normalize, zip, job.progress()}); });
}

nb::bytes write_bytes(Document& document, bool normalize, bool zip) {
    const LongRead reading{&document};
    Job job;
    const std::string text = job.run([&] { return document.model().to_string({normalize, zip, job.progress()}); });
    return nb::bytes(text.data(), text.size());
}

std::shared_ptr<Document> clone_document(Document& document, nb::object progress) {
    const LongRead reading{&document};
    Job job(std::move(progress));
    return std::make_shared<Document>(job.run([&] { return document.model().clone(job.progress()); }));
}

}  // namespace

void bind_files(nb::module_& module) {
    nb::class_<ReadOptions>(module, "ReadOptions")
        .def("__init__", &set_up_options, needed, needed, needed, or_none, needed, needed);
    module.def("read", &read_path, needed, needed, or_none);
    module.def("parse", &read_bytes, needed, needed, or_none);
    module.def("write", &write_path, needed, needed, needed, or_none, or_none);
    module.def("clone", &clone_document, needed, or_none);
    module.def("to_bytes", &write_bytes);
}

}  // namespace ifcstep::python
