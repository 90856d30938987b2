#pragma once

#include <ifcstep/instance.hpp>

#include <array>

#include "io/read/report/notes.hpp"
#include "part21/header_form.hpp"
#include "store/records/bindings.hpp"

namespace ifcstep::io {

/// Looks at the header's records as they come, and chooses the schema unless the caller has.
class HeaderCheck {
public:
    HeaderCheck(detail::SchemaChoice& choice, Notes& notes) noexcept : choice_(choice), notes_(notes) {}

    /// `at` is where a note about it goes.
    void check(Instance record, const char* at);
    void finish(const char* at);

private:
    void check_fields(Instance record, const detail::HeaderForm& form, const char* at);
    void choose_schema(Instance record, const char* at);

    detail::SchemaChoice& choice_;
    Notes& notes_;
    std::array<bool, detail::header_forms.size()> has_seen_{};
    bool is_out_of_order_ = false;
};

}  // namespace ifcstep::io
