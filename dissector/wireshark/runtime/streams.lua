-- A TCP stream as pieces. Wireshark joins segments for as long as the plugin asks for one more. The plugin finds its
-- way again after a start in mid-block, a lost segment or damage, and says what it has skipped.
--
-- A state has the stream's `format` (see messages), and `why` it is out of step, if it is. The first pass cuts each
-- frame's octets into stretches: of blocks, or with the role of a piece. They are kept for the later passes.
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
  local block, stop = at + state.format.header, messages.stop(state.format, data, at)
  local cat = data:byte(block + 1)
  if state.why or not stop then return nil end
  if not cat then return stop end
  local is_familiar = flow.categories[cat] or stretches.last_cat == cat
  if is_familiar and messages.is_likely(data, block) then return stop end
  -- One of a category that nobody defines must lead exactly to the end, or to a block that decodes.
  local is_followed = stop == #data or stop < #data and editions.decodes(data, stop + state.format.header, editions.ODD)
  return not framing.is_standard(cat) and is_followed and stop or nil
end

-- Passes over what is no block. Returns where to go on, the new state, and whether a run starts there.
local function regain_step(data, at, from, state, stretches, is_final)
  local start, format, hope = messages.next_run(data, from, state.format, state.why ~= DAMAGE, state.last_skip)
  if start and start < at then stretches[#stretches] = nil end -- the zeros were no keep-alives, but part of a header
  if start then
    if start > at then skip(data, at, start, state, stretches) end
    return start, changed(state, { format = format, why = false, last_skip = start - at }), true
  end
  local stop = (hope or #data) - state.format.header
  if is_final or #data - at > MOST_HELD then
    stop = #data
  elseif hope or #data - at <= messages.LONGEST_HEADER then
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
    at = state.why and at or messages.idle_stop(state.format, data, at)
    if at > from then stretches[#stretches + 1] = { role = "keep_alive", start = from, stop = at } end
    if at == #data then break end
    local stop, is_found = trusted_stop(data, at, state, flow, stretches), true
    if not stop then
      if at == 0 and not state.why then state = changed(state, { why = UNSURE }) end
      at, state, is_found = regain_step(data, at, from, state, stretches, is_final)
      stop = is_found and messages.stop(state.format, data, at)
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
  return state == START and not framing.is_standard(data:byte(1)) and data:byte(1) > 0 and framing.tiles(data, 0, #data)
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
    if stretch.code then framing.add_problem(pieces[#pieces], stretch.code, nil, stretch.start, stretch.message) end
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
