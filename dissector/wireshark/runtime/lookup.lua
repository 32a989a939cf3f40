-- Finds elements in a record, and tells whether their bits are a true value.
--
-- A spot is an element's `node`, its `unit`, and that unit's `start` in a shape. A place names an element by its path.
local lookup = {}
local byte = string.byte

-- The unsigned bits of an element of up to 53, whose unit starts at octet `start`.
local function code_of(node, data, start)
  local read = node.read
  if not read then
    read = bits.reader(node.at, node.bits)
    node.read = read
  end
  return read(data, start)
end
lookup.code_of = code_of

local function in_unit(node, path)
  if node.kind == "element" then return node.path:upper() == path and node end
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
  if spots[place] == nil then shape.spots, spots[place] = spots, in_span(item, place.path:upper()) or false end
  return spots[place] or nil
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
  local first_test, by_octet = host.overlays[1].when[1], host.by_octet or {}
  local index = first_test and first_test[1] or 0
  local octet = host_octet(host, data, start, index)
  if not by_octet[octet] then host.by_octet, by_octet[octet] = by_octet, candidates(host, index, octet) end
  for number = 1, #by_octet[octet] do
    local tests, passed = by_octet[octet][number], 0
    while tests[passed + 1] and passes(tests[passed + 1], host_octet(host, data, start, tests[passed + 1][1])) do
      passed = passed + 1
    end
    if passed == #tests then return tests.node end
  end
end

-- A caveat may name the element's own codes, and flags: those of its unit by their bits, others by their place.
local function holds(caveat, node, record, start)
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

return lookup
