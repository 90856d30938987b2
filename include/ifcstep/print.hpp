#pragma once

// Values and instances as text. Each call is linear in what it gives, and only a removed instance makes one throw.
// `to_plain_text`, in value.hpp, gives the form that tables hold and `set_from_text` reads.

#include <ifcstep/detail/export.hpp>
#include <ifcstep/input.hpp>
#include <ifcstep/instance.hpp>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

namespace ifcstep {

class Schema;

struct Part21Options {
    /// Write names with this schema's capitals: `IfcLabel` for `IFCLABEL`.
    const Schema* capitals = nullptr;
    /// For a prompt and not for a file, as IfcOpenShell prints it: harmless text outside lists is not escaped, reals
    /// are as short as can be, dangling references are left out, and a short record is filled up with `$`.
    bool readable = false;
};

/// Strict ASCII Part 21, printed anew: `IFCLABEL('text')`, `#1=IFCDIRECTION((0.,1.))`. An instance ends without its
/// semicolon. For the text as the file has it, call `raw`.
IFCSTEP_API std::string to_part21(const Value& value, const Part21Options& options = {});
IFCSTEP_API std::string to_part21(const Input& value, const Part21Options& options = {});
IFCSTEP_API std::string to_part21(Instance instance, const Part21Options& options = {});

struct DisplayOptions {
    /// A longer list ends in "and 30 more".
    std::size_t max_members = 12;
    /// Names an id that the model lacks, such as one that an edit has just removed.
    std::function<std::optional<std::string>(Id)> name_missing{};
};

/// For people: `"North"`, `true`, `(0., 1.)`, `#40 IfcWall "South wall"`. It holds the file's own text, so pass it
/// through `printable` on its way to a terminal.
IFCSTEP_API std::string to_display_text(const Value& value, const DisplayOptions& options = {});
IFCSTEP_API std::string to_display_text(Instance instance);

}  // namespace ifcstep
