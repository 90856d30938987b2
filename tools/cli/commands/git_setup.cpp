#include <ifcstep/file_path.hpp>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>
#include <system_error>

#include "command.hpp"
#include "process.hpp"

namespace ifcstep::cli {
namespace {

namespace fs = std::filesystem;

/// Git's patterns mind the case. Only an archive is kept from the conversion of line ends: to switch that off for
/// models that are in a repository already would show all of them as changed.
constexpr std::array<std::string_view, 2> attribute_lines{"*.[iI][fF][cC] merge=ifc diff=ifc",
                                                          "*.[iI][fF][cC][zZ][iI][pP] merge=ifc diff=ifc -text"};

/// What git prints, without its last line end. Nothing if it fails.
std::optional<std::string> ask_git(std::vector<std::string> words) {
    words.insert(words.begin(), "git");
    std::optional<ProcessResult> result = run_process(words);
    if (!result) throw Error(ErrorKind::io, "cannot run git; is it installed, and in PATH?");
    if (result->status != 0) return std::nullopt;
    if (result->output.ends_with('\n')) result->output.pop_back();
    return std::move(result->output);
}

/// A whole path, since a graphical client may have another PATH. A link in PATH outlasts an upgrade, unlike its target.
fs::path lasting_program_path() {
    fs::path program = own_program();
    if (program.empty()) return "ifcstep";
    for (const fs::path& folder : program_folders()) {
        std::error_code is_missing;
        if (fs::path found = folder / program.filename(); fs::equivalent(found, program, is_missing)) return found;
    }
    return program;
}

/// Git runs its drivers through `sh`, on Windows too.
std::string quoted_for_shell(const fs::path& path, bool doubles_percent) {
    std::string word = "'";
    for (const char c : path_to_utf8(path)) {
        if (c == '\'') word += R"('\')";
        if (c == '%' && doubles_percent) word += '%';
        word += c == fs::path::preferred_separator ? '/' : c;
    }
    return word + '\'';
}

fs::path repository_attributes() {
    const std::optional<std::string> top = ask_git({"rev-parse", "--show-toplevel"});
    require_usage(top && !top->empty(), "this folder is in no working tree of git; --global sets up all repositories");
    return path_from_utf8(*top) / ".gitattributes";
}

fs::path global_attributes() {
    for (const char* scope : {"--global", "--system"}) {
        const auto named = ask_git({"config", scope, "--includes", "--path", "--get", "core.attributesFile"});
        if (named && !named->empty()) return path_from_utf8(*named);
    }
    if (const std::string folder = environment_variable("XDG_CONFIG_HOME"); !folder.empty())
        return path_from_utf8(folder) / "git" / "attributes";
    // On Windows, only git knows which folder it takes for the home.
    const auto usual = ask_git({"-c", "ifcstep.path=~/.config/git/attributes", "config", "--path", "ifcstep.path"});
    require_usage(usual.has_value(), "git knows no home folder");
    return path_from_utf8(*usual);
}

/// What to append, in the file's own line ends.
std::string missing_lines(const fs::path& path) {
    std::ifstream file(path, std::ios::binary);
    std::ostringstream content;
    content << file.rdbuf();
    const std::string text = content.str();
    require_usage(text.find('\0') == std::string::npos,
                  path_to_utf8(path) + " is in UTF-16, which git cannot read; save it as UTF-8");
    const std::string_view line_end = text.find("\r\n") != std::string::npos ? "\r\n" : "\n";
    std::string lines = '\n' + text + '\n';
    std::erase(lines, '\r');
    std::string added;
    for (const std::string_view line : attribute_lines) {
        const std::string whole_line = std::string("\n").append(line) += '\n';
        if (lines.find(whole_line) == std::string::npos) added.append(line).append(line_end);
    }
    if (!added.empty() && !text.empty() && !text.ends_with('\n')) added.insert(0, line_end);
    return added;
}

void append_to_file(const fs::path& path, const std::string& text) {
    std::error_code shows_below;
    fs::create_directories(path.parent_path(), shows_below);
    std::ofstream file(path, std::ios::binary | std::ios::app);
    if (!(file << text << std::flush)) throw Error(ErrorKind::io, "cannot write to " + path_to_utf8(path));
}

class GitSetup : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.flag("--global", is_global_, "For all repositories of this user, in place of the current one");
        arguments.flag("--dry-run", is_dry_run_, "Print what it would do, and change nothing");
    }

    Exit run(Console& console) override {
        const fs::path attributes = is_global_ ? global_attributes() : repository_attributes();
        std::error_code is_missing;
        require_usage(is_global_ || !fs::is_symlink(attributes, is_missing),
                      path_to_utf8(attributes) + " is a link, which git does not follow");
        const std::string added = missing_lines(attributes);

        const fs::path program = lasting_program_path();
        configure("merge.ifc.name", "IFC models, merged by ifcstep", console);
        configure("merge.ifc.driver", quoted_for_shell(program, true) + " merge %O %A %B -o %A", console);
        configure("diff.ifc.textconv", quoted_for_shell(program, false) + " diff-text", console);
        if (!added.empty()) {
            if (!is_dry_run_) append_to_file(attributes, added);
            console.print((is_dry_run_ ? "would add" : "added") + std::string(" the patterns for models to ") +
                          printable(path_to_utf8(attributes)) + (is_global_ || is_dry_run_ ? "\n" : "; commit it\n"));
        } else if (!has_configured_) {
            console.print("git is set up already\n");
        }
        if (!is_global_ && !is_dry_run_) warn_of_other_attributes(console);
        return Exit::done;
    }

private:
    void configure(const std::string& key, const std::string& value, Console& console) {
        const std::string scope = is_global_ ? "--global" : "--local";
        const std::optional<std::string> old_value = ask_git({"config", scope, "--get-all", key});
        if (old_value == value) return;
        if (!is_dry_run_ && !ask_git({"config", scope, "--replace-all", key, value}))
            throw Error(ErrorKind::io, "git could not set " + key);
        has_configured_ = true;
        console.print((is_dry_run_ ? "would set " : "set ") + key + " to " + printable(value) +
                      (old_value ? ", in place of " + printable(*old_value) : "") + '\n');
    }

    static void warn_of_other_attributes(Console& console) {
        const auto is_given = [](const std::string& attribute, const std::string& value) {
            return ask_git({"check-attr", attribute, "--", "model.ifc"}).value_or("").ends_with(": " + value);
        };
        const auto warn = [&](const char* rule, const char* message) {
            console.warn({.severity = Severity::warning, .rule = rule, .message = message, .file = "ifcstep"});
        };
        const bool merges_directly = is_given("merge", "ifc");
        if (!(merges_directly || is_given("merge", "ifc-lfs")) || !is_given("diff", "ifc"))
            warn("git-attributes", "another line overrides these patterns; see `git check-attr -a model.ifc`");
        if (merges_directly && is_given("filter", "lfs"))
            warn("git-lfs", "Git LFS holds the models, so merging needs one more step; see docs/git.md");
    }

    bool is_global_ = false;
    bool is_dry_run_ = false;
    bool has_configured_ = false;
};

const Registration<GitSetup> git_setup_command("git-setup", "Make git merge and compare models through ifcstep");

}  // namespace
}  // namespace ifcstep::cli
