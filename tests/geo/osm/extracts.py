"""Small OpenStreetMap files, laid out in the metres of `tests.geo.land`."""

from xml.sax.saxutils import quoteattr

from tests.geo.land import at


class Osm:
    """Writes an extract. `addr_street="X"` is the tag addr:street."""

    def __init__(self, sign=1):
        self.sign, self.ids, self.nodes, self.rest = sign, {}, [], []

    def node(self, corner, **tags):
        if corner not in self.ids:
            self.ids[corner], point = self.sign * (len(self.ids) + 1), at(*corner)
            self.nodes.append(
                f'<node id="{self.ids[corner]}" lat="{point.lat}" lon="{point.lon}">{_tags(tags)}</node>'
            )
        return self.ids[corner]

    def way(self, *corners, **tags):
        nodes = "".join(f'<nd ref="{self.node(corner)}"/>' for corner in corners)
        self.rest.append(f'<way id="{len(self.rest) + 1}">{nodes}{_tags(tags)}</way>')
        return len(self.rest)

    def square(self, west, south, east, north, **tags):
        return self.way((west, south), (east, south), (east, north), (west, north), (west, south), **tags)

    def relation(self, ways, **tags):
        members = "".join(f'<member type="way" ref="{way}" role="outer"/>' for way in ways)
        self.rest.append(f'<relation id="{len(self.rest) + 1}">{members}{_tags(tags)}</relation>')

    def restriction(self, from_, via, to, **tags):
        members = [("way", from_, "from"), ("node", self.node(via), "via"), ("way", to, "to")]
        listed = "".join(f'<member type="{kind}" ref="{ref}" role="{role}"/>' for kind, ref, role in members)
        self.rest.append(
            f'<relation id="{len(self.rest) + 1}">{listed}{_tags({"type": "restriction"} | tags)}</relation>'
        )

    def boundary(self, ways, name, level):
        self.relation(ways, type="boundary", boundary="administrative", name=name, admin_level=level)

    def saved(self, folder):
        path = folder / "map.osm"
        path.write_text(f'<osm version="0.6">{"".join(self.nodes + self.rest)}</osm>', encoding="utf-8")
        return path


def _tags(tags):
    return "".join(
        f'<tag k="{k.replace("addr_", "addr:").replace("name_", "name:")}" v={quoteattr(v)}/>'
        for k, v in tags.items()
    )
