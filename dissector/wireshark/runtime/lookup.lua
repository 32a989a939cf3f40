-- Finds elements in a record, and tells whether their bits are a true value, and within their limits.
--
-- A spot is an element's `node`, its `unit`, and that unit's `start` in a shape. A place names an element by its path.
local lookup = {}
local byte, floor, number, POWER = string.byte, math.floor, values.number, bits.POWER

local function hex_reader(node)
  return function(data, start) return (values.text({ text = "hex", bits = node.bits }, data, 8 * start + node.at)) end
end

-- The unsigned bits of an element whose unit starts at octet `start`. More than 53 come as hex.
local function code_of(node, data, start)
  local read = node.read
  if not read then
    read = node.bits > 53 and hex_reader(node) or bits.reader(node.at, node.bits)
    node.read = read
  end
  return read(data, start)
end
lookup.code_of = code_of

local CAPITALS = {}
for code = byte("a"), byte("z") do CAPITALS[string.char(code)] = string.char(code - byte("a") + byte("A")) end
local IN_CAPITALS = memory.table_of(function(path) return (path:gsub("[a-z]", CAPITALS)) end)

local function in_unit(node, path)
  if node.kind == "element" then return IN_CAPITALS[node.path] == path and node end
  for _, part in ipairs(node.kind == "group" and node or {}) do
    local element = in_unit(part, path)
    if element then return element end
  end
end

local function in_span(span, path)
  local element = span.node and in_unit(span.node, path)
  if element then return { node = element, unit = span.node, start = span.start } end
  for _, child in ipairs(span) do
    local spot = in_span(child, path)
    if spot then return spot end
  end
end

-- Nil if the shape doesn't hold it.
function lookup.spot(shape, place)
  local item, spots = shape.items[place.item], shape.spots or {}
  if not item then return nil end
  if spots[place] == nil then shape.spots, spots[place] = spots, in_span(item, IN_CAPITALS[place.path]) or false end
  return spots[place] or nil
end

