"""Asks Python's tools what a setting means to them, after all of their own steps.

Takes a JSON list of [tool, path, section, key] on standard input. An answer is the value, or {"error": ...}.
"""
import argparse
import copy
import functools
import io
import json
import os
import sys
import warnings
from collections.abc import Iterable
from pathlib import Path


def ask_setuptools(path, section, key):
    from setuptools._reqs import parse
    from setuptools.config import expand
    from setuptools.config.setupcfg import configuration_to_dict, parse_configuration
    from setuptools.dist import Distribution

    # This step would keep only the license files that exist.
    Distribution._finalize_license_files = lambda self: None
    # This one would import each class that `cmdclass` names.
    expand.resolve_class = lambda name, *folders: name
    # A build reads the file this way. `read_configuration` would fold the case of every key.
    distribution = Distribution()
    distribution._parse_config_files([path])
    handlers = parse_configuration(distribution, distribution.command_options)
    group, _, part = section.partition(".")
    if part == "packages.find":
        # These keys steer a search, and only its result is kept.
        _, handler = handlers
        return handler.parse_section_packages__find(handler.sections[part]).get(key, [])
    options = configuration_to_dict(handlers)[group]
    value = (dict(options.get(part, {})) if part else options).get(key, [])
    if key == "python_requires":
        return str(value)
    if key.endswith("_requires") or part == "extras_require":
        return [str(requirement) for requirement in parse(value)]
    return [f"{name} = {text}" for name, text in value.items()] if isinstance(value, dict) else value


@functools.cache
def tox_options():
    from tox.config.cli.parse import get_options

    return get_options("config", "-e", "py")


def tox_state(path):
    from tox import provision
    from tox.config.source import discover_source
    from tox.session.state import State

    # Without a project to build, tox makes no environment for packaging.
    Path(path).with_name("setup.py").touch()
    state = State(tox_options()._replace(source=discover_source(Path(path), None)), [])
    # tox declares some keys in the step that would also install what `requires` names.
    provision._get_missing = lambda requires: []
    provision.provision(state)
    return state


def ask_tox(path, section, key):
    """The section `-m` asks for the environments that the label `key` runs, in their order."""
    state = tox_state(path)
    if section == "-m":
        state.conf.options.labels = [key]
        try:
            return list(state.envs.iter())
        finally:
            state.conf.options.labels = []
    if key == "requires":
        # The last one is tox itself.
        return [str(requirement) for requirement in state.conf.core[key][:-1]]
    # Most keys are declared only as the environments are made.
    environment = state.envs[".pkg" if section == "pkgenv" else section.partition("testenv:")[2] or "py"]
    value = (state.conf.core if section.startswith("tox") else environment.conf)[key]
    if key in ["deps", "constraints"]:
        return [line.removeprefix("-c ") for line in value.lines()]
    if "commands" in key:
        return [" ".join(command.args) for command in value]
    # tox adds variables of its own to these two.
    if key == "set_env":
        return [f"{name}={value.load(name)}" for name in list(value) if name.startswith("KILN")]
    if key == "pass_env":
        return [name for name in value if name.startswith("KILN")]
    if isinstance(value, dict):
        return [f"{name} = {text if isinstance(text, str) else ', '.join(text)}" for name, text in value.items()]
    return [str(item) for item in value] if isinstance(value, Iterable) and not isinstance(value, str) else str(value)


@functools.cache
def flake8_parser():
    from flake8.main import options
    from flake8.options.manager import OptionManager
    from flake8.plugins.pyflakes import FlakesChecker

    parents = [options.stage1_arg_parser()]
    parser = OptionManager(version="", plugin_versions="", parents=parents, formatter_names=[])
    options.register_default_options(parser)
    FlakesChecker.add_options(parser)
    return parser


