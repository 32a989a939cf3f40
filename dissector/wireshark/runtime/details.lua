-- Adds a packet's pieces to Wireshark's tree, with their records' lines, problems and findings.
-- While the tree is not on show, only what a filter or column names is added.
local details = {}
local describe, keep, caveat_of = outline.describe, memory.keep, lookup.caveat
local counted, defined = values.counted, fields.defined
-- These are quicker than as methods.
local new_range, add, set_len, set_text = Tvb.range, TreeItem.add, TreeItem.set_len, TreeItem.set_text
local referenced, set_hidden, set_generated = TreeItem.referenced, TreeItem.set_hidden, TreeItem.set_generated

-- The packet's `tvb`, and the `range` of it that was made last. They are not locals of their own, because Lua 5.4 would
-- then take each for long-lived, and leave it lying in memory.
local packet = {}
local range_start, range_size
local visible, record -- whether the tree is on show; the record in hand

-- Wireshark tells whether a field is wanted one field at a time, which is slow, and gives no sign when that changes.
-- So its answers are kept for a `round`: a stretch of a sweep, as it makes to read a file or to apply a filter. There
-- the frames come in order and without a pause. Rows of the packet list are no sweep: any may have other columns.
local NO_COLUMNS = "(info)" -- what that column reads as then
local round, is_sweep, last_frame, last_second, last_pass = 0, false, 0, 0, nil

local function note_frame(pinfo, frame)
  local second = os.time()
  local pass = not pinfo.visited and "first" or tostring(pinfo.cols.info) == NO_COLUMNS and "later"
  is_sweep = pass and pass == last_pass and frame > last_frame and second == last_second
  if not is_sweep then round = round + 1 end
  last_frame, last_second, last_pass = frame, second, pass
end

-- A range is the dearest thing to make. So a line that starts where the last did takes that range, and sets its own
-- length if the size that is returned differs.
local function range_from(start, size)
  if start ~= range_start then
    packet.range, range_start, range_size = new_range(packet.tvb, start, size), start, size
  end
  return packet.range, range_size
end

-- For a field whose value Wireshark reads from the range.
local function range_at(start, size)
  if size ~= range_size then range_start = nil end
  return (range_from(start, size))
end

local function add_named(parent, name, range, value, is_hidden)
  if not referenced(parent, fields[name]) then return parent end
  local item = add(parent, fields[name], range, value)
  return is_hidden and parent.visible and set_hidden(item) or item
end

-- A problem or a finding is expert information too, which Wireshark gathers even without a tree.
local function show_expert(parent, name, range, fault, message)
  local item = add_named(parent, name, range, fault.code)
  if parent.visible then set_text(item, fault.code .. ": " .. message) end
  item:add_proto_expert_info(fields.experts[fault.code], message)
  if fault.severity ~= "note" then add_named(item, "fault", range, fault.severity, true) end
  if fault.path then add_named(item, name .. ".path", range, fault.path) end
  return item
end

local function message_of(problem, shift)
  local quote = problem.quote
  if not quote then return problem.message end
  local size = quote.stop - quote.start
  local octets = size > 0 and bits.hex(packet.tvb:raw(quote.start + shift, size), 0, size) or "none"
  return (problem.message:gsub("%%s", octets))
end

-- `shift` is that of the problem's record.
local function show_problem(parent, problem, shift)
  local offset = problem.offset + shift
  local range = new_range(packet.tvb, offset, offset < packet.tvb:len() and 1 or 0)
  local item = show_expert(parent, "problem", range, problem, message_of(problem, shift))
  add_named(item, "problem.severity", range, problem.severity, true) -- the expert information shows it
  add_named(item, "problem.offset", range, offset)
end

local function show_finding(parent, finding)
  local node = finding.node
  local from, size = bits.octets_of(node.at, node.bits, node.order)
  local range = new_range(packet.tvb, finding.start + from, size)
  show_expert(parent, "finding", range, finding, finding.message)
end

local function show_findings(item, node, start)
  for _, finding in ipairs(record.findings) do
    if finding.node == node and finding.start == start then show_finding(item, finding) end
  end
end

-- A printer gives the `key` by which the line remembers its text, if it does.
local function show_value(line, parent, start, range, key)
  if line.under then line = line.under[caveat_of(line.node, record, start)] or line end
  local value, text
  if key then value, text = line.shown[-1 - key], line.shown[key] end
  if not text then
    value, text = describe(line, record.data, start)
    if key and keep(line.shown, key, text) then line.shown[-1 - key] = value end
  end
  local item = value and add(parent, line.field, range, value, text) or set_text(add(parent, line.field, range), text)
  if record.findings then show_findings(item, line.node, start) end
  return item
end

local function show_structure(line, parent, start, range, key)
  local value = line.value_of and line.value_of(record, start) or line.value
  local item = value and add(parent, line.field, range, value) or add(parent, line.field, range)
  local text = line.text or line.tell and line.tell(record, start)
  if key then keep(line.shown, key, text) end
  if text then set_text(item, text) end
  if line.is_generated then item:set_generated() end
  return item
end

