-- An element's bits as a value and as words. Mirrors layout/values.py and layout/meaning.py.
local values = {}
local floor, format, read, POWER = math.floor, string.format, bits.read, bits.POWER

-- Wireshark wants UTF-8, and control characters must not reach a terminal.
local LATIN_1 = {}
for code = 0, 255 do
  if code < 32 or (code > 126 and code < 161) or code == 173 then
    LATIN_1[code] = ({ [9] = "\\t", [10] = "\\n", [13] = "\\r" })[code] or format("\\x%02x", code)
  else
    LATIN_1[code] = code < 128 and string.char(code) or string.char(192 + floor(code / 64), 128 + code % 64)
  end
end

local function alphabet(width, character)
  local characters = { width = width }
  for code = 0, POWER[width] - 1 do characters[code] = character(code) end
  return characters
end

local ALPHABETS = {
  ascii = alphabet(8, function(code) return LATIN_1[code] end),
  icao = alphabet(6, function(code) return string.char(code < 32 and code + 64 or code) end),
  octal = alphabet(3, tostring),
  address = alphabet(4, function(code) return format("%X", code) end),
  hex = alphabet(8, function(code) return format("%02x", code) end),
}

-- The value of an element that has `text`, and perhaps a remark to show after it.
function values.text(node, data, at)
  if node.text == "hex" and at % 8 == 0 and node.bits % 8 == 0 then
    return bits.hex(data, at / 8, (at + node.bits) / 8)
  end
  local characters, found, stop = ALPHABETS[node.text], {}, at + node.bits
  local step = (node.bits - 1) % characters.width + 1 -- only hex can start with part of a character
  while at < stop do
    found[#found + 1] = characters[read(data, at, step)]
    at, step = at + step, characters.width
  end
  local filler = node.text == "icao" and characters[0] or " "
  local zero_filled = filler ~= " " and found[#found] == filler
  while found[#found] == " " or found[#found] == filler do found[#found] = nil end
  return table.concat(found), zero_filled and " (filled with code 0)" or nil
end

-- The value of any other element.
function values.number(node, code)
  if node.signed and code >= POWER[node.bits - 1] then code = code - POWER[node.bits] end
  if not node.times then return code end
  return code == 0 and 0 or code * node.times / node.over -- dividing last keeps 2136 steps of 0.1 at 213.6
end

-- The shortest digits that give the number back.
function values.digits(number)
  if number % 1 == 0 and math.abs(number) < 1e16 then return format("%.0f", number) end -- %d is 32 bits on Windows
  local text = format("%.15g", number)
  if tonumber(text) == number then return text end
  text = format("%.16g", number)
  return tonumber(text) == number and text or format("%.17g", number)
end

-- A format that gives the same for every value of a quantity, if there is one. Any decimal of 15 digits comes back from
-- a double. One of 16 does if it is a binary fraction, and then no shorter one stands for it.
function values.digits_format(node)
  local scale = 1 -- the power of ten that makes every value whole
  while scale % node.over ~= 0 and scale < 1e15 do scale = scale * 10 end
  local largest = POWER[node.bits] * math.abs(node.times) / node.over * scale
  if scale % node.over ~= 0 or largest >= 1e16 then return nil end
  return largest < 1e15 and "%.15g" or POWER[53] % node.over == 0 and "%.16g" or nil
end

function values.counted(count, noun, plural)
  return format("%d ", count) .. (count == 1 and noun or plural or noun .. "s")
end

function values.clock(seconds)
  local fraction = seconds % 1
  local whole = seconds - fraction
  local past_hour, past_minute = whole % 3600, whole % 60
  local hours, minutes = (whole - past_hour) / 3600, (past_hour - past_minute) / 60
  return format("%02d:%02d:%02d.%03d", hours, minutes, past_minute, floor(fraction * 1000))
end

local function from_gray(code, ...)
  local number = 0
  for _, shift in ipairs({ ... }) do number = number * 2 + (number + floor(code / POWER[shift])) % 2 end
  return number
end

-- Feet from the pulses C1 A1 C2 A2 C4 A4 B1 D1 B2 D2 B4 D4, which are bits 11 to 0.
local function gray(code)
  if code % 32 >= 16 then return (floor(code / 32) * 16 + code % 16) * 25 - 1000 .. " ft if D1 is Mode S's Q bit" end
  local five_hundreds, hundreds = from_gray(code, 2, 0, 10, 8, 6, 5, 3, 1), from_gray(code, 11, 9, 7)
  if hundreds == 0 or hundreds == 5 or hundreds == 6 then return "not a valid Gray code" end
  hundreds = math.min(hundreds, 5)
  return five_hundreds * 500 + (five_hundreds % 2 == 1 and 6 - hundreds or hundreds) * 100 - 1300 .. " ft"
end

local READINGS = {
  clock = function(_, seconds) return seconds >= 0 and values.clock(seconds) end,
  knots = function(_, speed) return format("%.1f kt", speed * 3600) end,
  pressure = function(_, above_800) return format("%.1f hPa", 800 + above_800) end,
  heading = function(_, degrees) return degrees >= 360 and values.digits(degrees - 360) .. "\194\176" end,
  gray = gray,
  altitude = function(code) return code % 128 < 64 and gray(floor(code / 128) * 64 + code % 64) end, -- bit 7 is M
  mode1 = function(code) return "code " .. floor(code / 4) .. code % 4 end,
  unsigned = function(code, value) return value < 0 and values.digits(code) .. " unsigned" end,
}

-- The second way to read the value, if it has one.
function values.reading(node, code, value)
  return node.reading and READINGS[node.reading](code, value)
end

-- Such as "25 ft steps (1)" or "43200.5 s (12:00:00.500)". `bound` is such as "or more".
function values.words(node, code, value, bound)
  local text
  bound = bound and " " .. bound or ""
  if node.text then
    text = (node.text == "ascii" or node.text == "icao") and '"' .. value .. '"' or value
  elseif node.labels then
    text = (node.labels[code] or "no defined meaning") .. " (" .. values.digits(code) .. ")"
  else
    local derived = values.reading(node, code, value)
    text = values.digits(value) .. (node.unit or "")
    if derived then return text .. " (" .. derived .. bound .. ")" end
  end
  return text .. bound
end

return values
