// Copies of an entity and of what it refers to. Values go from model to model directly: without a schema's word,
// Python could not tell an enumeration item or a binary from a text, nor `*` from `$`.

#include <unordered_map>

#include "creation.hpp"
#include "document.hpp"
#include "names.hpp"

namespace ifcstep::python {
namespace {

bool holds_lengths(const Type* type) noexcept {
    while (type != nullptr && type->name() != "IfcLengthMeasure") type = type->base();
    return type != nullptr;
}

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
    throw Error(ErrorKind::refused, "cannot copy #" + std::to_string(original.id()) +
                                        ": it is a complex instance that no one entity can stand for");
}

class Copier {
public:
    Copier(Document& target, bool renews_guids, double length_factor) noexcept
        : target_(target), renews_guids_(renews_guids), length_factor_(length_factor) {}

    /// Finds what is to be copied, those referred to first. It does not recurse, for a chain can be any length.
    void plan(const Handle& root, nb::handle earlier_copy, nb::handle shares) {
        std::vector<std::pair<Instance, bool>> pending{{root.instance, false}};
        while (!pending.empty()) {
            const auto [original, is_ready] = pending.back();
            pending.pop_back();
            if (is_ready) originals_.push_back(original);
            if (!counterparts_.try_emplace(original).second) continue;
            if (const auto copy = find_copy(original, earlier_copy)) {
                counterparts_[original] = *copy;
            } else if (original != root.instance && !shares.is_none() &&
                       nb::bool_(shares(wrap(root.document(), original)))) {
                counterparts_[original] = original;
            } else {
                pending.emplace_back(original, true);
                const std::vector<Instance> references = original.references();
                for (auto each = references.rbegin(); each != references.rend(); ++each)
                    pending.emplace_back(*each, false);
            }
        }
    }

    /// Makes the copies as one transaction, and gives the root's.
    Instance copy(Instance root, std::optional<Id> id) {
        Model& model = target_.edit();
        is_within_model_ = &model == &root.model();
        Transaction step = model.transaction();
        std::vector<Instance> in_cycles;
        for (const Instance original : originals_) {
            met_cycle_ = false;
            const std::vector<Input> values = values_for(original);
            counterparts_[original] = create_with_id(model, original == root ? id : std::nullopt, entity_name(original),
                                                     values, Check::syntax);
            if (met_cycle_) in_cycles.push_back(original);
        }
        for (const Instance original : in_cycles) close_cycles(original);
        step.commit();
        return counterparts_[root];
    }

    /// From the ids of the originals to those of their new copies.
    nb::dict new_ids() const {
        nb::dict ids;
        for (const Instance original : originals_) ids[nb::int_(original.id())] = counterparts_.at(original).id();
        return ids;
    }

private:
    std::optional<Instance> find_copy(Instance original, nb::handle earlier_copy) const {
        const auto id = nb::cast<std::optional<Id>>(earlier_copy(original.id()));
        return id ? target_.model().find(*id) : std::nullopt;
    }

    void close_cycles(Instance original) {
        const std::vector<Input> values = values_for(original);
        for (std::size_t position = 0; position < values.size(); ++position) {
            if (values[position].kind() != Kind::null)
                counterparts_[original].set(position, values[position], Check::syntax);
        }
    }

    std::vector<Input> values_for(Instance original) {
        std::vector<Input> values(original.size());
        for (std::size_t position = 0; position < original.size(); ++position) {
            const Attribute* attribute = original.attribute_at(position);
            // Left unset, one is generated.
            if (renews_guids_ && attribute != nullptr && attribute->name() == "GlobalId") continue;
            const std::size_t place = position_in_copy(original, position);
            if (place >= values.size()) values.resize(place + 1);
            values[place] = convert(original[position], attribute != nullptr ? &attribute->type() : nullptr,
                                    original.model().find_schema());
        }
        return values;
    }

    Input convert(const Value& value, const Type* type, const Schema* schema) {
        if (value.is_instance()) return reference(value);
        if (value.is_typed()) {
            const auto [name, inner] = value.as_typed();
            return Input::typed(name, convert(inner, schema != nullptr ? schema->find_type(name) : nullptr, schema));
        }
        if (value.is_list()) {
            std::vector<Input> members;
            members.reserve(value.as_list().size());
            for (const Value member : value.as_list()) {
                if (!is_left_behind(member)) members.push_back(convert(member, type, schema));
            }
            return Input::list(std::move(members));
        }
        const bool is_number = value.is_real() || value.is_integer();
        if (length_factor_ != 1 && is_number && holds_lengths(type)) return value.as_real() * length_factor_;
        return value;
    }

    Input reference(const Value& value) {
        if (is_left_behind(value)) return {};
        const auto known = counterparts_.find(value.if_instance().value_or(Instance()));
        if (known == counterparts_.end()) return value;
        if (known->second != Instance()) return known->second;
        met_cycle_ = true;
        return {};
    }

    /// In another model, the id of a dangling reference could mean something.
    bool is_left_behind(const Value& value) const {
        return !is_within_model_ && value.is_instance() && !value.if_instance();
    }

    Document& target_;
    bool renews_guids_;
    double length_factor_;
    std::vector<Instance> originals_;
    /// What stands for each instance in the copies: its copy, itself if it is shared, or nothing as yet.
    std::unordered_map<Instance, Instance> counterparts_;
    bool is_within_model_ = false;
    bool met_cycle_ = false;
};

/// `earlier_copy` takes an original's id and gives its copy's, or None. What `shares` chooses is not copied.
nb::tuple copy_entity(Document& target, const Handle& root, nb::handle earlier_copy, nb::handle shares,
                      bool renews_guids, double length_factor, std::optional<Id> id) {
    Copier copier(target, renews_guids, length_factor);
    copier.plan(root, earlier_copy, shares);
    const Instance copy = copier.copy(root.instance, id);
    return nb::make_tuple(wrap(target, copy), copier.new_ids());
}

}  // namespace

void bind_copying(nb::module_& module) {
    module.def("copy", &copy_entity, needed, needed, nb::arg("earlier_copy"), nb::arg("shares") = nb::none(),
               nb::arg("renews_guids") = false, nb::arg("length_factor") = 1.0, nb::arg("id") = nb::none());
}

}  // namespace ifcstep::python
