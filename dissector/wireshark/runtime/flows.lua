-- What is learnt about a flow. It is learnt in frame order, on the first pass, and kept as a history by frame:
-- so a frame reads the same on every pass, whatever is clicked first.
local flows = {}
local floor = math.floor

-- By their two ports, the flows in the order of their addresses. An address as text would be no key, for Wireshark
-- gives the host's name as soon as it learns it.
local known = {}

function flows.forget()
  known = {}
end

-- The packet's flow, or a new one that is kept only if `flows.keep` is called.
function flows.of(pinfo)
  local ports, src, dst = pinfo.src_port * 65536 + pinfo.dst_port, pinfo.src, pinfo.dst
  local list = known[ports]
  local low, high = 1, list and #list or 0
  while low <= high do
    local middle = floor((low + high) / 2)
    local flow = list[middle]
    local same_source = flow.src == src
    if same_source and flow.dst == dst then return flow end
    if same_source and flow.dst < dst or not same_source and flow.src < src then
      low = middle + 1
    else
      high = middle - 1
    end
  end
  return { ports = ports, src = src, dst = dst, rank = low, categories = {} }
end

function flows.keep(flow)
  if not flow.rank then return end
  known[flow.ports] = known[flow.ports] or {}
  table.insert(known[flow.ports], flow.rank, flow)
  flow.rank = nil
end

function flows.has_ports(pinfo)
  return known[pinfo.src_port * 65536 + pinfo.dst_port]
end

local function answer_at(history, frame)
  local frames, low, high = history.frames, 0, #history
  while low < high do
    local middle = math.ceil((low + high) / 2)
    if frames[middle] <= frame then low = middle else high = middle - 1 end
  end
  return history[low], frames[low]
end

-- The answer to the question `name` just before `frame`, or nil.
function flows.earlier(flow, name, frame)
  return flow[name] and (answer_at(flow[name], frame - 1))
end

-- The answer to the question `name` at `frame`, and the frame at which it last changed.
-- `decide(history, previous answer, ...)` is called once a frame, and may keep its own notes in `history`.
function flows.answer(flow, name, frame, decide, ...)
  local history = flow[name] or { frames = {}, last = 0 }
  if frame <= history.last then return answer_at(history, frame) end
  local count = #history
  local answer = decide(history, history[count], ...)
  flow[name], history.last = history, frame
  if answer ~= history[count] then count, history[count + 1], history.frames[count + 1] = count + 1, answer, frame end
  return answer, history.frames[count]
end

return flows
