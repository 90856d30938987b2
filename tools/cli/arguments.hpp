#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace ifcstep::cli {

/// The one file that an argument means. Throws if its wildcards match none or several.
std::string one_input(const std::string& word);

/// What a subcommand takes. It keeps CLI11, which is slow to compile, out of the subcommands' files.
class Arguments {
public:
    explicit Arguments(CLI::App& app) : app_(app) {}

    /// A file to read. On Windows it may be given by wildcards, if just one file matches them.
    void input(const std::string& name, std::string& target, const std::string& help);
    /// One or more, each of which may match several.
    void inputs(const std::string& name, std::vector<std::string>& target, const std::string& help);
    void input_option(const std::string& names, const std::string& value_name, std::optional<std::string>& target,
                      const std::string& help);

    void positional(const std::string& name, std::string& target, const std::string& help);
    /// One that may be left out.
    void positional(const std::string& name, std::optional<std::string>& target, const std::string& help);
    /// One or more.
    void positionals(const std::string& name, std::vector<std::string>& target, const std::string& help);
    /// `names` is like "-o,--output".
    void flag(const std::string& names, bool& target, const std::string& help);
    void option(const std::string& names, const std::string& value_name, std::optional<std::string>& target,
                const std::string& help);
    void option(const std::string& names, const std::string& value_name, std::uint64_t& target,
                const std::string& help);
    /// May be given many times. The callbacks of all such options run in the order of the command line.
    void repeated(const std::string& names, const std::string& value_name,
                  const std::function<void(const std::string&)>& each, const std::string& help);

private:
    CLI::App& app_;
};

}  // namespace ifcstep::cli
