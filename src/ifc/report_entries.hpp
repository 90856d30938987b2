#pragma once

#include <ifcstep/instance.hpp>
#include <ifcstep/json_writer.hpp>
#include <ifcstep/report.hpp>

#include <string>
#include <string_view>

namespace ifcstep::ifc {

/// An entry with the id, entity, GlobalId and name of `subject`.
ReportEntry entry_about(Instance subject, std::string_view rule, std::string message);

/// The members of an open JSON object, so that a derived report or entry can add its own.
void write_members(JsonWriter& json, const ReportEntry& entry);
void write_members(JsonWriter& json, const Report& report);

}  // namespace ifcstep::ifc
