#include "ops/repair/text_faults.hpp"

#include <algorithm>
#include <memory>

#include "base/job.hpp"
#include "io/read/frame_reader.hpp"
#include "part21/tokens/trivia.hpp"
#include "store/records/extent.hpp"

namespace ifcstep::repairing {
namespace {

/// The reader's own walk through a text, which keeps no instances.
class FaultScan {
public:
    explicit FaultScan(const detail::Store& model)
        : text_(model.source.text),
          window_{text_.data(), text_.data() + text_.size(), text_.data() + text_.size()},
          parser_(with_limits_of(model, scratch_), {}) {
        parser_.pack_lists_into(scratch_.arena);
    }

    std::vector<TextFault> run(const Progress& progress) {
        constexpr std::ptrdiff_t chunk_bytes = std::ptrdiff_t{1} << 18U;
        const char* chunk_end = at_;
        while (!frame_.has_finished()) {
            at_ = text::skip_trivia(at_, window_.end);
            if (at_ >= chunk_end) {
                io::tell_progress(progress, static_cast<std::uint64_t>(at_ - window_.begin), text_.size());
                if (!parser_.gathered().empty()) parser_.gathered().finish(scratch_.arena);
                chunk_end = at_ + std::min(window_.end - at_, chunk_bytes);
            }
            const char* begin = at_;
            if (frame_.is_in_data()) at_ = parser_.run_fast(at_, chunk_end, window_.end);
            if (at_ != begin) {
                frame_.skip_instances();
                previous_ = {};
            } else {
                read_statement();
                previous_ = {begin, at_};
            }
        }
        return std::move(faults_);
    }

private:
    static detail::Store& with_limits_of(const detail::Store& model, detail::Store& scratch) {
        scratch.nesting_limit = model.nesting_limit;
        return scratch;
    }

    void read_statement() {
        std::vector<std::string_view>& damage = scratch_.source.layout.damage;
        const char* begin = at_;
        frame_.step(at_, window_);
        for (; !notes_.empty(); notes_.pop()) {
            const io::Note& note = notes_.next();
            const bool is_damage = !damage.empty() && severity_of(note.fault) == Severity::error;
            faults_.push_back({is_damage ? "damage" : wording_of(note.fault).rule, note.fault,
                               is_damage ? text::trimmed(damage.back()) : std::string_view(begin, at_), note.at,
                               note.has_id ? std::optional(note.id) : std::nullopt, previous_});
            if (is_damage) damage.clear();
        }
    }

    std::string_view text_;
    io::Window window_;
    const char* at_ = text_.data();
    std::string_view previous_;
    detail::Store scratch_;
    io::RecordParser parser_;
    io::Notes notes_;
    io::FrameReader frame_{scratch_, parser_, notes_, false};
    std::vector<TextFault> faults_;
};

void add_reused_ids(const detail::Store& store, std::vector<TextFault>& faults) {
    const std::vector<detail::Slot>& repeats = store.source.layout.repeats;
    for (const detail::Revision& revision : store.records.revisions()) {
        if (!revision.is_duplicate) continue;
        const bool is_repeat = std::ranges::binary_search(repeats, revision.slot);
        const text::Fault cause = is_repeat ? text::Fault::repeated_instance : text::Fault::duplicate_id;
        const std::string_view record = text_of(store, revision.original);
        faults.push_back({is_repeat ? wording_of(cause).rule : "damage", cause, record, record.data(), revision.id});
    }
}

}  // namespace

std::vector<TextFault> find_text_faults(const Model& model, const Progress& progress) {
    const detail::Store& store = detail::Access::store(model);
    std::vector<TextFault> faults = std::make_unique<FaultScan>(store)->run(progress);
    add_reused_ids(store, faults);
    const detail::Layout& layout = store.source.layout;
    for (const auto& [at, marker] : layout.missing_markers)
        faults.push_back({.rule = "missing-marker", .statement = marker, .at = at});
    for (const std::string_view marker : layout.extra_markers)
        faults.push_back({.rule = "extra-marker", .statement = marker, .at = marker.data()});
    return faults;
}

}  // namespace ifcstep::repairing
