// What `repr` shows.

#include <ifcstep/print.hpp>

#include "values.hpp"

namespace ifcstep::python {
namespace {

Part21Options for_prompt(const Document& document) {
    return {.capitals = document.model().find_schema(), .readable = true};
}

nb::object spell_entity(const Handle& entity) {
    const Instance instance = entity.instance;
    if (!instance.exists()) return to_str("<removed entity #" + std::to_string(instance.id()) + '>');
    return to_str(to_part21(instance, for_prompt(entity.document())));
}

nb::object spell_plain_value(const Document& document, nb::handle object, bool as_in_file) {
    return to_str(to_part21(Encoder(document).input(object), as_in_file ? Part21Options() : for_prompt(document)));
}

}  // namespace

void bind_spelling(nb::module_& module) {
    module.def("spell_entity", &spell_entity);
    module.def("spell_plain_value", &spell_plain_value, needed, or_none, needed);
}

}  // namespace ifcstep::python
