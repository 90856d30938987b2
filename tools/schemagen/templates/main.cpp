// Reduces an IFC file of property set templates to a table of facts: names, applicability and types.
// For maintainers; see docs/templates.md.

#include <ifcstep/read.hpp>

#include <iostream>
#include <map>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/words.hpp"
#include "ifc/templates/table_format.hpp"
#include "schema/facts.hpp"

namespace {

using namespace ifcstep;
using text::take_until;

/// Some published records lack the OwnerHistory, so that all after it stands one place early.
Value field(Instance record, std::string_view name) {
    const Attribute* attribute = record.declaration().find_attribute(name);
    if (!attribute) return {};
    const bool is_shifted = record.size() + 1 == record.declaration().attributes().size() && record[1].is_string();
    return record[attribute->index() - (is_shifted ? 1 : 0)];
}

std::string text_of(const Value& value) { return std::string(text::trimmed(value.if_string().value_or(""))); }

List members(const Value& value) { return value.if_list().value_or(List()); }

/// The name as the release spells it. Empty for what it lacks: a few templates name a unit in place of a type.
std::string_view known_type(const Schema& schema, std::string_view name) {
    const Type* type = detail::find_named_type(schema, name);
    return type != nullptr ? type->name() : std::string_view();
}

const templates::FormFacts& form_of(Instance property) {
    const std::string_view template_type = field(property, "TemplateType").as_enumeration();
    for (const templates::FormFacts& form : templates::form_facts)
        if (form.template_type == template_type) return form;
    throw std::runtime_error(text::concat("no form for ", template_type));
}

std::string items_of(Instance enumeration) {
    std::string items;
    for (const Value value : members(enumeration["EnumerationValues"])) {
        std::string item = text_of(value);
        if (item.ends_with('.')) item.pop_back();  // The full stop of a sentence that listed them.
        items += text::concat(items.empty() ? "" : ",", item);
    }
    return items;
}

std::string property_lines(const Schema& schema, Instance property, const std::string& indent) {
    const templates::FormFacts& form = form_of(property);
    const std::optional<Instance> enumeration = field(property, "Enumerators").if_instance();
    std::string value_type(known_type(schema, text_of(field(property, "PrimaryMeasureType"))));
    if (!form.measure.empty()) value_type = form.measure;
    if (form.word == "complex") value_type = text_of(field(property, "UsageName"));
    if (enumeration)
        value_type = known_type(schema, (*enumeration)["EnumerationValues"].as_list()[0].as_typed().type_name);

    std::string lines = text::concat(indent, text_of(field(property, "Name")), '|', form.word, '|', value_type, '|',
                                     known_type(schema, text_of(field(property, "SecondaryMeasureType"))), '|',
                                     enumeration ? items_of(*enumeration) : "");
    lines.erase(lines.find_last_not_of('|') + 1);
    lines += '\n';
    for (const Value part : members(field(property, "HasPropertyTemplates")))
        lines += property_lines(schema, part.as_instance(), indent + ' ');
    return lines;
}

/// From "IfcWall, IfcCovering/FLOORING", where IFC2x3 may put a part of the schema first: "IFCKERNEL/IfcProduct".
std::string targets_of(const Schema& schema, std::string_view applicable) {
    std::string targets;
    while (!applicable.empty()) {
        std::string_view rest = text::trimmed(take_until(applicable, ','));
        if (rest.empty()) continue;
        if (rest.starts_with("IFC")) take_until(rest, '/');
        const std::string_view entity = schema.entity(take_until(rest, '/')).name();
        targets += text::concat(targets.empty() ? "" : ",", entity, rest.empty() ? "" : "/", rest);
    }
    return targets;
}

/// IFC4 has no template type for materials and profiles yet, and a few sets have none at all.
std::string_view carrier_of(Instance set, std::string_view targets) {
    std::string_view template_type = field(set, "TemplateType").if_enumeration().value_or("TYPEDRIVENOVERRIDE");
    if (targets.starts_with("IfcMaterial")) template_type = "MATERIALDRIVEN";
    if (targets.ends_with("ProfileDef")) template_type = "PROFILEDRIVEN";
    if (text_of(field(set, "Name")).ends_with("PHistory")) template_type = "PERFORMANCEDRIVEN";
    for (const templates::CarrierFacts& carrier : templates::carrier_facts)
        if (template_type.ends_with(carrier.template_type)) return carrier.word;
    throw std::runtime_error(text::concat("no carrier for ", template_type));
}

std::string table_of(const Schema& schema, const Model& library) {
    std::map<std::string, std::string> sets;
    for (const Instance set : library.by_type("IfcPropertySetTemplate")) {
        const std::string targets = targets_of(schema, text_of(field(set, "ApplicableEntity")));
        std::string& lines = sets[text_of(field(set, "Name"))];
        lines = text::concat('|', carrier_of(set, targets), '|', targets, '\n');
        for (const Value property : members(field(set, "HasPropertyTemplates")))
            lines += property_lines(schema, property.as_instance(), " ");
    }
    std::string table = text::concat("# Facts from buildingSMART's property set templates for ", schema.name(),
                                     ", as IfcOpenShell distributes them.\n",
                                     "# Written by tools/schemagen/templates; see ../table_format.hpp.\n");
    for (const auto& [name, lines] : sets) table += name + lines;
    return table;
}

}  // namespace

int main(int count, char** arguments) {
    if (count != 3) {
        std::cerr << "usage: templategen FILE_SCHEMA TEMPLATES.ifc > TABLE\n";
        return 2;
    }
    try {
        std::cout << table_of(Schema::builtin(arguments[1]), read(arguments[2])) << std::flush;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
    return std::cout ? 0 : 1;
}
