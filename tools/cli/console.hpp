#pragma once

#include <ifcstep/read.hpp>
#include <ifcstep/report.hpp>

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "arguments.hpp"

namespace ifcstep::cli {

/// Whether it is an error if a selector matches nothing.
enum class Match { optional, required };

/// The flags that all subcommands share, and their input and output. The path `-` is standard input or output.
class Console {
public:
    Console();
    ~Console();

    void declare(Arguments& arguments);

    /// What the shared flags ask for, with a progress bar and the printing of diagnostics.
    ReadOptions read_options(const std::string& path);
    /// Reads a model and prints its diagnostics.
    Model open(const std::string& path);
    Model open(const std::string& path, ReadOptions options);
    /// For a command that goes through many files: from now on, those that it has opened may change.
    void finish_with_models();
    /// Says how many diagnostics of each rule were not printed, and takes note of recovered damage.
    void summarize(const std::vector<DiagnosticCount>& counts);
    /// What any of the selectors names. It prints their warnings.
    std::vector<Instance> select(const Model& model, std::span<const std::string> selectors, Match match);
    void save(const Model& model, const std::string& path, WriteOptions options = {});

    /// To standard output, buffered. Throws an `Error` if that fails.
    void print(std::string_view text);
    void flush();
    /// Whether standard output is a terminal that takes colour.
    bool prints_colour() const;
    bool prints_to_terminal() const;
    bool is_quiet() const;
    /// What `--threads` says; 0 for all cores.
    unsigned threads() const;

    /// To standard error. Under `-q`, only errors appear.
    void report(const Diagnostic& diagnostic);
    /// Reports a warning that does not come from the reader; under `--strict`, throws it as an error.
    void warn(Diagnostic warning);
    /// Under `--strict`, throws a report's first warning as an error.
    void refuse_if_strict(const Report& report) const;
    /// A line on standard error, unless `-q`.
    void tell(std::string_view line);
    /// A line of the log that `-v` shows.
    void log(std::string_view line);
    /// A bar on a terminal's standard error, once the work has taken a while.
    Progress progress(const std::string& label);

    /// Prints what ended the command.
    void report_failure(const std::exception& failure);
    bool recovered_damage() const;

private:
    struct State;

    std::unique_ptr<State> state_;
};

}  // namespace ifcstep::cli
