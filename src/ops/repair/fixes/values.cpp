// Repairs within one record.

#include <ifcstep/guid.hpp>
#include <ifcstep/print.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <unordered_set>
#include <utility>

#include "base/named_uuid.hpp"
#include "base/text/concat.hpp"
#include "ops/repair/fixes/fixes.hpp"
#include "ops/repair/fixes/removal.hpp"
#include "store/edit/conform.hpp"
#include "store/edit/refusal.hpp"
#include "store/records/extent.hpp"
#include "store/values/domains.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::repairing {
namespace {

/// Whether the value is known to stand in the attribute that the finding names.
bool is_in_place(const Finding& finding, const Plan& plan) {
    return finding.attribute != nullptr && plan.is_aligned(*finding.instance) && !finding.instance->is_complex();
}

std::optional<std::string> compressed(std::string_view uuid) {
    constexpr std::size_t hex_digits = 32;
    const auto is_hex = [](char c) { return text::hex_value(c) >= 0; };
    const auto is_allowed = [&](char c) { return is_hex(c) || c == '-' || c == '{' || c == '}'; };
    if (std::ranges::count_if(uuid, is_hex) != hex_digits || !std::ranges::all_of(uuid, is_allowed))
        return std::nullopt;
    return guid::compress(uuid);
}

std::string new_global_id(Plan& plan, Instance instance, const std::string& old_id, bool is_first_holder) {
    if (const auto same = compressed(text::trimmed(old_id)); same && plan.claim_global_id(*same)) return *same;
    if (std::string same(text::trimmed(old_id)); guid::is_valid(same) && plan.claim_global_id(same)) return same;
    // An object that had an id keeps one identity over all exports. The others must differ from file to file.
    std::string name = old_id;
    if (old_id.empty()) name = plan.model().header().name() + plan.model().header().time_stamp();
    if (old_id.empty() || !is_first_holder) name += instance.raw();
    for (;; name += text::concat('#', instance.id())) {
        std::string candidate = guid::compress(uuid_for_name(name));
        if (plan.claim_global_id(candidate)) return candidate;
    }
}

/// Adds where each integer ends that stands for a real.
void find_integers(const Value& value, const Type& declared, std::vector<const char*>& ends) {
    const Type& type = declared.resolved();
    if (type.kind() == TypeKind::real && value.is_integer()) {
        const std::string_view digits = value.raw();
        ends.push_back(digits.data() + digits.size());
    } else if (type.kind() == TypeKind::aggregate && value.is_list()) {
        for (const Value member : value.as_list()) find_integers(member, *type.base(), ends);
    } else if (type.kind() == TypeKind::select && value.is_typed()) {
        const Typed typed = value.as_typed();
        if (const Type* choice = type.find_choice(typed.type_name)) find_integers(typed.value, *choice, ends);
    }
}

/// How an attribute says that its value is not known; empty if it cannot.
std::string_view unknown_value(Instance holder, const Attribute& attribute) {
    if (attribute.is_derived()) return "*";
    if (attribute.is_optional()) return "$";
    const Type& type = attribute.type().resolved();
    if (type.kind() == TypeKind::logical) return ".U.";
    if (type.kind() == TypeKind::aggregate && type.min_size() == 0) return "()";
    // Their rules demand one certain item.
    for (const std::string_view entity :
         {"IfcStructuralLoadCase", "IfcStructuralLinearAction", "IfcStructuralPlanarAction"}) {
        if (holder.is_a(entity)) return {};
    }
    return type.kind() == TypeKind::enumeration && type.find_item("NOTDEFINED") ? ".NOTDEFINED." : "";
}

const char* closing_parenthesis(Instance record) {
    return detail::end_of_values(*detail::Access::store(record), detail::record_of(record)) - 1;
}

/// What an attribute's value obviously means, where `conform` would refuse it.
Input obvious_meaning(const Value& value, const Type& type) {
    constexpr double exact_integers = 1e15;
    const TypeKind kind = type.resolved().kind();
    if (value.is_typed() && kind == TypeKind::select) {
        const Typed typed = value.as_typed();
        const Type* choice = type.resolved().find_choice(typed.type_name);
        if (choice == nullptr) return value;
        Input inner = obvious_meaning(typed.value, *choice);
        return inner.kind() == Kind::null ? Input(value) : Input::typed(typed.type_name, std::move(inner));
    }
    if (value.is_enumeration() && (kind == TypeKind::boolean || kind == TypeKind::logical)) {
        const std::string_view word = value.as_enumeration();
        if (kind == TypeKind::boolean && (word == "U" || word == "UNKNOWN")) return {};
        if (word == "TRUE" || word == "FALSE" || word == "UNKNOWN") return Input::enumeration(word.substr(0, 1));
    }
    if (value.is_real() && kind == TypeKind::integer) {
        const double number = value.as_real();
        if (std::abs(number) < exact_integers && number == std::floor(number)) return static_cast<std::int64_t>(number);
    }
    if (kind == TypeKind::aggregate && (value.is_string() || value.if_instance())) return Input::list({Input(value)});
    return value;
}

/// It spares most of the refusals, which are slow.
bool may_have_one_form(const Value& value, const Type& type) {
    const Type& wanted = type.resolved();
    if (value.is_typed()) return value.as_typed().type_name == type.keyword();
    switch (wanted.kind()) {
        case TypeKind::boolean:
        case TypeKind::logical: return value.is_enumeration();
        case TypeKind::integer: return value.is_real();
        case TypeKind::enumeration: return value.is_string();
        case TypeKind::aggregate: return value.is_string() || value.is_instance();
        case TypeKind::select:
            return !value.is_instance() && std::ranges::count(wanted.choices(), nullptr, &Type::entity) == 1;
        default: return false;
    }
}

bool is_reference_list(const Type& aggregate) { return aggregate.base()->resolved().kind() == TypeKind::entity; }

}  // namespace

