-- An element's value in short, as a gist or a headline gives it: "FL350", "71.9 NM".
local briefs = {}
local abs, format, caveat_of, code_of = math.abs, string.format, lookup.caveat, lookup.code_of

-- What a value and its step must reach for 1, 2, 3 and more decimals to be enough.
local LEAST_SIZES, LEAST_STEPS = { 10, 1, 0.1, 0.01, 0.001, 0 }, { 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 0 }

local BY_DIGITS = {}
for digits = 1, 15 do BY_DIGITS[digits] = "%s%." .. digits .. "g%s" end

-- To a tenth, or to three digits if that is finer. Very fine steps, as of a latitude, get more.
local function rounded(node, value, before, after)
  local size, step, decimals = abs(value), abs(node.times / node.over), 1
  while size < LEAST_SIZES[decimals] or step < LEAST_STEPS[decimals] do decimals = decimals + 1 end
  if value * 4 % 1 == 0 then decimals = 2 end
  if size < 1 or size >= 1e8 then
    return before .. format("%." .. decimals .. "f", value):gsub("%.?0*$", "") .. after
  end
  local digits = decimals + 1 -- %g is quicker, as it leaves no zeros to strip, but it counts the whole digits too
  while size >= 10 do size, digits = size / 10, digits + 1 end
  return format(BY_DIGITS[digits], before, value, after)
end

local function brief(node, code, data, start)
  if node.text then return (values.text(node, data, 8 * start + node.at)) end
  if node.labels then return node.labels[code] or values.digits(code) end
  local value, reading = values.number(node, code), node.reading
  local derived = reading and reading ~= "unsigned" and reading ~= "heading" and values.reading(node, code, value)
  if derived or not node.times then return derived or values.digits(value) end
  return node.unit == " FL" and rounded(node, value, "FL", "") or rounded(node, value, "", node.unit)
end

local function new_brief(node, code, data, start)
  local text = brief(node, code, data, start)
  if node.briefs == nil then node.briefs = code and memory.suits(node) and {} end
  if node.briefs then
    memory.keep(node.briefs, code, text)
  elseif code then -- a position is told twice running: for its record, and for its item
    node.last_code, node.last_brief = code, text
  end
  return text
end

-- For an element whose unit is at `start`, with its code. Nil for a filler.
function briefs.of(node, record, start)
  local data, known = record.data, node.briefs
  local code = node.bits <= 53 and code_of(node, data, start)
  local text = known and known[code] or code == node.last_code and node.last_brief or new_brief(node, code, data, start)
  local caveat = node.caveats and caveat_of(node, record, start)
  if not caveat then return text, code end
  if caveat.is_bound then return text .. " " .. caveat.words, code end
  return caveat.first and caveat.words or nil, code
end

return briefs
