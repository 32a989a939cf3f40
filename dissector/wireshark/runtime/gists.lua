-- A structure in a few words, for its own line, so that a collapsed tree can be read, as "7700, G garbled".
-- It follows from the layout alone. Values are rounded; fillers, and flags that are 0, are left out.
local gists = {}
local code_of, concat, format = lookup.code_of, table.concat, string.format

local MOST_PARTS, MOST_CODES_AN_ELEMENT = 6, 2048
local room = 50000 -- for remembered texts, over all elements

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
    text, node.room = brief(node, code, data, start), node.room or MOST_CODES_AN_ELEMENT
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
    parts[#parts + 1] = name_of(overlay)
  elseif node.kind == "element" then
    local text, code = gists.of_element(node, record, start)
    if not text or text == "" or (node.bits == 1 and code == 0) then return end
    parts[#parts + 1] = not name and text or (text == "yes" and name or name .. " " .. text)
  else
    node.speakers = node.speakers or speakers(node)
    local only = #node.speakers == 1 and name -- "RCE", rather than the "VAL" that is all it holds
    for _, speaker in ipairs(node.speakers) do
      if parts[MOST_PARTS + 1] then return end
      add_unit(parts, speaker.node, only or speaker.name, record, start)
    end
  end
end

-- A compound is told by the names of its subitems.
local function add_span(parts, span, record)
  for _, child in ipairs(span) do
    local node = child.node
    if parts[MOST_PARTS + 1] then return end
    if child.role == "field" then
      parts[#parts + 1] = not child.left_out and name_of(node) or nil
    elseif node and node.octets then
      add_unit(parts, node, nil, record, child.start + record.shift)
    elseif child.role == "body" or child.role == "entry" then
      add_span(parts, child, record)
    end
  end
end

local function joined(title, parts)
  if parts[MOST_PARTS + 1] then return title .. ": " .. concat(parts, ", ", 1, MOST_PARTS) .. ", ..." end
  return parts[1] and title .. ": " .. concat(parts, ", ") or title
end

function gists.of_group(title, node, record, start)
  local parts = {}
  add_unit(parts, node, nil, record, start)
  return joined(title, parts)
end

function gists.of_span(title, span, record)
  local parts = {}
  add_span(parts, span, record)
  return joined(title, parts)
end

return gists
