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
    explicit LinkChooser(const detail::Layout& layout) : anchor_count_(layout.anchors.size()) {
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
    }

    LinkLines choose(std::span<const Instance> instances) {
        for (const Instance instance : instances) {
            ids_.insert(instance.id());
            for (const Value value : instance.values())
                detail::for_each_occurrence_number(value, [&](Id number) { use(number); });
        }
        std::vector<std::size_t> anchors;
        for (std::size_t index = 0; index < anchor_count_; ++index) {
            if (belongs(links_[index].parts.front())) anchors.push_back(index);
        }
        keep(anchors);
        keep_what_links_use();

        LinkLines lines;
        for (std::size_t index = 0; index < links_.size(); ++index) {
            if (!is_kept_[index]) continue;
            std::string& line = (index < anchor_count_ ? lines.anchors : lines.references).emplace_back();
            for_each_kept_part(links_[index], [&](const Link::Part& part) { line += part.text; });
            line += ';';
        }
        return lines;
    }

private:
    bool is_whole(const Link::Part& part) const {
        return std::all_of(part.numbers.begin(), part.numbers.end(),
                           [&](Id number) { return ids_.contains(number) || references_by_number_.contains(number); });
    }

    /// An anchor of a plain value belongs to the file as a whole, like the header.
    bool belongs(const Link::Part& value) const {
        if (value.numbers.empty()) return value.local_anchors.empty();
        return is_whole(value) && std::any_of(value.numbers.begin(), value.numbers.end(), [&](Id number) {
                   return ids_.contains(number) || used_references_.contains(number);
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

    /// The anchors come first.
    std::vector<Link> links_;
    std::size_t anchor_count_;
    std::vector<bool> is_kept_;
    /// Kept, but not yet looked into.
    std::vector<std::size_t> pending_;
    std::unordered_map<std::string, std::vector<std::size_t>> anchors_by_name_;
    std::unordered_map<Id, std::vector<std::size_t>> references_by_number_;
    std::unordered_set<Id> ids_;
    std::unordered_set<Id> used_references_;
};

}  // namespace

LinkLines links_for(const detail::Store& store, std::span<const Instance> instances) {
    const detail::Layout& layout = store.source.layout;
    if (layout.anchors.empty() && layout.references.empty()) return {};
    return LinkChooser(layout).choose(instances);
}

}  // namespace ifcstep::io
