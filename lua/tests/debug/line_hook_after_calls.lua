-- A line is reported again when a Lua function returns to it, which is where a debugger's "step out" stops.
local function trace(source)
  for _, mask in ipairs({ "l", "crl" }) do
    local chunk, seen = assert(loadstring(source, "=s")), {}
    debug.sethook(function(event, line)
      if debug.getinfo(2, "S").source == "=s" then seen[#seen + 1] = line or event end
    end, mask)
    chunk()
    debug.sethook()
    print(table.concat(seen, " "))
  end
end
trace("local function f()\nreturn 1\nend\nlocal x = f() + f()\nlocal y = 1")
trace("local function f(n) if n > 0 then local x = f(n - 1) + 1 end return 1 end\nf(2)")
trace("local function g()\nreturn math.abs(1)\nend\nlocal function f()\nreturn g()\nend\nlocal x = f() + 1")
trace("local t = setmetatable({}, { __add = function()\nreturn 1 end })\nlocal x = t + t + 1")
trace("local x = math.abs(1) + 1\nx = os.time() + 1")
trace("local function f() return 'b' end\nlocal x = string.gsub('aa', '.', f) .. ''")
trace("local function f()\nerror('x')\nend\nlocal x = pcall(f) or 1")
trace("local c = coroutine.wrap(function()\nlocal a = coroutine.yield() or 1\nend)\nlocal x = c() or 1\nx = c() or 1")