def ask_flake8(path, section, key):
    from flake8.options import config
    from flake8.plugins import finder
    from flake8.utils import parse_files_to_codes_mapping

    parsed, folder = config.load_config(path, [])
    key = key.replace("-", "_")
    if key in ["enable_extensions", "require_plugins", "paths"]:
        options = finder.parse_plugin_options(parsed, folder, enable_extensions=None, require_plugins=None)
        return options.local_plugin_paths if key == "paths" else getattr(options, key)
    if section == "flake8:local-plugins":
        points = [plugin.entry_point for plugin in finder._find_local_plugins(parsed)]
        return [f"{point.name} = {point.value}" for point in points if point.group == f"flake8.{key}"]
    value = config.parse_config(flake8_parser(), parsed, folder)[key]
    if key == "per_file_ignores":
        return [f"{files}:{','.join(codes)}" for files, codes in parse_files_to_codes_mapping(value)]
    return str(value) if isinstance(value, int) else value


def ask_coverage(path, section, key):
    from coverage.config import CoverageConfig

    config = CoverageConfig()
    config.from_file(path, warn=lambda message: None, our_file=path.endswith(".coveragerc"))
    section = section.removeprefix("coverage:")
    return config.paths[key] if section == "paths" else config.get_option(f"{section}:{key}")


def ask_mypy(path, section, key):
    from mypy.config_parser import parse_config_file
    from mypy.options import Options

    options, complaints = Options(), io.StringIO()
    parse_config_file(options, lambda: None, path, complaints, complaints)
    if complaints.getvalue():
        raise ValueError(complaints.getvalue())
    value = getattr(options, key)
    # A last comma, or no text at all, gives an empty name, which matches nothing.
    return [name for name in value if name] if isinstance(value, list) else value


def ask_isort(path, section, key):
    from isort.settings import Config

    value = getattr(Config(settings_file=path), key)
    return [os.path.relpath(folder) for folder in value] if key == "src_paths" else value


def ask_pip(path, section, key):
    from pip._internal.commands import create_command

    os.environ["PIP_CONFIG_FILE"] = path
    parser = create_command("install" if section == "global" else section).parser
    # Some defaults are shared by all parsers, and filled in place.
    parser.defaults = copy.deepcopy(parser.defaults)
    option = parser.get_option(f"--{key}")
    value = getattr(parser.parse_args([])[0], option.dest)
    if option.action == "append":
        return value or []
    # A pair such as no-binary and only-binary fills one object.
    return getattr(value, key.replace("-", "_"), value)


def ask_pytest(path, section, key):
    from _pytest.config import get_config

    config = get_config()
    # This step would fail on required plugins that are not installed.
    config._validate_plugins = lambda: None
    config.parse(["-c", path, "--noconftest", "--disable-plugin-autoload"])
    value = config.getini(key)
    return [os.path.relpath(item) for item in value] if config._parser._inidict[key][1] == "paths" else value


@functools.cache
def pylint_linter():
    """A linter with the options of all the checkers that come with Pylint."""
    from pylint import extensions
    from pylint.config import argument
    from pylint.lint import PyLinter

    # This step would keep only the folders that exist.
    argument.glob = lambda path, recursive: [path]
    linter = PyLinter()
    linter.load_default_plugins()
    extensions.initialize(linter)
    return linter


def ask_pylint(path, section, key):
    from pylint.config.config_file_parser import _RawConfParser

    linter, calls = pylint_linter(), {"enable": [], "disable": []}
    # These two are not stored: Pylint acts on each item in turn.
    linter.enable, linter.disable = calls["enable"].append, calls["disable"].append
    linter.config = argparse.Namespace()
    linter._parse_configuration_file(_RawConfParser.parse_ini_file(Path(path))[1])
    if key in calls:
        return calls[key]
    value = getattr(linter.config, linter._arg_parser._option_string_actions[f"--{key}"].dest)
    if key == "generated-members":
        from pylint.checkers.typecheck import TypeChecker

        # This list is kept as text, and split by the checker that uses it.
        value = TypeChecker._compiled_generated_members.func(argparse.Namespace(linter=linter))
    if not isinstance(value, (list, tuple)):
        return getattr(value, "pattern", value)
    items = [getattr(item, "pattern", item) for item in value]
    # Each path becomes a choice between its forms for Windows and for POSIX.
    return [item.rpartition("|")[2] for item in items] if key == "ignore-paths" else items


