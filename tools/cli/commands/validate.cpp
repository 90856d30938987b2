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
#include "express_options.hpp"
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
    json.member("unchecked_rules", validation.unchecked_rules).member("repairable", validation.is_repairable);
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
    if (validation.is_repairable) out += "  `ifcstep repair` can fix some or all of this\n";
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
        express_.declare(arguments);
        arguments.option("--max-findings", "N", max_findings_,
                         "List at most N findings of each file and only count the rest; 0 lists all");
        arguments.flag("--json", json_, "Print the findings and the summaries as JSON");
    }

    Exit run(Console& console) override {
        express_.check();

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
        const bool seeks_rules = express_.seeks_rules(reading);
        if (express_.given()) reading.schema = express_.given()->schema();
        try {
            if (seeks_rules && reading.strict && !reading.schema) reading.schema = schema_ahead(console, file, reading);
            const Model model = console.open(file, reading);
            ValidateOptions options{.threads = reading.threads};
            if (seeks_rules) options.rules = express_.rules_for(console, std::string(model.schema_name()));
            options.max_findings = max_findings_ != 0 ? max_findings_ : std::numeric_limits<std::size_t>::max();
            options.progress = console.progress("checking");
            outcome.validation = validate(model, options);
            outcome.schema = options.rules ? options.rules->schema()->name() : model.schema_name();
            outcome.was_read = true;
            outcome.has_express = options.rules.has_value();
        } catch (const ReadError& error) {
            console.report_failure(error);
            outcome.validation = failed(error.diagnostic());
            // What stops a strict reader may be a mere warning.
            outcome.validation.is_repairable = error.recoverable() && !reading.strict;
            if (outcome.validation.is_repairable)
                console.tell("ifcstep: `ifcstep repair` makes a file that opens without it");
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
        const std::optional<Rules> rules = express_.rules_for(console, declared.front());
        return rules ? rules->schema() : nullptr;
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
    ExpressOptions express_;
    std::uint64_t max_findings_ = ValidateOptions().max_findings;
    bool json_ = false;
};

const Registration<Validate> validate_command("validate", "Check models against their schema and its rules");

}  // namespace
}  // namespace ifcstep::cli
