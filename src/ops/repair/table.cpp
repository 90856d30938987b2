#include "ops/repair/table.hpp"

#include <algorithm>
#include <array>

#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"
#include "ifc/editing.hpp"
#include "ifc/step_counter.hpp"
#include "ops/repair/fixes/fixes.hpp"
#include "ops/repair/likely_schema.hpp"

namespace ifcstep::repairing {
namespace {

enum class Scope {
    text,         ///< What the reader has found.
    header,       ///< The findings in header records.
    any_release,  ///< The findings in instances, where the fix loses nothing even if FILE_SCHEMA is wrong.
    instances,    ///< All other findings in instances.
};

struct Repair {
    using OfText = void (*)(const TextFault&, Plan&);
    using OfFinding = void (*)(const Finding&, Plan&);
    using RuleNames = std::array<std::string_view, 13>;

    constexpr Repair(std::string_view its_name, OfText function, const RuleNames& its_rules)
        : name(its_name), of_text(function), rules(its_rules) {}
    constexpr Repair(std::string_view its_name, Scope its_scope, OfFinding function, const RuleNames& its_rules)
        : name(its_name), scope(its_scope), of_finding(function), rules(its_rules) {}

    bool takes(std::string_view rule) const { return std::ranges::find(rules, rule) != rules.end(); }

