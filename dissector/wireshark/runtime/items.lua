-- Adds a record's lines to Wireshark's tree.
local items = {}
local describe, keep, caveat_of = lines.describe, memory.keep, lookup.caveat
local new_range, add, set_len, set_text = Tvb.range, TreeItem.add, TreeItem.set_len, TreeItem.set_text

-- The packet's `tvb`, and the `range` of it that was made last. They are not locals of their own, because Lua 5.4 would
-- then take each for long-lived, and leave it lying in memory.
local packet = {}
items.packet = packet
local range_start, range_size, record

function items.start_packet(tvb)
  packet.tvb, range_start = tvb, nil
end

-- A range is the dearest thing to make. So a line that starts where the last did takes that range, and sets its own
-- length if the size that is returned differs.
local function range_from(start, size)
  if start ~= range_start then
    packet.range, range_start, range_size = new_range(packet.tvb, start, size), start, size
  end
  return packet.range, range_size
end

-- For a field whose value Wireshark reads from the range.
local function range_at(start, size)
  if size ~= range_size then range_start = nil end
  return (range_from(start, size))
end
items.range_at = range_at

local function show_findings(item, node, start)
  for _, finding in ipairs(record.findings) do
    if finding.node == node and finding.start == start then experts.show_finding(item, packet.tvb, finding) end
  end
end

-- A printer gives the `key` by which the line remembers its text, if it does.
local function show_value(line, parent, start, range, key)
  if line.under then line = line.under[caveat_of(line.node, record, start)] or line end
  local value, text
  if key then value, text = line.values[key], line.texts[key] end
  if not text then
    value, text = describe(line, record.data, start)
    if key and keep(line.texts, key, text) then line.values[key] = value end
  end
  local item = value and add(parent, line.field, range, value, text) or set_text(add(parent, line.field, range), text)
  if record.findings then show_findings(item, line.node, start) end
  return item
end

local function show_structure(line, parent, start, range, key)
  local value = line.value_of and line.value_of(record, start) or line.value
  local item = value and add(parent, line.field, range, value) or add(parent, line.field, range)
  local text = line.text or line.tell and line.tell(record, start)
  if key then keep(line.texts, key, text) end
  if text then set_text(item, text) end
  if line.is_generated then item:set_generated() end
  return item
end

local function show_outer(line, parent, start)
  if not line.tell then return show_structure(line, parent, start, range_at(start + line.from, line.size)) end
  local range, size = range_from(start + line.from, line.first_size or line.size)
  local item = show_structure(line, parent, start, range)
  if size ~= line.size then set_len(item, line.size) end
  return item
end

local printer_of

local function show_chosen(line, parent, start)
  local chosen = line.options[line.choose(record, start)]
  if chosen then (chosen.printer or printer_of(chosen))(parent, start, record, record.data, packet.tvb) end
end

function printer_of(list)
  list.printer = printers.of(list, range_from, show_value, show_structure, show_chosen, caveat_of)
  return list.printer
end

-- For the lines of an outline.
local function show_all(list, parent, start)
  for index = 1, #list do
    local line = list[index]
    local unit = line.unit
    if unit then
      local printer = unit.printer or printer_of(unit)
      printer(parent, start + line.from, record, record.data, packet.tvb)
    elseif line.field then
      local item = show_outer(line, parent, start)
      if line.inner then show_all(line.inner, item, start) end
    else
      experts.show_problem(parent, packet.tvb, line.problem, start)
    end
  end
end

local function add_wanted(parent, line, start)
  if line.under then line = line.under[caveat_of(line.node, record, start)] or line end
  local value = line.value
  if line.describe then value = line.describe(line, record.data, start) end
  if line.value_of then value = line.value_of(record, start) end
  local range = range_at(start + line.from, line.size)
  return value and add(parent, line.field, range, value) or add(parent, line.field, range)
end

-- A list that is pruned needs no set of the `wanted`.
local function show_wanted(list, parent, start, wanted)
  for index = 1, #list do
    local line = list[index]
    if line.field then
      if not wanted or wanted[line.field] then add_wanted(parent, line, start) end
      if wanted and line.inner then show_wanted(line.inner, parent, start, wanted) end
    elseif line.unit then
      show_wanted(line.unit, parent, start + line.from, wanted)
    elseif line.options then
      local chosen = line.options[line.choose(record, start)]
      if chosen then show_wanted(chosen, parent, start, wanted) end
    end
  end
end

local pruned

local function add_pruned(kept, list, wanted)
  for _, line in ipairs(list) do
    if line.unit and pruned(line.unit, wanted)[1] then
      kept[#kept + 1] = { unit = line.unit.pruned, from = line.from }
    elseif line.options then
      local options = {}
      for node, option in pairs(line.options) do options[node] = pruned(option, wanted)[1] and option.pruned end
      kept[#kept + 1] = next(options) and { options = options, choose = line.choose }
    elseif line.field then
      if wanted[line.field] then kept[#kept + 1] = line end
      if line.inner then add_pruned(kept, line.inner, wanted) end
    end
  end
  return kept
end

-- The lines of `list` that are wanted, or lead to one that is.
function pruned(list, wanted)
  if list.pruned_for ~= wanted then list.pruned_for, list.pruned = wanted, add_pruned({}, list, wanted) end
  return list.pruned
end

-- With its problems and findings.
function items.show_all(parent, shown)
  record = shown
  show_all(outline.of(record.shape), parent, record.shift)
end

-- For a tree that is not on show, where nesting doesn't matter. A set that `is_steady` will be given again.
function items.show_wanted(parent, shown, wanted, is_steady)
  record = shown
  local list = outline.of(record.shape)
  show_wanted(is_steady and pruned(list, wanted) or list, parent, record.shift, not is_steady and wanted)
end

return items
