#include "log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

namespace ifcstep::cli {

void write_log(std::string_view line) {
    static spdlog::logger logger = [] {
        spdlog::logger made("ifcstep", std::make_shared<spdlog::sinks::stderr_sink_st>());
        made.set_pattern("[%H:%M:%S.%e] %v");
        return made;
    }();
    logger.log(spdlog::level::info, spdlog::string_view_t(line.data(), line.size()));
}

}  // namespace ifcstep::cli
