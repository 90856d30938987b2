#pragma once

#include <ifcstep/diagnostic.hpp>

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/xml/tree.hpp"

namespace ifcstep::ids {

// What `Diagnostic::rule` can be.
inline constexpr std::string_view structure_rule = "ids-structure";
inline constexpr std::string_view pattern_rule = "ids-pattern";
inline constexpr std::string_view name_rule = "ids-name";
inline constexpr std::string_view no_match_rule = "ids-never-matches";

using Names = std::initializer_list<std::string_view>;

/// What the reader has to say of one file.
class Messages {
public:
    explicit Messages(std::string file) : file_(std::move(file)) {}

    [[noreturn]] void fail(formats::XmlPlace place, std::string_view rule, const std::string& message,
                           ErrorKind kind = ErrorKind::syntax) const;
    void warn(formats::XmlPlace place, std::string_view rule, const std::string& message);
    /// Whether further warnings are only counted.
    bool is_full() const noexcept { return warnings_.size() >= most_warnings; }
    /// In file order.
    std::vector<Diagnostic> take_warnings();

    /// Fails for a child of another name, and for text beside the children.
    void allow_children(const formats::XmlElement& element, Names names) const;
    /// Fails for an attribute that looks like a mistyped one of these, and warns of any other.
    void allow_attributes(const formats::XmlElement& element, Names names);
    /// Null if there is none; fails if there are two.
    const formats::XmlElement* only_child(const formats::XmlElement& element, std::string_view name) const;
    const formats::XmlElement& needed_child(const formats::XmlElement& element, std::string_view name) const;

private:
    static constexpr std::size_t most_warnings = 1000;

    Diagnostic diagnostic(Severity severity, formats::XmlPlace place, std::string_view rule,
                          const std::string& message) const;

    std::string file_;
    std::vector<Diagnostic> warnings_;
    std::size_t left_out_ = 0;
};

/// "; did you mean X?", or else all that may stand there.
std::string hint(std::string_view wrong, Names names);
/// "<entity>"
std::string tag_of(const formats::XmlElement& element);

}  // namespace ifcstep::ids
