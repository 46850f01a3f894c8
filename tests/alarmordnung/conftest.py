import pytest

from accounts.roles import Role
from alarmordnung.models import Brigade
from tests.alarmordnung.brigades import store_brigades
from tests.land import store_plain


@pytest.fixture
def brigades(db):
    store_brigades()
    return {brigade.name: brigade for brigade in Brigade.objects.all()}


@pytest.fixture
def a_dorf(brigades):
    return brigades["A-Dorf"]


@pytest.fixture
def villages(brigades):
    store_plain()


@pytest.fixture
def commander(login, a_dorf):
    return login(Role.COMMANDER, brigade_id=a_dorf.pk)


@pytest.fixture
def deputy(login, a_dorf):
    return login(Role.DEPUTY, brigade_id=a_dorf.pk)


@pytest.fixture
def lfkdo(login):
    return login(Role.LFKDO)
