-- The fields that mean the same in every category, as the words of astx's own filters do: astx.sensor, astx.address.
-- Mirrors analysis/facts.py. They are hidden lines of a record, since its own line tells them already.
local words = {}
local code_of, spots_of = lookup.code_of, lookup.spots_of
local abs, asin, cos, deg, rad, sin, sqrt = math.abs, math.asin, math.cos, math.deg, math.rad, math.sin, math.sqrt
local atan2 = rawget(math, "atan2") or math.atan -- by the version of Lua

local DAY, METRES, METRES_A_LEVEL = 86400, definitions.metres, 100 * definitions.metres[" ft"]
local EQUATOR_RADIUS, SQUARED_ECCENTRICITY = 6378137, 0.0066943799901413165 -- WGS 84
local IS_TEXT = { callsign = true, squawk = true }

local packet = {} -- has the `pinfo` in hand
local sites -- for each sensor, a history of where it has said that it stands

function words.start_packet(pinfo)
  packet.pinfo = pinfo
end

function words.forget()
  sites = {}
end

local function code_at(spot, record)
  return code_of(spot.node, record.data, spot.start + record.shift)
end

-- Nil for a filler, an end value or a blank. A length comes in metres, and a level in flight levels.
local function measured(spot, record, role)
  local node, start = spot.node, spot.start + record.shift
  if role == "address" then return node.bits <= 24 and string.format("%06X", code_at(spot, record)) or nil end
  if (node.text ~= nil) ~= (IS_TEXT[role] ~= nil) then return nil end -- a user's definition differs
  if node.caveats and lookup.caveat(node, record, start) then return nil end
  if node.text then return values.text(node, record.data, 8 * start + node.at):match("^.+") end -- not if blank
  local value, metres = values.number(node, code_at(spot, record)), METRES[node.unit]
  return metres and value * metres / (role == "level" and METRES_A_LEVEL or 1) or value
end

-- The one or two values of the role's first alternative that has them.
local function by_role(record, role)
  for _, places in ipairs(record.shape.category.roles[role] or {}) do
    local spot, other = lookup.spot(record.shape, places[1]), places[2] and lookup.spot(record.shape, places[2])
    local first, second = spot and measured(spot, record, role), other and measured(other, record, role)
    if first and (second or not places[2]) then return first, second end
  end
end

local SENSOR_NAMES = memory.table_of(function(code)
  return string.format("%d/%d", math.floor(code / 256), code % 256)
end)

-- Such as "25/201". A record of CAT001 may leave it to the one before.
function words.sensor(record)
  local shape = record.shape
  shape.sensor_spots = shape.sensor_spots or spots_of(shape, "sensor")
  local sac, sic = shape.sensor_spots[1], shape.sensor_spots[2]
  if sic and sac.node.bits <= 8 and sic.node.bits <= 8 then
    return SENSOR_NAMES[code_at(sac, record) * 256 + code_at(sic, record)]
  end
  return shape.category.names_sensor_once and record.sensor_before or nil
end

