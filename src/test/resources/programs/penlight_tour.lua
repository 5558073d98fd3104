local class, List, Set, OrderedMap = require "pl.class", require "pl.List", require "pl.Set", require "pl.OrderedMap"
local stringx, tablex, pretty = require "pl.stringx", require "pl.tablex", require "pl.pretty"
local utils, seq, func, lexer = require "pl.utils", require "pl.seq", require "pl.func", require "pl.lexer"
local stringio, array2d, Date = require "pl.stringio", require "pl.array2d", require "pl.Date"

print(require("pl.compat").lua51, require("pl.compat").jit, require("pl.compat").jit52)

local Unit = class()
function Unit:_init(name) self.name = name end
function Unit:__tostring() return "unit " .. self.name end
local Tank = class(Unit)
function Tank:_init(name) self:super(name:upper()) end
print(Tank("t1"), Tank("t2"):is_a(Unit))

print(List.range(1, 20):filter(function(n) return n % 3 > 0 end):map("|n| n * n"):reverse():slice(2, -2))
print(List(Set.values(Set { 1, 2, 3 } * Set { 2, 3, 4 } + Set { 9 })):sort(), OrderedMap { { z = 1 }, { a = 2 } })
print(stringx.title("the quick fox"), stringx.center("mid", 11, "*"), stringx.split("a, b,, c", ","))
print(require("pl.text").wrap(("lorem ipsum dolor "):rep(9), 30):concat("|"))
print(pretty.write(pretty.read("{ 1, 2.5, { deep = { 'x\\n' } } }")), pretty.number(1234567, "M"))
print(tablex.deepcompare(tablex.deepcopy({ a = { 1 } }), { a = { 1 } }), tablex.reduce("+", { 1, 2, 3 }))
print(seq(seq.range(1, 100)):map(math.sqrt):sum(), func.I(func._1 * 2 + func._2)(3, 4))
print(List(require("pl.comprehension").new()("x * y for x = 1, 3 for y = 1, x if x ~= 2")()))
print(require("pl.template").substitute("# for i = 1, n do\nrow $(i * i)\n# end\n", { n = 3 }))
for kind, text in lexer.lua("local s = 'a' .. 0x10 -- note") do io.write(kind, "=", tostring(text), " ") end
print(pretty.write(array2d.product("*", { 1, 2 }, { 3, 4 }), ""))
for order in require("pl.permute").order_iter({ "a", "b", "c" }) do io.write(table.concat(order), " ") end

local config = require("pl.config").read(stringio.open("[server]\nport = 80\nmaps = a, b\n"))
print(config.server.port, config.server.maps[2])
local rows = require("pl.data").read(stringio.open("name,hp\norc,7\nelf,12\n"))
for name in rows:select("name where hp > 10") do print(name) end
print(require("pl.xml").parse("<a x='1'><b>t &amp; u</b></a>", false, true))
print(Date.Format("yyyy-mm-dd"):tostring(Date({ year = 2024, month = 2, day = 28 }):add({ day = 2 })))
print(require("pl.url").quote("a b/é"), require("pl.sip").match("$v=$d", "hp=12", {}))

local name = os.tmpname()
utils.writefile(name, "one\ntwo\n")
print(List(utils.readlines(name)), os.remove(name), utils.execute("exit 0"))
print(pcall(utils.assert_arg, 1, 5, "string"))
