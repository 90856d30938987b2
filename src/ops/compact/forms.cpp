#include "ops/compact/forms.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/in_order.hpp"
#include "ifc/entities.hpp"
#include "ops/compact/class_table.hpp"
#include "store/records/extent.hpp"
#include "store/records/stretches.hpp"
#include "store/values/equality.hpp"
#include "store/values/references.hpp"

namespace ifcstep::compacting {
namespace {

/// Compares and hashes values as `detail::equal` does, except that all references which do not dangle are alike.
class FormRules {
public:
    explicit FormRules(const Graph& graph) : graph_(graph), store_(graph.store()), sets_(store_.symbols.size()) {
        for (detail::Symbol symbol = 0; symbol < sets_.size(); ++symbol) {
            const Entity* entity = store_.binding(symbol).entity;
            for (const Attribute& attribute : entity != nullptr ? entity->attributes() : std::span<const Attribute>())
                sets_[symbol].push_back(ifc::is_unordered(&attribute.type()));
        }
    }

    std::uint64_t hash(ShortSlot slot, const detail::Record& record) const {
        std::uint64_t result = add_to_hash(0, record.symbol());
        std::size_t position = 0;
        for (const Value value : detail::Access::values(store_, record)) {
            result = is_plain_set(record, position++, value)
                         ? add_to_hash(result, detail::hash(value, {.unordered = true}))
                         : add_value(result, value, graph_[slot].has_dangling);
        }
        return result;
    }

    bool equal(ShortSlot one, ShortSlot other) const {
        const detail::Record left = store_.records.current(one);
        const detail::Record right = store_.records.current(other);
        if (left.symbol() != right.symbol() || graph_[one].has_dangling != graph_[other].has_dangling) return false;
        if (graph_.edges(one).empty() && text_after_id(left) == text_after_id(right)) return true;
        const List these = detail::Access::values(store_, left);
        const List those = detail::Access::values(store_, right);
        for (std::size_t position = 0; position < these.size(); ++position) {
            if (equal(these[position], those[position], graph_[one].has_dangling)) continue;
            if (!is_plain_set(left, position, these[position]) ||
                !detail::equal(these[position], those[position], {.unordered = true})) {
                return false;
            }
        }
        return true;
    }

private:
    bool dangles(const Value& reference) const { return !store_.find(detail::referenced_id(reference)); }

    std::string_view text_after_id(const detail::Record& record) const {
        const std::string_view text(record.text, detail::end_of_values(store_, record));
        return text.substr(text.find('='));
    }

    /// A set or a bag without references.
    bool is_plain_set(const detail::Record& record, std::size_t position, const Value& value) const {
        return value.is_list() && sets_[record.symbol()][position] &&
               !detail::any_reference(value, [](const Value&) { return true; });
    }

    std::uint64_t add_value(std::uint64_t hash, const Value& value, bool may_dangle) const {
        if (value.is_list()) {
            const List members = value.as_list();
            for (const Value member : members)
                hash = member.is_list() ? add_value(hash, member, may_dangle)
                                        : add_to_hash(hash, word_for(member, may_dangle));
            return add_to_hash(hash, members.size());
        }
        return add_to_hash(hash, word_for(value, may_dangle));
    }

    /// Of anything but a list.
    IFCSTEP_ALWAYS_INLINE std::uint64_t word_for(const Value& value, bool may_dangle) const {
        switch (value.kind()) {
            case Kind::null: return 0;
            case Kind::instance: return may_dangle && dangles(value) ? value.as_id() : 1;
            case Kind::integer: {
                const std::optional<std::int64_t> integer = value.if_integer();
                return integer ? static_cast<std::uint64_t>(*integer) : detail::hash(value);
            }
            case Kind::real: {
                // Adding zero turns -0 into 0. The bits that differ most must not be the highest.
                const double real = value.as_real() + 0.;
                return std::isnan(real) ? 0 : std::rotl(std::bit_cast<std::uint64_t>(real), 32);
            }
            case Kind::typed:
                return add_value(std::hash<std::string_view>()(value.as_typed().type_name), detail::inside(value),
                                 may_dangle);
            default: return detail::hash(value);
        }
    }

    bool equal(const Value& left, const Value& right, bool may_dangle) const {
        if (left.kind() != right.kind()) return false;
        if (left.is_null()) return true;
        if (left.is_instance()) return !may_dangle || (dangles(left) ? left.as_id() == right.as_id() : !dangles(right));
        if (left.is_typed()) {
            return left.as_typed().type_name == right.as_typed().type_name &&
                   equal(detail::inside(left), detail::inside(right), may_dangle);
        }
        if (!left.is_list()) return left.raw() == right.raw() || detail::equal(left, right);
        const List these = left.as_list();
        const List those = right.as_list();
        if (these.size() != those.size()) return false;
        if (detail::Access::is_packed(these) && left.raw() == right.raw()) return true;
        return std::equal(these.begin(), these.end(), those.begin(),
                          [&](const Value& one, const Value& other) { return equal(one, other, may_dangle); });
    }

    const Graph& graph_;
    const detail::Store& store_;
    /// By symbol and position: whether it is a set or a bag.
    std::vector<std::vector<bool>> sets_;
};

}  // namespace

Forms find_forms(const Graph& graph, ifc::StepCounter& steps) {
    const detail::Store& store = graph.store();
    const FormRules rules(graph);
    ClassTable table(graph.limit());
    Forms forms(graph.limit());
    const auto make = [&](std::size_t stretch, std::vector<HashedSlot>& items, unsigned) {
        items.clear();
        detail::for_each_in_stretch(store, stretch, [&](Instance instance, const detail::Record& record) {
            const auto slot = static_cast<ShortSlot>(instance.index());
            if (graph[slot].is_kept() && !graph[slot].is_pinned) items.push_back({slot, rules.hash(slot, record)});
        });
        table.classify(items, forms, [&](ShortSlot one, ShortSlot other) { return rules.equal(one, other); });
    };
    const std::size_t length = detail::stretch_length(store);
    const auto take = [&](std::size_t stretch, const std::vector<HashedSlot>&) {
        steps.count(std::min(length, graph.limit() - stretch * length));
    };
    io::make_in_order<std::vector<HashedSlot>>(detail::count_stretches(store), store.threads, make, take);
    return forms;
}

}  // namespace ifcstep::compacting
