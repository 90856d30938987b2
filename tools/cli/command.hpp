#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "arguments.hpp"
#include "console.hpp"

namespace ifcstep::cli {

enum class Exit { done = 0, findings = 1, failed = 2 };

inline void require_usage(bool condition, const std::string& message) {
    if (!condition) throw Error(ErrorKind::refused, message);
}

/// One subcommand. What `run` throws is reported, with exit status 2. Recovered damage turns `done` into `findings`.
class Command {
public:
    virtual ~Command() = default;

    virtual void declare(Arguments& arguments) = 0;
    virtual Exit run(Console& console) = 0;
};

struct CommandEntry {
    std::string_view name;
    std::string_view summary;
    std::unique_ptr<Command> (*make)();
};

inline std::vector<CommandEntry>& all_commands() {
    static std::vector<CommandEntry> commands;
    return commands;
}

/// Reads the command line into the subcommand that it names, and into `console`.
/// Gives null once it has printed the help or the version, and throws for wrong usage.
std::unique_ptr<Command> parse_command_line(const std::vector<std::string>& words, Console& console);

/// A constant of this type, in the subcommand's own file, adds it to the program.
template <class Subcommand>
struct Registration {
    Registration(std::string_view name, std::string_view summary) {
        all_commands().push_back(
            {name, summary, []() -> std::unique_ptr<Command> { return std::make_unique<Subcommand>(); }});
    }
};

}  // namespace ifcstep::cli
