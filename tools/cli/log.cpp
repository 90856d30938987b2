#include "log.hpp"

#include <spdlog/logger.h>
#include <spdlog/pattern_formatter.h>
#include <spdlog/sinks/ostream_sink.h>

#include <iostream>
#include <memory>

namespace ifcstep::cli {

void write_log(std::string_view line) {
    static spdlog::logger logger = [] {
        spdlog::logger made("ifcstep", std::make_shared<spdlog::sinks::ostream_sink_st>(std::cerr));
        made.set_formatter(
            std::make_unique<spdlog::pattern_formatter>("[%H:%M:%S.%e] %v", spdlog::pattern_time_type::local, "\n"));
        return made;
    }();
    logger.log(spdlog::level::info, spdlog::string_view_t(line.data(), line.size()));
}

}  // namespace ifcstep::cli
