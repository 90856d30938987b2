#include "ops/validate/record_check.hpp"

#include <ifcstep/guid.hpp>

#include <algorithm>
#include <span>
#include <utility>

#include "base/text/concat.hpp"
#include "base/text/counted.hpp"
#include "base/text/suggest.hpp"
#include "base/text/unicode.hpp"
#include "express/eval/values/aggregate.hpp"
#include "ops/validate/wording.hpp"
#include "schema/limits.hpp"
#include "store/print/display.hpp"
#include "store/records/external.hpp"
#include "store/values/domains.hpp"
#include "store/values/references.hpp"

namespace ifcstep::validation {
namespace {

IFCSTEP_NOINLINE bool are_distinct_once_sorted(std::span<Id> ids) {
    if (!std::ranges::is_sorted(ids)) std::ranges::sort(ids);
    return std::ranges::adjacent_find(ids) == ids.end();
}

}  // namespace

RecordCheck::RecordCheck(const Population& population, Findings& findings, const detail::Domains& domains,
                         const express::Program* program, TypeRules type_rules)
    : population_(population),
      findings_(findings),
      domains_(domains),
      program_(program),
      type_rules_(std::move(type_rules)),
      global_id_(population.schema().find_type("IfcGloballyUniqueId")) {}

IFCSTEP_FLATTEN void RecordCheck::check(Instance record, const List& values, const Layout& layout) {
    record_ = record;
    layout_ = &layout;
    const bool is_usual = layout.faults.empty() && layout.part_sizes.empty() && values.size() == layout.slots.size();
    const std::size_t placed = is_usual || check_layout(values) ? layout.slots.size() : 0;
    std::size_t position = 0;
    for (const Value value : values) {
        slot_ = position < placed ? &layout.slots[position] : nullptr;
        ++position;
        slot_ != nullptr ? check_slot(value, *slot_) : check_dangling(value);
    }
}

/// False if the values cannot be matched with the slots.
bool RecordCheck::check_layout(const List& values) {
    for (const LayoutFault& fault : layout_->faults)
        findings_.add({record_}, fault.rule, text::concat(subject(), ": ", fault.message));
    if (!layout_->is_known()) return false;

    const auto report_count = [&](std::string_view what, std::size_t found, std::size_t wanted) {
        findings_.add(
            {record_}, "attribute-count",
            text::concat(subject(), what, " has ", text::counted(found, "attribute"), ", but must have ", wanted));
    };
    if (layout_->part_sizes.empty()) {
        if (values.size() != layout_->slots.size()) report_count("", values.size(), layout_->slots.size());
        return true;
    }
    bool aligned = true;
    const std::vector<Part> parts = record_.parts();
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (parts[i].values.size() == layout_->part_sizes[i]) continue;
        report_count(text::concat(", part ", layout_->parts[i]->name(), ','), parts[i].values.size(),
                     layout_->part_sizes[i]);
        aligned = false;
    }
    return aligned;
}

void RecordCheck::check_slot(const Value& value, const Slot& slot) {
    saw_integer_for_real_ = false;
    if (slot.derived || value.is_derived()) {
        check_derived(value, slot);
    } else if (value.is_null()) {
        if (!slot.optional) mismatch(value, slot.attribute().type(), "missing-value");
    } else {
        for (const Attribute* view : slot.views) check_value(value, view->type());
    }
}

void RecordCheck::check_derived(const Value& value, const Slot& slot) {
    if (!slot.derived) {
        mismatch(value, slot.attribute().type(), "derived-attribute", "; it is not derived");
    } else if (!value.is_derived()) {
        report(value, "derived-attribute",
               text::concat("is ", detail::describe_value(value), ", but is derived and must be *"));
        check_dangling(value);
    }
}

void RecordCheck::check_value(const Value& value, const Type& type) {
    // What another file defines cannot be checked from here.
    if (value.kind() == Kind::external || !check_kind(value, type)) return;
    for (const Type* layer = &type; layer != nullptr && !layer->name().empty() && layer->entity() == nullptr;
         layer = layer->base()) {
        if (!domains_.of(*layer).empty() || has_type_rules(*layer)) check_limits(value, *layer);
    }
}

