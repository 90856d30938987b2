#include "io/write/subset.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "base/in_order.hpp"
#include "io/read/reading.hpp"
#include "io/write/splicer.hpp"
#include "store/records/extent.hpp"

namespace ifcstep::io {
namespace {

constexpr std::size_t block_instances = 2048;
/// A file may be one line, and a split makes many subsets.
constexpr std::size_t line_end_search_bytes = std::size_t{64} << 10U;

void add_run(std::string_view run, std::vector<std::string_view>& runs) {
    if (!runs.empty() && runs.back().data() + runs.back().size() == run.data()) {
        runs.back() = {runs.back().data(), runs.back().size() + run.size()};
    } else {
        runs.push_back(run);
    }
}

}  // namespace

/// Finds a block's runs again whenever it needs them, which takes less time than memory for all of them would.
class SubsetText::Bytes final : public RandomAccessBytes {
public:
    Bytes(const SubsetText& text, const Progress& progress) : text_(text) {
        starts_.reserve(text.blocks() + 1);
        make_in_order<Runs>(
            text.blocks(), text.store_.threads,
            [&](std::size_t block, Runs& runs, unsigned) { text.find_runs(block, runs); },
            [&](std::size_t, const Runs& runs) {
                tell_progress(progress, 0, 0);
                std::uint64_t end = starts_.back();
                for (const std::string_view run : runs) end += run.size();
                starts_.push_back(end);
            });
    }

    std::optional<std::uint64_t> size() const override { return starts_.back(); }

    std::size_t read_at(std::uint64_t offset, char* out, std::size_t count) const override {
        auto block =
            static_cast<std::size_t>(std::upper_bound(starts_.begin(), starts_.end(), offset) - starts_.begin() - 1);
        auto skipped = static_cast<std::size_t>(offset - starts_[block]);
        std::size_t done = 0;
        for (Runs runs; done < count && block < text_.blocks(); ++block) {
            text_.find_runs(block, runs);
            for (const std::string_view run : runs) {
                const std::size_t first = std::min(skipped, run.size());
                skipped -= first;
                done += run.copy(out + done, count - done, first);
            }
        }
        return done;
    }

private:
    const SubsetText& text_;
    /// Of each block, and the end.
    std::vector<std::uint64_t> starts_{0};
};

SubsetText::SubsetText(const detail::Store& store, std::vector<detail::ShortSlot> slots, const LinkLines& links,
                       std::vector<Replacement> replacements)
    : store_(store),
      slots_(std::move(slots)),
      replacements_(std::move(replacements)),
      line_end_(line_end_of(store.source.text.substr(0, line_end_search_bytes))) {
    Runs runs;
    const auto add = [&](std::string& text, std::string_view statement) {
        runs.clear();
        add_line(statement, false, runs);
        for (const std::string_view run : runs) text += run;
    };
    const auto add_section = [&](std::string_view name, const std::vector<std::string>& lines) {
        if (lines.empty()) return;
        add(head_, name);
        for (const std::string& line : lines) add(head_, line);
        add(head_, "ENDSEC");
    };
    for (const std::string_view marker : {"ISO-10303-21", "HEADER"}) add(head_, marker);
    for (const Instance record : detail::Access::header(store).records()) add(head_, record.raw());
    add(head_, "ENDSEC");
    add_section("ANCHOR", links.anchors);
    add_section("REFERENCE", links.references);
    add(head_, "DATA");
    for (const std::string_view marker : {"ENDSEC", "END-ISO-10303-21"}) add(tail_, marker);
}

std::size_t SubsetText::blocks() const noexcept { return slots_.size() / block_instances + 1; }

void SubsetText::find_runs(std::size_t block, Runs& runs) const {
    runs.clear();
    if (block == 0) runs.emplace_back(head_);
    const std::span rest = std::span(slots_).subspan(block * block_instances);
    auto replacement = std::partition_point(replacements_.begin(), replacements_.end(), [&](const Replacement& each) {
        return rest.empty() || each.slot < rest.front();
    });
    for (const detail::Slot slot : rest.first(std::min(rest.size(), block_instances))) {
        if (replacement != replacements_.end() && replacement->slot == slot) {
            add_line((replacement++)->text, false, runs);
        } else {
            add_line(text_of(store_, store_.records.current(slot)), true, runs);
        }
    }
    if (block + 1 == blocks()) runs.emplace_back(tail_);
}

void SubsetText::add_line(std::string_view statement, bool is_padded, Runs& runs) const {
    if (!statement.ends_with(';')) {
        runs.insert(runs.end(), {statement, ";", line_end_});
        return;
    }
    // With the line end that follows it, a record joins the next in one run.
    const char* after = statement.data() + statement.size();
    if (is_padded && after[0] == line_end_.front() && after[line_end_.size() - 1] == line_end_.back()) {
        add_run({statement.data(), statement.size() + line_end_.size()}, runs);
    } else {
        runs.insert(runs.end(), {statement, line_end_});
    }
}

void SubsetText::write(const Sink& sink, const Progress& progress) const {
    const Progress no_progress;
    Output out(sink, no_progress, 0);
    make_in_order<Runs>(
        blocks(), store_.threads, [&](std::size_t block, Runs& runs, unsigned) { find_runs(block, runs); },
        [&](std::size_t block, const Runs& runs) {
            tell_progress(progress, block, blocks());
            for (const std::string_view run : runs) out << run;
        });
    out.finish();
    store_.source.require_unchanged();
    tell_progress(progress, blocks(), blocks());
}

Model SubsetText::read(const Progress& progress) const {
    ReadOptions options;
    options.threads = store_.threads;
    options.limits.nesting_depth = store_.nesting_limit;
    options.file_name = store_.file_name;
    options.progress = progress;
    Model part = read_own_text(std::make_unique<Bytes>(*this, progress), options);
    store_.source.require_unchanged();
    detail::Access::store(part).schema_choice = store_.schema_choice;
    return part;
}

Model read_own_text(std::unique_ptr<ByteSource> text, ReadOptions options) {
    options.limits.diagnostics = 0;
    Model model = read_model(std::move(text), "<text>", options);
    detail::Access::store(model).diagnostic_counts.clear();
    return model;
}

}  // namespace ifcstep::io
