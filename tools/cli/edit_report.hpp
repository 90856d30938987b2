#pragma once

#include <ifcstep/model.hpp>

#include <string>

namespace ifcstep::cli {

/// What the model's last transaction did: a few changes one by one, many counted by entity.
/// It undoes the transaction for a moment, to see the old values.
std::string edit_report(Model& model, const Changes& changes);

/// All of it, as one JSON object.
std::string edit_report_json(const Model& model, const Changes& changes);

/// "1 changed, 0 added, 12 removed"
std::string tally(std::size_t changed, std::size_t added, std::size_t removed);

}  // namespace ifcstep::cli
