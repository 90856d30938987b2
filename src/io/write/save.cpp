#include "io/write/save.hpp"

#include <ifcstep/file_path.hpp>

#include "base/os/replacement.hpp"
#include "base/text/ascii.hpp"

namespace ifcstep::io {

void write_to_file(const std::filesystem::path& path, const Writing& write) {
    os::Replacement file(path);
    within_memory([&] { write([&](std::string_view bytes) { file.write(bytes); }); });
    file.commit();
}

bool names_archive(const std::filesystem::path& path) {
    const std::string name = path_to_utf8(path.filename());
    return text::ends_ignoring_case(name, ".ifczip") || text::ends_ignoring_case(name, ".zip");
}

std::string member_name_for(const std::filesystem::path& path) {
    const std::string stem = path.empty() ? "model" : path_to_utf8(path.stem());
    return text::ends_ignoring_case(stem, ".ifc") ? stem : stem + ".ifc";
}

}  // namespace ifcstep::io
