"""Settings, one module a topic. Everything an operator sets is a `FLORIAN_*` variable."""

from florian.settings.dispatching import *  # noqa: F403
from florian.settings.logs import *  # noqa: F403
from florian.settings.security import *  # noqa: F403
from florian.settings.services import *  # noqa: F403
from florian.settings.transports import *  # noqa: F403
from florian.settings.web import *  # noqa: F403
