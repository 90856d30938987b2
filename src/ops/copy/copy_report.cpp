#include <ifcstep/copy.hpp>
#include <ifcstep/json.hpp>
#include <ifcstep/json_writer.hpp>
#include <ifcstep/print.hpp>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/ownership/ownership.hpp"

namespace ifcstep {
namespace {

template <class Visit>
void for_each_copied_object(const std::vector<CopiedInstance>& instances, const Visit& visit) {
    if (instances.empty()) return;
    const ifc::Ownership& ownership = ifc::Ownership::of(instances.front().copy.model());
    for (const CopiedInstance& each : instances) {
        if (ownership.is_object(each.copy)) visit(each);
    }
}

void write_copied_objects(JsonWriter& json, const std::vector<CopiedInstance>& instances) {
    json.begin_array();
    for_each_copied_object(instances, [&](const CopiedInstance& each) {
        json.begin_object().member("original", each.original.id()).member("id", each.copy.id());
        json.member("type", each.copy.type_name()).member("global_id", each.copy[0]);
        json.member("name", ifc::value_at(each.copy, "Name")).end_object();
    });
    json.end_array();
}

}  // namespace

std::string to_string(const CopyReport& report) {
    std::string out =
        text::concat("created ", report.created.size(), " instances and reused ", report.reused.size(), '\n');
    const auto list = [&](std::string_view verb, const std::vector<CopiedInstance>& instances) {
        for_each_copied_object(instances, [&](const CopiedInstance& each) {
            out += text::concat(verb, ' ', printable(to_display_text(each.copy)), ' ',
                                printable(to_plain_text(each.copy[0])), " for #", each.original.id(), '\n');
        });
    };
    list("created", report.created);
    list("reused", report.reused);
    list("renewed", report.renewed);
    for (const UnitChange& change : report.conversions)
        out += text::concat("converted ", printable(change.from), " to ", printable(change.to), '\n');
    for (const Diagnostic& warning : report.warnings) out += to_string(warning) + '\n';
    return out;
}

void append_json(std::string& out, const CopyReport& report) {
    JsonWriter json(out);
    json.begin_object().member("created_count", report.created.size()).member("reused_count", report.reused.size());
    write_copied_objects(json.key("created"), report.created);
    write_copied_objects(json.key("reused"), report.reused);
    write_copied_objects(json.key("renewed"), report.renewed);
    json.key("conversions").begin_array();
    for (const UnitChange& change : report.conversions) {
        json.begin_object().member("unit_type", change.unit_type).member("from", change.from).member("to", change.to);
        json.end_object();
    }
    json.end_array().key("warnings").begin_array();
    for (const Diagnostic& warning : report.warnings) {
        json.begin_object().member("rule", warning.rule).member("id", warning.id).member("message", warning.message);
        json.end_object();
    }
    json.end_array().end_object();
}

}  // namespace ifcstep
