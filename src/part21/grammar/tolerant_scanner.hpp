#pragma once

#include <ifcstep/kind.hpp>

#include <optional>
#include <string_view>

#include "part21/grammar/resume.hpp"
#include "part21/grammar/statement.hpp"

namespace ifcstep::part21 {

/// Takes the tokens of one record in every spelling that has an obvious reading, and notes in the
/// statement what is odd. The first failure is final.
class TolerantScanner {
public:
    TolerantScanner(Statement& statement, const char* end, Records records) noexcept
        : statement_(statement), end_(end), records_(records) {}

    bool instance_name(const char*& at);
    /// The name as it is spelled.
    std::optional<std::string_view> keyword(const char*& at);
    /// Punctuation, and the gaps on both sides of it.
    bool mark(char wanted, const char*& at);
    bool comma(const char*& at);
    bool close(const char*& at);
    bool semicolon(const char*& at);

    bool reference(const char*& at);
    std::optional<Kind> number(const char*& at);
    bool string(const char*& at);
    bool enumeration(const char*& at);
    bool binary(const char*& at);
    bool external(const char*& at);

    void warn(text::Fault fault, const char* at) noexcept { statement_.warnings.add(fault, at); }
    /// Always false.
    bool fail(text::Fault fault, const char* at);
    /// Fails in a way that asks for more text than there is before the end.
    bool run_out_of_text(const char* at);
    bool has_failed() const noexcept { return statement_.error_at != nullptr; }

    /// After a failure: makes the statement damage that ends where reading can go on.
    void skip_damage();

private:
    const char* skip_gap(const char* at);
    bool advance(const char*& at, const char* token_end, text::Fault otherwise);
    text::Fault refined(text::Fault fault, const char* at) const noexcept;
    const char* resume_within_string() const noexcept;

    Statement& statement_;
    const char* end_;
    Records records_;
    const char* last_reference_ = nullptr;
    const char* last_string_end_ = nullptr;
    /// The last string that holds the start of a statement, as it does when its apostrophe is missing.
    std::string_view suspect_string_;
    const char* statement_in_string_ = nullptr;
};

/// Makes the statement damage that reaches to the next place where reading can go on.
void skip_stray_text(Statement& statement, const char* end, Records records);

/// Just past the last byte before `end` that is not blank.
const char* end_of_content(const char* begin, const char* end) noexcept;

}  // namespace ifcstep::part21
