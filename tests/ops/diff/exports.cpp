#include "exports.hpp"

#include <ifcstep/guid.hpp>
#include <ifcstep/print.hpp>

#include <algorithm>
#include <numeric>
#include <stdexcept>
#include <unordered_set>

#include "support/models.hpp"
#include "support/random.hpp"

namespace ifcstep::test {
namespace {

template <class Item>
void shuffle_items(std::vector<Item>& items, Random& random) {
    for (std::size_t size = items.size(); size > 1; --size) std::swap(items[size - 1], items[random.below(size)]);
}

bool has_fleeting_global_id(Instance instance) {
    return instance.is_a("IfcRelationship") || instance.is_a("IfcPropertyDefinition");
}

bool is_placing(Instance instance) {
    return instance.is_a("IfcCartesianPoint") || instance.is_a("IfcDirection") || instance.is_a("IfcPlacement");
}

class Exporter {
public:
    Exporter(const Model& model, const ExportOptions& options)
        : options_(options), random_(options.seed), new_ids_(model.index_limit()) {
        std::iota(new_ids_.begin(), new_ids_.end(), 2);
        shuffle_items(new_ids_, random_);
        for (const Instance instance : model) write(instance, new_ids_[instance.index()]);
    }

    std::string data() {
        shuffle_items(records_, random_);
        std::string text;
        for (const std::string& record : records_) text += record;
        return text;
    }

private:
    void write(Instance instance, Id id) {
        std::string record = '#' + std::to_string(id) + '=' + std::string(instance.type_name()) + '(';
        for (std::size_t position = 0; position < instance.size(); ++position) {
            const Attribute* attribute = instance.attribute_at(position);
            if (position > 0) record += ',';
            record += position == 0 && has_fleeting_global_id(instance)
                          ? '\'' + guid::make() + '\''
                          : text_of(instance[position], attribute != nullptr ? &attribute->type() : nullptr, instance);
        }
        records_.push_back(record + ");\n");
    }

    std::string text_of(const Value& value, const Type* type, Instance holder) {
        if (value.is_instance()) return '#' + std::to_string(id_for(value.if_instance()));
        if (value.is_typed()) {
            return std::string(value.as_typed().type_name) + '(' + text_of(value.as_typed().value, nullptr, holder) +
                   ')';
        }
        if (value.is_real() && options_.rounding > 0) {
            const double share = (static_cast<double>(random_.below(2000)) - 999.5) / 1000;
            const double real = value.as_real();
            return to_part21(
                Input(real + share * (holder.is_a("IfcCartesianPoint") ? options_.rounding : real * 1e-14)));
        }
        if (!value.is_list()) return std::string(value.raw());
        std::vector<std::string> members;
        for (const Value member : value.as_list()) members.push_back(text_of(member, nullptr, holder));
        if (type != nullptr && type->resolved().aggregate_kind() == AggregateKind::set) shuffle_items(members, random_);
        std::string text = "(";
        for (const std::string& member : members) text += (&member == members.data() ? "" : ",") + member;
        return text + ')';
    }

    Id id_for(std::optional<Instance> target) {
        if (!target) return 1;
        if (!options_.copies || !is_placing(*target)) return new_ids_[target->index()];
        const Id id = new_ids_.size() + 2 + copies_++;
        write(*target, id);
        return id;
    }

