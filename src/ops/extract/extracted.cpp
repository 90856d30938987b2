#include "ops/extract/extracted.hpp"

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "part21/reference_list.hpp"
#include "store/edit/composer.hpp"
#include "store/records/external.hpp"
#include "store/values/equality.hpp"
#include "store/values/references.hpp"

namespace ifcstep::extracting {
namespace {

std::string list_text(const std::vector<Instance>& members) {
    return members.empty() ? "$" : part21::reference_list(members, &Instance::id);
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
            text.append(copied, old_text.data())
                .append(trim->few_members ? list_text(*trim->few_members)
                                          : trimmed_text(model, closure, values[trim->position]));
            copied = old_text.data() + old_text.size();
        }
        text.append(copied, whole.data() + whole.size());
        records.push_back({instance.index(), std::move(text)});
    }
    return records;
}

}  // namespace

Extracted find_extracted(const Model& model, std::span<const Instance> chosen, const ifc::ClosureOptions& options) {
    // Each round may find just one more link of a chain, so the last takes all that a chain could lead to.
    constexpr int careful_rounds = 4;
    const detail::Store& store = detail::Access::store(model);
    std::vector<Instance> wanted(chosen.begin(), chosen.end());
    for (int round = 1;; ++round) {
        ifc::Closure closure = ifc::closure_of(model, wanted, options);
        io::LinkLines links = io::links_for(store, closure.slots);
        if (links.left_out.empty()) return {std::move(closure), std::move(links)};
        if (round >= careful_rounds) links.left_out = io::instances_behind_references(store);
        wanted.insert(wanted.end(), links.left_out.begin(), links.left_out.end());
    }
}

io::SubsetText make_text(const Model& model, Extracted extracted) {
    std::vector<io::SubsetText::Replacement> records = trimmed_records(model, extracted.closure);
    return {detail::Access::store(model), std::move(extracted.closure.slots), extracted.links, std::move(records)};
}

}  // namespace ifcstep::extracting
