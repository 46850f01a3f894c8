"""Long lists, sent as the difference to what a console already shows."""

from collections import OrderedDict
from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import blake2b
from threading import Lock

REMEMBERED = 200


@dataclass(frozen=True)
class Item:
    """One `<li>`. `stub` stands in for it where the console has it already."""

    html: str
    stub: str
    digest: bytes

    @classmethod
    def of(cls, element_id: str, html: str) -> "Item":
        compact = " ".join(html.split())
        return cls(
            compact,
            f'<li id="{element_id}" data-same></li>',
            blake2b(compact.encode(), digest_size=8).digest(),
        )


_sent: OrderedDict[str, frozenset[bytes]] = OrderedDict()
_lock = Lock()


def difference(items: Sequence[Item], shown: str) -> dict[str, str]:
    """A version is a digest of the content, so a process that does not know it simply sends everything."""
    digests = [item.digest for item in items]
    version = blake2b(b"".join(digests), digest_size=8).hexdigest()
    with _lock:
        known = _sent.get(shown, frozenset())
        if version not in _sent:
            _sent[version] = frozenset(digests)
        _sent.move_to_end(version)
        if len(_sent) > REMEMBERED:
            _sent.popitem(last=False)
    html = (
        ""
        if version == shown
        else "".join(item.stub if item.digest in known else item.html for item in items)
    )
    return {"version": version, "base": shown, "html": html}
