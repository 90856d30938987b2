#include "ops/reclass/attributes.hpp"

#include <ifcstep/model.hpp>
#include <ifcstep/print.hpp>

#include <algorithm>
#include <array>

#include "ifc/entities.hpp"
#include "ifc/ownership/targets.hpp"
#include "ifc/rules/demands.hpp"
#include "store/edit/change_entity.hpp"
#include "store/edit/composer.hpp"
#include "store/edit/conform.hpp"
#include "store/edit/refusal.hpp"
#include "store/values/domains.hpp"

namespace ifcstep::reclassing {
namespace {

using detail::Refusal;

constexpr std::string_view user_defined = "USERDEFINED";
constexpr std::string_view not_defined = "NOTDEFINED";
/// Neither a complex nor a part. Exporters give it to nearly every proxy and place.
constexpr std::string_view undivided = "ELEMENT";

/// Exporters write entities of other releases, such as IfcBeamStandardCase in IFC 4.3.
const Entity& entity_in_another_release(Instance object) {
    const std::span<const std::string_view> releases = Schema::builtin_names();
    for (auto release = releases.rbegin(); release != releases.rend(); ++release) {
        const Entity* entity = Schema::builtin(*release).find_entity(object.type_name());
        if (entity != nullptr && entity->attributes().size() == object.size()) return *entity;
    }
    throw Refusal("no release has its entity with ", object.size(), " attributes, so their names are not known");
}

/// Before IFC4, roofs, ramps and stairs have another name for it.
bool is_predefined_type(const Attribute& attribute) {
    return attribute.name() == "PredefinedType" || attribute.name() == "ShapeType";
}

const Attribute* first_attribute_of(const Entity& entity, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
        if (const Attribute* attribute = entity.find_attribute(name)) return attribute;
    }
    return nullptr;
}

bool has_item(const Attribute* attribute, std::string_view item) {
    return attribute != nullptr && attribute->type().resolved().find_item(item);
}

/// Another release may give an enumeration other items.
bool are_same_type(const Type& from, const Type& to) {
    return &from == &to || (from.resolved().kind() != TypeKind::enumeration && from.to_string() == to.to_string());
}

/// What says least, for a mandatory attribute.
std::optional<Input> neutral_value(const Attribute& attribute) {
    if (has_item(&attribute, not_defined)) return Input::enumeration(not_defined);
    if (attribute.name() == "CompositionType") return Input::enumeration(undivided);
    if (attribute.type().resolved().kind() == TypeKind::logical) return Input::enumeration("U");
    if (attribute.type().resolved().kind() == TypeKind::boolean) return false;
    return std::nullopt;
}

class Carrier {
public:
    Carrier(Instance object, const Entity& entity, ifc::ObjectWarnings& warnings)
        : object_(object),
          entity_(entity),
          warnings_(warnings),
          old_values_(object.values()),
          foreign_entity_(ifc::is_of_unknown_entity(object) ? &entity_in_another_release(object) : nullptr),
          attributes_(entity.attributes().size()),
          is_given_(attributes_.size()) {}

    std::vector<LostValue> run(std::span<const NamedInput> given) {
        for (const NamedInput& named : given) give(entity_.attribute(named.attribute), named.value);
        // An item may need to know whether the user's word for it is taken.
        for (const bool are_items : {false, true}) {
            for (std::size_t position = 0; position < old_values_.size(); ++position) {
                if (old_values_[position].is_enumeration() == are_items) carry(position);
            }
        }
        for (const Attribute& attribute : entity_.attributes()) complete(attribute);
        detail::change_entity(object_, entity_.name(), attributes_);
        return std::move(lost_);
    }

private:
    const Attribute* old_attribute(std::size_t position) const {
        return foreign_entity_ != nullptr ? &foreign_entity_->attributes()[position] : object_.attribute_at(position);
    }

    bool is_set(const Attribute& attribute) const {
        const detail::NewAttribute& held = attributes_[attribute.index()];
        return held.kept_from || held.value.kind() != Kind::null;
    }

    void give(const Attribute& attribute, const Input& value) {
        try {
            detail::check_targets(*detail::Access::store(object_), value);
            attributes_[attribute.index()].value = detail::conform(value, &attribute, Check::complete);
        } catch (const Refusal& refusal) {
            throw Refusal(attribute.name(), ": ", refusal.what());
        }
        is_given_[attribute.index()] = true;
    }

    void carry(std::size_t position) {
        const Value value = old_values_[position];
        if (value.is_null() || value.is_derived()) return;
        const Attribute* from = old_attribute(position);
        if (from == nullptr) return lose(position, "the schema declares no such attribute");
        const Attribute* to = is_predefined_type(*from) ? first_attribute_of(entity_, {"PredefinedType", "ShapeType"})
                                                        : entity_.find_attribute(from->name());
        if (to != nullptr && is_given_[to->index()]) return;
        if (to != nullptr && to->is_derived()) return lose(position, text::concat(entity_.name(), " derives it"));
        if (to != nullptr && are_same_type(from->type(), to->type())) return keep(position, *to);
        if (value.is_enumeration() && from->type().resolved().kind() == TypeKind::enumeration)
            return carry_item(position, *from, to);
        if (to == nullptr) return lose(position, text::concat(entity_.name(), " has no such attribute"));
        carry_into_another_type(position, *to);
    }

