#include "ops/assign/property_input.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/text/concat.hpp"
#include "ifc/templates/members.hpp"
#include "ops/assign/amounts.hpp"
#include "ops/assign/converter.hpp"

namespace ifcstep::ops {
namespace {

PropertyKind standard_kind(const templates::Property& standard) {
    switch (standard.form) {
        case templates::Form::list: return PropertyKind::list;
        case templates::Form::enumerated: return PropertyKind::enumerated;
        case templates::Form::reference: return PropertyKind::reference;
        case templates::Form::bounded: return PropertyKind::bounded;
        case templates::Form::table: return PropertyKind::table;
        default: return PropertyKind::single;
    }
}

std::vector<std::string_view> untyped_texts(std::span<const TextEdit* const> edits) {
    std::vector<std::string_view> texts;
    for (const TextEdit* edit : edits) {
        if (edit->text && edit->current.is_null()) texts.emplace_back(*edit->text);
    }
    return texts;
}

}  // namespace

PropertyInput::PropertyInput(std::span<const TextEdit* const> edits, const EditContext& context, EditWarnings& warnings)
    : context_(context),
      warnings_(&warnings),
      name_(*context.reader.address(edits.front()->origin.column).property()),
      standard_(ifc::find_template(context.model.schema(), name_.set(), name_.parents(), name_.property())),
      pattern_(context.patterns.of(edits.front()->origin.column)),
      guess_(guess_type(untyped_texts(edits), context.numbers)) {
    if (!pattern_ && standard_ == nullptr && context.names != nullptr) look_for_pattern(edits);
}

/// An object outside the selection may use the name for something else, so its property counts only if the texts fit.
void PropertyInput::look_for_pattern(std::span<const TextEdit* const> edits) {
    pattern_ = find_pattern(*context_.names, name_);
    if (!pattern_) return;
    EditWarnings of_trial;
    EditWarnings* const real = std::exchange(warnings_, &of_trial);
    try {
        for (const TextEdit* edit : edits) {
            if (edit->text) convert(*edit);
        }
    } catch (const Error&) {
        const bool has_own_unit = context_.reader.own_units().of(pattern_->entry, name_.part) != nullptr;
        if (pattern_->entry.kind == PropertyKind::single && name_.names.size() == 2 && !has_own_unit) pattern_.reset();
    }
    warnings_ = real;
}

const PropertyEntry* PropertyInput::model_for(const TextEdit& edit) const {
    if (edit.entry) return &*edit.entry;
    return pattern_ ? &pattern_->entry : nullptr;
}

PropertyKind PropertyInput::kind_of(const TextEdit& edit) const {
    if (const PropertyEntry* entry = model_for(edit)) return entry->kind;
    return standard_ != nullptr ? standard_kind(*standard_) : PropertyKind::single;
}

const Type* PropertyInput::type_of(const TextEdit& edit) const {
    const auto type_in = [&](const PropertyEntry* entry) -> const Type* {
        const auto value = entry != nullptr ? query::value_of_part(*entry, name_.part) : std::nullopt;
        return value ? value->type : nullptr;
    };
    if (const Type* type = type_in(model_for(edit))) return type;
    if (standard_ != nullptr) {
        const bool is_second = name_.part == PropertyPart::defined_values;
        const Type* type =
            context_.model.schema().find_type(is_second ? standard_->second_type : standard_->value_type);
        if (type != nullptr) return type;
    }
    return pattern_ ? type_in(&pattern_->entry) : nullptr;
}

bool PropertyInput::takes_list(PropertyKind kind, std::string_view text) const {
    if (kind == PropertyKind::bounded) return name_.part == PropertyPart::value && text.find(", ") != std::string::npos;
    return kind == PropertyKind::list || kind == PropertyKind::enumerated || kind == PropertyKind::table;
}

Input PropertyInput::convert(const TextEdit& edit) const {
    if (const std::optional<std::string> text = in_own_unit(edit)) return convert(edit, *text, formats::NumberStyle());
    return convert(edit, *edit.text, context_.numbers);
}

std::optional<std::string> PropertyInput::in_own_unit(const TextEdit& edit) const {
    const PropertyEntry* entry = model_for(edit);
    const query::OwnUnit* unit = entry != nullptr ? context_.reader.own_units().of(*entry, name_.part) : nullptr;
    if (unit == nullptr) return std::nullopt;
    if (!unit->is_convertible) {
        if (edit.entry) return std::nullopt;
        warnings_->add("unit", 2, edit.origin, [&] {
            return text::concat("the new value is in ", unit->symbol, " as that of other objects is, and not in ",
                                unit->project_symbol);
        });
        return std::nullopt;
    }
    const std::string& text = *edit.text;
    const auto amounts = Amounts::read(text, takes_list(entry->kind, text), *unit, context_.numbers);
    if (!amounts) return std::nullopt;

    const Value current = query::value_of_part(*entry, name_.part)->value;
    if (const auto stated = amounts->stated_unit()) return amounts->in_own_unit(*stated, current);
    const auto advice = [&] {
        return text::concat("write '", text, ' ', unit->project_symbol, "' or '", text, ' ', unit->symbol,
                            "' to say which");
    };
    const UnitLikelihood likely = amounts->likely_unit(current);
    if (context_.unit == NumberUnit::project_or_error && likely == UnitLikelihood::probably_own) {
        throw Error(ErrorKind::refused,
                    text::concat('\'', text, "' may be in the project's unit or in the property's own; ", advice()));
    }
    const bool may_switch = context_.unit == NumberUnit::project_or_own;
    const bool looks_own =
        likely == UnitLikelihood::probably_own && (may_switch || context_.unit == NumberUnit::project_or_warning);
    const bool follows_table = context_.unit == NumberUnit::own_with_warning;
    const bool is_own = context_.unit == NumberUnit::own || follows_table || (looks_own && may_switch && edit.entry);
    const bool is_unproven = context_.unit == NumberUnit::project_or_error && likely != UnitLikelihood::project;
    if (looks_own || follows_table || is_unproven) {
        warnings_->add("unit", looks_own && is_own ? 1 : 0, edit.origin, [&] {
            const std::string_view reading = follows_table ? "the property's own unit, as the table's other cells are"
                                             : is_own ? "the property's own unit, since it is nearer to its value there"
                                                      : "the project's unit, though the property has its own";
            return text::concat('\'', text, "' is read in ", reading, "; ", advice());
        });
    }
    return amounts->in_own_unit(is_own ? UnitChoice::own : UnitChoice::project, current);
}

Input PropertyInput::convert(const TextEdit& edit, std::string_view text, const formats::NumberStyle& numbers) const {
    const Schema& schema = context_.model.schema();
    const Type* type = type_of(edit);
    const TextConverter converter(context_.model, type != nullptr ? numbers : guess_.numbers);
    const PropertyKind kind = kind_of(edit);
    if (kind == PropertyKind::reference) return converter.reference(text);
    if (std::optional<Input> named = converter.convert_named(text)) return std::move(*named);

    const bool is_list = takes_list(kind, text);
    if (type == nullptr && !is_list && guess_.name == "IfcLabel") return text;
    if (type == nullptr) type = &schema.type(is_list ? "IfcLabel" : guess_.name);
    if (kind == PropertyKind::attribute) return converter.convert(*type, text, model_for(edit)->value);
    if (!is_list) return Input::typed(type->name(), converter.convert(*type, text));

    std::vector<Input> members = converter.convert_list(*type, text).members();
    for (Input& member : members) member = Input::typed(type->name(), std::move(member));
    return Input::list(std::move(members));
}

}  // namespace ifcstep::ops
