#include <ifcstep/file_path.hpp>
#include <ifcstep/table.hpp>

#include <array>
#include <istream>

#include "base/os/file.hpp"
#include "base/text/concat.hpp"

namespace ifcstep {

CsvReport apply_table_file(Model& model, const std::filesystem::path& path, const ImportOptions& options) {
    return apply_table(model, os::File::open(path).read_to_end(), path_to_utf8(path), options);
}

CsvReport apply_table(Model& model, std::istream& in, std::string_view file_name, const ImportOptions& options) {
    std::string content;
    std::array<char, 1 << 14> block{};
    while (in.read(block.data(), block.size()).gcount() > 0)
        content.append(block.data(), static_cast<std::size_t>(in.gcount()));
    if (in.bad() || !in.eof()) throw Error(ErrorKind::io, text::concat("cannot read ", file_name));
    return apply_table(model, content, file_name, options);
}

CsvReport apply_csv(Model& model, std::string_view content, std::string_view file_name) {
    return apply_table(model, content, file_name, {});
}

CsvReport apply_csv_file(Model& model, const std::filesystem::path& path) { return apply_table_file(model, path, {}); }

CsvReport apply_csv(Model& model, std::istream& in, std::string_view file_name) {
    return apply_table(model, in, file_name, {});
}

}  // namespace ifcstep