    /// Several rows may share one. It is public, and never changes.
    std::string_view name;
    Scope scope = Scope::text;
    OfText of_text = nullptr;
    OfFinding of_finding = nullptr;
    RuleNames rules;
};

// A row's changes win over those of later rows. The rows that replace values come before those that edit references.
// clang-format off
constexpr auto repair_table = std::to_array<Repair>({
    {"syntax", correct_record, {"damage"}},
    {"damage", comment_out_damage, {"damage"}},
    {"markers", insert_marker, {"missing-marker", "cut-file", "missing-start-marker"}},
    {"markers", remove_statement, {"extra-marker", "extra-semicolon", "filler-bytes", "stray-bytes"}},
    {"markers", join_data_sections, {"unnamed-section"}},
    {"markers", add_semicolon, {"missing-semicolon"}},
    {"repeated-instances", remove_statement, {"repeated-instance"}},
    {"spelling", respell_tokens, {"lone-backslash", "malformed-escape", "unclosed-escape", "empty-escape",
        "marked-escape", "lower-case-hex", "split-surrogates", "control-character", "not-utf8", "odd-real",
        "omitted-value", "trailing-comma", "line-comment"}},
    {"header", add_header_records, {"header-missing"}},
    {"header", sort_header_records, {"header-order"}},
    {"header", Scope::header, fill_header_field, {"missing-value", "aggregate-size", "wrong-type", "derived-attribute"}},
    {"header", Scope::header, pad_header_record, {"attribute-count"}},

    {"global-ids", Scope::any_release, replace_global_id,
        {"global-id", "IfcRoot.UR1", "missing-value", "derived-attribute"}},
    {"reals", Scope::any_release, add_decimal_points, {"integer-for-real"}},
    {"derived-attributes", Scope::any_release, mark_derived, {"derived-attribute"}},
    {"derived-attributes", Scope::instances, replace_derived_value, {"derived-attribute"}},
    {"attribute-counts", Scope::instances, pad_record, {"attribute-count"}},
    {"attribute-counts", Scope::instances, trim_record, {"attribute-count"}},
    {"empty-values", Scope::any_release, unset_empty_value, {"aggregate-size", "missing-value"}},
    {"missing-values", Scope::instances, write_unknown_value, {"missing-value"}},
    {"value-types", Scope::instances, conform_value, {"wrong-type", "select", "enumeration"}},
    {"owner-histories", Scope::instances, use_only_owner_history, {"missing-value", "dangling-reference"}},
    {"change-actions", Scope::instances, forget_change_action, {"IfcOwnerHistory.CorrectChangeAction"}},
    {"true-north", Scope::instances, flatten_true_north, {"IfcGeometricRepresentationContext.North2D"}},
    {"representation-types", Scope::instances, name_representation_type,
        {"IfcShapeRepresentation.CorrectItemsForType", "IfcShapeRepresentation.WR24"}},

    {"repeated-members", Scope::instances, drop_surplus_members, {"repeated-member", "missing-value"}},
    {"dangling-references", Scope::instances, drop_dangling_reference, {"dangling-reference"}},
    {"empty-instances", Scope::instances, remove_empty_holder, {"aggregate-size", "missing-value"}},
    {"orphans", Scope::instances, remove_orphan, {"inverse-cardinality", "IfcShapeModel.WR11"}},
    {"equal-instances", Scope::instances, unite_equal_instances,
        {"IfcApplication.UR1", "IfcPropertyEnumeration.UR1"}},
    {"doubled-relationships", Scope::instances, unite_relationships, {"inverse-cardinality"}},
    {"doubled-relationships", Scope::instances, drop_repeated_link, {"inverse-cardinality"}},
    {"containers", Scope::instances, keep_one_container, {"inverse-cardinality"}},
    {"shared-parts", Scope::instances, copy_for_each_owner, {"inverse-cardinality", "IfcShapeModel.WR11"}},
});
// clang-format on

void require_known_repairs(const std::vector<std::string>& given) {
    const std::vector<std::string_view> names = repair_names();
    for (const std::string& name : given) {
        if (std::ranges::count(names, name) == 0)
            throw Error(ErrorKind::not_found,
                        text::concat("there is no repair named ", printable(name), detail::suggestion(name, names)));
    }
}

}  // namespace

Selection::Selection(const RepairOptions& options) : only_(options.only), skip_(options.skip) {
    require_known_repairs(only_);
    require_known_repairs(skip_);
}

bool Selection::has(std::string_view repair) const {
    return (only_.empty() || std::ranges::count(only_, repair) > 0) && std::ranges::count(skip_, repair) == 0;
}

void plan_text_repairs(Plan& plan, const Selection& selection, const Progress& progress) {
    const auto has_fix = [](const DiagnosticCount& count) {
        return count.severity == Severity::error ||
               std::ranges::any_of(repair_table, [&](const Repair& repair) { return repair.takes(count.rule); });
    };
    const detail::Layout& layout = detail::Access::store(plan.model()).source.layout;
    if (std::ranges::none_of(plan.model().diagnostic_counts(), has_fix) && layout.missing_markers.empty() &&
        layout.extra_markers.empty())
        return;
    std::vector<TextFault> faults = find_text_faults(plan.model(), progress);
    if (selection.has("syntax")) find_corrections(plan.model(), faults, progress);
    ifc::StepCounter steps(progress);
    for (const Repair& repair : repair_table) {
        if (repair.scope != Scope::text || !selection.has(repair.name)) continue;
        plan.begin_repair(repair.name);
        for (const TextFault& fault : faults) {
            if (plan.is_complete()) return;
            steps.count();
            if (repair.takes(fault.rule)) repair.of_text(fault, plan);
        }
    }
}

void plan_repairs(Plan& plan, const validation::Examination& found, const Selection& selection,
                  const Progress& progress) {
    plan.learn_from(found.findings);
    std::optional<bool> trusts_findings;
    if (!found.is_whole()) trusts_findings = false;
    ifc::StepCounter steps(progress);
    for (const Repair& repair : repair_table) {
        const auto occurs = [&](std::string_view rule) { return found.counts.contains(rule); };
        if (repair.scope == Scope::text || !selection.has(repair.name) || std::ranges::none_of(repair.rules, occurs))
            continue;
        if (repair.scope == Scope::instances) {
            if (!trusts_findings) trusts_findings = selection.is_explicit() || !likely_schema(plan.model(), found);
            if (!*trusts_findings) continue;
        }
        plan.begin_repair(repair.name);
        for (const Finding& finding : found.findings) {
            if (plan.is_complete()) return;
            steps.count();
            if (!finding.instance || !repair.takes(finding.rule) || plan.is_removed(*finding.instance)) continue;
            if (ifc::is_header_record(*finding.instance) == (repair.scope == Scope::header))
                repair.of_finding(finding, plan);
        }
    }
}

}  // namespace ifcstep::repairing

namespace ifcstep {

std::vector<std::string_view> repair_names() {
    std::vector<std::string_view> names;
    for (const repairing::Repair& repair : repairing::repair_table) {
        if (names.empty() || names.back() != repair.name) names.push_back(repair.name);
    }
    return names;
}

}  // namespace ifcstep