void append_values(Plan& plan, Instance record, std::string_view values) {
    if (plan.replace({closing_parenthesis(record), 1}, text::concat(record.size() > 0 ? "," : "", values, ')')))
        plan.report(record, text::concat("what it lacked at its end is added: ", values));
}

void replace_global_id(const Finding& finding, Plan& plan) {
    const Instance instance = *finding.instance;
    const Attribute* attribute = instance.size() > 0 ? instance.attribute_at(finding.position) : nullptr;
    if (attribute == nullptr || attribute->type().name() != "IfcGloballyUniqueId") return;
    const Value value = instance[finding.position];
    if ((!value.is_string() && !value.is_null() && !value.is_derived()) || !plan.is_free(value.raw())) return;
    const std::string old_id = value.if_string().value_or("");
    const std::string new_id = new_global_id(plan, instance, old_id, finding.others.empty());
    plan.replace(value.raw(), text::concat('\'', new_id, '\''));
    const std::string fault = !finding.others.empty() ? text::concat("also that of #", finding.others.front().id())
                              : old_id.empty()        ? "missing"
                                                      : "malformed";
    plan.report(instance, text::concat("the GlobalId was ", fault, ", and is now ", new_id));
}

void add_decimal_points(const Finding& finding, Plan& plan) {
    const Value value = attribute_value(finding);
    std::vector<const char*> ends;
    find_integers(value, finding.attribute->type(), ends);
    if (ends.empty()) return;
    const std::string_view old_text = value.raw();
    std::string text;
    const char* copied = old_text.data();
    for (const char* end : ends) text.append(std::exchange(copied, end), end) += '.';
    plan.set(finding, value, std::move(text.append(copied, old_text.data() + old_text.size())));
}

void mark_derived(const Finding& finding, Plan& plan) {
    if (finding.value->is_null() && plan.is_aligned(*finding.instance)) plan.set(finding, *finding.value, "*");
}

void replace_derived_value(const Finding& finding, Plan& plan) {
    if (!is_in_place(finding, plan) || plan.has_wrong_kind(*finding.instance)) return;
    const std::string_view unknown = unknown_value(*finding.instance, *finding.attribute);
    if (!unknown.empty()) plan.set(finding, *finding.value, std::string(unknown));
}

void pad_record(const Finding& finding, Plan& plan) {
    const Instance record = *finding.instance;
    if (record.is_complex() || plan.has_wrong_kind(record)) return;
    std::string values;
    for (const Attribute& attribute : record.declaration().attributes()) {
        if (attribute.index() < record.size()) continue;
        const std::string_view unknown = unknown_value(record, attribute);
        if (unknown.empty()) return;
        values.append(values.empty() ? "" : ",").append(unknown);
    }
    if (!values.empty()) append_values(plan, record, values);
}

