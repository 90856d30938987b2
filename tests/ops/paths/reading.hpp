#pragma once

#include <ifcstep/path.hpp>
#include <ifcstep/plain_text.hpp>
#include <ifcstep/validate.hpp>

#include <string>
#include <vector>

#include "ops/depot.hpp"
#include "support/models.hpp"

namespace ifcstep::test {

/// The text of a table's cell, or "nothing".
inline std::string cell_of(Instance object, const std::string& path) {
    PathReader reader(object.model(), resolve_paths(object.model(), {&object, 1}, {&path, 1}).paths);
    reader.load(object);
    return reader.text(0).value_or("nothing");
}

/// The cells of several objects, with `|` between them.
inline std::string column_of(const Model& model, std::initializer_list<Id> objects, const std::string& path) {
    std::string cells;
    for (const Id id : objects) cells.append(cells.empty() ? "" : "|").append(cell_of(model.by_id(id), path));
    return cells;
}

/// Gives the warnings.
inline std::string set_in(const Model& model, std::initializer_list<Id> objects, std::string_view path,
                          std::string_view text) {
    return messages_of(set_by_path(pick(model, objects), path, text).warnings);
}

inline std::string findings_in(const Model& model) { return messages_of(validate(model, {.threads = 1}).findings); }

}  // namespace ifcstep::test
