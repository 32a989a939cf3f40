-- Finds elements in a record, and tells whether their bits are a true value.
--
-- A spot is an element's `node`, its `unit`, and that unit's `start` in a shape. A place names an element by its path.
local lookup = {}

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

-- The overlay that applies to the element or group `host`, if any.
function lookup.overlay(host, data, start)
  local overlays, index, octet = host.overlays, nil, nil -- most overlays of a host test the same octet first
  for number = 1, #overlays do
    local tests, passed = overlays[number].when, 0
    for position = 1, #tests do
      local test = tests[position]
      if test[1] ~= index then index, octet = test[1], bits.read(data, 8 * (start + test[1]) + host.at, 8) end
      if (test[2] == 255 and octet or bit.band(octet, test[2])) ~= test[3] then break end
      passed = position
    end
    if passed == #tests then return overlays[number].node end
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
    if holds(caveats[index], node, record, start) then return caveats[index] end
  end
end

return lookup
