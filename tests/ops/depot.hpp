#pragma once

#include <ifcstep/diagnostic.hpp>

#include <string>
#include <vector>

#include "support/models.hpp"

namespace ifcstep::test {

/// Walls #20, #21 and #22 and door #23, with the properties that are hard to address.
inline Model depot() { return read(fixture("depot.ifc")); }

/// The tower with more records.
inline Model tower_with(std::string_view records) {
    std::string text = tower().to_string();
    return parse(text.insert(text.rfind("ENDSEC;"), records));
}

/// The text of the value that a property, a quantity or a door's panel has at a position.
inline std::string raw_at(const Model& model, Id id, std::size_t position = 2) {
    return std::string(model.by_id(id)[position].raw());
}

/// One line for each.
inline std::string messages_of(const std::vector<Diagnostic>& warnings) {
    std::string lines;
    for (const Diagnostic& warning : warnings) lines += warning.message + '\n';
    return lines;
}

}  // namespace ifcstep::test
