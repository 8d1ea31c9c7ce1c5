# What `cmake --install` installs, and the Debian package of it. The solver library installs itself.
include(GNUInstallDirs)

install(TARGETS cpa)
install(PROGRAMS ${PROJECT_SOURCE_DIR}/integrations/cpa-ci TYPE BIN)
install(FILES ${PROJECT_SOURCE_DIR}/docs/report.schema.json
              ${PROJECT_SOURCE_DIR}/analysis/models/cpa_model.h
        DESTINATION ${CMAKE_INSTALL_DATADIR}/cpa)
install(PROGRAMS ${PROJECT_SOURCE_DIR}/scripts/shards ${PROJECT_SOURCE_DIR}/scripts/shards.sbatch
        DESTINATION ${CMAKE_INSTALL_DATADIR}/cpa)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR})

# `cmake --build DIR --target products` builds what is installed, without the tests.
add_custom_target(products ALL)
add_dependencies(products cpa cpa_public_solver)

find_program(CPA_PYTHON python3 HINTS /usr/bin)
if(CPA_PYTHON AND NOT CMAKE_CROSSCOMPILING)
  set(here ${CMAKE_CURRENT_BINARY_DIR})
  add_custom_command(
    OUTPUT cpa.1 cpa.bash cpa.zsh
    COMMAND ${CPA_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/generate_manual.py $<TARGET_FILE:cpa>
            ${PROJECT_VERSION} ${here}
    DEPENDS cpa generate_manual.py help_text.py cpa.1.in cpa.bash.in cpa.zsh.in
    VERBATIM)
  add_custom_target(manual DEPENDS cpa.1 cpa.bash cpa.zsh)
  add_dependencies(products manual)
  install(FILES ${here}/cpa.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${here}/cpa.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
          RENAME cpa)
  # Under /usr, Debian's zsh looks in a folder of its own. CPack chooses the prefix as it installs.
  install(CODE [[
    set(zsh_folder site-functions)
    if(CMAKE_INSTALL_PREFIX MATCHES "/usr$" AND EXISTS /etc/debian_version)
      set(zsh_folder vendor-completions)
    endif()]])
  install(FILES ${here}/cpa.zsh DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/\${zsh_folder}" RENAME _cpa)
else()
  message(WARNING "The manual page and completions are left out: making them needs python3 and a "
                  "cpa that runs on this machine.")
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The cpa project" CACHE STRING "The package's Maintainer field")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "cpa reads a compilation database and reports what each pointer may point to\n"
    "and which functions each indirect call may reach. The package also has its\n"
    "constraint solver as a C library.")
string(JOIN "" CPACK_DEBIAN_PACKAGE_DESCRIPTION ${CPACK_DEBIAN_PACKAGE_DESCRIPTION})
# dpkg-shlibdeps finds the linked libraries, but not libclang, nor the headers that every parse reads.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libclang1-${LibClang_VERSION}, libclang-common-${LibClang_VERSION}-dev, libc6-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bear, git, jq, parallel")
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
