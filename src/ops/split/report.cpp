#include <ifcstep/diagnostic.hpp>
#include <ifcstep/json_writer.hpp>
#include <ifcstep/split.hpp>

#include "base/text/concat.hpp"
#include "base/text/counted.hpp"
#include "ifc/report_entries.hpp"

namespace ifcstep {

std::string_view to_string(SplitPart::Kind kind) noexcept {
    return kind == SplitPart::Kind::value ? "value" : kind == SplitPart::Kind::rest ? "rest" : "links";
}

std::string to_string(const SplitReport& report) {
    std::string out;
    for (const SplitPart& part : report.parts) {
        out += text::concat(printable(part.file_name), ": ");
        if (part.kind == SplitPart::Kind::rest) out += "what is in no other part, ";
        if (part.kind == SplitPart::Kind::links) out += "the relationships between parts, with copies of ";
        out += text::concat(text::counted(part.object_count, "object"), ", ",
                            text::counted(part.instance_count, "instance"), '\n');
    }
    return out += to_string(static_cast<const Report&>(report));
}

void append_json(std::string& out, const SplitReport& report) {
    JsonWriter json(out);
    json.begin_object().key("parts").begin_array();
    for (const SplitPart& part : report.parts) {
        json.begin_object().member("kind", to_string(part.kind)).member("name", part.name);
        json.member("file_name", part.file_name).member("object_count", part.object_count);
        json.member("instance_count", part.instance_count).end_object();
    }
    ifc::write_members(json.end_array(), report);
    json.end_object();
}

}  // namespace ifcstep