void trim_record(const Finding& finding, Plan& plan) {
    const Instance record = *finding.instance;
    if (record.is_complex() || plan.has_wrong_kind(record)) return;
    const std::size_t wanted = record.declaration().attributes().size();
    if (wanted == 0 || record.size() <= wanted) return;
    for (std::size_t position = wanted; position < record.size(); ++position) {
        if (!record[position].is_null() && record[position].raw() != ".NOTDEFINED.") return;
    }
    const std::string_view last = record[wanted - 1].raw();
    const std::string_view surplus(last.data() + last.size(), closing_parenthesis(record));
    if (plan.replace(surplus, ""))
        plan.report(record, text::concat("what was surplus at its end is removed: ", surplus));
}

void unset_empty_value(const Finding& finding, Plan& plan) {
    if (!is_in_place(finding, plan)) return;
    const Value value = attribute_value(finding);
    const Value inner = value.unwrapped();
    const bool is_empty = inner.is_list() ? inner.as_list().empty() : value.is_typed() && inner.is_null();
    if (is_empty && may_be_unset(plan, *finding.instance, *finding.attribute)) plan.set(finding, value, "$");
}

void write_unknown_value(const Finding& finding, Plan& plan) {
    if (is_in_place(finding, plan) && attribute_value(finding).is_null()) replace_derived_value(finding, plan);
}

void conform_value(const Finding& finding, Plan& plan) {
    if (!is_in_place(finding, plan) || finding.type == nullptr || !may_have_one_form(*finding.value, *finding.type))
        return;
    const Value value = attribute_value(finding);
    if (!plan.is_first_visit(value)) return;
    const Attribute& attribute = *finding.attribute;
    try {
        const Input proper = detail::conform(obvious_meaning(value, attribute.type()), &attribute, Check::complete);
        std::string text = to_part21(proper);
        if (text != to_part21(value) && !detail::find_outside(plan.domains(), attribute.type(), proper))
            plan.set(finding, value, std::move(text));
    } catch (const detail::Refusal&) {
        return;  // It has no one reading, so its finding stays.
    }
}

void drop_surplus_members(const Finding& finding, Plan& plan) {
    if (!is_in_place(finding, plan)) return;
    const Instance holder = *finding.instance;
    const Value value = attribute_value(finding);
    const Type& type = finding.attribute->type().resolved();
    if (type.kind() != TypeKind::aggregate || !value.is_list() || !plan.is_first_visit(value)) return;
    const bool is_set =
        type.aggregate_kind() == AggregateKind::set && !plan.ownership()[holder].at(finding.position).is_fixed;
    const bool is_loop = holder.is_a("IfcPolyLoop");
    const bool drops_gaps = is_reference_list(type) && may_lose_members(plan, holder, *finding.attribute);

    const List members = value.as_list();
    // A loop keeps its shape only if the point follows itself, or closes the loop.
    std::size_t open_size = members.size();
    while (is_loop && open_size > 1 && members[open_size - 1] == members[0]) --open_size;
    const auto hash = [](const Value& member) { return detail::hash(member); };
    std::unordered_set<Value, decltype(hash)> seen;
    std::size_t position = 0;
    std::size_t left = 0;
    std::string text = with_members(value, [&](const Value& member) {
        const std::size_t at = position++;
        const bool is_surplus = member.is_null() ? drops_gaps
                                : is_loop        ? at >= open_size || (at > 0 && member == members[at - 1])
                                                 : is_set && !seen.insert(member).second;
        left += is_surplus ? 0 : 1;
        return is_surplus ? std::string() : std::string(member.raw());
    });
    if (left == members.size() || left < type.min_size()) return;
    // As an edit of references, it leaves the list open to the other repairs of this round.
    if (is_set && std::all_of(members.begin(), members.end(), std::mem_fn(&Value::is_instance))) {
        if (plan.references_at(holder, finding.position) == nullptr) return;
        plan.edit_references(holder, finding.position).drop_repeats();
    } else if (!plan.replace(value.raw(), std::move(text))) {
        return;
    }
    plan.report(holder, text::concat(finding.attribute->name(), " has ", left, " of its ", members.size(),
                                     " members; the others were repeated or unset"));
}

}  // namespace ifcstep::repairing
