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
                                        result.errors, result.warnings, result.checked_rules, result.unchecked_rules,
                                        result.is_repairable);
}

nb::object movement_to_python(Document& after, const std::optional<Movement>& movement) {
    if (!movement) return nb::none();
    const auto& [x, y, z] = movement->shift;
    return package_member("Movement")(nb::make_tuple(x, y, z), to_str(movement->unit), movement->angle,
                                      wrap_all(after, movement->followers));
}

nb::object differences_to_python(Document& before, Document& after, const std::vector<Difference>& differences) {
    return to_tuple(differences, [&](const Difference& each) {
        return package_member("Difference")(
            to_str(each.name), Decoder(before).value(each.before.value_or(Value())),
            Decoder(after).value(each.after.value_or(Value())), to_str(each.before_unit), to_str(each.after_unit),
            differences_to_python(before, after, each.details), each.has_more_details,
            each.holder ? wrap(after, *each.holder) : nb::none(), movement_to_python(after, each.movement));
    });
}

nb::object diff_documents(Document& before, Document& after, std::optional<bool> by_global_id, nb::object on_progress) {
    Job job(std::move(on_progress));
    DiffOptions options{.progress = job.progress()};
    if (by_global_id) options.matching = *by_global_id ? Matching::global_id : Matching::id;
    const Diff result = [&] {
        const LongRead reading{&before, &after};
        return job.run([&] { return diff(before.model(), after.model(), options); });
    }();

    const nb::object changed = package_member("ChangedEntity");
    const auto changed_to_python = [&](const ChangedInstance& each) {
        return changed(wrap(before, each.before), wrap(after, each.after),
                       differences_to_python(before, after, each.differences));
    };
    return package_member("Diff")(to_str(to_string(result.matching)), wrap_all(after, result.added),
                                  wrap_all(before, result.removed), to_tuple(result.changed, changed_to_python),
                                  to_tuple(result.affected, changed_to_python));
}

}  // namespace

void bind_reports(nb::module_& module) {
    nb::class_<Rules>(module, "Rules")
        .def_static("load", &load_rules)
        .def_static("find", &Rules::find)
        .def_static("user_folder", &Rules::user_folder)
        .def_static("find_in_user_folder", &Rules::find_in_user_folder);
    module.def("validate", &validate_document, needed, or_none, needed, needed, or_none);
    module.def("diff", &diff_documents, needed, needed, or_none, or_none);
}

}  // namespace ifcstep::python
