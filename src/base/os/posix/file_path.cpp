#include <ifcstep/file_path.hpp>

namespace ifcstep {

std::string path_to_utf8(const std::filesystem::path& path) { return path.native(); }

std::filesystem::path path_from_utf8(std::string_view text) { return text; }

}  // namespace ifcstep
