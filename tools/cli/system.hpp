#pragma once

// The command's calls to the operating system.

#include <cstdint>
#include <string>
#include <vector>

namespace ifcstep::cli {

enum class Channel { output = 1, errors = 2 };

bool is_terminal(Channel channel) noexcept;
bool takes_escape_sequences(Channel channel) noexcept;
/// A terminal that does not ask to be spared colour and cursor moves.
bool takes_colour(Channel channel);

/// `other` is a pipe, a device or nothing at all.
enum class FileKind { regular, folder, other };

FileKind file_kind(const std::string& path);

/// Whether what is saved to `path` would mix with what is printed: it is `-`, or leads where standard output does.
bool names_standard_output(const std::string& path);

/// The files that an argument means, sorted. Only on Windows, whose shells leave `*` and `?` to the program, is that
/// ever anything but the argument itself.
std::vector<std::string> expand_wildcards(const std::string& word);

/// Not on Windows, where a mapped file may resist being replaced, and its pages come in one by one.
bool maps_by_default() noexcept;
/// From now on, a fault or a long computation ends the command if `find_changed_input` finds one.
void exit_when_input_changes() noexcept;

/// The most memory that the process has held; where the system can forget it, since the last reset.
std::uint64_t peak_memory_bytes();
void reset_peak_memory();

}  // namespace ifcstep::cli
