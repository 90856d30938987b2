#include <ifcstep/reclass.hpp>

#include "values.hpp"

namespace ifcstep::python {
namespace {

/// No Python code may run during an edit. So Ctrl-C only takes the edit back, and its handler runs afterwards.
ReclassReport reclass_until_interrupted(Model& model, std::span<const Instance> objects, std::string_view entity,
                                        ReclassOptions options) {
    options.progress = [](std::uint64_t, std::uint64_t) { return PyOS_InterruptOccurred() == 0; };
    try {
        return reclass(model, objects, entity, options);
    } catch (const Error& error) {
        if (error.kind() != ErrorKind::cancelled) throw;
        PyErr_SetInterrupt();
        if (PyErr_CheckSignals() != 0) nb::raise_python_error();
        throw;
    }
}

nb::object reclass_entities(Document& document, nb::handle entities, std::string_view entity, const nb::dict& values,
                            bool refuse_loss) {
    const std::vector<Instance> objects = unwrap_all(document, entities);
    ReclassOptions options{.refuse_loss = refuse_loss};
    for (const auto [name, value] : values) {
        const Attribute& attribute = document.model().schema().entity(entity).attribute(text_of(name));
        options.values.push_back({attribute.name(), Encoder(document).input(value, &attribute)});
    }
    const ReclassReport report = reclass_until_interrupted(document.edit(), objects, entity, std::move(options));

    const nb::object reclassed = package_member("Reclassed");
    const auto reclassed_to_python = [&](const Reclassed& each) {
        const nb::tuple lost = to_tuple(each.lost, [](const LostValue& value) {
            return nb::make_tuple(to_str(value.attribute), to_str(value.value));
        });
        return reclassed(wrap(document, each.object), to_str(each.former_entity), lost, wrap(document, each.copy_of));
    };
    return package_member("ReclassReport")(to_tuple(report.reclassed, reclassed_to_python),
                                           diagnostics_to_python(report.warnings));
}

}  // namespace

void bind_reclass(nb::module_& module) { module.def("reclass", &reclass_entities); }

}  // namespace ifcstep::python
