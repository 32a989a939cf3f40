-- A TCP stream as pieces. Wireshark joins segments for as long as the plugin asks for one more. The plugin finds out
-- how the stream wraps its blocks, finds its way again after a start in mid-block, a lost segment or damage, and says
-- what it has skipped. Mirrors capture/network/tcp.py and capture/recordings.py, without their look ahead.
--
-- A format has the size of the `header` before each message. Two octets at `place` in the message, with `uncounted`
-- added, give its size. They may be the block's own LEN: then a message is one block.
local streams = {}
local counted = values.counted
local byte, tiles, is_standard, decodes = string.byte, framing.tiles, framing.is_standard, editions.decodes

local LONGEST_HEADER, ENOUGH = 32, 4
local USUAL_LENGTH = 4096
local BARE = { header = 0, place = 1, uncounted = 0 }

local function claimed_size(format, data, at)
  local first, second = byte(data, at + format.place + 1, at + format.place + 2)
  return second and (format.is_little_endian and second * 256 + first or first * 256 + second) + format.uncounted
end

-- Where the message at `at` ends; past the data, if it is not all there. Nil if it can't be one.
local function message_stop(format, data, at)
  local size = claimed_size(format, data, at)
  if not size then return #data + 1 end
  if format == BARE then size = blocks.length(data, at) end
  local is_whole = at + size <= #data
  return size >= format.header + 3 and (not is_whole or tiles(data, at + format.header, at + size)) and at + size or nil
end

