#include <ifcstep/combine.hpp>

#include <algorithm>

#include "command.hpp"
#include "model_output.hpp"

namespace ifcstep::cli {
namespace {

class Combine : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.inputs("FILE", paths_, "The models; the first gives the project, the units and the position");
        arguments.flag("--keep-places-apart", options_.keep_places_apart,
                       "Unite sites, buildings and storeys only by GlobalId, never by name");
        output_.declare(arguments);
    }

    Exit run(Console& console) override {
        output_.check();
        require_usage(std::ranges::count(paths_, "-") <= 1, "only one model can come from standard input");
        const CombineResult result = combine_files(console);
        return output_.finish(console, result.model, result.report);
    }

private:
    /// The inputs are let go before the result is saved, which may be in the place of one.
    CombineResult combine_files(Console& console) {
        std::vector<Model> models;
        models.reserve(paths_.size());
        for (const std::string& path : paths_) models.push_back(console.open(path));
        options_.progress = console.progress("combining");
        return combine({models.begin(), models.end()}, options_);
    }

    std::vector<std::string> paths_;
    CombineOptions options_;
    ModelOutput output_;
};

const Registration<Combine> combine_command("combine", "Make one project of several models");

}  // namespace
}  // namespace ifcstep::cli
