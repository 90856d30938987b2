#pragma once

// Words each conflict for people, and has it decided.

#include <ifcstep/merge.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "ops/merge/draft/structure.hpp"
#include "ops/merge/match/content.hpp"

namespace ifcstep::merging {

using Values = ByVersion<std::optional<Value>>;
using Texts = ByVersion<std::optional<std::string>>;

/// Where two changes meet.
struct Dispute {
    std::string_view rule;
    std::string message;
    Key subject = 0;
    /// The way on from the subject.
    std::string path{};
    Texts texts{};
};

constexpr std::string_view name_of(Version side) noexcept { return side == ours ? "ours" : "theirs"; }

class Conflicts {
public:
    Conflicts(const Draft& draft, const Structure& structure, Content& content, const MergeOptions& options,
              MergeReport& report)
        : draft_(draft), structure_(structure), content_(content), options_(options), report_(report) {}

    /// Reports it, and gives the side whose change is to be kept.
    Version decide(Dispute dispute);
    /// The same for the versions of one value. It goes down to where they differ.
    Version decide(Dispute dispute, Values values);
    std::size_t count() const noexcept { return report_.conflicts.size(); }
    void warn(Key subject, std::string_view rule, std::string message);

    /// The object that a thing belongs to, or what else has a name, and the way down from it.
    std::pair<Key, std::string> locate(Key key) const;
    ReportEntry entry_about(Key key, std::string_view rule, std::string message) const;
    /// An attribute's name, or its position from 1.
    std::string name_at(const Place& place) const;
    /// Parts are spelled out, up to a length.
    std::string text_of(Version version, const Value& value) const;
    /// Goes down from the values while they differ in one place only, and gives the way.
    std::string narrow(Values& values);

private:
    void append_text(std::string& out, Version version, const Value& value, int depth) const;
    std::optional<Owner> step_up(Key key) const;
    std::optional<std::size_t> only_difference(const Values& values, Version model);

    const Draft& draft_;
    const Structure& structure_;
    Content& content_;
    const MergeOptions& options_;
    MergeReport& report_;
};

/// "removed in ours, changed in theirs"
std::string removed_and(Version remover, std::string_view what);
/// With a point between them, unless one is empty.
std::string join_path(std::string_view first, std::string_view second);

}  // namespace ifcstep::merging
