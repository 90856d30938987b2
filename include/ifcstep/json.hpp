#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/json_writer.hpp>
#include <ifcstep/progress.hpp>
#include <ifcstep/value.hpp>

#include <iosfwd>
#include <string>

namespace ifcstep {

class Model;

// These two are linear in what they append. Only a removed instance makes one throw an `Error`.

/// Appends the line that `ifcstep dump` prints for an instance, without the line end.
IFCSTEP_API void append_json(std::string& out, Instance instance);
/// Appends one value in that form.
IFCSTEP_API void append_json(std::string& out, const Value& value);

/// Writes that line for every instance, in file order, as `ifcstep dump` does. It prints on the threads that the model
/// was read with, and holds only a few megabytes for each. Throws an `Error` if the stream fails.
IFCSTEP_API void write_json_lines(std::ostream& out, const Model& model, const Progress& progress = {});

}  // namespace ifcstep
