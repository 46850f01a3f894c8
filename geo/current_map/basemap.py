"""One stored map in memory, and how a process changes over to the next without making a call wait."""

import logging
from dataclasses import dataclass
from functools import cached_property
from threading import Lock, Thread

from django.db import connection

from geo.datasets.mapdata import MapData
from geo.datasets.sources import Source
from geo.roads.graph import RoadGraph
from geo.roads.network import Network
from geo.roads.snapping import Snaps, snap_all
from geo.search.build import build_gazetteer
from geo.search.finder import Finder
from geo.search.gazetteer import Gazetteer
from geo.storage.bundles import read_bundle
from live.switch_interval import short_turns

logger = logging.getLogger(__name__)

# A map of more bytes than this is loaded beside the one in use.
LOADED_AT_ONCE = 2_000_000


@dataclass(frozen=True)
class Edition:
    """The bundles of one state of the map."""

    graph: int | None = None
    gazetteer: int | None = None
    size: int = 0
    # Numbers come again after a rollback or a restore; together with this they do not.
    stamp: str = ""


class BaseMap:
    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self.graph = RoadGraph(**read_bundle(edition.graph)) if edition.graph else None
        self.network = Network(self.graph) if self.graph else None
        if edition.gazetteer:
            self.gazetteer = Gazetteer(**read_bundle(edition.gazetteer))
        else:
            self.gazetteer = build_gazetteer({source: MapData() for source in Source}, None)
        self.finder = Finder(self.gazetteer, self.graph)

    @cached_property
    def address_snaps(self) -> Snaps:
        assert self.graph
        return snap_all(
            self.graph, self.gazetteer.address_lat, self.gazetteer.address_lon, self.graph.to_houses
        )


class MapHolder:
    def __init__(self) -> None:
        self._lock = Lock()
        self._held: BaseMap | None = None
        self._loading: Edition | None = None

    def get(self, edition: Edition) -> BaseMap:
        """That edition, or the one before it while a big one is still loading."""
        with self._lock:
            held = self._held
            if held and held.edition == edition:
                return held
            if not held or not held.edition.gazetteer or edition.size <= LOADED_AT_ONCE:
                self._held, self._loading = BaseMap(edition), None
                return self._held
            if self._loading != edition:
                self._loading = edition
                Thread(target=self._load_beside, args=(edition, held), name="map", daemon=True).start()
            return held

    @short_turns()
    def _load_beside(self, edition: Edition, held: BaseMap) -> None:
        loaded = None
        try:
            loaded = BaseMap(edition)
            if loaded.network and held.network:
                loaded.network.prepare_like(held.network)
        except Exception:
            logger.exception("The new map could not be loaded. The previous one stays in use.")
        finally:
            connection.close()
        with self._lock:
            if self._loading == edition:
                self._held, self._loading = loaded or self._held, None