local function show_outer(line, parent, start)
  if not line.tell then return show_structure(line, parent, start, range_at(start + line.from, line.size)) end
  local range, size = range_from(start + line.from, line.first_size or line.size)
  local item = show_structure(line, parent, start, range)
  if size ~= line.size then set_len(item, line.size) end
  return item
end

local printer_of

local function show_chosen(line, parent, start)
  local chosen = line.options[line.choose(record, start)]
  if chosen then (chosen.printer or printer_of(chosen))(parent, start, record, record.data, packet.tvb) end
end

function printer_of(list)
  list.printer = printers.of(list, range_from, show_value, show_structure, show_chosen, caveat_of)
  return list.printer
end

local function add_word(parent, line, start)
  local value = line.word(record)
  return value and add(parent, line.field, range_at(start + line.from, 0), value), value
end

-- For the lines of an outline.
local function show_all(list, parent, start)
  for index = 1, #list do
    local line = list[index]
    local unit = line.unit
    if unit then
      local printer = unit.printer or printer_of(unit)
      printer(parent, start + line.from, record, record.data, packet.tvb)
    elseif line.word then
      local item, value = add_word(parent, line, start)
      if type(value) == "number" then set_text(item, line.name .. ": " .. values.digits(value)) end
      if item then set_hidden(item) end
    elseif line.field then
      local item = show_outer(line, parent, start)
      if line.inner then show_all(line.inner, item, start) end
    else
      show_problem(parent, line.problem, start)
    end
  end
end

local function add_wanted(parent, line, start)
  if line.word then return add_word(parent, line, start) end
  if line.under then line = line.under[caveat_of(line.node, record, start)] or line end
  local value = line.value
  if line.describe then value = line.describe(line, record.data, start) end
  if line.value_of then value = line.value_of(record, start) end
  local range = range_at(start + line.from, line.size)
  return value and add(parent, line.field, range, value) or add(parent, line.field, range)
end

-- Calls `visit` with each line that has a field or options, and with where its unit is.
local function each_line(list, from, visit)
  for _, line in ipairs(list) do
    if line.unit then each_line(line.unit, from + line.from, visit) end
    if line.field or line.options then visit(line, from) end
    if line.inner then each_line(line.inner, from, visit) end
  end
end

