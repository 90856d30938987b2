#include <ifcstep/extract.hpp>

#include <optional>
#include <utility>

#include "ifc/editing.hpp"
#include "ifc/ownership/closure.hpp"
#include "io/archive/write_archive.hpp"
#include "io/write/save.hpp"
#include "io/write/subset.hpp"
#include "store/edit/composer.hpp"
#include "store/records/external.hpp"
#include "store/values/equality.hpp"
#include "store/values/references.hpp"

namespace ifcstep {
namespace {

struct Extracted {
    ifc::Closure closure;
    io::LinkLines links;
};

/// What an instance refers to by way of an anchor comes as if it were chosen.
Extracted find_extracted(const Model& model, std::span<const Instance> chosen, const Progress& progress) {
    // Each round may find just one more link of a chain, so the last takes all that a chain could lead to.
    constexpr int careful_rounds = 4;
    const detail::Store& store = detail::Access::store(model);
    std::vector<Instance> wanted(chosen.begin(), chosen.end());
    for (int round = 1;; ++round) {
        ifc::Closure closure = ifc::closure_of(model, wanted, {.progress = progress});
        io::LinkLines links = io::links_for(store, closure.slots);
        if (links.left_out.empty()) return {std::move(closure), std::move(links)};
        if (round >= careful_rounds) links.left_out = io::instances_behind_references(store);
        wanted.insert(wanted.end(), links.left_out.begin(), links.left_out.end());
    }
}

std::string trimmed_text(const Model& model, const ifc::Closure& closure, const Value& value) {
    const auto rest = detail::map_references(value, [&](const Value& reference) {
        const std::optional<Instance> target = reference.if_instance();
        const bool stays = target ? closure.contains(*target) : detail::is_defined_elsewhere(model, reference.as_id());
        return stays ? std::optional(Input(reference)) : std::nullopt;
    });
    if (rest && detail::equal(value, *rest)) return std::string(value.raw());
    detail::Composer composer(detail::Access::store(model));
    composer.print(rest.value_or(Input()));
    return composer.text();
}

std::vector<io::SubsetText::Replacement> trimmed_records(const Model& model, const ifc::Closure& closure) {
    std::vector<io::SubsetText::Replacement> records;
    for (auto trim = closure.trims.begin(); trim != closure.trims.end();) {
        const Instance instance = trim->instance;
        const std::string_view whole = instance.raw();
        const List values = instance.values();
        std::string text;
        const char* copied = whole.data();
        for (; trim != closure.trims.end() && trim->instance == instance; ++trim) {
            const std::string_view old_text = values[trim->position].raw();
            text.append(copied, old_text.data()).append(trimmed_text(model, closure, values[trim->position]));
            copied = old_text.data() + old_text.size();
        }
        text.append(copied, whole.data() + whole.size());
        records.push_back({instance.index(), std::move(text)});
    }
    return records;
}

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
        Extracted found = find_extracted(model, chosen, half_from(0, total_ / 2));
        return {detail::Access::store(model), std::move(found.closure.slots), found.links,
                trimmed_records(model, found.closure)};
    }

    Progress half_from(std::uint64_t begin, std::uint64_t end) const {
        if (!progress_) return {};
        return [this, begin, end](std::uint64_t done, std::uint64_t total) {
            const double share = total != 0 ? static_cast<double>(done) / static_cast<double>(total) : 0;
            return progress_(begin + static_cast<std::uint64_t>(share * static_cast<double>(end - begin)), total_);
        };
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
