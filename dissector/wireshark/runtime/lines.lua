-- A fixed layout as a flat list of lines for the tree, made when it first turns up.
--
-- A line knows its field, its `depth` below the unit's parent, and its octets: `size` of them from `from`. An element's
-- line remembers the value and text of codes that it has seen, and has another line to stand in `under` each caveat.
-- A structure's line can `tell` its gist. A case or an overlay is a line that will `choose` among `options`.
local lines = {}
local floor, read, POWER, defined = math.floor, bits.read, bits.POWER, fields.defined

local WIDEST_PATTERN, MOST_CODES_A_LINE = 32, 1024
local WIDEST_RECURRING = 15 -- a wider quantity, such as a time or a position, seldom comes again
local room = 100000 -- for remembered codes, over all lines

local function add(list, line, at, count, place)
  line.at, line.bits, line.depth, line.unit_octets = at, count, place.depth, place.unit_octets
  line.from = floor(at / 8)
  line.size = floor((at + count + 7) / 8) - line.from
  if line.describe then
    local recurs = count <= WIDEST_RECURRING or not (line.node and line.node.times)
    line.values, line.texts, line.room = {}, {}, recurs and MOST_CODES_A_LINE or 0
    local right = 8 * (line.from + line.size) - at - count
    if line.size <= 6 then line.below, line.above = POWER[right], POWER[right + count] end
  end
  list[#list + 1] = line
  return line
end

local function describe_element(line, data, at)
  local node = line.node
  local code = node.bits <= 53 and read(data, at, node.bits) or nil
  local value, remark
  if node.text then value, remark = values.text(node, data, at) else value = values.number(node, code) end
  local caveat = line.caveat
  local is_filler = caveat and not caveat.is_bound
  local words = is_filler and caveat.words .. " (" .. (code and values.digits(code) or value) .. ")"
    or values.words(node, code, value, caveat and caveat.words) .. (remark or "")
  if node.as == "string" then value = values.digits(value) end
  if node.as == "int64" then value = Int64.new(string.format("%.0f", value)) end
  return value, node.label .. ": " .. words
end

local function describe_spare(line, data, at)
  for from = at, at + line.bits - 1, 32 do
    if read(data, from, math.min(32, at + line.bits - from)) ~= 0 then return 1, "Spare: should be 0" end
  end
  return 0, "Spare"
end

local function describe_held(line)
  return nil, line.holds
end

local function describe_fx(_, data, at)
  local set = read(data, at, 1)
  return set, set == 1 and "FX: more follows" or "FX: end"
end

-- Bits of an overlay whose status bit is 0 are no value, so no filter may find them.
local function describe_absent(line, data, at)
  return nil, select(2, describe_element(line, data, at))
end

-- The value and text of `line` in the unit at `start`. Unless they are whole octets, its bits lead the text.
function lines.describe(line, data, start, key)
  local at, count = 8 * start + line.at, line.bits
  local value, text = line.describe(line, data, at)
  if count <= WIDEST_PATTERN and count ~= 8 * line.size then
    local from, size = line.from, line.size
    if 8 * line.unit_octets <= WIDEST_PATTERN then from, size = 0, line.unit_octets end
    text = bits.pattern(data, start + from, start + from + size, at, count) .. text
  end
  if key and room > 0 and line.room > 0 then
    line.values[key], line.texts[key], line.room, room = value, text, line.room - 1, room - 1
  end
  return value, text
end

local function moved(place, changes)
  return setmetatable(changes, { __index = place })
end

local function tell_group(line, record, start)
  return line.node.label .. gists.of_group(line.node, record, start, line.unit_octets)
end

local flatten

-- The lines of `node` on their own, for a line that chooses.
local function lines_of(node, place)
  local list = {}
  flatten(node, list, moved(place, { depth = 0 }))
  return list
end

local function add_case(node, list, place)
  local options = { [node.default] = lines_of(node.default, place) }
  for _, branch in pairs(node.branches) do options[branch] = lines_of(branch, place) end
  local function choose(record) return lookup.branch(node, record) end
  add(list, { options = options, choose = choose }, node.at, node.bits, place)
end

local function add_overlays(host, list, place)
  local options, inside = {}, moved(place, { in_overlay = true, title = true })
  for _, overlay in ipairs(host.overlays) do options[overlay.node] = lines_of(overlay.node, inside) end
  local function choose(record, start) return lookup.overlay(host, record.data, start) end
  add(list, { options = options, choose = choose }, host.at, host.bits, place)
end

local function add_element(node, list, place)
  local line = { node = node, field = defined[node.field], describe = describe_element }
  add(list, line, node.at, node.bits, place)
  for _, caveat in ipairs(node.caveats or {}) do
    local other = { node = node, field = line.field, describe = describe_element, caveat = caveat }
    if place.in_overlay and caveat.gate_mask then
      other.field, other.describe = fields.part, describe_absent
    elseif node.unlabelled_field and not caveat.is_bound then
      other.field = defined[node.unlabelled_field]
    end
    line.under = line.under or {}
    line.under[caveat] = add({}, other, node.at, node.bits, place)
  end
end

-- `place` has the `depth`, and whether a group here has a `title` line.
function flatten(node, list, place)
  if node.kind == "case" then return add_case(node, list, place) end
  if node.kind == "spare" then
    local line = { field = fields.spare, describe = describe_spare }
    if node.holds then line.field, line.describe, line.holds = fields.part, describe_held, node.holds end
    return place.in_overlay or add(list, line, node.at, node.bits, place)
  end
  local has_line = node.kind == "element" or place.title
  if node.kind == "element" then
    add_element(node, list, place)
  elseif has_line then
    local line = { node = node, field = defined[node.field], value = fields.placeholder(node), tell = tell_group }
    add(list, line, node.at, node.bits, place)
  end
  local inside = moved(place, { depth = place.depth + (has_line and 1 or 0), title = true })
  for _, part in ipairs(node) do flatten(part, list, inside) end
  if node.overlays then add_overlays(node, list, inside) end
end

-- A group that is not `titled`, such as an extent, gets no line of its own.
function lines.of_unit(node)
  local place = { depth = 0, unit_octets = node.octets, title = node.titled }
  local list = lines_of(node, place)
  if node.bits % 8 ~= 0 then add(list, { field = fields.fx, describe = describe_fx }, node.bits, 1, place) end
  node.lines = list
  return list
end

return lines
