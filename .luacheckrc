-- luacheck dissector/wireshark/runtime lua
std = "min" -- what Lua 5.1 to 5.4 share
max_line_length = 120
read_globals = {
  "base", "bit", "ByteArray", "DESEGMENT_ONE_MORE_SEGMENT", "Dissector", "DissectorTable", "expert", "frametype",
  "ftypes", "gui_enabled", "Int64", "Listener", "loadstring", "MENU_TOOLS_UNSORTED", "NSTime", "Pref", "Proto",
  "ProtoExpert", "ProtoField", "register_menu", "register_stat_cmd_arg", "report_failure", "retap_packets",
  "set_plugin_info", "TextWindow", "TreeItem", "Tvb", "TvbRange",
}

-- The generator joins these files into one, where each is a local that the later ones see.
files["dissector/wireshark/runtime"] = {
  read_globals = {
    "definitions", "memory", "bits", "values", "lookup", "walker", "blocks", "flows", "editions", "framing", "streams",
    "words", "gists", "summary", "outline", "printers", "details",
  },
  globals = { "fields" }, -- its protocol is given preferences and functions later
}
files["lua/astx.lua"] = { max_line_length = false }
