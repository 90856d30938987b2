#include "console.hpp"

#include <ifcstep/file_path.hpp>
#include <ifcstep/mapping.hpp>
#include <ifcstep/select.hpp>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <map>
#include <utility>

#include "log.hpp"
#include "mapped_inputs.hpp"
#include "progress_bar.hpp"
#include "system.hpp"

namespace ifcstep::cli {
namespace {

constexpr std::size_t most_messages = 100;

std::string milliseconds_since(std::chrono::steady_clock::time_point start) {
    return std::to_string((std::chrono::steady_clock::now() - start) / std::chrono::milliseconds(1)) + " ms";
}

void require_good_output() {
    if (!std::cout) throw Error(ErrorKind::io, "cannot write to standard output");
}

void require_unchanged_inputs() {
    if (const char* message = find_changed_input()) throw Error(ErrorKind::io, message);
}

/// A small file is read as fast, and then nothing can happen to it.
bool is_worth_mapping(const std::string& path) {
    constexpr std::uintmax_t fewest_bytes = std::uintmax_t{4} << 20U;
    std::error_code is_unknown;
    return std::filesystem::file_size(path_from_utf8(path), is_unknown) >= fewest_bytes && !is_unknown;
}

}  // namespace

struct Console::State {
    struct Tally {
        DiagnosticCount seen;
        std::uint64_t printed = 0;
    };

    bool recover = false;
    bool strict = false;
    bool quiet = false;
    bool verbose = false;
    bool map = false;
    bool no_map = false;
    std::uint64_t threads = 0;
    std::uint64_t nesting_depth = Limits().nesting_depth;
    Limits limits;
    std::optional<std::string> schema_file;

    bool recovered_damage = false;
    std::string output;
    ProgressBar bar;
    /// Of the file being read, by rule.
    std::map<std::string, Tally> tallies;
    std::size_t printed = 0;

    bool should_map(const std::string& path) const {
        if (no_map || path == "-" || file_kind(path) != FileKind::regular) return false;
        return map || (maps_by_default() && is_worth_mapping(path));
    }

    /// What is buffered, and then `text`.
    void write_output(std::string_view text) {
        require_unchanged_inputs();
        if (is_terminal(Channel::output)) bar.clear();
        std::cout << output << text << std::flush;
        output.clear();
        require_good_output();
    }

    void write_error(const std::string& text) {
        bar.clear();
        std::cerr << text;
    }

