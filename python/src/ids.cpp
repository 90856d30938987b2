// IDS results are plain data on both sides. They are copied to Python, and back for a report, so that they can be
// pickled, filtered and joined there.

#include <ifcstep/ids_report.hpp>

#include <concepts>
#include <limits>
#include <sstream>
#include <type_traits>
#include <utility>

#include "document.hpp"

namespace ifcstep::python {
namespace {

/// Calls `each` with every member, in the order of the Python class, and returns that class's name.
template <class Data, class Each>
const char* for_each_field(Data& data, const Each& each) {
    using Plain = std::remove_const_t<Data>;
    if constexpr (std::same_as<Plain, IdsInfo>) {
        each("title", data.title)("copyright", data.copyright)("version", data.version);
        each("description", data.description)("author", data.author)("date", data.date);
        each("purpose", data.purpose)("milestone", data.milestone);
        return "Info";
    } else if constexpr (std::same_as<Plain, IdsRequirement>) {
        each("facet", data.facet)("cardinality", data.cardinality)("description", data.description);
        each("instructions", data.instructions)("uri", data.uri)("line", data.line);
        return "Requirement";
    } else if constexpr (std::same_as<Plain, IdsSpecification>) {
        each("name", data.name)("identifier", data.identifier)("description", data.description);
        each("instructions", data.instructions)("ifc_versions", data.ifc_versions)("cardinality", data.cardinality);
        each("applicability", data.applicability)("requirements", data.requirements)("line", data.line);
        return "Specification";
    } else if constexpr (std::same_as<Plain, IdsFinding>) {
        each("id", data.id)("global_id", data.global_id)("entity", data.entity)("name", data.name);
        each("line", data.line)("found", data.found)("reason", data.reason);
        return "Finding";
    } else if constexpr (std::same_as<Plain, IdsRequirementResult>) {
        each("passed", data.passed)("failed", data.failed)("failures", data.failures)("passes", data.passes);
        return "RequirementResult";
    } else if constexpr (std::same_as<Plain, IdsSpecificationResult>) {
        each("specification", data.specification)("ok", data.ok)("applicable", data.applicable);
        each("passed", data.passed)("failed", data.failed)("requirements", data.requirements)("reason", data.reason);
        return "SpecificationResult";
    } else if constexpr (std::same_as<Plain, IdsResult>) {
        each("ids_file", data.ids_file)("info", data.info)("specifications", data.specifications);
        return "Result";
    } else {
        each("file", data.file)("error", data.error)("schema", data.schema)("project", data.project);
        each("project_global_id", data.project_global_id)("application", data.application);
        each("time_stamp", data.time_stamp)("read_errors", data.read_errors)("results", data.results);
        return "CheckedModel";
    }
}

template <class Data>
nb::object data_to_python(nb::handle module, const Data& data);
template <class Data>
void data_from_python(nb::handle object, Data& data);

struct FieldsToPython {
    nb::handle module;
    nb::list& values;

    template <class Field>
    const FieldsToPython& operator()(const char*, const Field& field) const {
        values.append(data_to_python(module, field));
        return *this;
    }
};

struct FieldsFromPython {
    nb::handle object;

