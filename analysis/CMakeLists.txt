# Models are data for the analysis, not part of it.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/models/libc/")
add_library(cpa_analysis STATIC ${sources})
target_link_libraries(cpa_analysis PUBLIC cpa_solver PRIVATE PkgConfig::seccomp)
include(models/models.cmake)
include(commands/commands.cmake)
include(lower/libclang.cmake)
