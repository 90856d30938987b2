#include "ops/split/parts.hpp"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <mutex>
#include <string>
#include <utility>

#include "base/job.hpp"
#include "base/os/threads.hpp"
#include "base/text/concat.hpp"
#include "ifc/entities.hpp"
#include "ifc/ownership/closure/cache.hpp"
#include "ifc/report_entries.hpp"
#include "ops/extract/extracted.hpp"
#include "ops/split/coverage.hpp"
#include "ops/split/file_names.hpp"
#include "ops/split/grouping.hpp"
#include "ops/split/remainder.hpp"

namespace ifcstep::splitting {
namespace {

/// Every product is given its part, so none brings its children.
ifc::ClosureOptions options_for_part(Progress progress, ifc::ClosureCache* cache = nullptr) {
    return {.with_children = false, .progress = std::move(progress), .with_second_parents = false, .cache = cache};
}

class PartFinder {
public:
    PartFinder(const Model& model, const Progress& progress, SplitReport& report)
        : model_(model), progress_(progress), report_(report) {}

    std::vector<Part> run(std::string_view path) && {
        for (Group& group : group_products(model_, path, keep_alive(), report_)) {
            total_ += group.objects.size();
            add_part({.name = std::move(group.name), .file_name = names_.take(group.title)}, std::move(group.objects));
        }
        if (parts_.empty() && report_.warnings.empty()) {
            report_.warnings.push_back(
                {.rule = "no-value", .message = text::concat("no product has a value at ", path)});
        }
        find_parts_with_values();
        Remainder remainder = find_remainder(model_, covered_, options_for_part(keep_alive()), report_);
        add_extra_part({.kind = SplitPart::Kind::rest, .file_name = rest_name_}, std::move(remainder.rest));
        add_extra_part({.kind = SplitPart::Kind::links, .file_name = links_name_}, std::move(remainder.links));
        report_repeated_elements();
        io::tell_progress(progress_, total_, total_);
        return std::move(parts_);
    }

private:
    /// For the steps that count something else than the objects in parts.
    Progress keep_alive() const {
        if (!progress_) return {};
        return [this](std::uint64_t, std::uint64_t) { return progress_(done_, total_); };
    }

    void add_part(SplitPart description, std::vector<Instance> chosen) {
        Part& part = parts_.emplace_back(Part{.chosen = std::move(chosen)});
        for (const Instance instance : part.chosen) {
            const bool is_repeated = description.kind == SplitPart::Kind::rest && covered_.holds(instance);
            if (ownership_.is_object(instance) && !is_relationship(instance) && !is_repeated)
                part.objects.push_back(instance);
        }
        description.object_count = part.objects.size();
        report_.parts.push_back(std::move(description));
    }

    /// A large part is found on all cores, and the small ones side by side.
    void find_parts_with_values() {
        constexpr std::size_t most_large_parts = 4;
        std::vector<std::size_t> small;
        for (std::size_t number = 0; number < parts_.size(); ++number) {
            if (parts_[number].chosen.size() > total_ / most_large_parts) {
                find_part(number, options_for_part(keep_alive()));
            } else {
                small.push_back(number);
            }
        }
        const unsigned threads = os::thread_count(detail::Access::store(model_).threads);
        std::vector<ifc::ClosureCache> caches(threads, ifc::ClosureCache(model_));
        os::for_each_task(small.size(), threads, [&](std::size_t task, unsigned worker) {
            find_part(small[task], options_for_part(worker == 0 ? keep_alive() : Progress(), &caches[worker]));
        });
    }

    void find_part(std::size_t number, const ifc::ClosureOptions& options) {
        extracting::Extracted extracted = extracting::find_extracted(model_, parts_[number].chosen, options);
        {
            const std::lock_guard lock(mutex_);
            covered_.add(extracted.closure);
        }
        done_ += parts_[number].chosen.size();
        adopt(number, std::move(extracted), options.cache != nullptr);
    }

    void add_extra_part(SplitPart description, ExtraPart extra) {
        if (!extra.extracted) return;
        add_part(std::move(description), std::move(extra.chosen));
        adopt(parts_.size() - 1, std::move(*extra.extracted), false);
    }

    /// `text_of` repeats only a search with a cache, since another may choose differently where the schema leaves a
    /// choice.
    void adopt(std::size_t number, extracting::Extracted extracted, bool can_repeat) {
        const std::size_t count = extracted.closure.slots.size();
        report_.parts[number].instance_count = count;
        if (report_.parts[number].kind != SplitPart::Kind::links) record_elements(number, extracted.closure);
        constexpr std::size_t kept_models = 4;
        const std::size_t kept = kept_instances_ += count;
        if (kept <= kept_models * model_.size() || !can_repeat)
            parts_[number].text = std::make_shared<io::SubsetText>(extracting::make_text(model_, std::move(extracted)));
    }

    void record_elements(std::size_t number, const ifc::Closure& closure) {
        std::vector<std::pair<detail::ShortSlot, std::size_t>> found;
        for (const detail::ShortSlot slot : closure.slots) {
            if (is_element_[slot]) found.emplace_back(slot, number);
        }
        const std::lock_guard lock(mutex_);
        elements_.insert(elements_.end(), found.begin(), found.end());
    }

    std::vector<bool> mark_elements() const {
        std::vector<bool> marks(model_.index_limit());
        for (const Instance product : all_products(model_)) marks[product.index()] = !ifc::is_place(product);
        return marks;
    }

    void report_repeated_elements() {
        constexpr std::ptrdiff_t most_named = 3;
        std::ranges::sort(elements_);
        for (auto first = elements_.begin(); first != elements_.end();) {
            const auto last =
                std::find_if(first, elements_.end(), [&](const auto& each) { return each.first != first->first; });
            if (const std::ptrdiff_t count = last - first; count > 1) {
                std::string message = text::concat("is needed in ", count, " parts: ");
                for (auto each = first; each != first + std::min(count, most_named); ++each)
                    message.append(each == first ? "" : ", ").append(report_.parts[each->second].file_name);
                if (count > most_named) message += ", ...";
                const Instance element = detail::Access::instance(detail::Access::store(model_), first->first);
                report_.warnings.push_back(ifc::entry_about(element, "in-several-parts", std::move(message)));
            }
            first = last;
        }
    }

    const Model& model_;
    const ifc::Ownership& ownership_ = ifc::Ownership::of(model_);
    const Progress& progress_;
    SplitReport& report_;
    FileNames names_;
    const std::string rest_name_ = names_.take("_rest");
    const std::string links_name_ = names_.take("_links");
    const std::vector<bool> is_element_ = mark_elements();
    std::vector<Part> parts_;
    /// Of the objects in parts with a value.
    std::atomic<std::size_t> done_ = 0;
    std::size_t total_ = 0;
    std::atomic<std::size_t> kept_instances_ = 0;

    /// It guards the next two.
    std::mutex mutex_;
    Coverage covered_{model_};
    /// Each element with each part that holds it.
    std::vector<std::pair<detail::ShortSlot, std::size_t>> elements_;
};

}  // namespace

std::vector<Part> find_parts(const Model& model, std::string_view path, const Progress& progress, SplitReport& report) {
    return PartFinder(model, progress, report).run(path);
}

std::shared_ptr<const io::SubsetText> text_of(const Model& model, const Part& part, ifc::ClosureCache& cache) {
    if (part.text) return part.text;
    return std::make_shared<io::SubsetText>(
        extracting::make_text(model, extracting::find_extracted(model, part.chosen, options_for_part({}, &cache))));
}

}  // namespace ifcstep::splitting
