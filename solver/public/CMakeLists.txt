# The solver as a shared library that exports the functions of cpa_solver.h and nothing else.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set_target_properties(cpa_solver cpa_support PROPERTIES
                      POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
add_library(cpa_public_solver SHARED cpa_solver.c)
target_link_libraries(cpa_public_solver PRIVATE cpa_solver cpa_support)
target_include_directories(cpa_public_solver INTERFACE
                           $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
set_target_properties(cpa_public_solver PROPERTIES OUTPUT_NAME cpa-solver EXPORT_NAME CpaSolver
                      VERSION ${PROJECT_VERSION} SOVERSION 0 PUBLIC_HEADER cpa_solver.h)

add_executable(cpa_solver_example example/example.c)
target_link_libraries(cpa_solver_example PRIVATE cpa_public_solver)
set_target_properties(cpa_solver_example PROPERTIES
                      RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/CpaSolver)
install(TARGETS cpa_public_solver EXPORT CpaSolver INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT CpaSolver NAMESPACE CpaSolver:: FILE CpaSolverConfig.cmake
        DESTINATION ${package_folder})
write_basic_package_version_file(CpaSolverConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/CpaSolverConfigVersion.cmake DESTINATION ${package_folder})
install(DIRECTORY example/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/solver-example)

# The paths are relative to the .pc file, because `cmake --install --prefix` comes too late for it.
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH prefix_to_lib ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH prefix_to_include ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cpa-solver.pc.in cpa-solver.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/cpa-solver.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
