-- Wireshark's own ASTERIX dissector. It shows the blocks of categories that the plugin doesn't hold. It also gets the
-- other blocks whenever its `asterix.` fields may be wanted, so that filters, columns and scripts keep working.
--
-- Wireshark says which fields are wanted only while the tree is not on show. When it is, they go under a hidden item.
local built_in = {}
local exists, dissector = pcall(Dissector.get, "asterix")
dissector = exists and dissector or nil

-- It reports a malformed block itself, and then raises.
local function call(tvb, pinfo, tree)
  pcall(dissector.call, dissector, tvb, pinfo, tree)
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

function built_in.serve_waiting(pinfo, tree)
  if waiting.tvb then call_quietly(waiting.tvb, pinfo, tree) end
end

local function call_hidden(tvb, pinfo, root)
  local nothing = Tvb.range(tvb, 0, 0)
  local hidden = TreeItem.set_hidden(TreeItem.add(root, fields.built_in, nothing))
  waiting.tvb = tvb
  Dissector.call(fields.dissector(), TvbRange.tvb(nothing), pinfo, hidden)
  waiting.tvb = nil
end

function built_in.is_wanted(tree)
  return dissector and preferences.built_in ~= "never" and TreeItem.referenced(tree, dissector)
end

-- `root` is the plugin's own subtree.
function built_in.show(block, tvb, pinfo, tree, root)
  if not dissector then return end
  local size = block.stop - block.start
  local octets = size == Tvb.reported_len(tvb) and tvb or tvb(block.start, size):tvb()
  if not block.category or preferences.built_in == "shown" then return call(octets, pinfo, tree) end
  if tree.visible then call_hidden(octets, pinfo, root) else call_quietly(octets, pinfo, tree) end
end

-- For a datagram that an ICMP error quotes, which the plugin itself passes over.
function built_in.show_quoted(tvb, pinfo, tree)
  if built_in.is_wanted(tree) then
    built_in.show({ category = true, start = 0, stop = tvb:len() }, tvb, pinfo, tree, tree)
  end
end

return built_in
