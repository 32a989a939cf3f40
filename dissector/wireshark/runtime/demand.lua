-- Which fields a filter, a column or a statistic wants, while the tree is not on show.
--
-- Wireshark answers that for one field at a time, which is slow for the hundred of a record, and it never says when
-- the answers change. But they stay the same during a sweep through the capture. So once frames have come in order for
-- a while, all fields are asked about once. That set serves until a frame comes out of turn, or one of them is dropped.
local demand = {}

local FRAMES_OF_A_SWEEP, WIDEST_STEP = 200, 64
local referenced, tree = TreeItem.referenced, nil
local ASKING = setmetatable({}, { __index = function(_, field) return referenced(tree, field) end })
local last_frame, in_order, known = 0, 0, nil

function demand.forget()
  in_order, known = 0, nil
end

local function all_wanted()
  local wanted = {}
  for _, field in ipairs(fields.all) do
    if referenced(tree, field) then wanted[#wanted + 1], wanted[field] = field, true end
  end
  return wanted
end

-- A table that is true for each wanted field; and the same again, if it is a set that will serve for later frames.
function demand.of(packet_tree, frame)
  tree = packet_tree
  if frame <= last_frame or frame > last_frame + WIDEST_STEP then demand.forget() end
  for index = 1, known and #known or 0 do
    if not referenced(tree, known[index]) then
      demand.forget()
      break
    end
  end
  last_frame, in_order = frame, in_order + 1
  if in_order == FRAMES_OF_A_SWEEP then known = all_wanted() end
  return known or ASKING, known
end

return demand
