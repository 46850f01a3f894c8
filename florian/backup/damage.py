import zlib
from zipfile import BadZipFile

from django.core.exceptions import ValidationError

# What zipfile, json, pydantic and the model fields raise on damaged bytes.
DAMAGE = (BadZipFile, zlib.error, EOFError, RuntimeError, KeyError, ValueError, TypeError, ValidationError)
