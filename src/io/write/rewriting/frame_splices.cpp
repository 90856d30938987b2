#include "io/write/rewriting/frame_splices.hpp"

#include <algorithm>
#include <optional>
#include <unordered_set>
#include <utility>

#include "base/text/ascii.hpp"
#include "io/write/rewriting/record_writer.hpp"
#include "io/write/rewriting/statement_text.hpp"
#include "store/records/extent.hpp"

namespace ifcstep::io {
namespace {

std::string_view without_last_blanks(std::string_view stretch) noexcept {
    while (!stretch.empty() && text::is_blank(stretch.back())) stretch.remove_suffix(1);
    return stretch;
}

class FrameSplicing {
public:
    FrameSplicing(const detail::Store& store, const Rewrite& plan, std::string_view line_end)
        : store_(store), layout_(store.source.layout), plan_(plan), line_end_(line_end) {}

    FrameSplices run() && {
        add_header();
        add_links();
        add_section_names();
        add_duplicates();
        add_damage();
        if (plan_.completes_markers) add_markers();
        if (plan_.drops_comments) remove(layout_.signatures);
        sort_splices(frame_.splices);
        return std::move(frame_);
    }

private:
    void replace(std::string_view old_text, std::string text) {
        frame_.splices.push_back(Splice::replacing(old_text, std::move(text)));
    }

    void replace_by_sound_text(std::string_view old_text, std::string text) {
        if (plan_.drops_comments) drop_comments(text, 0);
        replace(old_text, std::move(text));
    }

    /// False if the plan has no text of its own for it.
    bool try_edit(std::string_view statement) {
        std::optional<std::string> text = plan_.edit_statement ? plan_.edit_statement(statement) : std::nullopt;
        if (text) replace(statement, std::move(*text));
        return text.has_value();
    }

    void remove(const std::vector<std::string_view>& stretches) {
        for (const std::string_view stretch : stretches) replace(stretch, {});
    }

    void add_header() {
        const RecordRules rules{plan_.edit_header, {}};
        RecordWriter writer(store_, rules, line_end_, plan_.drops_comments);
        for (const detail::Revision& record : store_.records.header()) {
            std::string text;
            if (record.current) {
                writer.prepare(record.slot);
                writer.append_to(text);
            }
            frame_.splices.push_back(header_splice(store_, record, std::move(text)));
        }
    }

    void add_links() {
        const IdMap& map_id = plan_.records.map_id;
        for (const auto* links : {&layout_.anchors, &layout_.references}) {
            for (const std::string_view link : *links) {
                if (!try_edit(link))
                    replace_by_sound_text(link, map_id ? with_mapped_ids(link, map_id) : std::string(link));
            }
        }
    }

    const FrameSplices::Written& written(detail::Slot slot) {
        const auto [place, is_new] = frame_.first_holders.try_emplace(slot);
        if (is_new && store_.records.holds(slot)) {
            RecordWriter writer(store_, plan_.records, line_end_, plan_.drops_comments);
            writer.prepare(slot);
            writer.append_to(place->second.text);
            place->second.count = writer.count();
            place->second.keeps_id = writer.keeps_id();
        }
        return place->second;
    }

    void add_duplicates() {
        for (const detail::Revision& later : store_.records.revisions()) {
            if (!later.is_duplicate) continue;
            const std::string_view old_text = text_of(store_, later.original);
            if (try_edit(old_text)) {
                edited_duplicates_.insert(old_text.data());
                frame_.replaces_damage = true;
                continue;
            }
            const detail::Slot slot = store_.ids().find(later.id);
            const FrameSplices::Written& first = written(slot);
            if (!std::binary_search(layout_.repeats.begin(), layout_.repeats.end(), later.slot)) {
                if (!first.keeps_id) orphans_.insert(later.original.text);
                continue;
            }
            // A repeat must not contradict its first, or bring it back.
            const detail::Revision* revision = store_.records.find_revision(slot);
            if (first.count != 1 || (revision != nullptr && revision->is_edited())) {
                replace(old_text, {});
            } else if (first.text == text_of(store_, store_.records.current(slot))) {
                replace_by_sound_text(old_text, std::string(old_text));
            } else {
                replace(old_text, first.text);
            }
        }
    }

    void add_damage() {
        std::vector<std::string_view> damage = layout_.damage;
        std::sort(damage.begin(), damage.end(), [](auto a, auto b) { return a.data() < b.data(); });
        for (const std::string_view stretch : damage) {
            if (edited_duplicates_.contains(stretch.data())) continue;
            std::optional<std::string> text = plan_.edit_damage ? plan_.edit_damage(stretch) : std::nullopt;
            if (text) {
                frame_.replaces_damage = frame_.replaces_damage || !text->empty();
                // The stretch ends in the next record's indent, which stays.
                const std::string_view old_text = text->empty() ? without_last_blanks(stretch) : stretch;
                replace(old_text, std::move(*text));
            } else {
                frame_.keeps_damage = true;
                replace(stretch, orphans_.contains(stretch.data()) ? as_comment(stretch) : std::string(stretch));
            }
        }
    }

    void add_markers() {
        remove(layout_.extra_markers);
        remove(layout_.stray_bytes);
        for (const auto& [at, marker] : layout_.missing_markers) {
            std::size_t rank = Splice::after_instances;
            if (marker == "ISO-10303-21;" || marker == "HEADER;") rank = Splice::before_header;
            if (marker == "ENDSEC;" && at == layout_.header_end) rank = Splice::after_header;
            frame_.splices.push_back(Splice::inserting(at, rank, std::string(marker)));
        }
    }

    void add_section_names() {
        for (const detail::Layout::DataSection& section : layout_.data_sections) {
            if (!section.parameters) continue;
            const std::string_view opening = text_of(store_, section.parameters);
            if (!try_edit(opening)) replace_by_sound_text(opening, std::string(opening));
        }
    }

    const detail::Store& store_;
    const detail::Layout& layout_;
    const Rewrite& plan_;
    std::string_view line_end_;
    FrameSplices frame_;
    /// Where the damaged records begin that reuse an id which no instance has any more.
    std::unordered_set<const char*> orphans_;
    std::unordered_set<const char*> edited_duplicates_;
};

}  // namespace

FrameSplices find_frame_splices(const detail::Store& store, const Rewrite& plan, std::string_view line_end) {
    return FrameSplicing(store, plan, line_end).run();
}

}  // namespace ifcstep::io
