#pragma once

#include <ifcstep/model.hpp>

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "query/address.hpp"
#include "query/catalog.hpp"
#include "query/path_syntax.hpp"

namespace ifcstep::query {

/// What the text of a path means.
struct Resolution {
    enum class Fit {
        exact,
        loose,     ///< A name differs in case, blanks or underscores.
        standard,  ///< The model has no such property, but the standard has.
        none,      ///< `address` is where the value would be.
    };

    Address address;
    Fit fit = Fit::exact;
    /// Other properties that the text fits as well as it fits `address`.
    std::vector<Address> rivals{};
    /// Those that it fits less well.
    std::vector<Address> looser{};
    /// For a new property in a new set: nothing said which of the dots ends the set's name.
    bool is_split_guessed = false;

    bool is_found() const noexcept { return fit == Fit::exact || fit == Fit::loose; }
};

/// Resolves paths for some objects, all at once. Their entities say what is an attribute.
class Resolver {
public:
    /// Sets and properties are looked up in `names`, which is that of the whole model. Both must outlive it.
    Resolver(const Model& model, std::span<const Instance> objects, Catalog& names);
    /// They are looked up among the objects alone, in time that does not grow with the model. Attributes do not lead
    /// on.
    Resolver(const Model& model, std::span<const Instance> objects);

    /// Throws an `Error` if the text is ambiguous.
    Resolution resolve(std::string_view text);
    /// The same, but it reports the rivals.
    Resolution resolve_leniently(std::string_view text);
    /// For `Set.*`, the values that the objects have there, which may be none. Nothing for any other text.
    std::optional<std::vector<Address>> expand(std::string_view text);
    /// Every attribute of the objects that is no reference, and every value of every property.
    std::vector<Address> all_values();

    /// "; did you mean X?" for an address that was not found, or "".
    std::string suggestion(const Address& wrong);
    /// Whether one of the objects has an attribute of just this name.
    bool has_attribute(std::string_view name);
    const Model& model() const noexcept { return model_; }
    Catalog& names() { return model_names_ != nullptr ? *model_names_ : own_names(); }

private:
    Resolution look_up(std::string_view text);
    Resolution look_up(const PathSyntax& path);
    Resolution look_up_word(const std::string& word);
    std::optional<Resolution> look_up_property(const PathSyntax& path);
    std::optional<Resolution> look_up_copy(PathSyntax path);
    std::vector<Address> expand_group(Segments group);

    std::optional<Step> step_named(const Segment& segment);
    /// The resolver for where a step leads.
    Resolver& beyond(const Step& step);
    /// Gives it the plainest text that resolves to it, or else `written`.
    void print(Address& address, std::string_view written = {});

    const std::vector<const Attribute*>& attributes();
    const Attribute* find_attribute(std::string_view name);
    Catalog& own_names();

    const Model& model_;
    std::vector<Instance> objects_;
    Catalog* model_names_ = nullptr;
    bool is_beyond_step_ = false;
    std::optional<Catalog> own_names_;
    std::optional<std::vector<const Attribute*>> attributes_;
    std::map<std::string, std::unique_ptr<Resolver>> beyond_;
};

/// "'A.B.C' is ambiguous: write "A.B".C or A."B.C""
std::string describe_ambiguity(std::string_view text, const Resolution& resolution);

}  // namespace ifcstep::query
