file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(cpa_solver STATIC ${sources})
target_link_libraries(cpa_solver PUBLIC cpa_support)
