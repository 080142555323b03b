# nfwfast::nfwfast is the library. nfwfast::fortran adds the module's source to one target of yours.
if(NOT TARGET nfwfast::nfwfast)
  get_filename_component(_nfwfast_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  if(APPLE)
    set(_nfwfast_file libnfwfast.1.dylib)
    set(_nfwfast_soname @rpath/${_nfwfast_file})
  else()
    set(_nfwfast_file libnfwfast.so.1)
    set(_nfwfast_soname ${_nfwfast_file})
  endif()
  add_library(nfwfast::nfwfast SHARED IMPORTED)
  set_target_properties(nfwfast::nfwfast PROPERTIES
    IMPORTED_LOCATION "${_nfwfast_prefix}/lib/${_nfwfast_file}"
    IMPORTED_SONAME ${_nfwfast_soname}
    INTERFACE_INCLUDE_DIRECTORIES "${_nfwfast_prefix}/include")
  add_library(nfwfast::fortran INTERFACE IMPORTED)
  set_target_properties(nfwfast::fortran PROPERTIES
    INTERFACE_SOURCES "${_nfwfast_prefix}/include/nfwfast.f90"
    INTERFACE_LINK_LIBRARIES nfwfast::nfwfast)
  unset(_nfwfast_prefix)
  unset(_nfwfast_file)
  unset(_nfwfast_soname)
endif()
