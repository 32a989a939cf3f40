-- A block as its records. Mirrors codec/decode.
--
-- Most records are spared their walk. Those that agree in every bit which steers it have the same spans: the same
-- shape. Shapes are kept in a decision tree on those bits, one for each reading. It starts with the FSPEC, and goes on
-- with that FSPEC's counts, lengths, FX bits and spare bits. Other modules keep with a shape where its fields are.
--
-- A fork has the `place` of the octet to look at, a table that `masks` it, and a branch for each value seen.
local blocks = {}
local byte = string.byte

local STEERING = { fspec = true, indicator = true, count = true, length = true, frn = true }
local trees = {}

local MASKS = memory.table_of(function(mask)
  local masked = {}
  for octet = 0, 255 do masked[octet] = bit.band(octet, mask) end
  return masked
end)

-- The shape of the record at `start`, if it is known. A `reading` is an edition, or stands for one with LENs overruled.
local function find_shape(reading, data, start, stop)
  local fork = trees[reading]
  while fork do
    local shape = fork.shape
    if shape then return start + shape.stop - shape.start <= stop and shape end
    fork = fork[fork.masks[byte(data, start + fork.place)]]
  end
end

local function branch(fork, record, at, mask)
  local value = MASKS[mask][byte(record.sent, at + 1)]
  fork.place, fork.masks, fork[value] = at + 1 - record.start, MASKS[mask], fork[value] or {}
  return fork[value]
end

-- Follows the steering bits of `span` from `fork`, and returns where they lead.
local function follow(fork, record, span, picks_uap)
  local node, selector = span.node, record.edition.selector
  picks_uap = picks_uap or (selector and span == record.items[selector.item])
  if STEERING[span.role] or (picks_uap and span.start and not span[1]) then
    for at = span.start, span.stop - 1 do fork = branch(fork, record, at, 255) end
  elseif span.fx_step then
    for at = span.start + span.fx_step - 1, span.stop - 1, span.fx_step do fork = branch(fork, record, at, 1) end
  elseif node and node.octets then
    for octet = 0, node.octets - 1 do
      local has_fx = octet == node.octets - 1 and node.bits % 8 ~= 0
      local mask = (node.masks and node.masks[octet] or 0) + (has_fx and 1 or 0)
      if mask > 0 then fork = branch(fork, record, span.start + (node.order and node.order[octet] or octet), mask) end
    end
  end
  for _, child in ipairs(span) do fork = follow(fork, record, child, picks_uap) end
  return fork
end

-- The problems that follow from the steering bits alone. A faulty feed has one in every record, and must be quick too.
local STEERED = {
  ["spare-bits-set"] = true, ["content-overrun"] = true, ["octets-left"] = true, ["unknown-subitem"] = true,
  ["unknown-extent"] = true, ["record-cut-short"] = true, -- the last breaks a record, unless its LEN was overruled
}

