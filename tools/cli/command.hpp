#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "arguments.hpp"
#include "console.hpp"

namespace ifcstep::cli {

enum class Exit { done = 0, findings = 1, failed = 2 };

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

std::vector<CommandEntry>& all_commands();

/// A constant of this type, in the subcommand's own file, adds it to the program.
template <class Subcommand>
struct Registration {
    Registration(std::string_view name, std::string_view summary) {
        all_commands().push_back(
            {name, summary, []() -> std::unique_ptr<Command> { return std::make_unique<Subcommand>(); }});
    }
};

}  // namespace ifcstep::cli
