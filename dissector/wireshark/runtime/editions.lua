-- Which edition fits. A clean parse is no proof, so mandatory items and valid ranges count too.
--
-- Each sensor of a flow has its own answer. Its records are a `run`: those of a block up to the next sensor's.
local editions = {}
local sensor_at, choice_of, records_of = blocks.sensor_at, blocks.choice, blocks.records

-- A block scores its worst fault.
local SLIGHT, ODD, INCOMPLETE, BROKEN = 1, 2, 4, 8
editions.SLIGHT, editions.ODD, editions.INCOMPLETE, editions.BROKEN = SLIGHT, ODD, INCOMPLETE, BROKEN

-- All editions are tried on a flow's first packets. Later they are tried only when its own does worse than before.
local OPENING_PACKETS = 16
-- No edition falls further behind than this, so that a flow can change.
local MOST_PENALTY = 8 * BROKEN
local FEWEST_TO_GIVE_UP, RECENT_PACKETS = 10, 40
local MUCH_DAMAGE = 0.05  -- as a share of the recent packets
local TIE_BREAK = SLIGHT / 2 -- of editions that fit a new sensor alike, it takes that of the flow's latest
local NO_SENSOR = 65536

local flow, frame -- of the packet in hand. There is no flow while the heuristic tries a datagram.

-- A choice's number is new after a change of the preferences, and so is what is learnt of its editions.
local function key_of(category, sensor)
  return choice_of(category, sensor).number * (NO_SENSOR + 1) + (sensor or NO_SENSOR)
end

local function is_known(category, sensor)
  return category.by_sensor[sensor] or flow and flows.earlier(flow, key_of(category, sensor), frame) ~= nil
end

-- The records from `at` on, as a block of their own.
local function rest_of(block, at)
  return { data = block.data, start = at - 3, stop = block.stop, category = block.category, is_cut = block.is_cut }
end

-- A REF or SP has an edition and a LEN of its own, so its faults are slight evidence. Under a wrong edition any octet
-- may pass for a LEN, though, so a record that ends there must have the mandatory items before it.
local function shape_score(shape)
  if shape.is_debris then return ODD end
  local mandatory, worst = shape.edition.mandatory, 0
  if shape.broken and not (mandatory[1] and shape.is_lost_at_expansion) then return BROKEN end
  for _, name in ipairs(mandatory) do
    if not shape.items[name] then return shape.broken and BROKEN or INCOMPLETE end
  end
  for _, problem in ipairs(shape.problems) do
    local is_odd = problem.code == "unknown-extent" or shape.broken or shape.is_mended
    worst = math.max(worst, is_odd and ODD or SLIGHT)
  end
  return worst
end

-- A `hasty` look leaves out the ranges.
local function worst_fault(found, hasty)
  local worst = 0
  for number = 1, #found do
    local shape = found[number].shape
    shape.score = shape.score or shape_score(shape)
    if shape.score > worst then worst = shape.score end
    if not hasty and worst < ODD and lookup.findings(found[number]) then worst = ODD end
  end
  return worst
end

local function up_to_any_sensor()
  return nil
end

local function up_to_known_sensor(block, _, sensor, edition)
  return not is_known(block.category, sensor) and edition
end

-- Under a wrong edition, what is left of a record may look like another sensor's. So one that is new to the flow must
-- have its mandatory items. Where the category has none, it must decode up to a known sensor or the block's end.
local function is_other_sensor(block, at, sensor)
  if is_known(block.category, sensor) then return true end
  for _, edition in ipairs(block.category.general.editions) do
    local up_to = edition.mandatory[1] and up_to_any_sensor or up_to_known_sensor
    if worst_fault(records_of(rest_of(block, at), edition, up_to)) < ODD then return true end
  end
end

local has_new_sensor -- whether the run that was read last ends at one

local function up_to_other_sensor(block, at, sensor, edition)
  if not is_other_sensor(block, at, sensor) then return edition end
  has_new_sensor = not is_known(block.category, sensor)
end

-- The worst fault that `edition` finds in the first run of each block.
local function score(runs, edition, hasty)
  local worst = 0
  for index = 1, #runs do
    has_new_sensor = false
    local fault = worst_fault(records_of(runs[index], edition, up_to_other_sensor), hasty)
    worst = math.max(worst, fault, has_new_sensor and SLIGHT or 0)
  end
  return worst
end

-- Whether a whole block of the plugin's is at `at`, for which some edition has a score below `too_bad`.
function editions.decodes(data, at, too_bad)
  local category, stop = definitions.categories[data:byte(at + 1)], at + blocks.length(data, at)
  if not category or stop <= at + 3 or stop > #data then return false end
  local runs = { { data = data, start = at, stop = stop, category = category } }
  local candidates = choice_of(category, sensor_at(data, at + 3)).editions
  flow = nil
  for index = #candidates, 1, -1 do
    if score(runs, candidates[index], too_bad > ODD) < too_bad then return true end
  end
  return false
