#include "model_output.hpp"

#include "system.hpp"

namespace ifcstep::cli {

void ModelOutput::declare(Arguments& arguments) {
    arguments.option("-o,--output", "OUT", path_, "Where to save");
    if (input_ != nullptr) arguments.flag("--in-place", in_place_, "Save over FILE");
    arguments.flag("--dry-run", dry_run_, "Report the changes and save nothing");
    arguments.flag("--json", json_, "Report every change as JSON");
}

void ModelOutput::declare(Arguments& arguments, const std::string& input) {
    input_ = &input;
    declare(arguments);
}

void ModelOutput::check() {
    // Asked before the save, which may put another file under that name.
    shares_output_ = path_ && names_standard_output(*path_);
    require_usage(path_ || in_place_ || dry_run_,
                  input_ != nullptr ? "say where to save: -o OUT or --in-place" : "say where to save: -o OUT");
    require_usage(!(path_ && in_place_), "-o and --in-place exclude each other");
    require_usage(!(in_place_ && *input_ == "-"), "standard input cannot be edited in place");
    require_usage(!(json_ && shares_output_),
                  "--json and -o " + printable(path_.value_or("")) + " cannot share standard output");
}

void ModelOutput::save(Console& console, const Model& model, bool has_changed) const {
    if (!dry_run_ && (path_ || has_changed)) console.save(model, path_ ? *path_ : *input_);
}

void ModelOutput::print(Console& console, std::string_view lines) const {
    if (!shares_output_) return console.print(lines);
    if (lines.ends_with('\n')) lines.remove_suffix(1);
    if (!lines.empty()) console.tell(lines);
}

}  // namespace ifcstep::cli
