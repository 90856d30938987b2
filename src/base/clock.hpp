#pragma once

#include <chrono>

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

}  // namespace ifcstep::io