    ExportOptions options_;
    Random random_;
    std::vector<Id> new_ids_;
    std::size_t copies_ = 0;
    std::vector<std::string> records_;
};

std::optional<Input> another_item(const Value& value, const Type* type) {
    if (const std::optional<bool> truth = value.if_boolean()) return Input(!*truth);
    if (type == nullptr) return std::nullopt;
    for (const std::string& item : type->resolved().items()) {
        if (item != value.as_enumeration()) return Input::enumeration(item);
    }
    return std::nullopt;
}

/// Leaving one of these out may come to the same: the default axes, the origin, the project's unit.
bool may_be_implied(Instance target) {
    return is_placing(target) || target.is_a("IfcObjectPlacement") || target.is_a("IfcNamedUnit") ||
           target.is_a("IfcDerivedUnit") || target.is_a("IfcMonetaryUnit");
}

std::optional<Input> another_value(const Value& value, const Type* type, Random& random) {
    switch (value.kind()) {
        case Kind::null:
            return type != nullptr && type->resolved().kind() == TypeKind::string ? std::optional(Input("new"))
                                                                                  : std::nullopt;
        case Kind::integer: return Input(value.as_integer() + 1);
        case Kind::real: return Input(value.as_real() + 0.01 * std::abs(value.as_real()) + 2);
        case Kind::string: return Input(value.as_string() + 'x');
        case Kind::enumeration: return another_item(value, type);
        case Kind::instance: {
            const std::optional<Instance> target = value.if_instance();
            return target && !may_be_implied(*target) ? std::optional(Input()) : std::nullopt;
        }
        case Kind::typed: {
            const std::optional<Input> inner = another_value(value.as_typed().value, nullptr, random);
            return inner ? std::optional(Input::typed(value.as_typed().type_name, *inner)) : std::nullopt;
        }
        case Kind::list: {
            std::vector<Input> members(value.as_list().begin(), value.as_list().end());
            if (members.empty()) return std::nullopt;
            const std::size_t index = random.below(members.size());
            if (value.as_list()[index].is_instance()) {
                members.erase(members.begin() + static_cast<std::ptrdiff_t>(index));
            } else if (const std::optional<Input> member = another_value(value.as_list()[index], nullptr, random)) {
                members[index] = *member;
            } else {
                return std::nullopt;
            }
            return Input::list(std::move(members));
        }
        default: return std::nullopt;
    }
}

}  // namespace

std::string names_in(const std::vector<ChangedInstance>& changes) {
    std::string text;
    for (const ChangedInstance& change : changes) {
        text += (text.empty() ? "" : "; ") + std::to_string(change.before.id()) + ':';
        for (const Difference& difference : change.differences) text += ' ' + difference.name;
    }
    return text;
}

Model exported(const Model& model, const ExportOptions& options) {
    return model_of(Exporter(model, options).data(), model.schema_name());
}

Model replaced(const Model& model, Replacements replacements) {
    std::string text = model.to_string();
    for (const auto& [old_text, new_text] : replacements) {
        const std::size_t at = text.find(old_text);
        if (at == std::string::npos) throw std::logic_error("the model has no " + std::string(old_text));
        text.replace(at, old_text.size(), new_text);
    }
    return parse(text);
}

std::string export_diff(const Model& before, const Model& after) {
    const Model other = exported(after);
    const Diff found = diff(before, other, {.matching = Matching::global_id});
    return names_in(found.changed) + (found.added.empty() ? "" : '+' + std::to_string(found.added.size())) +
           (found.removed.empty() ? "" : '-' + std::to_string(found.removed.size()));
}

bool change_value(Instance instance, std::size_t position, std::uint64_t seed) {
    const Attribute* attribute = instance.attribute_at(position);
    if (attribute == nullptr || attribute->name() == "OwnerHistory") return false;
    if (position == 0 && has_fleeting_global_id(instance)) return false;
    Random random(seed);
    std::optional<Input> value = another_value(instance[position], &attribute->type(), random);
    if (instance.is_a("IfcDirection")) {
        // Making one ratio larger may only make it longer.
        value = instance[0].as_list().size() == 2 ? Input({0.31, 0.47}) : Input({0.31, 0.47, 0.83});
    }
    if (value) instance.set(position, *value, Check::syntax);
    return value.has_value();
}

std::vector<Instance> instances_that_count(const Model& model) {
    std::unordered_set<Instance> bookkeeping;
    for (std::vector<Instance> pending = model.by_type("IfcOwnerHistory"); !pending.empty();) {
        const Instance instance = pending.back();
        pending.pop_back();
        if (!bookkeeping.insert(instance).second) continue;
        for (const Instance target : instance.references()) pending.push_back(target);
    }
    std::vector<Instance> instances(model.begin(), model.end());
    std::erase_if(instances, [&](Instance instance) { return bookkeeping.contains(instance); });
    return instances;
}

}  // namespace ifcstep::test
