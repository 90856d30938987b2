#include "ops/copy/write/copy_writer.hpp"

#include <algorithm>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"

namespace ifcstep::ops::copying {
namespace {

/// A complex instance is copied as its lowest part, whose attributes come in another order.
std::size_t position_in_copy(Instance original, std::size_t position) {
    if (!original.is_complex()) return position;
    const Entity* entity = original.find_declaration();
    const Attribute* attribute = original.attribute_at(position);
    if (entity != nullptr && attribute != nullptr) {
        for (const Attribute& own : entity->attributes()) {
            if (&own.origin() == &attribute->origin()) return own.index();
        }
    }
    refuse_to_copy(text::concat('#', original.id(), " is a complex instance that no one entity can stand for"));
}

/// Left unset it is 1, which other units make another number.
bool is_unset_map_scale(Instance original, std::size_t position) {
    return original[position].is_null() && original.type_name().starts_with("IFCMAPCONVERSION") &&
           original.attribute_at(position) != nullptr && original.attribute_at(position)->name() == "Scale";
}

}  // namespace

void CopyWriter::write(std::span<const Instance> chosen) {
    if (job_.options.id && !chosen.empty()) gets_id_ = chosen.front();
    const std::vector<Instance> originals = closure_.instances(job_.source);
    converter_.prepare(originals);
    for (const Instance original : job_.options.references_only ? chosen : originals) {
        if (closure_.contains(original)) write_from(original, false);
    }
    for (const auto& [original, position] : in_cycles_) close_cycle(original, position);
    for (const KeptUnit& kept : std::exchange(kept_units_, {})) keep_unit(kept.original, kept.position, *kept.type);
    joiner_.finish();
}

/// It does not recurse, for a chain can be any length.
void CopyWriter::write_from(Instance root, bool is_beyond_closure) {
    std::vector<std::pair<Instance, bool>> pending{{root, false}};
    while (!pending.empty()) {
        const auto [original, is_ready] = pending.back();
        pending.pop_back();
        if (is_ready) create(original);
        if (is_begun_[original] || (is_beyond_closure && counterparts_.contains(original))) continue;
        is_begun_.set(original, true);
        pending.emplace_back(original, true);
        const std::vector<Instance> references = targets_of(original);
        for (auto each = references.rbegin(); each != references.rend(); ++each) {
            if (!is_begun_[*each] && (is_beyond_closure || closure_.contains(*each)))
                pending.emplace_back(*each, false);
        }
    }
}

/// What it refers to, perhaps without some of what is trimmed off.
std::vector<Instance> CopyWriter::targets_of(Instance original) const {
    const ifc::EntityRoles& roles = job_.ownership[original];
    if (roles.from_side == nullptr && !roles.has_subject) return original.references();
    std::vector<Instance> targets;
    for (std::size_t position = 0; position < original.size(); ++position) {
        const ifc::Trim* trim = trim_at(original, position);
        if (trim && trim->few_members) {
            targets.insert(targets.end(), trim->few_members->begin(), trim->few_members->end());
        } else {
            ifc::for_each_target(original[position], [&](Instance target) { targets.push_back(target); });
        }
    }
    return targets;
}

void CopyWriter::create(Instance original) {
    std::vector<Input> values(original.size());
    const std::size_t cycles_before = in_cycles_.size();
    for (std::size_t position = 0; position < original.size(); ++position) {
        const std::size_t place = position_in_copy(original, position);
        if (place >= values.size()) values.resize(place + 1);
        Translation translation{original, position, trim_at(original, position)};
        values[place] = translate_attribute(translation);
        if (translation.awaits_copy) in_cycles_.emplace_back(original, position);
        if (translation.unconverted) kept_units_.push_back({original, position, translation.unconverted});
        if (translation.dangles) job_.warn("copy-reference", original, "a reference that leads nowhere is left out");
    }
    const bool may_join = !job_.options.references_only && in_cycles_.size() == cycles_before && original != gets_id_;
    if (const auto joined = may_join ? joiner_.join(original, values) : std::nullopt) {
        counterparts_[original] = *joined;
        return;
    }

    const bool is_renewed = identifiers_.make_unique(original, values);
    if (original == gets_id_) job_.target.set_id_floor(*job_.options.id);
    const Entity* entity = original.find_declaration();
    const Instance copy = job_.target.create(entity ? entity->name() : original.type_name(), values, Check::syntax);
    if (original == gets_id_ && copy.id() != *job_.options.id)
        refuse_to_copy(text::concat('#', *job_.options.id, " is not above all the ids that the model has held"));
    counterparts_[original] = copy;
    job_.report.created.push_back({original, copy});
    if (is_renewed) job_.report.renewed.push_back({original, copy});
    steps_.count();
}

void CopyWriter::close_cycle(Instance original, std::size_t position) {
    Translation translation{original, position, trim_at(original, position)};
    counterparts_.at(original).set(position_in_copy(original, position), translate_attribute(translation),
                                   Check::syntax);
}

/// A property can name the unit that it had; anything else is now read in the target's.
void CopyWriter::keep_unit(Instance original, std::size_t position, const ifc::UnitType& type) {
    const ifc::Unit& unit = job_.source_units[type];
    const std::string_view attribute = ifc::MeasureCursor(original, position).unit_attribute();
    if (attribute.empty() || !unit.instance) {
        const std::string symbol = printable(symbol_of(unit));
        return job_.warn("copy-unit", original,
                         text::concat("an amount in ", symbol, " cannot be converted, and is copied as it stands"));
    }
    if (const auto earlier = job_.earlier_copy(*unit.instance)) counterparts_.emplace(*unit.instance, *earlier);
    write_from(*unit.instance, true);
    counterparts_.at(original).set(attribute, counterparts_.at(*unit.instance), Check::syntax);
}

const ifc::Trim* CopyWriter::trim_at(Instance original, std::size_t position) const {
    const auto place_of = [](const ifc::Trim& trim) { return std::pair(trim.instance.index(), trim.position); };
    const auto trim = std::ranges::lower_bound(closure_.trims, std::pair(original.index(), position), {}, place_of);
    const bool is_trimmed = trim != closure_.trims.end() && trim->instance == original && trim->position == position;
    return is_trimmed ? &*trim : nullptr;
}

Input CopyWriter::translate_attribute(Translation& translation) {
    const Instance original = translation.original;
    const std::size_t position = translation.position;
    if (translation.trim && translation.trim->few_members) {
        std::vector<Input> members;
        for (const Instance member : *translation.trim->few_members) {
            if (auto translated = translate_target(member, translation)) members.push_back(std::move(*translated));
        }
        return members.empty() ? Input() : Input::list(std::move(members));
    }
    const ifc::MeasureCursor cursor =
        converter_.is_needed() ? ifc::MeasureCursor(original, position) : ifc::MeasureCursor();
    if (!cursor.is_plain() && is_unset_map_scale(original, position)) {
        const auto conversion = converter_.conversion(original, 0, cursor.measure_of(Value()));
        if (!conversion->is_identity()) return (*conversion)(1);
    }
    return translate(original[position], cursor, 0, translation).value_or(Input());
}

std::optional<Input> CopyWriter::translate(const Value& value, const ifc::MeasureCursor& cursor, std::size_t index,
                                           Translation& translation) {
    if (value.is_instance()) return translate_reference(value, translation);
    if (converter_.is_needed() && (value.is_real() || value.is_integer()))
        return translate_number(value, cursor.measure_of(value), index, translation);
    if (value.is_typed()) {
        const Typed typed = value.as_typed();
        std::optional<Input> inner = translate(typed.value, cursor.inside(typed), index, translation);
        return inner ? std::optional(Input::typed(typed.type_name, std::move(*inner))) : std::nullopt;
    }
    if (!value.is_list()) return Input(value);
    const List list = value.as_list();
    std::vector<Input> members;
    members.reserve(list.size());
    for (std::size_t place = 0; place < list.size(); ++place) {
        if (auto member = translate(list[place], cursor.member(place), place, translation))
            members.push_back(std::move(*member));
    }
    if (members.empty() && !list.empty() && translation.trim) return std::nullopt;
    return Input::list(std::move(members));
}

bool CopyWriter::is_trimmed_off(Instance original, const Translation& translation) const {
    if (!translation.trim || closure_.keeps(*translation.trim, original)) return false;
    // What the target has keeps its own parent and type, but may well be in one more group.
    return closure_.inclusion[original] != ifc::Inclusion::present ||
           !translation.original.is_a("IfcRelAssignsToGroup");
}

std::optional<Input> CopyWriter::translate_reference(const Value& reference, Translation& translation) const {
    if (const std::optional<Instance> original = reference.if_instance())
        return translate_target(*original, translation);
    if (translation.trim) return std::nullopt;
    if (&job_.source == &job_.target) return Input(reference);
    // In another model, its id could mean something.
    translation.dangles = true;
    return std::nullopt;
}

std::optional<Input> CopyWriter::translate_target(Instance original, Translation& translation) const {
    if (is_trimmed_off(original, translation)) return std::nullopt;
    const auto found = counterparts_.find(original);
    if (found == counterparts_.end()) {
        translation.awaits_copy = true;
        return std::nullopt;
    }
    const Instance counterpart = found->second;
    if (!counterpart.exists()) return std::nullopt;
    if (job_.options.references_only || job_.is_new(counterpart)) return Input(counterpart);
    const Attribute* attribute = translation.original.attribute_at(translation.position);
    const bool is_repeated = attribute && attribute->type().resolved().has_unique_members() &&
                             !translation.reused.insert(counterpart).second;
    return is_repeated ? std::nullopt : std::optional(Input(counterpart));
}

Input CopyWriter::translate_number(const Value& number, const ifc::Measure& measure, std::size_t index,
                                   Translation& translation) {
    const std::optional<ifc::Conversion> conversion = converter_.conversion(translation.original, index, measure);
    if (!conversion) translation.unconverted = measure.type;
    return !conversion || conversion->is_identity() ? Input(number) : Input((*conversion)(number.as_real()));
}

}  // namespace ifcstep::ops::copying
