#pragma once

#include <ifcstep/model.hpp>
#include <ifcstep/report.hpp>

#include <concepts>
#include <optional>
#include <string>
#include <string_view>

#include "command.hpp"

namespace ifcstep::cli {

/// What the subcommands share that save a model and report on it: -o, --in-place, --dry-run and --json.
class ModelOutput {
public:
    void declare(Arguments& arguments);
    /// Also with --in-place, for a subcommand with one input. `input` must outlive this.
    void declare(Arguments& arguments, const std::string& input);

    /// Throws for flags that do not go together. Call it before any work.
    void check();

    bool wants_json() const noexcept { return json_; }
    /// Not in a dry run, and not in place if nothing has changed.
    void save(Console& console, const Model& model, bool has_changed = true) const;
    /// Whole lines. They go to standard error if the model takes standard output.
    void print(Console& console, std::string_view lines) const;

    /// Saves the model and prints the report. Under --strict, a warning in the report is an error and nothing is saved.
    template <std::derived_from<Report> AnyReport>
    Exit finish(Console& console, const Model& model, const AnyReport& report, bool has_changed = true) const {
        console.refuse_if_strict(report);
        save(console, model, has_changed);
        if (json_) {
            std::string out;
            append_json(out, report);
            console.print(out += '\n');
        } else if (!console.is_quiet() || !report.unresolved.empty()) {
            print(console, console.is_quiet() ? to_string(Report{.unresolved = report.unresolved}) : to_string(report));
        }
        return report.unresolved.empty() ? Exit::done : Exit::findings;
    }

private:
    const std::string* input_ = nullptr;
    std::optional<std::string> path_;
    bool in_place_ = false;
    bool dry_run_ = false;
    bool json_ = false;
    bool shares_output_ = false;
};

}  // namespace ifcstep::cli
