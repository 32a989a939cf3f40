-- luacheck dissector/wireshark/runtime lua
std = "min" -- what Lua 5.1 to 5.4 share
max_line_length = 120
read_globals = {
  "base", "bit", "ByteArray", "DESEGMENT_ONE_MORE_SEGMENT", "Dissector", "DissectorTable", "expert", "frametype",
  "ftypes", "Int64", "loadstring", "NSTime", "Pref", "Proto", "ProtoExpert", "ProtoField", "report_failure",
  "set_plugin_info", "TreeItem", "Tvb", "TvbRange",
}

-- The generator joins these files into one, where each is a local that the later ones see.
files["dissector/wireshark/runtime"] = {
  read_globals = {
    "definitions", "bits", "values", "lookup", "walker", "shapes", "records", "blocks", "ranges", "flows", "framing",
    "editions", "datagrams", "messages", "streams", "links", "memory", "briefs", "gists", "headlines", "summary",
    "lines", "printers", "outline", "experts", "demand", "collector", "items", "details",
    "ports", "preferences", "built_in",
  },
  globals = { "fields" }, -- its protocol is given preferences and functions later
}
files["lua/astx.lua"] = { max_line_length = false }
