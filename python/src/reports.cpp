#include <ifcstep/diff.hpp>
#include <ifcstep/validate.hpp>

#include "values.hpp"

namespace ifcstep::python {
namespace {

/// Python's handles to declarations own nothing, so a schema that is loaded at run time is kept like a built-in one.
Rules load_rules(const std::filesystem::path& express_file) {
    Rules rules = Job().run([&] { return Rules::load(express_file); });
    static auto* const schemas = new std::vector<std::shared_ptr<const Schema>>;
    schemas->push_back(rules.schema());
    return rules;
}

nb::object validate_document(Document& document, const Rules* rules, unsigned threads, std::size_t max_findings,
                             nb::object on_progress) {
    Job job(std::move(on_progress));
    ValidateOptions options{.threads = threads, .max_findings = max_findings, .progress = job.progress()};
    if (rules != nullptr) options.rules = *rules;
    const Validation result = [&] {
        const LongRead reading{&document};
        return job.run([&] { return validate(document.model(), options); });
    }();
    return package_member("Validation")(diagnostics_to_python(result.findings), counts_to_python(result.counts),
                                        result.errors, result.warnings, result.checked_rules, result.unchecked_rules);
}

nb::object diff_documents(Document& before, Document& after, std::optional<bool> by_global_id) {
    DiffOptions options;
    if (by_global_id) options.matching = *by_global_id ? Matching::global_id : Matching::id;
    const Diff result = [&] {
        const LongRead reading{&before, &after};
        return Job().run([&] { return diff(before.model(), after.model(), options); });
    }();

    const nb::object difference = package_member("Difference");
    const nb::object changed = package_member("ChangedEntity");
    const auto difference_to_python = [&](const Difference& each) {
        return difference(to_str(each.name), Decoder(before).value(each.before.value_or(Value())),
                          Decoder(after).value(each.after.value_or(Value())));
    };
    const auto changed_to_python = [&](const ChangedInstance& each) {
        return changed(wrap(before, each.before), wrap(after, each.after),
                       to_tuple(each.differences, difference_to_python));
    };
    return package_member("Diff")(to_str(to_string(result.matching)), wrap_all(after, result.added),
                                  wrap_all(before, result.removed), to_tuple(result.changed, changed_to_python));
}

}  // namespace

void bind_reports(nb::module_& module) {
    nb::class_<Rules>(module, "Rules").def_static("load", &load_rules).def_static("find", &Rules::find);
    module.def("validate", &validate_document, needed, or_none, needed, needed, or_none);
    module.def("diff", &diff_documents, needed, needed, or_none);
}

}  // namespace ifcstep::python
