#include "ops/diff_text/contents.hpp"

#include <bit>
#include <cmath>
#include <numeric>

#include "ifc/entities.hpp"
#include "ops/diff_text/words.hpp"
#include "store/values/equality.hpp"

// A digest is a sum of terms that each mix in a key for their place, so the terms of references can be added later.

namespace ifcstep::describing {

using detail::mix;

std::uint64_t Contents::open(Instance instance, std::vector<Edge>& edges) {
    steps_.count();
    const Traits& traits = subjects_.graph().traits(instance);
    std::uint64_t digest = hash_of_text(instance.type_name());
    std::size_t count = 0;
    for (const Value value : instance) {
        const std::size_t position = count++;
        if (!is_telling(traits, position, value)) continue;
        const Attribute* attribute = value.is_list() ? instance.attribute_at(position) : nullptr;
        if (attribute == nullptr || !ifc::is_unordered(&attribute->type())) {
            digest += hash_value(value, count, traits.is_object, edges);
            continue;
        }
        const std::uint64_t key = mix(count, 0);
        digest += key;
        for (const Value member : value.as_list()) digest += hash_value(member, key, traits.is_object, edges);
    }
    subjects_.graph().for_each_attachment(instance, [&](Instance attachment) { edges.push_back({attachment, 0}); });
    return digest;
}

void Contents::add(std::uint64_t& digest, std::uint64_t key, const std::uint64_t* target) {
    digest += mix(key, target != nullptr ? *target : 0);
}

void Contents::close(std::span<std::uint64_t> component) {
    if (component.size() == 1) return;
    // Each member of a cycle leads to all the others.
    const auto add_member = [](std::uint64_t sum, std::uint64_t member) { return sum + mix(0, member); };
    const std::uint64_t whole = std::accumulate(component.begin(), component.end(), std::uint64_t{0}, add_member);
    for (std::uint64_t& digest : component) digest = mix(digest, whole);
}

std::uint64_t Contents::hash_value(const Value& value, std::uint64_t key, bool is_of_object, std::vector<Edge>& edges) {
    if (value.is_typed()) {
        const Typed typed = value.as_typed();
        return hash_value(typed.value, mix(key, hash_of_text(typed.type_name)), is_of_object, edges);
    }
    if (value.is_list()) {
        std::uint64_t digest = mix(key, 0);
        std::uint64_t member_key = digest;
        for (const Value member : value.as_list()) digest += hash_value(member, ++member_key, is_of_object, edges);
        return digest;
    }
    const std::optional<Instance> target = value.if_instance();
    if (!target) return mix(key, hash_token(value));
    if (const Subject* subject = subjects_.find(*target)) return mix(key, subject->identity);
    if (const Subject* owner = is_of_object ? nullptr : subjects_.owner_of_placement(*target))
        return mix(key, ~owner->identity);
    edges.push_back({*target, key});
    return 0;
}

std::uint64_t Contents::hash_token(const Value& value) {
    if (value.is_instance() || value.kind() == Kind::external) {
        if (const std::optional<std::string_view> address = subjects_.address_of(value)) return hash_of_text(*address);
    }
    constexpr std::int64_t last_exact = std::int64_t{1} << 53;
    const part21::Token token = detail::token_of(value, buffer_);
    const bool is_real = token.kind == Kind::real || (token.kind == Kind::integer && token.text.empty() &&
                                                      token.integer >= -last_exact && token.integer <= last_exact);
    if (!is_real) {
        return mix(static_cast<std::uint64_t>(token.kind),
                   hash_of_text(token.text) + static_cast<std::uint64_t>(token.integer));
    }
    // One of the two is zero, and adding zero turns -0 into 0.
    const double real = token.real + static_cast<double>(token.integer);
    return std::isnan(real) ? 1 : std::bit_cast<std::uint64_t>(real);
}

}  // namespace ifcstep::describing
