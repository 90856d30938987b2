#include <ifcstep/extract.hpp>
#include <ifcstep/file_path.hpp>

#include <iostream>

#include "command.hpp"
#include "system.hpp"

namespace ifcstep::cli {
namespace {

class Extract : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("FILE", path_, "The model");
        arguments.positionals("SELECTOR", selectors_, "An id, a GlobalId, an entity name or a query");
        arguments.option("-o,--output", "OUT", output_, "Where to save");
    }

    Exit run(Console& console) override {
        require_usage(output_.has_value(), "say where to save: -o OUT");
        const Model model = console.open(path_);
        const std::vector<Instance> chosen = console.select(model, selectors_, Match::required);
        // A bar would mix with a model that goes to the terminal.
        const ExtractOptions options{names_standard_output(*output_) ? Progress() : console.progress("extracting")};
        const std::size_t count = *output_ == "-" ? write_extract(std::cout, model, chosen, options)
                                                  : write_extract(path_from_utf8(*output_), model, chosen, options);
        console.tell("extracted " + std::to_string(count) + " of " + std::to_string(model.size()) + " instances");
        return Exit::done;
    }

private:
    std::string path_;
    std::vector<std::string> selectors_;
    std::optional<std::string> output_;
};

const Registration<Extract> extract_command("extract", "Save some objects, and all that they need, as a model");

}  // namespace
}  // namespace ifcstep::cli
