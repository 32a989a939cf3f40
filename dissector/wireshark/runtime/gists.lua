-- Things in a few words, so that a collapsed tree and the Info column can be read.
--
-- The gist of a structure, as "7700, G garbled", follows from its layout alone. Values are rounded; fillers, and flags
-- that are 0, are left out. The headline of a record says who or what it is about: "DLH65A FL350", "north marker".
local gists = {}
local concat, sub, last_name = table.concat, string.sub, values.last_name
local brief_of, spots_of, ref_of = lookup.brief, lookup.spots_of, words.ref

local MOST_PARTS, LONGEST_REMEMBERED = 6, 8

-- The members of a group that may have something to say, each with the name that goes before its value.
-- Text speaks for itself, as a leading table does, and as one or two quantities do by their units.
local function members_of(group)
  local list, quantities = {}, 0
  for _, part in ipairs(group) do quantities = quantities + (part.times and 1 or 0) end
  for index, part in ipairs(group) do
    if part.kind ~= "spare" and not part.is_gate and (part.text ~= "hex" or not group.overlays) then
      local is_plain = part.text or part.kind == "case" or (part.times and quantities <= 2 and part.unit ~= "")
        or (part.labels and part.bits > 1 and index == 1 and group.titled)
      list[#list + 1] = { node = part, name = not is_plain and last_name(part.path) }
    end
  end
  return list
end

-- The gist in hand. Its table is used again and again, since a new one would cost more than the words.
local said, last, parts = {}, 0, 0

local function say(name, text)
  parts = parts + 1
  if parts > MOST_PARTS then name, text = "", "..." end
  said[last + 1], said[last + 2], said[last + 3], last = parts == 1 and ": " or ", ", name, text, last + 3
end

-- A speaker is a function of a record and a unit's start, which says what its node holds there.
local speaker_of

local function element_speaker(node, name)
  local prefix, is_flag = name and name .. " " or "", node.bits == 1
  return function(record, start)
    local text, code = brief_of(node, record, start)
    if not text or text == "" or (is_flag and code == 0) then return end
    if name and text == "yes" then say("", name) else say(prefix, text) end
  end
end

-- A group's only value goes by the group's name, as RCE for its VAL, or by none on the group's own line.
local function group_speaker(node, name)
  local members, speakers = members_of(node), {}
  local is_renamed = #members == 1 and (name or (node.titled and members[1].node.bits > 1))
  for index, member in ipairs(members) do
    speakers[index] = speaker_of(member.node, is_renamed and name or not is_renamed and member.name)
  end
  return function(record, start)
    for index = 1, #speakers do
      if parts <= MOST_PARTS then speakers[index](record, start) end
    end
  end
end

local function case_speaker(node, name)
  local speakers = { [node.default] = speaker_of(node.default, name) }
  for _, branch in pairs(node.branches) do speakers[branch] = speaker_of(branch, name) end
  return function(record, start) speakers[lookup.branch(node, record)](record, start) end
end

function speaker_of(node, name)
  if node.kind == "case" then return case_speaker(node, name) end
  local speak = (node.kind == "element" and element_speaker or group_speaker)(node, name)
  if not node.overlays then return speak end
  return function(record, start)
    local overlay = lookup.overlay(node, record.data, start)
    if not overlay then return speak(record, start) end
    overlay.name = overlay.name or last_name(overlay.path)
    say("", overlay.name)
  end
end

local function own_speaker(node)
  node.speaker = node.speaker or speaker_of(node)
  return node.speaker
end

-- A list of structures is told by their number.
local function span_speaker(span)
  local units, entries = {}, 0
  for _, child in ipairs(span) do
    local node = child.node
    if child.role == "entry" and node.kind ~= "element" and not node.overlays then
      entries = entries + 1
    elseif node and node.octets then
      units[#units + 1] = { speak = own_speaker(node), from = child.start - span.start }
    elseif child.role == "body" then
      units[#units + 1] = { speak = span_speaker(child), from = child.start - span.start }
    end
  end
  local counted = entries > 0 and values.counted(entries, "entry", "entries")
  return function(record, start)
    for index = 1, #units do
      if parts <= MOST_PARTS then units[index].speak(record, start + units[index].from) end
    end
    if counted and parts <= MOST_PARTS then say("", counted) end
  end
end

-- A teller is a function of a record and a start. It gives the title and the gist of what is `from` octets further on.
local function teller(title, speak, from)
  return function(record, start)
    said[1], last, parts = title, 1, 0
    speak(record, start + from)
    return concat(said, "", 1, last)
  end
end

-- A structure remembers its gists by its octets, unless other octets have a say in them.
local function remembering(tell, title, node, from, size)
  if node.looks_outside or node.overlays or size > LONGEST_REMEMBERED then return tell end
  node.gists = node.gists or {}
  node.gists[title] = node.gists[title] or {}
  local known = node.gists[title]
  return function(record, start)
    local octets = sub(record.data, start + from + 1, start + from + size)
    local text = known[octets]
    if text then return text end
    text = tell(record, start)
    memory.keep(known, octets, text)
    return text
  end
end

-- `from` and `size` are those of the group's unit. Without a size, the teller remembers nothing.
function gists.teller_of_group(title, node, from, size)
  local tell = teller(title, own_speaker(node), from)
  return size and memory.suits(node) and remembering(tell, title, node, from, size) or tell
end

local function add_names(names, span)
  for _, child in ipairs(span) do
    if child.role == "field" then names[#names + 1] = last_name(child.node.path) end
    if child.role == "body" then add_names(names, child) end
  end
  return names
end

-- For any other structure. A compound is told by the names of its subitems, which are alike in all records of a shape.
function gists.teller_of_span(title, span)
  local names = add_names({}, span)
  if names[1] then
    local text = title .. ": " .. concat(names, " ")
    return function() return text end
  end
  local tell = teller(title, span_speaker(span), span.start)
  return remembering(tell, title, span.node, span.start, span.stop - span.start)
end

-- A headline is made for every record of a capture that is opened. So a shape keeps a list of `voices`: each is one
-- element's share of the headline, and remembers its words by the octets of the element's unit.

-- Of the roles in one list, the first that has something to say counts.
local PHRASES = {
  { "message_type" },
  { "sector", separator = " " },
  { "request" },
  { "callsign", "address", "squawk", "track_number" },
  { "level", separator = " " },
}
local PREFIXES = { request = "request ", squawk = "code ", track_number = "track " }

-- False for a filler, a blank or an address of 0. A question mark if a flag calls it garbled or not validated.
local function phrase_of(voice, record)
  local node, role = voice.node, voice.role
  local text, code = brief_of(node, record, voice.start + record.shift)
  if not text or text == "" or (role == "address" and code == 0) then return false end
  if role == "message_type" and not (node.labels and node.labels[code]) then text = "message type " .. text end
  for _, flag in ipairs(voice.doubts) do
    if lookup.code_of(flag.node, record.data, flag.start + record.shift) ~= 0 then
      return (PREFIXES[role] or "") .. text .. "?"
    end
  end
  return (PREFIXES[role] or "") .. text
end

-- Words can't be remembered by the octets of one unit if a flag of another has a say in them.
local function voice_of(shape, role, spot)
  local node, doubts, is_local = spot.node, spots_of(shape, role .. "_doubt"), not spot.node.looks_outside
  for _, flag in ipairs(doubts) do is_local = is_local and flag.start == spot.start end
  spot.unit.told = spot.unit.told or {}
  spot.unit.told[node] = spot.unit.told[node] or {}
  return {
    node = node, role = role, start = spot.start, doubts = doubts, first = spot.start + 1,
    last = spot.start + spot.unit.octets, known = spot.unit.told[node], is_local = is_local,
  }
end

-- A voice that has spoken names the one to go on with, in the next phrase.
local function voices_of(shape)
  local list = {}
  for _, phrase in ipairs(PHRASES) do
    local first = #list + 1
    for _, role in ipairs(phrase) do
      for _, spot in ipairs(spots_of(shape, role)) do list[#list + 1] = voice_of(shape, role, spot) end
    end
    for index = first, #list do list[index].next, list[index].separator = #list + 1, phrase.separator or ", " end
  end
  shape.voices = list
  return list
end

-- Nil if it has nothing to tell.
local function headline_of(record)
  local voices, data, shift = record.shape.voices or voices_of(record.shape), record.data, record.shift
  local index, voice, headline = 1, voices[1], nil
  while voice do
    local octets = sub(data, voice.first + shift, voice.last + shift)
    local text = voice.known[octets]
    if text == nil then
      text = phrase_of(voice, record)
      if voice.is_local then memory.keep(voice.known, octets, text) end
    end
    if text then headline = headline and headline .. voice.separator .. text or text end
    index = text and voice.next or index + 1
    voice = voices[index]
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

local function coordinate(spot, record)
  return spot and brief_of(spot.node, record, spot.start + record.shift)
end

-- The record's own line, which has room for its position too. It is joined in one step, since each new string costs.
function gists.of_record(record, title)
  local shape = record.shape
  shape.position = shape.position or position_spots(shape)
  local who, ref = headline_of(record), ref_of(shape)
  local x, y = coordinate(shape.position[1], record), coordinate(shape.position[2], record)
  return title .. ((who or x or y or ref) and ": " or "")
    .. (who or "") .. (who and (x or y or ref) and ", " or "")
    .. (x or "") .. (x and (y or ref) and ", " or "")
    .. (y or "") .. (y and ref and ", " or "")
    .. (ref and ref.text or "")
end

local RANKS = { note = 1, warning = 2, error = 3 }
local MOST_HEADLINES = 6

local COUNTS = memory.table_of(function(count) return " " .. values.counted(count, "record") end)

local function holds(list, count, text)
  for index = 1, count do
    if list[index] == text then return true end
  end
end

local function union(names, more)
  local all = {}
  for _, list in ipairs({ names, more }) do
    for _, name in ipairs(list) do all[#all + 1] = not holds(all, #all, name) and name or nil end
  end
  all.text = all[1] and "REF " .. concat(all, " ") or "REF"
  return all
end

local worst -- of the packet in hand

local function weigh(problems)
  for index = 1, #problems do
    if not worst or RANKS[problems[index].severity] > RANKS[worst.severity] then worst = problems[index] end
  end
end

local told = {}

-- All blocks of one category, from its first.
local function describe(pieces, from)
  local first, count, lines, ref = pieces[from], 0, 0, false
  for index = from, #pieces do
    local block = pieces[index]
    local found = block.cat == first.cat and block.records
    if index > from and block.cat == first.cat then block.is_told = true end
    for number = 1, found and #found or 0 do
      local record = found[number]
      local shape, text = record.shape, lines <= MOST_HEADLINES and headline_of(record)
      if text and (lines == 0 or not holds(told, lines, text)) then lines, told[lines + 1] = lines + 1, text end
      local names = shape.ref_names ~= false and ref_of(shape)
      if names then ref = ref and ref.text ~= names.text and union(ref, names) or names end
      if shape.problems[1] then weigh(shape.problems) end
      if record.findings then weigh(record.findings) end
      count = count + 1
    end
  end
  local name = blocks.NAMES[first.cat]
  if not first.records then return name end
  if lines > MOST_HEADLINES then told[lines] = "..." end
  local who = lines == 1 and told[1] or concat(told, " | ", 1, lines)
  return name .. COUNTS[count] .. (lines > 0 and ": " or "") .. who .. (ref and ", " .. ref.text or "")
end

local LEFT_OUT = " [not in this plugin; get it with: astx wireshark install --all-categories]"

local function is_all_left_out(pieces)
  local found = false
  for index = 1, #pieces do
    if pieces[index].category then return false end
    found = found or pieces[index].is_left_out
  end
  return found
end

-- The Info column: "CAT034 1 record: north marker; CAT048 2 records: DLH65A FL350 | 3C660C FL12, REF M5N M4E".
-- The gravest problem or finding follows in brackets.
function gists.of_packet(pieces)
  local text
  worst = nil
  for index = 1, #pieces do
    local piece = pieces[index]
    if piece.problems then weigh(piece.problems) end
    if piece.cat and not piece.is_told then
      text = text and text .. "; " .. describe(pieces, index) or describe(pieces, index)
    end
  end
  text = text or pieces[#pieces].role == "keep_alive" and "Keep-alive" or "No block"
  if not (worst or pieces[1].category) and is_all_left_out(pieces) then return text .. LEFT_OUT end
  return worst and text .. " [" .. worst.severity .. ": " .. worst.code .. "]" or text
end

return gists
