-- astx: ASTERIX for Wireshark 4.0 and later, with the contents of Reserved Expansion Fields.
-- Copy this file into the personal Lua plugin folder (Help > About Wireshark > Folders). MIT licence.
-- Written by `astx wireshark generate` of the package asterix-dissector: change that, not this.
-- Holds: CAT007 CAT021 CAT034 CAT048
-- Version: 91d9baa4f5
if package.loaded.astx then -- a second protocol of the same name would be an error
  if package.loaded.astx ~= "91d9baa4f5" then
    report_failure("astx: another copy of the plugin is loaded already, so this one (91d9baa4f5) is ignored")
  end
  return
end
package.loaded.astx = "91d9baa4f5"

local definitions = (function()
local T = {}
T[1] = {kind="element", path="007.010.SAC", label="SAC System area code", at=0, bits=8, field=2}
T[2] = {kind="element", path="007.010.SIC", label="SIC System identification code", at=8, bits=8, field=3}
T[3] = {kind="group", path="007.010", label="I007/010 Data source", at=0, bits=16, titled=true, octets=2, field=4, T[1], T[2]}
T[4] = {[0]="no detection", [1]="PSR", [2]="SSR", [3]="SSR + PSR", [4]="Mode S all-call", [5]="Mode S roll-call", [6]="Mode S all-call + PSR", [7]="Mode S roll-call + PSR"}
T[5] = {kind="element", path="007.020.TYP", label="TYP Detection", at=0, bits=3, labels=T[4], field=5}
T[6] = {[0]="actual target", [1]="simulated target"}
T[7] = {kind="element", path="007.020.SIM", label="SIM Simulation", at=3, bits=1, labels=T[6], field=6}
T[8] = {[0]="chain 1", [1]="chain 2"}
T[9] = {kind="element", path="007.020.RDP", label="RDP Processing chain", at=4, bits=1, labels=T[8], field=7}
T[10] = {[0]="absent", [1]="present"}
T[11] = {kind="element", path="007.020.SPI", label="SPI Special position identification", at=5, bits=1, labels=T[10], field=8}
T[12] = {[0]="aircraft transponder", [1]="field monitor"}
T[13] = {kind="element", path="007.020.RAB", label="RAB Report source", at=6, bits=1, labels=T[12], field=9}
T[14] = {kind="group", path="007.020", label="Target report descriptor", at=0, bits=7, octets=1, T[5], T[7], T[9], T[11], T[13]}
T[15] = {[0]="no", [1]="yes"}
T[16] = {kind="element", path="007.020.TST", label="TST Test target", at=0, bits=1, labels=T[15], field=10}
T[17] = {kind="element", path="007.020.ERR", label="ERR Extended range", at=1, bits=1, caveats={{words="spare in this edition"}}, labels=T[10], field=11, unlabelled_field=12}
T[18] = {kind="element", path="007.020.XPP", label="XPP X-pulse", at=2, bits=1, labels=T[10], field=13}
T[19] = {kind="element", path="007.020.ME", label="ME Military emergency", at=3, bits=1, labels=T[15], field=14}
T[20] = {kind="element", path="007.020.MI", label="MI Military identification", at=4, bits=1, labels=T[15], field=15}
T[21] = {[0]="no Mode 4 interrogation", [1]="friendly", [2]="unknown", [3]="no reply"}
T[22] = {kind="element", path="007.020.FOEFRI", label="FOEFRI Foe or friend", at=5, bits=2, labels=T[21], field=16}
T[23] = {kind="group", path="007.020", label="Target report descriptor", at=0, bits=7, octets=1, T[16], T[17], T[18], T[19], T[20], T[22]}
T[24] = {kind="extended", path="007.020", label="I007/020 Target report descriptor", titled=true, unknown_octets=1, field=17, T[14], T[23]}
T[25] = {kind="element", path="007.025.SAC", label="SAC System area code", at=0, bits=8, field=18}
T[26] = {kind="element", path="007.025.SIC", label="SIC System identification code", at=8, bits=8, field=19}
T[27] = {kind="group", path="007.025", label="I007/025 Data destination", at=0, bits=16, titled=true, octets=2, field=20, T[25], T[26]}
T[28] = {[0]="not defined, never used", [1]="multipath reply", [2]="sidelobe reply", [3]="split plot", [4]="second-time-around reply", [5]="angel", [6]="road vehicle", [7]="fixed PSR plot", [8]="slow PSR target", [9]="low-quality PSR plot", [10]="phantom SSR plot", [11]="Mode 3/A code doesn't match", [12]="altitude code abnormal for the track", [13]="in a clutter area", [14]="Doppler peak in the zero filter", [15]="transponder anomaly", [16]="duplicate or illegal Mode S address", [17]="Mode S error correction applied", [18]="altitude code undecodable", [19]="birds", [20]="flock of birds", [21]="Mode 1 was in the original reply", [22]="Mode 2 was in the original reply", [23]="possible wind turbine", [64]="ambiguous acknowledge: windows overlap", [65]="ambiguous acknowledge: same Mode S address", [66]="ambiguous acknowledge: same track number", [67]="reject: unable to process", [68]="reject: too many parallel requests", [69]="reject: duplicate request"}
T[29] = {kind="element", path="007.030", label="Warning and error conditions", at=0, bits=7, octets=1, labels=T[28], field=21}
T[30] = {kind="repetitive", path="007.030", label="I007/030 Warning and error conditions", titled=true, entry=T[29]}
T[31] = {kind="element", path="007.040.RHO", label="RHO Slant range", at=0, bits=16, times=1.0, decimals=3, over=256.0, unit=" NM", field=22}
T[32] = {kind="element", path="007.040.THETA", label="THETA Azimuth", at=16, bits=16, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=23}
T[33] = {kind="group", path="007.040", label="I007/040 Measured position", at=0, bits=32, titled=true, octets=4, field=24, T[31], T[32]}
T[34] = {kind="element", path="007.042.X", label="X East", at=0, bits=16, signed=true, times=1.0, decimals=3, over=128.0, unit=" NM", field=25}
T[35] = {kind="element", path="007.042.Y", label="Y North", at=16, bits=16, signed=true, times=1.0, decimals=3, over=128.0, unit=" NM", field=26}
T[36] = {kind="group", path="007.042", label="I007/042 Calculated position", at=0, bits=32, titled=true, octets=4, field=27, T[34], T[35]}
T[37] = {[0]="validated", [1]="not validated"}
T[38] = {kind="element", path="007.050.V", label="V Validation", at=0, bits=1, labels=T[37], field=28}
T[39] = {[0]="not garbled", [1]="garbled"}
T[40] = {kind="element", path="007.050.G", label="G Garbling", at=1, bits=1, caveats={{words="no meaning for a smoothed code", first=0, last=0, {at=2, bits=1, code=1}}}, labels=T[39], field=29, unlabelled_field=30}
T[41] = {[0]="from the reply", [1]="smoothed by the tracker"}
T[42] = {kind="element", path="007.050.L", label="L Origin", at=2, bits=1, labels=T[41], field=31}
T[43] = {kind="element", path="007.050.MODE2", label="MODE2 Mode 2 code", at=4, bits=12, text="octal", field=32}
T[44] = {kind="group", path="007.050", label="I007/050 Mode 2 code", at=0, bits=16, titled=true, octets=2, has_spare=true, field=33, T[38], T[40], T[42], {kind="spare", at=3, bits=1}, T[43]}
T[45] = {kind="element", path="007.055.V", label="V Validation", at=0, bits=1, labels=T[37], field=34}
T[46] = {kind="element", path="007.055.G", label="G Garbling", at=1, bits=1, caveats={{words="no meaning for a smoothed code", first=0, last=0, {at=2, bits=1, code=1}}}, labels=T[39], field=35, unlabelled_field=36}
T[47] = {kind="element", path="007.055.L", label="L Origin", at=2, bits=1, labels=T[41], field=37}
T[48] = {kind="element", path="007.055.MODE1", label="MODE1 Mode 1 code", at=3, bits=5, reading="mode1", field=38}
T[49] = {kind="group", path="007.055", label="I007/055 Mode 1 code", at=0, bits=8, titled=true, octets=1, field=39, T[45], T[46], T[47], T[48]}
T[50] = {[0]="high", [1]="low"}
T[51] = {kind="element", path="007.060.QA4", label="QA4 Pulse A4 quality", at=4, bits=1, labels=T[50], field=40}
T[52] = {kind="element", path="007.060.QA2", label="QA2 Pulse A2 quality", at=5, bits=1, labels=T[50], field=41}
T[53] = {kind="element", path="007.060.QA1", label="QA1 Pulse A1 quality", at=6, bits=1, labels=T[50], field=42}
T[54] = {kind="element", path="007.060.QB4", label="QB4 Pulse B4 quality", at=7, bits=1, labels=T[50], field=43}
T[55] = {kind="element", path="007.060.QB2", label="QB2 Pulse B2 quality", at=8, bits=1, labels=T[50], field=44}
T[56] = {kind="element", path="007.060.QB1", label="QB1 Pulse B1 quality", at=9, bits=1, labels=T[50], field=45}
T[57] = {kind="element", path="007.060.QC4", label="QC4 Pulse C4 quality", at=10, bits=1, labels=T[50], field=46}
T[58] = {kind="element", path="007.060.QC2", label="QC2 Pulse C2 quality", at=11, bits=1, labels=T[50], field=47}
T[59] = {kind="element", path="007.060.QC1", label="QC1 Pulse C1 quality", at=12, bits=1, labels=T[50], field=48}
T[60] = {kind="element", path="007.060.QD4", label="QD4 Pulse D4 quality", at=13, bits=1, labels=T[50], field=49}
T[61] = {kind="element", path="007.060.QD2", label="QD2 Pulse D2 quality", at=14, bits=1, labels=T[50], field=50}
T[62] = {kind="element", path="007.060.QD1", label="QD1 Pulse D1 quality", at=15, bits=1, labels=T[50], field=51}
T[63] = {kind="group", path="007.060", label="I007/060 Mode 2 code confidence", at=0, bits=16, titled=true, octets=2, has_spare=true, field=52, {kind="spare", at=0, bits=4}, T[51], T[52], T[53], T[54], T[55], T[56], T[57], T[58], T[59], T[60], T[61], T[62]}
T[64] = {kind="element", path="007.065.QA4", label="QA4 Pulse A4 quality", at=3, bits=1, labels=T[50], field=53}
T[65] = {kind="element", path="007.065.QA2", label="QA2 Pulse A2 quality", at=4, bits=1, labels=T[50], field=54}
T[66] = {kind="element", path="007.065.QA1", label="QA1 Pulse A1 quality", at=5, bits=1, labels=T[50], field=55}
T[67] = {kind="element", path="007.065.QB2", label="QB2 Pulse B2 quality", at=6, bits=1, labels=T[50], field=56}
T[68] = {kind="element", path="007.065.QB1", label="QB1 Pulse B1 quality", at=7, bits=1, labels=T[50], field=57}
T[69] = {kind="group", path="007.065", label="I007/065 Mode 1 code confidence", at=0, bits=8, titled=true, octets=1, has_spare=true, field=58, {kind="spare", at=0, bits=3}, T[64], T[65], T[66], T[67], T[68]}
T[70] = {kind="element", path="007.070.V", label="V Validation", at=0, bits=1, labels=T[37], field=59}
T[71] = {[0]="not garbled", [1]="garbled, or in Mode S: error correction tried"}
T[72] = {kind="element", path="007.070.G", label="G Garbling", at=1, bits=1, caveats={{words="no meaning for a smoothed code", first=0, last=0, {at=2, bits=1, code=1}}}, labels=T[71], field=60, unlabelled_field=61}
T[73] = {[0]="from the reply", [1]="not extracted in the last scan"}
T[74] = {kind="element", path="007.070.L", label="L Origin", at=2, bits=1, labels=T[73], field=62}
T[75] = {kind="element", path="007.070.MODE3A", label="MODE3A Mode 3/A code", at=4, bits=12, text="octal", field=63}
T[76] = {kind="group", path="007.070", label="I007/070 Mode 3/A code", at=0, bits=16, titled=true, octets=2, has_spare=true, field=64, T[70], T[72], T[74], {kind="spare", at=3, bits=1}, T[75]}
T[77] = {kind="element", path="007.080.QA4", label="QA4 Pulse A4 quality", at=4, bits=1, labels=T[50], field=65}
T[78] = {kind="element", path="007.080.QA2", label="QA2 Pulse A2 quality", at=5, bits=1, labels=T[50], field=66}
T[79] = {kind="element", path="007.080.QA1", label="QA1 Pulse A1 quality", at=6, bits=1, labels=T[50], field=67}
T[80] = {kind="element", path="007.080.QB4", label="QB4 Pulse B4 quality", at=7, bits=1, labels=T[50], field=68}
T[81] = {kind="element", path="007.080.QB2", label="QB2 Pulse B2 quality", at=8, bits=1, labels=T[50], field=69}
T[82] = {kind="element", path="007.080.QB1", label="QB1 Pulse B1 quality", at=9, bits=1, labels=T[50], field=70}
T[83] = {kind="element", path="007.080.QC4", label="QC4 Pulse C4 quality", at=10, bits=1, labels=T[50], field=71}
T[84] = {kind="element", path="007.080.QC2", label="QC2 Pulse C2 quality", at=11, bits=1, labels=T[50], field=72}
T[85] = {kind="element", path="007.080.QC1", label="QC1 Pulse C1 quality", at=12, bits=1, labels=T[50], field=73}
T[86] = {kind="element", path="007.080.QD4", label="QD4 Pulse D4 quality", at=13, bits=1, labels=T[50], field=74}
T[87] = {kind="element", path="007.080.QD2", label="QD2 Pulse D2 quality", at=14, bits=1, labels=T[50], field=75}
T[88] = {kind="element", path="007.080.QD1", label="QD1 Pulse D1 quality", at=15, bits=1, labels=T[50], field=76}
T[89] = {kind="group", path="007.080", label="I007/080 Mode 3/A code confidence", at=0, bits=16, titled=true, octets=2, has_spare=true, field=77, {kind="spare", at=0, bits=4}, T[77], T[78], T[79], T[80], T[81], T[82], T[83], T[84], T[85], T[86], T[87], T[88]}
T[90] = {kind="element", path="007.085.SUM.M5", label="M5 Mode 5 interrogation", at=0, bits=1, labels=T[15], field=78}
T[91] = {kind="element", path="007.085.SUM.ID", label="ID Authenticated ID reply", at=1, bits=1, labels=T[15], field=79}
T[92] = {kind="element", path="007.085.SUM.DA", label="DA Authenticated data reply", at=2, bits=1, labels=T[15], field=80}
T[93] = {kind="element", path="007.085.SUM.M1", label="M1 Mode 1 code from Mode 5", at=3, bits=1, labels=T[15], field=81}
T[94] = {kind="element", path="007.085.SUM.M2", label="M2 Mode 2 code from Mode 5", at=4, bits=1, labels=T[15], field=82}
T[95] = {kind="element", path="007.085.SUM.M3", label="M3 Mode 3 code from Mode 5", at=5, bits=1, labels=T[15], field=83}
T[96] = {kind="element", path="007.085.SUM.MC", label="MC Altitude from Mode 5", at=6, bits=1, labels=T[15], field=84}
T[97] = {kind="group", path="007.085.SUM", label="SUM Mode 5 summary", at=0, bits=8, titled=true, octets=1, has_spare=true, field=85, T[90], T[91], T[92], T[93], T[94], T[95], T[96], {kind="spare", at=7, bits=1}}
T[98] = {kind="element", path="007.085.PMN.PIN", label="PIN PIN code", at=2, bits=14, field=86}
T[99] = {kind="element", path="007.085.PMN.NAT", label="NAT National origin", at=19, bits=5, field=87}
T[100] = {kind="element", path="007.085.PMN.MIS", label="MIS Mission code", at=26, bits=6, field=88}
T[101] = {kind="group", path="007.085.PMN", label="PMN PIN, national origin and mission", at=0, bits=32, titled=true, octets=4, has_spare=true, field=89, {kind="spare", at=0, bits=2}, T[98], {kind="spare", at=16, bits=3}, T[99], {kind="spare", at=24, bits=2}, T[100]}
T[102] = {kind="element", path="007.085.POS.LAT", label="LAT Latitude", at=0, bits=24, signed=true, limits={{">=", -90.0}, {"<=", 90.0}}, times=45.0, decimals=5, over=2097152.0, unit="\194\176", field=90}
T[103] = {kind="element", path="007.085.POS.LON", label="LON Longitude", at=24, bits=24, signed=true, times=45.0, decimals=5, over=2097152.0, unit="\194\176", field=91}
T[104] = {kind="group", path="007.085.POS", label="POS Reported position", at=0, bits=48, titled=true, octets=6, field=92, T[102], T[103]}
T[105] = {[0]="100 ft steps", [1]="25 ft steps"}
T[106] = {kind="element", path="007.085.GA.RES", label="RES Resolution", at=1, bits=1, labels=T[105], field=93}
T[107] = {kind="element", path="007.085.GA.GA", label="GA GNSS altitude", at=2, bits=14, signed=true, limits={{">=", -1000.0}}, times=25.0, decimals=0, over=1.0, unit=" ft", field=94}
T[108] = {kind="group", path="007.085.GA", label="GA GNSS altitude", at=0, bits=16, titled=true, octets=2, has_spare=true, field=95, {kind="spare", at=0, bits=1}, T[106], T[107]}
T[109] = {[0]="not validated", [1]="validated"}
T[110] = {kind="element", path="007.085.EM1.V", label="V Validation", at=0, bits=1, labels=T[109], field=96}
T[111] = {kind="element", path="007.085.EM1.G", label="G Garbling", at=1, bits=1, labels=T[39], field=97}
T[112] = {kind="element", path="007.085.EM1.L", label="L Origin", at=2, bits=1, labels=T[73], field=98}
T[113] = {kind="element", path="007.085.EM1.EM1", label="EM1 Extended Mode 1 code", at=4, bits=12, text="octal", field=99}
T[114] = {kind="group", path="007.085.EM1", label="EM1 Extended Mode 1", at=0, bits=16, titled=true, octets=2, has_spare=true, field=100, T[110], T[111], T[112], {kind="spare", at=3, bits=1}, T[113]}
T[115] = {kind="element", path="007.085.TOS", label="TOS Time offset", at=0, bits=8, titled=true, octets=1, signed=true, times=1.0, decimals=3, over=128.0, unit=" s", field=101}
T[116] = {kind="element", path="007.085.XP.X5", label="X5 X-pulse in Mode 5 data", at=3, bits=1, labels=T[15], field=102}
T[117] = {kind="element", path="007.085.XP.XC", label="XC X-pulse in Mode C", at=4, bits=1, labels=T[15], field=103}
T[118] = {kind="element", path="007.085.XP.X3", label="X3 X-pulse in Mode 3/A", at=5, bits=1, labels=T[15], field=104}
T[119] = {kind="element", path="007.085.XP.X2", label="X2 X-pulse in Mode 2", at=6, bits=1, labels=T[15], field=105}
T[120] = {kind="element", path="007.085.XP.X1", label="X1 X-pulse in Mode 1", at=7, bits=1, labels=T[15], field=106}
T[121] = {kind="group", path="007.085.XP", label="XP X-pulse presence", at=0, bits=8, titled=true, octets=1, has_spare=true, field=107, {kind="spare", at=0, bits=3}, T[116], T[117], T[118], T[119], T[120]}
T[122] = {kind="compound", path="007.085", label="I007/085 Mode 5", titled=true, field=108, T[97], T[101], T[104], T[108], T[114], T[115], T[121]}
T[123] = {kind="element", path="007.090.V", label="V Validation", at=0, bits=1, labels=T[37], field=109}
T[124] = {kind="element", path="007.090.G", label="G Garbling", at=1, bits=1, labels=T[71], field=110}
T[125] = {kind="element", path="007.090.FL", label="FL Flight level", at=2, bits=14, signed=true, limits={{">=", -12.0}, {"<=", 1267.0}}, times=1.0, decimals=2, over=4.0, unit=" FL", field=111}
T[126] = {kind="group", path="007.090", label="I007/090 Flight level", at=0, bits=16, titled=true, octets=2, field=112, T[123], T[124], T[125]}
T[127] = {kind="element", path="007.100.V", label="V Validation", at=0, bits=1, labels=T[37], field=113}
T[128] = {kind="element", path="007.100.G", label="G Garbling", at=1, bits=1, labels=T[71], field=114}
T[129] = {kind="element", path="007.100.MODEC", label="MODEC Mode C reply, Gray code", at=4, bits=12, reading="gray", field=115}
T[130] = {kind="element", path="007.100.QC1", label="QC1 Pulse C1 quality", at=20, bits=1, labels=T[50], field=116}
T[131] = {kind="element", path="007.100.QA1", label="QA1 Pulse A1 quality", at=21, bits=1, labels=T[50], field=117}
T[132] = {kind="element", path="007.100.QC2", label="QC2 Pulse C2 quality", at=22, bits=1, labels=T[50], field=118}
T[133] = {kind="element", path="007.100.QA2", label="QA2 Pulse A2 quality", at=23, bits=1, labels=T[50], field=119}
T[134] = {kind="element", path="007.100.QC4", label="QC4 Pulse C4 quality", at=24, bits=1, labels=T[50], field=120}
T[135] = {kind="element", path="007.100.QA4", label="QA4 Pulse A4 quality", at=25, bits=1, labels=T[50], field=121}
T[136] = {kind="element", path="007.100.QB1", label="QB1 Pulse B1 quality", at=26, bits=1, labels=T[50], field=122}
T[137] = {kind="element", path="007.100.QD1", label="QD1 Pulse D1 quality", at=27, bits=1, labels=T[50], field=123}
T[138] = {kind="element", path="007.100.QB2", label="QB2 Pulse B2 quality", at=28, bits=1, labels=T[50], field=124}
T[139] = {kind="element", path="007.100.QD2", label="QD2 Pulse D2 quality", at=29, bits=1, labels=T[50], field=125}
T[140] = {kind="element", path="007.100.QB4", label="QB4 Pulse B4 quality", at=30, bits=1, labels=T[50], field=126}
T[141] = {kind="element", path="007.100.QD4", label="QD4 Pulse D4 quality", at=31, bits=1, labels=T[50], field=127}
T[142] = {kind="group", path="007.100", label="I007/100 Mode C code and confidence", at=0, bits=32, titled=true, octets=4, has_spare=true, field=128, T[127], T[128], {kind="spare", at=2, bits=2}, T[129], {kind="spare", at=16, bits=4}, T[130], T[131], T[132], T[133], T[134], T[135], T[136], T[137], T[138], T[139], T[140], T[141]}
T[143] = {kind="element", path="007.110.3DH", label="3DH Height", at=2, bits=14, signed=true, times=25.0, decimals=0, over=1.0, unit=" ft", field=129}
T[144] = {kind="group", path="007.110", label="I007/110 Height from a 3D radar", at=0, bits=16, titled=true, octets=2, has_spare=true, field=130, {kind="spare", at=0, bits=2}, T[143]}
T[145] = {[0]="valid", [1]="doubtful"}
T[146] = {kind="element", path="007.120.CAL.D", label="D Validity", at=0, bits=1, labels=T[145], field=131}
T[147] = {kind="element", path="007.120.CAL.CAL", label="CAL Doppler speed", at=6, bits=10, signed=true, times=1.0, decimals=0, over=1.0, unit=" m/s", field=132}
T[148] = {kind="group", path="007.120.CAL", label="CAL Calculated Doppler speed", at=0, bits=16, titled=true, octets=2, has_spare=true, field=133, T[146], {kind="spare", at=1, bits=5}, T[147]}
T[149] = {kind="element", path="007.120.RDS.DOP", label="DOP Doppler speed", at=0, bits=16, times=1.0, decimals=0, over=1.0, unit=" m/s", field=134}
T[150] = {kind="element", path="007.120.RDS.AMB", label="AMB Ambiguity range", at=16, bits=16, times=1.0, decimals=0, over=1.0, unit=" m/s", field=135}
T[151] = {kind="element", path="007.120.RDS.FRQ", label="FRQ Transmitter frequency", at=32, bits=16, times=1.0, decimals=0, over=1.0, unit=" MHz", field=136}
T[152] = {kind="group", path="007.120.RDS", label="Raw Doppler speed", at=0, bits=48, octets=6, T[149], T[150], T[151]}
T[153] = {kind="repetitive", path="007.120.RDS", label="RDS Raw Doppler speed", titled=true, entry=T[152], count_octets=1, field=137}
T[154] = {kind="compound", path="007.120", label="I007/120 Radial Doppler speed", titled=true, field=138, T[148], T[153]}
T[155] = {kind="element", path="007.130.SRL", label="SRL SSR run length", at=0, bits=8, titled=true, octets=1, times=45.0, decimals=2, over=1024.0, unit="\194\176", field=139}
T[156] = {kind="element", path="007.130.SRR", label="SRR SSR replies received", at=0, bits=8, titled=true, octets=1, field=140}
T[157] = {kind="element", path="007.130.SAM", label="SAM SSR amplitude", at=0, bits=8, titled=true, octets=1, signed=true, times=1.0, decimals=0, over=1.0, unit=" dBm", field=141}
T[158] = {kind="element", path="007.130.PRL", label="PRL PSR run length", at=0, bits=8, titled=true, octets=1, times=45.0, decimals=2, over=1024.0, unit="\194\176", field=142}
T[159] = {kind="element", path="007.130.PAM", label="PAM PSR amplitude", at=0, bits=8, titled=true, octets=1, signed=true, times=1.0, decimals=0, over=1.0, unit=" dBm", field=143}
T[160] = {kind="element", path="007.130.RPD", label="RPD Range, PSR minus SSR", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=127, last=127, is_bound=true}, {words="or less", first=128, last=128, is_bound=true}}, signed=true, times=1.0, decimals=3, over=256.0, unit=" NM", field=144}
T[161] = {kind="element", path="007.130.APD", label="APD Azimuth, PSR minus SSR", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=127, last=127, is_bound=true}, {words="or less", first=128, last=128, is_bound=true}}, signed=true, times=45.0, decimals=2, over=2048.0, unit="\194\176", field=145}
T[162] = {kind="compound", path="007.130", label="I007/130 Plot characteristics", titled=true, field=146, T[155], T[156], T[157], T[158], T[159], T[160], T[161]}
T[163] = {kind="element", path="007.140", label="I007/140 Time of day", at=0, bits=24, titled=true, octets=3, reading="clock", limits={{"<=", 86400.0}}, times=1.0, decimals=4, over=128.0, unit=" s", field=147}
T[164] = {kind="element", path="007.161.TN", label="TN Track number", at=4, bits=12, field=148}
T[165] = {kind="group", path="007.161", label="I007/161 Track number", at=0, bits=16, titled=true, octets=2, has_spare=true, field=149, {kind="spare", at=0, bits=4}, T[164]}
T[166] = {[0]="confirmed", [1]="tentative"}
T[167] = {kind="element", path="007.170.CNF", label="CNF Confirmation", at=0, bits=1, labels=T[166], field=150}
T[168] = {[0]="PSR and SSR combined", [1]="PSR", [2]="SSR or Mode S", [3]="invalid"}
T[169] = {kind="element", path="007.170.RAD", label="RAD Maintained by", at=1, bits=2, labels=T[168], field=151}
T[170] = {[0]="normal", [1]="low"}
T[171] = {kind="element", path="007.170.DOU", label="DOU Confidence in the plot's association", at=3, bits=1, labels=T[170], field=152}
T[172] = {kind="element", path="007.170.MAH", label="MAH Horizontal manoeuvre", at=4, bits=1, labels=T[15], field=153}
T[173] = {[0]="maintaining", [1]="climbing", [2]="descending", [3]="invalid"}
T[174] = {kind="element", path="007.170.CDM", label="CDM Vertical trend", at=5, bits=2, labels=T[173], field=154}
T[175] = {kind="group", path="007.170", label="Track status", at=0, bits=7, octets=1, T[167], T[169], T[171], T[172], T[174]}
T[176] = {[0]="still alive", [1]="last report"}
T[177] = {kind="element", path="007.170.TRE", label="TRE End of track", at=0, bits=1, labels=T[176], field=155}
T[178] = {[0]="true target", [1]="ghost target"}
T[179] = {kind="element", path="007.170.GHO", label="GHO Ghost", at=1, bits=1, labels=T[178], field=156}
T[180] = {kind="element", path="007.170.SUP", label="SUP Supported by a neighbouring node", at=2, bits=1, labels=T[15], field=157}
T[181] = {[0]="radar plane", [1]="slant-corrected and projected"}
T[182] = {kind="element", path="007.170.TCC", label="TCC Co-ordinates", at=3, bits=1, labels=T[181], field=158}
T[183] = {kind="group", path="007.170", label="Track status", at=0, bits=7, octets=1, has_spare=true, T[177], T[179], T[180], T[182], {kind="spare", at=4, bits=3}}
T[184] = {kind="extended", path="007.170", label="I007/170 Track status", titled=true, unknown_octets=1, field=159, T[175], T[183]}
T[185] = {kind="element", path="007.200.GSP", label="GSP Ground speed", at=0, bits=16, reading="knots", limits={{"<=", 2.0}}, times=1.0, decimals=5, over=16384.0, unit=" NM/s", field=160}
T[186] = {kind="element", path="007.200.HDG", label="HDG Heading", at=16, bits=16, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=161}
T[187] = {kind="group", path="007.200", label="I007/200 Track velocity", at=0, bits=32, titled=true, octets=4, field=162, T[185], T[186]}
T[188] = {kind="element", path="007.210.SIGX", label="SIGX Standard deviation, east", at=0, bits=8, times=1.0, decimals=3, over=128.0, unit=" NM", field=163}
T[189] = {kind="element", path="007.210.SIGY", label="SIGY Standard deviation, north", at=8, bits=8, times=1.0, decimals=3, over=128.0, unit=" NM", field=164}
T[190] = {kind="element", path="007.210.SIGV", label="SIGV Standard deviation, speed", at=16, bits=8, reading="knots", times=1.0, decimals=5, over=16384.0, unit=" NM/s", field=165}
T[191] = {kind="element", path="007.210.SIGH", label="SIGH Standard deviation, heading", at=24, bits=8, times=45.0, decimals=2, over=512.0, unit="\194\176", field=166}
T[192] = {kind="group", path="007.210", label="I007/210 Track quality", at=0, bits=32, titled=true, octets=4, field=167, T[188], T[189], T[190], T[191]}
T[193] = {kind="element", path="007.220", label="I007/220 Aircraft address", at=0, bits=24, titled=true, octets=3, text="address", field=168}
T[194] = {[0]="surveillance only, or not yet extracted", [1]="Comm-A and Comm-B", [2]="Comm-A, Comm-B and uplink ELM", [3]="Comm-A, Comm-B, uplink and downlink ELM", [4]="level 5 transponder"}
T[195] = {kind="element", path="007.230.COM", label="COM Communications", at=0, bits=3, labels=T[194], field=169}
T[196] = {[0]="airborne", [1]="on ground", [2]="alert, airborne", [3]="alert, on ground", [4]="alert and SPI", [5]="SPI"}
T[197] = {kind="element", path="007.230.STAT", label="STAT Flight status", at=3, bits=3, labels=T[196], field=170}
T[198] = {[0]="SI capable", [1]="II only"}
T[199] = {kind="element", path="007.230.SI", label="SI Interrogator codes", at=6, bits=1, labels=T[198], field=171}
T[200] = {kind="element", path="007.230.MSSC", label="MSSC Mode S specific services", at=8, bits=1, labels=T[15], field=172}
T[201] = {[0]="100 ft", [1]="25 ft"}
T[202] = {kind="element", path="007.230.ARC", label="ARC Altitude resolution", at=9, bits=1, labels=T[201], field=173}
T[203] = {kind="element", path="007.230.AIC", label="AIC Aircraft identification capability", at=10, bits=1, labels=T[15], field=174}
T[204] = {kind="element", path="007.230.B1A", label="B1A BDS 1,0 bit 16", at=11, bits=1, field=175}
T[205] = {kind="element", path="007.230.B1B", label="B1B BDS 1,0 bits 37 to 40", at=12, bits=4, field=176}
T[206] = {kind="group", path="007.230", label="I007/230 Capabilities and flight status", at=0, bits=16, titled=true, octets=2, has_spare=true, field=177, T[195], T[197], T[199], {kind="spare", at=7, bits=1}, T[200], T[202], T[203], T[204], T[205]}
T[207] = {kind="element", path="007.240", label="I007/240 Aircraft identification", at=0, bits=48, titled=true, octets=6, text="icao", field=178}
T[208] = {kind="element", path="007.250.MBDATA", label="MBDATA Register data", at=0, bits=56, text="hex", field=179}
T[209] = {kind="element", path="007.250.BDS1", label="BDS1 Register address, first digit", at=56, bits=4, field=180}
T[210] = {kind="element", path="007.250.BDS2", label="BDS2 Register address, second digit", at=60, bits=4, caveats={{words="(0,0 is a Comm-B broadcast)", first=0, last=0, is_bound=true, {at=56, bits=4, code=0}}}, field=181}
T[211] = {kind="element", path="007.250.BDS10.CONT", label="CONT Continues in register 1,1", at=8, bits=1, labels=T[15], field=182}
T[212] = {kind="element", path="007.250.BDS10.OCC", label="OCC Overlay command capability", at=14, bits=1, labels=T[15], field=183}
T[213] = {[0]="failed or on standby", [1]="operating"}
T[214] = {kind="element", path="007.250.BDS10.ACAS", label="ACAS", at=15, bits=1, labels=T[213], field=184}
T[215] = {kind="element", path="007.250.BDS10.VERSION", label="VERSION Mode S subnetwork version", at=16, bits=7, field=185}
T[216] = {[0]="2 to 4", [1]="5"}
T[217] = {kind="element", path="007.250.BDS10.LEVEL5", label="LEVEL5 Transponder level", at=23, bits=1, labels=T[216], field=186}
T[218] = {kind="element", path="007.250.BDS10.MSSC", label="MSSC Mode S specific services", at=24, bits=1, labels=T[15], field=187}
T[219] = {kind="element", path="007.250.BDS10.UELM", label="UELM Uplink ELM throughput", at=25, bits=3, field=188}
T[220] = {kind="element", path="007.250.BDS10.DELM", label="DELM Downlink ELM throughput", at=28, bits=4, field=189}
T[221] = {kind="element", path="007.250.BDS10.AIC", label="AIC Aircraft identification capability", at=32, bits=1, labels=T[15], field=190}
T[222] = {kind="element", path="007.250.BDS10.SCS", label="SCS Squitter capability", at=33, bits=1, labels=T[15], field=191}
T[223] = {kind="element", path="007.250.BDS10.SIC", label="SIC SI code capability", at=34, bits=1, labels=T[15], field=192}
T[224] = {kind="element", path="007.250.BDS10.GICB", label="GICB Toggles when register 1,7 changes", at=35, bits=1, field=193}
T[225] = {kind="element", path="007.250.BDS10.HYBRID", label="HYBRID ACAS hybrid surveillance", at=36, bits=1, labels=T[15], field=194}
T[226] = {[0]="TA only", [1]="TA and RA"}
T[227] = {kind="element", path="007.250.BDS10.RA", label="RA ACAS advisories", at=37, bits=1, labels=T[226], field=195}
T[228] = {[0]="DO-185", [1]="DO-185B", [2]="DO-185A", [3]="later version"}
T[229] = {kind="element", path="007.250.BDS10.ACASVER", label="ACASVER ACAS version", at=38, bits=2, labels=T[228], field=196}
T[230] = {kind="element", path="007.250.BDS10.DTE", label="DTE DTE subaddresses", at=40, bits=16, field=197}
T[231] = {kind="group", path="007.250.BDS10", label="BDS10 Data link capability", at=0, bits=56, field=198, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[211], {kind="spare", at=9, bits=5}, T[212], T[214], T[215], T[217], T[218], T[219], T[220], T[221], T[222], T[223], T[224], T[225], T[227], T[229], T[230]}
T[232] = {[0]="not available", [1]="available"}
T[233] = {kind="element", path="007.250.BDS17.R05", label="R05 Register 0,5", at=0, bits=1, labels=T[232], field=199}
T[234] = {kind="element", path="007.250.BDS17.R06", label="R06 Register 0,6", at=1, bits=1, labels=T[232], field=200}
T[235] = {kind="element", path="007.250.BDS17.R07", label="R07 Register 0,7", at=2, bits=1, labels=T[232], field=201}
T[236] = {kind="element", path="007.250.BDS17.R08", label="R08 Register 0,8", at=3, bits=1, labels=T[232], field=202}
T[237] = {kind="element", path="007.250.BDS17.R09", label="R09 Register 0,9", at=4, bits=1, labels=T[232], field=203}
T[238] = {kind="element", path="007.250.BDS17.R0A", label="R0A Register 0,A", at=5, bits=1, labels=T[232], field=204}
T[239] = {kind="element", path="007.250.BDS17.R20", label="R20 Register 2,0", at=6, bits=1, labels=T[232], field=205}
T[240] = {kind="element", path="007.250.BDS17.R21", label="R21 Register 2,1", at=7, bits=1, labels=T[232], field=206}
T[241] = {kind="element", path="007.250.BDS17.R40", label="R40 Register 4,0", at=8, bits=1, labels=T[232], field=207}
T[242] = {kind="element", path="007.250.BDS17.R41", label="R41 Register 4,1", at=9, bits=1, labels=T[232], field=208}
T[243] = {kind="element", path="007.250.BDS17.R42", label="R42 Register 4,2", at=10, bits=1, labels=T[232], field=209}
T[244] = {kind="element", path="007.250.BDS17.R43", label="R43 Register 4,3", at=11, bits=1, labels=T[232], field=210}
T[245] = {kind="element", path="007.250.BDS17.R44", label="R44 Register 4,4", at=12, bits=1, labels=T[232], field=211}
T[246] = {kind="element", path="007.250.BDS17.R45", label="R45 Register 4,5", at=13, bits=1, labels=T[232], field=212}
T[247] = {kind="element", path="007.250.BDS17.R48", label="R48 Register 4,8", at=14, bits=1, labels=T[232], field=213}
T[248] = {kind="element", path="007.250.BDS17.R50", label="R50 Register 5,0", at=15, bits=1, labels=T[232], field=214}
T[249] = {kind="element", path="007.250.BDS17.R51", label="R51 Register 5,1", at=16, bits=1, labels=T[232], field=215}
T[250] = {kind="element", path="007.250.BDS17.R52", label="R52 Register 5,2", at=17, bits=1, labels=T[232], field=216}
T[251] = {kind="element", path="007.250.BDS17.R53", label="R53 Register 5,3", at=18, bits=1, labels=T[232], field=217}
T[252] = {kind="element", path="007.250.BDS17.R54", label="R54 Register 5,4", at=19, bits=1, labels=T[232], field=218}
T[253] = {kind="element", path="007.250.BDS17.R55", label="R55 Register 5,5", at=20, bits=1, labels=T[232], field=219}
T[254] = {kind="element", path="007.250.BDS17.R56", label="R56 Register 5,6", at=21, bits=1, labels=T[232], field=220}
T[255] = {kind="element", path="007.250.BDS17.R5F", label="R5F Register 5,F", at=22, bits=1, labels=T[232], field=221}
T[256] = {kind="element", path="007.250.BDS17.R60", label="R60 Register 6,0", at=23, bits=1, labels=T[232], field=222}
T[257] = {kind="element", path="007.250.BDS17.RE1", label="RE1 Register E,1", at=26, bits=1, labels=T[232], field=223}
T[258] = {kind="element", path="007.250.BDS17.RE2", label="RE2 Register E,2", at=27, bits=1, labels=T[232], field=224}
T[259] = {kind="element", path="007.250.BDS17.RF1", label="RF1 Register F,1", at=28, bits=1, labels=T[232], field=225}
T[260] = {kind="group", path="007.250.BDS17", label="BDS17 Common usage capability", at=0, bits=56, field=226, T[233], T[234], T[235], T[236], T[237], T[238], T[239], T[240], T[241], T[242], T[243], T[244], T[245], T[246], T[247], T[248], T[249], T[250], T[251], T[252], T[253], T[254], T[255], T[256], {kind="spare", at=24, bits=2}, T[257], T[258], T[259], {kind="spare", at=29, bits=27}}
T[261] = {kind="element", path="007.250.BDS20.CALLSIGN", label="CALLSIGN Callsign", at=8, bits=48, text="icao", field=227}
T[262] = {kind="group", path="007.250.BDS20", label="BDS20 Aircraft identification", at=0, bits=56, field=228, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[261]}
T[263] = {kind="element", path="007.250.BDS30.ARA.SINGLE", label="SINGLE Advisory in one vertical sense", at=8, bits=1, labels=T[15], field=229}
T[264] = {[0]="preventive", [1]="corrective"}
T[265] = {kind="element", path="007.250.BDS30.ARA.CORRECTIVE", label="CORRECTIVE Kind", at=9, bits=1, labels=T[264], field=230}
T[266] = {[0]="upward", [1]="downward"}
T[267] = {kind="element", path="007.250.BDS30.ARA.DOWN", label="DOWN Sense", at=10, bits=1, labels=T[266], field=231}
T[268] = {kind="element", path="007.250.BDS30.ARA.INCREASED", label="INCREASED Increased rate", at=11, bits=1, labels=T[15], field=232}
T[269] = {kind="element", path="007.250.BDS30.ARA.REVERSAL", label="REVERSAL Sense reversal", at=12, bits=1, labels=T[15], field=233}
T[270] = {kind="element", path="007.250.BDS30.ARA.CROSSING", label="CROSSING Altitude crossing", at=13, bits=1, labels=T[15], field=234}
T[271] = {[0]="vertical speed limit", [1]="positive"}
T[272] = {kind="element", path="007.250.BDS30.ARA.POSITIVE", label="POSITIVE Strength", at=14, bits=1, labels=T[271], field=235}
T[273] = {kind="element", path="007.250.BDS30.ARA.MORE", label="MORE Further bits, ACAS III and X", at=15, bits=7, field=236}
T[274] = {kind="group", path="007.250.BDS30.ARA", label="ARA Active advisories", at=8, bits=14, field=237, T[263], T[265], T[267], T[268], T[269], T[270], T[272], T[273]}
T[275] = {kind="element", path="007.250.BDS30.RAC.NOTBELOW", label="NOTBELOW Don't pass below", at=22, bits=1, labels=T[15], field=238}
T[276] = {kind="element", path="007.250.BDS30.RAC.NOTABOVE", label="NOTABOVE Don't pass above", at=23, bits=1, labels=T[15], field=239}
T[277] = {kind="element", path="007.250.BDS30.RAC.NOTLEFT", label="NOTLEFT Don't turn left", at=24, bits=1, labels=T[15], field=240}
T[278] = {kind="element", path="007.250.BDS30.RAC.NOTRIGHT", label="NOTRIGHT Don't turn right", at=25, bits=1, labels=T[15], field=241}
T[279] = {kind="group", path="007.250.BDS30.RAC", label="RAC Advisory complements", at=22, bits=4, field=242, T[275], T[276], T[277], T[278]}
T[280] = {kind="element", path="007.250.BDS30.RAT", label="RAT Advisory terminated", at=26, bits=1, labels=T[15], field=243}
T[281] = {kind="element", path="007.250.BDS30.MTE", label="MTE Multiple threats", at=27, bits=1, labels=T[15], field=244}
T[282] = {[0]="none", [1]="Mode S address", [2]="altitude, range and bearing"}
T[283] = {kind="element", path="007.250.BDS30.TTI", label="TTI Threat identity", at=28, bits=2, labels=T[282], field=245}
T[284] = {kind="element", path="007.250.BDS30.ADDRESS", label="ADDRESS Threat's address", at=30, bits=24, text="address", field=246}
T[285] = {kind="group", path="007.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=247, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[274], T[279], T[280], T[281], T[283], T[284], {kind="spare", at=54, bits=2}}
T[286] = {kind="element", path="007.250.BDS30.TIDA", label="TIDA Threat's altitude code", at=30, bits=13, reading="altitude", field=248}
T[287] = {[0]="no estimate", [1]="under 0.05 NM", [2]="0.1 NM", [3]="0.2 NM", [4]="0.3 NM", [5]="0.4 NM", [6]="0.5 NM", [7]="0.6 NM", [8]="0.7 NM", [9]="0.8 NM", [10]="0.9 NM", [11]="1.0 NM", [12]="1.1 NM", [13]="1.2 NM", [14]="1.3 NM", [15]="1.4 NM", [16]="1.5 NM", [17]="1.6 NM", [18]="1.7 NM", [19]="1.8 NM", [20]="1.9 NM", [21]="2.0 NM", [22]="2.1 NM", [23]="2.2 NM", [24]="2.3 NM", [25]="2.4 NM", [26]="2.5 NM", [27]="2.6 NM", [28]="2.7 NM", [29]="2.8 NM", [30]="2.9 NM", [31]="3.0 NM", [32]="3.1 NM", [33]="3.2 NM", [34]="3.3 NM", [35]="3.4 NM", [36]="3.5 NM", [37]="3.6 NM", [38]="3.7 NM", [39]="3.8 NM", [40]="3.9 NM", [41]="4.0 NM", [42]="4.1 NM", [43]="4.2 NM", [44]="4.3 NM", [45]="4.4 NM", [46]="4.5 NM", [47]="4.6 NM", [48]="4.7 NM", [49]="4.8 NM", [50]="4.9 NM", [51]="5.0 NM", [52]="5.1 NM", [53]="5.2 NM", [54]="5.3 NM", [55]="5.4 NM", [56]="5.5 NM", [57]="5.6 NM", [58]="5.7 NM", [59]="5.8 NM", [60]="5.9 NM", [61]="6.0 NM", [62]="6.1 NM", [63]="6.2 NM", [64]="6.3 NM", [65]="6.4 NM", [66]="6.5 NM", [67]="6.6 NM", [68]="6.7 NM", [69]="6.8 NM", [70]="6.9 NM", [71]="7.0 NM", [72]="7.1 NM", [73]="7.2 NM", [74]="7.3 NM", [75]="7.4 NM", [76]="7.5 NM", [77]="7.6 NM", [78]="7.7 NM", [79]="7.8 NM", [80]="7.9 NM", [81]="8.0 NM", [82]="8.1 NM", [83]="8.2 NM", [84]="8.3 NM", [85]="8.4 NM", [86]="8.5 NM", [87]="8.6 NM", [88]="8.7 NM", [89]="8.8 NM", [90]="8.9 NM", [91]="9.0 NM", [92]="9.1 NM", [93]="9.2 NM", [94]="9.3 NM", [95]="9.4 NM", [96]="9.5 NM", [97]="9.6 NM", [98]="9.7 NM", [99]="9.8 NM", [100]="9.9 NM", [101]="10.0 NM", [102]="10.1 NM", [103]="10.2 NM", [104]="10.3 NM", [105]="10.4 NM", [106]="10.5 NM", [107]="10.6 NM", [108]="10.7 NM", [109]="10.8 NM", [110]="10.9 NM", [111]="11.0 NM", [112]="11.1 NM", [113]="11.2 NM", [114]="11.3 NM", [115]="11.4 NM", [116]="11.5 NM", [117]="11.6 NM", [118]="11.7 NM", [119]="11.8 NM", [120]="11.9 NM", [121]="12.0 NM", [122]="12.1 NM", [123]="12.2 NM", [124]="12.3 NM", [125]="12.4 NM", [126]="12.5 NM", [127]="over 12.55 NM"}
T[288] = {kind="element", path="007.250.BDS30.TIDR", label="TIDR Threat's range", at=43, bits=7, labels=T[287], field=249}
T[289] = {[0]="no estimate", [1]="0 to 6\194\176", [2]="6 to 12\194\176", [3]="12 to 18\194\176", [4]="18 to 24\194\176", [5]="24 to 30\194\176", [6]="30 to 36\194\176", [7]="36 to 42\194\176", [8]="42 to 48\194\176", [9]="48 to 54\194\176", [10]="54 to 60\194\176", [11]="60 to 66\194\176", [12]="66 to 72\194\176", [13]="72 to 78\194\176", [14]="78 to 84\194\176", [15]="84 to 90\194\176", [16]="90 to 96\194\176", [17]="96 to 102\194\176", [18]="102 to 108\194\176", [19]="108 to 114\194\176", [20]="114 to 120\194\176", [21]="120 to 126\194\176", [22]="126 to 132\194\176", [23]="132 to 138\194\176", [24]="138 to 144\194\176", [25]="144 to 150\194\176", [26]="150 to 156\194\176", [27]="156 to 162\194\176", [28]="162 to 168\194\176", [29]="168 to 174\194\176", [30]="174 to 180\194\176", [31]="180 to 186\194\176", [32]="186 to 192\194\176", [33]="192 to 198\194\176", [34]="198 to 204\194\176", [35]="204 to 210\194\176", [36]="210 to 216\194\176", [37]="216 to 222\194\176", [38]="222 to 228\194\176", [39]="228 to 234\194\176", [40]="234 to 240\194\176", [41]="240 to 246\194\176", [42]="246 to 252\194\176", [43]="252 to 258\194\176", [44]="258 to 264\194\176", [45]="264 to 270\194\176", [46]="270 to 276\194\176", [47]="276 to 282\194\176", [48]="282 to 288\194\176", [49]="288 to 294\194\176", [50]="294 to 300\194\176", [51]="300 to 306\194\176", [52]="306 to 312\194\176", [53]="312 to 318\194\176", [54]="318 to 324\194\176", [55]="324 to 330\194\176", [56]="330 to 336\194\176", [57]="336 to 342\194\176", [58]="342 to 348\194\176", [59]="348 to 354\194\176", [60]="354 to 360\194\176"}
T[290] = {kind="element", path="007.250.BDS30.TIDB", label="TIDB Threat's bearing", at=50, bits=6, labels=T[289], field=250}
T[291] = {kind="group", path="007.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=247, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[274], T[279], T[280], T[281], T[283], T[286], T[288], T[290]}
T[292] = {kind="group", path="007.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=247, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[274], T[279], T[280], T[281], T[283], {kind="spare", at=30, bits=26}}
T[293] = {kind="element", path="007.250.BDS30.ARA.UPCORRECTION", label="UPCORRECTION Upward correction required", at=9, bits=1, labels=T[15], field=251}
T[294] = {kind="element", path="007.250.BDS30.ARA.CLIMB", label="CLIMB Climb required", at=10, bits=1, labels=T[15], field=252}
T[295] = {kind="element", path="007.250.BDS30.ARA.DOWNCORRECTION", label="DOWNCORRECTION Downward correction required", at=11, bits=1, labels=T[15], field=253}
T[296] = {kind="element", path="007.250.BDS30.ARA.DESCEND", label="DESCEND Descent required", at=12, bits=1, labels=T[15], field=254}
T[297] = {kind="element", path="007.250.BDS30.ARA.REVERSAL", label="REVERSAL Sense reversal", at=14, bits=1, labels=T[15], field=233}
T[298] = {kind="group", path="007.250.BDS30.ARA", label="ARA Active advisories", at=8, bits=14, field=237, T[263], T[293], T[294], T[295], T[296], T[270], T[297], T[273]}
T[299] = {kind="group", path="007.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=247, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[298], T[279], T[280], T[281], T[283], T[284], {kind="spare", at=54, bits=2}}
T[300] = {kind="group", path="007.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=247, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[298], T[279], T[280], T[281], T[283], T[286], T[288], T[290]}
T[301] = {kind="group", path="007.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=247, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[298], T[279], T[280], T[281], T[283], {kind="spare", at=30, bits=26}}
T[302] = {[0]="no data", [1]="valid"}
T[303] = {kind="element", path="007.250.BDS40.MCPALT_STATUS", label="MCPALT_STATUS MCP/FCU selected altitude status", at=0, bits=1, is_gate=true, labels=T[302], field=255}
T[304] = {kind="element", path="007.250.BDS40.MCPALT", label="MCPALT MCP/FCU selected altitude", at=1, bits=12, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, times=16.0, decimals=0, over=1.0, unit=" ft", field=256}
T[305] = {kind="element", path="007.250.BDS40.FMSALT_STATUS", label="FMSALT_STATUS FMS selected altitude status", at=13, bits=1, is_gate=true, labels=T[302], field=257}
T[306] = {kind="element", path="007.250.BDS40.FMSALT", label="FMSALT FMS selected altitude", at=14, bits=12, caveats={{words="not populated", gate_octet=1, gate_mask=4}}, times=16.0, decimals=0, over=1.0, unit=" ft", field=258}
T[307] = {kind="element", path="007.250.BDS40.BPS_STATUS", label="BPS_STATUS Pressure setting status", at=26, bits=1, is_gate=true, labels=T[302], field=259}
T[308] = {kind="element", path="007.250.BDS40.BPS", label="BPS Setting above 800 hPa", at=27, bits=12, caveats={{words="not populated", gate_octet=3, gate_mask=32}}, reading="pressure", times=1.0, decimals=1, over=10.0, unit=" hPa", field=260}
T[309] = {kind="element", path="007.250.BDS40.MODE_STATUS", label="MODE_STATUS Mode bits status", at=47, bits=1, is_gate=true, labels=T[302], field=261}
T[310] = {[0]="not active", [1]="active"}
T[311] = {kind="element", path="007.250.BDS40.VNAV", label="VNAV Vertical navigation", at=48, bits=1, caveats={{words="not populated", gate_octet=5, gate_mask=1}}, labels=T[310], field=262, unlabelled_field=263}
T[312] = {kind="element", path="007.250.BDS40.ALTHOLD", label="ALTHOLD Altitude hold", at=49, bits=1, caveats={{words="not populated", gate_octet=5, gate_mask=1}}, labels=T[310], field=264, unlabelled_field=265}
T[313] = {kind="element", path="007.250.BDS40.APPROACH", label="APPROACH Approach mode", at=50, bits=1, caveats={{words="not populated", gate_octet=5, gate_mask=1}}, labels=T[310], field=266, unlabelled_field=267}
T[314] = {kind="element", path="007.250.BDS40.SOURCE_STATUS", label="SOURCE_STATUS Target altitude source status", at=53, bits=1, is_gate=true, labels=T[302], field=268}
T[315] = {[0]="unknown", [1]="aircraft altitude", [2]="MCP/FCU", [3]="FMS"}
T[316] = {kind="element", path="007.250.BDS40.SOURCE", label="SOURCE Target altitude source", at=54, bits=2, caveats={{words="not populated", gate_octet=6, gate_mask=4}}, labels=T[315], field=269, unlabelled_field=270}
T[317] = {kind="group", path="007.250.BDS40", label="BDS40 Selected vertical intention", at=0, bits=56, field=271, T[303], T[304], T[305], T[306], T[307], T[308], {kind="spare", at=39, bits=8}, T[309], T[311], T[312], T[313], {kind="spare", at=51, bits=2}, T[314], T[316]}
T[318] = {[0]="invalid", [1]="INS", [2]="GNSS", [3]="DME/DME", [4]="VOR/DME"}
T[319] = {kind="element", path="007.250.BDS44.SOURCE", label="SOURCE Source", at=0, bits=4, labels=T[318], field=272}
T[320] = {kind="element", path="007.250.BDS44.WIND_STATUS", label="WIND_STATUS Wind status", at=4, bits=1, is_gate=true, labels=T[302], field=273}
T[321] = {kind="element", path="007.250.BDS44.WS", label="WS Wind speed", at=5, bits=9, caveats={{words="not populated", gate_octet=0, gate_mask=8}}, times=1.0, decimals=0, over=1.0, unit=" kt", field=274}
T[322] = {kind="element", path="007.250.BDS44.WD", label="WD Wind direction", at=14, bits=9, caveats={{words="not populated", gate_octet=0, gate_mask=8}}, times=45.0, decimals=2, over=64.0, unit="\194\176", field=275}
T[323] = {kind="element", path="007.250.BDS44.TMP", label="TMP Static air temperature", at=23, bits=11, signed=true, times=1.0, decimals=2, over=4.0, unit="\194\176C", field=276}
T[324] = {kind="element", path="007.250.BDS44.PRESSURE_STATUS", label="PRESSURE_STATUS Average static pressure status", at=34, bits=1, is_gate=true, labels=T[302], field=277}
T[325] = {kind="element", path="007.250.BDS44.PRESSURE", label="PRESSURE Average static pressure", at=35, bits=11, caveats={{words="not populated", gate_octet=4, gate_mask=32}}, times=1.0, decimals=0, over=1.0, unit=" hPa", field=278}
T[326] = {kind="element", path="007.250.BDS44.TRB_STATUS", label="TRB_STATUS Turbulence status", at=46, bits=1, is_gate=true, labels=T[302], field=279}
T[327] = {[0]="nil", [1]="light", [2]="moderate", [3]="severe"}
T[328] = {kind="element", path="007.250.BDS44.TRB", label="TRB Turbulence", at=47, bits=2, caveats={{words="not populated", gate_octet=5, gate_mask=2}}, labels=T[327], field=280, unlabelled_field=281}
T[329] = {kind="element", path="007.250.BDS44.HUMIDITY_STATUS", label="HUMIDITY_STATUS Humidity status", at=49, bits=1, is_gate=true, labels=T[302], field=282}
T[330] = {kind="element", path="007.250.BDS44.HUMIDITY", label="HUMIDITY Humidity", at=50, bits=6, caveats={{words="not populated", gate_octet=6, gate_mask=64}}, times=25.0, decimals=2, over=16.0, unit=" %", field=283}
T[331] = {kind="group", path="007.250.BDS44", label="BDS44 Meteorological routine report", at=0, bits=56, field=284, T[319], T[320], T[321], T[322], T[323], T[324], T[325], T[326], T[328], T[329], T[330]}
T[332] = {kind="element", path="007.250.BDS45.TRB_STATUS", label="TRB_STATUS Turbulence status", at=0, bits=1, is_gate=true, labels=T[302], field=285}
T[333] = {kind="element", path="007.250.BDS45.TRB", label="TRB Turbulence", at=1, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[327], field=286, unlabelled_field=287}
T[334] = {kind="element", path="007.250.BDS45.SHEAR_STATUS", label="SHEAR_STATUS Wind shear status", at=3, bits=1, is_gate=true, labels=T[302], field=288}
T[335] = {kind="element", path="007.250.BDS45.SHEAR", label="SHEAR Wind shear", at=4, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=16}}, labels=T[327], field=289, unlabelled_field=290}
T[336] = {kind="element", path="007.250.BDS45.MICROBURST_STATUS", label="MICROBURST_STATUS Microburst status", at=6, bits=1, is_gate=true, labels=T[302], field=291}
T[337] = {kind="element", path="007.250.BDS45.MICROBURST", label="MICROBURST Microburst", at=7, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=2}}, labels=T[327], field=292, unlabelled_field=293}
T[338] = {kind="element", path="007.250.BDS45.ICING_STATUS", label="ICING_STATUS Icing status", at=9, bits=1, is_gate=true, labels=T[302], field=294}
T[339] = {kind="element", path="007.250.BDS45.ICING", label="ICING Icing", at=10, bits=2, caveats={{words="not populated", gate_octet=1, gate_mask=64}}, labels=T[327], field=295, unlabelled_field=296}
T[340] = {kind="element", path="007.250.BDS45.WAKE_STATUS", label="WAKE_STATUS Wake vortex status", at=12, bits=1, is_gate=true, labels=T[302], field=297}
T[341] = {kind="element", path="007.250.BDS45.WAKE", label="WAKE Wake vortex", at=13, bits=2, caveats={{words="not populated", gate_octet=1, gate_mask=8}}, labels=T[327], field=298, unlabelled_field=299}
T[342] = {kind="element", path="007.250.BDS45.TMP_STATUS", label="TMP_STATUS Static air temperature status", at=15, bits=1, is_gate=true, labels=T[302], field=300}
T[343] = {kind="element", path="007.250.BDS45.TMP", label="TMP Static air temperature", at=16, bits=10, caveats={{words="not populated", gate_octet=1, gate_mask=1}}, signed=true, times=1.0, decimals=2, over=4.0, unit="\194\176C", field=301}
T[344] = {kind="element", path="007.250.BDS45.PRESSURE_STATUS", label="PRESSURE_STATUS Average static pressure status", at=26, bits=1, is_gate=true, labels=T[302], field=302}
T[345] = {kind="element", path="007.250.BDS45.PRESSURE", label="PRESSURE Average static pressure", at=27, bits=11, caveats={{words="not populated", gate_octet=3, gate_mask=32}}, times=1.0, decimals=0, over=1.0, unit=" hPa", field=303}
T[346] = {kind="element", path="007.250.BDS45.HEIGHT_STATUS", label="HEIGHT_STATUS Radio height status", at=38, bits=1, is_gate=true, labels=T[302], field=304}
T[347] = {kind="element", path="007.250.BDS45.HEIGHT", label="HEIGHT Radio height", at=39, bits=12, caveats={{words="not populated", gate_octet=4, gate_mask=2}}, times=16.0, decimals=0, over=1.0, unit=" ft", field=305}
T[348] = {kind="group", path="007.250.BDS45", label="BDS45 Meteorological hazard report", at=0, bits=56, field=306, T[332], T[333], T[334], T[335], T[336], T[337], T[338], T[339], T[340], T[341], T[342], T[343], T[344], T[345], T[346], T[347], {kind="spare", at=51, bits=5}}
T[349] = {kind="element", path="007.250.BDS50.ROLL_STATUS", label="ROLL_STATUS Roll angle status", at=0, bits=1, is_gate=true, labels=T[302], field=307}
T[350] = {kind="element", path="007.250.BDS50.ROLL", label="ROLL Roll angle", at=1, bits=10, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, signed=true, times=45.0, decimals=2, over=256.0, unit="\194\176", field=308}
T[351] = {kind="element", path="007.250.BDS50.TRACK_STATUS", label="TRACK_STATUS True track angle status", at=11, bits=1, is_gate=true, labels=T[302], field=309}
T[352] = {kind="element", path="007.250.BDS50.TRACK", label="TRACK True track angle", at=12, bits=11, caveats={{words="not populated", gate_octet=1, gate_mask=16}}, times=45.0, decimals=2, over=256.0, unit="\194\176", field=310}
T[353] = {kind="element", path="007.250.BDS50.GS_STATUS", label="GS_STATUS Ground speed status", at=23, bits=1, is_gate=true, labels=T[302], field=311}
T[354] = {kind="element", path="007.250.BDS50.GS", label="GS Ground speed", at=24, bits=10, caveats={{words="not populated", gate_octet=2, gate_mask=1}}, times=2.0, decimals=0, over=1.0, unit=" kt", field=312}
T[355] = {kind="element", path="007.250.BDS50.TAR_STATUS", label="TAR_STATUS Track angle rate status", at=34, bits=1, is_gate=true, labels=T[302], field=313}
T[356] = {kind="element", path="007.250.BDS50.TAR", label="TAR Track angle rate", at=35, bits=10, caveats={{words="not populated", gate_octet=4, gate_mask=32}}, signed=true, times=1.0, decimals=2, over=32.0, unit="\194\176/s", field=314}
T[357] = {kind="element", path="007.250.BDS50.TAS_STATUS", label="TAS_STATUS True airspeed status", at=45, bits=1, is_gate=true, labels=T[302], field=315}
T[358] = {kind="element", path="007.250.BDS50.TAS", label="TAS True airspeed", at=46, bits=10, caveats={{words="not populated", gate_octet=5, gate_mask=4}}, times=2.0, decimals=0, over=1.0, unit=" kt", field=316}
T[359] = {kind="group", path="007.250.BDS50", label="BDS50 Track and turn report", at=0, bits=56, field=317, T[349], T[350], T[351], T[352], T[353], T[354], T[355], T[356], T[357], T[358]}
T[360] = {kind="element", path="007.250.BDS60.HDG_STATUS", label="HDG_STATUS Magnetic heading status", at=0, bits=1, is_gate=true, labels=T[302], field=318}
T[361] = {kind="element", path="007.250.BDS60.HDG", label="HDG Magnetic heading", at=1, bits=11, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, times=45.0, decimals=2, over=256.0, unit="\194\176", field=319}
T[362] = {kind="element", path="007.250.BDS60.IAS_STATUS", label="IAS_STATUS Indicated airspeed status", at=12, bits=1, is_gate=true, labels=T[302], field=320}
T[363] = {kind="element", path="007.250.BDS60.IAS", label="IAS Indicated airspeed", at=13, bits=10, caveats={{words="not populated", gate_octet=1, gate_mask=8}}, times=1.0, decimals=0, over=1.0, unit=" kt", field=321}
T[364] = {kind="element", path="007.250.BDS60.MACH_STATUS", label="MACH_STATUS Mach number status", at=23, bits=1, is_gate=true, labels=T[302], field=322}
T[365] = {kind="element", path="007.250.BDS60.MACH", label="MACH Mach number", at=24, bits=10, caveats={{words="not populated", gate_octet=2, gate_mask=1}}, times=1.0, decimals=3, over=250.0, unit=" Mach", field=323}
T[366] = {kind="element", path="007.250.BDS60.BVR_STATUS", label="BVR_STATUS Barometric vertical rate status", at=34, bits=1, is_gate=true, labels=T[302], field=324}
T[367] = {kind="element", path="007.250.BDS60.BVR", label="BVR Barometric vertical rate", at=35, bits=10, caveats={{words="not populated", gate_octet=4, gate_mask=32}}, signed=true, times=32.0, decimals=0, over=1.0, unit=" ft/min", field=325}
T[368] = {kind="element", path="007.250.BDS60.IVV_STATUS", label="IVV_STATUS Inertial vertical velocity status", at=45, bits=1, is_gate=true, labels=T[302], field=326}
T[369] = {kind="element", path="007.250.BDS60.IVV", label="IVV Inertial vertical velocity", at=46, bits=10, caveats={{words="not populated", gate_octet=5, gate_mask=4}}, signed=true, times=32.0, decimals=0, over=1.0, unit=" ft/min", field=327}
T[370] = {kind="group", path="007.250.BDS60", label="BDS60 Heading and speed report", at=0, bits=56, field=328, T[360], T[361], T[362], T[363], T[364], T[365], T[366], T[367], T[368], T[369]}
T[371] = {kind="group", path="007.250", label="Mode S registers", at=0, bits=64, octets=8, overlays={{when={{7, 255, 16}, {0, 255, 16}}, node=T[231]}, {when={{7, 255, 23}}, node=T[260]}, {when={{7, 255, 32}, {0, 255, 32}}, node=T[262]}, {when={{7, 255, 48}, {0, 255, 48}, {1, 128, 128}, {3, 12, 4}}, node=T[285]}, {when={{7, 255, 48}, {0, 255, 48}, {1, 128, 128}, {3, 12, 8}}, node=T[291]}, {when={{7, 255, 48}, {0, 255, 48}, {1, 128, 128}}, node=T[292]}, {when={{7, 255, 48}, {0, 255, 48}, {3, 12, 4}}, node=T[299]}, {when={{7, 255, 48}, {0, 255, 48}, {3, 12, 8}}, node=T[300]}, {when={{7, 255, 48}, {0, 255, 48}}, node=T[301]}, {when={{7, 255, 64}}, node=T[317]}, {when={{7, 255, 68}}, node=T[331]}, {when={{7, 255, 69}}, node=T[348]}, {when={{7, 255, 80}}, node=T[359]}, {when={{7, 255, 96}}, node=T[370]}}, T[208], T[209], T[210]}
T[372] = {kind="repetitive", path="007.250", label="I007/250 Mode S registers", titled=true, entry=T[371], count_octets=1, field=329}
T[373] = {kind="element", path="007.260.BDS30.ARA.SINGLE", label="SINGLE Advisory in one vertical sense", at=8, bits=1, labels=T[15], field=331}
T[374] = {kind="element", path="007.260.BDS30.ARA.CORRECTIVE", label="CORRECTIVE Kind", at=9, bits=1, labels=T[264], field=332}
T[375] = {kind="element", path="007.260.BDS30.ARA.DOWN", label="DOWN Sense", at=10, bits=1, labels=T[266], field=333}
T[376] = {kind="element", path="007.260.BDS30.ARA.INCREASED", label="INCREASED Increased rate", at=11, bits=1, labels=T[15], field=334}
T[377] = {kind="element", path="007.260.BDS30.ARA.REVERSAL", label="REVERSAL Sense reversal", at=12, bits=1, labels=T[15], field=335}
T[378] = {kind="element", path="007.260.BDS30.ARA.CROSSING", label="CROSSING Altitude crossing", at=13, bits=1, labels=T[15], field=336}
T[379] = {kind="element", path="007.260.BDS30.ARA.POSITIVE", label="POSITIVE Strength", at=14, bits=1, labels=T[271], field=337}
T[380] = {kind="element", path="007.260.BDS30.ARA.MORE", label="MORE Further bits, ACAS III and X", at=15, bits=7, field=338}
T[381] = {kind="group", path="007.260.BDS30.ARA", label="ARA Active advisories", at=8, bits=14, field=339, T[373], T[374], T[375], T[376], T[377], T[378], T[379], T[380]}
T[382] = {kind="element", path="007.260.BDS30.RAC.NOTBELOW", label="NOTBELOW Don't pass below", at=22, bits=1, labels=T[15], field=340}
T[383] = {kind="element", path="007.260.BDS30.RAC.NOTABOVE", label="NOTABOVE Don't pass above", at=23, bits=1, labels=T[15], field=341}
T[384] = {kind="element", path="007.260.BDS30.RAC.NOTLEFT", label="NOTLEFT Don't turn left", at=24, bits=1, labels=T[15], field=342}
T[385] = {kind="element", path="007.260.BDS30.RAC.NOTRIGHT", label="NOTRIGHT Don't turn right", at=25, bits=1, labels=T[15], field=343}
T[386] = {kind="group", path="007.260.BDS30.RAC", label="RAC Advisory complements", at=22, bits=4, field=344, T[382], T[383], T[384], T[385]}
T[387] = {kind="element", path="007.260.BDS30.RAT", label="RAT Advisory terminated", at=26, bits=1, labels=T[15], field=345}
T[388] = {kind="element", path="007.260.BDS30.MTE", label="MTE Multiple threats", at=27, bits=1, labels=T[15], field=346}
T[389] = {kind="element", path="007.260.BDS30.TTI", label="TTI Threat identity", at=28, bits=2, labels=T[282], field=347}
T[390] = {kind="element", path="007.260.BDS30.ADDRESS", label="ADDRESS Threat's address", at=30, bits=24, text="address", field=348}
T[391] = {kind="group", path="007.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=349, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[381], T[386], T[387], T[388], T[389], T[390], {kind="spare", at=54, bits=2}}
T[392] = {kind="element", path="007.260.BDS30.TIDA", label="TIDA Threat's altitude code", at=30, bits=13, reading="altitude", field=350}
T[393] = {kind="element", path="007.260.BDS30.TIDR", label="TIDR Threat's range", at=43, bits=7, labels=T[287], field=351}
T[394] = {kind="element", path="007.260.BDS30.TIDB", label="TIDB Threat's bearing", at=50, bits=6, labels=T[289], field=352}
T[395] = {kind="group", path="007.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=349, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[381], T[386], T[387], T[388], T[389], T[392], T[393], T[394]}
T[396] = {kind="group", path="007.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=349, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[381], T[386], T[387], T[388], T[389], {kind="spare", at=30, bits=26}}
T[397] = {kind="element", path="007.260.BDS30.ARA.UPCORRECTION", label="UPCORRECTION Upward correction required", at=9, bits=1, labels=T[15], field=353}
T[398] = {kind="element", path="007.260.BDS30.ARA.CLIMB", label="CLIMB Climb required", at=10, bits=1, labels=T[15], field=354}
T[399] = {kind="element", path="007.260.BDS30.ARA.DOWNCORRECTION", label="DOWNCORRECTION Downward correction required", at=11, bits=1, labels=T[15], field=355}
T[400] = {kind="element", path="007.260.BDS30.ARA.DESCEND", label="DESCEND Descent required", at=12, bits=1, labels=T[15], field=356}
T[401] = {kind="element", path="007.260.BDS30.ARA.REVERSAL", label="REVERSAL Sense reversal", at=14, bits=1, labels=T[15], field=335}
T[402] = {kind="group", path="007.260.BDS30.ARA", label="ARA Active advisories", at=8, bits=14, field=339, T[373], T[397], T[398], T[399], T[400], T[378], T[401], T[380]}
T[403] = {kind="group", path="007.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=349, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[402], T[386], T[387], T[388], T[389], T[390], {kind="spare", at=54, bits=2}}
T[404] = {kind="group", path="007.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=349, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[402], T[386], T[387], T[388], T[389], T[392], T[393], T[394]}
T[405] = {kind="group", path="007.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=349, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[402], T[386], T[387], T[388], T[389], {kind="spare", at=30, bits=26}}
T[406] = {kind="element", path="007.260", label="I007/260 ACAS resolution advisory", at=0, bits=56, titled=true, octets=7, text="hex", field=330, overlays={{when={{0, 255, 48}, {1, 128, 128}, {3, 12, 4}}, node=T[391]}, {when={{0, 255, 48}, {1, 128, 128}, {3, 12, 8}}, node=T[395]}, {when={{0, 255, 48}, {1, 128, 128}}, node=T[396]}, {when={{0, 255, 48}, {3, 12, 4}}, node=T[403]}, {when={{0, 255, 48}, {3, 12, 8}}, node=T[404]}, {when={{0, 255, 48}}, node=T[405]}}}
T[407] = {[0]="normal", [1]="high"}
T[408] = {kind="element", path="007.400.PRI", label="PRI Priority", at=0, bits=1, labels=T[407], field=357}
T[409] = {kind="element", path="007.400.RN", label="RN Request number", at=1, bits=15, field=358}
T[410] = {kind="group", path="007.400", label="I007/400 Request", at=0, bits=16, titled=true, octets=2, field=359, T[408], T[409]}
T[411] = {[0]="acknowledge", [1]="reject", [2]="interrogation finished", [3]="interrogation completed", [4]="target report", [5]="position request, type A", [6]="window request, type B", [7]="track number request, type C", [8]="BDS register request"}
T[412] = {kind="element", path="007.410", label="I007/410 Message type", at=0, bits=8, titled=true, octets=1, labels=T[411], field=360}
T[413] = {kind="element", path="007.415.RIM.LO", label="LO Lockout override", at=7, bits=1, labels=T[15], field=361}
T[414] = {[0]="1", [1]="1/2", [2]="1/4", [3]="1/8", [4]="1/16"}
T[415] = {kind="element", path="007.415.RIM.MSPROB", label="MSPROB Mode S reply probability", at=8, bits=3, labels=T[414], field=362}
T[416] = {kind="element", path="007.415.RIM.M5FORMAT", label="M5FORMAT Mode 5 interrogation format", at=11, bits=5, caveats={{words="ignored without Mode 5", {at=18, bits=1, code=0}, {at=19, bits=1, code=0}, {at=20, bits=1, code=0}, {at=21, bits=1, code=0}, {at=22, bits=1, code=0}, {at=23, bits=1, code=0}, {at=24, bits=1, code=0}, {at=26, bits=1, code=0}}}, field=363}
T[417] = {[0]="code A", [1]="code B", [2]="chosen by the sensor"}
T[418] = {kind="element", path="007.415.RIM.M4CS", label="M4CS Mode 4 code", at=16, bits=2, labels=T[417], field=364}
T[419] = {[0]="not required", [1]="required"}
T[420] = {kind="element", path="007.415.RIM.M5S", label="M5S Mode 5 on top of the current pattern", at=18, bits=1, labels=T[419], field=365}
T[421] = {kind="element", path="007.415.RIM.SM5S", label="SM5S Mode 5 supermode S", at=19, bits=1, labels=T[419], field=366}
T[422] = {kind="element", path="007.415.RIM.SM54", label="SM54 Mode 5 supermode 4", at=20, bits=1, labels=T[419], field=367}
T[423] = {kind="element", path="007.415.RIM.SM5C", label="SM5C Mode 5 supermode C", at=21, bits=1, labels=T[419], field=368}
T[424] = {kind="element", path="007.415.RIM.SM53", label="SM53 Mode 5 supermode 3/A", at=22, bits=1, labels=T[419], field=369}
T[425] = {kind="element", path="007.415.RIM.SM52", label="SM52 Mode 5 supermode 2", at=23, bits=1, labels=T[419], field=370}
T[426] = {kind="element", path="007.415.RIM.SM51", label="SM51 Mode 5 supermode 1", at=24, bits=1, labels=T[419], field=371}
T[427] = {kind="element", path="007.415.RIM.M5", label="M5 Mode 5", at=26, bits=1, labels=T[419], field=372}
T[428] = {kind="element", path="007.415.RIM.RCMA", label="RCMA Mode S roll-call, UF5", at=27, bits=1, labels=T[419], field=373}
T[429] = {kind="element", path="007.415.RIM.RCMC", label="RCMC Mode S roll-call, UF4", at=28, bits=1, labels=T[419], field=374}
T[430] = {kind="element", path="007.415.RIM.CMC", label="CMC All-call combined with Mode C", at=29, bits=1, labels=T[419], field=375}
T[431] = {kind="element", path="007.415.RIM.CM3A", label="CM3A All-call combined with Mode 3/A", at=30, bits=1, labels=T[419], field=376}
T[432] = {kind="element", path="007.415.RIM.MS", label="MS Mode S all-call, UF11", at=31, bits=1, labels=T[419], field=377}
T[433] = {kind="element", path="007.415.RIM.M4S", label="M4S Mode 4 on top of the current pattern", at=32, bits=1, labels=T[419], field=378}
T[434] = {kind="element", path="007.415.RIM.SMC", label="SMC Supermode C", at=33, bits=1, labels=T[419], field=379}
T[435] = {kind="element", path="007.415.RIM.SM3A", label="SM3A Supermode 3/A", at=34, bits=1, labels=T[419], field=380}
T[436] = {kind="element", path="007.415.RIM.SM2", label="SM2 Supermode 2", at=35, bits=1, labels=T[419], field=381}
T[437] = {kind="element", path="007.415.RIM.SM1", label="SM1 Supermode 1", at=36, bits=1, labels=T[419], field=382}
T[438] = {kind="element", path="007.415.RIM.MCO", label="MCO Mode C only, short P4", at=37, bits=1, labels=T[419], field=383}
T[439] = {kind="element", path="007.415.RIM.M3O", label="M3O Mode 3/A only, short P4", at=38, bits=1, labels=T[419], field=384}
T[440] = {kind="element", path="007.415.RIM.MCS", label="MCS Mode C and S, long P4", at=39, bits=1, labels=T[419], field=385}
T[441] = {kind="element", path="007.415.RIM.M3S", label="M3S Mode 3/A and S, long P4", at=40, bits=1, labels=T[419], field=386}
T[442] = {kind="element", path="007.415.RIM.MD", label="MD Mode D", at=41, bits=1, labels=T[419], field=387}
T[443] = {kind="element", path="007.415.RIM.MC", label="MC Mode C", at=42, bits=1, labels=T[419], field=388}
T[444] = {kind="element", path="007.415.RIM.MB", label="MB Mode B", at=43, bits=1, labels=T[419], field=389}
T[445] = {kind="element", path="007.415.RIM.M4", label="M4 Mode 4", at=44, bits=1, labels=T[419], field=390}
T[446] = {kind="element", path="007.415.RIM.M3A", label="M3A Mode 3/A", at=45, bits=1, labels=T[419], field=391}
T[447] = {kind="element", path="007.415.RIM.M2", label="M2 Mode 2", at=46, bits=1, labels=T[419], field=392}
T[448] = {kind="element", path="007.415.RIM.M1", label="M1 Mode 1", at=47, bits=1, labels=T[419], field=393}
T[449] = {kind="group", path="007.415.RIM", label="RIM Modes to interrogate", at=0, bits=48, titled=true, octets=6, has_spare=true, field=394, {kind="spare", at=0, bits=7}, T[413], T[415], T[416], T[418], T[420], T[421], T[422], T[423], T[424], T[425], T[426], {kind="spare", at=25, bits=1}, T[427], T[428], T[429], T[430], T[431], T[432], T[433], T[434], T[435], T[436], T[437], T[438], T[439], T[440], T[441], T[442], T[443], T[444], T[445], T[446], T[447], T[448]}
T[450] = {kind="element", path="007.415.MIPT", label="MIPT Interlace pattern number", at=0, bits=8, titled=true, octets=1, field=395}
T[451] = {kind="compound", path="007.415", label="I007/415 Required modes", titled=true, field=396, false, false, false, false, false, T[449], T[450]}
T[452] = {kind="element", path="007.420.RS", label="RS Range, start", at=0, bits=16, times=1.0, decimals=3, over=256.0, unit=" NM", field=397}
T[453] = {kind="element", path="007.420.RE", label="RE Range, end", at=16, bits=16, times=1.0, decimals=3, over=256.0, unit=" NM", field=398}
T[454] = {kind="element", path="007.420.TS", label="TS Azimuth, start", at=32, bits=16, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=399}
T[455] = {kind="element", path="007.420.TE", label="TE Azimuth, end", at=48, bits=16, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=400}
T[456] = {kind="group", path="007.420", label="I007/420 Interrogation window", at=0, bits=64, titled=true, octets=8, field=401, T[452], T[453], T[454], T[455]}
T[457] = {kind="element", path="007.440.BDS1", label="BDS1 Register address, first digit", at=0, bits=4, field=402}
T[458] = {kind="element", path="007.440.BDS2", label="BDS2 Register address, second digit", at=4, bits=4, field=403}
T[459] = {kind="group", path="007.440", label="Requested registers", at=0, bits=8, octets=1, T[457], T[458]}
T[460] = {kind="repetitive", path="007.440", label="I007/440 Requested registers", titled=true, entry=T[459], count_octets=1, field=404}
T[461] = {kind="element", path="007.450.TR.N", label="N Not executed", at=4, bits=1, labels=T[15], field=405}
T[462] = {kind="element", path="007.450.TR.T", label="T All-call request truncated", at=5, bits=1, labels=T[15], field=406}
T[463] = {kind="element", path="007.450.TR.A", label="A Activated at least once", at=6, bits=1, labels=T[15], field=407}
T[464] = {kind="element", path="007.450.TR.C", label="C Active for all its validity", at=7, bits=1, labels=T[15], field=408}
T[465] = {kind="group", path="007.450.TR", label="TR Truncation", at=0, bits=8, titled=true, octets=1, has_spare=true, field=409, {kind="spare", at=0, bits=4}, T[461], T[462], T[463], T[464]}
T[466] = {kind="element", path="007.450.M4", label="M4 Mode 4 interrogations", at=0, bits=8, titled=true, octets=1, field=410}
T[467] = {kind="element", path="007.450.M5", label="M5 Mode 5 interrogations", at=0, bits=8, titled=true, octets=1, field=411}
T[468] = {[0]="not used", [1]="used", [2]="overridden"}
T[469] = {kind="element", path="007.450.MS.LO", label="LO Lockout", at=6, bits=2, labels=T[468], field=412}
T[470] = {kind="element", path="007.450.MS.NB", label="NB Number of all-calls", at=8, bits=8, field=413}
T[471] = {kind="group", path="007.450.MS", label="MS Mode S all-calls", at=0, bits=16, titled=true, octets=2, has_spare=true, field=414, {kind="spare", at=0, bits=6}, T[469], T[470]}
T[472] = {kind="element", path="007.450.MX", label="MX Mark X interrogations", at=0, bits=8, titled=true, octets=1, field=415}
T[473] = {kind="element", path="007.450.SMS", label="SMS Selective Mode S interrogations", at=0, bits=8, titled=true, octets=1, field=416}
T[474] = {kind="compound", path="007.450", label="I007/450 Interrogation result", titled=true, field=417, T[465], T[466], T[467], T[471], T[472], T[473]}
T[475] = {kind="element", path="007.RE.TA.MAX", label="MAX Highest expected", at=2, bits=14, signed=true, times=25.0, decimals=0, over=1.0, unit=" ft", field=418}
T[476] = {kind="element", path="007.RE.TA.MIN", label="MIN Lowest expected", at=18, bits=14, signed=true, times=25.0, decimals=0, over=1.0, unit=" ft", field=419}
T[477] = {kind="group", path="007.RE.TA", label="TA Target altitude", at=0, bits=32, titled=true, octets=4, has_spare=true, field=420, {kind="spare", at=0, bits=2}, T[475], {kind="spare", at=16, bits=2}, T[476]}
T[478] = {kind="element", path="007.RE.M5N.SUM.M5", label="M5 Mode 5 interrogation", at=0, bits=1, labels=T[15], field=421}
T[479] = {kind="element", path="007.RE.M5N.SUM.ID", label="ID Authenticated ID reply", at=1, bits=1, labels=T[15], field=422}
T[480] = {kind="element", path="007.RE.M5N.SUM.DA", label="DA Authenticated data reply", at=2, bits=1, labels=T[15], field=423}
T[481] = {kind="element", path="007.RE.M5N.SUM.M1", label="M1 Mode 1 code from Mode 5", at=3, bits=1, labels=T[15], field=424}
T[482] = {kind="element", path="007.RE.M5N.SUM.M2", label="M2 Mode 2 code from Mode 5", at=4, bits=1, labels=T[15], field=425}
T[483] = {kind="element", path="007.RE.M5N.SUM.M3", label="M3 Mode 3 code from Mode 5", at=5, bits=1, labels=T[15], field=426}
T[484] = {kind="element", path="007.RE.M5N.SUM.MC", label="MC Altitude from Mode 5", at=6, bits=1, labels=T[15], field=427}
T[485] = {kind="group", path="007.RE.M5N.SUM", label="SUM Mode 5 summary", at=0, bits=8, titled=true, octets=1, has_spare=true, field=428, T[478], T[479], T[480], T[481], T[482], T[483], T[484], {kind="spare", at=7, bits=1}}
T[486] = {kind="element", path="007.RE.M5N.PMN.PIN", label="PIN PIN code", at=2, bits=14, field=429}
T[487] = {kind="element", path="007.RE.M5N.PMN.NO", label="NO National origin", at=21, bits=11, field=430}
T[488] = {kind="group", path="007.RE.M5N.PMN", label="PMN PIN and national origin", at=0, bits=32, titled=true, octets=4, has_spare=true, field=431, {kind="spare", at=0, bits=2}, T[486], {kind="spare", at=16, bits=5}, T[487]}
T[489] = {kind="element", path="007.RE.M5N.POS.LAT", label="LAT Latitude", at=0, bits=24, signed=true, limits={{">=", -90.0}, {"<=", 90.0}}, times=45.0, decimals=5, over=2097152.0, unit="\194\176", field=432}
T[490] = {kind="element", path="007.RE.M5N.POS.LON", label="LON Longitude", at=24, bits=24, signed=true, times=45.0, decimals=5, over=2097152.0, unit="\194\176", field=433}
T[491] = {kind="group", path="007.RE.M5N.POS", label="POS Reported position", at=0, bits=48, titled=true, octets=6, field=434, T[489], T[490]}
T[492] = {kind="element", path="007.RE.M5N.GA.RES", label="RES Resolution", at=1, bits=1, labels=T[105], field=435}
T[493] = {kind="element", path="007.RE.M5N.GA.GA", label="GA GNSS altitude", at=2, bits=14, signed=true, limits={{">=", -1000.0}}, times=25.0, decimals=0, over=1.0, unit=" ft", field=436}
T[494] = {kind="group", path="007.RE.M5N.GA", label="GA GNSS altitude", at=0, bits=16, titled=true, octets=2, has_spare=true, field=437, {kind="spare", at=0, bits=1}, T[492], T[493]}
T[495] = {kind="element", path="007.RE.M5N.EM1.V", label="V Validation", at=0, bits=1, labels=T[109], field=438}
T[496] = {kind="element", path="007.RE.M5N.EM1.G", label="G Garbling", at=1, bits=1, labels=T[39], field=439}
T[497] = {kind="element", path="007.RE.M5N.EM1.L", label="L Origin", at=2, bits=1, labels=T[73], field=440}
T[498] = {kind="element", path="007.RE.M5N.EM1.EM1", label="EM1 Extended Mode 1 code", at=4, bits=12, text="octal", field=441}
T[499] = {kind="group", path="007.RE.M5N.EM1", label="EM1 Extended Mode 1", at=0, bits=16, titled=true, octets=2, has_spare=true, field=442, T[495], T[496], T[497], {kind="spare", at=3, bits=1}, T[498]}
T[500] = {kind="element", path="007.RE.M5N.TOS", label="TOS Time offset", at=0, bits=8, titled=true, octets=1, signed=true, times=1.0, decimals=3, over=128.0, unit=" s", field=443}
T[501] = {kind="element", path="007.RE.M5N.XP.XP", label="XP X-pulse in Mode 5 PIN", at=2, bits=1, labels=T[15], field=444}
T[502] = {kind="element", path="007.RE.M5N.XP.X5", label="X5 X-pulse in Mode 5 data", at=3, bits=1, labels=T[15], field=445}
T[503] = {kind="element", path="007.RE.M5N.XP.XC", label="XC X-pulse in Mode C", at=4, bits=1, labels=T[15], field=446}
T[504] = {kind="element", path="007.RE.M5N.XP.X3", label="X3 X-pulse in Mode 3/A", at=5, bits=1, labels=T[15], field=447}
T[505] = {kind="element", path="007.RE.M5N.XP.X2", label="X2 X-pulse in Mode 2", at=6, bits=1, labels=T[15], field=448}
T[506] = {kind="element", path="007.RE.M5N.XP.X1", label="X1 X-pulse in Mode 1", at=7, bits=1, labels=T[15], field=449}
T[507] = {kind="group", path="007.RE.M5N.XP", label="XP X-pulse presence", at=0, bits=8, titled=true, octets=1, has_spare=true, field=450, {kind="spare", at=0, bits=2}, T[501], T[502], T[503], T[504], T[505], T[506]}
T[508] = {kind="element", path="007.RE.M5N.FOM.FOM", label="FOM Position accuracy", at=3, bits=5, field=451}
T[509] = {kind="group", path="007.RE.M5N.FOM", label="FOM Figure of merit", at=0, bits=8, titled=true, octets=1, has_spare=true, field=452, {kind="spare", at=0, bits=3}, T[508]}
T[510] = {kind="compound", path="007.RE.M5N", label="M5N Mode 5, new format", titled=true, field=453, T[485], T[488], T[491], T[494], T[499], T[500], T[507], T[509]}
T[511] = {[0]="no Mode 4 identification", [1]="possibly friendly", [2]="probably friendly", [3]="friendly"}
T[512] = {kind="element", path="007.RE.M4E.FOEFRI", label="FOEFRI Foe or friend", at=5, bits=2, labels=T[511], field=454}
T[513] = {kind="group", path="007.RE.M4E", label="Extended Mode 4", at=0, bits=7, octets=1, has_spare=true, {kind="spare", at=0, bits=5}, T[512]}
T[514] = {kind="extended", path="007.RE.M4E", label="M4E Extended Mode 4", titled=true, unknown_octets=1, field=455, T[513]}
T[515] = {kind="compound", path="007.RE", label="Reserved expansion field", indicator_octets=1, T[477], T[510], T[514]}
T[516] = {kind="explicit", path="007.RE", label="I007/RE Reserved expansion field", titled=true, body=T[515], edition="1.4", is_ref=true, is_expansion=true, field=456}
T[517] = {label=T[516].label, by_ref={["1.4"]=T[516]}}
T[518] = {kind="explicit", path="007.SP", label="I007/SP Special purpose field", titled=true, field=457, is_expansion=true, holds_octets=true}
T[519] = {["010"]=T[3], ["020"]=T[24], ["025"]=T[27], ["030"]=T[30], ["040"]=T[33], ["042"]=T[36], ["050"]=T[44], ["055"]=T[49], ["060"]=T[63], ["065"]=T[69], ["070"]=T[76], ["080"]=T[89], ["085"]=T[122], ["090"]=T[126], ["100"]=T[142], ["110"]=T[144], ["120"]=T[154], ["130"]=T[162], ["140"]=T[163], ["161"]=T[165], ["170"]=T[184], ["200"]=T[187], ["210"]=T[192], ["220"]=T[193], ["230"]=T[206], ["240"]=T[207], ["250"]=T[372], ["260"]=T[406], ["400"]=T[410], ["410"]=T[412], ["415"]=T[451], ["420"]=T[456], ["440"]=T[460], ["450"]=T[474], ["RE"]=T[517], ["SP"]=T[518]}
T[520] = {name="downlink", "010", "025", "410", "140", "400", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "450", "085", false, false, "SP", "RE"}
T[521] = {name="uplink", "010", "025", "410", "140", "400", "040", "220", "161", "042", "200", "415", "420", "440", false, false, false, false, false, false, "SP", "RE"}
T[522] = {"010", "025", "410"}
T[523] = {name="1.6", title="Directed interrogation messages", items=T[519], uap=T[522], selector={item="410", path="007.410", frn=3, uaps={[0]=T[520], [1]=T[520], [2]=T[520], [3]=T[520], [4]=T[520], [5]=T[521], [6]=T[521], [7]=T[521], [8]=T[521]}, known="0, 1, 2, 3, 4, 5, 6, 7, 8"}, len_error=0, mandatory={"010", "025", "140", "400", "410"}}
T[524] = {[0]="maintaining", [1]="climbing", [2]="descending", [3]="unknown"}
T[525] = {kind="element", path="007.170.CDM", label="CDM Vertical trend", at=5, bits=2, labels=T[524], field=458}
T[526] = {kind="group", path="007.170", label="Track status", at=0, bits=7, octets=1, T[167], T[169], T[171], T[172], T[525]}
T[527] = {kind="extended", path="007.170", label="I007/170 Track status", titled=true, unknown_octets=1, field=159, T[526], T[183]}
T[528] = {["010"]=T[3], ["020"]=T[24], ["025"]=T[27], ["030"]=T[30], ["040"]=T[33], ["042"]=T[36], ["050"]=T[44], ["055"]=T[49], ["060"]=T[63], ["065"]=T[69], ["070"]=T[76], ["080"]=T[89], ["085"]=T[122], ["090"]=T[126], ["100"]=T[142], ["110"]=T[144], ["120"]=T[154], ["130"]=T[162], ["140"]=T[163], ["161"]=T[165], ["170"]=T[527], ["200"]=T[187], ["210"]=T[192], ["220"]=T[193], ["230"]=T[206], ["240"]=T[207], ["250"]=T[372], ["260"]=T[406], ["400"]=T[410], ["410"]=T[412], ["415"]=T[451], ["420"]=T[456], ["440"]=T[460], ["450"]=T[474], ["RE"]=T[517], ["SP"]=T[518]}
T[529] = {name="downlink", "010", "025", "410", "140", "400", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "450", "085", false, false, "SP", "RE"}
T[530] = {name="uplink", "010", "025", "410", "140", "400", "040", "220", "161", "042", "200", "415", "420", "440", false, false, false, false, false, false, "SP", "RE"}
T[531] = {"010", "025", "410"}
T[532] = {name="1.7", title="Directed interrogation messages", items=T[528], uap=T[531], selector={item="410", path="007.410", frn=3, uaps={[0]=T[529], [1]=T[529], [2]=T[529], [3]=T[529], [4]=T[529], [5]=T[530], [6]=T[530], [7]=T[530], [8]=T[530]}, known="0, 1, 2, 3, 4, 5, 6, 7, 8"}, len_error=0, mandatory={"010", "025", "140", "400", "410"}}
T[533] = {kind="element", path="007.020.ERR", label="ERR Extended range", at=1, bits=1, labels=T[10], field=11}
T[534] = {kind="group", path="007.020", label="Target report descriptor", at=0, bits=7, octets=1, T[16], T[533], T[18], T[19], T[20], T[22]}
T[535] = {kind="extended", path="007.020", label="I007/020 Target report descriptor", titled=true, unknown_octets=1, field=17, T[14], T[534]}
T[536] = {kind="element", path="007.040.RHO", label="RHO Slant range", at=0, bits=16, caveats={{words="not valid: the range is beyond 256 NM", {item="020", path="007.020.ERR", code=1}}}, times=1.0, decimals=3, over=256.0, unit=" NM", field=22, looks_outside=true}
T[537] = {kind="group", path="007.040", label="I007/040 Measured position", at=0, bits=32, titled=true, octets=4, field=24, looks_outside=true, T[536], T[32]}
T[538] = {[0]="airborne", [1]="on ground", [2]="alert, airborne", [3]="alert, on ground", [4]="alert and SPI", [5]="SPI", [7]="unknown"}
T[539] = {kind="element", path="007.230.STAT", label="STAT Flight status", at=3, bits=3, labels=T[538], field=459}
T[540] = {kind="group", path="007.230", label="I007/230 Capabilities and flight status", at=0, bits=16, titled=true, octets=2, has_spare=true, field=177, T[195], T[539], T[199], {kind="spare", at=7, bits=1}, T[200], T[202], T[203], T[204], T[205]}
T[541] = {["010"]=T[3], ["020"]=T[535], ["025"]=T[27], ["030"]=T[30], ["040"]=T[537], ["042"]=T[36], ["050"]=T[44], ["055"]=T[49], ["060"]=T[63], ["065"]=T[69], ["070"]=T[76], ["080"]=T[89], ["085"]=T[122], ["090"]=T[126], ["100"]=T[142], ["110"]=T[144], ["120"]=T[154], ["130"]=T[162], ["140"]=T[163], ["161"]=T[165], ["170"]=T[527], ["200"]=T[187], ["210"]=T[192], ["220"]=T[193], ["230"]=T[540], ["240"]=T[207], ["250"]=T[372], ["260"]=T[406], ["400"]=T[410], ["410"]=T[412], ["415"]=T[451], ["420"]=T[456], ["440"]=T[460], ["450"]=T[474], ["RE"]=T[517], ["SP"]=T[518]}
T[542] = {name="downlink", "010", "025", "410", "140", "400", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "450", "085", false, false, "SP", "RE"}
T[543] = {name="uplink", "010", "025", "410", "140", "400", "040", "220", "161", "042", "200", "415", "420", "440", false, false, false, false, false, false, "SP", "RE"}
T[544] = {"010", "025", "410"}
T[545] = {name="1.8", title="Directed interrogation messages", items=T[541], uap=T[544], selector={item="410", path="007.410", frn=3, uaps={[0]=T[542], [1]=T[542], [2]=T[542], [3]=T[542], [4]=T[542], [5]=T[543], [6]=T[543], [7]=T[543], [8]=T[543]}, known="0, 1, 2, 3, 4, 5, 6, 7, 8"}, len_error=0, mandatory={"010", "025", "140", "400", "410"}}
T[546] = {kind="element", path="007.020.ADSB.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=460}
T[547] = {kind="element", path="007.020.ADSB.VAL", label="VAL Value", at=1, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[232], field=461, unlabelled_field=462}
T[548] = {kind="group", path="007.020.ADSB", label="ADSB On-site ADS-B data", at=0, bits=2, field=463, T[546], T[547]}
T[549] = {kind="element", path="007.020.SCN.EP", label="EP Element populated", at=2, bits=1, is_gate=true, labels=T[15], field=464}
T[550] = {kind="element", path="007.020.SCN.VAL", label="VAL Value", at=3, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=32}}, labels=T[232], field=465, unlabelled_field=466}
T[551] = {kind="group", path="007.020.SCN", label="SCN Cluster network data", at=2, bits=2, field=467, T[549], T[550]}
T[552] = {kind="element", path="007.020.PAI.EP", label="EP Element populated", at=4, bits=1, is_gate=true, labels=T[15], field=468}
T[553] = {kind="element", path="007.020.PAI.VAL", label="VAL Value", at=5, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=8}}, labels=T[232], field=469, unlabelled_field=470}
T[554] = {kind="group", path="007.020.PAI", label="PAI Passive acquisition data", at=4, bits=2, field=471, T[552], T[553]}
T[555] = {kind="group", path="007.020", label="Target report descriptor", at=0, bits=7, octets=1, has_spare=true, T[548], T[551], T[554], {kind="spare", at=6, bits=1}}
T[556] = {kind="element", path="007.020.ACASVX.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=472}
T[557] = {[0]="not ACAS X", [1]="ACAS Xa version 1", [2]="ACAS Xu version 1"}
T[558] = {kind="element", path="007.020.ACASVX.VAL", label="VAL Value", at=1, bits=4, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[557], field=473, unlabelled_field=474}
T[559] = {kind="group", path="007.020.ACASVX", label="ACASVX ACAS X version", at=0, bits=5, field=475, T[556], T[558]}
T[560] = {kind="element", path="007.020.POXPR.EP", label="EP Element populated", at=5, bits=1, is_gate=true, labels=T[15], field=476}
T[561] = {kind="element", path="007.020.POXPR.VAL", label="VAL Value", at=6, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=4}}, labels=T[15], field=477, unlabelled_field=478}
T[562] = {kind="group", path="007.020.POXPR", label="POXPR Transponder has phase overlay", at=5, bits=2, field=479, T[560], T[561]}
T[563] = {kind="group", path="007.020", label="Target report descriptor", at=0, bits=7, octets=1, T[559], T[562]}
T[564] = {kind="element", path="007.020.POACT.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=480}
T[565] = {kind="element", path="007.020.POACT.VAL", label="VAL Value", at=1, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[15], field=481, unlabelled_field=482}
T[566] = {kind="group", path="007.020.POACT", label="POACT Phase overlay active", at=0, bits=2, field=483, T[564], T[565]}
T[567] = {kind="element", path="007.020.DTFXPR.EP", label="EP Element populated", at=2, bits=1, is_gate=true, labels=T[15], field=484}
T[568] = {kind="element", path="007.020.DTFXPR.VAL", label="VAL Value", at=3, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=32}}, labels=T[15], field=485, unlabelled_field=486}
T[569] = {kind="group", path="007.020.DTFXPR", label="DTFXPR Transponder has basic dataflash", at=2, bits=2, field=487, T[567], T[568]}
T[570] = {kind="element", path="007.020.DTFACT.EP", label="EP Element populated", at=4, bits=1, is_gate=true, labels=T[15], field=488}
T[571] = {kind="element", path="007.020.DTFACT.VAL", label="VAL Value", at=5, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=8}}, labels=T[15], field=489, unlabelled_field=490}
T[572] = {kind="group", path="007.020.DTFACT", label="DTFACT Basic dataflash active", at=4, bits=2, field=491, T[570], T[571]}
T[573] = {kind="group", path="007.020", label="Target report descriptor", at=0, bits=7, octets=1, has_spare=true, T[566], T[569], T[572], {kind="spare", at=6, bits=1}}
T[574] = {kind="element", path="007.020.IRMXPR.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=492}
T[575] = {kind="element", path="007.020.IRMXPR.VAL", label="VAL Value", at=1, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[15], field=493, unlabelled_field=494}
T[576] = {kind="group", path="007.020.IRMXPR", label="IRMXPR Transponder has IRM", at=0, bits=2, field=495, T[574], T[575]}
T[577] = {kind="element", path="007.020.IRMACT.EP", label="EP Element populated", at=2, bits=1, is_gate=true, labels=T[15], field=496}
T[578] = {kind="element", path="007.020.IRMACT.VAL", label="VAL Value", at=3, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=32}}, labels=T[15], field=497, unlabelled_field=498}
T[579] = {kind="group", path="007.020.IRMACT", label="IRMACT IRM active", at=2, bits=2, field=499, T[577], T[578]}
T[580] = {kind="group", path="007.020", label="Target report descriptor", at=0, bits=7, octets=1, has_spare=true, T[576], T[579], {kind="spare", at=4, bits=3}}
T[581] = {kind="extended", path="007.020", label="I007/020 Target report descriptor", titled=true, unknown_octets=1, field=17, T[14], T[534], T[555], T[563], T[573], T[580]}
T[582] = {[0]="not defined, never used", [1]="multipath reply", [2]="sidelobe reply", [3]="split plot", [4]="second-time-around reply", [5]="angel", [6]="road vehicle", [7]="fixed PSR plot", [8]="slow PSR target", [9]="low-quality PSR plot", [10]="phantom SSR plot", [11]="Mode 3/A code doesn't match", [12]="altitude code abnormal for the track", [13]="in a clutter area", [14]="Doppler peak in the zero filter", [15]="transponder anomaly", [16]="duplicate or illegal Mode S address", [17]="Mode S error correction applied", [18]="altitude code undecodable", [19]="birds", [20]="flock of birds", [21]="Mode 1 was in the original reply", [22]="Mode 2 was in the original reply", [23]="possible wind turbine", [24]="helicopter", [25]="re-interrogation limit reached, surveillance", [26]="re-interrogation limit reached, BDS extraction", [27]="BDS overlay incoherent", [28]="possible BDS swap", [29]="track updated in the zenithal gap", [30]="Mode S track re-acquired", [31]="duplicate Mode 5 origin and PIN", [32]="wrong downlink format", [33]="Mode S transponder answers a Mode A/C-only all-call", [34]="transponder reports its SI capability wrongly", [35]="possible interrogator code conflict", [36]="interrogator code conflicts detectable, none now", [37]="duplicate Mode 5 PIN", [64]="ambiguous acknowledge: windows overlap", [65]="ambiguous acknowledge: same Mode S address", [66]="ambiguous acknowledge: same track number", [67]="reject: unable to process", [68]="reject: too many parallel requests", [69]="reject: duplicate request"}
T[583] = {kind="element", path="007.030", label="Warning and error conditions", at=0, bits=7, octets=1, labels=T[582], field=500}
T[584] = {kind="repetitive", path="007.030", label="I007/030 Warning and error conditions", titled=true, entry=T[583]}
T[585] = {["010"]=T[3], ["020"]=T[581], ["025"]=T[27], ["030"]=T[584], ["040"]=T[537], ["042"]=T[36], ["050"]=T[44], ["055"]=T[49], ["060"]=T[63], ["065"]=T[69], ["070"]=T[76], ["080"]=T[89], ["085"]=T[122], ["090"]=T[126], ["100"]=T[142], ["110"]=T[144], ["120"]=T[154], ["130"]=T[162], ["140"]=T[163], ["161"]=T[165], ["170"]=T[527], ["200"]=T[187], ["210"]=T[192], ["220"]=T[193], ["230"]=T[540], ["240"]=T[207], ["250"]=T[372], ["260"]=T[406], ["400"]=T[410], ["410"]=T[412], ["415"]=T[451], ["420"]=T[456], ["440"]=T[460], ["450"]=T[474], ["RE"]=T[517], ["SP"]=T[518]}
T[586] = {name="downlink", "010", "025", "410", "140", "400", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "450", "085", false, false, "SP", "RE"}
T[587] = {name="uplink", "010", "025", "410", "140", "400", "040", "220", "161", "042", "200", "415", "420", "440", false, false, false, false, false, false, "SP", "RE"}
T[588] = {"010", "025", "410"}
T[589] = {name="1.9", title="Directed interrogation messages", items=T[585], uap=T[588], selector={item="410", path="007.410", frn=3, uaps={[0]=T[586], [1]=T[586], [2]=T[586], [3]=T[586], [4]=T[586], [5]=T[587], [6]=T[587], [7]=T[587], [8]=T[587]}, known="0, 1, 2, 3, 4, 5, 6, 7, 8"}, len_error=0, mandatory={"010", "025", "140", "400", "410"}}
T[590] = {name="1.10", title="Directed interrogation messages", items=T[585], uap=T[588], selector={item="410", path="007.410", frn=3, uaps={[0]=T[586], [1]=T[586], [2]=T[586], [3]=T[586], [4]=T[586], [5]=T[587], [6]=T[587], [7]=T[587], [8]=T[587]}, known="0, 1, 2, 3, 4, 5, 6, 7, 8"}, len_error=0, mandatory={"010", "025", "140", "400", "410"}}
T[591] = {name="1.11", title="Directed interrogation messages", items=T[585], uap=T[588], selector={item="410", path="007.410", frn=3, uaps={[0]=T[586], [1]=T[586], [2]=T[586], [3]=T[586], [4]=T[586], [5]=T[587], [6]=T[587], [7]=T[587], [8]=T[587]}, known="0, 1, 2, 3, 4, 5, 6, 7, 8"}, len_error=0, mandatory={"010", "025", "140", "400", "410"}}
T[592] = {name="1.12", title="Directed interrogation messages", items=T[585], uap=T[588], selector={item="410", path="007.410", frn=3, uaps={[0]=T[586], [1]=T[586], [2]=T[586], [3]=T[586], [4]=T[586], [5]=T[587], [6]=T[587], [7]=T[587], [8]=T[587]}, known="0, 1, 2, 3, 4, 5, 6, 7, 8"}, len_error=0, mandatory={"010", "025", "140", "400", "410"}}
T[593] = {path="007", field=1, editions={T[545], T[592]}, names={"1.6", "1.7", "1.8", "1.9", "1.10", "1.11", "1.12"}, by_name={["1.6"]=T[523], ["1.7"]=T[532], ["1.8"]=T[545], ["1.9"]=T[589], ["1.10"]=T[590], ["1.11"]=T[591], ["1.12"]=T[592]}, refs={"1.4"}, default="1.12", default_ref="1.4", views={}, roles={["callsign"]={{{item="240", path="007.240"}}}, ["address"]={{{item="220", path="007.220"}}}, ["squawk"]={{{item="070", path="007.070.MODE3A"}}}, ["squawk_doubt"]={{{item="070", path="007.070.V"}, {item="070", path="007.070.G"}}}, ["track_number"]={{{item="161", path="007.161.TN"}}}, ["level"]={{{item="090", path="007.090.FL"}}}, ["level_doubt"]={{{item="090", path="007.090.V"}, {item="090", path="007.090.G"}}}, ["message_type"]={{{item="410", path="007.410"}}}, ["polar"]={{{item="040", path="007.040.RHO"}, {item="040", path="007.040.THETA"}}}, ["extended_polar"]={{{item="RE", path="007.RE.ERR"}, {item="040", path="007.040.THETA"}}}, ["geographic"]={{{item="RE", path="007.RE.M5N.POS.LAT"}, {item="RE", path="007.RE.M5N.POS.LON"}}, {{item="085", path="007.085.POS.LAT"}, {item="085", path="007.085.POS.LON"}}, {{item="RE", path="007.RE.MD5.POS.LAT"}, {item="RE", path="007.RE.MD5.POS.LON"}}}, ["cartesian"]={{{item="042", path="007.042.X"}, {item="042", path="007.042.Y"}}}, ["height"]={{{item="110", path="007.110.3DH"}}, {{item="RE", path="007.RE.M5N.GA.GA"}}, {{item="085", path="007.085.GA.GA"}}, {{item="RE", path="007.RE.MD5.GA.GA"}}}, ["sensor"]={{{item="010", path="007.010.SAC"}, {item="010", path="007.010.SIC"}}}, ["request"]={{{item="400", path="007.400.RN"}}}}, target_reports={[4]=true}, exchanges={kind={item="410", path="007.410"}, number={item="400", path="007.400.RN"}, source={{item="010", path="007.010.SAC"}, {item="010", path="007.010.SIC"}}, destination={{item="025", path="007.025.SAC"}, {item="025", path="007.025.SIC"}}, acknowledge=0, reject=1, completed=3, first_request=5, answer_seconds=2, completion_seconds=60}}
T[594] = {kind="element", path="021.010.SAC", label="SAC System area code", at=0, bits=8, field=502}
T[595] = {kind="element", path="021.010.SIC", label="SIC System identification code", at=8, bits=8, field=503}
T[596] = {kind="group", path="021.010", label="I021/010 Data source", at=0, bits=16, titled=true, octets=2, field=504, T[594], T[595]}
T[597] = {[1]="light, up to 7,000 kg", [3]="medium, 7,000 to 136,000 kg", [5]="heavy, from 136,000 kg", [6]="highly manoeuvrable and fast", [10]="rotorcraft", [11]="glider", [12]="lighter than air", [13]="unmanned aerial vehicle", [14]="space vehicle", [15]="ultralight, hang glider or paraglider", [16]="parachutist", [20]="surface emergency vehicle", [21]="surface service vehicle", [22]="fixed or tethered obstruction"}
T[598] = {kind="element", path="021.020", label="I021/020 Emitter category", at=0, bits=8, titled=true, octets=1, labels=T[597], field=505}
T[599] = {kind="element", path="021.030", label="I021/030 Time of day", at=0, bits=24, titled=true, octets=3, reading="clock", limits={{"<=", 86400.0}}, times=1.0, decimals=4, over=128.0, unit=" s", field=506}
T[600] = {kind="element", path="021.032", label="I021/032 Time of day accuracy", at=0, bits=8, titled=true, octets=1, times=1.0, decimals=3, over=256.0, unit=" s", field=507}
T[601] = {kind="element", path="021.040.DCR", label="DCR Differential correction", at=0, bits=1, labels=T[15], field=508}
T[602] = {[0]="not set", [1]="set"}
T[603] = {kind="element", path="021.040.GBS", label="GBS Ground bit", at=1, bits=1, labels=T[602], field=509}
T[604] = {kind="element", path="021.040.SIM", label="SIM Simulation", at=2, bits=1, labels=T[6], field=510}
T[605] = {kind="element", path="021.040.TST", label="TST Test target", at=3, bits=1, labels=T[15], field=511}
T[606] = {kind="element", path="021.040.RAB", label="RAB Report source", at=4, bits=1, labels=T[12], field=512}
T[607] = {[0]="can't be provided", [1]="can be provided"}
T[608] = {kind="element", path="021.040.SAA", label="SAA Selected altitude", at=5, bits=1, labels=T[607], field=513}
T[609] = {kind="element", path="021.040.SPI", label="SPI Special position identification", at=6, bits=1, labels=T[10], field=514}
T[610] = {[0]="not unique", [1]="24-bit ICAO", [2]="surface vehicle", [3]="anonymous"}
T[611] = {kind="element", path="021.040.ATP", label="ATP Address type", at=8, bits=3, labels=T[610], field=515}
T[612] = {[0]="unknown", [1]="25 ft", [2]="100 ft"}
T[613] = {kind="element", path="021.040.ARC", label="ARC Altitude resolution", at=11, bits=2, labels=T[612], field=516}
T[614] = {kind="group", path="021.040", label="I021/040 Target report descriptor", at=0, bits=16, titled=true, octets=2, has_spare=true, field=517, T[601], T[603], T[604], T[605], T[606], T[608], T[609], {kind="spare", at=7, bits=1}, T[611], T[613], {kind="spare", at=13, bits=3}}
T[615] = {kind="element", path="021.080", label="I021/080 Target address", at=0, bits=24, titled=true, octets=3, text="address", field=518}
T[616] = {[0]="unknown", [1]="not operational", [2]="operational", [3]="invalid"}
T[617] = {kind="element", path="021.090.AC", label="AC ACAS", at=0, bits=2, labels=T[616], field=519}
T[618] = {kind="element", path="021.090.MN", label="MN Multiple navigation aids", at=2, bits=2, labels=T[616], field=520}
T[619] = {[0]="unknown", [1]="yes", [2]="no", [3]="invalid"}
T[620] = {kind="element", path="021.090.DC", label="DC Differential correction", at=4, bits=2, labels=T[619], field=521}
T[621] = {kind="element", path="021.090.PA", label="PA Position quality, NUCp", at=12, bits=4, limits={{"<=", 9.0}}, times=1.0, decimals=0, over=1.0, unit="", field=522}
T[622] = {kind="group", path="021.090", label="I021/090 Figure of merit", at=0, bits=16, titled=true, octets=2, has_spare=true, field=523, T[617], T[618], T[620], {kind="spare", at=6, bits=6}, T[621]}
T[623] = {kind="element", path="021.095", label="I021/095 Velocity quality, NUCr", at=0, bits=8, titled=true, octets=1, field=524}
T[624] = {[0]="available", [1]="not available"}
T[625] = {kind="element", path="021.110.TIS.NAV", label="NAV Intent data", at=0, bits=1, labels=T[624], field=525}
T[626] = {[0]="valid", [1]="not valid"}
T[627] = {kind="element", path="021.110.TIS.NVB", label="NVB Validity", at=1, bits=1, labels=T[626], field=526}
T[628] = {kind="group", path="021.110.TIS", label="Intent status", at=0, bits=7, octets=1, has_spare=true, T[625], T[627], {kind="spare", at=2, bits=5}}
T[629] = {kind="extended", path="021.110.TIS", label="TIS Intent status", titled=true, unknown_octets=1, field=527, T[628]}
T[630] = {kind="element", path="021.110.TID.TCA", label="TCA Point number", at=0, bits=1, labels=T[624], field=528}
T[631] = {[0]="compliant", [1]="not compliant"}
T[632] = {kind="element", path="021.110.TID.NC", label="NC Compliance", at=1, bits=1, caveats={{words="not available", {item="110", path="021.110.TIS.NAV", code=1}}, {words="not valid", {item="110", path="021.110.TIS.NVB", code=1}}}, labels=T[631], field=529, unlabelled_field=530, looks_outside=true}
T[633] = {kind="element", path="021.110.TID.TCPN", label="TCPN Point number", at=2, bits=6, caveats={{words="not available", {item="110", path="021.110.TIS.NAV", code=1}}, {words="not valid", {item="110", path="021.110.TIS.NVB", code=1}}, {words="not populated", {at=0, bits=1, code=1}}}, field=531, looks_outside=true}
T[634] = {kind="element", path="021.110.TID.ALT", label="ALT Altitude", at=8, bits=16, caveats={{words="not available", {item="110", path="021.110.TIS.NAV", code=1}}, {words="not valid", {item="110", path="021.110.TIS.NVB", code=1}}}, signed=true, limits={{">=", -1500.0}, {"<=", 150000.0}}, times=10.0, decimals=0, over=1.0, unit=" ft", field=532, looks_outside=true}
T[635] = {kind="element", path="021.110.TID.LAT", label="LAT Latitude", at=24, bits=24, caveats={{words="not available", {item="110", path="021.110.TIS.NAV", code=1}}, {words="not valid", {item="110", path="021.110.TIS.NVB", code=1}}}, signed=true, limits={{">=", -90.0}, {"<=", 90.0}}, times=45.0, decimals=5, over=2097152.0, unit="\194\176", field=533, looks_outside=true}
T[636] = {kind="element", path="021.110.TID.LON", label="LON Longitude", at=48, bits=24, caveats={{words="not available", {item="110", path="021.110.TIS.NAV", code=1}}, {words="not valid", {item="110", path="021.110.TIS.NVB", code=1}}}, signed=true, times=45.0, decimals=5, over=2097152.0, unit="\194\176", field=534, looks_outside=true}
T[637] = {[0]="unknown", [1]="fly-by waypoint", [2]="fly-over waypoint", [3]="hold pattern", [4]="procedure hold", [5]="procedure turn", [6]="RF leg", [7]="top of climb", [8]="top of descent", [9]="start of level", [10]="cross-over altitude", [11]="transition altitude"}
T[638] = {kind="element", path="021.110.TID.PT", label="PT Point type", at=72, bits=4, caveats={{words="not available", {item="110", path="021.110.TIS.NAV", code=1}}, {words="not valid", {item="110", path="021.110.TIS.NVB", code=1}}}, labels=T[637], field=535, unlabelled_field=536, looks_outside=true}
T[639] = {[0]="not applicable", [1]="right", [2]="left", [3]="none"}
T[640] = {kind="element", path="021.110.TID.TD", label="TD Turn", at=76, bits=2, caveats={{words="not available", {item="110", path="021.110.TIS.NAV", code=1}}, {words="not valid", {item="110", path="021.110.TIS.NVB", code=1}}}, labels=T[639], field=537, unlabelled_field=538, looks_outside=true}
T[641] = {kind="element", path="021.110.TID.TRA", label="TRA Turn radius", at=78, bits=1, is_gate=true, labels=T[232], field=539}
T[642] = {kind="element", path="021.110.TID.TOA", label="TOA Time over point", at=79, bits=1, labels=T[624], field=540}
T[643] = {kind="element", path="021.110.TID.TOV", label="TOV Time over point", at=80, bits=24, caveats={{words="not available", {item="110", path="021.110.TIS.NAV", code=1}}, {words="not valid", {item="110", path="021.110.TIS.NVB", code=1}}, {words="not available", {at=79, bits=1, code=1}}}, reading="clock", times=1.0, decimals=0, over=1.0, unit=" s", field=541, looks_outside=true}
T[644] = {kind="element", path="021.110.TID.TTR", label="TTR Turn radius", at=104, bits=16, caveats={{words="not populated", gate_octet=9, gate_mask=2}, {words="not available", {item="110", path="021.110.TIS.NAV", code=1}}, {words="not valid", {item="110", path="021.110.TIS.NVB", code=1}}}, times=1.0, decimals=2, over=100.0, unit=" NM", field=542, looks_outside=true}
T[645] = {kind="group", path="021.110.TID", label="Trajectory change points", at=0, bits=120, octets=15, looks_outside=true, T[630], T[632], T[633], T[634], T[635], T[636], T[638], T[640], T[641], T[642], T[643], T[644]}
T[646] = {kind="repetitive", path="021.110.TID", label="TID Trajectory change points", titled=true, entry=T[645], count_octets=1, field=543, looks_outside=true}
T[647] = {kind="compound", path="021.110", label="I021/110 Trajectory intent", titled=true, field=544, looks_outside=true, T[629], T[646]}
T[648] = {kind="element", path="021.130.LAT", label="LAT Latitude", at=0, bits=24, signed=true, limits={{">=", -90.0}, {"<=", 90.0}}, times=45.0, decimals=5, over=2097152.0, unit="\194\176", field=545}
T[649] = {kind="element", path="021.130.LON", label="LON Longitude", at=24, bits=24, signed=true, times=45.0, decimals=5, over=2097152.0, unit="\194\176", field=546}
T[650] = {kind="group", path="021.130", label="I021/130 Position", at=0, bits=48, titled=true, octets=6, field=547, T[648], T[649]}
T[651] = {kind="element", path="021.140", label="I021/140 Geometric altitude", at=0, bits=16, titled=true, octets=2, signed=true, limits={{">=", -1500.0}, {"<=", 150000.0}}, times=25.0, decimals=2, over=4.0, unit=" ft", field=548}
T[652] = {kind="element", path="021.145", label="I021/145 Flight level", at=0, bits=16, titled=true, octets=2, signed=true, limits={{">=", -15.0}, {"<=", 1500.0}}, times=1.0, decimals=2, over=4.0, unit=" FL", field=549}
T[653] = {kind="element", path="021.146.SAS", label="SAS Source given", at=0, bits=1, labels=T[15], field=550}
T[654] = {kind="element", path="021.146.SRC", label="SRC Source", at=1, bits=2, caveats={{words="not populated", {at=0, bits=1, code=0}}}, labels=T[315], field=551, unlabelled_field=552}
T[655] = {kind="element", path="021.146.ALT", label="ALT Altitude", at=3, bits=13, signed=true, limits={{">=", -1300.0}, {"<=", 100000.0}}, times=25.0, decimals=0, over=1.0, unit=" ft", field=553}
T[656] = {kind="group", path="021.146", label="I021/146 Intermediate state selected altitude", at=0, bits=16, titled=true, octets=2, field=554, T[653], T[654], T[655]}
T[657] = {kind="element", path="021.148.MV", label="MV Managed vertical mode", at=0, bits=1, labels=T[310], field=555}
T[658] = {kind="element", path="021.148.AH", label="AH Altitude hold", at=1, bits=1, labels=T[310], field=556}
T[659] = {kind="element", path="021.148.AM", label="AM Approach mode", at=2, bits=1, labels=T[310], field=557}
T[660] = {kind="element", path="021.148.ALT", label="ALT Altitude", at=3, bits=13, signed=true, limits={{">=", -1300.0}, {"<=", 100000.0}}, times=25.0, decimals=0, over=1.0, unit=" ft", field=558}
T[661] = {kind="group", path="021.148", label="I021/148 Final state selected altitude", at=0, bits=16, titled=true, octets=2, field=559, T[657], T[658], T[659], T[660]}
T[662] = {[0]="IAS", [1]="Mach"}
T[663] = {kind="element", path="021.150.IM", label="IM Kind", at=0, bits=1, labels=T[662], field=560}
T[664] = {kind="element", path="021.150.AS", label="AS Air speed", at=1, bits=15, reading="knots", times=1.0, decimals=5, over=16384.0, unit=" NM/s", field=561}
T[665] = {kind="element", path="021.150.AS", label="AS Air speed", at=1, bits=15, times=1.0, decimals=3, over=1000.0, unit=" Mach", field=562}
T[666] = {kind="element", path="021.150.AS", label="AS Air speed", at=1, bits=15, field=563}
T[667] = {kind="case", path="021.150.AS", label="AS Air speed", at=1, bits=15, selectors={{item="150", path="021.150.IM"}}, branches={["0"]=T[664], ["1"]=T[665]}, default=T[666], looks_outside=true}
T[668] = {kind="group", path="021.150", label="I021/150 Air speed", at=0, bits=16, titled=true, octets=2, field=564, looks_outside=true, T[663], T[667]}
T[669] = {kind="element", path="021.151", label="I021/151 True airspeed", at=0, bits=16, titled=true, octets=2, times=1.0, decimals=0, over=1.0, unit=" kt", field=565}
T[670] = {kind="element", path="021.152", label="I021/152 Magnetic heading", at=0, bits=16, titled=true, octets=2, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=566}
T[671] = {kind="element", path="021.155", label="I021/155 Barometric vertical rate", at=0, bits=16, titled=true, octets=2, signed=true, times=25.0, decimals=2, over=4.0, unit=" ft/min", field=567}
T[672] = {kind="element", path="021.157", label="I021/157 Geometric vertical rate", at=0, bits=16, titled=true, octets=2, signed=true, times=25.0, decimals=2, over=4.0, unit=" ft/min", field=568}
T[673] = {kind="element", path="021.160.GS", label="GS Ground speed", at=0, bits=16, reading="knots", signed=true, times=1.0, decimals=5, over=16384.0, unit=" NM/s", field=569}
T[674] = {kind="element", path="021.160.TA", label="TA Track angle", at=16, bits=16, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=570}
T[675] = {kind="group", path="021.160", label="I021/160 Ground vector", at=0, bits=32, titled=true, octets=4, field=571, T[673], T[674]}
T[676] = {[0]="not available", [1]="left", [2]="right", [3]="straight"}
T[677] = {kind="element", path="021.165.TI", label="TI Turn", at=0, bits=2, labels=T[676], field=572}
T[678] = {kind="group", path="021.165", label="Rate of turn", at=0, bits=7, octets=1, has_spare=true, T[677], {kind="spare", at=2, bits=5}}
T[679] = {kind="element", path="021.165.ROT", label="ROT Rate of turn", at=0, bits=7, caveats={{words="or more", first=60, last=60, is_bound=true}, {words="or less", first=68, last=68, is_bound=true}}, signed=true, limits={{"<=", 15.0}}, times=1.0, decimals=2, over=4.0, unit="\194\176/s", field=573}
T[680] = {kind="group", path="021.165", label="Rate of turn", at=0, bits=7, octets=1, T[679]}
T[681] = {kind="extended", path="021.165", label="I021/165 Rate of turn", titled=true, unknown_octets=1, field=574, T[678], T[680]}
T[682] = {kind="element", path="021.170", label="I021/170 Target identification", at=0, bits=48, titled=true, octets=6, text="icao", field=575}
T[683] = {[0]="no emergency, or not reported", [1]="general emergency", [2]="medical emergency", [3]="minimum fuel", [4]="no communications", [5]="unlawful interference"}
T[684] = {kind="element", path="021.200", label="I021/200 Target status", at=0, bits=8, titled=true, octets=1, labels=T[683], field=576}
T[685] = {[0]="unknown", [1]="fitted"}
T[686] = {kind="element", path="021.210.DTI", label="DTI Cockpit traffic display", at=3, bits=1, labels=T[685], field=577}
T[687] = {[0]="not used", [1]="used"}
T[688] = {kind="element", path="021.210.MDS", label="MDS Mode S extended squitter", at=4, bits=1, labels=T[687], field=578}
T[689] = {kind="element", path="021.210.UAT", label="UAT", at=5, bits=1, labels=T[687], field=579}
T[690] = {kind="element", path="021.210.VDL", label="VDL VDL Mode 4", at=6, bits=1, labels=T[687], field=580}
T[691] = {kind="element", path="021.210.OTR", label="OTR Other technology", at=7, bits=1, labels=T[687], field=581}
T[692] = {kind="group", path="021.210", label="I021/210 Link technology", at=0, bits=8, titled=true, octets=1, has_spare=true, field=582, {kind="spare", at=0, bits=3}, T[686], T[688], T[689], T[690], T[691]}
T[693] = {kind="element", path="021.220.WS", label="WS Wind speed", at=0, bits=16, titled=true, octets=2, limits={{"<=", 300.0}}, times=1.0, decimals=0, over=1.0, unit=" kt", field=583}
T[694] = {kind="element", path="021.220.WD", label="WD Wind direction", at=0, bits=16, titled=true, octets=2, limits={{">=", 1.0}, {"<=", 360.0}}, times=1.0, decimals=0, over=1.0, unit="\194\176", field=584}
T[695] = {kind="element", path="021.220.TMP", label="TMP Temperature", at=0, bits=16, titled=true, octets=2, signed=true, limits={{">=", -100.0}, {"<=", 100.0}}, times=1.0, decimals=2, over=4.0, unit="\194\176C", field=585}
T[696] = {kind="element", path="021.220.TRB", label="TRB Turbulence", at=0, bits=8, titled=true, octets=1, limits={{"<=", 15.0}}, field=586}
T[697] = {kind="compound", path="021.220", label="I021/220 Weather", titled=true, field=587, T[693], T[694], T[695], T[696]}
T[698] = {kind="element", path="021.230", label="I021/230 Roll angle", at=0, bits=16, titled=true, octets=2, signed=true, limits={{">=", -180.0}, {"<=", 180.0}}, times=1.0, decimals=2, over=100.0, unit="\194\176", field=588}
T[699] = {kind="explicit", path="021.RE", label="I021/RE Reserved expansion field", titled=true, field=589, is_expansion=true}
T[700] = {label=T[699].label, by_ref={["1.1"]=T[699], ["1.3"]=T[699], ["1.4"]=T[699], ["1.5"]=T[699]}}
T[701] = {kind="explicit", path="021.SP", label="I021/SP Special purpose field", titled=true, field=590, is_expansion=true, holds_octets=true}
T[702] = {["010"]=T[596], ["020"]=T[598], ["030"]=T[599], ["032"]=T[600], ["040"]=T[614], ["080"]=T[615], ["090"]=T[622], ["095"]=T[623], ["110"]=T[647], ["130"]=T[650], ["140"]=T[651], ["145"]=T[652], ["146"]=T[656], ["148"]=T[661], ["150"]=T[668], ["151"]=T[669], ["152"]=T[670], ["155"]=T[671], ["157"]=T[672], ["160"]=T[675], ["165"]=T[681], ["170"]=T[682], ["200"]=T[684], ["210"]=T[692], ["220"]=T[697], ["230"]=T[698], ["RE"]=T[700], ["SP"]=T[701]}
T[703] = {"010", "040", "030", "130", "080", "140", "090", "210", "230", "145", "150", "151", "152", "155", "157", "160", "165", "170", "095", "032", "200", "020", "220", "146", "148", "110", false, false, false, false, false, false, false, "RE", "SP"}
T[704] = {name="0.23", title="ADS-B target reports", items=T[702], uap=T[703], len_error=0, mandatory={"010", "030", "040", "080", "210"}}
T[705] = {kind="element", path="021.130.LAT", label="LAT Latitude", at=0, bits=32, signed=true, limits={{">=", -90.0}, {"<=", 90.0}}, times=45.0, decimals=6, over=8388608.0, unit="\194\176", field=545}
T[706] = {kind="element", path="021.130.LON", label="LON Longitude", at=32, bits=32, signed=true, limits={{">=", -180.0}, {"<", 180.0}}, times=45.0, decimals=6, over=8388608.0, unit="\194\176", field=546}
T[707] = {kind="group", path="021.130", label="I021/130 Position", at=0, bits=64, titled=true, octets=8, field=547, T[705], T[706]}
T[708] = {["010"]=T[596], ["020"]=T[598], ["030"]=T[599], ["032"]=T[600], ["040"]=T[614], ["080"]=T[615], ["090"]=T[622], ["095"]=T[623], ["110"]=T[647], ["130"]=T[707], ["140"]=T[651], ["145"]=T[652], ["146"]=T[656], ["148"]=T[661], ["150"]=T[668], ["151"]=T[669], ["152"]=T[670], ["155"]=T[671], ["157"]=T[672], ["160"]=T[675], ["165"]=T[681], ["170"]=T[682], ["200"]=T[684], ["210"]=T[692], ["220"]=T[697], ["230"]=T[698], ["RE"]=T[700], ["SP"]=T[701]}
T[709] = {"010", "040", "030", "130", "080", "140", "090", "210", "230", "145", "150", "151", "152", "155", "157", "160", "165", "170", "095", "032", "200", "020", "220", "146", "148", "110", false, false, false, false, false, false, false, "RE", "SP"}
T[710] = {name="0.24", title="ADS-B target reports", items=T[708], uap=T[709], len_error=0, mandatory={"010", "030", "040", "080", "210"}}
T[711] = {name="0.25", title="ADS-B target reports", items=T[708], uap=T[709], len_error=0, mandatory={"010", "030", "040", "080", "210"}}
T[712] = {kind="element", path="021.070.V", label="V Validation", at=0, bits=1, labels=T[37], field=591}
T[713] = {kind="element", path="021.070.G", label="G Garbling", at=1, bits=1, labels=T[39], field=592}
T[714] = {[0]="from the last update", [1]="not extracted in the last update"}
T[715] = {kind="element", path="021.070.L", label="L Origin", at=2, bits=1, labels=T[714], field=593}
T[716] = {kind="element", path="021.070.MODE3A", label="MODE3A Mode 3/A code", at=4, bits=12, text="octal", field=594}
T[717] = {kind="group", path="021.070", label="I021/070 Mode 3/A code", at=0, bits=16, titled=true, octets=2, has_spare=true, field=595, T[712], T[713], T[715], {kind="spare", at=3, bits=1}, T[716]}
T[718] = {kind="element", path="021.131", label="I021/131 Amplitude", at=0, bits=8, titled=true, octets=1, field=596}
T[719] = {["010"]=T[596], ["020"]=T[598], ["030"]=T[599], ["032"]=T[600], ["040"]=T[614], ["080"]=T[615], ["090"]=T[622], ["095"]=T[623], ["110"]=T[647], ["130"]=T[707], ["140"]=T[651], ["145"]=T[652], ["146"]=T[656], ["148"]=T[661], ["150"]=T[668], ["151"]=T[669], ["152"]=T[670], ["155"]=T[671], ["157"]=T[672], ["160"]=T[675], ["165"]=T[681], ["170"]=T[682], ["200"]=T[684], ["210"]=T[692], ["220"]=T[697], ["230"]=T[698], ["RE"]=T[700], ["SP"]=T[701], ["070"]=T[717], ["131"]=T[718]}
T[720] = {"010", "040", "030", "130", "080", "140", "090", "210", "230", "145", "150", "151", "152", "155", "157", "160", "165", "170", "095", "032", "200", "020", "220", "146", "148", "110", "070", "131", false, false, false, false, false, "RE", "SP"}
T[721] = {name="0.26", title="ADS-B target reports", items=T[719], uap=T[720], len_error=0, mandatory={"010", "030", "040", "080", "210"}}
T[722] = {kind="element", path="021.008.RA", label="RA Resolution advisory", at=0, bits=1, labels=T[310], field=597}
T[723] = {[0]="none", [1]="TC+0 only", [2]="multiple"}
T[724] = {kind="element", path="021.008.TC", label="TC Trajectory change report capability", at=1, bits=2, labels=T[723], field=598}
T[725] = {kind="element", path="021.008.TS", label="TS Target state report capability", at=3, bits=1, labels=T[15], field=599}
T[726] = {kind="element", path="021.008.ARV", label="ARV Air-referenced velocity report capability", at=4, bits=1, labels=T[15], field=600}
T[727] = {[0]="not operational", [1]="operational"}
T[728] = {kind="element", path="021.008.CDTIA", label="CDTIA Airborne traffic display", at=5, bits=1, labels=T[727], field=601}
T[729] = {[0]="operational", [1]="not operational"}
T[730] = {kind="element", path="021.008.NOTTCAS", label="NOTTCAS TCAS", at=6, bits=1, labels=T[729], field=602}
T[731] = {[0]="diversity", [1]="single"}
T[732] = {kind="element", path="021.008.SA", label="SA Antenna", at=7, bits=1, caveats={{words="spare in this edition"}}, labels=T[731], field=603, unlabelled_field=604}
T[733] = {kind="group", path="021.008", label="I021/008 Operational status", at=0, bits=8, titled=true, octets=1, field=605, T[722], T[724], T[725], T[726], T[728], T[730], T[732]}
T[734] = {kind="element", path="021.015", label="I021/015 Service identification", at=0, bits=8, titled=true, octets=1, field=606}
T[735] = {kind="element", path="021.016", label="I021/016 Report period", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}, {words="data driven", first=0, last=0}}, times=1.0, decimals=1, over=2.0, unit=" s", field=607}
T[736] = {[0]="no information", [1]="light, up to 15,500 lb", [2]="small, 15,500 to 75,000 lb", [3]="medium, 75,000 to 300,000 lb", [4]="large, high vortex", [5]="heavy, from 300,000 lb", [6]="highly manoeuvrable and fast", [10]="rotorcraft", [11]="glider", [12]="lighter than air", [13]="unmanned aerial vehicle", [14]="space vehicle", [15]="ultralight, hang glider or paraglider", [16]="parachutist", [20]="surface emergency vehicle", [21]="surface service vehicle", [22]="fixed or tethered obstruction", [23]="cluster obstacle", [24]="line obstacle"}
T[737] = {kind="element", path="021.020", label="I021/020 Emitter category", at=0, bits=8, titled=true, octets=1, labels=T[736], field=608}
T[738] = {[0]="24-bit ICAO", [1]="duplicate", [2]="surface vehicle", [3]="anonymous"}
T[739] = {kind="element", path="021.040.ATP", label="ATP Address type", at=0, bits=3, labels=T[738], field=609}
T[740] = {[0]="25 ft", [1]="100 ft", [2]="unknown", [3]="invalid"}
T[741] = {kind="element", path="021.040.ARC", label="ARC Altitude resolution", at=3, bits=2, labels=T[740], field=610}
T[742] = {[0]="default", [1]="passed, CPR validation pending"}
T[743] = {kind="element", path="021.040.RC", label="RC Range check", at=5, bits=1, labels=T[742], field=611}
T[744] = {kind="element", path="021.040.RAB", label="RAB Report source", at=6, bits=1, labels=T[12], field=512}
T[745] = {kind="group", path="021.040", label="Target report descriptor", at=0, bits=7, octets=1, T[739], T[741], T[743], T[744]}
T[746] = {kind="element", path="021.040.DCR", label="DCR Differential correction", at=0, bits=1, labels=T[15], field=508}
T[747] = {kind="element", path="021.040.GBS", label="GBS Ground bit", at=1, bits=1, labels=T[602], field=509}
T[748] = {kind="element", path="021.040.SIM", label="SIM Simulation", at=2, bits=1, labels=T[6], field=510}
T[749] = {kind="element", path="021.040.TST", label="TST Test target", at=3, bits=1, labels=T[15], field=511}
T[750] = {[0]="can be provided", [1]="can't be provided"}
T[751] = {kind="element", path="021.040.SAA", label="SAA Selected altitude", at=4, bits=1, labels=T[750], field=612}
T[752] = {[0]="valid", [1]="suspect", [2]="no information"}
T[753] = {kind="element", path="021.040.CL", label="CL Confidence", at=5, bits=2, labels=T[752], field=613}
T[754] = {kind="group", path="021.040", label="Target report descriptor", at=0, bits=7, octets=1, T[746], T[747], T[748], T[749], T[751], T[753]}
T[755] = {[0]="default", [1]="failed"}
T[756] = {kind="element", path="021.040.IPC", label="IPC Independent position check", at=2, bits=1, caveats={{words="spare in this edition"}}, labels=T[755], field=614, unlabelled_field=615}
T[757] = {kind="element", path="021.040.NOGO", label="NOGO Ground station's no-go bit", at=3, bits=1, labels=T[602], field=616}
T[758] = {[0]="correct", [1]="failed"}
T[759] = {kind="element", path="021.040.CPR", label="CPR CPR validation", at=4, bits=1, labels=T[758], field=617}
T[760] = {kind="element", path="021.040.LDPJ", label="LDPJ Position jump in local decoding", at=5, bits=1, labels=T[15], field=618}
T[761] = {kind="element", path="021.040.RCF", label="RCF Range check", at=6, bits=1, labels=T[755], field=619}
T[762] = {kind="group", path="021.040", label="Target report descriptor", at=0, bits=7, octets=1, has_spare=true, {kind="spare", at=0, bits=2}, T[756], T[757], T[759], T[760], T[761]}
T[763] = {kind="extended", path="021.040", label="I021/040 Target report descriptor", titled=true, unknown_octets=1, field=517, T[745], T[754], T[762]}
T[764] = {kind="group", path="021.070", label="I021/070 Mode 3/A code", at=0, bits=16, titled=true, octets=2, has_spare=true, field=595, {kind="spare", at=0, bits=4}, T[716]}
T[765] = {kind="element", path="021.071", label="I021/071 Time of applicability, position", at=0, bits=24, titled=true, octets=3, reading="clock", limits={{"<=", 86400.0}}, times=1.0, decimals=4, over=128.0, unit=" s", field=620}
T[766] = {kind="element", path="021.072", label="I021/072 Time of applicability, velocity", at=0, bits=24, titled=true, octets=3, reading="clock", limits={{"<=", 86400.0}}, times=1.0, decimals=4, over=128.0, unit=" s", field=621}
T[767] = {kind="element", path="021.073", label="I021/073 Time of reception, position", at=0, bits=24, titled=true, octets=3, reading="clock", limits={{"<=", 86400.0}}, times=1.0, decimals=4, over=128.0, unit=" s", field=622}
T[768] = {[0]="as in I021/073", [1]="as in I021/073, plus 1", [2]="as in I021/073, minus 1"}
T[769] = {kind="element", path="021.074.FSI", label="FSI Whole seconds", at=0, bits=2, labels=T[768], field=623}
T[770] = {kind="element", path="021.074.TOMRP", label="TOMRP Fraction of the second", at=2, bits=30, times=1.0, decimals=10, over=1073741824.0, unit=" s", field=624}
T[771] = {kind="group", path="021.074", label="I021/074 Precise reception time, position", at=0, bits=32, titled=true, octets=4, field=625, T[769], T[770]}
T[772] = {kind="element", path="021.075", label="I021/075 Time of reception, velocity", at=0, bits=24, titled=true, octets=3, reading="clock", limits={{"<=", 86400.0}}, times=1.0, decimals=4, over=128.0, unit=" s", field=626}
T[773] = {[0]="as in I021/075", [1]="as in I021/075, plus 1", [2]="as in I021/075, minus 1"}
T[774] = {kind="element", path="021.076.FSI", label="FSI Whole seconds", at=0, bits=2, labels=T[773], field=627}
T[775] = {kind="element", path="021.076.TOMRP", label="TOMRP Fraction of the second", at=2, bits=30, times=1.0, decimals=10, over=1073741824.0, unit=" s", field=628}
T[776] = {kind="group", path="021.076", label="I021/076 Precise reception time, velocity", at=0, bits=32, titled=true, octets=4, field=629, T[774], T[775]}
T[777] = {kind="element", path="021.077", label="I021/077 Time of transmission", at=0, bits=24, titled=true, octets=3, reading="clock", limits={{"<=", 86400.0}}, times=1.0, decimals=4, over=128.0, unit=" s", field=630}
T[778] = {kind="element", path="021.090.NUCRNACV", label="NUCRNACV Velocity quality, NUCr or NACv", at=0, bits=3, field=631}
T[779] = {kind="element", path="021.090.NUCPNIC", label="NUCPNIC Position quality, NUCp or NIC", at=3, bits=4, field=632}
T[780] = {kind="group", path="021.090", label="Quality indicators", at=0, bits=7, octets=1, T[778], T[779]}
T[781] = {kind="element", path="021.090.NICBARO", label="NICBARO Barometric altitude integrity", at=0, bits=1, field=633}
T[782] = {kind="element", path="021.090.SIL", label="SIL Source integrity level", at=1, bits=2, field=634}
T[783] = {[0]="unknown, or 10 NM or more", [1]="under 10 NM", [2]="under 4 NM", [3]="under 2 NM", [4]="under 1 NM", [5]="under 0.5 NM", [6]="under 0.3 NM", [7]="under 0.1 NM", [8]="under 0.05 NM", [9]="under 30 m", [10]="under 10 m", [11]="under 3 m"}
T[784] = {kind="element", path="021.090.NACP", label="NACP Position accuracy category", at=3, bits=4, labels=T[783], field=635}
T[785] = {kind="group", path="021.090", label="Quality indicators", at=0, bits=7, octets=1, T[781], T[782], T[784]}
T[786] = {kind="extended", path="021.090", label="I021/090 Quality indicators", titled=true, unknown_octets=1, field=636, T[780], T[785]}
T[787] = {kind="element", path="021.131.LAT", label="LAT Latitude", at=0, bits=32, signed=true, limits={{">=", -90.0}, {"<=", 90.0}}, times=45.0, decimals=7, over=268435456.0, unit="\194\176", field=637}
T[788] = {kind="element", path="021.131.LON", label="LON Longitude", at=32, bits=32, signed=true, limits={{">=", -180.0}, {"<", 180.0}}, times=45.0, decimals=7, over=268435456.0, unit="\194\176", field=638}
T[789] = {kind="group", path="021.131", label="I021/131 Position, high resolution", at=0, bits=64, titled=true, octets=8, field=639, placeholder=-1, T[787], T[788]}
T[790] = {kind="element", path="021.132", label="I021/132 Amplitude", at=0, bits=8, titled=true, octets=1, signed=true, times=1.0, decimals=0, over=1.0, unit=" dBm", field=640}
T[791] = {kind="element", path="021.140", label="I021/140 Geometric height", at=0, bits=16, titled=true, octets=2, caveats={{words="greater than the maximum", first=32767, last=32767}}, signed=true, limits={{">=", -1500.0}, {"<=", 150000.0}}, times=25.0, decimals=2, over=4.0, unit=" ft", field=641}
T[792] = {kind="element", path="021.146.S", label="S Source", at=1, bits=2, caveats={{words="not populated", {at=0, bits=1, code=0}}}, labels=T[315], field=642, unlabelled_field=643}
T[793] = {kind="group", path="021.146", label="I021/146 Selected altitude", at=0, bits=16, titled=true, octets=2, field=644, T[653], T[792], T[655]}
T[794] = {[0]="not active or unknown", [1]="active"}
T[795] = {kind="element", path="021.148.MV", label="MV Managed vertical mode", at=0, bits=1, labels=T[794], field=645}
T[796] = {kind="element", path="021.148.AH", label="AH Altitude hold", at=1, bits=1, labels=T[794], field=646}
T[797] = {kind="element", path="021.148.AM", label="AM Approach mode", at=2, bits=1, labels=T[794], field=647}
T[798] = {kind="group", path="021.148", label="I021/148 Final state selected altitude", at=0, bits=16, titled=true, octets=2, field=559, T[795], T[796], T[797], T[660]}
T[799] = {[0]="within", [1]="exceeded"}
T[800] = {kind="element", path="021.151.RE", label="RE Range", at=0, bits=1, labels=T[799], field=648}
T[801] = {kind="element", path="021.151.TAS", label="TAS True airspeed", at=1, bits=15, caveats={{words="or more", is_bound=true, {at=0, bits=1, code=1}}}, times=1.0, decimals=0, over=1.0, unit=" kt", field=649}
T[802] = {kind="group", path="021.151", label="I021/151 True airspeed", at=0, bits=16, titled=true, octets=2, field=650, placeholder=-math.huge, T[800], T[801]}
T[803] = {kind="element", path="021.155.RE", label="RE Range", at=0, bits=1, labels=T[799], field=651}
T[804] = {kind="element", path="021.155.BVR", label="BVR Rate", at=1, bits=15, caveats={{words="or less", first=16384, last=32767, is_bound=true, {at=0, bits=1, code=1}}, {words="or more", is_bound=true, {at=0, bits=1, code=1}}}, signed=true, times=25.0, decimals=2, over=4.0, unit=" ft/min", field=652}
T[805] = {kind="group", path="021.155", label="I021/155 Barometric vertical rate", at=0, bits=16, titled=true, octets=2, field=653, placeholder=-math.huge, T[803], T[804]}
T[806] = {kind="element", path="021.157.RE", label="RE Range", at=0, bits=1, labels=T[799], field=654}
T[807] = {kind="element", path="021.157.GVR", label="GVR Rate", at=1, bits=15, caveats={{words="or less", first=16384, last=32767, is_bound=true, {at=0, bits=1, code=1}}, {words="or more", is_bound=true, {at=0, bits=1, code=1}}}, signed=true, times=25.0, decimals=2, over=4.0, unit=" ft/min", field=655}
T[808] = {kind="group", path="021.157", label="I021/157 Geometric vertical rate", at=0, bits=16, titled=true, octets=2, field=656, placeholder=-math.huge, T[806], T[807]}
T[809] = {kind="element", path="021.160.RE", label="RE Range", at=0, bits=1, labels=T[799], field=657}
T[810] = {kind="element", path="021.160.GS", label="GS Ground speed", at=1, bits=15, caveats={{words="or more", is_bound=true, {at=0, bits=1, code=1}}}, reading="knots", times=1.0, decimals=5, over=16384.0, unit=" NM/s", field=569}
T[811] = {kind="group", path="021.160", label="I021/160 Airborne ground vector", at=0, bits=32, titled=true, octets=4, field=658, T[809], T[810], T[674]}
T[812] = {kind="element", path="021.161.TRNUM", label="TRNUM Track number", at=4, bits=12, field=659}
T[813] = {kind="group", path="021.161", label="I021/161 Track number", at=0, bits=16, titled=true, octets=2, has_spare=true, field=660, {kind="spare", at=0, bits=4}, T[812]}
T[814] = {kind="element", path="021.165.TAR", label="TAR Rate", at=6, bits=10, caveats={{words="or more", first=511, last=511, is_bound=true}, {words="or less", first=512, last=512, is_bound=true}}, signed=true, times=1.0, decimals=2, over=32.0, unit="\194\176/s", field=661}
T[815] = {kind="group", path="021.165", label="I021/165 Track angle rate", at=0, bits=16, titled=true, octets=2, has_spare=true, field=662, {kind="spare", at=0, bits=6}, T[814]}
T[816] = {kind="element", path="021.200.ICF", label="ICF Intent change", at=0, bits=1, caveats={{words="spare in this edition"}}, labels=T[15], field=663, unlabelled_field=664}
T[817] = {[0]="engaged", [1]="not engaged"}
T[818] = {kind="element", path="021.200.LNAV", label="LNAV Lateral navigation", at=1, bits=1, caveats={{words="spare in this edition"}}, labels=T[817], field=665, unlabelled_field=666}
T[819] = {[0]="no emergency, or not reported", [1]="general emergency", [2]="medical emergency", [3]="minimum fuel", [4]="no communications", [5]="unlawful interference", [6]="downed aircraft"}
T[820] = {kind="element", path="021.200.PS", label="PS Priority status", at=3, bits=3, labels=T[819], field=667}
T[821] = {[0]="no condition", [1]="permanent alert", [2]="temporary alert", [3]="SPI"}
T[822] = {kind="element", path="021.200.SS", label="SS Surveillance status", at=6, bits=2, labels=T[821], field=668}
T[823] = {kind="group", path="021.200", label="I021/200 Target status", at=0, bits=8, titled=true, octets=1, has_spare=true, field=669, placeholder=-1, T[816], T[818], {kind="spare", at=2, bits=1}, T[820], T[822]}
T[824] = {[0]="supported", [1]="not supported"}
T[825] = {kind="element", path="021.210.VNS", label="VNS Support by the ground station", at=1, bits=1, labels=T[824], field=670}
T[826] = {[0]="DO-260, ED-102", [1]="DO-260A", [2]="DO-260B, ED-102A"}
T[827] = {kind="element", path="021.210.VN", label="VN ADS-B version", at=2, bits=3, labels=T[826], field=671}
T[828] = {[0]="other", [1]="UAT", [2]="1090 ES", [3]="VDL 4"}
T[829] = {kind="element", path="021.210.LTT", label="LTT Link technology", at=5, bits=3, labels=T[828], field=672}
T[830] = {kind="group", path="021.210", label="I021/210 MOPS version", at=0, bits=8, titled=true, octets=1, has_spare=true, field=673, {kind="spare", at=0, bits=1}, T[825], T[827], T[829]}
T[831] = {kind="element", path="021.250.BDS10.CONT", label="CONT Continues in register 1,1", at=8, bits=1, labels=T[15], field=675}
T[832] = {kind="element", path="021.250.BDS10.OCC", label="OCC Overlay command capability", at=14, bits=1, labels=T[15], field=676}
T[833] = {kind="element", path="021.250.BDS10.ACAS", label="ACAS", at=15, bits=1, labels=T[213], field=677}
T[834] = {kind="element", path="021.250.BDS10.VERSION", label="VERSION Mode S subnetwork version", at=16, bits=7, field=678}
T[835] = {kind="element", path="021.250.BDS10.LEVEL5", label="LEVEL5 Transponder level", at=23, bits=1, labels=T[216], field=679}
T[836] = {kind="element", path="021.250.BDS10.MSSC", label="MSSC Mode S specific services", at=24, bits=1, labels=T[15], field=680}
T[837] = {kind="element", path="021.250.BDS10.UELM", label="UELM Uplink ELM throughput", at=25, bits=3, field=681}
T[838] = {kind="element", path="021.250.BDS10.DELM", label="DELM Downlink ELM throughput", at=28, bits=4, field=682}
T[839] = {kind="element", path="021.250.BDS10.AIC", label="AIC Aircraft identification capability", at=32, bits=1, labels=T[15], field=683}
T[840] = {kind="element", path="021.250.BDS10.SCS", label="SCS Squitter capability", at=33, bits=1, labels=T[15], field=684}
T[841] = {kind="element", path="021.250.BDS10.SIC", label="SIC SI code capability", at=34, bits=1, labels=T[15], field=685}
T[842] = {kind="element", path="021.250.BDS10.GICB", label="GICB Toggles when register 1,7 changes", at=35, bits=1, field=686}
T[843] = {kind="element", path="021.250.BDS10.HYBRID", label="HYBRID ACAS hybrid surveillance", at=36, bits=1, labels=T[15], field=687}
T[844] = {kind="element", path="021.250.BDS10.RA", label="RA ACAS advisories", at=37, bits=1, labels=T[226], field=688}
T[845] = {kind="element", path="021.250.BDS10.ACASVER", label="ACASVER ACAS version", at=38, bits=2, labels=T[228], field=689}
T[846] = {kind="element", path="021.250.BDS10.DTE", label="DTE DTE subaddresses", at=40, bits=16, field=690}
T[847] = {kind="group", path="021.250.BDS10", label="BDS10 Data link capability", at=0, bits=56, field=691, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[831], {kind="spare", at=9, bits=5}, T[832], T[833], T[834], T[835], T[836], T[837], T[838], T[839], T[840], T[841], T[842], T[843], T[844], T[845], T[846]}
T[848] = {kind="element", path="021.250.BDS17.R05", label="R05 Register 0,5", at=0, bits=1, labels=T[232], field=692}
T[849] = {kind="element", path="021.250.BDS17.R06", label="R06 Register 0,6", at=1, bits=1, labels=T[232], field=693}
T[850] = {kind="element", path="021.250.BDS17.R07", label="R07 Register 0,7", at=2, bits=1, labels=T[232], field=694}
T[851] = {kind="element", path="021.250.BDS17.R08", label="R08 Register 0,8", at=3, bits=1, labels=T[232], field=695}
T[852] = {kind="element", path="021.250.BDS17.R09", label="R09 Register 0,9", at=4, bits=1, labels=T[232], field=696}
T[853] = {kind="element", path="021.250.BDS17.R0A", label="R0A Register 0,A", at=5, bits=1, labels=T[232], field=697}
T[854] = {kind="element", path="021.250.BDS17.R20", label="R20 Register 2,0", at=6, bits=1, labels=T[232], field=698}
T[855] = {kind="element", path="021.250.BDS17.R21", label="R21 Register 2,1", at=7, bits=1, labels=T[232], field=699}
T[856] = {kind="element", path="021.250.BDS17.R40", label="R40 Register 4,0", at=8, bits=1, labels=T[232], field=700}
T[857] = {kind="element", path="021.250.BDS17.R41", label="R41 Register 4,1", at=9, bits=1, labels=T[232], field=701}
T[858] = {kind="element", path="021.250.BDS17.R42", label="R42 Register 4,2", at=10, bits=1, labels=T[232], field=702}
T[859] = {kind="element", path="021.250.BDS17.R43", label="R43 Register 4,3", at=11, bits=1, labels=T[232], field=703}
T[860] = {kind="element", path="021.250.BDS17.R44", label="R44 Register 4,4", at=12, bits=1, labels=T[232], field=704}
T[861] = {kind="element", path="021.250.BDS17.R45", label="R45 Register 4,5", at=13, bits=1, labels=T[232], field=705}
T[862] = {kind="element", path="021.250.BDS17.R48", label="R48 Register 4,8", at=14, bits=1, labels=T[232], field=706}
T[863] = {kind="element", path="021.250.BDS17.R50", label="R50 Register 5,0", at=15, bits=1, labels=T[232], field=707}
T[864] = {kind="element", path="021.250.BDS17.R51", label="R51 Register 5,1", at=16, bits=1, labels=T[232], field=708}
T[865] = {kind="element", path="021.250.BDS17.R52", label="R52 Register 5,2", at=17, bits=1, labels=T[232], field=709}
T[866] = {kind="element", path="021.250.BDS17.R53", label="R53 Register 5,3", at=18, bits=1, labels=T[232], field=710}
T[867] = {kind="element", path="021.250.BDS17.R54", label="R54 Register 5,4", at=19, bits=1, labels=T[232], field=711}
T[868] = {kind="element", path="021.250.BDS17.R55", label="R55 Register 5,5", at=20, bits=1, labels=T[232], field=712}
T[869] = {kind="element", path="021.250.BDS17.R56", label="R56 Register 5,6", at=21, bits=1, labels=T[232], field=713}
T[870] = {kind="element", path="021.250.BDS17.R5F", label="R5F Register 5,F", at=22, bits=1, labels=T[232], field=714}
T[871] = {kind="element", path="021.250.BDS17.R60", label="R60 Register 6,0", at=23, bits=1, labels=T[232], field=715}
T[872] = {kind="element", path="021.250.BDS17.RE1", label="RE1 Register E,1", at=26, bits=1, labels=T[232], field=716}
T[873] = {kind="element", path="021.250.BDS17.RE2", label="RE2 Register E,2", at=27, bits=1, labels=T[232], field=717}
T[874] = {kind="element", path="021.250.BDS17.RF1", label="RF1 Register F,1", at=28, bits=1, labels=T[232], field=718}
T[875] = {kind="group", path="021.250.BDS17", label="BDS17 Common usage capability", at=0, bits=56, field=719, T[848], T[849], T[850], T[851], T[852], T[853], T[854], T[855], T[856], T[857], T[858], T[859], T[860], T[861], T[862], T[863], T[864], T[865], T[866], T[867], T[868], T[869], T[870], T[871], {kind="spare", at=24, bits=2}, T[872], T[873], T[874], {kind="spare", at=29, bits=27}}
T[876] = {kind="element", path="021.250.BDS20.CALLSIGN", label="CALLSIGN Callsign", at=8, bits=48, text="icao", field=720}
T[877] = {kind="group", path="021.250.BDS20", label="BDS20 Aircraft identification", at=0, bits=56, field=721, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[876]}
T[878] = {kind="element", path="021.250.BDS30.ARA.SINGLE", label="SINGLE Advisory in one vertical sense", at=8, bits=1, labels=T[15], field=722}
T[879] = {kind="element", path="021.250.BDS30.ARA.CORRECTIVE", label="CORRECTIVE Kind", at=9, bits=1, labels=T[264], field=723}
T[880] = {kind="element", path="021.250.BDS30.ARA.DOWN", label="DOWN Sense", at=10, bits=1, labels=T[266], field=724}
T[881] = {kind="element", path="021.250.BDS30.ARA.INCREASED", label="INCREASED Increased rate", at=11, bits=1, labels=T[15], field=725}
T[882] = {kind="element", path="021.250.BDS30.ARA.REVERSAL", label="REVERSAL Sense reversal", at=12, bits=1, labels=T[15], field=726}
T[883] = {kind="element", path="021.250.BDS30.ARA.CROSSING", label="CROSSING Altitude crossing", at=13, bits=1, labels=T[15], field=727}
T[884] = {kind="element", path="021.250.BDS30.ARA.POSITIVE", label="POSITIVE Strength", at=14, bits=1, labels=T[271], field=728}
T[885] = {kind="element", path="021.250.BDS30.ARA.MORE", label="MORE Further bits, ACAS III and X", at=15, bits=7, field=729}
T[886] = {kind="group", path="021.250.BDS30.ARA", label="ARA Active advisories", at=8, bits=14, field=730, T[878], T[879], T[880], T[881], T[882], T[883], T[884], T[885]}
T[887] = {kind="element", path="021.250.BDS30.RAC.NOTBELOW", label="NOTBELOW Don't pass below", at=22, bits=1, labels=T[15], field=731}
T[888] = {kind="element", path="021.250.BDS30.RAC.NOTABOVE", label="NOTABOVE Don't pass above", at=23, bits=1, labels=T[15], field=732}
T[889] = {kind="element", path="021.250.BDS30.RAC.NOTLEFT", label="NOTLEFT Don't turn left", at=24, bits=1, labels=T[15], field=733}
T[890] = {kind="element", path="021.250.BDS30.RAC.NOTRIGHT", label="NOTRIGHT Don't turn right", at=25, bits=1, labels=T[15], field=734}
T[891] = {kind="group", path="021.250.BDS30.RAC", label="RAC Advisory complements", at=22, bits=4, field=735, T[887], T[888], T[889], T[890]}
T[892] = {kind="element", path="021.250.BDS30.RAT", label="RAT Advisory terminated", at=26, bits=1, labels=T[15], field=736}
T[893] = {kind="element", path="021.250.BDS30.MTE", label="MTE Multiple threats", at=27, bits=1, labels=T[15], field=737}
T[894] = {kind="element", path="021.250.BDS30.TTI", label="TTI Threat identity", at=28, bits=2, labels=T[282], field=738}
T[895] = {kind="element", path="021.250.BDS30.ADDRESS", label="ADDRESS Threat's address", at=30, bits=24, text="address", field=739}
T[896] = {kind="group", path="021.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=740, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[886], T[891], T[892], T[893], T[894], T[895], {kind="spare", at=54, bits=2}}
T[897] = {kind="element", path="021.250.BDS30.TIDA", label="TIDA Threat's altitude code", at=30, bits=13, reading="altitude", field=741}
T[898] = {kind="element", path="021.250.BDS30.TIDR", label="TIDR Threat's range", at=43, bits=7, labels=T[287], field=742}
T[899] = {kind="element", path="021.250.BDS30.TIDB", label="TIDB Threat's bearing", at=50, bits=6, labels=T[289], field=743}
T[900] = {kind="group", path="021.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=740, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[886], T[891], T[892], T[893], T[894], T[897], T[898], T[899]}
T[901] = {kind="group", path="021.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=740, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[886], T[891], T[892], T[893], T[894], {kind="spare", at=30, bits=26}}
T[902] = {kind="element", path="021.250.BDS30.ARA.UPCORRECTION", label="UPCORRECTION Upward correction required", at=9, bits=1, labels=T[15], field=744}
T[903] = {kind="element", path="021.250.BDS30.ARA.CLIMB", label="CLIMB Climb required", at=10, bits=1, labels=T[15], field=745}
T[904] = {kind="element", path="021.250.BDS30.ARA.DOWNCORRECTION", label="DOWNCORRECTION Downward correction required", at=11, bits=1, labels=T[15], field=746}
T[905] = {kind="element", path="021.250.BDS30.ARA.DESCEND", label="DESCEND Descent required", at=12, bits=1, labels=T[15], field=747}
T[906] = {kind="element", path="021.250.BDS30.ARA.REVERSAL", label="REVERSAL Sense reversal", at=14, bits=1, labels=T[15], field=726}
T[907] = {kind="group", path="021.250.BDS30.ARA", label="ARA Active advisories", at=8, bits=14, field=730, T[878], T[902], T[903], T[904], T[905], T[883], T[906], T[885]}
T[908] = {kind="group", path="021.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=740, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[907], T[891], T[892], T[893], T[894], T[895], {kind="spare", at=54, bits=2}}
T[909] = {kind="group", path="021.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=740, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[907], T[891], T[892], T[893], T[894], T[897], T[898], T[899]}
T[910] = {kind="group", path="021.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=740, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[907], T[891], T[892], T[893], T[894], {kind="spare", at=30, bits=26}}
T[911] = {kind="element", path="021.250.BDS40.MCPALT_STATUS", label="MCPALT_STATUS MCP/FCU selected altitude status", at=0, bits=1, is_gate=true, labels=T[302], field=748}
T[912] = {kind="element", path="021.250.BDS40.MCPALT", label="MCPALT MCP/FCU selected altitude", at=1, bits=12, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, times=16.0, decimals=0, over=1.0, unit=" ft", field=749}
T[913] = {kind="element", path="021.250.BDS40.FMSALT_STATUS", label="FMSALT_STATUS FMS selected altitude status", at=13, bits=1, is_gate=true, labels=T[302], field=750}
T[914] = {kind="element", path="021.250.BDS40.FMSALT", label="FMSALT FMS selected altitude", at=14, bits=12, caveats={{words="not populated", gate_octet=1, gate_mask=4}}, times=16.0, decimals=0, over=1.0, unit=" ft", field=751}
T[915] = {kind="element", path="021.250.BDS40.BPS_STATUS", label="BPS_STATUS Pressure setting status", at=26, bits=1, is_gate=true, labels=T[302], field=752}
T[916] = {kind="element", path="021.250.BDS40.BPS", label="BPS Setting above 800 hPa", at=27, bits=12, caveats={{words="not populated", gate_octet=3, gate_mask=32}}, reading="pressure", times=1.0, decimals=1, over=10.0, unit=" hPa", field=753}
T[917] = {kind="element", path="021.250.BDS40.MODE_STATUS", label="MODE_STATUS Mode bits status", at=47, bits=1, is_gate=true, labels=T[302], field=754}
T[918] = {kind="element", path="021.250.BDS40.VNAV", label="VNAV Vertical navigation", at=48, bits=1, caveats={{words="not populated", gate_octet=5, gate_mask=1}}, labels=T[310], field=755, unlabelled_field=756}
T[919] = {kind="element", path="021.250.BDS40.ALTHOLD", label="ALTHOLD Altitude hold", at=49, bits=1, caveats={{words="not populated", gate_octet=5, gate_mask=1}}, labels=T[310], field=757, unlabelled_field=758}
T[920] = {kind="element", path="021.250.BDS40.APPROACH", label="APPROACH Approach mode", at=50, bits=1, caveats={{words="not populated", gate_octet=5, gate_mask=1}}, labels=T[310], field=759, unlabelled_field=760}
T[921] = {kind="element", path="021.250.BDS40.SOURCE_STATUS", label="SOURCE_STATUS Target altitude source status", at=53, bits=1, is_gate=true, labels=T[302], field=761}
T[922] = {kind="element", path="021.250.BDS40.SOURCE", label="SOURCE Target altitude source", at=54, bits=2, caveats={{words="not populated", gate_octet=6, gate_mask=4}}, labels=T[315], field=762, unlabelled_field=763}
T[923] = {kind="group", path="021.250.BDS40", label="BDS40 Selected vertical intention", at=0, bits=56, field=764, T[911], T[912], T[913], T[914], T[915], T[916], {kind="spare", at=39, bits=8}, T[917], T[918], T[919], T[920], {kind="spare", at=51, bits=2}, T[921], T[922]}
T[924] = {kind="element", path="021.250.BDS44.SOURCE", label="SOURCE Source", at=0, bits=4, labels=T[318], field=765}
T[925] = {kind="element", path="021.250.BDS44.WIND_STATUS", label="WIND_STATUS Wind status", at=4, bits=1, is_gate=true, labels=T[302], field=766}
T[926] = {kind="element", path="021.250.BDS44.WS", label="WS Wind speed", at=5, bits=9, caveats={{words="not populated", gate_octet=0, gate_mask=8}}, times=1.0, decimals=0, over=1.0, unit=" kt", field=767}
T[927] = {kind="element", path="021.250.BDS44.WD", label="WD Wind direction", at=14, bits=9, caveats={{words="not populated", gate_octet=0, gate_mask=8}}, times=45.0, decimals=2, over=64.0, unit="\194\176", field=768}
T[928] = {kind="element", path="021.250.BDS44.TMP", label="TMP Static air temperature", at=23, bits=11, signed=true, times=1.0, decimals=2, over=4.0, unit="\194\176C", field=769}
T[929] = {kind="element", path="021.250.BDS44.PRESSURE_STATUS", label="PRESSURE_STATUS Average static pressure status", at=34, bits=1, is_gate=true, labels=T[302], field=770}
T[930] = {kind="element", path="021.250.BDS44.PRESSURE", label="PRESSURE Average static pressure", at=35, bits=11, caveats={{words="not populated", gate_octet=4, gate_mask=32}}, times=1.0, decimals=0, over=1.0, unit=" hPa", field=771}
T[931] = {kind="element", path="021.250.BDS44.TRB_STATUS", label="TRB_STATUS Turbulence status", at=46, bits=1, is_gate=true, labels=T[302], field=772}
T[932] = {kind="element", path="021.250.BDS44.TRB", label="TRB Turbulence", at=47, bits=2, caveats={{words="not populated", gate_octet=5, gate_mask=2}}, labels=T[327], field=773, unlabelled_field=774}
T[933] = {kind="element", path="021.250.BDS44.HUMIDITY_STATUS", label="HUMIDITY_STATUS Humidity status", at=49, bits=1, is_gate=true, labels=T[302], field=775}
T[934] = {kind="element", path="021.250.BDS44.HUMIDITY", label="HUMIDITY Humidity", at=50, bits=6, caveats={{words="not populated", gate_octet=6, gate_mask=64}}, times=25.0, decimals=2, over=16.0, unit=" %", field=776}
T[935] = {kind="group", path="021.250.BDS44", label="BDS44 Meteorological routine report", at=0, bits=56, field=777, T[924], T[925], T[926], T[927], T[928], T[929], T[930], T[931], T[932], T[933], T[934]}
T[936] = {kind="element", path="021.250.BDS45.TRB_STATUS", label="TRB_STATUS Turbulence status", at=0, bits=1, is_gate=true, labels=T[302], field=778}
T[937] = {kind="element", path="021.250.BDS45.TRB", label="TRB Turbulence", at=1, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[327], field=779, unlabelled_field=780}
T[938] = {kind="element", path="021.250.BDS45.SHEAR_STATUS", label="SHEAR_STATUS Wind shear status", at=3, bits=1, is_gate=true, labels=T[302], field=781}
T[939] = {kind="element", path="021.250.BDS45.SHEAR", label="SHEAR Wind shear", at=4, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=16}}, labels=T[327], field=782, unlabelled_field=783}
T[940] = {kind="element", path="021.250.BDS45.MICROBURST_STATUS", label="MICROBURST_STATUS Microburst status", at=6, bits=1, is_gate=true, labels=T[302], field=784}
T[941] = {kind="element", path="021.250.BDS45.MICROBURST", label="MICROBURST Microburst", at=7, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=2}}, labels=T[327], field=785, unlabelled_field=786}
T[942] = {kind="element", path="021.250.BDS45.ICING_STATUS", label="ICING_STATUS Icing status", at=9, bits=1, is_gate=true, labels=T[302], field=787}
T[943] = {kind="element", path="021.250.BDS45.ICING", label="ICING Icing", at=10, bits=2, caveats={{words="not populated", gate_octet=1, gate_mask=64}}, labels=T[327], field=788, unlabelled_field=789}
T[944] = {kind="element", path="021.250.BDS45.WAKE_STATUS", label="WAKE_STATUS Wake vortex status", at=12, bits=1, is_gate=true, labels=T[302], field=790}
T[945] = {kind="element", path="021.250.BDS45.WAKE", label="WAKE Wake vortex", at=13, bits=2, caveats={{words="not populated", gate_octet=1, gate_mask=8}}, labels=T[327], field=791, unlabelled_field=792}
T[946] = {kind="element", path="021.250.BDS45.TMP_STATUS", label="TMP_STATUS Static air temperature status", at=15, bits=1, is_gate=true, labels=T[302], field=793}
T[947] = {kind="element", path="021.250.BDS45.TMP", label="TMP Static air temperature", at=16, bits=10, caveats={{words="not populated", gate_octet=1, gate_mask=1}}, signed=true, times=1.0, decimals=2, over=4.0, unit="\194\176C", field=794}
T[948] = {kind="element", path="021.250.BDS45.PRESSURE_STATUS", label="PRESSURE_STATUS Average static pressure status", at=26, bits=1, is_gate=true, labels=T[302], field=795}
T[949] = {kind="element", path="021.250.BDS45.PRESSURE", label="PRESSURE Average static pressure", at=27, bits=11, caveats={{words="not populated", gate_octet=3, gate_mask=32}}, times=1.0, decimals=0, over=1.0, unit=" hPa", field=796}
T[950] = {kind="element", path="021.250.BDS45.HEIGHT_STATUS", label="HEIGHT_STATUS Radio height status", at=38, bits=1, is_gate=true, labels=T[302], field=797}
T[951] = {kind="element", path="021.250.BDS45.HEIGHT", label="HEIGHT Radio height", at=39, bits=12, caveats={{words="not populated", gate_octet=4, gate_mask=2}}, times=16.0, decimals=0, over=1.0, unit=" ft", field=798}
T[952] = {kind="group", path="021.250.BDS45", label="BDS45 Meteorological hazard report", at=0, bits=56, field=799, T[936], T[937], T[938], T[939], T[940], T[941], T[942], T[943], T[944], T[945], T[946], T[947], T[948], T[949], T[950], T[951], {kind="spare", at=51, bits=5}}
T[953] = {kind="element", path="021.250.BDS50.ROLL_STATUS", label="ROLL_STATUS Roll angle status", at=0, bits=1, is_gate=true, labels=T[302], field=800}
T[954] = {kind="element", path="021.250.BDS50.ROLL", label="ROLL Roll angle", at=1, bits=10, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, signed=true, times=45.0, decimals=2, over=256.0, unit="\194\176", field=801}
T[955] = {kind="element", path="021.250.BDS50.TRACK_STATUS", label="TRACK_STATUS True track angle status", at=11, bits=1, is_gate=true, labels=T[302], field=802}
T[956] = {kind="element", path="021.250.BDS50.TRACK", label="TRACK True track angle", at=12, bits=11, caveats={{words="not populated", gate_octet=1, gate_mask=16}}, times=45.0, decimals=2, over=256.0, unit="\194\176", field=803}
T[957] = {kind="element", path="021.250.BDS50.GS_STATUS", label="GS_STATUS Ground speed status", at=23, bits=1, is_gate=true, labels=T[302], field=804}
T[958] = {kind="element", path="021.250.BDS50.GS", label="GS Ground speed", at=24, bits=10, caveats={{words="not populated", gate_octet=2, gate_mask=1}}, times=2.0, decimals=0, over=1.0, unit=" kt", field=805}
T[959] = {kind="element", path="021.250.BDS50.TAR_STATUS", label="TAR_STATUS Track angle rate status", at=34, bits=1, is_gate=true, labels=T[302], field=806}
T[960] = {kind="element", path="021.250.BDS50.TAR", label="TAR Track angle rate", at=35, bits=10, caveats={{words="not populated", gate_octet=4, gate_mask=32}}, signed=true, times=1.0, decimals=2, over=32.0, unit="\194\176/s", field=807}
T[961] = {kind="element", path="021.250.BDS50.TAS_STATUS", label="TAS_STATUS True airspeed status", at=45, bits=1, is_gate=true, labels=T[302], field=808}
T[962] = {kind="element", path="021.250.BDS50.TAS", label="TAS True airspeed", at=46, bits=10, caveats={{words="not populated", gate_octet=5, gate_mask=4}}, times=2.0, decimals=0, over=1.0, unit=" kt", field=809}
T[963] = {kind="group", path="021.250.BDS50", label="BDS50 Track and turn report", at=0, bits=56, field=810, T[953], T[954], T[955], T[956], T[957], T[958], T[959], T[960], T[961], T[962]}
T[964] = {kind="element", path="021.250.BDS60.HDG_STATUS", label="HDG_STATUS Magnetic heading status", at=0, bits=1, is_gate=true, labels=T[302], field=811}
T[965] = {kind="element", path="021.250.BDS60.HDG", label="HDG Magnetic heading", at=1, bits=11, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, times=45.0, decimals=2, over=256.0, unit="\194\176", field=812}
T[966] = {kind="element", path="021.250.BDS60.IAS_STATUS", label="IAS_STATUS Indicated airspeed status", at=12, bits=1, is_gate=true, labels=T[302], field=813}
T[967] = {kind="element", path="021.250.BDS60.IAS", label="IAS Indicated airspeed", at=13, bits=10, caveats={{words="not populated", gate_octet=1, gate_mask=8}}, times=1.0, decimals=0, over=1.0, unit=" kt", field=814}
T[968] = {kind="element", path="021.250.BDS60.MACH_STATUS", label="MACH_STATUS Mach number status", at=23, bits=1, is_gate=true, labels=T[302], field=815}
T[969] = {kind="element", path="021.250.BDS60.MACH", label="MACH Mach number", at=24, bits=10, caveats={{words="not populated", gate_octet=2, gate_mask=1}}, times=1.0, decimals=3, over=250.0, unit=" Mach", field=816}
T[970] = {kind="element", path="021.250.BDS60.BVR_STATUS", label="BVR_STATUS Barometric vertical rate status", at=34, bits=1, is_gate=true, labels=T[302], field=817}
T[971] = {kind="element", path="021.250.BDS60.BVR", label="BVR Barometric vertical rate", at=35, bits=10, caveats={{words="not populated", gate_octet=4, gate_mask=32}}, signed=true, times=32.0, decimals=0, over=1.0, unit=" ft/min", field=818}
T[972] = {kind="element", path="021.250.BDS60.IVV_STATUS", label="IVV_STATUS Inertial vertical velocity status", at=45, bits=1, is_gate=true, labels=T[302], field=819}
T[973] = {kind="element", path="021.250.BDS60.IVV", label="IVV Inertial vertical velocity", at=46, bits=10, caveats={{words="not populated", gate_octet=5, gate_mask=4}}, signed=true, times=32.0, decimals=0, over=1.0, unit=" ft/min", field=820}
T[974] = {kind="group", path="021.250.BDS60", label="BDS60 Heading and speed report", at=0, bits=56, field=821, T[964], T[965], T[966], T[967], T[968], T[969], T[970], T[971], T[972], T[973]}
T[975] = {kind="element", path="021.250", label="Mode S registers", at=0, bits=64, octets=8, text="hex", field=674, overlays={{when={{7, 255, 16}, {0, 255, 16}}, node=T[847]}, {when={{7, 255, 23}}, node=T[875]}, {when={{7, 255, 32}, {0, 255, 32}}, node=T[877]}, {when={{7, 255, 48}, {0, 255, 48}, {1, 128, 128}, {3, 12, 4}}, node=T[896]}, {when={{7, 255, 48}, {0, 255, 48}, {1, 128, 128}, {3, 12, 8}}, node=T[900]}, {when={{7, 255, 48}, {0, 255, 48}, {1, 128, 128}}, node=T[901]}, {when={{7, 255, 48}, {0, 255, 48}, {3, 12, 4}}, node=T[908]}, {when={{7, 255, 48}, {0, 255, 48}, {3, 12, 8}}, node=T[909]}, {when={{7, 255, 48}, {0, 255, 48}}, node=T[910]}, {when={{7, 255, 64}}, node=T[923]}, {when={{7, 255, 68}}, node=T[935]}, {when={{7, 255, 69}}, node=T[952]}, {when={{7, 255, 80}}, node=T[963]}, {when={{7, 255, 96}}, node=T[974]}}}
T[976] = {kind="repetitive", path="021.250", label="I021/250 Mode S registers", titled=true, entry=T[975], count_octets=1}
T[977] = {kind="element", path="021.260.TYP", label="TYP Message type", at=0, bits=5, field=822}
T[978] = {kind="element", path="021.260.STYP", label="STYP Message subtype", at=5, bits=3, field=823}
T[979] = {kind="element", path="021.260.ARA", label="ARA Active advisories", at=8, bits=14, field=824}
T[980] = {kind="element", path="021.260.RAC", label="RAC Advisory complements", at=22, bits=4, field=825}
T[981] = {kind="element", path="021.260.RAT", label="RAT Advisory terminated", at=26, bits=1, labels=T[15], field=826}
T[982] = {kind="element", path="021.260.MTE", label="MTE Multiple threats", at=27, bits=1, labels=T[15], field=827}
T[983] = {kind="element", path="021.260.TTI", label="TTI Threat identity", at=28, bits=2, labels=T[282], field=828}
T[984] = {kind="element", path="021.260.TID", label="TID Threat identity data", at=30, bits=26, field=829}
T[985] = {kind="element", path="021.260.BDS30.ARA.SINGLE", label="SINGLE Advisory in one vertical sense", at=8, bits=1, labels=T[15], field=831}
T[986] = {kind="element", path="021.260.BDS30.ARA.CORRECTIVE", label="CORRECTIVE Kind", at=9, bits=1, labels=T[264], field=832}
T[987] = {kind="element", path="021.260.BDS30.ARA.DOWN", label="DOWN Sense", at=10, bits=1, labels=T[266], field=833}
T[988] = {kind="element", path="021.260.BDS30.ARA.INCREASED", label="INCREASED Increased rate", at=11, bits=1, labels=T[15], field=834}
T[989] = {kind="element", path="021.260.BDS30.ARA.REVERSAL", label="REVERSAL Sense reversal", at=12, bits=1, labels=T[15], field=835}
T[990] = {kind="element", path="021.260.BDS30.ARA.CROSSING", label="CROSSING Altitude crossing", at=13, bits=1, labels=T[15], field=836}
T[991] = {kind="element", path="021.260.BDS30.ARA.POSITIVE", label="POSITIVE Strength", at=14, bits=1, labels=T[271], field=837}
T[992] = {kind="element", path="021.260.BDS30.ARA.MORE", label="MORE Further bits, ACAS III and X", at=15, bits=7, field=838}
T[993] = {kind="group", path="021.260.BDS30.ARA", label="ARA Active advisories", at=8, bits=14, field=839, T[985], T[986], T[987], T[988], T[989], T[990], T[991], T[992]}
T[994] = {kind="element", path="021.260.BDS30.RAC.NOTBELOW", label="NOTBELOW Don't pass below", at=22, bits=1, labels=T[15], field=840}
T[995] = {kind="element", path="021.260.BDS30.RAC.NOTABOVE", label="NOTABOVE Don't pass above", at=23, bits=1, labels=T[15], field=841}
T[996] = {kind="element", path="021.260.BDS30.RAC.NOTLEFT", label="NOTLEFT Don't turn left", at=24, bits=1, labels=T[15], field=842}
T[997] = {kind="element", path="021.260.BDS30.RAC.NOTRIGHT", label="NOTRIGHT Don't turn right", at=25, bits=1, labels=T[15], field=843}
T[998] = {kind="group", path="021.260.BDS30.RAC", label="RAC Advisory complements", at=22, bits=4, field=844, T[994], T[995], T[996], T[997]}
T[999] = {kind="element", path="021.260.BDS30.RAT", label="RAT Advisory terminated", at=26, bits=1, labels=T[15], field=845}
T[1000] = {kind="element", path="021.260.BDS30.MTE", label="MTE Multiple threats", at=27, bits=1, labels=T[15], field=846}
T[1001] = {kind="element", path="021.260.BDS30.TTI", label="TTI Threat identity", at=28, bits=2, labels=T[282], field=847}
T[1002] = {kind="element", path="021.260.BDS30.ADDRESS", label="ADDRESS Threat's address", at=30, bits=24, text="address", field=848}
T[1003] = {kind="group", path="021.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=849, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[993], T[998], T[999], T[1000], T[1001], T[1002], {kind="spare", at=54, bits=2}}
T[1004] = {kind="element", path="021.260.BDS30.TIDA", label="TIDA Threat's altitude code", at=30, bits=13, reading="altitude", field=850}
T[1005] = {kind="element", path="021.260.BDS30.TIDR", label="TIDR Threat's range", at=43, bits=7, labels=T[287], field=851}
T[1006] = {kind="element", path="021.260.BDS30.TIDB", label="TIDB Threat's bearing", at=50, bits=6, labels=T[289], field=852}
T[1007] = {kind="group", path="021.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=849, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[993], T[998], T[999], T[1000], T[1001], T[1004], T[1005], T[1006]}
T[1008] = {kind="group", path="021.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=849, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[993], T[998], T[999], T[1000], T[1001], {kind="spare", at=30, bits=26}}
T[1009] = {kind="element", path="021.260.BDS30.ARA.UPCORRECTION", label="UPCORRECTION Upward correction required", at=9, bits=1, labels=T[15], field=853}
T[1010] = {kind="element", path="021.260.BDS30.ARA.CLIMB", label="CLIMB Climb required", at=10, bits=1, labels=T[15], field=854}
T[1011] = {kind="element", path="021.260.BDS30.ARA.DOWNCORRECTION", label="DOWNCORRECTION Downward correction required", at=11, bits=1, labels=T[15], field=855}
T[1012] = {kind="element", path="021.260.BDS30.ARA.DESCEND", label="DESCEND Descent required", at=12, bits=1, labels=T[15], field=856}
T[1013] = {kind="element", path="021.260.BDS30.ARA.REVERSAL", label="REVERSAL Sense reversal", at=14, bits=1, labels=T[15], field=835}
T[1014] = {kind="group", path="021.260.BDS30.ARA", label="ARA Active advisories", at=8, bits=14, field=839, T[985], T[1009], T[1010], T[1011], T[1012], T[990], T[1013], T[992]}
T[1015] = {kind="group", path="021.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=849, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1014], T[998], T[999], T[1000], T[1001], T[1002], {kind="spare", at=54, bits=2}}
T[1016] = {kind="group", path="021.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=849, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1014], T[998], T[999], T[1000], T[1001], T[1004], T[1005], T[1006]}
T[1017] = {kind="group", path="021.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=849, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1014], T[998], T[999], T[1000], T[1001], {kind="spare", at=30, bits=26}}
T[1018] = {kind="group", path="021.260", label="I021/260 ACAS resolution advisory", at=0, bits=56, titled=true, octets=7, field=830, overlays={{when={{0, 255, 226}, {1, 128, 128}, {3, 12, 4}}, node=T[1003]}, {when={{0, 255, 226}, {1, 128, 128}, {3, 12, 8}}, node=T[1007]}, {when={{0, 255, 226}, {1, 128, 128}}, node=T[1008]}, {when={{0, 255, 226}, {3, 12, 4}}, node=T[1015]}, {when={{0, 255, 226}, {3, 12, 8}}, node=T[1016]}, {when={{0, 255, 226}}, node=T[1017]}}, T[977], T[978], T[979], T[980], T[981], T[982], T[983], T[984]}
T[1019] = {kind="element", path="021.271.POA", label="POA Position offset applied", at=2, bits=1, labels=T[15], field=857}
T[1020] = {kind="element", path="021.271.CDTIS", label="CDTIS Surface traffic display", at=3, bits=1, labels=T[727], field=858}
T[1021] = {[0]="70 W or more", [1]="under 70 W"}
T[1022] = {kind="element", path="021.271.B2LOW", label="B2LOW Class B2 transmit power", at=4, bits=1, labels=T[1021], field=859}
T[1023] = {kind="element", path="021.271.RAS", label="RAS Receiving ATC services", at=5, bits=1, labels=T[15], field=860}
T[1024] = {kind="element", path="021.271.IDENT", label="IDENT IDENT switch", at=6, bits=1, labels=T[310], field=861}
T[1025] = {kind="group", path="021.271", label="Surface capabilities", at=0, bits=7, octets=1, has_spare=true, {kind="spare", at=0, bits=2}, T[1019], T[1020], T[1022], T[1023], T[1024]}
T[1026] = {kind="element", path="021.271.LW", label="LW Length and width code", at=4, bits=4, field=862}
T[1027] = {kind="group", path="021.271", label="Surface capabilities", at=0, bits=8, octets=1, has_spare=true, {kind="spare", at=0, bits=4}, T[1026]}
T[1028] = {kind="extended", path="021.271", label="I021/271 Surface capabilities", titled=true, unknown_octets=1, field=863, T[1025], T[1027]}
T[1029] = {kind="element", path="021.295.AOS", label="AOS Operational status age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=864}
T[1030] = {kind="element", path="021.295.TRD", label="TRD Report descriptor age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=865}
T[1031] = {kind="element", path="021.295.M3A", label="M3A Mode 3/A code age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=866}
T[1032] = {kind="element", path="021.295.QI", label="QI Quality indicators age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=867}
T[1033] = {kind="element", path="021.295.TI1", label="TI1 Trajectory intent age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=868}
T[1034] = {kind="element", path="021.295.MAM", label="MAM Amplitude age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=869}
T[1035] = {kind="element", path="021.295.GH", label="GH Geometric height age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=870}
T[1036] = {kind="element", path="021.295.FL", label="FL Flight level age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=871}
T[1037] = {kind="element", path="021.295.ISA", label="ISA Selected altitude age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=872}
T[1038] = {kind="element", path="021.295.FSA", label="FSA Final state selected altitude age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=873}
T[1039] = {kind="element", path="021.295.AS", label="AS Air speed age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=874}
T[1040] = {kind="element", path="021.295.TAS", label="TAS True airspeed age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=875}
T[1041] = {kind="element", path="021.295.MH", label="MH Magnetic heading age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=876}
T[1042] = {kind="element", path="021.295.BVR", label="BVR Barometric vertical rate age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=877}
T[1043] = {kind="element", path="021.295.GVR", label="GVR Geometric vertical rate age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=878}
T[1044] = {kind="element", path="021.295.GV", label="GV Ground vector age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=879}
T[1045] = {kind="element", path="021.295.TAR", label="TAR Track angle rate age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=880}
T[1046] = {kind="element", path="021.295.TI2", label="TI2 Target identification age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=881}
T[1047] = {kind="element", path="021.295.TS", label="TS Target status age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=882}
T[1048] = {kind="element", path="021.295.MET", label="MET Weather age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=883}
T[1049] = {kind="element", path="021.295.ROA", label="ROA Roll angle age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=884}
T[1050] = {kind="element", path="021.295.ARA", label="ARA Resolution advisory age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=885}
T[1051] = {kind="element", path="021.295.SCC", label="SCC Surface capabilities age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=886}
T[1052] = {kind="compound", path="021.295", label="I021/295 Data ages", titled=true, field=887, T[1029], T[1030], T[1031], T[1032], T[1033], T[1034], T[1035], T[1036], T[1037], T[1038], T[1039], T[1040], T[1041], T[1042], T[1043], T[1044], T[1045], T[1046], T[1047], T[1048], T[1049], T[1050], T[1051]}
T[1053] = {kind="element", path="021.400", label="I021/400 Receiver", at=0, bits=8, titled=true, octets=1, field=888}
T[1054] = {["008"]=T[733], ["010"]=T[596], ["015"]=T[734], ["016"]=T[735], ["020"]=T[737], ["040"]=T[763], ["070"]=T[764], ["071"]=T[765], ["072"]=T[766], ["073"]=T[767], ["074"]=T[771], ["075"]=T[772], ["076"]=T[776], ["077"]=T[777], ["080"]=T[615], ["090"]=T[786], ["110"]=T[647], ["130"]=T[650], ["131"]=T[789], ["132"]=T[790], ["140"]=T[791], ["145"]=T[652], ["146"]=T[793], ["148"]=T[798], ["150"]=T[668], ["151"]=T[802], ["152"]=T[670], ["155"]=T[805], ["157"]=T[808], ["160"]=T[811], ["161"]=T[813], ["165"]=T[815], ["170"]=T[682], ["200"]=T[823], ["210"]=T[830], ["220"]=T[697], ["230"]=T[698], ["250"]=T[976], ["260"]=T[1018], ["271"]=T[1028], ["295"]=T[1052], ["400"]=T[1053], ["RE"]=T[700], ["SP"]=T[701]}
T[1055] = {"010", "040", "161", "015", "071", "130", "131", "072", "150", "151", "080", "073", "074", "075", "076", "140", "090", "210", "070", "230", "145", "152", "200", "155", "157", "160", "165", "077", "170", "020", "220", "146", "148", "110", "016", "008", "271", "132", "250", "260", "400", "295", false, false, false, false, false, "RE", "SP"}
T[1056] = {name="1.0", title="ADS-B target reports", items=T[1054], uap=T[1055], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1057] = {name="1.1", title="ADS-B target reports", items=T[1054], uap=T[1055], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1058] = {name="1.2", title="ADS-B target reports", items=T[1054], uap=T[1055], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1059] = {name="1.3", title="ADS-B target reports", items=T[1054], uap=T[1055], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1060] = {name="1.4", title="ADS-B target reports", items=T[1054], uap=T[1055], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1061] = {name="1.5", title="ADS-B target reports", items=T[1054], uap=T[1055], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1062] = {name="1.6", title="ADS-B target reports", items=T[1054], uap=T[1055], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1063] = {kind="element", path="021.040.IPC", label="IPC Independent position check", at=2, bits=1, labels=T[755], field=614}
T[1064] = {kind="group", path="021.040", label="Target report descriptor", at=0, bits=7, octets=1, has_spare=true, {kind="spare", at=0, bits=2}, T[1063], T[757], T[759], T[760], T[761]}
T[1065] = {kind="extended", path="021.040", label="I021/040 Target report descriptor", titled=true, unknown_octets=1, field=517, T[745], T[754], T[1064]}
T[1066] = {["008"]=T[733], ["010"]=T[596], ["015"]=T[734], ["016"]=T[735], ["020"]=T[737], ["040"]=T[1065], ["070"]=T[764], ["071"]=T[765], ["072"]=T[766], ["073"]=T[767], ["074"]=T[771], ["075"]=T[772], ["076"]=T[776], ["077"]=T[777], ["080"]=T[615], ["090"]=T[786], ["110"]=T[647], ["130"]=T[650], ["131"]=T[789], ["132"]=T[790], ["140"]=T[791], ["145"]=T[652], ["146"]=T[793], ["148"]=T[798], ["150"]=T[668], ["151"]=T[802], ["152"]=T[670], ["155"]=T[805], ["157"]=T[808], ["160"]=T[811], ["161"]=T[813], ["165"]=T[815], ["170"]=T[682], ["200"]=T[823], ["210"]=T[830], ["220"]=T[697], ["230"]=T[698], ["250"]=T[976], ["260"]=T[1018], ["271"]=T[1028], ["295"]=T[1052], ["400"]=T[1053], ["RE"]=T[700], ["SP"]=T[701]}
T[1067] = {"010", "040", "161", "015", "071", "130", "131", "072", "150", "151", "080", "073", "074", "075", "076", "140", "090", "210", "070", "230", "145", "152", "200", "155", "157", "160", "165", "077", "170", "020", "220", "146", "148", "110", "016", "008", "271", "132", "250", "260", "400", "295", false, false, false, false, false, "RE", "SP"}
T[1068] = {name="1.7", title="ADS-B target reports", items=T[1066], uap=T[1067], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1069] = {name="1.8", title="ADS-B target reports", items=T[1066], uap=T[1067], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1070] = {kind="element", path="021.008.SA", label="SA Antenna", at=7, bits=1, labels=T[731], field=603}
T[1071] = {kind="group", path="021.008", label="I021/008 Operational status", at=0, bits=8, titled=true, octets=1, field=605, T[722], T[724], T[725], T[726], T[728], T[730], T[1070]}
T[1072] = {[0]="per flight hour", [1]="per sample"}
T[1073] = {kind="element", path="021.090.SILS", label="SILS SIL is measured", at=2, bits=1, labels=T[1072], field=889}
T[1074] = {kind="element", path="021.090.SDA", label="SDA System design assurance", at=3, bits=2, field=890}
T[1075] = {kind="element", path="021.090.GVA", label="GVA Geometric altitude accuracy", at=5, bits=2, field=891}
T[1076] = {kind="group", path="021.090", label="Quality indicators", at=0, bits=7, octets=1, has_spare=true, {kind="spare", at=0, bits=2}, T[1073], T[1074], T[1075]}
T[1077] = {[0]="no integrity, or over 20 NM", [1]="under 20 NM", [2]="under 10 NM", [3]="under 8 NM", [4]="under 4 NM", [5]="under 2 NM", [6]="under 1 NM", [7]="under 0.6 NM", [8]="under 0.5 NM", [9]="under 0.3 NM", [10]="under 0.2 NM", [11]="under 0.1 NM", [12]="under 0.04 NM", [13]="under 0.013 NM", [14]="under 0.004 NM"}
T[1078] = {kind="element", path="021.090.PIC", label="PIC Position integrity category", at=0, bits=4, labels=T[1077], field=892}
T[1079] = {kind="group", path="021.090", label="Quality indicators", at=0, bits=7, octets=1, has_spare=true, T[1078], {kind="spare", at=4, bits=3}}
T[1080] = {kind="extended", path="021.090", label="I021/090 Quality indicators", titled=true, unknown_octets=1, field=636, T[780], T[785], T[1076], T[1079]}
T[1081] = {kind="element", path="021.200.ICF", label="ICF Intent change", at=0, bits=1, labels=T[15], field=663}
T[1082] = {kind="element", path="021.200.LNAV", label="LNAV Lateral navigation", at=1, bits=1, caveats={{words="not populated", {item="RE", path="021.RE.NAV.MFM.EP", code=1}, {item="RE", path="021.RE.NAV.MFM.VAL", code=0}}}, labels=T[817], field=665, unlabelled_field=666, looks_outside=true}
T[1083] = {kind="group", path="021.200", label="I021/200 Target status", at=0, bits=8, titled=true, octets=1, has_spare=true, field=669, placeholder=-1, looks_outside=true, T[1081], T[1082], {kind="spare", at=2, bits=1}, T[820], T[822]}
T[1084] = {kind="element", path="021.RE.BPS.BPS", label="BPS Setting above 800 hPa", at=4, bits=12, caveats={{words="or less", first=0, last=0, is_bound=true}, {words="or more", first=4095, last=4095, is_bound=true}}, reading="pressure", times=1.0, decimals=1, over=10.0, unit=" hPa", field=893}
T[1085] = {kind="group", path="021.RE.BPS", label="BPS Barometric pressure setting", at=0, bits=16, titled=true, octets=2, has_spare=true, field=894, {kind="spare", at=0, bits=4}, T[1084]}
T[1086] = {[0]="true north", [1]="magnetic north"}
T[1087] = {kind="element", path="021.RE.SH.HRD", label="HRD Reference direction", at=4, bits=1, labels=T[1086], field=895}
T[1088] = {[0]="unavailable or invalid", [1]="valid"}
T[1089] = {kind="element", path="021.RE.SH.STAT", label="STAT Status", at=5, bits=1, is_gate=true, labels=T[1088], field=896}
T[1090] = {kind="element", path="021.RE.SH.SH", label="SH Selected heading", at=6, bits=10, caveats={{words="not populated", gate_octet=0, gate_mask=4}}, reading="heading", times=45.0, decimals=2, over=64.0, unit="\194\176", field=897}
T[1091] = {kind="group", path="021.RE.SH", label="SH Selected heading (SelH)", at=0, bits=16, titled=true, octets=2, has_spare=true, field=898, {kind="spare", at=0, bits=4}, T[1087], T[1089], T[1090]}
T[1092] = {[0]="not engaged", [1]="engaged"}
T[1093] = {kind="element", path="021.RE.NAV.AP", label="AP Autopilot", at=0, bits=1, caveats={{words="not populated", {at=4, bits=1, code=1}, {at=5, bits=1, code=0}}}, labels=T[1092], field=899, unlabelled_field=900}
T[1094] = {kind="element", path="021.RE.NAV.VN", label="VN Vertical navigation", at=1, bits=1, caveats={{words="not populated", {at=4, bits=1, code=1}, {at=5, bits=1, code=0}}}, labels=T[310], field=901, unlabelled_field=902}
T[1095] = {kind="element", path="021.RE.NAV.AH", label="AH Altitude hold", at=2, bits=1, caveats={{words="not populated", {at=4, bits=1, code=1}, {at=5, bits=1, code=0}}}, labels=T[1092], field=903, unlabelled_field=904}
T[1096] = {kind="element", path="021.RE.NAV.AM", label="AM Approach mode", at=3, bits=1, caveats={{words="not populated", {at=4, bits=1, code=1}, {at=5, bits=1, code=0}}}, labels=T[310], field=905, unlabelled_field=906}
T[1097] = {kind="element", path="021.RE.NAV.MFM.EP", label="EP Element populated", at=4, bits=1, is_gate=true, labels=T[15], field=907}
T[1098] = {[0]="not filled in", [1]="filled in"}
T[1099] = {kind="element", path="021.RE.NAV.MFM.VAL", label="VAL Value", at=5, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=8}}, labels=T[1098], field=908, unlabelled_field=909}
T[1100] = {kind="group", path="021.RE.NAV.MFM", label="MFM MCP/FCU mode bits", at=4, bits=2, field=910, T[1097], T[1099]}
T[1101] = {kind="group", path="021.RE.NAV", label="NAV Navigation mode", at=0, bits=8, titled=true, octets=1, has_spare=true, field=911, T[1093], T[1094], T[1095], T[1096], T[1100], {kind="spare", at=6, bits=2}}
T[1102] = {[0]="no data", [1]="2 m left", [2]="4 m left", [3]="6 m left", [4]="0 m", [5]="2 m right", [6]="4 m right", [7]="6 m right"}
T[1103] = {kind="element", path="021.RE.GAO.LATERAL", label="LATERAL From the centre line", at=0, bits=3, labels=T[1102], field=912}
T[1104] = {[0]="no data", [1]="applied by the sensor", [2]="2 m", [3]="4 m", [4]="6 m", [5]="8 m", [6]="10 m", [7]="12 m", [8]="14 m", [9]="16 m", [10]="18 m", [11]="20 m", [12]="22 m", [13]="24 m", [14]="26 m", [15]="28 m", [16]="30 m", [17]="32 m", [18]="34 m", [19]="36 m", [20]="38 m", [21]="40 m", [22]="42 m", [23]="44 m", [24]="46 m", [25]="48 m", [26]="50 m", [27]="52 m", [28]="54 m", [29]="56 m", [30]="58 m", [31]="60 m"}
T[1105] = {kind="element", path="021.RE.GAO.LONGITUDINAL", label="LONGITUDINAL From the nose", at=3, bits=5, labels=T[1104], field=913}
T[1106] = {kind="group", path="021.RE.GAO", label="GAO GPS antenna offset", at=0, bits=8, titled=true, octets=1, field=914, T[1103], T[1105]}
T[1107] = {kind="element", path="021.RE.SGV.STP", label="STP Stopped", at=0, bits=1, labels=T[15], field=915}
T[1108] = {[0]="not valid", [1]="valid"}
T[1109] = {kind="element", path="021.RE.SGV.HTS", label="HTS Heading or track status", at=1, bits=1, labels=T[1108], field=916}
T[1110] = {[0]="heading", [1]="ground track"}
T[1111] = {kind="element", path="021.RE.SGV.HTT", label="HTT Direction given", at=2, bits=1, labels=T[1110], field=917}
T[1112] = {kind="element", path="021.RE.SGV.HRD", label="HRD Reference direction", at=3, bits=1, labels=T[1086], field=918}
T[1113] = {kind="element", path="021.RE.SGV.GSS", label="GSS Ground speed", at=4, bits=11, times=1.0, decimals=3, over=8.0, unit=" kt", field=919}
T[1114] = {kind="group", path="021.RE.SGV", label="Surface ground vector", at=0, bits=15, octets=2, T[1107], T[1109], T[1111], T[1112], T[1113]}
T[1115] = {kind="element", path="021.RE.SGV.HGT", label="HGT Heading or ground track", at=0, bits=7, caveats={{words="not valid", {item="RE", path="021.RE.SGV.HTS", code=0}}}, times=45.0, decimals=2, over=16.0, unit="\194\176", field=920, looks_outside=true}
T[1116] = {kind="group", path="021.RE.SGV", label="Surface ground vector", at=0, bits=7, octets=1, looks_outside=true, T[1115]}
T[1117] = {kind="extended", path="021.RE.SGV", label="SGV Surface ground vector", titled=true, unknown_octets=1, field=921, looks_outside=true, T[1114], T[1116]}
T[1118] = {kind="element", path="021.RE.STA.ES", label="ES 1090 ES IN capable", at=0, bits=1, labels=T[15], field=922}
T[1119] = {kind="element", path="021.RE.STA.UAT", label="UAT UAT IN capable", at=1, bits=1, labels=T[15], field=923}
T[1120] = {kind="element", path="021.RE.STA.RCE.EP", label="EP Element populated", at=2, bits=1, is_gate=true, labels=T[15], field=924}
T[1121] = {[0]="not RCE", [1]="TABS", [3]="other RCE"}
T[1122] = {kind="element", path="021.RE.STA.RCE.VAL", label="VAL Value", at=3, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=32}}, labels=T[1121], field=925, unlabelled_field=926}
T[1123] = {kind="group", path="021.RE.STA.RCE", label="RCE Reduced capability equipment", at=2, bits=3, field=927, T[1120], T[1122]}
T[1124] = {kind="element", path="021.RE.STA.RRL.EP", label="EP Element populated", at=5, bits=1, is_gate=true, labels=T[15], field=928}
T[1125] = {kind="element", path="021.RE.STA.RRL.VAL", label="VAL Value", at=6, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=4}}, labels=T[310], field=929, unlabelled_field=930}
T[1126] = {kind="group", path="021.RE.STA.RRL", label="RRL Reply rate limiting", at=5, bits=2, field=931, T[1124], T[1125]}
T[1127] = {kind="group", path="021.RE.STA", label="Aircraft status", at=0, bits=7, octets=1, T[1118], T[1119], T[1123], T[1126]}
T[1128] = {kind="element", path="021.RE.STA.PS3.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=932}
T[1129] = {[0]="no emergency, or not reported", [1]="general emergency", [2]="UAS/RPAS lost link", [3]="minimum fuel", [4]="no communications", [5]="unlawful interference", [6]="distress, automatic activation", [7]="distress, manual activation"}
T[1130] = {kind="element", path="021.RE.STA.PS3.VAL", label="VAL Value", at=1, bits=3, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[1129], field=933, unlabelled_field=934}
T[1131] = {kind="group", path="021.RE.STA.PS3", label="PS3 Priority status, version 3", at=0, bits=4, field=935, T[1128], T[1130]}
T[1132] = {kind="element", path="021.RE.STA.TPW.EP", label="EP Element populated", at=4, bits=1, is_gate=true, labels=T[15], field=936}
T[1133] = {[0]="unknown, or under 70 W", [1]="70 W", [2]="125 W", [3]="200 W"}
T[1134] = {kind="element", path="021.RE.STA.TPW.VAL", label="VAL Value", at=5, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=8}}, labels=T[1133], field=937, unlabelled_field=938}
T[1135] = {kind="group", path="021.RE.STA.TPW", label="TPW Transmit power", at=4, bits=3, field=939, T[1132], T[1134]}
T[1136] = {kind="group", path="021.RE.STA", label="Aircraft status", at=0, bits=7, octets=1, T[1131], T[1135]}
T[1137] = {kind="element", path="021.RE.STA.TSI.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=940}
T[1138] = {[0]="unknown", [1]="no. 1, left or single", [2]="no. 2, right", [3]="no. 3, backup"}
T[1139] = {kind="element", path="021.RE.STA.TSI.VAL", label="VAL Value", at=1, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[1138], field=941, unlabelled_field=942}
T[1140] = {kind="group", path="021.RE.STA.TSI", label="TSI Transponder side", at=0, bits=3, field=943, T[1137], T[1139]}
T[1141] = {kind="element", path="021.RE.STA.MUO.EP", label="EP Element populated", at=3, bits=1, is_gate=true, labels=T[15], field=944}
T[1142] = {[0]="manned", [1]="unmanned"}
T[1143] = {kind="element", path="021.RE.STA.MUO.VAL", label="VAL Value", at=4, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=16}}, labels=T[1142], field=945, unlabelled_field=946}
T[1144] = {kind="group", path="021.RE.STA.MUO", label="MUO Operation", at=3, bits=2, field=947, T[1141], T[1143]}
T[1145] = {kind="element", path="021.RE.STA.RWC.EP", label="EP Element populated", at=5, bits=1, is_gate=true, labels=T[15], field=948}
T[1146] = {kind="element", path="021.RE.STA.RWC.VAL", label="VAL Value", at=6, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=4}}, labels=T[310], field=949, unlabelled_field=950}
T[1147] = {kind="group", path="021.RE.STA.RWC", label="RWC Remain-well-clear corrective alert", at=5, bits=2, field=951, T[1145], T[1146]}
T[1148] = {kind="group", path="021.RE.STA", label="Aircraft status", at=0, bits=7, octets=1, T[1140], T[1144], T[1147]}
T[1149] = {kind="element", path="021.RE.STA.DAA.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=952}
T[1150] = {[0]="no RWC capability", [1]="RWC, RA and OCM", [2]="RWC and OCM", [3]="invalid"}
T[1151] = {kind="element", path="021.RE.STA.DAA.VAL", label="VAL Value", at=1, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[1150], field=953, unlabelled_field=954}
T[1152] = {kind="group", path="021.RE.STA.DAA", label="DAA Detect and avoid", at=0, bits=3, field=955, T[1149], T[1151]}
T[1153] = {kind="element", path="021.RE.STA.DF17CA.EP", label="EP Element populated", at=3, bits=1, is_gate=true, labels=T[15], field=956}
T[1154] = {kind="element", path="021.RE.STA.DF17CA.VAL", label="VAL Value", at=4, bits=3, caveats={{words="not populated", gate_octet=0, gate_mask=16}}, field=957}
T[1155] = {kind="group", path="021.RE.STA.DF17CA", label="DF17CA Transponder capability", at=3, bits=4, field=958, T[1153], T[1154]}
T[1156] = {kind="group", path="021.RE.STA", label="Aircraft status", at=0, bits=7, octets=1, T[1152], T[1155]}
T[1157] = {kind="element", path="021.RE.STA.SVH.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=959}
T[1158] = {[0]="vertical only", [1]="horizontal only", [2]="blended", [3]="vertical or horizontal, by intruder"}
T[1159] = {kind="element", path="021.RE.STA.SVH.VAL", label="VAL Value", at=1, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[1158], field=960, unlabelled_field=961}
T[1160] = {kind="group", path="021.RE.STA.SVH", label="SVH Avoidance sense", at=0, bits=3, field=962, T[1157], T[1159]}
T[1161] = {kind="element", path="021.RE.STA.CATC.EP", label="EP Element populated", at=3, bits=1, is_gate=true, labels=T[15], field=963}
T[1162] = {[0]="TCAS II, or none", [1]="active, not TCAS II", [2]="active, not TCAS II, sends OCM", [3]="active, junior status", [4]="passive, receives 1030 resolution messages", [5]="passive, receives only OCM"}
T[1163] = {kind="element", path="021.RE.STA.CATC.VAL", label="VAL Value", at=4, bits=3, caveats={{words="not populated", gate_octet=0, gate_mask=16}}, labels=T[1162], field=964, unlabelled_field=965}
T[1164] = {kind="group", path="021.RE.STA.CATC", label="CATC Collision avoidance system", at=3, bits=4, field=966, T[1161], T[1163]}
T[1165] = {kind="group", path="021.RE.STA", label="Aircraft status", at=0, bits=7, octets=1, T[1160], T[1164]}
T[1166] = {kind="element", path="021.RE.STA.TAO.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=967}
T[1167] = {[0]="no data", [1]="up to 1 m", [2]="over 1, up to 2 m", [3]="over 2, up to 4 m", [4]="over 4, up to 6 m", [5]="over 6, up to 8 m", [6]="over 8, up to 10 m", [7]="over 10, up to 12 m", [8]="over 12, up to 14 m", [9]="over 14, up to 16 m", [10]="over 16, up to 18 m", [11]="over 18, up to 20 m", [12]="over 20, up to 22 m", [13]="over 22, up to 24 m", [14]="over 24, up to 26 m", [15]="over 26, up to 28 m", [16]="over 28, up to 30 m", [17]="over 30, up to 32 m", [18]="over 32, up to 34 m", [19]="over 34, up to 36 m", [20]="over 36, up to 38 m", [21]="over 38, up to 40 m", [22]="over 40, up to 42 m", [23]="over 42, up to 44 m", [24]="over 44, up to 46 m", [25]="over 46, up to 48 m", [26]="over 48, up to 50 m", [27]="over 50, up to 52 m", [28]="over 52, up to 54 m", [29]="over 54, up to 56 m", [30]="over 56, up to 58 m", [31]="over 58 m"}
T[1168] = {kind="element", path="021.RE.STA.TAO.VAL", label="VAL Value", at=1, bits=5, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[1167], field=968, unlabelled_field=969}
T[1169] = {kind="group", path="021.RE.STA.TAO", label="TAO Transponder antenna offset", at=0, bits=6, field=970, T[1166], T[1168]}
T[1170] = {kind="group", path="021.RE.STA", label="Aircraft status", at=0, bits=7, octets=1, has_spare=true, T[1169], {kind="spare", at=6, bits=1}}
T[1171] = {kind="extended", path="021.RE.STA", label="STA Aircraft status", titled=true, unknown_octets=1, field=971, T[1127], T[1136], T[1148], T[1156], T[1165], T[1170]}
T[1172] = {kind="element", path="021.RE.TNH", label="TNH True north heading", at=0, bits=16, titled=true, octets=2, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=972}
T[1173] = {kind="element", path="021.RE.MES.SUM.M5", label="M5 Mode 5 interrogation", at=0, bits=1, labels=T[15], field=973}
T[1174] = {kind="element", path="021.RE.MES.SUM.ID", label="ID Authenticated ID reply", at=1, bits=1, labels=T[15], field=974}
T[1175] = {kind="element", path="021.RE.MES.SUM.DA", label="DA Authenticated data reply", at=2, bits=1, labels=T[15], field=975}
T[1176] = {kind="element", path="021.RE.MES.SUM.M1", label="M1 Mode 1 code from Mode 5", at=3, bits=1, labels=T[15], field=976}
T[1177] = {kind="element", path="021.RE.MES.SUM.M2", label="M2 Mode 2 code from Mode 5", at=4, bits=1, labels=T[15], field=977}
T[1178] = {kind="element", path="021.RE.MES.SUM.M3", label="M3 Mode 3 code from Mode 5", at=5, bits=1, labels=T[15], field=978}
T[1179] = {kind="element", path="021.RE.MES.SUM.MC", label="MC Altitude from Mode 5", at=6, bits=1, labels=T[15], field=979}
T[1180] = {kind="element", path="021.RE.MES.SUM.PO", label="PO Position from Mode 5", at=7, bits=1, labels=T[15], field=980}
T[1181] = {kind="group", path="021.RE.MES.SUM", label="SUM Mode 5 summary", at=0, bits=8, titled=true, octets=1, field=981, T[1173], T[1174], T[1175], T[1176], T[1177], T[1178], T[1179], T[1180]}
T[1182] = {kind="element", path="021.RE.MES.PNO.PIN", label="PIN PIN code", at=2, bits=14, field=982}
T[1183] = {kind="element", path="021.RE.MES.PNO.NO", label="NO National origin", at=21, bits=11, field=983}
T[1184] = {kind="group", path="021.RE.MES.PNO", label="PNO PIN and national origin", at=0, bits=32, titled=true, octets=4, has_spare=true, field=984, {kind="spare", at=0, bits=2}, T[1182], {kind="spare", at=16, bits=5}, T[1183]}
T[1185] = {kind="element", path="021.RE.MES.EM1.V", label="V Validation", at=0, bits=1, labels=T[37], field=985}
T[1186] = {kind="element", path="021.RE.MES.EM1.L", label="L Origin", at=2, bits=1, labels=T[41], field=986}
T[1187] = {kind="element", path="021.RE.MES.EM1.EM1", label="EM1 Extended Mode 1 code", at=4, bits=12, text="octal", field=987}
T[1188] = {kind="group", path="021.RE.MES.EM1", label="EM1 Extended Mode 1", at=0, bits=16, titled=true, octets=2, has_spare=true, field=988, T[1185], {kind="spare", at=1, bits=1}, T[1186], {kind="spare", at=3, bits=1}, T[1187]}
T[1189] = {kind="element", path="021.RE.MES.XP.XP", label="XP X-pulse in Mode 5 PIN", at=2, bits=1, labels=T[15], field=989}
T[1190] = {kind="element", path="021.RE.MES.XP.X5", label="X5 X-pulse in Mode 5 data", at=3, bits=1, labels=T[15], field=990}
T[1191] = {kind="element", path="021.RE.MES.XP.XC", label="XC X-pulse in Mode C", at=4, bits=1, labels=T[15], field=991}
T[1192] = {kind="element", path="021.RE.MES.XP.X3", label="X3 X-pulse in Mode 3/A", at=5, bits=1, labels=T[15], field=992}
T[1193] = {kind="element", path="021.RE.MES.XP.X2", label="X2 X-pulse in Mode 2", at=6, bits=1, labels=T[15], field=993}
T[1194] = {kind="element", path="021.RE.MES.XP.X1", label="X1 X-pulse in Mode 1", at=7, bits=1, labels=T[15], field=994}
T[1195] = {kind="group", path="021.RE.MES.XP", label="XP X-pulse presence", at=0, bits=8, titled=true, octets=1, has_spare=true, field=995, {kind="spare", at=0, bits=2}, T[1189], T[1190], T[1191], T[1192], T[1193], T[1194]}
T[1196] = {kind="element", path="021.RE.MES.FOM.FOM", label="FOM Position accuracy", at=3, bits=5, field=996}
T[1197] = {kind="group", path="021.RE.MES.FOM", label="FOM Figure of merit", at=0, bits=8, titled=true, octets=1, has_spare=true, field=997, {kind="spare", at=0, bits=3}, T[1196]}
T[1198] = {kind="element", path="021.RE.MES.M2.V", label="V Validation", at=0, bits=1, labels=T[37], field=998}
T[1199] = {kind="element", path="021.RE.MES.M2.L", label="L Origin", at=2, bits=1, labels=T[41], field=999}
T[1200] = {kind="element", path="021.RE.MES.M2.MODE2", label="MODE2 Mode 2 code", at=4, bits=12, text="octal", field=1000}
T[1201] = {kind="group", path="021.RE.MES.M2", label="M2 Mode 2 code", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1001, T[1198], {kind="spare", at=1, bits=1}, T[1199], {kind="spare", at=3, bits=1}, T[1200]}
T[1202] = {kind="compound", path="021.RE.MES", label="MES Military extended squitter", titled=true, field=1002, T[1181], T[1184], T[1188], T[1195], T[1197], T[1201]}
T[1203] = {kind="compound", path="021.RE", label="Reserved expansion field", indicator_octets=1, looks_outside=true, T[1085], T[1091], T[1101], T[1106], T[1117], T[1171], T[1172], T[1202]}
T[1204] = {kind="explicit", path="021.RE", label="I021/RE Reserved expansion field", titled=true, body=T[1203], edition="1.5", is_ref=true, is_expansion=true, field=1003, looks_outside=true}
T[1205] = {kind="element", path="021.RE.NAV.AP", label="AP Autopilot", at=0, bits=1, labels=T[1092], field=899}
T[1206] = {kind="element", path="021.RE.NAV.VN", label="VN Vertical navigation", at=1, bits=1, labels=T[310], field=901}
T[1207] = {kind="element", path="021.RE.NAV.AH", label="AH Altitude hold", at=2, bits=1, labels=T[1092], field=903}
T[1208] = {kind="element", path="021.RE.NAV.AM", label="AM Approach mode", at=3, bits=1, labels=T[310], field=905}
T[1209] = {kind="group", path="021.RE.NAV", label="NAV Navigation mode", at=0, bits=8, titled=true, octets=1, has_spare=true, field=911, T[1205], T[1206], T[1207], T[1208], {kind="spare", at=4, bits=4}}
T[1210] = {kind="group", path="021.RE.STA", label="Aircraft status", at=0, bits=7, octets=1, has_spare=true, T[1118], T[1119], {kind="spare", at=2, bits=5}}
T[1211] = {kind="extended", path="021.RE.STA", label="STA Aircraft status", titled=true, unknown_octets=1, field=971, T[1210]}
T[1212] = {kind="compound", path="021.RE", label="Reserved expansion field", indicator_octets=1, looks_outside=true, T[1085], T[1091], T[1209], T[1106], T[1117], T[1211], T[1172]}
T[1213] = {kind="explicit", path="021.RE", label="I021/RE Reserved expansion field", titled=true, body=T[1212], edition="1.1", is_ref=true, is_expansion=true, field=1003, looks_outside=true}
T[1214] = {kind="compound", path="021.RE", label="Reserved expansion field", indicator_octets=1, looks_outside=true, T[1085], T[1091], T[1209], T[1106], T[1117], T[1211], T[1172], T[1202]}
T[1215] = {kind="explicit", path="021.RE", label="I021/RE Reserved expansion field", titled=true, body=T[1214], edition="1.3", is_ref=true, is_expansion=true, field=1003, looks_outside=true}
T[1216] = {kind="explicit", path="021.RE", label="I021/RE Reserved expansion field", titled=true, body=T[1214], edition="1.4", is_ref=true, is_expansion=true, field=1003, looks_outside=true}
T[1217] = {label=T[1204].label, by_ref={["1.1"]=T[1213], ["1.3"]=T[1215], ["1.4"]=T[1216], ["1.5"]=T[1204]}}
T[1218] = {["008"]=T[1071], ["010"]=T[596], ["015"]=T[734], ["016"]=T[735], ["020"]=T[737], ["040"]=T[1065], ["070"]=T[764], ["071"]=T[765], ["072"]=T[766], ["073"]=T[767], ["074"]=T[771], ["075"]=T[772], ["076"]=T[776], ["077"]=T[777], ["080"]=T[615], ["090"]=T[1080], ["110"]=T[647], ["130"]=T[650], ["131"]=T[789], ["132"]=T[790], ["140"]=T[791], ["145"]=T[652], ["146"]=T[793], ["148"]=T[798], ["150"]=T[668], ["151"]=T[802], ["152"]=T[670], ["155"]=T[805], ["157"]=T[808], ["160"]=T[811], ["161"]=T[813], ["165"]=T[815], ["170"]=T[682], ["200"]=T[1083], ["210"]=T[830], ["220"]=T[697], ["230"]=T[698], ["250"]=T[976], ["260"]=T[1018], ["271"]=T[1028], ["295"]=T[1052], ["400"]=T[1053], ["RE"]=T[1217], ["SP"]=T[701]}
T[1219] = {"010", "040", "161", "015", "071", "130", "131", "072", "150", "151", "080", "073", "074", "075", "076", "140", "090", "210", "070", "230", "145", "152", "200", "155", "157", "160", "165", "077", "170", "020", "220", "146", "148", "110", "016", "008", "271", "132", "250", "260", "400", "295", false, false, false, false, false, "RE", "SP"}
T[1220] = {name="2.1", title="ADS-B target reports", items=T[1218], uap=T[1219], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1221] = {kind="element", path="021.200.ME", label="ME Military emergency", at=2, bits=1, labels=T[15], field=1004}
T[1222] = {kind="group", path="021.200", label="I021/200 Target status", at=0, bits=8, titled=true, octets=1, field=669, placeholder=-1, looks_outside=true, T[1081], T[1082], T[1221], T[820], T[822]}
T[1223] = {kind="element", path="021.271.LW", label="LW Length and width code", at=0, bits=4, field=862}
T[1224] = {kind="group", path="021.271", label="Surface capabilities", at=0, bits=7, octets=1, has_spare=true, T[1223], {kind="spare", at=4, bits=3}}
T[1225] = {kind="extended", path="021.271", label="I021/271 Surface capabilities", titled=true, unknown_octets=1, field=863, T[1025], T[1224]}
T[1226] = {["008"]=T[1071], ["010"]=T[596], ["015"]=T[734], ["016"]=T[735], ["020"]=T[737], ["040"]=T[1065], ["070"]=T[764], ["071"]=T[765], ["072"]=T[766], ["073"]=T[767], ["074"]=T[771], ["075"]=T[772], ["076"]=T[776], ["077"]=T[777], ["080"]=T[615], ["090"]=T[1080], ["110"]=T[647], ["130"]=T[650], ["131"]=T[789], ["132"]=T[790], ["140"]=T[791], ["145"]=T[652], ["146"]=T[793], ["148"]=T[798], ["150"]=T[668], ["151"]=T[802], ["152"]=T[670], ["155"]=T[805], ["157"]=T[808], ["160"]=T[811], ["161"]=T[813], ["165"]=T[815], ["170"]=T[682], ["200"]=T[1222], ["210"]=T[830], ["220"]=T[697], ["230"]=T[698], ["250"]=T[976], ["260"]=T[1018], ["271"]=T[1225], ["295"]=T[1052], ["400"]=T[1053], ["RE"]=T[1217], ["SP"]=T[701]}
T[1227] = {"010", "040", "161", "015", "071", "130", "131", "072", "150", "151", "080", "073", "074", "075", "076", "140", "090", "210", "070", "230", "145", "152", "200", "155", "157", "160", "165", "077", "170", "020", "220", "146", "148", "110", "016", "008", "271", "132", "250", "260", "400", "295", false, false, false, false, false, "RE", "SP"}
T[1228] = {name="2.2", title="ADS-B target reports", items=T[1226], uap=T[1227], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1229] = {kind="element", path="021.040.LLC", label="LLC List lookup", at=1, bits=1, labels=T[755], field=1005}
T[1230] = {kind="group", path="021.040", label="Target report descriptor", at=0, bits=7, octets=1, has_spare=true, {kind="spare", at=0, bits=1}, T[1229], T[1063], T[757], T[759], T[760], T[761]}
T[1231] = {kind="extended", path="021.040", label="I021/040 Target report descriptor", titled=true, unknown_octets=1, field=517, T[745], T[754], T[1230]}
T[1232] = {["008"]=T[1071], ["010"]=T[596], ["015"]=T[734], ["016"]=T[735], ["020"]=T[737], ["040"]=T[1231], ["070"]=T[764], ["071"]=T[765], ["072"]=T[766], ["073"]=T[767], ["074"]=T[771], ["075"]=T[772], ["076"]=T[776], ["077"]=T[777], ["080"]=T[615], ["090"]=T[1080], ["110"]=T[647], ["130"]=T[650], ["131"]=T[789], ["132"]=T[790], ["140"]=T[791], ["145"]=T[652], ["146"]=T[793], ["148"]=T[798], ["150"]=T[668], ["151"]=T[802], ["152"]=T[670], ["155"]=T[805], ["157"]=T[808], ["160"]=T[811], ["161"]=T[813], ["165"]=T[815], ["170"]=T[682], ["200"]=T[1222], ["210"]=T[830], ["220"]=T[697], ["230"]=T[698], ["250"]=T[976], ["260"]=T[1018], ["271"]=T[1225], ["295"]=T[1052], ["400"]=T[1053], ["RE"]=T[1217], ["SP"]=T[701]}
T[1233] = {"010", "040", "161", "015", "071", "130", "131", "072", "150", "151", "080", "073", "074", "075", "076", "140", "090", "210", "070", "230", "145", "152", "200", "155", "157", "160", "165", "077", "170", "020", "220", "146", "148", "110", "016", "008", "271", "132", "250", "260", "400", "295", false, false, false, false, false, "RE", "SP"}
T[1234] = {name="2.3", title="ADS-B target reports", items=T[1232], uap=T[1233], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1235] = {name="2.4", title="ADS-B target reports", items=T[1232], uap=T[1233], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1236] = {[0]="DO-260, ED-102", [1]="DO-260A", [2]="DO-260B, ED-102A", [3]="DO-260C, ED-102B"}
T[1237] = {kind="element", path="021.210.VN", label="VN ADS-B version", at=2, bits=3, labels=T[1236], field=1006}
T[1238] = {kind="group", path="021.210", label="I021/210 MOPS version", at=0, bits=8, titled=true, octets=1, has_spare=true, field=673, {kind="spare", at=0, bits=1}, T[825], T[1237], T[829]}
T[1239] = {["008"]=T[1071], ["010"]=T[596], ["015"]=T[734], ["016"]=T[735], ["020"]=T[737], ["040"]=T[1231], ["070"]=T[764], ["071"]=T[765], ["072"]=T[766], ["073"]=T[767], ["074"]=T[771], ["075"]=T[772], ["076"]=T[776], ["077"]=T[777], ["080"]=T[615], ["090"]=T[1080], ["110"]=T[647], ["130"]=T[650], ["131"]=T[789], ["132"]=T[790], ["140"]=T[791], ["145"]=T[652], ["146"]=T[793], ["148"]=T[798], ["150"]=T[668], ["151"]=T[802], ["152"]=T[670], ["155"]=T[805], ["157"]=T[808], ["160"]=T[811], ["161"]=T[813], ["165"]=T[815], ["170"]=T[682], ["200"]=T[1222], ["210"]=T[1238], ["220"]=T[697], ["230"]=T[698], ["250"]=T[976], ["260"]=T[1018], ["271"]=T[1225], ["295"]=T[1052], ["400"]=T[1053], ["RE"]=T[1217], ["SP"]=T[701]}
T[1240] = {"010", "040", "161", "015", "071", "130", "131", "072", "150", "151", "080", "073", "074", "075", "076", "140", "090", "210", "070", "230", "145", "152", "200", "155", "157", "160", "165", "077", "170", "020", "220", "146", "148", "110", "016", "008", "271", "132", "250", "260", "400", "295", false, false, false, false, false, "RE", "SP"}
T[1241] = {name="2.5", title="ADS-B target reports", items=T[1239], uap=T[1240], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1242] = {kind="element", path="021.040.TBC.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=1007}
T[1243] = {kind="element", path="021.040.TBC.VAL", label="VAL Value", at=1, bits=6, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, field=1008}
T[1244] = {kind="group", path="021.040.TBC", label="TBC Total bits corrected", at=0, bits=7, field=1009, T[1242], T[1243]}
T[1245] = {kind="group", path="021.040", label="Target report descriptor", at=0, bits=7, octets=1, T[1244]}
T[1246] = {kind="element", path="021.040.MBC.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=1010}
T[1247] = {kind="element", path="021.040.MBC.VAL", label="VAL Value", at=1, bits=6, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, field=1011}
T[1248] = {kind="group", path="021.040.MBC", label="MBC Most bits corrected", at=0, bits=7, field=1012, T[1246], T[1247]}
T[1249] = {kind="group", path="021.040", label="Target report descriptor", at=0, bits=7, octets=1, T[1248]}
T[1250] = {kind="extended", path="021.040", label="I021/040 Target report descriptor", titled=true, unknown_octets=1, field=517, T[745], T[754], T[1230], T[1245], T[1249]}
T[1251] = {kind="element", path="021.295.SAL", label="SAL Selected altitude age", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=255, last=255, is_bound=true}}, times=1.0, decimals=1, over=10.0, unit=" s", field=1013}
T[1252] = {kind="compound", path="021.295", label="I021/295 Data ages", titled=true, field=887, T[1029], T[1030], T[1031], T[1032], T[1033], T[1034], T[1035], T[1036], T[1251], T[1038], T[1039], T[1040], T[1041], T[1042], T[1043], T[1044], T[1045], T[1046], T[1047], T[1048], T[1049], T[1050], T[1051]}
T[1253] = {["008"]=T[1071], ["010"]=T[596], ["015"]=T[734], ["016"]=T[735], ["020"]=T[737], ["040"]=T[1250], ["070"]=T[764], ["071"]=T[765], ["072"]=T[766], ["073"]=T[767], ["074"]=T[771], ["075"]=T[772], ["076"]=T[776], ["077"]=T[777], ["080"]=T[615], ["090"]=T[1080], ["110"]=T[647], ["130"]=T[650], ["131"]=T[789], ["132"]=T[790], ["140"]=T[791], ["145"]=T[652], ["146"]=T[793], ["148"]=T[798], ["150"]=T[668], ["151"]=T[802], ["152"]=T[670], ["155"]=T[805], ["157"]=T[808], ["160"]=T[811], ["161"]=T[813], ["165"]=T[815], ["170"]=T[682], ["200"]=T[1222], ["210"]=T[1238], ["220"]=T[697], ["230"]=T[698], ["250"]=T[976], ["260"]=T[1018], ["271"]=T[1225], ["295"]=T[1252], ["400"]=T[1053], ["RE"]=T[1217], ["SP"]=T[701]}
T[1254] = {"010", "040", "161", "015", "071", "130", "131", "072", "150", "151", "080", "073", "074", "075", "076", "140", "090", "210", "070", "230", "145", "152", "200", "155", "157", "160", "165", "077", "170", "020", "220", "146", "148", "110", "016", "008", "271", "132", "250", "260", "400", "295", false, false, false, false, false, "RE", "SP"}
T[1255] = {name="2.6", title="ADS-B target reports", items=T[1253], uap=T[1254], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1256] = {[0]="mapped from type code and NIC", [1]="received directly"}
T[1257] = {kind="element", path="021.090.SRC", label="SRC PIC source", at=4, bits=1, labels=T[1256], field=1014}
T[1258] = {kind="group", path="021.090", label="Quality indicators", at=0, bits=7, octets=1, has_spare=true, T[1078], T[1257], {kind="spare", at=5, bits=2}}
T[1259] = {kind="element", path="021.090.VALSTATE.EP", label="EP Element populated", at=2, bits=1, is_gate=true, labels=T[15], field=1015}
T[1260] = {[0]="not done", [1]="done, no verdict", [2]="passed", [3]="failed"}
T[1261] = {kind="element", path="021.090.VALSTATE.VAL", label="VAL Value", at=3, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=32}}, labels=T[1260], field=1016, unlabelled_field=1017}
T[1262] = {kind="group", path="021.090.VALSTATE", label="VALSTATE Position validation", at=2, bits=3, field=1018, T[1259], T[1261]}
T[1263] = {kind="element", path="021.090.VD", label="VD Validation distance", at=5, bits=1, labels=T[232], field=1019}
T[1264] = {kind="element", path="021.090.VQ", label="VQ Validation distance quality", at=6, bits=1, labels=T[232], field=1020}
T[1265] = {kind="group", path="021.090", label="Quality indicators", at=0, bits=7, octets=1, has_spare=true, {kind="spare", at=0, bits=2}, T[1262], T[1263], T[1264]}
T[1266] = {kind="element", path="021.090.VALDISTP1", label="VALDISTP1 Validation distance, coarse part", at=0, bits=7, caveats={{words="not populated", {item="090", path="021.090.VD", code=0}}}, times=128.0, decimals=0, over=1.0, unit=" m", field=1021, looks_outside=true}
T[1267] = {kind="group", path="021.090", label="Quality indicators", at=0, bits=7, octets=1, looks_outside=true, T[1266]}
T[1268] = {kind="element", path="021.090.VALDISTP2", label="VALDISTP2 Validation distance, fine part", at=0, bits=7, caveats={{words="not populated", {item="090", path="021.090.VD", code=0}}}, times=1.0, decimals=0, over=1.0, unit=" m", field=1022, looks_outside=true}
T[1269] = {kind="group", path="021.090", label="Quality indicators", at=0, bits=7, octets=1, looks_outside=true, T[1268]}
T[1270] = {kind="element", path="021.090.VALDISTQUALP1", label="VALDISTQUALP1 Validation distance quality, coarse part", at=0, bits=7, caveats={{words="not populated", {item="090", path="021.090.VQ", code=0}}}, times=128.0, decimals=0, over=1.0, unit=" m", field=1023, looks_outside=true}
T[1271] = {kind="group", path="021.090", label="Quality indicators", at=0, bits=7, octets=1, looks_outside=true, T[1270]}
T[1272] = {kind="element", path="021.090.VALDISTQUALP2", label="VALDISTQUALP2 Validation distance quality, fine part", at=0, bits=7, caveats={{words="not populated", {item="090", path="021.090.VQ", code=0}}}, times=1.0, decimals=0, over=1.0, unit=" m", field=1024, looks_outside=true}
T[1273] = {kind="group", path="021.090", label="Quality indicators", at=0, bits=7, octets=1, looks_outside=true, T[1272]}
T[1274] = {kind="extended", path="021.090", label="I021/090 Quality indicators", titled=true, unknown_octets=1, field=636, looks_outside=true, T[780], T[785], T[1076], T[1258], T[1265], T[1267], T[1269], T[1271], T[1273]}
T[1275] = {["008"]=T[1071], ["010"]=T[596], ["015"]=T[734], ["016"]=T[735], ["020"]=T[737], ["040"]=T[1250], ["070"]=T[764], ["071"]=T[765], ["072"]=T[766], ["073"]=T[767], ["074"]=T[771], ["075"]=T[772], ["076"]=T[776], ["077"]=T[777], ["080"]=T[615], ["090"]=T[1274], ["110"]=T[647], ["130"]=T[650], ["131"]=T[789], ["132"]=T[790], ["140"]=T[791], ["145"]=T[652], ["146"]=T[793], ["148"]=T[798], ["150"]=T[668], ["151"]=T[802], ["152"]=T[670], ["155"]=T[805], ["157"]=T[808], ["160"]=T[811], ["161"]=T[813], ["165"]=T[815], ["170"]=T[682], ["200"]=T[1222], ["210"]=T[1238], ["220"]=T[697], ["230"]=T[698], ["250"]=T[976], ["260"]=T[1018], ["271"]=T[1225], ["295"]=T[1252], ["400"]=T[1053], ["RE"]=T[1217], ["SP"]=T[701]}
T[1276] = {"010", "040", "161", "015", "071", "130", "131", "072", "150", "151", "080", "073", "074", "075", "076", "140", "090", "210", "070", "230", "145", "152", "200", "155", "157", "160", "165", "077", "170", "020", "220", "146", "148", "110", "016", "008", "271", "132", "250", "260", "400", "295", false, false, false, false, false, "RE", "SP"}
T[1277] = {name="2.7", title="ADS-B target reports", items=T[1275], uap=T[1276], len_error=0, mandatory={"010", "040", "080", "090"}}
T[1278] = {path="021", field=501, editions={T[704], T[710], T[711], T[721], T[1220], T[1228], T[1234], T[1235], T[1241], T[1255], T[1277]}, names={"0.23", "0.24", "0.25", "0.26", "1.0", "1.1", "1.2", "1.3", "1.4", "1.5", "1.6", "1.7", "1.8", "2.1", "2.2", "2.3", "2.4", "2.5", "2.6", "2.7"}, by_name={["0.23"]=T[704], ["0.24"]=T[710], ["0.25"]=T[711], ["0.26"]=T[721], ["1.0"]=T[1056], ["1.1"]=T[1057], ["1.2"]=T[1058], ["1.3"]=T[1059], ["1.4"]=T[1060], ["1.5"]=T[1061], ["1.6"]=T[1062], ["1.7"]=T[1068], ["1.8"]=T[1069], ["2.1"]=T[1220], ["2.2"]=T[1228], ["2.3"]=T[1234], ["2.4"]=T[1235], ["2.5"]=T[1241], ["2.6"]=T[1255], ["2.7"]=T[1277]}, refs={"1.1", "1.3", "1.4", "1.5"}, default="auto", default_ref="1.5", views={}, roles={["callsign"]={{{item="170", path="021.170"}}}, ["address"]={{{item="080", path="021.080"}}}, ["squawk"]={{{item="070", path="021.070.MODE3A"}}}, ["squawk_doubt"]={{{item="070", path="021.070.V"}, {item="070", path="021.070.G"}}}, ["track_number"]={{{item="161", path="021.161.TRNUM"}}}, ["level"]={{{item="145", path="021.145"}}}, ["geographic"]={{{item="131", path="021.131.LAT"}, {item="131", path="021.131.LON"}}, {{item="130", path="021.130.LAT"}, {item="130", path="021.130.LON"}}}, ["height"]={{{item="140", path="021.140"}}}, ["time_of_day"]={{{item="073", path="021.073"}}, {{item="071", path="021.071"}}, {{item="075", path="021.075"}}, {{item="072", path="021.072"}}, {{item="077", path="021.077"}}, {{item="030", path="021.030"}}}, ["sensor"]={{{item="010", path="021.010.SAC"}, {item="010", path="021.010.SIC"}}}}}
T[1279] = {[1]="north marker", [2]="sector crossing", [3]="geographical filtering", [4]="jamming strobe"}
T[1280] = {kind="element", path="034.000", label="I034/000 Message type", at=0, bits=8, titled=true, octets=1, labels=T[1279], field=1026}
T[1281] = {kind="element", path="034.010.SAC", label="SAC System area code", at=0, bits=8, field=1027}
T[1282] = {kind="element", path="034.010.SIC", label="SIC System identification code", at=8, bits=8, field=1028}
T[1283] = {kind="group", path="034.010", label="I034/010 Data source", at=0, bits=16, titled=true, octets=2, field=1029, T[1281], T[1282]}
T[1284] = {kind="element", path="034.020", label="I034/020 Sector", at=0, bits=8, titled=true, octets=1, times=45.0, decimals=2, over=32.0, unit="\194\176", field=1030}
T[1285] = {kind="element", path="034.030", label="I034/030 Time of day", at=0, bits=24, titled=true, octets=3, reading="clock", limits={{"<=", 86400.0}}, times=1.0, decimals=4, over=128.0, unit=" s", field=1031}
T[1286] = {kind="element", path="034.041", label="I034/041 Antenna rotation period", at=0, bits=16, titled=true, octets=2, times=1.0, decimals=3, over=128.0, unit=" s", field=1032}
T[1287] = {[0]="released", [1]="inhibited"}
T[1288] = {kind="element", path="034.050.COM.NOGO", label="NOGO Operational use", at=0, bits=1, labels=T[1287], field=1033}
T[1289] = {kind="element", path="034.050.COM.RDPC", label="RDPC Processing chain", at=1, bits=1, labels=T[8], field=1034}
T[1290] = {kind="element", path="034.050.COM.RDPR", label="RDPR Processing chain reset", at=2, bits=1, labels=T[15], field=1035}
T[1291] = {kind="element", path="034.050.COM.OVLRDP", label="OVLRDP Processor overload", at=3, bits=1, labels=T[15], field=1036}
T[1292] = {kind="element", path="034.050.COM.OVLXMT", label="OVLXMT Transmission overload", at=4, bits=1, labels=T[15], field=1037}
T[1293] = {[0]="connected", [1]="disconnected"}
T[1294] = {kind="element", path="034.050.COM.MSC", label="MSC Monitoring system", at=5, bits=1, labels=T[1293], field=1038}
T[1295] = {[0]="valid", [1]="invalid"}
T[1296] = {kind="element", path="034.050.COM.TSV", label="TSV Time source", at=6, bits=1, labels=T[1295], field=1039}
T[1297] = {kind="group", path="034.050.COM", label="COM Common part", at=0, bits=8, titled=true, octets=1, has_spare=true, field=1040, T[1288], T[1289], T[1290], T[1291], T[1292], T[1294], T[1296], {kind="spare", at=7, bits=1}}
T[1298] = {[0]="antenna 1", [1]="antenna 2"}
T[1299] = {kind="element", path="034.050.PSR.ANT", label="ANT Antenna", at=0, bits=1, labels=T[1298], field=1041}
T[1300] = {[0]="none", [1]="A", [2]="B", [3]="A and B, diversity"}
T[1301] = {kind="element", path="034.050.PSR.CHAB", label="CHAB Channel", at=1, bits=2, labels=T[1300], field=1042}
T[1302] = {kind="element", path="034.050.PSR.OVL", label="OVL Overload", at=3, bits=1, labels=T[15], field=1043}
T[1303] = {kind="element", path="034.050.PSR.MSC", label="MSC Monitoring system", at=4, bits=1, labels=T[1293], field=1044}
T[1304] = {kind="group", path="034.050.PSR", label="PSR PSR sensor", at=0, bits=8, titled=true, octets=1, has_spare=true, field=1045, T[1299], T[1301], T[1302], T[1303], {kind="spare", at=5, bits=3}}
T[1305] = {kind="element", path="034.050.SSR.ANT", label="ANT Antenna", at=0, bits=1, labels=T[1298], field=1046}
T[1306] = {[0]="none", [1]="A", [2]="B", [3]="invalid"}
T[1307] = {kind="element", path="034.050.SSR.CHAB", label="CHAB Channel", at=1, bits=2, labels=T[1306], field=1047}
T[1308] = {kind="element", path="034.050.SSR.OVL", label="OVL Overload", at=3, bits=1, labels=T[15], field=1048}
T[1309] = {kind="element", path="034.050.SSR.MSC", label="MSC Monitoring system", at=4, bits=1, labels=T[1293], field=1049}
T[1310] = {kind="group", path="034.050.SSR", label="SSR SSR sensor", at=0, bits=8, titled=true, octets=1, has_spare=true, field=1050, T[1305], T[1307], T[1308], T[1309], {kind="spare", at=5, bits=3}}
T[1311] = {kind="element", path="034.050.MDS.ANT", label="ANT Antenna", at=0, bits=1, labels=T[1298], field=1051}
T[1312] = {kind="element", path="034.050.MDS.CHAB", label="CHAB Channel", at=1, bits=2, labels=T[1306], field=1052}
T[1313] = {kind="element", path="034.050.MDS.OVLSUR", label="OVLSUR Overload", at=3, bits=1, labels=T[15], field=1053}
T[1314] = {kind="element", path="034.050.MDS.MSC", label="MSC Monitoring system", at=4, bits=1, labels=T[1293], field=1054}
T[1315] = {[0]="A", [1]="B"}
T[1316] = {kind="element", path="034.050.MDS.SCF", label="SCF Channel for co-ordination", at=5, bits=1, labels=T[1315], field=1055}
T[1317] = {kind="element", path="034.050.MDS.DLF", label="DLF Channel for data link", at=6, bits=1, labels=T[1315], field=1056}
T[1318] = {kind="element", path="034.050.MDS.OVLSCF", label="OVLSCF Co-ordination overload", at=7, bits=1, labels=T[15], field=1057}
T[1319] = {kind="element", path="034.050.MDS.OVLDLF", label="OVLDLF Data link overload", at=8, bits=1, labels=T[15], field=1058}
T[1320] = {kind="group", path="034.050.MDS", label="MDS Mode S sensor", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1059, T[1311], T[1312], T[1313], T[1314], T[1316], T[1317], T[1318], T[1319], {kind="spare", at=9, bits=7}}
T[1321] = {kind="compound", path="034.050", label="I034/050 Configuration and status", titled=true, field=1060, T[1297], false, false, T[1304], T[1310], T[1320]}
T[1322] = {[0]="none", [1]="step 1", [2]="step 2", [3]="step 3", [4]="step 4", [5]="step 5", [6]="step 6", [7]="step 7"}
T[1323] = {kind="element", path="034.060.COM.REDRDP", label="REDRDP Reduction for processor overload", at=1, bits=3, labels=T[1322], field=1061}
T[1324] = {kind="element", path="034.060.COM.REDXMT", label="REDXMT Reduction for transmission overload", at=4, bits=3, labels=T[1322], field=1062}
T[1325] = {kind="group", path="034.060.COM", label="COM Common part", at=0, bits=8, titled=true, octets=1, has_spare=true, field=1063, {kind="spare", at=0, bits=1}, T[1323], T[1324], {kind="spare", at=7, bits=1}}
T[1326] = {[0]="linear", [1]="circular"}
T[1327] = {kind="element", path="034.060.PSR.POL", label="POL Polarisation", at=0, bits=1, labels=T[1326], field=1064}
T[1328] = {kind="element", path="034.060.PSR.REDRAD", label="REDRAD Reduction for sensor overload", at=1, bits=3, labels=T[1322], field=1065}
T[1329] = {[0]="map 1", [1]="map 2", [2]="map 3", [3]="map 4"}
T[1330] = {kind="element", path="034.060.PSR.STC", label="STC Sensitivity time control", at=4, bits=2, labels=T[1329], field=1066}
T[1331] = {kind="group", path="034.060.PSR", label="PSR PSR sensor", at=0, bits=8, titled=true, octets=1, has_spare=true, field=1067, T[1327], T[1328], T[1330], {kind="spare", at=6, bits=2}}
T[1332] = {kind="element", path="034.060.SSR.REDRAD", label="REDRAD Reduction for sensor overload", at=0, bits=3, labels=T[1322], field=1068}
T[1333] = {kind="group", path="034.060.SSR", label="SSR SSR sensor", at=0, bits=8, titled=true, octets=1, has_spare=true, field=1069, T[1332], {kind="spare", at=3, bits=5}}
T[1334] = {kind="element", path="034.060.MDS.REDRAD", label="REDRAD Reduction for sensor overload", at=0, bits=3, labels=T[1322], field=1070}
T[1335] = {[0]="autonomous", [1]="not autonomous"}
T[1336] = {kind="element", path="034.060.MDS.CLU", label="CLU Cluster", at=3, bits=1, labels=T[1335], field=1071}
T[1337] = {kind="group", path="034.060.MDS", label="MDS Mode S sensor", at=0, bits=8, titled=true, octets=1, has_spare=true, field=1072, T[1334], T[1336], {kind="spare", at=4, bits=4}}
T[1338] = {kind="compound", path="034.060", label="I034/060 Processing mode", titled=true, field=1073, T[1325], false, false, T[1331], T[1333], T[1337]}
T[1339] = {[0]="misses", [1]="PSR reports", [2]="SSR reports, not Mode S", [3]="SSR + PSR reports, not Mode S", [4]="all-call reports", [5]="roll-call reports", [6]="all-call + PSR reports", [7]="roll-call + PSR reports", [8]="weather filter", [9]="jamming strobe filter", [10]="PSR filter", [11]="SSR and Mode S filter", [12]="SSR, Mode S and PSR filter", [13]="enhanced surveillance filter", [14]="PSR and enhanced surveillance filter", [15]="PSR, enhanced surveillance, and SSR and Mode S outside the prime area filter", [16]="PSR, enhanced surveillance, and all SSR and Mode S filter"}
T[1340] = {kind="element", path="034.070.TYP", label="TYP Counter", at=0, bits=5, labels=T[1339], field=1074}
T[1341] = {kind="element", path="034.070.COUNT", label="COUNT Count", at=5, bits=11, field=1075}
T[1342] = {kind="group", path="034.070", label="Message counts", at=0, bits=16, octets=2, T[1340], T[1341]}
T[1343] = {kind="repetitive", path="034.070", label="I034/070 Message counts", titled=true, entry=T[1342], count_octets=1, field=1076}
T[1344] = {kind="element", path="034.090.RNG", label="RNG Range error", at=0, bits=8, signed=true, times=1.0, decimals=3, over=128.0, unit=" NM", field=1077}
T[1345] = {kind="element", path="034.090.AZM", label="AZM Azimuth error", at=8, bits=8, signed=true, times=45.0, decimals=2, over=2048.0, unit="\194\176", field=1078}
T[1346] = {kind="group", path="034.090", label="I034/090 Collimation error", at=0, bits=16, titled=true, octets=2, field=1079, T[1344], T[1345]}
T[1347] = {kind="element", path="034.100.RHOST", label="RHOST Range, start", at=0, bits=16, times=1.0, decimals=3, over=256.0, unit=" NM", field=1080}
T[1348] = {kind="element", path="034.100.RHOEND", label="RHOEND Range, end", at=16, bits=16, times=1.0, decimals=3, over=256.0, unit=" NM", field=1081}
T[1349] = {kind="element", path="034.100.THETAST", label="THETAST Azimuth, start", at=32, bits=16, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=1082}
T[1350] = {kind="element", path="034.100.THETAEND", label="THETAEND Azimuth, end", at=48, bits=16, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=1083}
T[1351] = {kind="group", path="034.100", label="I034/100 Polar window", at=0, bits=64, titled=true, octets=8, field=1084, T[1347], T[1348], T[1349], T[1350]}
T[1352] = {[0]="invalid", [1]="weather filter", [2]="jamming strobe filter", [3]="PSR filter", [4]="SSR and Mode S filter", [5]="SSR, Mode S and PSR filter", [6]="enhanced surveillance filter", [7]="PSR and enhanced surveillance filter", [8]="PSR, enhanced surveillance, and SSR and Mode S outside the prime area filter", [9]="PSR, enhanced surveillance, and all SSR and Mode S filter"}
T[1353] = {kind="element", path="034.110", label="I034/110 Data filter", at=0, bits=8, titled=true, octets=1, labels=T[1352], field=1085}
T[1354] = {kind="element", path="034.120.HGT", label="HGT Height", at=0, bits=16, signed=true, times=1.0, decimals=0, over=1.0, unit=" m", field=1086}
T[1355] = {kind="element", path="034.120.LAT", label="LAT Latitude", at=16, bits=24, signed=true, limits={{">=", -90.0}, {"<=", 90.0}}, times=45.0, decimals=5, over=2097152.0, unit="\194\176", field=1087}
T[1356] = {kind="element", path="034.120.LON", label="LON Longitude", at=40, bits=24, signed=true, times=45.0, decimals=5, over=2097152.0, unit="\194\176", field=1088}
T[1357] = {kind="group", path="034.120", label="I034/120 Position of the source", at=0, bits=64, titled=true, octets=8, field=1089, T[1354], T[1355], T[1356]}
T[1358] = {kind="explicit", path="034.RE", label="I034/RE Reserved expansion field", titled=true, field=1090, is_expansion=true, holds_octets=true}
T[1359] = {kind="explicit", path="034.SP", label="I034/SP Special purpose field", titled=true, field=1091, is_expansion=true, holds_octets=true}
T[1360] = {["000"]=T[1280], ["010"]=T[1283], ["020"]=T[1284], ["030"]=T[1285], ["041"]=T[1286], ["050"]=T[1321], ["060"]=T[1338], ["070"]=T[1343], ["090"]=T[1346], ["100"]=T[1351], ["110"]=T[1353], ["120"]=T[1357], ["RE"]=T[1358], ["SP"]=T[1359]}
T[1361] = {"010", "000", "030", "020", "041", "050", "060", "070", "100", "110", "120", "090", "RE", "SP"}
T[1362] = {name="1.26", title="Monoradar service messages", items=T[1360], uap=T[1361], len_error=0, mandatory={"000", "010"}}
T[1363] = {name="1.27", title="Monoradar service messages", items=T[1360], uap=T[1361], len_error=0, mandatory={"000", "010"}}
T[1364] = {[1]="north marker", [2]="sector crossing", [3]="geographical filtering", [4]="jamming strobe", [5]="solar storm"}
T[1365] = {kind="element", path="034.000", label="I034/000 Message type", at=0, bits=8, titled=true, octets=1, labels=T[1364], field=1092}
T[1366] = {[0]="misses", [1]="PSR reports", [2]="SSR reports, not Mode S", [3]="SSR + PSR reports, not Mode S", [4]="all-call reports", [5]="roll-call reports", [6]="all-call + PSR reports", [7]="roll-call + PSR reports", [8]="weather filter", [9]="jamming strobe filter", [10]="PSR filter", [11]="SSR and Mode S filter", [12]="SSR, Mode S and PSR filter", [13]="enhanced surveillance filter", [14]="PSR and enhanced surveillance filter", [15]="PSR, enhanced surveillance, and SSR and Mode S outside the prime area filter", [16]="PSR, enhanced surveillance, and all SSR and Mode S filter", [17]="re-interrogations in the sector", [18]="BDS swaps and wrong formats in the sector", [19]="Mode A/C FRUIT in the sector", [20]="Mode S FRUIT in the sector"}
T[1367] = {kind="element", path="034.070.TYP", label="TYP Counter", at=0, bits=5, labels=T[1366], field=1093}
T[1368] = {kind="group", path="034.070", label="Message counts", at=0, bits=16, octets=2, T[1367], T[1341]}
T[1369] = {kind="repetitive", path="034.070", label="I034/070 Message counts", titled=true, entry=T[1368], count_octets=1, field=1076}
T[1370] = {["000"]=T[1365], ["010"]=T[1283], ["020"]=T[1284], ["030"]=T[1285], ["041"]=T[1286], ["050"]=T[1321], ["060"]=T[1338], ["070"]=T[1369], ["090"]=T[1346], ["100"]=T[1351], ["110"]=T[1353], ["120"]=T[1357], ["RE"]=T[1358], ["SP"]=T[1359]}
T[1371] = {"010", "000", "030", "020", "041", "050", "060", "070", "100", "110", "120", "090", "RE", "SP"}
T[1372] = {name="1.28", title="Monoradar service messages", items=T[1370], uap=T[1371], len_error=0, mandatory={"000", "010"}}
T[1373] = {[1]="north marker", [2]="sector crossing", [3]="geographical filtering", [4]="jamming strobe", [5]="solar storm", [6]="SSR jamming strobe", [7]="Mode S jamming strobe", [8]="area where an IC conflict can be detected, from edition 1.30"}
T[1374] = {kind="element", path="034.000", label="I034/000 Message type", at=0, bits=8, titled=true, octets=1, labels=T[1373], field=1094}
T[1375] = {["000"]=T[1374], ["010"]=T[1283], ["020"]=T[1284], ["030"]=T[1285], ["041"]=T[1286], ["050"]=T[1321], ["060"]=T[1338], ["070"]=T[1369], ["090"]=T[1346], ["100"]=T[1351], ["110"]=T[1353], ["120"]=T[1357], ["RE"]=T[1358], ["SP"]=T[1359]}
T[1376] = {"010", "000", "030", "020", "041", "050", "060", "070", "100", "110", "120", "090", "RE", "SP"}
T[1377] = {name="1.29", title="Monoradar service messages", items=T[1375], uap=T[1376], len_error=0, mandatory={"000", "010"}}
T[1378] = {path="034", field=1025, editions={T[1363], T[1372], T[1377]}, names={"1.26", "1.27", "1.28", "1.29"}, by_name={["1.26"]=T[1362], ["1.27"]=T[1363], ["1.28"]=T[1372], ["1.29"]=T[1377]}, refs={}, default="1.29", views={}, roles={["message_type"]={{{item="000", path="034.000"}}}, ["sector"]={{{item="020", path="034.020"}}}, ["site"]={{{item="120", path="034.120.LAT"}, {item="120", path="034.120.LON"}}}, ["site_height"]={{{item="120", path="034.120.HGT"}}}, ["sensor"]={{{item="010", path="034.010.SAC"}, {item="010", path="034.010.SIC"}}}}}
T[1379] = {kind="element", path="048.010.SAC", label="SAC System area code", at=0, bits=8, field=1096}
T[1380] = {kind="element", path="048.010.SIC", label="SIC System identification code", at=8, bits=8, field=1097}
T[1381] = {kind="group", path="048.010", label="I048/010 Data source", at=0, bits=16, titled=true, octets=2, field=1098, T[1379], T[1380]}
T[1382] = {kind="element", path="048.020.TYP", label="TYP Detection", at=0, bits=3, labels=T[4], field=1099}
T[1383] = {kind="element", path="048.020.SIM", label="SIM Simulation", at=3, bits=1, labels=T[6], field=1100}
T[1384] = {kind="element", path="048.020.RDP", label="RDP Processing chain", at=4, bits=1, labels=T[8], field=1101}
T[1385] = {kind="element", path="048.020.SPI", label="SPI Special position identification", at=5, bits=1, labels=T[10], field=1102}
T[1386] = {kind="element", path="048.020.RAB", label="RAB Report source", at=6, bits=1, labels=T[12], field=1103}
T[1387] = {kind="group", path="048.020", label="Target report descriptor", at=0, bits=7, octets=1, T[1382], T[1383], T[1384], T[1385], T[1386]}
T[1388] = {kind="element", path="048.020.TST", label="TST Test target", at=0, bits=1, labels=T[15], field=1104}
T[1389] = {kind="element", path="048.020.ERR", label="ERR Extended range", at=1, bits=1, caveats={{words="spare in this edition"}}, labels=T[10], field=1105, unlabelled_field=1106}
T[1390] = {kind="element", path="048.020.XPP", label="XPP X-pulse", at=2, bits=1, caveats={{words="spare in this edition"}}, labels=T[10], field=1107, unlabelled_field=1108}
T[1391] = {kind="element", path="048.020.ME", label="ME Military emergency", at=3, bits=1, labels=T[15], field=1109}
T[1392] = {kind="element", path="048.020.MI", label="MI Military identification", at=4, bits=1, labels=T[15], field=1110}
T[1393] = {kind="element", path="048.020.FOEFRI", label="FOEFRI Foe or friend", at=5, bits=2, labels=T[21], field=1111}
T[1394] = {kind="group", path="048.020", label="Target report descriptor", at=0, bits=7, octets=1, T[1388], T[1389], T[1390], T[1391], T[1392], T[1393]}
T[1395] = {kind="extended", path="048.020", label="I048/020 Target report descriptor", titled=true, unknown_octets=1, field=1112, T[1387], T[1394]}
T[1396] = {[0]="not defined, never used", [1]="multipath reply", [2]="sidelobe reply", [3]="split plot", [4]="second-time-around reply", [5]="angel", [6]="road vehicle", [7]="fixed PSR plot", [8]="slow PSR target", [9]="low-quality PSR plot", [10]="phantom SSR plot", [11]="Mode 3/A code doesn't match", [12]="altitude code abnormal for the track", [13]="in a clutter area", [14]="Doppler peak in the zero filter", [15]="transponder anomaly", [16]="duplicate or illegal Mode S address", [17]="Mode S error correction applied", [18]="altitude code undecodable"}
T[1397] = {kind="element", path="048.030", label="Warning and error conditions", at=0, bits=7, octets=1, caveats={{words="manufacturer-defined", first=64, last=127}}, labels=T[1396], field=1113, unlabelled_field=1114}
T[1398] = {kind="repetitive", path="048.030", label="I048/030 Warning and error conditions", titled=true, entry=T[1397]}
T[1399] = {kind="element", path="048.040.RHO", label="RHO Slant range", at=0, bits=16, times=1.0, decimals=3, over=256.0, unit=" NM", field=1115}
T[1400] = {kind="element", path="048.040.THETA", label="THETA Azimuth", at=16, bits=16, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=1116}
T[1401] = {kind="group", path="048.040", label="I048/040 Measured position", at=0, bits=32, titled=true, octets=4, field=1117, T[1399], T[1400]}
T[1402] = {kind="element", path="048.042.X", label="X East", at=0, bits=16, signed=true, times=1.0, decimals=3, over=128.0, unit=" NM", field=1118}
T[1403] = {kind="element", path="048.042.Y", label="Y North", at=16, bits=16, signed=true, times=1.0, decimals=3, over=128.0, unit=" NM", field=1119}
T[1404] = {kind="group", path="048.042", label="I048/042 Calculated position", at=0, bits=32, titled=true, octets=4, field=1120, T[1402], T[1403]}
T[1405] = {kind="element", path="048.050.V", label="V Validation", at=0, bits=1, labels=T[37], field=1121}
T[1406] = {kind="element", path="048.050.G", label="G Garbling", at=1, bits=1, caveats={{words="no meaning for a smoothed code", first=0, last=0, {at=2, bits=1, code=1}}}, labels=T[39], field=1122, unlabelled_field=1123}
T[1407] = {kind="element", path="048.050.L", label="L Origin", at=2, bits=1, labels=T[41], field=1124}
T[1408] = {kind="element", path="048.050.MODE2", label="MODE2 Mode 2 code", at=4, bits=12, text="octal", field=1125}
T[1409] = {kind="group", path="048.050", label="I048/050 Mode 2 code", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1126, T[1405], T[1406], T[1407], {kind="spare", at=3, bits=1}, T[1408]}
T[1410] = {kind="element", path="048.055.V", label="V Validation", at=0, bits=1, labels=T[37], field=1127}
T[1411] = {kind="element", path="048.055.G", label="G Garbling", at=1, bits=1, caveats={{words="no meaning for a smoothed code", first=0, last=0, {at=2, bits=1, code=1}}}, labels=T[39], field=1128, unlabelled_field=1129}
T[1412] = {kind="element", path="048.055.L", label="L Origin", at=2, bits=1, labels=T[41], field=1130}
T[1413] = {kind="element", path="048.055.MODE1", label="MODE1 Mode 1 code", at=3, bits=5, reading="mode1", field=1131}
T[1414] = {kind="group", path="048.055", label="I048/055 Mode 1 code", at=0, bits=8, titled=true, octets=1, field=1132, T[1410], T[1411], T[1412], T[1413]}
T[1415] = {kind="element", path="048.060.QA4", label="QA4 Pulse A4 quality", at=4, bits=1, labels=T[50], field=1133}
T[1416] = {kind="element", path="048.060.QA2", label="QA2 Pulse A2 quality", at=5, bits=1, labels=T[50], field=1134}
T[1417] = {kind="element", path="048.060.QA1", label="QA1 Pulse A1 quality", at=6, bits=1, labels=T[50], field=1135}
T[1418] = {kind="element", path="048.060.QB4", label="QB4 Pulse B4 quality", at=7, bits=1, labels=T[50], field=1136}
T[1419] = {kind="element", path="048.060.QB2", label="QB2 Pulse B2 quality", at=8, bits=1, labels=T[50], field=1137}
T[1420] = {kind="element", path="048.060.QB1", label="QB1 Pulse B1 quality", at=9, bits=1, labels=T[50], field=1138}
T[1421] = {kind="element", path="048.060.QC4", label="QC4 Pulse C4 quality", at=10, bits=1, labels=T[50], field=1139}
T[1422] = {kind="element", path="048.060.QC2", label="QC2 Pulse C2 quality", at=11, bits=1, labels=T[50], field=1140}
T[1423] = {kind="element", path="048.060.QC1", label="QC1 Pulse C1 quality", at=12, bits=1, labels=T[50], field=1141}
T[1424] = {kind="element", path="048.060.QD4", label="QD4 Pulse D4 quality", at=13, bits=1, labels=T[50], field=1142}
T[1425] = {kind="element", path="048.060.QD2", label="QD2 Pulse D2 quality", at=14, bits=1, labels=T[50], field=1143}
T[1426] = {kind="element", path="048.060.QD1", label="QD1 Pulse D1 quality", at=15, bits=1, labels=T[50], field=1144}
T[1427] = {kind="group", path="048.060", label="I048/060 Mode 2 code confidence", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1145, {kind="spare", at=0, bits=4}, T[1415], T[1416], T[1417], T[1418], T[1419], T[1420], T[1421], T[1422], T[1423], T[1424], T[1425], T[1426]}
T[1428] = {kind="element", path="048.065.QA4", label="QA4 Pulse A4 quality", at=3, bits=1, labels=T[50], field=1146}
T[1429] = {kind="element", path="048.065.QA2", label="QA2 Pulse A2 quality", at=4, bits=1, labels=T[50], field=1147}
T[1430] = {kind="element", path="048.065.QA1", label="QA1 Pulse A1 quality", at=5, bits=1, labels=T[50], field=1148}
T[1431] = {kind="element", path="048.065.QB2", label="QB2 Pulse B2 quality", at=6, bits=1, labels=T[50], field=1149}
T[1432] = {kind="element", path="048.065.QB1", label="QB1 Pulse B1 quality", at=7, bits=1, labels=T[50], field=1150}
T[1433] = {kind="group", path="048.065", label="I048/065 Mode 1 code confidence", at=0, bits=8, titled=true, octets=1, has_spare=true, field=1151, {kind="spare", at=0, bits=3}, T[1428], T[1429], T[1430], T[1431], T[1432]}
T[1434] = {kind="element", path="048.070.V", label="V Validation", at=0, bits=1, labels=T[37], field=1152}
T[1435] = {kind="element", path="048.070.G", label="G Garbling", at=1, bits=1, caveats={{words="no meaning for a smoothed code", first=0, last=0, {at=2, bits=1, code=1}}}, labels=T[71], field=1153, unlabelled_field=1154}
T[1436] = {kind="element", path="048.070.L", label="L Origin", at=2, bits=1, labels=T[73], field=1155}
T[1437] = {kind="element", path="048.070.MODE3A", label="MODE3A Mode 3/A code", at=4, bits=12, text="octal", field=1156}
T[1438] = {kind="group", path="048.070", label="I048/070 Mode 3/A code", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1157, T[1434], T[1435], T[1436], {kind="spare", at=3, bits=1}, T[1437]}
T[1439] = {kind="element", path="048.080.QA4", label="QA4 Pulse A4 quality", at=4, bits=1, labels=T[50], field=1158}
T[1440] = {kind="element", path="048.080.QA2", label="QA2 Pulse A2 quality", at=5, bits=1, labels=T[50], field=1159}
T[1441] = {kind="element", path="048.080.QA1", label="QA1 Pulse A1 quality", at=6, bits=1, labels=T[50], field=1160}
T[1442] = {kind="element", path="048.080.QB4", label="QB4 Pulse B4 quality", at=7, bits=1, labels=T[50], field=1161}
T[1443] = {kind="element", path="048.080.QB2", label="QB2 Pulse B2 quality", at=8, bits=1, labels=T[50], field=1162}
T[1444] = {kind="element", path="048.080.QB1", label="QB1 Pulse B1 quality", at=9, bits=1, labels=T[50], field=1163}
T[1445] = {kind="element", path="048.080.QC4", label="QC4 Pulse C4 quality", at=10, bits=1, labels=T[50], field=1164}
T[1446] = {kind="element", path="048.080.QC2", label="QC2 Pulse C2 quality", at=11, bits=1, labels=T[50], field=1165}
T[1447] = {kind="element", path="048.080.QC1", label="QC1 Pulse C1 quality", at=12, bits=1, labels=T[50], field=1166}
T[1448] = {kind="element", path="048.080.QD4", label="QD4 Pulse D4 quality", at=13, bits=1, labels=T[50], field=1167}
T[1449] = {kind="element", path="048.080.QD2", label="QD2 Pulse D2 quality", at=14, bits=1, labels=T[50], field=1168}
T[1450] = {kind="element", path="048.080.QD1", label="QD1 Pulse D1 quality", at=15, bits=1, labels=T[50], field=1169}
T[1451] = {kind="group", path="048.080", label="I048/080 Mode 3/A code confidence", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1170, {kind="spare", at=0, bits=4}, T[1439], T[1440], T[1441], T[1442], T[1443], T[1444], T[1445], T[1446], T[1447], T[1448], T[1449], T[1450]}
T[1452] = {kind="element", path="048.090.V", label="V Validation", at=0, bits=1, labels=T[37], field=1171}
T[1453] = {kind="element", path="048.090.G", label="G Garbling", at=1, bits=1, labels=T[71], field=1172}
T[1454] = {kind="element", path="048.090.FL", label="FL Flight level", at=2, bits=14, signed=true, limits={{">=", -12.0}, {"<=", 1267.0}}, times=1.0, decimals=2, over=4.0, unit=" FL", field=1173}
T[1455] = {kind="group", path="048.090", label="I048/090 Flight level", at=0, bits=16, titled=true, octets=2, field=1174, T[1452], T[1453], T[1454]}
T[1456] = {kind="element", path="048.100.V", label="V Validation", at=0, bits=1, labels=T[37], field=1175}
T[1457] = {kind="element", path="048.100.G", label="G Garbling", at=1, bits=1, labels=T[71], field=1176}
T[1458] = {kind="element", path="048.100.MODEC", label="MODEC Mode C reply, Gray code", at=4, bits=12, reading="gray", field=1177}
T[1459] = {kind="element", path="048.100.QC1", label="QC1 Pulse C1 quality", at=20, bits=1, labels=T[50], field=1178}
T[1460] = {kind="element", path="048.100.QA1", label="QA1 Pulse A1 quality", at=21, bits=1, labels=T[50], field=1179}
T[1461] = {kind="element", path="048.100.QC2", label="QC2 Pulse C2 quality", at=22, bits=1, labels=T[50], field=1180}
T[1462] = {kind="element", path="048.100.QA2", label="QA2 Pulse A2 quality", at=23, bits=1, labels=T[50], field=1181}
T[1463] = {kind="element", path="048.100.QC4", label="QC4 Pulse C4 quality", at=24, bits=1, labels=T[50], field=1182}
T[1464] = {kind="element", path="048.100.QA4", label="QA4 Pulse A4 quality", at=25, bits=1, labels=T[50], field=1183}
T[1465] = {kind="element", path="048.100.QB1", label="QB1 Pulse B1 quality", at=26, bits=1, labels=T[50], field=1184}
T[1466] = {kind="element", path="048.100.QD1", label="QD1 Pulse D1 quality", at=27, bits=1, labels=T[50], field=1185}
T[1467] = {kind="element", path="048.100.QB2", label="QB2 Pulse B2 quality", at=28, bits=1, labels=T[50], field=1186}
T[1468] = {kind="element", path="048.100.QD2", label="QD2 Pulse D2 quality", at=29, bits=1, labels=T[50], field=1187}
T[1469] = {kind="element", path="048.100.QB4", label="QB4 Pulse B4 quality", at=30, bits=1, labels=T[50], field=1188}
T[1470] = {kind="element", path="048.100.QD4", label="QD4 Pulse D4 quality", at=31, bits=1, labels=T[50], field=1189}
T[1471] = {kind="group", path="048.100", label="I048/100 Mode C code and confidence", at=0, bits=32, titled=true, octets=4, has_spare=true, field=1190, T[1456], T[1457], {kind="spare", at=2, bits=2}, T[1458], {kind="spare", at=16, bits=4}, T[1459], T[1460], T[1461], T[1462], T[1463], T[1464], T[1465], T[1466], T[1467], T[1468], T[1469], T[1470]}
T[1472] = {kind="element", path="048.110.3DH", label="3DH Height", at=2, bits=14, signed=true, times=25.0, decimals=0, over=1.0, unit=" ft", field=1191}
T[1473] = {kind="group", path="048.110", label="I048/110 Height from a 3D radar", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1192, {kind="spare", at=0, bits=2}, T[1472]}
T[1474] = {kind="element", path="048.120.CAL.D", label="D Validity", at=0, bits=1, labels=T[145], field=1193}
T[1475] = {kind="element", path="048.120.CAL.CAL", label="CAL Doppler speed", at=6, bits=10, signed=true, times=1.0, decimals=0, over=1.0, unit=" m/s", field=1194}
T[1476] = {kind="group", path="048.120.CAL", label="CAL Calculated Doppler speed", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1195, T[1474], {kind="spare", at=1, bits=5}, T[1475]}
T[1477] = {kind="element", path="048.120.RDS.DOP", label="DOP Doppler speed", at=0, bits=16, times=1.0, decimals=0, over=1.0, unit=" m/s", field=1196}
T[1478] = {kind="element", path="048.120.RDS.AMB", label="AMB Ambiguity range", at=16, bits=16, times=1.0, decimals=0, over=1.0, unit=" m/s", field=1197}
T[1479] = {kind="element", path="048.120.RDS.FRQ", label="FRQ Transmitter frequency", at=32, bits=16, times=1.0, decimals=0, over=1.0, unit=" MHz", field=1198}
T[1480] = {kind="group", path="048.120.RDS", label="Raw Doppler speed", at=0, bits=48, octets=6, T[1477], T[1478], T[1479]}
T[1481] = {kind="repetitive", path="048.120.RDS", label="RDS Raw Doppler speed", titled=true, entry=T[1480], count_octets=1, field=1199}
T[1482] = {kind="compound", path="048.120", label="I048/120 Radial Doppler speed", titled=true, field=1200, T[1476], T[1481]}
T[1483] = {kind="element", path="048.130.SRL", label="SRL SSR run length", at=0, bits=8, titled=true, octets=1, times=45.0, decimals=2, over=1024.0, unit="\194\176", field=1201}
T[1484] = {kind="element", path="048.130.SRR", label="SRR SSR replies received", at=0, bits=8, titled=true, octets=1, field=1202}
T[1485] = {kind="element", path="048.130.SAM", label="SAM SSR amplitude", at=0, bits=8, titled=true, octets=1, signed=true, times=1.0, decimals=0, over=1.0, unit=" dBm", field=1203}
T[1486] = {kind="element", path="048.130.PRL", label="PRL PSR run length", at=0, bits=8, titled=true, octets=1, times=45.0, decimals=2, over=1024.0, unit="\194\176", field=1204}
T[1487] = {kind="element", path="048.130.PAM", label="PAM PSR amplitude", at=0, bits=8, titled=true, octets=1, signed=true, times=1.0, decimals=0, over=1.0, unit=" dBm", field=1205}
T[1488] = {kind="element", path="048.130.RPD", label="RPD Range, PSR minus SSR", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=127, last=127, is_bound=true}, {words="or less", first=128, last=128, is_bound=true}}, signed=true, times=1.0, decimals=3, over=256.0, unit=" NM", field=1206}
T[1489] = {kind="element", path="048.130.APD", label="APD Azimuth, PSR minus SSR", at=0, bits=8, titled=true, octets=1, caveats={{words="or more", first=127, last=127, is_bound=true}, {words="or less", first=128, last=128, is_bound=true}}, signed=true, times=45.0, decimals=2, over=2048.0, unit="\194\176", field=1207}
T[1490] = {kind="compound", path="048.130", label="I048/130 Plot characteristics", titled=true, field=1208, T[1483], T[1484], T[1485], T[1486], T[1487], T[1488], T[1489]}
T[1491] = {kind="element", path="048.140", label="I048/140 Time of day", at=0, bits=24, titled=true, octets=3, reading="clock", limits={{"<=", 86400.0}}, times=1.0, decimals=4, over=128.0, unit=" s", field=1209}
T[1492] = {kind="element", path="048.161.TRN", label="TRN Track number", at=4, bits=12, field=1210}
T[1493] = {kind="group", path="048.161", label="I048/161 Track number", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1211, {kind="spare", at=0, bits=4}, T[1492]}
T[1494] = {kind="element", path="048.170.CNF", label="CNF Confirmation", at=0, bits=1, labels=T[166], field=1212}
T[1495] = {kind="element", path="048.170.RAD", label="RAD Maintained by", at=1, bits=2, labels=T[168], field=1213}
T[1496] = {kind="element", path="048.170.DOU", label="DOU Confidence in the plot's association", at=3, bits=1, labels=T[170], field=1214}
T[1497] = {kind="element", path="048.170.MAH", label="MAH Horizontal manoeuvre", at=4, bits=1, labels=T[15], field=1215}
T[1498] = {kind="element", path="048.170.CDM", label="CDM Vertical trend", at=5, bits=2, labels=T[173], field=1216}
T[1499] = {kind="group", path="048.170", label="Track status", at=0, bits=7, octets=1, T[1494], T[1495], T[1496], T[1497], T[1498]}
T[1500] = {kind="element", path="048.170.TRE", label="TRE End of track", at=0, bits=1, labels=T[176], field=1217}
T[1501] = {kind="element", path="048.170.GHO", label="GHO Ghost", at=1, bits=1, labels=T[178], field=1218}
T[1502] = {kind="element", path="048.170.SUP", label="SUP Supported by a neighbouring node", at=2, bits=1, labels=T[15], field=1219}
T[1503] = {kind="element", path="048.170.TCC", label="TCC Co-ordinates", at=3, bits=1, labels=T[181], field=1220}
T[1504] = {kind="group", path="048.170", label="Track status", at=0, bits=7, octets=1, has_spare=true, T[1500], T[1501], T[1502], T[1503], {kind="spare", at=4, bits=3}}
T[1505] = {kind="extended", path="048.170", label="I048/170 Track status", titled=true, unknown_octets=1, field=1221, T[1499], T[1504]}
T[1506] = {kind="element", path="048.200.GSP", label="GSP Ground speed", at=0, bits=16, reading="knots", limits={{"<=", 2.0}}, times=1.0, decimals=5, over=16384.0, unit=" NM/s", field=1222}
T[1507] = {kind="element", path="048.200.HDG", label="HDG Heading", at=16, bits=16, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=1223}
T[1508] = {kind="group", path="048.200", label="I048/200 Track velocity", at=0, bits=32, titled=true, octets=4, field=1224, T[1506], T[1507]}
T[1509] = {kind="element", path="048.210.SIGX", label="SIGX Standard deviation, east", at=0, bits=8, times=1.0, decimals=3, over=128.0, unit=" NM", field=1225}
T[1510] = {kind="element", path="048.210.SIGY", label="SIGY Standard deviation, north", at=8, bits=8, times=1.0, decimals=3, over=128.0, unit=" NM", field=1226}
T[1511] = {kind="element", path="048.210.SIGV", label="SIGV Standard deviation, speed", at=16, bits=8, reading="knots", times=1.0, decimals=5, over=16384.0, unit=" NM/s", field=1227}
T[1512] = {kind="element", path="048.210.SIGH", label="SIGH Standard deviation, heading", at=24, bits=8, times=45.0, decimals=2, over=512.0, unit="\194\176", field=1228}
T[1513] = {kind="group", path="048.210", label="I048/210 Track quality", at=0, bits=32, titled=true, octets=4, field=1229, T[1509], T[1510], T[1511], T[1512]}
T[1514] = {kind="element", path="048.220", label="I048/220 Aircraft address", at=0, bits=24, titled=true, octets=3, text="address", field=1230}
T[1515] = {kind="element", path="048.230.COM", label="COM Communications", at=0, bits=3, labels=T[194], field=1231}
T[1516] = {kind="element", path="048.230.STAT", label="STAT Flight status", at=3, bits=3, labels=T[196], field=1232}
T[1517] = {kind="element", path="048.230.SI", label="SI Interrogator codes", at=6, bits=1, caveats={{words="spare in this edition"}}, labels=T[198], field=1233, unlabelled_field=1234}
T[1518] = {kind="element", path="048.230.MSSC", label="MSSC Mode S specific services", at=8, bits=1, labels=T[15], field=1235}
T[1519] = {kind="element", path="048.230.ARC", label="ARC Altitude resolution", at=9, bits=1, labels=T[201], field=1236}
T[1520] = {kind="element", path="048.230.AIC", label="AIC Aircraft identification capability", at=10, bits=1, labels=T[15], field=1237}
T[1521] = {kind="element", path="048.230.B1A", label="B1A BDS 1,0 bit 16", at=11, bits=1, field=1238}
T[1522] = {kind="element", path="048.230.B1B", label="B1B BDS 1,0 bits 37 to 40", at=12, bits=4, field=1239}
T[1523] = {kind="group", path="048.230", label="I048/230 Capabilities and flight status", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1240, T[1515], T[1516], T[1517], {kind="spare", at=7, bits=1}, T[1518], T[1519], T[1520], T[1521], T[1522]}
T[1524] = {kind="element", path="048.240", label="I048/240 Aircraft identification", at=0, bits=48, titled=true, octets=6, text="icao", field=1241}
T[1525] = {kind="element", path="048.250.MBDATA", label="MBDATA Register data", at=0, bits=56, text="hex", field=1242}
T[1526] = {kind="element", path="048.250.BDS1", label="BDS1 Register address, first digit", at=56, bits=4, field=1243}
T[1527] = {kind="element", path="048.250.BDS2", label="BDS2 Register address, second digit", at=60, bits=4, caveats={{words="(0,0 is a Comm-B broadcast)", first=0, last=0, is_bound=true, {at=56, bits=4, code=0}}}, field=1244}
T[1528] = {kind="element", path="048.250.BDS10.CONT", label="CONT Continues in register 1,1", at=8, bits=1, labels=T[15], field=1245}
T[1529] = {kind="element", path="048.250.BDS10.OCC", label="OCC Overlay command capability", at=14, bits=1, labels=T[15], field=1246}
T[1530] = {kind="element", path="048.250.BDS10.ACAS", label="ACAS", at=15, bits=1, labels=T[213], field=1247}
T[1531] = {kind="element", path="048.250.BDS10.VERSION", label="VERSION Mode S subnetwork version", at=16, bits=7, field=1248}
T[1532] = {kind="element", path="048.250.BDS10.LEVEL5", label="LEVEL5 Transponder level", at=23, bits=1, labels=T[216], field=1249}
T[1533] = {kind="element", path="048.250.BDS10.MSSC", label="MSSC Mode S specific services", at=24, bits=1, labels=T[15], field=1250}
T[1534] = {kind="element", path="048.250.BDS10.UELM", label="UELM Uplink ELM throughput", at=25, bits=3, field=1251}
T[1535] = {kind="element", path="048.250.BDS10.DELM", label="DELM Downlink ELM throughput", at=28, bits=4, field=1252}
T[1536] = {kind="element", path="048.250.BDS10.AIC", label="AIC Aircraft identification capability", at=32, bits=1, labels=T[15], field=1253}
T[1537] = {kind="element", path="048.250.BDS10.SCS", label="SCS Squitter capability", at=33, bits=1, labels=T[15], field=1254}
T[1538] = {kind="element", path="048.250.BDS10.SIC", label="SIC SI code capability", at=34, bits=1, labels=T[15], field=1255}
T[1539] = {kind="element", path="048.250.BDS10.GICB", label="GICB Toggles when register 1,7 changes", at=35, bits=1, field=1256}
T[1540] = {kind="element", path="048.250.BDS10.HYBRID", label="HYBRID ACAS hybrid surveillance", at=36, bits=1, labels=T[15], field=1257}
T[1541] = {kind="element", path="048.250.BDS10.RA", label="RA ACAS advisories", at=37, bits=1, labels=T[226], field=1258}
T[1542] = {kind="element", path="048.250.BDS10.ACASVER", label="ACASVER ACAS version", at=38, bits=2, labels=T[228], field=1259}
T[1543] = {kind="element", path="048.250.BDS10.DTE", label="DTE DTE subaddresses", at=40, bits=16, field=1260}
T[1544] = {kind="group", path="048.250.BDS10", label="BDS10 Data link capability", at=0, bits=56, field=1261, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1528], {kind="spare", at=9, bits=5}, T[1529], T[1530], T[1531], T[1532], T[1533], T[1534], T[1535], T[1536], T[1537], T[1538], T[1539], T[1540], T[1541], T[1542], T[1543]}
T[1545] = {kind="element", path="048.250.BDS17.R05", label="R05 Register 0,5", at=0, bits=1, labels=T[232], field=1262}
T[1546] = {kind="element", path="048.250.BDS17.R06", label="R06 Register 0,6", at=1, bits=1, labels=T[232], field=1263}
T[1547] = {kind="element", path="048.250.BDS17.R07", label="R07 Register 0,7", at=2, bits=1, labels=T[232], field=1264}
T[1548] = {kind="element", path="048.250.BDS17.R08", label="R08 Register 0,8", at=3, bits=1, labels=T[232], field=1265}
T[1549] = {kind="element", path="048.250.BDS17.R09", label="R09 Register 0,9", at=4, bits=1, labels=T[232], field=1266}
T[1550] = {kind="element", path="048.250.BDS17.R0A", label="R0A Register 0,A", at=5, bits=1, labels=T[232], field=1267}
T[1551] = {kind="element", path="048.250.BDS17.R20", label="R20 Register 2,0", at=6, bits=1, labels=T[232], field=1268}
T[1552] = {kind="element", path="048.250.BDS17.R21", label="R21 Register 2,1", at=7, bits=1, labels=T[232], field=1269}
T[1553] = {kind="element", path="048.250.BDS17.R40", label="R40 Register 4,0", at=8, bits=1, labels=T[232], field=1270}
T[1554] = {kind="element", path="048.250.BDS17.R41", label="R41 Register 4,1", at=9, bits=1, labels=T[232], field=1271}
T[1555] = {kind="element", path="048.250.BDS17.R42", label="R42 Register 4,2", at=10, bits=1, labels=T[232], field=1272}
T[1556] = {kind="element", path="048.250.BDS17.R43", label="R43 Register 4,3", at=11, bits=1, labels=T[232], field=1273}
T[1557] = {kind="element", path="048.250.BDS17.R44", label="R44 Register 4,4", at=12, bits=1, labels=T[232], field=1274}
T[1558] = {kind="element", path="048.250.BDS17.R45", label="R45 Register 4,5", at=13, bits=1, labels=T[232], field=1275}
T[1559] = {kind="element", path="048.250.BDS17.R48", label="R48 Register 4,8", at=14, bits=1, labels=T[232], field=1276}
T[1560] = {kind="element", path="048.250.BDS17.R50", label="R50 Register 5,0", at=15, bits=1, labels=T[232], field=1277}
T[1561] = {kind="element", path="048.250.BDS17.R51", label="R51 Register 5,1", at=16, bits=1, labels=T[232], field=1278}
T[1562] = {kind="element", path="048.250.BDS17.R52", label="R52 Register 5,2", at=17, bits=1, labels=T[232], field=1279}
T[1563] = {kind="element", path="048.250.BDS17.R53", label="R53 Register 5,3", at=18, bits=1, labels=T[232], field=1280}
T[1564] = {kind="element", path="048.250.BDS17.R54", label="R54 Register 5,4", at=19, bits=1, labels=T[232], field=1281}
T[1565] = {kind="element", path="048.250.BDS17.R55", label="R55 Register 5,5", at=20, bits=1, labels=T[232], field=1282}
T[1566] = {kind="element", path="048.250.BDS17.R56", label="R56 Register 5,6", at=21, bits=1, labels=T[232], field=1283}
T[1567] = {kind="element", path="048.250.BDS17.R5F", label="R5F Register 5,F", at=22, bits=1, labels=T[232], field=1284}
T[1568] = {kind="element", path="048.250.BDS17.R60", label="R60 Register 6,0", at=23, bits=1, labels=T[232], field=1285}
T[1569] = {kind="element", path="048.250.BDS17.RE1", label="RE1 Register E,1", at=26, bits=1, labels=T[232], field=1286}
T[1570] = {kind="element", path="048.250.BDS17.RE2", label="RE2 Register E,2", at=27, bits=1, labels=T[232], field=1287}
T[1571] = {kind="element", path="048.250.BDS17.RF1", label="RF1 Register F,1", at=28, bits=1, labels=T[232], field=1288}
T[1572] = {kind="group", path="048.250.BDS17", label="BDS17 Common usage capability", at=0, bits=56, field=1289, T[1545], T[1546], T[1547], T[1548], T[1549], T[1550], T[1551], T[1552], T[1553], T[1554], T[1555], T[1556], T[1557], T[1558], T[1559], T[1560], T[1561], T[1562], T[1563], T[1564], T[1565], T[1566], T[1567], T[1568], {kind="spare", at=24, bits=2}, T[1569], T[1570], T[1571], {kind="spare", at=29, bits=27}}
T[1573] = {kind="element", path="048.250.BDS20.CALLSIGN", label="CALLSIGN Callsign", at=8, bits=48, text="icao", field=1290}
T[1574] = {kind="group", path="048.250.BDS20", label="BDS20 Aircraft identification", at=0, bits=56, field=1291, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1573]}
T[1575] = {kind="element", path="048.250.BDS30.ARA.SINGLE", label="SINGLE Advisory in one vertical sense", at=8, bits=1, labels=T[15], field=1292}
T[1576] = {kind="element", path="048.250.BDS30.ARA.CORRECTIVE", label="CORRECTIVE Kind", at=9, bits=1, labels=T[264], field=1293}
T[1577] = {kind="element", path="048.250.BDS30.ARA.DOWN", label="DOWN Sense", at=10, bits=1, labels=T[266], field=1294}
T[1578] = {kind="element", path="048.250.BDS30.ARA.INCREASED", label="INCREASED Increased rate", at=11, bits=1, labels=T[15], field=1295}
T[1579] = {kind="element", path="048.250.BDS30.ARA.REVERSAL", label="REVERSAL Sense reversal", at=12, bits=1, labels=T[15], field=1296}
T[1580] = {kind="element", path="048.250.BDS30.ARA.CROSSING", label="CROSSING Altitude crossing", at=13, bits=1, labels=T[15], field=1297}
T[1581] = {kind="element", path="048.250.BDS30.ARA.POSITIVE", label="POSITIVE Strength", at=14, bits=1, labels=T[271], field=1298}
T[1582] = {kind="element", path="048.250.BDS30.ARA.MORE", label="MORE Further bits, ACAS III and X", at=15, bits=7, field=1299}
T[1583] = {kind="group", path="048.250.BDS30.ARA", label="ARA Active advisories", at=8, bits=14, field=1300, T[1575], T[1576], T[1577], T[1578], T[1579], T[1580], T[1581], T[1582]}
T[1584] = {kind="element", path="048.250.BDS30.RAC.NOTBELOW", label="NOTBELOW Don't pass below", at=22, bits=1, labels=T[15], field=1301}
T[1585] = {kind="element", path="048.250.BDS30.RAC.NOTABOVE", label="NOTABOVE Don't pass above", at=23, bits=1, labels=T[15], field=1302}
T[1586] = {kind="element", path="048.250.BDS30.RAC.NOTLEFT", label="NOTLEFT Don't turn left", at=24, bits=1, labels=T[15], field=1303}
T[1587] = {kind="element", path="048.250.BDS30.RAC.NOTRIGHT", label="NOTRIGHT Don't turn right", at=25, bits=1, labels=T[15], field=1304}
T[1588] = {kind="group", path="048.250.BDS30.RAC", label="RAC Advisory complements", at=22, bits=4, field=1305, T[1584], T[1585], T[1586], T[1587]}
T[1589] = {kind="element", path="048.250.BDS30.RAT", label="RAT Advisory terminated", at=26, bits=1, labels=T[15], field=1306}
T[1590] = {kind="element", path="048.250.BDS30.MTE", label="MTE Multiple threats", at=27, bits=1, labels=T[15], field=1307}
T[1591] = {kind="element", path="048.250.BDS30.TTI", label="TTI Threat identity", at=28, bits=2, labels=T[282], field=1308}
T[1592] = {kind="element", path="048.250.BDS30.ADDRESS", label="ADDRESS Threat's address", at=30, bits=24, text="address", field=1309}
T[1593] = {kind="group", path="048.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=1310, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1583], T[1588], T[1589], T[1590], T[1591], T[1592], {kind="spare", at=54, bits=2}}
T[1594] = {kind="element", path="048.250.BDS30.TIDA", label="TIDA Threat's altitude code", at=30, bits=13, reading="altitude", field=1311}
T[1595] = {kind="element", path="048.250.BDS30.TIDR", label="TIDR Threat's range", at=43, bits=7, labels=T[287], field=1312}
T[1596] = {kind="element", path="048.250.BDS30.TIDB", label="TIDB Threat's bearing", at=50, bits=6, labels=T[289], field=1313}
T[1597] = {kind="group", path="048.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=1310, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1583], T[1588], T[1589], T[1590], T[1591], T[1594], T[1595], T[1596]}
T[1598] = {kind="group", path="048.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=1310, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1583], T[1588], T[1589], T[1590], T[1591], {kind="spare", at=30, bits=26}}
T[1599] = {kind="element", path="048.250.BDS30.ARA.UPCORRECTION", label="UPCORRECTION Upward correction required", at=9, bits=1, labels=T[15], field=1314}
T[1600] = {kind="element", path="048.250.BDS30.ARA.CLIMB", label="CLIMB Climb required", at=10, bits=1, labels=T[15], field=1315}
T[1601] = {kind="element", path="048.250.BDS30.ARA.DOWNCORRECTION", label="DOWNCORRECTION Downward correction required", at=11, bits=1, labels=T[15], field=1316}
T[1602] = {kind="element", path="048.250.BDS30.ARA.DESCEND", label="DESCEND Descent required", at=12, bits=1, labels=T[15], field=1317}
T[1603] = {kind="element", path="048.250.BDS30.ARA.REVERSAL", label="REVERSAL Sense reversal", at=14, bits=1, labels=T[15], field=1296}
T[1604] = {kind="group", path="048.250.BDS30.ARA", label="ARA Active advisories", at=8, bits=14, field=1300, T[1575], T[1599], T[1600], T[1601], T[1602], T[1580], T[1603], T[1582]}
T[1605] = {kind="group", path="048.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=1310, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1604], T[1588], T[1589], T[1590], T[1591], T[1592], {kind="spare", at=54, bits=2}}
T[1606] = {kind="group", path="048.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=1310, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1604], T[1588], T[1589], T[1590], T[1591], T[1594], T[1595], T[1596]}
T[1607] = {kind="group", path="048.250.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=1310, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1604], T[1588], T[1589], T[1590], T[1591], {kind="spare", at=30, bits=26}}
T[1608] = {kind="element", path="048.250.BDS40.MCPALT_STATUS", label="MCPALT_STATUS MCP/FCU selected altitude status", at=0, bits=1, is_gate=true, labels=T[302], field=1318}
T[1609] = {kind="element", path="048.250.BDS40.MCPALT", label="MCPALT MCP/FCU selected altitude", at=1, bits=12, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, times=16.0, decimals=0, over=1.0, unit=" ft", field=1319}
T[1610] = {kind="element", path="048.250.BDS40.FMSALT_STATUS", label="FMSALT_STATUS FMS selected altitude status", at=13, bits=1, is_gate=true, labels=T[302], field=1320}
T[1611] = {kind="element", path="048.250.BDS40.FMSALT", label="FMSALT FMS selected altitude", at=14, bits=12, caveats={{words="not populated", gate_octet=1, gate_mask=4}}, times=16.0, decimals=0, over=1.0, unit=" ft", field=1321}
T[1612] = {kind="element", path="048.250.BDS40.BPS_STATUS", label="BPS_STATUS Pressure setting status", at=26, bits=1, is_gate=true, labels=T[302], field=1322}
T[1613] = {kind="element", path="048.250.BDS40.BPS", label="BPS Setting above 800 hPa", at=27, bits=12, caveats={{words="not populated", gate_octet=3, gate_mask=32}}, reading="pressure", times=1.0, decimals=1, over=10.0, unit=" hPa", field=1323}
T[1614] = {kind="element", path="048.250.BDS40.MODE_STATUS", label="MODE_STATUS Mode bits status", at=47, bits=1, is_gate=true, labels=T[302], field=1324}
T[1615] = {kind="element", path="048.250.BDS40.VNAV", label="VNAV Vertical navigation", at=48, bits=1, caveats={{words="not populated", gate_octet=5, gate_mask=1}}, labels=T[310], field=1325, unlabelled_field=1326}
T[1616] = {kind="element", path="048.250.BDS40.ALTHOLD", label="ALTHOLD Altitude hold", at=49, bits=1, caveats={{words="not populated", gate_octet=5, gate_mask=1}}, labels=T[310], field=1327, unlabelled_field=1328}
T[1617] = {kind="element", path="048.250.BDS40.APPROACH", label="APPROACH Approach mode", at=50, bits=1, caveats={{words="not populated", gate_octet=5, gate_mask=1}}, labels=T[310], field=1329, unlabelled_field=1330}
T[1618] = {kind="element", path="048.250.BDS40.SOURCE_STATUS", label="SOURCE_STATUS Target altitude source status", at=53, bits=1, is_gate=true, labels=T[302], field=1331}
T[1619] = {kind="element", path="048.250.BDS40.SOURCE", label="SOURCE Target altitude source", at=54, bits=2, caveats={{words="not populated", gate_octet=6, gate_mask=4}}, labels=T[315], field=1332, unlabelled_field=1333}
T[1620] = {kind="group", path="048.250.BDS40", label="BDS40 Selected vertical intention", at=0, bits=56, field=1334, T[1608], T[1609], T[1610], T[1611], T[1612], T[1613], {kind="spare", at=39, bits=8}, T[1614], T[1615], T[1616], T[1617], {kind="spare", at=51, bits=2}, T[1618], T[1619]}
T[1621] = {kind="element", path="048.250.BDS44.SOURCE", label="SOURCE Source", at=0, bits=4, labels=T[318], field=1335}
T[1622] = {kind="element", path="048.250.BDS44.WIND_STATUS", label="WIND_STATUS Wind status", at=4, bits=1, is_gate=true, labels=T[302], field=1336}
T[1623] = {kind="element", path="048.250.BDS44.WS", label="WS Wind speed", at=5, bits=9, caveats={{words="not populated", gate_octet=0, gate_mask=8}}, times=1.0, decimals=0, over=1.0, unit=" kt", field=1337}
T[1624] = {kind="element", path="048.250.BDS44.WD", label="WD Wind direction", at=14, bits=9, caveats={{words="not populated", gate_octet=0, gate_mask=8}}, times=45.0, decimals=2, over=64.0, unit="\194\176", field=1338}
T[1625] = {kind="element", path="048.250.BDS44.TMP", label="TMP Static air temperature", at=23, bits=11, signed=true, times=1.0, decimals=2, over=4.0, unit="\194\176C", field=1339}
T[1626] = {kind="element", path="048.250.BDS44.PRESSURE_STATUS", label="PRESSURE_STATUS Average static pressure status", at=34, bits=1, is_gate=true, labels=T[302], field=1340}
T[1627] = {kind="element", path="048.250.BDS44.PRESSURE", label="PRESSURE Average static pressure", at=35, bits=11, caveats={{words="not populated", gate_octet=4, gate_mask=32}}, times=1.0, decimals=0, over=1.0, unit=" hPa", field=1341}
T[1628] = {kind="element", path="048.250.BDS44.TRB_STATUS", label="TRB_STATUS Turbulence status", at=46, bits=1, is_gate=true, labels=T[302], field=1342}
T[1629] = {kind="element", path="048.250.BDS44.TRB", label="TRB Turbulence", at=47, bits=2, caveats={{words="not populated", gate_octet=5, gate_mask=2}}, labels=T[327], field=1343, unlabelled_field=1344}
T[1630] = {kind="element", path="048.250.BDS44.HUMIDITY_STATUS", label="HUMIDITY_STATUS Humidity status", at=49, bits=1, is_gate=true, labels=T[302], field=1345}
T[1631] = {kind="element", path="048.250.BDS44.HUMIDITY", label="HUMIDITY Humidity", at=50, bits=6, caveats={{words="not populated", gate_octet=6, gate_mask=64}}, times=25.0, decimals=2, over=16.0, unit=" %", field=1346}
T[1632] = {kind="group", path="048.250.BDS44", label="BDS44 Meteorological routine report", at=0, bits=56, field=1347, T[1621], T[1622], T[1623], T[1624], T[1625], T[1626], T[1627], T[1628], T[1629], T[1630], T[1631]}
T[1633] = {kind="element", path="048.250.BDS45.TRB_STATUS", label="TRB_STATUS Turbulence status", at=0, bits=1, is_gate=true, labels=T[302], field=1348}
T[1634] = {kind="element", path="048.250.BDS45.TRB", label="TRB Turbulence", at=1, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[327], field=1349, unlabelled_field=1350}
T[1635] = {kind="element", path="048.250.BDS45.SHEAR_STATUS", label="SHEAR_STATUS Wind shear status", at=3, bits=1, is_gate=true, labels=T[302], field=1351}
T[1636] = {kind="element", path="048.250.BDS45.SHEAR", label="SHEAR Wind shear", at=4, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=16}}, labels=T[327], field=1352, unlabelled_field=1353}
T[1637] = {kind="element", path="048.250.BDS45.MICROBURST_STATUS", label="MICROBURST_STATUS Microburst status", at=6, bits=1, is_gate=true, labels=T[302], field=1354}
T[1638] = {kind="element", path="048.250.BDS45.MICROBURST", label="MICROBURST Microburst", at=7, bits=2, caveats={{words="not populated", gate_octet=0, gate_mask=2}}, labels=T[327], field=1355, unlabelled_field=1356}
T[1639] = {kind="element", path="048.250.BDS45.ICING_STATUS", label="ICING_STATUS Icing status", at=9, bits=1, is_gate=true, labels=T[302], field=1357}
T[1640] = {kind="element", path="048.250.BDS45.ICING", label="ICING Icing", at=10, bits=2, caveats={{words="not populated", gate_octet=1, gate_mask=64}}, labels=T[327], field=1358, unlabelled_field=1359}
T[1641] = {kind="element", path="048.250.BDS45.WAKE_STATUS", label="WAKE_STATUS Wake vortex status", at=12, bits=1, is_gate=true, labels=T[302], field=1360}
T[1642] = {kind="element", path="048.250.BDS45.WAKE", label="WAKE Wake vortex", at=13, bits=2, caveats={{words="not populated", gate_octet=1, gate_mask=8}}, labels=T[327], field=1361, unlabelled_field=1362}
T[1643] = {kind="element", path="048.250.BDS45.TMP_STATUS", label="TMP_STATUS Static air temperature status", at=15, bits=1, is_gate=true, labels=T[302], field=1363}
T[1644] = {kind="element", path="048.250.BDS45.TMP", label="TMP Static air temperature", at=16, bits=10, caveats={{words="not populated", gate_octet=1, gate_mask=1}}, signed=true, times=1.0, decimals=2, over=4.0, unit="\194\176C", field=1364}
T[1645] = {kind="element", path="048.250.BDS45.PRESSURE_STATUS", label="PRESSURE_STATUS Average static pressure status", at=26, bits=1, is_gate=true, labels=T[302], field=1365}
T[1646] = {kind="element", path="048.250.BDS45.PRESSURE", label="PRESSURE Average static pressure", at=27, bits=11, caveats={{words="not populated", gate_octet=3, gate_mask=32}}, times=1.0, decimals=0, over=1.0, unit=" hPa", field=1366}
T[1647] = {kind="element", path="048.250.BDS45.HEIGHT_STATUS", label="HEIGHT_STATUS Radio height status", at=38, bits=1, is_gate=true, labels=T[302], field=1367}
T[1648] = {kind="element", path="048.250.BDS45.HEIGHT", label="HEIGHT Radio height", at=39, bits=12, caveats={{words="not populated", gate_octet=4, gate_mask=2}}, times=16.0, decimals=0, over=1.0, unit=" ft", field=1368}
T[1649] = {kind="group", path="048.250.BDS45", label="BDS45 Meteorological hazard report", at=0, bits=56, field=1369, T[1633], T[1634], T[1635], T[1636], T[1637], T[1638], T[1639], T[1640], T[1641], T[1642], T[1643], T[1644], T[1645], T[1646], T[1647], T[1648], {kind="spare", at=51, bits=5}}
T[1650] = {kind="element", path="048.250.BDS50.ROLL_STATUS", label="ROLL_STATUS Roll angle status", at=0, bits=1, is_gate=true, labels=T[302], field=1370}
T[1651] = {kind="element", path="048.250.BDS50.ROLL", label="ROLL Roll angle", at=1, bits=10, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, signed=true, times=45.0, decimals=2, over=256.0, unit="\194\176", field=1371}
T[1652] = {kind="element", path="048.250.BDS50.TRACK_STATUS", label="TRACK_STATUS True track angle status", at=11, bits=1, is_gate=true, labels=T[302], field=1372}
T[1653] = {kind="element", path="048.250.BDS50.TRACK", label="TRACK True track angle", at=12, bits=11, caveats={{words="not populated", gate_octet=1, gate_mask=16}}, times=45.0, decimals=2, over=256.0, unit="\194\176", field=1373}
T[1654] = {kind="element", path="048.250.BDS50.GS_STATUS", label="GS_STATUS Ground speed status", at=23, bits=1, is_gate=true, labels=T[302], field=1374}
T[1655] = {kind="element", path="048.250.BDS50.GS", label="GS Ground speed", at=24, bits=10, caveats={{words="not populated", gate_octet=2, gate_mask=1}}, times=2.0, decimals=0, over=1.0, unit=" kt", field=1375}
T[1656] = {kind="element", path="048.250.BDS50.TAR_STATUS", label="TAR_STATUS Track angle rate status", at=34, bits=1, is_gate=true, labels=T[302], field=1376}
T[1657] = {kind="element", path="048.250.BDS50.TAR", label="TAR Track angle rate", at=35, bits=10, caveats={{words="not populated", gate_octet=4, gate_mask=32}}, signed=true, times=1.0, decimals=2, over=32.0, unit="\194\176/s", field=1377}
T[1658] = {kind="element", path="048.250.BDS50.TAS_STATUS", label="TAS_STATUS True airspeed status", at=45, bits=1, is_gate=true, labels=T[302], field=1378}
T[1659] = {kind="element", path="048.250.BDS50.TAS", label="TAS True airspeed", at=46, bits=10, caveats={{words="not populated", gate_octet=5, gate_mask=4}}, times=2.0, decimals=0, over=1.0, unit=" kt", field=1379}
T[1660] = {kind="group", path="048.250.BDS50", label="BDS50 Track and turn report", at=0, bits=56, field=1380, T[1650], T[1651], T[1652], T[1653], T[1654], T[1655], T[1656], T[1657], T[1658], T[1659]}
T[1661] = {kind="element", path="048.250.BDS60.HDG_STATUS", label="HDG_STATUS Magnetic heading status", at=0, bits=1, is_gate=true, labels=T[302], field=1381}
T[1662] = {kind="element", path="048.250.BDS60.HDG", label="HDG Magnetic heading", at=1, bits=11, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, times=45.0, decimals=2, over=256.0, unit="\194\176", field=1382}
T[1663] = {kind="element", path="048.250.BDS60.IAS_STATUS", label="IAS_STATUS Indicated airspeed status", at=12, bits=1, is_gate=true, labels=T[302], field=1383}
T[1664] = {kind="element", path="048.250.BDS60.IAS", label="IAS Indicated airspeed", at=13, bits=10, caveats={{words="not populated", gate_octet=1, gate_mask=8}}, times=1.0, decimals=0, over=1.0, unit=" kt", field=1384}
T[1665] = {kind="element", path="048.250.BDS60.MACH_STATUS", label="MACH_STATUS Mach number status", at=23, bits=1, is_gate=true, labels=T[302], field=1385}
T[1666] = {kind="element", path="048.250.BDS60.MACH", label="MACH Mach number", at=24, bits=10, caveats={{words="not populated", gate_octet=2, gate_mask=1}}, times=1.0, decimals=3, over=250.0, unit=" Mach", field=1386}
T[1667] = {kind="element", path="048.250.BDS60.BVR_STATUS", label="BVR_STATUS Barometric vertical rate status", at=34, bits=1, is_gate=true, labels=T[302], field=1387}
T[1668] = {kind="element", path="048.250.BDS60.BVR", label="BVR Barometric vertical rate", at=35, bits=10, caveats={{words="not populated", gate_octet=4, gate_mask=32}}, signed=true, times=32.0, decimals=0, over=1.0, unit=" ft/min", field=1388}
T[1669] = {kind="element", path="048.250.BDS60.IVV_STATUS", label="IVV_STATUS Inertial vertical velocity status", at=45, bits=1, is_gate=true, labels=T[302], field=1389}
T[1670] = {kind="element", path="048.250.BDS60.IVV", label="IVV Inertial vertical velocity", at=46, bits=10, caveats={{words="not populated", gate_octet=5, gate_mask=4}}, signed=true, times=32.0, decimals=0, over=1.0, unit=" ft/min", field=1390}
T[1671] = {kind="group", path="048.250.BDS60", label="BDS60 Heading and speed report", at=0, bits=56, field=1391, T[1661], T[1662], T[1663], T[1664], T[1665], T[1666], T[1667], T[1668], T[1669], T[1670]}
T[1672] = {kind="group", path="048.250", label="Mode S registers", at=0, bits=64, octets=8, overlays={{when={{7, 255, 16}, {0, 255, 16}}, node=T[1544]}, {when={{7, 255, 23}}, node=T[1572]}, {when={{7, 255, 32}, {0, 255, 32}}, node=T[1574]}, {when={{7, 255, 48}, {0, 255, 48}, {1, 128, 128}, {3, 12, 4}}, node=T[1593]}, {when={{7, 255, 48}, {0, 255, 48}, {1, 128, 128}, {3, 12, 8}}, node=T[1597]}, {when={{7, 255, 48}, {0, 255, 48}, {1, 128, 128}}, node=T[1598]}, {when={{7, 255, 48}, {0, 255, 48}, {3, 12, 4}}, node=T[1605]}, {when={{7, 255, 48}, {0, 255, 48}, {3, 12, 8}}, node=T[1606]}, {when={{7, 255, 48}, {0, 255, 48}}, node=T[1607]}, {when={{7, 255, 64}}, node=T[1620]}, {when={{7, 255, 68}}, node=T[1632]}, {when={{7, 255, 69}}, node=T[1649]}, {when={{7, 255, 80}}, node=T[1660]}, {when={{7, 255, 96}}, node=T[1671]}}, T[1525], T[1526], T[1527]}
T[1673] = {kind="repetitive", path="048.250", label="I048/250 Mode S registers", titled=true, entry=T[1672], count_octets=1, field=1392}
T[1674] = {kind="element", path="048.260.BDS30.ARA.SINGLE", label="SINGLE Advisory in one vertical sense", at=8, bits=1, labels=T[15], field=1394}
T[1675] = {kind="element", path="048.260.BDS30.ARA.CORRECTIVE", label="CORRECTIVE Kind", at=9, bits=1, labels=T[264], field=1395}
T[1676] = {kind="element", path="048.260.BDS30.ARA.DOWN", label="DOWN Sense", at=10, bits=1, labels=T[266], field=1396}
T[1677] = {kind="element", path="048.260.BDS30.ARA.INCREASED", label="INCREASED Increased rate", at=11, bits=1, labels=T[15], field=1397}
T[1678] = {kind="element", path="048.260.BDS30.ARA.REVERSAL", label="REVERSAL Sense reversal", at=12, bits=1, labels=T[15], field=1398}
T[1679] = {kind="element", path="048.260.BDS30.ARA.CROSSING", label="CROSSING Altitude crossing", at=13, bits=1, labels=T[15], field=1399}
T[1680] = {kind="element", path="048.260.BDS30.ARA.POSITIVE", label="POSITIVE Strength", at=14, bits=1, labels=T[271], field=1400}
T[1681] = {kind="element", path="048.260.BDS30.ARA.MORE", label="MORE Further bits, ACAS III and X", at=15, bits=7, field=1401}
T[1682] = {kind="group", path="048.260.BDS30.ARA", label="ARA Active advisories", at=8, bits=14, field=1402, T[1674], T[1675], T[1676], T[1677], T[1678], T[1679], T[1680], T[1681]}
T[1683] = {kind="element", path="048.260.BDS30.RAC.NOTBELOW", label="NOTBELOW Don't pass below", at=22, bits=1, labels=T[15], field=1403}
T[1684] = {kind="element", path="048.260.BDS30.RAC.NOTABOVE", label="NOTABOVE Don't pass above", at=23, bits=1, labels=T[15], field=1404}
T[1685] = {kind="element", path="048.260.BDS30.RAC.NOTLEFT", label="NOTLEFT Don't turn left", at=24, bits=1, labels=T[15], field=1405}
T[1686] = {kind="element", path="048.260.BDS30.RAC.NOTRIGHT", label="NOTRIGHT Don't turn right", at=25, bits=1, labels=T[15], field=1406}
T[1687] = {kind="group", path="048.260.BDS30.RAC", label="RAC Advisory complements", at=22, bits=4, field=1407, T[1683], T[1684], T[1685], T[1686]}
T[1688] = {kind="element", path="048.260.BDS30.RAT", label="RAT Advisory terminated", at=26, bits=1, labels=T[15], field=1408}
T[1689] = {kind="element", path="048.260.BDS30.MTE", label="MTE Multiple threats", at=27, bits=1, labels=T[15], field=1409}
T[1690] = {kind="element", path="048.260.BDS30.TTI", label="TTI Threat identity", at=28, bits=2, labels=T[282], field=1410}
T[1691] = {kind="element", path="048.260.BDS30.ADDRESS", label="ADDRESS Threat's address", at=30, bits=24, text="address", field=1411}
T[1692] = {kind="group", path="048.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=1412, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1682], T[1687], T[1688], T[1689], T[1690], T[1691], {kind="spare", at=54, bits=2}}
T[1693] = {kind="element", path="048.260.BDS30.TIDA", label="TIDA Threat's altitude code", at=30, bits=13, reading="altitude", field=1413}
T[1694] = {kind="element", path="048.260.BDS30.TIDR", label="TIDR Threat's range", at=43, bits=7, labels=T[287], field=1414}
T[1695] = {kind="element", path="048.260.BDS30.TIDB", label="TIDB Threat's bearing", at=50, bits=6, labels=T[289], field=1415}
T[1696] = {kind="group", path="048.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=1412, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1682], T[1687], T[1688], T[1689], T[1690], T[1693], T[1694], T[1695]}
T[1697] = {kind="group", path="048.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=1412, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1682], T[1687], T[1688], T[1689], T[1690], {kind="spare", at=30, bits=26}}
T[1698] = {kind="element", path="048.260.BDS30.ARA.UPCORRECTION", label="UPCORRECTION Upward correction required", at=9, bits=1, labels=T[15], field=1416}
T[1699] = {kind="element", path="048.260.BDS30.ARA.CLIMB", label="CLIMB Climb required", at=10, bits=1, labels=T[15], field=1417}
T[1700] = {kind="element", path="048.260.BDS30.ARA.DOWNCORRECTION", label="DOWNCORRECTION Downward correction required", at=11, bits=1, labels=T[15], field=1418}
T[1701] = {kind="element", path="048.260.BDS30.ARA.DESCEND", label="DESCEND Descent required", at=12, bits=1, labels=T[15], field=1419}
T[1702] = {kind="element", path="048.260.BDS30.ARA.REVERSAL", label="REVERSAL Sense reversal", at=14, bits=1, labels=T[15], field=1398}
T[1703] = {kind="group", path="048.260.BDS30.ARA", label="ARA Active advisories", at=8, bits=14, field=1402, T[1674], T[1698], T[1699], T[1700], T[1701], T[1679], T[1702], T[1681]}
T[1704] = {kind="group", path="048.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=1412, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1703], T[1687], T[1688], T[1689], T[1690], T[1691], {kind="spare", at=54, bits=2}}
T[1705] = {kind="group", path="048.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=1412, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1703], T[1687], T[1688], T[1689], T[1690], T[1693], T[1694], T[1695]}
T[1706] = {kind="group", path="048.260.BDS30", label="BDS30 ACAS resolution advisory", at=0, bits=56, field=1412, {kind="spare", at=0, bits=8, holds="the register's own number"}, T[1703], T[1687], T[1688], T[1689], T[1690], {kind="spare", at=30, bits=26}}
T[1707] = {kind="element", path="048.260", label="I048/260 ACAS resolution advisory", at=0, bits=56, titled=true, octets=7, text="hex", field=1393, overlays={{when={{0, 255, 48}, {1, 128, 128}, {3, 12, 4}}, node=T[1692]}, {when={{0, 255, 48}, {1, 128, 128}, {3, 12, 8}}, node=T[1696]}, {when={{0, 255, 48}, {1, 128, 128}}, node=T[1697]}, {when={{0, 255, 48}, {3, 12, 4}}, node=T[1704]}, {when={{0, 255, 48}, {3, 12, 8}}, node=T[1705]}, {when={{0, 255, 48}}, node=T[1706]}}}
T[1708] = {kind="element", path="048.RE.MD5.SUM.M5", label="M5 Mode 5 interrogation", at=0, bits=1, labels=T[15], field=1420}
T[1709] = {kind="element", path="048.RE.MD5.SUM.ID", label="ID Authenticated ID reply", at=1, bits=1, labels=T[15], field=1421}
T[1710] = {kind="element", path="048.RE.MD5.SUM.DA", label="DA Authenticated data reply", at=2, bits=1, labels=T[15], field=1422}
T[1711] = {kind="element", path="048.RE.MD5.SUM.M1", label="M1 Mode 1 code from Mode 5", at=3, bits=1, labels=T[15], field=1423}
T[1712] = {kind="element", path="048.RE.MD5.SUM.M2", label="M2 Mode 2 code from Mode 5", at=4, bits=1, labels=T[15], field=1424}
T[1713] = {kind="element", path="048.RE.MD5.SUM.M3", label="M3 Mode 3 code from Mode 5", at=5, bits=1, labels=T[15], field=1425}
T[1714] = {kind="element", path="048.RE.MD5.SUM.MC", label="MC Altitude from Mode 5", at=6, bits=1, labels=T[15], field=1426}
T[1715] = {kind="group", path="048.RE.MD5.SUM", label="SUM Mode 5 summary", at=0, bits=8, titled=true, octets=1, has_spare=true, field=1427, T[1708], T[1709], T[1710], T[1711], T[1712], T[1713], T[1714], {kind="spare", at=7, bits=1}}
T[1716] = {kind="element", path="048.RE.MD5.PMN.PIN", label="PIN PIN code", at=2, bits=14, field=1428}
T[1717] = {kind="element", path="048.RE.MD5.PMN.NAV", label="NAV National origin validity", at=18, bits=1, labels=T[1295], field=1429}
T[1718] = {kind="element", path="048.RE.MD5.PMN.NAT", label="NAT National origin", at=19, bits=5, caveats={{words="not populated", {at=18, bits=1, code=1}}}, field=1430}
T[1719] = {kind="element", path="048.RE.MD5.PMN.MIS", label="MIS Mission code", at=26, bits=6, field=1431}
T[1720] = {kind="group", path="048.RE.MD5.PMN", label="PMN PIN, national origin and mission", at=0, bits=32, titled=true, octets=4, has_spare=true, field=1432, {kind="spare", at=0, bits=2}, T[1716], {kind="spare", at=16, bits=2}, T[1717], T[1718], {kind="spare", at=24, bits=2}, T[1719]}
T[1721] = {kind="element", path="048.RE.MD5.POS.LAT", label="LAT Latitude", at=0, bits=24, signed=true, limits={{">=", -90.0}, {"<=", 90.0}}, times=45.0, decimals=5, over=2097152.0, unit="\194\176", field=1433}
T[1722] = {kind="element", path="048.RE.MD5.POS.LON", label="LON Longitude", at=24, bits=24, signed=true, times=45.0, decimals=5, over=2097152.0, unit="\194\176", field=1434}
T[1723] = {kind="group", path="048.RE.MD5.POS", label="POS Reported position", at=0, bits=48, titled=true, octets=6, field=1435, T[1721], T[1722]}
T[1724] = {kind="element", path="048.RE.MD5.GA.RES", label="RES Resolution", at=1, bits=1, labels=T[105], field=1436}
T[1725] = {kind="element", path="048.RE.MD5.GA.GA", label="GA GNSS altitude", at=2, bits=14, signed=true, limits={{">=", -1000.0}}, times=25.0, decimals=0, over=1.0, unit=" ft", field=1437}
T[1726] = {kind="group", path="048.RE.MD5.GA", label="GA GNSS altitude", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1438, {kind="spare", at=0, bits=1}, T[1724], T[1725]}
T[1727] = {kind="element", path="048.RE.MD5.EM1.V", label="V Validation", at=0, bits=1, labels=T[109], field=1439}
T[1728] = {kind="element", path="048.RE.MD5.EM1.G", label="G Garbling", at=1, bits=1, labels=T[39], field=1440}
T[1729] = {kind="element", path="048.RE.MD5.EM1.L", label="L Origin", at=2, bits=1, labels=T[73], field=1441}
T[1730] = {kind="element", path="048.RE.MD5.EM1.EM1", label="EM1 Extended Mode 1 code", at=4, bits=12, text="octal", field=1442}
T[1731] = {kind="group", path="048.RE.MD5.EM1", label="EM1 Extended Mode 1", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1443, T[1727], T[1728], T[1729], {kind="spare", at=3, bits=1}, T[1730]}
T[1732] = {kind="element", path="048.RE.MD5.TOS", label="TOS Time offset", at=0, bits=8, titled=true, octets=1, signed=true, times=1.0, decimals=3, over=128.0, unit=" s", field=1444}
T[1733] = {kind="element", path="048.RE.MD5.XP.XP", label="XP X-pulse in Mode 5 PIN", at=2, bits=1, labels=T[15], field=1445}
T[1734] = {kind="element", path="048.RE.MD5.XP.X5", label="X5 X-pulse in Mode 5 data", at=3, bits=1, labels=T[15], field=1446}
T[1735] = {kind="element", path="048.RE.MD5.XP.XC", label="XC X-pulse in Mode C", at=4, bits=1, labels=T[15], field=1447}
T[1736] = {kind="element", path="048.RE.MD5.XP.X3", label="X3 X-pulse in Mode 3/A", at=5, bits=1, labels=T[15], field=1448}
T[1737] = {kind="element", path="048.RE.MD5.XP.X2", label="X2 X-pulse in Mode 2", at=6, bits=1, labels=T[15], field=1449}
T[1738] = {kind="element", path="048.RE.MD5.XP.X1", label="X1 X-pulse in Mode 1", at=7, bits=1, labels=T[15], field=1450}
T[1739] = {kind="group", path="048.RE.MD5.XP", label="XP X-pulse presence", at=0, bits=8, titled=true, octets=1, has_spare=true, field=1451, {kind="spare", at=0, bits=2}, T[1733], T[1734], T[1735], T[1736], T[1737], T[1738]}
T[1740] = {kind="compound", path="048.RE.MD5", label="MD5 Mode 5", titled=true, field=1452, T[1715], T[1720], T[1723], T[1726], T[1731], T[1732], T[1739]}
T[1741] = {kind="element", path="048.RE.M5N.SUM.M5", label="M5 Mode 5 interrogation", at=0, bits=1, labels=T[15], field=1453}
T[1742] = {kind="element", path="048.RE.M5N.SUM.ID", label="ID Authenticated ID reply", at=1, bits=1, labels=T[15], field=1454}
T[1743] = {kind="element", path="048.RE.M5N.SUM.DA", label="DA Authenticated data reply", at=2, bits=1, labels=T[15], field=1455}
T[1744] = {kind="element", path="048.RE.M5N.SUM.M1", label="M1 Mode 1 code from Mode 5", at=3, bits=1, labels=T[15], field=1456}
T[1745] = {kind="element", path="048.RE.M5N.SUM.M2", label="M2 Mode 2 code from Mode 5", at=4, bits=1, labels=T[15], field=1457}
T[1746] = {kind="element", path="048.RE.M5N.SUM.M3", label="M3 Mode 3 code from Mode 5", at=5, bits=1, labels=T[15], field=1458}
T[1747] = {kind="element", path="048.RE.M5N.SUM.MC", label="MC Altitude from Mode 5", at=6, bits=1, labels=T[15], field=1459}
T[1748] = {kind="group", path="048.RE.M5N.SUM", label="SUM Mode 5 summary", at=0, bits=8, titled=true, octets=1, has_spare=true, field=1460, T[1741], T[1742], T[1743], T[1744], T[1745], T[1746], T[1747], {kind="spare", at=7, bits=1}}
T[1749] = {kind="element", path="048.RE.M5N.PMN.PIN", label="PIN PIN code", at=2, bits=14, field=1461}
T[1750] = {kind="element", path="048.RE.M5N.PMN.NOV", label="NOV National origin validity", at=20, bits=1, labels=T[1295], field=1462}
T[1751] = {kind="element", path="048.RE.M5N.PMN.NO", label="NO National origin", at=21, bits=11, caveats={{words="not populated", {at=20, bits=1, code=1}}}, field=1463}
T[1752] = {kind="group", path="048.RE.M5N.PMN", label="PMN PIN and national origin", at=0, bits=32, titled=true, octets=4, has_spare=true, field=1464, {kind="spare", at=0, bits=2}, T[1749], {kind="spare", at=16, bits=4}, T[1750], T[1751]}
T[1753] = {kind="element", path="048.RE.M5N.POS.LAT", label="LAT Latitude", at=0, bits=24, signed=true, limits={{">=", -90.0}, {"<=", 90.0}}, times=45.0, decimals=5, over=2097152.0, unit="\194\176", field=1465}
T[1754] = {kind="element", path="048.RE.M5N.POS.LON", label="LON Longitude", at=24, bits=24, signed=true, times=45.0, decimals=5, over=2097152.0, unit="\194\176", field=1466}
T[1755] = {kind="group", path="048.RE.M5N.POS", label="POS Reported position", at=0, bits=48, titled=true, octets=6, field=1467, T[1753], T[1754]}
T[1756] = {kind="element", path="048.RE.M5N.GA.RES", label="RES Resolution", at=1, bits=1, labels=T[105], field=1468}
T[1757] = {kind="element", path="048.RE.M5N.GA.GA", label="GA GNSS altitude", at=2, bits=14, signed=true, limits={{">=", -1000.0}}, times=25.0, decimals=0, over=1.0, unit=" ft", field=1469}
T[1758] = {kind="group", path="048.RE.M5N.GA", label="GA GNSS altitude", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1470, {kind="spare", at=0, bits=1}, T[1756], T[1757]}
T[1759] = {kind="element", path="048.RE.M5N.EM1.V", label="V Validation", at=0, bits=1, labels=T[109], field=1471}
T[1760] = {kind="element", path="048.RE.M5N.EM1.G", label="G Garbling", at=1, bits=1, labels=T[39], field=1472}
T[1761] = {kind="element", path="048.RE.M5N.EM1.L", label="L Origin", at=2, bits=1, labels=T[73], field=1473}
T[1762] = {kind="element", path="048.RE.M5N.EM1.EM1", label="EM1 Extended Mode 1 code", at=4, bits=12, text="octal", field=1474}
T[1763] = {kind="group", path="048.RE.M5N.EM1", label="EM1 Extended Mode 1", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1475, T[1759], T[1760], T[1761], {kind="spare", at=3, bits=1}, T[1762]}
T[1764] = {kind="element", path="048.RE.M5N.TOS", label="TOS Time offset", at=0, bits=8, titled=true, octets=1, signed=true, times=1.0, decimals=3, over=128.0, unit=" s", field=1476}
T[1765] = {kind="element", path="048.RE.M5N.XP.XP", label="XP X-pulse in Mode 5 PIN", at=2, bits=1, labels=T[15], field=1477}
T[1766] = {kind="element", path="048.RE.M5N.XP.X5", label="X5 X-pulse in Mode 5 data", at=3, bits=1, labels=T[15], field=1478}
T[1767] = {kind="element", path="048.RE.M5N.XP.XC", label="XC X-pulse in Mode C", at=4, bits=1, labels=T[15], field=1479}
T[1768] = {kind="element", path="048.RE.M5N.XP.X3", label="X3 X-pulse in Mode 3/A", at=5, bits=1, labels=T[15], field=1480}
T[1769] = {kind="element", path="048.RE.M5N.XP.X2", label="X2 X-pulse in Mode 2", at=6, bits=1, labels=T[15], field=1481}
T[1770] = {kind="element", path="048.RE.M5N.XP.X1", label="X1 X-pulse in Mode 1", at=7, bits=1, labels=T[15], field=1482}
T[1771] = {kind="group", path="048.RE.M5N.XP", label="XP X-pulse presence", at=0, bits=8, titled=true, octets=1, has_spare=true, field=1483, {kind="spare", at=0, bits=2}, T[1765], T[1766], T[1767], T[1768], T[1769], T[1770]}
T[1772] = {kind="element", path="048.RE.M5N.FOM.FOM", label="FOM Position accuracy", at=3, bits=5, field=1484}
T[1773] = {kind="group", path="048.RE.M5N.FOM", label="FOM Figure of merit", at=0, bits=8, titled=true, octets=1, has_spare=true, field=1485, {kind="spare", at=0, bits=3}, T[1772]}
T[1774] = {kind="compound", path="048.RE.M5N", label="M5N Mode 5, new format", titled=true, field=1486, T[1748], T[1752], T[1755], T[1758], T[1763], T[1764], T[1771], T[1773]}
T[1775] = {kind="element", path="048.RE.M4E.FOEFRI", label="FOEFRI Foe or friend", at=5, bits=2, labels=T[511], field=1487}
T[1776] = {kind="group", path="048.RE.M4E", label="Extended Mode 4", at=0, bits=7, octets=1, has_spare=true, {kind="spare", at=0, bits=5}, T[1775]}
T[1777] = {kind="extended", path="048.RE.M4E", label="M4E Extended Mode 4", titled=true, unknown_octets=1, field=1488, T[1776]}
T[1778] = {kind="element", path="048.RE.RPC.SCO", label="SCO Score", at=0, bits=8, titled=true, octets=1, field=1489}
T[1779] = {kind="element", path="048.RE.RPC.SCR", label="SCR Signal to clutter ratio", at=0, bits=16, titled=true, octets=2, limits={{">=", 0.1}, {"<=", 2550.0}}, times=1.0, decimals=1, over=10.0, unit=" dB", field=1490}
T[1780] = {kind="element", path="048.RE.RPC.RW", label="RW Range width", at=0, bits=16, titled=true, octets=2, times=1.0, decimals=3, over=256.0, unit=" NM", field=1491}
T[1781] = {kind="element", path="048.RE.RPC.AR", label="AR Ambiguous range", at=0, bits=16, titled=true, octets=2, times=1.0, decimals=3, over=256.0, unit=" NM", field=1492}
T[1782] = {kind="compound", path="048.RE.RPC", label="RPC Radar plot characteristics", titled=true, field=1493, T[1778], T[1779], T[1780], T[1781]}
T[1783] = {kind="element", path="048.RE.ERR", label="ERR Extended range", at=0, bits=24, titled=true, octets=3, limits={{"<=", 65535.0}}, times=1.0, decimals=3, over=256.0, unit=" NM", field=1494}
T[1784] = {kind="element", path="048.RE.RTC.PTL.SCN", label="SCN Plot is from the cluster network", at=3, bits=1, labels=T[15], field=1495}
T[1785] = {kind="element", path="048.RE.RTC.PTL.RC", label="RC Plot has a roll-call part", at=4, bits=1, labels=T[15], field=1496}
T[1786] = {kind="element", path="048.RE.RTC.PTL.AC", label="AC Plot has an all-call part", at=5, bits=1, labels=T[15], field=1497}
T[1787] = {kind="element", path="048.RE.RTC.PTL.SSR", label="SSR Plot has an SSR part", at=6, bits=1, labels=T[15], field=1498}
T[1788] = {kind="element", path="048.RE.RTC.PTL.PSR", label="PSR Plot has a PSR part", at=7, bits=1, labels=T[15], field=1499}
T[1789] = {kind="element", path="048.RE.RTC.PTL.PLOTNR", label="PLOTNR Plot number", at=8, bits=16, caveats={{words="not populated", {at=3, bits=1, code=0}}}, field=1500}
T[1790] = {kind="group", path="048.RE.RTC.PTL", label="PTL Link from track to plot", at=0, bits=24, titled=true, octets=3, has_spare=true, field=1501, {kind="spare", at=0, bits=3}, T[1784], T[1785], T[1786], T[1787], T[1788], T[1789]}
T[1791] = {kind="element", path="048.RE.RTC.ATL", label="Linked ADS-B reports", at=0, bits=16, octets=2, field=1502}
T[1792] = {kind="repetitive", path="048.RE.RTC.ATL", label="ATL Linked ADS-B reports", titled=true, entry=T[1791], count_octets=1}
T[1793] = {kind="element", path="048.RE.RTC.TRN", label="TRN Turn probability", at=0, bits=8, titled=true, octets=1, limits={{"<=", 100.0}}, times=1.0, decimals=0, over=1.0, unit=" %", field=1503}
T[1794] = {kind="element", path="048.RE.RTC.NPP.PREDRHO", label="PREDRHO Predicted range", at=0, bits=16, times=1.0, decimals=3, over=128.0, unit=" NM", field=1504}
T[1795] = {kind="element", path="048.RE.RTC.NPP.PREDTHETA", label="PREDTHETA Predicted azimuth", at=16, bits=16, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=1505}
T[1796] = {kind="element", path="048.RE.RTC.NPP.EVOLRHOSTART", label="EVOLRHOSTART Evolution window, nearest range", at=32, bits=16, times=1.0, decimals=3, over=128.0, unit=" NM", field=1506}
T[1797] = {kind="element", path="048.RE.RTC.NPP.EVOLRHOEND", label="EVOLRHOEND Evolution window, farthest range", at=48, bits=16, times=1.0, decimals=3, over=128.0, unit=" NM", field=1507}
T[1798] = {kind="element", path="048.RE.RTC.NPP.EVOLTHETASTART", label="EVOLTHETASTART Evolution window, first azimuth", at=64, bits=16, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=1508}
T[1799] = {kind="element", path="048.RE.RTC.NPP.EVOLTHETAEND", label="EVOLTHETAEND Evolution window, last azimuth", at=80, bits=16, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=1509}
T[1800] = {kind="element", path="048.RE.RTC.NPP.NOISERHOSTART", label="NOISERHOSTART Noise window, nearest range", at=96, bits=16, times=1.0, decimals=3, over=128.0, unit=" NM", field=1510}
T[1801] = {kind="element", path="048.RE.RTC.NPP.NOISERHOEND", label="NOISERHOEND Noise window, farthest range", at=112, bits=16, times=1.0, decimals=3, over=128.0, unit=" NM", field=1511}
T[1802] = {kind="element", path="048.RE.RTC.NPP.NOISETHETASTART", label="NOISETHETASTART Noise window, first azimuth", at=128, bits=16, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=1512}
T[1803] = {kind="element", path="048.RE.RTC.NPP.NOISETHETAEND", label="NOISETHETAEND Noise window, last azimuth", at=144, bits=16, times=45.0, decimals=3, over=8192.0, unit="\194\176", field=1513}
T[1804] = {kind="element", path="048.RE.RTC.NPP.PREDTIME", label="PREDTIME Predicted detection time", at=160, bits=16, times=1.0, decimals=3, over=128.0, unit=" s", field=1514}
T[1805] = {kind="group", path="048.RE.RTC.NPP", label="NPP Next predicted position", at=0, bits=176, titled=true, octets=22, field=1515, T[1794], T[1795], T[1796], T[1797], T[1798], T[1799], T[1800], T[1801], T[1802], T[1803], T[1804]}
T[1806] = {[0]="Mode A surveillance", [1]="Comm-A", [2]="ground-initiated Comm-B", [3]="air-initiated Comm-B", [4]="broadcast Comm-B", [5]="Comm-C", [6]="Comm-D"}
T[1807] = {kind="element", path="048.RE.RTC.DLK.TYPE", label="TYPE Type", at=0, bits=4, labels=T[1806], field=1516}
T[1808] = {[0]="previous scan", [1]="this scan", [2]="asked for in the beam", [3]="invalid"}
T[1809] = {kind="element", path="048.RE.RTC.DLK.ORIGIN", label="ORIGIN Origin", at=4, bits=2, labels=T[1808], field=1517}
T[1810] = {[0]="in progress", [1]="completed", [2]="cancelled", [3]="invalid"}
T[1811] = {kind="element", path="048.RE.RTC.DLK.STATE", label="STATE State", at=6, bits=2, labels=T[1810], field=1518}
T[1812] = {kind="group", path="048.RE.RTC.DLK", label="Data link messages", at=0, bits=8, octets=1, T[1807], T[1809], T[1811]}
T[1813] = {kind="repetitive", path="048.RE.RTC.DLK", label="DLK Data link messages", titled=true, entry=T[1812], count_octets=1, field=1519}
T[1814] = {kind="element", path="048.RE.RTC.LCK.LS", label="LS Locked out by this radar", at=0, bits=1, labels=T[15], field=1520}
T[1815] = {kind="element", path="048.RE.RTC.LCK.LOCTIM", label="LOCTIM Lockout time left", at=1, bits=15, times=1.0, decimals=0, over=1.0, unit=" ms", field=1521}
T[1816] = {kind="group", path="048.RE.RTC.LCK", label="LCK Lockout", at=0, bits=16, titled=true, octets=2, field=1522, T[1814], T[1815]}
T[1817] = {kind="element", path="048.RE.RTC.TC.TCOUNT1", label="TCOUNT1 Scans with the transient Mode 1 code", at=7, bits=4, field=1523}
T[1818] = {kind="element", path="048.RE.RTC.TC.TCODE1", label="TCODE1 Transient Mode 1 code", at=11, bits=5, caveats={{words="not populated", {at=7, bits=4, code=0}}}, reading="mode1", field=1524}
T[1819] = {kind="element", path="048.RE.RTC.TC.TCOUNT2", label="TCOUNT2 Scans with the transient Mode 2 code", at=16, bits=4, field=1525}
T[1820] = {kind="element", path="048.RE.RTC.TC.TCODE2", label="TCODE2 Transient Mode 2 code", at=20, bits=12, caveats={{words="not populated", {at=16, bits=4, code=0}}}, text="octal", field=1526}
T[1821] = {kind="element", path="048.RE.RTC.TC.TCOUNT3", label="TCOUNT3 Scans with the transient Mode 3/A code", at=32, bits=4, field=1527}
T[1822] = {kind="element", path="048.RE.RTC.TC.TCODE3", label="TCODE3 Transient Mode 3/A code", at=36, bits=12, caveats={{words="not populated", {at=32, bits=4, code=0}}}, text="octal", field=1528}
T[1823] = {kind="group", path="048.RE.RTC.TC", label="TC Transition codes", at=0, bits=48, titled=true, octets=6, has_spare=true, field=1529, {kind="spare", at=0, bits=7}, T[1817], T[1818], T[1819], T[1820], T[1821], T[1822]}
T[1824] = {[0]="tentative, one plot", [1]="tentative, more plots", [2]="pre-confirmed", [3]="confirmed"}
T[1825] = {kind="element", path="048.RE.RTC.TLC.ACQI", label="ACQI Acquisition", at=0, bits=2, labels=T[1824], field=1530}
T[1826] = {kind="element", path="048.RE.RTC.TLC.TRKUPDCTR", label="TRKUPDCTR Track updates", at=2, bits=14, field=1531}
T[1827] = {kind="element", path="048.RE.RTC.TLC.LASTTRKUPD", label="LASTTRKUPD Time since the last update", at=16, bits=16, times=1.0, decimals=0, over=1.0, unit=" ms", field=1532}
T[1828] = {kind="group", path="048.RE.RTC.TLC", label="TLC Track life cycle", at=0, bits=32, titled=true, octets=4, field=1533, T[1825], T[1826], T[1827]}
T[1829] = {kind="element", path="048.RE.RTC.ASI.SACADJS", label="SACADJS System area code", at=0, bits=8, field=1534}
T[1830] = {kind="element", path="048.RE.RTC.ASI.SICADJS", label="SICADJS System identification code", at=8, bits=8, field=1535}
T[1831] = {kind="element", path="048.RE.RTC.ASI.TIMEOFDAYSCN", label="TIMEOFDAYSCN Time of day from the cluster network", at=16, bits=24, reading="clock", limits={{"<=", 86400.0}}, times=1.0, decimals=4, over=128.0, unit=" s", field=1536}
T[1832] = {[0]="used", [1]="not used"}
T[1833] = {kind="element", path="048.RE.RTC.ASI.DATAUSE", label="DATAUSE Use by the tracker", at=40, bits=7, labels=T[1832], field=1537}
T[1834] = {kind="element", path="048.RE.RTC.ASI.DRNA", label="DRNA DRN available", at=47, bits=1, is_gate=true, labels=T[15], field=1538}
T[1835] = {kind="element", path="048.RE.RTC.ASI.DRN", label="DRN Duplicate address reference number", at=48, bits=16, caveats={{words="not populated", gate_octet=5, gate_mask=1}}, field=1539}
T[1836] = {kind="group", path="048.RE.RTC.ASI", label="Adjacent sensors", at=0, bits=64, octets=8, T[1829], T[1830], T[1831], T[1833], T[1834], T[1835]}
T[1837] = {kind="repetitive", path="048.RE.RTC.ASI", label="ASI Adjacent sensors", titled=true, entry=T[1836], count_octets=1, field=1540}
T[1838] = {[0]="radar tracker", [1]="integrated ADS-B", [2]="external ADS-B", [3]="cluster network"}
T[1839] = {kind="element", path="048.RE.RTC.TES", label="TES Extrapolation source", at=0, bits=8, titled=true, octets=1, labels=T[1838], field=1541}
T[1840] = {kind="element", path="048.RE.RTC.IR.IR", label="IR Identity requested", at=0, bits=1, labels=T[15], field=1542}
T[1841] = {kind="element", path="048.RE.RTC.IR.M3A", label="M3A Mode 3/A code age", at=1, bits=7, times=1.0, decimals=0, over=1.0, unit=" s", field=1543}
T[1842] = {kind="group", path="048.RE.RTC.IR", label="IR Identity request", at=0, bits=8, titled=true, octets=1, field=1544, T[1840], T[1841]}
T[1843] = {kind="compound", path="048.RE.RTC", label="RTC Radar track characteristics", titled=true, field=1545, T[1790], T[1792], T[1793], T[1805], T[1813], T[1816], T[1823], T[1828], T[1837], T[1839], T[1842]}
T[1844] = {kind="element", path="048.RE.CPC.PNB", label="PNB Plot number", at=0, bits=16, titled=true, octets=2, field=1546}
T[1845] = {[0]="PSR echo", [1]="SSR reply", [2]="all-call reply", [3]="roll-call reply"}
T[1846] = {kind="element", path="048.RE.CPC.RPL.TYPE", label="TYPE Type", at=0, bits=8, labels=T[1845], field=1547}
T[1847] = {kind="element", path="048.RE.CPC.RPL.REPLYNBR", label="REPLYNBR Reply number", at=8, bits=16, field=1548}
T[1848] = {kind="group", path="048.RE.CPC.RPL", label="Replies of the plot", at=0, bits=24, octets=3, T[1846], T[1847]}
T[1849] = {kind="repetitive", path="048.RE.CPC.RPL", label="RPL Replies of the plot", titled=true, entry=T[1848], count_octets=1, field=1549}
T[1850] = {kind="element", path="048.RE.CPC.SNB", label="SNB Scan number", at=0, bits=8, titled=true, octets=1, limits={{">=", 1.0}, {"<=", 127.0}}, field=1550}
T[1851] = {kind="element", path="048.RE.CPC.DATE.Y1", label="Y1 Year, digit 1", at=0, bits=4, limits={{"<=", 9.0}}, field=1551}
T[1852] = {kind="element", path="048.RE.CPC.DATE.Y2", label="Y2 Year, digit 2", at=4, bits=4, limits={{"<=", 9.0}}, field=1552}
T[1853] = {kind="element", path="048.RE.CPC.DATE.Y3", label="Y3 Year, digit 3", at=8, bits=4, limits={{"<=", 9.0}}, field=1553}
T[1854] = {kind="element", path="048.RE.CPC.DATE.Y4", label="Y4 Year, digit 4", at=12, bits=4, limits={{"<=", 9.0}}, field=1554}
T[1855] = {kind="element", path="048.RE.CPC.DATE.M1", label="M1 Month, digit 1", at=16, bits=4, limits={{"<=", 1.0}}, field=1555}
T[1856] = {kind="element", path="048.RE.CPC.DATE.M2", label="M2 Month, digit 2", at=20, bits=4, limits={{"<=", 9.0}}, field=1556}
T[1857] = {kind="element", path="048.RE.CPC.DATE.D1", label="D1 Day, digit 1", at=24, bits=4, limits={{"<=", 3.0}}, field=1557}
T[1858] = {kind="element", path="048.RE.CPC.DATE.D2", label="D2 Day, digit 2", at=28, bits=4, limits={{"<=", 9.0}}, field=1558}
T[1859] = {kind="group", path="048.RE.CPC.DATE", label="DATE Date, in decimal digits", at=0, bits=32, titled=true, octets=4, field=1559, T[1851], T[1852], T[1853], T[1854], T[1855], T[1856], T[1857], T[1858]}
T[1860] = {kind="compound", path="048.RE.CPC", label="CPC Common and plot characteristics", titled=true, field=1560, T[1844], T[1849], T[1850], T[1859]}
T[1861] = {kind="element", path="048.RE.GEN48.ALTM2.V", label="V Validation", at=0, bits=1, labels=T[37], field=1561}
T[1862] = {kind="element", path="048.RE.GEN48.ALTM2.G", label="G Garbling", at=1, bits=1, labels=T[39], field=1562}
T[1863] = {kind="element", path="048.RE.GEN48.ALTM2.L", label="L Origin", at=2, bits=1, labels=T[41], field=1563}
T[1864] = {kind="element", path="048.RE.GEN48.ALTM2.ALTM2", label="ALTM2 Alternative Mode 2 code", at=4, bits=12, text="octal", field=1564}
T[1865] = {kind="group", path="048.RE.GEN48.ALTM2", label="ALTM2 Alternative Mode 2 code", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1565, T[1861], T[1862], T[1863], {kind="spare", at=3, bits=1}, T[1864]}
T[1866] = {kind="element", path="048.RE.GEN48.ALTM3.V", label="V Validation", at=0, bits=1, labels=T[37], field=1566}
T[1867] = {kind="element", path="048.RE.GEN48.ALTM3.G", label="G Garbling", at=1, bits=1, labels=T[39], field=1567}
T[1868] = {kind="element", path="048.RE.GEN48.ALTM3.L", label="L Origin", at=2, bits=1, labels=T[41], field=1568}
T[1869] = {kind="element", path="048.RE.GEN48.ALTM3.ALTM3", label="ALTM3 Alternative Mode 3/A code", at=4, bits=12, text="octal", field=1569}
T[1870] = {kind="group", path="048.RE.GEN48.ALTM3", label="ALTM3 Alternative Mode 3/A code", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1570, T[1866], T[1867], T[1868], {kind="spare", at=3, bits=1}, T[1869]}
T[1871] = {kind="element", path="048.RE.GEN48.ALTFL.V", label="V Validation", at=0, bits=1, labels=T[37], field=1571}
T[1872] = {kind="element", path="048.RE.GEN48.ALTFL.G", label="G Garbling", at=1, bits=1, labels=T[39], field=1572}
T[1873] = {kind="element", path="048.RE.GEN48.ALTFL.ALTFL", label="ALTFL Flight level", at=2, bits=14, signed=true, limits={{">=", -12.0}, {"<=", 1267.0}}, times=1.0, decimals=2, over=4.0, unit=" FL", field=1573}
T[1874] = {kind="group", path="048.RE.GEN48.ALTFL", label="ALTFL Alternative flight level", at=0, bits=16, titled=true, octets=2, field=1574, T[1871], T[1872], T[1873]}
T[1875] = {kind="element", path="048.RE.GEN48.RCSDB.RCSDB", label="RCSDB In decibels", at=2, bits=14, signed=true, limits={{">=", -60.0}, {"<=", 30.0}}, times=1.0, decimals=2, over=100.0, unit=" dBm\194\178", field=1575}
T[1876] = {kind="group", path="048.RE.GEN48.RCSDB", label="RCSDB Radar cross section", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1576, {kind="spare", at=0, bits=2}, T[1875]}
T[1877] = {kind="element", path="048.RE.GEN48.RCSM.RCSM", label="RCSM In square metres", at=2, bits=30, limits={{">=", 1e-06}, {"<=", 1000.0}}, times=1.0, decimals=6, over=1000000.0, unit=" m\194\178", field=1577}
T[1878] = {kind="group", path="048.RE.GEN48.RCSM", label="RCSM Radar cross section", at=0, bits=32, titled=true, octets=4, has_spare=true, field=1578, {kind="spare", at=0, bits=2}, T[1877]}
T[1879] = {kind="compound", path="048.RE.GEN48", label="GEN48 Generic CAT048 data", titled=true, field=1579, T[1865], T[1870], T[1874], T[1876], T[1878]}
T[1880] = {kind="compound", path="048.RE", label="Reserved expansion field", indicator_octets=1, T[1740], T[1774], T[1777], T[1782], T[1783], T[1843], T[1860], T[1879]}
T[1881] = {kind="explicit", path="048.RE", label="I048/RE Reserved expansion field", titled=true, body=T[1880], edition="1.13", is_ref=true, is_expansion=true, field=1580}
T[1882] = {kind="element", path="048.RE.MD5.PMN.NAT", label="NAT National origin", at=19, bits=5, field=1430}
T[1883] = {kind="group", path="048.RE.MD5.PMN", label="PMN PIN, national origin and mission", at=0, bits=32, titled=true, octets=4, has_spare=true, field=1432, {kind="spare", at=0, bits=2}, T[1716], {kind="spare", at=16, bits=3}, T[1882], {kind="spare", at=24, bits=2}, T[1719]}
T[1884] = {kind="compound", path="048.RE.MD5", label="MD5 Mode 5", titled=true, field=1452, T[1715], T[1883], T[1723], T[1726], T[1731], T[1732], T[1739]}
T[1885] = {kind="element", path="048.RE.M5N.PMN.NO", label="NO National origin", at=21, bits=11, field=1463}
T[1886] = {kind="group", path="048.RE.M5N.PMN", label="PMN PIN and national origin", at=0, bits=32, titled=true, octets=4, has_spare=true, field=1464, {kind="spare", at=0, bits=2}, T[1749], {kind="spare", at=16, bits=5}, T[1885]}
T[1887] = {kind="compound", path="048.RE.M5N", label="M5N Mode 5, new format", titled=true, field=1486, T[1748], T[1886], T[1755], T[1758], T[1763], T[1764], T[1771], T[1773]}
T[1888] = {kind="compound", path="048.RE", label="Reserved expansion field", indicator_octets=1, T[1884], T[1887], T[1777]}
T[1889] = {kind="explicit", path="048.RE", label="I048/RE Reserved expansion field", titled=true, body=T[1888], edition="1.6", is_ref=true, is_expansion=true, field=1580}
T[1890] = {kind="compound", path="048.RE", label="Reserved expansion field", indicator_octets=1, T[1884], T[1887], T[1777], T[1782]}
T[1891] = {kind="explicit", path="048.RE", label="I048/RE Reserved expansion field", titled=true, body=T[1890], edition="1.7", is_ref=true, is_expansion=true, field=1580}
T[1892] = {kind="compound", path="048.RE", label="Reserved expansion field", indicator_octets=1, T[1740], T[1774], T[1777], T[1782]}
T[1893] = {kind="explicit", path="048.RE", label="I048/RE Reserved expansion field", titled=true, body=T[1892], edition="1.8", is_ref=true, is_expansion=true, field=1580}
T[1894] = {kind="compound", path="048.RE", label="Reserved expansion field", indicator_octets=1, T[1740], T[1774], T[1777], T[1782], T[1783]}
T[1895] = {kind="explicit", path="048.RE", label="I048/RE Reserved expansion field", titled=true, body=T[1894], edition="1.9", is_ref=true, is_expansion=true, field=1580}
T[1896] = {kind="explicit", path="048.RE", label="I048/RE Reserved expansion field", titled=true, body=T[1894], edition="1.10", is_ref=true, is_expansion=true, field=1580}
T[1897] = {kind="compound", path="048.RE", label="Reserved expansion field", indicator_octets=1, T[1740], T[1774], T[1777], T[1782], T[1783], T[1843], T[1860]}
T[1898] = {kind="explicit", path="048.RE", label="I048/RE Reserved expansion field", titled=true, body=T[1897], edition="1.11", is_ref=true, is_expansion=true, field=1580}
T[1899] = {kind="compound", path="048.RE.GEN48", label="GEN48 Generic CAT048 data", titled=true, field=1579, T[1865], T[1870], T[1874]}
T[1900] = {kind="compound", path="048.RE", label="Reserved expansion field", indicator_octets=1, T[1740], T[1774], T[1777], T[1782], T[1783], T[1843], T[1860], T[1899]}
T[1901] = {kind="explicit", path="048.RE", label="I048/RE Reserved expansion field", titled=true, body=T[1900], edition="1.12", is_ref=true, is_expansion=true, field=1580}
T[1902] = {label=T[1881].label, by_ref={["1.6"]=T[1889], ["1.7"]=T[1891], ["1.8"]=T[1893], ["1.9"]=T[1895], ["1.10"]=T[1896], ["1.11"]=T[1898], ["1.12"]=T[1901], ["1.13"]=T[1881]}}
T[1903] = {kind="explicit", path="048.SP", label="I048/SP Special purpose field", titled=true, field=1581, is_expansion=true, holds_octets=true}
T[1904] = {["010"]=T[1381], ["020"]=T[1395], ["030"]=T[1398], ["040"]=T[1401], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1505], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1523], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[1905] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[1906] = {name="1.14", title="Monoradar target reports", items=T[1904], uap=T[1905], len_error=0, mandatory={"010", "020", "140"}}
T[1907] = {name="1.15", title="Monoradar target reports", items=T[1904], uap=T[1905], len_error=0, mandatory={"010", "020", "140"}}
T[1908] = {kind="element", path="048.230.SI", label="SI Interrogator codes", at=6, bits=1, labels=T[198], field=1233}
T[1909] = {kind="group", path="048.230", label="I048/230 Capabilities and flight status", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1240, T[1515], T[1516], T[1908], {kind="spare", at=7, bits=1}, T[1518], T[1519], T[1520], T[1521], T[1522]}
T[1910] = {["010"]=T[1381], ["020"]=T[1395], ["030"]=T[1398], ["040"]=T[1401], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1505], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1909], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[1911] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[1912] = {name="1.16", title="Monoradar target reports", items=T[1910], uap=T[1911], len_error=0, mandatory={"010", "020", "140"}}
T[1913] = {[0]="not defined, never used", [1]="multipath reply", [2]="sidelobe reply", [3]="split plot", [4]="second-time-around reply", [5]="angel", [6]="road vehicle", [7]="fixed PSR plot", [8]="slow PSR target", [9]="low-quality PSR plot", [10]="phantom SSR plot", [11]="Mode 3/A code doesn't match", [12]="altitude code abnormal for the track", [13]="in a clutter area", [14]="Doppler peak in the zero filter", [15]="transponder anomaly", [16]="duplicate or illegal Mode S address", [17]="Mode S error correction applied", [18]="altitude code undecodable", [19]="birds", [20]="flock of birds"}
T[1914] = {kind="element", path="048.030", label="Warning and error conditions", at=0, bits=7, octets=1, caveats={{words="manufacturer-defined", first=64, last=127}}, labels=T[1913], field=1582, unlabelled_field=1114}
T[1915] = {kind="repetitive", path="048.030", label="I048/030 Warning and error conditions", titled=true, entry=T[1914]}
T[1916] = {["010"]=T[1381], ["020"]=T[1395], ["030"]=T[1915], ["040"]=T[1401], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1505], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1909], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[1917] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[1918] = {name="1.17", title="Monoradar target reports", items=T[1916], uap=T[1917], len_error=0, mandatory={"010", "020", "140"}}
T[1919] = {[0]="not defined, never used", [1]="multipath reply", [2]="sidelobe reply", [3]="split plot", [4]="second-time-around reply", [5]="angel", [6]="road vehicle", [7]="fixed PSR plot", [8]="slow PSR target", [9]="low-quality PSR plot", [10]="phantom SSR plot", [11]="Mode 3/A code doesn't match", [12]="altitude code abnormal for the track", [13]="in a clutter area", [14]="Doppler peak in the zero filter", [15]="transponder anomaly", [16]="duplicate or illegal Mode S address", [17]="Mode S error correction applied", [18]="altitude code undecodable", [19]="birds", [20]="flock of birds", [21]="Mode 1 was in the original reply", [22]="Mode 2 was in the original reply"}
T[1920] = {kind="element", path="048.030", label="Warning and error conditions", at=0, bits=7, octets=1, caveats={{words="manufacturer-defined", first=64, last=127}}, labels=T[1919], field=1583, unlabelled_field=1114}
T[1921] = {kind="repetitive", path="048.030", label="I048/030 Warning and error conditions", titled=true, entry=T[1920]}
T[1922] = {["010"]=T[1381], ["020"]=T[1395], ["030"]=T[1921], ["040"]=T[1401], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1505], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1909], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[1923] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[1924] = {name="1.18", title="Monoradar target reports", items=T[1922], uap=T[1923], len_error=0, mandatory={"010", "020", "140"}}
T[1925] = {[0]="not defined, never used", [1]="multipath reply", [2]="sidelobe reply", [3]="split plot", [4]="second-time-around reply", [5]="angel", [6]="road vehicle", [7]="fixed PSR plot", [8]="slow PSR target", [9]="low-quality PSR plot", [10]="phantom SSR plot", [11]="Mode 3/A code doesn't match", [12]="altitude code abnormal for the track", [13]="in a clutter area", [14]="Doppler peak in the zero filter", [15]="transponder anomaly", [16]="duplicate or illegal Mode S address", [17]="Mode S error correction applied", [18]="altitude code undecodable", [19]="birds", [20]="flock of birds", [21]="Mode 1 was in the original reply", [22]="Mode 2 was in the original reply", [23]="possible wind turbine"}
T[1926] = {kind="element", path="048.030", label="Warning and error conditions", at=0, bits=7, octets=1, caveats={{words="manufacturer-defined", first=64, last=127}}, labels=T[1925], field=1584, unlabelled_field=1114}
T[1927] = {kind="repetitive", path="048.030", label="I048/030 Warning and error conditions", titled=true, entry=T[1926]}
T[1928] = {["010"]=T[1381], ["020"]=T[1395], ["030"]=T[1927], ["040"]=T[1401], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1505], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1909], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[1929] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[1930] = {name="1.19", title="Monoradar target reports", items=T[1928], uap=T[1929], len_error=0, mandatory={"010", "020", "140"}}
T[1931] = {name="1.20", title="Monoradar target reports", items=T[1928], uap=T[1929], len_error=0, mandatory={"010", "020", "140"}}
T[1932] = {kind="element", path="048.020.XPP", label="XPP X-pulse", at=2, bits=1, labels=T[10], field=1107}
T[1933] = {kind="group", path="048.020", label="Target report descriptor", at=0, bits=7, octets=1, T[1388], T[1389], T[1932], T[1391], T[1392], T[1393]}
T[1934] = {kind="extended", path="048.020", label="I048/020 Target report descriptor", titled=true, unknown_octets=1, field=1112, T[1387], T[1933]}
T[1935] = {["010"]=T[1381], ["020"]=T[1934], ["030"]=T[1927], ["040"]=T[1401], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1505], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1909], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[1936] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[1937] = {name="1.21", title="Monoradar target reports", items=T[1935], uap=T[1936], len_error=0, mandatory={"010", "020", "140"}}
T[1938] = {kind="element", path="048.170.CDM", label="CDM Vertical trend", at=5, bits=2, labels=T[524], field=1585}
T[1939] = {kind="group", path="048.170", label="Track status", at=0, bits=7, octets=1, T[1494], T[1495], T[1496], T[1497], T[1938]}
T[1940] = {kind="extended", path="048.170", label="I048/170 Track status", titled=true, unknown_octets=1, field=1221, T[1939], T[1504]}
T[1941] = {["010"]=T[1381], ["020"]=T[1934], ["030"]=T[1927], ["040"]=T[1401], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1940], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1909], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[1942] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[1943] = {name="1.22", title="Monoradar target reports", items=T[1941], uap=T[1942], len_error=0, mandatory={"010", "020", "140"}}
T[1944] = {kind="element", path="048.020.ERR", label="ERR Extended range", at=1, bits=1, labels=T[10], field=1105}
T[1945] = {kind="group", path="048.020", label="Target report descriptor", at=0, bits=7, octets=1, T[1388], T[1944], T[1932], T[1391], T[1392], T[1393]}
T[1946] = {kind="extended", path="048.020", label="I048/020 Target report descriptor", titled=true, unknown_octets=1, field=1112, T[1387], T[1945]}
T[1947] = {kind="element", path="048.040.RHO", label="RHO Slant range", at=0, bits=16, caveats={{words="not valid: the range is beyond 256 NM", {item="020", path="048.020.ERR", code=1}}}, times=1.0, decimals=3, over=256.0, unit=" NM", field=1115, looks_outside=true}
T[1948] = {kind="group", path="048.040", label="I048/040 Measured position", at=0, bits=32, titled=true, octets=4, field=1117, looks_outside=true, T[1947], T[1400]}
T[1949] = {kind="element", path="048.230.STAT", label="STAT Flight status", at=3, bits=3, labels=T[538], field=1586}
T[1950] = {kind="group", path="048.230", label="I048/230 Capabilities and flight status", at=0, bits=16, titled=true, octets=2, has_spare=true, field=1240, T[1515], T[1949], T[1908], {kind="spare", at=7, bits=1}, T[1518], T[1519], T[1520], T[1521], T[1522]}
T[1951] = {["010"]=T[1381], ["020"]=T[1946], ["030"]=T[1927], ["040"]=T[1948], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1940], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1950], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[1952] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[1953] = {name="1.23", title="Monoradar target reports", items=T[1951], uap=T[1952], len_error=0, mandatory={"010", "020", "140"}}
T[1954] = {[0]="not defined, never used", [1]="multipath reply", [2]="sidelobe reply", [3]="split plot", [4]="second-time-around reply", [5]="angel", [6]="road vehicle", [7]="fixed PSR plot", [8]="slow PSR target", [9]="low-quality PSR plot", [10]="phantom SSR plot", [11]="Mode 3/A code doesn't match", [12]="altitude code abnormal for the track", [13]="in a clutter area", [14]="Doppler peak in the zero filter", [15]="transponder anomaly", [16]="duplicate or illegal Mode S address", [17]="Mode S error correction applied", [18]="altitude code undecodable", [19]="birds", [20]="flock of birds", [21]="Mode 1 was in the original reply", [22]="Mode 2 was in the original reply", [23]="possible wind turbine", [24]="helicopter"}
T[1955] = {kind="element", path="048.030", label="Warning and error conditions", at=0, bits=7, octets=1, caveats={{words="manufacturer-defined", first=64, last=127}}, labels=T[1954], field=1587, unlabelled_field=1114}
T[1956] = {kind="repetitive", path="048.030", label="I048/030 Warning and error conditions", titled=true, entry=T[1955]}
T[1957] = {["010"]=T[1381], ["020"]=T[1946], ["030"]=T[1956], ["040"]=T[1948], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1940], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1950], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[1958] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[1959] = {name="1.24", title="Monoradar target reports", items=T[1957], uap=T[1958], len_error=0, mandatory={"010", "020", "140"}}
T[1960] = {[0]="not defined, never used", [1]="multipath reply", [2]="sidelobe reply", [3]="split plot", [4]="second-time-around reply", [5]="angel", [6]="road vehicle", [7]="fixed PSR plot", [8]="slow PSR target", [9]="low-quality PSR plot", [10]="phantom SSR plot", [11]="Mode 3/A code doesn't match", [12]="altitude code abnormal for the track", [13]="in a clutter area", [14]="Doppler peak in the zero filter", [15]="transponder anomaly", [16]="duplicate or illegal Mode S address", [17]="Mode S error correction applied", [18]="altitude code undecodable", [19]="birds", [20]="flock of birds", [21]="Mode 1 was in the original reply", [22]="Mode 2 was in the original reply", [23]="possible wind turbine", [24]="helicopter", [25]="re-interrogation limit reached, surveillance", [26]="re-interrogation limit reached, BDS extraction"}
T[1961] = {kind="element", path="048.030", label="Warning and error conditions", at=0, bits=7, octets=1, caveats={{words="manufacturer-defined", first=64, last=127}}, labels=T[1960], field=1588, unlabelled_field=1114}
T[1962] = {kind="repetitive", path="048.030", label="I048/030 Warning and error conditions", titled=true, entry=T[1961]}
T[1963] = {["010"]=T[1381], ["020"]=T[1946], ["030"]=T[1962], ["040"]=T[1948], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1940], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1950], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[1964] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[1965] = {name="1.25", title="Monoradar target reports", items=T[1963], uap=T[1964], len_error=0, mandatory={"010", "020", "140"}}
T[1966] = {[0]="not defined, never used", [1]="multipath reply", [2]="sidelobe reply", [3]="split plot", [4]="second-time-around reply", [5]="angel", [6]="road vehicle", [7]="fixed PSR plot", [8]="slow PSR target", [9]="low-quality PSR plot", [10]="phantom SSR plot", [11]="Mode 3/A code doesn't match", [12]="altitude code abnormal for the track", [13]="in a clutter area", [14]="Doppler peak in the zero filter", [15]="transponder anomaly", [16]="duplicate or illegal Mode S address", [17]="Mode S error correction applied", [18]="altitude code undecodable", [19]="birds", [20]="flock of birds", [21]="Mode 1 was in the original reply", [22]="Mode 2 was in the original reply", [23]="possible wind turbine", [24]="helicopter", [25]="re-interrogation limit reached, surveillance", [26]="re-interrogation limit reached, BDS extraction", [27]="BDS overlay incoherent", [28]="possible BDS swap", [29]="track updated in the zenithal gap", [30]="Mode S track re-acquired"}
T[1967] = {kind="element", path="048.030", label="Warning and error conditions", at=0, bits=7, octets=1, caveats={{words="manufacturer-defined", first=64, last=127}}, labels=T[1966], field=1589, unlabelled_field=1114}
T[1968] = {kind="repetitive", path="048.030", label="I048/030 Warning and error conditions", titled=true, entry=T[1967]}
T[1969] = {["010"]=T[1381], ["020"]=T[1946], ["030"]=T[1968], ["040"]=T[1948], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1940], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1950], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[1970] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[1971] = {name="1.26", title="Monoradar target reports", items=T[1969], uap=T[1970], len_error=0, mandatory={"010", "020", "140"}}
T[1972] = {[0]="not defined, never used", [1]="multipath reply", [2]="sidelobe reply", [3]="split plot", [4]="second-time-around reply", [5]="angel", [6]="road vehicle", [7]="fixed PSR plot", [8]="slow PSR target", [9]="low-quality PSR plot", [10]="phantom SSR plot", [11]="Mode 3/A code doesn't match", [12]="altitude code abnormal for the track", [13]="in a clutter area", [14]="Doppler peak in the zero filter", [15]="transponder anomaly", [16]="duplicate or illegal Mode S address", [17]="Mode S error correction applied", [18]="altitude code undecodable", [19]="birds", [20]="flock of birds", [21]="Mode 1 was in the original reply", [22]="Mode 2 was in the original reply", [23]="possible wind turbine", [24]="helicopter", [25]="re-interrogation limit reached, surveillance", [26]="re-interrogation limit reached, BDS extraction", [27]="BDS overlay incoherent", [28]="possible BDS swap", [29]="track updated in the zenithal gap", [30]="Mode S track re-acquired", [31]="duplicate Mode 5 origin and PIN"}
T[1973] = {kind="element", path="048.030", label="Warning and error conditions", at=0, bits=7, octets=1, caveats={{words="manufacturer-defined", first=64, last=127}}, labels=T[1972], field=1590, unlabelled_field=1114}
T[1974] = {kind="repetitive", path="048.030", label="I048/030 Warning and error conditions", titled=true, entry=T[1973]}
T[1975] = {["010"]=T[1381], ["020"]=T[1946], ["030"]=T[1974], ["040"]=T[1948], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1940], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1950], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[1976] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[1977] = {name="1.27", title="Monoradar target reports", items=T[1975], uap=T[1976], len_error=0, mandatory={"010", "020", "140"}}
T[1978] = {[0]="not defined, never used", [1]="multipath reply", [2]="sidelobe reply", [3]="split plot", [4]="second-time-around reply", [5]="angel", [6]="road vehicle", [7]="fixed PSR plot", [8]="slow PSR target", [9]="low-quality PSR plot", [10]="phantom SSR plot", [11]="Mode 3/A code doesn't match", [12]="altitude code abnormal for the track", [13]="in a clutter area", [14]="Doppler peak in the zero filter", [15]="transponder anomaly", [16]="duplicate or illegal Mode S address", [17]="Mode S error correction applied", [18]="altitude code undecodable", [19]="birds", [20]="flock of birds", [21]="Mode 1 was in the original reply", [22]="Mode 2 was in the original reply", [23]="possible wind turbine", [24]="helicopter", [25]="re-interrogation limit reached, surveillance", [26]="re-interrogation limit reached, BDS extraction", [27]="BDS overlay incoherent", [28]="possible BDS swap", [29]="track updated in the zenithal gap", [30]="Mode S track re-acquired", [31]="duplicate Mode 5 origin and PIN", [32]="wrong downlink format", [33]="Mode S transponder answers a Mode A/C-only all-call", [34]="transponder reports its SI capability wrongly"}
T[1979] = {kind="element", path="048.030", label="Warning and error conditions", at=0, bits=7, octets=1, caveats={{words="manufacturer-defined", first=64, last=127}}, labels=T[1978], field=1591, unlabelled_field=1114}
T[1980] = {kind="repetitive", path="048.030", label="I048/030 Warning and error conditions", titled=true, entry=T[1979]}
T[1981] = {["010"]=T[1381], ["020"]=T[1946], ["030"]=T[1980], ["040"]=T[1948], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1940], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1950], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[1982] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[1983] = {name="1.28", title="Monoradar target reports", items=T[1981], uap=T[1982], len_error=0, mandatory={"010", "020", "140"}}
T[1984] = {name="1.29", title="Monoradar target reports", items=T[1981], uap=T[1982], len_error=0, mandatory={"010", "020", "140"}}
T[1985] = {name="1.30", title="Monoradar target reports", items=T[1981], uap=T[1982], len_error=0, mandatory={"010", "020", "140"}}
T[1986] = {kind="element", path="048.020.ADSB.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=1592}
T[1987] = {kind="element", path="048.020.ADSB.VAL", label="VAL Value", at=1, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[232], field=1593, unlabelled_field=1594}
T[1988] = {kind="group", path="048.020.ADSB", label="ADSB On-site ADS-B data", at=0, bits=2, field=1595, T[1986], T[1987]}
T[1989] = {kind="element", path="048.020.SCN.EP", label="EP Element populated", at=2, bits=1, is_gate=true, labels=T[15], field=1596}
T[1990] = {kind="element", path="048.020.SCN.VAL", label="VAL Value", at=3, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=32}}, labels=T[232], field=1597, unlabelled_field=1598}
T[1991] = {kind="group", path="048.020.SCN", label="SCN Cluster network data", at=2, bits=2, field=1599, T[1989], T[1990]}
T[1992] = {kind="element", path="048.020.PAI.EP", label="EP Element populated", at=4, bits=1, is_gate=true, labels=T[15], field=1600}
T[1993] = {kind="element", path="048.020.PAI.VAL", label="VAL Value", at=5, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=8}}, labels=T[232], field=1601, unlabelled_field=1602}
T[1994] = {kind="group", path="048.020.PAI", label="PAI Passive acquisition data", at=4, bits=2, field=1603, T[1992], T[1993]}
T[1995] = {kind="group", path="048.020", label="Target report descriptor", at=0, bits=7, octets=1, has_spare=true, T[1988], T[1991], T[1994], {kind="spare", at=6, bits=1}}
T[1996] = {kind="extended", path="048.020", label="I048/020 Target report descriptor", titled=true, unknown_octets=1, field=1112, T[1387], T[1945], T[1995]}
T[1997] = {[0]="not defined, never used", [1]="multipath reply", [2]="sidelobe reply", [3]="split plot", [4]="second-time-around reply", [5]="angel", [6]="road vehicle", [7]="fixed PSR plot", [8]="slow PSR target", [9]="low-quality PSR plot", [10]="phantom SSR plot", [11]="Mode 3/A code doesn't match", [12]="altitude code abnormal for the track", [13]="in a clutter area", [14]="Doppler peak in the zero filter", [15]="transponder anomaly", [16]="duplicate or illegal Mode S address", [17]="Mode S error correction applied", [18]="altitude code undecodable", [19]="birds", [20]="flock of birds", [21]="Mode 1 was in the original reply", [22]="Mode 2 was in the original reply", [23]="possible wind turbine", [24]="helicopter", [25]="re-interrogation limit reached, surveillance", [26]="re-interrogation limit reached, BDS extraction", [27]="BDS overlay incoherent", [28]="possible BDS swap", [29]="track updated in the zenithal gap", [30]="Mode S track re-acquired", [31]="duplicate Mode 5 origin and PIN", [32]="wrong downlink format", [33]="Mode S transponder answers a Mode A/C-only all-call", [34]="transponder reports its SI capability wrongly", [35]="possible interrogator code conflict", [36]="interrogator code conflicts detectable, none now"}
T[1998] = {kind="element", path="048.030", label="Warning and error conditions", at=0, bits=7, octets=1, caveats={{words="manufacturer-defined", first=64, last=127}}, labels=T[1997], field=1604, unlabelled_field=1114}
T[1999] = {kind="repetitive", path="048.030", label="I048/030 Warning and error conditions", titled=true, entry=T[1998]}
T[2000] = {["010"]=T[1381], ["020"]=T[1996], ["030"]=T[1999], ["040"]=T[1948], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1940], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1950], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[2001] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[2002] = {name="1.31", title="Monoradar target reports", items=T[2000], uap=T[2001], len_error=0, mandatory={"010", "020", "140"}}
T[2003] = {kind="element", path="048.020.ACASXV.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=1605}
T[2004] = {kind="element", path="048.020.ACASXV.VAL", label="VAL Value", at=1, bits=4, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[557], field=1606, unlabelled_field=1607}
T[2005] = {kind="group", path="048.020.ACASXV", label="ACASXV ACAS X version", at=0, bits=5, field=1608, T[2003], T[2004]}
T[2006] = {kind="element", path="048.020.POXPR.EP", label="EP Element populated", at=5, bits=1, is_gate=true, labels=T[15], field=1609}
T[2007] = {kind="element", path="048.020.POXPR.VAL", label="VAL Value", at=6, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=4}}, labels=T[15], field=1610, unlabelled_field=1611}
T[2008] = {kind="group", path="048.020.POXPR", label="POXPR Transponder has phase overlay", at=5, bits=2, field=1612, T[2006], T[2007]}
T[2009] = {kind="group", path="048.020", label="Target report descriptor", at=0, bits=7, octets=1, T[2005], T[2008]}
T[2010] = {kind="element", path="048.020.POACT.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=1613}
T[2011] = {kind="element", path="048.020.POACT.VAL", label="VAL Value", at=1, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[15], field=1614, unlabelled_field=1615}
T[2012] = {kind="group", path="048.020.POACT", label="POACT Phase overlay active", at=0, bits=2, field=1616, T[2010], T[2011]}
T[2013] = {kind="element", path="048.020.DTFXPR.EP", label="EP Element populated", at=2, bits=1, is_gate=true, labels=T[15], field=1617}
T[2014] = {kind="element", path="048.020.DTFXPR.VAL", label="VAL Value", at=3, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=32}}, labels=T[15], field=1618, unlabelled_field=1619}
T[2015] = {kind="group", path="048.020.DTFXPR", label="DTFXPR Transponder has basic dataflash", at=2, bits=2, field=1620, T[2013], T[2014]}
T[2016] = {kind="element", path="048.020.DTFACT.EP", label="EP Element populated", at=4, bits=1, is_gate=true, labels=T[15], field=1621}
T[2017] = {kind="element", path="048.020.DTFACT.VAL", label="VAL Value", at=5, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=8}}, labels=T[15], field=1622, unlabelled_field=1623}
T[2018] = {kind="group", path="048.020.DTFACT", label="DTFACT Basic dataflash active", at=4, bits=2, field=1624, T[2016], T[2017]}
T[2019] = {kind="group", path="048.020", label="Target report descriptor", at=0, bits=7, octets=1, has_spare=true, T[2012], T[2015], T[2018], {kind="spare", at=6, bits=1}}
T[2020] = {kind="element", path="048.020.IRMXPR.EP", label="EP Element populated", at=0, bits=1, is_gate=true, labels=T[15], field=1625}
T[2021] = {kind="element", path="048.020.IRMXPR.VAL", label="VAL Value", at=1, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=128}}, labels=T[15], field=1626, unlabelled_field=1627}
T[2022] = {kind="group", path="048.020.IRMXPR", label="IRMXPR Transponder has IRM", at=0, bits=2, field=1628, T[2020], T[2021]}
T[2023] = {kind="element", path="048.020.IRMACT.EP", label="EP Element populated", at=2, bits=1, is_gate=true, labels=T[15], field=1629}
T[2024] = {kind="element", path="048.020.IRMACT.VAL", label="VAL Value", at=3, bits=1, caveats={{words="not populated", gate_octet=0, gate_mask=32}}, labels=T[15], field=1630, unlabelled_field=1631}
T[2025] = {kind="group", path="048.020.IRMACT", label="IRMACT IRM active", at=2, bits=2, field=1632, T[2023], T[2024]}
T[2026] = {kind="group", path="048.020", label="Target report descriptor", at=0, bits=7, octets=1, has_spare=true, T[2022], T[2025], {kind="spare", at=4, bits=3}}
T[2027] = {kind="extended", path="048.020", label="I048/020 Target report descriptor", titled=true, unknown_octets=1, field=1112, T[1387], T[1945], T[1995], T[2009], T[2019], T[2026]}
T[2028] = {[0]="not defined, never used", [1]="multipath reply", [2]="sidelobe reply", [3]="split plot", [4]="second-time-around reply", [5]="angel", [6]="road vehicle", [7]="fixed PSR plot", [8]="slow PSR target", [9]="low-quality PSR plot", [10]="phantom SSR plot", [11]="Mode 3/A code doesn't match", [12]="altitude code abnormal for the track", [13]="in a clutter area", [14]="Doppler peak in the zero filter", [15]="transponder anomaly", [16]="duplicate or illegal Mode S address", [17]="Mode S error correction applied", [18]="altitude code undecodable", [19]="birds", [20]="flock of birds", [21]="Mode 1 was in the original reply", [22]="Mode 2 was in the original reply", [23]="possible wind turbine", [24]="helicopter", [25]="re-interrogation limit reached, surveillance", [26]="re-interrogation limit reached, BDS extraction", [27]="BDS overlay incoherent", [28]="possible BDS swap", [29]="track updated in the zenithal gap", [30]="Mode S track re-acquired", [31]="duplicate Mode 5 origin and PIN", [32]="wrong downlink format", [33]="Mode S transponder answers a Mode A/C-only all-call", [34]="transponder reports its SI capability wrongly", [35]="possible interrogator code conflict", [36]="interrogator code conflicts detectable, none now", [37]="duplicate Mode 5 PIN"}
T[2029] = {kind="element", path="048.030", label="Warning and error conditions", at=0, bits=7, octets=1, caveats={{words="manufacturer-defined", first=64, last=127}}, labels=T[2028], field=1633, unlabelled_field=1114}
T[2030] = {kind="repetitive", path="048.030", label="I048/030 Warning and error conditions", titled=true, entry=T[2029]}
T[2031] = {["010"]=T[1381], ["020"]=T[2027], ["030"]=T[2030], ["040"]=T[1948], ["042"]=T[1404], ["050"]=T[1409], ["055"]=T[1414], ["060"]=T[1427], ["065"]=T[1433], ["070"]=T[1438], ["080"]=T[1451], ["090"]=T[1455], ["100"]=T[1471], ["110"]=T[1473], ["120"]=T[1482], ["130"]=T[1490], ["140"]=T[1491], ["161"]=T[1493], ["170"]=T[1940], ["200"]=T[1508], ["210"]=T[1513], ["220"]=T[1514], ["230"]=T[1950], ["240"]=T[1524], ["250"]=T[1673], ["260"]=T[1707], ["RE"]=T[1902], ["SP"]=T[1903]}
T[2032] = {"010", "140", "020", "040", "070", "090", "130", "220", "240", "250", "161", "042", "200", "170", "210", "030", "080", "100", "110", "120", "230", "260", "055", "050", "065", "060", "SP", "RE"}
T[2033] = {name="1.32", title="Monoradar target reports", items=T[2031], uap=T[2032], len_error=0, mandatory={"010", "020", "140"}}
T[2034] = {path="048", field=1095, editions={T[1977], T[1983], T[1984], T[1985], T[2002], T[2033]}, names={"1.14", "1.15", "1.16", "1.17", "1.18", "1.19", "1.20", "1.21", "1.22", "1.23", "1.24", "1.25", "1.26", "1.27", "1.28", "1.29", "1.30", "1.31", "1.32"}, by_name={["1.14"]=T[1906], ["1.15"]=T[1907], ["1.16"]=T[1912], ["1.17"]=T[1918], ["1.18"]=T[1924], ["1.19"]=T[1930], ["1.20"]=T[1931], ["1.21"]=T[1937], ["1.22"]=T[1943], ["1.23"]=T[1953], ["1.24"]=T[1959], ["1.25"]=T[1965], ["1.26"]=T[1971], ["1.27"]=T[1977], ["1.28"]=T[1983], ["1.29"]=T[1984], ["1.30"]=T[1985], ["1.31"]=T[2002], ["1.32"]=T[2033]}, refs={"1.6", "1.7", "1.8", "1.9", "1.10", "1.11", "1.12", "1.13"}, default="1.32", default_ref="1.13", views={}, roles={["callsign"]={{{item="240", path="048.240"}}}, ["address"]={{{item="220", path="048.220"}}}, ["squawk"]={{{item="070", path="048.070.MODE3A"}}}, ["squawk_doubt"]={{{item="070", path="048.070.V"}, {item="070", path="048.070.G"}}}, ["track_number"]={{{item="161", path="048.161.TRN"}}}, ["level"]={{{item="090", path="048.090.FL"}}}, ["level_doubt"]={{{item="090", path="048.090.V"}, {item="090", path="048.090.G"}}}, ["polar"]={{{item="040", path="048.040.RHO"}, {item="040", path="048.040.THETA"}}}, ["extended_polar"]={{{item="RE", path="048.RE.ERR"}, {item="040", path="048.040.THETA"}}}, ["geographic"]={{{item="RE", path="048.RE.M5N.POS.LAT"}, {item="RE", path="048.RE.M5N.POS.LON"}}, {{item="RE", path="048.RE.MD5.POS.LAT"}, {item="RE", path="048.RE.MD5.POS.LON"}}}, ["cartesian"]={{{item="042", path="048.042.X"}, {item="042", path="048.042.Y"}}}, ["height"]={{{item="110", path="048.110.3DH"}}, {{item="RE", path="048.RE.M5N.GA.GA"}}, {{item="RE", path="048.RE.MD5.GA.GA"}}}, ["sensor"]={{{item="010", path="048.010.SAC"}, {item="010", path="048.010.SIC"}}}}}
return {
categories = {[7]=T[593], [21]=T[1278], [34]=T[1378], [48]=T[2034]},
elsewhere = {[1]=true, [2]=true, [4]=true, [8]=true, [9]=true, [10]=true, [11]=true, [15]=true, [16]=true, [17]=true, [18]=true, [19]=true, [20]=true, [23]=true, [25]=true, [32]=true, [62]=true, [63]=true, [65]=true, [150]=true, [205]=true, [240]=true, [247]=true},
common = {[1]=true, [2]=true, [3]=true, [4]=true, [7]=true, [8]=true, [9]=true, [10]=true, [11]=true, [15]=true, [16]=true, [17]=true, [18]=true, [19]=true, [20]=true, [21]=true, [23]=true, [25]=true, [30]=true, [31]=true, [32]=true, [33]=true, [34]=true, [48]=true, [61]=true, [62]=true, [63]=true, [65]=true, [150]=true, [205]=true, [240]=true, [244]=true, [247]=true, [252]=true, [253]=true, [255]=true},
metres = {[" m"]=1, [" ft"]=0.3048, [" NM"]=1852},
problems = {"block-cut-short", "bad-block-length", "record-cut-short", "empty-record", "undefined-item", "zero-length", "no-uap", "content-overrun", "no-edition-fits", "unknown-category", "empty-block", "unknown-subitem", "unknown-extent", "octets-left", "repeated-item", "spare-bits-set", "fixed-header", "fixed-trailer", "snap-length", "partial-start", "missing-segment", "corrupt-stretch"},
findings = {"out-of-range"},
severities = {["block-cut-short"]="error", ["bad-block-length"]="error", ["record-cut-short"]="error", ["empty-record"]="error", ["undefined-item"]="error", ["zero-length"]="error", ["no-uap"]="error", ["content-overrun"]="error", ["no-edition-fits"]="error", ["unknown-category"]="warning", ["empty-block"]="warning", ["unknown-subitem"]="warning", ["unknown-extent"]="warning", ["octets-left"]="warning", ["repeated-item"]="warning", ["spare-bits-set"]="note", ["fixed-header"]="note", ["fixed-trailer"]="note", ["snap-length"]="error", ["partial-start"]="warning", ["missing-segment"]="error", ["corrupt-stretch"]="error", ["out-of-range"]="error"},
fields = {
{"007", "CAT007 record", "NONE"},
{"007.010.sac", "System area code", "UINT32"},
{"007.010.sic", "System identification code", "UINT32"},
{"007.010", "I007/010 Data source", "NONE"},
{"007.020.typ", "Detection", "UINT32", T[4]},
{"007.020.sim", "Simulation", "UINT32", T[6]},
{"007.020.rdp", "Processing chain", "UINT32", T[8]},
{"007.020.spi", "Special position identification", "UINT32", T[10]},
{"007.020.rab", "Report source", "UINT32", T[12]},
{"007.020.tst", "Test target", "UINT32", T[15]},
{"007.020.err", "Extended range", "UINT32", T[10]},
{"007.020.err", "Extended range", "UINT32"},
{"007.020.xpp", "X-pulse", "UINT32", T[10]},
{"007.020.me", "Military emergency", "UINT32", T[15]},
{"007.020.mi", "Military identification", "UINT32", T[15]},
{"007.020.foefri", "Foe or friend", "UINT32", T[21]},
{"007.020", "I007/020 Target report descriptor", "NONE"},
{"007.025.sac", "System area code", "UINT32"},
{"007.025.sic", "System identification code", "UINT32"},
{"007.025", "I007/025 Data destination", "NONE"},
{"007.030", "Warning and error conditions", "UINT32", T[28]},
{"007.040.rho", "Slant range (NM)", "DOUBLE"},
{"007.040.theta", "Azimuth (\194\176)", "DOUBLE"},
{"007.040", "I007/040 Measured position", "NONE"},
{"007.042.x", "East (NM)", "DOUBLE"},
{"007.042.y", "North (NM)", "DOUBLE"},
{"007.042", "I007/042 Calculated position", "NONE"},
{"007.050.v", "Validation", "UINT32", T[37]},
{"007.050.g", "Garbling", "UINT32", T[39]},
{"007.050.g", "Garbling", "UINT32"},
{"007.050.l", "Origin", "UINT32", T[41]},
{"007.050.mode2", "Mode 2 code", "STRING"},
{"007.050", "I007/050 Mode 2 code", "NONE"},
{"007.055.v", "Validation", "UINT32", T[37]},
{"007.055.g", "Garbling", "UINT32", T[39]},
{"007.055.g", "Garbling", "UINT32"},
{"007.055.l", "Origin", "UINT32", T[41]},
{"007.055.mode1", "Mode 1 code", "UINT32"},
{"007.055", "I007/055 Mode 1 code", "NONE"},
{"007.060.qa4", "Pulse A4 quality", "UINT32", T[50]},
{"007.060.qa2", "Pulse A2 quality", "UINT32", T[50]},
{"007.060.qa1", "Pulse A1 quality", "UINT32", T[50]},
{"007.060.qb4", "Pulse B4 quality", "UINT32", T[50]},
{"007.060.qb2", "Pulse B2 quality", "UINT32", T[50]},
{"007.060.qb1", "Pulse B1 quality", "UINT32", T[50]},
{"007.060.qc4", "Pulse C4 quality", "UINT32", T[50]},
{"007.060.qc2", "Pulse C2 quality", "UINT32", T[50]},
{"007.060.qc1", "Pulse C1 quality", "UINT32", T[50]},
{"007.060.qd4", "Pulse D4 quality", "UINT32", T[50]},
{"007.060.qd2", "Pulse D2 quality", "UINT32", T[50]},
{"007.060.qd1", "Pulse D1 quality", "UINT32", T[50]},
{"007.060", "I007/060 Mode 2 code confidence", "NONE"},
{"007.065.qa4", "Pulse A4 quality", "UINT32", T[50]},
{"007.065.qa2", "Pulse A2 quality", "UINT32", T[50]},
{"007.065.qa1", "Pulse A1 quality", "UINT32", T[50]},
{"007.065.qb2", "Pulse B2 quality", "UINT32", T[50]},
{"007.065.qb1", "Pulse B1 quality", "UINT32", T[50]},
{"007.065", "I007/065 Mode 1 code confidence", "NONE"},
{"007.070.v", "Validation", "UINT32", T[37]},
{"007.070.g", "Garbling", "UINT32", T[71]},
{"007.070.g", "Garbling", "UINT32"},
{"007.070.l", "Origin", "UINT32", T[73]},
{"007.070.mode3a", "Mode 3/A code", "STRING"},
{"007.070", "I007/070 Mode 3/A code", "NONE"},
{"007.080.qa4", "Pulse A4 quality", "UINT32", T[50]},
{"007.080.qa2", "Pulse A2 quality", "UINT32", T[50]},
{"007.080.qa1", "Pulse A1 quality", "UINT32", T[50]},
{"007.080.qb4", "Pulse B4 quality", "UINT32", T[50]},
{"007.080.qb2", "Pulse B2 quality", "UINT32", T[50]},
{"007.080.qb1", "Pulse B1 quality", "UINT32", T[50]},
{"007.080.qc4", "Pulse C4 quality", "UINT32", T[50]},
{"007.080.qc2", "Pulse C2 quality", "UINT32", T[50]},
{"007.080.qc1", "Pulse C1 quality", "UINT32", T[50]},
{"007.080.qd4", "Pulse D4 quality", "UINT32", T[50]},
{"007.080.qd2", "Pulse D2 quality", "UINT32", T[50]},
{"007.080.qd1", "Pulse D1 quality", "UINT32", T[50]},
{"007.080", "I007/080 Mode 3/A code confidence", "NONE"},
{"007.085.sum.m5", "Mode 5 interrogation", "UINT32", T[15]},
{"007.085.sum.id", "Authenticated ID reply", "UINT32", T[15]},
{"007.085.sum.da", "Authenticated data reply", "UINT32", T[15]},
{"007.085.sum.m1", "Mode 1 code from Mode 5", "UINT32", T[15]},
{"007.085.sum.m2", "Mode 2 code from Mode 5", "UINT32", T[15]},
{"007.085.sum.m3", "Mode 3 code from Mode 5", "UINT32", T[15]},
{"007.085.sum.mc", "Altitude from Mode 5", "UINT32", T[15]},
{"007.085.sum", "SUM Mode 5 summary", "NONE"},
{"007.085.pmn.pin", "PIN code", "UINT32"},
{"007.085.pmn.nat", "National origin", "UINT32"},
{"007.085.pmn.mis", "Mission code", "UINT32"},
{"007.085.pmn", "PMN PIN, national origin and mission", "NONE"},
{"007.085.pos.lat", "Latitude (\194\176)", "DOUBLE"},
{"007.085.pos.lon", "Longitude (\194\176)", "DOUBLE"},
{"007.085.pos", "POS Reported position", "NONE"},
{"007.085.ga.res", "Resolution", "UINT32", T[105]},
{"007.085.ga.ga", "GNSS altitude (ft)", "DOUBLE"},
{"007.085.ga", "GA GNSS altitude", "NONE"},
{"007.085.em1.v", "Validation", "UINT32", T[109]},
{"007.085.em1.g", "Garbling", "UINT32", T[39]},
{"007.085.em1.l", "Origin", "UINT32", T[73]},
{"007.085.em1.em1", "Extended Mode 1 code", "STRING"},
{"007.085.em1", "EM1 Extended Mode 1", "NONE"},
{"007.085.tos", "Time offset (s)", "DOUBLE"},
{"007.085.xp.x5", "X-pulse in Mode 5 data", "UINT32", T[15]},
{"007.085.xp.xc", "X-pulse in Mode C", "UINT32", T[15]},
{"007.085.xp.x3", "X-pulse in Mode 3/A", "UINT32", T[15]},
{"007.085.xp.x2", "X-pulse in Mode 2", "UINT32", T[15]},
{"007.085.xp.x1", "X-pulse in Mode 1", "UINT32", T[15]},
{"007.085.xp", "XP X-pulse presence", "NONE"},
{"007.085", "I007/085 Mode 5", "NONE"},
{"007.090.v", "Validation", "UINT32", T[37]},
{"007.090.g", "Garbling", "UINT32", T[71]},
{"007.090.fl", "Flight level (FL)", "DOUBLE"},
{"007.090", "I007/090 Flight level", "NONE"},
{"007.100.v", "Validation", "UINT32", T[37]},
{"007.100.g", "Garbling", "UINT32", T[71]},
{"007.100.modec", "Mode C reply, Gray code", "UINT32"},
{"007.100.qc1", "Pulse C1 quality", "UINT32", T[50]},
{"007.100.qa1", "Pulse A1 quality", "UINT32", T[50]},
{"007.100.qc2", "Pulse C2 quality", "UINT32", T[50]},
{"007.100.qa2", "Pulse A2 quality", "UINT32", T[50]},
{"007.100.qc4", "Pulse C4 quality", "UINT32", T[50]},
{"007.100.qa4", "Pulse A4 quality", "UINT32", T[50]},
{"007.100.qb1", "Pulse B1 quality", "UINT32", T[50]},
{"007.100.qd1", "Pulse D1 quality", "UINT32", T[50]},
{"007.100.qb2", "Pulse B2 quality", "UINT32", T[50]},
{"007.100.qd2", "Pulse D2 quality", "UINT32", T[50]},
{"007.100.qb4", "Pulse B4 quality", "UINT32", T[50]},
{"007.100.qd4", "Pulse D4 quality", "UINT32", T[50]},
{"007.100", "I007/100 Mode C code and confidence", "NONE"},
{"007.110.3dh", "Height (ft)", "DOUBLE"},
{"007.110", "I007/110 Height from a 3D radar", "NONE"},
{"007.120.cal.d", "Validity", "UINT32", T[145]},
{"007.120.cal.cal", "Doppler speed (m/s)", "DOUBLE"},
{"007.120.cal", "CAL Calculated Doppler speed", "NONE"},
{"007.120.rds.dop", "Doppler speed (m/s)", "DOUBLE"},
{"007.120.rds.amb", "Ambiguity range (m/s)", "DOUBLE"},
{"007.120.rds.frq", "Transmitter frequency (MHz)", "DOUBLE"},
{"007.120.rds", "RDS Raw Doppler speed", "NONE"},
{"007.120", "I007/120 Radial Doppler speed", "NONE"},
{"007.130.srl", "SSR run length (\194\176)", "DOUBLE"},
{"007.130.srr", "SSR replies received", "UINT32"},
{"007.130.sam", "SSR amplitude (dBm)", "DOUBLE"},
{"007.130.prl", "PSR run length (\194\176)", "DOUBLE"},
{"007.130.pam", "PSR amplitude (dBm)", "DOUBLE"},
{"007.130.rpd", "Range, PSR minus SSR (NM)", "DOUBLE"},
{"007.130.apd", "Azimuth, PSR minus SSR (\194\176)", "DOUBLE"},
{"007.130", "I007/130 Plot characteristics", "NONE"},
{"007.140", "Time of day (s)", "DOUBLE"},
{"007.161.tn", "Track number", "UINT32"},
{"007.161", "I007/161 Track number", "NONE"},
{"007.170.cnf", "Confirmation", "UINT32", T[166]},
{"007.170.rad", "Maintained by", "UINT32", T[168]},
{"007.170.dou", "Confidence in the plot's association", "UINT32", T[170]},
{"007.170.mah", "Horizontal manoeuvre", "UINT32", T[15]},
{"007.170.cdm", "Vertical trend", "UINT32", T[173]},
{"007.170.tre", "End of track", "UINT32", T[176]},
{"007.170.gho", "Ghost", "UINT32", T[178]},
{"007.170.sup", "Supported by a neighbouring node", "UINT32", T[15]},
{"007.170.tcc", "Co-ordinates", "UINT32", T[181]},
{"007.170", "I007/170 Track status", "NONE"},
{"007.200.gsp", "Ground speed (NM/s)", "DOUBLE"},
{"007.200.hdg", "Heading (\194\176)", "DOUBLE"},
{"007.200", "I007/200 Track velocity", "NONE"},
{"007.210.sigx", "Standard deviation, east (NM)", "DOUBLE"},
{"007.210.sigy", "Standard deviation, north (NM)", "DOUBLE"},
{"007.210.sigv", "Standard deviation, speed (NM/s)", "DOUBLE"},
{"007.210.sigh", "Standard deviation, heading (\194\176)", "DOUBLE"},
{"007.210", "I007/210 Track quality", "NONE"},
{"007.220", "Aircraft address", "STRING"},
{"007.230.com", "Communications", "UINT32", T[194]},
{"007.230.stat", "Flight status", "UINT32", T[196]},
{"007.230.si", "Interrogator codes", "UINT32", T[198]},
{"007.230.mssc", "Mode S specific services", "UINT32", T[15]},
{"007.230.arc", "Altitude resolution", "UINT32", T[201]},
{"007.230.aic", "Aircraft identification capability", "UINT32", T[15]},
{"007.230.b1a", "BDS 1,0 bit 16", "UINT32"},
{"007.230.b1b", "BDS 1,0 bits 37 to 40", "UINT32"},
{"007.230", "I007/230 Capabilities and flight status", "NONE"},
{"007.240", "Aircraft identification", "STRING"},
{"007.250.mbdata", "Register data", "STRING"},
{"007.250.bds1", "Register address, first digit", "UINT32"},
{"007.250.bds2", "Register address, second digit", "UINT32"},
{"007.250.bds10.cont", "Continues in register 1,1", "UINT32", T[15]},
{"007.250.bds10.occ", "Overlay command capability", "UINT32", T[15]},
{"007.250.bds10.acas", "ACAS", "UINT32", T[213]},
{"007.250.bds10.version", "Mode S subnetwork version", "UINT32"},
{"007.250.bds10.level5", "Transponder level", "UINT32", T[216]},
{"007.250.bds10.mssc", "Mode S specific services", "UINT32", T[15]},
{"007.250.bds10.uelm", "Uplink ELM throughput", "UINT32"},
{"007.250.bds10.delm", "Downlink ELM throughput", "UINT32"},
{"007.250.bds10.aic", "Aircraft identification capability", "UINT32", T[15]},
{"007.250.bds10.scs", "Squitter capability", "UINT32", T[15]},
{"007.250.bds10.sic", "SI code capability", "UINT32", T[15]},
{"007.250.bds10.gicb", "Toggles when register 1,7 changes", "UINT32"},
{"007.250.bds10.hybrid", "ACAS hybrid surveillance", "UINT32", T[15]},
{"007.250.bds10.ra", "ACAS advisories", "UINT32", T[226]},
{"007.250.bds10.acasver", "ACAS version", "UINT32", T[228]},
{"007.250.bds10.dte", "DTE subaddresses", "UINT32"},
{"007.250.bds10", "BDS10 Data link capability", "NONE"},
{"007.250.bds17.r05", "Register 0,5", "UINT32", T[232]},
{"007.250.bds17.r06", "Register 0,6", "UINT32", T[232]},
{"007.250.bds17.r07", "Register 0,7", "UINT32", T[232]},
{"007.250.bds17.r08", "Register 0,8", "UINT32", T[232]},
{"007.250.bds17.r09", "Register 0,9", "UINT32", T[232]},
{"007.250.bds17.r0a", "Register 0,A", "UINT32", T[232]},
{"007.250.bds17.r20", "Register 2,0", "UINT32", T[232]},
{"007.250.bds17.r21", "Register 2,1", "UINT32", T[232]},
{"007.250.bds17.r40", "Register 4,0", "UINT32", T[232]},
{"007.250.bds17.r41", "Register 4,1", "UINT32", T[232]},
{"007.250.bds17.r42", "Register 4,2", "UINT32", T[232]},
{"007.250.bds17.r43", "Register 4,3", "UINT32", T[232]},
{"007.250.bds17.r44", "Register 4,4", "UINT32", T[232]},
{"007.250.bds17.r45", "Register 4,5", "UINT32", T[232]},
{"007.250.bds17.r48", "Register 4,8", "UINT32", T[232]},
{"007.250.bds17.r50", "Register 5,0", "UINT32", T[232]},
{"007.250.bds17.r51", "Register 5,1", "UINT32", T[232]},
{"007.250.bds17.r52", "Register 5,2", "UINT32", T[232]},
{"007.250.bds17.r53", "Register 5,3", "UINT32", T[232]},
{"007.250.bds17.r54", "Register 5,4", "UINT32", T[232]},
{"007.250.bds17.r55", "Register 5,5", "UINT32", T[232]},
{"007.250.bds17.r56", "Register 5,6", "UINT32", T[232]},
{"007.250.bds17.r5f", "Register 5,F", "UINT32", T[232]},
{"007.250.bds17.r60", "Register 6,0", "UINT32", T[232]},
{"007.250.bds17.re1", "Register E,1", "UINT32", T[232]},
{"007.250.bds17.re2", "Register E,2", "UINT32", T[232]},
{"007.250.bds17.rf1", "Register F,1", "UINT32", T[232]},
{"007.250.bds17", "BDS17 Common usage capability", "NONE"},
{"007.250.bds20.callsign", "Callsign", "STRING"},
{"007.250.bds20", "BDS20 Aircraft identification", "NONE"},
{"007.250.bds30.ara.single", "Advisory in one vertical sense", "UINT32", T[15]},
{"007.250.bds30.ara.corrective", "Kind", "UINT32", T[264]},
{"007.250.bds30.ara.down", "Sense", "UINT32", T[266]},
{"007.250.bds30.ara.increased", "Increased rate", "UINT32", T[15]},
{"007.250.bds30.ara.reversal", "Sense reversal", "UINT32", T[15]},
{"007.250.bds30.ara.crossing", "Altitude crossing", "UINT32", T[15]},
{"007.250.bds30.ara.positive", "Strength", "UINT32", T[271]},
{"007.250.bds30.ara.more", "Further bits, ACAS III and X", "UINT32"},
{"007.250.bds30.ara", "ARA Active advisories", "NONE"},
{"007.250.bds30.rac.notbelow", "Don't pass below", "UINT32", T[15]},
{"007.250.bds30.rac.notabove", "Don't pass above", "UINT32", T[15]},
{"007.250.bds30.rac.notleft", "Don't turn left", "UINT32", T[15]},
{"007.250.bds30.rac.notright", "Don't turn right", "UINT32", T[15]},
{"007.250.bds30.rac", "RAC Advisory complements", "NONE"},
{"007.250.bds30.rat", "Advisory terminated", "UINT32", T[15]},
{"007.250.bds30.mte", "Multiple threats", "UINT32", T[15]},
{"007.250.bds30.tti", "Threat identity", "UINT32", T[282]},
{"007.250.bds30.address", "Threat's address", "STRING"},
{"007.250.bds30", "BDS30 ACAS resolution advisory", "NONE"},
{"007.250.bds30.tida", "Threat's altitude code", "UINT32"},
{"007.250.bds30.tidr", "Threat's range", "UINT32", T[287]},
{"007.250.bds30.tidb", "Threat's bearing", "UINT32", T[289]},
{"007.250.bds30.ara.upcorrection", "Upward correction required", "UINT32", T[15]},
{"007.250.bds30.ara.climb", "Climb required", "UINT32", T[15]},
{"007.250.bds30.ara.downcorrection", "Downward correction required", "UINT32", T[15]},
{"007.250.bds30.ara.descend", "Descent required", "UINT32", T[15]},
{"007.250.bds40.mcpalt_status", "MCP/FCU selected altitude status", "UINT32", T[302]},
{"007.250.bds40.mcpalt", "MCP/FCU selected altitude (ft)", "DOUBLE"},
{"007.250.bds40.fmsalt_status", "FMS selected altitude status", "UINT32", T[302]},
{"007.250.bds40.fmsalt", "FMS selected altitude (ft)", "DOUBLE"},
{"007.250.bds40.bps_status", "Pressure setting status", "UINT32", T[302]},
{"007.250.bds40.bps", "Setting above 800 hPa (hPa)", "DOUBLE"},
{"007.250.bds40.mode_status", "Mode bits status", "UINT32", T[302]},
{"007.250.bds40.vnav", "Vertical navigation", "UINT32", T[310]},
{"007.250.bds40.vnav", "Vertical navigation", "UINT32"},
{"007.250.bds40.althold", "Altitude hold", "UINT32", T[310]},
{"007.250.bds40.althold", "Altitude hold", "UINT32"},
{"007.250.bds40.approach", "Approach mode", "UINT32", T[310]},
{"007.250.bds40.approach", "Approach mode", "UINT32"},
{"007.250.bds40.source_status", "Target altitude source status", "UINT32", T[302]},
{"007.250.bds40.source", "Target altitude source", "UINT32", T[315]},
{"007.250.bds40.source", "Target altitude source", "UINT32"},
{"007.250.bds40", "BDS40 Selected vertical intention", "NONE"},
{"007.250.bds44.source", "Source", "UINT32", T[318]},
{"007.250.bds44.wind_status", "Wind status", "UINT32", T[302]},
{"007.250.bds44.ws", "Wind speed (kt)", "DOUBLE"},
{"007.250.bds44.wd", "Wind direction (\194\176)", "DOUBLE"},
{"007.250.bds44.tmp", "Static air temperature (\194\176C)", "DOUBLE"},
{"007.250.bds44.pressure_status", "Average static pressure status", "UINT32", T[302]},
{"007.250.bds44.pressure", "Average static pressure (hPa)", "DOUBLE"},
{"007.250.bds44.trb_status", "Turbulence status", "UINT32", T[302]},
{"007.250.bds44.trb", "Turbulence", "UINT32", T[327]},
{"007.250.bds44.trb", "Turbulence", "UINT32"},
{"007.250.bds44.humidity_status", "Humidity status", "UINT32", T[302]},
{"007.250.bds44.humidity", "Humidity (%)", "DOUBLE"},
{"007.250.bds44", "BDS44 Meteorological routine report", "NONE"},
{"007.250.bds45.trb_status", "Turbulence status", "UINT32", T[302]},
{"007.250.bds45.trb", "Turbulence", "UINT32", T[327]},
{"007.250.bds45.trb", "Turbulence", "UINT32"},
{"007.250.bds45.shear_status", "Wind shear status", "UINT32", T[302]},
{"007.250.bds45.shear", "Wind shear", "UINT32", T[327]},
{"007.250.bds45.shear", "Wind shear", "UINT32"},
{"007.250.bds45.microburst_status", "Microburst status", "UINT32", T[302]},
{"007.250.bds45.microburst", "Microburst", "UINT32", T[327]},
{"007.250.bds45.microburst", "Microburst", "UINT32"},
{"007.250.bds45.icing_status", "Icing status", "UINT32", T[302]},
{"007.250.bds45.icing", "Icing", "UINT32", T[327]},
{"007.250.bds45.icing", "Icing", "UINT32"},
{"007.250.bds45.wake_status", "Wake vortex status", "UINT32", T[302]},
{"007.250.bds45.wake", "Wake vortex", "UINT32", T[327]},
{"007.250.bds45.wake", "Wake vortex", "UINT32"},
{"007.250.bds45.tmp_status", "Static air temperature status", "UINT32", T[302]},
{"007.250.bds45.tmp", "Static air temperature (\194\176C)", "DOUBLE"},
{"007.250.bds45.pressure_status", "Average static pressure status", "UINT32", T[302]},
{"007.250.bds45.pressure", "Average static pressure (hPa)", "DOUBLE"},
{"007.250.bds45.height_status", "Radio height status", "UINT32", T[302]},
{"007.250.bds45.height", "Radio height (ft)", "DOUBLE"},
{"007.250.bds45", "BDS45 Meteorological hazard report", "NONE"},
{"007.250.bds50.roll_status", "Roll angle status", "UINT32", T[302]},
{"007.250.bds50.roll", "Roll angle (\194\176)", "DOUBLE"},
{"007.250.bds50.track_status", "True track angle status", "UINT32", T[302]},
{"007.250.bds50.track", "True track angle (\194\176)", "DOUBLE"},
{"007.250.bds50.gs_status", "Ground speed status", "UINT32", T[302]},
{"007.250.bds50.gs", "Ground speed (kt)", "DOUBLE"},
{"007.250.bds50.tar_status", "Track angle rate status", "UINT32", T[302]},
{"007.250.bds50.tar", "Track angle rate (\194\176/s)", "DOUBLE"},
{"007.250.bds50.tas_status", "True airspeed status", "UINT32", T[302]},
{"007.250.bds50.tas", "True airspeed (kt)", "DOUBLE"},
{"007.250.bds50", "BDS50 Track and turn report", "NONE"},
{"007.250.bds60.hdg_status", "Magnetic heading status", "UINT32", T[302]},
{"007.250.bds60.hdg", "Magnetic heading (\194\176)", "DOUBLE"},
{"007.250.bds60.ias_status", "Indicated airspeed status", "UINT32", T[302]},
{"007.250.bds60.ias", "Indicated airspeed (kt)", "DOUBLE"},
{"007.250.bds60.mach_status", "Mach number status", "UINT32", T[302]},
{"007.250.bds60.mach", "Mach number (Mach)", "DOUBLE"},
{"007.250.bds60.bvr_status", "Barometric vertical rate status", "UINT32", T[302]},
{"007.250.bds60.bvr", "Barometric vertical rate (ft/min)", "DOUBLE"},
{"007.250.bds60.ivv_status", "Inertial vertical velocity status", "UINT32", T[302]},
{"007.250.bds60.ivv", "Inertial vertical velocity (ft/min)", "DOUBLE"},
{"007.250.bds60", "BDS60 Heading and speed report", "NONE"},
{"007.250", "I007/250 Mode S registers", "NONE"},
{"007.260", "ACAS resolution advisory", "STRING"},
{"007.260.bds30.ara.single", "Advisory in one vertical sense", "UINT32", T[15]},
{"007.260.bds30.ara.corrective", "Kind", "UINT32", T[264]},
{"007.260.bds30.ara.down", "Sense", "UINT32", T[266]},
{"007.260.bds30.ara.increased", "Increased rate", "UINT32", T[15]},
{"007.260.bds30.ara.reversal", "Sense reversal", "UINT32", T[15]},
{"007.260.bds30.ara.crossing", "Altitude crossing", "UINT32", T[15]},
{"007.260.bds30.ara.positive", "Strength", "UINT32", T[271]},
{"007.260.bds30.ara.more", "Further bits, ACAS III and X", "UINT32"},
{"007.260.bds30.ara", "ARA Active advisories", "NONE"},
{"007.260.bds30.rac.notbelow", "Don't pass below", "UINT32", T[15]},
{"007.260.bds30.rac.notabove", "Don't pass above", "UINT32", T[15]},
{"007.260.bds30.rac.notleft", "Don't turn left", "UINT32", T[15]},
{"007.260.bds30.rac.notright", "Don't turn right", "UINT32", T[15]},
{"007.260.bds30.rac", "RAC Advisory complements", "NONE"},
{"007.260.bds30.rat", "Advisory terminated", "UINT32", T[15]},
{"007.260.bds30.mte", "Multiple threats", "UINT32", T[15]},
{"007.260.bds30.tti", "Threat identity", "UINT32", T[282]},
{"007.260.bds30.address", "Threat's address", "STRING"},
{"007.260.bds30", "BDS30 ACAS resolution advisory", "NONE"},
{"007.260.bds30.tida", "Threat's altitude code", "UINT32"},
{"007.260.bds30.tidr", "Threat's range", "UINT32", T[287]},
{"007.260.bds30.tidb", "Threat's bearing", "UINT32", T[289]},
{"007.260.bds30.ara.upcorrection", "Upward correction required", "UINT32", T[15]},
{"007.260.bds30.ara.climb", "Climb required", "UINT32", T[15]},
{"007.260.bds30.ara.downcorrection", "Downward correction required", "UINT32", T[15]},
{"007.260.bds30.ara.descend", "Descent required", "UINT32", T[15]},
{"007.400.pri", "Priority", "UINT32", T[407]},
{"007.400.rn", "Request number", "UINT32"},
{"007.400", "I007/400 Request", "NONE"},
{"007.410", "Message type", "UINT32", T[411]},
{"007.415.rim.lo", "Lockout override", "UINT32", T[15]},
{"007.415.rim.msprob", "Mode S reply probability", "UINT32", T[414]},
{"007.415.rim.m5format", "Mode 5 interrogation format", "UINT32"},
{"007.415.rim.m4cs", "Mode 4 code", "UINT32", T[417]},
{"007.415.rim.m5s", "Mode 5 on top of the current pattern", "UINT32", T[419]},
{"007.415.rim.sm5s", "Mode 5 supermode S", "UINT32", T[419]},
{"007.415.rim.sm54", "Mode 5 supermode 4", "UINT32", T[419]},
{"007.415.rim.sm5c", "Mode 5 supermode C", "UINT32", T[419]},
{"007.415.rim.sm53", "Mode 5 supermode 3/A", "UINT32", T[419]},
{"007.415.rim.sm52", "Mode 5 supermode 2", "UINT32", T[419]},
{"007.415.rim.sm51", "Mode 5 supermode 1", "UINT32", T[419]},
{"007.415.rim.m5", "Mode 5", "UINT32", T[419]},
{"007.415.rim.rcma", "Mode S roll-call, UF5", "UINT32", T[419]},
{"007.415.rim.rcmc", "Mode S roll-call, UF4", "UINT32", T[419]},
{"007.415.rim.cmc", "All-call combined with Mode C", "UINT32", T[419]},
{"007.415.rim.cm3a", "All-call combined with Mode 3/A", "UINT32", T[419]},
{"007.415.rim.ms", "Mode S all-call, UF11", "UINT32", T[419]},
{"007.415.rim.m4s", "Mode 4 on top of the current pattern", "UINT32", T[419]},
{"007.415.rim.smc", "Supermode C", "UINT32", T[419]},
{"007.415.rim.sm3a", "Supermode 3/A", "UINT32", T[419]},
{"007.415.rim.sm2", "Supermode 2", "UINT32", T[419]},
{"007.415.rim.sm1", "Supermode 1", "UINT32", T[419]},
{"007.415.rim.mco", "Mode C only, short P4", "UINT32", T[419]},
{"007.415.rim.m3o", "Mode 3/A only, short P4", "UINT32", T[419]},
{"007.415.rim.mcs", "Mode C and S, long P4", "UINT32", T[419]},
{"007.415.rim.m3s", "Mode 3/A and S, long P4", "UINT32", T[419]},
{"007.415.rim.md", "Mode D", "UINT32", T[419]},
{"007.415.rim.mc", "Mode C", "UINT32", T[419]},
{"007.415.rim.mb", "Mode B", "UINT32", T[419]},
{"007.415.rim.m4", "Mode 4", "UINT32", T[419]},
{"007.415.rim.m3a", "Mode 3/A", "UINT32", T[419]},
{"007.415.rim.m2", "Mode 2", "UINT32", T[419]},
{"007.415.rim.m1", "Mode 1", "UINT32", T[419]},
{"007.415.rim", "RIM Modes to interrogate", "NONE"},
{"007.415.mipt", "Interlace pattern number", "UINT32"},
{"007.415", "I007/415 Required modes", "NONE"},
{"007.420.rs", "Range, start (NM)", "DOUBLE"},
{"007.420.re", "Range, end (NM)", "DOUBLE"},
{"007.420.ts", "Azimuth, start (\194\176)", "DOUBLE"},
{"007.420.te", "Azimuth, end (\194\176)", "DOUBLE"},
{"007.420", "I007/420 Interrogation window", "NONE"},
{"007.440.bds1", "Register address, first digit", "UINT32"},
{"007.440.bds2", "Register address, second digit", "UINT32"},
{"007.440", "I007/440 Requested registers", "NONE"},
{"007.450.tr.n", "Not executed", "UINT32", T[15]},
{"007.450.tr.t", "All-call request truncated", "UINT32", T[15]},
{"007.450.tr.a", "Activated at least once", "UINT32", T[15]},
{"007.450.tr.c", "Active for all its validity", "UINT32", T[15]},
{"007.450.tr", "TR Truncation", "NONE"},
{"007.450.m4", "Mode 4 interrogations", "UINT32"},
{"007.450.m5", "Mode 5 interrogations", "UINT32"},
{"007.450.ms.lo", "Lockout", "UINT32", T[468]},
{"007.450.ms.nb", "Number of all-calls", "UINT32"},
{"007.450.ms", "MS Mode S all-calls", "NONE"},
{"007.450.mx", "Mark X interrogations", "UINT32"},
{"007.450.sms", "Selective Mode S interrogations", "UINT32"},
{"007.450", "I007/450 Interrogation result", "NONE"},
{"007.re.ta.max", "Highest expected (ft)", "DOUBLE"},
{"007.re.ta.min", "Lowest expected (ft)", "DOUBLE"},
{"007.re.ta", "TA Target altitude", "NONE"},
{"007.re.m5n.sum.m5", "Mode 5 interrogation", "UINT32", T[15]},
{"007.re.m5n.sum.id", "Authenticated ID reply", "UINT32", T[15]},
{"007.re.m5n.sum.da", "Authenticated data reply", "UINT32", T[15]},
{"007.re.m5n.sum.m1", "Mode 1 code from Mode 5", "UINT32", T[15]},
{"007.re.m5n.sum.m2", "Mode 2 code from Mode 5", "UINT32", T[15]},
{"007.re.m5n.sum.m3", "Mode 3 code from Mode 5", "UINT32", T[15]},
{"007.re.m5n.sum.mc", "Altitude from Mode 5", "UINT32", T[15]},
{"007.re.m5n.sum", "SUM Mode 5 summary", "NONE"},
{"007.re.m5n.pmn.pin", "PIN code", "UINT32"},
{"007.re.m5n.pmn.no", "National origin", "UINT32"},
{"007.re.m5n.pmn", "PMN PIN and national origin", "NONE"},
{"007.re.m5n.pos.lat", "Latitude (\194\176)", "DOUBLE"},
{"007.re.m5n.pos.lon", "Longitude (\194\176)", "DOUBLE"},
{"007.re.m5n.pos", "POS Reported position", "NONE"},
{"007.re.m5n.ga.res", "Resolution", "UINT32", T[105]},
{"007.re.m5n.ga.ga", "GNSS altitude (ft)", "DOUBLE"},
{"007.re.m5n.ga", "GA GNSS altitude", "NONE"},
{"007.re.m5n.em1.v", "Validation", "UINT32", T[109]},
{"007.re.m5n.em1.g", "Garbling", "UINT32", T[39]},
{"007.re.m5n.em1.l", "Origin", "UINT32", T[73]},
{"007.re.m5n.em1.em1", "Extended Mode 1 code", "STRING"},
{"007.re.m5n.em1", "EM1 Extended Mode 1", "NONE"},
{"007.re.m5n.tos", "Time offset (s)", "DOUBLE"},
{"007.re.m5n.xp.xp", "X-pulse in Mode 5 PIN", "UINT32", T[15]},
{"007.re.m5n.xp.x5", "X-pulse in Mode 5 data", "UINT32", T[15]},
{"007.re.m5n.xp.xc", "X-pulse in Mode C", "UINT32", T[15]},
{"007.re.m5n.xp.x3", "X-pulse in Mode 3/A", "UINT32", T[15]},
{"007.re.m5n.xp.x2", "X-pulse in Mode 2", "UINT32", T[15]},
{"007.re.m5n.xp.x1", "X-pulse in Mode 1", "UINT32", T[15]},
{"007.re.m5n.xp", "XP X-pulse presence", "NONE"},
{"007.re.m5n.fom.fom", "Position accuracy", "UINT32"},
{"007.re.m5n.fom", "FOM Figure of merit", "NONE"},
{"007.re.m5n", "M5N Mode 5, new format", "NONE"},
{"007.re.m4e.foefri", "Foe or friend", "UINT32", T[511]},
{"007.re.m4e", "M4E Extended Mode 4", "NONE"},
{"007.re", "I007/RE Reserved expansion field", "NONE"},
{"007.sp", "Special purpose field", "STRING"},
{"007.170.cdm", "Vertical trend", "UINT32", T[524]},
{"007.230.stat", "Flight status", "UINT32", T[538]},
{"007.020.adsb.ep", "Element populated", "UINT32", T[15]},
{"007.020.adsb.val", "Value", "UINT32", T[232]},
{"007.020.adsb.val", "Value", "UINT32"},
{"007.020.adsb", "ADSB On-site ADS-B data", "NONE"},
{"007.020.scn.ep", "Element populated", "UINT32", T[15]},
{"007.020.scn.val", "Value", "UINT32", T[232]},
{"007.020.scn.val", "Value", "UINT32"},
{"007.020.scn", "SCN Cluster network data", "NONE"},
{"007.020.pai.ep", "Element populated", "UINT32", T[15]},
{"007.020.pai.val", "Value", "UINT32", T[232]},
{"007.020.pai.val", "Value", "UINT32"},
{"007.020.pai", "PAI Passive acquisition data", "NONE"},
{"007.020.acasvx.ep", "Element populated", "UINT32", T[15]},
{"007.020.acasvx.val", "Value", "UINT32", T[557]},
{"007.020.acasvx.val", "Value", "UINT32"},
{"007.020.acasvx", "ACASVX ACAS X version", "NONE"},
{"007.020.poxpr.ep", "Element populated", "UINT32", T[15]},
{"007.020.poxpr.val", "Value", "UINT32", T[15]},
{"007.020.poxpr.val", "Value", "UINT32"},
{"007.020.poxpr", "POXPR Transponder has phase overlay", "NONE"},
{"007.020.poact.ep", "Element populated", "UINT32", T[15]},
{"007.020.poact.val", "Value", "UINT32", T[15]},
{"007.020.poact.val", "Value", "UINT32"},
{"007.020.poact", "POACT Phase overlay active", "NONE"},
{"007.020.dtfxpr.ep", "Element populated", "UINT32", T[15]},
{"007.020.dtfxpr.val", "Value", "UINT32", T[15]},
{"007.020.dtfxpr.val", "Value", "UINT32"},
{"007.020.dtfxpr", "DTFXPR Transponder has basic dataflash", "NONE"},
{"007.020.dtfact.ep", "Element populated", "UINT32", T[15]},
{"007.020.dtfact.val", "Value", "UINT32", T[15]},
{"007.020.dtfact.val", "Value", "UINT32"},
{"007.020.dtfact", "DTFACT Basic dataflash active", "NONE"},
{"007.020.irmxpr.ep", "Element populated", "UINT32", T[15]},
{"007.020.irmxpr.val", "Value", "UINT32", T[15]},
{"007.020.irmxpr.val", "Value", "UINT32"},
{"007.020.irmxpr", "IRMXPR Transponder has IRM", "NONE"},
{"007.020.irmact.ep", "Element populated", "UINT32", T[15]},
{"007.020.irmact.val", "Value", "UINT32", T[15]},
{"007.020.irmact.val", "Value", "UINT32"},
{"007.020.irmact", "IRMACT IRM active", "NONE"},
{"007.030", "Warning and error conditions", "UINT32", T[582]},
{"021", "CAT021 record", "NONE"},
{"021.010.sac", "System area code", "UINT32"},
{"021.010.sic", "System identification code", "UINT32"},
{"021.010", "I021/010 Data source", "NONE"},
{"021.020", "Emitter category", "UINT32", T[597]},
{"021.030", "Time of day (s)", "DOUBLE"},
{"021.032", "Time of day accuracy (s)", "DOUBLE"},
{"021.040.dcr", "Differential correction", "UINT32", T[15]},
{"021.040.gbs", "Ground bit", "UINT32", T[602]},
{"021.040.sim", "Simulation", "UINT32", T[6]},
{"021.040.tst", "Test target", "UINT32", T[15]},
{"021.040.rab", "Report source", "UINT32", T[12]},
{"021.040.saa", "Selected altitude", "UINT32", T[607]},
{"021.040.spi", "Special position identification", "UINT32", T[10]},
{"021.040.atp", "Address type", "UINT32", T[610]},
{"021.040.arc", "Altitude resolution", "UINT32", T[612]},
{"021.040", "I021/040 Target report descriptor", "NONE"},
{"021.080", "Target address", "STRING"},
{"021.090.ac", "ACAS", "UINT32", T[616]},
{"021.090.mn", "Multiple navigation aids", "UINT32", T[616]},
{"021.090.dc", "Differential correction", "UINT32", T[619]},
{"021.090.pa", "Position quality, NUCp", "DOUBLE"},
{"021.090", "I021/090 Figure of merit", "NONE"},
{"021.095", "Velocity quality, NUCr", "UINT32"},
{"021.110.tis.nav", "Intent data", "UINT32", T[624]},
{"021.110.tis.nvb", "Validity", "UINT32", T[626]},
{"021.110.tis", "TIS Intent status", "NONE"},
{"021.110.tid.tca", "Point number", "UINT32", T[624]},
{"021.110.tid.nc", "Compliance", "UINT32", T[631]},
{"021.110.tid.nc", "Compliance", "UINT32"},
{"021.110.tid.tcpn", "Point number", "UINT32"},
{"021.110.tid.alt", "Altitude (ft)", "DOUBLE"},
{"021.110.tid.lat", "Latitude (\194\176)", "DOUBLE"},
{"021.110.tid.lon", "Longitude (\194\176)", "DOUBLE"},
{"021.110.tid.pt", "Point type", "UINT32", T[637]},
{"021.110.tid.pt", "Point type", "UINT32"},
{"021.110.tid.td", "Turn", "UINT32", T[639]},
{"021.110.tid.td", "Turn", "UINT32"},
{"021.110.tid.tra", "Turn radius", "UINT32", T[232]},
{"021.110.tid.toa", "Time over point", "UINT32", T[624]},
{"021.110.tid.tov", "Time over point (s)", "DOUBLE"},
{"021.110.tid.ttr", "Turn radius (NM)", "DOUBLE"},
{"021.110.tid", "TID Trajectory change points", "NONE"},
{"021.110", "I021/110 Trajectory intent", "NONE"},
{"021.130.lat", "Latitude (\194\176)", "DOUBLE"},
{"021.130.lon", "Longitude (\194\176)", "DOUBLE"},
{"021.130", "I021/130 Position", "NONE"},
{"021.140", "Geometric altitude (ft)", "DOUBLE"},
{"021.145", "Flight level (FL)", "DOUBLE"},
{"021.146.sas", "Source given", "UINT32", T[15]},
{"021.146.src", "Source", "UINT32", T[315]},
{"021.146.src", "Source", "UINT32"},
{"021.146.alt", "Altitude (ft)", "DOUBLE"},
{"021.146", "I021/146 Intermediate state selected altitude", "NONE"},
{"021.148.mv", "Managed vertical mode", "UINT32", T[310]},
{"021.148.ah", "Altitude hold", "UINT32", T[310]},
{"021.148.am", "Approach mode", "UINT32", T[310]},
{"021.148.alt", "Altitude (ft)", "DOUBLE"},
{"021.148", "I021/148 Final state selected altitude", "NONE"},
{"021.150.im", "Kind", "UINT32", T[662]},
{"021.150.as", "Air speed (NM/s)", "DOUBLE"},
{"021.150.as", "Air speed (Mach)", "DOUBLE"},
{"021.150.as", "Air speed", "DOUBLE"},
{"021.150", "I021/150 Air speed", "NONE"},
{"021.151", "True airspeed (kt)", "DOUBLE"},
{"021.152", "Magnetic heading (\194\176)", "DOUBLE"},
{"021.155", "Barometric vertical rate (ft/min)", "DOUBLE"},
{"021.157", "Geometric vertical rate (ft/min)", "DOUBLE"},
{"021.160.gs", "Ground speed (NM/s)", "DOUBLE"},
{"021.160.ta", "Track angle (\194\176)", "DOUBLE"},
{"021.160", "I021/160 Ground vector", "NONE"},
{"021.165.ti", "Turn", "UINT32", T[676]},
{"021.165.rot", "Rate of turn (\194\176/s)", "DOUBLE"},
{"021.165", "I021/165 Rate of turn", "NONE"},
{"021.170", "Target identification", "STRING"},
{"021.200", "Target status", "INT32", T[683]},
{"021.210.dti", "Cockpit traffic display", "UINT32", T[685]},
{"021.210.mds", "Mode S extended squitter", "UINT32", T[687]},
{"021.210.uat", "UAT", "UINT32", T[687]},
{"021.210.vdl", "VDL Mode 4", "UINT32", T[687]},
{"021.210.otr", "Other technology", "UINT32", T[687]},
{"021.210", "I021/210 Link technology", "NONE"},
{"021.220.ws", "Wind speed (kt)", "DOUBLE"},
{"021.220.wd", "Wind direction (\194\176)", "DOUBLE"},
{"021.220.tmp", "Temperature (\194\176C)", "DOUBLE"},
{"021.220.trb", "Turbulence", "UINT32"},
{"021.220", "I021/220 Weather", "NONE"},
{"021.230", "Roll angle (\194\176)", "DOUBLE"},
{"021.re", "Reserved expansion field", "NONE"},
{"021.sp", "Special purpose field", "STRING"},
{"021.070.v", "Validation", "UINT32", T[37]},
{"021.070.g", "Garbling", "UINT32", T[39]},
{"021.070.l", "Origin", "UINT32", T[714]},
{"021.070.mode3a", "Mode 3/A code", "STRING"},
{"021.070", "I021/070 Mode 3/A code", "NONE"},
{"021.131", "Amplitude", "INT32"},
{"021.008.ra", "Resolution advisory", "UINT32", T[310]},
{"021.008.tc", "Trajectory change report capability", "UINT32", T[723]},
{"021.008.ts", "Target state report capability", "UINT32", T[15]},
{"021.008.arv", "Air-referenced velocity report capability", "UINT32", T[15]},
{"021.008.cdtia", "Airborne traffic display", "UINT32", T[727]},
{"021.008.nottcas", "TCAS", "UINT32", T[729]},
{"021.008.sa", "Antenna", "UINT32", T[731]},
{"021.008.sa", "Antenna", "UINT32"},
{"021.008", "I021/008 Operational status", "NONE"},
{"021.015", "Service identification", "UINT32"},
{"021.016", "Report period (s)", "DOUBLE"},
{"021.020", "Emitter category", "UINT32", T[736]},
{"021.040.atp", "Address type", "UINT32", T[738]},
{"021.040.arc", "Altitude resolution", "UINT32", T[740]},
{"021.040.rc", "Range check", "UINT32", T[742]},
{"021.040.saa", "Selected altitude", "UINT32", T[750]},
{"021.040.cl", "Confidence", "UINT32", T[752]},
{"021.040.ipc", "Independent position check", "UINT32", T[755]},
{"021.040.ipc", "Independent position check", "UINT32"},
{"021.040.nogo", "Ground station's no-go bit", "UINT32", T[602]},
{"021.040.cpr", "CPR validation", "UINT32", T[758]},
{"021.040.ldpj", "Position jump in local decoding", "UINT32", T[15]},
{"021.040.rcf", "Range check", "UINT32", T[755]},
{"021.071", "Time of applicability, position (s)", "DOUBLE"},
{"021.072", "Time of applicability, velocity (s)", "DOUBLE"},
{"021.073", "Time of reception, position (s)", "DOUBLE"},
{"021.074.fsi", "Whole seconds", "UINT32", T[768]},
{"021.074.tomrp", "Fraction of the second (s)", "DOUBLE"},
{"021.074", "I021/074 Precise reception time, position", "NONE"},
{"021.075", "Time of reception, velocity (s)", "DOUBLE"},
{"021.076.fsi", "Whole seconds", "UINT32", T[773]},
{"021.076.tomrp", "Fraction of the second (s)", "DOUBLE"},
{"021.076", "I021/076 Precise reception time, velocity", "NONE"},
{"021.077", "Time of transmission (s)", "DOUBLE"},
{"021.090.nucrnacv", "Velocity quality, NUCr or NACv", "UINT32"},
{"021.090.nucpnic", "Position quality, NUCp or NIC", "UINT32"},
{"021.090.nicbaro", "Barometric altitude integrity", "UINT32"},
{"021.090.sil", "Source integrity level", "UINT32"},
{"021.090.nacp", "Position accuracy category", "UINT32", T[783]},
{"021.090", "I021/090 Quality indicators", "NONE"},
{"021.131.lat", "Latitude (\194\176)", "DOUBLE"},
{"021.131.lon", "Longitude (\194\176)", "DOUBLE"},
{"021.131", "I021/131 Position, high resolution", "INT32"},
{"021.132", "Amplitude (dBm)", "DOUBLE"},
{"021.140", "Geometric height (ft)", "DOUBLE"},
{"021.146.s", "Source", "UINT32", T[315]},
{"021.146.s", "Source", "UINT32"},
{"021.146", "I021/146 Selected altitude", "NONE"},
{"021.148.mv", "Managed vertical mode", "UINT32", T[794]},
{"021.148.ah", "Altitude hold", "UINT32", T[794]},
{"021.148.am", "Approach mode", "UINT32", T[794]},
{"021.151.re", "Range", "UINT32", T[799]},
{"021.151.tas", "True airspeed (kt)", "DOUBLE"},
{"021.151", "I021/151 True airspeed", "DOUBLE"},
{"021.155.re", "Range", "UINT32", T[799]},
{"021.155.bvr", "Rate (ft/min)", "DOUBLE"},
{"021.155", "I021/155 Barometric vertical rate", "DOUBLE"},
{"021.157.re", "Range", "UINT32", T[799]},
{"021.157.gvr", "Rate (ft/min)", "DOUBLE"},
{"021.157", "I021/157 Geometric vertical rate", "DOUBLE"},
{"021.160.re", "Range", "UINT32", T[799]},
{"021.160", "I021/160 Airborne ground vector", "NONE"},
{"021.161.trnum", "Track number", "UINT32"},
{"021.161", "I021/161 Track number", "NONE"},
{"021.165.tar", "Rate (\194\176/s)", "DOUBLE"},
{"021.165", "I021/165 Track angle rate", "NONE"},
{"021.200.icf", "Intent change", "UINT32", T[15]},
{"021.200.icf", "Intent change", "UINT32"},
{"021.200.lnav", "Lateral navigation", "UINT32", T[817]},
{"021.200.lnav", "Lateral navigation", "UINT32"},
{"021.200.ps", "Priority status", "UINT32", T[819]},
{"021.200.ss", "Surveillance status", "UINT32", T[821]},
{"021.200", "I021/200 Target status", "INT32"},
{"021.210.vns", "Support by the ground station", "UINT32", T[824]},
{"021.210.vn", "ADS-B version", "UINT32", T[826]},
{"021.210.ltt", "Link technology", "UINT32", T[828]},
{"021.210", "I021/210 MOPS version", "NONE"},
{"021.250", "Mode S registers", "STRING"},
{"021.250.bds10.cont", "Continues in register 1,1", "UINT32", T[15]},
{"021.250.bds10.occ", "Overlay command capability", "UINT32", T[15]},
{"021.250.bds10.acas", "ACAS", "UINT32", T[213]},
{"021.250.bds10.version", "Mode S subnetwork version", "UINT32"},
{"021.250.bds10.level5", "Transponder level", "UINT32", T[216]},
{"021.250.bds10.mssc", "Mode S specific services", "UINT32", T[15]},
{"021.250.bds10.uelm", "Uplink ELM throughput", "UINT32"},
{"021.250.bds10.delm", "Downlink ELM throughput", "UINT32"},
{"021.250.bds10.aic", "Aircraft identification capability", "UINT32", T[15]},
{"021.250.bds10.scs", "Squitter capability", "UINT32", T[15]},
{"021.250.bds10.sic", "SI code capability", "UINT32", T[15]},
{"021.250.bds10.gicb", "Toggles when register 1,7 changes", "UINT32"},
{"021.250.bds10.hybrid", "ACAS hybrid surveillance", "UINT32", T[15]},
{"021.250.bds10.ra", "ACAS advisories", "UINT32", T[226]},
{"021.250.bds10.acasver", "ACAS version", "UINT32", T[228]},
{"021.250.bds10.dte", "DTE subaddresses", "UINT32"},
{"021.250.bds10", "BDS10 Data link capability", "NONE"},
{"021.250.bds17.r05", "Register 0,5", "UINT32", T[232]},
{"021.250.bds17.r06", "Register 0,6", "UINT32", T[232]},
{"021.250.bds17.r07", "Register 0,7", "UINT32", T[232]},
{"021.250.bds17.r08", "Register 0,8", "UINT32", T[232]},
{"021.250.bds17.r09", "Register 0,9", "UINT32", T[232]},
{"021.250.bds17.r0a", "Register 0,A", "UINT32", T[232]},
{"021.250.bds17.r20", "Register 2,0", "UINT32", T[232]},
{"021.250.bds17.r21", "Register 2,1", "UINT32", T[232]},
{"021.250.bds17.r40", "Register 4,0", "UINT32", T[232]},
{"021.250.bds17.r41", "Register 4,1", "UINT32", T[232]},
{"021.250.bds17.r42", "Register 4,2", "UINT32", T[232]},
{"021.250.bds17.r43", "Register 4,3", "UINT32", T[232]},
{"021.250.bds17.r44", "Register 4,4", "UINT32", T[232]},
{"021.250.bds17.r45", "Register 4,5", "UINT32", T[232]},
{"021.250.bds17.r48", "Register 4,8", "UINT32", T[232]},
{"021.250.bds17.r50", "Register 5,0", "UINT32", T[232]},
{"021.250.bds17.r51", "Register 5,1", "UINT32", T[232]},
{"021.250.bds17.r52", "Register 5,2", "UINT32", T[232]},
{"021.250.bds17.r53", "Register 5,3", "UINT32", T[232]},
{"021.250.bds17.r54", "Register 5,4", "UINT32", T[232]},
{"021.250.bds17.r55", "Register 5,5", "UINT32", T[232]},
{"021.250.bds17.r56", "Register 5,6", "UINT32", T[232]},
{"021.250.bds17.r5f", "Register 5,F", "UINT32", T[232]},
{"021.250.bds17.r60", "Register 6,0", "UINT32", T[232]},
{"021.250.bds17.re1", "Register E,1", "UINT32", T[232]},
{"021.250.bds17.re2", "Register E,2", "UINT32", T[232]},
{"021.250.bds17.rf1", "Register F,1", "UINT32", T[232]},
{"021.250.bds17", "BDS17 Common usage capability", "NONE"},
{"021.250.bds20.callsign", "Callsign", "STRING"},
{"021.250.bds20", "BDS20 Aircraft identification", "NONE"},
{"021.250.bds30.ara.single", "Advisory in one vertical sense", "UINT32", T[15]},
{"021.250.bds30.ara.corrective", "Kind", "UINT32", T[264]},
{"021.250.bds30.ara.down", "Sense", "UINT32", T[266]},
{"021.250.bds30.ara.increased", "Increased rate", "UINT32", T[15]},
{"021.250.bds30.ara.reversal", "Sense reversal", "UINT32", T[15]},
{"021.250.bds30.ara.crossing", "Altitude crossing", "UINT32", T[15]},
{"021.250.bds30.ara.positive", "Strength", "UINT32", T[271]},
{"021.250.bds30.ara.more", "Further bits, ACAS III and X", "UINT32"},
{"021.250.bds30.ara", "ARA Active advisories", "NONE"},
{"021.250.bds30.rac.notbelow", "Don't pass below", "UINT32", T[15]},
{"021.250.bds30.rac.notabove", "Don't pass above", "UINT32", T[15]},
{"021.250.bds30.rac.notleft", "Don't turn left", "UINT32", T[15]},
{"021.250.bds30.rac.notright", "Don't turn right", "UINT32", T[15]},
{"021.250.bds30.rac", "RAC Advisory complements", "NONE"},
{"021.250.bds30.rat", "Advisory terminated", "UINT32", T[15]},
{"021.250.bds30.mte", "Multiple threats", "UINT32", T[15]},
{"021.250.bds30.tti", "Threat identity", "UINT32", T[282]},
{"021.250.bds30.address", "Threat's address", "STRING"},
{"021.250.bds30", "BDS30 ACAS resolution advisory", "NONE"},
{"021.250.bds30.tida", "Threat's altitude code", "UINT32"},
{"021.250.bds30.tidr", "Threat's range", "UINT32", T[287]},
{"021.250.bds30.tidb", "Threat's bearing", "UINT32", T[289]},
{"021.250.bds30.ara.upcorrection", "Upward correction required", "UINT32", T[15]},
{"021.250.bds30.ara.climb", "Climb required", "UINT32", T[15]},
{"021.250.bds30.ara.downcorrection", "Downward correction required", "UINT32", T[15]},
{"021.250.bds30.ara.descend", "Descent required", "UINT32", T[15]},
{"021.250.bds40.mcpalt_status", "MCP/FCU selected altitude status", "UINT32", T[302]},
{"021.250.bds40.mcpalt", "MCP/FCU selected altitude (ft)", "DOUBLE"},
{"021.250.bds40.fmsalt_status", "FMS selected altitude status", "UINT32", T[302]},
{"021.250.bds40.fmsalt", "FMS selected altitude (ft)", "DOUBLE"},
{"021.250.bds40.bps_status", "Pressure setting status", "UINT32", T[302]},
{"021.250.bds40.bps", "Setting above 800 hPa (hPa)", "DOUBLE"},
{"021.250.bds40.mode_status", "Mode bits status", "UINT32", T[302]},
{"021.250.bds40.vnav", "Vertical navigation", "UINT32", T[310]},
{"021.250.bds40.vnav", "Vertical navigation", "UINT32"},
{"021.250.bds40.althold", "Altitude hold", "UINT32", T[310]},
{"021.250.bds40.althold", "Altitude hold", "UINT32"},
{"021.250.bds40.approach", "Approach mode", "UINT32", T[310]},
{"021.250.bds40.approach", "Approach mode", "UINT32"},
{"021.250.bds40.source_status", "Target altitude source status", "UINT32", T[302]},
{"021.250.bds40.source", "Target altitude source", "UINT32", T[315]},
{"021.250.bds40.source", "Target altitude source", "UINT32"},
{"021.250.bds40", "BDS40 Selected vertical intention", "NONE"},
{"021.250.bds44.source", "Source", "UINT32", T[318]},
{"021.250.bds44.wind_status", "Wind status", "UINT32", T[302]},
{"021.250.bds44.ws", "Wind speed (kt)", "DOUBLE"},
{"021.250.bds44.wd", "Wind direction (\194\176)", "DOUBLE"},
{"021.250.bds44.tmp", "Static air temperature (\194\176C)", "DOUBLE"},
{"021.250.bds44.pressure_status", "Average static pressure status", "UINT32", T[302]},
{"021.250.bds44.pressure", "Average static pressure (hPa)", "DOUBLE"},
{"021.250.bds44.trb_status", "Turbulence status", "UINT32", T[302]},
{"021.250.bds44.trb", "Turbulence", "UINT32", T[327]},
{"021.250.bds44.trb", "Turbulence", "UINT32"},
{"021.250.bds44.humidity_status", "Humidity status", "UINT32", T[302]},
{"021.250.bds44.humidity", "Humidity (%)", "DOUBLE"},
{"021.250.bds44", "BDS44 Meteorological routine report", "NONE"},
{"021.250.bds45.trb_status", "Turbulence status", "UINT32", T[302]},
{"021.250.bds45.trb", "Turbulence", "UINT32", T[327]},
{"021.250.bds45.trb", "Turbulence", "UINT32"},
{"021.250.bds45.shear_status", "Wind shear status", "UINT32", T[302]},
{"021.250.bds45.shear", "Wind shear", "UINT32", T[327]},
{"021.250.bds45.shear", "Wind shear", "UINT32"},
{"021.250.bds45.microburst_status", "Microburst status", "UINT32", T[302]},
{"021.250.bds45.microburst", "Microburst", "UINT32", T[327]},
{"021.250.bds45.microburst", "Microburst", "UINT32"},
{"021.250.bds45.icing_status", "Icing status", "UINT32", T[302]},
{"021.250.bds45.icing", "Icing", "UINT32", T[327]},
{"021.250.bds45.icing", "Icing", "UINT32"},
{"021.250.bds45.wake_status", "Wake vortex status", "UINT32", T[302]},
{"021.250.bds45.wake", "Wake vortex", "UINT32", T[327]},
{"021.250.bds45.wake", "Wake vortex", "UINT32"},
{"021.250.bds45.tmp_status", "Static air temperature status", "UINT32", T[302]},
{"021.250.bds45.tmp", "Static air temperature (\194\176C)", "DOUBLE"},
{"021.250.bds45.pressure_status", "Average static pressure status", "UINT32", T[302]},
{"021.250.bds45.pressure", "Average static pressure (hPa)", "DOUBLE"},
{"021.250.bds45.height_status", "Radio height status", "UINT32", T[302]},
{"021.250.bds45.height", "Radio height (ft)", "DOUBLE"},
{"021.250.bds45", "BDS45 Meteorological hazard report", "NONE"},
{"021.250.bds50.roll_status", "Roll angle status", "UINT32", T[302]},
{"021.250.bds50.roll", "Roll angle (\194\176)", "DOUBLE"},
{"021.250.bds50.track_status", "True track angle status", "UINT32", T[302]},
{"021.250.bds50.track", "True track angle (\194\176)", "DOUBLE"},
{"021.250.bds50.gs_status", "Ground speed status", "UINT32", T[302]},
{"021.250.bds50.gs", "Ground speed (kt)", "DOUBLE"},
{"021.250.bds50.tar_status", "Track angle rate status", "UINT32", T[302]},
{"021.250.bds50.tar", "Track angle rate (\194\176/s)", "DOUBLE"},
{"021.250.bds50.tas_status", "True airspeed status", "UINT32", T[302]},
{"021.250.bds50.tas", "True airspeed (kt)", "DOUBLE"},
{"021.250.bds50", "BDS50 Track and turn report", "NONE"},
{"021.250.bds60.hdg_status", "Magnetic heading status", "UINT32", T[302]},
{"021.250.bds60.hdg", "Magnetic heading (\194\176)", "DOUBLE"},
{"021.250.bds60.ias_status", "Indicated airspeed status", "UINT32", T[302]},
{"021.250.bds60.ias", "Indicated airspeed (kt)", "DOUBLE"},
{"021.250.bds60.mach_status", "Mach number status", "UINT32", T[302]},
{"021.250.bds60.mach", "Mach number (Mach)", "DOUBLE"},
{"021.250.bds60.bvr_status", "Barometric vertical rate status", "UINT32", T[302]},
{"021.250.bds60.bvr", "Barometric vertical rate (ft/min)", "DOUBLE"},
{"021.250.bds60.ivv_status", "Inertial vertical velocity status", "UINT32", T[302]},
{"021.250.bds60.ivv", "Inertial vertical velocity (ft/min)", "DOUBLE"},
{"021.250.bds60", "BDS60 Heading and speed report", "NONE"},
{"021.260.typ", "Message type", "UINT32"},
{"021.260.styp", "Message subtype", "UINT32"},
{"021.260.ara", "Active advisories", "UINT32"},
{"021.260.rac", "Advisory complements", "UINT32"},
{"021.260.rat", "Advisory terminated", "UINT32", T[15]},
{"021.260.mte", "Multiple threats", "UINT32", T[15]},
{"021.260.tti", "Threat identity", "UINT32", T[282]},
{"021.260.tid", "Threat identity data", "UINT32"},
{"021.260", "I021/260 ACAS resolution advisory", "NONE"},
{"021.260.bds30.ara.single", "Advisory in one vertical sense", "UINT32", T[15]},
{"021.260.bds30.ara.corrective", "Kind", "UINT32", T[264]},
{"021.260.bds30.ara.down", "Sense", "UINT32", T[266]},
{"021.260.bds30.ara.increased", "Increased rate", "UINT32", T[15]},
{"021.260.bds30.ara.reversal", "Sense reversal", "UINT32", T[15]},
{"021.260.bds30.ara.crossing", "Altitude crossing", "UINT32", T[15]},
{"021.260.bds30.ara.positive", "Strength", "UINT32", T[271]},
{"021.260.bds30.ara.more", "Further bits, ACAS III and X", "UINT32"},
{"021.260.bds30.ara", "ARA Active advisories", "NONE"},
{"021.260.bds30.rac.notbelow", "Don't pass below", "UINT32", T[15]},
{"021.260.bds30.rac.notabove", "Don't pass above", "UINT32", T[15]},
{"021.260.bds30.rac.notleft", "Don't turn left", "UINT32", T[15]},
{"021.260.bds30.rac.notright", "Don't turn right", "UINT32", T[15]},
{"021.260.bds30.rac", "RAC Advisory complements", "NONE"},
{"021.260.bds30.rat", "Advisory terminated", "UINT32", T[15]},
{"021.260.bds30.mte", "Multiple threats", "UINT32", T[15]},
{"021.260.bds30.tti", "Threat identity", "UINT32", T[282]},
{"021.260.bds30.address", "Threat's address", "STRING"},
{"021.260.bds30", "BDS30 ACAS resolution advisory", "NONE"},
{"021.260.bds30.tida", "Threat's altitude code", "UINT32"},
{"021.260.bds30.tidr", "Threat's range", "UINT32", T[287]},
{"021.260.bds30.tidb", "Threat's bearing", "UINT32", T[289]},
{"021.260.bds30.ara.upcorrection", "Upward correction required", "UINT32", T[15]},
{"021.260.bds30.ara.climb", "Climb required", "UINT32", T[15]},
{"021.260.bds30.ara.downcorrection", "Downward correction required", "UINT32", T[15]},
{"021.260.bds30.ara.descend", "Descent required", "UINT32", T[15]},
{"021.271.poa", "Position offset applied", "UINT32", T[15]},
{"021.271.cdtis", "Surface traffic display", "UINT32", T[727]},
{"021.271.b2low", "Class B2 transmit power", "UINT32", T[1021]},
{"021.271.ras", "Receiving ATC services", "UINT32", T[15]},
{"021.271.ident", "IDENT switch", "UINT32", T[310]},
{"021.271.lw", "Length and width code", "UINT32"},
{"021.271", "I021/271 Surface capabilities", "NONE"},
{"021.295.aos", "Operational status age (s)", "DOUBLE"},
{"021.295.trd", "Report descriptor age (s)", "DOUBLE"},
{"021.295.m3a", "Mode 3/A code age (s)", "DOUBLE"},
{"021.295.qi", "Quality indicators age (s)", "DOUBLE"},
{"021.295.ti1", "Trajectory intent age (s)", "DOUBLE"},
{"021.295.mam", "Amplitude age (s)", "DOUBLE"},
{"021.295.gh", "Geometric height age (s)", "DOUBLE"},
{"021.295.fl", "Flight level age (s)", "DOUBLE"},
{"021.295.isa", "Selected altitude age (s)", "DOUBLE"},
{"021.295.fsa", "Final state selected altitude age (s)", "DOUBLE"},
{"021.295.as", "Air speed age (s)", "DOUBLE"},
{"021.295.tas", "True airspeed age (s)", "DOUBLE"},
{"021.295.mh", "Magnetic heading age (s)", "DOUBLE"},
{"021.295.bvr", "Barometric vertical rate age (s)", "DOUBLE"},
{"021.295.gvr", "Geometric vertical rate age (s)", "DOUBLE"},
{"021.295.gv", "Ground vector age (s)", "DOUBLE"},
{"021.295.tar", "Track angle rate age (s)", "DOUBLE"},
{"021.295.ti2", "Target identification age (s)", "DOUBLE"},
{"021.295.ts", "Target status age (s)", "DOUBLE"},
{"021.295.met", "Weather age (s)", "DOUBLE"},
{"021.295.roa", "Roll angle age (s)", "DOUBLE"},
{"021.295.ara", "Resolution advisory age (s)", "DOUBLE"},
{"021.295.scc", "Surface capabilities age (s)", "DOUBLE"},
{"021.295", "I021/295 Data ages", "NONE"},
{"021.400", "Receiver", "UINT32"},
{"021.090.sils", "SIL is measured", "UINT32", T[1072]},
{"021.090.sda", "System design assurance", "UINT32"},
{"021.090.gva", "Geometric altitude accuracy", "UINT32"},
{"021.090.pic", "Position integrity category", "UINT32", T[1077]},
{"021.re.bps.bps", "Setting above 800 hPa (hPa)", "DOUBLE"},
{"021.re.bps", "BPS Barometric pressure setting", "NONE"},
{"021.re.sh.hrd", "Reference direction", "UINT32", T[1086]},
{"021.re.sh.stat", "Status", "UINT32", T[1088]},
{"021.re.sh.sh", "Selected heading (\194\176)", "DOUBLE"},
{"021.re.sh", "SH Selected heading (SelH)", "NONE"},
{"021.re.nav.ap", "Autopilot", "UINT32", T[1092]},
{"021.re.nav.ap", "Autopilot", "UINT32"},
{"021.re.nav.vn", "Vertical navigation", "UINT32", T[310]},
{"021.re.nav.vn", "Vertical navigation", "UINT32"},
{"021.re.nav.ah", "Altitude hold", "UINT32", T[1092]},
{"021.re.nav.ah", "Altitude hold", "UINT32"},
{"021.re.nav.am", "Approach mode", "UINT32", T[310]},
{"021.re.nav.am", "Approach mode", "UINT32"},
{"021.re.nav.mfm.ep", "Element populated", "UINT32", T[15]},
{"021.re.nav.mfm.val", "Value", "UINT32", T[1098]},
{"021.re.nav.mfm.val", "Value", "UINT32"},
{"021.re.nav.mfm", "MFM MCP/FCU mode bits", "NONE"},
{"021.re.nav", "NAV Navigation mode", "NONE"},
{"021.re.gao.lateral", "From the centre line", "UINT32", T[1102]},
{"021.re.gao.longitudinal", "From the nose", "UINT32", T[1104]},
{"021.re.gao", "GAO GPS antenna offset", "NONE"},
{"021.re.sgv.stp", "Stopped", "UINT32", T[15]},
{"021.re.sgv.hts", "Heading or track status", "UINT32", T[1108]},
{"021.re.sgv.htt", "Direction given", "UINT32", T[1110]},
{"021.re.sgv.hrd", "Reference direction", "UINT32", T[1086]},
{"021.re.sgv.gss", "Ground speed (kt)", "DOUBLE"},
{"021.re.sgv.hgt", "Heading or ground track (\194\176)", "DOUBLE"},
{"021.re.sgv", "SGV Surface ground vector", "NONE"},
{"021.re.sta.es", "1090 ES IN capable", "UINT32", T[15]},
{"021.re.sta.uat", "UAT IN capable", "UINT32", T[15]},
{"021.re.sta.rce.ep", "Element populated", "UINT32", T[15]},
{"021.re.sta.rce.val", "Value", "UINT32", T[1121]},
{"021.re.sta.rce.val", "Value", "UINT32"},
{"021.re.sta.rce", "RCE Reduced capability equipment", "NONE"},
{"021.re.sta.rrl.ep", "Element populated", "UINT32", T[15]},
{"021.re.sta.rrl.val", "Value", "UINT32", T[310]},
{"021.re.sta.rrl.val", "Value", "UINT32"},
{"021.re.sta.rrl", "RRL Reply rate limiting", "NONE"},
{"021.re.sta.ps3.ep", "Element populated", "UINT32", T[15]},
{"021.re.sta.ps3.val", "Value", "UINT32", T[1129]},
{"021.re.sta.ps3.val", "Value", "UINT32"},
{"021.re.sta.ps3", "PS3 Priority status, version 3", "NONE"},
{"021.re.sta.tpw.ep", "Element populated", "UINT32", T[15]},
{"021.re.sta.tpw.val", "Value", "UINT32", T[1133]},
{"021.re.sta.tpw.val", "Value", "UINT32"},
{"021.re.sta.tpw", "TPW Transmit power", "NONE"},
{"021.re.sta.tsi.ep", "Element populated", "UINT32", T[15]},
{"021.re.sta.tsi.val", "Value", "UINT32", T[1138]},
{"021.re.sta.tsi.val", "Value", "UINT32"},
{"021.re.sta.tsi", "TSI Transponder side", "NONE"},
{"021.re.sta.muo.ep", "Element populated", "UINT32", T[15]},
{"021.re.sta.muo.val", "Value", "UINT32", T[1142]},
{"021.re.sta.muo.val", "Value", "UINT32"},
{"021.re.sta.muo", "MUO Operation", "NONE"},
{"021.re.sta.rwc.ep", "Element populated", "UINT32", T[15]},
{"021.re.sta.rwc.val", "Value", "UINT32", T[310]},
{"021.re.sta.rwc.val", "Value", "UINT32"},
{"021.re.sta.rwc", "RWC Remain-well-clear corrective alert", "NONE"},
{"021.re.sta.daa.ep", "Element populated", "UINT32", T[15]},
{"021.re.sta.daa.val", "Value", "UINT32", T[1150]},
{"021.re.sta.daa.val", "Value", "UINT32"},
{"021.re.sta.daa", "DAA Detect and avoid", "NONE"},
{"021.re.sta.df17ca.ep", "Element populated", "UINT32", T[15]},
{"021.re.sta.df17ca.val", "Value", "UINT32"},
{"021.re.sta.df17ca", "DF17CA Transponder capability", "NONE"},
{"021.re.sta.svh.ep", "Element populated", "UINT32", T[15]},
{"021.re.sta.svh.val", "Value", "UINT32", T[1158]},
{"021.re.sta.svh.val", "Value", "UINT32"},
{"021.re.sta.svh", "SVH Avoidance sense", "NONE"},
{"021.re.sta.catc.ep", "Element populated", "UINT32", T[15]},
{"021.re.sta.catc.val", "Value", "UINT32", T[1162]},
{"021.re.sta.catc.val", "Value", "UINT32"},
{"021.re.sta.catc", "CATC Collision avoidance system", "NONE"},
{"021.re.sta.tao.ep", "Element populated", "UINT32", T[15]},
{"021.re.sta.tao.val", "Value", "UINT32", T[1167]},
{"021.re.sta.tao.val", "Value", "UINT32"},
{"021.re.sta.tao", "TAO Transponder antenna offset", "NONE"},
{"021.re.sta", "STA Aircraft status", "NONE"},
{"021.re.tnh", "True north heading (\194\176)", "DOUBLE"},
{"021.re.mes.sum.m5", "Mode 5 interrogation", "UINT32", T[15]},
{"021.re.mes.sum.id", "Authenticated ID reply", "UINT32", T[15]},
{"021.re.mes.sum.da", "Authenticated data reply", "UINT32", T[15]},
{"021.re.mes.sum.m1", "Mode 1 code from Mode 5", "UINT32", T[15]},
{"021.re.mes.sum.m2", "Mode 2 code from Mode 5", "UINT32", T[15]},
{"021.re.mes.sum.m3", "Mode 3 code from Mode 5", "UINT32", T[15]},
{"021.re.mes.sum.mc", "Altitude from Mode 5", "UINT32", T[15]},
{"021.re.mes.sum.po", "Position from Mode 5", "UINT32", T[15]},
{"021.re.mes.sum", "SUM Mode 5 summary", "NONE"},
{"021.re.mes.pno.pin", "PIN code", "UINT32"},
{"021.re.mes.pno.no", "National origin", "UINT32"},
{"021.re.mes.pno", "PNO PIN and national origin", "NONE"},
{"021.re.mes.em1.v", "Validation", "UINT32", T[37]},
{"021.re.mes.em1.l", "Origin", "UINT32", T[41]},
{"021.re.mes.em1.em1", "Extended Mode 1 code", "STRING"},
{"021.re.mes.em1", "EM1 Extended Mode 1", "NONE"},
{"021.re.mes.xp.xp", "X-pulse in Mode 5 PIN", "UINT32", T[15]},
{"021.re.mes.xp.x5", "X-pulse in Mode 5 data", "UINT32", T[15]},
{"021.re.mes.xp.xc", "X-pulse in Mode C", "UINT32", T[15]},
{"021.re.mes.xp.x3", "X-pulse in Mode 3/A", "UINT32", T[15]},
{"021.re.mes.xp.x2", "X-pulse in Mode 2", "UINT32", T[15]},
{"021.re.mes.xp.x1", "X-pulse in Mode 1", "UINT32", T[15]},
{"021.re.mes.xp", "XP X-pulse presence", "NONE"},
{"021.re.mes.fom.fom", "Position accuracy", "UINT32"},
{"021.re.mes.fom", "FOM Figure of merit", "NONE"},
{"021.re.mes.m2.v", "Validation", "UINT32", T[37]},
{"021.re.mes.m2.l", "Origin", "UINT32", T[41]},
{"021.re.mes.m2.mode2", "Mode 2 code", "STRING"},
{"021.re.mes.m2", "M2 Mode 2 code", "NONE"},
{"021.re.mes", "MES Military extended squitter", "NONE"},
{"021.re", "I021/RE Reserved expansion field", "NONE"},
{"021.200.me", "Military emergency", "UINT32", T[15]},
{"021.040.llc", "List lookup", "UINT32", T[755]},
{"021.210.vn", "ADS-B version", "UINT32", T[1236]},
{"021.040.tbc.ep", "Element populated", "UINT32", T[15]},
{"021.040.tbc.val", "Value", "UINT32"},
{"021.040.tbc", "TBC Total bits corrected", "NONE"},
{"021.040.mbc.ep", "Element populated", "UINT32", T[15]},
{"021.040.mbc.val", "Value", "UINT32"},
{"021.040.mbc", "MBC Most bits corrected", "NONE"},
{"021.295.sal", "Selected altitude age (s)", "DOUBLE"},
{"021.090.src", "PIC source", "UINT32", T[1256]},
{"021.090.valstate.ep", "Element populated", "UINT32", T[15]},
{"021.090.valstate.val", "Value", "UINT32", T[1260]},
{"021.090.valstate.val", "Value", "UINT32"},
{"021.090.valstate", "VALSTATE Position validation", "NONE"},
{"021.090.vd", "Validation distance", "UINT32", T[232]},
{"021.090.vq", "Validation distance quality", "UINT32", T[232]},
{"021.090.valdistp1", "Validation distance, coarse part (m)", "DOUBLE"},
{"021.090.valdistp2", "Validation distance, fine part (m)", "DOUBLE"},
{"021.090.valdistqualp1", "Validation distance quality, coarse part (m)", "DOUBLE"},
{"021.090.valdistqualp2", "Validation distance quality, fine part (m)", "DOUBLE"},
{"034", "CAT034 record", "NONE"},
{"034.000", "Message type", "UINT32", T[1279]},
{"034.010.sac", "System area code", "UINT32"},
{"034.010.sic", "System identification code", "UINT32"},
{"034.010", "I034/010 Data source", "NONE"},
{"034.020", "Sector (\194\176)", "DOUBLE"},
{"034.030", "Time of day (s)", "DOUBLE"},
{"034.041", "Antenna rotation period (s)", "DOUBLE"},
{"034.050.com.nogo", "Operational use", "UINT32", T[1287]},
{"034.050.com.rdpc", "Processing chain", "UINT32", T[8]},
{"034.050.com.rdpr", "Processing chain reset", "UINT32", T[15]},
{"034.050.com.ovlrdp", "Processor overload", "UINT32", T[15]},
{"034.050.com.ovlxmt", "Transmission overload", "UINT32", T[15]},
{"034.050.com.msc", "Monitoring system", "UINT32", T[1293]},
{"034.050.com.tsv", "Time source", "UINT32", T[1295]},
{"034.050.com", "COM Common part", "NONE"},
{"034.050.psr.ant", "Antenna", "UINT32", T[1298]},
{"034.050.psr.chab", "Channel", "UINT32", T[1300]},
{"034.050.psr.ovl", "Overload", "UINT32", T[15]},
{"034.050.psr.msc", "Monitoring system", "UINT32", T[1293]},
{"034.050.psr", "PSR PSR sensor", "NONE"},
{"034.050.ssr.ant", "Antenna", "UINT32", T[1298]},
{"034.050.ssr.chab", "Channel", "UINT32", T[1306]},
{"034.050.ssr.ovl", "Overload", "UINT32", T[15]},
{"034.050.ssr.msc", "Monitoring system", "UINT32", T[1293]},
{"034.050.ssr", "SSR SSR sensor", "NONE"},
{"034.050.mds.ant", "Antenna", "UINT32", T[1298]},
{"034.050.mds.chab", "Channel", "UINT32", T[1306]},
{"034.050.mds.ovlsur", "Overload", "UINT32", T[15]},
{"034.050.mds.msc", "Monitoring system", "UINT32", T[1293]},
{"034.050.mds.scf", "Channel for co-ordination", "UINT32", T[1315]},
{"034.050.mds.dlf", "Channel for data link", "UINT32", T[1315]},
{"034.050.mds.ovlscf", "Co-ordination overload", "UINT32", T[15]},
{"034.050.mds.ovldlf", "Data link overload", "UINT32", T[15]},
{"034.050.mds", "MDS Mode S sensor", "NONE"},
{"034.050", "I034/050 Configuration and status", "NONE"},
{"034.060.com.redrdp", "Reduction for processor overload", "UINT32", T[1322]},
{"034.060.com.redxmt", "Reduction for transmission overload", "UINT32", T[1322]},
{"034.060.com", "COM Common part", "NONE"},
{"034.060.psr.pol", "Polarisation", "UINT32", T[1326]},
{"034.060.psr.redrad", "Reduction for sensor overload", "UINT32", T[1322]},
{"034.060.psr.stc", "Sensitivity time control", "UINT32", T[1329]},
{"034.060.psr", "PSR PSR sensor", "NONE"},
{"034.060.ssr.redrad", "Reduction for sensor overload", "UINT32", T[1322]},
{"034.060.ssr", "SSR SSR sensor", "NONE"},
{"034.060.mds.redrad", "Reduction for sensor overload", "UINT32", T[1322]},
{"034.060.mds.clu", "Cluster", "UINT32", T[1335]},
{"034.060.mds", "MDS Mode S sensor", "NONE"},
{"034.060", "I034/060 Processing mode", "NONE"},
{"034.070.typ", "Counter", "UINT32", T[1339]},
{"034.070.count", "Count", "UINT32"},
{"034.070", "I034/070 Message counts", "NONE"},
{"034.090.rng", "Range error (NM)", "DOUBLE"},
{"034.090.azm", "Azimuth error (\194\176)", "DOUBLE"},
{"034.090", "I034/090 Collimation error", "NONE"},
{"034.100.rhost", "Range, start (NM)", "DOUBLE"},
{"034.100.rhoend", "Range, end (NM)", "DOUBLE"},
{"034.100.thetast", "Azimuth, start (\194\176)", "DOUBLE"},
{"034.100.thetaend", "Azimuth, end (\194\176)", "DOUBLE"},
{"034.100", "I034/100 Polar window", "NONE"},
{"034.110", "Data filter", "UINT32", T[1352]},
{"034.120.hgt", "Height (m)", "DOUBLE"},
{"034.120.lat", "Latitude (\194\176)", "DOUBLE"},
{"034.120.lon", "Longitude (\194\176)", "DOUBLE"},
{"034.120", "I034/120 Position of the source", "NONE"},
{"034.re", "Reserved expansion field", "STRING"},
{"034.sp", "Special purpose field", "STRING"},
{"034.000", "Message type", "UINT32", T[1364]},
{"034.070.typ", "Counter", "UINT32", T[1366]},
{"034.000", "Message type", "UINT32", T[1373]},
{"048", "CAT048 record", "NONE"},
{"048.010.sac", "System area code", "UINT32"},
{"048.010.sic", "System identification code", "UINT32"},
{"048.010", "I048/010 Data source", "NONE"},
{"048.020.typ", "Detection", "UINT32", T[4]},
{"048.020.sim", "Simulation", "UINT32", T[6]},
{"048.020.rdp", "Processing chain", "UINT32", T[8]},
{"048.020.spi", "Special position identification", "UINT32", T[10]},
{"048.020.rab", "Report source", "UINT32", T[12]},
{"048.020.tst", "Test target", "UINT32", T[15]},
{"048.020.err", "Extended range", "UINT32", T[10]},
{"048.020.err", "Extended range", "UINT32"},
{"048.020.xpp", "X-pulse", "UINT32", T[10]},
{"048.020.xpp", "X-pulse", "UINT32"},
{"048.020.me", "Military emergency", "UINT32", T[15]},
{"048.020.mi", "Military identification", "UINT32", T[15]},
{"048.020.foefri", "Foe or friend", "UINT32", T[21]},
{"048.020", "I048/020 Target report descriptor", "NONE"},
{"048.030", "Warning and error conditions", "UINT32", T[1396]},
{"048.030", "Warning and error conditions", "UINT32"},
{"048.040.rho", "Slant range (NM)", "DOUBLE"},
{"048.040.theta", "Azimuth (\194\176)", "DOUBLE"},
{"048.040", "I048/040 Measured position", "NONE"},
{"048.042.x", "East (NM)", "DOUBLE"},
{"048.042.y", "North (NM)", "DOUBLE"},
{"048.042", "I048/042 Calculated position", "NONE"},
{"048.050.v", "Validation", "UINT32", T[37]},
{"048.050.g", "Garbling", "UINT32", T[39]},
{"048.050.g", "Garbling", "UINT32"},
{"048.050.l", "Origin", "UINT32", T[41]},
{"048.050.mode2", "Mode 2 code", "STRING"},
{"048.050", "I048/050 Mode 2 code", "NONE"},
{"048.055.v", "Validation", "UINT32", T[37]},
{"048.055.g", "Garbling", "UINT32", T[39]},
{"048.055.g", "Garbling", "UINT32"},
{"048.055.l", "Origin", "UINT32", T[41]},
{"048.055.mode1", "Mode 1 code", "UINT32"},
{"048.055", "I048/055 Mode 1 code", "NONE"},
{"048.060.qa4", "Pulse A4 quality", "UINT32", T[50]},
{"048.060.qa2", "Pulse A2 quality", "UINT32", T[50]},
{"048.060.qa1", "Pulse A1 quality", "UINT32", T[50]},
{"048.060.qb4", "Pulse B4 quality", "UINT32", T[50]},
{"048.060.qb2", "Pulse B2 quality", "UINT32", T[50]},
{"048.060.qb1", "Pulse B1 quality", "UINT32", T[50]},
{"048.060.qc4", "Pulse C4 quality", "UINT32", T[50]},
{"048.060.qc2", "Pulse C2 quality", "UINT32", T[50]},
{"048.060.qc1", "Pulse C1 quality", "UINT32", T[50]},
{"048.060.qd4", "Pulse D4 quality", "UINT32", T[50]},
{"048.060.qd2", "Pulse D2 quality", "UINT32", T[50]},
{"048.060.qd1", "Pulse D1 quality", "UINT32", T[50]},
{"048.060", "I048/060 Mode 2 code confidence", "NONE"},
{"048.065.qa4", "Pulse A4 quality", "UINT32", T[50]},
{"048.065.qa2", "Pulse A2 quality", "UINT32", T[50]},
{"048.065.qa1", "Pulse A1 quality", "UINT32", T[50]},
{"048.065.qb2", "Pulse B2 quality", "UINT32", T[50]},
{"048.065.qb1", "Pulse B1 quality", "UINT32", T[50]},
{"048.065", "I048/065 Mode 1 code confidence", "NONE"},
{"048.070.v", "Validation", "UINT32", T[37]},
{"048.070.g", "Garbling", "UINT32", T[71]},
{"048.070.g", "Garbling", "UINT32"},
{"048.070.l", "Origin", "UINT32", T[73]},
{"048.070.mode3a", "Mode 3/A code", "STRING"},
{"048.070", "I048/070 Mode 3/A code", "NONE"},
{"048.080.qa4", "Pulse A4 quality", "UINT32", T[50]},
{"048.080.qa2", "Pulse A2 quality", "UINT32", T[50]},
{"048.080.qa1", "Pulse A1 quality", "UINT32", T[50]},
{"048.080.qb4", "Pulse B4 quality", "UINT32", T[50]},
{"048.080.qb2", "Pulse B2 quality", "UINT32", T[50]},
{"048.080.qb1", "Pulse B1 quality", "UINT32", T[50]},
{"048.080.qc4", "Pulse C4 quality", "UINT32", T[50]},
{"048.080.qc2", "Pulse C2 quality", "UINT32", T[50]},
{"048.080.qc1", "Pulse C1 quality", "UINT32", T[50]},
{"048.080.qd4", "Pulse D4 quality", "UINT32", T[50]},
{"048.080.qd2", "Pulse D2 quality", "UINT32", T[50]},
{"048.080.qd1", "Pulse D1 quality", "UINT32", T[50]},
{"048.080", "I048/080 Mode 3/A code confidence", "NONE"},
{"048.090.v", "Validation", "UINT32", T[37]},
{"048.090.g", "Garbling", "UINT32", T[71]},
{"048.090.fl", "Flight level (FL)", "DOUBLE"},
{"048.090", "I048/090 Flight level", "NONE"},
{"048.100.v", "Validation", "UINT32", T[37]},
{"048.100.g", "Garbling", "UINT32", T[71]},
{"048.100.modec", "Mode C reply, Gray code", "UINT32"},
{"048.100.qc1", "Pulse C1 quality", "UINT32", T[50]},
{"048.100.qa1", "Pulse A1 quality", "UINT32", T[50]},
{"048.100.qc2", "Pulse C2 quality", "UINT32", T[50]},
{"048.100.qa2", "Pulse A2 quality", "UINT32", T[50]},
{"048.100.qc4", "Pulse C4 quality", "UINT32", T[50]},
{"048.100.qa4", "Pulse A4 quality", "UINT32", T[50]},
{"048.100.qb1", "Pulse B1 quality", "UINT32", T[50]},
{"048.100.qd1", "Pulse D1 quality", "UINT32", T[50]},
{"048.100.qb2", "Pulse B2 quality", "UINT32", T[50]},
{"048.100.qd2", "Pulse D2 quality", "UINT32", T[50]},
{"048.100.qb4", "Pulse B4 quality", "UINT32", T[50]},
{"048.100.qd4", "Pulse D4 quality", "UINT32", T[50]},
{"048.100", "I048/100 Mode C code and confidence", "NONE"},
{"048.110.3dh", "Height (ft)", "DOUBLE"},
{"048.110", "I048/110 Height from a 3D radar", "NONE"},
{"048.120.cal.d", "Validity", "UINT32", T[145]},
{"048.120.cal.cal", "Doppler speed (m/s)", "DOUBLE"},
{"048.120.cal", "CAL Calculated Doppler speed", "NONE"},
{"048.120.rds.dop", "Doppler speed (m/s)", "DOUBLE"},
{"048.120.rds.amb", "Ambiguity range (m/s)", "DOUBLE"},
{"048.120.rds.frq", "Transmitter frequency (MHz)", "DOUBLE"},
{"048.120.rds", "RDS Raw Doppler speed", "NONE"},
{"048.120", "I048/120 Radial Doppler speed", "NONE"},
{"048.130.srl", "SSR run length (\194\176)", "DOUBLE"},
{"048.130.srr", "SSR replies received", "UINT32"},
{"048.130.sam", "SSR amplitude (dBm)", "DOUBLE"},
{"048.130.prl", "PSR run length (\194\176)", "DOUBLE"},
{"048.130.pam", "PSR amplitude (dBm)", "DOUBLE"},
{"048.130.rpd", "Range, PSR minus SSR (NM)", "DOUBLE"},
{"048.130.apd", "Azimuth, PSR minus SSR (\194\176)", "DOUBLE"},
{"048.130", "I048/130 Plot characteristics", "NONE"},
{"048.140", "Time of day (s)", "DOUBLE"},
{"048.161.trn", "Track number", "UINT32"},
{"048.161", "I048/161 Track number", "NONE"},
{"048.170.cnf", "Confirmation", "UINT32", T[166]},
{"048.170.rad", "Maintained by", "UINT32", T[168]},
{"048.170.dou", "Confidence in the plot's association", "UINT32", T[170]},
{"048.170.mah", "Horizontal manoeuvre", "UINT32", T[15]},
{"048.170.cdm", "Vertical trend", "UINT32", T[173]},
{"048.170.tre", "End of track", "UINT32", T[176]},
{"048.170.gho", "Ghost", "UINT32", T[178]},
{"048.170.sup", "Supported by a neighbouring node", "UINT32", T[15]},
{"048.170.tcc", "Co-ordinates", "UINT32", T[181]},
{"048.170", "I048/170 Track status", "NONE"},
{"048.200.gsp", "Ground speed (NM/s)", "DOUBLE"},
{"048.200.hdg", "Heading (\194\176)", "DOUBLE"},
{"048.200", "I048/200 Track velocity", "NONE"},
{"048.210.sigx", "Standard deviation, east (NM)", "DOUBLE"},
{"048.210.sigy", "Standard deviation, north (NM)", "DOUBLE"},
{"048.210.sigv", "Standard deviation, speed (NM/s)", "DOUBLE"},
{"048.210.sigh", "Standard deviation, heading (\194\176)", "DOUBLE"},
{"048.210", "I048/210 Track quality", "NONE"},
{"048.220", "Aircraft address", "STRING"},
{"048.230.com", "Communications", "UINT32", T[194]},
{"048.230.stat", "Flight status", "UINT32", T[196]},
{"048.230.si", "Interrogator codes", "UINT32", T[198]},
{"048.230.si", "Interrogator codes", "UINT32"},
{"048.230.mssc", "Mode S specific services", "UINT32", T[15]},
{"048.230.arc", "Altitude resolution", "UINT32", T[201]},
{"048.230.aic", "Aircraft identification capability", "UINT32", T[15]},
{"048.230.b1a", "BDS 1,0 bit 16", "UINT32"},
{"048.230.b1b", "BDS 1,0 bits 37 to 40", "UINT32"},
{"048.230", "I048/230 Capabilities and flight status", "NONE"},
{"048.240", "Aircraft identification", "STRING"},
{"048.250.mbdata", "Register data", "STRING"},
{"048.250.bds1", "Register address, first digit", "UINT32"},
{"048.250.bds2", "Register address, second digit", "UINT32"},
{"048.250.bds10.cont", "Continues in register 1,1", "UINT32", T[15]},
{"048.250.bds10.occ", "Overlay command capability", "UINT32", T[15]},
{"048.250.bds10.acas", "ACAS", "UINT32", T[213]},
{"048.250.bds10.version", "Mode S subnetwork version", "UINT32"},
{"048.250.bds10.level5", "Transponder level", "UINT32", T[216]},
{"048.250.bds10.mssc", "Mode S specific services", "UINT32", T[15]},
{"048.250.bds10.uelm", "Uplink ELM throughput", "UINT32"},
{"048.250.bds10.delm", "Downlink ELM throughput", "UINT32"},
{"048.250.bds10.aic", "Aircraft identification capability", "UINT32", T[15]},
{"048.250.bds10.scs", "Squitter capability", "UINT32", T[15]},
{"048.250.bds10.sic", "SI code capability", "UINT32", T[15]},
{"048.250.bds10.gicb", "Toggles when register 1,7 changes", "UINT32"},
{"048.250.bds10.hybrid", "ACAS hybrid surveillance", "UINT32", T[15]},
{"048.250.bds10.ra", "ACAS advisories", "UINT32", T[226]},
{"048.250.bds10.acasver", "ACAS version", "UINT32", T[228]},
{"048.250.bds10.dte", "DTE subaddresses", "UINT32"},
{"048.250.bds10", "BDS10 Data link capability", "NONE"},
{"048.250.bds17.r05", "Register 0,5", "UINT32", T[232]},
{"048.250.bds17.r06", "Register 0,6", "UINT32", T[232]},
{"048.250.bds17.r07", "Register 0,7", "UINT32", T[232]},
{"048.250.bds17.r08", "Register 0,8", "UINT32", T[232]},
{"048.250.bds17.r09", "Register 0,9", "UINT32", T[232]},
{"048.250.bds17.r0a", "Register 0,A", "UINT32", T[232]},
{"048.250.bds17.r20", "Register 2,0", "UINT32", T[232]},
{"048.250.bds17.r21", "Register 2,1", "UINT32", T[232]},
{"048.250.bds17.r40", "Register 4,0", "UINT32", T[232]},
{"048.250.bds17.r41", "Register 4,1", "UINT32", T[232]},
{"048.250.bds17.r42", "Register 4,2", "UINT32", T[232]},
{"048.250.bds17.r43", "Register 4,3", "UINT32", T[232]},
{"048.250.bds17.r44", "Register 4,4", "UINT32", T[232]},
{"048.250.bds17.r45", "Register 4,5", "UINT32", T[232]},
{"048.250.bds17.r48", "Register 4,8", "UINT32", T[232]},
{"048.250.bds17.r50", "Register 5,0", "UINT32", T[232]},
{"048.250.bds17.r51", "Register 5,1", "UINT32", T[232]},
{"048.250.bds17.r52", "Register 5,2", "UINT32", T[232]},
{"048.250.bds17.r53", "Register 5,3", "UINT32", T[232]},
{"048.250.bds17.r54", "Register 5,4", "UINT32", T[232]},
{"048.250.bds17.r55", "Register 5,5", "UINT32", T[232]},
{"048.250.bds17.r56", "Register 5,6", "UINT32", T[232]},
{"048.250.bds17.r5f", "Register 5,F", "UINT32", T[232]},
{"048.250.bds17.r60", "Register 6,0", "UINT32", T[232]},
{"048.250.bds17.re1", "Register E,1", "UINT32", T[232]},
{"048.250.bds17.re2", "Register E,2", "UINT32", T[232]},
{"048.250.bds17.rf1", "Register F,1", "UINT32", T[232]},
{"048.250.bds17", "BDS17 Common usage capability", "NONE"},
{"048.250.bds20.callsign", "Callsign", "STRING"},
{"048.250.bds20", "BDS20 Aircraft identification", "NONE"},
{"048.250.bds30.ara.single", "Advisory in one vertical sense", "UINT32", T[15]},
{"048.250.bds30.ara.corrective", "Kind", "UINT32", T[264]},
{"048.250.bds30.ara.down", "Sense", "UINT32", T[266]},
{"048.250.bds30.ara.increased", "Increased rate", "UINT32", T[15]},
{"048.250.bds30.ara.reversal", "Sense reversal", "UINT32", T[15]},
{"048.250.bds30.ara.crossing", "Altitude crossing", "UINT32", T[15]},
{"048.250.bds30.ara.positive", "Strength", "UINT32", T[271]},
{"048.250.bds30.ara.more", "Further bits, ACAS III and X", "UINT32"},
{"048.250.bds30.ara", "ARA Active advisories", "NONE"},
{"048.250.bds30.rac.notbelow", "Don't pass below", "UINT32", T[15]},
{"048.250.bds30.rac.notabove", "Don't pass above", "UINT32", T[15]},
{"048.250.bds30.rac.notleft", "Don't turn left", "UINT32", T[15]},
{"048.250.bds30.rac.notright", "Don't turn right", "UINT32", T[15]},
{"048.250.bds30.rac", "RAC Advisory complements", "NONE"},
{"048.250.bds30.rat", "Advisory terminated", "UINT32", T[15]},
{"048.250.bds30.mte", "Multiple threats", "UINT32", T[15]},
{"048.250.bds30.tti", "Threat identity", "UINT32", T[282]},
{"048.250.bds30.address", "Threat's address", "STRING"},
{"048.250.bds30", "BDS30 ACAS resolution advisory", "NONE"},
{"048.250.bds30.tida", "Threat's altitude code", "UINT32"},
{"048.250.bds30.tidr", "Threat's range", "UINT32", T[287]},
{"048.250.bds30.tidb", "Threat's bearing", "UINT32", T[289]},
{"048.250.bds30.ara.upcorrection", "Upward correction required", "UINT32", T[15]},
{"048.250.bds30.ara.climb", "Climb required", "UINT32", T[15]},
{"048.250.bds30.ara.downcorrection", "Downward correction required", "UINT32", T[15]},
{"048.250.bds30.ara.descend", "Descent required", "UINT32", T[15]},
{"048.250.bds40.mcpalt_status", "MCP/FCU selected altitude status", "UINT32", T[302]},
{"048.250.bds40.mcpalt", "MCP/FCU selected altitude (ft)", "DOUBLE"},
{"048.250.bds40.fmsalt_status", "FMS selected altitude status", "UINT32", T[302]},
{"048.250.bds40.fmsalt", "FMS selected altitude (ft)", "DOUBLE"},
{"048.250.bds40.bps_status", "Pressure setting status", "UINT32", T[302]},
{"048.250.bds40.bps", "Setting above 800 hPa (hPa)", "DOUBLE"},
{"048.250.bds40.mode_status", "Mode bits status", "UINT32", T[302]},
{"048.250.bds40.vnav", "Vertical navigation", "UINT32", T[310]},
{"048.250.bds40.vnav", "Vertical navigation", "UINT32"},
{"048.250.bds40.althold", "Altitude hold", "UINT32", T[310]},
{"048.250.bds40.althold", "Altitude hold", "UINT32"},
{"048.250.bds40.approach", "Approach mode", "UINT32", T[310]},
{"048.250.bds40.approach", "Approach mode", "UINT32"},
{"048.250.bds40.source_status", "Target altitude source status", "UINT32", T[302]},
{"048.250.bds40.source", "Target altitude source", "UINT32", T[315]},
{"048.250.bds40.source", "Target altitude source", "UINT32"},
{"048.250.bds40", "BDS40 Selected vertical intention", "NONE"},
{"048.250.bds44.source", "Source", "UINT32", T[318]},
{"048.250.bds44.wind_status", "Wind status", "UINT32", T[302]},
{"048.250.bds44.ws", "Wind speed (kt)", "DOUBLE"},
{"048.250.bds44.wd", "Wind direction (\194\176)", "DOUBLE"},
{"048.250.bds44.tmp", "Static air temperature (\194\176C)", "DOUBLE"},
{"048.250.bds44.pressure_status", "Average static pressure status", "UINT32", T[302]},
{"048.250.bds44.pressure", "Average static pressure (hPa)", "DOUBLE"},
{"048.250.bds44.trb_status", "Turbulence status", "UINT32", T[302]},
{"048.250.bds44.trb", "Turbulence", "UINT32", T[327]},
{"048.250.bds44.trb", "Turbulence", "UINT32"},
{"048.250.bds44.humidity_status", "Humidity status", "UINT32", T[302]},
{"048.250.bds44.humidity", "Humidity (%)", "DOUBLE"},
{"048.250.bds44", "BDS44 Meteorological routine report", "NONE"},
{"048.250.bds45.trb_status", "Turbulence status", "UINT32", T[302]},
{"048.250.bds45.trb", "Turbulence", "UINT32", T[327]},
{"048.250.bds45.trb", "Turbulence", "UINT32"},
{"048.250.bds45.shear_status", "Wind shear status", "UINT32", T[302]},
{"048.250.bds45.shear", "Wind shear", "UINT32", T[327]},
{"048.250.bds45.shear", "Wind shear", "UINT32"},
{"048.250.bds45.microburst_status", "Microburst status", "UINT32", T[302]},
{"048.250.bds45.microburst", "Microburst", "UINT32", T[327]},
{"048.250.bds45.microburst", "Microburst", "UINT32"},
{"048.250.bds45.icing_status", "Icing status", "UINT32", T[302]},
{"048.250.bds45.icing", "Icing", "UINT32", T[327]},
{"048.250.bds45.icing", "Icing", "UINT32"},
{"048.250.bds45.wake_status", "Wake vortex status", "UINT32", T[302]},
{"048.250.bds45.wake", "Wake vortex", "UINT32", T[327]},
{"048.250.bds45.wake", "Wake vortex", "UINT32"},
{"048.250.bds45.tmp_status", "Static air temperature status", "UINT32", T[302]},
{"048.250.bds45.tmp", "Static air temperature (\194\176C)", "DOUBLE"},
{"048.250.bds45.pressure_status", "Average static pressure status", "UINT32", T[302]},
{"048.250.bds45.pressure", "Average static pressure (hPa)", "DOUBLE"},
{"048.250.bds45.height_status", "Radio height status", "UINT32", T[302]},
{"048.250.bds45.height", "Radio height (ft)", "DOUBLE"},
{"048.250.bds45", "BDS45 Meteorological hazard report", "NONE"},
{"048.250.bds50.roll_status", "Roll angle status", "UINT32", T[302]},
{"048.250.bds50.roll", "Roll angle (\194\176)", "DOUBLE"},
{"048.250.bds50.track_status", "True track angle status", "UINT32", T[302]},
{"048.250.bds50.track", "True track angle (\194\176)", "DOUBLE"},
{"048.250.bds50.gs_status", "Ground speed status", "UINT32", T[302]},
{"048.250.bds50.gs", "Ground speed (kt)", "DOUBLE"},
{"048.250.bds50.tar_status", "Track angle rate status", "UINT32", T[302]},
{"048.250.bds50.tar", "Track angle rate (\194\176/s)", "DOUBLE"},
{"048.250.bds50.tas_status", "True airspeed status", "UINT32", T[302]},
{"048.250.bds50.tas", "True airspeed (kt)", "DOUBLE"},
{"048.250.bds50", "BDS50 Track and turn report", "NONE"},
{"048.250.bds60.hdg_status", "Magnetic heading status", "UINT32", T[302]},
{"048.250.bds60.hdg", "Magnetic heading (\194\176)", "DOUBLE"},
{"048.250.bds60.ias_status", "Indicated airspeed status", "UINT32", T[302]},
{"048.250.bds60.ias", "Indicated airspeed (kt)", "DOUBLE"},
{"048.250.bds60.mach_status", "Mach number status", "UINT32", T[302]},
{"048.250.bds60.mach", "Mach number (Mach)", "DOUBLE"},
{"048.250.bds60.bvr_status", "Barometric vertical rate status", "UINT32", T[302]},
{"048.250.bds60.bvr", "Barometric vertical rate (ft/min)", "DOUBLE"},
{"048.250.bds60.ivv_status", "Inertial vertical velocity status", "UINT32", T[302]},
{"048.250.bds60.ivv", "Inertial vertical velocity (ft/min)", "DOUBLE"},
{"048.250.bds60", "BDS60 Heading and speed report", "NONE"},
{"048.250", "I048/250 Mode S registers", "NONE"},
{"048.260", "ACAS resolution advisory", "STRING"},
{"048.260.bds30.ara.single", "Advisory in one vertical sense", "UINT32", T[15]},
{"048.260.bds30.ara.corrective", "Kind", "UINT32", T[264]},
{"048.260.bds30.ara.down", "Sense", "UINT32", T[266]},
{"048.260.bds30.ara.increased", "Increased rate", "UINT32", T[15]},
{"048.260.bds30.ara.reversal", "Sense reversal", "UINT32", T[15]},
{"048.260.bds30.ara.crossing", "Altitude crossing", "UINT32", T[15]},
{"048.260.bds30.ara.positive", "Strength", "UINT32", T[271]},
{"048.260.bds30.ara.more", "Further bits, ACAS III and X", "UINT32"},
{"048.260.bds30.ara", "ARA Active advisories", "NONE"},
{"048.260.bds30.rac.notbelow", "Don't pass below", "UINT32", T[15]},
{"048.260.bds30.rac.notabove", "Don't pass above", "UINT32", T[15]},
{"048.260.bds30.rac.notleft", "Don't turn left", "UINT32", T[15]},
{"048.260.bds30.rac.notright", "Don't turn right", "UINT32", T[15]},
{"048.260.bds30.rac", "RAC Advisory complements", "NONE"},
{"048.260.bds30.rat", "Advisory terminated", "UINT32", T[15]},
{"048.260.bds30.mte", "Multiple threats", "UINT32", T[15]},
{"048.260.bds30.tti", "Threat identity", "UINT32", T[282]},
{"048.260.bds30.address", "Threat's address", "STRING"},
{"048.260.bds30", "BDS30 ACAS resolution advisory", "NONE"},
{"048.260.bds30.tida", "Threat's altitude code", "UINT32"},
{"048.260.bds30.tidr", "Threat's range", "UINT32", T[287]},
{"048.260.bds30.tidb", "Threat's bearing", "UINT32", T[289]},
{"048.260.bds30.ara.upcorrection", "Upward correction required", "UINT32", T[15]},
{"048.260.bds30.ara.climb", "Climb required", "UINT32", T[15]},
{"048.260.bds30.ara.downcorrection", "Downward correction required", "UINT32", T[15]},
{"048.260.bds30.ara.descend", "Descent required", "UINT32", T[15]},
{"048.re.md5.sum.m5", "Mode 5 interrogation", "UINT32", T[15]},
{"048.re.md5.sum.id", "Authenticated ID reply", "UINT32", T[15]},
{"048.re.md5.sum.da", "Authenticated data reply", "UINT32", T[15]},
{"048.re.md5.sum.m1", "Mode 1 code from Mode 5", "UINT32", T[15]},
{"048.re.md5.sum.m2", "Mode 2 code from Mode 5", "UINT32", T[15]},
{"048.re.md5.sum.m3", "Mode 3 code from Mode 5", "UINT32", T[15]},
{"048.re.md5.sum.mc", "Altitude from Mode 5", "UINT32", T[15]},
{"048.re.md5.sum", "SUM Mode 5 summary", "NONE"},
{"048.re.md5.pmn.pin", "PIN code", "UINT32"},
{"048.re.md5.pmn.nav", "National origin validity", "UINT32", T[1295]},
{"048.re.md5.pmn.nat", "National origin", "UINT32"},
{"048.re.md5.pmn.mis", "Mission code", "UINT32"},
{"048.re.md5.pmn", "PMN PIN, national origin and mission", "NONE"},
{"048.re.md5.pos.lat", "Latitude (\194\176)", "DOUBLE"},
{"048.re.md5.pos.lon", "Longitude (\194\176)", "DOUBLE"},
{"048.re.md5.pos", "POS Reported position", "NONE"},
{"048.re.md5.ga.res", "Resolution", "UINT32", T[105]},
{"048.re.md5.ga.ga", "GNSS altitude (ft)", "DOUBLE"},
{"048.re.md5.ga", "GA GNSS altitude", "NONE"},
{"048.re.md5.em1.v", "Validation", "UINT32", T[109]},
{"048.re.md5.em1.g", "Garbling", "UINT32", T[39]},
{"048.re.md5.em1.l", "Origin", "UINT32", T[73]},
{"048.re.md5.em1.em1", "Extended Mode 1 code", "STRING"},
{"048.re.md5.em1", "EM1 Extended Mode 1", "NONE"},
{"048.re.md5.tos", "Time offset (s)", "DOUBLE"},
{"048.re.md5.xp.xp", "X-pulse in Mode 5 PIN", "UINT32", T[15]},
{"048.re.md5.xp.x5", "X-pulse in Mode 5 data", "UINT32", T[15]},
{"048.re.md5.xp.xc", "X-pulse in Mode C", "UINT32", T[15]},
{"048.re.md5.xp.x3", "X-pulse in Mode 3/A", "UINT32", T[15]},
{"048.re.md5.xp.x2", "X-pulse in Mode 2", "UINT32", T[15]},
{"048.re.md5.xp.x1", "X-pulse in Mode 1", "UINT32", T[15]},
{"048.re.md5.xp", "XP X-pulse presence", "NONE"},
{"048.re.md5", "MD5 Mode 5", "NONE"},
{"048.re.m5n.sum.m5", "Mode 5 interrogation", "UINT32", T[15]},
{"048.re.m5n.sum.id", "Authenticated ID reply", "UINT32", T[15]},
{"048.re.m5n.sum.da", "Authenticated data reply", "UINT32", T[15]},
{"048.re.m5n.sum.m1", "Mode 1 code from Mode 5", "UINT32", T[15]},
{"048.re.m5n.sum.m2", "Mode 2 code from Mode 5", "UINT32", T[15]},
{"048.re.m5n.sum.m3", "Mode 3 code from Mode 5", "UINT32", T[15]},
{"048.re.m5n.sum.mc", "Altitude from Mode 5", "UINT32", T[15]},
{"048.re.m5n.sum", "SUM Mode 5 summary", "NONE"},
{"048.re.m5n.pmn.pin", "PIN code", "UINT32"},
{"048.re.m5n.pmn.nov", "National origin validity", "UINT32", T[1295]},
{"048.re.m5n.pmn.no", "National origin", "UINT32"},
{"048.re.m5n.pmn", "PMN PIN and national origin", "NONE"},
{"048.re.m5n.pos.lat", "Latitude (\194\176)", "DOUBLE"},
{"048.re.m5n.pos.lon", "Longitude (\194\176)", "DOUBLE"},
{"048.re.m5n.pos", "POS Reported position", "NONE"},
{"048.re.m5n.ga.res", "Resolution", "UINT32", T[105]},
{"048.re.m5n.ga.ga", "GNSS altitude (ft)", "DOUBLE"},
{"048.re.m5n.ga", "GA GNSS altitude", "NONE"},
{"048.re.m5n.em1.v", "Validation", "UINT32", T[109]},
{"048.re.m5n.em1.g", "Garbling", "UINT32", T[39]},
{"048.re.m5n.em1.l", "Origin", "UINT32", T[73]},
{"048.re.m5n.em1.em1", "Extended Mode 1 code", "STRING"},
{"048.re.m5n.em1", "EM1 Extended Mode 1", "NONE"},
{"048.re.m5n.tos", "Time offset (s)", "DOUBLE"},
{"048.re.m5n.xp.xp", "X-pulse in Mode 5 PIN", "UINT32", T[15]},
{"048.re.m5n.xp.x5", "X-pulse in Mode 5 data", "UINT32", T[15]},
{"048.re.m5n.xp.xc", "X-pulse in Mode C", "UINT32", T[15]},
{"048.re.m5n.xp.x3", "X-pulse in Mode 3/A", "UINT32", T[15]},
{"048.re.m5n.xp.x2", "X-pulse in Mode 2", "UINT32", T[15]},
{"048.re.m5n.xp.x1", "X-pulse in Mode 1", "UINT32", T[15]},
{"048.re.m5n.xp", "XP X-pulse presence", "NONE"},
{"048.re.m5n.fom.fom", "Position accuracy", "UINT32"},
{"048.re.m5n.fom", "FOM Figure of merit", "NONE"},
{"048.re.m5n", "M5N Mode 5, new format", "NONE"},
{"048.re.m4e.foefri", "Foe or friend", "UINT32", T[511]},
{"048.re.m4e", "M4E Extended Mode 4", "NONE"},
{"048.re.rpc.sco", "Score", "UINT32"},
{"048.re.rpc.scr", "Signal to clutter ratio (dB)", "DOUBLE"},
{"048.re.rpc.rw", "Range width (NM)", "DOUBLE"},
{"048.re.rpc.ar", "Ambiguous range (NM)", "DOUBLE"},
{"048.re.rpc", "RPC Radar plot characteristics", "NONE"},
{"048.re.err", "Extended range (NM)", "DOUBLE"},
{"048.re.rtc.ptl.scn", "Plot is from the cluster network", "UINT32", T[15]},
{"048.re.rtc.ptl.rc", "Plot has a roll-call part", "UINT32", T[15]},
{"048.re.rtc.ptl.ac", "Plot has an all-call part", "UINT32", T[15]},
{"048.re.rtc.ptl.ssr", "Plot has an SSR part", "UINT32", T[15]},
{"048.re.rtc.ptl.psr", "Plot has a PSR part", "UINT32", T[15]},
{"048.re.rtc.ptl.plotnr", "Plot number", "UINT32"},
{"048.re.rtc.ptl", "PTL Link from track to plot", "NONE"},
{"048.re.rtc.atl", "Linked ADS-B reports", "UINT32"},
{"048.re.rtc.trn", "Turn probability (%)", "DOUBLE"},
{"048.re.rtc.npp.predrho", "Predicted range (NM)", "DOUBLE"},
{"048.re.rtc.npp.predtheta", "Predicted azimuth (\194\176)", "DOUBLE"},
{"048.re.rtc.npp.evolrhostart", "Evolution window, nearest range (NM)", "DOUBLE"},
{"048.re.rtc.npp.evolrhoend", "Evolution window, farthest range (NM)", "DOUBLE"},
{"048.re.rtc.npp.evolthetastart", "Evolution window, first azimuth (\194\176)", "DOUBLE"},
{"048.re.rtc.npp.evolthetaend", "Evolution window, last azimuth (\194\176)", "DOUBLE"},
{"048.re.rtc.npp.noiserhostart", "Noise window, nearest range (NM)", "DOUBLE"},
{"048.re.rtc.npp.noiserhoend", "Noise window, farthest range (NM)", "DOUBLE"},
{"048.re.rtc.npp.noisethetastart", "Noise window, first azimuth (\194\176)", "DOUBLE"},
{"048.re.rtc.npp.noisethetaend", "Noise window, last azimuth (\194\176)", "DOUBLE"},
{"048.re.rtc.npp.predtime", "Predicted detection time (s)", "DOUBLE"},
{"048.re.rtc.npp", "NPP Next predicted position", "NONE"},
{"048.re.rtc.dlk.type", "Type", "UINT32", T[1806]},
{"048.re.rtc.dlk.origin", "Origin", "UINT32", T[1808]},
{"048.re.rtc.dlk.state", "State", "UINT32", T[1810]},
{"048.re.rtc.dlk", "DLK Data link messages", "NONE"},
{"048.re.rtc.lck.ls", "Locked out by this radar", "UINT32", T[15]},
{"048.re.rtc.lck.loctim", "Lockout time left (ms)", "DOUBLE"},
{"048.re.rtc.lck", "LCK Lockout", "NONE"},
{"048.re.rtc.tc.tcount1", "Scans with the transient Mode 1 code", "UINT32"},
{"048.re.rtc.tc.tcode1", "Transient Mode 1 code", "UINT32"},
{"048.re.rtc.tc.tcount2", "Scans with the transient Mode 2 code", "UINT32"},
{"048.re.rtc.tc.tcode2", "Transient Mode 2 code", "STRING"},
{"048.re.rtc.tc.tcount3", "Scans with the transient Mode 3/A code", "UINT32"},
{"048.re.rtc.tc.tcode3", "Transient Mode 3/A code", "STRING"},
{"048.re.rtc.tc", "TC Transition codes", "NONE"},
{"048.re.rtc.tlc.acqi", "Acquisition", "UINT32", T[1824]},
{"048.re.rtc.tlc.trkupdctr", "Track updates", "UINT32"},
{"048.re.rtc.tlc.lasttrkupd", "Time since the last update (ms)", "DOUBLE"},
{"048.re.rtc.tlc", "TLC Track life cycle", "NONE"},
{"048.re.rtc.asi.sacadjs", "System area code", "UINT32"},
{"048.re.rtc.asi.sicadjs", "System identification code", "UINT32"},
{"048.re.rtc.asi.timeofdayscn", "Time of day from the cluster network (s)", "DOUBLE"},
{"048.re.rtc.asi.datause", "Use by the tracker", "UINT32", T[1832]},
{"048.re.rtc.asi.drna", "DRN available", "UINT32", T[15]},
{"048.re.rtc.asi.drn", "Duplicate address reference number", "UINT32"},
{"048.re.rtc.asi", "ASI Adjacent sensors", "NONE"},
{"048.re.rtc.tes", "Extrapolation source", "UINT32", T[1838]},
{"048.re.rtc.ir.ir", "Identity requested", "UINT32", T[15]},
{"048.re.rtc.ir.m3a", "Mode 3/A code age (s)", "DOUBLE"},
{"048.re.rtc.ir", "IR Identity request", "NONE"},
{"048.re.rtc", "RTC Radar track characteristics", "NONE"},
{"048.re.cpc.pnb", "Plot number", "UINT32"},
{"048.re.cpc.rpl.type", "Type", "UINT32", T[1845]},
{"048.re.cpc.rpl.replynbr", "Reply number", "UINT32"},
{"048.re.cpc.rpl", "RPL Replies of the plot", "NONE"},
{"048.re.cpc.snb", "Scan number", "UINT32"},
{"048.re.cpc.date.y1", "Year, digit 1", "UINT32"},
{"048.re.cpc.date.y2", "Year, digit 2", "UINT32"},
{"048.re.cpc.date.y3", "Year, digit 3", "UINT32"},
{"048.re.cpc.date.y4", "Year, digit 4", "UINT32"},
{"048.re.cpc.date.m1", "Month, digit 1", "UINT32"},
{"048.re.cpc.date.m2", "Month, digit 2", "UINT32"},
{"048.re.cpc.date.d1", "Day, digit 1", "UINT32"},
{"048.re.cpc.date.d2", "Day, digit 2", "UINT32"},
{"048.re.cpc.date", "DATE Date, in decimal digits", "NONE"},
{"048.re.cpc", "CPC Common and plot characteristics", "NONE"},
{"048.re.gen48.altm2.v", "Validation", "UINT32", T[37]},
{"048.re.gen48.altm2.g", "Garbling", "UINT32", T[39]},
{"048.re.gen48.altm2.l", "Origin", "UINT32", T[41]},
{"048.re.gen48.altm2.altm2", "Alternative Mode 2 code", "STRING"},
{"048.re.gen48.altm2", "ALTM2 Alternative Mode 2 code", "NONE"},
{"048.re.gen48.altm3.v", "Validation", "UINT32", T[37]},
{"048.re.gen48.altm3.g", "Garbling", "UINT32", T[39]},
{"048.re.gen48.altm3.l", "Origin", "UINT32", T[41]},
{"048.re.gen48.altm3.altm3", "Alternative Mode 3/A code", "STRING"},
{"048.re.gen48.altm3", "ALTM3 Alternative Mode 3/A code", "NONE"},
{"048.re.gen48.altfl.v", "Validation", "UINT32", T[37]},
{"048.re.gen48.altfl.g", "Garbling", "UINT32", T[39]},
{"048.re.gen48.altfl.altfl", "Flight level (FL)", "DOUBLE"},
{"048.re.gen48.altfl", "ALTFL Alternative flight level", "NONE"},
{"048.re.gen48.rcsdb.rcsdb", "In decibels (dBm\194\178)", "DOUBLE"},
{"048.re.gen48.rcsdb", "RCSDB Radar cross section", "NONE"},
{"048.re.gen48.rcsm.rcsm", "In square metres (m\194\178)", "DOUBLE"},
{"048.re.gen48.rcsm", "RCSM Radar cross section", "NONE"},
{"048.re.gen48", "GEN48 Generic CAT048 data", "NONE"},
{"048.re", "I048/RE Reserved expansion field", "NONE"},
{"048.sp", "Special purpose field", "STRING"},
{"048.030", "Warning and error conditions", "UINT32", T[1913]},
{"048.030", "Warning and error conditions", "UINT32", T[1919]},
{"048.030", "Warning and error conditions", "UINT32", T[1925]},
{"048.170.cdm", "Vertical trend", "UINT32", T[524]},
{"048.230.stat", "Flight status", "UINT32", T[538]},
{"048.030", "Warning and error conditions", "UINT32", T[1954]},
{"048.030", "Warning and error conditions", "UINT32", T[1960]},
{"048.030", "Warning and error conditions", "UINT32", T[1966]},
{"048.030", "Warning and error conditions", "UINT32", T[1972]},
{"048.030", "Warning and error conditions", "UINT32", T[1978]},
{"048.020.adsb.ep", "Element populated", "UINT32", T[15]},
{"048.020.adsb.val", "Value", "UINT32", T[232]},
{"048.020.adsb.val", "Value", "UINT32"},
{"048.020.adsb", "ADSB On-site ADS-B data", "NONE"},
{"048.020.scn.ep", "Element populated", "UINT32", T[15]},
{"048.020.scn.val", "Value", "UINT32", T[232]},
{"048.020.scn.val", "Value", "UINT32"},
{"048.020.scn", "SCN Cluster network data", "NONE"},
{"048.020.pai.ep", "Element populated", "UINT32", T[15]},
{"048.020.pai.val", "Value", "UINT32", T[232]},
{"048.020.pai.val", "Value", "UINT32"},
{"048.020.pai", "PAI Passive acquisition data", "NONE"},
{"048.030", "Warning and error conditions", "UINT32", T[1997]},
{"048.020.acasxv.ep", "Element populated", "UINT32", T[15]},
{"048.020.acasxv.val", "Value", "UINT32", T[557]},
{"048.020.acasxv.val", "Value", "UINT32"},
{"048.020.acasxv", "ACASXV ACAS X version", "NONE"},
{"048.020.poxpr.ep", "Element populated", "UINT32", T[15]},
{"048.020.poxpr.val", "Value", "UINT32", T[15]},
{"048.020.poxpr.val", "Value", "UINT32"},
{"048.020.poxpr", "POXPR Transponder has phase overlay", "NONE"},
{"048.020.poact.ep", "Element populated", "UINT32", T[15]},
{"048.020.poact.val", "Value", "UINT32", T[15]},
{"048.020.poact.val", "Value", "UINT32"},
{"048.020.poact", "POACT Phase overlay active", "NONE"},
{"048.020.dtfxpr.ep", "Element populated", "UINT32", T[15]},
{"048.020.dtfxpr.val", "Value", "UINT32", T[15]},
{"048.020.dtfxpr.val", "Value", "UINT32"},
{"048.020.dtfxpr", "DTFXPR Transponder has basic dataflash", "NONE"},
{"048.020.dtfact.ep", "Element populated", "UINT32", T[15]},
{"048.020.dtfact.val", "Value", "UINT32", T[15]},
{"048.020.dtfact.val", "Value", "UINT32"},
{"048.020.dtfact", "DTFACT Basic dataflash active", "NONE"},
{"048.020.irmxpr.ep", "Element populated", "UINT32", T[15]},
{"048.020.irmxpr.val", "Value", "UINT32", T[15]},
{"048.020.irmxpr.val", "Value", "UINT32"},
{"048.020.irmxpr", "IRMXPR Transponder has IRM", "NONE"},
{"048.020.irmact.ep", "Element populated", "UINT32", T[15]},
{"048.020.irmact.val", "Value", "UINT32", T[15]},
{"048.020.irmact.val", "Value", "UINT32"},
{"048.020.irmact", "IRMACT IRM active", "NONE"},
{"048.030", "Warning and error conditions", "UINT32", T[2028]},
}}
end)()

local memory = (function()
-- The one way in which the plugin remembers results by their input, within a bound. And Lua's garbage collector.
--
-- A table takes only so many entries, since input that fills it seldom comes again. When all tables together have
-- used up the room, they are emptied, and fill anew with what the capture holds by then.
local memory = {}

local MOST_IN_A_TABLE, MOST_KILOBYTES, KILOBYTES_AN_ENTRY = 2048, 48000, 0.12
local counts, room = {}, MOST_KILOBYTES

function memory.forget()
  for known in pairs(counts) do
    for key in pairs(known) do known[key] = nil end
  end
  counts, room = {}, MOST_KILOBYTES
end

-- Call it before something is added to a value that is kept: it may forget that value.
function memory.spend(kilobytes)
  if room < kilobytes then memory.forget() end
  room = room - kilobytes
end

-- Returns whether the table took it.
function memory.keep(known, key, value)
  if counts[known] == MOST_IN_A_TABLE then return false end
  memory.spend(KILOBYTES_AN_ENTRY)
  known[key], counts[known] = value, (counts[known] or 0) + 1
  return true
end

-- A table that gives `make(key)` for any key.
function memory.table_of(make)
  return setmetatable({}, {
    __index = function(known, key)
      local value = make(key)
      memory.keep(known, key, value)
      return value
    end,
  })
end

-- Whether the bits of a fixed layout come again often enough to be worth it. A time or a position doesn't.
function memory.suits(node)
  for _, part in ipairs(node) do
    if not memory.suits(part) then return false end
  end
  return node.bits <= 15 or not node.times
end

-- Each line of the tree leaves garbage, and collecting it is much of the time of printing. All Lua plugins share these
-- settings. To leave them alone, make VERSION nil.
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
function memory.collect()
  trees = (trees + 1) % TREES_A_STEP
  if trees == 0 and VERSION == "Lua 5.4" then collectgarbage("step", KILOBYTES_OWED) end
end

return memory
end)()

local bits = (function()
-- Bits of a string. Positions count from 0. Arithmetic, because Lua 5.2 and 5.4 share no operators for 53 bits.
local bits = {}
local byte, floor, max = string.byte, math.floor, math.max

local POWER = { [0] = 1 }
for exponent = 1, 53 do POWER[exponent] = POWER[exponent - 1] * 2 end
bits.POWER = POWER

local BINARY, HEX = {}, {}
for octet = 0, 255 do
  local digits = ""
  for shift = 7, 0, -1 do digits = digits .. floor(octet / POWER[shift]) % 2 end
  BINARY[string.char(octet)], HEX[string.char(octet)] = digits, string.format("%02x", octet)
end

-- The unsigned number in `count` bits, 53 at most, from bit `at`.
function bits.read(data, at, count)
  local skipped = at % 8
  local index = (at - skipped) / 8 + 1
  local left = count + skipped - 8
  local value = byte(data, index) % POWER[8 - skipped]
  if left < 0 then return floor(value / POWER[-left]) end
  while left >= 8 do
    index, left = index + 1, left - 8
    value = value * 256 + byte(data, index)
  end
  if left == 0 then return value end
  return value * POWER[left] + floor(byte(data, index + 1) / POWER[8 - left])
end

-- The same for the bits of a unit, and quicker: a function of the data and of the octet at which the unit starts.
function bits.reader(at, count)
  local first, last = floor(at / 8) + 1, floor((at + count + 7) / 8)
  local below, above = POWER[8 * last - at - count], POWER[8 * last - at]
  if last - first > 5 then return function(data, start) return bits.read(data, 8 * start + at, count) end end
  return function(data, start)
    local word, b, c, d, e, f = byte(data, start + first, start + last)
    if f then
      word = ((((word * 256 + b) * 256 + c) * 256 + d) * 256 + e) * 256 + f
    elseif d then
      word = ((word * 256 + b) * 256 + c) * 256 + d
      if e then word = word * 256 + e end
    elseif b then
      word = c and (word * 256 + b) * 256 + c or word * 256 + b
    end
    return below == 1 and word % above or floor(word % above / below)
  end
end

-- The first and the number of the octets that hold those bits of a unit, as it is sent. A unit that is not all
-- big-endian has an `order`: where each of its octets is sent, both from 0.
function bits.octets_of(at, count, order)
  local first, last = floor(at / 8), floor((at + count - 1) / 8)
  local from = order and order[first] or first
  for index = first + 1, order and last or first do from = math.min(from, order[index]) end
  return from, last - first + 1
end

-- The data with each of the `units` big-endian. They are spans, in order, whose positions need the `shift`.
function bits.reordered(data, units, shift)
  local pieces, done = {}, 0
  for _, span in ipairs(units) do
    local start, order = span.start + shift, span.node.order
    pieces[#pieces + 1], done = data:sub(done + 1, start), span.stop + shift
    for index = 0, span.node.octets - 1 do pieces[#pieces + 1] = string.char(byte(data, start + order[index] + 1)) end
  end
  return table.concat(pieces) .. data:sub(done + 1)
end

function bits.hex(data, start, stop)
  return (data:sub(start + 1, stop):gsub(".", HEX))
end

function bits.binary(octets)
  return (octets:gsub(".", BINARY))
end

-- By an octet, and by how many of its bits come before and after those that are shown.
local OCTET_PATTERNS = memory.table_of(function(key)
  local octet, after, before = key % 256, floor(key / 256) % 8, floor(key / 2048)
  local digits = BINARY[string.char(octet)]:sub(before + 1, 8 - after)
  return ((("."):rep(before) .. digits .. ("."):rep(after)):gsub("....", "%0 "))
end)

-- As "..11 0000 = ": the octets `start` to `stop`, with dots for all but `count` bits from bit `at`.
function bits.pattern(data, start, stop, at, count)
  local text = ""
  for index = start, stop - 1 do
    local before, after, octet = max(at - 8 * index, 0), max(8 * index + 8 - at - count, 0), byte(data, index + 1)
    if before + after >= 8 then before, after, octet = 8, 0, 0 end
    text = text .. OCTET_PATTERNS[before * 2048 + after * 256 + octet] .. (index == stop - 1 and "= " or "")
  end
  return text
end

return bits
end)()

local values = (function()
-- An element's bits as a value and as words. Mirrors layout/values.py and layout/meaning.py.
--
-- Wireshark runs in the user's locale, where a number may be written with a comma, and "i" may have another capital.
-- So every fraction becomes text here, and no file uses upper, lower, or a class of letters in a pattern.
local values = {}
local floor, format, read, POWER = math.floor, string.format, bits.read, bits.POWER

-- Wireshark wants UTF-8, and control characters must not reach a terminal.
local LATIN_1 = {}
for code = 0, 255 do
  if code < 32 or (code > 126 and code < 161) or code == 173 then
    LATIN_1[code] = ({ [9] = "\\t", [10] = "\\n", [13] = "\\r" })[code] or format("\\x%02x", code)
  else
    LATIN_1[code] = code < 128 and string.char(code) or string.char(192 + floor(code / 64), 128 + code % 64)
  end
end

local function alphabet(width, character)
  local characters = { width = width }
  for code = 0, POWER[width] - 1 do characters[code] = character(code) end
  return characters
end

local ALPHABETS = {
  ascii = alphabet(8, function(code) return LATIN_1[code] end),
  icao = alphabet(6, function(code) return string.char(code < 32 and code + 64 or code) end),
  octal = alphabet(3, tostring),
  address = alphabet(4, function(code) return format("%X", code) end),
  hex = alphabet(8, function(code) return format("%02x", code) end),
}

-- The value of an element that has `text`, and perhaps a remark to show after it.
function values.text(node, data, at)
  if node.text == "hex" and at % 8 == 0 and node.bits % 8 == 0 then
    return bits.hex(data, at / 8, (at + node.bits) / 8)
  end
  local characters, found, stop = ALPHABETS[node.text], {}, at + node.bits
  local step = (node.bits - 1) % characters.width + 1 -- only hex can start with part of a character
  while at < stop do
    found[#found + 1] = characters[read(data, at, step)]
    at, step = at + step, characters.width
  end
  local filler = node.text == "icao" and characters[0] or " "
  local zero_filled = filler ~= " " and found[#found] == filler
  while found[#found] == " " or found[#found] == filler do found[#found] = nil end
  return table.concat(found), zero_filled and " (filled with code 0)" or nil
end

-- An element's code is its unsigned bits. That of a 64-bit float is too wide for a number, and is their hex instead.
local function hex_of(node, code)
  if type(code) == "string" then return "0x" .. code end
  local text = ""
  for _ = 1, math.ceil(node.bits / 4) do text, code = format("%x", code % 16) .. text, floor(code / 16) end
  return "0x" .. text
end

local NOT_FINITE = {
  ["0x7fc00000"] = "NaN", ["0x7f800000"] = "Infinity", ["0xff800000"] = "-Infinity",
  ["0x7ff8000000000000"] = "NaN", ["0x7ff0000000000000"] = "Infinity", ["0xfff0000000000000"] = "-Infinity",
}

local function not_finite(node, code)
  return NOT_FINITE[hex_of(node, code)] or "NaN " .. hex_of(node, code)
end

-- From a code to its steps, for each way of a vendor's. Text stands for what is no number.
local STEPS = {}

function STEPS.magnitude(node, code)
  local sign = POWER[node.bits - 1]
  return code >= sign and sign - code or code
end

function STEPS.bcd(node, code)
  local is_negative = node.signed and code >= POWER[node.bits - 1]
  local digits, steps, weight = is_negative and code - POWER[node.bits - 1] or code, 0, is_negative and -1 or 1
  while digits > 0 do
    if digits % 16 > 9 then return "invalid BCD " .. hex_of(node, code) end
    digits, steps, weight = floor(digits / 16), steps + digits % 16 * weight, weight * 10
  end
  return steps
end

-- IEEE 754: a sign, an exponent that is biased by half its range, and a fraction with a hidden 1.
function STEPS.float(node, code)
  local fraction_bits, exponents = 23, 256
  local head, fraction
  if node.bits == 32 then
    head, fraction = floor(code / POWER[23]), code % POWER[23]
  else
    fraction_bits, exponents, head = 52, 2048, tonumber(code:sub(1, 3), 16)
    fraction = tonumber(code:sub(4, 9), 16) * POWER[28] + tonumber(code:sub(10), 16)
  end
  local exponent, bias = head % exponents, exponents / 2 - 1
  if exponent == exponents - 1 then return not_finite(node, code) end
  if exponent > 0 then fraction = fraction + POWER[fraction_bits] end
  return (head >= exponents and -fraction or fraction) * 2 ^ (math.max(exponent, 1) - bias - fraction_bits)
end

-- The value of any other element, or text such as "NaN". A quantity's terms are all over one denominator: dividing
-- last keeps 2136 steps of 0.1 at 213.6.
function values.number(node, code)
  local steps = code
  if node.coding then
    steps = STEPS[node.coding](node, code)
    if type(steps) == "string" then return steps end
  elseif node.signed and code >= POWER[node.bits - 1] then
    steps = code - POWER[node.bits]
  end
  if not node.times then return steps end
  local sum = steps * node.times + (node.plus or 0)
  if node.modulo then sum = (sum - node.lowest) % node.modulo + node.lowest end
  return sum - sum == 0 and sum / node.over or not_finite(node, code)
end

local function pointed(text)
  return (text:gsub("[^0-9e+-]+", "."))
end

-- The shortest digits that give the number back.
function values.digits(number)
  if type(number) == "string" then return number end
  if number % 1 == 0 and math.abs(number) < 1e16 then return format("%.0f", number) end -- %d is 32 bits on Windows
  local text = format("%.15g", number)
  if tonumber(text) ~= number then text = format("%.16g", number) end
  return pointed(tonumber(text) == number and text or format("%.17g", number))
end

local WITH_DECIMALS = memory.table_of(function(decimals) return "%." .. decimals .. "f" end)

-- With at most so many decimals, and no zeros after them. Without `decimals`, as `digits`.
function values.rounded(number, decimals)
  if not decimals or number % 1 == 0 then return values.digits(number) end
  local whole, fraction = format(WITH_DECIMALS[decimals], number):match("^(%-?%d+)%D*(%d-)0*$")
  if fraction ~= "" then return whole .. "." .. fraction end
  return whole == "-0" and "0" or whole
end

-- To the precision of the element's step. A 32-bit float has seven digits.
function values.shown(node, number)
  local is_single = node.coding == "float" and node.bits == 32 and math.abs(number) < 1e7
  return is_single and pointed(format("%.7g", number)) or values.rounded(number, node.decimals)
end

function values.counted(count, noun, plural)
  return format("%d ", count) .. (count == 1 and noun or plural or noun .. "s")
end

-- For someone who has only this file, or has the kit and never looked into it.
function values.command(name)
  return "astx " .. name .. " (a separate program: astx.cmd in the Windows kit)"
end

-- "PMN" for "048.RE.M5N.PMN".
function values.last_name(path)
  return path:match("[^.]*$")
end

function values.clock(seconds)
  local fraction = seconds % 1
  local whole = seconds - fraction
  local past_hour, past_minute = whole % 3600, whole % 60
  local hours, minutes = (whole - past_hour) / 3600, (past_hour - past_minute) / 60
  return format("%02d:%02d:%02d.%03d", hours, minutes, past_minute, floor(fraction * 1000))
end

local function from_gray(code, ...)
  local number = 0
  for _, shift in ipairs({ ... }) do number = number * 2 + (number + floor(code / POWER[shift])) % 2 end
  return number
end

-- Feet from the pulses C1 A1 C2 A2 C4 A4 B1 D1 B2 D2 B4 D4, which are bits 11 to 0.
local function gray(code)
  if code % 32 >= 16 then return (floor(code / 32) * 16 + code % 16) * 25 - 1000 .. " ft if D1 is Mode S's Q bit" end
  local five_hundreds, hundreds = from_gray(code, 2, 0, 10, 8, 6, 5, 3, 1), from_gray(code, 11, 9, 7)
  if hundreds == 0 or hundreds == 5 or hundreds == 6 then return "not a valid Gray code" end
  hundreds = math.min(hundreds, 5)
  return five_hundreds * 500 + (five_hundreds % 2 == 1 and 6 - hundreds or hundreds) * 100 - 1300 .. " ft"
end

local READINGS = {
  clock = function(_, seconds) return seconds >= 0 and values.clock(seconds) end,
  knots = function(_, speed) return pointed(format("%.1f", speed * 3600)) .. " kt" end,
  pressure = function(_, above_800) return pointed(format("%.1f", 800 + above_800)) .. " hPa" end,
  heading = function(_, degrees, node)
    return degrees >= 360 and values.rounded(degrees - 360, node.decimals) .. "\194\176"
  end,
  gray = gray,
  altitude = function(code) return code % 128 < 64 and gray(floor(code / 128) * 64 + code % 64) end, -- bit 7 is M
  mode1 = function(code) return "code " .. floor(code / 4) .. code % 4 end,
  unsigned = function(code, value) return value < 0 and values.digits(code) .. " unsigned" end,
}

-- The second way to read the value, if it has one.
function values.reading(node, code, value)
  return node.reading and READINGS[node.reading](code, value, node)
end

-- Such as "25 ft steps (1)" or "43200.5 s (12:00:00.500)". `bound` is such as "or more".
function values.words(node, code, value, bound)
  local text
  bound = bound and " " .. bound or ""
  if node.text then
    text = (node.text == "ascii" or node.text == "icao") and '"' .. value .. '"' or value
  elseif node.labels then
    text = (node.labels[code] or "no defined meaning") .. " (" .. values.digits(code) .. ")"
  else
    local derived = values.reading(node, code, value)
    text = values.shown(node, value) .. (node.unit or "")
    if derived then return text .. " (" .. derived .. bound .. ")" end
  end
  return text .. bound
end

-- What a value and its step must reach for 1, 2, 3 and more decimals to be enough.
local LEAST_SIZES, LEAST_STEPS = { 10, 1, 0.1, 0.01, 0.001, 0 }, { 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 0 }

-- To a tenth, or to three digits if that is finer. Very fine steps, as of a latitude, get more.
local function roughly(node, value)
  local size, step, decimals = math.abs(value), math.abs(node.times / node.over), 1
  while size < LEAST_SIZES[decimals] or step < LEAST_STEPS[decimals] do decimals = decimals + 1 end
  if value * 4 % 1 == 0 then decimals = 2 end
  return values.rounded(value, math.min(decimals, node.decimals or decimals))
end

-- The value in short, as a gist or a headline gives it: "FL350", "71.9 NM". The element's unit is at `start`.
function values.brief(node, code, data, start)
  if node.text then return (values.text(node, data, 8 * start + node.at)) end
  if node.labels then return node.labels[code] or values.digits(code) end
  local value, reading = values.number(node, code), node.reading
  if type(value) == "string" then return value end
  local derived = reading and reading ~= "unsigned" and reading ~= "heading" and values.reading(node, code, value)
  if derived or not node.times then return derived or values.digits(value) end
  return node.unit == " FL" and "FL" .. roughly(node, value) or roughly(node, value) .. node.unit
end

return values
end)()

local lookup = (function()
-- Finds elements in a record, and tells whether their bits are a true value, and within their limits.
--
-- A spot is an element's `node`, its `unit`, and that unit's `start` in a shape. A place names an element by its path.
local lookup = {}
local byte, floor, number, POWER = string.byte, math.floor, values.number, bits.POWER

local function hex_reader(node)
  return function(data, start) return (values.text({ text = "hex", bits = node.bits }, data, 8 * start + node.at)) end
end

-- The unsigned bits of an element whose unit starts at octet `start`. More than 53 come as hex.
local function code_of(node, data, start)
  local read = node.read
  if not read then
    read = node.bits > 53 and hex_reader(node) or bits.reader(node.at, node.bits)
    node.read = read
  end
  return read(data, start)
end
lookup.code_of = code_of

local CAPITALS = {}
for code = byte("a"), byte("z") do CAPITALS[string.char(code)] = string.char(code - byte("a") + byte("A")) end
local IN_CAPITALS = memory.table_of(function(path) return (path:gsub("[a-z]", CAPITALS)) end)

local function in_unit(node, path)
  if node.kind == "element" then return IN_CAPITALS[node.path] == path and node end
  for _, part in ipairs(node.kind == "group" and node or {}) do
    local element = in_unit(part, path)
    if element then return element end
  end
end

local function in_span(span, path)
  local element = span.node and in_unit(span.node, path)
  if element then return { node = element, unit = span.node, start = span.start } end
  for _, child in ipairs(span) do
    local spot = in_span(child, path)
    if spot then return spot end
  end
end

-- Nil if the shape doesn't hold it.
function lookup.spot(shape, place)
  local item, spots = shape.items[place.item], shape.spots or {}
  if not item then return nil end
  if spots[place] == nil then shape.spots, spots[place] = spots, in_span(item, IN_CAPITALS[place.path]) or false end
  return spots[place] or nil
end

-- The spots of a role, which definitions/roles.py places in each category: its alternatives, best first, and within
-- each of those its values.
function lookup.spots_of(shape, role)
  local found = {}
  for _, places in ipairs(shape.category.roles[role] or {}) do
    for _, place in ipairs(places) do found[#found + 1] = lookup.spot(shape, place) end
  end
  return found
end

function lookup.code(record, place)
  local spot = lookup.spot(record.shape, place)
  return spot and code_of(spot.node, record.data, spot.start + record.shift)
end

-- The branch of a case that `record` chooses.
function lookup.branch(case, record)
  local codes = {}
  for index, place in ipairs(case.selectors) do
    local code = lookup.code(record, place)
    codes[index] = code and values.digits(code) or "absent"
  end
  return case.branches[table.concat(codes, " ")] or case.default
end

local function passes(test, octet)
  return bit.band(octet, test[2]) == test[3]
end

-- The overlays that octet `index` of their host allows, each with the tests on other octets that are left.
local function candidates(host, index, octet)
  local found = {}
  for _, overlay in ipairs(host.overlays) do
    local left, is_possible = { node = overlay.node }, true
    for _, test in ipairs(overlay.when) do
      if test[1] ~= index then left[#left + 1] = test elseif not passes(test, octet) then is_possible = false end
    end
    found[#found + 1] = is_possible and left or nil
  end
  return found
end

local function host_octet(host, data, start, index)
  return host.at == 0 and byte(data, start + index + 1) or bits.read(data, 8 * (start + index) + host.at, 8)
end

-- The overlay that applies to the element or group `host`, if any. Most overlays of a host test the same octet first.
function lookup.overlay(host, data, start)
  local first_test = host.overlays[1].when[1]
  local index = first_test and first_test[1] or 0
  host.by_octet = host.by_octet or memory.table_of(function(octet) return candidates(host, index, octet) end)
  local possible = host.by_octet[host_octet(host, data, start, index)]
  for rank = 1, #possible do
    local tests, passed = possible[rank], 0
    while tests[passed + 1] and passes(tests[passed + 1], host_octet(host, data, start, tests[passed + 1][1])) do
      passed = passed + 1
    end
    if passed == #tests then return tests.node end
  end
end

-- A caveat may name the element's own codes, and flags: those of its unit by their bits, others by their place.
-- One that `is_no_number` holds only for such bits as a NaN.
local function holds(caveat, node, record, start)
  if caveat.is_no_number and type(number(node, code_of(node, record.data, start))) == "number" then
    return false
  end
  if caveat.first then
    local code = code_of(node, record.data, start)
    if code < caveat.first or code > caveat.last then return false end
  end
  for index = 1, #caveat do
    local flag = caveat[index]
    if (flag.at and code_of(flag, record.data, start) or lookup.code(record, flag)) ~= flag.code then return false end
  end
  return true
end

-- For an element that has `caveats`, the first that holds: it says why the bits are a filler or an end value.
function lookup.caveat(node, record, start)
  local caveats = node.caveats
  for index = 1, #caveats do
    local caveat = caveats[index]
    local mask = caveat.gate_mask -- a gate is by far the most common, so it is tested here
    if mask then
      if byte(record.data, start + caveat.gate_octet + 1) % (2 * mask) < mask then return caveat end
    elseif holds(caveat, node, record, start) then
      return caveat
    end
  end
end

-- An element's value in short, and its code. Its unit is at `start`. Nil for a filler.
function lookup.brief(node, record, start)
  local code = (node.bits <= 53 or node.coding) and code_of(node, record.data, start)
  if node.briefs == nil then node.briefs = code and memory.suits(node) and {} end
  local text = node.briefs and node.briefs[code]
  if not text then
    text = values.brief(node, code, record.data, start)
    if node.briefs then memory.keep(node.briefs, code, text) end
  end
  local caveat = node.caveats and lookup.caveat(node, record, start)
  if not caveat then return text, code end
  if caveat.is_bound then return text .. " " .. caveat.words, code end
  return caveat.first and caveat.words or caveat.is_no_number and text or nil, code
end

-- Values outside their limits. Mirrors layout/meaning.py: a filler or an end value is never out of range.
local SIDES = {
  [">="] = { "at least", function(value, bound) return value >= bound end },
  [">"] = { "above", function(value, bound) return value > bound end },
  ["<="] = { "at most", function(value, bound) return value <= bound end },
  ["<"] = { "below", function(value, bound) return value < bound end },
  ["=="] = { "exactly", function(value, bound) return value == bound end },
  ["/="] = { "other than", function(value, bound) return value ~= bound end },
}

local function broken_limit(node, code)
  local value = number(node, code)
  for _, limit in ipairs(type(value) == "number" and node.limits or {}) do
    if not SIDES[limit[1]][2](value, limit[2]) then return limit end
  end
end

-- Most values are in range by their first octet alone. This is the set of such octets.
local function harmless_octets(node)
  local found, leading = {}, 8 - node.at % 8
  local step = POWER[math.max(node.bits - leading, 0)]
  if node.coding or node.modulo then return found end -- their values don't rise with their codes
  for _, limit in ipairs(node.limits) do
    if limit[1] == "/=" then return found end
  end
  for octet = 0, 255 do
    local least = floor(octet % POWER[leading] / POWER[math.max(leading - node.bits, 0)]) * step
    found[octet] = not (broken_limit(node, least) or broken_limit(node, least + step - 1))
  end
  return found
end

local NONE = {}

-- The spots of the elements that have limits, and of the cases that may choose one.
local function add_limited(node, start, spots)
  if node.limits or node.has_limits then
    node.harmless = node.harmless or node.limits and harmless_octets(node) or NONE
    spots[#spots + 1] = { node = node, start = start, first = start + floor(node.at / 8) + 1, harmless = node.harmless }
  end
  for _, part in ipairs(node.kind == "group" and node or NONE) do add_limited(part, start, spots) end
  return spots
end

local function limited_spots(span, spots)
  if span.left_out then return spots end
  if span.node and span.node.octets then add_limited(span.node, span.start, spots) end
  for _, child in ipairs(span) do limited_spots(child, spots) end
  return spots
end

-- After an error outside the REF and SP, any item may be misread. After one inside, that item may.
local function believable_spots(shape)
  local spots, doubted = {}, {}
  if shape.broken and not shape.is_lost_at_expansion then return spots end
  for _, problem in ipairs(shape.problems) do
    local item, code = shape.items[problem.expansion], problem.code
    if item and problem.severity ~= "note" then
      local only_goes_on = code == "unknown-extent" or (code == "unknown-subitem" and problem.path == item.node.path)
      doubted[item] = doubted[item] or not only_goes_on
    end
  end
  for _, span in ipairs(shape) do
    if not doubted[span] then limited_spots(span, spots) end
  end
  return spots
end

local function test_limits(spot, record, findings)
  local node, start = spot.node, spot.start + record.shift
  if not node.limits then
    for _, inner in ipairs(add_limited(lookup.branch(node, record), spot.start, {})) do
      findings = test_limits(inner, record, findings)
    end
    return findings
  end
  local code, unit = code_of(node, record.data, start), node.unit or ""
  local limit = broken_limit(node, code)
  if not limit or (node.caveats and lookup.caveat(node, record, start)) then return findings end
  local message = node.path .. " is " .. values.shown(node, number(node, code)) .. unit .. ", but must be "
    .. SIDES[limit[1]][1] .. " " .. values.digits(limit[2]) .. unit .. "; " .. values.command("diagnose")
    .. " looks for the cause"
  findings = findings or {}
  findings[#findings + 1] = {
    code = "out-of-range", severity = definitions.severities["out-of-range"], message = message, path = node.path,
    node = node, start = start,
  }
  return findings
end

-- Nil if there are none. A finding has its element's `node`, and the `start` of its unit in the data.
function lookup.findings(record)
  local shape, data, shift, findings = record.shape, record.data, record.shift, nil
  local spots = shape.limited
  if not spots then
    spots = believable_spots(shape)
    shape.limited = spots
  end
  for index = 1, #spots do
    local spot = spots[index]
    if not spot.harmless[byte(data, spot.first + shift)] then findings = test_limits(spot, record, findings) end
  end
  return findings
end

return lookup
end)()

local walker = (function()
-- Walks a layout over octets, giving each octet a span and each fault a problem. Mirrors codec/decode.
--
-- A span is {role, start, stop, node} with its children in its array part. A problem is a child too, with the role
-- "problem". The state `w` holds `data`, `at` and `stop`. A step returns false once the octets can't be located.
-- It makes `data` big-endian as it goes, keeps what was `sent`, and lists the units that it has `reordered`.
-- A walk `is_unique` if its spans don't show all that steered it, so that no other record may borrow them.
local walker = {}
local byte, floor, band, POWER, counted = string.byte, math.floor, bit.band, bits.POWER, values.counted

local OTHER_EDITION = "try another edition in the ASTX preferences"
local DIAGNOSE = values.command("diagnose")

local ROLE_WORDS = {
  entry = "next entry", extent = "next part", fspec = "FSPEC", indicator = "indicator", length = "length",
  count = "count", frn = "next FRN",
}

local LATER_CAT007_REF = "later editions have ERR and GEN07, whose bits we have not found; "
  .. values.command("diagnose --write-spec") .. " drafts a layout"

local function advice(path)
  if path == "007.RE" then return "run " .. DIAGNOSE end -- it has one edition
  if values.last_name(path) == "RE" then return "try another REF edition in the ASTX preferences, or " .. DIAGNOSE end
  return "run " .. DIAGNOSE
end

-- Its `expansion` is "RE" or "SP" if it is in that item, and otherwise false.
function walker.problem(code, path, offset, message)
  local item = path and path:match("^%d+%.([^.]+)")
  return {
    role = "problem", code = code, severity = definitions.severities[code], path = path, offset = offset,
    message = message, expansion = (item == "RE" or item == "SP") and item,
  }
end

-- The first problem that is more than a note. With `in_expansion`, the first in a REF or SP.
function walker.first_fault(problems, in_expansion)
  for _, problem in ipairs(problems) do
    if problem.severity ~= "note" and (problem.expansion or not in_expansion) then return problem end
  end
end

local function report(w, into, code, path, offset, message)
  local problem = walker.problem(code, path, offset, message)
  into[#into + 1], w.problems[#w.problems + 1] = problem, problem
  return false
end

-- The same, with the octets from `start` to `stop` in place of the message's "%s". They are put in when it is shown,
-- for a record that borrows this shape has other octets there.
local function report_quoting(w, into, code, path, offset, message, start, stop)
  report(w, into, code, path, offset, message)
  into[#into].quote = { start = start, stop = stop }
  return false
end

-- Adds a span of the next `size` octets to `into`, and returns it.
local function take(w, size, role, path, into, node)
  local start = w.at
  local left = w.stop - start
  if size <= left then
    local span = { role = role, start = start, stop = start + size, node = node }
    w.at, into[#into + 1] = start + size, span
    return span
  end
  local what = ROLE_WORDS[role] and "the " .. ROLE_WORDS[role] .. " of " .. path or path
  local needs = what .. " needs " .. counted(size, "octet")
  if w.bounded_by then
    local message = needs .. ", but the length of " .. w.bounded_by .. " leaves " .. left .. "; "
    return report(w, into, "content-overrun", path, start, message .. advice(w.bounded_by))
  end
  local message = needs .. ", but the block has " .. left .. " left; the data is damaged or of another edition"
  return report(w, into, "record-cut-short", path, start, message)
end

local function rest_as_unknown(w, path, into)
  if w.at < w.stop then take(w, w.stop - w.at, "unknown", path, into) end
end

-- The octets from here up to the first step whose FX bit is 0. More than are left, if there is none.
local function chain_length(w, step)
  local last = w.at + step
  while last <= w.stop and byte(w.data, last) % 2 == 1 do last = last + step end
  if last > w.stop then w.is_unique = true end -- the chain gets no span, so nothing records its bits
  return last - w.at
end

local function set_slots(flags, last_shift)
  local slots, slot = {}, 0
  for index = 1, #flags do
    local octet = byte(flags, index)
    for shift = 7, last_shift, -1 do
      slot = slot + 1
      if octet >= POWER[shift] then slots[#slots + 1], octet = slot, octet - POWER[shift] end
    end
  end
  return slots
end

local LONGEST_REMEMBERED = 8
local FIXED_SLOTS = memory.table_of(function(flags) return set_slots(flags, 0) end)
local CHAINED_SLOTS = memory.table_of(function(flags) return set_slots(flags, 1) end)

-- The number from 1 of each slot whose bit is set in the octets `flags`. Leave the list unchanged.
function walker.slots(flags, is_fixed)
  if #flags > LONGEST_REMEMBERED then return set_slots(flags, is_fixed and 0 or 1) end
  return (is_fixed and FIXED_SLOTS or CHAINED_SLOTS)[flags]
end

-- Reads an FSPEC or indicator: its span and its slots.
local function presence(w, fixed_octets, role, path, into, node)
  local span = take(w, fixed_octets or chain_length(w, 1), role, path, into, node)
  return span, span and walker.slots(w.data:sub(span.start + 1, span.stop), fixed_octets)
end

-- The spare bits of a fixed layout, as a mask for each octet from 0. A case has none until `record` settles it.
local function spare_masks(node, record, masks)
  if node.kind == "case" and record then node = lookup.branch(node, record) end
  if node.kind == "spare" and not node.holds then
    for at = node.at, node.at + node.bits - 1 do
      masks[floor(at / 8)] = (masks[floor(at / 8)] or 0) + POWER[7 - at % 8]
    end
  elseif node.kind == "group" then
    for _, part in ipairs(node) do spare_masks(part, record, masks) end
  end
  return masks
end

local function check_spare_bits(w, node, start, into)
  node.masks = node.masks or spare_masks(node, nil, {})
  local masks, first = w.settled and spare_masks(node, w.settled, {}) or node.masks, nil
  for octet, mask in pairs(masks) do
    local place = node.order and node.order[octet] or octet
    if band(byte(w.data, start + octet + 1), mask) ~= 0 then first = math.min(first or place, place) end
  end
  if not first then return end
  local stray = ""
  for place = 0, node.octets - 1 do
    local octet = node.order and node.order[place] or place
    stray = stray .. string.format("%02x", band(byte(w.data, start + octet + 1), masks[octet] or 0))
  end
  local message = "spare bits of " .. node.path .. " should be 0, but 0x" .. stray .. " is set"
  report(w, into, "spare-bits-set", node.path, start + first, message .. "; a later edition may use them")
end

-- Takes one fixed layout. The second result says that it ends in an FX bit that is set.
local function unit(w, node, into, role)
  local span = take(w, node.octets, role, node.path, into, node)
  if not span then return false end
  if node.order then
    w.data, w.reordered = bits.reordered(w.data, { span }, 0), w.reordered or {}
    w.reordered[#w.reordered + 1] = span
  end
  if node.has_spare then check_spare_bits(w, node, span.start, into) end
  return true, node.bits % 8 ~= 0 and byte(w.data, w.at) % 2 == 1
end

local FORMS = {}

-- Adds the span of `node` to `into`. After a fault it holds what came before.
local function walk(w, node, into, role)
  local form = FORMS[node.kind]
  if not form then return unit(w, node, into, role) end
  local span = { role = role, start = w.at, stop = w.at, node = node }
  into[#into + 1] = span
  local whole = form(w, node, span)
  span.stop = w.at
  return whole
end

function FORMS.compound(w, node, into)
  local indicator, slots = presence(w, node.indicator_octets, "indicator", node.path, into, node)
  if not indicator then return false end
  for _, slot in ipairs(slots) do
    if not node[slot] then
      local per_octet = node.indicator_octets and 8 or 7
      local offset = indicator.start + floor((slot - 1) / per_octet)
      local found = "indicator bit " .. 8 - (slot - 1) % per_octet .. " of " .. node.path .. " announces subitem "
        .. slot .. ", which this edition doesn't define; "
      if not w.bounded_by then
        return report(w, into, "undefined-item", node.path, offset, found .. OTHER_EDITION)
      end
      local message = found .. "undecoded octets: %s; "
        .. (node.path == "007.RE" and LATER_CAT007_REF or advice(w.bounded_by))
      return report_quoting(w, into, "unknown-subitem", node.path, offset, message, w.at, w.stop)
    end
    if not walk(w, node[slot], into, "field") then return false end
  end
  return true
end

function FORMS.extended(w, node, into)
  for _, extent in ipairs(node) do
    local whole, more = unit(w, extent, into, "extent")
    if not more then return whole end
  end
  local unknown = take(w, chain_length(w, node.unknown_octets), "unknown", node.path, into)
  if not unknown then return false end
  unknown.fx_step = node.unknown_octets
  local message = node.path .. " has " .. counted(#node, "part")
    .. " in this edition, but FX announces more: %s; try a later edition"
  report_quoting(w, into, "unknown-extent", node.path, unknown.start, message, unknown.start, unknown.stop)
  return true
end

function FORMS.repetitive(w, node, into)
  if not node.count_octets then
    local whole, more
    repeat whole, more = unit(w, node.entry, into, "entry") until not more
    return whole
  end
  local count = take(w, node.count_octets, "count", node.path, into)
  if not count then return false end
  for _ = 1, bits.read(w.data, 8 * count.start, 8 * node.count_octets) do
    if not walk(w, node.entry, into, "entry") then return false end
  end
  return true
end

-- What the LEN at `start` stands for. A vendor's definition may say that it is off by a constant.
function walker.stated_length(node, data, start)
  return byte(data, start + 1) - (node.len_error or 0)
end

-- The length to go by: that of the LEN at `start`, unless the walk has a `length_of` that overrules it.
local function believed_length(w, node, start, into)
  local sent, stated = byte(w.data, start + 1), walker.stated_length(node, w.data, start)
  if not (w.length_of and node.is_expansion) then return stated end
  local length = w.length_of(node, w.data, start, w.stop)
  if not length or length > 255 or w.claimed_stop then w.is_unique = true end -- the rest of the block has a say
  local right = length and sent + length - stated
  if not length or length == stated or length < 1 or length > 255 or right < 0 or right > 255 then return stated end
  if stated > length then w.claimed_stop = start + stated end
  local code = stated <= 0 and "zero-length" or stated < length and "content-overrun"
    or start + stated > w.stop and "record-cut-short" or "octets-left"
  local message = "the LEN of " .. node.path .. " is " .. sent .. ", but the block decodes only if it is " .. right
  report(w, into, code, node.path, start, message .. ", so it is shown that way; run " .. DIAGNOSE)
  w.is_mended = true
  return length
end

function FORMS.explicit(w, node, into)
  local start, path = w.at, node.path
  if not take(w, 1, "length", path, into) then return false end
  local length = believed_length(w, node, start, into)
  local said = byte(w.data, start + 1) .. (node.len_error and ", which stands for " .. length or "")
  if node.len_error and (length < 1 or length > 255) then
    local message = "the LEN of " .. path .. " is " .. said .. ", but a length is 1 to 255; run " .. DIAGNOSE
    return report(w, into, length < 1 and "zero-length" or "content-overrun", path, start, message)
  elseif length == 0 then
    local message = "the length of " .. path .. " is 0, but it counts itself: 1 is least"
    return report(w, into, "zero-length", path, start, message)
  elseif start + length > w.stop and node.is_expansion then
    local message = "the LEN of " .. path .. " is " .. said .. ", but the block has only "
      .. counted(w.stop - start, "octet") .. " left; run " .. DIAGNOSE
    return report(w, into, "record-cut-short", path, w.at, message)
  end
  if not node.body or start + length > w.stop then return take(w, length - 1, "opaque", path, into) end
  local outer_stop, outer_bound = w.stop, w.bounded_by
  w.stop, w.bounded_by = start + length, path
  if walk(w, node.body, into, "body") and w.at < w.stop then
    local message = path .. " has length " .. length .. ", but its content ends after " .. w.at - start
      .. "; left over: %s; " .. advice(path)
    report_quoting(w, into, "octets-left", path, w.at, message, w.at, w.stop)
  end
  rest_as_unknown(w, path, into) -- whatever went wrong, the length octet says where the record goes on
  w.stop, w.bounded_by = outer_stop, outer_bound
  return true
end

-- The walk over one record: FSPEC, choice of UAP, items.
--
-- A record is its `data`, a `shape` and a `shift`. The shape is the span of a walk, with its `problems`, and with the
-- spans of the whole `items` by name. It is `broken` after an error outside the REF and SP, and then takes the rest of
-- the block. Most records borrow the shape of an earlier one (see blocks), so add the shift to each position in it.

local RFS = "(rfs)"

local function slot_name(record, frn, offset)
  local name, uap = record.uap[frn], record.uap.name
  if name then return name end
  local where = "edition " .. record.edition.name .. (uap and " (" .. uap .. ")" or "")
  local message = "the record announces FRN " .. frn .. ", which has no item in " .. where .. "; "
  return report(record, record, "undefined-item", record.path, offset, message .. OTHER_EDITION)
end

local function choose_uap(record)
  local selector = record.edition.selector
  local code, path = lookup.code(record, selector), selector.path
  if selector.uaps[code] then
    record.uap = selector.uaps[code]
    record[1].node = record.uap
    return true
  end
  if not code then
    local message = path .. " picks the UAP, but the record doesn't hold it"
    return report(record, record, "no-uap", path, record.start, message)
  end
  local message = path .. " is " .. values.digits(code) .. ", but only " .. selector.known .. " have a UAP"
  return report(record, record, "no-uap", path, record.items[selector.item].start, message)
end

-- The layout of an item, with the REF that the preferences name. See protocol for what an edition holds.
function walker.item_node(edition, name)
  local node = edition.items[name]
  return node and node.by_ref and node.by_ref[edition.ref] or node
end

local function item(record, name)
  local node, position, earlier = walker.item_node(record.edition, name), #record + 1, record.earlier
  record.settled = node.has_cases and earlier and earlier.items[name] and earlier
  local whole, span = walk(record, node, record, "field"), record[position]
  if whole and not record.items[name] then
    record.items[name], record.has_cases = span, record.has_cases or node.has_cases
    return true
  end
  span.left_out = true
  if not whole then return false end
  local message = node.path .. " comes again through RFS; the first is shown, and this one is "
    .. bits.hex(record.sent, span.start, span.stop)
  report(record, record, "repeated-item", node.path, span.start, message)
  return true
end

local function random_fields(record)
  local count = take(record, 1, "count", record.path, record)
  if not count then return false end
  for _ = 1, byte(record.data, count.stop) do
    local span = take(record, 1, "frn", record.path, record)
    if not span then return false end
    local frn = byte(record.data, span.stop)
    local name = slot_name(record, frn, span.start)
    if name == RFS then
      local message = "RFS names FRN " .. frn .. ", which is RFS itself"
      return report(record, record, "undefined-item", record.path, span.start, message)
    end
    if not (name and item(record, name)) then return false end
  end
  return true
end

local function no_item(record)
  local start = record.start
  local padding = not record.data:sub(start + 1, record.stop):find("[^\0]")
  local message = "the FSPEC names no item; the last " .. counted(record.stop - start, "octet") .. " may be "
    .. (padding and "padding" or "damage, or another edition")
  return report(record, record, "empty-record", record.path, start, message)
end

local function items(record)
  local fspec, slots = presence(record, nil, "fspec", record.path, record, record.uap)
  if not fspec then return false end
  if #slots == 0 then return no_item(record) end
  local deciding = record.edition.selector and record.edition.selector.frn
  for _, frn in ipairs(slots) do
    if deciding and frn > deciding then
      if not choose_uap(record) then return false end
      deciding = nil
    end
    local name = slot_name(record, frn, fspec.start + math.floor((frn - 1) / 7))
    if name == RFS then
      if not random_fields(record) then return false end
    elseif not (name and item(record, name)) then
      return false
    end
  end
  return not deciding or choose_uap(record)
end

-- A record of which nothing has been read yet. It is its own shape.
local function new_record(edition, data, start, stop)
  local record = {
    data = data, sent = data, start = start, at = start, stop = stop, path = edition.category.path, edition = edition,
    category = edition.category, uap = edition.uap, items = {}, problems = {}, shift = 0,
  }
  record.shape = record
  return record
end

-- `length_of` may overrule the LEN of a REF or SP.
function walker.record(edition, data, start, stop, length_of, earlier)
  local record = new_record(edition, data, start, stop)
  record.length_of, record.earlier = length_of, earlier
  record.broken = not items(record)
  if record.broken then
    record.is_lost_at_expansion = record.problems[#record.problems].expansion
    rest_as_unknown(record, record.path, record)
  end
  record.stop = record.at
  if earlier or not record.has_cases then return record end
  -- Cases never move an octet, so the first walk has found the values that settle them.
  return walker.record(edition, data, start, stop, length_of, record)
end

-- The rest of the block from `start`, as a record of unknown octets with one problem.
function walker.debris(block, edition, start, code, path, message)
  local rest = new_record(edition, block.data, start, block.stop)
  rest_as_unknown(rest, path, rest)
  report(rest, rest, code, path, start, message)
  rest.is_debris = true
  return rest
end

-- The octets that the content of the REF or SP at `at` takes with its LEN, whatever that says. False if it has a fault.
function walker.content_length(node, data, at, stop)
  local content = { data = data, at = at + 1, stop = stop, problems = {} }
  return walk(content, node.body, {}, "body") and not walker.first_fault(content.problems) and content.at - at
end

return walker
end)()

local blocks = (function()
-- A block as its records. Mirrors codec/decode.
--
-- Most records are spared their walk. Those that agree in every bit which steers it have the same spans: the same
-- shape. Shapes are kept in a decision tree on those bits, one for each reading. It starts with the FSPEC, and goes on
-- with that FSPEC's counts, lengths, FX bits and spare bits. Other modules keep with a shape where its fields are.
--
-- A fork has the `place` of the octet to look at, a table that `masks` it, and a branch for each value seen.
local blocks = {}
local byte = string.byte

local STEERING = { fspec = true, indicator = true, count = true, length = true, frn = true }
local trees = {}

local MASKS = memory.table_of(function(mask)
  local masked = {}
  for octet = 0, 255 do masked[octet] = bit.band(octet, mask) end
  return masked
end)

-- The shape of the record at `start`, if it is known. A `reading` is an edition, or stands for one with LENs overruled.
local function find_shape(reading, data, start, stop)
  local fork = trees[reading]
  while fork do
    local shape = fork.shape
    if shape then return start + shape.stop - shape.start <= stop and shape end
    fork = fork[fork.masks[byte(data, start + fork.place)]]
  end
end

local function branch(fork, record, at, mask)
  local value = MASKS[mask][byte(record.sent, at + 1)]
  fork.place, fork.masks, fork[value] = at + 1 - record.start, MASKS[mask], fork[value] or {}
  return fork[value]
end

-- Follows the steering bits of `span` from `fork`, and returns where they lead.
local function follow(fork, record, span, picks_uap)
  local node, selector = span.node, record.edition.selector
  picks_uap = picks_uap or (selector and span == record.items[selector.item])
  if STEERING[span.role] or (picks_uap and span.start and not span[1]) then
    for at = span.start, span.stop - 1 do fork = branch(fork, record, at, 255) end
  elseif span.fx_step then
    for at = span.start + span.fx_step - 1, span.stop - 1, span.fx_step do fork = branch(fork, record, at, 1) end
  elseif node and node.octets then
    for octet = 0, node.octets - 1 do
      local has_fx = octet == node.octets - 1 and node.bits % 8 ~= 0
      local mask = (node.masks and node.masks[octet] or 0) + (has_fx and 1 or 0)
      if mask > 0 then fork = branch(fork, record, span.start + (node.order and node.order[octet] or octet), mask) end
    end
  end
  for _, child in ipairs(span) do fork = follow(fork, record, child, picks_uap) end
  return fork
end

-- The problems that follow from the steering bits alone. A faulty feed has one in every record, and must be quick too.
local STEERED = {
  ["spare-bits-set"] = true, ["content-overrun"] = true, ["octets-left"] = true, ["unknown-subitem"] = true,
  ["unknown-extent"] = true, ["record-cut-short"] = true, -- the last breaks a record, unless its LEN was overruled
}

local function keep_shape(reading, record)
  if record.broken or record.has_cases or record.is_unique then return end
  for _, problem in ipairs(record.problems) do
    if not STEERED[problem.code] then return end
  end
  memory.spend(4 + (record.stop - record.start) / 2 + #record.data / 500) -- roughly, with all that it will gather
  if trees[reading] or memory.keep(trees, reading, {}) then follow(trees[reading], record, record).shape = record end
end

-- A record that fails may have a wrong LEN in a REF or SP, which puts all that follows out of step.
-- So it is walked again with other lengths, and that reading counts if the whole block then decodes.
local EXPANSIONS = { "RE", "SP" }

-- SAC * 256 + SIC of the record at `at`. They lead every UAP. Nil if it has none.
local function sensor_at(data, at)
  local octet = byte(data, at + 1)
  if not octet or octet < 0x80 then return nil end
  while octet and octet % 2 == 1 do at, octet = at + 1, byte(data, at + 2) end
  local sac, sic = byte(data, at + 2, at + 3)
  return sic and sac * 256 + sic
end
blocks.sensor_at = sensor_at

-- Makes `record` the one at `at`, which has the shape of an earlier one.
local function borrowing(record, shape, data, at)
  local shift = at - shape.start
  record.shape, record.sent, record.shift = shape, data, shift
  record.data = shape.reordered and bits.reordered(data, shape.reordered, shift) or data
  return record
end

-- With a layout, the length is that of the content. Without, the LEN is taken to be off by `change`.
local function lengths(change)
  return function(node, data, at, stop)
    if not node.body then return walker.stated_length(node, data, at) + change end
    return walker.content_length(node, data, at, stop)
  end
end
local BY_CONTENT, ONE_MORE, ONE_LESS = lengths(0), lengths(1), lengths(-1)

-- The lengths that are worth a try, given the REFs and SPs that the records hold.
local function trials(found)
  local by_content, by_one
  for _, record in ipairs(found) do
    local shape, faulty = record.shape, {}
    for _, problem in ipairs(shape.problems) do faulty[problem.expansion] = true end
    for _, name in ipairs(EXPANSIONS) do
      local node = (faulty[name] or shape.items[name]) and walker.item_node(shape.edition, name)
      if node and node.is_expansion then
        by_content, by_one = by_content or (node.body and faulty[name]), by_one or not node.body
      end
    end
  end
  local list = { by_content and BY_CONTENT or nil }
  if by_one then list[#list + 1], list[#list + 2] = ONE_MORE, ONE_LESS end
  return list
end

local function first_item(shape)
  for _, span in ipairs(shape) do
    if span.role == "field" and not span.left_out then return span end
  end
end

local function first_octets(record)
  local span = first_item(record.shape)
  return span and record.data:sub(span.start + record.shift + 1, span.stop + record.shift)
end

local function start_alike(shape, other)
  local one, its = first_item(shape), first_item(other)
  return (one and one.node.path) == (its and its.node.path)
end

-- The problem of a LEN that is too long depends on whether it passes the block's end. So there is a reading for each.
local function mended_record(block, edition, length_of, at)
  edition[length_of] = edition[length_of] or { [true] = {}, [false] = {} }
  local readings, data, stop = edition[length_of], block.data, block.stop
  for passes_end, reading in pairs(readings) do
    local shape = find_shape(reading, data, at, stop)
    if shape and passes_end == ((shape.claimed_stop or 0) + at - shape.start > stop) then
      return borrowing({}, shape, data, at)
    end
  end
  local record = walker.record(edition, data, at, stop, length_of)
  keep_shape(readings[(record.claimed_stop or 0) > stop], record)
  return record
end

-- A few stray octets often pass for a record, but seldom for one that starts with the block's first item.
local function mended(block, edition, length_of)
  local found, at, is_mended = {}, block.start + 3, false
  while at < block.stop do
    local record = mended_record(block, edition, length_of, at)
    local shape = record.shape
    if shape.broken or (found[1] and not start_alike(shape, found[1].shape)) then return nil end
    found[#found + 1], at, is_mended = record, shape.stop + record.shift, is_mended or shape.is_mended
  end
  return is_mended and found
end

local function have_same_items(shape, other)
  for name in pairs(shape.items) do
    if not other.items[name] then return false end
  end
  for name in pairs(other.items) do
    if not shape.items[name] then return false end
  end
  return true
end

-- Whether the item's content, read from its first octet, ends with the block or before a record that is like this one.
local function fits_without_len(block, record, name)
  local span, data, shift = record.shape.items[name], block.data, record.shift
  if not (span and span.node.is_expansion and span.node.body) then return false end
  local start = span.start + shift
  local size = BY_CONTENT(span.node, data, start - 1, block.stop)
  local after = size and start - 1 + size
  if not after or after == block.stop or after == record.shape.stop + shift then return after == block.stop end
  return byte(data, after + 1) == byte(data, record.shape.start + shift + 1)
end

-- The number of the first record that is none, and the name of the faulty REF or SP before it. Stray octets often pass
-- for a short record. So one counts only if it starts with the same item as the record before: with the same SAC and
-- SIC, or else in a block that decodes to its end, and doesn't read better without that LEN.
local function lost_step(block, found, is_broken)
  for number = 2, #found do
    local before, after = found[number - 1], found[number]
    local is_alike = start_alike(before.shape, after.shape)
    if not (is_alike and first_octets(after) == first_octets(before)) then
      local fault = walker.first_fault(before.shape.problems, true)
      if fault and (is_broken or not is_alike) then return number, fault.expansion end
      -- A REF that has no LEN may even look sound itself, so a broken block is reason enough to try.
      for _, name in ipairs(fault and { fault.expansion } or is_broken and EXPANSIONS or {}) do
        if not have_same_items(before.shape, after.shape) and fits_without_len(block, before, name) then
          return number, name
        end
      end
    end
  end
end

-- What follows a faulty REF out of step is left as octets.
local function up_to_lost_step(block, found, is_broken)
  local number, name = lost_step(block, found, is_broken)
  if not number then return found end
  local last, path = found[#found].shape, block.category.path .. "." .. name
  local start = found[number].shape.start + found[number].shift
  local message = "the " .. values.counted(block.stop - start, "octet") .. " after the faulty " .. path
    .. (is_broken and " don't decode" or " are no likely record") .. ", so its LEN may be wrong; run "
    .. values.command("diagnose")
  local code = is_broken and last.problems[#last.problems].code or "content-overrun"
  for later = #found, number + 1, -1 do found[later] = nil end
  found[number] = walker.debris(block, found[number - 1].shape.edition, start, code, path, message)
  return found
end

-- Other lengths are tried with the first record's edition, which must not be laid over another sensor's record.
local function is_of_one_edition(block, found, edition, edition_of)
  local first = sensor_at(block.data, block.start + 3)
  for _, record in ipairs(edition_of and found or {}) do
    local at = record.shape.start + record.shift
    local sensor = sensor_at(block.data, at)
    local own = sensor and sensor ~= first and edition_of(block, at, sensor, edition)
    if own and own ~= edition then return false end
  end
  return true
end

local function with_lengths_doubted(block, edition, found, edition_of)
  for _, length_of in ipairs(trials(found)) do
    local reading = mended(block, edition, length_of)
    if reading and not lost_step(block, reading, false) then
      return is_of_one_edition(block, reading, edition, edition_of) and reading or found
    end
  end
  return up_to_lost_step(block, found, true)
end

-- The records of `block`. They serve until the block is read again: making tables is slow beside all else that opening
-- a capture takes, so a block uses its list and its `spares` anew.
--
-- `first` is the edition of the first record. Where the sensor changes, `edition_of(block, at, sensor, edition so far)`
-- gives the next. If it gives none the reading ends there, with the code and message of a problem if it gives those.
function blocks.records(block, first, edition_of)
  local found, spares = block.records or {}, block.spares
  if block.edition == first and not block.is_mixed then return found end
  local count, data, at, stop = 0, block.data, block.start + 3, block.stop
  local edition, sensor, is_mixed, follows_fault = first, edition_of and sensor_at(data, at), false, false
  for index = #found, 1, -1 do found[index] = nil end
  while at < stop do
    local own = edition_of and count > 0 and sensor_at(data, at)
    count = count + 1
    if own and own ~= sensor then
      local other, code, message = edition_of(block, at, own, edition)
      if code then found[count] = walker.debris(block, edition, at, code, block.category.path, message) end
      edition, sensor, is_mixed = other, own, true
      if not edition then break end
    end
    local shape = find_shape(edition, data, at, stop)
    if shape then
      found[count] = borrowing(spares and spares[count] or { findings = false }, shape, data, at)
      if spares then spares[count] = found[count] end
    else
      shape = walker.record(edition, data, at, stop)
      keep_shape(edition, shape)
      found[count] = shape
    end
    at = shape.stop + found[count].shift
    if shape.broken and not block.is_cut then found = with_lengths_doubted(block, first, found, edition_of) end
    follows_fault = not shape.broken and (follows_fault or at < stop and shape.problems[1])
  end
  if follows_fault then found = up_to_lost_step(block, found, false) end
  block.edition, block.records, block.is_mixed = first, found, is_mixed
  return found
end

-- The editions for that sensor's records: see the preferences in protocol.
function blocks.choice(category, sensor)
  return category.by_sensor[sensor] or category.general
end

local function shared_error(shape)
  local re, sp = shape.items.RE, shape.items.SP
  return (re and re.node.shared_error or 0) + (sp and sp.node.shared_error or 0)
end

-- For a category that `misstates` its blocks: the length of the block at `start`, whose LEN says `stated`. An error
-- that the block shares with a REF counts once for each record that has one, so the records are walked.
local function true_length(category, data, start, stated)
  local choice, at = blocks.choice(category, sensor_at(data, start + 3)), start + 3
  local edition = choice.edition or choice.editions[#choice.editions]
  if not edition then return stated end
  local stop = start + stated - edition.len_error
  local re, sp = walker.item_node(edition, "RE"), walker.item_node(edition, "SP")
  while (re and re.shared_error or sp and sp.shared_error) and at < math.min(stop, #data) do
    local shape = find_shape(edition, data, at, #data) or walker.record(edition, data, at, #data)
    stop, at = stop - shared_error(shape), at + shape.stop - shape.start
  end
  return math.max(stop - start, 3)
end

-- The two octets at `at`, or 0 if they are not both there.
function blocks.length_at(data, at)
  local high, low = byte(data, at + 1, at + 2)
  return low and high * 256 + low or 0
end

-- The length of the block at `at`. That is its LEN, unless a vendor's definition says otherwise.
function blocks.length(data, at)
  local length, category = blocks.length_at(data, at + 1), definitions.categories[byte(data, at + 1)]
  if not (category and category.misstates) or length < 3 then return length end
  return true_length(category, data, at, length)
end

function blocks.add_problem(piece, code, path, offset, message, rank)
  piece.problems = piece.problems or {}
  table.insert(piece.problems, rank or #piece.problems + 1, walker.problem(code, path, offset, message))
end

blocks.NAMES = {}
for cat = 0, 255 do blocks.NAMES[cat] = string.format("CAT%03d", cat) end

function blocks.no_definition(path)
  return "there is no definition of CAT" .. path .. "; give one with " .. values.command("wireshark install --spec")
end

return blocks
end)()

local flows = (function()
-- What is learnt about a flow, or an exchange of CAT007. It is learnt in frame order, on the first pass, and kept by
-- frame: so a frame reads the same on every pass, whatever is clicked first.
local flows = {}
local floor = math.floor

-- By their two ports, the flows in the order of their addresses. An address as text would be no key, for Wireshark
-- gives the host's name as soon as it learns it.
local known = {}
local held, by_message -- for CAT007: the latest exchanges of each number, oldest first; the exchange of each message

function flows.forget()
  known, held, by_message = {}, {}, {}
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

-- The answers of CAT007 are joined to their request by client, sensor and request number, as `astx transactions` does.
local MOST_HELD = 8

local function octets_of(record)
  return record.data:sub(record.shape.start + record.shift + 1, record.shape.stop + record.shift)
end

local function codes(record, places)
  local found = {}
  for index, place in ipairs(places) do
    found[index] = lookup.code(record, place)
    if not found[index] then return nil end
  end
  return table.concat(found, "/")
end

local function find(exchanges, from, to, step, is_wanted)
  for index = from, to, step do
    if is_wanted(exchanges[index]) then return exchanges[index], index end
  end
end

local function is_waiting(exchange) return not exchange.is_answered end
local function is_open(exchange) return not exchange.is_closed end
local function is_accepted(exchange) return not exchange.is_rejected end

-- A number may be asked for again while it is in use. Then the first request is acknowledged, the last is rejected,
-- and what follows belongs to the one that was acknowledged last.
local function answered(exchanges, kind, rules)
  local last = #exchanges
  local exchange, index
  if kind == rules.reject then
    exchange = find(exchanges, last, 1, -1, is_waiting)
    if exchange then exchange.is_rejected, exchange.is_closed = true, true end
  elseif kind == rules.acknowledge then
    exchange, index = find(exchanges, 1, last, 1, is_waiting)
    for earlier = 1, (index or 1) - 1 do exchanges[earlier].is_closed = true end
    exchange = exchange or find(exchanges, 1, last, 1, is_open)
  else
    exchange = find(exchanges, 1, last, 1, is_open) or find(exchanges, last, 1, -1, is_accepted)
    if exchange and kind == rules.completed then exchange.is_closed = true end
  end
  if exchange then exchange.is_answered = true end
  return exchange
end

-- The same octets by another flow, as on a redundant network, are the same message.
local function original(exchanges, message, rules)
  for _, exchange in ipairs(exchanges) do
    local earlier = exchange.by_octets[message.octets]
    if earlier and earlier.flow ~= message.flow and math.abs(message.time - earlier.time) <= rules.answer_seconds then
      return exchange
    end
  end
end

local function join(exchanges, message, kind, rules)
  for index = #exchanges, 1, -1 do
    local exchange = exchanges[index]
    local age = math.abs(message.time - exchange.request.time)
    local is_unanswered = message.is_request and not exchange.is_answered and age > rules.answer_seconds
    if is_unanswered or age > rules.completion_seconds or #exchanges - index >= MOST_HELD then
      table.remove(exchanges, index)
    end
  end
  local exchange = original(exchanges, message, rules)
  if not exchange and message.is_request then
    exchange = { request = message, by_octets = {} }
    exchanges[#exchanges + 1] = exchange
  end
  exchange = exchange or answered(exchanges, kind, rules)
  if not exchange then return nil end
  exchange.by_octets[message.octets] = message
  if not message.is_request then exchange[#exchange + 1] = message end
  return exchange
end

-- Gives the record its `message`, with its `time`, and the `exchange`: a `request`, and a list of answers.
function flows.link(record, rules, flow, pinfo)
  local octets, frame = octets_of(record), pinfo.number
  local key = frame .. " " .. octets
  record.message = by_message[key]
  if record.message or pinfo.visited then return end
  local kind, number = lookup.code(record, rules.kind), lookup.code(record, rules.number)
  local source, destination = codes(record, rules.source), codes(record, rules.destination)
  if not (kind and number and source and destination and record.shape.uap.name) then return end
  local message = { frame = frame, time = pinfo.abs_ts, octets = octets, flow = flow }
  local node = lookup.spot(record.shape, rules.kind).node
  message.is_request, message.title = kind >= rules.first_request, node.labels and node.labels[kind] or "answer"
  local parties = message.is_request and source .. " " .. destination or destination .. " " .. source
  local exchanges = held[parties .. " " .. number] or {}
  held[parties .. " " .. number], message.exchange = exchanges, join(exchanges, message, kind, rules)
  record.message, by_message[key] = message, message
end

return flows
end)()

local editions = (function()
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
end)()

local framing = (function()
-- Octets as pieces. A piece is a block, which has a `cat`, or has a `role`: header, oradis, trailer, keep_alive or
-- undecoded. Each has its `start` and `stop`, and may have `problems`.
-- A block `is_left_out` if astx knows its category, but this plugin was built without it.
local framing = {}
local byte, problem, counted, categories = string.byte, walker.problem, values.counted, definitions.categories
local length_at, block_length, add_problem = blocks.length_at, blocks.length, blocks.add_problem

local HEADER, ORADIS_HEADER, MILLISECONDS_A_DAY = 3, 6, 86401000
local LONGEST_WRAPPING, SHORTEST_OBVIOUS_TRAILER, SIGHTINGS_NEEDED = 64, 4, 3
local CALM_FRAMES, SAMPLING = 200, 13
local LONGEST_TEXT, LONGEST_OTHER_KEEP_ALIVE = 64, 16

local function is_standard(cat)
  return categories[cat] or definitions.elsewhere[cat] or definitions.common[cat]
end

-- Whether whole blocks fill `at` to `stop`, and where the last whole one of a standard category ends.
local function tiles(data, at, stop)
  local standard_stop
  while at < stop do
    local length = block_length(data, at)
    if length < HEADER or at + length > stop then return false, standard_stop end
    if is_standard(byte(data, at + 1)) then standard_stop = at + length end
    at = at + length
  end
  return true, standard_stop
end
framing.is_standard, framing.tiles = is_standard, tiles

-- The places from `from` to before `to` that hold a standard category, and after the first a LEN under 4096.
function framing.block_starts(data, from, to)
  local at, window = from - 1, to + 1 < #data and data:sub(1, to + 1) or data
  return function()
    repeat
      at = at < from and from or (window:find("[\0-\15]", at + 3) or to + 2) - 2
    until at >= to or is_standard(byte(data, at + 1))
    return at < to and at or nil
  end
end

function framing.is_text_keep_alive(data)
  local text = #data <= LONGEST_TEXT + 1 and data:match("^([\t\n\r -~]*)\0?$")
  return text and #text >= 4 and #text <= LONGEST_TEXT
end

-- What a sender puts among its blocks to show that it is still there is too plain or too short for a damaged block.
-- Mirrors capture/network/evidence.py.
function framing.is_keep_alive(data)
  local cat, high, low = byte(data, 1, HEADER)
  if low and high * 256 + low >= HEADER and block_length(data, 0) <= #data then return false end
  if not data:find("[^\0]") or framing.is_text_keep_alive(data) then return true end
  if #data >= 2 and #data <= LONGEST_TEXT and not data:find("[^\255]") then return true end
  local starts_block = cat > 0 and high == 0 and (low or HEADER) >= HEADER
  return #data <= LONGEST_OTHER_KEEP_ALIVE and not (starts_block or definitions.common[cat] or categories[cat])
end

local function bad_header(data, at, stop)
  if stop - at < HEADER then
    local message = "a block header takes 3 octets, but only " .. stop - at .. " came: " .. bits.hex(data, at, stop)
    return problem("block-cut-short", nil, at, message)
  end
  local message = "the block's LEN is " .. byte(data, at + 3) .. ", but it counts the 3 octets of its header; the last "
  return problem("bad-block-length", nil, at + 1, message .. stop - at .. " octets can't be located")
end

local function block_at(data, at, stop, cat, length)
  local category = categories[cat]
  local block = { -- with room for what it will get, since a table is slow to grow
    data = data, start = at, stop = at + length, cat = cat, category = category, edition = false, records = false,
  }
  if category and length > HEADER and at + length <= stop then return block end
  block.is_left_out = not category and definitions.elsewhere[cat]
  local path = string.format("%03d", cat)
  if at + length > stop then
    local message = "the block's LEN is " .. length .. ", but the data ends after " .. counted(stop - at, "octet")
    add_problem(block, "block-cut-short", path, at + 1, message)
    block.stop, block.is_cut = stop, true
  end
  if not (category or definitions.elsewhere[cat]) then
    add_problem(block, "unknown-category", path, at, blocks.no_definition(path))
  elseif length == HEADER then
    add_problem(block, "empty-block", path, at, "the block holds no record")
  end
  return block
end

-- Adds the blocks from `at` to `stop` to `pieces`.
function framing.blocks(data, at, stop, pieces)
  while at < stop do
    local cat, length = byte(data, at + 1), stop - at >= HEADER and block_length(data, at) or 0
    if length < HEADER then
      pieces[#pieces + 1] = { role = "undecoded", start = at, stop = stop, problems = { bad_header(data, at, stop) } }
      break
    end
    pieces[#pieces + 1] = block_at(data, at, stop, cat, length)
    at = at + length
  end
  return pieces
end

-- The end of the note on a header or a trailer.
function framing.skipped(data, start, stop)
  return counted(stop - start, "octet") .. " that are not ASTERIX (here " .. bits.hex(data, start, stop)
    .. "); if they are damage, set the framing to raw in the ASTX preferences"
end

-- A datagram may have ORADIS headers, or a fixed header or trailer that its flow wraps it in. This mirrors
-- capture/network/evidence.py, except that a plugin can't look ahead at the flow's next datagrams.

-- The header and the block each give a length, and the two must agree.
function framing.starts_as_oradis(data)
  local length = length_at(data, 0)
  if #data < ORADIS_HEADER + HEADER or length < ORADIS_HEADER + HEADER then return false end
  if bits.read(data, 16, 32) >= MILLISECONDS_A_DAY then return false end
  return length_at(data, ORADIS_HEADER + 1) == length - ORADIS_HEADER
    or (length <= #data and tiles(data, ORADIS_HEADER, length))
end

local function oradis_pieces(data)
  local pieces, at = { is_oradis = true }, 0
  while #data - at >= ORADIS_HEADER and length_at(data, at) >= ORADIS_HEADER do
    local stop = at + length_at(data, at)
    local stamp = bits.read(data, 8 * at + 16, 32) / 1000
    pieces[#pieces + 1] = { role = "oradis", start = at, stop = at + ORADIS_HEADER, stamp = stamp }
    framing.blocks(data, at + ORADIS_HEADER, math.min(stop, #data), pieces)
    at = stop
  end
  return framing.blocks(data, at, #data, pieces)
end

-- The octets left after the whole blocks from `at`, if they could be a trailer. 0 if none are left.
local function tail_after(data, at)
  local whole, standard_stop = tiles(data, at, #data)
  return whole and 0 or standard_stop and #data - standard_stop <= LONGEST_WRAPPING and #data - standard_stop
end

-- The sizes of a header that blocks follow, and of their trailer. With a trailer too, the first block must decode.
function framing.find_header(data)
  local header, trailer
  for at in framing.block_starts(data, 1, LONGEST_WRAPPING + 1) do
    local tail = length_at(data, at + 1) > HEADER and tail_after(data, at)
    if tail == 0 then return at, 0 end
    if tail and not header and editions.decodes(data, at, editions.INCOMPLETE) then header, trailer = at, tail end
  end
  return header, trailer
end

-- Whether what looks like a trailer is the rest of a block whose LEN is too small.
local function ends_last_block(data, header, trailer)
  local last, stop = header, #data - trailer
  while last + block_length(data, last) < stop do last = last + block_length(data, last) end
  local length = #data - last
  if length > 65535 or editions.decodes(data, last, editions.SLIGHT) then return false end
  local head = string.char(byte(data, last + 1), math.floor(length / 256), length % 256)
  return editions.decodes(head .. data:sub(last + HEADER + 1), 0, editions.SLIGHT)
end

-- The wrapping that this datagram suggests, and whether it could hardly be damage instead.
local function suggestion(data, preference)
  local header, trailer = nil, tail_after(data, 0)
  if preference ~= "trailer" and not (trailer and editions.decodes(data, 0, editions.BROKEN)) then
    local found, its_trailer = framing.find_header(data)
    if found then header, trailer = found, its_trailer end
  end
  if preference ~= "trailer" and (trailer or 0) > 0 and ends_last_block(data, header or 0, trailer) then
    trailer = header and 0
  end
  if header then
    return header, trailer, not (header >= 6 and is_standard(byte(data, 1)) and byte(data, 2) < 6)
  elseif trailer then
    local start = #data - trailer + 1
    local is_long = trailer >= SHORTEST_OBVIOUS_TRAILER
    return 0, trailer, is_long and data:find("[^\0]", start) and not is_standard(byte(data, start))
  end
end

local BARE = { header = 0, trailer = 0 }

local function fits(data, wrapping)
  return wrapping.header + wrapping.trailer < #data and tiles(data, wrapping.header, #data - wrapping.trailer)
end

local last_odd_frame = 0 -- the latest datagram, of any flow, that was not bare blocks

function framing.forget()
  last_odd_frame = 0
end

-- Octets around the blocks may be damage, so they must come alike in several datagrams running. In a flow's first
-- datagram, though, those that are unlike a block are believed.
local function decide_wrapping(notes, current, data, preference)
  local is_bare = fits(data, BARE)
  if current and fits(data, current) or is_bare then
    notes.sightings = 0
    return current and (current.header > 0 or fits(data, current)) and current or BARE
  end
  local header, trailer, is_obvious = suggestion(data, preference)
  notes.sightings = header and header == notes.header and trailer == notes.trailer and notes.sightings + 1 or 1
  notes.header, notes.trailer = header, trailer
  if header and (preference ~= "auto" or (is_obvious and not current) or notes.sightings >= SIGHTINGS_NEEDED) then
    return { header = header, trailer = trailer }
  end
  return current or BARE
end

local function wrapped_pieces(data, wrapping, is_new)
  local start, stop, pieces = wrapping.header, #data - wrapping.trailer, { is_wrapped = true }
  if start > 0 then pieces[1] = { role = "header", start = 0, stop = start } end
  if start > 0 and is_new then
    local message = "each datagram of this flow is taken to start with " .. framing.skipped(data, 0, start)
    add_problem(pieces[1], "fixed-header", nil, 0, message)
  end
  framing.blocks(data, start, stop, pieces)
  if stop == #data then return pieces end
  pieces[#pieces + 1] = { role = "trailer", start = stop, stop = #data }
  if is_new then
    local message = "each datagram of this flow is taken to end in " .. framing.skipped(data, stop, #data)
    add_problem(pieces[#pieces], "fixed-trailer", nil, stop, message)
  end
  return pieces
end

local function is_wrapped_keep_alive(data, header)
  if header > 0 and not (fits(data, BARE) or tiles(data, header, #data) and #data > header) then
    if #data <= header or framing.is_keep_alive(data:sub(header + 1)) then return true end
  end
  return framing.is_keep_alive(data) and not framing.find_header(data)
end

-- Most datagrams are one block. They all use these tables, since making new ones would slow the opening of a capture.
local ONLY_BLOCK = { start = 0, spares = {} }
local ONE_PIECE = { ONLY_BLOCK }

-- The pieces of a datagram that is one block of the plugin's and nothing else, or nil.
function framing.one_block(data)
  local cat, high, low = byte(data, 1, HEADER)
  local block, category = ONLY_BLOCK, definitions.categories[cat]
  if not (category and #data > HEADER and high * 256 + low == #data) or category.misstates then return nil end
  block.data, block.stop, block.cat, block.category = data, #data, cat, category
  block.edition, block.problems = false, false
  return ONE_PIECE
end

-- Finding a datagram's flow takes a sixth of the time of opening a capture. One block of a settled edition reads the
-- same in any flow, and only shows that the flow is bare. While all flows are, it is enough to note that now and then.
function framing.without_flow(data, preference, frame)
  if frame < last_odd_frame + CALM_FRAMES or frame % SAMPLING == 0 or preference == "oradis" then return nil end
  local pieces = framing.one_block(data)
  return pieces and ONLY_BLOCK.category.is_settled and not ONLY_BLOCK.category.exchanges and pieces
end

-- `preference` is the framing. A datagram that `is_cut` by the capture has lost its end, so it teaches nothing.
function framing.of_datagram(data, is_cut, preference, flow, frame)
  local pieces = flow.is_bare and framing.one_block(data)
  if pieces then return pieces end
  if preference == "raw" then return framing.blocks(data, 0, #data, {}) end
  if preference == "oradis" or (preference == "auto" and framing.starts_as_oradis(data) and not fits(data, BARE)) then
    return oradis_pieces(data)
  end
  local wrapping, since = flows.earlier(flow, "wrapping", frame) or BARE, nil
  if is_cut then
    wrapping = { header = wrapping.header, trailer = 0 }
  elseif is_wrapped_keep_alive(data, wrapping.header) then
    return { { role = "keep_alive", start = 0, stop = #data } }
  else
    wrapping, since = flows.answer(flow, "wrapping", frame, decide_wrapping, data, preference)
    flow.is_bare = #flow.wrapping == 1 and flow.wrapping.sightings == 0 and wrapping == BARE
  end
  if flow.categories and not fits(data, BARE) then last_odd_frame = frame end
  local is_too_short = wrapping.header + wrapping.trailer >= #data
  if is_too_short or (fits(data, BARE) and not fits(data, wrapping)) then wrapping = BARE end
  return wrapping == BARE and framing.blocks(data, 0, #data, {}) or wrapped_pieces(data, wrapping, since == frame)
end

return framing
end)()

local streams = (function()
-- A TCP stream as pieces. Wireshark joins segments for as long as the plugin asks for one more. The plugin finds out
-- how the stream wraps its blocks, finds its way again after a start in mid-block, a lost segment or damage, and says
-- what it has skipped. Mirrors capture/network/tcp.py and capture/recordings.py, without their look ahead.
--
-- A format has the size of the `header` before each message. Two octets at `place` in the message, with `uncounted`
-- added, give its size. They may be the block's own LEN: then a message is one block.
local streams = {}
local counted = values.counted
local byte, tiles, is_standard, decodes = string.byte, framing.tiles, framing.is_standard, editions.decodes

local LONGEST_HEADER, ENOUGH = 32, 4
local USUAL_LENGTH = 4096
local BARE = { header = 0, place = 1, uncounted = 0 }

local function claimed_size(format, data, at)
  local first, second = byte(data, at + format.place + 1, at + format.place + 2)
  return second and (format.is_little_endian and second * 256 + first or first * 256 + second) + format.uncounted
end

-- Where the message at `at` ends; past the data, if it is not all there. Nil if it can't be one.
local function message_stop(format, data, at)
  local size = claimed_size(format, data, at)
  if not size then return #data + 1 end
  if format == BARE then size = blocks.length(data, at) end
  local is_whole = at + size <= #data
  return size >= format.header + 3 and (not is_whole or tiles(data, at + format.header, at + size)) and at + size or nil
end

-- Where the keep-alives at `at` end: zeros, or headers that announce no blocks.
local function idle_stop(format, data, at)
  if format == BARE then return byte(data, at + 1) == 0 and (data:find("[^\0]", at + 1) or #data + 1) - 1 or at end
  while format.place < format.header and at + format.header <= #data do
    local is_empty = claimed_size(format, data, at) == format.header
    if not is_empty and data:sub(at + 1, at + format.header):find("[^\0]") then break end
    at = at + format.header
  end
  return at
end

local function is_likely(data, block)
  local cat, length = byte(data, block + 1), blocks.length_at(data, block + 1)
  return not cat or is_standard(cat) and length <= USUAL_LENGTH
end

-- How many likely messages follow each other from `at`; whether nothing else comes after them; and how many are of the
-- first one's category.
local function chain(format, data, at)
  local count, alike, cat = 0, 0, byte(data, at + format.header + 1)
  while count < ENOUGH and at < #data do
    local stop = message_stop(format, data, at)
    local own_cat = byte(data, at + format.header + 1)
    local is_believed = stop and (is_likely(data, at + format.header) or stop <= #data and is_standard(own_cat))
    if not is_believed then return count, false, alike end
    if stop > #data then break end
    count, alike = count + 1, alike + (own_cat == cat and 1 or 0)
    at = idle_stop(format, data, stop)
  end
  return count, true, alike
end

-- Any three octets can pass for a block header, so a length alone proves nothing: the first block must decode, or
-- several must chain. Less is asked where a message `is_expected`.
local function is_run(format, data, at, is_expected)
  local count, is_all, alike = chain(format, data, at)
  if count == 0 then return false end
  local block = at + format.header
  if is_expected and (is_all or count > 1) then return true end
  if decodes(data, block, (is_all or count > 1) and editions.INCOMPLETE or editions.ODD) then return true end
  if count < 3 or alike < 2 then return false end
  local second = idle_stop(format, data, message_stop(format, data, at)) + format.header
  return decodes(data, block, editions.BROKEN) or byte(data, block + 1) ~= byte(data, second + 1)
    or not decodes(data, second, editions.BROKEN) -- a false length may land on a true block
end

-- The formats in which the header before `block` holds the size of some whole blocks. A longer length has a low half.
local function formats_with_length(data, from, block)
  local sizes, found, at = {}, {}, block
  while blocks.length_at(data, at + 1) >= 3 and at + 3 <= #data do
    at = at + blocks.length_at(data, at + 1)
    sizes[at - block] = true
  end
  for header = math.min(block - from, LONGEST_HEADER), 2, -1 do -- the longest first, for zeros may lead it
    for _, is_little_endian in ipairs({ false, true }) do
      for place = 0, header - 2 do
        local format = { header = header, place = place, uncounted = 0, is_little_endian = is_little_endian }
        local value = claimed_size(format, data, block - header)
        for _, extra in ipairs({ 0, header, header - place - 2, math.max(0, header - place - 4) }) do
          if sizes[value - extra] then
            found[#found + 1] = setmetatable({ uncounted = header - extra }, { __index = format })
          end
        end
      end
    end
  end
  return found
end

-- The format with a header by which messages chain from the one that holds `block`.
-- `last_skip` is how many octets were passed over last time, since a header without a length shows only by recurring.
local function wrapping_at(data, from, block, last_skip)
  local bare, only_blocks = chain(BARE, data, block)
  for _, format in ipairs(formats_with_length(data, from, block)) do
    local start = block - format.header
    local count, is_all = chain(format, data, start)
    -- In a long header, some two octets may give the size of several blocks by chance.
    local is_one_enough = idle_stop(format, data, from) == start
      and (format.header <= 4 or bare == 1 or format.header == last_skip)
    -- Where blocks are all of one size, each could pass for a header that gives the length of the next.
    local is_bare = count > 0
      and (tiles(data, start, block) or chain(BARE, data, message_stop(format, data, start)) > 1)
    if not is_bare and (count >= ENOUGH or is_all and count > (is_one_enough and 0 or 1)) then return format end
  end
  for header = 1, bare == 1 and math.min(block - from, LONGEST_HEADER) or 0 do
    local format = { header = header, place = header + 1, uncounted = header }
    local count, is_all = chain(format, data, block - header)
    local recurs = header == last_skip and header == block - from
    if count >= ENOUGH or is_all and (recurs or count > 1 and not only_blocks) then return format end
  end
end

local function is_same(format, other)
  return format.header == other.header and format.place == other.place and format.uncounted == other.uncounted
end

-- The start and format of the first good run from `from`, where one may be expected. `format` is the last one used.
-- Without a run, the third result is the first block that more octets may yet prove.
local function next_run(data, from, format, is_expected, last_skip)
  local hope
  for block in framing.block_starts(data, from, #data) do
    local start = block - format.header
    if format ~= BARE and start >= from and is_run(format, data, start, is_expected and start == from) then
      return start, format
    end
    local count, is_all = chain(BARE, data, block)
    local wrapping = count > 0 and block > from and wrapping_at(data, from, block, last_skip)
    start = wrapping and block - wrapping.header
    if wrapping and is_run(wrapping, data, start, is_expected and start == from) then
      return start, is_same(wrapping, format) and format or wrapping
    end
    if is_run(BARE, data, block, is_expected and block == from) then return block, BARE end
    hope = hope or (is_all or count > 0 or block == from) and block
  end
  return nil, nil, hope or is_standard(byte(data, #data)) and #data - 1
end

-- A state has the stream's `format`, and `why` it is out of step, if it is. The first pass cuts each
-- frame's octets into stretches: of blocks, or with the role of a piece. They are kept for the later passes.
local MOST_HELD = 70000 -- more than any block
local START = { format = BARE, why = "the capture begins" }
local RESUMES, UNSURE, DAMAGE = "reading resumes", "after a lost segment or damage, reading resumes", "damage"

local function changed(state, changes)
  for key, value in pairs(state) do
    if changes[key] == nil then changes[key] = value end
  end
  return changes
end

local function skip(data, start, stop, state, stretches)
  local stretch, size = { role = "undecoded", start = start, stop = stop }, counted(stop - start, "octet")
  stretches[#stretches + 1] = stretch
  if stop - start > 3 and framing.is_keep_alive(data:sub(start + 1, stop)) and state.why == START.why then
    stretch.role = "keep_alive"
  elseif state.why and state.why ~= DAMAGE then
    stretch.code, stretch.message = "partial-start", state.why .. " inside a block, so " .. size .. " can't be decoded"
  else
    stretch.code, stretch.message = "corrupt-stretch", size .. " of the stream are not blocks"
  end
end

local function take(data, start, stop, state, stretches)
  local blocks_start, last = math.min(start + state.format.header, stop), stretches[#stretches]
  if blocks_start > start then
    last = { role = "header", start = start, stop = blocks_start }
    stretches[#stretches + 1] = last
  end
  if not last or last.role then stretches[#stretches + 1] = { start = blocks_start } end
  stretches[#stretches].stop = stop
  stretches.last_cat = data:byte(blocks_start + 1)
  if blocks_start == start or state.noted == state.format.header then return state end
  last.code = "fixed-header"
  last.message = "each message of this stream is taken to start with " .. framing.skipped(data, start, blocks_start)
  return changed(state, { noted = state.format.header })
end

-- A message is taken on trust while the stream is in step, and its category has come before.
local function trusted_stop(data, at, state, flow, stretches)
  local block, stop = at + state.format.header, message_stop(state.format, data, at)
  local cat = data:byte(block + 1)
  if state.why or not stop then return nil end
  if not cat then return stop end
  local is_familiar = flow.categories[cat] or stretches.last_cat == cat
  if is_familiar and is_likely(data, block) then return stop end
  -- One of a category that nobody defines must lead exactly to the end, or to a block that decodes.
  local is_followed = stop == #data or stop < #data and decodes(data, stop + state.format.header, editions.ODD)
  return not is_standard(cat) and is_followed and stop or nil
end

-- Passes over what is no block. Returns where to go on, the new state, and whether a run starts there.
local function regain_step(data, at, from, state, stretches, is_final)
  local start, format, hope = next_run(data, from, state.format, state.why ~= DAMAGE, state.last_skip)
  if start and start < at then stretches[#stretches] = nil end -- the zeros were no keep-alives, but part of a header
  if start then
    if start > at then skip(data, at, start, state, stretches) end
    return start, changed(state, { format = format, why = false, last_skip = start - at }), true
  end
  local stop = (hope or #data) - state.format.header
  if is_final or #data - at > MOST_HELD then
    stop = #data
  elseif hope or #data - at <= LONGEST_HEADER then
    if stop - at < 1500 then return at, state, false end -- wait, so that one report covers it all
  end
  if stop > at then skip(data, at, stop, state, stretches) end
  return math.max(stop, at), changed(state, { why = state.why or DAMAGE }), false
end

local function is_keep_alive(data, state)
  if state.format == BARE and not state.why then return framing.is_keep_alive(data) end
  return #data > state.format.header and framing.is_text_keep_alive(data) -- a short one may be the start of a header
end

-- The stretches, where they end, and the state there. If the data `is_final`, they take all of it.
local function cut(data, state, flow, is_final)
  if is_keep_alive(data, state) then return { { role = "keep_alive", start = 0, stop = #data } }, #data, state end
  local stretches, at = {}, 0
  while at < #data do
    local from = at
    at = state.why and at or idle_stop(state.format, data, at)
    if at > from then stretches[#stretches + 1] = { role = "keep_alive", start = from, stop = at } end
    if at == #data then break end
    local stop, is_found = trusted_stop(data, at, state, flow, stretches), true
    if not stop then
      if at == 0 and not state.why then state = changed(state, { why = UNSURE }) end
      at, state, is_found = regain_step(data, at, from, state, stretches, is_final)
      stop = is_found and message_stop(state.format, data, at)
    end
    if not is_found or (stop > #data and not is_final) then break end
    state = take(data, at, math.min(stop, #data), state, stretches)
    if stop > #data then state = changed(state, { why = RESUMES }) end
    at = math.min(stop, #data)
  end
  return stretches, at, state
end

-- In a stream of categories that nobody defines, lengths are all there is to go by.
local function is_plain(data, state)
  return state == START and not is_standard(data:byte(1)) and data:byte(1) > 0 and tiles(data, 0, #data)
end

-- What the plugin was waiting to complete starts the data, unless a segment was lost.
local function entry_state(stream, data)
  local state, held = stream.state, stream.held
  if data:sub(1, #held) == held then return state end
  return changed(state, { why = RESUMES, lost = state.lost or held, before_loss = state.before_loss or state })
end

local function pieces_of(data, stretches)
  local pieces = {}
  for _, stretch in ipairs(stretches) do
    if stretch.role then
      pieces[#pieces + 1] = { role = stretch.role, start = stretch.start, stop = stretch.stop }
    else
      framing.blocks(data, stretch.start, stretch.stop, pieces)
    end
    if stretch.code then blocks.add_problem(pieces[#pieces], stretch.code, nil, stretch.start, stretch.message) end
  end
  return pieces
end

local MISSING = {
  role = "undecoded", start = 0, stop = 0, code = "missing-segment",
  message = "a segment of the TCP stream before this frame is not in the capture; if it only comes late, "
    .. "turn on TCP's preference to reassemble out-of-order segments",
}

-- Wireshark doesn't come back to a frame of which nothing was taken, so a loss is told with the next stretches.
local function learn(data, flow, is_final)
  local stream = flow.stream
  local entry = entry_state(stream, data)
  local stretches, stop, state = cut(data, is_plain(data, entry) and { format = BARE } or entry, flow, is_final)
  stream.held, stream.state = data:sub(stop + 1), state
  if stop == 0 then return nil end
  if entry.lost then
    table.insert(stretches, 1, MISSING)
    stretches.lost, stretches.of_lost = entry.lost, cut(entry.lost, entry.before_loss, flow, true)
    stream.state = changed(state, { lost = false, before_loss = false })
  end
  stretches.head = data:sub(1, math.min(stop, 8)) -- tells the calls for one frame apart
  return stretches
end

-- The pieces of the data, if any: the rest is to come again, with more. The other results are the octets that were
-- held when a segment got lost, and their pieces.
function streams.pieces(data, flow, frame, is_first_pass, is_final)
  flow.stream = flow.stream or { state = START, held = "", by_frame = {} }
  local by_frame = flow.stream.by_frame
  local stretches = by_frame[frame]
  if is_first_pass then
    stretches = learn(data, flow, is_final)
    if stretches then stretches.earlier, by_frame[frame] = by_frame[frame], stretches end
  end
  while stretches and (data:sub(1, #stretches.head) ~= stretches.head or stretches[#stretches].stop > #data) do
    stretches = stretches.earlier
  end
  if not stretches then return nil end
  return pieces_of(data, stretches), stretches.lost, stretches.lost and pieces_of(stretches.lost, stretches.of_lost)
end

return streams
end)()

local fields = (function()
-- The protocol, and every name that it registers.
local fields = { proto = Proto("astx", "ASTERIX with Reserved Expansion Fields"), experts = {}, defined = {} }
local all, infos = {}, {}

local function register(name, title, kind, labels)
  all[#all + 1] = ProtoField.new(title, "astx." .. name, ftypes[kind], labels)
  return all[#all]
end

for _, own in ipairs({
  { "block", "Data block", "NONE" },
  { "cat", "Category", "UINT32" },
  { "edition", "Edition", "STRING" },
  { "ref_edition", "REF edition", "STRING" },
  { "fspec", "FSPEC", "BYTES" },
  { "indicator", "Indicator", "BYTES" },
  { "indicator_bit", "Bit of an indicator", "NONE" },
  { "fx", "Extension bit", "UINT32" },
  { "spare", "Spare bits are set", "UINT32" },
  { "length", "Length", "UINT32" },
  { "count", "Repetition count", "UINT32" },
  { "frn", "Field reference number", "UINT32" },
  { "part", "Part of an item", "NONE" },
  { "undecoded", "Undecoded octets", "BYTES" },
  { "stamp", "ORADIS time of day (s)", "DOUBLE" },
  { "header", "Header", "BYTES" },
  { "trailer", "Trailer", "BYTES" },
  { "keep_alive", "Keep-alive", "BYTES" },
  { "built_in", "Wireshark's own fields", "NONE" },
  { "response_time", "Response time", "RELATIVE_TIME" },
  { "sensor", "Sensor (SAC/SIC)", "STRING" },
  { "address", "Aircraft address", "STRING" },
  { "callsign", "Callsign", "STRING" },
  { "squawk", "Mode 3/A code", "STRING" },
  { "level", "Flight level", "DOUBLE" },
  { "lat", "Latitude of the target", "DOUBLE" },
  { "lon", "Longitude of the target", "DOUBLE" },
  { "delay", "Capture time minus time of day (s)", "DOUBLE" },
  { "ref", "Subitem of the REF", "STRING" },
  { "fault", "Error or warning", "STRING" },
  { "finding", "Finding", "STRING" },
  { "finding.path", "Path", "STRING" },
  { "problem", "Problem", "STRING" },
  { "problem.severity", "Severity", "STRING" },
  { "problem.path", "Path", "STRING" },
  { "problem.offset", "Offset in the payload", "UINT32" },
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
fields.left_out = ProtoExpert.new("astx.left_out", "Category not in this plugin", expert.group.UNDECODED,
  expert.severity.NOTE)
infos[#infos + 1] = fields.left_out

fields.proto.fields, fields.proto.experts = all, infos
return fields
end)()

local words = (function()
-- The fields that mean the same in every category, as the words of astx's own filters do: astx.sensor, astx.address.
-- Mirrors analysis/facts.py. They are hidden lines of a record, since its own line tells them already.
local words = {}
local code_of, spots_of = lookup.code_of, lookup.spots_of
local abs, asin, cos, deg, rad, sin, sqrt = math.abs, math.asin, math.cos, math.deg, math.rad, math.sin, math.sqrt
local atan2 = rawget(math, "atan2") or math.atan -- by the version of Lua

local DAY, METRES, METRES_A_LEVEL = 86400, definitions.metres, 100 * definitions.metres[" ft"]
local EQUATOR_RADIUS, SQUARED_ECCENTRICITY = 6378137, 0.0066943799901413165 -- WGS 84
local IS_TEXT = { callsign = true, squawk = true }

local packet = {} -- has the `pinfo` in hand
local sites -- for each sensor, a history of where it has said that it stands

function words.start_packet(pinfo)
  packet.pinfo = pinfo
end

function words.forget()
  sites = {}
end

local function code_at(spot, record)
  return code_of(spot.node, record.data, spot.start + record.shift)
end

-- Nil for a filler, an end value or a blank. A length comes in metres, and a level in flight levels.
local function measured(spot, record, role)
  local node, start = spot.node, spot.start + record.shift
  if role == "address" then return node.bits <= 24 and string.format("%06X", code_at(spot, record)) or nil end
  if (node.text ~= nil) ~= (IS_TEXT[role] ~= nil) then return nil end -- a user's definition differs
  if node.caveats and lookup.caveat(node, record, start) then return nil end
  if node.text then return values.text(node, record.data, 8 * start + node.at):match("^.+") end -- not if blank
  local value, metres = values.number(node, code_at(spot, record)), METRES[node.unit]
  return metres and value * metres / (role == "level" and METRES_A_LEVEL or 1) or value
end

-- The one or two values of the role's first alternative that has them.
local function by_role(record, role)
  for _, places in ipairs(record.shape.category.roles[role] or {}) do
    local spot, other = lookup.spot(record.shape, places[1]), places[2] and lookup.spot(record.shape, places[2])
    local first, second = spot and measured(spot, record, role), other and measured(other, record, role)
    if first and (second or not places[2]) then return first, second end
  end
end

local SENSOR_NAMES = memory.table_of(function(code)
  return string.format("%d/%d", math.floor(code / 256), code % 256)
end)

-- Such as "25/201". A record of CAT001 may leave it to the one before.
function words.sensor(record)
  local shape = record.shape
  shape.sensor_spots = shape.sensor_spots or spots_of(shape, "sensor")
  local sac, sic = shape.sensor_spots[1], shape.sensor_spots[2]
  if sic and sac.node.bits <= 8 and sic.node.bits <= 8 then
    return SENSOR_NAMES[code_at(sac, record) * 256 + code_at(sic, record)]
  end
  return shape.category.names_sensor_once and record.sensor_before or nil
end

local function announced(ref, data)
  local names, body = {}, nil
  for _, span in ipairs(ref) do body = span.role == "body" and span or body end
  local indicator = body and body.node.kind == "compound" and body[1]
  if indicator and indicator.role == "indicator" then
    for _, slot in ipairs(walker.slots(data:sub(indicator.start + 1, indicator.stop), body.node.indicator_octets)) do
      names[#names + 1] = body.node[slot] and values.last_name(body.node[slot].path) or nil
    end
  end
  names.text = names[1] and "REF " .. table.concat(names, " ") or "REF"
  return names
end

-- The names of the subitems that the REF announces, with their `text`. False if there is no REF.
function words.ref(shape)
  if shape.ref_names == nil then shape.ref_names = shape.items.RE and announced(shape.items.RE, shape.data) or false end
  return shape.ref_names
end

-- After an error all items may be misread, unless it lies in a REF or SP.
local function is_sound(record)
  for _, problem in ipairs(record.shape.problems) do
    local is_fenced = problem.code == "content-overrun" or problem.expansion
    if problem.severity == "error" and not is_fenced then return false end
  end
  return not record.is_cut
end

local function to_millionths(number)
  return math.floor(number * 1e6 + 0.5) / 1e6
end

local function is_time_of_day(node)
  return node.bits == 24 and node.unit == " s" and node.times == 1 and node.over == 128 and not node.signed
end

local function time_of_day(record)
  if record.shape.category.roles.time_of_day then return by_role(record, "time_of_day") end
  for _, span in ipairs(record.shape) do
    if span.role == "field" and is_time_of_day(span.node) and not span.left_out then
      return measured(span, record, "time_of_day")
    end
  end
end

-- The capture's time minus the record's time of day, the short way round midnight.
local function delay(record)
  local now, seconds = packet.pinfo.abs_ts, is_sound(record) and time_of_day(record)
  return seconds and seconds <= DAY and now ~= 0 and to_millionths((now % DAY - seconds + DAY / 2) % DAY - DAY / 2)
end

-- Exactly 0, 0 is what equipment sends for "unknown".
local function on_earth(latitude, longitude)
  if latitude and abs(latitude) <= 90 and abs(longitude) <= 180 and (latitude ~= 0 or longitude ~= 0) then
    return latitude, longitude
  end
end

local function latest_site(_, last, latitude, longitude, metres)
  local is_same = last and last.latitude == latitude and last.longitude == longitude and last.metres == metres
  return is_same and last or { latitude = latitude, longitude = longitude, metres = metres }
end

-- For a service message, which may say where its sensor stands.
function words.note_site(record, frame)
  local latitude, longitude = on_earth(by_role(record, "site"))
  local sensor = latitude and is_sound(record) and words.sensor(record)
  if not sensor then return end
  flows.answer(sites, sensor, frame, latest_site, latitude, longitude, by_role(record, "site_height") or 0)
end

-- The place below a target that is `distance` metres away: in a straight line if it has a `height`, else along the
-- ground. Mirrors analysis/geometry.py: the earth is taken for the sphere that fits it at the site in that direction.
local function place_from(site, distance, azimuth, height)
  local tilt = rad(site.latitude)
  local flattening = 1 - SQUARED_ECCENTRICITY * sin(tilt) ^ 2
  local east_west = EQUATOR_RADIUS / sqrt(flattening)
  local north_south = east_west * (1 - SQUARED_ECCENTRICITY) / flattening
  local radius = 1 / (cos(azimuth) ^ 2 / north_south + sin(azimuth) ^ 2 / east_west)
  local arc = distance / radius
  if height then
    local level_squared = math.max(0, distance ^ 2 - (height - site.metres) ^ 2)
    arc = 2 * asin(math.min(1, sqrt(level_squared / abs(4 * (radius + site.metres) * (radius + height)))))
  end
  local along, down = radius * sin(arc), radius * (1 - cos(arc))
  local east, north = along * sin(azimuth), along * cos(azimuth)
  local out = (east_west - down) * cos(tilt) - north * sin(tilt)
  local up = (east_west * (1 - SQUARED_ECCENTRICITY) - down) * sin(tilt) + north * cos(tilt)
  local latitude = deg(atan2(up, (1 - SQUARED_ECCENTRICITY) * sqrt(out ^ 2 + east ^ 2)))
  return to_millionths(latitude), to_millionths((site.longitude + deg(atan2(east, out)) + 180) % 360 - 180)
end

local function altitude(record)
  local level = by_role(record, "level")
  local not_validated, garbled = by_role(record, "level_doubt")
  if level and (not_validated or 0) + (garbled or 0) == 0 then return level * METRES_A_LEVEL end
  return by_role(record, "height") or by_role(record, "height_above_ground")
end

-- Nil unless the sensor has said where it stands. A range in a faulty REF may be other octets, misread.
local function measured_position(record)
  local site = flows.earlier(sites, words.sensor(record) or "", packet.pinfo.number + 1)
  if not site then return nil end
  local range, azimuth = by_role(record, "polar")
  local far_range, far_azimuth = by_role(record, "extended_polar")
  if far_range and far_range ~= 0 and not (range and walker.first_fault(record.shape.problems, true)) then
    range, azimuth = far_range, far_azimuth
  end
  if range then return place_from(site, range, rad(azimuth), altitude(record) or site.metres) end
  local east, north = by_role(record, "cartesian")
  if east then return place_from(site, sqrt(east ^ 2 + north ^ 2), atan2(east, north)) end
end

-- As sent, or else as measured. A radar's own measurement comes before the position in a Mode 5 reply.
local function position(record)
  local category = record.shape.category
  local kind = category.target_reports and by_role(record, "message_type")
  if not is_sound(record) or kind and not category.target_reports[kind] then return nil end
  local latitude, longitude = on_earth(by_role(record, "geographic"))
  if latitude and not category.roles.extended_polar then return latitude, longitude end
  local own_latitude, own_longitude = measured_position(record)
  return own_latitude or latitude, own_longitude or longitude
end

-- The `word` of each line is a function of a record, which gives the value or nil.
function words.add_lines(list, shape)
  local function add(name, word)
    list[#list + 1] = { name = name, field = fields[name], word = word, from = shape.start }
  end
  add("sensor", words.sensor)
  for _, role in ipairs({ "address", "callsign", "squawk", "level" }) do
    if spots_of(shape, role)[1] then add(role, function(record) return by_role(record, role) end) end
  end
  add("lat", position)
  add("lon", function(record) return (select(2, position(record))) end)
  add("delay", delay)
  for _, name in ipairs(words.ref(shape) or {}) do add("ref", function() return name end) end
end

return words
end)()

local gists = (function()
-- Things in a few words, so that a collapsed tree and the Info column can be read.
--
-- The gist of a structure, as "7700, G garbled", follows from its layout alone. Values are rounded; fillers, and flags
-- that are 0, are left out. The headline of a record says who or what it is about: "DLH65A FL350", "north marker".
local gists = {}
local concat, sub, last_name = table.concat, string.sub, values.last_name
local brief_of, spots_of, ref_of = lookup.brief, lookup.spots_of, words.ref

local MOST_PARTS, LONGEST_REMEMBERED = 6, 8

-- The members of a group that may have something to say, each with the name that goes before its value.
-- Text speaks for itself, as a leading table does, and as one or two quantities do by their units.
local function members_of(group)
  local list, quantities = {}, 0
  for _, part in ipairs(group) do quantities = quantities + (part.times and 1 or 0) end
  for index, part in ipairs(group) do
    if part.kind ~= "spare" and not part.is_gate and (part.text ~= "hex" or not group.overlays) then
      local is_plain = part.text or part.kind == "case" or (part.times and quantities <= 2 and part.unit ~= "")
        or (part.labels and part.bits > 1 and index == 1 and group.titled)
      list[#list + 1] = { node = part, name = not is_plain and last_name(part.path) }
    end
  end
  return list
end

-- The gist in hand. Its table is used again and again, since a new one would cost more than the words.
local said, last, parts = {}, 0, 0

local function say(name, text)
  parts = parts + 1
  if parts > MOST_PARTS then name, text = "", "..." end
  said[last + 1], said[last + 2], said[last + 3], last = parts == 1 and ": " or ", ", name, text, last + 3
end

-- A speaker is a function of a record and a unit's start, which says what its node holds there.
local speaker_of

local function element_speaker(node, name)
  local prefix, is_flag = name and name .. " " or "", node.bits == 1
  return function(record, start)
    local text, code = brief_of(node, record, start)
    if not text or text == "" or (is_flag and code == 0) then return end
    if name and text == "yes" then say("", name) else say(prefix, text) end
  end
end

-- A group's only value goes by the group's name, as RCE for its VAL, or by none on the group's own line.
local function group_speaker(node, name)
  local members, speakers = members_of(node), {}
  local is_renamed = #members == 1 and (name or (node.titled and members[1].node.bits > 1))
  for index, member in ipairs(members) do
    speakers[index] = speaker_of(member.node, is_renamed and name or not is_renamed and member.name)
  end
  return function(record, start)
    for index = 1, #speakers do
      if parts <= MOST_PARTS then speakers[index](record, start) end
    end
  end
end

local function case_speaker(node, name)
  local speakers = { [node.default] = speaker_of(node.default, name) }
  for _, branch in pairs(node.branches) do speakers[branch] = speaker_of(branch, name) end
  return function(record, start) speakers[lookup.branch(node, record)](record, start) end
end

function speaker_of(node, name)
  if node.kind == "case" then return case_speaker(node, name) end
  local speak = (node.kind == "element" and element_speaker or group_speaker)(node, name)
  if not node.overlays then return speak end
  return function(record, start)
    local overlay = lookup.overlay(node, record.data, start)
    if not overlay then return speak(record, start) end
    overlay.name = overlay.name or last_name(overlay.path)
    say("", overlay.name)
  end
end

local function own_speaker(node)
  node.speaker = node.speaker or speaker_of(node)
  return node.speaker
end

-- A list of structures is told by their number.
local function span_speaker(span)
  local units, entries = {}, 0
  for _, child in ipairs(span) do
    local node = child.node
    if child.role == "entry" and node.kind ~= "element" and not node.overlays then
      entries = entries + 1
    elseif node and node.octets then
      units[#units + 1] = { speak = own_speaker(node), from = child.start - span.start }
    elseif child.role == "body" then
      units[#units + 1] = { speak = span_speaker(child), from = child.start - span.start }
    end
  end
  local counted = entries > 0 and values.counted(entries, "entry", "entries")
  return function(record, start)
    for index = 1, #units do
      if parts <= MOST_PARTS then units[index].speak(record, start + units[index].from) end
    end
    if counted and parts <= MOST_PARTS then say("", counted) end
  end
end

-- A teller is a function of a record and a start. It gives the title and the gist of what is `from` octets further on.
local function teller(title, speak, from)
  return function(record, start)
    said[1], last, parts = title, 1, 0
    speak(record, start + from)
    return concat(said, "", 1, last)
  end
end

-- A structure remembers its gists by its octets, unless other octets have a say in them.
local function remembering(tell, title, node, from, size)
  if node.looks_outside or node.overlays or size > LONGEST_REMEMBERED then return tell end
  node.gists = node.gists or {}
  node.gists[title] = node.gists[title] or {}
  local known = node.gists[title]
  return function(record, start)
    local octets = sub(record.data, start + from + 1, start + from + size)
    local text = known[octets]
    if text then return text end
    text = tell(record, start)
    memory.keep(known, octets, text)
    return text
  end
end

-- `from` and `size` are those of the group's unit. Without a size, the teller remembers nothing.
function gists.teller_of_group(title, node, from, size)
  local tell = teller(title, own_speaker(node), from)
  return size and memory.suits(node) and remembering(tell, title, node, from, size) or tell
end

local function add_names(names, span)
  for _, child in ipairs(span) do
    if child.role == "field" then names[#names + 1] = last_name(child.node.path) end
    if child.role == "body" then add_names(names, child) end
  end
  return names
end

-- For any other structure. A compound is told by the names of its subitems, which are alike in all records of a shape.
function gists.teller_of_span(title, span)
  local names = add_names({}, span)
  if names[1] then
    local text = title .. ": " .. concat(names, " ")
    return function() return text end
  end
  local tell = teller(title, span_speaker(span), span.start)
  return remembering(tell, title, span.node, span.start, span.stop - span.start)
end

-- A headline is made for every record of a capture that is opened. So a shape keeps a list of `voices`: each is one
-- element's share of the headline, and remembers its words by the octets of the element's unit.

-- Of the roles in one list, the first that has something to say counts.
local PHRASES = {
  { "message_type" },
  { "sector", separator = " " },
  { "request" },
  { "callsign", "address", "squawk", "track_number" },
  { "level", separator = " " },
}
local PREFIXES = { request = "request ", squawk = "code ", track_number = "track " }

-- False for a filler, a blank or an address of 0. A question mark if a flag calls it garbled or not validated.
local function phrase_of(voice, record)
  local node, role = voice.node, voice.role
  local text, code = brief_of(node, record, voice.start + record.shift)
  if not text or text == "" or (role == "address" and code == 0) then return false end
  if role == "message_type" and not (node.labels and node.labels[code]) then text = "message type " .. text end
  for _, flag in ipairs(voice.doubts) do
    if lookup.code_of(flag.node, record.data, flag.start + record.shift) ~= 0 then
      return (PREFIXES[role] or "") .. text .. "?"
    end
  end
  return (PREFIXES[role] or "") .. text
end

-- Words can't be remembered by the octets of one unit if a flag of another has a say in them.
local function voice_of(shape, role, spot)
  local node, doubts, is_local = spot.node, spots_of(shape, role .. "_doubt"), not spot.node.looks_outside
  for _, flag in ipairs(doubts) do is_local = is_local and flag.start == spot.start end
  spot.unit.told = spot.unit.told or {}
  spot.unit.told[node] = spot.unit.told[node] or {}
  return {
    node = node, role = role, start = spot.start, doubts = doubts, first = spot.start + 1,
    last = spot.start + spot.unit.octets, known = spot.unit.told[node], is_local = is_local,
  }
end

-- A voice that has spoken names the one to go on with, in the next phrase.
local function voices_of(shape)
  local list = {}
  for _, phrase in ipairs(PHRASES) do
    local first = #list + 1
    for _, role in ipairs(phrase) do
      for _, spot in ipairs(spots_of(shape, role)) do list[#list + 1] = voice_of(shape, role, spot) end
    end
    for index = first, #list do list[index].next, list[index].separator = #list + 1, phrase.separator or ", " end
  end
  shape.voices = list
  return list
end

-- Nil if it has nothing to tell.
local function headline_of(record)
  local voices, data, shift = record.shape.voices or voices_of(record.shape), record.data, record.shift
  local index, voice, headline = 1, voices[1], nil
  while voice do
    local octets = sub(data, voice.first + shift, voice.last + shift)
    local text = voice.known[octets]
    if text == nil then
      text = phrase_of(voice, record)
      if voice.is_local then memory.keep(voice.known, octets, text) end
    end
    if text then headline = headline and headline .. voice.separator .. text or text end
    index = text and voice.next or index + 1
    voice = voices[index]
  end
  return headline
end

local function position_spots(shape)
  for _, role in ipairs({ "extended_polar", "polar", "geographic", "cartesian" }) do
    local spots = spots_of(shape, role)
    if spots[2] then return { spots[1], spots[2] } end
  end
  return {}
end

local function coordinate(spot, record)
  return spot and brief_of(spot.node, record, spot.start + record.shift)
end

-- The record's own line, which has room for its position too. It is joined in one step, since each new string costs.
function gists.of_record(record, title)
  local shape = record.shape
  shape.position = shape.position or position_spots(shape)
  local who, ref = headline_of(record), ref_of(shape)
  local x, y = coordinate(shape.position[1], record), coordinate(shape.position[2], record)
  return title .. ((who or x or y or ref) and ": " or "")
    .. (who or "") .. (who and (x or y or ref) and ", " or "")
    .. (x or "") .. (x and (y or ref) and ", " or "")
    .. (y or "") .. (y and ref and ", " or "")
    .. (ref and ref.text or "")
end

local RANKS = { note = 1, warning = 2, error = 3 }
local MOST_HEADLINES = 6

local COUNTS = memory.table_of(function(count) return " " .. values.counted(count, "record") end)

local function holds(list, count, text)
  for index = 1, count do
    if list[index] == text then return true end
  end
end

local function union(names, more)
  local all = {}
  for _, list in ipairs({ names, more }) do
    for _, name in ipairs(list) do all[#all + 1] = not holds(all, #all, name) and name or nil end
  end
  all.text = all[1] and "REF " .. concat(all, " ") or "REF"
  return all
end

local worst -- of the packet in hand

local function weigh(problems)
  for index = 1, #problems do
    if not worst or RANKS[problems[index].severity] > RANKS[worst.severity] then worst = problems[index] end
  end
end

local told = {}

-- All blocks of one category, from its first.
local function describe(pieces, from)
  local first, count, lines, ref = pieces[from], 0, 0, false
  for index = from, #pieces do
    local block = pieces[index]
    local found = block.cat == first.cat and block.records
    if index > from and block.cat == first.cat then block.is_told = true end
    for number = 1, found and #found or 0 do
      local record = found[number]
      local shape, text = record.shape, lines <= MOST_HEADLINES and headline_of(record)
      if text and (lines == 0 or not holds(told, lines, text)) then lines, told[lines + 1] = lines + 1, text end
      local names = shape.ref_names ~= false and ref_of(shape)
      if names then ref = ref and ref.text ~= names.text and union(ref, names) or names end
      if shape.problems[1] then weigh(shape.problems) end
      if record.findings then weigh(record.findings) end
      count = count + 1
    end
  end
  local name = blocks.NAMES[first.cat]
  if not first.records then return name end
  if lines > MOST_HEADLINES then told[lines] = "..." end
  local who = lines == 1 and told[1] or concat(told, " | ", 1, lines)
  return name .. COUNTS[count] .. (lines > 0 and ": " or "") .. who .. (ref and ", " .. ref.text or "")
end

local LEFT_OUT = " [not in this plugin; get it with: astx wireshark install --all-categories]"

local function is_all_left_out(pieces)
  local found = false
  for index = 1, #pieces do
    if pieces[index].category then return false end
    found = found or pieces[index].is_left_out
  end
  return found
end

-- The Info column: "CAT034 1 record: north marker; CAT048 2 records: DLH65A FL350 | 3C660C FL12, REF M5N M4E".
-- The gravest problem or finding follows in brackets.
function gists.of_packet(pieces)
  local text
  worst = nil
  for index = 1, #pieces do
    local piece = pieces[index]
    if piece.problems then weigh(piece.problems) end
    if piece.cat and not piece.is_told then
      text = text and text .. "; " .. describe(pieces, index) or describe(pieces, index)
    end
  end
  text = text or pieces[#pieces].role == "keep_alive" and "Keep-alive" or "No block"
  if not (worst or pieces[1].category) and is_all_left_out(pieces) then return text .. LEFT_OUT end
  return worst and text .. " [" .. worst.severity .. ": " .. worst.code .. "]" or text
end

return gists
end)()

local summary = (function()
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
end)()

local outline = (function()
-- Fixed layouts, and whole shapes, as lines for the tree. Each is made when it first turns up.
--
-- A line knows its field, its octets (`size` of them from `from`), and the lines `inner` to it. An element's line can
-- `describe` its bits, and has another line to stand in `under` each caveat. A structure's line can `tell` its gist.
-- A case or an overlay is a line that will `choose` among `options`.
local outline = {}
local floor, format, read, code_of, defined = math.floor, string.format, bits.read, lookup.code_of, fields.defined

local WIDEST_PATTERN, WIDEST_KEY = 32, 6 -- in bits, in octets

local function add_bits(list, line, at, count, place)
  line.at, line.bits, line.unit_octets = at, count, place.unit_octets
  line.from, line.size = bits.octets_of(at, count, place.order)
  list[#list + 1] = line
  return line
end

-- Lets a line keep what it has `shown`: the text by a key that its printer makes of the bits, the value by -1 - key.
local function remembering(line)
  if line.size <= WIDEST_KEY then line.shown = {} end
  return line
end

local function describe_element(line, data, start)
  local node = line.node
  local code = (node.bits <= 53 or node.coding) and code_of(node, data, start) or nil
  local value, remark
  if node.text then
    value, remark = values.text(node, data, 8 * start + node.at)
  else
    value = values.number(node, code)
  end
  local caveat = line.caveat
  local is_filler = caveat and not caveat.is_bound
  local meaning = is_filler and caveat.words .. " (" .. (code and values.digits(code) or value) .. ")"
    or values.words(node, code, value, caveat and caveat.words)
  if node.as == "string" then value = values.digits(value) end
  if node.as == "int64" and type(value) == "number" then value = Int64.new(format("%.0f", value)) end
  return value, node.label .. ": " .. meaning .. (not is_filler and remark or "")
end

local function describe_spare(line, data, start)
  local at = 8 * start + line.at
  for from = at, at + line.bits - 1, 32 do
    if read(data, from, math.min(32, at + line.bits - from)) ~= 0 then return 1, "Spare: should be 0" end
  end
  return 0, "Spare"
end

local function describe_held(line)
  return nil, line.holds
end

local function describe_fx(line, data, start)
  local set = read(data, 8 * start + line.at, 1)
  return set, set == 1 and "FX: more follows" or "FX: end"
end

-- Bits of an overlay whose status bit is 0 are no value, so no filter may find them.
local function describe_absent(line, data, start)
  return nil, select(2, describe_element(line, data, start))
end

local function describe_no_number(line, data, start)
  return nil, line.node.label .. ": " .. values.number(line.node, code_of(line.node, data, start))
end

-- The value and text of `line` in the unit at `start`. Unless they are whole octets, its bits lead the text.
function outline.describe(line, data, start)
  local count, value, text = line.bits, line.describe(line, data, start)
  if count <= WIDEST_PATTERN and count ~= 8 * line.size then
    local from, size = floor(line.at / 8), line.size
    if 8 * line.unit_octets <= WIDEST_PATTERN then from, size = 0, line.unit_octets end
    text = bits.pattern(data, start + from, start + from + size, 8 * start + line.at, count) .. text
  end
  return value, text
end

local function moved(place, changes)
  return setmetatable(changes, { __index = place })
end

local add_node

local function lines_of(node, place)
  local list = {}
  add_node(node, list, place)
  return list
end

local function add_case(node, list, place)
  local options = { [node.default] = lines_of(node.default, place) }
  for _, branch in pairs(node.branches) do options[branch] = lines_of(branch, place) end
  local function choose(record) return lookup.branch(node, record) end
  add_bits(list, { options = options, choose = choose }, node.at, node.bits, place)
end

local function add_overlays(host, list, place)
  local options, inside = {}, moved(place, { in_overlay = true, title = true })
  for _, overlay in ipairs(host.overlays) do options[overlay.node] = lines_of(overlay.node, inside) end
  local function choose(record, start) return lookup.overlay(host, record.data, start) end
  add_bits(list, { options = options, choose = choose }, host.at, host.bits, place)
end

local function add_element(node, list, place)
  local line = { node = node, field = defined[node.field], describe = describe_element }
  for _, caveat in ipairs(node.caveats or {}) do
    local other = { node = node, field = line.field, describe = describe_element, caveat = caveat }
    if caveat.is_no_number or place.in_overlay and caveat.gate_mask then
      other.field, other.describe = fields.part, caveat.words and describe_absent or describe_no_number
    elseif node.unlabelled_field and not caveat.is_bound then
      other.field = defined[node.unlabelled_field]
    end
    line.under = line.under or {}
    line.under[caveat] = remembering(add_bits({}, other, node.at, node.bits, place))
  end
  add_bits(list, line, node.at, node.bits, place)
  return memory.suits(node) and remembering(line) or line
end

-- The key of a group is all of its unit, which may hold the flags of its members.
local function add_group(node, list, place)
  local line = { field = defined[node.field], value = fields.placeholder(node) }
  add_bits(list, line, node.at, node.bits, place)
  local has_key = place.unit_octets <= WIDEST_KEY and memory.suits(node) and not (node.looks_outside or line.value)
  line.tell = gists.teller_of_group(node.label, node, 0, not has_key and place.unit_octets)
  return has_key and remembering(line) or line
end

local function add_spare(node, list, place)
  if node.holds then
    add_bits(list, { field = fields.part, describe = describe_held, holds = node.holds }, node.at, node.bits, place)
  else
    remembering(add_bits(list, { field = fields.spare, describe = describe_spare }, node.at, node.bits, place))
  end
end

-- `place` says whether a group here has a `title` line.
function add_node(node, list, place)
  if node.kind == "case" then return add_case(node, list, place) end
  if node.kind == "spare" then return place.in_overlay or add_spare(node, list, place) end
  local line = node.kind == "element" and add_element(node, list, place) or place.title and add_group(node, list, place)
  if line and (node[1] or node.overlays) then
    line.inner = {}
    list = line.inner
  end
  local inside = moved(place, { title = true })
  for _, part in ipairs(node) do add_node(part, list, inside) end
  if node.overlays then add_overlays(node, list, inside) end
end

-- A group that is not `titled`, such as an extent, gets no line of its own.
local function unit_lines(node)
  local place = { unit_octets = node.octets, title = node.titled, order = node.order }
  local list = lines_of(node, place)
  if node.bits % 8 ~= 0 then
    remembering(add_bits(list, { field = fields.fx, describe = describe_fx }, node.bits, 1, place))
  end
  node.lines = list
  return list
end

-- In a shape's outline, positions are those of the shape. One line stands for all those of a `unit`, which count from
-- its start.

local function add(list, span, line)
  line.from, line.size = span.start, span.stop - span.start
  list[#list + 1] = line
  return line
end

local function inner_of(line)
  line.inner = line.inner or {}
  return line.inner
end

local function add_problems_within(list, span)
  for _, child in ipairs(span) do
    if child.role == "problem" then list[#list + 1] = { problem = child } end
    add_problems_within(list, child)
  end
end

-- Such as "FSPEC: 11000001 01000000 (010 140 240)". The span's node holds item names or the nodes of subitems.
local function presence_text(span, data)
  local slots, flags, names = span.node, data:sub(span.start + 1, span.stop), {}
  for index, slot in ipairs(walker.slots(flags, slots.indicator_octets)) do
    names[index] = slots[slot] and values.last_name(slots[slot].path or slots[slot]) or "?"
  end
  return (span.role == "fspec" and "FSPEC: " or "Indicator: ")
    .. bits.binary(flags):gsub("........", "%0 ") .. "(" .. table.concat(names, " ") .. ")"
end

-- An indicator with no FX bits, as a REF has, gets a line for each bit too.
local function add_presence(list, span, data)
  local compound = span.node
  local whole = add(list, span, { field = fields[span.role], text = presence_text(span, data) })
  for slot = 1, 8 * (compound.indicator_octets or 0) do
    local at, offset = 8 * span.start + slot - 1, span.start + math.floor((slot - 1) / 8)
    local is_set, subitem = bits.read(data, at, 1) == 1, compound[slot]
    local text = bits.pattern(data, offset, offset + 1, at, 1) .. (subitem and subitem.label or "Spare")
      .. (is_set and (subitem and ": present" or ": should be 0") or (subitem and ": absent" or ""))
    add(inner_of(whole), { start = offset, stop = offset + 1 }, { field = fields.indicator_bit, text = text })
  end
end

-- For a repetition whose bits each stand for a number, from 1 for the last.
local function teller_of_set_bits(span)
  return function(record, start)
    local stop, numbers = 8 * (start + span.stop), {}
    for number = 1, 8 * (span.stop - span.start - (span.node.count_octets or 0)) do
      if bits.read(record.data, stop - number, 1) == 1 then numbers[#numbers + 1] = number end
    end
    return span.node.numbered .. ": " .. (numbers[1] and table.concat(numbers, ", ") or "none")
  end
end

local function structure_line(span, title)
  local node = span.node
  local line, is_opaque = { field = defined[node.field] or fields.part }, node.kind == "explicit" and not node.body
  local function octets_of(record, start)
    local has_octets = not is_opaque or span[#span].role == "opaque"
    return has_octets and bits.hex(record.sent, start + span.start + 1, start + span.stop) or ""
  end
  line.value_of = node.holds_octets and octets_of
  if is_opaque then
    line.tell = function(record, start) return node.label .. ": " .. octets_of(record, start) end
    return line
  end
  if node.edition then
    title = title .. ", edition " .. node.edition .. ", " .. values.counted(span.stop - span.start, "octet")
  end
  line.tell, line.value = gists.teller_of_span(title, span), fields.placeholder(node)
  return line
end

local add_children

-- `title` is for an entry of a repetition. A structure with no title and no path of its own gets no line.
local function add_span(list, span, data, title)
  local node = span.node
  if span.left_out then
    local line = add(list, span, { field = fields.undecoded, text = node.label .. ": not decoded" })
    return add_problems_within(inner_of(line), span)
  elseif node.octets then
    if title and node.kind ~= "element" then
      local tell = gists.teller_of_group(title, node, span.start, node.octets)
      list = inner_of(add(list, span, { field = fields.part, tell = tell }))
    end
    list[#list + 1] = { unit = node.lines or unit_lines(node), from = span.start }
    return
  elseif not (title or node.titled or (node.kind == "explicit" and not node.body)) then
    return add_children(list, span, data)
  end
  local line = add(list, span, structure_line(span, title or node.label))
  local inner = inner_of(line)
  if node.is_ref then
    local edition = { field = fields.ref_edition, value = node.edition, is_generated = true }
    add(inner, { start = span.start, stop = span.start }, edition)
  end
  add_children(inner, span, data)
  if inner[1] and inner[1].from == line.from then line.first_size = inner[1].size end -- so that one range serves both
  if node.numbered then add(inner, span, { field = fields.part, tell = teller_of_set_bits(span) }) end
end

function add_children(list, span, data)
  local entries = 0
  for _, child in ipairs(span) do
    local role = child.role
    if role == "field" or role == "extent" or role == "body" then
      add_span(list, child, data)
    elseif role == "entry" then
      entries = entries + 1
      add_span(list, child, data, "Entry " .. entries)
    elseif role == "fspec" or role == "indicator" then
      add_presence(list, child, data)
    elseif role == "problem" then
      list[#list + 1] = { problem = child }
    elseif role ~= "opaque" then -- a length, count or FRN, which Wireshark reads itself
      local stated = role == "length" and span.node.len_error and walker.stated_length(span.node, data, child.start)
      local text = stated and "Length: " .. data:byte(child.stop) .. ", which stands for " .. stated
      add(list, child, { text = text, field = role == "unknown" and fields.undecoded or fields[role] })
    end
  end
end

function outline.of(shape)
  if not shape.outline then
    shape.outline = {}
    add_children(shape.outline, shape, shape.data)
    words.add_lines(shape.outline, shape)
  end
  return shape.outline
end

return outline
end)()

local printers = (function()
-- Turns the lines of a unit into one Lua function that adds them to the tree, which is quicker than a loop over them.
-- It adds a line itself if the text is remembered, and leaves any other to `details`. For a flag, the code is:
--
--   range, size = range_from(start + 0, 1)
--   key = o1 % 128 - o1 % 64
--   text = known[2][key]
--   if text then item = add(parent, known[3], range, known[2][-1 - key], text)
--   else item = show_value(known[1], parent, start, range, key) end
--   if size ~= 1 then set_len(item, 1) end
--
-- Nothing but numbers goes into the source. All else is `known` by its number.
local printers = {}
local compile = loadstring or load -- by the version of Lua
local floor, format, POWER = math.floor, string.format, bits.POWER

local HELD, HELD_NAMES = 8, "o1, o2, o3, o4, o5, o6, o7, o8" -- the octets that are read at a time

local SOURCE = [[
local known, range_from, show_value, show_structure, show_chosen, caveat_of = ...
local byte, new_range = string.byte, Tvb.range
local add, set_len, set_text = TreeItem.add, TreeItem.set_len, TreeItem.set_text
return function(item, start, record, data, tvb)
  local range, size, key, text, %s
  %s
end]]

-- A draft has the `statements` so far, what is `known`, the first octet `held`, and the range's `from` and `size`.
local function write(draft, ...)
  draft.statements[#draft.statements + 1] = format(...)
end

local function name_of(draft, thing)
  draft.known[#draft.known + 1] = thing
  return format("known[%d]", #draft.known)
end

-- The name of an octet of the unit, if it is held.
local function octet_of(draft, index)
  return draft.held and index >= draft.held and index < draft.held + HELD and format("o%d", index - draft.held + 1)
end

-- The key is the `count` bits from bit `at`, not shifted.
local function write_key(draft, at, count, unit_octets)
  local first, last = floor(at / 8), floor((at + count - 1) / 8)
  if not (octet_of(draft, first) and octet_of(draft, last)) then
    draft.held = last < HELD and 0 or first
    local stop = math.min(draft.held + HELD, unit_octets)
    write(draft, "%s = byte(data, start + %d, start + %d)", HELD_NAMES, draft.held + 1, stop)
  end
  local key, bits_after = octet_of(draft, first), 8 * (last + 1) - at - count
  if at % 8 > 0 then key = format("%s %% %d", key, POWER[8 - at % 8]) end
  for index = first + 1, last do key = format("(%s) * 256 + %s", key, octet_of(draft, index)) end
  if bits_after > 0 then key = format("%s - %s %% %d", key, octet_of(draft, last), POWER[bits_after]) end
  write(draft, "key = %s", key)
end

-- What must be true for an element to have no caveat and no finding, each test with its "and". A caveat that names
-- only codes needs no test: those codes are never among the line's own texts.
local function tests_of(draft, node)
  local tests = node.limits and "not record.findings and " or ""
  for _, caveat in ipairs(node.caveats or {}) do
    local mask = caveat.gate_mask
    local gate = mask and octet_of(draft, caveat.gate_octet)
    if gate then
      tests = tests .. format("%s %% %d >= %d and ", gate, 2 * mask, mask)
    elseif mask or caveat[1] then
      return tests .. format("not caveat_of(%s, record, start) and ", name_of(draft, node))
    end
  end
  return tests
end

local function write_item(draft, line)
  local shower = line.tell and "show_structure" or "show_value"
  local plain_way = format("item = %s(%s, parent, start, range", shower, name_of(draft, line))
  if not line.shown then return write(draft, "%s)", plain_way) end
  local texts, field = name_of(draft, line.shown), name_of(draft, line.field)
  if line.tell then
    write_key(draft, 0, 8 * line.unit_octets, line.unit_octets)
    write(draft, "text = %s[key]", texts)
    write(draft, "if text then item = set_text(add(parent, %s, range), text)", field)
  else
    write_key(draft, line.at, line.bits, line.unit_octets)
    write(draft, "text = %s%s[key]", line.node and tests_of(draft, line.node) or "", texts)
    write(draft, "if text then item = add(parent, %s, range, %s[-1 - key], text)", field, texts)
  end
  write(draft, "else %s, key) end", plain_way)
end

-- The first range may be that of a line outside, so its size is known only when the code runs.
local function write_range(draft, line)
  local form = draft.from and "range = new_range(tvb, start + %d, %d)" or "range, size = range_from(start + %d, %d)"
  write(draft, form, line.from, line.size)
  draft.from, draft.size = line.from, draft.from and line.size
end

local function write_length(draft, line)
  if not draft.size then
    write(draft, "if size ~= %d then set_len(item, %d) end", line.size, line.size)
  elseif draft.size ~= line.size then
    write(draft, "set_len(item, %d)", line.size)
  end
end

local function write_lines(draft, list)
  write(draft, "do local parent = item")
  for _, line in ipairs(list) do
    if line.options then
      write(draft, "show_chosen(%s, parent, start)", name_of(draft, line))
    else
      if line.from ~= draft.from then write_range(draft, line) end
      write_item(draft, line)
      write_length(draft, line)
      if line.inner then write_lines(draft, line.inner) end
    end
  end
  write(draft, "end")
end

-- A function of the parent item, the unit's start, the record, its data and its Tvb. `...` is for SOURCE's first line.
function printers.of(list, ...)
  local draft = { statements = {}, known = {} }
  write_lines(draft, list)
  local chunk = assert(compile(format(SOURCE, HELD_NAMES, table.concat(draft.statements, "\n  ")), "=astx printer"))
  return chunk(draft.known, ...)
end

return printers
end)()

local details = (function()
-- Adds a packet's pieces to Wireshark's tree, with their records' lines, problems and findings.
-- While the tree is not on show, only what a filter or column names is added.
local details = {}
local describe, keep, caveat_of = outline.describe, memory.keep, lookup.caveat
local counted, defined = values.counted, fields.defined
-- These are quicker than as methods.
local new_range, add, set_len, set_text = Tvb.range, TreeItem.add, TreeItem.set_len, TreeItem.set_text
local referenced, set_hidden, set_generated = TreeItem.referenced, TreeItem.set_hidden, TreeItem.set_generated

-- The packet's `tvb`, and the `range` of it that was made last. They are not locals of their own, because Lua 5.4 would
-- then take each for long-lived, and leave it lying in memory.
local packet = {}
local range_start, range_size
local visible, record -- whether the tree is on show; the record in hand

-- Wireshark tells whether a field is wanted one field at a time, which is slow, and gives no sign when that changes.
-- So its answers are kept for a `round`: a stretch of a sweep, as it makes to read a file or to apply a filter. There
-- the frames come in order and without a pause. Rows of the packet list are no sweep: any may have other columns.
local NO_COLUMNS = "(info)" -- what that column reads as then
local round, is_sweep, last_frame, last_second, last_pass = 0, false, 0, 0, nil

local function note_frame(pinfo, frame)
  local second = os.time()
  local pass = not pinfo.visited and "first" or tostring(pinfo.cols.info) == NO_COLUMNS and "later"
  is_sweep = pass and pass == last_pass and frame > last_frame and second == last_second
  if not is_sweep then round = round + 1 end
  last_frame, last_second, last_pass = frame, second, pass
end

-- A range is the dearest thing to make. So a line that starts where the last did takes that range, and sets its own
-- length if the size that is returned differs.
local function range_from(start, size)
  if start ~= range_start then
    packet.range, range_start, range_size = new_range(packet.tvb, start, size), start, size
  end
  return packet.range, range_size
end

-- For a field whose value Wireshark reads from the range.
local function range_at(start, size)
  if size ~= range_size then range_start = nil end
  return (range_from(start, size))
end

local function add_named(parent, name, range, value, is_hidden)
  if not referenced(parent, fields[name]) then return parent end
  local item = add(parent, fields[name], range, value)
  return is_hidden and parent.visible and set_hidden(item) or item
end

-- A problem or a finding is expert information too, which Wireshark gathers even without a tree.
local function show_expert(parent, name, range, fault, message)
  local item = add_named(parent, name, range, fault.code)
  if parent.visible then set_text(item, fault.code .. ": " .. message) end
  item:add_proto_expert_info(fields.experts[fault.code], message)
  if fault.severity ~= "note" then add_named(item, "fault", range, fault.severity, true) end
  if fault.path then add_named(item, name .. ".path", range, fault.path) end
  return item
end

local function message_of(problem, shift)
  local quote = problem.quote
  if not quote then return problem.message end
  local size = quote.stop - quote.start
  local octets = size > 0 and bits.hex(packet.tvb:raw(quote.start + shift, size), 0, size) or "none"
  return (problem.message:gsub("%%s", octets))
end

-- `shift` is that of the problem's record.
local function show_problem(parent, problem, shift)
  local offset = problem.offset + shift
  local range = new_range(packet.tvb, offset, offset < packet.tvb:len() and 1 or 0)
  local item = show_expert(parent, "problem", range, problem, message_of(problem, shift))
  add_named(item, "problem.severity", range, problem.severity, true) -- the expert information shows it
  add_named(item, "problem.offset", range, offset)
end

local function show_finding(parent, finding)
  local node = finding.node
  local from, size = bits.octets_of(node.at, node.bits, node.order)
  local range = new_range(packet.tvb, finding.start + from, size)
  show_expert(parent, "finding", range, finding, finding.message)
end

local function show_findings(item, node, start)
  for _, finding in ipairs(record.findings) do
    if finding.node == node and finding.start == start then show_finding(item, finding) end
  end
end

-- A printer gives the `key` by which the line remembers its text, if it does.
local function show_value(line, parent, start, range, key)
  if line.under then line = line.under[caveat_of(line.node, record, start)] or line end
  local value, text
  if key then value, text = line.shown[-1 - key], line.shown[key] end
  if not text then
    value, text = describe(line, record.data, start)
    if key and keep(line.shown, key, text) then line.shown[-1 - key] = value end
  end
  local item = value and add(parent, line.field, range, value, text) or set_text(add(parent, line.field, range), text)
  if record.findings then show_findings(item, line.node, start) end
  return item
end

local function show_structure(line, parent, start, range, key)
  local value = line.value_of and line.value_of(record, start) or line.value
  local item = value and add(parent, line.field, range, value) or add(parent, line.field, range)
  local text = line.text or line.tell and line.tell(record, start)
  if key then keep(line.shown, key, text) end
  if text then set_text(item, text) end
  if line.is_generated then item:set_generated() end
  return item
end

local function show_outer(line, parent, start)
  if not line.tell then return show_structure(line, parent, start, range_at(start + line.from, line.size)) end
  local range, size = range_from(start + line.from, line.first_size or line.size)
  local item = show_structure(line, parent, start, range)
  if size ~= line.size then set_len(item, line.size) end
  return item
end

local printer_of

local function show_chosen(line, parent, start)
  local chosen = line.options[line.choose(record, start)]
  if chosen then (chosen.printer or printer_of(chosen))(parent, start, record, record.data, packet.tvb) end
end

function printer_of(list)
  list.printer = printers.of(list, range_from, show_value, show_structure, show_chosen, caveat_of)
  return list.printer
end

local function add_word(parent, line, start)
  local value = line.word(record)
  return value and add(parent, line.field, range_at(start + line.from, 0), value), value
end

-- For the lines of an outline.
local function show_all(list, parent, start)
  for index = 1, #list do
    local line = list[index]
    local unit = line.unit
    if unit then
      local printer = unit.printer or printer_of(unit)
      printer(parent, start + line.from, record, record.data, packet.tvb)
    elseif line.word then
      local item, value = add_word(parent, line, start)
      if type(value) == "number" then set_text(item, line.name .. ": " .. values.digits(value)) end
      if item then set_hidden(item) end
    elseif line.field then
      local item = show_outer(line, parent, start)
      if line.inner then show_all(line.inner, item, start) end
    else
      show_problem(parent, line.problem, start)
    end
  end
end

local function add_wanted(parent, line, start)
  if line.word then return add_word(parent, line, start) end
  if line.under then line = line.under[caveat_of(line.node, record, start)] or line end
  local value = line.value
  if line.describe then value = line.describe(line, record.data, start) end
  if line.value_of then value = line.value_of(record, start) end
  local range = range_at(start + line.from, line.size)
  return value and add(parent, line.field, range, value) or add(parent, line.field, range)
end

-- Calls `visit` with each line that has a field or options, and with where its unit is.
local function each_line(list, from, visit)
  for _, line in ipairs(list) do
    if line.unit then each_line(line.unit, from + line.from, visit) end
    if line.field or line.options then visit(line, from) end
    if line.inner then each_line(line.inner, from, visit) end
  end
end

local function fields_in(list)
  local found, seen = {}, {}
  each_line(list, 0, function(line)
    if line.field and not seen[line.field] then found[#found + 1], seen[line.field] = line.field, true end
  end)
  return found
end

local function wanted_lines(list, parent)
  local found = {}
  each_line(list, 0, function(line, from)
    if line.options or referenced(parent, line.field) then found[#found + 1] = { line = line, from = from } end
  end)
  return found
end

local function ask(list, parent)
  list.fields = list.fields or fields_in(list)
  local asked, answers = list.fields, ""
  for index = 1, #asked do
    if referenced(parent, asked[index]) then answers = answers .. " " .. index end
  end
  if answers ~= list.answers then list.answers, list.wanted = answers, wanted_lines(list, parent) end
  list.round = round
end

-- In a sweep it pays to ask about all options of a line, which often spares each record the choice among them.
local function is_any_option_wanted(line, parent)
  if line.round == round then return line.is_wanted end
  line.round, line.is_wanted = round, false
  for _, option in pairs(line.options) do
    ask(option, parent)
    line.is_wanted = line.is_wanted or option.wanted[1] ~= nil
  end
  return line.is_wanted
end

local function show_wanted(list, parent, start)
  if list.round ~= round then ask(list, parent) end
  local wanted = list.wanted
  for index = 1, #wanted do
    local line, unit_start = wanted[index].line, start + wanted[index].from
    if not line.options then
      add_wanted(parent, line, unit_start)
    elseif not is_sweep or is_any_option_wanted(line, parent) then
      local chosen = line.options[line.choose(record, unit_start)]
      if chosen then show_wanted(chosen, parent, unit_start) end
    end
  end
end

-- What stands around the records: blocks, headers and trailers.

-- Returns the new item, or `parent` if nothing wants it. A `range` with the same start spares making one.
local function add_octets(parent, field, start, stop, value, text, range)
  if not (visible or referenced(parent, field)) then return parent end
  local own_range = range or range_at(start, stop - start)
  local item = value == nil and add(parent, field, own_range) or add(parent, field, own_range, value)
  if range then set_len(item, stop - start) end
  if visible and text then set_text(item, text) end
  return item
end

-- For what is not on the wire.
local function add_generated(parent, field, at, value, text, range)
  local item = add_octets(parent, field, at, at, value, text, range)
  if visible then set_generated(item) end
end

local function show_problems(parent, problems, shift)
  for index = 1, #problems do show_problem(parent, problems[index], shift) end
end

local function show_experts(parent, faulty)
  if faulty.shape.problems[1] then show_problems(parent, faulty.shape.problems, faulty.shift) end
  for index = 1, faulty.findings and #faulty.findings or 0 do show_finding(parent, faulty.findings[index]) end
end

local LEFT_OUT = memory.table_of(function(cat)
  return "this plugin was built without " .. blocks.NAMES[cat] .. "; use the astx.lua of the Windows kit, or run "
    .. values.command("wireshark install --all-categories")
end)

local function show_experts_of_piece(parent, piece)
  if piece.problems then show_problems(parent, piece.problems, 0) end
  if piece.is_left_out then parent:add_proto_expert_info(fields.left_out, LEFT_OUT[piece.cat]) end
end

local function show_links(parent, message, at)
  local exchange = message.exchange
  if not message.is_request then
    local microseconds = math.floor((message.time - exchange.request.time) * 1e6 + 0.5)
    local rest = math.fmod(microseconds, 1000000)
    add_generated(parent, fields.response_to, at, exchange.request.frame)
    add_generated(parent, fields.response_time, at, NSTime.new((microseconds - rest) / 1000000, rest * 1000))
    return
  end
  for _, answer in ipairs(exchange) do
    add_generated(parent, fields.response_in, at, answer.frame, "Response in: " .. answer.frame .. ", " .. answer.title)
  end
end

local function record_text(number)
  local title, uap = "Record " .. number, record.shape.uap.name
  return gists.of_record(record, uap and title .. ", " .. uap or title)
end

local function show_edition(parent, edition, at, range)
  local text = visible and not edition.choice.edition and "Edition: " .. edition.name .. " (auto)"
  add_generated(parent, fields.edition, at, edition.name, text, range)
end

local function show_record(parent, block, number)
  record = block.records[number]
  local field = defined[block.category.field]
  local start, stop = record.shape.start + record.shift, record.shape.stop + record.shift
  local fspec = visible and record.shape[1]
  local range = fspec and fspec.role == "fspec" and range_at(start, fspec.stop - fspec.start)
  local item = add_octets(parent, field, start, stop, nil, visible and record_text(number), range)
  if record.shape.edition.name ~= block.edition.name then show_edition(item, record.shape.edition, start) end
  local message = record.shape.category.exchanges and record.message
  if message and message.exchange then show_links(item, message, start) end
  if visible then return show_all(outline.of(record.shape), item, record.shift) end
  show_wanted(outline.of(record.shape), item, record.shift) -- nesting doesn't matter then
  show_experts(item, record)
end

local function block_text(block)
  local edition, size = block.edition, block.stop - block.start
  local text = edition and edition.texts and edition.texts[size]
  if text then return text end
  local title = edition and " " .. edition.title .. ", edition " .. edition.name
    or block.category and "" or ", left to Wireshark's own dissector"
  text = blocks.NAMES[block.cat] .. title .. ", " .. counted(size, "octet")
  if edition then
    edition.texts = edition.texts or {}
    memory.keep(edition.texts, size, text)
  end
  return text
end

local function show_block(parent, block)
  local category, start, stop = block.category, block.start, block.stop
  local item = add_octets(parent, fields.block, start, stop, nil, visible and block_text(block))
  local range = visible and range_at(start, stop - start)
  add_octets(item, fields.cat, start, start + 1, block.cat, nil, range)
  add_octets(item, fields.length, start + 1, start + 3)
  if not block.edition then
    if category and stop > start + 3 then add_octets(item, fields.undecoded, start + 3, stop) end
    return item
  end
  show_edition(item, block.edition, start, range)
  for number = 1, #block.records do show_record(item, block, number) end
  return item
end

local function show_piece(root, piece)
  if piece.cat then return show_block(root, piece) end
  if piece.role ~= "oradis" then
    return piece.stop > piece.start and add_octets(root, fields[piece.role], piece.start, piece.stop) or root
  end
  local time = values.digits(piece.stamp) .. " s (" .. values.clock(piece.stamp + 0.0005) .. ")"
  return add_octets(root, fields.stamp, piece.start, piece.stop, piece.stamp, "ORADIS header, time of day: " .. time)
end

-- Expert information is gathered even if no field is wanted, as while a capture is opened.
local function show_only_experts(tree, pieces)
  local root
  for index = 1, #pieces do
    local piece = pieces[index]
    local found = piece.records
    for number = 1, found and #found or 0 do
      if found[number].findings or found[number].shape.problems[1] then
        root = root or add(tree, fields.proto)
        show_experts(root, found[number])
      end
    end
    if piece.problems or piece.is_left_out then
      root = root or add(tree, fields.proto)
      show_experts_of_piece(root, piece)
    end
  end
end

-- Adds the protocol's subtree, and returns it if any of it is wanted.
function details.show(tree, tvb, pieces, pinfo, frame)
  local is_wanted = referenced(tree, fields.dissector()) -- true if any of its fields is, or if the tree is on show
  visible = is_wanted and tree.visible
  packet.tvb, range_start = tvb, nil
  if not is_wanted then return show_only_experts(tree, pieces) end
  words.start_packet(pinfo)
  if visible then memory.collect() else note_frame(pinfo, frame) end
  local root = add(tree, fields.proto, range_at(0, pieces[#pieces].stop))
  for index = 1, #pieces do show_experts_of_piece(show_piece(root, pieces[index]), pieces[index]) end
  return root
end

return details
end)()

-- Living in Wireshark: the preferences, the other dissectors, and the functions that Wireshark calls.
local proto = fields.proto

-- The preferences give the `framing` and the use of the `built_in` dissector, and settle how each category is read.
--
-- A category gets a `general` choice, and one `by_sensor` for each that has a definition or an edition of its own.
-- A choice has the `editions` to try, and the `edition` unless that is auto. Each is a copy of the definition's, which
-- also knows its `choice`, its `category` and the name of its `ref`.
local preferences = {}
local FRAMINGS = { "auto", "raw", "oradis", "trailer", "header" }
local choices = {}

local function choice(name, title, options, default, description)
  local rows, chosen = {}, 1
  for index, option in ipairs(options) do
    rows[index] = { option, option, index }
    if option == default then chosen = index end
  end
  choices[name], proto.prefs[name] = options, Pref.enum(title, chosen, description, rows, false)
end

local function chosen(name)
  return choices[name] and choices[name][proto.prefs[name]]
end

proto.prefs.ports = Pref.range("UDP and TCP ports", "8600", "Always ASTERIX. On other UDP ports it is detected.", 65535)
choice("framing", "Framing of datagrams", FRAMINGS, "auto", "Bare blocks, ORADIS, or a fixed trailer or header.")
choice("asterix_fields", "Wireshark's own asterix. fields", { "hidden", "shown", "never" }, "hidden",
  "Filters and columns find them while they are hidden. If shown, they make a second tree.")
proto.prefs.sensor_editions = Pref.string("Editions of single sensors", "",
  "SAC/SIC, category and edition, such as 7/1:021=2.1, 7/2:021=0.26. They win over the category's edition.")
proto.prefs.sensor_ref_editions = Pref.string("REF editions of single sensors", "", "Such as 7/1:048=1.6.")

for cat = 0, 255 do
  local category = definitions.categories[cat]
  if category then
    local names, prefix, title = { "auto" }, "cat" .. category.path, "CAT" .. category.path
    for _, name in ipairs(category.names) do names[#names + 1] = name end
    choice(prefix .. "_edition", title .. " edition", names, category.default, "auto takes what fits each sensor.")
    if category.refs[1] then
      local description = "Nothing on the wire names it."
      choice(prefix .. "_ref_edition", title .. " REF edition", category.refs, category.default_ref, description)
    end
  end
end

local function has_edition(view, name)
  return name == "auto" or view.by_name[name]
end

local function has_ref(view, name)
  for _, ref in ipairs(view.refs) do
    if ref == name then return true end
  end
end

local complained = {}

-- By category and sensor, the editions that the preference `name` gives.
local function by_sensors(name, is_known)
  local found = {}
  for word in proto.prefs[name]:gmatch("[^ ,;]+") do
    local sac, sic, cat, edition = word:match("^(%d+)/(%d+):[Cc]?[Aa]?[Tt]?(%d+)=(.+)$")
    local sensor = sac and tonumber(sac) < 256 and tonumber(sic) < 256 and tonumber(sac) * 256 + tonumber(sic)
    local category = sensor and definitions.categories[tonumber(cat)]
    if category and is_known(category.views[sensor] or category, edition) then
      found[category] = found[category] or {}
      found[category][sensor] = edition
    elseif not complained[word] then
      complained[word] = true
      local why = sensor and "the plugin has no such category or edition" or "write SAC/SIC:CAT=EDITION, as 7/1:021=2.1"
      report_failure("astx." .. name .. ": " .. word .. " is ignored; " .. why)
    end
  end
  return found
end

local choices_made = 0

-- `view` is the category as one sensor has it, or the category itself.
local function new_choice(category, view, name, ref)
  choices_made = choices_made + 1
  local made = { editions = {}, number = choices_made }
  local function copy_of(edition)
    local copy = { choice = made, category = category, ref = ref }
    for key, value in pairs(edition) do copy[key] = value end
    return copy
  end
  for index, edition in ipairs(view.editions) do made.editions[index] = copy_of(edition) end
  made.edition = view.by_name[name] and copy_of(view.by_name[name])
  return made
end

-- `names` and `refs` are the editions of single sensors.
local function settle(category, names, refs)
  local name, ref = chosen("cat" .. category.path .. "_edition"), chosen("cat" .. category.path .. "_ref_edition")
  category.general, category.by_sensor = new_choice(category, category, name, ref), {}
  category.is_settled = category.general.edition
  for _, sensors in ipairs({ category.views, names, refs }) do
    for sensor in pairs(sensors) do
      local view = category.views[sensor]
      local own_name, own_ref = names[sensor] or view and view.default, refs[sensor] or view and view.default_ref
      category.by_sensor[sensor] = new_choice(category, view or category, own_name or name, own_ref or ref)
      category.is_settled = category.is_settled and category.by_sensor[sensor].edition
    end
  end
  category.only_edition = not next(category.by_sensor) and category.general.edition
end

-- Living with other dissectors: what Wireshark's own ASTERIX dissector is given, and who has which port.
--
-- That dissector shows the blocks of categories that the plugin doesn't hold. It also gets the other blocks
-- whenever its `asterix.` fields may be wanted, so that filters, columns and scripts keep working.
--
-- Wireshark says which fields are wanted only while the tree is not on show. When it is, they go under a hidden item.
local exists, built_in = pcall(Dissector.get, "asterix")
built_in = exists and built_in or nil

-- It reports a malformed block itself, and then raises.
local function call(tvb, pinfo, tree)
  pcall(built_in.call, built_in, tvb, pinfo, tree)
end

local function set_quoted(pinfo, is_quoted)
  pinfo.in_error_pkt = is_quoted
end

-- It takes a sound block of another edition for malformed. Of a packet that is quoted it says no such thing, but only
-- Wireshark 4.4 and later let a plugin claim that.
local can_quote = true

local function call_quietly(tvb, pinfo, tree)
  if not can_quote or pinfo.in_error_pkt then return call(tvb, pinfo, tree) end
  can_quote = pcall(set_quoted, pinfo, true)
  call(tvb, pinfo, tree)
  if can_quote then set_quoted(pinfo, false) end
end

-- "Malformed Packet" goes to the tree that the running Lua dissector was given. For that to be the hidden item, the
-- plugin calls itself with it, and with no octets. That also keeps "asterix" out of frame.protocols.
local waiting = {} -- has the block for that call

local is_enabled -- whether the plugin has answered such a call since the ports were claimed

local function serve_waiting(pinfo, tree)
  is_enabled = true
  if waiting.tvb then call_quietly(waiting.tvb, pinfo, tree) end
end

local function call_hidden(tvb, pinfo, root)
  local nothing = Tvb.range(tvb, 0, 0)
  local hidden = TreeItem.set_hidden(TreeItem.add(root, fields.built_in, nothing))
  waiting.tvb = tvb
  Dissector.call(fields.dissector(), TvbRange.tvb(nothing), pinfo, hidden)
  waiting.tvb = nil
end

local function is_built_in_wanted(tree)
  return built_in and preferences.built_in ~= "never" and TreeItem.referenced(tree, built_in)
end

-- `root` is the plugin's own subtree.
local function show_built_in(block, tvb, pinfo, tree, root)
  if not built_in then return end
  local size = block.stop - block.start
  local octets = size == Tvb.reported_len(tvb) and tvb or tvb(block.start, size):tvb()
  if not block.category or preferences.built_in == "shown" then return call(octets, pinfo, tree) end
  if tree.visible then call_hidden(octets, pinfo, root) else call_quietly(octets, pinfo, tree) end
end

-- For a datagram that an ICMP error quotes, which the plugin itself passes over.
local function show_quoted(tvb, pinfo, tree)
  if is_built_in_wanted(tree) then
    show_built_in({ category = true, start = 0, stop = tvb:len() }, tvb, pinfo, tree, tree)
  end
end

-- The plugin claims the ports that the preferences name, unless Decode As has given one to another dissector.
--
-- Wireshark tells only who has a port now, and applies Decode As before a plugin sees its preferences. So the usual
-- owners are noted while the plugin loads: a port that has another one later was changed by the user.
local USUAL_PORT, ECHO_PORT = 8600, 7

local transports = {}
for _, name in ipairs({ "udp", "tcp" }) do
  local owners, usual = DissectorTable.get(name .. ".port"), {}
  local owner_of = owners.get_dissector
  for port = 0, 65535 do usual[port] = owner_of(owners, port) end
  owners:add_for_decode_as(proto)
  -- On the usual port, Decode As may name either ASTERIX dissector. For both to show as a change, a third keeps the
  -- port until the first claim.
  owners:add(USUAL_PORT, usual[ECHO_PORT] or proto)
  local kept = { [USUAL_PORT] = tostring(owner_of(owners, USUAL_PORT)) }
  transports[#transports + 1] = { name = name, owners = owners, usual = usual, kept = kept }
end

-- `kept` has the name of the dissector that the plugin has put on each port.
local function settle_port(transport, port, is_wanted)
  local owners, usual, kept = transport.owners, transport.usual[port], transport.kept
  if tostring(owners:get_dissector(port)) ~= (kept[port] or tostring(usual)) then return end
  local owner = is_wanted and proto or usual
  if owner then owners:add(port, owner) else owners:remove(port, proto) end
  kept[port] = is_wanted and tostring(owners:get_dissector(port)) or nil
end

-- `text` is such as "8600,4000-4010".
local function claim_ports(text)
  local wanted = {}
  is_enabled = false
  for low, high in text:gmatch("(%d+)%-?(%d*)") do
    for port = tonumber(low), tonumber(high) or tonumber(low) do wanted[port] = true end
  end
  for _, transport in ipairs(transports) do
    for port in pairs(transport.kept) do settle_port(transport, port, wanted[port]) end
    for port in pairs(wanted) do settle_port(transport, port, true) end
  end
end

-- A protocol that is disabled keeps its ports, and Lua can't ask whether it is. So a second protocol looks at the
-- packets that nobody took. If the plugin doesn't answer a call, it gives the ports back, and passes the packet on.
local function hand_back(transport, tvb, pinfo, tree)
  if is_enabled or not next(transport.kept) then return false end
  Dissector.call(fields.dissector(), TvbRange.tvb(Tvb.range(tvb, 0, 0)), pinfo, tree)
  if is_enabled then return false end
  local port = transport.kept[pinfo.dst_port] and pinfo.dst_port or transport.kept[pinfo.src_port] and pinfo.src_port
  claim_ports("")
  return port and transport.usual[port] and transport.owners:try(port, tvb, pinfo, tree) > 0 or false
end

local stand_in = Proto("asterix_ports", "ASTERIX ports, handed back while ASTX is disabled")
for _, transport in ipairs(transports) do
  stand_in:register_heuristic(transport.name, function(...) return hand_back(transport, ...) end)
end

-- Where Wireshark comes in: by port, by Decode As, or by the heuristic.
local TCP = 2 -- as pinfo.port_type has it
local captured_size, sent_size, octets_of = Tvb.len, Tvb.reported_len, Tvb.raw -- quicker than as methods
local records_of, findings_of = editions.read, lookup.findings

local function read_block(block, pieces, flow, frame, pinfo)
  local category, found = block.category, records_of(block, pieces, flow, frame)
  for number = 1, found and #found or 0 do
    local record = found[number]
    record.is_cut = block.is_cut and number == #found
    record.findings = not record.is_cut and findings_of(record) or false
    if category.roles.site then words.note_site(record, frame) end
    if category.names_sensor_once then record.sensor_before = number > 1 and words.sensor(found[number - 1]) end
    if category.exchanges then flows.link(record, category.exchanges, flow, pinfo) end
  end
end

-- Shows the pieces, and returns the text for the Info column.
local function dissect(tvb, pinfo, tree, pieces, flow, frame)
  local has_others = false
  if flow and flow.rank then flows.keep(flow) end
  for index = 1, #pieces do
    local block = pieces[index]
    if block.category then read_block(block, pieces, flow, frame, pinfo) else has_others = has_others or block.cat end
    if flow and block.cat and not flow.categories[block.cat] then flow.categories[block.cat] = frame end
  end
  local root, is_shared = details.show(tree, tvb, pieces, pinfo, frame), is_built_in_wanted(tree)
  for index = 1, (is_shared or has_others) and #pieces or 0 do
    local block = pieces[index]
    if block.cat and (is_shared or not block.category) then show_built_in(block, tvb, pinfo, tree, root) end
  end
  if summary.is_open then summary.note(pieces, pinfo) end
  return gists.of_packet(pieces)
end

local function report_snap_length(pieces, size, sent)
  local message = "the capture holds only " .. size .. " of the " .. sent .. " octets that were sent; use tcpdump -s 0"
  blocks.add_problem(pieces[#pieces], "snap-length", nil, size, message, 1)
end

local function dissect_stream(tvb, pinfo, tree, data, frame)
  local flow, is_cut = flows.of(pinfo), #data < sent_size(tvb)
  local is_final = is_cut or pinfo.can_desegment == 0
  local pieces, lost, lost_pieces = streams.pieces(data, flow, frame, not pinfo.visited, is_final)
  local stop = pieces and pieces[#pieces].stop or 0
  flows.keep(flow)
  if stop < #data then pinfo.desegment_offset, pinfo.desegment_len = stop, DESEGMENT_ONE_MORE_SEGMENT end
  if stop == 0 then return end
  if is_cut then report_snap_length(pieces, #data, sent_size(tvb)) end
  local text, columns = "", pinfo.cols
  if lost then
    local held = ByteArray.new(lost, true):tvb("Before the missing segment")
    text = dissect(held, pinfo, tree, lost_pieces, flow, frame) .. "; "
  end
  columns.protocol, columns.info = "ASTX", text .. dissect(tvb, pinfo, tree, pieces, flow, frame) .. " "
  columns.info:fence() -- a frame may come in several calls
end

-- The `flow` is looked up if it is not given, and needed.
local function dissect_datagram(tvb, pinfo, tree, data, frame, flow)
  local sent, preference = sent_size(tvb), preferences.framing
  local pieces = not flow and framing.without_flow(data, preference, frame)
  if not pieces then
    flow = flow or flows.of(pinfo)
    pieces = framing.of_datagram(data, #data < sent, preference, flow, frame)
  end
  if #data < sent then report_snap_length(pieces, #data, sent) end
  local text, columns = dissect(tvb, pinfo, tree, pieces, flow, frame), pinfo.cols
  columns.protocol, columns.info = "ASTX", text
end

function proto.dissector(tvb, pinfo, tree)
  if captured_size(tvb) == 0 then
    serve_waiting(pinfo, tree)
    return 0
  elseif pinfo.in_error_pkt then -- what an ICMP error quotes has been seen before, and is cut short
    show_quoted(tvb, pinfo, tree)
    return 0
  end
  local data, by_transport = octets_of(tvb), pinfo.port_type == TCP and dissect_stream or dissect_datagram
  by_transport(tvb, pinfo, tree, data, pinfo.number)
  return #data
end

-- Every block must be whole, and every one that we can walk must fit some edition. With a header or a trailer the
-- lengths prove less, so the mandatory items must be there too. ORADIS gives each length twice, and needs no walk.
local function is_asterix(pieces)
  local proven = false
  for _, piece in ipairs(pieces) do
    if piece.role == "undecoded" or piece.is_cut then return false end
    if piece.category and piece.stop - piece.start > 3 then
      local too_bad = pieces.is_wrapped and editions.INCOMPLETE or editions.BROKEN
      if not editions.decodes(piece.data, piece.start, too_bad) then return false end
      proven = true
    end
    proven = proven or (pieces.is_oradis and piece.cat and framing.is_standard(piece.cat))
  end
  return proven
end

local SIGHTINGS_NEEDED, RTP_VERSION_2 = 3, 2

-- The sizes of what stands around the blocks, if they are whole, and each starts with its first item: the SAC/SIC.
local function look_of(pieces)
  local look, has_blocks = "", false
  for _, piece in ipairs(pieces) do
    if piece.role == "undecoded" or piece.is_cut or piece.category then return nil end
    if piece.cat and (piece.stop - piece.start < 6 or piece.data:byte(piece.start + 4) < 0x80) then return nil end
    if piece.cat and not framing.is_standard(piece.cat) then
      if pieces.is_wrapped or piece.cat == 0 or math.floor(piece.cat / 64) == RTP_VERSION_2 then return nil end
      look = "private"
    end
    look, has_blocks = piece.role and look .. " " .. piece.stop - piece.start or look, has_blocks or piece.cat
  end
  return has_blocks and look
end

local function decide_steady(notes, _, look)
  notes.sightings, notes.look = look == notes.look and notes.sightings + 1 or 1, look
  return notes.sightings >= SIGHTINGS_NEEDED
end

-- For categories that the plugin can't walk. Bare blocks of a standard one are believed at once, others if they recur.
local function is_other_category(pieces, flow, frame)
  local look = look_of(pieces)
  if not look or look == "" then return look end
  flows.keep(flow)
  return (flows.answer(flow, "steady", frame, decide_steady, look))
end

-- Once a flow has shown a category, a damaged block of it is ours too.
local function is_familiar(data, at, flow, frame)
  local since = flow.categories[data:byte(at + 1)]
  return since and since <= frame and blocks.length_at(data, at + 1) < 2 * #data + 256
end

local function heuristic(tvb, pinfo, tree)
  if captured_size(tvb) < 4 or pinfo.in_error_pkt then return false end
  local data = octets_of(tvb)
  local is_usual = framing.is_standard(data:byte(1)) or blocks.length_at(data, 1) <= #data
  local at = not framing.one_block(data) and framing.starts_as_oradis(data) and 6 or 0
  if not (is_usual or at > 0 or flows.has_ports(pinfo) or framing.find_header(data)) then return false end
  local flow, frame = flows.of(pinfo), pinfo.number
  if not is_familiar(data, at, flow, frame) then
    local wrapping = flows.earlier(flow, "wrapping", frame)
    -- The trial has a flow of its own, so that foreign traffic teaches the real one nothing.
    local trial = preferences.framing == "auto" and at == 0 and "header" or preferences.framing
    if not (wrapping and is_familiar(data, wrapping.header, flow, frame)) then
      local pieces = framing.of_datagram(data, #data < sent_size(tvb), trial, {}, frame)
      if not (is_asterix(pieces) or is_other_category(pieces, flow, frame)) then return false end
    end
  end
  dissect_datagram(tvb, pinfo, tree, data, frame, flow)
  return true
end

local function apply_preferences()
  memory.forget() -- shapes are of the editions that are now replaced
  preferences.framing, preferences.built_in = chosen("framing"), chosen("asterix_fields")
  local names, refs = by_sensors("sensor_editions", has_edition), by_sensors("sensor_ref_editions", has_ref)
  for _, category in pairs(definitions.categories) do settle(category, names[category] or {}, refs[category] or {}) end
  claim_ports(tostring(proto.prefs.ports))
end

function proto.init()
  flows.forget()
  framing.forget()
  words.forget()
  apply_preferences()
end

proto.prefs_changed = apply_preferences
proto:register_heuristic("udp", heuristic)

set_plugin_info({ version = "91d9baa4f5", description = "ASTERIX with Reserved Expansion Fields" })
