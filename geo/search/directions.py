"""What the signs on main roads point to, though it lies outside a state's map."""

from geo.geometry.values import Point

SIGNPOSTED = {
    "Wien": Point(48.21, 16.37),
    "Graz": Point(47.07, 15.44),
    "Linz": Point(48.31, 14.29),
    "Salzburg": Point(47.80, 13.04),
    "Innsbruck": Point(47.27, 11.39),
    "Bregenz": Point(47.50, 9.75),
    "Klagenfurt": Point(46.62, 14.31),
    "Villach": Point(46.61, 13.85),
    "St. Pölten": Point(48.20, 15.63),
    "Wiener Neustadt": Point(47.82, 16.25),
    "Wr. Neustadt": Point(47.82, 16.25),
    "Eisenstadt": Point(47.85, 16.52),
    "Mattersburg": Point(47.74, 16.40),
    "Oberpullendorf": Point(47.50, 16.50),
    "Nickelsdorf": Point(47.94, 17.07),
    "Kittsee": Point(48.09, 17.06),
    "Heiligenkreuz": Point(46.99, 16.26),
    "Bruckneudorf": Point(48.02, 16.78),
    "Schwechat": Point(48.14, 16.47),
    "Fürstenfeld": Point(47.05, 16.08),
    "Riegersdorf": Point(47.11, 15.96),
    "Budapest": Point(47.50, 19.04),
    "Ungarn": Point(47.20, 19.00),
    "Győr": Point(47.69, 17.63),
    "Sopron": Point(47.68, 16.59),
    "Ödenburg": Point(47.68, 16.59),
    "Bratislava": Point(48.15, 17.11),
    "Pressburg": Point(48.15, 17.11),
    "Slowakei": Point(48.50, 18.00),
    "Passau": Point(48.57, 13.46),
}
COMPASS = {"Norden": (0, 1), "Osten": (1, 0), "Süden": (0, -1), "Westen": (-1, 0)}
