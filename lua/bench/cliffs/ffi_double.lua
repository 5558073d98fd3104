-- An edited Mathsies on ffi, whose fields are doubles.
assert(loadfile((arg[0]:gsub("ffi_double.lua$", "edited.lua"))))("double", tonumber(arg[1]) or 6)
