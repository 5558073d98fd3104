local function lines_of(source)
  local chunk, seen = assert(loadstring(source, "=s")), {}
  debug.sethook(function(_, line)
    if debug.getinfo(2, "S").source == "=s" then seen[#seen + 1] = line end
  end, "l")
  chunk()
  debug.sethook()
  return table.concat(seen, " ")
end
print(lines_of("local a = 1\nlocal b = 2\n\nreturn a"))
print(lines_of("local a = tonumber('1')\nif a == 2 then\na = 3\nelse\na = 4\nend\nreturn a"))
print(lines_of("local a = 0\nfor i = 1, 2 do\na = a + i\nend\nreturn a"))
print(lines_of("local a = 0\nwhile a < 2 do\na = a + 1\nend\nreturn a"))
print(lines_of("local a = 0\nfor _, v in ipairs({1, 2}) do\na = a + v\nend\nreturn a"))
print(lines_of("local a = 0\nrepeat\na = a + 1\nuntil a == 2\nreturn a"))
