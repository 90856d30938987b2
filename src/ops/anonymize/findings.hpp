#pragma once

// What one thread finds in some records.

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ops/anonymize/fields.hpp"
#include "ops/anonymize/position.hpp"

namespace ifcstep::anonymizing {

struct FoundText {
    std::string text;
    Field field = Field::unknown;
    std::optional<Id> holder{};
    /// False for what is only a part of a text, such as a login, or is put together, such as a full name.
    bool has_stand_in = false;
    bool is_searched = true;
    bool is_item = false;
};

struct Findings {
    std::vector<FoundText> texts;
    /// Those whose name makes their members personal.
    std::vector<std::pair<Instance, Field>> sets;
    std::vector<FarPoint> far_points;
    std::vector<double> lengths;
    std::vector<double> degrees;
    std::size_t unknown_instances = 0;
    bool has_malformed_global_ids = false;

    /// A name to search for.
    void add(std::string_view name, Field field) { texts.push_back({std::string(name), field}); }
    /// The logins and mailboxes in a text.
    void add_owners(std::string_view text);
};

class Finder {
public:
    Finder(const detail::Store& store, const Fields& fields, const MapScale& scale, bool does_all_text_go)
        : store_(store), fields_(fields), scale_(scale), does_all_text_go_(does_all_text_go) {}

    /// Both give what `Survey::of_values` holds.
    Field look_at(Instance instance, const detail::Record& record, Findings& found);
    Field look_at_values(const detail::Record& record, Findings& found);
    /// For a property whose own name does not say that it is personal.
    void look_at_values(const detail::Record& record, Field of_values, Findings& found);
    void look_at_header(const detail::Record& record, Findings& found);
    void look_at_text(const Leaf& leaf, std::string_view text, Findings& found) const;
    /// Other text may repeat the name of a person whose record is damaged.
    void look_at_damage(std::string_view damage, Findings& found) const;

private:
    void look_at_leaf(const Leaf& leaf, Findings& found);
    Field field_of_name(const Value& name);

    const detail::Store& store_;
    const Fields& fields_;
    const MapScale& scale_;
    bool does_all_text_go_;
    std::optional<Id> holder_;
    bool has_leaves_ = false;
    std::string buffer_;
    TextMap<Field> known_names_;
};

/// Whether a leaf's text goes as a whole, whatever the options.
bool needs_stand_in(const Leaf& leaf, std::string_view text);

/// `ViewDefinition [...]` if a text of FILE_DESCRIPTION begins so, or a level such as `2;1`; else empty.
std::string_view technical_part(std::string_view description);

}  // namespace ifcstep::anonymizing
