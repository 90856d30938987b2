#include <ifcstep/file_path.hpp>
#include <ifcstep/json.hpp>
#include <ifcstep/stream.hpp>
#include <ifcstep/validate.hpp>

#include <algorithm>
#include <filesystem>
#include <limits>
#include <map>
#include <utility>

#include "command.hpp"
#include "system.hpp"

namespace ifcstep::cli {
namespace {

std::string number_of(std::uint64_t count, const std::string& noun) {
    return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
}

void write_finding(JsonWriter& json, const Diagnostic& finding) {
    json.begin_object().member("file", finding.file).member("line", finding.line).member("column", finding.column);
    json.member("id", finding.id).member("severity", to_string(finding.severity)).member("rule", finding.rule);
    json.member("message", finding.message).end_object();
}

/// What became of one file.
struct Outcome {
    std::string file;
    std::string schema{};
    bool was_read = false;
    bool has_express = false;
    Validation validation{};
};

void write_summary(JsonWriter& json, const Outcome& outcome) {
    const Validation& validation = outcome.validation;
    json.begin_object().member("file", outcome.file).member("schema", outcome.schema);
    json.member("valid", validation.is_valid()).member("errors", validation.errors);
    json.member("warnings", validation.warnings).member("checked_rules", validation.checked_rules);
    json.member("unchecked_rules", validation.unchecked_rules);
    std::map<std::string_view, std::uint64_t> by_rule;
    for (const DiagnosticCount& count : validation.counts) by_rule[count.rule] += count.count;
    json.key("counts").begin_object();
    for (const auto& [rule, count] : by_rule) json.key(rule).value(count);
    json.end_object().end_object();
}

/// The findings are printed as they come, and the summaries after them all.
class JsonReport {
public:
    explicit JsonReport(Console& console) : console_(console) { json_.begin_object().key("findings").begin_array(); }

    void add(Outcome outcome) {
        for (const Diagnostic& finding : std::exchange(outcome.validation.findings, {})) {
            write_finding(json_.new_line(), finding);
            console_.print(std::exchange(out_, {}));
        }
        outcomes_.push_back(std::move(outcome));
    }

    void finish() {
        json_.new_line().end_array().key("files").begin_array();
        for (const Outcome& outcome : outcomes_) write_summary(json_.new_line(), outcome);
        json_.new_line().end_array().end_object();
        console_.print(out_ + '\n');
    }

private:
    Console& console_;
    std::string out_;
    JsonWriter json_{out_};
    std::vector<Outcome> outcomes_;
};

std::string how_to_supply() {
    const std::optional<std::filesystem::path> folder = Rules::user_folder();
    return "give its EXPRESS file with --express, or put it in " +
           (folder ? printable(path_to_utf8(*folder)) + " or " : std::string()) + "a folder that IFCSTEP_EXPRESS names";
}

std::string summary_as_text(const Outcome& outcome) {
    const Validation& validation = outcome.validation;
    std::string out = printable(outcome.file) + ": " + number_of(validation.errors, "error") + " and " +
                      number_of(validation.warnings, "warning") + '\n';
    for (const DiagnosticCount& count : validation.counts) {
        const std::string number = std::to_string(count.count);
        out += std::string(9 - std::min<std::size_t>(number.size(), 7), ' ') + number + "  " + printable(count.rule) +
               '\n';
    }
    if (const std::uint64_t hidden = validation.errors + validation.warnings - validation.findings.size())
        out += "  " + number_of(hidden, "finding") + " not listed; see --max-findings\n";
    if (validation.checked_rules + validation.unchecked_rules == 0) {
        if (outcome.has_express || outcome.schema.empty()) return out;
        return out + "  no rule of " + printable(outcome.schema) + " checked; for those, " + how_to_supply() + '\n';
    }
    out += "  " + number_of(validation.checked_rules, "rule") + " of " + printable(outcome.schema) + " checked";
    if (validation.unchecked_rules != 0)
        out += ", " + std::to_string(validation.unchecked_rules) + " not checked; for those, " + how_to_supply();
    return out + '\n';
}

class Validate : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.inputs("FILE", files_, "The models to check");
        arguments.input_option(
            "--express", "FILE_OR_FOLDER", express_,
            "Check every rule of this EXPRESS schema; from a folder, each model's own is chosen. "
            "Otherwise the folder is $IFCSTEP_EXPRESS, or ifcstep/express in the user's data folder");
        arguments.flag("--no-express", built_in_only_, "Check only the built-in rules, whatever that folder holds");
        arguments.option("--max-findings", "N", max_findings_,
                         "List at most N findings of each file and only count the rest; 0 lists all");
        arguments.flag("--json", json_, "Print the findings and the summaries as JSON");
    }

