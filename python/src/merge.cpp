#include <ifcstep/merge.hpp>

#include <optional>

#include "document.hpp"
#include "report.hpp"

namespace ifcstep::python {
namespace {

MergeSide merge_side_named(nb::handle word, const char* complaint) {
    if (word.equal(nb::str("ours"))) return MergeSide::ours;
    if (word.equal(nb::str("theirs"))) return MergeSide::theirs;
    throw nb::value_error(complaint);
}

nb::object conflict_to_python(const MergeConflict& conflict) {
    const auto if_there = [](const std::optional<std::string>& text) { return text ? to_str(*text) : nb::none(); };
    return entry_to_python(package_member("MergeConflict"), conflict, to_str(conflict.attribute),
                           if_there(conflict.base), if_there(conflict.ours), if_there(conflict.theirs),
                           to_str(to_string(conflict.kept)), conflict.is_resolved, to_str(to_string(conflict)));
}

nb::tuple merge_documents(Document* base, Document& ours, Document& theirs, nb::handle prefer, nb::handle renumber,
                          nb::handle resolve, nb::object on_progress) {
    const LongRead reading{base != nullptr ? base : &ours, &ours, &theirs};
    Job job(std::move(on_progress));
    MergeOptions options{.prefer = merge_side_named(prefer, R"(prefer is "ours" or "theirs")"),
                         .renumber = merge_side_named(renumber, R"(renumber is "ours" or "theirs")"),
                         .progress = job.progress()};
    if (!resolve.is_none()) {
        options.resolve = [&](const MergeConflict& conflict) {
            return job.with_gil([&]() -> std::optional<MergeSide> {
                const nb::object answer = resolve(conflict_to_python(conflict));
                if (answer.is_none()) return std::nullopt;
                return merge_side_named(answer, R"(resolve must return "ours", "theirs" or None)");
            });
        };
    }
    MergeResult result = job.run([&] {
        if (base != nullptr) return merge(base->model(), ours.model(), theirs.model(), options);
        return merge(ours.model().subset({}), ours.model(), theirs.model(), options);
    });

    const MergeReport& report = result.report;
    nb::dict fields = report_fields(report);
    fields["conflicts"] = to_tuple(report.conflicts, conflict_to_python);
    fields["added"] = report.added;
    fields["removed"] = report.removed;
    fields["changed"] = report.changed;
    nb::dict renumbered;
    for (const auto& [before, after] : report.renumbered) renumbered[nb::int_(before)] = after;
    fields["renumbered"] = renumbered;
    return nb::make_tuple(std::make_shared<Document>(std::move(result.model)), fields);
}

}  // namespace

void bind_merge(nb::module_& module) {
    module.def("merge", &merge_documents, or_none, needed, needed, or_none, or_none, or_none, or_none);
}

}  // namespace ifcstep::python
