#include "express/parse/source.hpp"

#include <ifcstep/file_path.hpp>

#include <functional>

#include "base/os/file.hpp"
#include "base/text/lines.hpp"

namespace ifcstep::express {

std::shared_ptr<Source> read_source(const std::filesystem::path& file) {
    return std::make_shared<Source>(Source{path_to_utf8(file), os::File::open(file).read_to_end()});
}

std::shared_ptr<Source> copy_source(std::string_view text) {
    return std::make_shared<Source>(Source{{}, std::string(text)});
}

Diagnostic locate(const Source& source, const detail::SchemaFault& fault) {
    Diagnostic diagnostic{.rule = "express", .message = fault.what(), .file = source.file};
    const std::string_view all = source.text;
    const char* place = fault.place().data();
    if (std::less<>()(place, all.data()) || std::less<>()(all.data() + all.size(), place)) return diagnostic;

    const auto offset = static_cast<std::size_t>(place - all.data());
    text::LineCounter lines;
    lines.advance(all.substr(0, offset));
    lines.place(diagnostic, all, offset);
    return diagnostic;
}

}  // namespace ifcstep::express
