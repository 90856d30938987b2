#pragma once

#include <ifcstep/schema.hpp>

#include <memory>
#include <string>
#include <vector>

#include "schema/traits.hpp"
#include "store/records/symbols.hpp"

namespace ifcstep::detail {

/// Which schema a model is read with. A built-in one is only set up when a name is first needed.
struct SchemaChoice {
    std::string name;
    bool is_builtin = false;
    std::shared_ptr<const Schema> given;
};

/// What the schema says of one type name.
struct Binding {
    const Entity* entity = nullptr;
    /// Of a complex instance: the parts that the schema knows, and what it declares for each position.
    std::vector<const Entity*> parts;
    std::vector<const Attribute*> part_attributes;
    bool is_complex = false;
    bool is_relationship = false;

    bool is_a(const Entity& other) const noexcept;
    const Attribute* attribute_at(std::size_t position) const noexcept;
    std::optional<std::size_t> position_of(std::string_view attribute) const noexcept;
    const Inverse* find_inverse(std::string_view name) const noexcept;
};

/// A binding for each of a model's symbols.
class Bindings {
public:
    Bindings(const SchemaChoice& choice, const Symbols& symbols);

    void bind_new(const Symbols& symbols);

    const Schema* schema() const noexcept { return schema_; }
    const Binding& operator[](Symbol symbol) const noexcept { return bindings_[symbol]; }

private:
    const Schema* schema_;
    std::vector<Binding> bindings_;
};

}  // namespace ifcstep::detail
