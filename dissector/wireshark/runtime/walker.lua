-- Walks a layout over octets, giving each octet a span and each fault a problem. Mirrors codec/decode.
--
-- A span is {role, start, stop, node} with its children in its array part. A problem is a child too, with the role
-- "problem". The state `w` holds `data`, `at` and `stop`. A step returns false once the octets can't be located.
-- It makes `data` big-endian as it goes, keeps what was `sent`, and lists the units that it has `reordered`.
-- A walk `is_unique` if its spans don't show all that steered it, so that no other record may borrow them.
local walker = {}
local byte, floor, band, POWER, counted = string.byte, math.floor, bit.band, bits.POWER, values.counted

local OTHER_EDITION = "try another edition in the ASTX preferences"
local DIAGNOSE = values.command("diagnose")

local ROLE_WORDS = {
  entry = "next entry", extent = "next part", fspec = "FSPEC", indicator = "indicator", length = "length",
  count = "count", frn = "next FRN",
}

local LATER_CAT007_REF = "later editions have ERR and GEN07, whose bits we have not found; "
  .. values.command("diagnose --write-spec") .. " drafts a layout"

local function advice(path)
  if path == "007.RE" then return "run " .. DIAGNOSE end -- it has one edition
  if values.last_name(path) == "RE" then return "try another REF edition in the ASTX preferences, or " .. DIAGNOSE end
  return "run " .. DIAGNOSE
end

-- Its `expansion` is "RE" or "SP" if it is in that item, and otherwise false.
function walker.problem(code, path, offset, message)
  local item = path and path:match("^%d+%.([^.]+)")
  return {
    role = "problem", code = code, severity = definitions.severities[code], path = path, offset = offset,
    message = message, expansion = (item == "RE" or item == "SP") and item,
  }
end

-- The first problem that is more than a note. With `in_expansion`, the first in a REF or SP.
function walker.first_fault(problems, in_expansion)
  for _, problem in ipairs(problems) do
    if problem.severity ~= "note" and (problem.expansion or not in_expansion) then return problem end
  end
end