-- Where the keep-alives at `at` end: zeros, or headers that announce no blocks.
local function idle_stop(format, data, at)
  if format == BARE then return byte(data, at + 1) == 0 and (data:find("[^\0]", at + 1) or #data + 1) - 1 or at end
  while format.place < format.header and at + format.header <= #data do
    local is_empty = claimed_size(format, data, at) == format.header
    if not is_empty and data:sub(at + 1, at + format.header):find("[^\0]") then break end
    at = at + format.header
  end
  return at
end

local function is_likely(data, block)
  local cat, length = byte(data, block + 1), blocks.length_at(data, block + 1)
  return not cat or is_standard(cat) and length <= USUAL_LENGTH
end

-- How many likely messages follow each other from `at`; whether nothing else comes after them; and how many are of the
-- first one's category.
local function chain(format, data, at)
  local count, alike, cat = 0, 0, byte(data, at + format.header + 1)
  while count < ENOUGH and at < #data do
    local stop = message_stop(format, data, at)
    local own_cat = byte(data, at + format.header + 1)
    local is_believed = stop and (is_likely(data, at + format.header) or stop <= #data and is_standard(own_cat))
    if not is_believed then return count, false, alike end
    if stop > #data then break end
    count, alike = count + 1, alike + (own_cat == cat and 1 or 0)
    at = idle_stop(format, data, stop)
  end
  return count, true, alike
end

-- Any three octets can pass for a block header, so a length alone proves nothing: the first block must decode, or
-- several must chain. Less is asked where a message `is_expected`.
local function is_run(format, data, at, is_expected)
  local count, is_all, alike = chain(format, data, at)
  if count == 0 then return false end
  local block = at + format.header
  if is_expected and (is_all or count > 1) then return true end
  if decodes(data, block, (is_all or count > 1) and editions.INCOMPLETE or editions.ODD) then return true end
  if count < 3 or alike < 2 then return false end
  local second = idle_stop(format, data, message_stop(format, data, at)) + format.header
  return decodes(data, block, editions.BROKEN) or byte(data, block + 1) ~= byte(data, second + 1)
    or not decodes(data, second, editions.BROKEN) -- a false length may land on a true block
end

-- The formats in which the header before `block` holds the size of some whole blocks. A longer length has a low half.
local function formats_with_length(data, from, block)
  local sizes, found, at = {}, {}, block
  while blocks.length_at(data, at + 1) >= 3 and at + 3 <= #data do
    at = at + blocks.length_at(data, at + 1)
    sizes[at - block] = true
  end
  for header = math.min(block - from, LONGEST_HEADER), 2, -1 do -- the longest first, for zeros may lead it
    for _, is_little_endian in ipairs({ false, true }) do
      for place = 0, header - 2 do
        local format = { header = header, place = place, uncounted = 0, is_little_endian = is_little_endian }
        local value = claimed_size(format, data, block - header)
        for _, extra in ipairs({ 0, header, header - place - 2, math.max(0, header - place - 4) }) do
          if sizes[value - extra] then
            found[#found + 1] = setmetatable({ uncounted = header - extra }, { __index = format })
          end
        end
      end
    end
  end
  return found
end

-- The format with a header by which messages chain from the one that holds `block`.
-- `last_skip` is how many octets were passed over last time, since a header without a length shows only by recurring.
local function wrapping_at(data, from, block, last_skip)
  local bare, only_blocks = chain(BARE, data, block)
  for _, format in ipairs(formats_with_length(data, from, block)) do
    local start = block - format.header
    local count, is_all = chain(format, data, start)
    -- In a long header, some two octets may give the size of several blocks by chance.
    local is_one_enough = idle_stop(format, data, from) == start
      and (format.header <= 4 or bare == 1 or format.header == last_skip)
    -- Where blocks are all of one size, each could pass for a header that gives the length of the next.
    local is_bare = count > 0
      and (tiles(data, start, block) or chain(BARE, data, message_stop(format, data, start)) > 1)
    if not is_bare and (count >= ENOUGH or is_all and count > (is_one_enough and 0 or 1)) then return format end
  end
  for header = 1, bare == 1 and math.min(block - from, LONGEST_HEADER) or 0 do
    local format = { header = header, place = header + 1, uncounted = header }
    local count, is_all = chain(format, data, block - header)
    local recurs = header == last_skip and header == block - from
    if count >= ENOUGH or is_all and (recurs or count > 1 and not only_blocks) then return format end
  end
end

local function is_same(format, other)
  return format.header == other.header and format.place == other.place and format.uncounted == other.uncounted
end

-- The start and format of the first good run from `from`, where one may be expected. `format` is the last one used.
-- Without a run, the third result is the first block that more octets may yet prove.
local function next_run(data, from, format, is_expected, last_skip)
  local hope
  for block in framing.block_starts(data, from, #data) do
    local start = block - format.header
    if format ~= BARE and start >= from and is_run(format, data, start, is_expected and start == from) then
      return start, format
    end
    local count, is_all = chain(BARE, data, block)
    local wrapping = count > 0 and block > from and wrapping_at(data, from, block, last_skip)
    start = wrapping and block - wrapping.header
    if wrapping and is_run(wrapping, data, start, is_expected and start == from) then
      return start, is_same(wrapping, format) and format or wrapping
    end
    if is_run(BARE, data, block, is_expected and block == from) then return block, BARE end
    hope = hope or (is_all or count > 0 or block == from) and block
  end
  return nil, nil, hope or is_standard(byte(data, #data)) and #data - 1
end

-- A state has the stream's `format`, and `why` it is out of step, if it is. The first pass cuts each
-- frame's octets into stretches: of blocks, or with the role of a piece. They are kept for the later passes.
local MOST_HELD = 70000 -- more than any block
local START = { format = BARE, why = "the capture begins" }
local RESUMES, UNSURE, DAMAGE = "reading resumes", "after a lost segment or damage, reading resumes", "damage"

local function changed(state, changes)
  for key, value in pairs(state) do
    if changes[key] == nil then changes[key] = value end
  end
  return changes
end

local function skip(data, start, stop, state, stretches)
  local stretch, size = { role = "undecoded", start = start, stop = stop }, counted(stop - start, "octet")
  stretches[#stretches + 1] = stretch
  if stop - start > 3 and framing.is_keep_alive(data:sub(start + 1, stop)) and state.why == START.why then
    stretch.role = "keep_alive"
  elseif state.why and state.why ~= DAMAGE then
    stretch.code, stretch.message = "partial-start", state.why .. " inside a block, so " .. size .. " can't be decoded"
  else
    stretch.code, stretch.message = "corrupt-stretch", size .. " of the stream are not blocks"
  end
end

local function take(data, start, stop, state, stretches)
  local blocks_start, last = math.min(start + state.format.header, stop), stretches[#stretches]
  if blocks_start > start then
    last = { role = "header", start = start, stop = blocks_start }
    stretches[#stretches + 1] = last
  end
  if not last or last.role then stretches[#stretches + 1] = { start = blocks_start } end
  stretches[#stretches].stop = stop
  stretches.last_cat = data:byte(blocks_start + 1)
  if blocks_start == start or state.noted == state.format.header then return state end
  last.code = "fixed-header"
  last.message = "each message of this stream is taken to start with " .. framing.skipped(data, start, blocks_start)
  return changed(state, { noted = state.format.header })
end

-- A message is taken on trust while the stream is in step, and its category has come before.
local function trusted_stop(data, at, state, flow, stretches)
  local block, stop = at + state.format.header, message_stop(state.format, data, at)
  local cat = data:byte(block + 1)
  if state.why or not stop then return nil end
  if not cat then return stop end
  local is_familiar = flow.categories[cat] or stretches.last_cat == cat
  if is_familiar and is_likely(data, block) then return stop end
  -- One of a category that nobody defines must lead exactly to the end, or to a block that decodes.
  local is_followed = stop == #data or stop < #data and decodes(data, stop + state.format.header, editions.ODD)
  return not is_standard(cat) and is_followed and stop or nil
end

-- Passes over what is no block. Returns where to go on, the new state, and whether a run starts there.
local function regain_step(data, at, from, state, stretches, is_final)
  local start, format, hope = next_run(data, from, state.format, state.why ~= DAMAGE, state.last_skip)
  if start and start < at then stretches[#stretches] = nil end -- the zeros were no keep-alives, but part of a header
  if start then
    if start > at then skip(data, at, start, state, stretches) end
    return start, changed(state, { format = format, why = false, last_skip = start - at }), true
  end
  local stop = (hope or #data) - state.format.header
  if is_final or #data - at > MOST_HELD then
    stop = #data
  elseif hope or #data - at <= LONGEST_HEADER then
    if stop - at < 1500 then return at, state, false end -- wait, so that one report covers it all
  end
  if stop > at then skip(data, at, stop, state, stretches) end
  return math.max(stop, at), changed(state, { why = state.why or DAMAGE }), false
end

local function is_keep_alive(data, state)
  if state.format == BARE and not state.why then return framing.is_keep_alive(data) end
  return #data > state.format.header and framing.is_text_keep_alive(data) -- a short one may be the start of a header
end

-- The stretches, where they end, and the state there. If the data `is_final`, they take all of it.
local function cut(data, state, flow, is_final)
  if is_keep_alive(data, state) then return { { role = "keep_alive", start = 0, stop = #data } }, #data, state end
  local stretches, at = {}, 0
  while at < #data do
    local from = at
    at = state.why and at or idle_stop(state.format, data, at)
    if at > from then stretches[#stretches + 1] = { role = "keep_alive", start = from, stop = at } end
    if at == #data then break end
    local stop, is_found = trusted_stop(data, at, state, flow, stretches), true
    if not stop then
      if at == 0 and not state.why then state = changed(state, { why = UNSURE }) end
      at, state, is_found = regain_step(data, at, from, state, stretches, is_final)
      stop = is_found and message_stop(state.format, data, at)
    end
    if not is_found or (stop > #data and not is_final) then break end
    state = take(data, at, math.min(stop, #data), state, stretches)
    if stop > #data then state = changed(state, { why = RESUMES }) end
    at = math.min(stop, #data)
  end
  return stretches, at, state
end

-- In a stream of categories that nobody defines, lengths are all there is to go by.
local function is_plain(data, state)
  return state == START and not is_standard(data:byte(1)) and data:byte(1) > 0 and tiles(data, 0, #data)
end

-- What the plugin was waiting to complete starts the data, unless a segment was lost.
local function entry_state(stream, data)
  local state, held = stream.state, stream.held
  if data:sub(1, #held) == held then return state end
  return changed(state, { why = RESUMES, lost = state.lost or held, before_loss = state.before_loss or state })
end

local function pieces_of(data, stretches)
  local pieces = {}
  for _, stretch in ipairs(stretches) do
    if stretch.role then
      pieces[#pieces + 1] = { role = stretch.role, start = stretch.start, stop = stretch.stop }
    else
      framing.blocks(data, stretch.start, stretch.stop, pieces)
    end
    if stretch.code then blocks.add_problem(pieces[#pieces], stretch.code, nil, stretch.start, stretch.message) end
  end
  return pieces
end

local MISSING = {
  role = "undecoded", start = 0, stop = 0, code = "missing-segment",
  message = "a segment of the TCP stream before this frame is not in the capture; if it only comes late, "
    .. "turn on TCP's preference to reassemble out-of-order segments",
}

-- Wireshark doesn't come back to a frame of which nothing was taken, so a loss is told with the next stretches.
local function learn(data, flow, is_final)
  local stream = flow.stream
  local entry = entry_state(stream, data)
  local stretches, stop, state = cut(data, is_plain(data, entry) and { format = BARE } or entry, flow, is_final)
  stream.held, stream.state = data:sub(stop + 1), state
  if stop == 0 then return nil end
  if entry.lost then
    table.insert(stretches, 1, MISSING)
    stretches.lost, stretches.of_lost = entry.lost, cut(entry.lost, entry.before_loss, flow, true)
    stream.state = changed(state, { lost = false, before_loss = false })
  end
  stretches.head = data:sub(1, math.min(stop, 8)) -- tells the calls for one frame apart
  return stretches
end

-- The pieces of the data, if any: the rest is to come again, with more. The other results are the octets that were
-- held when a segment got lost, and their pieces.
function streams.pieces(data, flow, frame, is_first_pass, is_final)
  flow.stream = flow.stream or { state = START, held = "", by_frame = {} }
  local by_frame = flow.stream.by_frame
  local stretches = by_frame[frame]
  if is_first_pass then
    stretches = learn(data, flow, is_final)
    if stretches then stretches.earlier, by_frame[frame] = by_frame[frame], stretches end
  end
  while stretches and (data:sub(1, #stretches.head) ~= stretches.head or stretches[#stretches].stop > #data) do
    stretches = stretches.earlier
  end
  if not stretches then return nil end
  return pieces_of(data, stretches), stretches.lost, stretches.lost and pieces_of(stretches.lost, stretches.of_lost)
end

return streams
