"""What can be checked of deploy/ without a container engine. A check skips where its tool is missing."""

import asyncio
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import aiohttp
import pytest
import yaml
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from bot.config import Settings
from tests.harness.process import free_port

ROOT = Path(__file__).resolve().parents[2]
DEPLOY = ROOT / "deploy"
COMPOSE_FILES = ["compose.yaml", "compose.replicas.yaml"]


def tool(name):
    return shutil.which(name) or pytest.skip(f"{name} is not installed")


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def services(name):
    return yaml.safe_load((DEPLOY / name).read_text())["services"]


def test_compose_files_fit_the_compose_schema():
    pytest.importorskip("check_jsonschema")
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec"]
    assert "ok" in run(*check, *COMPOSE_FILES, cwd=DEPLOY).stdout


@pytest.mark.parametrize(("name", "webhook"), [(COMPOSE_FILES[0], None), (COMPOSE_FILES[1], "https://filled/telegram")])
def test_the_bot_accepts_the_settings_that_compose_gives_it(monkeypatch, name, webhook):
    for variable, value in services(name)["bot"]["environment"].items():
        monkeypatch.setenv(variable, re.sub(r"\$\{.*?\}", "filled", value))
    settings = Settings(_env_file=None)
    assert (settings.webhook_url, settings.listening_port) == (webhook, 8080)


def test_only_the_proxy_is_reachable_from_outside():
    public = [
        name
        for file in COMPOSE_FILES
        for name, service in services(file).items()
        if any(not port.startswith("127.0.0.1:") for port in service.get("ports", []))
    ]
    assert public == ["proxy"]


def test_the_image_is_built_from_exactly_what_dockerignore_lets_in():
    copies = re.findall(r"^COPY (?!--from)(.+) \S+$", (DEPLOY / "Dockerfile").read_text(), re.MULTILINE)
    sources = {source for copy in copies for source in copy.split()}
    assert sources == set(re.findall(r"^!(.+)$", (ROOT / ".dockerignore").read_text(), re.MULTILINE))
    assert [source for source in sources if not (ROOT / source).exists()] == []


def test_the_example_settings_name_every_setting_and_work_as_they_are():
    example = ROOT / ".env.example"
    named = {name.lower() for name in re.findall(r"^#?([A-Z_]+)=", example.read_text(), re.MULTILINE)}
    assert named - {"domain", "postgres_password"} == set(Settings.model_fields)
    assert Settings(_env_file=example) == Settings(_env_file=None)


def test_systemd_accepts_the_unit(tmp_path):
    unit = tmp_path / "riskbot.service"
    unit.write_text((DEPLOY / unit.name).read_text().replace("/opt/riskbot/bin/riskbot", sys.executable))
    assert unit.name not in run(tool("systemd-analyze"), "verify", unit).stderr


def proxy_for(upstream_port, port, folder):
    """The Caddyfile as shipped, but in plain HTTP on loopback, and with an address in place of the service's name."""
    environment = os.environ | {"DOMAIN": f"http://127.0.0.1:{port}", "HOME": str(folder)}
    caddyfile = folder / "Caddyfile"
    text, swaps = re.subn(
        r"dynamic a .*?\}", f"to 127.0.0.1:{upstream_port}", (DEPLOY / "Caddyfile").read_text(), flags=re.S
    )
    assert swaps == 1
    caddyfile.write_text(text)
    config = json.loads(run(tool("caddy"), "adapt", "--config", caddyfile, env=environment).stdout)
    config["apps"]["http"]["servers"]["srv0"]["listen"] = [f"127.0.0.1:{port}"]
    (folder / "caddy.json").write_text(json.dumps(config))
    command = ["caddy", "run", "--config", folder / "caddy.json"]
    return asyncio.create_subprocess_exec(*command, env=environment, stderr=subprocess.PIPE)


def test_caddy_accepts_the_caddyfile(tmp_path):
    environment = os.environ | {"DOMAIN": "bot.example.com", "HOME": str(tmp_path)}
    assert "Valid" in run(tool("caddy"), "validate", "--config", DEPLOY / "Caddyfile", env=environment).stdout


async def test_the_proxy_passes_only_the_webhook_and_logs_no_secret(tmp_path):
    async def upstream(request):
        if await request.text() == "crash":
            request.transport.abort()
        return web.Response()

    port = free_port()
    headers = {"X-Telegram-Bot-Api-Secret-Token": "not-for-the-log"}
    async with RawTestServer(upstream) as bot, aiohttp.ClientSession(f"http://127.0.0.1:{port}") as session:

        async def status(method, path, body=None):
            async with session.request(method, path, data=body, headers=headers) as response:
                return response.status

        proxy = await proxy_for(bot.port, port, tmp_path)
        try:
            await proxy.stderr.readuntil(b"serving initial configuration")
            assert await status("POST", "/telegram") == 200
            assert {await status("GET", path) for path in ("/telegram", "/healthz", "/metrics", "/")} == {404}
            assert await status("POST", "/telegram", "crash") == 502
        finally:
            proxy.terminate()
            _, log = await proxy.communicate()
    assert b'"status":502' in log
    assert b"not-for-the-log" not in log
