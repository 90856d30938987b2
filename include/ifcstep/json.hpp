#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/json_writer.hpp>
#include <ifcstep/value.hpp>

#include <string>

namespace ifcstep {

// Each is linear in what it appends. Only a removed instance makes one throw an `Error`.

/// Appends the line that `ifcstep dump` prints for an instance, without the line end.
IFCSTEP_API void append_json(std::string& out, Instance instance);
/// Appends one value in that form.
IFCSTEP_API void append_json(std::string& out, const Value& value);

}  // namespace ifcstep
