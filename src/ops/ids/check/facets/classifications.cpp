#include "ops/ids/check/facets/classifications.hpp"

#include <algorithm>
#include <span>
#include <string>

#include "base/text/concat.hpp"
#include "ifc/relationships/classifications.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {

using text::concat;

namespace {

bool is_allowed_code(const Constraint& codes, const std::string& code) {
    return !code.empty() && codes.allows_text(code);
}

/// A reference also has the codes of those above it.
GraphSearch search_for_code(const Constraint& codes) {
    return {[](Instance reference) { return ifc::instances_in(ifc::value_at(reference, "ReferencedSource")); },
            [&codes](Instance reference) { return is_allowed_code(codes, ifc::text_at(reference, "Identification")); }};
}

Evidence describe_entries(std::span<const Classification* const> entries) {
    std::vector<std::string> texts;
    std::vector<std::string> words;
    for (const Classification* entry : entries) {
        const std::string& code = entry->identification;
        texts.push_back(code.empty() || entry->system_name.empty() ? entry->system_name + code
                                                                   : concat(entry->system_name, ": ", code));
        words.push_back(concat(code.empty() ? "without a code" : "as " + in_quotes(code), " in ",
                               entry->system ? in_quotes(entry->system_name) : "no system"));
    }
    return {enumerate(texts, "and"), "it is classified " + enumerate(words, "and")};
}

}  // namespace

Verdict ClassificationJudge::judge(const Facet& facet, Subject& subject) {
    if (subject.instance() != object_) find_entries(subject);
    if (entries_.empty())
        return make_verdict(mode_, Outcome::absent, [] { return Evidence{{}, "it is not classified"}; });
    for (const Classification* const& entry : entries_) {
        const Verdict& verdict = by_entry_.get(facet, entry->instance.index(), [&] {
            if (!matches(facet, *entry)) return Verdict{Outcome::mismatch};
            return make_verdict(mode_, Outcome::match, [&] { return describe_entries({&entry, 1}); });
        });
        if (verdict.outcome == Outcome::match) return verdict;
    }
    return make_verdict(mode_, Outcome::mismatch, [&] { return describe_entries(entries_); });
}

std::vector<const Classification*> ClassificationJudge::own_entries_of(Instance object) {
    std::vector<const Classification*> entries;
    for (const Instance instance : ifc::own_classifications(object)) {
        const auto [entry, is_new] = read_.try_emplace(instance);
        if (is_new) entry->second = ifc::read_classification(instance);
        entries.push_back(&entry->second);
    }
    return entries;
}

void ClassificationJudge::find_entries(Subject& subject) {
    object_ = subject.instance();
    entries_ = own_entries_of(object_);
    if (!subject.type()) return;

    const auto [inherited, is_new] = entries_of_types_.try_emplace(*subject.type());
    if (is_new) inherited->second = own_entries_of(*subject.type());
    const std::size_t own_count = entries_.size();
    for (const Classification* entry : inherited->second) {
        // An IDS knows a system by its name, and exporters write one system many times.
        const auto overrides = [&](const Classification* own) {
            return entry->system && own->system && own->system_name == entry->system_name;
        };
        if (std::ranges::none_of(std::span(entries_).first(own_count), overrides)) entries_.push_back(entry);
    }
}

bool ClassificationJudge::matches(const Facet& facet, const Classification& entry) {
    if (facet.system && (entry.system_name.empty() || !facet.system->allows_text(entry.system_name))) return false;
    if (!facet.value || is_allowed_code(*facet.value, entry.identification)) return true;
    GraphSearch& search = code_searches_.try_emplace(&facet, search_for_code(*facet.value)).first->second;
    return search.from(entry.instance).has_value();
}

}  // namespace ifcstep::ids
