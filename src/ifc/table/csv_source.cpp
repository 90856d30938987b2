#include <ifcstep/table.hpp>

#include <istream>

#include "os/file.hpp"
#include "text/concat.hpp"

namespace ifcstep {
namespace {

/// `read_some` fills a buffer, and gives fewer bytes only at the end.
template <class ReadSome>
std::string read_to_end(const ReadSome& read_some) {
    constexpr std::size_t piece = std::size_t{1} << 16;
    std::string content;
    for (std::size_t got = piece; got == piece;) {
        const std::size_t size = content.size();
        content.resize(size + piece);
        got = read_some(content.data() + size, piece);
        content.resize(size + got);
    }
    return content;
}

}  // namespace

CsvReport apply_csv_file(Model& model, const std::filesystem::path& path) {
    const os::File file = os::File::open(path);
    const std::string content = read_to_end([&](char* out, std::size_t bytes) { return file.read(out, bytes); });
    return apply_csv(model, content, path.string());
}

CsvReport apply_csv(Model& model, std::istream& in, std::string_view file_name) {
    const std::string content = read_to_end([&](char* out, std::size_t bytes) {
        return static_cast<std::size_t>(in.read(out, static_cast<std::streamsize>(bytes)).gcount());
    });
    if (in.bad() || !in.eof()) throw Error(ErrorKind::io, text::concat("cannot read ", file_name));
    return apply_csv(model, content, file_name);
}

}  // namespace ifcstep
