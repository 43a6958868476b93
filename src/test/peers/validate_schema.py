"""Prints what is wrong with each document of a JSON object: validate_schema.py SCHEMA DOCUMENTS."""

import json
import sys
from pathlib import Path

from jsonschema import Draft7Validator

schema, documents = (json.loads(Path(name).read_bytes()) for name in sys.argv[1:])
Draft7Validator.check_schema(schema)
for name, document in documents.items():
    for error in Draft7Validator(schema).iter_errors(document):
        print(f"{name}: {'/'.join(map(str, error.path))}: {error.message}")