-- The spots of a role, which definitions/roles.py places in each category: its alternatives, best first, and within
-- each of those its values.
function lookup.spots_of(shape, role)
  local found = {}
  for _, places in ipairs(shape.category.roles[role] or {}) do
    for _, place in ipairs(places) do found[#found + 1] = lookup.spot(shape, place) end
  end
  return found
end

function lookup.code(record, place)
  local spot = lookup.spot(record.shape, place)
  return spot and code_of(spot.node, record.data, spot.start + record.shift)
end

-- The branch of a case that `record` chooses.
function lookup.branch(case, record)
  local codes = {}
  for index, place in ipairs(case.selectors) do
    local code = lookup.code(record, place)
    codes[index] = code and values.digits(code) or "absent"
  end
  return case.branches[table.concat(codes, " ")] or case.default
end

local function passes(test, octet)
  return bit.band(octet, test[2]) == test[3]
end

-- The overlays that octet `index` of their host allows, each with the tests on other octets that are left.
local function candidates(host, index, octet)
  local found = {}
  for _, overlay in ipairs(host.overlays) do
    local left, is_possible = { node = overlay.node }, true
    for _, test in ipairs(overlay.when) do
      if test[1] ~= index then left[#left + 1] = test elseif not passes(test, octet) then is_possible = false end
    end
    found[#found + 1] = is_possible and left or nil
  end
  return found
end

local function host_octet(host, data, start, index)
  return host.at == 0 and byte(data, start + index + 1) or bits.read(data, 8 * (start + index) + host.at, 8)
end

-- The overlay that applies to the element or group `host`, if any. Most overlays of a host test the same octet first.
function lookup.overlay(host, data, start)
  local first_test = host.overlays[1].when[1]
  local index = first_test and first_test[1] or 0
  host.by_octet = host.by_octet or memory.table_of(function(octet) return candidates(host, index, octet) end)
  local possible = host.by_octet[host_octet(host, data, start, index)]
  for rank = 1, #possible do
    local tests, passed = possible[rank], 0
    while tests[passed + 1] and passes(tests[passed + 1], host_octet(host, data, start, tests[passed + 1][1])) do
      passed = passed + 1
    end
    if passed == #tests then return tests.node end
  end
end

-- A caveat may name the element's own codes, and flags: those of its unit by their bits, others by their place.
-- One that `is_no_number` holds only for such bits as a NaN.
local function holds(caveat, node, record, start)
  if caveat.is_no_number and type(number(node, code_of(node, record.data, start))) == "number" then
    return false
  end
  if caveat.first then
    local code = code_of(node, record.data, start)
    if code < caveat.first or code > caveat.last then return false end
  end
  for index = 1, #caveat do
    local flag = caveat[index]
    if (flag.at and code_of(flag, record.data, start) or lookup.code(record, flag)) ~= flag.code then return false end
  end
  return true
end

-- For an element that has `caveats`, the first that holds: it says why the bits are a filler or an end value.
function lookup.caveat(node, record, start)
  local caveats = node.caveats
  for index = 1, #caveats do
    local caveat = caveats[index]
    local mask = caveat.gate_mask -- a gate is by far the most common, so it is tested here
    if mask then
      if byte(record.data, start + caveat.gate_octet + 1) % (2 * mask) < mask then return caveat end
    elseif holds(caveat, node, record, start) then
      return caveat
    end
  end
end

-- An element's value in short, and its code. Its unit is at `start`. Nil for a filler.
function lookup.brief(node, record, start)
  local code = (node.bits <= 53 or node.coding) and code_of(node, record.data, start)
  if node.briefs == nil then node.briefs = code and memory.suits(node) and {} end
  local text = node.briefs and node.briefs[code]
  if not text then
    text = values.brief(node, code, record.data, start)
    if node.briefs then memory.keep(node.briefs, code, text) end
  end
  local caveat = node.caveats and lookup.caveat(node, record, start)
  if not caveat then return text, code end
  if caveat.is_bound then return text .. " " .. caveat.words, code end
  return caveat.first and caveat.words or caveat.is_no_number and text or nil, code
end

-- Values outside their limits. Mirrors layout/meaning.py: a filler or an end value is never out of range.
local SIDES = {
  [">="] = { "at least", function(value, bound) return value >= bound end },
  [">"] = { "above", function(value, bound) return value > bound end },
  ["<="] = { "at most", function(value, bound) return value <= bound end },
  ["<"] = { "below", function(value, bound) return value < bound end },
  ["=="] = { "exactly", function(value, bound) return value == bound end },
  ["/="] = { "other than", function(value, bound) return value ~= bound end },
}

local function broken_limit(node, code)
  local value = number(node, code)
  for _, limit in ipairs(type(value) == "number" and node.limits or {}) do
    if not SIDES[limit[1]][2](value, limit[2]) then return limit end
  end
end

-- Most values are in range by their first octet alone. This is the set of such octets.
local function harmless_octets(node)
  local found, leading = {}, 8 - node.at % 8
  local step = POWER[math.max(node.bits - leading, 0)]
  if node.coding or node.modulo then return found end -- their values don't rise with their codes
  for _, limit in ipairs(node.limits) do
    if limit[1] == "/=" then return found end
  end
  for octet = 0, 255 do
    local least = floor(octet % POWER[leading] / POWER[math.max(leading - node.bits, 0)]) * step
    found[octet] = not (broken_limit(node, least) or broken_limit(node, least + step - 1))
  end
  return found
end

local NONE = {}

-- The spots of the elements that have limits, and of the cases that may choose one.
local function add_limited(node, start, spots)
  if node.limits or node.has_limits then
    node.harmless = node.harmless or node.limits and harmless_octets(node) or NONE
    spots[#spots + 1] = { node = node, start = start, first = start + floor(node.at / 8) + 1, harmless = node.harmless }
  end
  for _, part in ipairs(node.kind == "group" and node or NONE) do add_limited(part, start, spots) end
  return spots
end

local function limited_spots(span, spots)
  if span.left_out then return spots end
  if span.node and span.node.octets then add_limited(span.node, span.start, spots) end
  for _, child in ipairs(span) do limited_spots(child, spots) end
  return spots
end

-- After an error outside the REF and SP, any item may be misread. After one inside, that item may.
local function believable_spots(shape)
  local spots, doubted = {}, {}
  if shape.broken and not shape.is_lost_at_expansion then return spots end
  for _, problem in ipairs(shape.problems) do
    local item, code = shape.items[problem.expansion], problem.code
    if item and problem.severity ~= "note" then
      local only_goes_on = code == "unknown-extent" or (code == "unknown-subitem" and problem.path == item.node.path)
      doubted[item] = doubted[item] or not only_goes_on
    end
  end
  for _, span in ipairs(shape) do
    if not doubted[span] then limited_spots(span, spots) end
  end
  return spots
end

local function test_limits(spot, record, findings)
  local node, start = spot.node, spot.start + record.shift
  if not node.limits then
    for _, inner in ipairs(add_limited(lookup.branch(node, record), spot.start, {})) do
      findings = test_limits(inner, record, findings)
    end
    return findings
  end
  local code, unit = code_of(node, record.data, start), node.unit or ""
  local limit = broken_limit(node, code)
  if not limit or (node.caveats and lookup.caveat(node, record, start)) then return findings end
  local message = node.path .. " is " .. values.shown(node, number(node, code)) .. unit .. ", but must be "
    .. SIDES[limit[1]][1] .. " " .. values.digits(limit[2]) .. unit .. "; " .. values.command("diagnose")
    .. " looks for the cause"
  findings = findings or {}
  findings[#findings + 1] = {
    code = "out-of-range", severity = definitions.severities["out-of-range"], message = message, path = node.path,
    node = node, start = start,
  }
  return findings
end

-- Nil if there are none. A finding has its element's `node`, and the `start` of its unit in the data.
function lookup.findings(record)
  local shape, data, shift, findings = record.shape, record.data, record.shift, nil
  local spots = shape.limited
  if not spots then
    spots = believable_spots(shape)
    shape.limited = spots
  end
  for index = 1, #spots do
    local spot = spots[index]
    if not spot.harmless[byte(data, spot.first + shift)] then findings = test_limits(spot, record, findings) end
  end
  return findings
end

return lookup
