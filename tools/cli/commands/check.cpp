#include <ifcstep/file_path.hpp>
#include <ifcstep/ids_report.hpp>

#include <algorithm>
#include <iostream>
#include <iterator>
#include <limits>
#include <stdexcept>

#include "command.hpp"
#include "system.hpp"

namespace ifcstep::cli {
namespace {

class CheckIds : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.inputs("FILE", files_, "The models to check");
        arguments.repeated(
            "--ids", "SPEC", [this](const std::string& word) { ids_files_.push_back(one_input(word)); },
            "An IDS file with the requirements; may be given several times");
        arguments.flag("--json", json_, "Print the report as JSON");
        arguments.option("--html", "OUT", html_, "Also save the report as one HTML page");
        arguments.option("--bcf", "OUT", bcf_, "Also save the failures as BCF 2.1, a topic for each requirement");
        arguments.option("--max-failures", "N", max_failures_,
                         "List at most N failures of each requirement, in place of 5 in the terminal; 0 lists all");
        arguments.flag("--passes", passes_, "List the objects that pass too");
    }

    Exit run(Console& console) override {
        require_sound_usage();
        const std::vector<Ids> ids = load_ids(console);
        const bool prints_text = count_printed_reports() == 0;

        std::vector<CheckedModel> models;
        models.reserve(files_.size());
        for (const std::string& file : files_) {
            models.push_back(check_file(console, file, ids));
            console.finish_with_models();
            if (prints_text && models.back().error.empty()) print(console, {&models.back(), 1}, IdsReportFormat::text);
        }
        if (prints_text) print_totals(console, models);
        if (html_) save(console, *html_, models, IdsReportFormat::html);
        if (bcf_) save(console, *bcf_, models, IdsReportFormat::bcf);
        if (json_) print(console, models, IdsReportFormat::json);

        Exit status = Exit::done;
        for (const CheckedModel& model : models)
            status = std::max(status, !model.error.empty() ? Exit::failed : model.ok() ? Exit::done : Exit::findings);
        return status;
    }

private:
    static constexpr std::uint64_t not_given = std::numeric_limits<std::uint64_t>::max();
    static constexpr std::size_t all = std::numeric_limits<std::size_t>::max();
    static constexpr std::size_t listed_in_text = 5;

    int count_printed_reports() const {
        return (json_ ? 1 : 0) + (html_ && names_standard_output(*html_) ? 1 : 0) +
               (bcf_ && names_standard_output(*bcf_) ? 1 : 0);
    }

    void require_sound_usage() const {
        const auto require = [](bool holds, const std::string& demand) {
            if (!holds) throw std::invalid_argument(demand + "; see ifcstep check --help");
        };
        const auto place_of = [](const std::string& path) {
            std::error_code is_unknown;
            return weakly_canonical(absolute(path_from_utf8(path), is_unknown), is_unknown);
        };
        require(!ids_files_.empty(), "--ids is required");
        for (const std::string& file : files_) require(!file.ends_with(".ids"), file + " needs an --ids of its own");
        require(std::ranges::count(files_, "-") + std::ranges::count(ids_files_, "-") <= 1,
                "standard input can be read only once");
        require(count_printed_reports() <= 1, "only one report can go to standard output");
        require(!html_ || !bcf_ || place_of(*html_) != place_of(*bcf_), "--html and --bcf need different files");
        // The library guards the inputs that the results name, and these have no IDS if no model can be read.
        for (const std::string& file : ids_files_) {
            for (const std::optional<std::string>& output : {html_, bcf_})
                require(!output || file == "-" || place_of(*output) != place_of(file),
                        file + " is an IDS of this check");
        }
    }

    std::vector<Ids> load_ids(Console& console) const {
        std::vector<Ids> ids;
        ids.reserve(ids_files_.size());
        for (const std::string& file : ids_files_) {
            ids.push_back(file != "-" ? Ids::load(path_from_utf8(file))
                                      : Ids::parse(std::string(std::istreambuf_iterator(std::cin), {}), "<stdin>"));
            // As for a model, so that a flood of them is only counted.
            const ReadOptions reading = console.read_options(file);
            for (const Diagnostic& warning : ids.back().warnings())
                reading.strict ? console.warn(warning) : reading.on_diagnostic(warning);
            console.summarize({});
        }
        return ids;
    }

    std::optional<std::size_t> max_listed() const {
        if (max_failures_ == not_given) return std::nullopt;
        return max_failures_ == 0 ? all : static_cast<std::size_t>(std::min<std::uint64_t>(max_failures_, all));
    }

    /// A file that cannot be checked does not stop the others.
    CheckedModel check_file(Console& console, const std::string& file, const std::vector<Ids>& ids) const {
        const ReadOptions reading = console.read_options(file);
        const std::size_t listed = max_listed().value_or(json_ || html_ ? all : listed_in_text);
        try {
            const Model model = console.open(file, reading);
            // The page counts the failures of each kind, however few it lists.
            return check_model(model, ids,
                               {.max_failures = html_ || bcf_ ? all : listed,
                                .max_passes = passes_ ? listed : 0,
                                .progress = console.progress("checking")});
        } catch (const ReadError& error) {
            console.report_failure(error);
            const Diagnostic& cause = error.diagnostic();
            const std::string place = cause.line != 0 ? "line " + std::to_string(cause.line) + ": " : "";
            return {.file = reading.file_name, .error = place + cause.message};
        } catch (const Error& error) {
            console.report({.message = error.what(), .file = reading.file_name});
            return {.file = reading.file_name, .error = error.what()};
        }
    }

    void print(Console& console, std::span<const CheckedModel> models, IdsReportFormat format) const {
        IdsReportOptions options{.max_listed = max_listed(), .colour = console.prints_colour()};
        if (format == IdsReportFormat::text) options.max_listed = max_listed().value_or(listed_in_text);
        console.flush();
        write_ids_report(std::cout, models, format, options);
    }

    void save(Console& console, const std::string& path, std::span<const CheckedModel> models,
              IdsReportFormat format) const {
        if (names_standard_output(path)) return print(console, models, format);
        console.flush();
        write_ids_report(path_from_utf8(path), models, format, {.max_listed = max_listed()});
        console.log("wrote " + path);
    }

    void print_totals(Console& console, const std::vector<CheckedModel>& models) const {
        std::size_t passed = 0;
        std::size_t unchecked = 0;
        std::uint64_t most_failures = 0;
        for (const CheckedModel& model : models) {
            passed += model.ok() ? 1U : 0U;
            unchecked += model.error.empty() ? 0U : 1U;
            for (const IdsResult& result : model.results) {
                for (const IdsSpecificationResult& each : result.specifications) {
                    for (const IdsRequirementResult& requirement : each.requirements)
                        most_failures = std::max(most_failures, requirement.failed);
                }
            }
        }
        if (models.size() > 1) {
            console.print("models: " + std::to_string(passed) + " passed, " +
                          std::to_string(models.size() - passed - unchecked) + " failed, " + std::to_string(unchecked) +
                          " not checked\n");
        }
        console.flush();
        if (max_failures_ == not_given && most_failures > listed_in_text)
            console.tell("ifcstep: --max-failures N lists more failures, and 0 all");
    }

    std::vector<std::string> files_;
    std::vector<std::string> ids_files_;
    bool json_ = false;
    std::optional<std::string> html_;
    std::optional<std::string> bcf_;
    std::uint64_t max_failures_ = not_given;
    bool passes_ = false;
};

const Registration<CheckIds> check_command("check", "Check models against the requirements in an IDS file");

}  // namespace
}  // namespace ifcstep::cli
