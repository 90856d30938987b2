#include <ifcstep/plain_text.hpp>
#include <ifcstep/select.hpp>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/editing.hpp"
#include "ops/assign/text_edits.hpp"

namespace ifcstep {

void set_from_text(std::span<const Instance> objects, std::string_view field, std::string_view text) {
    if (objects.empty()) return;
    Model& model = objects.front().model();
    ifc::require_in(model, objects);
    ifc::FieldReader reader({std::string(field)});
    std::vector<ifc::TextEdit> edits;
    edits.reserve(objects.size());
    for (const Instance object : objects) {
        reader.load(object);
        edits.push_back({reader.field(0), 0, text == "$" ? std::nullopt : std::optional(std::string(text))});
    }
    ifc::apply_text_edits(model, edits, reader, ifc::NumberStyle());
}

void set_from_text(Instance object, std::string_view field, std::string_view text) {
    set_from_text({&object, 1}, field, text);
}

void set_from_text(Model& model, std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    const std::size_t point = assignment.find('.');
    if (equals == std::string_view::npos || point >= equals) {
        throw Error(ErrorKind::syntax, text::concat('\'', assignment,
                                                    "' is neither SELECTOR.Attribute=VALUE nor "
                                                    "SELECTOR.Pset.Property=VALUE"));
    }
    const std::string_view field = text::trimmed(assignment.substr(point + 1, equals - point - 1));
    set_from_text(select(model, assignment.substr(0, point)), field, assignment.substr(equals + 1));
}

}  // namespace ifcstep
