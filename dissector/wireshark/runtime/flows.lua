-- What is learnt about a flow, or an exchange of CAT007. It is learnt in frame order, on the first pass, and kept by
-- frame: so a frame reads the same on every pass, whatever is clicked first.
local flows = {}
local floor = math.floor

-- By their two ports, the flows in the order of their addresses. An address as text would be no key, for Wireshark
-- gives the host's name as soon as it learns it.
local known = {}
local held, by_message -- for CAT007: the latest exchanges of each number, oldest first; the exchange of each message

function flows.forget()
  known, held, by_message = {}, {}, {}
end

-- The packet's flow, or a new one that is kept only if `flows.keep` is called.
function flows.of(pinfo)
  local ports, src, dst = pinfo.src_port * 65536 + pinfo.dst_port, pinfo.src, pinfo.dst
  local list = known[ports]
  local low, high = 1, list and #list or 0
  while low <= high do
    local middle = floor((low + high) / 2)
    local flow = list[middle]
    local same_source = flow.src == src
    if same_source and flow.dst == dst then return flow end
    if same_source and flow.dst < dst or not same_source and flow.src < src then
      low = middle + 1
    else
      high = middle - 1
    end
  end
  return { ports = ports, src = src, dst = dst, rank = low, categories = {} }
end

function flows.keep(flow)
  if not flow.rank then return end
  known[flow.ports] = known[flow.ports] or {}
  table.insert(known[flow.ports], flow.rank, flow)
  flow.rank = nil
end

function flows.has_ports(pinfo)
  return known[pinfo.src_port * 65536 + pinfo.dst_port]
end

local function answer_at(history, frame)
  local frames, low, high = history.frames, 0, #history
  while low < high do
    local middle = math.ceil((low + high) / 2)
    if frames[middle] <= frame then low = middle else high = middle - 1 end
  end
  return history[low], frames[low]
end

-- The answer to the question `name` just before `frame`, or nil.
function flows.earlier(flow, name, frame)
  return flow[name] and (answer_at(flow[name], frame - 1))
end

-- The answer to the question `name` at `frame`, and the frame at which it last changed.
-- `decide(history, previous answer, ...)` is called once a frame, and may keep its own notes in `history`.
function flows.answer(flow, name, frame, decide, ...)
  local history = flow[name] or { frames = {}, last = 0 }
  if frame <= history.last then return answer_at(history, frame) end
  local count = #history
  local answer = decide(history, history[count], ...)
  flow[name], history.last = history, frame
  if answer ~= history[count] then count, history[count + 1], history.frames[count + 1] = count + 1, answer, frame end
  return answer, history.frames[count]
end

-- The answers of CAT007 are joined to their request by client, sensor and request number, as `astx transactions` does.
local MOST_HELD = 8

local function octets_of(record)
  return record.data:sub(record.shape.start + record.shift + 1, record.shape.stop + record.shift)
end

local function codes(record, places)
  local found = {}
  for index, place in ipairs(places) do
    found[index] = lookup.code(record, place)
    if not found[index] then return nil end
  end
  return table.concat(found, "/")
end

local function find(exchanges, from, to, step, is_wanted)
  for index = from, to, step do
    if is_wanted(exchanges[index]) then return exchanges[index], index end
  end
end

local function is_waiting(exchange) return not exchange.is_answered end
local function is_open(exchange) return not exchange.is_closed end
local function is_accepted(exchange) return not exchange.is_rejected end

-- A number may be asked for again while it is in use. Then the first request is acknowledged, the last is rejected,
-- and what follows belongs to the one that was acknowledged last.
local function answered(exchanges, kind, rules)
  local last = #exchanges
  local exchange, index
  if kind == rules.reject then
    exchange = find(exchanges, last, 1, -1, is_waiting)
    if exchange then exchange.is_rejected, exchange.is_closed = true, true end
  elseif kind == rules.acknowledge then
    exchange, index = find(exchanges, 1, last, 1, is_waiting)
    for earlier = 1, (index or 1) - 1 do exchanges[earlier].is_closed = true end
    exchange = exchange or find(exchanges, 1, last, 1, is_open)
  else
    exchange = find(exchanges, 1, last, 1, is_open) or find(exchanges, last, 1, -1, is_accepted)
    if exchange and kind == rules.completed then exchange.is_closed = true end
  end
  if exchange then exchange.is_answered = true end
  return exchange
end

-- The same octets by another flow, as on a redundant network, are the same message.
local function original(exchanges, message, rules)
  for _, exchange in ipairs(exchanges) do
    local earlier = exchange.by_octets[message.octets]
    if earlier and earlier.flow ~= message.flow and math.abs(message.time - earlier.time) <= rules.answer_seconds then
      return exchange
    end
  end
end

local function join(exchanges, message, kind, rules)
  for index = #exchanges, 1, -1 do
    local exchange = exchanges[index]
    local age = math.abs(message.time - exchange.request.time)
    local is_unanswered = message.is_request and not exchange.is_answered and age > rules.answer_seconds
    if is_unanswered or age > rules.completion_seconds or #exchanges - index >= MOST_HELD then
      table.remove(exchanges, index)
    end
  end
  local exchange = original(exchanges, message, rules)
  if not exchange and message.is_request then
    exchange = { request = message, by_octets = {} }
    exchanges[#exchanges + 1] = exchange
  end
  exchange = exchange or answered(exchanges, kind, rules)
  if not exchange then return nil end
  exchange.by_octets[message.octets] = message
  if not message.is_request then exchange[#exchange + 1] = message end
  return exchange
end

-- Gives the record its `message`, with its `time`, and the `exchange`: a `request`, and a list of answers.
function flows.link(record, rules, flow, pinfo)
  local octets, frame = octets_of(record), pinfo.number
  local key = frame .. " " .. octets
  record.message = by_message[key]
  if record.message or pinfo.visited then return end
  local kind, number = lookup.code(record, rules.kind), lookup.code(record, rules.number)
  local source, destination = codes(record, rules.source), codes(record, rules.destination)
  if not (kind and number and source and destination and record.shape.uap.name) then return end
  local message = { frame = frame, time = pinfo.abs_ts, octets = octets, flow = flow }
  local node = lookup.spot(record.shape, rules.kind).node
  message.is_request, message.title = kind >= rules.first_request, node.labels and node.labels[kind] or "answer"
  local parties = message.is_request and source .. " " .. destination or destination .. " " .. source
  local exchanges = held[parties .. " " .. number] or {}
  held[parties .. " " .. number], message.exchange = exchanges, join(exchanges, message, kind, rules)
  record.message, by_message[key] = message, message
end

return flows
