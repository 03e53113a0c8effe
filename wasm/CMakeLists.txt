# Two modules from the same bindings: a first visit loads the one with only the panel method.
file(GLOB bindings CONFIGURE_DEPENDS bindings/*.cpp)
list(FILTER bindings EXCLUDE REGEX /methods.cpp$)
add_library(arccap_bindings OBJECT ${bindings})
target_link_libraries(arccap_bindings PUBLIC arccap_panel arccap_picture arccap_studies)

foreach(module core core-full)
  add_executable(${module} bindings/methods.cpp)
  target_link_libraries(${module} PRIVATE arccap_bindings)
  # .tools/build-core.mjs joins the loader and the binary into one ES module.
  target_link_options(${module} PRIVATE --bind -sMODULARIZE=1 -sEXPORT_NAME=instantiate
                      -sINCOMING_MODULE_JS_API=wasmBinary -sENVIRONMENT=web,worker -sFILESYSTEM=0
                      -sDYNAMIC_EXECUTION=0)
endforeach()
target_link_libraries(core-full PRIVATE arccap_trapezoid arccap_fem)
target_compile_definitions(core-full PRIVATE ARCCAP_ALL_METHODS)

# Every visitor downloads this code, so all but its inner loops are compiled for size. Not with -Oz,
# nor with the ban on inlining that Emscripten adds to -Os: the linker may pick that slow copy of a
# template, such as std::vector's, for the inner loops too.
foreach(target bindings front model studies geometry panel trapezoid picture)
  target_compile_options(arccap_${target} PRIVATE -Os -sINLINING_LIMIT=0)
endforeach()
set(hot panel/basis panel/layer panel/layer_sum panel/operator picture/contours picture/raster
        trapezoid/equation)
list(TRANSFORM hot REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/core/\\1.cpp")
set_source_files_properties(${hot} DIRECTORY ../core PROPERTIES COMPILE_OPTIONS -O2)
