"""Constants of release 1 that are made from models. They stand apart because the others need no Django."""

from dispatch.models import Task
from dispatch.radio_log import radio

ANSWERED_BY_A_REPORT = (Task.Kind.SILENT, Task.Kind.PHONE_CHAIN, Task.Kind.CONTROL_CENTRE)
MOVES = [(step, state, state.label) for step, state in radio.MOVES.items()]
