-- Each sensor with its editions, REF subitems and faults: Tools > ASTERIX Summary, or tshark -z astx,summary.
--
-- Wireshark dissects a packet again whenever it is shown, but gives it to a tap once. So the dissector only notes what
-- a packet holds, and the tap counts that. A fact is a sensor, a category with its edition, a heading, and perhaps
-- a name under that heading. A REF's edition is a heading too.
local summary = { is_open = false }
local counted = values.counted

local NO_SENSOR = "No sensor"
local RECORDS, FAULTS, LEFT_OUT = "records", "faults", "left out"

local noted, open_taps = {}, 0 -- the facts of the latest frame

local function note_faults(faults, sensor, category)
  for _, fault in ipairs(faults or {}) do
    local name = fault.severity .. ": " .. fault.code .. (fault.path and " in " .. fault.path or "")
    noted[#noted + 1] = fault.severity ~= "note" and { sensor, category, FAULTS, name } or nil
  end
end

local function note_record(record, sensor, category)
  local shape = record.shape
  noted[#noted + 1] = { sensor, category, RECORDS }
  local ref = words.ref(shape)
  local edition = ref and shape.items.RE.node.edition
  for _, name in ipairs(ref and (ref[1] and ref or { "no known subitem" }) or {}) do
    noted[#noted + 1] = { sensor, category, edition and "REF " .. edition or "REF", name }
  end
  note_faults(shape.problems, sensor, category)
  note_faults(record.findings, sensor, category)
end

function summary.note(pieces, pinfo)
  if noted.frame ~= pinfo.number or noted.visited ~= pinfo.visited then
    noted = { frame = pinfo.number, visited = pinfo.visited }
  end
  for _, piece in ipairs(pieces) do
    local category, sensor = blocks.NAMES[piece.cat] or "Outside blocks", NO_SENSOR
    for _, record in ipairs(piece.records or {}) do
      sensor = words.sensor(record) or record.shape.broken and sensor or NO_SENSOR
      category = blocks.NAMES[piece.cat] .. ", edition " .. record.shape.edition.name
      note_record(record, sensor, category)
    end
    note_faults(piece.problems, sensor, category)
    if piece.is_left_out then noted[#noted + 1] = { sensor, category, LEFT_OUT } end
  end
end

-- A tally has a `count`, its `first` frame, and the tallies `within` it by name. Its array lists those too.
local function add_fact(tally, fact, frame)
  for _, name in ipairs(fact) do
    local inner = tally.within[name]
    if not inner then
      inner = { name = name, count = 0, first = frame, within = {} }
      tally.within[name], tally[#tally + 1] = inner, inner
    end
    tally, inner.count = inner, inner.count + 1
  end
end

local function sensor_rank(tally)
  local sac, sic = tally.name:match("^(%d+)/(%d+)$")
  return sac and tonumber(sac) * 256 + tonumber(sic) or math.huge
end

-- The window wraps lines at about 70 characters.
local function add_category(text, category)
  local found, faults, left_out = category.within[RECORDS], category.within[FAULTS], category.within[LEFT_OUT]
  local total = found and counted(found.count, "record") or left_out and counted(left_out.count, "block")
  local verdict = found and not faults and ", no fault" or ""
  text[#text + 1] = "  " .. category.name .. (total and ": " .. total or "") .. verdict
  if left_out then text[#text + 1] = "    not in this plugin: astx wireshark install --all-categories" end
  for _, heading in ipairs(category) do
    local subitems = {}
    for index, tally in ipairs(heading) do subitems[index] = tally.name .. " " .. tally.count end
    if subitems[1] and heading ~= faults then
      text[#text + 1] = "    " .. heading.name .. ": " .. table.concat(subitems, ", ")
    end
  end
  for _, fault in ipairs(faults or {}) do
    local frames = fault.count > 1 and fault.count .. ", from frame " or "frame "
    text[#text + 1] = "    " .. fault.name .. " (" .. frames .. values.digits(fault.first) .. ")"
  end
end

local function text_of(all)
  if not all[1] then return "No ASTERIX was found. For TCP, or a port of another protocol, use Decode As.\n" end
  table.sort(all, function(one, other) return sensor_rank(one) < sensor_rank(other) end)
  local text = {}
  for _, sensor in ipairs(all) do
    text[#text + 1] = sensor.name == NO_SENSOR and NO_SENSOR or "Sensor " .. sensor.name
    for _, category in ipairs(sensor) do add_category(text, category) end
    text[#text + 1] = ""
  end
  text[#text + 1] = "The filter astx.fault finds the faulty packets."
  text[#text + 1] = "For the cause, run:\n" .. values.command("diagnose") .. "\n"
  return table.concat(text, "\n")
end

-- Returns the function that stops it.
local function start_tap(show)
  local tap, all = Listener.new("frame"), { within = {} }
  function tap.reset()
    all, noted = { within = {} }, {}
  end
  function tap.packet(pinfo)
    for _, fact in ipairs(noted.frame == pinfo.number and noted or {}) do add_fact(all, fact, noted.frame) end
  end
  function tap.draw()
    show(text_of(all))
  end
  summary.is_open, open_taps = true, open_taps + 1
  return function()
    tap:remove()
    summary.is_open, open_taps = open_taps > 1, open_taps - 1
  end
end

local function open_window()
  local window = TextWindow.new("ASTERIX Summary")
  window:set_atclose(start_tap(function(text) window:set(text) end))
  retap_packets()
end

if gui_enabled() then register_menu("ASTERIX Summary", open_window, MENU_TOOLS_UNSORTED) end
register_stat_cmd_arg("astx,summary", function() start_tap(io.write) end)

return summary
