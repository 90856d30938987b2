#include "ops/compact/forms.hpp"

#include <algorithm>

#include "base/in_order.hpp"
#include "ifc/entities.hpp"
#include "ops/compact/class_table.hpp"
#include "store/records/stretches.hpp"
#include "store/values/equality.hpp"
#include "store/values/references.hpp"

namespace ifcstep::compacting {
namespace {

/// Compares and hashes values as `detail::equal` does, except that all references which do not dangle are alike.
class FormRules {
public:
    explicit FormRules(const detail::Store& store) : store_(store) {}

    std::uint64_t hash(const detail::Record& record) const {
        std::uint64_t result = record.symbol();
        const List values = detail::Access::values(store_, record);
        for (std::size_t position = 0; position < values.size(); ++position) {
            const Value value = values[position];
            result = detail::mix(
                result, is_plain_set(record, position, value) ? detail::hash(value, {.unordered = true}) : hash(value));
        }
        return result;
    }

    bool equal(const detail::Record& left, const detail::Record& right) const {
        if (left.symbol() != right.symbol()) return false;
        const List these = detail::Access::values(store_, left);
        const List those = detail::Access::values(store_, right);
        for (std::size_t position = 0; position < these.size(); ++position) {
            if (equal(these[position], those[position])) continue;
            if (!is_plain_set(left, position, these[position]) ||
                !detail::equal(these[position], those[position], {.unordered = true})) {
                return false;
            }
        }
        return true;
    }

private:
    bool is_edge(const Value& value) const { return value.is_instance() && store_.find(detail::referenced_id(value)); }

    /// A set or a bag without references.
    bool is_plain_set(const detail::Record& record, std::size_t position, const Value& value) const {
        return value.is_list() &&
               ifc::is_unordered(&store_.binding(record.symbol()).entity->attributes()[position].type()) &&
               !detail::any_reference(value, [](const Value&) { return true; });
    }

    std::uint64_t hash(const Value& value) const {
        if (value.is_null()) return 0;
        if (is_edge(value)) return 1;
        if (value.is_typed())
            return detail::mix(std::hash<std::string_view>()(value.as_typed().type_name), hash(detail::inside(value)));
        if (!value.is_list()) return detail::hash(value);
        std::uint64_t result = 2;
        for (const Value member : value.as_list()) result = detail::mix(result, hash(member));
        return result;
    }

    bool equal(const Value& left, const Value& right) const {
        if (left.kind() != right.kind()) return false;
        if (left.is_null()) return true;
        if (left.is_instance()) return is_edge(left) ? is_edge(right) : left.as_id() == right.as_id();
        if (left.is_typed()) {
            return left.as_typed().type_name == right.as_typed().type_name &&
                   equal(detail::inside(left), detail::inside(right));
        }
        if (!left.is_list()) return left.raw() == right.raw() || detail::equal(left, right);
        const List these = left.as_list();
        const List those = right.as_list();
        if (these.size() != those.size()) return false;
        if (detail::Access::is_packed(these) && left.raw() == right.raw()) return true;
        return std::equal(these.begin(), these.end(), those.begin(),
                          [&](const Value& one, const Value& other) { return equal(one, other); });
    }

    const detail::Store& store_;
};

}  // namespace

std::vector<ShortSlot> find_forms(const Graph& graph, ifc::StepCounter& steps) {
    const detail::Store& store = graph.store();
    const FormRules rules(store);
    ClassTable table(graph.limit());
    std::vector<ShortSlot> forms(graph.limit());
    const auto make = [&](std::size_t stretch, char&, unsigned) {
        detail::for_each_in_stretch(store, stretch, [&](Instance instance, const detail::Record& record) {
            const auto slot = static_cast<ShortSlot>(instance.index());
            if (!graph[slot].is_kept() || graph[slot].is_pinned) return;
            forms[slot] = table.class_of(slot, rules.hash(record), [&](ShortSlot other) {
                return rules.equal(record, store.records.current(other));
            });
        });
    };
    const auto take = [&](std::size_t, char) { steps.count(detail::stretch_length(store)); };
    io::make_in_order<char>(detail::count_stretches(store), store.threads, make, take);
    return forms;
}

}  // namespace ifcstep::compacting
