"""One door to the five forms. Each module has `check(version, book)` and `tables(version, book)`."""

from copy import copy
from typing import Any

from alarmordnung.models import FormVersion
from alarmordnung.orders.checks import Finding
from alarmordnung.rulebooks.rulebook import RuleBook
from alarmordnung.sheets import district_notices, order, service_list, special_orders, special_resources
from alarmordnung.sheets.identity import Kind
from alarmordnung.sheets.layout import Change, Table, changes_between
from inputs.refusal import refuse_faults

_MODULES: dict[str, Any] = {
    Kind.ORDER: order,
    Kind.SPECIAL_RESOURCES: special_resources,
    Kind.SPECIAL_ORDERS: special_orders,
    Kind.DISTRICT_NOTICES: district_notices,
    Kind.SERVICE_LIST: service_list,
}


def findings_in(version: FormVersion, book: RuleBook) -> list[Finding]:
    return _MODULES[version.kind].check(version, book)


def refuse_faulty(version: FormVersion, book: RuleBook) -> None:
    faults = [str(finding) for finding in findings_in(version, book) if finding.blocking]
    refuse_faults(version.get_kind_display(), faults)


def tables_of(version: FormVersion, book: RuleBook) -> list[Table]:
    return _MODULES[version.kind].tables(version, book)


def difference(before: dict[str, Any], version: FormVersion, book: RuleBook) -> list[Change]:
    return changes_between(tables_of(with_content(version, before), book), tables_of(version, book))


def with_content(version: FormVersion, content: dict[str, Any]) -> FormVersion:
    """A copy to look at, never to save."""
    other = copy(version)
    other.content = content
    return other
