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

std::optional<double> PathReader::number(std::size_t column) const {
    return reader_->number(column, reader_->field(column));
}

std::optional<std::string> PathReader::text(std::size_t column) const {
    return reader_->text(column, reader_->field(column));
}

}  // namespace ifcstep
