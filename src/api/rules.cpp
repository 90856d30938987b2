#include <ifcstep/file_path.hpp>
#include <ifcstep/validate.hpp>

#include "base/os/folder.hpp"
#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "express/compile/program.hpp"
#include "express/parse/folder.hpp"
#include "schema/releases.hpp"

namespace ifcstep {
namespace {

constexpr std::string_view folder_variable = "IFCSTEP_EXPRESS";

std::string declared_name(std::string_view schema_name) {
    return text::to_upper(detail::bare_schema_name(schema_name));
}

}  // namespace

Rules Rules::load(const std::filesystem::path& express_file) {
    return Rules(express::compile(express::read_source(express_file)));
}

Rules Rules::parse(std::string_view express_text) {
    return Rules(express::compile(express::copy_source(express_text)));
}

std::filesystem::path Rules::find(const std::filesystem::path& folder, std::string_view schema_name) {
    return express::find_schema_file(folder, declared_name(schema_name));
}

std::optional<std::filesystem::path> Rules::user_folder() {
    if (std::optional<std::filesystem::path> named = os::path_in_environment(folder_variable)) return named;
    const std::optional<std::filesystem::path> data = os::user_data_folder();
    return data ? std::optional(*data / "ifcstep" / "express") : std::nullopt;
}

std::optional<std::filesystem::path> Rules::find_in_user_folder(std::string_view schema_name) {
    const std::optional<std::filesystem::path> folder = user_folder();
    if (folder && os::is_folder(*folder)) return express::look_for_schema_file(*folder, declared_name(schema_name));
    if (!os::path_in_environment(folder_variable)) return std::nullopt;
    throw Error(ErrorKind::io, text::concat(folder_variable, " must name a folder of .exp files, and ",
                                            printable(path_to_utf8(*folder)), " is none"));
}

std::shared_ptr<const Schema> Rules::schema() const noexcept { return program_->schema; }

}  // namespace ifcstep
