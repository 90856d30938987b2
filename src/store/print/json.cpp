#include <ifcstep/json.hpp>
#include <ifcstep/print.hpp>

#include "store/values/tokens.hpp"

namespace ifcstep {
namespace {

void write_json(JsonWriter& json, const Value& value, std::string& buffer);

void write_json(JsonWriter& json, const List& values, std::string& buffer) {
    json.begin_array();
    for (const Value value : values) write_json(json, value, buffer);
    json.end_array();
}

void write_json(JsonWriter& json, const Value& value, std::string& buffer) {
    switch (value.kind()) {
        case Kind::null: json.value(nullptr); break;
        case Kind::real: json.value(value.as_real()); break;
        case Kind::string: json.value(value.as_string(buffer)); break;
        case Kind::list: write_json(json, value.as_list(), buffer); break;
        case Kind::derived: json.begin_object().member("derived", true).end_object(); break;
        case Kind::enumeration: json.begin_object().member("enum", value.as_enumeration()).end_object(); break;
        case Kind::binary: json.begin_object().member("binary", value.as_binary()).end_object(); break;
        case Kind::external: json.begin_object().member("external", to_part21(value)).end_object(); break;
        case Kind::instance: json.begin_object().member("ref", value.as_id()).end_object(); break;
        case Kind::integer: {
            const std::optional<std::int64_t> integer = value.if_integer();
            integer ? json.value(*integer) : json.raw(to_part21(value));
            break;
        }
        case Kind::typed:
            json.begin_object().member("type", value.as_typed().type_name).key("value");
            write_json(json, detail::inside(value), buffer);
            json.end_object();
    }
}

}  // namespace

void append_json(std::string& out, Instance instance) {
    std::string buffer;
    JsonWriter json(out);
    json.begin_object().member("id", instance.id());
    if (instance.is_complex()) {
        json.key("parts").begin_array();
        for (const Part& part : instance.parts()) {
            write_json(json.begin_object().member("type", part.type_name).key("args"), part.values, buffer);
            json.end_object();
        }
        json.end_array();
    } else {
        write_json(json.member("type", instance.type_name()).key("args"), instance.values(), buffer);
    }
    json.end_object();
}

void append_json(std::string& out, const Value& value) {
    std::string buffer;
    JsonWriter json(out);
    write_json(json, value, buffer);
}

}  // namespace ifcstep
