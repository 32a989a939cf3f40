-- Octets as pieces. A piece is a block, which has a `cat`, or has a `role`: header, oradis, trailer, keep_alive or
-- undecoded. Each has its `start` and `stop`, and may have `problems`.
-- A block `is_left_out` if astx knows its category, but this plugin was built without it.
local framing = {}
local byte, problem, counted, categories = string.byte, walker.problem, values.counted, definitions.categories
local length_at, block_length, add_problem = blocks.length_at, blocks.length, blocks.add_problem

local HEADER, ORADIS_HEADER, MILLISECONDS_A_DAY = 3, 6, 86401000
local LONGEST_WRAPPING, SHORTEST_OBVIOUS_TRAILER, SIGHTINGS_NEEDED = 64, 4, 3
local CALM_FRAMES, SAMPLING = 200, 13
local LONGEST_TEXT, LONGEST_OTHER_KEEP_ALIVE = 64, 16

local function is_standard(cat)
  return categories[cat] or definitions.elsewhere[cat] or definitions.common[cat]
end

-- Whether whole blocks fill `at` to `stop`, and where the last whole one of a standard category ends.
local function tiles(data, at, stop)
  local standard_stop
  while at < stop do
    local length = block_length(data, at)
    if length < HEADER or at + length > stop then return false, standard_stop end
    if is_standard(byte(data, at + 1)) then standard_stop = at + length end
    at = at + length
  end
  return true, standard_stop
end
framing.is_standard, framing.tiles = is_standard, tiles

-- The places from `from` to before `to` that hold a standard category, and after the first a LEN under 4096.
function framing.block_starts(data, from, to)
  local at, window = from - 1, to + 1 < #data and data:sub(1, to + 1) or data
  return function()
    repeat
      at = at < from and from or (window:find("[\0-\15]", at + 3) or to + 2) - 2
    until at >= to or is_standard(byte(data, at + 1))
    return at < to and at or nil
  end
end

function framing.is_text_keep_alive(data)
  local text = #data <= LONGEST_TEXT + 1 and data:match("^([\t\n\r -~]*)\0?$")
  return text and #text >= 4 and #text <= LONGEST_TEXT
end

-- What a sender puts among its blocks to show that it is still there is too plain or too short for a damaged block.
-- Mirrors capture/network/evidence.py.
function framing.is_keep_alive(data)
  local cat, high, low = byte(data, 1, HEADER)
  if low and high * 256 + low >= HEADER and block_length(data, 0) <= #data then return false end
  if not data:find("[^\0]") or framing.is_text_keep_alive(data) then return true end
  if #data >= 2 and #data <= LONGEST_TEXT and not data:find("[^\255]") then return true end
  local starts_block = cat > 0 and high == 0 and (low or HEADER) >= HEADER
  return #data <= LONGEST_OTHER_KEEP_ALIVE and not (starts_block or definitions.common[cat] or categories[cat])
end

local function bad_header(data, at, stop)
  if stop - at < HEADER then
    local message = "a block header takes 3 octets, but only " .. stop - at .. " came: " .. bits.hex(data, at, stop)
    return problem("block-cut-short", nil, at, message)
  end
  local message = "the block's LEN is " .. byte(data, at + 3) .. ", but it counts the 3 octets of its header; the last "
  return problem("bad-block-length", nil, at + 1, message .. stop - at .. " octets can't be located")
end

local function block_at(data, at, stop, cat, length)
  local category = categories[cat]
  local block = { -- with room for what it will get, since a table is slow to grow
    data = data, start = at, stop = at + length, cat = cat, category = category, edition = false, records = false,
  }
  if category and length > HEADER and at + length <= stop then return block end
  block.is_left_out = not category and definitions.elsewhere[cat]
  local path = string.format("%03d", cat)
  if at + length > stop then
    local message = "the block's LEN is " .. length .. ", but the data ends after " .. counted(stop - at, "octet")
    add_problem(block, "block-cut-short", path, at + 1, message)
    block.stop, block.is_cut = stop, true
  end
  if not (category or definitions.elsewhere[cat]) then
    add_problem(block, "unknown-category", path, at, blocks.no_definition(path))
  elseif length == HEADER then
    add_problem(block, "empty-block", path, at, "the block holds no record")
  end
  return block
end

