#include <ifcstep/anonymize.hpp>

#include "command.hpp"
#include "model_output.hpp"

namespace ifcstep::cli {
namespace {

class Anonymize : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("FILE", path_, "The model");
        arguments.flag("--all-text", options_.all_text, "Also replace all free text");
        arguments.flag("--global-ids", options_.global_ids, "Also replace GlobalIds");
        arguments.option("--key", "SECRET", key_, "Replace alike in all files that are given this key");
        output_.declare(arguments, path_);
    }

    Exit run(Console& console) override {
        output_.check();
        // An unset variable in a script must not give files that silently fail to match.
        require_usage(key_ != "", "--key is empty");
        options_.key = key_.value_or("");
        const AnonymizeResult result = anonymize_file(console);
        return output_.finish(console, result.model, result.report);
    }

private:
    /// The input is let go before the result is saved, which may be in its place.
    AnonymizeResult anonymize_file(Console& console) {
        const Model model = console.open(path_);
        options_.progress = console.progress("anonymizing");
        return anonymize(model, options_);
    }

    std::string path_;
    std::optional<std::string> key_;
    AnonymizeOptions options_;
    ModelOutput output_;
};

const Registration<Anonymize> anonymize_command("anonymize", "Remove people, places and paths, for a bug report");

}  // namespace
}  // namespace ifcstep::cli
