"""Reads files with the loading code of a Python program.

Takes the program's name, and a JSON list of [view, path] on standard input. A view is one way to ask the program.
"""
import configparser
import json
import os
import sys
import tempfile
import warnings
from pathlib import Path


def setuptools_views():
    from setuptools.dist import Distribution

    # setuptools lists its commands anew for every key, which would take most of the run.
    if hasattr(Distribution, "_setuptools_commands"):
        commands = Distribution()._setuptools_commands()
        Distribution._setuptools_commands = lambda self: commands
    distribution = Distribution()

    def values(path):
        distribution.command_options = {}
        # The public method goes on to import the modules and open the files that values name.
        distribution._parse_config_files([path])
        return {
            section: {key: value for key, (_, value) in options.items()}
            for section, options in distribution.command_options.items()
        }

    return {"values": values}


def alembic_views():
    import logging.config

    from alembic.config import Config

    def values(path):
        config = Config(path)
        return {
            section: {
                key: value.replace(os.path.dirname(path), "<here>")
                for key, value in config.get_section(section).items()
                if key != "here"
            }
            for section in config.file_config.sections()
        }

    def logging_setup(path):
        # The env.py that Alembic generates makes this call.
        logging.config.fileConfig(Config(path).config_file_name)
        [handler] = logging.getLogger().handlers
        formatter = handler.formatter
        return {"file": os.path.basename(handler.baseFilename), "format": formatter._fmt, "datefmt": formatter.datefmt}

    return {"values": values, "logging": logging_setup}


def pylint_views():
    from pylint.config import config_file_parser
    from pylint.utils import _unquote

    if hasattr(config_file_parser, "_RawConfParser"):
        parse = config_file_parser._RawConfParser.parse_ini_file
    else:
        parse = config_file_parser._ConfigurationFileParser(False, None)._parse_ini_file

    def values(path):
        _, arguments = parse(Path(path))
        given = {}
        for option, value in zip(arguments[::2], arguments[1::2]):
            is_text = option in ("--indent-string", "--msg-template", "--init-hook")
            given.setdefault(option[2:], []).append(_unquote(value) if is_text else value)
        return given

    return {"values": values}


def ansible_views():
    from ansible.config.manager import ConfigManager, get_ini_config_value

    # One manager serves all files, since each new one loads the definitions of all settings. Naming an empty file
    # keeps it from looking for the user's own.
    with tempfile.NamedTemporaryFile(suffix=".cfg") as empty:
        manager = ConfigManager(empty.name)

    def values(path):
        manager._parse_config_file(path)
        parser = manager._parsers[path]
        return {
            section: {key: get_ini_config_value(parser, {"section": section, "key": key}) for key in parser[section]}
            for section in parser.sections()
        }

    return {"values": values, "remote_user": lambda path: manager.get_config_value("DEFAULT_REMOTE_USER", path)}


def iniconfig_views():
    from iniconfig import IniConfig

    return {"values": lambda path: {section.name: dict(section.items()) for section in IniConfig(path)}}


def supervisor_views():
    from supervisor.options import ServerOptions, UnhosedConfigParser

    def values(path):
        parser = UnhosedConfigParser()
        parser.expansions = {name: f"<{name}>" for name in ["here", "program_name", "ENV_HOME", "a"]}
        parser.expansions["process_num"] = 7
        with open(path) as file:
            parser.read_file(file)
        try:
            return {
                section: {key: parser.saneget(section, key) for key in parser.options(section)}
                for section in parser.sections()
            }
        except ValueError as error:
            raise configparser.InterpolationError("", "", str(error))

    def log_file(path):
        options = ServerOptions()
        options.here = os.path.dirname(path)
        try:
            [group] = options.read_config(path).process_group_configs
        except ValueError as error:
            raise configparser.InterpolationError("", "", str(error))
        return os.path.basename(group.process_configs[0].stdout_logfile)

    return {"values": values, "log_file": log_file}


def attempt(view, path):
    try:
        return view(path)
    except configparser.InterpolationError:
        return "bad reference"
    except Exception as error:
        # Any other exception is a fault of this script, which must not pass for a verdict.
        if isinstance(error, configparser.Error) or type(error).__name__ in ["ParseError", "AnsibleOptionsError"]:
            return "bad syntax"
        raise


warnings.simplefilter("ignore")
views = globals()[sys.argv[1] + "_views"]()
json.dump([attempt(views[view], path) for view, path in json.load(sys.stdin)], sys.stdout)