local function report(w, into, code, path, offset, message)
  local problem = walker.problem(code, path, offset, message)
  into[#into + 1], w.problems[#w.problems + 1] = problem, problem
  return false
end

-- The same, with the octets from `start` to `stop` in place of the message's "%s". They are put in when it is shown,
-- for a record that borrows this shape has other octets there.
local function report_quoting(w, into, code, path, offset, message, start, stop)
  report(w, into, code, path, offset, message)
  into[#into].quote = { start = start, stop = stop }
  return false
end

-- Adds a span of the next `size` octets to `into`, and returns it.
local function take(w, size, role, path, into, node)
  local start = w.at
  local left = w.stop - start
  if size <= left then
    local span = { role = role, start = start, stop = start + size, node = node }
    w.at, into[#into + 1] = start + size, span
    return span
  end
  local what = ROLE_WORDS[role] and "the " .. ROLE_WORDS[role] .. " of " .. path or path
  local needs = what .. " needs " .. counted(size, "octet")
  if w.bounded_by then
    local message = needs .. ", but the length of " .. w.bounded_by .. " leaves " .. left .. "; "
    return report(w, into, "content-overrun", path, start, message .. advice(w.bounded_by))
  end
  local message = needs .. ", but the block has " .. left .. " left; the data is damaged or of another edition"
  return report(w, into, "record-cut-short", path, start, message)
end

local function rest_as_unknown(w, path, into)
  if w.at < w.stop then take(w, w.stop - w.at, "unknown", path, into) end
end

-- The octets from here up to the first step whose FX bit is 0. More than are left, if there is none.
local function chain_length(w, step)
  local last = w.at + step
  while last <= w.stop and byte(w.data, last) % 2 == 1 do last = last + step end
  if last > w.stop then w.is_unique = true end -- the chain gets no span, so nothing records its bits
  return last - w.at
end

local function set_slots(flags, last_shift)
  local slots, slot = {}, 0
  for index = 1, #flags do
    local octet = byte(flags, index)
    for shift = 7, last_shift, -1 do
      slot = slot + 1
      if octet >= POWER[shift] then slots[#slots + 1], octet = slot, octet - POWER[shift] end
    end
  end
  return slots
end

local LONGEST_REMEMBERED = 8
local FIXED_SLOTS = memory.table_of(function(flags) return set_slots(flags, 0) end)
local CHAINED_SLOTS = memory.table_of(function(flags) return set_slots(flags, 1) end)

-- The number from 1 of each slot whose bit is set in the octets `flags`. Leave the list unchanged.
function walker.slots(flags, is_fixed)
  if #flags > LONGEST_REMEMBERED then return set_slots(flags, is_fixed and 0 or 1) end
  return (is_fixed and FIXED_SLOTS or CHAINED_SLOTS)[flags]
end

-- Reads an FSPEC or indicator: its span and its slots.
local function presence(w, fixed_octets, role, path, into, node)
  local span = take(w, fixed_octets or chain_length(w, 1), role, path, into, node)
  return span, span and walker.slots(w.data:sub(span.start + 1, span.stop), fixed_octets)
end

-- The spare bits of a fixed layout, as a mask for each octet from 0. A case has none until `record` settles it.
local function spare_masks(node, record, masks)
  if node.kind == "case" and record then node = lookup.branch(node, record) end
  if node.kind == "spare" and not node.holds then
    for at = node.at, node.at + node.bits - 1 do
      masks[floor(at / 8)] = (masks[floor(at / 8)] or 0) + POWER[7 - at % 8]
    end
  elseif node.kind == "group" then
    for _, part in ipairs(node) do spare_masks(part, record, masks) end
  end
  return masks
end

local function check_spare_bits(w, node, start, into)
  node.masks = node.masks or spare_masks(node, nil, {})
  local masks, first = w.settled and spare_masks(node, w.settled, {}) or node.masks, nil
  for octet, mask in pairs(masks) do
    local place = node.order and node.order[octet] or octet
    if band(byte(w.data, start + octet + 1), mask) ~= 0 then first = math.min(first or place, place) end
  end
  if not first then return end
  local stray = ""
  for place = 0, node.octets - 1 do
    local octet = node.order and node.order[place] or place
    stray = stray .. string.format("%02x", band(byte(w.data, start + octet + 1), masks[octet] or 0))
  end
  local message = "spare bits of " .. node.path .. " should be 0, but 0x" .. stray .. " is set"
  report(w, into, "spare-bits-set", node.path, start + first, message .. "; a later edition may use them")
end

-- Takes one fixed layout. The second result says that it ends in an FX bit that is set.
local function unit(w, node, into, role)
  local span = take(w, node.octets, role, node.path, into, node)
  if not span then return false end
  if node.order then
    w.data, w.reordered = bits.reordered(w.data, { span }, 0), w.reordered or {}
    w.reordered[#w.reordered + 1] = span
  end
  if node.has_spare then check_spare_bits(w, node, span.start, into) end
  return true, node.bits % 8 ~= 0 and byte(w.data, w.at) % 2 == 1
end

local FORMS = {}

-- Adds the span of `node` to `into`. After a fault it holds what came before.
local function walk(w, node, into, role)
  local form = FORMS[node.kind]
  if not form then return unit(w, node, into, role) end
  local span = { role = role, start = w.at, stop = w.at, node = node }
  into[#into + 1] = span
  local whole = form(w, node, span)
  span.stop = w.at
  return whole
end

function FORMS.compound(w, node, into)
  local indicator, slots = presence(w, node.indicator_octets, "indicator", node.path, into, node)
  if not indicator then return false end
  for _, slot in ipairs(slots) do
    if not node[slot] then
      local per_octet = node.indicator_octets and 8 or 7
      local offset = indicator.start + floor((slot - 1) / per_octet)
      local found = "indicator bit " .. 8 - (slot - 1) % per_octet .. " of " .. node.path .. " announces subitem "
        .. slot .. ", which this edition doesn't define; "
      if not w.bounded_by then
        return report(w, into, "undefined-item", node.path, offset, found .. OTHER_EDITION)
      end
      local message = found .. "undecoded octets: %s; "
        .. (node.path == "007.RE" and LATER_CAT007_REF or advice(w.bounded_by))
      return report_quoting(w, into, "unknown-subitem", node.path, offset, message, w.at, w.stop)
    end
    if not walk(w, node[slot], into, "field") then return false end
  end
  return true
end

function FORMS.extended(w, node, into)
  for _, extent in ipairs(node) do
    local whole, more = unit(w, extent, into, "extent")
    if not more then return whole end
  end
  local unknown = take(w, chain_length(w, node.unknown_octets), "unknown", node.path, into)
  if not unknown then return false end
  unknown.fx_step = node.unknown_octets
  local message = node.path .. " has " .. counted(#node, "part")
    .. " in this edition, but FX announces more: %s; try a later edition"
  report_quoting(w, into, "unknown-extent", node.path, unknown.start, message, unknown.start, unknown.stop)
  return true
end

function FORMS.repetitive(w, node, into)
  if not node.count_octets then
    local whole, more
    repeat whole, more = unit(w, node.entry, into, "entry") until not more
    return whole
  end
  local count = take(w, node.count_octets, "count", node.path, into)
  if not count then return false end
  for _ = 1, bits.read(w.data, 8 * count.start, 8 * node.count_octets) do
    if not walk(w, node.entry, into, "entry") then return false end
  end
  return true
end

-- What the LEN at `start` stands for. A vendor's definition may say that it is off by a constant.
function walker.stated_length(node, data, start)
  return byte(data, start + 1) - (node.len_error or 0)
end

-- The length to go by: that of the LEN at `start`, unless the walk has a `length_of` that overrules it.
local function believed_length(w, node, start, into)
  local sent, stated = byte(w.data, start + 1), walker.stated_length(node, w.data, start)
  if not (w.length_of and node.is_expansion) then return stated end
  local length = w.length_of(node, w.data, start, w.stop)
  if not length or length > 255 or w.claimed_stop then w.is_unique = true end -- the rest of the block has a say
  local right = length and sent + length - stated
  if not length or length == stated or length < 1 or length > 255 or right < 0 or right > 255 then return stated end
  if stated > length then w.claimed_stop = start + stated end
  local code = stated <= 0 and "zero-length" or stated < length and "content-overrun"
    or start + stated > w.stop and "record-cut-short" or "octets-left"
  local message = "the LEN of " .. node.path .. " is " .. sent .. ", but the block decodes only if it is " .. right
  report(w, into, code, node.path, start, message .. ", so it is shown that way; run " .. DIAGNOSE)
  w.is_mended = true
  return length
end

function FORMS.explicit(w, node, into)
  local start, path = w.at, node.path
  if not take(w, 1, "length", path, into) then return false end
  local length = believed_length(w, node, start, into)
  local said = byte(w.data, start + 1) .. (node.len_error and ", which stands for " .. length or "")
  if node.len_error and (length < 1 or length > 255) then
    local message = "the LEN of " .. path .. " is " .. said .. ", but a length is 1 to 255; run " .. DIAGNOSE
    return report(w, into, length < 1 and "zero-length" or "content-overrun", path, start, message)
  elseif length == 0 then
    local message = "the length of " .. path .. " is 0, but it counts itself: 1 is least"
    return report(w, into, "zero-length", path, start, message)
  elseif start + length > w.stop and node.is_expansion then
    local message = "the LEN of " .. path .. " is " .. said .. ", but the block has only "
      .. counted(w.stop - start, "octet") .. " left; run " .. DIAGNOSE
    return report(w, into, "record-cut-short", path, w.at, message)
  end
  if not node.body or start + length > w.stop then return take(w, length - 1, "opaque", path, into) end
  local outer_stop, outer_bound = w.stop, w.bounded_by
  w.stop, w.bounded_by = start + length, path
  if walk(w, node.body, into, "body") and w.at < w.stop then
    local message = path .. " has length " .. length .. ", but its content ends after " .. w.at - start
      .. "; left over: %s; " .. advice(path)
    report_quoting(w, into, "octets-left", path, w.at, message, w.at, w.stop)
  end
  rest_as_unknown(w, path, into) -- whatever went wrong, the length octet says where the record goes on
  w.stop, w.bounded_by = outer_stop, outer_bound
  return true
end

-- The walk over one record: FSPEC, choice of UAP, items.
--
-- A record is its `data`, a `shape` and a `shift`. The shape is the span of a walk, with its `problems`, and with the
-- spans of the whole `items` by name. It is `broken` after an error outside the REF and SP, and then takes the rest of
-- the block. Most records borrow the shape of an earlier one (see blocks), so add the shift to each position in it.

local RFS = "(rfs)"

local function slot_name(record, frn, offset)
  local name, uap = record.uap[frn], record.uap.name
  if name then return name end
  local where = "edition " .. record.edition.name .. (uap and " (" .. uap .. ")" or "")
  local message = "the record announces FRN " .. frn .. ", which has no item in " .. where .. "; "
  return report(record, record, "undefined-item", record.path, offset, message .. OTHER_EDITION)
end

local function choose_uap(record)
  local selector = record.edition.selector
  local code, path = lookup.code(record, selector), selector.path
  if selector.uaps[code] then
    record.uap = selector.uaps[code]
    record[1].node = record.uap
    return true
  end
  if not code then
    local message = path .. " picks the UAP, but the record doesn't hold it"
    return report(record, record, "no-uap", path, record.start, message)
  end
  local message = path .. " is " .. values.digits(code) .. ", but only " .. selector.known .. " have a UAP"
  return report(record, record, "no-uap", path, record.items[selector.item].start, message)
end

-- The layout of an item, with the REF that the preferences name. See protocol for what an edition holds.
function walker.item_node(edition, name)
  local node = edition.items[name]
  return node and node.by_ref and node.by_ref[edition.ref] or node
end

local function item(record, name)
  local node, position, earlier = walker.item_node(record.edition, name), #record + 1, record.earlier
  record.settled = node.has_cases and earlier and earlier.items[name] and earlier
  local whole, span = walk(record, node, record, "field"), record[position]
  if whole and not record.items[name] then
    record.items[name], record.has_cases = span, record.has_cases or node.has_cases
    return true
  end
  span.left_out = true
  if not whole then return false end
  local message = node.path .. " comes again through RFS; the first is shown, and this one is "
    .. bits.hex(record.sent, span.start, span.stop)
  report(record, record, "repeated-item", node.path, span.start, message)
  return true
end

local function random_fields(record)
  local count = take(record, 1, "count", record.path, record)
  if not count then return false end
  for _ = 1, byte(record.data, count.stop) do
    local span = take(record, 1, "frn", record.path, record)
    if not span then return false end
    local frn = byte(record.data, span.stop)
    local name = slot_name(record, frn, span.start)
    if name == RFS then
      local message = "RFS names FRN " .. frn .. ", which is RFS itself"
      return report(record, record, "undefined-item", record.path, span.start, message)
    end
    if not (name and item(record, name)) then return false end
  end
  return true
end

local function no_item(record)
  local start = record.start
  local padding = not record.data:sub(start + 1, record.stop):find("[^\0]")
  local message = "the FSPEC names no item; the last " .. counted(record.stop - start, "octet") .. " may be "
    .. (padding and "padding" or "damage, or another edition")
  return report(record, record, "empty-record", record.path, start, message)
end

local function items(record)
  local fspec, slots = presence(record, nil, "fspec", record.path, record, record.uap)
  if not fspec then return false end
  if #slots == 0 then return no_item(record) end
  local deciding = record.edition.selector and record.edition.selector.frn
  for _, frn in ipairs(slots) do
    if deciding and frn > deciding then
      if not choose_uap(record) then return false end
      deciding = nil
    end
    local name = slot_name(record, frn, fspec.start + math.floor((frn - 1) / 7))
    if name == RFS then
      if not random_fields(record) then return false end
    elseif not (name and item(record, name)) then
      return false
    end
  end
  return not deciding or choose_uap(record)
end

-- A record of which nothing has been read yet. It is its own shape.
local function new_record(edition, data, start, stop)
  local record = {
    data = data, sent = data, start = start, at = start, stop = stop, path = edition.category.path, edition = edition,
    category = edition.category, uap = edition.uap, items = {}, problems = {}, shift = 0,
  }
  record.shape = record
  return record
end

-- `length_of` may overrule the LEN of a REF or SP.
function walker.record(edition, data, start, stop, length_of, earlier)
  local record = new_record(edition, data, start, stop)
  record.length_of, record.earlier = length_of, earlier
  record.broken = not items(record)
  if record.broken then
    record.is_lost_at_expansion = record.problems[#record.problems].expansion
    rest_as_unknown(record, record.path, record)
  end
  record.stop = record.at
  if earlier or not record.has_cases then return record end
  -- Cases never move an octet, so the first walk has found the values that settle them.
  return walker.record(edition, data, start, stop, length_of, record)
end

-- The rest of the block from `start`, as a record of unknown octets with one problem.
function walker.debris(block, edition, start, code, path, message)
  local rest = new_record(edition, block.data, start, block.stop)
  rest_as_unknown(rest, path, rest)
  report(rest, rest, code, path, start, message)
  rest.is_debris = true
  return rest
end

-- The octets that the content of the REF or SP at `at` takes with its LEN, whatever that says. False if it has a fault.
function walker.content_length(node, data, at, stop)
  local content = { data = data, at = at + 1, stop = stop, problems = {} }
  return walk(content, node.body, {}, "body") and not walker.first_fault(content.problems) and content.at - at
end

return walker
