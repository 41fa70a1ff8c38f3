"""Checks ITF expressions (Apalache's ADR-015) against types in the syntax of its ADR-002."""

import re

WORD = r"[A-Za-z_][A-Za-z0-9_]*"


def parse_type(source):
    """A function that raises ValueError unless its argument has the type."""
    tokens = re.findall(rf"{WORD}|->|\S", source)[::-1]
    check = read_type(tokens)
    require(not tokens, f"the type goes on with {tokens[-3:]}")
    return check


def require(condition, complaint):
    if not condition:
        raise ValueError(complaint)


def expect(tokens, pattern):
    require(tokens and re.fullmatch(pattern, tokens[-1]), f"expected {pattern} before {tokens[-3:]}")
    return tokens.pop()


def accept(tokens, token):
    return tokens[-1:] == [token] and tokens.pop()


def only(value, key):
    require(isinstance(value, dict) and list(value) == [key], f"expected {key}, and got {value}")
    return value[key]


def each(items, check):
    require(isinstance(items, list), f"expected a list, and got {items}")
    for item in items:
        check(item)


PLAIN = {
    "Int": lambda value: require(re.fullmatch("-?[0-9]+", only(value, "#bigint")), f"{value} is no integer"),
    "Bool": lambda value: require(isinstance(value, bool), f"{value} is no Boolean"),
    "Str": lambda value: require(isinstance(value, str), f"{value} is no string"),
    "UNIT": lambda value: require(value == "U_OF_UNIT", f"{value} is no unit"),
}


def read_type(tokens):
    first = read_operand(tokens)
    if not accept(tokens, "->"):
        return first
    second = read_type(tokens)
    return lambda value: each(only(value, "#map"), lambda pair: (first(pair[0]), second(*pair[1:])))


def read_operand(tokens):
    if accept(tokens, "{"):
        return read_record(tokens)
    if tokens[-1] in PLAIN:
        return PLAIN[tokens.pop()]
    if accept(tokens, "Seq"):
        item = read_argument(tokens)
        return lambda value: each(value, item)
    if accept(tokens, "Set"):
        member = read_argument(tokens)
        return lambda value: each(only(value, "#set"), member)
    return read_variant(tokens)


def read_argument(tokens):
    expect(tokens, r"\(")
    check = read_type(tokens)
    expect(tokens, r"\)")
    return check


def read_record(tokens):
    fields = {}
    while not accept(tokens, "}"):
        if fields:
            expect(tokens, ",")
        name = expect(tokens, WORD)
        require(name not in fields, f"the field {name} is repeated")
        expect(tokens, ":")
        fields[name] = read_type(tokens)

    def check(value):
        require(isinstance(value, dict) and value.keys() == fields.keys(), f"{value} is no record of {list(fields)}")
        for name, field in fields.items():
            field(value[name])

    return check


def read_variant(tokens):
    options = {}
    while not options or accept(tokens, "|"):
        tag = expect(tokens, WORD)
        require(tag not in options, f"the tag {tag} is repeated")
        options[tag] = read_argument(tokens)

    def check(value):
        require(list(value) == ["tag", "value"] and value["tag"] in options, f"{value} is none of {list(options)}")
        options[value["tag"]](value["value"])

    return check
