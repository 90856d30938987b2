#include "ops/split/remainder.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "base/text/concat.hpp"
#include "ifc/entities.hpp"
#include "ifc/ownership/closure/companions.hpp"
#include "ifc/ownership/ownership.hpp"
#include "ifc/report_entries.hpp"
#include "ifc/step_counter.hpp"
#include "ops/split/grouping.hpp"
#include "store/records/external.hpp"

namespace ifcstep::splitting {
namespace {

template <class Test>
bool names_any(Instance holder, const Test& test) {
    const List values = holder.values();
    return std::any_of(values.begin(), values.end(), [&](const Value& value) { return ifc::any_target(value, test); });
}

class RemainderSearch {
public:
    RemainderSearch(const Model& model, const Coverage& covered, const ifc::ClosureOptions& options)
        : model_(model), covered_(covered), options_(options) {}

    /// Each step chooses more, and what that brings along mostly leaves nothing for the next.
    Remainder run(Report& report) && {
        list_open_instances();
        choose_unused();
        do {
            update(rest_);
            update(links_);
        } while (choose_missing_links() || choose_leftovers());
        warn_of_dangling_references(report);
        return {std::move(rest_.part), std::move(links_.part)};
    }

private:
    struct Draft {
        ExtraPart part{};
        std::optional<Coverage> coverage{};
        bool has_grown = false;

        void choose(Instance instance) {
            part.chosen.push_back(instance);
            has_grown = true;
        }
    };

    template <class Test>
    bool in_any_part(const Test& test) const {
        return test(covered_) || (rest_.coverage && test(*rest_.coverage)) ||
               (links_.coverage && test(*links_.coverage));
    }
    bool is_held(Instance instance) const {
        return in_any_part([&](const Coverage& each) { return each.holds(instance); });
    }
    bool is_held_whole(Instance instance) const {
        return in_any_part([&](const Coverage& each) { return each.holds_whole(instance); });
    }

    void list_open_instances() {
        for (const Instance instance : model_) {
            if (!covered_.holds_whole(instance) || covered_.is_trimmed(instance)) open_.push_back(instance);
        }
    }

    void update(Draft& draft) const {
        if (!std::exchange(draft.has_grown, false)) return;
        std::vector<Instance>& chosen = draft.part.chosen;
        std::ranges::sort(chosen, {}, &Instance::index);
        chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
        draft.part.extracted = extracting::find_extracted(model_, chosen, options_);
        draft.coverage.emplace(model_).add(draft.part.extracted->closure);
    }

    /// The objects that are in no part, and what hangs on nothing.
    void choose_unused() {
        const auto is_object = [&](Instance instance) { return ownership_.is_object(instance); };
        for (const Instance instance : open_) {
            steps_.count();
            if (covered_.holds(instance)) continue;
            const bool is_unused = is_object(instance) ? !is_relationship(instance)
                                                       : store_.referrers().count(instance.index()) == 0 &&
                                                             !names_any(instance, is_object);
            if (is_unused) rest_.choose(instance);
        }
    }

    bool choose_missing_links() {
        for (const Instance holder : open_) {
            steps_.count();
            if (is_held_whole(holder) || (!is_held(holder) && !is_relationship(holder))) continue;
            const std::vector<Instance> wanted = is_held(holder) ? ends_of_missing_links(holder) : with_ends(holder);
            const bool joins_parts = std::ranges::any_of(
                wanted, [&](Instance end) { return covered_.holds(end) && is_product(end) && !is_outer_place(end); });
            for (const Instance each : wanted) (joins_parts ? links_ : rest_).choose(each);
        }
        return rest_.has_grown || links_.has_grown;
    }

    std::vector<Instance> with_ends(Instance holder) const {
        std::vector<Instance> all{holder};
        for (const Value value : holder.values()) {
            ifc::for_each_target(value, [&](Instance target) {
                if (ownership_.is_object(target)) all.push_back(target);
            });
        }
        return all;
    }

    /// A storey may refer to thousands of elements and lack one link, so the holder is chosen only as a last resort:
    /// it brings all that it names.
    std::vector<Instance> ends_of_missing_links(Instance holder) {
        std::vector<Instance> ends;
        bool needs_all = false;
        for (std::size_t position = 0; position < holder.size(); ++position) {
            const bool is_list = holder[position].is_list();
            const Attribute* attribute = holder.attribute_at(position);
            needs_all = needs_all || (is_list && attribute != nullptr && !ifc::is_unordered(&attribute->type()) &&
                                      ownership_[holder].side_opposite(position) != nullptr);
            ifc::for_each_target(holder[position], [&](Instance target) {
                if (in_any_part([&](const Coverage& each) { return each.holds_link(holder, target); })) return;
                ends.push_back(target);
                needs_all = needs_all || !is_list;
            });
        }
        if (needs_all || (!ends.empty() && !tried_.insert(holder).second)) return with_ends(holder);
        if (ends.empty()) return {};
        for (const Attribute* side : {ownership_[holder].from_side, ownership_[holder].to_side}) {
            if (const auto end = side != nullptr ? ifc::value_of(holder, *side).if_instance() : std::nullopt)
                ends.push_back(*end);
        }
        return ends;
    }

    bool choose_leftovers() {
        for (const Instance instance : open_) {
            if (!is_held(instance)) rest_.choose(instance);
        }
        return rest_.has_grown;
    }

    void warn_of_dangling_references(Report& report) const {
        for (const Instance holder : open_) {
            if (!in_any_part([&](const Coverage& each) { return each.is_trimmed(holder); })) continue;
            for (std::size_t position = 0; position < holder.size(); ++position) {
                if (!ifc::is_weak(holder, ownership_[holder], position)) continue;
                detail::for_each_reference(holder[position], [&](const Value& reference) {
                    if (reference.if_instance() || detail::is_defined_elsewhere(model_, reference.as_id())) return;
                    report.warnings.push_back(ifc::entry_about(
                        holder, "dangling-reference",
                        text::concat("no longer lists #", reference.as_id(), ", which the model lacks")));
                });
            }
        }
    }

    const Model& model_;
    const detail::Store& store_ = detail::Access::store(model_);
    const ifc::Ownership& ownership_ = ifc::Ownership::of(model_);
    const Coverage& covered_;
    const ifc::ClosureOptions& options_;
    ifc::StepCounter steps_{options_.progress};
    /// Those that no part holds, or that one has trimmed. In file order.
    std::vector<Instance> open_;
    /// The holders whose missing ends have been chosen.
    std::unordered_set<Instance> tried_;
    Draft rest_;
    Draft links_;
};

}  // namespace

Remainder find_remainder(const Model& model, const Coverage& covered, const ifc::ClosureOptions& options,
                         Report& report) {
    return RemainderSearch(model, covered, options).run(report);
}

}  // namespace ifcstep::splitting
