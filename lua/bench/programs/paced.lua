-- Usage: luajit paced.lua FOLDER SECONDS. LuaJIT's side of frames.py: plays a mod at 60 Hz, and prints a line of the
-- frames' milliseconds and a line of the checksums after each second. The clock is Linux's.
local ffi = require("ffi")
ffi.cdef([[
	typedef struct { long seconds, nanoseconds; } moment;
	int clock_gettime(int clock, moment *now);
	int usleep(unsigned microseconds);
]])

local RATE, MONOTONIC = 60, 1
local moment = ffi.new("moment")

local function milliseconds()
	ffi.C.clock_gettime(MONOTONIC, moment)
	return tonumber(moment.seconds) * 1e3 + tonumber(moment.nanoseconds) / 1e6
end

package.path = arg[1] .. "/?.lua;" .. (arg[0]:match("^(.*)/") or ".") .. "/../peer/?.lua"
require("main")
local mod = _G
mod.start()

local frames, checksums, due = {}, {}, milliseconds()
for frame = 1, tonumber(arg[2]) * RATE do
	ffi.C.usleep(math.max(0, due - milliseconds()) * 1e3)
	local start = milliseconds()
	mod.update(1 / RATE)
	frames[frame] = milliseconds() - start
	due = start + 1e3 / RATE
	if frame % RATE == 0 then checksums[frame / RATE] = ("%.17g"):format(mod.checksum()) end
end
print(table.concat(frames, " "))
print(table.concat(checksums, " "))
