#include <ifcstep/validate.hpp>

#include "base/text/ascii.hpp"
#include "express/compile/program.hpp"
#include "express/parse/folder.hpp"
#include "schema/releases.hpp"

namespace ifcstep {

Rules Rules::load(const std::filesystem::path& express_file) {
    return Rules(express::compile(express::read_source(express_file)));
}

Rules Rules::parse(std::string_view express_text) {
    return Rules(express::compile(express::copy_source(express_text)));
}

std::filesystem::path Rules::find(const std::filesystem::path& folder, std::string_view schema_name) {
    return express::find_schema_file(folder, text::to_upper(detail::bare_schema_name(schema_name)));
}

std::shared_ptr<const Schema> Rules::schema() const noexcept { return program_->schema; }

}  // namespace ifcstep