void RecordCheck::check_limits(const Value& value, const Type& type) {
    for (const detail::Domain& domain : domains_.of(type)) {
        const bool is_left_to_program = program_ != nullptr && domain.rule() != detail::Domain::text_form_rule;
        if (!is_left_to_program && !detail::lies_in(domain, value))
            report(value, domain.rule(), detail::describe_outside(domain, type, value));
    }
    if (has_type_rules(type)) type_rules_({record_, value}, type, [this] { return where(); });
}

bool RecordCheck::check_kind(const Value& value, const Type& type) {
    switch (type.resolved().kind()) {
        case TypeKind::integer: return value.is_integer() || mismatch(value, type);
        case TypeKind::number: return value.is_real() || value.is_integer() || mismatch(value, type);
        case TypeKind::real: return value.is_real() || check_real(value, type);
        case TypeKind::string: return check_string(value, type);
        case TypeKind::binary: return check_binary(value, type);
        case TypeKind::entity: return check_reference(value, type);
        case TypeKind::select: return check_select(value, type);
        case TypeKind::aggregate: return check_aggregate(value, type);
        default: return check_enumeration(value, type);
    }
}

bool RecordCheck::check_real(const Value& value, const Type& type) {
    if (!value.is_integer()) return mismatch(value, type);
    // Once is enough for a list of a million coordinates.
    if (!std::exchange(saw_integer_for_real_, true)) mismatch(value, type, "integer-for-real", "; a real has a point");
    return true;
}

bool RecordCheck::check_string(const Value& value, const Type& type) {
    if (!value.is_string()) return mismatch(value, type);
    const Type& string = type.resolved();
    if (&type == global_id_) {
        if (!guid::is_valid(value.as_string(text_)))
            report(value, "global-id",
                   text::concat("is ", detail::describe_value(value),
                                ", but must be 22 of 0-9, A-Z, a-z, _ and $, the first from 0 to 3"));
    } else if (string.width() && (string.has_fixed_width() || value.raw().size() > *string.width())) {
        check_width(value, string, text::count_characters(value.as_string(text_)), "character");
    }
    return true;
}

bool RecordCheck::check_binary(const Value& value, const Type& type) {
    if (!value.is_binary()) return mismatch(value, type);
    if (type.resolved().width()) check_width(value, type.resolved(), detail::count_bits(value.as_binary()), "bit");
    return true;
}

void RecordCheck::check_width(const Value& value, const Type& type, std::size_t width, std::string_view unit) {
    if (detail::fits_width(type, width)) return;
    const std::size_t least = type.has_fixed_width() ? *type.width() : 0;
    report(value, "width",
           text::concat("has ", text::counted(width, unit), ", but must have ", describe_bounds(least, type.width())));
}

bool RecordCheck::check_enumeration(const Value& value, const Type& type) {
    if (!value.is_enumeration()) return mismatch(value, type);
    const Type& allowed = type.resolved();
    const std::string_view item = value.as_enumeration();
    if (allowed.kind() != TypeKind::enumeration)
        return detail::is_truth_value(allowed, item) || mismatch(value, type, "enumeration");
    if (allowed.find_item(item)) return true;
    const detail::Names items(allowed.items().begin(), allowed.items().end());
    return mismatch(value, type, "enumeration", detail::suggestion(item, items));
}

bool RecordCheck::check_reference(const Value& value, const Type& type) {
    const Layout* target = value.is_instance() ? population_.find_layout(detail::referenced_id(value)) : nullptr;
    return (target != nullptr && recent_.fits(*target, type)) || check_odd_reference(value, type);
}

bool RecordCheck::check_odd_reference(const Value& value, const Type& type) {
    if (!value.is_instance()) return mismatch(value, type);
    const std::optional<Instance> target = value.if_instance();
    if (!target) {
        check_dangling(value);
        return false;
    }
    // An unknown entity has a finding of its own.
    if (!population_.layout(target->index()).is_known()) return false;
    report(value, "wrong-type",
           text::concat("is ", describe_instance(population_, target->index()), ", but must be ", describe(type)));
    return false;
}

IFCSTEP_FLATTEN bool RecordCheck::check_select(const Value& value, const Type& type) {
    if (value.is_instance()) return check_reference(value, type);
    if (!value.is_typed())
        return mismatch(value, type, "select", "; a value in a select is wrapped in its type's name");
    const Typed typed = value.as_typed();
    const Type* choice = recent_.find_choice(type.resolved(), typed.type_name);
    if (choice == nullptr) return mismatch(value, type, "select");
    check_value(typed.value, *choice);
    return true;
}

