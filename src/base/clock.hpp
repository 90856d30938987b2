#pragma once

#include <array>
#include <chrono>
#include <cstdio>
#include <string>

namespace ifcstep::io {

struct UtcTime {
    int year;
    unsigned month;
    unsigned day;
    unsigned hour;
    unsigned minute;
    unsigned second;
};

inline UtcTime utc_now() {
    using namespace std::chrono;
    const auto now = floor<seconds>(system_clock::now());
    const year_month_day date(floor<days>(now));
    const auto second = static_cast<unsigned>((now - floor<days>(now)).count());
    return {static_cast<int>(date.year()),
            static_cast<unsigned>(date.month()),
            static_cast<unsigned>(date.day()),
            second / 3600,
            second / 60 % 60,
            second % 60};
}

/// `2024-01-31T13:20:00Z`
inline std::string time_stamp_now() {
    const UtcTime now = utc_now();
    std::array<char, 80> stamp{};
    std::snprintf(stamp.data(), stamp.size(), "%04d-%02u-%02uT%02u:%02u:%02uZ", now.year, now.month, now.day, now.hour,
                  now.minute, now.second);
    return stamp.data();
}

}  // namespace ifcstep::io
