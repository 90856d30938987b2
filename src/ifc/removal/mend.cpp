#include "ifc/removal/mend.hpp"

#include <ifcstep/model.hpp>

#include "base/text/concat.hpp"
#include "ifc/editing.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {
namespace {

/// What is left of a value.
struct Remains {
    enum class State { sound, vanished, too_short };

    State state = State::sound;
    Input value{};
};

std::optional<Instance> first_gone(const Value& value, const Marks<bool>& gone) {
    const Value inner = value.unwrapped();
    if (inner.is_instance()) {
        const auto instance = inner.if_instance();
        return instance && gone[*instance] ? instance : std::nullopt;
    }
    for (const Value member : inner.if_list().value_or(List())) {
        if (const auto instance = first_gone(member, gone)) return instance;
    }
    return std::nullopt;
}

class Pruner {
public:
    Pruner(Instance owner, const Marks<bool>& gone) : schema_(owner.model().find_schema()), gone_(gone) {}

    /// `type` is null where the schema does not know it.
    Remains prune(const Value& value, const Type* type) const {
        if (value.is_list()) return prune_list(value.as_list(), type ? &type->resolved() : nullptr);
        if (!first_gone(value, gone_)) return {.value = value};
        if (!value.is_typed()) return {Remains::State::vanished};
        const Typed typed = value.as_typed();
        Remains inner = prune(typed.value, schema_ ? schema_->find_type(typed.type_name) : nullptr);
        inner.value = Input::typed(typed.type_name, std::move(inner.value));
        return inner;
    }

private:
    Remains prune_list(const List& list, const Type* type) const {
        if (type && type->kind() != TypeKind::aggregate) type = nullptr;
        std::vector<Input> members;
        for (const Value member : list) {
            Remains remains = prune(member, type ? type->base() : nullptr);
            if (remains.state == Remains::State::too_short) return remains;
            if (remains.state == Remains::State::sound) {
                members.push_back(std::move(remains.value));
            } else if (type && type->has_optional_members()) {
                members.emplace_back();
            }
        }
        const std::size_t fewest = type ? type->min_size() : 1;
        if (members.size() == list.size() || members.size() >= fewest)
            return {.value = Input::list(std::move(members))};
        return {members.empty() ? Remains::State::vanished : Remains::State::too_short};
    }

    const Schema* schema_;
    const Marks<bool>& gone_;
};

[[noreturn]] void refuse_removal(Instance removed, Instance referrer, std::size_t position) {
    const Attribute* attribute = referrer.attribute_at(position);
    const std::string need =
        attribute ? text::concat(" needs it for its ", attribute->name())
                  : text::concat(" may need it for its attribute ", position + 1, ", which the schema does not know");
    refuse(text::concat("cannot remove ", detail::describe(removed), ": ", detail::describe(referrer), need));
}

}  // namespace

bool loses_side(Instance relationship, const Marks<bool>& gone) {
    const Pruner pruner(relationship, gone);
    for (std::size_t position = 0; position < relationship.size(); ++position) {
        if (!first_gone(relationship[position], gone)) continue;
        const Attribute* attribute = relationship.attribute_at(position);
        if (!attribute || attribute->name() == "OwnerHistory") continue;
        const bool is_needed = !attribute->is_optional() || attribute->name().starts_with("Relat");
        if (is_needed && pruner.prune(relationship[position], &attribute->type()).state != Remains::State::sound) {
            return true;
        }
    }
    return false;
}

void mend(Instance instance, const Marks<bool>& gone) {
    const Pruner pruner(instance, gone);
    for (std::size_t position = 0; position < instance.size(); ++position) {
        const auto removed = first_gone(instance[position], gone);
        if (!removed) continue;
        const Attribute* attribute = instance.attribute_at(position);
        const Remains remains = pruner.prune(instance[position], attribute ? &attribute->type() : nullptr);
        if (remains.state == Remains::State::sound) {
            instance.set(position, remains.value, Check::syntax);
        } else if (attribute && attribute->is_derived()) {
            instance.set(position, Input::derived(), Check::syntax);
        } else if (attribute && attribute->is_optional() && remains.state == Remains::State::vanished) {
            instance.set(position, Input(), Check::syntax);
        } else {
            refuse_removal(*removed, instance, position);
        }
    }
}

}  // namespace ifcstep::ifc
