-- What the profiler costs. From this folder: ../../bin/mathsies sampling.lua [PAIRS [WORKLOAD...]]
--
-- Timings with and without sampling take turns in one process, so that both meet the same compiled
-- code and the same machine. "before" is taken before the profiler has ever run: against it, "off"
-- shows whether a stopped profiler leaves any cost behind. Times are median milliseconds a round.
package.path = "./?.lua;" .. package.path
local profiler = require("jit.p")

local repeats = tonumber(arg[1]) or 15
local names = { unpack(arg, 2) }
if #names == 0 then
	names = { "gravity", "flock", "skeleton", "raytrace", "ballistics", "patrol", "pathfind", "events" }
end
local report = os.tmpname()

-- Runs for long enough to take in many samples.
local function time(round)
	local start, rounds = os.clock(), 0
	repeat
		round()
		rounds = rounds + 1
	until os.clock() - start > 0.2
	return (os.clock() - start) / rounds * 1000
end

local function median(times)
	table.sort(times)
	return times[math.ceil(#times / 2)]
end

local before = {}
for _, name in ipairs(names) do
	local round, times = require("workloads." .. name), {}
	for _ = 1, repeats do time(round) end
	for i = 1, repeats do times[i] = time(round) end
	before[name] = median(times)
end

print(("%-12s %8s %8s %8s %8s"):format("workload", "before", "off", "on", "cost"))
for _, name in ipairs(names) do
	local round, on, off = require("workloads." .. name), {}, {}
	for i = 1, repeats do
		profiler.start("fl", report)
		on[i] = time(round)
		profiler.stop()
		off[i] = time(round)
	end
	local cost = (median(on) / median(off) - 1) * 100
	print(("%-12s %8.2f %8.2f %8.2f %7.1f%%"):format(name, before[name], median(off), median(on), cost))
end
os.remove(report)
