#include <ifcstep/json.hpp>
#include <ifcstep/print.hpp>

#include "store/print/lines.hpp"
#include "store/print/printer.hpp"

namespace ifcstep {

void detail::JsonNotation::append_token(std::string& out, const Value& value, std::string& buffer) {
    JsonWriter json(out);
    switch (value.kind()) {
        case Kind::real: json.value(value.as_real()); break;
        case Kind::string: json.value(value.as_string(buffer)); break;
        case Kind::derived: json.raw(R"({"derived":true})"); break;
        case Kind::enumeration: json.begin_object().member("enum", value.as_enumeration()).end_object(); break;
        case Kind::binary: json.begin_object().member("binary", value.as_binary()).end_object(); break;
        case Kind::external: json.begin_object().member("external", to_part21(value)).end_object(); break;
        case Kind::instance: json.begin_object().member("ref", value.as_id()).end_object(); break;
        case Kind::integer: Part21Notation::append_token(out, value, buffer); break;
        default: json.value(nullptr);
    }
}

void append_json(std::string& out, Instance instance) {
    const detail::Record record = detail::record_of(instance);
    detail::Printer<detail::JsonNotation>(out).instance(*detail::Access::store(instance), record);
}

void append_json(std::string& out, const Value& value) { detail::Printer<detail::JsonNotation>(out).value(value); }

void write_json_lines(std::ostream& out, const Model& model, const Progress& progress) {
    const detail::Store& store = detail::Access::store(model);
    io::write_to_stream(out, [&](const io::Sink& sink) {
        detail::print_json_lines(store, {0, store.records.limit()}, sink, progress);
    });
}

}  // namespace ifcstep
