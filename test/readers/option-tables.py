"""Asks one of Python's tools for its own options.

Takes the tool's name as JSON on standard input. Prints its lists, each with three items that it accepts, and the pairs
of spellings that it takes for one option.
"""
import io
import runpy
from pathlib import Path
from types import SimpleNamespace

judges = SimpleNamespace(**runpy.run_path(str(Path(__file__).with_name("python-tools.py"))))

NAMES = ["oak", "elm", "fir"]


def each(pattern):
    return [pattern.format(name) for name in NAMES]


def a_list(section, key, items=NAMES):
    return {"section": section, "key": key, "items": list(items)[:3]}


def spellings(section, key, others):
    return [{"section": section, "key": key, "other": other} for other in others if other != key]


def splits(convert, text):
    """Whether one of a tool's converters makes several items of the text."""
    try:
        value = convert(text)
    except Exception:
        return False
    return isinstance(value, (list, tuple, set, dict)) and len(value) > 1


def of_setuptools():
    from setuptools.config.setupcfg import parse_configuration
    from setuptools.dist import Distribution

    table = each("{} = setuptools.Command")
    for handler in parse_configuration(Distribution(), {}):
        section = handler.section_prefix
        for key, convert in handler.parsers.items():
            if splits(convert, "\n".join(NAMES)):
                yield a_list(section, key)
            elif splits(convert, "\n".join(table)):
                yield a_list(section, key, table)
            yield from spellings(section, key, [key.replace("_", "-"), key.capitalize()])
        for alias, key in handler.aliases.items():
            yield from spellings(section, key, [alias])
        for method in dir(handler):
            if method.startswith("parse_section_"):
                # Most of these sections take any key. The one that steers the search for packages takes this one.
                yield a_list(f"{section}.{method.removeprefix('parse_section_').replace('__', '.')}", "include")


def of_tox():
    from typing import get_args, get_origin

    Path("tox.ini").write_text("[tox]\n")
    state = judges.tox_state("tox.ini")
    own, package = state.envs["py"].conf, state.envs[".pkg"].conf
    # The judge shows only these variables, since tox adds its own.
    items = {"set_env": ["KILN_A=a", "KILN_B=b", "KILN_C=c"], "pass_env": ["KILN_A", "KILN_B", "KILN_C"]}
    for section, options in [("tox", state.conf.core), ("testenv:py", own), ("pkgenv", package)]:
        for option in options.get_configs():
            key, *others = option.keys
            # An option without a type is a constant, which no file can set.
            if not hasattr(option, "of_type") or (options is package and key in own):
                continue
            # In an INI file, a choice between a list and one text is always read as the list.
            declared = get_args(option.of_type)[0] if option.of_type == list[str] | str else option.of_type
            kind = get_origin(declared) or declared
            if kind is dict:
                yield a_list(section, key, each("{} = py, lint"))
            elif kind in [list, set] or option.factory or hasattr(kind, "__iter__") and kind is not str:
                yield a_list(section, key, items.get(key, NAMES))
            yield from spellings(section, key, others)


def of_flake8():
    for name, option in judges.flake8_parser().config_options_dict.items():
        key = option.config_name.replace("_", "-")
        if name == key and option.comma_separated_list:
            yield a_list("flake8", key, ["E203", "W503", "C901"])
        yield from spellings("flake8", key, [name])
    # flake8 reads the rest in code of its own, so no table has them as lists.
    yield a_list("flake8", "per-file-ignores", each("{}.py:E501"))
    for key in ["enable-extensions", "require-plugins"]:
        yield a_list("flake8", key)
        yield from spellings("flake8", key, [key.replace("-", "_")])
    yield a_list("flake8:local-plugins", "paths")
    for key in ["extension", "report"]:
        yield a_list("flake8:local-plugins", key, each("{} = kiln:Plugin"))


def of_isort():
    from isort.settings import _DEFAULT_SETTINGS, KNOWN_SECTION_MAPPING

    for key, default in _DEFAULT_SETTINGS.items():
        # isort overwrites `sources` with the files that it has read.
        if isinstance(default, (tuple, frozenset)) and key != "sources":
            yield a_list("settings", key)
    for short, long in KNOWN_SECTION_MAPPING.items():
        if f"known_{long.lower()}" in _DEFAULT_SETTINGS:
            yield from spellings("settings", f"known_{long.lower()}", [f"known_{short.lower()}"])


