#include <ifcstep/reclass.hpp>

#include "interrupts.hpp"
#include "values.hpp"

namespace ifcstep::python {
namespace {

nb::object reclass_entities(Document& document, nb::handle entities, std::string_view entity, const nb::dict& values,
                            bool refuse_loss) {
    const std::vector<Instance> objects = unwrap_all(document, entities);
    ReclassOptions options{.refuse_loss = refuse_loss};
    for (const auto [name, value] : values) {
        const Attribute& attribute = document.model().schema().entity(entity).attribute(text_of(name));
        options.values.push_back({attribute.name(), Encoder(document).input(value, &attribute)});
    }
    const ReclassReport report = edit_until_interrupted([&](const Progress& progress) {
        options.progress = progress;
        return reclass(document.edit(), objects, entity, options);
    });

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