local function announced(ref, data)
  local names, body = {}, nil
  for _, span in ipairs(ref) do body = span.role == "body" and span or body end
  local indicator = body and body.node.kind == "compound" and body[1]
  if indicator and indicator.role == "indicator" then
    for _, slot in ipairs(walker.slots(data:sub(indicator.start + 1, indicator.stop), body.node.indicator_octets)) do
      names[#names + 1] = body.node[slot] and values.last_name(body.node[slot].path) or nil
    end
  end
  names.text = names[1] and "REF " .. table.concat(names, " ") or "REF"
  return names
end

-- The names of the subitems that the REF announces, with their `text`. False if there is no REF.
function words.ref(shape)
  if shape.ref_names == nil then shape.ref_names = shape.items.RE and announced(shape.items.RE, shape.data) or false end
  return shape.ref_names
end

-- After an error all items may be misread, unless it lies in a REF or SP.
local function is_sound(record)
  for _, problem in ipairs(record.shape.problems) do
    local is_fenced = problem.code == "content-overrun" or problem.expansion
    if problem.severity == "error" and not is_fenced then return false end
  end
  return not record.is_cut
end

local function to_millionths(number)
  return math.floor(number * 1e6 + 0.5) / 1e6
end

local function is_time_of_day(node)
  return node.bits == 24 and node.unit == " s" and node.times == 1 and node.over == 128 and not node.signed
end

local function time_of_day(record)
  if record.shape.category.roles.time_of_day then return by_role(record, "time_of_day") end
  for _, span in ipairs(record.shape) do
    if span.role == "field" and is_time_of_day(span.node) and not span.left_out then
      return measured(span, record, "time_of_day")
    end
  end
end

-- The capture's time minus the record's time of day, the short way round midnight.
local function delay(record)
  local now, seconds = packet.pinfo.abs_ts, is_sound(record) and time_of_day(record)
  return seconds and seconds <= DAY and now ~= 0 and to_millionths((now % DAY - seconds + DAY / 2) % DAY - DAY / 2)
end

-- Exactly 0, 0 is what equipment sends for "unknown".
local function on_earth(latitude, longitude)
  if latitude and abs(latitude) <= 90 and abs(longitude) <= 180 and (latitude ~= 0 or longitude ~= 0) then
    return latitude, longitude
  end
end

local function latest_site(_, last, latitude, longitude, metres)
  local is_same = last and last.latitude == latitude and last.longitude == longitude and last.metres == metres
  return is_same and last or { latitude = latitude, longitude = longitude, metres = metres }
end

-- For a service message, which may say where its sensor stands.
function words.note_site(record, frame)
  local latitude, longitude = on_earth(by_role(record, "site"))
  local sensor = latitude and is_sound(record) and words.sensor(record)
  if not sensor then return end
  flows.answer(sites, sensor, frame, latest_site, latitude, longitude, by_role(record, "site_height") or 0)
end

-- The place below a target that is `distance` metres away: in a straight line if it has a `height`, else along the
-- ground. Mirrors analysis/geometry.py: the earth is taken for the sphere that fits it at the site in that direction.
local function place_from(site, distance, azimuth, height)
  local tilt = rad(site.latitude)
  local flattening = 1 - SQUARED_ECCENTRICITY * sin(tilt) ^ 2
  local east_west = EQUATOR_RADIUS / sqrt(flattening)
  local north_south = east_west * (1 - SQUARED_ECCENTRICITY) / flattening
  local radius = 1 / (cos(azimuth) ^ 2 / north_south + sin(azimuth) ^ 2 / east_west)
  local arc = distance / radius
  if height then
    local level_squared = math.max(0, distance ^ 2 - (height - site.metres) ^ 2)
    arc = 2 * asin(math.min(1, sqrt(level_squared / abs(4 * (radius + site.metres) * (radius + height)))))
  end
  local along, down = radius * sin(arc), radius * (1 - cos(arc))
  local east, north = along * sin(azimuth), along * cos(azimuth)
  local out = (east_west - down) * cos(tilt) - north * sin(tilt)
  local up = (east_west * (1 - SQUARED_ECCENTRICITY) - down) * sin(tilt) + north * cos(tilt)
  local latitude = deg(atan2(up, (1 - SQUARED_ECCENTRICITY) * sqrt(out ^ 2 + east ^ 2)))
  return to_millionths(latitude), to_millionths((site.longitude + deg(atan2(east, out)) + 180) % 360 - 180)
end

local function altitude(record)
  local level = by_role(record, "level")
  local not_validated, garbled = by_role(record, "level_doubt")
  if level and (not_validated or 0) + (garbled or 0) == 0 then return level * METRES_A_LEVEL end
  return by_role(record, "height") or by_role(record, "height_above_ground")
end

-- Nil unless the sensor has said where it stands. A range in a faulty REF may be other octets, misread.
local function measured_position(record)
  local site = flows.earlier(sites, words.sensor(record) or "", packet.pinfo.number + 1)
  if not site then return nil end
  local range, azimuth = by_role(record, "polar")
  local far_range, far_azimuth = by_role(record, "extended_polar")
  if far_range and far_range ~= 0 and not (range and walker.first_fault(record.shape.problems, true)) then
    range, azimuth = far_range, far_azimuth
  end
  if range then return place_from(site, range, rad(azimuth), altitude(record) or site.metres) end
  local east, north = by_role(record, "cartesian")
  if east then return place_from(site, sqrt(east ^ 2 + north ^ 2), atan2(east, north)) end
end

-- As sent, or else as measured. A radar's own measurement comes before the position in a Mode 5 reply.
local function position(record)
  local category = record.shape.category
  local kind = category.target_reports and by_role(record, "message_type")
  if not is_sound(record) or kind and not category.target_reports[kind] then return nil end
  local latitude, longitude = on_earth(by_role(record, "geographic"))
  if latitude and not category.roles.extended_polar then return latitude, longitude end
  local own_latitude, own_longitude = measured_position(record)
  return own_latitude or latitude, own_longitude or longitude
end

-- The `word` of each line is a function of a record, which gives the value or nil.
function words.add_lines(list, shape)
  local function add(name, word)
    list[#list + 1] = { name = name, field = fields[name], word = word, from = shape.start }
  end
  add("sensor", words.sensor)
  for _, role in ipairs({ "address", "callsign", "squawk", "level" }) do
    if spots_of(shape, role)[1] then add(role, function(record) return by_role(record, role) end) end
  end
  add("lat", position)
  add("lon", function(record) return (select(2, position(record))) end)
  add("delay", delay)
  for _, name in ipairs(words.ref(shape) or {}) do add("ref", function() return name end) end
end

return words