    void tell_unprinted() {
        for (const auto& [rule, tally] : tallies) {
            const std::uint64_t rest = tally.seen.count - tally.printed;
            if (rest == 0 || (quiet && tally.seen.severity == Severity::warning)) continue;
            write_error("ifcstep: " + std::to_string(rest) + " more " + std::string(to_string(tally.seen.severity)) +
                        (rest > 1 ? "s" : "") + " of the kind " + rule + "\n");
        }
        tallies.clear();
        printed = 0;
    }
};

Console::Console() : state_(std::make_unique<State>()) {}

Console::~Console() = default;

void Console::declare(Arguments& arguments) {
    arguments.flag("--recover", state_->recover, "Read past damage, and keep every sound instance");
    arguments.flag("--strict", state_->strict, "Take warnings as errors");
    arguments.option("--threads", "N", state_->threads, "How many threads to use; all cores by default");
    arguments.flag("--map", state_->map, "Map the model's file, so that it may be larger than the memory");
    arguments.flag("--no-map", state_->no_map, "Copy the model's file into memory, so that it may change meanwhile");
    arguments.input_option("--schema", "FILE", state_->schema_file, "Read with the schema in this EXPRESS file");
    arguments.option("--max-depth", "N", state_->nesting_depth, "How deep values may nest");
    arguments.option("--max-archive-bytes", "N", state_->limits.archive_bytes, "How far an archive may expand");
    arguments.option("--max-archive-ratio", "N", state_->limits.archive_ratio, "The same, as a multiple of its size");
    arguments.flag("-q,--quiet", state_->quiet, "Print no warnings and no progress");
    arguments.flag("-v,--verbose", state_->verbose, "Log each step");
}

ReadOptions Console::read_options(const std::string& path) {
    ReadOptions options{
        .recover = state_->recover, .strict = state_->strict, .threads = threads(), .limits = state_->limits};
    options.limits.nesting_depth = state_->nesting_depth;
    options.progress = progress("reading");
    if (state_->schema_file) options.schema = Schema::load(path_from_utf8(*state_->schema_file));
    options.file_name = path == "-" ? "<stdin>" : path;
    options.on_diagnostic = [this](const Diagnostic& diagnostic) {
        State::Tally& tally = state_->tallies[diagnostic.rule];
        tally.seen.severity = diagnostic.severity;
        ++tally.seen.count;
        if (state_->printed == most_messages || (is_quiet() && diagnostic.severity == Severity::warning)) return;
        ++state_->printed;
        ++tally.printed;
        report(diagnostic);
    };
    return options;
}

Model Console::open(const std::string& path) { return open(path, read_options(path)); }

Model Console::open(const std::string& path, ReadOptions options) {
    const auto start = std::chrono::steady_clock::now();
    options.map_file = state_->should_map(path) && watch_input(path);
    Model model = path == "-" ? read(std::cin, options) : read(path_from_utf8(path), options);
    if (options.map_file && !is_mapped(model)) unwatch_last_input();
    summarize(options.on_diagnostic ? model.diagnostic_counts() : std::vector<DiagnosticCount>());
    log((is_mapped(model) ? "mapped " : "read ") + std::to_string(model.size()) + " instances from " + path + " in " +
        milliseconds_since(start));
    return model;
}

void Console::finish_with_models() {
    flush();
    unwatch_all_inputs();
}

void Console::summarize(const std::vector<DiagnosticCount>& counts) {
    state_->bar.clear();
    for (const DiagnosticCount& count : counts) {
        state_->tallies[count.rule].seen = count;
        state_->recovered_damage = state_->recovered_damage || count.severity == Severity::error;
    }
    state_->tell_unprinted();
}

std::vector<Instance> Console::select(const Model& model, std::span<const std::string> selectors, Match match) {
    Selection selection = ifcstep::select(
        model, selectors, {.require_match = match == Match::required, .progress = progress("selecting")});
    for (const Diagnostic& warning : selection.warnings) warn(warning);
    return std::move(selection.instances);
}

void Console::save(const Model& model, const std::string& path, WriteOptions options) {
    const auto start = std::chrono::steady_clock::now();
    flush();
    // A bar would mix with a model that goes to the terminal.
    if (!names_standard_output(path)) options.progress = progress("writing");
    if (path == "-") {
        model.write(std::cout, options);
    } else {
        model.write(path_from_utf8(path), options);
    }
    log("wrote " + std::to_string(model.size()) + " instances to " + path + " in " + milliseconds_since(start));
}

void Console::print(std::string_view text) {
    constexpr std::size_t buffered_bytes = std::size_t{64} << 10U;
    if (state_->output.size() + text.size() < buffered_bytes) {
        state_->output += text;
    } else {
        state_->write_output(text);
    }
}

void Console::flush() { state_->write_output({}); }

bool Console::prints_colour() const { return takes_colour(Channel::output); }

bool Console::prints_to_terminal() const { return is_terminal(Channel::output); }

bool Console::is_quiet() const { return state_->quiet; }

unsigned Console::threads() const { return static_cast<unsigned>(std::min<std::uint64_t>(state_->threads, 256)); }

void Console::report(const Diagnostic& diagnostic) {
    if (!is_quiet() || diagnostic.severity == Severity::error)
        state_->write_error(render(diagnostic, takes_colour(Channel::errors)));
}

void Console::warn(Diagnostic warning) {
    if (!state_->strict) return report(warning);
    warning.severity = Severity::error;
    throw ReadError(ErrorKind::refused, std::move(warning));
}

void Console::refuse_if_strict(const Report& report) const {
    if (state_->strict && !report.warnings.empty()) throw Error(ErrorKind::refused, to_string(report.warnings.front()));
}

void Console::tell(std::string_view line) {
    if (!is_quiet()) state_->write_error(std::string(line) + '\n');
}

void Console::log(std::string_view line) {
    if (!state_->verbose) return;
    state_->bar.clear();
    write_log(printable(line));
}

Progress Console::progress(const std::string& label) {
    if (is_quiet() || !takes_colour(Channel::errors)) return {};
    state_->bar.start(label);
    return [this](std::uint64_t done, std::uint64_t total) {
        state_->bar.update(done, total);
        return true;
    };
}

void Console::report_failure(const std::exception& failure) {
    // Then the failure, and what was not yet printed, may come of the changed text.
    if (const char* message = find_changed_input()) return report({.message = message, .file = "ifcstep"});
    std::cout << std::exchange(state_->output, {}) << std::flush;
    state_->tell_unprinted();
    if (const auto* mistake = dynamic_cast<const QueryError*>(&failure)) return report(mistake->diagnostic());
    const auto* damage = dynamic_cast<const ReadError*>(&failure);
    if (damage == nullptr) {
        const bool is_out_of_memory = dynamic_cast<const std::bad_alloc*>(&failure) != nullptr;
        return report({.message = is_out_of_memory ? "out of memory" : failure.what(), .file = "ifcstep"});
    }
    report(damage->diagnostic());
    if (damage->recoverable()) tell("ifcstep: --recover reads every sound instance, and keeps the rest for writing");
}

bool Console::recovered_damage() const { return state_->recovered_damage; }

}  // namespace ifcstep::cli
