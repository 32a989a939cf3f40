-- An element's bits as a value and as words. Mirrors layout/values.py and layout/meaning.py.
--
-- Wireshark runs in the user's locale, where a number may be written with a comma, and "i" may have another capital.
-- So every fraction becomes text here, and no file uses upper, lower, or a class of letters in a pattern.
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

-- An element's code is its unsigned bits. That of a 64-bit float is too wide for a number, and is their hex instead.
local function hex_of(node, code)
  if type(code) == "string" then return "0x" .. code end
  local text = ""
  for _ = 1, math.ceil(node.bits / 4) do text, code = format("%x", code % 16) .. text, floor(code / 16) end
  return "0x" .. text
end

local NOT_FINITE = {
  ["0x7fc00000"] = "NaN", ["0x7f800000"] = "Infinity", ["0xff800000"] = "-Infinity",
  ["0x7ff8000000000000"] = "NaN", ["0x7ff0000000000000"] = "Infinity", ["0xfff0000000000000"] = "-Infinity",
}

local function not_finite(node, code)
  return NOT_FINITE[hex_of(node, code)] or "NaN " .. hex_of(node, code)
end

-- From a code to its steps, for each way of a vendor's. Text stands for what is no number.
local STEPS = {}

function STEPS.magnitude(node, code)
  local sign = POWER[node.bits - 1]
  return code >= sign and sign - code or code
end

function STEPS.bcd(node, code)
  local is_negative = node.signed and code >= POWER[node.bits - 1]
  local digits, steps, weight = is_negative and code - POWER[node.bits - 1] or code, 0, is_negative and -1 or 1
  while digits > 0 do
    if digits % 16 > 9 then return "invalid BCD " .. hex_of(node, code) end
    digits, steps, weight = floor(digits / 16), steps + digits % 16 * weight, weight * 10
  end
  return steps
end

-- IEEE 754: a sign, an exponent that is biased by half its range, and a fraction with a hidden 1.
function STEPS.float(node, code)
  local fraction_bits, exponents = 23, 256
  local head, fraction
  if node.bits == 32 then
    head, fraction = floor(code / POWER[23]), code % POWER[23]
  else
    fraction_bits, exponents, head = 52, 2048, tonumber(code:sub(1, 3), 16)
    fraction = tonumber(code:sub(4, 9), 16) * POWER[28] + tonumber(code:sub(10), 16)
  end
  local exponent, bias = head % exponents, exponents / 2 - 1
  if exponent == exponents - 1 then return not_finite(node, code) end
  if exponent > 0 then fraction = fraction + POWER[fraction_bits] end
  return (head >= exponents and -fraction or fraction) * 2 ^ (math.max(exponent, 1) - bias - fraction_bits)
end

-- The value of any other element, or text such as "NaN". A quantity's terms are all over one denominator: dividing
-- last keeps 2136 steps of 0.1 at 213.6.
function values.number(node, code)
  local steps = code
  if node.coding then
    steps = STEPS[node.coding](node, code)
    if type(steps) == "string" then return steps end
  elseif node.signed and code >= POWER[node.bits - 1] then
    steps = code - POWER[node.bits]
  end
  if not node.times then return steps end
  local sum = steps * node.times + (node.plus or 0)
  if node.modulo then sum = (sum - node.lowest) % node.modulo + node.lowest end
  return sum - sum == 0 and sum / node.over or not_finite(node, code)
end

local function pointed(text)
  return (text:gsub("[^0-9e+-]+", "."))
end

-- The shortest digits that give the number back.
function values.digits(number)
  if type(number) == "string" then return number end
  if number % 1 == 0 and math.abs(number) < 1e16 then return format("%.0f", number) end -- %d is 32 bits on Windows
  local text = format("%.15g", number)
  if tonumber(text) ~= number then text = format("%.16g", number) end
  return pointed(tonumber(text) == number and text or format("%.17g", number))
end

local WITH_DECIMALS = memory.table_of(function(decimals) return "%." .. decimals .. "f" end)

-- With at most so many decimals, and no zeros after them. Without `decimals`, as `digits`.
function values.rounded(number, decimals)
  if not decimals or number % 1 == 0 then return values.digits(number) end
  local whole, fraction = format(WITH_DECIMALS[decimals], number):match("^(%-?%d+)%D*(%d-)0*$")
  if fraction ~= "" then return whole .. "." .. fraction end
  return whole == "-0" and "0" or whole
end

-- To the precision of the element's step. A 32-bit float has seven digits.
function values.shown(node, number)
  local is_single = node.coding == "float" and node.bits == 32 and math.abs(number) < 1e7
  return is_single and pointed(format("%.7g", number)) or values.rounded(number, node.decimals)
end

function values.counted(count, noun, plural)
  return format("%d ", count) .. (count == 1 and noun or plural or noun .. "s")
end

-- For someone who has only this file, or has the kit and never looked into it.
function values.command(name)
  return "astx " .. name .. " (a separate program: astx.cmd in the Windows kit)"
end

-- "PMN" for "048.RE.M5N.PMN".
function values.last_name(path)
  return path:match("[^.]*$")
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
  knots = function(_, speed) return pointed(format("%.1f", speed * 3600)) .. " kt" end,
  pressure = function(_, above_800) return pointed(format("%.1f", 800 + above_800)) .. " hPa" end,
  heading = function(_, degrees, node)
    return degrees >= 360 and values.rounded(degrees - 360, node.decimals) .. "\194\176"
  end,
  gray = gray,
  altitude = function(code) return code % 128 < 64 and gray(floor(code / 128) * 64 + code % 64) end, -- bit 7 is M
  mode1 = function(code) return "code " .. floor(code / 4) .. code % 4 end,
  unsigned = function(code, value) return value < 0 and values.digits(code) .. " unsigned" end,
}

-- The second way to read the value, if it has one.
function values.reading(node, code, value)
  return node.reading and READINGS[node.reading](code, value, node)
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
    text = values.shown(node, value) .. (node.unit or "")
    if derived then return text .. " (" .. derived .. bound .. ")" end
  end
  return text .. bound
end

-- What a value and its step must reach for 1, 2, 3 and more decimals to be enough.
local LEAST_SIZES, LEAST_STEPS = { 10, 1, 0.1, 0.01, 0.001, 0 }, { 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 0 }

-- To a tenth, or to three digits if that is finer. Very fine steps, as of a latitude, get more.
local function roughly(node, value)
  local size, step, decimals = math.abs(value), math.abs(node.times / node.over), 1
  while size < LEAST_SIZES[decimals] or step < LEAST_STEPS[decimals] do decimals = decimals + 1 end
  if value * 4 % 1 == 0 then decimals = 2 end
  return values.rounded(value, math.min(decimals, node.decimals or decimals))
end

-- The value in short, as a gist or a headline gives it: "FL350", "71.9 NM". The element's unit is at `start`.
function values.brief(node, code, data, start)
  if node.text then return (values.text(node, data, 8 * start + node.at)) end
  if node.labels then return node.labels[code] or values.digits(code) end
  local value, reading = values.number(node, code), node.reading
  if type(value) == "string" then return value end
  local derived = reading and reading ~= "unsigned" and reading ~= "heading" and values.reading(node, code, value)
  if derived or not node.times then return derived or values.digits(value) end
  return node.unit == " FL" and "FL" .. roughly(node, value) or roughly(node, value) .. node.unit
end

return values
