#pragma once

// Values from text, on their way into a model: what `edit --set` and a table's changed cells have in common.

#include <ifcstep/error.hpp>
#include <ifcstep/model.hpp>

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/plain/numbers.hpp"
#include "ops/assign/edit_warnings.hpp"
#include "ops/assign/patterns.hpp"
#include "query/reader.hpp"

namespace ifcstep::ops {

struct TextEdit {
    /// `field` has an owner.
    TextEdit(Origin from, const query::Field& field, std::optional<std::string> new_text);

    Origin origin;
    Instance owner;
    std::string_view attribute;
    Value current;
    /// Nothing for an attribute, and for a property that the owner neither has nor inherits.
    std::optional<PropertyEntry> entry;
    /// Nothing unsets.
    std::optional<std::string> text;
    /// Of several properties with one name, the numbers of those to set; if empty, the path says.
    std::vector<std::size_t> ordinals;
};

/// The unit of a number for a property with a unit of its own, unless the text states it.
enum class NumberUnit {
    own,
    own_with_warning,
    project,
    project_or_warning,  ///< A number that looks like one in the own unit gets a warning.
    project_or_own,      ///< It is also read in that unit, as scripts for version 0.1 expect.
    project_or_error,    ///< It is refused, and any other that is not beyond doubt gets a warning.
};

/// What becomes of a value outside its type's range or form, and of a GlobalId that is malformed or taken.
enum class InvalidValues { accept, warn, refuse };

struct EditContext {
    Model& model;
    /// It knows the addresses.
    const query::Reader& reader;
    const Patterns& patterns;
    /// Where else to look for patterns; may be null.
    query::Catalog* names = nullptr;
    formats::NumberStyle numbers{};
    NumberUnit unit = NumberUnit::own;
    InvalidValues invalid = InvalidValues::accept;
    /// Whether unsetting a bounded value removes it, rather than just its set point.
    bool unsets_bounds = true;
};

/// Says which of many edits failed.
class TextEditError : public Error {
public:
    TextEditError(const Error& cause, Origin origin) : Error(cause), origin_(origin) {}

    Origin origin() const noexcept { return origin_; }

private:
    Origin origin_;
};

/// Converts each text to its value's type and sets it, all in one transaction.
void apply_text_edits(std::span<const TextEdit> edits, const EditContext& context, EditWarnings& warnings);

}  // namespace ifcstep::ops
