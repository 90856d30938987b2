#include "ops/reclass/remarks.hpp"

#include <ifcstep/model.hpp>
#include <ifcstep/print.hpp>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"

namespace ifcstep::reclassing {

std::string name_in_message(Instance object) {
    const std::string global_id = ifc::text_at(object, "GlobalId");
    return printable(to_display_text(object) + (global_id.empty() ? "" : " (" + global_id + ')'));
}

void Remarks::add(std::string_view rule, Instance object, std::string sentence) {
    const Remark first{rule, object, by_sentence_.size()};
    ++by_sentence_.try_emplace(std::move(sentence), first).first->second.count;
}

std::vector<Diagnostic> Remarks::warnings() const {
    std::vector<Diagnostic> warnings(by_sentence_.size());
    for (const auto& [sentence, remark] : by_sentence_) {
        const std::string others = remark.count > 1 ? text::concat(" and ", remark.count - 1, " more") : "";
        warnings[remark.rank] = {.severity = Severity::warning,
                                 .rule = std::string(remark.rule),
                                 .message = text::concat(name_in_message(remark.first), others, ": ", sentence),
                                 .file = remark.first.model().file_name(),
                                 .id = remark.first.id()};
    }
    return warnings;
}

}  // namespace ifcstep::reclassing
