# What `cmake --install` and CPack deliver (docs/installing.md). The report's page, the presets and
# the claims are inside the program.

include(GNUInstallDirs)

# Installs what the program prints for the further arguments, so that it follows the real options.
function(install_printed folder name)
  set(file ${PROJECT_BINARY_DIR}/printed/${name})
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/printed)
  add_custom_command(TARGET atlbench POST_BUILD COMMAND atlbench ${ARGN} > ${file})
  install(FILES ${file} DESTINATION ${CMAKE_INSTALL_DATADIR}/${folder})
endfunction()

install(TARGETS atlbench)
install_printed(man/man1 atlbench.1 manual)
install_printed(bash-completion/completions atlbench completion bash)
install_printed(zsh/vendor-completions _atlbench completion zsh)
install_printed(fish/vendor_completions.d atlbench.fish completion fish)
install(DIRECTORY configs schemas DESTINATION ${CMAKE_INSTALL_DATADIR}/atlbench)
install(DIRECTORY docs results DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})

# The program holds these packages' code, so their notices go with it (docs/licences.md).
foreach(package libbdd-dev libboost1.81-dev libc6-dev libcadical-dev libcli11-dev libfmt-dev
        libjs-chart.js libkainjow-mustache-dev libre2-dev libsqlite3-dev libstdc++6 libyaml-cpp-dev
        nlohmann-json3-dev zlib1g-dev)
  install(FILES /usr/share/doc/${package}/copyright RENAME ${package}
    DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences OPTIONAL)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The atlbench project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "workbench for alternating-time temporal logic")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "atlbench sends models through independent ATL checking engines, holds their
answers against each other and against known truth, and records what each
run cost.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_DEPENDS depqbf)  # which `qbf:depqbf` starts, and so does plain `fuzz`
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)    # for a build that is not static
set(CPACK_DEBIAN_PACKAGE_SUGGESTS slurm-client)
include(CPack)
