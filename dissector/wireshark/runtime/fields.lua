-- The protocol, and every name that it registers.
local fields = { proto = Proto("astx", "ASTERIX with Reserved Expansion Fields"), experts = {}, defined = {} }
local all, infos = {}, {}

local function register(name, title, kind, labels)
  all[#all + 1] = ProtoField.new(title, "astx." .. name, ftypes[kind:upper()], labels)
  return all[#all]
end

for _, own in ipairs({
  { "block", "Data block", "none" },
  { "cat", "Category", "uint32" },
  { "edition", "Edition", "string" },
  { "ref_edition", "REF edition", "string" },
  { "fspec", "FSPEC", "bytes" },
  { "indicator", "Indicator", "bytes" },
  { "indicator_bit", "Bit of an indicator", "none" },
  { "fx", "Extension bit", "uint32" },
  { "spare", "Spare bits are set", "uint32" },
  { "length", "Length", "uint32" },
  { "count", "Repetition count", "uint32" },
  { "frn", "Field reference number", "uint32" },
  { "part", "Part of an item", "none" },
  { "undecoded", "Undecoded octets", "bytes" },
  { "stamp", "ORADIS time of day (s)", "double" },
  { "header", "Header", "bytes" },
  { "trailer", "Trailer", "bytes" },
  { "keep_alive", "Keep-alive", "bytes" },
  { "built_in", "Wireshark's own fields", "none" },
  { "response_time", "Response time", "relative_time" },
  { "finding", "Finding", "string" },
  { "finding.path", "Path", "string" },
  { "problem", "Problem", "string" },
  { "problem.severity", "Severity", "string" },
  { "problem.path", "Path", "string" },
  { "problem.offset", "Offset in the payload", "uint32" },
}) do
  fields[own[1]] = register(own[1], own[2], own[3])
end

local function register_link(name, title, kind)
  fields[name] = ProtoField.framenum("astx." .. name, title, base.NONE, kind)
  all[#all + 1] = fields[name]
end
register_link("response_in", "Response in", frametype.RESPONSE)
register_link("response_to", "Request in", frametype.REQUEST)

for index, field in ipairs(definitions.fields) do
  fields.defined[index] = register(field[1], field[2], field[3], field[4])
end

-- What a structure holds where another edition has a value of its name. Otherwise nil.
function fields.placeholder(node)
  return node.as == "int64" and Int64.new("-1") or node.placeholder
end

local own_dissector -- exists only once the plugin has loaded

function fields.dissector()
  own_dissector = own_dissector or Dissector.get("astx")
  return own_dissector
end

local SEVERITIES = {
  error = { expert.group.MALFORMED, expert.severity.ERROR },
  warning = { expert.group.UNDECODED, expert.severity.WARN },
  note = { expert.group.PROTOCOL, expert.severity.NOTE },
}
local function register_experts(name, codes, group)
  for _, code in ipairs(codes) do
    local kind = SEVERITIES[definitions.severities[code]]
    fields.experts[code] = ProtoExpert.new("astx." .. name .. "." .. code, code, group or kind[1], kind[2])
    infos[#infos + 1] = fields.experts[code]
  end
end
register_experts("problem", definitions.problems)
register_experts("finding", definitions.findings, expert.group.PROTOCOL)

fields.all, fields.proto.fields, fields.proto.experts = all, all, infos
return fields
