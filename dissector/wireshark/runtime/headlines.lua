-- Who or what a record is about: "DLH65A FL350", "north marker". The category's `roles` say where to look, and come
-- from definitions/roles.py. Each role lists its alternatives, best first, and each of those the places of its values.
--
-- This runs for every record of a capture that is opened. So a shape keeps a list of `tellers`: each is one element's
-- share of the headline, and remembers its words by the octets of the element's unit.
local headlines = {}
local sub, brief_of = string.sub, briefs.of

-- Of the roles in one list, the first that has something to say counts.
local PHRASES = {
  { "message_type" },
  { "sector", separator = " " },
  { "request" },
  { "callsign", "address", "squawk", "track_number" },
  { "level", separator = " " },
}
local PREFIXES = { request = "request ", squawk = "code ", track_number = "track " }
local MOST_REMEMBERED = 50000
local room = MOST_REMEMBERED

local function spots_of(shape, role)
  local found = {}
  for _, places in ipairs(shape.category.roles[role] or {}) do
    for _, place in ipairs(places) do found[#found + 1] = lookup.spot(shape, place) end
  end
  return found
end

-- False for a filler, a blank or an address of 0. A question mark if a flag calls it garbled or not validated.
local function words(teller, record)
  local node, role = teller.node, teller.role
  local text, code = brief_of(node, record, teller.start + record.shift)
  if not text or text == "" or (role == "address" and code == 0) then return false end
  if role == "message_type" and not (node.labels and node.labels[code]) then text = "message type " .. text end
  for _, flag in ipairs(teller.doubts) do
    if lookup.code_of(flag.node, record.data, flag.start + record.shift) ~= 0 then
      return (PREFIXES[role] or "") .. text .. "?"
    end
  end
  return (PREFIXES[role] or "") .. text
end

-- Words can't be remembered by the octets of one unit if a flag of another has a say in them.
local function teller_of(shape, role, spot)
  local node, doubts, is_local = spot.node, spots_of(shape, role .. "_doubt"), not spot.node.looks_outside
  for _, flag in ipairs(doubts) do is_local = is_local and flag.start == spot.start end
  spot.unit.told = spot.unit.told or {}
  spot.unit.told[node] = spot.unit.told[node] or {}
  return {
    node = node, role = role, start = spot.start, doubts = doubts, first = spot.start + 1,
    last = spot.start + spot.unit.octets, known = spot.unit.told[node], is_local = is_local,
  }
end

-- A teller that has spoken names the one to go on with, in the next phrase.
local function tellers_of(shape)
  local list = {}
  for _, phrase in ipairs(PHRASES) do
    local first = #list + 1
    for _, role in ipairs(phrase) do
      for _, spot in ipairs(spots_of(shape, role)) do list[#list + 1] = teller_of(shape, role, spot) end
    end
    for index = first, #list do list[index].next, list[index].separator = #list + 1, phrase.separator or ", " end
  end
  shape.tellers = list
  return list
end

-- Nil if it has nothing to tell.
function headlines.of(record)
  local tellers, data, shift = record.shape.tellers or tellers_of(record.shape), record.data, record.shift
  local index, teller, headline = 1, tellers[1], nil
  while teller do
    local octets = sub(data, teller.first + shift, teller.last + shift)
    local text = teller.known[octets]
    if text == nil then
      text = words(teller, record)
      if teller.is_local and room > 0 then teller.known[octets], room = text, room - 1 end
    end
    if text then headline = headline and headline .. teller.separator .. text or text end
    index = text and teller.next or index + 1
    teller = tellers[index]
  end
  return headline
end

local function position_spots(shape)
  for _, role in ipairs({ "extended_polar", "polar", "geographic", "cartesian" }) do
    local spots = spots_of(shape, role)
    if spots[2] then return { spots[1], spots[2] } end
  end
  return {}
end

-- The names of the subitems in the REF, with their `text`.
local function ref_of(shape)
  local names = {}
  for _, body in ipairs(shape.items.RE) do
    for _, span in ipairs(body) do
      if span.role == "field" then names[#names + 1] = span.node.path:match("[^.]*$") end
    end
  end
  names.text = names[1] and "REF " .. table.concat(names, " ") or "REF"
  return names
end

-- False if there is no REF.
function headlines.ref(shape)
  if shape.ref_names == nil then shape.ref_names = shape.items.RE and ref_of(shape) or false end
  return shape.ref_names
end

local function coordinate(spot, record)
  return spot and brief_of(spot.node, record, spot.start + record.shift)
end

-- The record's own line, which has room for its position too. It is joined in one step, since each new string costs.
function headlines.in_full(record, title)
  local shape = record.shape
  shape.position = shape.position or position_spots(shape)
  local who, ref = headlines.of(record), headlines.ref(shape)
  local x, y = coordinate(shape.position[1], record), coordinate(shape.position[2], record)
  return title .. ((who or x or y or ref) and ": " or "")
    .. (who or "") .. (who and (x or y or ref) and ", " or "")
    .. (x or "") .. (x and (y or ref) and ", " or "")
    .. (y or "") .. (y and ref and ", " or "")
    .. (ref and ref.text or "")
end

return headlines
