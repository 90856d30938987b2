#include <ifcstep/table.hpp>

#include <array>
#include <istream>

#include "base/os/file.hpp"
#include "base/text/concat.hpp"

namespace ifcstep {

CsvReport apply_csv_file(Model& model, const std::filesystem::path& path, const CsvOptions& options) {
    return apply_csv(model, os::File::open(path).read_to_end(), path.string(), options);
}

CsvReport apply_csv(Model& model, std::istream& in, std::string_view file_name, const CsvOptions& options) {
    std::string content;
    std::array<char, 1 << 14> block{};
    while (in.read(block.data(), block.size()).gcount() > 0)
        content.append(block.data(), static_cast<std::size_t>(in.gcount()));
    if (in.bad() || !in.eof()) throw Error(ErrorKind::io, text::concat("cannot read ", file_name));
    return apply_csv(model, content, file_name, options);
}

}  // namespace ifcstep
