"""Bearer tokens and their scopes."""

from django.http import HttpRequest
from ninja.errors import HttpError
from ninja.security import HttpBearer

from accounts.api_tokens.tokens import authenticate
from accounts.models import Token
from accounts.roles import Scope


class TokenRequest(HttpRequest):
    auth: Token


class Bearer(HttpBearer):
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        super().__init__()

    def authenticate(self, request: HttpRequest, token: str) -> Token | None:
        found = authenticate(token)
        if found and not found.allows(self.scope):
            raise HttpError(403, f"Dem Token fehlt das Recht „{self.scope.value}“.")
        return found


READ, DISPATCH = Bearer(Scope.READ), Bearer(Scope.DISPATCH)


def actor_of(request: TokenRequest) -> str:
    return f"API {request.auth.name}"
