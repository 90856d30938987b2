#include "visit.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <future>
#include <thread>

namespace ifcstep::cli {
namespace {

class Visitor {
public:
    void visit(const List& values) {
        for (const Value value : values) {
            if (const Value inner = value.unwrapped(); inner.is_list()) {
                visit(inner.as_list());
            } else {
                ++visited_.values;
                visited_.checksum += decode(inner);
            }
        }
    }

    Visited visited() const noexcept { return visited_; }

private:
    std::uint64_t decode(const Value& value) {
        if (value.is_instance()) return value.if_instance().value_or(Instance()).index();
        if (value.is_real()) return std::bit_cast<std::uint64_t>(value.as_real());
        if (value.is_null()) return 0;
        if (value.is_string()) return value.as_string(buffer_).size();
        if (value.is_integer()) return static_cast<std::uint64_t>(value.if_integer().value_or(0));
        if (value.is_enumeration()) return value.as_enumeration().size();
        return value.is_binary() ? value.as_binary().size() : 0;
    }

    Visited visited_;
    std::string buffer_;
};

}  // namespace

Visited visit_every_value(const Model& model, unsigned threads) {
    const std::size_t wanted = threads != 0 ? threads : std::max(std::thread::hardware_concurrency(), 1U);
    // A terrain has few instances, and large ones.
    const std::size_t instances_per_task = std::clamp<std::size_t>(model.index_limit() / (64 * wanted), 16, 8192);
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        Visitor visitor;
        for (std::size_t first = 0; (first = next.fetch_add(instances_per_task)) < model.index_limit();) {
            for (const Instance instance : model.range(first, first + instances_per_task))
                visitor.visit(instance.values());
        }
        return visitor.visited();
    };

    std::vector<std::future<Visited>> others(std::min(wanted - 1, model.index_limit() / instances_per_task));
    for (std::future<Visited>& other : others) other = std::async(std::launch::async, work);
    Visited total = work();
    for (std::future<Visited>& other : others) {
        const Visited part = other.get();
        total.values += part.values;
        total.checksum += part.checksum;
    }
    return total;
}

}  // namespace ifcstep::cli