    Exit run(Console& console) override {
        if (express_ && built_in_only_)
            throw Error(ErrorKind::refused, "--express and --no-express exclude each other");
        if (express_ && file_kind(*express_) != FileKind::folder) given_ = Rules::load(path_from_utf8(*express_));

        Exit status = Exit::done;
        JsonReport report(console);
        for (const std::string& file : files_) {
            Outcome outcome = examine(console, file);
            console.finish_with_models();
            status = std::max(status, !outcome.was_read               ? Exit::failed
                                      : outcome.validation.is_valid() ? Exit::done
                                                                      : Exit::findings);
            json_ ? report.add(std::move(outcome)) : print_text(console, outcome);
        }
        if (json_) report.finish();
        return status;
    }

private:
    /// A file that cannot be checked does not stop the others.
    Outcome examine(Console& console, const std::string& file) {
        ReadOptions reading = console.read_options(file);
        Outcome outcome{reading.file_name};
        reading.on_diagnostic = {};
        // A schema that --schema gives is not replaced unasked.
        const bool seeks_rules = express_ || (!built_in_only_ && !reading.schema);
        if (given_) reading.schema = given_->schema();
        try {
            if (seeks_rules && reading.strict && !reading.schema) reading.schema = schema_ahead(console, file, reading);
            const Model model = console.open(file, reading);
            ValidateOptions options{.threads = reading.threads};
            if (seeks_rules) options.rules = rules_for(console, std::string(model.schema_name()));
            options.max_findings = max_findings_ != 0 ? max_findings_ : std::numeric_limits<std::size_t>::max();
            options.progress = console.progress("checking");
            outcome.validation = validate(model, options);
            outcome.schema = options.rules ? options.rules->schema()->name() : model.schema_name();
            outcome.was_read = true;
            outcome.has_express = options.rules.has_value();
        } catch (const ReadError& error) {
            console.report_failure(error);
            outcome.validation = failed(error.diagnostic());
        } catch (const Error& error) {
            outcome.validation = failed({.rule = "not-checked", .message = error.what(), .file = outcome.file});
            console.report(outcome.validation.findings.front());
        }
        return outcome;
    }

    static Validation failed(const Diagnostic& cause) {
        return {.findings = {cause}, .counts = {{Severity::error, cause.rule, 1}}, .errors = 1};
    }

    /// A strict reader stops at a schema that is not built in, so it is given the folder's. A pipe cannot be read
    /// twice.
    std::shared_ptr<const Schema> schema_ahead(Console& console, const std::string& file, const ReadOptions& reading) {
        if (file == "-" || file_kind(file) != FileKind::regular) return nullptr;
        const InstanceStream start(path_from_utf8(file), {.recover = true, .limits = reading.limits});
        const std::vector<std::string> declared = start.header().schemas();
        if (start.find_schema() != nullptr || declared.empty()) return nullptr;
        const std::optional<Rules> rules = rules_for(console, declared.front());
        return rules ? rules->schema() : nullptr;
    }

    std::optional<Rules> rules_for(Console& console, const std::string& schema) {
        if (given_ || (schema.empty() && !express_)) return given_;
        if (schema.empty()) throw Error(ErrorKind::not_found, "the model names no schema, so --express needs a file");
        if (!chosen_.contains(schema)) {
            const std::optional<std::filesystem::path> file =
                express_ ? Rules::find(path_from_utf8(*express_), schema) : Rules::find_in_user_folder(schema);
            if (file) console.log("rules from " + path_to_utf8(*file));
            chosen_.emplace(schema, file ? std::optional(Rules::load(*file)) : std::nullopt);
        }
        return chosen_.at(schema);
    }

    static void print_text(Console& console, const Outcome& outcome) {
        if (!outcome.was_read) return;
        for (Diagnostic finding : outcome.validation.findings) {
            if (console.is_quiet() && finding.severity == Severity::warning) continue;
            finding.message += " [" + finding.rule + ']';
            console.print(render(finding, console.prints_colour()));
        }
        if (!console.is_quiet()) console.print(summary_as_text(outcome));
        console.flush();
    }

    std::vector<std::string> files_;
    std::optional<std::string> express_;
    std::uint64_t max_findings_ = ValidateOptions().max_findings;
    bool built_in_only_ = false;
    bool json_ = false;

    std::optional<Rules> given_;
    /// From the folder, by schema name.
    std::map<std::string, std::optional<Rules>> chosen_;
};

const Registration<Validate> validate_command("validate", "Check models against their schema and its rules");

}  // namespace
}  // namespace ifcstep::cli
