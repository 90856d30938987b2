#include "ops/compact/result.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <ostream>
#include <streambuf>
#include <string>

#include "io/write/rewrite.hpp"
#include "part21/reference_list.hpp"
#include "store/values/references.hpp"

namespace ifcstep::compacting {
namespace {

void redirect_references(const Graph& graph, Instance holder, io::RecordEdit& edit) {
    const auto slot = static_cast<ShortSlot>(holder.index());
    if (std::ranges::none_of(graph.edges(slot), [](const Edge& edge) { return edge.is_redirected; })) return;
    const Edge* next = graph.edges(slot).data();
    for (const Value value : holder) {
        detail::for_each_reference(value, [&](const Value& reference) {
            if (graph[slot].has_dangling && !graph.store().find(detail::referenced_id(reference))) return;
            const Edge& edge = *next++;
            if (!edge.is_redirected) return;
            std::array<char, 24> text{'#'};
            const char* end = std::to_chars(&text[1], &text.back(), graph.id_of(edge.target)).ptr;
            edit.set(reference, std::string_view(text.data(), static_cast<std::size_t>(end - text.data())));
        });
    }
}

/// The list holds nothing but edges, and at least one of them stays.
void drop_lost_subjects(const Graph& graph, Instance description, io::RecordEdit& edit) {
    for_each_attribute(graph.edges(static_cast<ShortSlot>(description.index())), [&](std::span<const Edge> edges) {
        const auto stays = [&](const Edge& edge) { return graph[edge.target].is_kept(); };
        if (std::ranges::all_of(edges, stays)) return;
        std::vector<Id> kept;
        for (const Edge& edge : edges) {
            if (stays(edge)) kept.push_back(graph.id_of(edge.target));
        }
        edit.set(edges.front().position, part21::reference_list(kept));
    });
}

class ByteCounter : public std::streambuf {
public:
    std::uint64_t count() const noexcept { return count_; }

private:
    std::streamsize xsputn(const char* /*bytes*/, std::streamsize size) override {
        count_ += static_cast<std::uint64_t>(size);
        return size;
    }
    int_type overflow(int_type byte) override {
        if (byte != traits_type::eof()) ++count_;
        return traits_type::not_eof(byte);
    }

    std::uint64_t count_ = 0;
};

}  // namespace

Model write_result(const Model& model, const Graph& graph, const Progress& progress) {
    io::Rewrite plan;
    plan.records.edit = [&](Instance instance, io::RecordEdit& edit) {
        const Node& node = graph[static_cast<ShortSlot>(instance.index())];
        if (!node.is_kept()) return edit.drop();
        redirect_references(graph, instance, edit);
        if (node.describes == Describes::many) drop_lost_subjects(graph, instance, edit);
    };
    plan.progress = progress;
    return io::rewrite(model, plan);
}

std::uint64_t saved_size(const Model& model, const WriteOptions& options) {
    ByteCounter counter;
    std::ostream out(&counter);
    model.write(out, options);
    return counter.count();
}

}  // namespace ifcstep::compacting