def of_coverage():
    from coverage.config import CoverageConfig

    for _, place, *kind in CoverageConfig.CONFIG_FILE_OPTIONS:
        if "list" in "".join(kind):
            yield a_list(*place.split(":"))
    # The keys of this section are the user's own names.
    yield a_list("paths", "source")


def of_mypy():
    from configparser import ConfigParser

    from mypy.config_parser import ini_config_types, parse_section
    from mypy.main import define_options
    from mypy.options import Options

    for key, convert in ini_config_types.items():
        if splits(convert, ",".join(NAMES)):
            yield a_list("mypy", key)
    # mypy has no table of aliases, so each flag is tried as a key. One with the opposite effect is no spelling.
    for flag in define_options()[0]._option_string_actions:
        name = flag.lstrip("-").replace("-", "_")
        parser = ConfigParser()
        parser["mypy"] = {name: "True"}
        results, _ = parse_section("", Options(), lambda: None, parser["mypy"], ini_config_types, io.StringIO())
        for key, value in results.items():
            if value is True:
                yield from spellings("mypy", key, [name])


def of_pip():
    from pip._internal.commands import commands_dict, create_command

    def has_commas(command, key):
        path = Path("pip.conf").resolve()
        path.write_text(f"[{command}]\n{key} = {','.join(NAMES)}\n")
        return judges.attempt("pip", str(path), command, key) == set(NAMES)

    seen = set()
    for command in commands_dict:
        for option in create_command(command).parser.option_list_all:
            names = tuple(name.removeprefix("--") for name in option._long_opts)
            if not names or (names, option.action) in seen:
                continue
            seen.add((names, option.action))
            key = names[0]
            if option.action == "append" or (option.action == "callback" and has_commas(command, key)):
                yield a_list(command, key, option.choices or NAMES)
                names += (key.replace("-", "_"), f"--{key}")
            yield from spellings(command, key, names)


def of_pytest():
    from _pytest.config import get_config

    config = get_config()
    # Some keys are declared only as the arguments are read.
    config.parse(["--noconftest", "--disable-plugin-autoload"])
    parser = config._parser
    for key, (_, kind, _) in parser._inidict.items():
        if kind in ["args", "paths", "linelist"]:
            # pytest checks its filters as it starts.
            yield a_list("pytest", key, ["error", "ignore", "default"] if key == "filterwarnings" else NAMES)
    for alias, key in parser._ini_aliases.items():
        yield from spellings("pytest", key, [alias])
    for action in parser.optparser._actions:
        if action.nargs is None:
            yield from ({"flag": flag} for flag in action.option_strings)


def of_pylint():
    from pylint.config.callback_actions import _XableAction

    # These are levels of confidence, and do for every other list too.
    items = ["HIGH", "INFERENCE", "UNDEFINED"]
    # Pylint stores these old names in slots of their own, which nothing reads.
    dead = ["black_list", "black_list_re"]
    for action in judges.pylint_linter()._arg_parser._actions:
        key, *others = [flag[2:] for flag in action.option_strings if flag.startswith("--")]
        if key in dead:
            continue
        if isinstance(action, _XableAction) or splits(action.type, ",".join(items)):
            yield a_list("MAIN", key, items)
        old_names = [name for name in getattr(action, "old_names", []) if name not in dead]
        yield from spellings("MAIN", key, others + old_names)
    # The table has this one as text, and a checker splits it later.
    yield a_list("MAIN", "generated-members")


def of_platformio():
    from platformio.project.options import ProjectOptions

    for option in ProjectOptions.values():
        section = "env:kiln" if option.scope == "env" else option.scope
        if option.multiple:
            yield a_list(section, option.name, getattr(option.type, "choices", NAMES))
        yield from spellings(section, option.name, option.oldnames or [])


def of_databricks():
    from databricks.sdk.config import Config

    for attribute in Config.attributes():
        if splits(attribute.transform, ",".join(NAMES)):
            yield a_list("kiln", attribute.name)


def table_of(tool):
    rows = list(globals()[f"of_{tool}"]())
    marks = {"lists": "items", "spellings": "other", "flags": "flag"}
    return {kind: [row for row in rows if mark in row] for kind, mark in marks.items()}


judges.serve(table_of)
