// `remove` keeps a model valid. Scripts for IfcOpenShell instead take a model apart piece by piece, in any order, and
// count on nothing going but what they name: the other two are for them.

#include <ifcstep/remove.hpp>
#include <ifcstep/unused.hpp>

#include "document.hpp"

namespace ifcstep::python {
namespace {

nb::object removal_to_python(const RemoveReport& report) {
    const nb::object changes = changes_to_python(report.changes);
    const auto ids_of_move = [](const Reparented& move) { return nb::make_tuple(move.object.id(), move.parent.id()); };
    return package_member("Changes")(changes.attr("created"), changes.attr("changed"), changes.attr("removed"),
                                     to_tuple(report.reparented, ids_of_move),
                                     to_tuple(report.restated, [](Instance each) { return each.id(); }));
}

}  // namespace

void bind_removal(nb::module_& module) {
    module.def("take_out", [](Document& document, nb::handle entities) {
        const std::vector<Instance> instances = unwrap_all(document, entities);
        return wrap_all(document, remove_unchecked(document.edit(), instances));
    });
    module.def("take_out_unused", [](const Handle& start, nb::handle ignoring, nb::handle keeping) {
        const std::vector<Instance> ignored = unwrap_all(start.document(), ignoring);
        const std::vector<Instance> kept = unwrap_all(start.document(), keeping);
        Model& model = start.document().edit();
        remove_unchecked(
            model, find_unused({&start.instance, 1}, {.ignoring = ignored, .keep = kept, .references_only = true}));
    });
    module.def(
        "remove",
        [](Document& document, nb::handle entities, bool with_unused, bool with_contents) {
            const std::vector<Instance> instances = unwrap_all(document, entities);
            const RemoveOptions options{.with_unused = with_unused, .with_contents = with_contents};
            return removal_to_python(remove_instances(document.edit(), instances, options));
        },
        nb::arg(), nb::arg(), nb::arg(), nb::arg() = false);
}

}  // namespace ifcstep::python
