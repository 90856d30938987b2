#pragma once

#include <ifcstep/schema.hpp>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "query/address.hpp"

namespace ifcstep::query {

/// The single words that paths can use for some objects: their attributes of every kind, and the keywords.
class Vocabulary {
public:
    /// Linear in the objects.
    explicit Vocabulary(std::span<const Instance> objects);

    /// The explicit ones, entity by entity.
    std::span<const Attribute* const> attributes() const noexcept { return attributes_; }
    /// An explicit one. Case, blanks and underscores do not count.
    const Attribute* find_attribute(std::string_view name) const;
    /// An inverse or a derived one, in the same way.
    std::optional<AttributeName> find_computed(std::string_view name) const;
    AttributeName name_of(const Attribute& attribute) const;

    /// The keyword that is spelled just so, unless the word is better taken for an attribute.
    const Keyword* find_keyword(std::string_view word) const;
    /// Of the attributes of every kind, and the keywords.
    std::vector<std::string_view> all_words() const;

private:
    /// One of each entity.
    std::vector<Instance> examples_;
    std::vector<const Attribute*> attributes_;
};

/// Whether any entity has an explicit or inverse attribute of just this name. Linear in the schema, which may be null.
bool is_attribute_name(const Schema* schema, std::string_view name);

}  // namespace ifcstep::query
