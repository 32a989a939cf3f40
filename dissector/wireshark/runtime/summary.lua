-- The Info column: "CAT034 1 record: north marker; CAT048 2 records: DLH65A FL350 | 3C660C FL12, REF M5N M4E".
-- The gravest problem or finding follows in brackets. This runs for every packet of a capture that is opened.
local summary = {}
local headline_of, ref_of = headlines.of, headlines.ref

local RANKS = { note = 1, warning = 2, error = 3 }
local MOST_HEADLINES = 6

local COUNTS = setmetatable({}, {
  __index = function(known, count)
    known[count] = " " .. values.counted(count, "record")
    return known[count]
  end,
})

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
  all.text = all[1] and "REF " .. table.concat(all, " ") or "REF"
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
  local name = framing.NAMES[first.cat]
  if not first.records then return name end
  if lines > MOST_HEADLINES then told[lines] = "..." end
  local who = lines == 1 and told[1] or table.concat(told, " | ", 1, lines)
  return name .. COUNTS[count] .. (lines > 0 and ": " or "") .. who .. (ref and ", " .. ref.text or "")
end

function summary.of(pieces)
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
  return worst and text .. " [" .. worst.severity .. ": " .. worst.code .. "]" or text
end

return summary
