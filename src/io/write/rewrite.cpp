#include "io/write/rewrite.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

#include "base/job.hpp"
#include "base/progress_share.hpp"
#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"
#include "io/read/reading.hpp"
#include "io/write/rewriting/rewritten_text.hpp"
#include "part21/scan/scan.hpp"
#include "store/records/access.hpp"

namespace ifcstep {
namespace io {
namespace {

/// The two halves of a rewrite count different things, so both are told as parts of this.
constexpr std::uint64_t rewrite_steps = 1U << 20U;

void check_instances(const detail::Store& result, const RewrittenText& text) {
    const std::vector<std::string_view>& damage = result.source.layout.damage;
    const std::size_t count = result.records.size();
    const bool has_all = text.replaces_damage ? count >= text.instances : count == text.instances;
    const bool may_be_damaged = text.keeps_damage || text.replaces_damage;
    if (has_all && (may_be_damaged || damage.empty())) return;
    std::string message = text::concat(result.file_name, " would not read back as it should: ");
    if (may_be_damaged) {
        message += "damaged text runs into a record that changes; repair the file first";
    } else if (damage.empty()) {
        message += text::concat("it has ", count, " instances in place of ", text.instances);
    } else {
        message += text::concat('`', detail::shortened(damage.front()), "` is not sound, or reuses an id");
    }
    throw Error(ErrorKind::refused, message);
}

/// Of `plan`, it takes what does not concern the text. For progress, this is the second half.
Model read_like(const detail::Store& source, os::Pages buffer, std::size_t size, const Rewrite& plan) {
    ReadOptions options;
    options.recover = true;
    options.threads = source.threads;
    options.limits.nesting_depth = source.nesting_limit;
    if (!plan.has_diagnostics) options.limits.diagnostics = 0;
    options.schema = plan.schema ? plan.schema : source.schema_choice.given;
    options.file_name = source.file_name;
    options.progress = share_of(plan.progress, rewrite_steps / 2, rewrite_steps, rewrite_steps);
    Model model = read_buffer(std::move(buffer), size, options);

    detail::Store& store = detail::Access::store(model);
    if (!plan.has_diagnostics) store.diagnostic_counts.clear();
    store.new_ids.stay_above(source.new_ids.highest());
    detail::Wrapping& wrapping = store.source.wrapping;
    wrapping.wide_encoding = source.source.wrapping.wide_encoding;
    if (plan.drops_archive) return model;
    store.source.path = source.source.path;
    wrapping = source.source.wrapping;
    if (!wrapping.archive.empty() && store.source.text != source.source.text) wrapping.is_archive_outdated = true;
    return model;
}

Model rewritten(const detail::Store& source, const Rewrite& plan) {
    RewrittenText text = rewrite_text(source, plan, share_of(plan.progress, 0, rewrite_steps / 2, rewrite_steps));
    Model model = read_like(source, std::move(text.buffer), text.size, plan);
    detail::Store& store = detail::Access::store(model);
    check_instances(store, text);
    if (!plan.schema) store.schema_choice = source.schema_choice;
    return model;
}

}  // namespace

Model rewrite(const Model& source, const Rewrite& plan) {
    return within_memory([&] { return rewritten(detail::Access::store(source), plan); });
}

Model read_pieces(const Model& like, std::span<const std::string_view> pieces, const Progress& progress) {
    const detail::Store& source = detail::Access::store(like);
    const std::string_view mark = source.source.wrapping.has_byte_order_mark ? text::utf8_bom : "";
    std::size_t size = mark.size();
    for (const std::string_view piece : pieces) size += piece.size();
    return within_memory([&] {
        os::Pages buffer(size + text::padding);
        char* end = std::copy(mark.begin(), mark.end(), buffer.data());
        for (const std::string_view piece : pieces) end = std::copy(piece.begin(), piece.end(), end);
        source.source.require_unchanged();
        return read_like(source, std::move(buffer), size, {.has_diagnostics = true, .progress = progress});
    });
}

Id first_free_id(const Model& model, Id count) {
    const detail::Store& store = detail::Access::store(model);
    Id taken = store.new_ids.highest();
    for (std::vector<Id> named = store.new_ids.find_dangling(store); !named.empty(); named.pop_back()) {
        if (named.back() - taken > count) break;
        taken = named.back();
    }
    if (std::numeric_limits<Id>::max() - taken < std::max<Id>(count, 1))
        throw Error(ErrorKind::limit, "the model has used up its ids");
    return taken + 1;
}

Id highest_named_id(const Model& model) {
    const detail::Store& store = detail::Access::store(model);
    const std::vector<Id> named = store.new_ids.find_dangling(store);
    return named.empty() ? store.new_ids.highest() : named.front();
}

void forget_history(Model& model) { detail::Access::store(model).journal.forget(); }

}  // namespace io

Model Model::clone(const Progress& progress) const {
    return io::rewrite(*this, {.has_diagnostics = !diagnostic_counts().empty(), .progress = progress});
}

}  // namespace ifcstep
