// Repairs of the header. A text that is not known is written as an empty one, as Part 21 advises.

#include <algorithm>

#include "base/text/concat.hpp"
#include "ops/repair/fixes/fixes.hpp"
#include "part21/header_form.hpp"

namespace ifcstep::repairing {
namespace {

/// From this field on, with commas between.
std::string blank_fields(const detail::HeaderForm& form, std::size_t first) {
    std::string fields;
    for (const detail::HeaderField& field : form.fields.subspan(first)) {
        if (!fields.empty()) fields += ',';
        fields += field.is_list() ? "('')" : field.name == "implementation_level" ? "'2;1'" : "''";
    }
    return fields;
}

std::size_t rank_of(Instance record) { return detail::header_rank(record.type_name()); }

/// FILE_DESCRIPTION or FILE_NAME. A blank would not do in the others.
const detail::HeaderForm* form_that_may_be_blank(std::size_t rank) {
    return rank < detail::header_rank(detail::file_schema.name) ? &detail::header_forms[rank] : nullptr;
}

}  // namespace

void add_header_records(const TextFault& fault, Plan& plan) {
    const detail::Layout& layout = detail::Access::store(plan.model()).source.layout;
    // The section must be there first, and a damaged record may be the one that seems to be missing.
    if (!plan.empty() || !layout.missing_markers.empty()) return;
    const std::vector<Instance> records = plan.model().header().records();
    for (std::size_t rank = 0; const detail::HeaderForm* form = form_that_may_be_blank(rank); ++rank) {
        if (std::ranges::count(records, rank, rank_of) > 0) continue;
        const auto next = std::ranges::find_if(records, [&](Instance record) { return rank_of(record) > rank; });
        plan.insert_line(next != records.end() ? next->raw().data() : layout.header_end,
                         text::concat(form->name, '(', blank_fields(*form, 0), ");"));
        plan.report(fault.at, {}, text::concat("a blank ", form->name, " is added"));
    }
}

void sort_header_records(const TextFault& fault, Plan& plan) {
    if (!plan.empty()) return;
    const std::vector<Instance> records = plan.model().header().records();
    std::vector<Instance> sorted = records;
    std::ranges::stable_sort(sorted, {}, rank_of);
    if (sorted == records) return;
    for (std::size_t i = 0; i < records.size(); ++i) plan.replace(records[i].raw(), std::string(sorted[i].raw()));
    plan.report(fault.at, {}, "the header's records are put in order");
}

void fill_header_field(const Finding& finding, Plan& plan) {
    if (finding.type == nullptr) return;
    const Value value = *finding.value;
    const bool wants_list = finding.type->kind() == TypeKind::aggregate;
    const bool is_blank = value.is_null() || value.is_derived() || (value.is_list() && value.as_list().empty());
    if (is_blank) {
        if (form_that_may_be_blank(rank_of(*finding.instance)) != nullptr)
            plan.set(finding, value, wants_list ? "('')" : "''");
    } else if (wants_list && value.is_string()) {
        plan.set(finding, value, text::concat('(', value.raw(), ')'));
    } else if (!wants_list && value.is_list() && value.as_list().size() == 1 && value.as_list()[0].is_string()) {
        plan.set(finding, value, std::string(value.as_list()[0].raw()));
    }
}

void pad_header_record(const Finding& finding, Plan& plan) {
    const Instance record = *finding.instance;
    const detail::HeaderForm* form = form_that_may_be_blank(rank_of(record));
    if (form == nullptr || record.size() >= form->fields.size()) return;
    append_values(plan, record, blank_fields(*form, record.size()));
}

}  // namespace ifcstep::repairing