local function fields_in(list)
  local found, seen = {}, {}
  each_line(list, 0, function(line)
    if line.field and not seen[line.field] then found[#found + 1], seen[line.field] = line.field, true end
  end)
  return found
end

local function wanted_lines(list, parent)
  local found = {}
  each_line(list, 0, function(line, from)
    if line.options or referenced(parent, line.field) then found[#found + 1] = { line = line, from = from } end
  end)
  return found
end

local function ask(list, parent)
  list.fields = list.fields or fields_in(list)
  local asked, answers = list.fields, ""
  for index = 1, #asked do
    if referenced(parent, asked[index]) then answers = answers .. " " .. index end
  end
  if answers ~= list.answers then list.answers, list.wanted = answers, wanted_lines(list, parent) end
  list.round = round
end

-- In a sweep it pays to ask about all options of a line, which often spares each record the choice among them.
local function is_any_option_wanted(line, parent)
  if line.round == round then return line.is_wanted end
  line.round, line.is_wanted = round, false
  for _, option in pairs(line.options) do
    ask(option, parent)
    line.is_wanted = line.is_wanted or option.wanted[1] ~= nil
  end
  return line.is_wanted
end

local function show_wanted(list, parent, start)
  if list.round ~= round then ask(list, parent) end
  local wanted = list.wanted
  for index = 1, #wanted do
    local line, unit_start = wanted[index].line, start + wanted[index].from
    if not line.options then
      add_wanted(parent, line, unit_start)
    elseif not is_sweep or is_any_option_wanted(line, parent) then
      local chosen = line.options[line.choose(record, unit_start)]
      if chosen then show_wanted(chosen, parent, unit_start) end
    end
  end
end

-- What stands around the records: blocks, headers and trailers.

-- Returns the new item, or `parent` if nothing wants it. A `range` with the same start spares making one.
local function add_octets(parent, field, start, stop, value, text, range)
  if not (visible or referenced(parent, field)) then return parent end
  local own_range = range or range_at(start, stop - start)
  local item = value == nil and add(parent, field, own_range) or add(parent, field, own_range, value)
  if range then set_len(item, stop - start) end
  if visible and text then set_text(item, text) end
  return item
end

-- For what is not on the wire.
local function add_generated(parent, field, at, value, text, range)
  local item = add_octets(parent, field, at, at, value, text, range)
  if visible then set_generated(item) end
end

local function show_problems(parent, problems, shift)
  for index = 1, #problems do show_problem(parent, problems[index], shift) end
end

local function show_experts(parent, faulty)
  if faulty.shape.problems[1] then show_problems(parent, faulty.shape.problems, faulty.shift) end
  for index = 1, faulty.findings and #faulty.findings or 0 do show_finding(parent, faulty.findings[index]) end
end

local LEFT_OUT = memory.table_of(function(cat)
  return "this plugin was built without " .. blocks.NAMES[cat] .. "; use the astx.lua of the Windows kit, or run "
    .. values.command("wireshark install --all-categories")
end)

local function show_experts_of_piece(parent, piece)
  if piece.problems then show_problems(parent, piece.problems, 0) end
  if piece.is_left_out then parent:add_proto_expert_info(fields.left_out, LEFT_OUT[piece.cat]) end
end

local function show_links(parent, message, at)
  local exchange = message.exchange
  if not message.is_request then
    local microseconds = math.floor((message.time - exchange.request.time) * 1e6 + 0.5)
    local rest = math.fmod(microseconds, 1000000)
    add_generated(parent, fields.response_to, at, exchange.request.frame)
    add_generated(parent, fields.response_time, at, NSTime.new((microseconds - rest) / 1000000, rest * 1000))
    return
  end
  for _, answer in ipairs(exchange) do
    add_generated(parent, fields.response_in, at, answer.frame, "Response in: " .. answer.frame .. ", " .. answer.title)
  end
end

local function record_text(number)
  local title, uap = "Record " .. number, record.shape.uap.name
  return gists.of_record(record, uap and title .. ", " .. uap or title)
end

local function show_edition(parent, edition, at, range)
  local text = visible and not edition.choice.edition and "Edition: " .. edition.name .. " (auto)"
  add_generated(parent, fields.edition, at, edition.name, text, range)
end

local function show_record(parent, block, number)
  record = block.records[number]
  local field = defined[block.category.field]
  local start, stop = record.shape.start + record.shift, record.shape.stop + record.shift
  local fspec = visible and record.shape[1]
  local range = fspec and fspec.role == "fspec" and range_at(start, fspec.stop - fspec.start)
  local item = add_octets(parent, field, start, stop, nil, visible and record_text(number), range)
  if record.shape.edition.name ~= block.edition.name then show_edition(item, record.shape.edition, start) end
  local message = record.shape.category.exchanges and record.message
  if message and message.exchange then show_links(item, message, start) end
  if visible then return show_all(outline.of(record.shape), item, record.shift) end
  show_wanted(outline.of(record.shape), item, record.shift) -- nesting doesn't matter then
  show_experts(item, record)
end

local function block_text(block)
  local edition, size = block.edition, block.stop - block.start
  local text = edition and edition.texts and edition.texts[size]
  if text then return text end
  local title = edition and " " .. edition.title .. ", edition " .. edition.name
    or block.category and "" or ", left to Wireshark's own dissector"
  text = blocks.NAMES[block.cat] .. title .. ", " .. counted(size, "octet")
  if edition then
    edition.texts = edition.texts or {}
    memory.keep(edition.texts, size, text)
  end
  return text
end

local function show_block(parent, block)
  local category, start, stop = block.category, block.start, block.stop
  local item = add_octets(parent, fields.block, start, stop, nil, visible and block_text(block))
  local range = visible and range_at(start, stop - start)
  add_octets(item, fields.cat, start, start + 1, block.cat, nil, range)
  add_octets(item, fields.length, start + 1, start + 3)
  if not block.edition then
    if category and stop > start + 3 then add_octets(item, fields.undecoded, start + 3, stop) end
    return item
  end
  show_edition(item, block.edition, start, range)
  for number = 1, #block.records do show_record(item, block, number) end
  return item
end

local function show_piece(root, piece)
  if piece.cat then return show_block(root, piece) end
  if piece.role ~= "oradis" then
    return piece.stop > piece.start and add_octets(root, fields[piece.role], piece.start, piece.stop) or root
  end
  local time = values.digits(piece.stamp) .. " s (" .. values.clock(piece.stamp + 0.0005) .. ")"
  return add_octets(root, fields.stamp, piece.start, piece.stop, piece.stamp, "ORADIS header, time of day: " .. time)
end

-- Expert information is gathered even if no field is wanted, as while a capture is opened.
local function show_only_experts(tree, pieces)
  local root
  for index = 1, #pieces do
    local piece = pieces[index]
    local found = piece.records
    for number = 1, found and #found or 0 do
      if found[number].findings or found[number].shape.problems[1] then
        root = root or add(tree, fields.proto)
        show_experts(root, found[number])
      end
    end
    if piece.problems or piece.is_left_out then
      root = root or add(tree, fields.proto)
      show_experts_of_piece(root, piece)
    end
  end
end

-- Adds the protocol's subtree, and returns it if any of it is wanted.
function details.show(tree, tvb, pieces, pinfo, frame)
  local is_wanted = referenced(tree, fields.dissector()) -- true if any of its fields is, or if the tree is on show
  visible = is_wanted and tree.visible
  packet.tvb, range_start = tvb, nil
  if not is_wanted then return show_only_experts(tree, pieces) end
  words.start_packet(pinfo)
  if visible then memory.collect() else note_frame(pinfo, frame) end
  local root = add(tree, fields.proto, range_at(0, pieces[#pieces].stop))
  for index = 1, #pieces do show_experts_of_piece(show_piece(root, pieces[index]), pieces[index]) end
  return root
end

return details
