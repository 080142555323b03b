# nfwfast::nfwfast is the library. nfwfast::fortran adds the module's source to one target of yours.
if(NOT TARGET nfwfast::nfwfast)
  get_filename_component(_nfwfast_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  add_library(nfwfast::nfwfast SHARED IMPORTED)
  set_target_properties(nfwfast::nfwfast PROPERTIES
    IMPORTED_LOCATION "${_nfwfast_prefix}/lib/libnfwfast.so.1"
    IMPORTED_SONAME libnfwfast.so.1
    INTERFACE_INCLUDE_DIRECTORIES "${_nfwfast_prefix}/include")
  add_library(nfwfast::fortran INTERFACE IMPORTED)
  set_target_properties(nfwfast::fortran PROPERTIES
    INTERFACE_SOURCES "${_nfwfast_prefix}/include/nfwfast.f90"
    INTERFACE_LINK_LIBRARIES nfwfast::nfwfast)
  unset(_nfwfast_prefix)
endif()
