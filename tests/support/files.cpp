#include "support/files.hpp"

#include <ifcstep/file_path.hpp>

#include <fstream>
#include <iterator>
#include <random>
#include <sstream>
#include <stdexcept>

namespace ifcstep::test {

std::filesystem::path fixture(std::string_view name) { return path_from_utf8(IFCSTEP_FIXTURES) / path_from_utf8(name); }

std::string file_text(const std::filesystem::path& path) {
    const std::ifstream in(path, std::ios::binary);
    if (!in) throw std::runtime_error("cannot open " + path_to_utf8(path));
    std::ostringstream text;
    text << in.rdbuf();
    return text.str();
}

void write_file(const std::filesystem::path& path, std::string_view text) {
    std::ofstream out(path, std::ios::binary);
    if (!(out << text << std::flush)) throw std::runtime_error("cannot write " + path_to_utf8(path));
}

std::string with_frame(std::string_view data, std::string_view schema) {
    std::string text =
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
        "FILE_NAME('','2024-01-01T00:00:00',(''),(''),'','','');\nFILE_SCHEMA(('";
    text.append(schema).append("'));\nENDSEC;\nDATA;\n").append(data);
    if (!text.ends_with('\n')) text += '\n';
    return text + "ENDSEC;\nEND-ISO-10303-21;\n";
}

ScratchFolder::ScratchFolder() {
    std::random_device random;
    do {
        path_ = std::filesystem::temp_directory_path() / ("ifcstep-test-" + std::to_string(random()));
    } while (!std::filesystem::create_directory(path_));
}

std::filesystem::path ScratchFolder::operator/(std::string_view name) const { return path_ / path_from_utf8(name); }

std::ptrdiff_t ScratchFolder::count_files() const {
    return std::distance(std::filesystem::directory_iterator(path_), {});
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

}  // namespace ifcstep::test
