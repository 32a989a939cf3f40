"""Did the radar miss anything? Turns, north markers and sectors, from the service messages of CAT034.

`crossings` reads those messages from a chunk of records, in any process. `Scan.follow` takes its results in order.
"""

from dissector.analysis.scan.messages import Crossing, crossings
from dissector.analysis.scan.sensors import Scan

__all__ = ["Crossing", "Scan", "crossings"]