local function keep_shape(reading, record)
  if record.broken or record.has_cases or record.is_unique then return end
  for _, problem in ipairs(record.problems) do
    if not STEERED[problem.code] then return end
  end
  memory.spend(4 + (record.stop - record.start) / 2 + #record.data / 500) -- roughly, with all that it will gather
  if trees[reading] or memory.keep(trees, reading, {}) then follow(trees[reading], record, record).shape = record end
end

-- A record that fails may have a wrong LEN in a REF or SP, which puts all that follows out of step.
-- So it is walked again with other lengths, and that reading counts if the whole block then decodes.
local EXPANSIONS = { "RE", "SP" }

-- SAC * 256 + SIC of the record at `at`. They lead every UAP. Nil if it has none.
local function sensor_at(data, at)
  local octet = byte(data, at + 1)
  if not octet or octet < 0x80 then return nil end
  while octet and octet % 2 == 1 do at, octet = at + 1, byte(data, at + 2) end
  local sac, sic = byte(data, at + 2, at + 3)
  return sic and sac * 256 + sic
end
blocks.sensor_at = sensor_at

-- Makes `record` the one at `at`, which has the shape of an earlier one.
local function borrowing(record, shape, data, at)
  local shift = at - shape.start
  record.shape, record.sent, record.shift = shape, data, shift
  record.data = shape.reordered and bits.reordered(data, shape.reordered, shift) or data
  return record
end

-- With a layout, the length is that of the content. Without, the LEN is taken to be off by `change`.
local function lengths(change)
  return function(node, data, at, stop)
    if not node.body then return walker.stated_length(node, data, at) + change end
    return walker.content_length(node, data, at, stop)
  end
end
local BY_CONTENT, ONE_MORE, ONE_LESS = lengths(0), lengths(1), lengths(-1)

-- The lengths that are worth a try, given the REFs and SPs that the records hold.
local function trials(found)
  local by_content, by_one
  for _, record in ipairs(found) do
    local shape, faulty = record.shape, {}
    for _, problem in ipairs(shape.problems) do faulty[problem.expansion] = true end
    for _, name in ipairs(EXPANSIONS) do
      local node = (faulty[name] or shape.items[name]) and walker.item_node(shape.edition, name)
      if node and node.is_expansion then
        by_content, by_one = by_content or (node.body and faulty[name]), by_one or not node.body
      end
    end
  end
  local list = { by_content and BY_CONTENT or nil }
  if by_one then list[#list + 1], list[#list + 2] = ONE_MORE, ONE_LESS end
  return list
end

local function first_item(shape)
  for _, span in ipairs(shape) do
    if span.role == "field" and not span.left_out then return span end
  end
end

local function first_octets(record)
  local span = first_item(record.shape)
  return span and record.data:sub(span.start + record.shift + 1, span.stop + record.shift)
end

local function start_alike(shape, other)
  local one, its = first_item(shape), first_item(other)
  return (one and one.node.path) == (its and its.node.path)
end

-- The problem of a LEN that is too long depends on whether it passes the block's end. So there is a reading for each.
local function mended_record(block, edition, length_of, at)
  edition[length_of] = edition[length_of] or { [true] = {}, [false] = {} }
  local readings, data, stop = edition[length_of], block.data, block.stop
  for passes_end, reading in pairs(readings) do
    local shape = find_shape(reading, data, at, stop)
    if shape and passes_end == ((shape.claimed_stop or 0) + at - shape.start > stop) then
      return borrowing({}, shape, data, at)
    end
  end
  local record = walker.record(edition, data, at, stop, length_of)
  keep_shape(readings[(record.claimed_stop or 0) > stop], record)
  return record
end

-- A few stray octets often pass for a record, but seldom for one that starts with the block's first item.
local function mended(block, edition, length_of)
  local found, at, is_mended = {}, block.start + 3, false
  while at < block.stop do
    local record = mended_record(block, edition, length_of, at)
    local shape = record.shape
    if shape.broken or (found[1] and not start_alike(shape, found[1].shape)) then return nil end
    found[#found + 1], at, is_mended = record, shape.stop + record.shift, is_mended or shape.is_mended
  end
  return is_mended and found
end

local function have_same_items(shape, other)
  for name in pairs(shape.items) do
    if not other.items[name] then return false end
  end
  for name in pairs(other.items) do
    if not shape.items[name] then return false end
  end
  return true
end

-- Whether the item's content, read from its first octet, ends with the block or before a record that is like this one.
local function fits_without_len(block, record, name)
  local span, data, shift = record.shape.items[name], block.data, record.shift
  if not (span and span.node.is_expansion and span.node.body) then return false end
  local start = span.start + shift
  local size = BY_CONTENT(span.node, data, start - 1, block.stop)
  local after = size and start - 1 + size
  if not after or after == block.stop or after == record.shape.stop + shift then return after == block.stop end
  return byte(data, after + 1) == byte(data, record.shape.start + shift + 1)
end

-- The number of the first record that is none, and the name of the faulty REF or SP before it. Stray octets often pass
-- for a short record. So one counts only if it starts with the same item as the record before: with the same SAC and
-- SIC, or else in a block that decodes to its end, and doesn't read better without that LEN.
local function lost_step(block, found, is_broken)
  for number = 2, #found do
    local before, after = found[number - 1], found[number]
    local is_alike = start_alike(before.shape, after.shape)
    if not (is_alike and first_octets(after) == first_octets(before)) then
      local fault = walker.first_fault(before.shape.problems, true)
      if fault and (is_broken or not is_alike) then return number, fault.expansion end
      -- A REF that has no LEN may even look sound itself, so a broken block is reason enough to try.
      for _, name in ipairs(fault and { fault.expansion } or is_broken and EXPANSIONS or {}) do
        if not have_same_items(before.shape, after.shape) and fits_without_len(block, before, name) then
          return number, name
        end
      end
    end
  end
end

-- What follows a faulty REF out of step is left as octets.
local function up_to_lost_step(block, found, is_broken)
  local number, name = lost_step(block, found, is_broken)
  if not number then return found end
  local last, path = found[#found].shape, block.category.path .. "." .. name
  local start = found[number].shape.start + found[number].shift
  local message = "the " .. values.counted(block.stop - start, "octet") .. " after the faulty " .. path
    .. (is_broken and " don't decode" or " are no likely record") .. ", so its LEN may be wrong; run "
    .. values.command("diagnose")
  local code = is_broken and last.problems[#last.problems].code or "content-overrun"
  for later = #found, number + 1, -1 do found[later] = nil end
  found[number] = walker.debris(block, found[number - 1].shape.edition, start, code, path, message)
  return found
end

-- Other lengths are tried with the first record's edition, which must not be laid over another sensor's record.
local function is_of_one_edition(block, found, edition, edition_of)
  local first = sensor_at(block.data, block.start + 3)
  for _, record in ipairs(edition_of and found or {}) do
    local at = record.shape.start + record.shift
    local sensor = sensor_at(block.data, at)
    local own = sensor and sensor ~= first and edition_of(block, at, sensor, edition)
    if own and own ~= edition then return false end
  end
  return true
end

local function with_lengths_doubted(block, edition, found, edition_of)
  for _, length_of in ipairs(trials(found)) do
    local reading = mended(block, edition, length_of)
    if reading and not lost_step(block, reading, false) then
      return is_of_one_edition(block, reading, edition, edition_of) and reading or found
    end
  end
  return up_to_lost_step(block, found, true)
end

-- The records of `block`. They serve until the block is read again: making tables is slow beside all else that opening
-- a capture takes, so a block uses its list and its `spares` anew.
--
-- `first` is the edition of the first record. Where the sensor changes, `edition_of(block, at, sensor, edition so far)`
-- gives the next. If it gives none the reading ends there, with the code and message of a problem if it gives those.
function blocks.records(block, first, edition_of)
  local found, spares = block.records or {}, block.spares
  if block.edition == first and not block.is_mixed then return found end
  local count, data, at, stop = 0, block.data, block.start + 3, block.stop
  local edition, sensor, is_mixed, follows_fault = first, edition_of and sensor_at(data, at), false, false
  for index = #found, 1, -1 do found[index] = nil end
  while at < stop do
    local own = edition_of and count > 0 and sensor_at(data, at)
    count = count + 1
    if own and own ~= sensor then
      local other, code, message = edition_of(block, at, own, edition)
      if code then found[count] = walker.debris(block, edition, at, code, block.category.path, message) end
      edition, sensor, is_mixed = other, own, true
      if not edition then break end
    end
    local shape = find_shape(edition, data, at, stop)
    if shape then
      found[count] = borrowing(spares and spares[count] or { findings = false }, shape, data, at)
      if spares then spares[count] = found[count] end
    else
      shape = walker.record(edition, data, at, stop)
      keep_shape(edition, shape)
      found[count] = shape
    end
    at = shape.stop + found[count].shift
    if shape.broken and not block.is_cut then found = with_lengths_doubted(block, first, found, edition_of) end
    follows_fault = not shape.broken and (follows_fault or at < stop and shape.problems[1])
  end
  if follows_fault then found = up_to_lost_step(block, found, false) end
  block.edition, block.records, block.is_mixed = first, found, is_mixed
  return found
end

-- The editions for that sensor's records: see the preferences in protocol.
function blocks.choice(category, sensor)
  return category.by_sensor[sensor] or category.general
end

local function shared_error(shape)
  local re, sp = shape.items.RE, shape.items.SP
  return (re and re.node.shared_error or 0) + (sp and sp.node.shared_error or 0)
end

-- For a category that `misstates` its blocks: the length of the block at `start`, whose LEN says `stated`. An error
-- that the block shares with a REF counts once for each record that has one, so the records are walked.
local function true_length(category, data, start, stated)
  local choice, at = blocks.choice(category, sensor_at(data, start + 3)), start + 3
  local edition = choice.edition or choice.editions[#choice.editions]
  if not edition then return stated end
  local stop = start + stated - edition.len_error
  local re, sp = walker.item_node(edition, "RE"), walker.item_node(edition, "SP")
  while (re and re.shared_error or sp and sp.shared_error) and at < math.min(stop, #data) do
    local shape = find_shape(edition, data, at, #data) or walker.record(edition, data, at, #data)
    stop, at = stop - shared_error(shape), at + shape.stop - shape.start
  end
  return math.max(stop - start, 3)
end

-- The two octets at `at`, or 0 if they are not both there.
function blocks.length_at(data, at)
  local high, low = byte(data, at + 1, at + 2)
  return low and high * 256 + low or 0
end

-- The length of the block at `at`. That is its LEN, unless a vendor's definition says otherwise.
function blocks.length(data, at)
  local length, category = blocks.length_at(data, at + 1), definitions.categories[byte(data, at + 1)]
  if not (category and category.misstates) or length < 3 then return length end
  return true_length(category, data, at, length)
end

function blocks.add_problem(piece, code, path, offset, message, rank)
  piece.problems = piece.problems or {}
  table.insert(piece.problems, rank or #piece.problems + 1, walker.problem(code, path, offset, message))
end

blocks.NAMES = {}
for cat = 0, 255 do blocks.NAMES[cat] = string.format("CAT%03d", cat) end

function blocks.no_definition(path)
  return "there is no definition of CAT" .. path .. "; give one with " .. values.command("wireshark install --spec")
end

return blocks
