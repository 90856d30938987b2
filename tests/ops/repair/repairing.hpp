#pragma once

#include <ifcstep/read.hpp>
#include <ifcstep/repair.hpp>
#include <ifcstep/validate.hpp>

#include <set>
#include <string>
#include <string_view>

#include "support/checks.hpp"
#include "support/files.hpp"

namespace ifcstep::test::repairs {

/// The different rules of some entries, sorted: "orphans reals".
inline std::string rules_of(const std::vector<ReportEntry>& entries) {
    std::set<std::string> rules;
    for (const ReportEntry& entry : entries) rules.insert(entry.rule);
    std::string out;
    for (const std::string& rule : rules) out.append(out.empty() ? "" : " ").append(rule);
    return out;
}

/// Repairs a file's text, and checks what holds for every repair.
inline RepairResult repaired(const std::string& text) {
    const Model model = parse(text, {.recover = true});
    const Validation before = validate(model);
    RepairResult result = repair(model);
    const std::string saved = result.model.to_string();
    CHECK(result.report.changes.empty() == (saved == text));
    CHECK(before.is_repairable == (saved != text));

    const Model reopened = parse(saved);
    const Validation after = validate(reopened);
    CHECK(after.errors == result.report.errors_left);
    CHECK(after.errors + after.warnings <= before.errors + before.warnings);
    CHECK(!after.is_repairable);
    CHECK(repair(reopened).model.to_string() == saved);
    return result;
}

/// The DATA section after a repair.
inline std::string repaired_data(const std::string& data, std::string_view schema = "IFC4") {
    const std::string saved = repaired(with_frame(data, schema)).model.to_string();
    const std::size_t first = saved.find("DATA;\n") + 6;
    return saved.substr(first, saved.rfind("ENDSEC;") - first);
}

inline void check_left_alone(const std::string& data, std::string_view schema = "IFC4") {
    const RepairResult result = repaired(with_frame(data, schema));
    CHECK_MESSAGE(result.report.changes.empty(), to_string(result.report));
    CHECK(!result.report.unresolved.empty());
}

/// The start of an instance of a subtype of IfcRoot, up to its description. The GlobalId is made from the id.
inline std::string rooted(int id, std::string_view entity) {
    const std::string number = std::to_string(id);
    return '#' + number + '=' + std::string(entity) + "('" + std::string(22 - number.size(), '0') + number + "',$,$,$,";
}

inline std::string wall(int id) { return rooted(id, "IFCWALL") + "$,$,$,$,$);\n"; }

}  // namespace ifcstep::test::repairs
