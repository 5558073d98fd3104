local expect = require "expect"
local ffi = require "ffi"

ffi.cdef [[
typedef struct node { struct node *next; int value; } node;
typedef struct __attribute__((packed)) { char pad[3]; int *target; } odd;
]]
local nodes = {}
for i = 1, 5 do nodes[i] = ffi.new("node", nodes[i - 1], i) end
local sum, node = 0, nodes[5]
while node ~= nil do sum, node = sum + node.value, node.next end
expect.equal(sum, 15)

local assigned, copied = ffi.new("node[1]"), ffi.new("node")
assigned[0] = nodes[3]
ffi.copy(copied, nodes[4], ffi.sizeof("node"))
collectgarbage()
expect.results(assigned[0].next.value, copied.next.next.value, ffi.new("node", nodes[2]).next.value)(2, 2, 1)

local numbers = ffi.new("int[2]", 7, 8)
local odds = ffi.new("odd[3]", { { target = numbers - 1000 } })
expect.results(odds[1].target[1000], odds[2].target[1001])(7, 8)

local punned = ffi.new("union { int *pointer; uint64_t bits; }", numbers)
punned.bits = punned.bits + 4
expect.equal(punned.pointer[0], 8)
ffi.copy(copied, ffi.string(nodes[5], 16), 16)
expect.equal(copied.next.value, 4)
ffi.fill(copied, 16)
expect.equal(copied.next == nil, true)

local names = ffi.new("const char *[2]", { "one", "two" })
expect.equal(ffi.string(names[1]), "two")
