"""Asks Python's tools what a setting means to them, after all of their own steps.

Takes a JSON list of [tool, path, section, key] on standard input. An answer is the value, or {"error": ...}.
"""
import functools
import io
import json
import os
import sys
import warnings


def ask_setuptools(path, section, key):
    from setuptools._reqs import parse
    from setuptools.config.setupcfg import read_configuration
    from setuptools.dist import Distribution

    # This step would keep only the license files that exist.
    Distribution._finalize_license_files = lambda self: None
    group, _, part = section.partition(".")
    options = read_configuration(path)[group]
    value = (options.get(part, {}) if part else options).get(key, [])
    if key.endswith("_requires") or part == "extras_require":
        return [str(requirement) for requirement in parse(value)]
    return [f"{name} = {text}" for name, text in value.items()] if isinstance(value, dict) else value


@functools.cache
def tox_options():
    from tox.config.cli.parse import get_options

    return get_options("config", "-e", "py")


def ask_tox(path, section, key):
    from pathlib import Path

    from packaging.requirements import Requirement
    from tox.config.source import discover_source
    from tox.session.state import State

    state = State(tox_options()._replace(source=discover_source(Path(path), None)), [])
    if key == "requires":
        # tox declares this key in the step that would also install what it names.
        state.conf.core.add_config(keys=key, of_type=list[Requirement], default=[], desc="")
        return [str(requirement) for requirement in state.conf.core[key]]
    value = (state.conf.core if section.startswith("tox") else state.envs["py"].conf)[key]
    if key in ["deps", "constraints"]:
        return [line.removeprefix("-c ") for line in value.lines()]
    if "commands" in key:
        return [" ".join(command.args) for command in value]
    # tox adds variables of its own to these two.
    if key == "set_env":
        return [f"{name}={value.load(name)}" for name in list(value) if name.startswith("KILN")]
    if key == "pass_env":
        return [name for name in value if name.startswith("KILN")]
    return value if isinstance(value, str) else list(value)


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

    parsed, folder = config.load_config(path, [])
    key = key.replace("-", "_")
    if key in ["enable_extensions", "require_plugins"]:
        from flake8.plugins.finder import parse_plugin_options

        return getattr(parse_plugin_options(parsed, folder, enable_extensions=None, require_plugins=None), key)
    value = config.parse_config(flake8_parser(), parsed, folder)[key]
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

    return getattr(Config(settings_file=path), key)


def ask_pip(path, section, key):
    from pip._internal.commands import create_command

    os.environ["PIP_CONFIG_FILE"] = path
    parser = create_command("install").parser
    return getattr(parser.parse_args([])[0], parser.get_option(f"--{key}").dest)


def ask_pytest(path, section, key):
    from _pytest.config import get_config

    config = get_config()
    config.parse(["-c", path, "--noconftest", "--disable-plugin-autoload"])
    return config.getini(key)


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


warnings.simplefilter("ignore")
answers = os.fdopen(os.dup(1), "w")
# Some tools print as they load.
os.dup2(2, 1)
with answers:
    json.dump([attempt(*question) for question in json.load(sys.stdin)], answers, default=list)
