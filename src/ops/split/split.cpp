#include <ifcstep/file_path.hpp>
#include <ifcstep/split.hpp>

#include <boost/container_hash/hash.hpp>

#include <algorithm>
#include <cstdint>
#include <mutex>
#include <unordered_set>
#include <utility>

#include "base/job.hpp"
#include "base/os/file_set.hpp"
#include "base/os/folder.hpp"
#include "base/progress_share.hpp"
#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/editing.hpp"
#include "ifc/ownership/closure/cache.hpp"
#include "io/archive/source_archive.hpp"
#include "ops/split/parts.hpp"

namespace ifcstep {
namespace splitting {
namespace {

namespace fs = std::filesystem;

/// The same for as long as the same edits are in force. Linear in them.
std::size_t hash_of_edits(const detail::Store& store) {
    std::size_t hash = store.records.size();
    for (std::size_t number = 0; number < store.journal.done(); ++number) {
        const detail::Edit& edit = store.journal[number];
        boost::hash_combine(hash, edit.slot);
        boost::hash_combine(hash, static_cast<const void*>(edit.after.text));
        boost::hash_combine(hash, edit.member);
    }
    return hash;
}

void require_splittable(const Model& model) {
    if (model.find_schema() == nullptr || model.schema().find_entity("IfcProduct") == nullptr)
        ifc::refuse(
            text::concat("cannot split ", printable(model.file_name()), ": its schema is no known release of IFC"));
    if (!detail::Access::store(model).source.layout.damage.empty()) {
        ifc::refuse(text::concat("cannot split ", printable(model.file_name()),
                                 ": no part could hold its damaged records; repair it first"));
    }
}

void warn_of_archive(const detail::Store& store, Report& report) {
    for (const formats::ZipMember& member : io::other_members(store)) {
        if (member.name().ends_with('/')) continue;
        report.warnings.push_back({.rule = "archive-member", .message = "no part has the archive's " + member.name()});
    }
}

/// Refuses to touch the input, and reports what is in the folder already.
void inspect_folder(const fs::path& folder, const fs::path& input, SplitReport& report) {
    os::FileSet::require_usable(folder);
    if (!os::is_folder(folder)) return;
    std::unordered_set<std::string> own_names;
    for (const SplitPart& part : report.parts) {
        const fs::path file = folder / path_from_utf8(part.file_name);
        if (!os::FileSet::would_replace(file)) continue;
        if (os::is_same_file(file, input))
            ifc::refuse(
                text::concat("cannot write ", printable(path_to_utf8(file)), ": it is the model that is split"));
        report.changes.push_back({.rule = "file-replaced", .message = "replaces " + part.file_name});
        own_names.insert(part.file_name);
    }
    std::vector<fs::path> files = os::files_in(folder);
    std::ranges::sort(files);
    for (const fs::path& file : files) {
        const std::string name = path_to_utf8(file.filename());
        if (!text::ends_ignoring_case(name, ".ifc") || own_names.contains(name) || os::is_same_file(file, input))
            continue;
        report.warnings.push_back({.rule = "other-file", .message = name + " is in the folder too, but is no part"});
    }
}

}  // namespace
}  // namespace splitting

struct SplitPlan::State {
    explicit State(const Model& model) : store(detail::Access::store(model)), cache(model) {}

    const splitting::Part& part_at(std::size_t number) const {
        if (number >= parts.size())
            throw Error(ErrorKind::not_found, text::concat("no part ", number, " among ", parts.size()));
        return parts[number];
    }

    void require_unedited() const {
        if (splitting::hash_of_edits(store) != edits) ifc::refuse("the model has been edited since it was split");
    }

    std::shared_ptr<const io::SubsetText> text_of(std::size_t number) const {
        const std::lock_guard lock(cache_mutex);
        return splitting::text_of(*store.model, part_at(number), cache);
    }

    /// It stays where it is when the model is moved.
    const detail::Store& store;
    std::size_t edits = splitting::hash_of_edits(store);
    SplitReport report;
    std::vector<splitting::Part> parts;
    mutable std::mutex cache_mutex;
    mutable ifc::ClosureCache cache;
};

SplitPlan::SplitPlan(std::unique_ptr<const State> state) noexcept : state_(std::move(state)) {}
SplitPlan::SplitPlan(SplitPlan&& other) noexcept = default;
SplitPlan& SplitPlan::operator=(SplitPlan&& other) noexcept = default;
SplitPlan::~SplitPlan() = default;

const SplitReport& SplitPlan::report() const noexcept { return state_->report; }

std::span<const Instance> SplitPlan::objects(std::size_t part) const { return state_->part_at(part).objects; }

Model SplitPlan::model(std::size_t part, const SplitOptions& options) const {
    state_->require_unedited();
    return io::within_memory([&] { return state_->text_of(part)->read(options.progress); });
}

SplitReport SplitPlan::write(const std::filesystem::path& folder, const SplitWriteOptions& options) const {
    state_->require_unedited();
    SplitReport result = report();
    splitting::inspect_folder(folder, state_->store.source.path, result);
    if (options.dry_run) return result;

    std::uint64_t total = 0;
    for (const SplitPart& part : parts()) total += part.instance_count;
    std::uint64_t done = 0;
    os::FileSet files(folder);
    for (std::size_t number = 0; number < parts().size(); ++number) {
        const SplitPart& part = parts()[number];
        const Progress progress = io::share_of(options.progress, done, done + part.instance_count, total);
        files.add(path_from_utf8(part.file_name), [&](const os::File& file) {
            const io::Sink sink = [&](std::string_view bytes) { file.write(bytes); };
            io::within_memory([&] { state_->text_of(number)->write(sink, progress); });
        });
        done += part.instance_count;
    }
    files.commit();
    return result;
}

SplitPlan split(const Model& model, std::string_view by, const SplitOptions& options) {
    splitting::require_splittable(model);
    auto state = std::make_unique<SplitPlan::State>(model);
    state->parts = io::within_memory([&] { return splitting::find_parts(model, by, options.progress, state->report); });
    splitting::warn_of_archive(state->store, state->report);
    return SplitPlan(std::move(state));
}

}  // namespace ifcstep