end

-- The newest edition of those with the least penalty. With `scores`, only the faultless take part.
local function leader(choice, penalties, scores)
  local best
  for _, edition in ipairs(choice.editions) do
    if (not scores or scores[edition] == 0) and (not best or penalties[edition] <= penalties[best]) then
      best = edition
    end
  end
  return best
end

local function fittest(notes, current, runs, choice)
  if notes.packets > OPENING_PACKETS and current == notes.leader then
    local now, before = score(runs, current, true), notes.score
    notes.score = now
    if now <= before and now < BROKEN then return current end
  end
  local penalties, scores, lowest = notes.penalties, {}, BROKEN
  for _, edition in ipairs(choice.editions) do
    scores[edition] = score(runs, edition)
    lowest = math.min(lowest, scores[edition])
  end
  -- Once the leader has fitted, a packet that suits no edition is damage. So is any among much damage.
  local is_damage = notes.fitted and notes.fitted == notes.leader and (lowest > 0 or notes.failing > MUCH_DAMAGE)
  for edition, points in pairs(scores) do
    penalties[edition] = penalties[edition] + (is_damage and 0 or points)
  end
  local best = leader(choice, penalties)
  local least = penalties[best]
  for edition, penalty in pairs(penalties) do penalties[edition] = math.min(penalty - least, MOST_PENALTY) end
  notes.leader, notes.score = best, scores[best]
  if scores[best] == 0 then notes.fitted = best end
  -- Two sensors may share a SAC/SIC: a packet that its edition can't explain goes to one that finds no fault at all.
  return scores[best] >= INCOMPLETE and leader(choice, penalties, scores) or best
end

-- Where the octets of SAC/SIC are noise, each packet is a new sensor. So failures pass on until one is established.
local function start_notes(notes, choice, latest)
  local is_established = latest and latest.has_sensor and latest.packets >= FEWEST_TO_GIVE_UP
  local heir = not is_established and latest or {}
  notes.packets, notes.counted, notes.failing, notes.penalties = 0, heir.counted or 0, heir.failing or 0, {}
  for _, edition in ipairs(choice.editions) do
    notes.penalties[edition] = latest and latest.leader.name ~= edition.name and TIE_BREAK or 0
  end
end

local function runs_of(pieces, category, sensor)
  if #pieces == 1 then return pieces end
  local runs = {}
  for _, piece in ipairs(pieces) do
    if piece.category == category and sensor_at(piece.data, piece.start + 3) == sensor then runs[#runs + 1] = piece end
  end
  return runs
end

-- Where most packets fail under every edition, the few that happen to parse are not to be believed.
local function decide(notes, current, pieces, category, sensor)
  local choice = choice_of(category, sensor)
  if not notes.packets then start_notes(notes, choice, flow[category]) end
  flow[category], notes.has_sensor, notes.packets, notes.counted = notes, sensor, notes.packets + 1, notes.counted + 1
  local edition = fittest(notes, current, runs_of(pieces, category, sensor), choice)
  local fails = notes.score == BROKEN and edition == notes.leader and 1 or 0
  notes.failing = notes.failing + (fails - notes.failing) / math.min(notes.counted, RECENT_PACKETS)
  return (notes.counted < FEWEST_TO_GIVE_UP or notes.failing <= 0.5) and edition
end

-- The sensor's edition, up to this frame. Without one, the code and the message of a problem follow.
local function edition_for(category, sensor, pieces)
  local choice = choice_of(category, sensor)
  if choice.edition then return choice.edition end
  if not choice.editions[1] then return nil, "unknown-category", blocks.no_definition(category.path) end
  local edition = flows.answer(flow, key_of(category, sensor), frame, decide, pieces, category, sensor)
  if edition then return edition end
  return nil, "no-edition-fits", "no edition of CAT" .. category.path .. " fits most blocks of this sensor, "
    .. "so they are left as octets; force one in the ASTX preferences, or give its own with "
    .. values.command("wireshark install --spec")
end

local function next_edition(block, at, sensor, edition)
  local is_guessed = edition.choice == block.category.general and not edition.choice.edition
  if is_guessed and not is_other_sensor(block, at, sensor) then return edition end
  return edition_for(block.category, sensor, { rest_of(block, at) })
end

-- The records of one of the `pieces`, each in its sensor's edition. Nil if there is none, and the block gets a problem.
function editions.read(block, pieces, its_flow, its_frame)
  local category = block.category
  if category.only_edition then return records_of(block, category.only_edition) end
  flow, frame = its_flow, its_frame
  local edition, code, message = edition_for(category, sensor_at(block.data, block.start + 3), pieces)
  if edition then return records_of(block, edition, next_edition) end
  block.edition, block.records = false, false
  blocks.add_problem(block, code, category.path, block.start, message)
end

return editions
