-- Adds a record's lines to Wireshark's tree. The loops are written out, for they run for every field.
local items = {}
local byte, describe, caveat_of = string.byte, lines.describe, lookup.caveat

local new_range, add, set_text = Tvb.range, TreeItem.add, TreeItem.set_text -- quicker than as methods
local tvb, data, record
-- A range is slow to make, and neighbours share octets. So the latest of each size is kept, with its start.
local ranges_by_size, starts = {}, {}

function items.start_packet(packet_tvb, packet_data)
  tvb, data = packet_tvb, packet_data
  for size in pairs(starts) do starts[size] = nil end
end

local function range_at(start, size)
  if starts[size] ~= start then ranges_by_size[size], starts[size] = new_range(tvb, start, size), start end
  return ranges_by_size[size]
end
items.range_at = range_at

local function show_structure(parent, line, range, start)
  local value = line.value_of and line.value_of(line, record, start) or line.value
  local item = value and add(parent, line.field, range, value) or add(parent, line.field, range)
  local text = line.tell and line.tell(line, record, start) or line.text
  if text then set_text(item, text) end
  if line.is_generated then item:set_generated() end
  return item
end

local function show_findings(item, node, start)
  for _, finding in ipairs(record.findings) do
    if finding.node == node and finding.start == start then experts.show_finding(item, tvb, finding) end
  end
end

-- The open subtrees, by depth.
local parents = {}

local function show_all(list, base, start)
  local findings, from, size, range, word = record.findings, nil, nil, nil, nil
  for index = 1, #list do
    local line = list[index]
    local depth = base + line.depth
    if line.field then
      if line.from ~= from or line.size ~= size then
        from, size, word = line.from, line.size, nil
        range = range_at(start + from, size)
      end
      if line.under then line = line.under[caveat_of(line.node, record, start)] or line end
      local texts, below = line.texts, line.below
      if texts then
        local key
        if below then
          if not word then
            word = byte(data, start + from + 1)
            for at = start + from + 2, start + from + size do word = word * 256 + byte(data, at) end
          end
          key = word % line.above - word % below
        end
        local value, text = line.values[key], texts[key]
        if not text then value, text = describe(line, data, start, key) end
        parents[depth + 1] = value and add(parents[depth], line.field, range, value, text)
          or set_text(add(parents[depth], line.field, range), text)
        if findings then show_findings(parents[depth + 1], line.node, start) end
      else
        parents[depth + 1] = show_structure(parents[depth], line, range, start)
      end
    elseif line.inner then
      show_all(line.inner, depth, start + line.from)
    elseif line.options then
      local chosen = line.options[line.choose(record, start)]
      if chosen then show_all(chosen, depth, start) end
    else
      experts.show_problem(parents[depth], tvb, line.problem, start)
    end
  end
end

local function add_wanted(parent, line, start)
  if line.under then line = line.under[caveat_of(line.node, record, start)] or line end
  local value = line.value
  if line.texts then value = line.describe(line, data, 8 * start + line.at) end
  if line.value_of then value = line.value_of(line, record, start) end
  local range = range_at(start + line.from, line.size)
  return value and add(parent, line.field, range, value) or add(parent, line.field, range)
end

local function show_wanted(list, parent, start, wanted)
  for index = 1, #list do
    local line = list[index]
    if line.field then
      if wanted[line.field] then add_wanted(parent, line, start) end
    elseif line.inner then
      show_wanted(line.inner, parent, start + line.from, wanted)
    elseif line.options then
      local chosen = line.options[line.choose(record, start)]
      if chosen then show_wanted(chosen, parent, start, wanted) end
    end
  end
end

-- The lines of `list` that are wanted, or lead to one that is.
local function pruned(list, wanted)
  if list.pruned_for == wanted then return list.pruned end
  local kept = {}
  for _, line in ipairs(list) do
    if line.inner and pruned(line.inner, wanted)[1] then
      kept[#kept + 1] = { inner = line.inner.pruned, from = line.from }
    elseif line.options then
      local options = {}
      for node, inner in pairs(line.options) do options[node] = pruned(inner, wanted)[1] and inner.pruned end
      kept[#kept + 1] = next(options) and { options = options, choose = line.choose }
    elseif line.field and wanted[line.field] then
      kept[#kept + 1] = line
    end
  end
  list.pruned_for, list.pruned = wanted, kept
  return kept
end

-- With its problems and findings.
function items.show_all(parent, shown)
  record, parents[0] = shown, parent
  show_all(outline.of(record.shape), 0, record.shift)
end

-- For a tree that is not on show, where nesting doesn't matter. A set that `is_steady` will be given again.
function items.show_wanted(parent, shown, wanted, is_steady)
  record = shown
  local list = outline.of(record.shape)
  show_wanted(is_steady and pruned(list, wanted) or list, parent, record.shift, wanted)
end

return items
