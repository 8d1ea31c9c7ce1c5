# benchmarks/run builds this when it needs it.
add_executable(parse-floor EXCLUDE_FROM_ALL parse_floor.c)
target_link_libraries(parse-floor PRIVATE cpa_analysis LibClang::LibClang)

# `benchmarks/run observe` compiles this itself; the target gives the linter its flags.
add_library(trace-calls OBJECT EXCLUDE_FROM_ALL trace_calls.c)
target_compile_definitions(trace-calls PRIVATE TRACE_FILE="trace")

add_subdirectory(libraries EXCLUDE_FROM_ALL)
