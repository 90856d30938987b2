#include "ops/assign/text_edits.hpp"

#include <ifcstep/properties.hpp>
#include <ifcstep/templates.hpp>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ops/assign/converter.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {
namespace {

bool holds_list(PropertyKind kind) { return kind == PropertyKind::list || kind == PropertyKind::enumerated; }

PropertyKind standard_kind(const templates::Property& standard) {
    switch (standard.form) {
        case templates::Form::list: return PropertyKind::list;
        case templates::Form::enumerated: return PropertyKind::enumerated;
        case templates::Form::reference: return PropertyKind::reference;
        case templates::Form::bounded: return PropertyKind::bounded;
        default: return PropertyKind::single;
    }
}

/// The narrowest type that holds the values of both.
std::string_view wider_guess(std::string_view left, std::string_view right) {
    if (left.empty() || left == right) return right;
    const auto is_number = [](std::string_view type) { return type == "IfcInteger" || type == "IfcReal"; };
    return is_number(left) && is_number(right) ? "IfcReal" : "IfcLabel";
}

class TextEditor {
public:
    TextEditor(Model& model, const FieldReader& reader, const NumberStyle& numbers)
        : model_(model), reader_(reader), converter_(model, numbers), guesses_(reader.size()) {}

    void apply(std::span<const TextEdit> edits) {
        guess_types(edits);
        Transaction transaction = model_.transaction();
        for (std::size_t i = 0; i < edits.size(); ++i) {
            try {
                edits[i].field.set ? edit_property(edits[i], i) : edit_attribute(edits[i]);
            } catch (const Error& error) {
                throw TextEditError(error, i);
            }
        }
        set_batch();
        transaction.commit();
    }

private:
    /// A new property that has nothing else to go by gets one type for its whole column.
    void guess_types(std::span<const TextEdit> edits) {
        for (const TextEdit& edit : edits) {
            if (!edit.field.set || !edit.text || !edit.field.value.is_null()) continue;
            guesses_[edit.column] = wider_guess(guesses_[edit.column], converter_.guess_type(*edit.text));
        }
    }

    template <class Convert>
    static Input converted(const Field& field, const Convert& convert) {
        try {
            return convert();
        } catch (const Error& error) {
            throw Error(error.kind(), text::concat("cannot set ", field.set ? *field.set + '.' : "", field.name, " of ",
                                                   detail::describe(field.object), ": ", error.what()));
        }
    }

    void edit_attribute(const TextEdit& edit) const {
        const Field& field = edit.field;
        if (!edit.text) return field.object.set(field.name, std::nullopt);
        const Type& type = field.object.declaration().attribute(field.name).type();
        field.object.set(field.name,
                         converted(field, [&] { return converter_.convert(type, *edit.text, field.value); }));
    }

    void edit_property(const TextEdit& edit, std::size_t position) {
        const Field& field = edit.field;
        if (!edit.text && !field.kind) return;
        // The other kinds cannot stand without a value in every release.
        const bool removes = !edit.text && !field.inherited && field.kind != PropertyKind::single &&
                             field.kind != PropertyKind::attribute;
        const std::optional<Field>& example = reader_.example(edit.column);
        const Field& pattern = field.kind || !example ? field : *example;
        Input value = edit.text ? converted(field, [&] { return property_value(edit, pattern); }) : Input();
        if (pattern.kind == PropertyKind::quantity && !find_property_set(field.object, *pattern.set)) {
            return set_quantity(field.object, *pattern.set, pattern.name, value);
        }
        batch_.push_back({field.object, *pattern.set, pattern.name, std::move(value), removes});
        batch_positions_.push_back(position);
    }

    PropertyKind kind_of(const Field& pattern) const {
        if (pattern.kind) return *pattern.kind;
        const templates::Property* standard = templates::find(model_.schema(), *pattern.set, pattern.name);
        return standard == nullptr ? PropertyKind::single : standard_kind(*standard);
    }

    const Type* type_of_values(const Field& pattern, std::size_t column) const {
        if (const Type* type = property_type(pattern.object, *pattern.set, pattern.name)) return type;
        const std::optional<Field>& example = reader_.example(column);
        return example ? property_type(example->object, *example->set, example->name) : nullptr;
    }

    Input property_value(const TextEdit& edit, const Field& pattern) const {
        const std::string& text = *edit.text;
        if (!pattern.kind && (pattern.set->empty() || pattern.name.empty())) {
            throw Error(ErrorKind::refused, "a new property needs a name, and so does its set");
        }
        const PropertyKind kind = kind_of(pattern);
        if (kind == PropertyKind::reference) return converter_.reference(text);
        if (std::optional<Input> named = converter_.convert_named(text)) return std::move(*named);

        const Type* known = type_of_values(pattern, edit.column);
        if (known == nullptr && !holds_list(kind) && guesses_[edit.column] == "IfcLabel") return text;
        const Type& type =
            known != nullptr ? *known : model_.schema().type(holds_list(kind) ? "IfcLabel" : guess(edit));
        if (kind == PropertyKind::attribute) return converter_.convert(type, text, pattern.value);
        const bool is_range = kind == PropertyKind::bounded && text.find(", ") != std::string::npos;
        if (!holds_list(kind) && !is_range) return Input::typed(type.name(), converter_.convert(type, text));

        std::vector<Input> members = converter_.convert_list(type, text).members();
        for (Input& member : members) member = Input::typed(type.name(), std::move(member));
        return Input::list(std::move(members));
    }

    std::string_view guess(const TextEdit& edit) const {
        return guesses_[edit.column].empty() ? converter_.guess_type(*edit.text) : guesses_[edit.column];
    }

    void set_batch() const {
        try {
            set_properties(batch_);
        } catch (const Error& error) {
            blame(error);
        }
    }

    /// Finds the first edit of the batch that fails, by halving. The caller takes back those that pass.
    [[noreturn]] void blame(Error error) const {
        std::size_t first = 0;
        for (std::size_t count = batch_.size(); count > 1;) {
            const std::size_t half = count / 2;
            try {
                set_properties(std::span(batch_).subspan(first, half));
                first += half;
                count -= half;
            } catch (const Error& earlier) {
                error = earlier;
                count = half;
            }
        }
        throw TextEditError(error, batch_positions_.at(first));
    }

    Model& model_;
    const FieldReader& reader_;
    TextConverter converter_;
    std::vector<std::string_view> guesses_;
    std::vector<PropertyEdit> batch_;
    std::vector<std::size_t> batch_positions_;
};

}  // namespace

void apply_text_edits(Model& model, std::span<const TextEdit> edits, const FieldReader& reader,
                      const NumberStyle& numbers) {
    TextEditor(model, reader, numbers).apply(edits);
}

}  // namespace ifcstep::ifc
