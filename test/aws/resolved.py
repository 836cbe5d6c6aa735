"""Tells how botocore signs a profile in, without fetching anything.

Takes a JSON list of [config file, credentials file, profile] on standard input.
"""
import json
import sys

from botocore import credentials, exceptions, session

KINDS = {
    "assume-role": "role",
    "assume-role-with-web-identity": "web-identity",
    "sso": "sso",
    "shared-credentials-file": "keys",
    "login": "login",
    "custom-process": "process",
    "config-file": "keys",
}


def is_used(kind, provider):
    """Loading would run the process, or need a token from a browser."""
    if kind == "process":
        return provider._credential_process
    if kind == "login":
        try:
            return provider.load()
        except (exceptions.LoginError, exceptions.MissingDependencyException):
            return True
    return provider.load()


def resolve(config_file, credentials_file, profile):
    current = session.Session(profile=profile)
    current.set_config_variable("config_file", config_file)
    current.set_config_variable("credentials_file", credentials_file)
    answer = {"region": current.get_config_variable("region"), "s3": current.get_scoped_config().get("s3")}
    # Only the providers that read the two files are asked. Those of a role or SSO put off their requests until first use.
    for provider in credentials.create_credential_resolver(current).providers:
        kind = KINDS.get(provider.METHOD)
        found = kind and is_used(kind, provider)
        if found:
            keys = [found.access_key, found.secret_key, found.token or None] if kind == "keys" else None
            return {**answer, "provider": kind, "keys": keys}
    return {**answer, "provider": None, "keys": None}


def attempt(question):
    try:
        return resolve(*question)
    except Exception as error:
        return {"error": f"{type(error).__name__}: {error}"}


json.dump([attempt(question) for question in json.load(sys.stdin)], sys.stdout)
