#include "ops/ids/check/facets/materials.hpp"

#include <ifcstep/materials.hpp>

#include <algorithm>
#include <string>
#include <unordered_set>
#include <vector>

#include "ifc/relationships/materials.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {
namespace {

/// Each once, and none that is empty.
std::vector<std::string> material_words(Instance material) {
    std::vector<std::string> words = ifc::material_names(material);
    std::unordered_set<std::string> seen{""};
    std::erase_if(words, [&](const std::string& word) { return !seen.insert(word).second; });
    return words;
}

}  // namespace

Verdict MaterialJudge::judge(const Facet& facet, Subject& subject) {
    Verdict own = judge_own(facet, subject.instance());
    if (own.outcome != Outcome::absent || !subject.type()) return own;
    const Instance type = *subject.type();
    return by_type_.get(facet, type.index(), [&] { return judge_own(facet, type); });
}

Verdict MaterialJudge::judge_own(const Facet& facet, Instance object) {
    const std::optional<Instance> material = material_of(object, {.inherit = false});
    if (!material) return make_verdict(mode_, Outcome::absent, [] { return Evidence{{}, "it has no material"}; });
    // Each object has a usage of its own, which adds no name unless it has a second set.
    const Instance shared = material->find("ForProfileEndSet") ? *material : ifc::without_usage(*material);
    return by_material_.get(facet, shared.index(), [&] { return judge_names(facet, shared); });
}

Verdict MaterialJudge::judge_names(const Facet& facet, Instance material) const {
    std::vector<std::string> words = material_words(material);
    if (facet.value) {
        const auto match =
            std::ranges::find_if(words, [&](const auto& word) { return facet.value->allows_text(word); });
        if (match != words.end()) {
            return make_verdict(mode_, Outcome::match, [&] {
                return Evidence{*match, "it has the material " + in_quotes(*match)};
            });
        }
    }
    return make_verdict(mode_, facet.value ? Outcome::mismatch : Outcome::match, [&] {
        if (words.empty()) return Evidence{"", "its material has no name"};
        std::string found = enumerate(words, "and");
        for (std::string& word : words) word = in_quotes(word);
        return Evidence{std::move(found), "its material is " + enumerate(words, "and")};
    });
}

}  // namespace ifcstep::ids
