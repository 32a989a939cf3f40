-- Each line of the tree leaves garbage, and collecting it is much of the time of printing. All Lua plugins share these
-- settings. To leave them alone, make VERSION nil.
local collector = {}
local VERSION = _VERSION

-- Young garbage is collected often, while it is still in the processor's cache. Lua leaves this mode if a full
-- collection frees little, as it does while the remembered texts grow. So that waits until memory has grown tenfold.
if VERSION == "Lua 5.4" then collectgarbage("generational", 1, 1000) end

-- The mode of that name in Lua 5.2 is no help. There, less garbage piles up if each collection is done in one go.
if VERSION == "Lua 5.2" then collectgarbage("setstepmul", 100000) end

local TREES_A_STEP = 2
local KILOBYTES_OWED = 100000 -- a step that is not owed never becomes a full collection, so memory would only grow
local trees = 0

-- Call it before a whole tree is made. Lua's own steps come only as often as one hundredth of its memory is new.
function collector.tidy()
  trees = (trees + 1) % TREES_A_STEP
  if trees == 0 and VERSION == "Lua 5.4" then collectgarbage("step", KILOBYTES_OWED) end
end

return collector
