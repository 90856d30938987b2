#include "query/address.hpp"

#include <ifcstep/path.hpp>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "query/path_syntax.hpp"

namespace ifcstep::query {
namespace {

bool is_unclear(std::string_view name) {
    return name.find_first_of(".\"") != std::string_view::npos || name != text::trimmed(name) || name == "*" ||
           parse_literal_path(name).ordinal != 0;
}

std::string spell_property(const PropertyName& property, Quoting quoting) {
    std::vector<std::string> names = property.names;
    if (quoting != Quoting::none) {
        for (std::string& name : names) name = quoting == Quoting::all ? in_quotes(name) : spell_name(name);
    }
    return property_path_text(std::span(names).first(names.size() - 1), names.back(), property.part, property.ordinal);
}

}  // namespace

std::string spell(const Address& address, Quoting quoting) {
    std::string text;
    for (const Step& step : address.steps) text.append(name_of(step)) += '.';
    if (const PropertyName* property = address.property()) return text + spell_property(*property, quoting);
    return text.append(address.keyword() != nullptr ? address.keyword()->name : address.attribute()->name);
}

std::string spell_name(std::string_view name) { return is_unclear(name) ? in_quotes(name) : std::string(name); }

std::string_view name_of(const Step& step) {
    const auto* attribute = std::get_if<AttributeName>(&step);
    return attribute != nullptr ? attribute->name : std::get<const Keyword*>(step)->name;
}

std::optional<Instance> follow(Instance object, const Step& step) {
    if (const auto* attribute = std::get_if<AttributeName>(&step)) return ifc::instance_at(object, attribute->name);
    return std::get<const Keyword*>(step)->follow(object);
}

}  // namespace ifcstep::query

namespace ifcstep {

std::string property_path_text(std::span<const std::string> outer, std::string_view property, PropertyPart part,
                               std::size_t ordinal) {
    std::string path;
    for (const std::string& name : outer) path.append(name) += '.';
    path += property;
    if (part != PropertyPart::value) path += text::concat('.', to_string(part));
    if (ordinal != 0) path += text::concat('[', ordinal, ']');
    return path;
}

}  // namespace ifcstep
