#include "express/parse/folder.hpp"

#include <ifcstep/file_path.hpp>

#include <algorithm>
#include <charconv>
#include <tuple>
#include <vector>

#include "base/os/folder.hpp"
#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "express/parse/source.hpp"
#include "express/parse/tokens.hpp"

namespace ifcstep::express {
namespace {

unsigned number_after(std::string_view name, std::string_view mark) {
    unsigned number = 0;
    if (const std::size_t found = name.rfind(mark); found != std::string_view::npos)
        std::from_chars(name.data() + found + mark.size(), name.data() + name.size(), number);
    return number;
}

/// The greatest is tried first. A file that is named after the schema is likely to declare it.
auto candidate_rank(const std::filesystem::path& file, std::string_view schema_name) {
    const std::string stem = text::to_upper(path_to_utf8(file.stem()));
    const bool names_schema = text::equals_ignoring_case(stem, schema_name);
    return std::tuple(number_after(stem, "ADD"), number_after(stem, "TC"), names_schema, file);
}

bool declares_schema(const std::filesystem::path& file, std::string_view schema_name) {
    const std::shared_ptr<Source> source = read_source(file);
    try {
        Tokens tokens(source->text);
        return tokens.accept("SCHEMA") && tokens.at(schema_name);
    } catch (const detail::SchemaFault&) {
        return false;
    }
}

}  // namespace

std::optional<std::filesystem::path> look_for_schema_file(const std::filesystem::path& folder,
                                                          std::string_view schema_name) {
    std::vector<decltype(candidate_rank(folder, schema_name))> candidates;
    for (const std::filesystem::path& file : os::files_in(folder)) {
        if (text::equals_ignoring_case(path_to_utf8(file.extension()), ".exp"))
            candidates.push_back(candidate_rank(file, schema_name));
    }

    std::sort(candidates.rbegin(), candidates.rend());
    for (const auto& candidate : candidates) {
        const auto& file = std::get<std::filesystem::path>(candidate);
        if (declares_schema(file, schema_name)) return file;
    }
    return std::nullopt;
}

std::filesystem::path find_schema_file(const std::filesystem::path& folder, std::string_view schema_name) {
    if (std::optional<std::filesystem::path> file = look_for_schema_file(folder, schema_name)) return std::move(*file);
    throw Error(ErrorKind::not_found,
                text::concat("no .exp file in ", path_to_utf8(folder), " declares the schema ", schema_name));
}

}  // namespace ifcstep::express
