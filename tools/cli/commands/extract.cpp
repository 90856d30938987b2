#include <ifcstep/extract.hpp>
#include <ifcstep/select.hpp>

#include "command.hpp"

namespace ifcstep::cli {
namespace {

class Extract : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("FILE", path_, "The model");
        arguments.positionals("SELECTOR", selectors_, "An id, a GlobalId or an entity name");
        arguments.option("-o,--output", "OUT", output_, "Where to save");
    }

    Exit run(Console& console) override {
        if (!output_) throw Error(ErrorKind::refused, "say where to save: -o OUT");
        const Model model = console.open(path_);
        const Model part = extract(model, select(model, selectors_), {.progress = console.progress("extracting")});
        console.save(part, *output_);
        console.tell("extracted " + std::to_string(part.size()) + " of " + std::to_string(model.size()) + " instances");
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