def ask_platformio(path, section, key):
    from platformio.project.config import ProjectConfig

    return ProjectConfig(path).get(section, key)


def ask_databricks(path, section, key):
    from databricks.sdk.config import Config

    # A Config signs in when it is made, so only the step that reads the file is borrowed.
    Config.attributes()
    config = object.__new__(Config)
    config._inner = {"config_file": path, "profile": section}
    config._known_file_config_loader()
    return getattr(config, key)


def ask_logging(path, section, key):
    import logging.config

    logging.config.fileConfig(path)
    [handler] = logging.getLogger().handlers
    return handler.formatter.datefmt if key == "datefmt" else f"({json.dumps(handler.stream, ensure_ascii=False)},)"


def ask_gitlint(path, section, key):
    from gitlint.config import LintConfigBuilder

    builder = LintConfigBuilder()
    builder.set_from_config_file(path)
    return builder._config_blueprint[section][key]


def ask_fail2ban(path, section, key):
    from fail2ban.client.configreader import ConfigReader

    reader = ConfigReader(basedir=os.path.dirname(path))
    reader.read("jail")
    return reader.get(section, key)


def ask_oslo(path, section, key):
    from oslo_config import cfg

    config = cfg.ConfigOpts()
    config.register_opt(cfg.StrOpt(key), group=None if section == "DEFAULT" else section)
    config([], default_config_files=[path], default_config_dirs=[], use_env=False)
    return (config if section == "DEFAULT" else config[section])[key]


def ask_dnf(path, section, key):
    from libdnf import conf

    parser = conf.ConfigParser()
    parser.read(path)
    if not parser.hasOption(section, key):
        return None
    value = parser.getValue(section, key)
    if key not in ["gpgkey", "excludepkgs"]:
        return value
    option = conf.OptionStringList(conf.VectorString())
    option.set(conf.Option.Priority_REPOCONFIG, value)
    # A list that starts below its key has an empty first item.
    return [item for item in option.getValue() if item]


def ask_s3cmd(path, section, key):
    from S3.Config import Config, ConfigParser

    # Config is a singleton that looks for credentials when it is made, so only its last step is borrowed.
    config = object.__new__(Config)
    value = ConfigParser(path).get(key)
    if hasattr(Config, key):
        setattr(Config, key, "")
        config.update_option(key, value)
        return getattr(Config, key)
    return value


def ask_airflow(path, section, key):
    from airflow.configuration import AirflowConfigParser

    config = AirflowConfigParser()
    config.read(path)
    return config.get(section, key)


def attempt(tool, path, section, key):
    os.chdir(os.path.dirname(path))
    try:
        return globals()[f"ask_{tool}"](path, section, key)
    except ImportError:
        raise
    except (Exception, SystemExit) as error:
        return {"error": f"{type(error).__name__}: {error}"[:200]}


def serve(answer):
    """Prints what `answer` makes of the JSON on standard input."""
    warnings.simplefilter("ignore")
    os.environ.update(PLATFORMIO_SETTING_ENABLE_TELEMETRY="no", PLATFORMIO_DISABLE_UPGRADE_CHECK="true")
    answers = os.fdopen(os.dup(1), "w")
    # Some tools print as they load.
    os.dup2(2, 1)
    with answers:
        result = answer(json.load(sys.stdin))
        json.dump(result, answers, default=lambda value: list(value) if isinstance(value, Iterable) else str(value))


if __name__ == "__main__":
    serve(lambda questions: [attempt(*question) for question in questions])
