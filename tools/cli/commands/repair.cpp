#include <ifcstep/repair.hpp>

#include <sstream>

#include "express_options.hpp"
#include "model_output.hpp"

namespace ifcstep::cli {
namespace {

class Repair : public Command {
public:
    void declare(Arguments& arguments) override {
        std::string names;
        for (const std::string_view name : repair_names()) names.append(names.empty() ? "" : ", ").append(name);
        arguments.input("FILE", path_, "The model, which may be damaged");
        arguments.repeated("--only", "NAME,...", adding_to(options_.only), "Make just these repairs: " + names);
        arguments.repeated("--skip", "NAME,...", adding_to(options_.skip), "Make all repairs but these");
        arguments.flag("--with-warnings", options_.with_warnings, "Also repair a model that has only warnings");
        express_.declare(arguments);
        output_.declare(arguments, path_);
    }

    Exit run(Console& console) override {
        output_.check();
        express_.check();
        const RepairResult result = repair_file(console);
        return output_.finish(console, result.model, result.report, !result.report.changes.empty());
    }

private:
    /// The input is let go before the result is saved, which may be in its place.
    RepairResult repair_file(Console& console) {
        ReadOptions reading = console.read_options(path_);
        // The report tells what the reader has found, and what became of it.
        reading.on_diagnostic = {};
        reading.recover = true;
        const Model model = console.open(path_, reading);
        if (express_.seeks_rules(reading))
            options_.rules = express_.rules_for(console, std::string(model.schema_name()));
        options_.progress = console.progress("repairing");
        return repair(model, options_);
    }

    static std::function<void(const std::string&)> adding_to(std::vector<std::string>& names) {
        return [&names](const std::string& list) {
            std::istringstream words(list + ',');
            for (std::string name; std::getline(words, name, ',');) names.push_back(name);
        };
    }

    std::string path_;
    RepairOptions options_;
    ExpressOptions express_;
    ModelOutput output_;
};

const Registration<Repair> repair_command("repair", "Fix the faults that have one safe fix, and list the others");

}  // namespace
}  // namespace ifcstep::cli
