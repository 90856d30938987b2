#include "io/write/normalize.hpp"

#include <algorithm>

#include "base/text/ascii.hpp"
#include "part21/header_form.hpp"
#include "part21/tokens/strings.hpp"
#include "part21/tokens/trivia.hpp"
#include "store/print/lines.hpp"
#include "store/print/part21.hpp"
#include "store/records/access.hpp"

namespace ifcstep::io {
namespace {

/// Fills in what is missing, and drops nothing.
void append_mandatory_record(std::string& out, const detail::HeaderForm& form, const List& values) {
    out += form.name;
    for (std::size_t field = 0; field < std::max(form.fields.size(), values.size()); ++field) {
        const Value value = field < values.size() ? values[field] : Value();
        const bool is_blank = value.is_null() || (value.is_list() && value.as_list().empty());
        const bool needs_list =
            field < form.fields.size() && form.fields[field].is_list() && (is_blank || !value.is_list());
        out.append(field == 0 ? "(" : ",").append(needs_list ? "(" : "");
        if (is_blank) {
            out += "''";
        } else {
            detail::append_part21(out, value);
        }
        out += needs_list ? ")" : "";
    }
    out += ");\n";
}

std::string normal_header(const detail::Store& store) {
    std::string out = "ISO-10303-21;\nHEADER;\n";
    std::vector<Instance> records = detail::Access::header(store).records();
    for (const detail::HeaderForm& form : detail::header_forms) {
        const auto record =
            std::find_if(records.begin(), records.end(), [&](Instance one) { return one.type_name() == form.name; });
        append_mandatory_record(out, form, record != records.end() ? record->values() : List());
        if (record != records.end()) records.erase(record);
    }
    for (const Instance record : records) {
        detail::append_part21(out.append(record.type_name()), record.values());
        out += ";\n";
    }
    return out + "ENDSEC;\n";
}

void append_percent_escape(std::string& out, char byte) {
    out += '%';
    text::append_hex(out, static_cast<unsigned char>(byte), 2);
}

void append_link(std::string& out, std::string_view link) {
    std::string buffer;
    text::Warnings known;
    bool is_in_uri = false;
    for (const char* at = link.data(); at < link.data() + link.size();) {
        if (!is_in_uri) at = text::skip_trivia(at, text::known_whole);
        if (*at == '\'' && !is_in_uri) {
            text::append_string(out, text::string_value(at, buffer));
            at = text::scan_string(at, text::known_whole, known);
            continue;
        }
        const char c = *at++;
        is_in_uri = c == '<' || (is_in_uri && c != '>');
        if (c >= ' ' && c <= '~') {
            out += c;
        } else if (!text::is_line_break(c)) {
            append_percent_escape(out, c);
        }
    }
}

void write_links(Output& out, std::string_view section, const std::vector<std::string_view>& links) {
    if (links.empty()) return;
    out << section << ";\n";
    for (const std::string_view link : links) {
        std::string line;
        append_link(line, link);
        out << line << "\n";
    }
    out << "ENDSEC;\n";
}

/// Damage cannot be made strict, and is not ours to drop.
void write_damage(Output& out, std::string_view damage) {
    std::string comment = "/* damaged: ";
    for (const char c : text::trimmed(damage)) {
        if (c < ' ' || c > '~' || c == '%' || (c == '/' && comment.back() == '*')) {
            append_percent_escape(comment, c);
        } else {
            comment += c;
        }
    }
    out << comment << " */\n";
}

/// The first section, and each further one that has a name.
std::vector<detail::Layout::DataSection> kept_sections(const detail::Layout& layout) {
    std::vector<detail::Layout::DataSection> sections;
    for (const detail::Layout::DataSection& section : layout.data_sections) {
        if (sections.empty() || section.parameters || sections.back().parameters) sections.push_back(section);
    }
    if (sections.empty()) sections.emplace_back();
    return sections;
}

/// The first slot whose record was read at `at` or later.
detail::Slot first_slot_from(const detail::RecordTable& records, const char* at) {
    detail::Slot first = 0;
    for (detail::Slot last = records.read_limit(); first < last;) {
        const detail::Slot middle = first + (last - first) / 2;
        const detail::Revision* revision = records.find_revision(middle);
        if ((revision != nullptr ? revision->original : records.current(middle)).text < at) {
            first = middle + 1;
        } else {
            last = middle;
        }
    }
    return first;
}

bool ids_ascend(const detail::RecordTable& records) {
    detail::IdSummary ids = records.read_ids();
    records.for_each_created([&](detail::Slot, Id id, detail::Symbol) { ids.add({id, id}); });
    return ids.ascends;
}

std::vector<detail::ShortSlot> sorted_by_id(const detail::Store& store, detail::Slot first, detail::Slot last) {
    const detail::RecordTable& records = store.records;
    std::vector<detail::ShortSlot> sorted;
    sorted.reserve(last - first);
    // Where ids lie close together, trying each is far quicker than sorting.
    const detail::IdSummary& read = records.read_ids();
    const bool tries_each = !read.empty() && (read.highest - read.lowest) / detail::ids_worth_a_slot < last - first;
    if (tries_each) {
        const detail::IdIndex& ids = store.ids();
        for (Id step = 0; step <= read.highest - read.lowest; ++step) {
            const detail::Slot slot = ids.find(read.lowest + step);
            if (slot >= first && slot < std::min(last, records.read_limit()) && records.holds(slot))
                sorted.push_back(static_cast<detail::ShortSlot>(slot));
        }
    }

    std::vector<std::pair<Id, detail::ShortSlot>> others;
    for (detail::Slot slot = tries_each ? std::max(first, records.read_limit()) : first; slot < last; ++slot) {
        if (const detail::Record record = records.current(slot))
            others.emplace_back(record.id, static_cast<detail::ShortSlot>(slot));
    }
    std::sort(others.begin(), others.end());
    for (const auto& other : others) sorted.push_back(other.second);
    if (tries_each && !others.empty()) {
        std::inplace_merge(
            sorted.begin(), sorted.end() - std::ssize(others), sorted.end(),
            [&](detail::Slot a, detail::Slot b) { return records.current(a).id < records.current(b).id; });
    }
    return sorted;
}

}  // namespace

void write_normalized(const detail::Store& store, Output& out) {
    const detail::Layout& layout = store.source.layout;
    out << normal_header(store);
    write_links(out, "ANCHOR", layout.anchors);
    write_links(out, "REFERENCE", layout.references);

    const std::vector<detail::Layout::DataSection> sections = kept_sections(layout);
    const bool is_sorted = ids_ascend(store.records);
    const Sink sink = [&](std::string_view lines) { out << lines; };
    detail::Slot first = 0;
    for (std::size_t section = 0; section < sections.size(); ++section) {
        std::string line = "DATA";
        if (sections[section].parameters)
            detail::append_part21(line, detail::Access::values(store, sections[section].parameters));
        out << line << ";\n";
        const detail::Slot last = section + 1 < sections.size()
                                      ? first_slot_from(store.records, sections[section + 1].begin)
                                      : store.records.limit();
        if (is_sorted) {
            detail::print_part21_lines(store, {first, last}, sink);
        } else {
            const std::vector<detail::ShortSlot> sorted = sorted_by_id(store, first, last);
            detail::print_part21_lines(store, detail::SlotOrder(sorted), sink);
        }
        first = last;
        out << "ENDSEC;\n";
    }
    for (const std::string_view damage : layout.damage) write_damage(out, damage);
    out << "END-ISO-10303-21;\n";
}

}  // namespace ifcstep::io
