#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "express/eval/evaluator.hpp"

namespace ifcstep::validation {
namespace {

constexpr std::size_t long_aggregate = 64;

}  // namespace

const Member& Evaluator::look_up(const Layout& layout, std::size_t selector) {
    if (layout.number >= members_.size()) members_.resize(layout.number + 1);
    std::vector<Member>& members = members_[layout.number];
    if (selector >= members.size()) members.resize(selector + 1);
    if (members[selector].source == Member::Source::not_looked_up)
        members[selector] = find_member(layout, program_->selectors[selector], program_);
    return members[selector];
}

Datum Evaluator::select(const Node& node) {
    const Datum owner = evaluate(node.operands[0]);
    const Layout* layout = layout_of(population_, owner);
    if (layout == nullptr) return {};
    // A copy, since a derivation may look further members up.
    const Member member = look_up(*layout, node.slot);
    return read(owner, member);
}

Datum Evaluator::group(const Node& node) {
    const Datum whole = evaluate(node.operands[0]);
    return has_type(population_, whole, node.entity->type()) ? whole : Datum();
}

Datum Evaluator::read(const Datum& owner, const Member& member) {
    switch (member.source) {
        case Member::Source::slot: return read_shared_slot(owner, member.slot);
        case Member::Source::derivation: return derive(owner, *member.routine);
        case Member::Source::inverse: return read_inverse(owner, *member.inverse);
        default: return {};
    }
}

Datum Evaluator::read_slot(const Datum& owner, std::size_t slot) const {
    if (owner.kind() == Datum::Kind::built) return owner.built().values[slot];
    const List values = population_.instance(owner.index()).values();
    if (slot >= values.size()) return {};
    return Datum::read(population_, values[slot], &population_.layout(owner.index()).slots[slot].attribute().type());
}

/// A long aggregate is read once, so that `x IN list` in a loop does not index the list at each turn.
Datum Evaluator::read_shared_slot(const Datum& owner, std::size_t slot) {
    Datum value = read_slot(owner, slot);
    if (!value.is_aggregate() || value.aggregate().size() < long_aggregate || owner.kind() != Datum::Kind::instance)
        return value;
    return long_aggregates_.try_emplace({owner.index(), slot}, std::move(value)).first->second;
}

Datum Evaluator::read_inverse(const Datum& owner, const Inverse& inverse) {
    Aggregate users(inverse.aggregate_kind());
    if (owner.kind() == Datum::Kind::instance)
        population_.for_each_user(owner.index(), inverse,
                                  [&](std::size_t user) { users.append(Datum::of_instance(user)); });
    budget_.spend(users.size());
    if (inverse.aggregate_kind()) return Datum::of(std::move(users));
    return users.size() != 0 ? users[0] : Datum();
}

Datum Evaluator::extent(const Entity& entity) {
    Datum& known = extents_[&entity];
    if (known.exists()) return known;
    Aggregate members(AggregateKind::set);
    for (const std::size_t index : population_.extent(entity)) members.append(Datum::of_instance(index));
    return known = Datum::of(std::move(members));
}

Datum Evaluator::used_in(const Datum& target, std::string_view role) {
    Aggregate users(AggregateKind::bag);
    const auto add = [&](std::size_t user) { users.append(Datum::of_instance(user)); };
    if (layout_of(population_, target) == nullptr || target.kind() == Datum::Kind::built)
        return Datum::of(std::move(users));

    budget_.spend(population_.uses(target.index()).size());
    if (role.empty()) {
        const Use* last = nullptr;
        for (const Use& use : population_.uses(target.index())) {
            if (last == nullptr || last->source != use.source || last->attribute != use.attribute) add(use.source);
            last = &use;
        }
    } else if (const std::optional<express::Role> found = express::find_role(population_.schema(), role)) {
        population_.for_each_user(target.index(), *found, true, add);
    }
    return Datum::of(std::move(users));
}

Datum Evaluator::roles_of(const Datum& target) {
    Aggregate roles(AggregateKind::set);
    if (target.kind() != Datum::Kind::instance) return Datum::of(std::move(roles));
    budget_.spend(population_.uses(target.index()).size());
    for (const Use& use : population_.uses(target.index())) {
        Datum role = Datum::owning(Datum::Kind::type_name,
                                   text::concat(population_.schema().name(), '.', use.attribute->owner().keyword(), '.',
                                                text::to_upper(use.attribute->name())));
        if (!roles.find(role, budget_)) roles.append(std::move(role));
    }
    return Datum::of(std::move(roles));
}

Datum Evaluator::construct(const Node& node) {
    const bool partial = node.operands.size() != node.entity->attributes().size();
    const Layout*& layout = constructed_[{node.entity, partial}];
    if (layout == nullptr) layout = &population_.layouts().find(node.entity->keyword(), partial);
    Built built(*layout);
    built.values.reserve(node.operands.size());
    for (const Node& argument : node.operands) built.values.push_back(evaluate(argument));
    return Datum::of(std::move(built));
}

Datum Evaluator::combine(const Datum& left, const Datum& right) {
    if (!left.exists() || !right.exists()) return {};
    const Built first = copy_of(left);
    const Built second = copy_of(right);
    const Layout*& layout = combined_[{first.layout, second.layout}];
    if (layout == nullptr) {
        std::string parts;
        for (const Entity& entity : population_.schema().entities())
            if (first.layout->is_a(entity) || second.layout->is_a(entity))
                parts += text::concat(parts.empty() ? "" : "+", entity.keyword());
        layout = &population_.layouts().find(parts, true);
    }
    Built whole(*layout);
    whole.values.resize(layout->slots.size());
    for (const Built* part : {&first, &second})
        for (std::size_t i = 0; i < part->values.size(); ++i)
            whole.values[*layout->find_slot(part->layout->slots[i].origin())] = part->values[i];
    return Datum::of(std::move(whole));
}

Built Evaluator::copy_of(const Datum& entity) const {
    if (entity.kind() != Datum::Kind::instance) return entity.built();
    Built copy(population_.layout(entity.index()));
    for (std::size_t slot = 0; slot < copy.layout->slots.size(); ++slot) copy.values.push_back(read_slot(entity, slot));
    return copy;
}

}  // namespace ifcstep::validation
