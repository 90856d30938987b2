#include <ifcstep/copy.hpp>

#include "document.hpp"

namespace ifcstep::python {
namespace {

GlobalIdPolicy global_id_policy_named(std::string_view name) {
    if (name == "renew_taken") return GlobalIdPolicy::renew_taken;
    if (name == "reuse_taken") return GlobalIdPolicy::reuse_taken;
    if (name == "renew_all") return GlobalIdPolicy::renew_all;
    if (name == "keep_all") return GlobalIdPolicy::keep_all;
    throw nb::value_error(R"(global_ids is "renew_taken", "reuse_taken", "renew_all" or "keep_all")");
}

/// From the ids of the originals to those of their copies.
nb::dict ids_to_python(const std::vector<CopiedInstance>& instances) {
    nb::dict ids;
    for (const auto& [original, copy] : instances) ids[nb::int_(original.id())] = copy.id();
    return ids;
}

nb::object add_entity(Copier& copier, Document& target, const Handle& entity, std::optional<Id> id) {
    target.edit();
    const CopyOptions options{.global_ids = GlobalIdPolicy::keep_all, .references_only = true, .id = id};
    const CopyReport report = copier.copy(entity.instance, options);
    nb::object copy = wrap(target, report.copies.front());
    for (const Diagnostic& warning : report.warnings) {
        // The caller gets no report, and would not notice that an amount has changed its meaning.
        if (warning.rule == "copy-unit" && PyErr_WarnEx(PyExc_UserWarning, warning.message.c_str(), 2) < 0)
            nb::raise_python_error();
    }
    return copy;
}

nb::dict copy_objects(Copier& copier, Document& target, const Document& source, nb::handle entities, bool with_children,
                      nb::handle container, std::string_view global_ids) {
    const std::vector<Instance> instances = unwrap_all(source, entities);
    CopyOptions options{.with_children = with_children, .global_ids = global_id_policy_named(global_ids)};
    if (!container.is_none()) options.container = unwrap(target, container);
    target.edit();
    const CopyReport report = copier.copy(instances, options);

    nb::dict fields;
    fields["copies"] =
        to_tuple(report.copies, [&](Instance copy) { return copy.exists() ? wrap(target, copy) : nb::none(); });
    fields["created"] = ids_to_python(report.created);
    fields["reused"] = ids_to_python(report.reused);
    fields["renewed"] = ids_to_python(report.renewed);
    nb::dict conversions;
    for (const UnitChange& change : report.conversions)
        conversions[to_str(change.unit_type)] = nb::make_tuple(to_str(change.from), to_str(change.to));
    fields["conversions"] = conversions;
    fields["warnings"] = diagnostics_to_python(report.warnings);
    return fields;
}

/// `earlier_copy` takes an original's id and gives its copy's, or None. What `shares` chooses is not copied.
nb::tuple copy_deep(Document& target, const Handle& root, nb::handle earlier_copy, nb::handle shares,
                    bool renews_guids) {
    const auto counterpart = [&](Instance original) {
        const auto id = nb::cast<std::optional<Id>>(earlier_copy(original.id()));
        std::optional<Instance> found = id ? target.model().find(*id) : std::nullopt;
        if (!found && original != root.instance && nb::bool_(shares(wrap(root.document(), original)))) found = original;
        // While Python ran, another thread may have begun to read.
        target.edit();
        return found;
    };
    const CopyReport report = copy(target.edit(), root.instance,
                                   {.global_ids = renews_guids ? GlobalIdPolicy::renew_all : GlobalIdPolicy::keep_all,
                                    .convert_units = false,
                                    .references_only = true,
                                    .counterpart = counterpart});
    return nb::make_tuple(wrap(target, report.copies.front()), ids_to_python(report.created));
}

}  // namespace

void bind_copying(nb::module_& module) {
    // It holds no document, so a file keeps it only as long as both live.
    nb::class_<Copier>(module, "Copier")
        .def("__init__", [](Copier* self, Document& target,
                            const Document& source) { new (self) Copier(target.edit(), source.model()); })
        .def("add", &add_entity, needed, needed, or_none)
        .def("copy", &copy_objects, needed, needed, needed, needed, or_none, needed);
    module.def("copy", &copy_deep, needed, needed, nb::arg("earlier_copy"), nb::arg("shares"), nb::arg("renews_guids"));
}

}  // namespace ifcstep::python