-- Adds the blocks from `at` to `stop` to `pieces`.
function framing.blocks(data, at, stop, pieces)
  while at < stop do
    local cat, length = byte(data, at + 1), stop - at >= HEADER and block_length(data, at) or 0
    if length < HEADER then
      pieces[#pieces + 1] = { role = "undecoded", start = at, stop = stop, problems = { bad_header(data, at, stop) } }
      break
    end
    pieces[#pieces + 1] = block_at(data, at, stop, cat, length)
    at = at + length
  end
  return pieces
end

-- The end of the note on a header or a trailer.
function framing.skipped(data, start, stop)
  return counted(stop - start, "octet") .. " that are not ASTERIX (here " .. bits.hex(data, start, stop)
    .. "); if they are damage, set the framing to raw in the ASTX preferences"
end

-- A datagram may have ORADIS headers, or a fixed header or trailer that its flow wraps it in. This mirrors
-- capture/network/evidence.py, except that a plugin can't look ahead at the flow's next datagrams.

-- The header and the block each give a length, and the two must agree.
function framing.starts_as_oradis(data)
  local length = length_at(data, 0)
  if #data < ORADIS_HEADER + HEADER or length < ORADIS_HEADER + HEADER then return false end
  if bits.read(data, 16, 32) >= MILLISECONDS_A_DAY then return false end
  return length_at(data, ORADIS_HEADER + 1) == length - ORADIS_HEADER
    or (length <= #data and tiles(data, ORADIS_HEADER, length))
end

local function oradis_pieces(data)
  local pieces, at = { is_oradis = true }, 0
  while #data - at >= ORADIS_HEADER and length_at(data, at) >= ORADIS_HEADER do
    local stop = at + length_at(data, at)
    local stamp = bits.read(data, 8 * at + 16, 32) / 1000
    pieces[#pieces + 1] = { role = "oradis", start = at, stop = at + ORADIS_HEADER, stamp = stamp }
    framing.blocks(data, at + ORADIS_HEADER, math.min(stop, #data), pieces)
    at = stop
  end
  return framing.blocks(data, at, #data, pieces)
end

-- The octets left after the whole blocks from `at`, if they could be a trailer. 0 if none are left.
local function tail_after(data, at)
  local whole, standard_stop = tiles(data, at, #data)
  return whole and 0 or standard_stop and #data - standard_stop <= LONGEST_WRAPPING and #data - standard_stop
end

-- The sizes of a header that blocks follow, and of their trailer. With a trailer too, the first block must decode.
function framing.find_header(data)
  local header, trailer
  for at in framing.block_starts(data, 1, LONGEST_WRAPPING + 1) do
    local tail = length_at(data, at + 1) > HEADER and tail_after(data, at)
    if tail == 0 then return at, 0 end
    if tail and not header and editions.decodes(data, at, editions.INCOMPLETE) then header, trailer = at, tail end
  end
  return header, trailer
end

-- Whether what looks like a trailer is the rest of a block whose LEN is too small.
local function ends_last_block(data, header, trailer)
  local last, stop = header, #data - trailer
  while last + block_length(data, last) < stop do last = last + block_length(data, last) end
  local length = #data - last
  if length > 65535 or editions.decodes(data, last, editions.SLIGHT) then return false end
  local head = string.char(byte(data, last + 1), math.floor(length / 256), length % 256)
  return editions.decodes(head .. data:sub(last + HEADER + 1), 0, editions.SLIGHT)
end

-- The wrapping that this datagram suggests, and whether it could hardly be damage instead.
local function suggestion(data, preference)
  local header, trailer = nil, tail_after(data, 0)
  if preference ~= "trailer" and not (trailer and editions.decodes(data, 0, editions.BROKEN)) then
    local found, its_trailer = framing.find_header(data)
    if found then header, trailer = found, its_trailer end
  end
  if preference ~= "trailer" and (trailer or 0) > 0 and ends_last_block(data, header or 0, trailer) then
    trailer = header and 0
  end
  if header then
    return header, trailer, not (header >= 6 and is_standard(byte(data, 1)) and byte(data, 2) < 6)
  elseif trailer then
    local start = #data - trailer + 1
    local is_long = trailer >= SHORTEST_OBVIOUS_TRAILER
    return 0, trailer, is_long and data:find("[^\0]", start) and not is_standard(byte(data, start))
  end
end

local BARE = { header = 0, trailer = 0 }

local function fits(data, wrapping)
  return wrapping.header + wrapping.trailer < #data and tiles(data, wrapping.header, #data - wrapping.trailer)
end

local last_odd_frame = 0 -- the latest datagram, of any flow, that was not bare blocks

function framing.forget()
  last_odd_frame = 0
end

-- Octets around the blocks may be damage, so they must come alike in several datagrams running. In a flow's first
-- datagram, though, those that are unlike a block are believed.
local function decide_wrapping(notes, current, data, preference)
  local is_bare = fits(data, BARE)
  if current and fits(data, current) or is_bare then
    notes.sightings = 0
    return current and (current.header > 0 or fits(data, current)) and current or BARE
  end
  local header, trailer, is_obvious = suggestion(data, preference)
  notes.sightings = header and header == notes.header and trailer == notes.trailer and notes.sightings + 1 or 1
  notes.header, notes.trailer = header, trailer
  if header and (preference ~= "auto" or (is_obvious and not current) or notes.sightings >= SIGHTINGS_NEEDED) then
    return { header = header, trailer = trailer }
  end
  return current or BARE
end

local function wrapped_pieces(data, wrapping, is_new)
  local start, stop, pieces = wrapping.header, #data - wrapping.trailer, { is_wrapped = true }
  if start > 0 then pieces[1] = { role = "header", start = 0, stop = start } end
  if start > 0 and is_new then
    local message = "each datagram of this flow is taken to start with " .. framing.skipped(data, 0, start)
    add_problem(pieces[1], "fixed-header", nil, 0, message)
  end
  framing.blocks(data, start, stop, pieces)
  if stop == #data then return pieces end
  pieces[#pieces + 1] = { role = "trailer", start = stop, stop = #data }
  if is_new then
    local message = "each datagram of this flow is taken to end in " .. framing.skipped(data, stop, #data)
    add_problem(pieces[#pieces], "fixed-trailer", nil, stop, message)
  end
  return pieces
end

local function is_wrapped_keep_alive(data, header)
  if header > 0 and not (fits(data, BARE) or tiles(data, header, #data) and #data > header) then
    if #data <= header or framing.is_keep_alive(data:sub(header + 1)) then return true end
  end
  return framing.is_keep_alive(data) and not framing.find_header(data)
end

-- Most datagrams are one block. They all use these tables, since making new ones would slow the opening of a capture.
local ONLY_BLOCK = { start = 0, spares = {} }
local ONE_PIECE = { ONLY_BLOCK }

-- The pieces of a datagram that is one block of the plugin's and nothing else, or nil.
function framing.one_block(data)
  local cat, high, low = byte(data, 1, HEADER)
  local block, category = ONLY_BLOCK, definitions.categories[cat]
  if not (category and #data > HEADER and high * 256 + low == #data) or category.misstates then return nil end
  block.data, block.stop, block.cat, block.category = data, #data, cat, category
  block.edition, block.problems = false, false
  return ONE_PIECE
end

-- Finding a datagram's flow takes a sixth of the time of opening a capture. One block of a settled edition reads the
-- same in any flow, and only shows that the flow is bare. While all flows are, it is enough to note that now and then.
function framing.without_flow(data, preference, frame)
  if frame < last_odd_frame + CALM_FRAMES or frame % SAMPLING == 0 or preference == "oradis" then return nil end
  local pieces = framing.one_block(data)
  return pieces and ONLY_BLOCK.category.is_settled and not ONLY_BLOCK.category.exchanges and pieces
end

-- `preference` is the framing. A datagram that `is_cut` by the capture has lost its end, so it teaches nothing.
function framing.of_datagram(data, is_cut, preference, flow, frame)
  local pieces = flow.is_bare and framing.one_block(data)
  if pieces then return pieces end
  if preference == "raw" then return framing.blocks(data, 0, #data, {}) end
  if preference == "oradis" or (preference == "auto" and framing.starts_as_oradis(data) and not fits(data, BARE)) then
    return oradis_pieces(data)
  end
  local wrapping, since = flows.earlier(flow, "wrapping", frame) or BARE, nil
  if is_cut then
    wrapping = { header = wrapping.header, trailer = 0 }
  elseif is_wrapped_keep_alive(data, wrapping.header) then
    return { { role = "keep_alive", start = 0, stop = #data } }
  else
    wrapping, since = flows.answer(flow, "wrapping", frame, decide_wrapping, data, preference)
    flow.is_bare = #flow.wrapping == 1 and flow.wrapping.sightings == 0 and wrapping == BARE
  end
  if flow.categories and not fits(data, BARE) then last_odd_frame = frame end
  local is_too_short = wrapping.header + wrapping.trailer >= #data
  if is_too_short or (fits(data, BARE) and not fits(data, wrapping)) then wrapping = BARE end
  return wrapping == BARE and framing.blocks(data, 0, #data, {}) or wrapped_pieces(data, wrapping, since == frame)
end

return framing
