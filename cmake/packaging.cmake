# What `cmake --install` puts in place beside the libraries and their headers, and the Debian package of it all.

install(TARGETS crackfront)
install(FILES README.md CONTRIBUTING.md LICENSE.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs examples inputs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES benchmarks/README.md DESTINATION ${CMAKE_INSTALL_DOCDIR}/benchmarks)
install(PROGRAMS scripts/render_fields.py scripts/slurm-job DESTINATION ${CMAKE_INSTALL_DOCDIR}/scripts)

include(CMakePackageConfigHelpers)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/crackfront)
write_basic_package_version_file(crackfront-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT crackfront NAMESPACE crackfront:: FILE crackfront-targets.cmake DESTINATION ${config_folder})
install(FILES cmake/crackfront-config.cmake cmake/dependencies.cmake ${PROJECT_BINARY_DIR}/crackfront-config-version.cmake
  DESTINATION ${config_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_CONTACT "The crackfront project")
set(CPACK_PACKAGE_DESCRIPTION "An XFEM solver that needs no crack meshing, and gives every K with an estimate of its error.
The suggested packages are needed only to build programs on its libraries.
It falls under the GNU General Public License, version 3 or later.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# The shared libraries are read off the program. These two are not among them: mpirun, and a BLAS that is fast.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "openmpi-bin, libopenblas0")
list(JOIN crackfront_library_packages ", " CPACK_DEBIAN_PACKAGE_SUGGESTS)
include(CPack)
