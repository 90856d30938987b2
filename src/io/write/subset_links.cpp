#include "io/write/subset_links.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "part21/links.hpp"
#include "store/values/occurrences.hpp"

namespace ifcstep::io {
namespace {

using part21::Link;

class LinkChooser {
public:
    LinkChooser(const detail::Store& store, std::span<const detail::ShortSlot> slots)
        : store_(store), slots_(slots), anchor_count_(store.source.layout.anchors.size()) {
        const detail::Layout& layout = store.source.layout;
        links_.reserve(layout.anchors.size() + layout.references.size());
        for (const std::string_view statement : layout.anchors) links_.push_back(part21::parse_link(statement));
        for (const std::string_view statement : layout.references) links_.push_back(part21::parse_link(statement));
        is_kept_.resize(links_.size());
        for (std::size_t index = 0; index < links_.size(); ++index) {
            const Link& link = links_[index];
            if (index < anchor_count_) {
                anchors_by_name_[link.name].push_back(index);
            } else if (link.number) {
                references_by_number_[*link.number].push_back(index);
            }
        }
        find_broken_links();
    }

    LinkLines choose() && {
        for (const detail::Slot slot : slots_) {
            for (const Value value : detail::Access::instance(store_, slot).values())
                detail::for_each_occurrence_number(value, [&](Id number) { use(number); });
        }
        std::vector<std::size_t> anchors;
        for (std::size_t index = 0; index < anchor_count_; ++index) {
            if (belongs(links_[index].parts.front())) anchors.push_back(index);
        }
        keep(anchors);
        return kept_lines();
    }

    LinkLines choose_all_references() && {
        for (const auto& [number, references] : references_by_number_) keep(references);
        return kept_lines();
    }

private:
    LinkLines kept_lines() {
        keep_what_links_use();
        LinkLines lines;
        for (std::size_t index = 0; index < links_.size(); ++index) {
            if (!is_kept_[index]) continue;
            std::string& line = (index < anchor_count_ ? lines.anchors : lines.references).emplace_back();
            for_each_kept_part(links_[index], [&](const Link::Part& part) { line += part.text; });
            line += ';';
            for (const Id number : links_[index].parts.front().numbers) {
                const std::optional<detail::Slot> slot = store_.find(number);
                if (slot && !holds(number)) lines.left_out.push_back(detail::Access::instance(store_, *slot));
            }
        }
        return lines;
    }

    bool holds(Id id) const {
        const std::optional<detail::Slot> slot = store_.find(id);
        return slot && std::binary_search(slots_.begin(), slots_.end(), *slot);
    }

    /// Whether all that it names is there, also by way of other links.
    bool is_whole(const Link::Part& part) const {
        const auto is_there = [&](Id number) {
            return holds(number) || (references_by_number_.contains(number) && !broken_references_.contains(number));
        };
        const auto is_broken = [&](const std::string& anchor) { return broken_anchors_.contains(anchor); };
        return std::all_of(part.numbers.begin(), part.numbers.end(), is_there) &&
               std::none_of(part.local_anchors.begin(), part.local_anchors.end(), is_broken);
    }

    /// A link is broken if its value names an instance that is left out, or a broken link.
    void find_broken_links() {
        std::unordered_map<std::string, std::vector<std::size_t>> users_of_anchor;
        std::unordered_map<Id, std::vector<std::size_t>> users_of_number;
        std::vector<std::size_t> broken;
        for (std::size_t index = 0; index < links_.size(); ++index) {
            const Link::Part& value = links_[index].parts.front();
            if (!is_whole(value)) broken.push_back(index);
            for (const std::string& anchor : value.local_anchors) users_of_anchor[anchor].push_back(index);
            for (const Id number : value.numbers) users_of_number[number].push_back(index);
        }
        const auto break_too = [&](const auto& users) {
            if (users) broken.insert(broken.end(), users.mapped().begin(), users.mapped().end());
        };
        while (!broken.empty()) {
            const std::size_t index = broken.back();
            broken.pop_back();
            if (const Link& link = links_[index]; index < anchor_count_) {
                broken_anchors_.insert(link.name);
                break_too(users_of_anchor.extract(link.name));
            } else if (link.number) {
                broken_references_.insert(*link.number);
                break_too(users_of_number.extract(*link.number));
            }
        }
    }

    /// An anchor of a plain value belongs to the file as a whole, like the header.
    bool belongs(const Link::Part& value) const {
        if (value.numbers.empty()) return value.local_anchors.empty();
        return is_whole(value) && std::any_of(value.numbers.begin(), value.numbers.end(), [&](Id number) {
                   return holds(number) || used_references_.contains(number);
               });
    }

    /// An anchor does without a tag that names an instance which is left out.
    template <class Visit>
    void for_each_kept_part(const Link& link, const Visit& visit) const {
        for (const Link::Part& part : link.parts) {
            if (&part == &link.parts.front() || is_whole(part)) visit(part);
        }
    }

    void use(Id number) {
        const auto found = references_by_number_.find(number);
        if (found != references_by_number_.end() && used_references_.insert(number).second) keep(found->second);
    }

    void keep(const std::vector<std::size_t>& indices) {
        for (const std::size_t index : indices) {
            if (!is_kept_[index]) pending_.push_back(index);
            is_kept_[index] = true;
        }
    }

    void keep_what_links_use() {
        while (!pending_.empty()) {
            const Link& link = links_[pending_.back()];
            pending_.pop_back();
            for_each_kept_part(link, [&](const Link::Part& part) {
                for (const Id number : part.numbers) use(number);
                for (const std::string& name : part.local_anchors) {
                    if (const auto anchors = anchors_by_name_.extract(name)) keep(anchors.mapped());
                }
            });
        }
    }

    const detail::Store& store_;
    std::span<const detail::ShortSlot> slots_;
    /// The anchors come first.
    std::vector<Link> links_;
    std::size_t anchor_count_;
    std::vector<bool> is_kept_;
    /// Kept, but not yet looked into.
    std::vector<std::size_t> pending_;
    std::unordered_map<std::string, std::vector<std::size_t>> anchors_by_name_;
    std::unordered_map<Id, std::vector<std::size_t>> references_by_number_;
    /// What the broken links define.
    std::unordered_set<std::string> broken_anchors_;
    std::unordered_set<Id> broken_references_;
    std::unordered_set<Id> used_references_;
};

}  // namespace

LinkLines links_for(const detail::Store& store, std::span<const detail::ShortSlot> slots) {
    const detail::Layout& layout = store.source.layout;
    if (layout.anchors.empty() && layout.references.empty()) return {};
    return LinkChooser(store, slots).choose();
}

std::vector<Instance> instances_behind_references(const detail::Store& store) {
    return LinkChooser(store, {}).choose_all_references().left_out;
}

}  // namespace ifcstep::io
