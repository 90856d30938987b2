#include <ifcstep/file_path.hpp>
#include <ifcstep/ids.hpp>

#include <array>

#include "base/job.hpp"
#include "base/os/file.hpp"
#include "formats/xml/tree.hpp"
#include "ops/ids/read/read.hpp"

namespace ifcstep {
namespace {

/// It stops soon after the limit, for the XML reader to refuse: the file may be a model, given by mistake.
std::string read_ids_file(const std::filesystem::path& path) {
    constexpr std::size_t step = std::size_t{1} << 16U;
    const os::File file = os::File::open(path);
    std::string bytes;
    for (std::size_t count = step; count == step && bytes.size() <= formats::XmlTreeLimits().bytes;) {
        const std::size_t size = bytes.size();
        bytes.resize(size + step);
        count = file.read(bytes.data() + size, step);
        bytes.resize(size + count);
    }
    return bytes;
}

}  // namespace

std::string_view to_string(IdsFacet facet) noexcept {
    constexpr std::array<std::string_view, 6> names = {"entity",         "attribute", "property",
                                                       "classification", "material",  "partOf"};
    return names[static_cast<std::size_t>(facet)];
}

std::string_view to_string(IdsCardinality cardinality) noexcept {
    constexpr std::array<std::string_view, 3> names = {"required", "optional", "prohibited"};
    return names[static_cast<std::size_t>(cardinality)];
}

Ids Ids::load(const std::filesystem::path& file) {
    return io::within_memory([&] { return Ids(ids::read_document(read_ids_file(file), path_to_utf8(file))); });
}

Ids Ids::parse(std::string_view text, std::string_view file) {
    return io::within_memory([&] { return Ids(ids::read_document(std::string(text), std::string(file))); });
}

const std::string& Ids::file() const noexcept { return document_->file; }

const std::string& Ids::text() const noexcept { return document_->text; }

const IdsInfo& Ids::info() const noexcept { return document_->info; }

const std::vector<IdsSpecification>& Ids::specifications() const noexcept { return document_->specifications; }

const std::vector<Diagnostic>& Ids::warnings() const noexcept { return document_->warnings; }

}  // namespace ifcstep
