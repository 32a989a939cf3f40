-- Joins the answers of CAT007 to their request, by client, sensor and request number, as analysis/transactions.py does.
-- All is settled on the first pass, and kept by frame, so that frames can be visited in any order afterwards.
local links = {}

local MOST_HELD = 8
local held, by_message -- the latest exchanges of each number, oldest first; the exchange of each message

function links.forget()
  held, by_message = {}, {}
end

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
function links.attach(record, rules, flow, pinfo)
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

return links
