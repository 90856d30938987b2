#pragma once

#include <ifcstep/json_writer.hpp>
#include <ifcstep/model.hpp>

#include <string>

namespace ifcstep::cli {

/// What the model's last transaction did: to the header, to the properties of objects, and to records. A few of those
/// are listed, and many are counted by entity. It undoes the transaction for a moment, to see the old values.
std::string edit_report(Model& model, Changes changes);

/// All of it, as members of an open JSON object.
void write_edit_report(JsonWriter& json, Model& model, Changes changes);

}  // namespace ifcstep::cli
