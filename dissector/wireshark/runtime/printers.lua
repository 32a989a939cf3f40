-- Turns the lines of a unit into one Lua function that adds them to the tree, which is quicker than a loop over them.
-- It adds a line itself if the text is remembered, and leaves any other to `details`. For a flag, the code is:
--
--   range, size = range_from(start + 0, 1)
--   key = o1 % 128 - o1 % 64
--   text = known[2][key]
--   if text then item = add(parent, known[3], range, known[2][-1 - key], text)
--   else item = show_value(known[1], parent, start, range, key) end
--   if size ~= 1 then set_len(item, 1) end
--
-- Nothing but numbers goes into the source. All else is `known` by its number.
local printers = {}
local compile = loadstring or load -- by the version of Lua
local floor, format, POWER = math.floor, string.format, bits.POWER

local HELD, HELD_NAMES = 8, "o1, o2, o3, o4, o5, o6, o7, o8" -- the octets that are read at a time

local SOURCE = [[
local known, range_from, show_value, show_structure, show_chosen, caveat_of = ...
local byte, new_range = string.byte, Tvb.range
local add, set_len, set_text = TreeItem.add, TreeItem.set_len, TreeItem.set_text
return function(item, start, record, data, tvb)
  local range, size, key, text, %s
  %s
end]]

-- A draft has the `statements` so far, what is `known`, the first octet `held`, and the range's `from` and `size`.
local function write(draft, ...)
  draft.statements[#draft.statements + 1] = format(...)
end

local function name_of(draft, thing)
  draft.known[#draft.known + 1] = thing
  return format("known[%d]", #draft.known)
end

-- The name of an octet of the unit, if it is held.
local function octet_of(draft, index)
  return draft.held and index >= draft.held and index < draft.held + HELD and format("o%d", index - draft.held + 1)
end

-- The key is the `count` bits from bit `at`, not shifted.
local function write_key(draft, at, count, unit_octets)
  local first, last = floor(at / 8), floor((at + count - 1) / 8)
  if not (octet_of(draft, first) and octet_of(draft, last)) then
    draft.held = last < HELD and 0 or first
    local stop = math.min(draft.held + HELD, unit_octets)
    write(draft, "%s = byte(data, start + %d, start + %d)", HELD_NAMES, draft.held + 1, stop)
  end
  local key, bits_after = octet_of(draft, first), 8 * (last + 1) - at - count
  if at % 8 > 0 then key = format("%s %% %d", key, POWER[8 - at % 8]) end
  for index = first + 1, last do key = format("(%s) * 256 + %s", key, octet_of(draft, index)) end
  if bits_after > 0 then key = format("%s - %s %% %d", key, octet_of(draft, last), POWER[bits_after]) end
  write(draft, "key = %s", key)
end

-- What must be true for an element to have no caveat and no finding, each test with its "and". A caveat that names
-- only codes needs no test: those codes are never among the line's own texts.
local function tests_of(draft, node)
  local tests = node.limits and "not record.findings and " or ""
  for _, caveat in ipairs(node.caveats or {}) do
    local mask = caveat.gate_mask
    local gate = mask and octet_of(draft, caveat.gate_octet)
    if gate then
      tests = tests .. format("%s %% %d >= %d and ", gate, 2 * mask, mask)
    elseif mask or caveat[1] then
      return tests .. format("not caveat_of(%s, record, start) and ", name_of(draft, node))
    end
  end
  return tests
end

local function write_item(draft, line)
  local shower = line.tell and "show_structure" or "show_value"
  local plain_way = format("item = %s(%s, parent, start, range", shower, name_of(draft, line))
  if not line.shown then return write(draft, "%s)", plain_way) end
  local texts, field = name_of(draft, line.shown), name_of(draft, line.field)
  if line.tell then
    write_key(draft, 0, 8 * line.unit_octets, line.unit_octets)
    write(draft, "text = %s[key]", texts)
    write(draft, "if text then item = set_text(add(parent, %s, range), text)", field)
  else
    write_key(draft, line.at, line.bits, line.unit_octets)
    write(draft, "text = %s%s[key]", line.node and tests_of(draft, line.node) or "", texts)
    write(draft, "if text then item = add(parent, %s, range, %s[-1 - key], text)", field, texts)
  end
  write(draft, "else %s, key) end", plain_way)
end

-- The first range may be that of a line outside, so its size is known only when the code runs.
local function write_range(draft, line)
  local form = draft.from and "range = new_range(tvb, start + %d, %d)" or "range, size = range_from(start + %d, %d)"
  write(draft, form, line.from, line.size)
  draft.from, draft.size = line.from, draft.from and line.size
end

local function write_length(draft, line)
  if not draft.size then
    write(draft, "if size ~= %d then set_len(item, %d) end", line.size, line.size)
  elseif draft.size ~= line.size then
    write(draft, "set_len(item, %d)", line.size)
  end
end

local function write_lines(draft, list)
  write(draft, "do local parent = item")
  for _, line in ipairs(list) do
    if line.options then
      write(draft, "show_chosen(%s, parent, start)", name_of(draft, line))
    else
      if line.from ~= draft.from then write_range(draft, line) end
      write_item(draft, line)
      write_length(draft, line)
      if line.inner then write_lines(draft, line.inner) end
    end
  end
  write(draft, "end")
end

-- A function of the parent item, the unit's start, the record, its data and its Tvb. `...` is for SOURCE's first line.
function printers.of(list, ...)
  local draft = { statements = {}, known = {} }
  write_lines(draft, list)
  local chunk = assert(compile(format(SOURCE, HELD_NAMES, table.concat(draft.statements, "\n  ")), "=astx printer"))
  return chunk(draft.known, ...)
end

return printers