    template <class Field>
    const FieldsFromPython& operator()(const char* name, Field& field) const {
        data_from_python(nb::getattr(object, name), field);
        return *this;
    }
};

template <class Data>
nb::object data_to_python(nb::handle module, const Data& data) {
    if constexpr (std::integral<Data>) {
        return nb::cast(data);
    } else if constexpr (std::is_enum_v<Data>) {
        return to_str(to_string(data));
    } else if constexpr (std::same_as<Data, std::string>) {
        return to_str(data);
    } else if constexpr (std::same_as<Data, std::optional<std::string>>) {
        return data ? to_str(*data) : nb::none();
    } else if constexpr (requires { data.size(); }) {
        return to_tuple(data, [&](const auto& item) { return data_to_python(module, item); });
    } else {
        nb::list values;
        const char* type = for_each_field(data, FieldsToPython{module, values});
        return module.attr(type)(*values);
    }
}

template <class Enumeration>
Enumeration item_named(std::string_view name, Enumeration last) {
    for (int item = 0; item <= static_cast<int>(last); ++item) {
        if (to_string(static_cast<Enumeration>(item)) == name) return static_cast<Enumeration>(item);
    }
    throw nb::value_error(("no facet or cardinality is named " + std::string(name)).c_str());
}

template <class Data>
void data_from_python(nb::handle object, Data& data) {
    if constexpr (std::integral<Data>) {
        if (!nb::try_cast(object, data)) nb::raise_type_error("%s is no count or verdict", nb::repr(object).c_str());
    } else if constexpr (std::same_as<Data, IdsFacet>) {
        data = item_named(text_of(object), IdsFacet::part_of);
    } else if constexpr (std::same_as<Data, IdsCardinality>) {
        data = item_named(text_of(object), IdsCardinality::prohibited);
    } else if constexpr (std::same_as<Data, std::string>) {
        const auto bytes = checked<nb::bytes>(PyUnicode_AsEncodedString(object.ptr(), "utf-8", "surrogateescape"));
        data.assign(bytes.c_str(), bytes.size());
    } else if constexpr (std::same_as<Data, std::optional<std::string>>) {
        if (!object.is_none()) data_from_python(object, data.emplace());
    } else if constexpr (requires { data.size(); }) {
        for (const nb::handle item : object) {
            if (PyErr_CheckSignals() != 0) nb::raise_python_error();
            data_from_python(item, data.emplace_back());
        }
    } else {
        for_each_field(data, FieldsFromPython{object});
    }
}

template <class Data>
nb::object ids_data_to_python(const Data& data) {
    return data_to_python(nb::module_::import_("ifcstep.ids"), data);
}

Ids parse_ids(const nb::bytes& text, const nb::bytes& file) {
    const std::string_view content(text.c_str(), text.size());
    const std::string_view name(file.c_str(), file.size());
    return Job().run([&] { return Ids::parse(content, name); });
}

nb::object check_document(Document& document, const std::vector<Ids>& ids, unsigned threads,
                          std::optional<std::size_t> max_failures, std::optional<std::size_t> max_passes,
                          nb::object on_progress) {
    constexpr std::size_t all = std::numeric_limits<std::size_t>::max();
    Job job(std::move(on_progress));
    const IdsOptions options{.threads = threads,
                             .max_failures = max_failures.value_or(all),
                             .max_passes = max_passes.value_or(all),
                             .progress = job.progress()};
    const CheckedModel result = [&] {
        const LongRead reading{&document};
        return job.run([&] { return check_model(document.model(), ids, options); });
    }();
    return ids_data_to_python(result);
}

IdsReportFormat report_format_named(std::string_view name) {
    if (name == "text") return IdsReportFormat::text;
    if (name == "json") return IdsReportFormat::json;
    if (name == "html") return IdsReportFormat::html;
    if (name == "bcf") return IdsReportFormat::bcf;
    throw nb::value_error("the format, or else the file's extension, must be text, json, html or bcf");
}

/// Saves it if there is a path, and else returns it.
nb::bytes make_ids_report(nb::handle checked_models, std::string_view format_name,
                          std::optional<std::size_t> max_listed, const std::optional<std::filesystem::path>& path) {
    const IdsReportFormat format = report_format_named(format_name);
    std::vector<CheckedModel> models;
    data_from_python(checked_models, models);
    Job job;
    const IdsReportOptions options{.max_listed = max_listed, .progress = job.progress()};
    const std::string report = job.run([&] {
        std::ostringstream out;
        path ? write_ids_report(*path, models, format, options) : write_ids_report(out, models, format, options);
        return std::move(out).str();
    });
    return nb::bytes(report.data(), report.size());
}

}  // namespace

void bind_ids(nb::module_& module) {
    nb::class_<Ids>(module, "Ids")
        .def_static("load",
                    [](const std::filesystem::path& file) { return Job().run([&] { return Ids::load(file); }); })
        .def_static("parse", &parse_ids)
        .def("file", [](const Ids& ids) { return to_str(ids.file()); })
        .def("text", [](const Ids& ids) { return nb::bytes(ids.text().data(), ids.text().size()); })
        .def("info", [](const Ids& ids) { return ids_data_to_python(ids.info()); })
        .def("specifications", [](const Ids& ids) { return ids_data_to_python(ids.specifications()); })
        .def("warnings", [](const Ids& ids) { return diagnostics_to_python(ids.warnings()); });
    module.def("check_ids", &check_document, needed, needed, needed, or_none, or_none, or_none);
    module.def("ids_report", &make_ids_report, needed, needed, or_none, or_none);
}

}  // namespace ifcstep::python
