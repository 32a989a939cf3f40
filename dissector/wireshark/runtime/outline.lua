-- Fixed layouts, and whole shapes, as lines for the tree. Each is made when it first turns up.
--
-- A line knows its field, its octets (`size` of them from `from`), and the lines `inner` to it. An element's line can
-- `describe` its bits, and has another line to stand in `under` each caveat. A structure's line can `tell` its gist.
-- A case or an overlay is a line that will `choose` among `options`.
local outline = {}
local floor, format, read, code_of, defined = math.floor, string.format, bits.read, lookup.code_of, fields.defined

local WIDEST_PATTERN, WIDEST_KEY = 32, 6 -- in bits, in octets

local function add_bits(list, line, at, count, place)
  line.at, line.bits, line.unit_octets = at, count, place.unit_octets
  line.from, line.size = bits.octets_of(at, count, place.order)
  list[#list + 1] = line
  return line
end

-- Lets a line keep what it has `shown`: the text by a key that its printer makes of the bits, the value by -1 - key.
local function remembering(line)
  if line.size <= WIDEST_KEY then line.shown = {} end
  return line
end

local function describe_element(line, data, start)
  local node = line.node
  local code = (node.bits <= 53 or node.coding) and code_of(node, data, start) or nil
  local value, remark
  if node.text then
    value, remark = values.text(node, data, 8 * start + node.at)
  else
    value = values.number(node, code)
  end
  local caveat = line.caveat
  local is_filler = caveat and not caveat.is_bound
  local meaning = is_filler and caveat.words .. " (" .. (code and values.digits(code) or value) .. ")"
    or values.words(node, code, value, caveat and caveat.words)
  if node.as == "string" then value = values.digits(value) end
  if node.as == "int64" and type(value) == "number" then value = Int64.new(format("%.0f", value)) end
  return value, node.label .. ": " .. meaning .. (not is_filler and remark or "")
end

local function describe_spare(line, data, start)
  local at = 8 * start + line.at
  for from = at, at + line.bits - 1, 32 do
    if read(data, from, math.min(32, at + line.bits - from)) ~= 0 then return 1, "Spare: should be 0" end
  end
  return 0, "Spare"
end

local function describe_held(line)
  return nil, line.holds
end

local function describe_fx(line, data, start)
  local set = read(data, 8 * start + line.at, 1)
  return set, set == 1 and "FX: more follows" or "FX: end"
end

-- Bits of an overlay whose status bit is 0 are no value, so no filter may find them.
local function describe_absent(line, data, start)
  return nil, select(2, describe_element(line, data, start))
end

local function describe_no_number(line, data, start)
  return nil, line.node.label .. ": " .. values.number(line.node, code_of(line.node, data, start))
end

-- The value and text of `line` in the unit at `start`. Unless they are whole octets, its bits lead the text.
function outline.describe(line, data, start)
  local count, value, text = line.bits, line.describe(line, data, start)
  if count <= WIDEST_PATTERN and count ~= 8 * line.size then
    local from, size = floor(line.at / 8), line.size
    if 8 * line.unit_octets <= WIDEST_PATTERN then from, size = 0, line.unit_octets end
    text = bits.pattern(data, start + from, start + from + size, 8 * start + line.at, count) .. text
  end
  return value, text
end

local function moved(place, changes)
  return setmetatable(changes, { __index = place })
end

local add_node

local function lines_of(node, place)
  local list = {}
  add_node(node, list, place)
  return list
end

local function add_case(node, list, place)
  local options = { [node.default] = lines_of(node.default, place) }
  for _, branch in pairs(node.branches) do options[branch] = lines_of(branch, place) end
  local function choose(record) return lookup.branch(node, record) end
  add_bits(list, { options = options, choose = choose }, node.at, node.bits, place)
end

local function add_overlays(host, list, place)
  local options, inside = {}, moved(place, { in_overlay = true, title = true })
  for _, overlay in ipairs(host.overlays) do options[overlay.node] = lines_of(overlay.node, inside) end
  local function choose(record, start) return lookup.overlay(host, record.data, start) end
  add_bits(list, { options = options, choose = choose }, host.at, host.bits, place)
end

local function add_element(node, list, place)
  local line = { node = node, field = defined[node.field], describe = describe_element }
  for _, caveat in ipairs(node.caveats or {}) do
    local other = { node = node, field = line.field, describe = describe_element, caveat = caveat }
    if caveat.is_no_number or place.in_overlay and caveat.gate_mask then
      other.field, other.describe = fields.part, caveat.words and describe_absent or describe_no_number
    elseif node.unlabelled_field and not caveat.is_bound then
      other.field = defined[node.unlabelled_field]
    end
    line.under = line.under or {}
    line.under[caveat] = remembering(add_bits({}, other, node.at, node.bits, place))
  end
  add_bits(list, line, node.at, node.bits, place)
  return memory.suits(node) and remembering(line) or line
end

-- The key of a group is all of its unit, which may hold the flags of its members.
local function add_group(node, list, place)
  local line = { field = defined[node.field], value = fields.placeholder(node) }
  add_bits(list, line, node.at, node.bits, place)
  local has_key = place.unit_octets <= WIDEST_KEY and memory.suits(node) and not (node.looks_outside or line.value)
  line.tell = gists.teller_of_group(node.label, node, 0, not has_key and place.unit_octets)
  return has_key and remembering(line) or line
end

local function add_spare(node, list, place)
  if node.holds then
    add_bits(list, { field = fields.part, describe = describe_held, holds = node.holds }, node.at, node.bits, place)
  else
    remembering(add_bits(list, { field = fields.spare, describe = describe_spare }, node.at, node.bits, place))
  end
end

-- `place` says whether a group here has a `title` line.
function add_node(node, list, place)
  if node.kind == "case" then return add_case(node, list, place) end
  if node.kind == "spare" then return place.in_overlay or add_spare(node, list, place) end
  local line = node.kind == "element" and add_element(node, list, place) or place.title and add_group(node, list, place)
  if line and (node[1] or node.overlays) then
    line.inner = {}
    list = line.inner
  end
  local inside = moved(place, { title = true })
  for _, part in ipairs(node) do add_node(part, list, inside) end
  if node.overlays then add_overlays(node, list, inside) end
end

-- A group that is not `titled`, such as an extent, gets no line of its own.
local function unit_lines(node)
  local place = { unit_octets = node.octets, title = node.titled, order = node.order }
  local list = lines_of(node, place)
  if node.bits % 8 ~= 0 then
    remembering(add_bits(list, { field = fields.fx, describe = describe_fx }, node.bits, 1, place))
  end
  node.lines = list
  return list
end

-- In a shape's outline, positions are those of the shape. One line stands for all those of a `unit`, which count from
-- its start.

local function add(list, span, line)
  line.from, line.size = span.start, span.stop - span.start
  list[#list + 1] = line
  return line
end

local function inner_of(line)
  line.inner = line.inner or {}
  return line.inner
end

local function add_problems_within(list, span)
  for _, child in ipairs(span) do
    if child.role == "problem" then list[#list + 1] = { problem = child } end
    add_problems_within(list, child)
  end
end

-- Such as "FSPEC: 11000001 01000000 (010 140 240)". The span's node holds item names or the nodes of subitems.
local function presence_text(span, data)
  local slots, flags, names = span.node, data:sub(span.start + 1, span.stop), {}
  for index, slot in ipairs(walker.slots(flags, slots.indicator_octets)) do
    names[index] = slots[slot] and values.last_name(slots[slot].path or slots[slot]) or "?"
  end
  return (span.role == "fspec" and "FSPEC: " or "Indicator: ")
    .. bits.binary(flags):gsub("........", "%0 ") .. "(" .. table.concat(names, " ") .. ")"
end

-- An indicator with no FX bits, as a REF has, gets a line for each bit too.
local function add_presence(list, span, data)
  local compound = span.node
  local whole = add(list, span, { field = fields[span.role], text = presence_text(span, data) })
  for slot = 1, 8 * (compound.indicator_octets or 0) do
    local at, offset = 8 * span.start + slot - 1, span.start + math.floor((slot - 1) / 8)
    local is_set, subitem = bits.read(data, at, 1) == 1, compound[slot]
    local text = bits.pattern(data, offset, offset + 1, at, 1) .. (subitem and subitem.label or "Spare")
      .. (is_set and (subitem and ": present" or ": should be 0") or (subitem and ": absent" or ""))
    add(inner_of(whole), { start = offset, stop = offset + 1 }, { field = fields.indicator_bit, text = text })
  end
end

-- For a repetition whose bits each stand for a number, from 1 for the last.
local function teller_of_set_bits(span)
  return function(record, start)
    local stop, numbers = 8 * (start + span.stop), {}
    for number = 1, 8 * (span.stop - span.start - (span.node.count_octets or 0)) do
      if bits.read(record.data, stop - number, 1) == 1 then numbers[#numbers + 1] = number end
    end
    return span.node.numbered .. ": " .. (numbers[1] and table.concat(numbers, ", ") or "none")
  end
end

local function structure_line(span, title)
  local node = span.node
  local line, is_opaque = { field = defined[node.field] or fields.part }, node.kind == "explicit" and not node.body
  local function octets_of(record, start)
    local has_octets = not is_opaque or span[#span].role == "opaque"
    return has_octets and bits.hex(record.sent, start + span.start + 1, start + span.stop) or ""
  end
  line.value_of = node.holds_octets and octets_of
  if is_opaque then
    line.tell = function(record, start) return node.label .. ": " .. octets_of(record, start) end
    return line
  end
  if node.edition then
    title = title .. ", edition " .. node.edition .. ", " .. values.counted(span.stop - span.start, "octet")
  end
  line.tell, line.value = gists.teller_of_span(title, span), fields.placeholder(node)
  return line
end

local add_children

-- `title` is for an entry of a repetition. A structure with no title and no path of its own gets no line.
local function add_span(list, span, data, title)
  local node = span.node
  if span.left_out then
    local line = add(list, span, { field = fields.undecoded, text = node.label .. ": not decoded" })
    return add_problems_within(inner_of(line), span)
  elseif node.octets then
    if title and node.kind ~= "element" then
      local tell = gists.teller_of_group(title, node, span.start, node.octets)
      list = inner_of(add(list, span, { field = fields.part, tell = tell }))
    end
    list[#list + 1] = { unit = node.lines or unit_lines(node), from = span.start }
    return
  elseif not (title or node.titled or (node.kind == "explicit" and not node.body)) then
    return add_children(list, span, data)
  end
  local line = add(list, span, structure_line(span, title or node.label))
  local inner = inner_of(line)
  if node.is_ref then
    local edition = { field = fields.ref_edition, value = node.edition, is_generated = true }
    add(inner, { start = span.start, stop = span.start }, edition)
  end
  add_children(inner, span, data)
  if inner[1] and inner[1].from == line.from then line.first_size = inner[1].size end -- so that one range serves both
  if node.numbered then add(inner, span, { field = fields.part, tell = teller_of_set_bits(span) }) end
end

function add_children(list, span, data)
  local entries = 0
  for _, child in ipairs(span) do
    local role = child.role
    if role == "field" or role == "extent" or role == "body" then
      add_span(list, child, data)
    elseif role == "entry" then
      entries = entries + 1
      add_span(list, child, data, "Entry " .. entries)
    elseif role == "fspec" or role == "indicator" then
      add_presence(list, child, data)
    elseif role == "problem" then
      list[#list + 1] = { problem = child }
    elseif role ~= "opaque" then -- a length, count or FRN, which Wireshark reads itself
      local stated = role == "length" and span.node.len_error and walker.stated_length(span.node, data, child.start)
      local text = stated and "Length: " .. data:byte(child.stop) .. ", which stands for " .. stated
      add(list, child, { text = text, field = role == "unknown" and fields.undecoded or fields[role] })
    end
  end
end

function outline.of(shape)
  if not shape.outline then
    shape.outline = {}
    add_children(shape.outline, shape, shape.data)
    words.add_lines(shape.outline, shape)
  end
  return shape.outline
end

return outline
