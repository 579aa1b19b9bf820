-- For wrk. Arguments: a file of addresses, which are requested in turn, and a client's mean pause in milliseconds.

local threads = {}
local requests, position, pause = {}, 0, 0

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  served, busy, other = 0, 0, 0
  pause = tonumber(args[2])
  wrk.headers["Accept-Encoding"] = "gzip"
  for address in io.lines(args[1]) do
    table.insert(requests, wrk.format("GET", address))
  end
end

function delay()
  return math.floor(pause * (0.5 + math.random()))
end

function request()
  position = position % #requests + 1
  return requests[position]
end

function response(status, headers)
  if status == 200 then
    served = served + 1
  elseif status == 503 and headers["Retry-After"] then
    busy = busy + 1
  else
    other = other + 1
  end
end

function done(summary, latency)
  local thread, errors = threads[1], summary.errors
  local lost = errors.connect + errors.read + errors.write + errors.timeout
  print(string.format("tally %d %d %d %d %d %d %d", thread:get("served"), thread:get("busy"), thread:get("other"), lost,
    latency:percentile(50), latency:percentile(99), summary.duration))
end
