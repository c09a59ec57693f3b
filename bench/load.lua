-- A wrk script that POSTs the lines of a file (token, tab, body) in order, starting at an offset.
-- It counts the bad answers, and prints one line of JSON.
local requests, at, threads = {}, 0, {}
bad = 0

function setup(thread) table.insert(threads, thread) end

function init(args)
  for line in io.lines(args[1]) do
    local token, body = line:match("^(.-)\t(.*)$")
    local headers = { ["Content-Type"] = "application/json" }
    if token ~= "" then headers["Authorization"] = "Bearer " .. token end
    table.insert(requests, wrk.format("POST", nil, headers, body))
  end
  at = tonumber(args[2])
end

function request()
  at = at % #requests + 1
  return requests[at]
end

function response(status, _, body)
  if status ~= 200 or body:find('"errors"', 1, true) or body:find(':null', 1, true) then bad = bad + 1 end
end

function done(summary, latency)
  local e = summary.errors
  print(string.format('{"requests":%d,"seconds":%f,"p50":%f,"p99":%f,"bad":%d}',
    summary.requests, summary.duration / 1e6, latency:percentile(50) / 1e3, latency:percentile(99) / 1e3,
    threads[1]:get("bad") + e.connect + e.read + e.write + e.timeout))
end
