#include "ops/assign/text_edits.hpp"

#include <ifcstep/guid.hpp>
#include <ifcstep/properties.hpp>

#include <algorithm>
#include <map>
#include <utility>

#include "base/text/concat.hpp"
#include "ops/assign/converter.hpp"
#include "ops/assign/keyword_edits.hpp"
#include "ops/assign/path_checks.hpp"
#include "ops/assign/property_input.hpp"
#include "store/index/guid_index.hpp"
#include "store/records/access.hpp"
#include "store/values/domains.hpp"

namespace ifcstep::ops {
namespace {

class TextEditor {
public:
    TextEditor(std::span<const TextEdit> edits, const EditContext& context, EditWarnings& warnings)
        : edits_(edits), context_(context), warnings_(warnings) {
        if (context.invalid != InvalidValues::accept) domains_.emplace(context.model.schema());
        std::map<std::size_t, std::vector<const TextEdit*>> by_column;
        for (const TextEdit& edit : edits) {
            if (address_of(edit).property() != nullptr) by_column[edit.origin.column].push_back(&edit);
        }
        for (const auto& [column, some] : by_column) inputs_.try_emplace(column, some, context, warnings);
    }

    void apply() {
        Transaction transaction = context_.model.transaction();
        warn_of_shared_owners();
        apply_keyword_edits(edits_, context_, warnings_);
        for (const TextEdit& edit : edits_) {
            if (address_of(edit).keyword() != nullptr) continue;
            try {
                address_of(edit).property() != nullptr ? add_to_batch(edit) : set_attribute(edit);
            } catch (const Error& error) {
                throw TextEditError(error, edit.origin);
            }
        }
        set_batch();
        transaction.commit();
    }

private:
    const query::Address& address_of(const TextEdit& edit) const { return context_.reader.address(edit.origin.column); }

    std::string subject_of(const TextEdit& edit) const {
        const query::Address& address = address_of(edit);
        const std::string path =
            address.steps.empty() ? address.text : query::spell({{}, address.target}, query::Quoting::none);
        return text::concat(path, " of ", detail::describe(edit.owner));
    }

    void warn_of_shared_owners() const {
        for (const TextEdit& edit : edits_) {
            const query::Address& address = address_of(edit);
            if (address.steps.empty() || edit.attribute.empty() || address.attribute()->name != "Name") continue;
            warnings_.add("shared-object", edit.origin.column, edit.origin,
                          [&] { return describe_renaming(edit.owner, address); });
        }
    }

    template <class Convert>
    Input converted(const TextEdit& edit, const Convert& convert) const {
        try {
            return convert();
        } catch (const Error& error) {
            throw Error(error.kind(), text::concat("cannot set ", subject_of(edit), ": ", error.what()));
        }
    }

    void report_invalid(const TextEdit& edit, std::string_view cause) const {
        if (context_.invalid == InvalidValues::refuse) {
            throw Error(ErrorKind::refused, text::concat("cannot set ", subject_of(edit), ": ", cause));
        }
        warnings_.add("invalid-value", edit.origin.column, edit.origin,
                      [&] { return text::concat(subject_of(edit), " is set, though ", cause); });
    }

    /// `type` is that of a value without a wrapper, if it is known.
    void check_domain(const TextEdit& edit, const Type* type, const Input& value) const {
        if (!domains_) return;
        if (value.kind() == Kind::typed) {
            return check_domain(edit, context_.model.schema().find_type(value.text()), value.members().front());
        }
        if (value.kind() == Kind::list && !value.members().empty() && value.members().front().kind() == Kind::typed) {
            for (const Input& member : value.members()) check_domain(edit, nullptr, member);
        } else if (const auto cause = type != nullptr ? detail::find_outside(*domains_, *type, value) : std::nullopt) {
            report_invalid(edit, "the value " + *cause);
        }
    }

    void check_global_id(const TextEdit& edit) const {
        if (!guid::is_valid(*edit.text)) {
            return report_invalid(edit, text::concat('\'', *edit.text,
                                                     "' is no GlobalId, which has 22 of the characters "
                                                     "0-9, A-Z, a-z, _ and $, and begins with 0, 1, 2 or 3"));
        }
        for (const Instance other : detail::instances_with_global_id(context_.model, *edit.text)) {
            if (other != edit.owner) return report_invalid(edit, detail::describe(other) + " has that GlobalId");
        }
    }

    void set_attribute(const TextEdit& edit) const {
        if (!edit.text) return edit.owner.set(edit.attribute, std::nullopt);
        const Type& type = edit.owner.declaration().attribute(edit.attribute).type();
        const TextConverter converter(context_.model, context_.numbers);
        const Input value = converted(edit, [&] { return converter.convert(type, *edit.text, edit.current); });
        if (domains_ && edit.attribute == "GlobalId") check_global_id(edit);
        check_domain(edit, &type, value);
        edit.owner.set(edit.attribute, value);
    }

    void add_to_batch(const TextEdit& edit) {
        if (!edit.text && !edit.entry) return;
        const query::PropertyName& name = *address_of(edit).property();
        warn_of_inherited_set(edit);
        PropertyEdit change{edit.owner, name.set(), name.property()};
        change.parents.assign(name.names.begin() + 1, name.names.end() - 1);
        change.part = name.part;
        if (edit.text) {
            const PropertyInput& input = inputs_.at(edit.origin.column);
            change.value = converted(edit, [&] { return input.convert(edit); });
            check_domain(edit, input.type_of(edit), change.value);
            if (!edit.entry && input.pattern()) change.pattern = input.pattern()->object;
        } else {
            change.remove = unsetting_removes(*edit.entry, name.part);
        }
        for (const std::size_t ordinal : edit.ordinals.empty() ? std::vector{name.ordinal} : edit.ordinals) {
            change.ordinal = ordinal;
            batch_.push_back(change);
            batch_origins_.push_back(edit.origin);
        }
    }

    void warn_of_inherited_set(const TextEdit& edit) const {
        if (!edit.entry || !edit.entry->inherited || edit.entry->kind != PropertyKind::attribute) return;
        warnings_.add("inherited-set", 0, edit.origin, [&] {
            return text::concat(
                detail::describe(edit.owner), " gets a copy of its type's ", edit.entry->set.declaration().name(),
                ", which the standard may allow only for types; type.", address_of(edit).text, " changes the type");
        });
    }

    /// Most kinds cannot stand without a value in every release.
    bool unsetting_removes(const PropertyEntry& entry, PropertyPart part) const {
        if (entry.inherited || part != PropertyPart::value) return false;
        if (entry.kind == PropertyKind::bounded) return context_.unsets_bounds;
        return entry.kind != PropertyKind::single && entry.kind != PropertyKind::attribute;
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
        throw TextEditError(error, batch_origins_.at(first));
    }

    std::span<const TextEdit> edits_;
    const EditContext& context_;
    EditWarnings& warnings_;
    std::optional<detail::Domains> domains_;
    std::map<std::size_t, PropertyInput> inputs_;
    std::vector<PropertyEdit> batch_;
    std::vector<Origin> batch_origins_;
};

}  // namespace

TextEdit::TextEdit(Origin from, const query::Field& field, std::optional<std::string> new_text)
    : origin(from), owner(*field.owner), attribute(field.attribute), current(field.value), text(std::move(new_text)) {
    if (field.property != nullptr) entry = field.entry();
}

void apply_text_edits(std::span<const TextEdit> edits, const EditContext& context, EditWarnings& warnings) {
    if (!edits.empty()) TextEditor(edits, context, warnings).apply();
}

}  // namespace ifcstep::ops