    void keep(std::size_t position, const Attribute& to) { attributes_[to.index()].kept_from = position; }

    void carry_into_another_type(std::size_t position, const Attribute& to) {
        const Value value = old_values_[position];
        try {
            Input conformed = detail::conform(value, &to, Check::complete);
            if (conformed.kind() == Kind::real || conformed.kind() == Kind::integer) {
                if (const auto outside = detail::find_outside(detail::Domains(entity_.schema()), to.type(), conformed))
                    throw Refusal(*outside);
            }
            if (conformed.kind() == value.kind() && !value.is_list()) return keep(position, to);
            attributes_[to.index()].value = std::move(conformed);
        } catch (const Refusal&) {
            lose(position, text::concat("it does not fit ", entity_.name(), "'s ", to.type().to_string()));
        }
    }

    /// The attribute that holds the user's own word in place of an item.
    const Attribute* user_word_for(const Attribute& from) const {
        if (!is_predefined_type(from)) return entity_.find_attribute(text::concat("UserDefined", from.name()));
        return first_attribute_of(entity_, {"ObjectType", "ElementType", "ProcessType", "ResourceType"});
    }

    void carry_item(std::size_t position, const Attribute& from, const Attribute* to) {
        const std::string_view item = old_values_[position].as_enumeration();
        const Attribute* word = user_word_for(from);
        const bool has_word = word != nullptr && is_set(*word);
        if (item == user_defined && has_word) return carry_user_word(position, *word, to);
        if (item != user_defined && has_item(to, item)) return keep(position, *to);
        if (item == user_defined || item == not_defined || item == undivided) return;
        if (word == nullptr || has_word || is_given_[word->index()]) {
            return lose(position, text::concat(entity_.name(), " has no such ", to != nullptr ? "item" : "attribute",
                                               has_word ? text::concat(", and ", word->name(), " is taken") : ""));
        }
        attributes_[word->index()].value = item;
        if (has_item(to, user_defined)) attributes_[to->index()].value = Input::enumeration(user_defined);
    }

    /// A word that is an item of the new entity becomes that, so that changing there and back restores the item.
    void carry_user_word(std::size_t position, const Attribute& word, const Attribute* to) {
        const std::optional<std::size_t> kept = attributes_[word.index()].kept_from;
        const std::string said = kept ? old_values_[*kept].if_string().value_or("") : "";
        if (said != user_defined && said == text::to_upper(said) && has_item(to, said)) {
            attributes_[to->index()].value = Input::enumeration(said);
            attributes_[word.index()].kept_from.reset();
        } else if (has_item(to, user_defined)) {
            keep(position, *to);
        }
    }

    void lose(std::size_t position, std::string_view cause) {
        const Attribute* from = old_attribute(position);
        const Value value = old_values_[position];
        std::string name = from != nullptr ? std::string(from->name()) : text::concat("value ", position + 1);
        ifc::for_each_target(value, [&](Instance target) {
            if (from != nullptr && knows_its_holder(target, *from))
                throw Refusal("its ", name, " would belong to nothing, since ", cause);
        });
        warnings_.add("lost-value", object_, text::concat(name, " is lost, since ", cause));
        lost_.push_back({std::move(name), to_part21(value)});
    }

    /// As a shape or a placement does, which may not be left over.
    static bool knows_its_holder(Instance target, const Attribute& attribute) {
        const Entity* entity = target.find_declaration();
        return entity != nullptr && std::ranges::any_of(entity->inverses(), [&](const Inverse& inverse) {
                   return &inverse.attribute().origin() == &attribute.origin();
               });
    }

    /// What the old entity already lacked stays as it is.
    void complete(const Attribute& attribute) {
        Input& value = attributes_[attribute.index()].value;
        if (attribute.is_derived()) value = Input::derived();
        if (is_set(attribute)) return;
        const Entity* former = foreign_entity_ != nullptr ? foreign_entity_ : object_.find_declaration();
        if (attribute.name() == "Name" && ifc::needs_name(entity_) && former != nullptr && !ifc::needs_name(*former)) {
            value = former->name();
        } else {
            const Attribute* before = former != nullptr ? former->find_attribute(attribute.name()) : nullptr;
            if (attribute.is_optional() || (before != nullptr && is_missing(*before))) return;
            const std::optional<Input> neutral = neutral_value(attribute);
            if (!neutral) throw Refusal("it has no ", attribute.name(), ", which is mandatory");
            value = *neutral;
            if (value.text() == not_defined) return;
        }
        warnings_.add(
            "made-up-value", object_,
            text::concat(attribute.name(), " is set to ", to_part21(value), ", since ", entity_.name(), " needs one"));
    }

    bool is_missing(const Attribute& before) const {
        return !before.is_optional() && !before.is_derived() &&
               (before.index() >= old_values_.size() || old_values_[before.index()].is_null());
    }

    Instance object_;
    const Entity& entity_;
    ifc::ObjectWarnings& warnings_;
    List old_values_;
    const Entity* foreign_entity_;
    std::vector<detail::NewAttribute> attributes_;
    std::vector<bool> is_given_;
    std::vector<LostValue> lost_;
};

}  // namespace

std::vector<LostValue> carry_over(Instance object, const Entity& entity, std::span<const NamedInput> given,
                                  ifc::ObjectWarnings& warnings) {
    return Carrier(object, entity, warnings).run(given);
}

}  // namespace ifcstep::reclassing
