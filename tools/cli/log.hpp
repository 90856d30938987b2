#pragma once

#include <string_view>

namespace ifcstep::cli {

/// A line on standard error, with the time of day. It keeps spdlog, which is slow to compile, in one file.
void write_log(std::string_view line);

}  // namespace ifcstep::cli
