"""From a sensor's range and azimuth to latitude and longitude, on the WGS 84 ellipsoid."""

from math import asin, cos, radians, sin, sqrt

from geographiclib.geodesic import Geodesic

from dissector.analysis.facts import Site

_EARTH = Geodesic.WGS84


def ground_range(site: Site, slant: float, azimuth: float, height: float) -> float:
    """Metres along the surface to the point below a target that is `slant` metres away, and `height` metres high.

    It takes the earth for the sphere that fits it at the site in that direction, which is good to a few metres.
    """
    squared_eccentricity = _EARTH.f * (2 - _EARTH.f)
    flattening = 1 - squared_eccentricity * sin(radians(site.latitude)) ** 2
    east_west = _EARTH.a / sqrt(flattening)
    north_south = east_west * (1 - squared_eccentricity) / flattening
    radius: float = 1 / (cos(radians(azimuth)) ** 2 / north_south + sin(radians(azimuth)) ** 2 / east_west)
    # Nearly overhead, a flight level can exceed the range, since it is a pressure and not a true height.
    level_squared = max(0, slant**2 - (height - site.metres) ** 2)
    half_angle_sine = sqrt(level_squared / abs(4 * (radius + site.metres) * (radius + height) or 1))
    return 2 * radius * asin(min(1, half_angle_sine))


def destination(site: Site, metres: float, azimuth: float) -> tuple[float, float]:
    """The latitude and longitude that far along the surface. `azimuth` is in degrees from true north."""
    found = _EARTH.Direct(site.latitude, site.longitude, azimuth, metres, Geodesic.LATITUDE | Geodesic.LONGITUDE)
    return found["lat2"], found["lon2"]
