#pragma once

// The mapped files that the command works on. If one changes, the command ends with a message and status 2,
// whatever the changed text has made of it by then.

#include <string>

namespace ifcstep::cli {

/// Begins to watch a file, before it is mapped. False if too many are watched already.
bool watch_input(const std::string& path);
/// Ends the watch that began last.
void unwatch_last_input() noexcept;
void unwatch_all_inputs() noexcept;

/// The message for the first watched file that has changed, or null. A signal handler may call it.
const char* find_changed_input() noexcept;

}  // namespace ifcstep::cli
