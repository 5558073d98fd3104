-- An edited Mathsies on ffi, whose fields are floats.
assert(loadfile((arg[0]:gsub("ffi_float.lua$", "edited.lua"))))("float", tonumber(arg[1]) or 6)
