# Each unit/test_NAME.c is a cmocka program, and each fuzz/fuzz_NAME.c a libFuzzer harness.
# The command-line tests in cli/ belong to pytest; scripts/test runs both kinds.
pkg_check_modules(cmocka IMPORTED_TARGET cmocka)
if(NOT cmocka_FOUND)
  message(STATUS "The unit tests are left out, because cmocka is not installed")
  return()
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# Defines a program named after `source`, linked to every library, and sets `name` to its name.
macro(add_test_program source)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE cpa_tool cpa_analysis cpa_solver cpa_support)
endmacro()

# Any other C file in unit/ holds helpers that the unit tests share.
file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
file(GLOB helpers CONFIGURE_DEPENDS unit/*.c)
list(REMOVE_ITEM helpers ${unit_tests})
add_library(cpa_test_helpers STATIC ${helpers})
target_link_libraries(cpa_test_helpers PUBLIC cpa_solver PkgConfig::cmocka)

foreach(source ${unit_tests})
  add_test_program(${source})
  target_link_libraries(${name} PRIVATE cpa_test_helpers)
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 300)
endforeach()

target_link_libraries(test_public_solver PRIVATE cpa_public_solver)
target_compile_definitions(test_real_program PRIVATE BUILD_FOLDER="${PROJECT_BINARY_DIR}")

# As a test, a harness replays the seeds and past crashes in fuzz/NAME/.
if(CPA_FUZZ OR (CPA_SANITIZE AND CMAKE_C_COMPILER_ID STREQUAL "Clang"))
  # The built-in models would make a seed too large to mutate well. They go to the first shard,
  # with the example's file, so the second has the test program alone.
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/unit-seeds)
  set(programs ${CMAKE_CURRENT_SOURCE_DIR}/programs)
  foreach(program calls/varargs compiler/attributes layout/container-of layout/unions
                  integers/carried precision/pools precision/wrappers open/library-mode)
    get_filename_component(seed ${program} NAME)
    add_custom_command(
      OUTPUT unit-seeds/${seed}
      COMMAND cpa lower --quiet --no-cache --shard 2/2 -o unit-seeds/${seed}
              ${PROJECT_SOURCE_DIR}/docs/example/main.c ${programs}/${program}.c -- -I${programs}
      DEPENDS cpa ${programs}/${program}.c
      VERBATIM)
    list(APPEND fuzz_units_seeds unit-seeds/${seed})
  endforeach()
  add_custom_target(unit_seeds DEPENDS ${fuzz_units_seeds})

  file(GLOB harnesses CONFIGURE_DEPENDS fuzz/fuzz_*.c)
  foreach(source ${harnesses})
    add_test_program(${source})
    target_compile_options(${name} PRIVATE -fsanitize=fuzzer)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    string(REGEX REPLACE "^fuzz_" "" seeds ${name})
    file(GLOB inputs CONFIGURE_DEPENDS fuzz/${seeds}/*)
    add_test(NAME ${name} COMMAND ${name} -runs=1 ${inputs} ${${name}_seeds})
  endforeach()
  add_dependencies(fuzz_units unit_seeds)
endif()
