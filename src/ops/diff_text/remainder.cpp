#include "ops/diff_text/remainder.hpp"

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/print.hpp>

#include <algorithm>
#include <utility>
#include <vector>

#include "base/text/concat.hpp"
#include "io/archive/source_archive.hpp"
#include "io/write/rewriting/statement_text.hpp"
#include "ops/diff_text/words.hpp"
#include "part21/links.hpp"

namespace ifcstep::describing {
namespace {

void append_section(std::string& out, std::string_view heading, std::vector<std::string> lines) {
    if (lines.empty()) return;
    std::sort(lines.begin(), lines.end());
    out.append(heading) += '\n';
    for (const std::string& line : lines) out.append("  ").append(line) += '\n';
}

/// The owner histories among `rest`, and the people and programs that they name.
ifc::Marks<bool> histories_in(const std::vector<Instance>& rest) {
    ifc::Marks<bool> is_history;
    std::vector<Instance> pending;
    const auto reach = [&](Instance instance) {
        if (is_history[instance]) return;
        is_history.set(instance, true);
        pending.push_back(instance);
    };
    for (const Instance instance : rest) {
        if (instance.type_name() == "IFCOWNERHISTORY") reach(instance);
    }
    while (!pending.empty()) {
        const Instance instance = pending.back();
        pending.pop_back();
        for (const Value value : instance) ifc::for_each_target(value, reach);
    }
    return is_history;
}

std::string anchor_line(std::string_view anchor, const Model& model, const Phrases& phrases) {
    std::string statement = io::with_mapped_ids(anchor, [](Id) { return Id{0}; });
    io::adapt_to(io::TextStyle(), statement, 0);
    io::drop_comments(statement, 0);
    std::string targets;
    for (const part21::Link::Part& part : part21::parse_link(anchor).parts) {
        for (const Id number : part.numbers) {
            const std::optional<Instance> target = model.find(number);
            append_item(targets, target ? phrases.instance(*target) : "missing");
        }
    }
    return text::concat("anchor: ", printable(statement), targets.empty() ? "" : " with #0 for ", targets);
}

std::vector<std::string> member_lines(const detail::Store& store) {
    std::vector<std::string> lines;
    for (const formats::ZipMember& member : io::other_members(store)) {
        lines.push_back(text::concat("member ", in_quotes(member.name()), ": ", member.size, " bytes ",
                                     digest_text(member.header.crc)));
    }
    return lines;
}

}  // namespace

void append_header(std::string& out, const Model& model) {
    std::vector<std::string> lines;
    for (const Instance record : model.header().records()) {
        if (record.type_name() == "FILE_NAME") continue;
        std::string values;
        for (const Value value : record) append_item(values, to_part21(value));
        lines.push_back(text::concat(record.type_name(), ": ", values));
    }
    append_section(out, "Header", std::move(lines));
}

void append_unused(std::string& out, const Graph& graph, Contents& contents, const Phrases& phrases) {
    std::vector<Instance> rest;
    for (const Instance instance : graph.model()) {
        if (!contents.has(instance)) rest.push_back(instance);
    }
    const ifc::Marks<bool> is_history = histories_in(rest);
    std::erase_if(rest, [&](Instance instance) { return is_history[instance]; });

    ifc::Marks<bool> is_inner;
    std::vector<Contents::Edge> edges;
    for (const Instance instance : rest) {
        edges.clear();
        contents.open(instance, edges);
        for (const Contents::Edge& edge : edges) is_inner.set(edge.target, true);
    }
    for (const Instance instance : rest) {
        if (!is_inner[instance]) contents.digest_of(instance);
    }
    // What is left then lies in or below a cycle, which has no first member.
    std::erase_if(rest, [&](Instance instance) { return is_inner[instance] && contents.has(instance); });
    std::vector<std::string> lines;
    lines.reserve(rest.size());
    for (const Instance instance : rest) lines.push_back("other: " + phrases.instance(instance));
    append_section(out, "Other instances", std::move(lines));
}

void append_surroundings(std::string& out, const Model& model, const Phrases& phrases) {
    const detail::Store& store = detail::Access::store(model);
    const detail::Layout& layout = store.source.layout;
    std::vector<std::string> anchors;
    anchors.reserve(layout.anchors.size());
    for (const std::string_view anchor : layout.anchors) anchors.push_back(anchor_line(anchor, model, phrases));
    append_section(out, "Anchors", std::move(anchors));
    append_section(out, "Archive", member_lines(store));
    if (!layout.damage.empty()) out += "Damaged text\n";
    for (const std::string_view stretch : layout.damage) append_raw_lines(out, "damaged", stretch);
}

void append_raw_lines(std::string& out, std::string_view label, std::string_view text) {
    while (!text.empty()) {
        const std::string_view line(text.begin(), std::find_if(text.begin(), text.end(), text::is_line_break));
        if (!text::trimmed(line).empty()) out += text::concat("  ", label, ": ", printable(line), '\n');
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
}

}  // namespace ifcstep::describing
