#include <ifcstep/extract.hpp>

#include <cstdint>

#include "base/progress_share.hpp"
#include "ifc/editing.hpp"
#include "io/archive/write_archive.hpp"
#include "io/write/save.hpp"
#include "ops/extract/extracted.hpp"

namespace ifcstep {
namespace {

/// Finding the instances is the first half of the job, and making their text the second.
class Extraction {
public:
    Extraction(const Model& model, std::span<const Instance> chosen, const Progress& progress)
        : progress_(progress), total_(model.size()), text_(make_text(model, chosen)) {}

    std::size_t instances() const noexcept { return text_.instances(); }
    Model read() const { return text_.read(half_from(total_ / 2, total_)); }
    void write(const io::Sink& sink) const { text_.write(sink, half_from(total_ / 2, total_)); }

private:
    io::SubsetText make_text(const Model& model, std::span<const Instance> chosen) const {
        ifc::require_in(model, chosen);
        return extracting::make_text(model,
                                     extracting::find_extracted(model, chosen, {.progress = half_from(0, total_ / 2)}));
    }

    Progress half_from(std::uint64_t begin, std::uint64_t end) const {
        return io::share_of(progress_, begin, end, total_);
    }

    const Progress& progress_;
    std::uint64_t total_;
    io::SubsetText text_;
};

}  // namespace

Model extract(const Model& model, std::span<const Instance> chosen, const ExtractOptions& options) {
    return Extraction(model, chosen, options.progress).read();
}

Model extract(const Model& model, std::span<const Instance> chosen) { return extract(model, chosen, {}); }

std::size_t write_extract(const std::filesystem::path& path, const Model& model, std::span<const Instance> chosen,
                          const ExtractOptions& options) {
    const Extraction extraction(model, chosen, options.progress);
    const io::Writing write_text = [&](const io::Sink& sink) { extraction.write(sink); };
    io::write_to_file(path, [&](const io::Sink& sink) {
        if (!io::names_archive(path)) return write_text(sink);
        io::write_new_archive(io::member_name_for(path), write_text, detail::Access::store(model).threads, sink);
    });
    return extraction.instances();
}

std::size_t write_extract(std::ostream& out, const Model& model, std::span<const Instance> chosen,
                          const ExtractOptions& options) {
    const Extraction extraction(model, chosen, options.progress);
    io::write_to_stream(out, [&](const io::Sink& sink) { extraction.write(sink); });
    return extraction.instances();
}

}  // namespace ifcstep
