# cpa's sets and matrix products against libraries; docs/engines.md has the commands and figures.
add_executable(time-products products.c)
target_link_libraries(time-products PRIVATE cpa_solver graphblas m4ri m)

# Copies of cpa in which one file takes the place of its like in the solver's library.
add_executable(cpa-roaring ${PROJECT_SOURCE_DIR}/tool/main.c roaring_sets.c)
target_link_libraries(cpa-roaring PRIVATE cpa_tool roaring)
add_executable(cpa-portable ${PROJECT_SOURCE_DIR}/tool/main.c portable_kernels.c)
target_link_libraries(cpa-portable PRIVATE cpa_tool)
