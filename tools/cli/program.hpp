#pragma once

#include <string>
#include <vector>

namespace ifcstep::cli {

/// Runs the command line that follows the program's name, in UTF-8, and gives the exit status.
int run_program(const std::vector<std::string>& words);

}  // namespace ifcstep::cli
