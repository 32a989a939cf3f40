-- Problems and findings in the tree. Each is expert information too, which Wireshark gathers even without a tree.
local experts = {}

local function add(parent, name, range, value)
  return parent:referenced(fields[name]) and parent:add(fields[name], range, value) or parent
end

local function show(parent, name, range, code, message)
  local item = add(parent, name, range, code)
  if parent.visible then item:set_text(code .. ": " .. message) end
  item:add_proto_expert_info(fields.experts[code], message)
  return item
end

local function message_of(problem, tvb, shift)
  local quote = problem.quote
  if not quote then return problem.message end
  local size = quote.stop - quote.start
  local octets = size > 0 and bits.hex(tvb:raw(quote.start + shift, size), 0, size) or "none"
  return (problem.message:gsub("%%s", octets))
end

-- `shift` is that of the problem's record.
function experts.show_problem(parent, tvb, problem, shift)
  local offset = problem.offset + shift
  local range = tvb:range(offset, offset < tvb:len() and 1 or 0)
  local item = show(parent, "problem", range, problem.code, message_of(problem, tvb, shift))
  local severity = add(item, "problem.severity", range, problem.severity)
  if parent.visible then severity:set_hidden() end -- the expert information shows it
  if problem.path then add(item, "problem.path", range, problem.path) end
  add(item, "problem.offset", range, offset)
end

function experts.show_finding(parent, tvb, finding)
  local node = finding.node
  local first, last = math.floor(node.at / 8), math.floor((node.at + node.bits - 1) / 8)
  local range = tvb:range(finding.start + first, last - first + 1)
  add(show(parent, "finding", range, finding.code, finding.message), "finding.path", range, node.path)
end

return experts
