#include "process.hpp"

#include <ifcstep/file_path.hpp>

#include <sstream>
#include <utility>

namespace ifcstep::cli {

std::vector<std::filesystem::path> program_folders() {
    constexpr char separator = std::filesystem::path::preferred_separator == '/' ? ':' : ';';
    std::vector<std::filesystem::path> folders;
    std::istringstream list(environment_variable("PATH"));
    for (std::string entry; std::getline(list, entry, separator);) {
        std::erase(entry, '"');
        std::filesystem::path folder = path_from_utf8(entry);
        if (folder.is_absolute()) folders.push_back(std::move(folder));
    }
    return folders;
}

}  // namespace ifcstep::cli
