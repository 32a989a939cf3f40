-- A shape as a list of lines for the tree (see lines), made when it is first shown or filtered.
-- Positions are those of the shape. A unit is one line, with its own lines `inner`.
local outline = {}
local defined = fields.defined

local function add(list, span, depth, line)
  line.from, line.size, line.depth = span.start, span.stop - span.start, depth
  list[#list + 1] = line
end

local function add_problems_within(list, span, depth)
  for _, child in ipairs(span) do
    if child.role == "problem" then list[#list + 1] = { problem = child, depth = depth } end
    add_problems_within(list, child, depth)
  end
end

-- Such as "FSPEC: 11000001 01000000 (010 140 240)". The span's node holds item names or the nodes of subitems.
local function presence_text(span, data)
  local slots, flags, names = span.node, data:sub(span.start + 1, span.stop), {}
  for index, slot in ipairs(walker.slots(flags, slots.indicator_octets)) do
    names[index] = slots[slot] and (slots[slot].path or slots[slot]):match("[^.]*$") or "?"
  end
  return (span.role == "fspec" and "FSPEC: " or "Indicator: ")
    .. bits.binary(flags):gsub("........", "%0 ") .. "(" .. table.concat(names, " ") .. ")"
end

-- An indicator with no FX bits, as a REF has, gets a line for each bit too.
local function add_presence(list, span, depth, data)
  local compound = span.node
  add(list, span, depth, { field = fields[span.role], text = presence_text(span, data) })
  for slot = 1, 8 * (compound.indicator_octets or 0) do
    local at, offset = 8 * span.start + slot - 1, span.start + math.floor((slot - 1) / 8)
    local set, subitem, texts = bits.read(data, at, 1), compound[slot], compound.bit_texts or {}
    compound.bit_texts, texts[2 * slot + set] = texts, texts[2 * slot + set]
      or bits.pattern(data, offset, offset + 1, at, 1) .. (subitem and subitem.label or "Spare")
      .. (set == 1 and (subitem and ": present" or ": should be 0") or (subitem and ": absent" or ""))
    local line = { field = fields.indicator_bit, text = texts[2 * slot + set] }
    add(list, { start = offset, stop = offset + 1 }, depth + 1, line)
  end
end

local function value_of_octets(line, record, start)
  return line.has_octets and bits.hex(record.data, start + line.from + 1, start + line.from + line.size) or ""
end

local function tell_octets(line, record, start)
  return line.title .. ": " .. value_of_octets(line, record, start)
end

local function tell_span(line, record)
  return line.title .. gists.of_span(line.span, record)
end

local function tell_entry(line, record, start)
  return line.title .. gists.of_group(line.span.node, record, start + line.from, line.size)
end

-- For a repetition whose bits each stand for a number, from 1 for the last.
local function tell_set_bits(line, record, start)
  local node, stop, numbers = line.span.node, 8 * (start + line.from + line.size), {}
  for number = 1, 8 * (line.size - (node.count_octets or 0)) do
    if bits.read(record.data, stop - number, 1) == 1 then numbers[#numbers + 1] = number end
  end
  return node.numbered .. ": " .. (numbers[1] and table.concat(numbers, ", ") or "none")
end

local add_children

-- `title` is for an entry of a repetition. A structure with no title and no path of its own gets no line.
local function add_span(list, span, depth, data, title)
  local node = span.node
  if span.left_out then
    add(list, span, depth, { field = fields.undecoded, text = node.label .. ": not decoded" })
    return add_problems_within(list, span, depth + 1)
  elseif node.octets then
    if title and node.kind ~= "element" then
      add(list, span, depth, { field = fields.part, title = title, span = span, tell = tell_entry })
      depth = depth + 1
    end
    return add(list, span, depth, { inner = node.lines or lines.of_unit(node) })
  elseif not (title or node.titled or (node.kind == "explicit" and not node.body)) then
    return add_children(list, span, depth, data)
  end
  local line = { field = defined[node.field] or fields.part, title = title or node.label, span = span }
  if node.kind == "explicit" and not node.body then
    line.title, line.tell, line.has_octets = node.label, tell_octets, span[#span].role == "opaque"
  else
    line.tell, line.value, line.has_octets = tell_span, fields.placeholder(node), true
  end
  line.value_of = node.holds_octets and value_of_octets
  if node.edition then
    line.title = line.title .. ", edition " .. node.edition .. ", " .. values.counted(span.stop - span.start, "octet")
  end
  add(list, span, depth, line)
  if node.is_ref then
    local edition = { field = fields.ref_edition, value = node.edition, is_generated = true }
    add(list, { start = span.start, stop = span.start }, depth + 1, edition)
  end
  add_children(list, span, depth + 1, data)
  if node.numbered then add(list, span, depth + 1, { field = fields.part, span = span, tell = tell_set_bits }) end
end

function add_children(list, span, depth, data)
  local entries = 0
  for _, child in ipairs(span) do
    local role = child.role
    if role == "field" or role == "extent" or role == "body" then
      add_span(list, child, depth, data)
    elseif role == "entry" then
      entries = entries + 1
      add_span(list, child, depth, data, "Entry " .. entries)
    elseif role == "fspec" or role == "indicator" then
      add_presence(list, child, depth, data)
    elseif role == "problem" then
      list[#list + 1] = { problem = child, depth = depth }
    elseif role ~= "opaque" then -- a length, count or FRN, which Wireshark reads itself
      add(list, child, depth, { field = role == "unknown" and fields.undecoded or fields[role] })
    end
  end
end

function outline.of(shape)
  if not shape.outline then
    shape.outline = {}
    add_children(shape.outline, shape, 0, shape.data)
  end
  return shape.outline
end

return outline
