#pragma once

// Finding where a record begins without having parsed what precedes it.

namespace ifcstep::part21 {

enum class Records { instances, header_records };

/// Whether `#12=` stands here. It looks only a few bytes ahead.
bool starts_instance(const char* at) noexcept;
/// The same for `NAME(`.
bool starts_named_record(const char* at) noexcept;
/// The same for a marker or a record of this kind.
bool starts_statement(const char* at, Records records) noexcept;

/// The first statement or comment that begins at `from`, after a semicolon or on a new line; else `limit`.
const char* find_resume_point(const char* from, const char* limit, Records records) noexcept;

/// The first `#12=`, which is an instance unless it lies in a string or a comment; else `limit`.
const char* guess_instance_start(const char* from, const char* limit) noexcept;

}  // namespace ifcstep::part21
