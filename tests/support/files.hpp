#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace ifcstep::test {

/// A file under fixtures/.
std::filesystem::path fixture(std::string_view name);

std::string file_text(const std::filesystem::path& path);
void write_file(const std::filesystem::path& path, std::string_view text);

/// A whole file with a sound header around `data`, which begins on line 8.
std::string with_frame(std::string_view data, std::string_view schema = "IFC4");

/// A new folder that goes, with all in it, at the end of the scope.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(std::string_view name) const;
    std::ptrdiff_t count_files() const;

private:
    std::filesystem::path path_;
};

}  // namespace ifcstep::test
