cmake_minimum_required(VERSION 3.20)
project(cpa VERSION 0.1.0 DESCRIPTION "Whole-program pointer analysis for C" LANGUAGES C)

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# Assertions guard invariants that soundness rests on, so they stay in optimised builds.
set(CMAKE_C_FLAGS_RELEASE "-O2")

option(CPA_WERROR "Treat warnings as errors" OFF)
add_compile_options(-Wall -Wextra -Wconversion $<$<BOOL:${CPA_WERROR}>:-Werror>)
add_compile_definitions(_GNU_SOURCE CPA_VERSION="${PROJECT_VERSION}")
include_directories(${PROJECT_SOURCE_DIR})

add_subdirectory(support)
add_subdirectory(solver)
add_subdirectory(analysis)
add_subdirectory(tool)
