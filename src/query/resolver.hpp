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
#include "query/names/catalog.hpp"
#include "query/names/vocabulary.hpp"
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
    /// They are looked up among the objects alone, in time that does not grow with the model.
    Resolver(const Model& model, std::span<const Instance> objects);

    /// From now on only the reserved keywords lead on, and any other first name of a path is that of a set.
    void take_only_reserved_steps() noexcept { takes_all_steps_ = false; }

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
    /// The same, but from the explicit attributes alone.
    std::string nearest_attribute(std::string_view wrong);
    /// Whether one of the objects has an attribute of just this name.
    bool has_attribute(std::string_view name);
    const Model& model() const noexcept { return model_; }
    Catalog& names() { return model_names_ != nullptr ? *model_names_ : own_names(); }

private:
    Resolution look_up(std::string_view text);
    Resolution look_up(const PathSyntax& path);
    Resolution look_up_word(const Segment& segment);
    std::optional<Resolution> look_up_property(const PathSyntax& path);
    std::optional<Resolution> look_up_copy(PathSyntax path);
    Resolution look_up_pattern(Segments segments);
    /// A value with indexes and counts after it.
    std::optional<Resolution> look_up_picks(const PathSyntax& path);
    /// A step and a path from there.
    std::optional<Resolution> look_up_beyond(const PathSyntax& path, bool fits_property);
    std::vector<Address> expand_group(Segments group);

    struct NamedStep {
        Step step;
        /// As for a `Keyword`.
        bool is_reserved = false;
    };

    std::optional<NamedStep> step_named(const Segment& segment);
    /// The resolver for where a step leads.
    Resolver& beyond(const Step& step);
    /// Gives it the plainest text that resolves to it, or else `written`.
    void print(Address& address, std::string_view written = {});

    std::string nearest_word(std::string_view wrong);
    std::string nearest_step(std::string_view wrong);
    const Vocabulary& words();
    Catalog& own_names();

    const Model& model_;
    std::vector<Instance> objects_;
    Catalog* model_names_ = nullptr;
    bool takes_all_steps_ = true;
    bool is_beyond_step_ = false;
    std::optional<Catalog> own_names_;
    std::optional<Vocabulary> words_;
    std::map<std::string, std::unique_ptr<Resolver>> beyond_;
};

/// "'A.B.C' is ambiguous: write "A.B".C or A."B.C""
std::string describe_ambiguity(std::string_view text, const Resolution& resolution);

}  // namespace ifcstep::query
