#include "arguments.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <charconv>
#include <stdexcept>

#include "command.hpp"
#include "system.hpp"

namespace ifcstep::cli {
namespace {

std::vector<std::string> matching_inputs(const std::string& word) {
    std::vector<std::string> files = expand_wildcards(word);
    if (files.empty()) throw std::invalid_argument("no file matches " + word);
    return files;
}

// Not CLI11's overload for vectors, which would split a word in brackets at its commas.
void add_words(CLI::App& app, const std::string& name, const std::function<void(const std::string&)>& each,
               const std::string& help) {
    const auto take_all = [each](const CLI::results_t& words) {
        for (const std::string& word : words) each(word);
        return true;
    };
    app.add_option(name, take_all, help)->required()->expected(1, -1)->allow_extra_args();
}

}  // namespace

std::string one_input(const std::string& word) {
    const std::vector<std::string> files = matching_inputs(word);
    if (files.size() == 1) return files.front();
    throw std::invalid_argument("one file is wanted, and " + word + " matches " + std::to_string(files.size()) + ": " +
                                files[0] + ", " + files[1] + (files.size() > 2 ? ", ..." : ""));
}

void Arguments::input(const std::string& name, std::string& target, const std::string& help) {
    const auto take = [&target](const std::string& word) { target = one_input(word); };
    app_.add_option_function<std::string>(name, take, help)->required()->type_name("");
}

void Arguments::inputs(const std::string& name, std::vector<std::string>& target, const std::string& help) {
    const auto take = [&target](const std::string& word) {
        const std::vector<std::string> files = matching_inputs(word);
        target.insert(target.end(), files.begin(), files.end());
    };
    add_words(app_, name, take, help);
}

void Arguments::input_option(const std::string& names, const std::string& value_name,
                             std::optional<std::string>& target, const std::string& help) {
    const auto take = [&target](const std::string& word) { target = one_input(word); };
    app_.add_option_function<std::string>(names, take, help)->type_name(value_name);
}

void Arguments::positional(const std::string& name, std::string& target, const std::string& help) {
    app_.add_option(name, target, help)->required()->type_name("");
}

void Arguments::positional(const std::string& name, std::optional<std::string>& target, const std::string& help) {
    option(name, "", target, help);
}

void Arguments::positionals(const std::string& name, std::vector<std::string>& target, const std::string& help) {
    const auto take = [&target](const std::string& word) { target.push_back(word); };
    add_words(app_, name, take, help);
}

void Arguments::flag(const std::string& names, bool& target, const std::string& help) {
    app_.add_flag(names, target, help);
}

void Arguments::option(const std::string& names, const std::string& value_name, std::optional<std::string>& target,
                       const std::string& help) {
    app_.add_option_function<std::string>(
            names, [&target](const std::string& word) { target = word; }, help)
        ->type_name(value_name);
}

void Arguments::option(const std::string& names, const std::string& value_name, std::uint64_t& target,
                       const std::string& help) {
    const auto take_number = [&target, names](const std::string& word) {
        const auto [end, failure] = std::from_chars(word.data(), word.data() + word.size(), target);
        if (failure != std::errc() || *end != '\0')
            throw CLI::ValidationError(names + " takes a whole number, not " + word);
    };
    app_.add_option_function<std::string>(names, take_number, help)->type_name(value_name);
}

void Arguments::repeated(const std::string& names, const std::string& value_name,
                         const std::function<void(const std::string&)>& each, const std::string& help) {
    app_.add_option_function<std::string>(names, each, help)->type_name(value_name)->trigger_on_parse();
}

std::unique_ptr<Command> parse_command_line(const std::vector<std::string>& words, Console& console) {
    CLI::App app("Reads, edits and writes STEP Part 21 and IFC files.", "ifcstep");
    app.set_version_flag("--version", "ifcstep " IFCSTEP_VERSION);
    app.footer("Exit status: 0 done, 1 done with findings, 2 not done. The path - is standard input or output.");
    app.require_subcommand(1);
    // On Windows too, what begins with a slash is a path.
    app.allow_windows_style_options(false);

    std::vector<CommandEntry>& entries = all_commands();
    std::sort(entries.begin(), entries.end(),
              [](const CommandEntry& a, const CommandEntry& b) { return a.name < b.name; });
    const std::string_view named = words.empty() ? std::string_view() : words.front();
    std::unique_ptr<Command> command;
    for (const CommandEntry& entry : entries) {
        Arguments arguments(*app.add_subcommand(std::string(entry.name), std::string(entry.summary)));
        if (entry.name != named) continue;
        command = entry.make();
        command->declare(arguments);
        console.declare(arguments);
    }

    const std::string hint = "; see ifcstep " + (command ? std::string(named) + " " : "") + "--help";
    if (!command && !named.empty() && !named.starts_with('-'))
        throw std::invalid_argument("there is no command " + std::string(named) + hint);
    try {
        app.parse(std::vector(words.rbegin(), words.rend()));
    } catch (const CLI::Success& answer) {
        app.exit(answer);
        return nullptr;
    } catch (const CLI::ExtrasError&) {
        // CLI11's own message lists them backwards.
        std::string unexpected = "did not expect";
        for (const std::string& word : app.remaining(true)) unexpected.append(" ").append(word);
        throw std::invalid_argument(unexpected + hint);
    } catch (const CLI::ParseError& failure) {
        throw std::invalid_argument(failure.what() + hint);
    }
    if (!command) throw std::invalid_argument("the command must come first" + hint);
    return command;
}

}  // namespace ifcstep::cli
