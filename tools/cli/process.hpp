#pragma once

// Running another program.

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace ifcstep::cli {

struct ProcessResult {
    int status = 0;
    std::string output;
};

/// Looks the first word up in PATH, and gives it the others as they are: no shell sees them. Its messages go to this
/// program's standard error. Nothing if it cannot be started.
std::optional<ProcessResult> run_process(const std::vector<std::string>& words);

/// This program's own file; empty if the system does not tell.
std::filesystem::path own_program();

/// In UTF-8; empty if it is unset.
std::string environment_variable(const std::string& name);

/// The folders of PATH that are absolute.
std::vector<std::filesystem::path> program_folders();

}  // namespace ifcstep::cli
