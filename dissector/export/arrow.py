from dissector.problems import require

require("parquet")

from dissector.export.tables import to_arrow as to_arrow  # noqa: E402
