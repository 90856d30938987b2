#include <ifcstep/path.hpp>

#include <utility>

#include "ifc/editing.hpp"
#include "query/columns.hpp"
#include "query/reader.hpp"

namespace ifcstep {

const std::string& Path::text() const noexcept { return address_->text; }

ResolvedPaths resolve_paths(const Model& model, std::span<const Instance> objects, std::span<const std::string> texts) {
    ifc::require_in(model, objects);
    query::Catalog names(model);
    query::Resolver resolver(model, objects, names);
    query::Columns columns = query::resolve_columns(resolver, texts);
    ResolvedPaths resolved{{}, std::move(columns.warnings)};
    for (query::Address& address : columns.addresses) {
        resolved.paths.emplace_back(std::make_shared<const query::Address>(std::move(address)));
    }
    return resolved;
}

PathReading get_by_path(Instance object, std::string_view path) {
    ifc::require_in(object.model(), {&object, 1});
    query::Resolver resolver(object.model(), {&object, 1});
    const query::Resolution resolution = resolver.resolve(path);
    query::Reader reader(object.model(), {resolution.address});
    reader.load(object);
    const query::Field field = reader.field(0);
    PathReading reading{reader.read(0, field), {}};
    if (!field.fault.empty()) reading.warnings.push_back(query::path_warning(field.fault));
    if (const auto doubt = query::doubt_about_missing(resolver, resolution)) reading.warnings.push_back(*doubt);
    return reading;
}

PathReader::PathReader(const Model& model, std::span<const Path> paths) {
    std::vector<query::Address> addresses;
    addresses.reserve(paths.size());
    for (const Path& path : paths) addresses.push_back(*path.address_);
    reader_ = std::make_unique<query::Reader>(model, std::move(addresses));
}

PathReader::PathReader(PathReader&& other) noexcept = default;
PathReader& PathReader::operator=(PathReader&& other) noexcept = default;
PathReader::~PathReader() = default;

void PathReader::load(Instance object) { reader_->load(object); }

Value PathReader::value(std::size_t column) const { return reader_->field(column).value; }

PathValue PathReader::read(std::size_t column) const { return reader_->read(column); }

std::optional<double> PathReader::number(std::size_t column) const { return reader_->field(column).number(); }

std::optional<std::string> PathReader::text(std::size_t column) const {
    return reader_->text(column, reader_->field(column));
}

}  // namespace ifcstep
