-- Living in Wireshark: the preferences, the other dissectors, and the functions that Wireshark calls.
local proto = fields.proto

-- The preferences give the `framing` and the use of the `built_in` dissector, and settle how each category is read.
--
-- A category gets a `general` choice, and one `by_sensor` for each that has a definition or an edition of its own.
-- A choice has the `editions` to try, and the `edition` unless that is auto. Each is a copy of the definition's, which
-- also knows its `choice`, its `category` and the name of its `ref`.
local preferences = {}
local FRAMINGS = { "auto", "raw", "oradis", "trailer", "header" }
local choices = {}

local function choice(name, title, options, default, description)
  local rows, chosen = {}, 1
  for index, option in ipairs(options) do
    rows[index] = { option, option, index }
    if option == default then chosen = index end
  end
  choices[name], proto.prefs[name] = options, Pref.enum(title, chosen, description, rows, false)
end

local function chosen(name)
  return choices[name] and choices[name][proto.prefs[name]]
end

proto.prefs.ports = Pref.range("UDP and TCP ports", "8600", "Always ASTERIX. On other UDP ports it is detected.", 65535)
choice("framing", "Framing of datagrams", FRAMINGS, "auto", "Bare blocks, ORADIS, or a fixed trailer or header.")
choice("asterix_fields", "Wireshark's own asterix. fields", { "hidden", "shown", "never" }, "hidden",
  "Filters and columns find them while they are hidden. If shown, they make a second tree.")
proto.prefs.sensor_editions = Pref.string("Editions of single sensors", "",
  "SAC/SIC, category and edition, such as 7/1:021=2.1, 7/2:021=0.26. They win over the category's edition.")
proto.prefs.sensor_ref_editions = Pref.string("REF editions of single sensors", "", "Such as 7/1:048=1.6.")

