-- Claims the ports that the preferences name, unless Decode As has given one to another dissector.
--
-- Wireshark tells only who has a port now, and applies Decode As before a plugin sees its preferences. So the usual
-- owners are noted while the plugin loads: a port that has another one later was changed by the user.
local ports = {}
local USUAL_PORT, ECHO_PORT = 8600, 7

local transports = {}
for _, name in ipairs({ "udp.port", "tcp.port" }) do
  local owners, usual = DissectorTable.get(name), {}
  local owner_of = owners.get_dissector
  for port = 0, 65535 do usual[port] = owner_of(owners, port) end
  owners:add_for_decode_as(fields.proto)
  -- On the usual port, Decode As may name either ASTERIX dissector. For both to show as a change, a third keeps the
  -- port until the first claim.
  owners:add(USUAL_PORT, usual[ECHO_PORT] or fields.proto)
  local kept = { [USUAL_PORT] = tostring(owner_of(owners, USUAL_PORT)) }
  transports[#transports + 1] = { owners = owners, usual = usual, kept = kept }
end

-- `kept` has the name of the dissector that the plugin has put on each port.
local function settle(transport, port, is_wanted)
  local owners, usual, kept = transport.owners, transport.usual[port], transport.kept
  if tostring(owners:get_dissector(port)) ~= (kept[port] or tostring(usual)) then return end
  local owner = is_wanted and fields.proto or usual
  if owner then owners:add(port, owner) else owners:remove(port, fields.proto) end
  kept[port] = is_wanted and tostring(owners:get_dissector(port)) or nil
end

-- `text` is such as "8600,4000-4010".
function ports.claim(text)
  local wanted = {}
  for low, high in text:gmatch("(%d+)%-?(%d*)") do
    for port = tonumber(low), tonumber(high) or tonumber(low) do wanted[port] = true end
  end
  for _, transport in ipairs(transports) do
    for port in pairs(transport.kept) do settle(transport, port, wanted[port]) end
    for port in pairs(wanted) do settle(transport, port, true) end
  end
end

return ports