IFCSTEP_FLATTEN bool RecordCheck::check_aggregate(const Value& value, const Type& type) {
    if (!value.is_list()) return mismatch(value, type);
    const Type& aggregate = type.resolved();
    const List members = value.as_list();
    if (!detail::fits_size(aggregate, members.size())) report_size(value, aggregate);
    if (aggregate.has_unique_members() && members.size() > 1 && !are_distinct_references(members))
        check_repeats(value, aggregate);

    path_.push_back(0);
    for (const Value member : members) {
        if (!member.is_null() || !aggregate.has_optional_members()) check_value(member, *aggregate.base());
        ++path_.back();
    }
    path_.pop_back();
    return true;
}

void RecordCheck::report_size(const Value& value, const Type& aggregate) {
    report(value, "aggregate-size",
           text::concat("has ", text::counted(value.as_list().size(), "member"), ", but must have ",
                        describe_bounds(aggregate.min_size(), aggregate.max_size())),
           &aggregate);
}

/// Nearly all sets are, which their ids show quickly.
bool RecordCheck::are_distinct_references(const List& members) {
    if (ids_.size() < members.size()) ids_.resize(members.size());
    const std::span ids(ids_.data(), members.size());
    auto next = ids.begin();
    for (const Value member : members) {
        if (!member.is_instance()) return false;
        *next++ = detail::referenced_id(member);
    }
    constexpr std::size_t few = 16;
    if (ids.size() > few) return are_distinct_once_sorted(ids);
    bool has_repeat = false;
    for (std::size_t later = 1; later < ids.size(); ++later)
        for (std::size_t earlier = 0; earlier < later; ++earlier) has_repeat |= ids[earlier] == ids[later];
    return !has_repeat;
}

void RecordCheck::check_repeats(const Value& value, const Type& aggregate) {
    const List list = value.as_list();
    const Aggregate members(population_, list, &aggregate);
    Budget budget = Budget::unlimited();
    for (std::size_t i = 1; i < members.size(); ++i) {
        const Datum member = members[i];
        const std::size_t first = members.find(member, budget).value_or(i);
        if (first == i || !member.exists()) continue;
        return report(list[i], "repeated-member",
                      text::concat("has ", describe(population_, member), " as members ", first + 1, " and ", i + 1,
                                   ", but its members must all differ"),
                      &aggregate);
    }
}

void RecordCheck::check_dangling(const Value& value) {
    detail::for_each_reference(value, [&](const Value& reference) {
        if (reference.if_instance() || detail::is_defined_elsewhere(population_.model(), reference.as_id())) return;
        report(reference, "dangling-reference",
               text::concat("refers to #", reference.as_id(), ", which is not in the file"));
    });
}

bool RecordCheck::mismatch(const Value& value, const Type& type, std::string_view rule, std::string_view hint) {
    if (value.is_null()) {
        report(value, "missing-value", text::concat("is $, but is mandatory and must be ", describe(type)), &type);
    } else {
        report(value, rule, text::concat("is ", detail::describe_value(value), ", but must be ", describe(type), hint),
               &type);
    }
    check_dangling(value);
    return false;
}

std::string RecordCheck::subject() const {
    const bool in_header = layout_->is_known() && &layout_->parts[0]->schema() != &population_.schema();
    return in_header ? layout_->name : describe_instance(population_, record_.index());
}

std::string RecordCheck::where() const {
    std::string place = subject();
    if (slot_ != nullptr) place += text::concat(": ", slot_->attribute().name());
    for (const std::size_t position : path_) place += text::concat('[', position + 1, ']');
    return place;
}

void RecordCheck::report(const Value& value, std::string_view rule, std::string_view complaint, const Type* wanted) {
    Circumstances circumstances{.type = wanted};
    if (slot_ != nullptr) {
        circumstances.attribute = &slot_->attribute();
        circumstances.position = static_cast<std::size_t>(slot_ - layout_->slots.data());
    }
    findings_.add({record_, value}, rule, text::concat(where(), ' ', complaint), std::move(circumstances));
}

}  // namespace ifcstep::validation