for cat = 0, 255 do
  local category = definitions.categories[cat]
  if category then
    local names, prefix, title = { "auto" }, "cat" .. category.path, "CAT" .. category.path
    for _, name in ipairs(category.names) do names[#names + 1] = name end
    choice(prefix .. "_edition", title .. " edition", names, category.default, "auto takes what fits each sensor.")
    if category.refs[1] then
      local description = "Nothing on the wire names it."
      choice(prefix .. "_ref_edition", title .. " REF edition", category.refs, category.default_ref, description)
    end
  end
end

local function has_edition(view, name)
  return name == "auto" or view.by_name[name]
end

local function has_ref(view, name)
  for _, ref in ipairs(view.refs) do
    if ref == name then return true end
  end
end

local complained = {}

-- By category and sensor, the editions that the preference `name` gives.
local function by_sensors(name, is_known)
  local found = {}
  for word in proto.prefs[name]:gmatch("[^ ,;]+") do
    local sac, sic, cat, edition = word:match("^(%d+)/(%d+):[Cc]?[Aa]?[Tt]?(%d+)=(.+)$")
    local sensor = sac and tonumber(sac) < 256 and tonumber(sic) < 256 and tonumber(sac) * 256 + tonumber(sic)
    local category = sensor and definitions.categories[tonumber(cat)]
    if category and is_known(category.views[sensor] or category, edition) then
      found[category] = found[category] or {}
      found[category][sensor] = edition
    elseif not complained[word] then
      complained[word] = true
      local why = sensor and "the plugin has no such category or edition" or "write SAC/SIC:CAT=EDITION, as 7/1:021=2.1"
      report_failure("astx." .. name .. ": " .. word .. " is ignored; " .. why)
    end
  end
  return found
end

local choices_made = 0

-- `view` is the category as one sensor has it, or the category itself.
local function new_choice(category, view, name, ref)
  choices_made = choices_made + 1
  local made = { editions = {}, number = choices_made }
  local function copy_of(edition)
    local copy = { choice = made, category = category, ref = ref }
    for key, value in pairs(edition) do copy[key] = value end
    return copy
  end
  for index, edition in ipairs(view.editions) do made.editions[index] = copy_of(edition) end
  made.edition = view.by_name[name] and copy_of(view.by_name[name])
  return made
end

-- `names` and `refs` are the editions of single sensors.
local function settle(category, names, refs)
  local name, ref = chosen("cat" .. category.path .. "_edition"), chosen("cat" .. category.path .. "_ref_edition")
  category.general, category.by_sensor = new_choice(category, category, name, ref), {}
  category.is_settled = category.general.edition
  for _, sensors in ipairs({ category.views, names, refs }) do
    for sensor in pairs(sensors) do
      local view = category.views[sensor]
      local own_name, own_ref = names[sensor] or view and view.default, refs[sensor] or view and view.default_ref
      category.by_sensor[sensor] = new_choice(category, view or category, own_name or name, own_ref or ref)
      category.is_settled = category.is_settled and category.by_sensor[sensor].edition
    end
  end
  category.only_edition = not next(category.by_sensor) and category.general.edition
end

-- Living with other dissectors: what Wireshark's own ASTERIX dissector is given, and who has which port.
--
-- That dissector shows the blocks of categories that the plugin doesn't hold. It also gets the other blocks
-- whenever its `asterix.` fields may be wanted, so that filters, columns and scripts keep working.
--
-- Wireshark says which fields are wanted only while the tree is not on show. When it is, they go under a hidden item.
local exists, built_in = pcall(Dissector.get, "asterix")
built_in = exists and built_in or nil

-- It reports a malformed block itself, and then raises.
local function call(tvb, pinfo, tree)
  pcall(built_in.call, built_in, tvb, pinfo, tree)
end

local function set_quoted(pinfo, is_quoted)
  pinfo.in_error_pkt = is_quoted
end

-- It takes a sound block of another edition for malformed. Of a packet that is quoted it says no such thing, but only
-- Wireshark 4.4 and later let a plugin claim that.
local can_quote = true

local function call_quietly(tvb, pinfo, tree)
  if not can_quote or pinfo.in_error_pkt then return call(tvb, pinfo, tree) end
  can_quote = pcall(set_quoted, pinfo, true)
  call(tvb, pinfo, tree)
  if can_quote then set_quoted(pinfo, false) end
end

-- "Malformed Packet" goes to the tree that the running Lua dissector was given. For that to be the hidden item, the
-- plugin calls itself with it, and with no octets. That also keeps "asterix" out of frame.protocols.
local waiting = {} -- has the block for that call

local is_enabled -- whether the plugin has answered such a call since the ports were claimed

local function serve_waiting(pinfo, tree)
  is_enabled = true
  if waiting.tvb then call_quietly(waiting.tvb, pinfo, tree) end
end

local function call_hidden(tvb, pinfo, root)
  local nothing = Tvb.range(tvb, 0, 0)
  local hidden = TreeItem.set_hidden(TreeItem.add(root, fields.built_in, nothing))
  waiting.tvb = tvb
  Dissector.call(fields.dissector(), TvbRange.tvb(nothing), pinfo, hidden)
  waiting.tvb = nil
end

local function is_built_in_wanted(tree)
  return built_in and preferences.built_in ~= "never" and TreeItem.referenced(tree, built_in)
end

-- `root` is the plugin's own subtree.
local function show_built_in(block, tvb, pinfo, tree, root)
  if not built_in then return end
  local size = block.stop - block.start
  local octets = size == Tvb.reported_len(tvb) and tvb or tvb(block.start, size):tvb()
  if not block.category or preferences.built_in == "shown" then return call(octets, pinfo, tree) end
  if tree.visible then call_hidden(octets, pinfo, root) else call_quietly(octets, pinfo, tree) end
end

-- For a datagram that an ICMP error quotes, which the plugin itself passes over.
local function show_quoted(tvb, pinfo, tree)
  if is_built_in_wanted(tree) then
    show_built_in({ category = true, start = 0, stop = tvb:len() }, tvb, pinfo, tree, tree)
  end
end

-- The plugin claims the ports that the preferences name, unless Decode As has given one to another dissector.
--
-- Wireshark tells only who has a port now, and applies Decode As before a plugin sees its preferences. So the usual
-- owners are noted while the plugin loads: a port that has another one later was changed by the user.
local USUAL_PORT, ECHO_PORT = 8600, 7

local transports = {}
for _, name in ipairs({ "udp", "tcp" }) do
  local owners, usual = DissectorTable.get(name .. ".port"), {}
  local owner_of = owners.get_dissector
  for port = 0, 65535 do usual[port] = owner_of(owners, port) end
  owners:add_for_decode_as(proto)
  -- On the usual port, Decode As may name either ASTERIX dissector. For both to show as a change, a third keeps the
  -- port until the first claim.
  owners:add(USUAL_PORT, usual[ECHO_PORT] or proto)
  local kept = { [USUAL_PORT] = tostring(owner_of(owners, USUAL_PORT)) }
  transports[#transports + 1] = { name = name, owners = owners, usual = usual, kept = kept }
end

-- `kept` has the name of the dissector that the plugin has put on each port.
local function settle_port(transport, port, is_wanted)
  local owners, usual, kept = transport.owners, transport.usual[port], transport.kept
  if tostring(owners:get_dissector(port)) ~= (kept[port] or tostring(usual)) then return end
  local owner = is_wanted and proto or usual
  if owner then owners:add(port, owner) else owners:remove(port, proto) end
  kept[port] = is_wanted and tostring(owners:get_dissector(port)) or nil
end

-- `text` is such as "8600,4000-4010".
local function claim_ports(text)
  local wanted = {}
  is_enabled = false
  for low, high in text:gmatch("(%d+)%-?(%d*)") do
    for port = tonumber(low), tonumber(high) or tonumber(low) do wanted[port] = true end
  end
  for _, transport in ipairs(transports) do
    for port in pairs(transport.kept) do settle_port(transport, port, wanted[port]) end
    for port in pairs(wanted) do settle_port(transport, port, true) end
  end
end

-- A protocol that is disabled keeps its ports, and Lua can't ask whether it is. So a second protocol looks at the
-- packets that nobody took. If the plugin doesn't answer a call, it gives the ports back, and passes the packet on.
local function hand_back(transport, tvb, pinfo, tree)
  if is_enabled or not next(transport.kept) then return false end
  Dissector.call(fields.dissector(), TvbRange.tvb(Tvb.range(tvb, 0, 0)), pinfo, tree)
  if is_enabled then return false end
  local port = transport.kept[pinfo.dst_port] and pinfo.dst_port or transport.kept[pinfo.src_port] and pinfo.src_port
  claim_ports("")
  return port and transport.usual[port] and transport.owners:try(port, tvb, pinfo, tree) > 0 or false
end

local stand_in = Proto("asterix_ports", "ASTERIX ports, handed back while ASTX is disabled")
for _, transport in ipairs(transports) do
  stand_in:register_heuristic(transport.name, function(...) return hand_back(transport, ...) end)
end

-- Where Wireshark comes in: by port, by Decode As, or by the heuristic.
local TCP = 2 -- as pinfo.port_type has it
local captured_size, sent_size, octets_of = Tvb.len, Tvb.reported_len, Tvb.raw -- quicker than as methods
local records_of, findings_of = editions.read, lookup.findings

local function read_block(block, pieces, flow, frame, pinfo)
  local category, found = block.category, records_of(block, pieces, flow, frame)
  for number = 1, found and #found or 0 do
    local record = found[number]
    record.is_cut = block.is_cut and number == #found
    record.findings = not record.is_cut and findings_of(record) or false
    if category.roles.site then words.note_site(record, frame) end
    if category.names_sensor_once then record.sensor_before = number > 1 and words.sensor(found[number - 1]) end
    if category.exchanges then flows.link(record, category.exchanges, flow, pinfo) end
  end
end

-- Shows the pieces, and returns the text for the Info column.
local function dissect(tvb, pinfo, tree, pieces, flow, frame)
  local has_others = false
  if flow and flow.rank then flows.keep(flow) end
  for index = 1, #pieces do
    local block = pieces[index]
    if block.category then read_block(block, pieces, flow, frame, pinfo) else has_others = has_others or block.cat end
    if flow and block.cat and not flow.categories[block.cat] then flow.categories[block.cat] = frame end
  end
  local root, is_shared = details.show(tree, tvb, pieces, pinfo, frame), is_built_in_wanted(tree)
  for index = 1, (is_shared or has_others) and #pieces or 0 do
    local block = pieces[index]
    if block.cat and (is_shared or not block.category) then show_built_in(block, tvb, pinfo, tree, root) end
  end
  if summary.is_open then summary.note(pieces, pinfo) end
  return gists.of_packet(pieces)
end

local function report_snap_length(pieces, size, sent)
  local message = "the capture holds only " .. size .. " of the " .. sent .. " octets that were sent; use tcpdump -s 0"
  blocks.add_problem(pieces[#pieces], "snap-length", nil, size, message, 1)
end

local function dissect_stream(tvb, pinfo, tree, data, frame)
  local flow, is_cut = flows.of(pinfo), #data < sent_size(tvb)
  local is_final = is_cut or pinfo.can_desegment == 0
  local pieces, lost, lost_pieces = streams.pieces(data, flow, frame, not pinfo.visited, is_final)
  local stop = pieces and pieces[#pieces].stop or 0
  flows.keep(flow)
  if stop < #data then pinfo.desegment_offset, pinfo.desegment_len = stop, DESEGMENT_ONE_MORE_SEGMENT end
  if stop == 0 then return end
  if is_cut then report_snap_length(pieces, #data, sent_size(tvb)) end
  local text, columns = "", pinfo.cols
  if lost then
    local held = ByteArray.new(lost, true):tvb("Before the missing segment")
    text = dissect(held, pinfo, tree, lost_pieces, flow, frame) .. "; "
  end
  columns.protocol, columns.info = "ASTX", text .. dissect(tvb, pinfo, tree, pieces, flow, frame) .. " "
  columns.info:fence() -- a frame may come in several calls
end

-- The `flow` is looked up if it is not given, and needed.
local function dissect_datagram(tvb, pinfo, tree, data, frame, flow)
  local sent, preference = sent_size(tvb), preferences.framing
  local pieces = not flow and framing.without_flow(data, preference, frame)
  if not pieces then
    flow = flow or flows.of(pinfo)
    pieces = framing.of_datagram(data, #data < sent, preference, flow, frame)
  end
  if #data < sent then report_snap_length(pieces, #data, sent) end
  local text, columns = dissect(tvb, pinfo, tree, pieces, flow, frame), pinfo.cols
  columns.protocol, columns.info = "ASTX", text
end

function proto.dissector(tvb, pinfo, tree)
  if captured_size(tvb) == 0 then
    serve_waiting(pinfo, tree)
    return 0
  elseif pinfo.in_error_pkt then -- what an ICMP error quotes has been seen before, and is cut short
    show_quoted(tvb, pinfo, tree)
    return 0
  end
  local data, by_transport = octets_of(tvb), pinfo.port_type == TCP and dissect_stream or dissect_datagram
  by_transport(tvb, pinfo, tree, data, pinfo.number)
  return #data
end

-- Every block must be whole, and every one that we can walk must fit some edition. With a header or a trailer the
-- lengths prove less, so the mandatory items must be there too. ORADIS gives each length twice, and needs no walk.
local function is_asterix(pieces)
  local proven = false
  for _, piece in ipairs(pieces) do
    if piece.role == "undecoded" or piece.is_cut then return false end
    if piece.category and piece.stop - piece.start > 3 then
      local too_bad = pieces.is_wrapped and editions.INCOMPLETE or editions.BROKEN
      if not editions.decodes(piece.data, piece.start, too_bad) then return false end
      proven = true
    end
    proven = proven or (pieces.is_oradis and piece.cat and framing.is_standard(piece.cat))
  end
  return proven
end

local SIGHTINGS_NEEDED, RTP_VERSION_2 = 3, 2

-- The sizes of what stands around the blocks, if they are whole, and each starts with its first item: the SAC/SIC.
local function look_of(pieces)
  local look, has_blocks = "", false
  for _, piece in ipairs(pieces) do
    if piece.role == "undecoded" or piece.is_cut or piece.category then return nil end
    if piece.cat and (piece.stop - piece.start < 6 or piece.data:byte(piece.start + 4) < 0x80) then return nil end
    if piece.cat and not framing.is_standard(piece.cat) then
      if pieces.is_wrapped or piece.cat == 0 or math.floor(piece.cat / 64) == RTP_VERSION_2 then return nil end
      look = "private"
    end
    look, has_blocks = piece.role and look .. " " .. piece.stop - piece.start or look, has_blocks or piece.cat
  end
  return has_blocks and look
end

local function decide_steady(notes, _, look)
  notes.sightings, notes.look = look == notes.look and notes.sightings + 1 or 1, look
  return notes.sightings >= SIGHTINGS_NEEDED
end

-- For categories that the plugin can't walk. Bare blocks of a standard one are believed at once, others if they recur.
local function is_other_category(pieces, flow, frame)
  local look = look_of(pieces)
  if not look or look == "" then return look end
  flows.keep(flow)
  return (flows.answer(flow, "steady", frame, decide_steady, look))
end

-- Once a flow has shown a category, a damaged block of it is ours too.
local function is_familiar(data, at, flow, frame)
  local since = flow.categories[data:byte(at + 1)]
  return since and since <= frame and blocks.length_at(data, at + 1) < 2 * #data + 256
end

local function heuristic(tvb, pinfo, tree)
  if captured_size(tvb) < 4 or pinfo.in_error_pkt then return false end
  local data = octets_of(tvb)
  local is_usual = framing.is_standard(data:byte(1)) or blocks.length_at(data, 1) <= #data
  local at = not framing.one_block(data) and framing.starts_as_oradis(data) and 6 or 0
  if not (is_usual or at > 0 or flows.has_ports(pinfo) or framing.find_header(data)) then return false end
  local flow, frame = flows.of(pinfo), pinfo.number
  if not is_familiar(data, at, flow, frame) then
    local wrapping = flows.earlier(flow, "wrapping", frame)
    -- The trial has a flow of its own, so that foreign traffic teaches the real one nothing.
    local trial = preferences.framing == "auto" and at == 0 and "header" or preferences.framing
    if not (wrapping and is_familiar(data, wrapping.header, flow, frame)) then
      local pieces = framing.of_datagram(data, #data < sent_size(tvb), trial, {}, frame)
      if not (is_asterix(pieces) or is_other_category(pieces, flow, frame)) then return false end
    end
  end
  dissect_datagram(tvb, pinfo, tree, data, frame, flow)
  return true
end

local function apply_preferences()
  memory.forget() -- shapes are of the editions that are now replaced
  preferences.framing, preferences.built_in = chosen("framing"), chosen("asterix_fields")
  local names, refs = by_sensors("sensor_editions", has_edition), by_sensors("sensor_ref_editions", has_ref)
  for _, category in pairs(definitions.categories) do settle(category, names[category] or {}, refs[category] or {}) end
  claim_ports(tostring(proto.prefs.ports))
end

function proto.init()
  flows.forget()
  framing.forget()
  words.forget()
  apply_preferences()
end

proto.prefs_changed = apply_preferences
proto:register_heuristic("udp", heuristic)
