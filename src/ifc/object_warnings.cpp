#include "ifc/object_warnings.hpp"

#include <ifcstep/model.hpp>
#include <ifcstep/print.hpp>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"

namespace ifcstep::ifc {
namespace {

/// `#12 IfcWall "North" (2O2Fr$t4X7Zf8NOew3FLOH)`
std::string name_in_message(Instance object) {
    const std::string global_id = text_at(object, "GlobalId");
    return printable(to_display_text(object) + (global_id.empty() ? "" : " (" + global_id + ')'));
}

}  // namespace

void ObjectWarnings::add(std::string_view rule, Instance object, std::string sentence) {
    const Entry first{rule, object, by_sentence_.size()};
    ++by_sentence_.try_emplace(std::move(sentence), first).first->second.count;
}

std::vector<Diagnostic> ObjectWarnings::diagnostics() const {
    std::vector<Diagnostic> warnings(by_sentence_.size());
    for (const auto& [sentence, entry] : by_sentence_) {
        const std::string others = entry.count > 1 ? text::concat(" and ", entry.count - 1, " more") : "";
        warnings[entry.rank] = {.severity = Severity::warning,
                                .rule = std::string(entry.rule),
                                .message = text::concat(name_in_message(entry.first), others, ": ", sentence),
                                .file = entry.first.model().file_name(),
                                .id = entry.first.id()};
    }
    return warnings;
}

}  // namespace ifcstep::ifc
