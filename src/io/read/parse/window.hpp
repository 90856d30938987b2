#pragma once

namespace ifcstep::io {

/// The part of a file's text that a parser may look at.
struct Window {
    const char* begin = nullptr;
    /// What is decided by looking past this might be wrong, since more text may follow. It is `end` in the last window.
    const char* safe_end = nullptr;
    const char* end = nullptr;
};

}  // namespace ifcstep::io
