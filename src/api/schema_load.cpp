#include <ifcstep/schema.hpp>

#include "express/parse/parser.hpp"

namespace ifcstep {
namespace {

std::shared_ptr<const Schema> schema_from(const std::shared_ptr<express::Source>& source) {
    return express::locating_faults(*source, [&] { return detail::build_schema(express::parse_schema(source).facts); });
}

}  // namespace

std::shared_ptr<const Schema> Schema::load(const std::filesystem::path& express_file) {
    return schema_from(express::read_source(express_file));
}

std::shared_ptr<const Schema> Schema::parse(std::string_view express_text) {
    return schema_from(express::copy_source(express_text));
}

}  // namespace ifcstep
