#include "base/os/folder.hpp"

#include <ifcstep/file_path.hpp>

#include <cerrno>
#include <system_error>

#include "base/os/file.hpp"

namespace ifcstep::os {

std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder) {
    std::vector<std::filesystem::path> files;
    std::error_code failure;
    for (std::filesystem::directory_iterator entry(folder, failure), end; entry != end; entry.increment(failure)) {
        std::error_code ignored;
        if (entry->is_regular_file(ignored)) files.push_back(entry->path());
    }
    errno = failure.value();
    if (failure) fail_to("read", path_to_utf8(folder));
    return files;
}

}  // namespace ifcstep::os
