-- A structure in a few words, for its own line, so that a collapsed tree can be read, as "7700, G garbled".
-- It follows from the layout alone. Values are rounded; fillers, and flags that are 0, are left out.
local gists = {}
local code_of, concat, format, sub = lookup.code_of, table.concat, string.format, string.sub

local MOST_PARTS, MOST_CODES, LONGEST_RECURRING = 6, 2048, 8
local room = 100000 -- for remembered texts, over all nodes

-- To a tenth, or to three digits if that is finer. Very fine steps, as of a latitude, get more.
local function rounded(node, value)
  local size, decimals = math.abs(value), 1
  while decimals < 6 and (size < 10 ^ (2 - decimals) or math.abs(node.times / node.over) < 10 ^ (-2 - decimals)) do
    decimals = decimals + 1
  end
  if value * 4 % 1 == 0 then decimals = 2 end
  return (format("%." .. decimals .. "f", value):gsub("%.?0*$", ""))
end

local function brief(node, code, data, start)
  if node.text then return (values.text(node, data, 8 * start + node.at)) end
  if node.labels then return node.labels[code] or values.digits(code) end
  local value = values.number(node, code)
  local derived = node.reading ~= "unsigned" and node.reading ~= "heading" and values.reading(node, code, value)
  if derived or not node.times then return derived or values.digits(value) end
  return node.unit == " FL" and "FL" .. rounded(node, value) or rounded(node, value) .. node.unit
end

-- The value of an element whose unit is at `start`, and its code. Nil for a filler.
function gists.of_element(node, record, start)
  local data, known = record.data, node.briefs
  local code = node.bits <= 53 and code_of(node, data, start)
  local text = known and known[code]
  if not text then
    text, node.room = brief(node, code, data, start), node.room or MOST_CODES
    if code and room > 0 and node.room > 0 and (node.bits <= 16 or not node.times) then
      node.briefs, node.room, room = known or {}, node.room - 1, room - 1
      node.briefs[code] = text
    end
  end
  local caveat = node.caveats and lookup.caveat(node, record, start)
  if not caveat then return text, code end
  if caveat.is_bound then return text .. " " .. caveat.words, code end
  return caveat.first and caveat.words or nil, code
end

local function name_of(node)
  return node.path:match("[^.]*$")
end

-- The members of a group that may have something to say, each with the name that goes before its value.
-- Text speaks for itself, as a leading table does, and as one or two quantities do by their units.
local function speakers(group)
  local list, quantities = {}, 0
  for _, part in ipairs(group) do quantities = quantities + (part.times and 1 or 0) end
  for index, part in ipairs(group) do
    if part.kind ~= "spare" and not part.is_gate and (part.text ~= "hex" or not group.overlays) then
      local is_plain = part.text or part.kind == "case" or (part.times and quantities <= 2 and part.unit ~= "")
        or (part.labels and part.bits > 1 and index == 1 and group.titled)
      list[#list + 1] = { node = part, name = not is_plain and name_of(part) }
    end
  end
  return list
end

local function add_unit(parts, node, name, record, start)
  if node.kind == "case" then node = lookup.branch(node, record) end
  local overlay = node.overlays and lookup.overlay(node, record.data, start)
  if overlay then
    overlay.name = overlay.name or name_of(overlay)
    parts[#parts + 1] = overlay.name
  elseif node.kind == "element" then
    local text, code = gists.of_element(node, record, start)
    if not text or text == "" or (node.bits == 1 and code == 0) then return end
    parts[#parts + 1] = not name and text or (text == "yes" and name or name .. " " .. text)
  else
    node.speakers = node.speakers or speakers(node)
    -- A group's only value goes by the group's name, as RCE for its VAL, or by none on the group's own line.
    local only = node.speakers[1] and not node.speakers[2] and node.speakers[1].node
    local is_renamed = only and (name or (node.titled and only.bits > 1))
    for _, speaker in ipairs(node.speakers) do
      if parts[MOST_PARTS + 1] then return end
      add_unit(parts, speaker.node, is_renamed and name or not is_renamed and speaker.name, record, start)
    end
  end
end

-- A compound is told by the names of its subitems, and a list of structures by their number.
local function add_span(parts, span, record)
  local entries = 0
  for _, child in ipairs(span) do
    local node = child.node
    if child.role == "field" then
      parts.are_names, parts[#parts + 1] = true, name_of(node)
    elseif child.role == "entry" and node.kind ~= "element" and not node.overlays then
      entries = entries + 1
    elseif node and node.octets and not parts[MOST_PARTS + 1] then
      add_unit(parts, node, nil, record, child.start + record.shift)
    elseif child.role == "body" then
      add_span(parts, child, record)
    end
  end
  if entries > 0 then parts[#parts + 1] = values.counted(entries, "entry", "entries") end
end

local function joined(parts)
  if parts.are_names then return ": " .. concat(parts, " ") end
  if parts[MOST_PARTS + 1] then return ": " .. concat(parts, ", ", 1, MOST_PARTS) .. ", ..." end
  return parts[1] and ": " .. concat(parts, ", ") or ""
end

-- A structure remembers its gists by its octets, unless other octets have a say in them.
local function remembered(node, octets, parts)
  local text = joined(parts)
  node.room = node.room or MOST_CODES
  if room > 0 and node.room > 0 and not node.looks_outside and #octets <= LONGEST_RECURRING then
    node.gists, node.room, room = node.gists or {}, node.room - 1, room - 1
    node.gists[octets] = text
  end
  return text
end

-- What follows the title of a group whose unit is `size` octets from `start`: a colon and the gist, or nothing.
function gists.of_group(node, record, start, size)
  local octets = sub(record.data, start + 1, start + size)
  local text = node.gists and node.gists[octets]
  if text then return text end
  local parts = {}
  add_unit(parts, node, nil, record, start)
  return remembered(node, octets, parts)
end

-- The same for any other structure. The names of subitems are alike in all records of a shape.
function gists.of_span(span, record)
  local node, octets = span.node, sub(record.data, span.start + record.shift + 1, span.stop + record.shift)
  local text = span.names or node.gists and node.gists[octets]
  if text then return text end
  local parts = {}
  add_span(parts, span, record)
  span.names = parts.are_names and joined(parts)
  return span.names or remembered(node, octets, parts)
end

return gists
