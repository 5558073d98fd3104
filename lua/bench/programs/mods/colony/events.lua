-- Events with any arguments. Those that are posted wait for the end of the frame.
local Events = require("class")("Events")

function Events:init()
	self.listeners, self.queue, self.delivered = {}, {}, 0
end

function Events:on(name, listener)
	self.listeners[name] = self.listeners[name] or {}
	table.insert(self.listeners[name], listener)
end

function Events:emit(name, ...)
	for _, listener in ipairs(self.listeners[name] or {}) do
		self.delivered = self.delivered + 1
		listener(...)
	end
end

function Events:post(...)
	self.queue[#self.queue + 1] = {count = select("#", ...), ...}
end

function Events:flush()
	local queue = self.queue
	self.queue = {}
	for _, event in ipairs(queue) do self:emit(unpack(event, 1, event.count)) end
end

return Events
