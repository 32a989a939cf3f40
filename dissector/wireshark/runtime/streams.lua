-- A TCP stream as pieces. Wireshark joins segments for as long as the plugin asks for one more. The plugin finds its
-- way again after a start in mid-block, a lost segment or damage, and says what it has skipped.
--
-- A state has the stream's `format` (see messages), and `why` it is out of step, if it is. The state in which each
-- frame began is kept from the first pass, so that the frame reads the same later.
local streams = {}
local counted, BARE = values.counted, messages.BARE

local MOST_HELD = 70000 -- more than any block
local START = { format = BARE, why = "the capture begins" }
local RESUMES, UNSURE, DAMAGE = "reading resumes", "after a lost segment or damage, reading resumes", "damage"

local function changed(state, changes)
  for key, value in pairs(state) do
    if changes[key] == nil then changes[key] = value end
  end
  return changes
end

local function skip(data, start, stop, state, pieces)
  local piece, size = { role = "undecoded", start = start, stop = stop }, counted(stop - start, "octet")
  pieces[#pieces + 1] = piece
  if stop - start > 3 and framing.is_keep_alive(data:sub(start + 1, stop)) and state.why == START.why then
    piece.role = "keep_alive"
  elseif state.why and state.why ~= DAMAGE then
    local message = state.why .. " inside a block, so " .. size .. " can't be decoded"
    framing.add_problem(piece, "partial-start", nil, start, message)
  else
    local message = size .. " of the stream are not blocks"
    framing.add_problem(piece, "corrupt-stretch", nil, start, message)
  end
end

local function take(data, start, stop, state, pieces)
  local blocks_start = math.min(start + state.format.header, stop)
  local is_new = blocks_start > start and state.noted ~= state.format.header
  if blocks_start > start then
    pieces[#pieces + 1] = framing.header(data, start, blocks_start, is_new and "each message of this stream")
  end
  framing.blocks(data, blocks_start, stop, pieces)
  return is_new and changed(state, { noted = state.format.header }) or state
end

-- A message is taken on trust while the stream is in step, and its category has come before.
local function trusted_stop(data, at, state, flow, frame, pieces)
  local block, stop = at + state.format.header, messages.stop(state.format, data, at)
  local cat = data:byte(block + 1)
  if state.why or not stop then return nil end
  if not cat then return stop end
  local is_familiar = (flow.categories[cat] or frame) < frame or (pieces[1] and pieces[#pieces].cat == cat)
  if is_familiar and messages.is_likely(data, block) then return stop end
  -- One of a category that nobody defines must lead exactly to the end, or to a block that decodes.
  local is_followed = stop == #data or stop < #data and editions.decodes(data, stop + state.format.header, editions.ODD)
  return not framing.is_standard(cat) and is_followed and stop or nil
end

-- Passes over what is no block. Returns where to go on, the new state, and whether a run starts there.
local function regain_step(data, at, from, state, pieces, is_final)
  local start, format, hope = messages.next_run(data, from, state.format, state.why ~= DAMAGE, state.last_skip)
  if start and start < at then pieces[#pieces] = nil end -- the zeros were no keep-alives, but part of a header
  if start then
    if start > at then skip(data, at, start, state, pieces) end
    return start, changed(state, { format = format, why = false, last_skip = start - at }), true
  end
  local stop = (hope or #data) - state.format.header
  if is_final or #data - at > MOST_HELD then
    stop = #data
  elseif hope or #data - at <= messages.LONGEST_HEADER then
    if stop - at < 1500 then return at, state, false end -- wait, so that one report covers it all
  end
  if stop > at then skip(data, at, stop, state, pieces) end
  return math.max(stop, at), changed(state, { why = state.why or DAMAGE }), false
end

local function is_keep_alive(data, state)
  if state.format == BARE and not state.why then return framing.is_keep_alive(data) end
  return #data > state.format.header and framing.is_text_keep_alive(data) -- a short one may be the start of a header
end

-- The pieces, where they end, and the state there. If no more will come, as `is_final` says, they take all the data.
local function cut(data, state, flow, frame, is_final)
  if is_keep_alive(data, state) then return { { role = "keep_alive", start = 0, stop = #data } }, #data, state end
  local pieces, at = {}, 0
  while at < #data do
    local from = at
    at = state.why and at or messages.idle_stop(state.format, data, at)
    if at > from then pieces[#pieces + 1] = { role = "keep_alive", start = from, stop = at } end
    if at == #data then break end
    local stop, is_found = trusted_stop(data, at, state, flow, frame, pieces), true
    if not stop then
      if at == 0 and not state.why then state = changed(state, { why = UNSURE }) end
      at, state, is_found = regain_step(data, at, from, state, pieces, is_final)
      stop = is_found and messages.stop(state.format, data, at)
    end
    if not is_found or (stop > #data and not is_final) then break end
    state = take(data, at, math.min(stop, #data), state, pieces)
    if stop > #data then state = changed(state, { why = RESUMES }) end
    at = math.min(stop, #data)
  end
  return pieces, at, state
end

-- In a stream of categories that nobody defines, lengths are all there is to go by.
local function is_plain(data, state)
  return state == START and not framing.is_standard(data:byte(1)) and data:byte(1) > 0 and framing.tiles(data, 0, #data)
end

-- What the plugin was waiting to complete starts the data, unless a segment was lost.
local function entry_state(stream, data)
  local state, held = stream.state, stream.held
  if data:sub(1, #held) == held then return state end
  return changed(state, { why = RESUMES, lost = state.lost or held, before_loss = state.before_loss or state })
end

-- The pieces of the data, and where they end: the rest is to come again, with more. The third and fourth results are
-- the octets that were held when a segment got lost, and their pieces.
function streams.pieces(data, flow, frame, is_first_pass, is_final)
  flow.stream = flow.stream or { state = START, held = "", entries = {} }
  local stream, key = flow.stream, frame * 2 ^ 18 + #data
  if is_first_pass then stream.entries[key] = entry_state(stream, data) end
  local entry = stream.entries[key] or START
  local pieces, stop, state = cut(data, is_plain(data, entry) and { format = BARE } or entry, flow, frame, is_final)
  -- Wireshark doesn't come back to a frame of which nothing was taken, so the loss is told with the next pieces.
  local lost = stop > 0 and entry.lost
  if is_first_pass then
    stream.held = data:sub(stop + 1)
    stream.state = lost and changed(state, { lost = false, before_loss = false }) or state
  end
  if not lost then return pieces, stop end
  local message = "a segment of the TCP stream before this frame is not in the capture; if it only comes late, "
    .. "turn on TCP's preference to reassemble out-of-order segments"
  framing.add_problem(pieces[1], "missing-segment", nil, 0, message, 1)
  return pieces, stop, lost, (cut(lost, entry.before_loss, flow, frame, true))
end

return streams
