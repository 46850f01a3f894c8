from accounts.permissions.access import allow
from accounts.roles import Role

control_room = allow(Role.LFKDO, Role.DISPATCHER)
