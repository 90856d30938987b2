#pragma once

#include <ifcstep/instance.hpp>
#include <ifcstep/value.hpp>

#include <string>
#include <string_view>

namespace ifcstep {

// Each is linear in what it appends. Only a removed instance makes one throw an `Error`.

/// Appends the line that `ifcstep dump` prints for an instance, without the line end.
void append_json(std::string& out, Instance instance);
/// Appends one value in that form.
void append_json(std::string& out, const Value& value);
/// Appends a JSON string. Bytes that are not UTF-8 become U+FFFD.
void append_json_string(std::string& out, std::string_view text);
/// Appends a real in its shortest exact form, always with a point or an exponent; or `{"real":"nan"}` and its kin.
void append_json_real(std::string& out, double real);

}  // namespace ifcstep
