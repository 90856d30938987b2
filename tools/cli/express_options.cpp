#include "express_options.hpp"

#include <ifcstep/file_path.hpp>

#include <filesystem>

#include "command.hpp"
#include "system.hpp"

namespace ifcstep::cli {

void ExpressOptions::declare(Arguments& arguments) {
    arguments.input_option("--express", "FILE_OR_FOLDER", express_,
                           "Check every rule of this EXPRESS schema; from a folder, each model's own is chosen. "
                           "Otherwise the folder is $IFCSTEP_EXPRESS, or ifcstep/express in the user's data folder");
    arguments.flag("--no-express", built_in_only_, "Check only the built-in rules, whatever that folder holds");
}

void ExpressOptions::check() {
    require_usage(!(express_ && built_in_only_), "--express and --no-express exclude each other");
    if (express_ && file_kind(*express_) != FileKind::folder) given_ = Rules::load(path_from_utf8(*express_));
}

std::optional<Rules> ExpressOptions::rules_for(Console& console, const std::string& schema) {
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

}  // namespace ifcstep::cli
