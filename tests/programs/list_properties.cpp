// list_properties FILE                 prints every property of every object and material, one JSON object a line
// list_properties FILE SEED RELEASE    first writes a generated model to FILE

#include <ifcstep/json.hpp>
#include <ifcstep/json_writer.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/read.hpp>
#include <ifcstep/units.hpp>

#include <iostream>
#include <string>

#include "support/tangled_properties.hpp"

namespace {

void write_value(ifcstep::JsonWriter& json, const ifcstep::Model& model, const ifcstep::PropertyValue& value) {
    const auto unit = ifcstep::unit_of_value(model, value);
    json.begin_object().member("part", to_string(value.part)).member("value", value.value);
    json.member("text", ifcstep::to_plain_text(value.value)).member("has_own_unit", value.own_unit.has_value());
    json.member("type", value.type ? std::optional(value.type->name()) : std::nullopt);
    json.member("unit", unit ? std::optional(ifcstep::unit_symbol(*unit)) : std::nullopt).end_object();
}

void list(ifcstep::Instance object) {
    for (const ifcstep::PropertyEntry& entry : ifcstep::properties_of(object)) {
        std::string line;
        ifcstep::JsonWriter json(line);
        json.begin_object().member("id", object.id()).member("set", entry.set_name);
        json.member("parents", entry.parent_names()).member("name", entry.name).member("kind", to_string(entry.kind));
        json.member("status", to_string(entry.status)).member("ordinal", entry.ordinal);
        json.member("inherited", entry.inherited).key("values").begin_array();
        for (const ifcstep::PropertyValue& value : values_of(entry)) write_value(json, object.model(), value);
        json.end_array().end_object();
        std::cout << line << '\n';
    }
}

}  // namespace

int main(int argc, char** argv) {
    if (argc != 2 && argc != 4) return 2;
    if (argc == 4) ifcstep::test::TangledProperties::make(std::stoull(argv[2]), argv[3]).write(argv[1]);
    const ifcstep::Model model = ifcstep::read(argv[1]);
    for (const char* entity : {"IfcObject", "IfcTypeObject", "IfcMaterial"}) {
        for (const ifcstep::Instance object : model.by_type(entity)) list(object);
    }
}
