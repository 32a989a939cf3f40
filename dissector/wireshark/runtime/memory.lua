-- Bounds the tables that remember words, each on its own and all together.
local memory = {}

local MOST_IN_A_TABLE = 1024
local room = 200000
local COUNT = {} -- a key that equals no other

-- Returns whether there was room.
function memory.keep(known, key, words)
  local count = known[COUNT] or 0
  if room == 0 or count == MOST_IN_A_TABLE then return false end
  known[key], known[COUNT], room = words, count + 1, room - 1
  return true
end

-- Whether the bits of a fixed layout come again often enough to be worth it. A time or a position doesn't.
function memory.suits(node)
  for _, part in ipairs(node) do
    if not memory.suits(part) then return false end
  end
  return node.bits <= 15 or not node.times
end

return memory
